//! `packwright read`: a list as it is understood.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgMatches, Args, Command};
use formats::internal::write_items;
use model::MAX_INPUT_BYTES;
use model::job::Problem;
use planner::files::input;
use planner::files::output::{self, Output};
use planner::{Failure, Format, Group, Request, Setting, settings};

use crate::{request, terminal};

#[derive(Args)]
pub struct Read {
    /// The list: CSV, TSV, xlsx, xls, ods or pasted lines, or - for standard input
    list: PathBuf,
    /// The command that the list is for
    #[arg(long = "for", value_name = "load|cut|pack|bars|fit|pallet")]
    problem: Problem,
    /// Save the rows as a clean .csv file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the reading as JSON
    #[arg(long)]
    json: bool,
}

/// The options that say how a list of items is read, which every problem has.
fn options() -> impl Iterator<Item = &'static Setting> {
    settings(Problem::Fit)
        .filter(|setting| setting.group == Group::Tables || setting.name == "unit")
}

pub fn add_flags(command: Command) -> Command {
    command.args(options().enumerate().map(request::flag))
}

pub fn run(args: &Read, matches: &ArgMatches) -> Result<(), Failure> {
    if let Some(path) = &args.output {
        if input::extension(path) != "csv" {
            return Err(Failure::input(format!(
                "cannot write {}: its name must end in .csv",
                path.display()
            )));
        }
        Output::prepare(path, Format::Csv, &[&args.list])?;
    }
    let mut request = Request::new(args.problem);
    for Setting { name, .. } in options() {
        let values = matches.get_many::<PathBuf>(name).into_iter().flatten();
        request = values.fold(request, |request, value| request.option(name, value.display()));
    }
    let (bytes, name) = (input::read(&args.list, MAX_INPUT_BYTES)?, input::name(&args.list));
    let reading = request.reader()?.read_items(&name, &bytes);
    terminal::print(|out| match args.json {
        true => serde_json::to_writer(&mut *out, &reading)
            .map_err(Into::into)
            .and_then(|()| writeln!(out)),
        false => write!(out, "{reading}"),
    })?;
    reading.warnings.iter().for_each(|warning| terminal::warning(format!("{name}: {warning}")));
    let (unit, table) = (reading.unit, reading.into_table()?);
    args.output
        .iter()
        .try_for_each(|path| output::replace(path, |out| write_items(&table.rows, unit, out)))
}
