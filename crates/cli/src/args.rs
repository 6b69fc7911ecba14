//! The commands and their own options.

use std::path::PathBuf;

use clap::{ArgAction, Args, Parser, Subcommand};
use formats::job::{Problem, Stacking, Support, Vertical};

use crate::options::{Count, Instances, Lists, Run};

/// Plan how to cut and pack: containers, pallets, sheets and bins.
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
    /// Log to standard error; -vv and -vvv log more. RUST_LOG overrides it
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
  packwright load cargo.xlsx --container 587x233x220 --unit cm --count 1 --support 80

Columns: name, length, width, height, quantity, weight, value, vertical, stackable, max_load, stop.
Stock columns: name, length, width, height, quantity, cost, max_weight, door_width, door_height.")]
    Load(Load),
    /// Cut parts from sheets, edge to edge
    #[command(after_help = "\
Examples:
  packwright cut parts.csv --sheet 2440x1220 --kerf 3 --trim 10 -o plan.html
  packwright cut parts.csv --sheet 96x48 --kerf 1/8 --unit in --stock offcuts.csv

Columns: name, length, width, quantity, rotate, material, thickness, value.
Stock columns: name, length, width, quantity, cost, material, thickness.")]
    Cut(Cut),
    /// Place rectangles freely into bins
    #[command(after_help = "\
Example:
  packwright pack parts.csv --bin 3000x1500 --spacing 5 -o plan.svg

Columns: name, length, width, quantity, rotate, value.
Stock columns: name, length, width, quantity, cost.")]
    Pack(Pack),
    /// Stack identical cases on a pallet
    #[command(after_help = "\
Examples:
  packwright pallet --pallet 1200x1000 --case 413x313
  packwright pallet --pallet eur --case 400x300x250 --max-height 1600 --quantity 500 -o plan.html")]
    Pallet(Pallet),
    /// Solve job files, JSON Lines or public benchmark files
    #[command(after_help = "\
Examples:
  packwright solve job.ron -o plan.json
  packwright solve BR7.txt --instance 1 --time 1
  packwright solve orders.jsonl --out-dir plans

Several jobs are a batch: they run side by side, each with its own --time, and {} in the path of
an -o stands for each job's name.")]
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
        /// A .html, .svg, .csv, .json or .ron file to write; repeatable
        #[arg(short, long = "output", value_name = "FILE", required = true)]
        outputs: Vec<PathBuf>,
    },
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(packwright completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Load {
    /// Inside size as LxWxH, or 20ft, 40ft or 40hc; repeatable
    #[arg(long, value_name = "SIZE", required_unless_present = "stock")]
    pub container: Vec<String>,
    /// The payload of a container, in place of a preset's
    #[arg(long, value_name = "KG")]
    pub max_weight: Option<String>,
    /// How much of each box's base must be supported
    #[arg(long, value_name = "full|none|PERCENT", default_value = "full")]
    pub support: Support,
    /// Keep every box on its base
    #[arg(long)]
    pub upright: bool,
    #[command(flatten)]
    pub lists: Lists,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Cut {
    /// A sheet's size as LxW, for every material; repeatable
    #[arg(long, value_name = "SIZE", required_unless_present = "stock")]
    pub sheet: Vec<String>,
    /// The width of a cut; none is due at a sheet's edge
    #[arg(long, value_name = "K")]
    pub kerf: Option<String>,
    /// What is lost at each edge of a sheet, the trimming cut included
    #[arg(long, value_name = "T")]
    pub trim: Option<String>,
    /// The most stages of cuts, 2 or more [default: no limit]
    #[arg(long, value_name = "N")]
    pub stages: Option<u32>,
    /// Keep every part's length along the sheet's length
    #[arg(long)]
    pub no_rotate: bool,
    #[command(flatten)]
    pub lists: Lists,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Pack {
    /// A bin's size as LxW; repeatable
    #[arg(long, value_name = "SIZE", required_unless_present = "stock")]
    pub bin: Vec<String>,
    /// The least gap between two pieces; none is due at a bin's edge
    #[arg(long, value_name = "S")]
    pub spacing: Option<String>,
    /// Keep every piece's length along the bin's length
    #[arg(long)]
    pub no_rotate: bool,
    #[command(flatten)]
    pub lists: Lists,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Pallet {
    /// The deck as LxW, or eur (1200x800 mm), eur3 (1200x1000 mm) or gma (48x40 in)
    #[arg(long, value_name = "SIZE")]
    pub pallet: String,
    /// The case as LxWxH, or as LxW for one flat layer
    #[arg(long, value_name = "SIZE")]
    pub case: String,
    /// The greatest height of the load, without the deck [default: one layer]
    #[arg(long, value_name = "H")]
    pub max_height: Option<String>,
    /// The weight of one case
    #[arg(long, value_name = "KG")]
    pub case_weight: Option<String>,
    /// The most that the cases on one pallet may weigh
    #[arg(long, value_name = "KG")]
    pub max_weight: Option<String>,
    /// How far cases may reach past each edge of the deck
    #[arg(long, value_name = "O")]
    pub overhang: Option<String>,
    /// The cases to ship [default: one full pallet]
    #[arg(long, value_name = "N")]
    pub quantity: Option<u64>,
    /// Case on case, or every other layer mirrored or turned [default: column]
    #[arg(long, value_name = "column|interlocked")]
    pub stacking: Option<Stacking>,
    /// The same as --stacking interlocked
    #[arg(long, conflicts_with = "stacking")]
    pub interlock: bool,
    /// The sides that may stand vertical, from l, w and h [default: h]
    #[arg(long, value_name = "SIDES")]
    pub vertical: Option<Vertical>,
    /// Let cases lie on any side where that gains: the same as --vertical lwh
    #[arg(long, conflicts_with = "vertical")]
    pub any_side: bool,
    #[command(flatten)]
    pub run: Run,
}

#[derive(Args)]
pub struct Solve {
    /// A .ron or .json job, a .jsonl file of jobs, a thpack or .2bp file, PackingSolver's
    /// NAME_items.csv, or - for standard input
    #[arg(value_name = "JOB", required = true)]
    pub jobs: Vec<PathBuf>,
    /// Which of a benchmark file's instances, from 1
    #[arg(long, value_name = "N|FROM-TO|all")]
    pub instance: Option<Instances>,
    /// Write each job's plan to DIR/NAME.json, or its error to DIR/NAME.error.txt
    #[arg(long, value_name = "DIR")]
    pub out_dir: Option<PathBuf>,
    /// PackingSolver's bins file [default: NAME_bins.csv beside the items]
    #[arg(long, value_name = "FILE")]
    pub stock: Option<PathBuf>,
    /// Solve a flat job as this problem [default: pack for .2bp, cut for PackingSolver's files]
    #[arg(long, value_name = "cut|pack")]
    pub problem: Option<Problem>,
    /// How many there are of each stock, in place of the job's
    #[arg(long, value_name = "N|unlimited")]
    pub count: Option<Count>,
    /// The support rule, in place of the job's [default for thpack files: none]
    #[arg(long, value_name = "full|none|PERCENT")]
    pub support: Option<Support>,
    /// The most stages of cuts, in place of the job's
    #[arg(long, value_name = "N")]
    pub stages: Option<u32>,
    /// Let every flat piece turn; those of benchmark files otherwise do not
    #[arg(long, conflicts_with = "no_rotate")]
    pub rotate: bool,
    /// Let no flat piece turn
    #[arg(long)]
    pub no_rotate: bool,
    #[command(flatten)]
    pub run: Run,
}
