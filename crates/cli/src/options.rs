//! The options that several commands share.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use formats::table::Field;
use formats::{DecimalMark, Unit};

const MAX_THREADS: i64 = 1024;
const MAX_SECONDS: f64 = 1e7;

/// The tables of items and stock.
#[derive(Args)]
pub struct Lists {
    /// The list: CSV, TSV, xlsx or ods, or - for standard input
    pub items: PathBuf,
    /// How many there are of each size given as an option or, without one, of each row of --stock
    /// that has no quantity [default: unlimited]
    #[arg(long, value_name = "N")]
    pub count: Option<Count>,
    /// A table of the stock, with its costs and quantities
    #[arg(long, value_name = "FILE")]
    pub stock: Option<PathBuf>,
    /// Take a field from the column with this header, from the Nth (#N), or from none; repeatable
    #[arg(long, value_name = "FIELD=HEADER", help_heading = "Tables")]
    pub column: Vec<Choice>,
    /// As --column, for the table of stock
    #[arg(long, value_name = "FIELD=HEADER", requires = "stock", help_heading = "Tables")]
    pub stock_column: Vec<Choice>,
    /// The sheet of a workbook that holds the list
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    pub worksheet: Option<String>,
    /// As --worksheet, for the table of stock
    #[arg(long, value_name = "NAME", requires = "stock", help_heading = "Tables")]
    pub stock_worksheet: Option<String>,
    /// The decimal mark, where a table does not show it
    #[arg(long, value_name = "point|comma", help_heading = "Tables")]
    pub decimal: Option<DecimalMark>,
    /// The code page of tables without a byte-order mark, such as windows-1250 [default: detected]
    #[arg(long, value_name = "NAME", help_heading = "Tables")]
    pub encoding: Option<String>,
}

impl Lists {
    pub fn paths(&self) -> Vec<&Path> {
        std::iter::once(&self.items).chain(&self.stock).map(|path| &**path).collect()
    }
}

/// The search and its results.
#[derive(Args)]
pub struct Run {
    /// The unit of bare numbers and of the plan [default: mm]
    #[arg(long, value_name = "mm|cm|m|in")]
    pub unit: Option<Unit>,
    /// The method; a paper's stops by its own rule unless --time or --effort is given
    #[arg(long, value_name = "NAME", default_value = "auto", help_heading = "Search")]
    pub method: Method,
    /// Wall-clock time for the whole run [default: 2]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = "Search")]
    pub time: Option<Duration>,
    /// A budget in work, which gives the same plan on any machine; 10000 is about a second of a core
    #[arg(long, value_name = "N", help_heading = "Search")]
    pub effort: Option<u64>,
    /// Threads to search on [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(..=MAX_THREADS), help_heading = "Search")]
    threads: Option<u16>,
    /// The seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "Search")]
    pub seed: u64,
    /// Print the plan as JSON, in place of the summary
    #[arg(long, help_heading = "Output")]
    pub json: bool,
    /// Write the plan to a .html, .svg, .csv, .json or .ron file; repeatable
    #[arg(short, long = "output", value_name = "FILE", help_heading = "Output")]
    pub outputs: Vec<PathBuf>,
}

impl Run {
    /// 0 stands for one on each core.
    pub fn threads(&self) -> usize {
        self.threads.map_or(0, usize::from)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Method {
    Auto,
    BortfeldtGehring,
    JangKang,
    Toro,
    LeeLee,
    Pempera,
}

fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.trim_end_matches('s').parse().ok();
    let seconds = seconds.filter(|seconds| (0.0..=MAX_SECONDS).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or(format!("give seconds from 0 to {MAX_SECONDS}"))
}

/// A number of bins; `None` is unlimited.
#[derive(Clone, Copy)]
pub struct Count(pub Option<u64>);

impl FromStr for Count {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(count @ 1..) => Ok(Self(Some(count))),
            _ if text == "unlimited" => Ok(Self(None)),
            _ => Err("give a whole number from 1, or unlimited"),
        }
    }
}

/// Instances of a benchmark file, from 1; `None` is all.
#[derive(Clone)]
pub struct Instances(pub Option<RangeInclusive<usize>>);

impl FromStr for Instances {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (from, to) = text.split_once('-').unwrap_or((text, text));
        match (from.parse(), to.parse()) {
            (Ok(from @ 1..), Ok(to)) if from <= to => Ok(Self(Some(from..=to))),
            _ if text == "all" => Ok(Self(None)),
            _ => Err("give a number from 1, a range such as 1-10, or all"),
        }
    }
}

/// The user's choice of a column for a field.
#[derive(Clone)]
pub struct Choice(pub Field, pub String);

impl FromStr for Choice {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (field, header) = text.split_once('=').ok_or("write it as in quantity=Cartons")?;
        let field = field.replace(['-', ' '], "_").parse::<Field>();
        Ok(Self(field.map_err(|error| error.to_string())?, header.trim().to_owned()))
    }
}
