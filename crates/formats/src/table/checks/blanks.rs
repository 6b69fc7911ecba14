//! Blank cells and bare numbers, whose defaults their writer may not expect.

use crate::scale::{Dimension, Scale};
use crate::table::cells::is_blank;
use crate::table::columns::Columns;
use crate::table::field::Field::{self, *};
use crate::table::grid::Row;
use crate::table::messages::Warning;
use crate::table::report::Report;
use crate::typed::split_unit;
use crate::words::means;

/// Says where a blank cell takes a default that its writer may not expect.
pub(in crate::table) fn warn_of_blanks(data: &[&Row], columns: &Columns, report: &mut Report) {
    let measure = ["the length", "the area", "the volume"][columns.role.sides - 1];
    let count =
        if columns.role.is_items() { [Quantity, CartonNumbers, Pieces].as_slice() } else { &[] };
    let defaults: [(&[Field], _); 4] =
        [(count, "1"), (&[Weight, TotalWeight], "0"), (&[Value], measure), (&[Cost], measure)];
    for (fields, default) in defaults {
        let titles = || fields.iter().flat_map(|&field| columns.all(field));
        let Some(title) = titles().next() else { continue };
        let blank = data.iter().filter(|row| titles().all(|title| is_blank(row.cell(title.index))));
        let blank: Vec<_> = blank.map(|row| row.number).collect();
        if blank.len() < data.len() || fields == count {
            report.warn(Warning::BlankCells(&blank, title, fields[0], default));
        }
    }
    if let Some(title) = columns.get(PerCarton).filter(|_| columns.has(Pieces)) {
        let blank: Vec<_> = data
            .iter()
            .filter(|row| is_blank(row.cell(title.index)))
            .map(|row| row.number)
            .collect();
        report.warn(Warning::BlankPack(&blank, title));
    }
    if let Some(title) = columns.count() {
        let merged: Vec<_> =
            data.iter().filter(|row| row.is_merged(title.index)).map(|row| row.number).collect();
        report.warn(Warning::MergedCount(&merged, title));
    }
}

/// Says where a side has no unit while other cells have one that is not the job's.
pub(in crate::table) fn warn_of_bare_numbers(
    data: &[&Row],
    columns: &Columns,
    report: &mut Report,
) {
    let unlabelled: Vec<_> = columns.sides().filter(|side| side.meaning.scale.is_none()).collect();
    let any = |row: &Row, is: &dyn Fn(&str) -> bool| {
        unlabelled.iter().any(|side| is(row.cell(side.index)))
    };
    let is_bare = |cell: &str| cell.ends_with(|c: char| c.is_ascii_digit());
    let is_foreign = |cell: &str| {
        !is_bare(cell)
            && Scale::named(split_unit(cell).1, Dimension::Length)
                .is_some_and(|own| own != columns.unit)
    };
    let has_own = |row: &Row| {
        columns
            .get(Unit)
            .is_some_and(|unit| Scale::named(row.cell(unit.index), Dimension::Length).is_some())
    };
    let is_other = |row: &&Row| {
        any(row, &is_foreign)
            || (!unlabelled.is_empty()
                && has_own(row)
                && !columns
                    .get(Unit)
                    .is_some_and(|unit| means(row.cell(unit.index), columns.unit.concept)))
    };
    if data.iter().any(is_other) {
        let bare: Vec<_> = data
            .iter()
            .filter(|row| any(row, &is_bare) && !has_own(row))
            .map(|row| row.number)
            .collect();
        let unit = Some(columns.unit.symbol).filter(|&unit| unit != "in").unwrap_or("inches");
        report.warn(Warning::SideWithoutUnit(&bare, unit));
    }
}
