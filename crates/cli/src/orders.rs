//! `packwright orders`: a day's orders, each in its cheapest parcels.

use std::io::Write;
use std::path::PathBuf;

use clap::{ArgMatches, Args};
use planner::internal::output::{self, Output};
use planner::orders::Shipping;
use planner::{Command, Failure, Format};

use crate::{flags, terminal};

#[derive(Args)]
pub struct Orders {
    /// Print a line of JSON for each order, in place of the summary
    #[arg(long, help_heading = "Output")]
    json: bool,
    /// Write the parcels to a .csv, .xlsx or .jsonl file, or packing slips to an .html file; repeatable
    #[arg(short, long = "output", value_name = "FILE", help_heading = "Output")]
    outputs: Vec<PathBuf>,
}

pub fn run(args: &Orders, matches: &ArgMatches) -> Result<(), Failure> {
    let arguments = flags::arguments(Command::Orders, matches);
    let planner = arguments.planner(Command::Orders)?;
    let outputs = Output::prepare_by(Shipping::format_of, &args.outputs, &arguments.paths())?;
    let day = arguments.day()?;
    day.notes.iter().for_each(terminal::note);
    day.warnings.iter().for_each(terminal::warning);
    let bar = terminal::bar(Some(1));
    let shipping = planner.cancel(terminal::cancel_on_interrupt()).ship(day, |done, all| {
        bar.update(|state| state.set_len(all as u64));
        bar.set_position(done as u64);
        bar.set_message(format!("{done} of {all} orders"));
    });
    bar.finish_and_clear();
    let shipping = shipping?;
    shipping.unshipped().for_each(|trouble| terminal::warning(&trouble));
    // A file that fails must not cost the user the parcels on standard output, nor the reverse.
    let written = output::write_parcels(&outputs, &shipping);
    terminal::print(|out| match args.json {
        true => shipping.write(Format::Json, out),
        false => out.write_all(shipping.summary().as_bytes()),
    })?;
    written
}
