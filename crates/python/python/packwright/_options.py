"""The keywords of each function, for type checkers.

This file is generated from `planner::settings`. To bring it up to date, run
`UPDATE_EXPECT=1 cargo test -p packwright python_keywords`.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Literal, TypedDict, Union

from ._progress import Watching
from ._tables import Table

#: A number, or a text with its unit such as `"3/4 in"`.
Amount = Union[float, Decimal, Fraction, str]
#: `"2440x1220"`, `(2440, 1220)` or a preset's name.
Size = Union[str, Sequence[Amount]]
#: A rule of safety, or all of them.
Rule = Literal[
    "tilting",
    "perching",
    "crushing",
    "headroom",
    "reach",
    "floor-load",
    "imbalance",
    "legs",
    "all",
]


class _Search(Watching, total=False):
    time: float
    effort: int
    threads: int
    seed: int


class Read(TypedDict, total=False):
    unit: Literal["mm", "cm", "m", "in"]
    products: Table
    column: Mapping[str, str] | str | Sequence[str]
    worksheet: str
    decimal: Literal["point", "comma"]
    encoding: str
    products_column: Mapping[str, str] | str | Sequence[str]
    products_worksheet: str


class Solve(_Search, total=False):
    times: int
    title: str
    instance: int | str
    stock: Table
    problem: Literal["cut", "pack"]
    count: int | Literal["unlimited"]
    max_weight: Amount
    support: int | str
    allow: Rule | Sequence[Rule]
    stages: int
    min_strip: Amount
    rotate: bool
    no_rotate: bool
    unit: Literal["mm", "cm", "m", "in"]
    method: Literal["auto", "bortfeldt-gehring", "jang-kang", "toro", "lee-lee", "pempera"]
    variant: Literal["published", "improved"]
    set: Mapping[str, float | bool | str] | str | Sequence[str]


class Load(_Search, Read, total=False):
    container: Size | Sequence[Size]
    stock: Table | Sequence[Table]
    count: int | Literal["unlimited"]
    blocked: Table
    max_weight: Amount
    goal: Literal["cost", "fewest", "low"]
    support: int | str
    upright: bool
    allow: Rule | Sequence[Rule]
    headroom: Amount
    access: Literal["rear", "side"]
    careful: bool
    reach: Amount
    balance: int
    times: int
    title: str
    stock_column: Mapping[str, str] | str | Sequence[str]
    stock_worksheet: str
    blocked_column: Mapping[str, str] | str | Sequence[str]
    blocked_worksheet: str
    method: Literal["auto", "bortfeldt-gehring", "jang-kang"]
    variant: Literal["published", "improved"]
    set: Mapping[str, float | bool | str] | str | Sequence[str]


class Cut(_Search, Read, total=False):
    sheet: Size | Sequence[Size]
    roll: Amount
    stock: Table | Sequence[Table]
    count: int | Literal["unlimited"]
    blocked: Table
    kerf: Amount
    trim: Amount | Mapping[str, Amount] | Sequence[Amount]
    no_rotate: bool
    rotate: bool
    stages: int
    first_cut: Literal["length", "width"]
    min_strip: Amount
    min_offcut: Size
    deduct_edging: bool
    premill: Amount
    edging_extra: Amount
    cut_price: Amount
    edging_price: Amount
    times: int
    title: str
    stock_column: Mapping[str, str] | str | Sequence[str]
    stock_worksheet: str
    blocked_column: Mapping[str, str] | str | Sequence[str]
    blocked_worksheet: str
    method: Literal["auto", "toro"]
    variant: Literal["published", "improved"]
    set: Mapping[str, float | bool | str] | str | Sequence[str]


class Pack(_Search, Read, total=False):
    bin: Size | Sequence[Size]
    roll: Amount
    stock: Table | Sequence[Table]
    count: int | Literal["unlimited"]
    blocked: Table
    trim: Amount | Mapping[str, Amount] | Sequence[Amount]
    spacing: Amount
    no_rotate: bool
    rotate: bool
    deduct_edging: bool
    premill: Amount
    edging_extra: Amount
    cut_price: Amount
    edging_price: Amount
    times: int
    title: str
    stock_column: Mapping[str, str] | str | Sequence[str]
    stock_worksheet: str
    blocked_column: Mapping[str, str] | str | Sequence[str]
    blocked_worksheet: str
    method: Literal["auto", "lee-lee"]
    variant: Literal["published", "improved"]
    set: Mapping[str, float | bool | str] | str | Sequence[str]


class Pallet(_Search, Read, total=False):
    pallet: Size
    case: Size
    max_height: Amount
    max_weight: Amount
    support: int | str
    allow: Rule | Sequence[Rule]
    careful: bool
    vertical: str
    any_side: bool
    case_weight: Amount
    quantity: int
    overhang: Amount
    stacking: Literal["column", "interlocked"]
    interlock: bool
    onto: Size | Table | Sequence[Size | Table]
    deck_height: Amount
    deck_weight: Amount
    headroom: Amount
    access: Literal["rear", "side"]
    unstackable: bool
    times: int
    title: str
    stock_column: Mapping[str, str] | str | Sequence[str]
    stock_worksheet: str
    method: Literal["auto", "pempera"]
    variant: Literal["published", "improved"]
    set: Mapping[str, float | bool | str] | str | Sequence[str]


class Fit(_Search, Read, total=False):
    max: Size
    goal: Literal["volume", "board"]
    support: int | str
    upright: bool
    step: Amount
    power_of_two: bool
    spacing: Amount
    no_rotate: bool
    rotate: bool
    times: int
    title: str
    method: Literal["auto"]


class Bars(_Search, Read, total=False):
    bar: Amount | Sequence[Amount]
    stock: Table | Sequence[Table]
    count: int | Literal["unlimited"]
    kerf: Amount
    trim: Amount | Mapping[str, Amount] | Sequence[Amount]
    min_offcut: Amount
    cut_price: Amount
    times: int
    title: str
    stock_column: Mapping[str, str] | str | Sequence[str]
    stock_worksheet: str
    method: Literal["auto"]


class Orders(TypedDict, total=False):
    stock: Table | Sequence[Table]
    rates: Table
    padding: Amount
    support: int | str
    upright: bool
    allow: Rule | Sequence[Rule]
    title: str
    unit: Literal["mm", "cm", "m", "in"]
    products: Table
    column: Mapping[str, str] | str | Sequence[str]
    worksheet: str
    decimal: Literal["point", "comma"]
    encoding: str
    products_column: Mapping[str, str] | str | Sequence[str]
    products_worksheet: str
    stock_column: Mapping[str, str] | str | Sequence[str]
    stock_worksheet: str
    rates_column: Mapping[str, str] | str | Sequence[str]
    rates_worksheet: str
    time: float
    effort: int
    threads: int
    seed: int
