//! The commands and their own options. Those of a job and of its search come from `planner`; see `flags`.

use std::path::PathBuf;

use clap::{ArgAction, Args, Parser, Subcommand};
use planner::Format;
use planner::internal::output::Output;

use crate::orders::Orders;
use crate::read::Read;

/// Plan how to cut and pack: containers, pallets, cartons, sheets, rolls and bars.
#[derive(Parser)]
#[command(
    name = "packwright",
    version,
    after_help = "\
Examples:
  packwright load cargo.csv --container 40hc -o plan.html
  packwright cut parts.xlsx --sheet 2440x1220 --kerf 3 -o plan.html
  packwright pallet --pallet eur --case 400x300x250 --max-height 1600

Exit status: 0 a plan was made, 1 a plan failed verify, 2 bad input."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Log each better plan and the search that found it; -vv and -vvv log more. RUST_LOG overrides it
    #[arg(short, long, global = true, action = ArgAction::Count, help_heading = "Messages")]
    pub verbose: u8,
    /// Show warnings and errors, but no notes and no progress
    #[arg(short, long, global = true, help_heading = "Messages")]
    pub quiet: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Load boxes into containers
    #[command(after_help = "\
Examples:
  packwright load cargo.csv --container 40hc --unit cm -o plan.html
  packwright load cargo.xlsx --stock trucks.csv --careful --balance 10
  packwright load order.csv --stock cartons.csv --goal fewest --support none")]
    Load(Writing),
    /// Cut parts from sheets or a roll, edge to edge
    #[command(after_help = "\
Examples:
  packwright cut parts.csv --sheet 2440x1220 --kerf 3 --trim 10 -o plan.html
  packwright cut parts.csv --sheet 96x48 --kerf 1/8 --unit in --stock offcuts.csv
  packwright cut parts.csv --roll 1800 -o plan.dxf")]
    Cut(Sawing),
    /// Place rectangles freely into bins or on a roll
    #[command(after_help = "\
Example:
  packwright pack parts.csv --bin 3000x1500 --spacing 5 -o plan.svg")]
    Pack(Writing),
    /// Cut pieces to length from bars
    #[command(after_help = "\
Example:
  packwright bars lengths.csv --bar 6000 --kerf 3 --trim 10 -o plan.html")]
    Bars(Sawing),
    /// Find the smallest carton, or flat rectangle, that holds everything
    #[command(after_help = "\
Examples:
  packwright fit order.csv --max 600x400x400 --step 10
  packwright fit sprites.csv --power-of-two --spacing 2 --no-rotate")]
    Fit(Writing),
    /// Stack identical or mixed cases on pallets
    #[command(after_help = "\
Examples:
  packwright pallet --pallet 1200x1000 --case 413x313
  packwright pallet --pallet eur --case 400x300x250 --max-height 1600 --quantity 500 -o plan.html
  packwright pallet cases.csv --pallet eur --max-height 1800 --max-weight 750 --onto 40hc")]
    Pallet(Writing),
    /// Pack a day's orders into their cheapest parcels
    #[command(after_help = "\
Examples:
  packwright orders lines.csv --products products.csv --stock cartons.csv --rates rates.csv -o parcels.csv
  packwright orders lines.xlsx --stock cartons.csv --padding 10 -o slips.html

An order that cannot ship whole is listed with its reason, and the others are packed all the same.")]
    Orders(Orders),
    /// Show a list as it is understood
    #[command(after_help = "\
Examples:
  packwright read cargo.xlsx --for load --unit cm
  packwright read parts.csv --for cut --column material=Board -o clean.csv")]
    Read(Read),
    /// Solve job files, JSON Lines or public benchmark files
    #[command(after_help = "\
Examples:
  packwright solve job.ron -o plan.json
  packwright solve BR7.txt --instance 1 --time 1
  packwright solve orders.jsonl --out-dir plans

Several jobs are a batch: they run side by side, each with its own --time, and {} in the path of
an -o or of --trace stands for each job's name.")]
    Solve(Solve),
    /// Check a plan, whoever made it
    #[command(after_help = "Example:\n  packwright verify plan.json")]
    Verify {
        /// A .json or .ron plan, or - for standard input
        plan: PathBuf,
    },
    /// Draw a plan, or convert it
    #[command(after_help = "Example:\n  packwright render plan.json -o plan.html -o plan.csv")]
    Render {
        /// A .json or .ron plan, or - for standard input
        plan: PathBuf,
        #[arg(short, long = "output", value_name = "FILE", required_unless_present = "offcuts")]
        #[arg(help = output_help())]
        outputs: Vec<PathBuf>,
        /// Book the job in this CSV table of offcuts: take out those that it uses, and add those that it leaves
        #[arg(long, value_name = "FILE")]
        offcuts: Option<PathBuf>,
        /// The name of the job, on every printed page, in place of the plan's
        #[arg(long, value_name = "TEXT")]
        title: Option<String>,
    },
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(packwright completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

fn output_help() -> String {
    format!("Write the plan to a {} file; repeatable", Format::extensions())
}

/// Where a plan goes.
#[derive(Args)]
pub struct Writing {
    /// Print the plan as JSON, in place of the summary
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    #[arg(short, long = "output", value_name = "FILE", help = output_help(), help_heading = "Output")]
    pub outputs: Vec<PathBuf>,
    /// Write a CSV row for each gain of the search: seconds, work, search, value and cost
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub trace: Option<PathBuf>,
}

impl Writing {
    /// The formats of all that is written: these `outputs`, and standard output.
    pub fn formats<'a>(&self, outputs: &'a [Output]) -> impl Iterator<Item = Format> + use<'a> {
        outputs.iter().map(|output| output.format).chain(self.json.then_some(Format::Json))
    }
}

/// The same, for a job that leaves offcuts.
#[derive(Args)]
pub struct Sawing {
    /// Write the whole rack of offcuts after the job, as a CSV table; it may be a file of --stock
    #[arg(long, value_name = "FILE", help_heading = "Output")]
    pub offcuts: Option<PathBuf>,
    #[command(flatten)]
    pub writing: Writing,
}

#[derive(Args)]
pub struct Solve {
    /// A .ron or .json job, a .jsonl file of jobs, a thpack or .2bp file, PackingSolver's
    /// NAME_items.csv, or - for standard input
    #[arg(value_name = "JOB", required = true)]
    pub jobs: Vec<PathBuf>,
    /// Write each job's plan to DIR/NAME.json, or its error to DIR/NAME.error.txt
    #[arg(long, value_name = "DIR", help_heading = "Output")]
    pub out_dir: Option<PathBuf>,
    #[command(flatten)]
    pub writing: Writing,
}
