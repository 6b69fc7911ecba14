//! A table as it was understood, as data.

use std::fmt;

#[cfg(feature = "ts")]
use model::internal::WrittenDiagnostic;
use model::job::Item;
use model::{Diagnostic, Error, Unit};
use serde::{Serialize, Serializer};

use super::field::Field;
use super::messages::Skip;
use super::report::Report;

/// The rows of a table, and what its reader has to tell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table<T> {
    /// The lines above its header.
    pub title: Option<String>,
    /// The items or the stock.
    pub rows: Vec<T>,
    /// Which columns were used, and which rows were skipped.
    pub notes: Vec<Diagnostic>,
    /// What was read in one way and may have been meant in another.
    pub warnings: Vec<Diagnostic>,
    /// What the rows add up to.
    pub totals: Totals,
    /// Whether the file says what unit its sizes are in.
    pub states_unit: bool,
    /// Whether it has a column `grain`, or says in another way that its parts have one.
    pub has_grain: bool,
}

impl<T> Table<T> {
    /// The same table, as other `rows`.
    pub(super) fn of<U>(self, rows: Vec<U>) -> Table<U> {
        let Self { title, notes, warnings, totals, states_unit, has_grain, .. } = self;
        Table { title, rows, notes, warnings, totals, states_unit, has_grain }
    }
}

/// All that was made of a file, whether or not it was refused.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Reading<T> {
    /// The file's name.
    pub file: String,
    /// The lines above its header.
    pub title: Option<String>,
    /// The unit of the lengths in `rows`.
    #[cfg_attr(feature = "ts", ts(as = "String"))]
    pub unit: Unit,
    /// The sheet of a workbook that was read.
    pub worksheet: Option<String>,
    /// The sheets that could be read.
    pub worksheets: Vec<String>,
    /// The fields that a column of this table can be given.
    pub fields: Vec<Field>,
    /// The file's rows that are not blank. Pasted lines are split into cells.
    pub grid: Vec<Line>,
    /// The columns, in the order of a line's cells.
    pub columns: Vec<Column>,
    /// The rows that have no fault.
    pub rows: Vec<T>,
    /// What `rows` add up to.
    pub totals: Totals,
    /// Which columns were used, and which rows were skipped.
    #[serde(serialize_with = "in_words")]
    #[cfg_attr(feature = "ts", ts(as = "Vec<String>"))]
    pub notes: Vec<Diagnostic>,
    /// Those of the notes that `columns` and `grid` do not show.
    #[serde(skip)]
    pub(super) details: Vec<Diagnostic>,
    #[serde(skip)]
    pub(super) states_unit: bool,
    #[serde(skip)]
    pub(super) has_grain: bool,
    /// What was read in one way and may have been meant in another.
    #[cfg_attr(feature = "ts", ts(as = "Vec<WrittenDiagnostic>"))]
    pub warnings: Vec<Diagnostic>,
    /// Why the file is refused; empty if it is not.
    #[cfg_attr(feature = "ts", ts(as = "Vec<WrittenDiagnostic>"))]
    pub errors: Vec<Diagnostic>,
}

impl<T> Reading<T> {
    pub(super) fn new(file: &str, unit: Unit, fields: Vec<Field>) -> Self {
        Self {
            file: file.into(),
            title: None,
            unit,
            worksheet: None,
            worksheets: Vec::new(),
            fields,
            grid: Vec::new(),
            columns: Vec::new(),
            rows: Vec::new(),
            totals: Totals::default(),
            notes: Vec::new(),
            details: Vec::new(),
            states_unit: false,
            has_grain: false,
            warnings: Vec::new(),
            errors: Vec::new(),
        }
    }

    /// The finished reading, with all that its `report` has to tell.
    pub(super) fn with(mut self, mut report: Report) -> Self {
        report.errors.sort_by_key(|fault| fault.place.row);
        let told = report.errors.iter_mut().chain(&mut report.warnings);
        for own in told.filter(|told| told.place.file.is_none()) {
            own.place.sheet.clone_from(&self.worksheet);
        }
        self.totals.rows = self.rows.len();
        self.notes = report.all_notes();
        let Report { notes: details, warnings, errors, .. } = report;
        Self { details, warnings, errors, ..self }
    }

    /// The table, or else its errors.
    pub fn into_table(self) -> Result<Table<T>, Error> {
        let Self {
            file, title, rows, notes, warnings, errors, totals, states_unit, has_grain, ..
        } = self;
        Error::unless_empty(errors).map_err(|error| error.in_file(file))?;
        Ok(Table { title, rows, notes, warnings, totals, states_unit, has_grain })
    }
}

fn in_words<S: Serializer>(notes: &[Diagnostic], out: S) -> Result<S::Ok, S::Error> {
    out.collect_seq(notes.iter().map(Diagnostic::to_string))
}

/// A row of the file.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Line {
    /// From 1: the spreadsheet's row, or the line of text on which it starts. It is 0 for the
    /// header that pasted lines imply.
    pub number: usize,
    /// Its cells, up to the last that is not blank.
    pub cells: Vec<String>,
    /// What it was taken for.
    pub kind: LineKind,
    /// Why it was skipped.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(as = "Option<String>", optional))]
    pub why: Option<Skip>,
    /// Whether a filter of the workbook hides it.
    pub hidden: bool,
}

/// What a row was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum LineKind {
    /// The header, or a part of it.
    Header,
    /// An item, stock or a region, perhaps with faults.
    Data,
    /// Something else.
    Skipped,
}

/// What a column was taken for.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Column {
    /// `A`, `B` and so on.
    pub letter: String,
    /// Its header, with the rows of a taller one joined.
    pub header: String,
    /// What it holds, if it is used or checked.
    pub field: Option<Field>,
    /// What became of it.
    pub kind: ColumnKind,
    /// The unit of its numbers that state none.
    pub unit: Option<&'static str>,
    /// Whether yes means no, as under `Non-stackable`.
    pub negated: bool,
}

/// What became of a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ColumnKind {
    /// The rows are read from it.
    Used,
    /// The rows are checked against it.
    Checked,
    /// It is known not to matter.
    Ignored,
    /// Its meaning is not known.
    Unknown,
}

/// What a list adds up to. Stock and regions have only `rows`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Totals {
    /// The rows of data.
    pub rows: usize,
    /// The pieces in those rows.
    #[cfg_attr(feature = "ts", ts(type = "number"))]
    pub pieces: u64,
    /// The total length of pieces of bars, in metres.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    /// The total area of flat pieces, in square metres.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
    /// The total volume of boxes, in cubic metres.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volume: Option<f64>,
    /// The total weight in kilograms, if any row has a weight.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
}

impl Totals {
    /// The totals of `items`, whose lengths are in `unit`.
    pub fn of(items: &[Item], unit: Unit) -> Self {
        let metres = unit.millimetres().to_f64() / 1000.0;
        let mut totals = Self { rows: items.len(), ..Self::default() };
        for item in items {
            let count = item.quantity.unwrap_or(1);
            let measure: f64 = item.size.iter().map(|side| side.to_f64() * metres).product();
            let sum = match item.size.len() {
                1 => &mut totals.length,
                2 => &mut totals.area,
                _ => &mut totals.volume,
            };
            *sum.get_or_insert(0.0) += measure * count as f64;
            if let Some(weight) = item.weight {
                *totals.weight.get_or_insert(0.0) += weight.to_f64() * count as f64;
            }
            totals.pieces = totals.pieces.saturating_add(count);
        }
        totals
    }
}

/// Writes the totals as in `472 pieces, 61.23 m3, 5830 kg`.
impl fmt::Display for Totals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, thing) =
            if self.pieces > 0 { (self.pieces, "piece") } else { (self.rows as u64, "row") };
        write!(f, "{count} {thing}{}", if count == 1 { "" } else { "s" })?;
        let sums =
            [(self.length, "m"), (self.area, "m2"), (self.volume, "m3"), (self.weight, "kg")];
        let mut stated = sums.iter().filter_map(|&(sum, unit)| Some((sum?, unit)));
        stated.try_for_each(|(sum, unit)| write!(f, ", {} {unit}", figure(sum)))
    }
}

/// A measured number, to four digits or a whole one.
pub(super) fn figure(number: f64) -> String {
    let decimals = (0..12).find(|&decimals| number * 10f64.powi(decimals) >= 999.95);
    let text = format!("{number:.*}", decimals.unwrap_or(0) as usize);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').into() } else { text }
}
