"""A day's orders, from a frame to a frame."""

from __future__ import annotations

import importlib.util
import json
import os
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Union

from . import _keywords, _native, _options
from ._errors import PlanWarning, diagnostics
from ._plan import Record
from ._tables import Table, source, whole_numbers

if TYPE_CHECKING:
    from typing_extensions import Unpack

_Path = Union[str, "os.PathLike[str]"]


def orders(
    lines: Table, output: _Path | Sequence[_Path] = (), **options: Unpack[_options.Orders]
) -> Any:
    """Packs each of a day's orders into its cheapest parcels.

    It gives a frame with a row for each product in each parcel: of polars if `lines` is one, and
    else of pandas, with the totals in `attrs["summary"]`. Without pandas it gives a list of dicts.
    Each order that cannot ship whole raises a `PlanWarning`, and is in `attrs["unshipped"]`.
    `output` names files to write as well: .csv, .xlsx, .jsonl, or .html for packing slips.
    """
    texts, tables = _keywords.arguments("orders", options)
    paths = [output] if isinstance(output, (str, os.PathLike)) else output
    # A partition of a larger frame may be empty.
    if getattr(lines, "shape", [None])[0] == 0:
        return _frame(lines, [], {"summary": {}, "unshipped": []})
    tables.insert(0, ("items", source("items", lines)))
    table, doubts, troubles = _native.orders((texts, tables), list(map(os.fsdecode, paths)))
    unshipped = diagnostics(troubles)
    for doubt in diagnostics(doubts) + unshipped:
        warnings.warn(PlanWarning(doubt), stacklevel=2)
    rows, summary = json.loads(table)
    _number(rows, whole_numbers(lines))
    return _frame(lines, rows, {"summary": summary, "unshipped": list(map(str, unshipped))})


def _number(rows: list[list[Any]], columns: list[dict[str, int]]) -> None:
    """Makes orders and SKUs numbers again if they came as such, so that frames can be joined."""
    for at in map(_native.PARCEL_COLUMNS.index, ("order", "sku")):
        numbers = next((own for own in columns if all(row[at] in own for row in rows)), None)
        if numbers:
            for row in rows:
                row[at] = numbers[row[at]]


def _frame(like: Table, rows: list[list[Any]], attrs: dict[str, Any]) -> Any:
    header = _native.PARCEL_COLUMNS
    if hasattr(like, "iter_rows"):
        polars = importlib.import_module("polars")
        return polars.DataFrame(rows, schema=header, orient="row", infer_schema_length=None)
    if importlib.util.find_spec("pandas") is None:
        return [Record(zip(header, row)) for row in rows]
    frame = importlib.import_module("pandas").DataFrame(rows, columns=header)
    frame.attrs = attrs
    return frame
