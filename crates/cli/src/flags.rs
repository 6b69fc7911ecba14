//! The rows of `planner::settings` as flags, and the arguments that a command line gives them.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, value_parser};
use formats::table::{Field, Subject};
use model::diagnostic::Remedy;
use model::job::Problem;
use planner::internal::input::Source;
use planner::internal::{Arguments, ITEMS};
use planner::{Command, Group, Kind, Setting, settings};

/// The help of every argument that takes a list.
pub const LIST_HELP: &str =
    "The list: CSV, TSV, xlsx, xls, ods or pasted lines, or - for standard input";
/// The columns of a terminal that the lists of a table's columns fill.
const WIDTH: usize = 100;

/// Gives each command its options and, if it is named after a problem, its list.
pub fn add_to(cli: clap::Command) -> clap::Command {
    cli.mut_subcommands(|own| {
        let Ok(command) = own.get_name().parse::<Command>() else { return own };
        let flags =
            (0..).zip(settings(command)).map(|(at, row)| flag(row, command).display_order(at));
        let own = own.allow_negative_numbers(true).args(flags);
        let Ok(problem) = own.get_name().parse() else { return own };
        let items = Arg::new(ITEMS).value_name("ITEMS").value_parser(value_parser!(PathBuf));
        let items = items.required(problem != Problem::Pallet).help_heading(None).help(LIST_HELP);
        let examples = own.get_after_help().map(ToString::to_string).unwrap_or_default();
        own.arg(items).after_help(format!("{examples}\n{}", columns(problem)))
    })
}

fn flag(setting: &Setting, command: Command) -> Arg {
    let heading = match setting.group {
        Group::Tables => Some("Tables"),
        Group::Search => Some("Search"),
        _ => None,
    };
    let flag = Arg::new(setting.name).long(setting.name).help_heading(heading);
    let flag = flag.help(setting.entry(Remedy::to_string));
    if setting.kind == Kind::Switch {
        return flag.action(ArgAction::SetTrue);
    }
    // The planner checks the values. A path can hold any that a user types.
    let flag = flag.value_name(setting.kind.form(command)).value_parser(value_parser!(PathBuf));
    flag.action(if setting.is_repeatable { ArgAction::Append } else { ArgAction::Set })
}

/// The same commands for a script of completions, in which each option has its choices.
pub fn with_choices(cli: clap::Command) -> clap::Command {
    cli.mut_subcommands(|own| {
        let Ok(command) = own.get_name().parse::<Command>() else { return own };
        settings(command).fold(own, |own, row| match row.kind.choices(command) {
            choices if choices.is_empty() => own,
            choices => own.mut_arg(row.name, |flag| flag.value_parser(choices)),
        })
    })
}

/// The columns of each table that the command of `problem` takes.
fn columns(problem: Problem) -> String {
    let takes = |name| settings(problem).any(|setting| setting.name == name);
    let tables = [
        (true, "Columns:", Subject::Items),
        (takes("stock"), "Stock columns:", Subject::Stock),
        (takes("blocked"), "Blocked columns:", Subject::Blocked),
    ];
    let mut lines = Vec::new();
    for (_, heading, subject) in tables.into_iter().filter(|&(is_taken, ..)| is_taken) {
        let mut line = heading.to_string();
        let fields =
            Field::of(problem, subject).into_iter().filter(|&field| is_listed(field, problem));
        for name in fields.map(Field::name) {
            if line.len() + name.len() + 2 > WIDTH {
                lines.push(std::mem::replace(&mut line, " ".into()));
            }
            line += &format!(" {name},");
        }
        lines.push(format!("{}.", line.trim_end_matches(',')));
    }
    format!("\n{}", lines.join("\n"))
}

/// The help leaves out the fields that are read only to be refused, or that stand in for a side.
fn is_listed(field: Field, problem: Problem) -> bool {
    match field {
        Field::Depth | Field::Trim | Field::StackId | Field::Ignore => false,
        Field::Width => problem != Problem::Bars,
        Field::Height => !matches!(problem, Problem::Bars | Problem::Cut | Problem::Pack),
        _ => true,
    }
}

/// All that the command line gives to the options of `command`, and its list if it has one.
pub fn arguments(command: impl Into<Command>, matches: &ArgMatches) -> Arguments {
    let mut arguments = Arguments::default();
    if let Ok(Some(items)) = matches.try_get_one::<PathBuf>(ITEMS) {
        arguments.tables.push((ITEMS.into(), Source::File(items.clone())));
    }
    for setting @ &Setting { name, kind, .. } in settings(command) {
        if kind == Kind::Switch {
            arguments.options.push((name.into(), matches.get_flag(name).to_string()));
            continue;
        }
        for value in matches.get_many::<PathBuf>(name).into_iter().flatten() {
            match setting.names_table(value) {
                true => arguments.tables.push((name.into(), Source::File(value.clone()))),
                false => arguments.options.push((name.into(), value.display().to_string())),
            }
        }
    }
    arguments
}
