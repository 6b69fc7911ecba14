//! The columns of a command's tables, for the command's help and Python's docstrings.

use formats::table::{Field, Subject};
use model::job::Problem;

use super::{Command, settings};

/// A heading for each table that `command` takes, and a line for each of its columns.
pub fn column_help(command: Command) -> String {
    let (problem, fields): (_, fn(_, _) -> _) = match command.to_string().parse() {
        Ok(problem) => (problem, Field::of),
        Err(_) if command == Command::Orders => (Problem::Load, |_, table| Field::of_orders(table)),
        Err(_) => return String::new(),
    };
    let takes = |name| settings(command).any(|setting| setting.name == name);
    let tables = [
        (true, "Columns", Subject::Items),
        (takes("stock"), "Stock columns", Subject::Stock),
        (takes("blocked"), "Blocked columns", Subject::Blocked),
        (takes("rates"), "Rate columns", Subject::Rates),
    ];
    let mut text = String::new();
    for (_, heading, subject) in tables.into_iter().filter(|&(is_taken, ..)| is_taken) {
        text += &format!("{heading}:\n");
        for field in fields(problem, subject).into_iter().filter(|&f| is_listed(f, command)) {
            text +=
                &format!("  {:<15} {}", field.name(), field.help(subject).trim_end_matches('.'));
            text.extend(field.default(subject).map(|default| format!(" [default: {default}]")));
            text += "\n";
        }
        text += "\n";
    }
    text
}

/// The help leaves out the fields that are read only to be refused, that stand in for a side, or that
/// no parcel needs.
fn is_listed(field: Field, command: Command) -> bool {
    use Field::*;
    match field {
        Depth | StackId | Ignore => false,
        Width => command != Command::Bars,
        Height => !matches!(command, Command::Bars | Command::Cut | Command::Pack),
        Stop | Value | MaxLineLoad | DoorWidth | DoorHeight | FrontAxle | RearAxle | MaxFront
        | MaxRear => command != Command::Orders,
        _ => true,
    }
}
