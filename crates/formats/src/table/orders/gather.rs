//! Which order each line is of, and which kind.

use std::collections::HashSet;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use model::diagnostic::quote;

use super::Order;
use super::parts::Parts;
use crate::table::cells::{CellType, is_blank};
use crate::table::field::Field::{self, Name, Zone};
use crate::table::grid::{Row, numbers};
use crate::table::header::Title;
use crate::table::messages::{Refusal, Warning};
use crate::table::record::unguarded;
use crate::table::report::{Report, in_row};
use crate::words::Concept;

/// A line, by the places of its order and of its kind.
pub(super) struct Line {
    pub order: usize,
    pub kind: usize,
    pub row: usize,
}

impl Parts<'_> {
    /// The orders of these `rows`, as yet without products, and their lines. The first row of each
    /// kind goes to `kinds`.
    pub fn gather(
        &self,
        rows: Vec<Row>,
        kinds: &mut Vec<Row>,
        report: &mut Report,
    ) -> (Vec<Order>, Vec<Line>) {
        let id_of = |row| Some(self.columns.cell(row, Field::Order)).filter(|id| !is_blank(id));
        // Where no number stands twice, each heads its lines.
        let mut ids = HashSet::new();
        let is_headed = rows.iter().filter_map(id_of).all(|id| ids.insert(id));
        drop(ids);
        let headed = rows.iter().skip(1).filter(|row| is_headed && id_of(row).is_none());
        report.warn(Warning::LinesOfOrderAbove(&numbers(headed)));
        let (mut orders, mut keys) = (IndexMap::<String, Order>::new(), IndexSet::new());
        let mut references = References::new(&self.of_order);
        let mut lines: Vec<Line> = Vec::with_capacity(rows.len());
        for mut row in rows {
            let cell = Some(self.columns.cell(&row, Field::Order)).filter(|id| !is_blank(id));
            let above = lines.last().filter(|_| is_headed && cell.is_none()).map(|line| line.order);
            // An error such as `#N/A` is no number, and must not join the lines that share it.
            let is_error = |title: &Title| row.defect(title.index).is_some();
            let cell = cell.filter(|_| !self.columns.get(Field::Order).is_some_and(is_error));
            let at = above.unwrap_or_else(|| {
                let id = cell.map_or_else(|| format!("(row {})", row.number), unguarded);
                let entry = orders.entry(id);
                let at = entry.index();
                entry.or_insert_with(|| Order::of(cell, row.number));
                at
            });
            orders[at].go_to(self.columns.cell(&row, Zone), row.number);
            references.take(&row, &mut orders[at]);
            let (kind, is_new) = keys.insert_full(self.key(&row));
            lines.push(Line { order: at, kind, row: row.number });
            if is_new {
                let names = self.of_order.iter().filter(|title| title.meaning.field == Some(Name));
                names.for_each(|title| _ = row.cells.get_mut(title.index).map(std::mem::take));
                kinds.push(row);
            }
        }
        let finish = |(id, order)| references.finish(Order { id, ..order });
        (orders.into_iter().map(finish).collect(), lines)
    }
}

impl Order {
    /// An order whose number is first given in a `row`, if at all.
    fn of(id: Option<&str>, row: usize) -> Self {
        let is_rounded = |id: &str| {
            id.split_once("E+")
                .is_some_and(|(digits, _)| CellType::of_cell(digits) == CellType::Number)
        };
        let fault = match id {
            None => Some(Refusal::NoOrderNumber),
            Some(id) => is_rounded(id).then(|| Refusal::RoundedOrderNumber(quote(id))),
        };
        Self { faults: Vec::from_iter(fault.map(|fault| in_row(row, fault))), ..Self::default() }
    }

    /// Takes note of the `zone` in one of its rows.
    fn go_to(&mut self, zone: &str, row: usize) {
        match &self.zone {
            _ if is_blank(zone) => {}
            None => self.zone = Some(unguarded(zone)),
            Some(own) if own.to_lowercase() == unguarded(zone).to_lowercase() => {}
            Some(own) => self.faults.push(in_row(row, Refusal::TwoZones(quote(zone), quote(own)))),
        }
    }
}

/// A column that may be a reference of the orders.
struct Reference {
    index: usize,
    header: Arc<str>,
    /// The remarks of an order's lines are joined. Any other column holds until two of them differ in it.
    is_remark: bool,
    holds: bool,
}

struct References(Vec<Reference>);

impl References {
    fn new(titles: &[&Title]) -> Self {
        let reference = |title: &&Title| Reference {
            index: title.index,
            header: Arc::from(&*title.text),
            is_remark: title.has(Concept::Remark),
            holds: true,
        };
        Self(titles.iter().map(reference).collect())
    }

    fn take(&mut self, row: &Row, order: &mut Order) {
        for own in self.0.iter_mut().filter(|own| own.holds && !is_blank(row.cell(own.index))) {
            let text = unguarded(row.cell(own.index));
            match order.references.iter_mut().find(|(header, _)| Arc::ptr_eq(header, &own.header)) {
                Some((_, earlier)) if !own.is_remark => own.holds = *earlier == text,
                Some((_, earlier)) if earlier.contains(&text) => {}
                Some((_, earlier)) => earlier.extend(["; ", &text]),
                None => order.references.push((own.header.clone(), text)),
            }
        }
    }

    fn finish(&self, mut order: Order) -> Order {
        let holds = |header: &Arc<str>| {
            self.0.iter().any(|own| own.holds && Arc::ptr_eq(&own.header, header))
        };
        order.references.retain(|(header, _)| holds(header));
        order
    }
}
