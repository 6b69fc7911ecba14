//! What would spoil a part unnoticed: a band in the wrong unit, or a sheet's grain across it.

use model::diagnostic::quote;
use model::job::Stock;

use crate::scale::Scale;
use crate::table::band;
use crate::table::columns::Columns;
use crate::table::field::Field;
use crate::table::grid::Row;
use crate::table::header::Title;
use crate::table::messages::{Refusal, Warning};
use crate::table::record::Record;
use crate::table::report::Report;
use crate::words::{Concept, key, mentions};

/// In millimetres, the thickest band that is believed without a unit: in a list in another unit,
/// and where the unit is in no doubt.
const THICKEST_IN_DOUBT: f64 = 3.0;
const THICKEST_USUAL: f64 = 5.0;

/// Checks the thicknesses that are to be deducted and have no unit of their own.
pub fn bands(data: &[&Row], columns: &Columns, report: &mut Report) {
    for edge in Field::EDGES {
        let mut thick = Vec::new();
        for row in data {
            let mut record = Record::new(row, columns);
            let Some((title, cell, unit, millimetres)) = bare(&record, edge) else { continue };
            // Nobody writes millimetres as a fraction.
            let is_sure = unit == Scale::MILLIMETRE || (unit.is_imperial() && cell.contains('/'));
            if !is_sure && millimetres > THICKEST_IN_DOUBT {
                record.fault(title, Refusal::BandNeedsUnit(quote(cell), unit.symbol));
                report.errors.append(&mut record.faults);
            } else if millimetres > THICKEST_USUAL {
                thick.push((row.number, title, cell));
            }
        }
        if let Some(&(_, title, cell)) = thick.first() {
            let rows: Vec<_> = thick.iter().map(|own| own.0).collect();
            report.warn(Warning::ThickBand(&rows, title, quote(cell)));
        }
    }
}

/// The cell that gives the thickness on an `edge` in the unit of the list, with that unit and the
/// millimetres that it comes to. They are infinite if it is too great to be read as a thickness.
fn bare<'a>(record: &Record<'a>, edge: Field) -> Option<(&'a Title, &'a str, Scale, f64)> {
    let columns = record.columns;
    let (unit, _) = record.notation(columns.sides().next()?).scales?;
    let (title, cell) =
        columns.all(edge).filter_map(|own| Some((own, record.cell(own)?))).last()?;
    let thickness = |bare| {
        let scales = (title.meaning.scale.unwrap_or(bare), Scale::MILLIMETRE);
        band::read(cell, scales, columns.marked.contains(&title.index))?.thickness
    };
    let other =
        if unit == Scale::MILLIMETRE { Scale::of(model::Unit::Inch) } else { Scale::MILLIMETRE };
    let own = thickness(unit);
    let millimetres = own.map_or(f64::INFINITY, |own| own.to_f64());
    (own != thickness(other) && (own.is_some() || other == Scale::MILLIMETRE)).then_some((
        title,
        cell,
        unit,
        millimetres,
    ))
}

/// Warns of sheets whose grain is said to run along their width.
pub fn sheet_grain(
    stock: &[(&Row, Stock)],
    titles: &[Title],
    columns: &Columns,
    report: &mut Report,
) {
    let is_grain = |title: &&Title| {
        !columns.accounts_for(title.index) && mentions(&title.text, &[Concept::Grain])
    };
    for title in titles.iter().filter(|_| columns.role.sides == 2).filter(is_grain) {
        let is_across = |row: &&Row| {
            let cell = row.cell(title.index);
            key(cell) == "w" || mentions(cell, &[Concept::Width, Concept::Across])
        };
        let rows = stock.iter().map(|own| own.0).filter(is_across).map(|row| row.number);
        report.warn(Warning::SheetGrainAcross(&Vec::from_iter(rows), title));
    }
}
