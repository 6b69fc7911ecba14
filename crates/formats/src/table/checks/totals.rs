//! The rows of totals against the rows that were read.

use std::ops::Range;

use super::checker::{Checker, SUM_SLACK};
use crate::scale::Dimension;
use crate::table::cells::{CellType, is_blank};
use crate::table::columns::Columns;
use crate::table::field::Field::{self, *};
use crate::table::grid::Row;
use crate::table::header::{HOLDERS, Meaning, Title};
use crate::table::messages::Warning;
use crate::table::record::Record;
use crate::table::rows::{Rows, TotalsRow};
use crate::words::{Concept, mentions};

/// A total whose label says what it is, whichever column it stands in.
struct Labelled {
    meaning: Meaning,
    count: Option<f64>,
}

impl Labelled {
    fn of(row: &Row, columns: &Columns) -> Option<Self> {
        let line = Some(row).filter(|row| row.filled().count() <= 2)?.line();
        let (figures, words): (Vec<_>, Vec<_>) =
            line.split([' ', ':']).partition(|word| word.starts_with(char::is_numeric));
        let meaning = Meaning::of(&words.join(" "), CellType::Number, columns.role);
        let count = if let [count] = figures[..] { count.parse::<u32>().ok() } else { None };
        let is_said = meaning.field.and_then(Field::dimension).is_some();
        is_said.then(|| Self { meaning, count: count.map(f64::from) })
    }
}

impl<'a> Checker<'a, '_> {
    /// Compares each row of totals with the sums of the rows above it.
    pub fn check_totals(&mut self, rows: &Rows<'a>) {
        let columns = self.columns;
        let counted = columns
            .used
            .iter()
            .filter(|(field, _)| matches!(field, Quantity | Pieces | Weight | TotalWeight));
        let summed = counted.chain(
            columns.checked.iter().filter(|(field, _)| matches!(field, Volume | TotalWeight)),
        );
        for totals in &rows.totals {
            let record = Record::new(totals.row, columns);
            if let Some(labelled) = Labelled::of(totals.row, columns) {
                self.check_labelled(&labelled, totals, rows);
                continue;
            }
            let differs = |(field, title): &&(Field, Title)| {
                let Some(stated) = record.amount(title) else { return false };
                let is_count = field.dimension() == Some(Dimension::Count);
                let matches = |span: &Range<usize>| {
                    let (mut plain, mut weighted, mut slack) = (0.0, 0.0, record.rounding(title));
                    let summed = &rows.data[span.clone()];
                    for row in summed.iter().filter(|row| is_count || !row.is_merged(title.index)) {
                        let mut record = Record::new(row, columns);
                        let amount =
                            record.amount(title).unwrap_or(if is_count { 1.0 } else { 0.0 });
                        (plain, slack) = (plain + amount, slack + record.rounding(title));
                        weighted += amount * record.count().unwrap_or(1) as f64;
                    }
                    let is_near = |sum: f64| (stated - sum).abs() <= SUM_SLACK * sum + slack;
                    if is_count {
                        stated == plain || summed.iter().any(|row| is_blank(row.cell(title.index)))
                    } else {
                        is_near(plain) || is_near(weighted)
                    }
                };
                !totals.spans.is_empty() && !totals.spans.iter().any(matches)
            };
            if let Some((field, title)) = summed.clone().find(differs) {
                let field = if *field == TotalWeight { Weight } else { *field };
                self.report.warn(Warning::TotalDiffers(&[totals.row.number], Some(title), field));
            }
        }
    }

    /// Compares a total such as `Total 20 cartons` with the count, if both are of the same things.
    fn check_labelled(&mut self, labelled: &Labelled, totals: &TotalsRow, rows: &Rows) {
        let columns = self.columns;
        let counts = |row: &Row| {
            let kinds = columns.all(Field::Package).map(|title| row.cell(title.index));
            let is_same = |&holder: &Concept| {
                labelled.meaning.sense.has(holder)
                    && (columns.count().is_some_and(|count| count.has(holder))
                        || kinds.clone().any(|kind| mentions(kind, &[holder])))
            };
            HOLDERS.iter().any(is_same)
        };
        let sum = |span: &Range<usize>| {
            let count = |row: &&Row| {
                Some(Record::new(row, columns).count().filter(|_| counts(row))? as f64)
            };
            rows.data[span.clone()].iter().map(count).sum::<Option<f64>>()
        };
        let differs = |span| sum(span).is_some_and(|sum| Some(sum) != labelled.count);
        let is_count = labelled.meaning.field == Some(Quantity) && labelled.count.is_some();
        // The sum of the whole list is among the spans only near its end.
        if is_count && totals.spans.iter().chain([&(0..rows.data.len())]).all(differs) {
            self.report.warn(Warning::TotalDiffers(&[totals.row.number], None, Quantity));
        }
    }
}
