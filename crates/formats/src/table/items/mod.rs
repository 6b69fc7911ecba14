//! What is done with a list of items once each row is read.

mod materials;
mod pallets;
mod remarks;
mod runs;

use model::Number;
use model::job::Item;

use super::checks;
use super::columns::Columns;
use super::field::Field;
use super::grid::Row;
use super::header::Title;
use super::references;
use super::report::Report;
use super::rows::{Listed, Rows};

pub(super) fn finish(
    items: &mut Listed,
    rows: &Rows,
    titles: &[Title],
    columns: &Columns,
    report: &mut Report,
) {
    if columns.role.has(Field::Material) {
        materials::settle(items, rows, columns, report);
    }
    if let Some(title) = columns.get(Field::TotalWeight).filter(|_| !columns.has(Field::Weight)) {
        items.chunk_by_mut(|_, (row, _)| row.is_merged(title.index)).for_each(share_weight);
    }
    let kept = items.iter_mut().map(|(row, item)| (*row, &mut item.name, &mut item.references));
    references::attach(kept.collect(), titles, columns);
    let texts = remarks::free_texts(titles, columns);
    runs::label(items, &texts, columns, report);
    remarks::follow(items, &texts, columns, report);
    if columns.role.is_solid() {
        pallets::stand_pallets(items, &rows.remarks, columns, report);
    }
    remarks::warn_of_lines(&rows.remarks, items, columns, report);
    remarks::warn_of_counts(&rows.remarks, items, columns, report);
    checks::check(items, rows, columns, report);
}

/// Shares a total weight that is merged over several rows among all their boxes.
fn share_weight(items: &mut [(&Row, Item)]) {
    let count = |item: &Item| item.quantity.unwrap_or(1);
    let [(_, first), _, ..] = &*items else { return };
    let boxes = items.iter().fold(0u64, |sum, (_, item)| sum.saturating_add(count(item)));
    let each = first
        .weight
        .and_then(|weight| weight.times(count(first).into())?.over(Number::from(boxes)));
    items.iter_mut().for_each(|(_, item)| item.weight = each);
}
