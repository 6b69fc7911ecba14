//! PackingSolver's files as a job. Each rule in them is honoured or refused.
//!
//! ```
//! use formats::internal::benchmarks::packingsolver;
//! use formats::model::job::Problem;
//!
//! let mut job = packingsolver::job(Problem::Cut, "WIDTH,HEIGHT\n7,4\n", "WIDTH,HEIGHT\n21,10\n")?;
//! packingsolver::add_defects("BIN,X,Y,WIDTH,HEIGHT\n0,3,1,1,1\n", &mut job.stock)?;
//! packingsolver::add_parameters("NAME,VALUE\ncut_thickness,1\n", &mut job)?;
//! assert_eq!((job.stock[0].blocked.len(), job.kerf), (1, Some(1.into())));
//! # Ok::<(), formats::model::Error>(())
//! ```

use std::collections::HashSet;

use csv::StringRecord;
use geom::{Demand, Supply, measure};
use model::diagnostic::{Place, quote};
use model::job::{Blocked, FirstCut, Problem, Stock};
use model::{Error, Job, Number};

use super::Rectangles;
use super::messages::{Fault, Where};

const ITEM: &[&str] = &["ID", "WIDTH", "HEIGHT", "COPIES", "PROFIT"];
const BIN: &[&str] = &["ID", "WIDTH", "HEIGHT", "COPIES", "COST"];
const TRIMS: &[&str] = &["LEFT_TRIM", "RIGHT_TRIM", "BOTTOM_TRIM", "TOP_TRIM"];
/// They matter only beside a least width of waste, which is refused.
const TRIM_TYPES: &[&str] =
    &["LEFT_TRIM_TYPE", "RIGHT_TRIM_TYPE", "BOTTOM_TRIM_TYPE", "TOP_TRIM_TYPE"];
/// Placing the most value at the least cost serves each of these.
const OBJECTIVES: &[&str] = &[
    "default",
    "knapsack",
    "kp",
    "binpacking",
    "bpp",
    "binpackingwithleftovers",
    "bppl",
    "variablesizedbinpacking",
    "vbpp",
];

/// Reads the texts of PackingSolver's `_items.csv` and `_bins.csv`. `WIDTH` runs along x. As in
/// that program, `COPIES` is 1 unless given, for bins too, and `PROFIT` and `COST` are the area.
/// Other columns are refused; [`packingsolver::job`](job) reads more.
pub fn rectangles(items: &str, bins: &str) -> Result<Rectangles, Error> {
    sizes(&Table::read(items, "items", &[ITEM])?, &Table::read(bins, "bins", &[BIN])?)
}

fn sizes(items: &Table, bins: &Table) -> Result<Rectangles, Error> {
    let supply =
        |bin: Demand<2>| Supply { size: bin.size, count: Some(bin.quantity), cost: bin.value };
    let items = items.demands("PROFIT")?;
    Ok(Rectangles { items, stock: bins.demands("COST")?.into_iter().map(supply).collect() })
}

/// The cut or pack job of the texts of `_items.csv` and `_bins.csv`. A piece may turn only if its
/// `ORIENTED` is 0. Trims must all be equal, and no two rows may share a `STACK_ID`.
pub fn job(problem: Problem, items: &str, bins: &str) -> Result<Job, Error> {
    let items = Table::read(items, "items", &[ITEM, &["ORIENTED", "STACK_ID"]])?;
    let bins = Table::read(bins, "bins", &[BIN, TRIMS, TRIM_TYPES, &["COPIES_MIN"]])?;
    let (mut job, mut stacks) = (sizes(&items, &bins)?.job(problem), HashSet::new());
    for (item, row) in job.items.iter_mut().zip(items.rows()) {
        item.rotate = Some(row.number("ORIENTED")? == Some(0));
        if row.cell("STACK_ID").is_some_and(|stack| stack != "-1" && !stacks.insert(stack)) {
            return Err(row.fault(Fault::SharedStack));
        }
    }
    let mut trim = None;
    for row in bins.rows() {
        if row.number("COPIES_MIN")? > Some(0) {
            return Err(row.fault(Fault::RequiredBins));
        }
        for edge in TRIMS {
            let own = row.number(edge)?.unwrap_or(0);
            if *trim.get_or_insert(own) != own {
                return Err(row.fault(Fault::UnequalTrims(edge)));
            }
        }
    }
    job.trim = trim.filter(|&trim| trim > 0).map(length);
    Ok(job)
}

/// Blocks the regions in the text of `_defects.csv`. Its `BIN` is a place in `stock`, from 0.
pub fn add_defects(text: &str, stock: &mut [Stock]) -> Result<(), Error> {
    let columns = ["ID", "BIN", "BIN_TYPE", "X", "Y", "WIDTH", "HEIGHT"];
    for row in Table::read(text, "defects", &[&columns])?.rows() {
        let bin = row.number("BIN_TYPE")?.map_or_else(|| row.needed("BIN"), Ok)?;
        let missing = || row.fault(Fault::UnknownBin(bin));
        let pair = |x, y| Ok::<_, Error>(vec![length(row.needed(x)?), length(row.needed(y)?)]);
        let defect = Blocked::new(pair("X", "Y")?, pair("WIDTH", "HEIGHT")?);
        stock.get_mut(bin as usize).ok_or_else(missing)?.blocked.push(defect);
    }
    Ok(())
}

/// Gives `job` the kerf, stages and first cut in the text of `_parameters.csv`, where it has none
/// of its own. Any other parameter that sets a rule is refused.
pub fn add_parameters(text: &str, job: &mut Job) -> Result<(), Error> {
    let has_defects = job.stock.iter().any(|stock| !stock.blocked.is_empty());
    for row in Table::read(text, "parameters", &[&["NAME", "VALUE"]])?.rows() {
        let (name, value) = (row.cell("NAME").unwrap_or(""), row.cell("VALUE").unwrap_or(""));
        let is_cut = job.problem == Problem::Cut;
        match (name, &*value.to_lowercase().replace(['-', '_'], "")) {
            ("objective", word) if OBJECTIVES.contains(&word) => {}
            ("cut_type", "nonexact") | ("first_stage_orientation", "any") => {}
            ("cut_through_defects", word) if !has_defects || matches!(word, "1" | "true") => {}
            ("cut_thickness", "0") => {}
            ("number_of_stages", _) if matches!(value, "-1" | "unlimited") => {}
            (_, "0" | "1") if name.starts_with("min") && !value.starts_with('-') => {}
            _ if name.starts_with("max") && value == "-1" => {}
            ("cut_thickness", _) if is_cut => {
                job.kerf.get_or_insert(length(row.needed("VALUE")?));
            }
            ("number_of_stages", _) if is_cut => {
                job.stages.get_or_insert(row.needed("VALUE")?);
            }
            ("first_stage_orientation", "horizontal" | "h") if is_cut => {
                job.first_cut.get_or_insert(FirstCut::Length);
            }
            ("first_stage_orientation", "vertical" | "v") if is_cut => {
                job.first_cut.get_or_insert(FirstCut::Width);
            }
            _ => {
                let fault = Fault::ForeignParameter(quote(name), quote(value), job.problem);
                return Err(row.fault(fault));
            }
        }
    }
    Ok(())
}

fn length(steps: u32) -> Number {
    u64::from(steps).into()
}

/// One of the files.
struct Table {
    name: &'static str,
    header: StringRecord,
    records: Vec<StringRecord>,
}

struct Row<'a> {
    table: &'a Table,
    /// Its place among the records.
    at: usize,
}

impl Table {
    fn read(text: &str, name: &'static str, known: &[&[&str]]) -> Result<Self, Error> {
        let mut reader =
            csv::ReaderBuilder::new().trim(csv::Trim::All).from_reader(text.as_bytes());
        let malformed =
            |line, error: csv::Error| fault(name, line, Fault::MalformedRecord(error.to_string()));
        let header = reader.headers().map_err(|error| malformed(1, error))?.clone();
        let known = known.concat();
        if let Some(other) = header.iter().find(|column| !known.contains(column)) {
            return Err(fault(name, 1, Fault::ForeignColumn(quote(other), known)));
        }
        let record = |(line, record): (usize, csv::Result<_>)| {
            record.map_err(|error| malformed(line, error))
        };
        let records = (2..).zip(reader.records()).map(record).collect::<Result<_, _>>()?;
        Ok(Self { name, header, records })
    }

    fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.records.len()).map(|at| Row { table: self, at })
    }

    /// The rows as rectangles, whose value is in the column `worth`.
    fn demands(&self, worth: &str) -> Result<Vec<Demand<2>>, Error> {
        let demand = |row: Row| {
            let size = [row.needed("WIDTH")?, row.needed("HEIGHT")?];
            let quantity = row.number("COPIES")?.map_or(1, u64::from);
            let value = row.number(worth)?.map_or(measure(size), u128::from);
            Ok(Demand { size, quantity, value })
        };
        self.rows().map(demand).collect()
    }
}

fn fault(table: &'static str, line: usize, fault: Fault) -> Error {
    Error::at(Place::line(line).told(Where::TableLine(table, line)), fault)
}

impl<'a> Row<'a> {
    fn fault(&self, cause: Fault) -> Error {
        fault(self.table.name, self.at + 2, cause)
    }

    fn cell(&self, column: &str) -> Option<&'a str> {
        self.table.records[self.at].get(self.table.header.iter().position(|own| own == column)?)
    }

    fn number(&self, column: &str) -> Result<Option<u32>, Error> {
        let read = |cell: &str| {
            cell.parse().map_err(|_| self.fault(Fault::CellNotAnInteger(column, quote(cell))))
        };
        self.cell(column).map(read).transpose()
    }

    fn needed(&self, column: &str) -> Result<u32, Error> {
        self.number(column)?.ok_or_else(|| fault(self.table.name, 1, Fault::MissingColumn(column)))
    }
}
