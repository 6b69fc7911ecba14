"""One function for each of the command's."""

from __future__ import annotations

import json
import os
import textwrap
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from . import _keywords, _native, _options
from ._errors import PlanWarning, diagnostics
from ._orders import orders
from ._plan import Plan, Record, records, restore
from ._progress import watchers
from ._tables import Source, Table, source
from ._values import text

if TYPE_CHECKING:
    from typing_extensions import Unpack


def load(items: Table, **options: Unpack[_options.Load]) -> Plan:
    """Loads boxes into containers."""
    return _warned(_plan("load", items, options))


def cut(items: Table, **options: Unpack[_options.Cut]) -> Plan:
    """Cuts parts from sheets or a roll, edge to edge."""
    return _warned(_plan("cut", items, options))


def pack(items: Table, **options: Unpack[_options.Pack]) -> Plan:
    """Places rectangles freely into bins or on a roll."""
    return _warned(_plan("pack", items, options))


def bars(items: Table, **options: Unpack[_options.Bars]) -> Plan:
    """Cuts pieces to length from bars."""
    return _warned(_plan("bars", items, options))


def fit(items: Table, **options: Unpack[_options.Fit]) -> Plan:
    """Finds the smallest carton, or flat rectangle, that holds everything."""
    return _warned(_plan("fit", items, options))


def pallet(items: Table | None = None, **options: Unpack[_options.Pallet]) -> Plan:
    """Stacks a list of mixed cases, or many of one `case`, on pallets."""
    return _warned(_plan("pallet", items, options))


def solve(
    job: Mapping[str, Any] | str | os.PathLike[str], **options: Unpack[_options.Solve]
) -> Plan:
    """Solves a job: a dict, a job file, or an `instance` of a benchmark file."""
    arguments = _keywords.arguments("solve", options)
    outcome, notes = _native.solve(_document("job", job), arguments, watchers(options))
    return _warned(Plan(outcome, diagnostics(notes)))


def verify(plan: Plan | Mapping[str, Any] | str | os.PathLike[str]) -> Plan:
    """Checks a plan, its dict or its file, whoever made it, and raises `InvalidPlan` if need be."""
    if isinstance(plan, Plan):
        return restore(plan.to_json(), plan._outcome.is_claimed(), plan.notes, plan.warnings)
    return Plan(_native.verify(_document("plan", plan)), [])


def read(items: Table, problem: str = "load", **options: Unpack[_options.Read]) -> Record:
    """A list as it is understood for a problem: its `columns`, `rows`, `totals` and more."""
    arguments = _keywords.arguments("read", options)
    reading, doubts = _native.read(problem, source("items", items), arguments)
    for doubt in diagnostics(doubts):
        warnings.warn(PlanWarning(doubt), stacklevel=2)
    return records(reading)


for _function in (load, cut, pack, bars, fit, pallet, orders, solve, read):
    _function.__doc__ = f"{_function.__doc__}{_keywords.describe(_function.__name__)}"
    if _function is not read:
        _function.__doc__ += textwrap.indent(f"\n\n{_native.manual(_function.__name__)}", "    ")


def _plan(problem: str, items: Table | None, keywords: Mapping[str, Any]) -> Plan:
    texts, tables = _keywords.arguments(problem, keywords)
    if items is not None:
        tables.insert(0, ("items", source("items", items)))
    outcome, notes = _native.plan(problem, (texts, tables), watchers(keywords))
    return Plan(outcome, diagnostics(notes))


def _warned(plan: Plan) -> Plan:
    for doubt in plan.warnings:
        warnings.warn(PlanWarning(doubt), stacklevel=3)
    return plan


def _document(name: str, given: Mapping[str, Any] | str | os.PathLike[str]) -> Source:
    if isinstance(given, Mapping):
        return name, json.dumps(dict(given), default=_jsonable).encode()
    return os.fsdecode(given)


def _jsonable(value: Any) -> object:
    """NumPy's values as Python's, and exact numbers as texts."""
    return value.tolist() if hasattr(value, "tolist") else text(value)
