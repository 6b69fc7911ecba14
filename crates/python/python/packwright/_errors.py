"""Diagnostics, and the exceptions and warnings that carry them."""

from __future__ import annotations

import json
from typing import Any


class _Told:
    """What a diagnostic tells, as data."""

    #: What is being told, as a stable name such as `no-stock`.
    code: str
    #: The values that it is about, by name.
    arguments: dict[str, Any]
    #: The text without the file and the place.
    cause: str
    file: str | None
    #: The place in the file, such as `row 3, column C (Width)`.
    place: str | None
    #: A table's row, from 1 as in a spreadsheet.
    row: int | None
    #: A table's column, from 0.
    column: int | None
    #: The line of a job, plan or benchmark file, from 1.
    line: int | None
    #: The keyword whose value is at fault.
    keyword: str | None
    #: Ways to settle it. Each is a dict of keywords to add to the call.
    remedies: list[dict[str, Any]]


class Diagnostic(_Told, str):
    """An error, a warning or a note. It is its own text, and has what it tells as attributes."""


def diagnostics(records: str) -> list[Diagnostic]:
    """The diagnostics that the native module gives as JSON."""
    found = []
    for record in json.loads(records):
        diagnostic = Diagnostic(record["text"])
        vars(diagnostic).update({name: record[name] for name in _Told.__annotations__})
        found.append(diagnostic)
    return found


class PackwrightError(_Told, Exception):
    """The base of this package's exceptions. It has the attributes of the first of its `faults`."""

    def __init__(self, message: str, records: str = "[]"):
        super().__init__(message)
        #: All that is wrong, in the order of the input.
        self.faults = diagnostics(records)
        if self.faults:
            vars(self).update(vars(self.faults[0]))


class InputError(PackwrightError, ValueError):
    """A list, job or option is not valid."""


class InvalidPlan(PackwrightError):
    """A plan breaks a rule or makes a false claim."""


class PlanWarning(_Told, UserWarning):
    """Something was read in one way and may have been meant in another."""

    def __init__(self, message: str):
        super().__init__(str(message))
        if isinstance(message, Diagnostic):
            vars(self).update(vars(message))
