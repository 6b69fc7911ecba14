//! The rows of `planner::settings` as flags, and the arguments that a command line gives them.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, value_parser};
use model::diagnostic::Remedy;
use planner::internal::input::Source;
use planner::internal::{Arguments, ITEMS, column_help, parameter_help};
use planner::{Command, Group, Kind, Setting, settings};

/// The help of every argument that takes a list.
pub const LIST_HELP: &str =
    "The list: CSV, TSV, xlsx, xls, ods or pasted lines, or - for standard input";
const LINES_HELP: &str =
    "The lines of the orders: CSV, TSV, xlsx, xls or ods, or - for standard input";

/// Gives each command its options and, if it plans from one, its list.
pub fn add_to(cli: clap::Command) -> clap::Command {
    cli.mut_subcommands(|own| {
        let Ok(command) = own.get_name().parse::<Command>() else { return own };
        let flags =
            (0..).zip(settings(command)).map(|(at, row)| flag(row, command).display_order(at));
        let own = own.allow_negative_numbers(true).args(flags);
        let examples = own.get_after_help().map(ToString::to_string).unwrap_or_default();
        let more = parameter_help(command, Remedy::to_string) + &examples;
        let (name, help) = match command {
            Command::Read => return own,
            Command::Solve => return own.after_long_help(more),
            Command::Orders => ("LINES", LINES_HELP),
            _ => ("ITEMS", LIST_HELP),
        };
        let items = Arg::new(ITEMS).value_name(name).value_parser(value_parser!(PathBuf));
        let items = items.required(command != Command::Pallet).help_heading(None).help(help);
        own.arg(items).after_long_help(column_help(command) + &more)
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
