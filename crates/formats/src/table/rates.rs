//! A carrier's prices, by billed weight.

use std::cmp::Reverse;

use model::diagnostic::quote;
use model::job::Origin;
use model::{Error, Number};

use super::cells::{CellType, answer, has_digit};
use super::columns::Columns;
use super::field::Field::*;
use super::grid::{Grid, Row, Visibility, numbers};
use super::header::{Choice, SIDES, Title};
use super::messages::{Clause, Note, Refusal, Skip, Warning};
use super::record::{Record, unguarded};
use super::report::{Report, placed};
use super::rows::Rows;
use super::steps::{Steps, make, settle_numbers};
use crate::DecimalMark;
use crate::typed::Notation;
use crate::words::{Concept, means, mentions};

/// The cubic centimetres that are billed as a kilogram, unless a rate says.
const USUAL_DIVISOR: u64 = 5_000;
/// A lower number is in another unit: 139 in3/lb, or 200 kg/m3.
const LEAST_DIVISOR: u64 = 1_000;

/// The postage of a parcel within some limits. Lengths are in the reader's unit.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rate {
    /// The name of its service; it may be empty.
    pub service: String,
    /// The only zone that it serves.
    pub zone: Option<String>,
    /// The greatest billed weight, in kilograms.
    pub up_to: Number,
    /// The postage.
    pub price: Number,
    /// The cubic centimetres that are billed as a kilogram, unless it bills by weight alone.
    pub divisor: Option<Number>,
    /// The longest side.
    pub max_length: Option<Number>,
    /// The most that the longest side and twice the others add up to.
    pub max_girth: Option<Number>,
    /// The row that it was read from.
    #[doc(hidden)]
    pub origin: Origin,
}

impl Default for Rate {
    /// No postage for a parcel of any weight and size.
    fn default() -> Self {
        let (service, zone, max_length, max_girth, origin) = Default::default();
        let (up_to, price, divisor) = (u64::MAX.into(), Number::ZERO, Some(USUAL_DIVISOR.into()));
        Self { service, zone, up_to, price, divisor, max_length, max_girth, origin }
    }
}

pub(super) fn read(
    steps: &mut Steps<Rate>,
    mut grid: Grid,
    choices: &[Choice],
) -> Result<(), Error> {
    let fields = [&[UpTo, Price][..], &[Service, Zone, Divisor, MaxLength, MaxGirth]];
    let is_zone = |cell: &&str| has_digit(cell) && cell.to_lowercase().starts_with("zone");
    if grid.rows.iter().any(|row| row.filled().filter(is_zone).count() > 1) {
        return Err(Refusal::RatesAcross.into());
    }
    let (header, mut columns) = steps.keyed(&mut grid, choices, fields)?;
    let Steps { reading, report, builder, .. } = steps;
    let (mut rows, mut remarks) = (Rows::default(), Vec::new());
    for row in &grid.rows[header.rows.end..] {
        let has_figure = fields[0].iter().any(|&field| has_digit(columns.cell(row, field)));
        if row.visibility == Visibility::Filtered {
            report.warn(Warning::FilteredRows(&[row.number]));
        } else if row.cells.len() > header.width && has_figure {
            report.refuse(Some(row.number), Refusal::stray(row, grid.delimiter.unwrap_or(b',')));
        } else if has_figure || row.filled().count() > 1 {
            rows.data.push(row);
        } else {
            remarks.push(row);
        }
    }
    report.skipped.extend(placed(None, Note::RowsSkipped(&numbers(remarks), Skip::Heading)));
    for title in header.titles.iter().filter(|title| !columns.accounts_for(title.index)) {
        if may_change_price(title) && limits_size(title) {
            report.refuse(None, Refusal::UnknownLimit(title));
        } else if may_change_price(title) {
            report.warn(Warning::UnusedColumn(title, Clause::MayChangePostage));
        }
    }
    settle_numbers(&mut columns, &rows.data, &grid, report);
    reading.rows = make(&reading.file, &rows, &header.titles, &columns, builder, report);
    if reading.rows.is_empty() && report.errors.is_empty() {
        report.refuse(None, Refusal::EmptyList(Vec::new()));
    }
    check(&reading.rows, &rows.data, &columns, report);
    Ok(())
}

/// Looks for the slips that would change prices unseen.
fn check(rates: &[Rate], rows: &[&Row], columns: &Columns, report: &mut Report) {
    let row = |rate: &Rate| rate.origin.0.as_ref().map_or(0, |(_, row)| *row);
    if rates.iter().any(|rate| !rate.service.is_empty()) {
        let nameless = rates.iter().filter(|rate| rate.service.is_empty());
        nameless.for_each(|rate| report.refuse(Some(row(rate)), Refusal::NoService));
    }
    let weights = || rates.iter().map(|rate| rate.up_to);
    let is_bare = |title: &&Title| {
        let has_unit = |row: &&Row| row.cell(title.index).contains(char::is_alphabetic);
        title.meaning.scale.is_none() && !rows.iter().any(has_unit)
    };
    let (least, most) = (weights().min(), weights().max());
    if least >= Some(100.into()) && most >= Some(1_000.into()) && least < most {
        let title = columns.get(UpTo).filter(is_bare);
        title.into_iter().for_each(|title| report.refuse(None, Refusal::RatesInGrams(title)));
    }
    // From the heaviest step of a service down, no price should rise.
    let terms = |own: &Rate| {
        (own.service.clone(), own.zone.clone(), own.divisor, own.max_length, own.max_girth)
    };
    let mut steps: Vec<_> = rates.iter().collect();
    steps.sort_by_cached_key(|own| (terms(own), own.up_to, Reverse(own.price)));
    for pair in steps.windows(2) {
        if pair[0].price > pair[1].price && terms(pair[0]) == terms(pair[1]) {
            report.warn_in(Some(row(pair[0])), Warning::IdleStep(row(pair[0]), row(pair[1])));
        }
    }
}

fn limits_size(title: &Title) -> bool {
    title.has_any(SIDES) || title.has(Concept::Size) || title.cell_type == CellType::Size
}

/// Whether a column that is not read has figures, other than where each step of weight begins.
fn may_change_price(title: &Title) -> bool {
    let has_figures = !matches!(title.cell_type, CellType::Text | CellType::Empty);
    has_figures && !title.is_chosen && !mentions(&title.text, &[Concept::From])
}

pub(super) fn rate(record: &mut Record, origin: Origin) -> Rate {
    let (columns, row): (_, &Row) = (record.columns, record.row);
    let [up_to, price] = [UpTo, Price].map(|field| {
        let title = columns.get(field)?;
        let number = record.number_in(title);
        match (record.cell(title), number) {
            (None, _) => record.fault(title, Refusal::MissingCell(field)),
            (_, Some(own)) if field == UpTo && own == Number::ZERO => {
                record.fault(title, Refusal::NothingUpTo)
            }
            _ => {}
        }
        number
    });
    let names = columns.all(Service).map(|title| unguarded(row.cell(title.index)));
    Rate {
        service: names.collect::<Vec<_>>().join(" ").trim().into(),
        zone: record.text(Zone),
        up_to: up_to.unwrap_or(Number::ZERO),
        price: price.unwrap_or(Number::ZERO),
        divisor: divisor(record),
        max_length: record.number(MaxLength),
        max_girth: record.number(MaxGirth),
        origin,
    }
}

fn divisor(record: &mut Record) -> Option<Number> {
    let title = record.columns.get(Divisor);
    let Some((title, cell)) = title.and_then(|title| Some((title, record.cell(title)?))) else {
        return Rate::default().divisor;
    };
    if !has_digit(cell) && (means(cell, Concept::Free) || answer(cell) == Some(false)) {
        return None;
    }
    // A cubic inch to the pound is 16.387064 cm3 to 0.45359237 kg.
    let is_imperial = mentions(&title.text, &[Concept::CubicInch]);
    let unit = if is_imperial { Number::ratio(1_638_706_400, 45_359_237) } else { Number::ONE };
    let read = |mark| Notation { mark: Some(mark), ..record.notation(title) }.number(cell).ok();
    // Of 5.000 and 5,000 only one reading is a divisor.
    let readings = [DecimalMark::Point, DecimalMark::Comma].map(|mark| read(mark)?.times(unit));
    let divisor = readings.into_iter().flatten().find(|&own| own >= LEAST_DIVISOR.into());
    if divisor.is_none() {
        record.fault(title, Refusal::OddDivisor(quote(cell)));
    }
    divisor
}
