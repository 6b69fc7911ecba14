"""Keywords as the options and tables that the planner takes."""

from __future__ import annotations

import difflib
import os
import re
import textwrap
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from . import _native, _progress
from ._tables import Source, source
from ._values import text

#: The texts given to options, and the tables.
Arguments = tuple[list[tuple[str, str]], list[tuple[str, Source]]]


@cache
def settings(function: str) -> dict[str, _native.Setting]:
    """The planner's options for a function, by keyword."""
    return {setting.keyword: setting for setting in _native.settings(function)}


@cache
def _help(function: str) -> dict[str, str]:
    """Each keyword of a function, and what it means."""
    own = {keyword: setting.help for keyword, setting in settings(function).items()}
    return own if function in ("read", "orders") else own | _progress.HELP


def describe(function: str) -> str:
    """The keywords, for a docstring."""
    entries = (f"{keyword}: {help}" for keyword, help in _help(function).items())
    lines = (
        textwrap.fill(entry, 96, initial_indent=" " * 8, subsequent_indent=" " * 12)
        for entry in entries
    )
    return "\n\n    Keywords:\n" + "\n".join(lines)


def arguments(function: str, keywords: Mapping[str, Any]) -> Arguments:
    """What a function was given. An unknown keyword is refused as Python would refuse it."""
    texts, tables = [], []
    for keyword, given in keywords.items():
        setting = _setting(function, keyword)
        if setting is None or given is None:
            continue
        values = list(_several(setting, given)) if setting.is_repeatable else [given]
        for number, value in enumerate(values, 1):
            if _is_table(setting, value):
                name = f"{keyword} {number}" if len(values) > 1 else keyword
                tables.append((setting.name, source(name, value)))
            else:
                texts.append((setting.name, text(value)))
    return texts, tables


def _setting(function: str, keyword: str) -> _native.Setting | None:
    """The planner's option of a keyword. Those that watch a search have none."""
    known = _help(function)
    if keyword not in known:
        near = difflib.get_close_matches(keyword, known, 1)
        hint = f"did you mean {near[0]!r}?" if near else f"it has {', '.join(known)}"
        raise TypeError(f"{function}() got an unexpected keyword argument {keyword!r}; {hint}")
    return settings(function).get(keyword)


def _several(setting: _native.Setting, given: Any) -> Iterator[Any]:
    """The values of a repeatable option. Lengths make one size, unless the option takes lengths."""
    if isinstance(given, Mapping) and "=" in setting.form:
        yield from (f"{key}={text(value)}" for key, value in given.items())
    elif setting.form == "FILE":
        is_list = isinstance(given, (list, tuple))
        is_several = is_list and given and not any(isinstance(one, Mapping) for one in given)
        yield from given if is_several else [given]
    elif isinstance(given, (list, tuple)) and (
        setting.form.endswith("LENGTH") or not given or any(map(_is_whole, given))
    ):
        yield from given
    else:
        yield given


def _is_whole(value: object) -> bool:
    """Whether it is a value by itself, and no side of a size or row of a table."""
    if isinstance(value, str):
        return not re.fullmatch(r"""[\d\s.,/-]+(mm|cm|m|in|"|\s+ft)?""", value)
    return isinstance(value, (list, tuple, os.PathLike))


def _is_table(setting: _native.Setting, value: Any) -> bool:
    if isinstance(value, str):
        return setting.names_table(value)
    is_size = isinstance(value, (list, tuple)) and not any(isinstance(v, Mapping) for v in value)
    return setting.form == "FILE" or (setting.form == "STOCK" and not is_size)
