//! What each kind of line asks for.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;
use model::diagnostic::Place;
use model::job::Item;
use model::{Diagnostic, Error};

use super::Product;
use super::parts::Parts;
use crate::table::cells::is_blank;
use crate::table::grid::{Grid, Row};
use crate::table::header::Choice;
use crate::table::messages::{self, CellPlace, Refusal, Skip};
use crate::table::products::row_of;
use crate::table::record::unguarded;
use crate::table::report::in_row;
use crate::table::steps::Steps;

/// What is made of all lines of one kind.
pub(super) enum Verdict {
    Pieces(Arc<Product>, u64),
    Skipped,
    Faults(Vec<Diagnostic>),
}

impl Parts<'_> {
    /// Reads a `grid` of one row for each kind of line.
    pub fn judge(
        &self,
        steps: &mut Steps<Item>,
        mut grid: Grid,
        choices: &[Choice],
    ) -> Result<Vec<Verdict>, Error> {
        let (role, first) = (steps.role, self.header.rows.end);
        let joined =
            steps.products.map(|own| own.join(&mut grid, role, choices, &mut steps.report));
        let mut faults: HashMap<usize, Vec<Diagnostic>> = HashMap::new();
        for unjoined in joined.transpose()?.into_iter().flatten() {
            faults.extend(unjoined.rows.iter().map(|&row| (row, unjoined.faults.clone())));
        }
        // A line that is switched off needs no product.
        for row in grid.rows[first..].iter().filter(|row| self.is_off(row)) {
            faults.entry(row.number).and_modify(Vec::clear);
        }
        let sku = |row: &Row| self.sku.map_or_else(String::new, |at| unguarded(row.cell(at)));
        let mut skus: IndexMap<_, _> =
            grid.rows[first..].iter().map(|row| (row.number, sku(row))).collect();
        grid.rows.retain(|row| !faults.contains_key(&row.number));
        if grid.rows.len() > first {
            steps.understand(grid, choices)?;
        }
        let (own, general): (Vec<_>, Vec<_>) = (steps.report.errors.drain(..))
            .partition(|fault| fault.place.row.is_some_and(|row| skus.contains_key(&row)));
        Error::unless_empty(general)?;
        own.into_iter()
            .for_each(|fault| faults.entry(fault.place.row.unwrap_or(0)).or_default().push(fault));

        let mut items: HashMap<_, _> =
            steps.reading.rows.drain(..).map(|item| (row_of(&item), item)).collect();
        let skipped: HashMap<_, _> =
            steps.reading.grid.iter().map(|line| (line.number, line.why)).collect();
        let mut products = HashMap::new();
        let verdict = |(row, sku): (usize, String)| match (faults.remove(&row), items.remove(&row))
        {
            (Some(faults), _) if faults.is_empty() => Verdict::Skipped,
            (Some(faults), _) => Verdict::Faults(faults),
            (None, Some(mut item)) => {
                let quantity = item.quantity.take().unwrap_or(1);
                Verdict::Pieces(self.product(sku, item, &mut products), quantity)
            }
            (None, None) => {
                match skipped.get(&row).copied().flatten().unwrap_or(Skip::OtherTable) {
                    Skip::ZeroQuantity | Skip::Disabled | Skip::Filtered => Verdict::Skipped,
                    Skip::Remark if is_blank(&sku) => Verdict::Skipped,
                    why => Verdict::Faults(vec![in_row(row, Refusal::LineNotRead(why))]),
                }
            }
        };
        Ok(skus.drain(..).map(verdict).collect())
    }

    /// The product of an `item`, which is one of those `known` if that is equal.
    fn product(
        &self,
        sku: String,
        mut item: Item,
        known: &mut HashMap<(String, Vec<model::Number>), Vec<Arc<Product>>>,
    ) -> Arc<Product> {
        // A reference of the lines is that of the one line which was read.
        let is_of_lines = |header: &str| {
            self.header
                .titles
                .iter()
                .any(|own| header.starts_with(&own.text) && !own.text.is_empty())
        };
        item.references.retain(|header, _| !is_of_lines(header));
        item.value = None;
        let sku = if is_blank(&sku) { item.name.clone() } else { sku };
        let alike = known.entry((sku.clone(), item.size.clone())).or_default();
        alike.iter().find(|other| other.item == item).cloned().unwrap_or_else(|| {
            let product = Arc::new(Product { sku, item });
            alike.push(product.clone());
            product
        })
    }

    /// A `fault` of the first line of a kind, as that of the line in this `row`.
    pub fn moved(&self, fault: &Diagnostic, row: usize) -> Diagnostic {
        match (&fault.place.file, fault.place.column.and_then(|at| self.header.titles.get(at))) {
            (Some(_), _) => fault.clone(),
            (None, Some(title)) => {
                let label = CellPlace::Cell(row, messages::column(title.index, &title.text));
                Diagnostic::at(Place::cell(Some(row), Some(title.index)).told(label), fault.clone())
            }
            (None, None) => in_row(row, fault.clone()),
        }
    }
}
