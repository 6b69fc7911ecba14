"""Plan how to cut and pack: containers, pallets, cartons, sheets, rolls and bars.

>>> import packwright
>>> parts = [{"name": "Shelf", "length": 760, "width": 410, "quantity": 9}]
>>> packwright.cut(parts, sheet=(2440, 1220), kerf=3).summary["placed"]
9
"""

from ._commands import bars, cut, fit, load, pack, pallet, read, solve, verify
from ._errors import Diagnostic, InputError, InvalidPlan, PackwrightError, PlanWarning
from ._native import VERSION
from ._orders import orders
from ._plan import Plan, Record
from ._progress import Progress

__version__ = VERSION
__all__ = [
    "Diagnostic",
    "InputError",
    "InvalidPlan",
    "PackwrightError",
    "Plan",
    "PlanWarning",
    "Progress",
    "Record",
    "bars",
    "cut",
    "fit",
    "load",
    "orders",
    "pack",
    "pallet",
    "read",
    "solve",
    "verify",
]
