//! The lines of a day's orders.
//!
//! A day has many lines and few kinds of line. So one line of each kind is read as a row of a list of
//! items, and what is made of it holds for the others.

mod gather;
mod kinds;
mod parts;

use std::sync::Arc;

use model::job::Item;
use model::{Diagnostic, Error};

use self::gather::Line;
use self::kinds::Verdict;
use self::parts::Parts;
use super::field::Field::{self, Zone};
use super::grid::{Grid, numbers};
use super::header::{Choice, Title};
use super::messages::{Note, Refusal, Skip};
use super::products::row_of;
use super::report::placed;
use super::steps::Steps;

/// What one customer gets.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Order {
    /// Its number, as it is written.
    pub id: String,
    /// Where it goes.
    pub zone: Option<String>,
    /// Its products by their SKUs, each with its quantity. Orders share their equal products.
    pub lines: Vec<(Arc<Product>, u64)>,
    /// The columns that have one text for each order, such as the customer: each header and its cell.
    pub references: Vec<(Arc<str>, String)>,
    /// What is wrong with those of its lines that are not in `lines`.
    pub faults: Vec<Diagnostic>,
}

/// What a line of an order asks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Product {
    /// Its SKU or, in a list without any, its name.
    pub sku: String,
    /// One piece of it.
    pub item: Item,
}

pub(super) fn read(
    steps: &mut Steps<Item>,
    mut grid: Grid,
    choices: &[Choice],
) -> Result<Vec<Order>, Error> {
    let (header, columns) = steps.keyed(&mut grid, choices, [&[Field::Order], &[Zone]])?;
    if steps.products.is_none() && !header.titles.iter().any(Title::is_side) {
        return Err(Refusal::NoProducts.into());
    }
    let parts = Parts::new(&header, &columns, steps.products.is_some());
    let (rows, others): (Vec<_>, Vec<_>) =
        grid.rows.split_off(header.rows.end).into_iter().partition(|row| parts.is_line(row));
    let others = numbers(&others);
    steps.report.skipped.extend(placed(None, Note::RowsSkipped(&others, Skip::NoLine)));
    let (mut orders, lines) = parts.gather(rows, &mut grid.rows, &mut steps.report);
    let verdicts = parts.judge(steps, grid, choices)?;
    for Line { order, kind, row } in lines {
        let order = &mut orders[order];
        match &verdicts[kind] {
            Verdict::Pieces(product, quantity) => order.lines.push((product.clone(), *quantity)),
            Verdict::Skipped => {}
            Verdict::Faults(faults) => {
                order.faults.extend(faults.iter().map(|fault| parts.moved(fault, row)));
            }
        }
    }
    orders.retain(|order| !order.lines.is_empty() || !order.faults.is_empty());
    orders.iter_mut().for_each(|order| order.tidy(&steps.reading.file));
    if orders.is_empty() {
        return Err(Refusal::EmptyList(steps.report.skipped.clone()).into());
    }
    Ok(orders)
}

impl Order {
    /// Gives each product one line, in an order that does not depend on the file's.
    fn tidy(&mut self, file: &str) {
        self.lines.sort_by(|(a, _), (b, _)| {
            (&a.sku, &a.item.size, row_of(&a.item)).cmp(&(&b.sku, &b.item.size, row_of(&b.item)))
        });
        self.lines.dedup_by(|(product, more), (earlier, quantity)| {
            let is_same = Arc::ptr_eq(product, earlier);
            *quantity = quantity.saturating_add(if is_same { *more } else { 0 });
            is_same
        });
        self.lines.shrink_to_fit();
        self.faults = self.faults.drain(..).map(|fault| fault.in_file(file)).collect();
    }
}
