//! What all checks share.

use model::job::Item;

use crate::table::columns::Columns;
use crate::table::grid::Row;
use crate::table::header::Title;
use crate::table::record::Record;
use crate::table::report::Report;
use crate::table::rows::Listed;

/// How far a stated volume may be from the sides' product: sizes are rounded, and cartons bulge.
pub(super) const VOLUME_SLACK: f64 = 0.25;
/// How far a stated weight or sum may be from the one worked out, beyond its rounding.
pub(super) const SUM_SLACK: f64 = 0.02;

pub(super) struct Checker<'a, 'b> {
    pub items: &'b Listed<'a>,
    pub columns: &'b Columns,
    pub report: &'b mut Report,
}

pub(super) fn count(item: &Item) -> f64 {
    item.quantity.unwrap_or(1) as f64
}

/// The area or volume of one piece, in square or cubic metres.
pub(super) fn measure(item: &Item, columns: &Columns) -> f64 {
    item.size.iter().map(|side| side.to_f64() * columns.unit.to_f64() / 1000.0).product()
}

impl Checker<'_, '_> {
    /// The rows that fail `test`, and how many it could judge.
    pub fn failing(
        &self,
        test: impl Fn(&mut Record, &Item) -> Option<bool>,
    ) -> (Vec<usize>, usize) {
        let verdict = |(row, item): &(&Row, Item)| {
            Some((row.number, test(&mut Record::new(row, self.columns), item)?))
        };
        let verdicts: Vec<_> = self.items.iter().filter_map(verdict).collect();
        let failed = verdicts.iter().filter(|(_, passes)| !passes);
        (failed.map(|(number, _)| *number).collect(), verdicts.len())
    }

    /// Whether no cell of a column has a unit of its own.
    pub fn is_bare(&self, title: &Title) -> bool {
        self.items.iter().all(|(row, _)| {
            !row.cell(title.index).ends_with(|c: char| c.is_alphabetic() || "\"'".contains(c))
        })
    }

    /// Whether the unit of the sides is only the job's.
    pub fn has_bare_sides(&self) -> bool {
        !self.columns.has_stated_unit() && self.columns.sides().all(|side| self.is_bare(side))
    }
}
