//! The keywords of the Python package are the command's options, and their types are generated here.

use model::job::Problem;
use planner::{Command, Group, Kind, Setting, settings};
use strum::VariantArray;

const HEAD: &str = r#""""The keywords of each function, for type checkers.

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
"#;

fn python_type(setting: &Setting, command: Command) -> String {
    let one = match setting.kind {
        Kind::Switch => "bool",
        Kind::Length | Kind::Weight | Kind::Price => "Amount",
        Kind::Size([1]) | Kind::Least(1) | Kind::Stock(Problem::Bars) => "Amount",
        Kind::Trim(_) => return "Amount | Mapping[str, Amount] | Sequence[Amount]".into(),
        Kind::Size(_) | Kind::Least(_) | Kind::Stock(_) => "Size",
        Kind::StockOrTable(_) => "Size | Table",
        Kind::Table => "Table",
        Kind::Percentage | Kind::Whole(_) => "int",
        Kind::Seconds => "float",
        Kind::Count => r#"int | Literal["unlimited"]"#,
        Kind::Support | Kind::Instances => "int | str",
        Kind::Sides | Kind::Name | Kind::Text => "str",
        Kind::Column => return "Mapping[str, str] | str | Sequence[str]".into(),
        Kind::Parameter => return "Mapping[str, float | bool | str] | str | Sequence[str]".into(),
        Kind::Choice(_) if setting.name == "allow" => "Rule",
        Kind::Choice(_) | Kind::Method => &format!("Literal{:?}", setting.kind.choices(command)),
    };
    if setting.is_repeatable { format!("{one} | Sequence[{one}]") } else { one.into() }
}

/// A class with the keywords of `command` that `is_own`.
fn class(head: &str, command: Command, is_own: impl Fn(&Setting) -> bool) -> String {
    let line = |row: &Setting| format!("    {}: {}\n", row.keyword(), python_type(row, command));
    let lines: String = settings(command).filter(|row| is_own(row)).map(line).collect();
    format!("\n\nclass {head}, total=False):\n{lines}")
}

#[test]
fn the_types_of_the_python_keywords_are_up_to_date() {
    let is_for_a_method = |row: &Setting| ["method", "variant", "set"].contains(&row.name);
    let is_search = |row: &Setting| row.group == Group::Search && !is_for_a_method(row);
    let is_reading = |row: &Setting| settings(Command::Read).any(|own| own == row);
    let mut module = HEAD.to_string();
    let rules = settings(Command::Load).find(|row| row.name == "allow").unwrap().kind;
    module += "#: A rule of safety, or all of them.\nRule = Literal[\n";
    module.extend(rules.choices(Command::Load).iter().map(|rule| format!("    {rule:?},\n")));
    module += "]\n";
    module += &class("_Search(Watching", Command::Solve, is_search);
    module += &class("Read(TypedDict", Command::Read, is_reading);
    module += &class("Solve(_Search", Command::Solve, |row| !is_search(row));
    for &problem in Problem::VARIANTS {
        let head = format!("{problem:?}(_Search, Read");
        module += &class(&head, problem.into(), |row| !is_search(row) && !is_reading(row));
    }
    module += &class("Orders(TypedDict", Command::Orders, |_| true);
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../python/python/packwright/_options.py");
    expect_test::expect_file![path].assert_eq(&module);
}
