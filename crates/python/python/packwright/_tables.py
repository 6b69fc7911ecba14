"""Tables, in whatever form they come, as something that the reader takes."""

from __future__ import annotations

import csv
import io
import os
from collections.abc import Iterable, Mapping
from typing import IO, Any, Protocol, Union

from ._values import text


class Frame(Protocol):
    """A pandas or polars frame."""

    @property
    def columns(self) -> Any: ...


#: A path, an open file, a list of dicts, or a frame.
Table = Union[str, "os.PathLike[str]", IO[str], IO[bytes], Iterable[Mapping[str, Any]], Frame]
#: A path, or a name and bytes.
Source = Union[str, tuple[str, bytes]]

# With a byte-order mark, so that `encoding` applies only to the user's own files.
_ENCODING = "utf-8-sig"


def source(name: str, table: Any) -> Source:
    """The table that was given as the argument `name`."""
    if isinstance(table, (str, os.PathLike)):
        return os.fsdecode(table)
    if hasattr(table, "columns"):
        return name, _csv(*_of_frame(table))
    if hasattr(table, "read"):
        content = table.read()
        content = content.encode(_ENCODING) if isinstance(content, str) else bytes(content)
        return str(getattr(table, "name", name)), content
    rows = list(table) if isinstance(table, Iterable) else [table]
    if isinstance(table, Mapping) or not all(isinstance(row, Mapping) for row in rows):
        raise TypeError(f"{name} must be a path, an open file, a list of dicts or a frame")
    header = list(dict.fromkeys(key for row in rows for key in row))
    return name, _csv(header, ([row.get(key) for key in header] for row in rows))


def whole_numbers(table: Any) -> list[dict[str, int]]:
    """For each column of a frame that has whole numbers, those by their texts."""
    columns = zip(*_of_frame(table)[1]) if hasattr(table, "columns") else ()
    numbers = (column for column in columns if all(type(cell) is int for cell in column))
    return [{str(cell): cell for cell in set(column)} for column in numbers]


def _of_frame(frame: Any) -> tuple[Iterable[object], Iterable[Iterable[object]]]:
    if hasattr(frame, "iter_rows"):
        return frame.columns, frame.iter_rows()
    if not hasattr(frame, "itertuples"):
        raise TypeError(f"a {type(frame).__name__} is no pandas or polars frame; collect it first")
    # An index with a name is a column that was set aside.
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    header = [" ".join(map(str, c)) if isinstance(c, tuple) else c for c in frame.columns]
    return header, frame.itertuples(index=False, name=None)


def _csv(header: Iterable[object], rows: Iterable[Iterable[object]]) -> bytes:
    file = io.StringIO()
    writer = csv.writer(file, quoting=csv.QUOTE_ALL)
    writer.writerow(header)
    writer.writerows(map(text, row) for row in rows)
    return file.getvalue().encode(_ENCODING)
