//! What a list of parts is given before it is cut: its trims, a saw's kerf, and the way of the grain.

use model::diagnostic::{Place, quote};
use model::job::{Edge, Item, Problem};
use model::{Error, Job, Number, Unit};

use super::Values;
use crate::Order;
use crate::diagnostics::{BadOption, Note, Warning};

/// Gives `job` each value of `trim`.
pub fn set_trims(values: &Values, job: &mut Job) -> Result<(), Error> {
    for (edge, trim) in values.all::<(Option<Edge>, Number)>("trim") {
        if job.trim_mut(edge).replace(trim).is_some() {
            return Err(Error::at(Place::option("trim"), BadOption::GivenTwice));
        }
    }
    Ok(())
}

/// Gives a job without a kerf the usual one. A kerf out of all proportion points to a wrong unit.
pub fn settle_kerf(Order { job, warnings, states_unit, .. }: &mut Order) {
    /// In millimetres.
    const WIDEST: f64 = 25.0;
    let unit = job.unit.unwrap_or_default();
    let doubt = if let Some(kerf) = job.kerf {
        let is_wide = kerf.to_f64() * unit.millimetres().to_f64() > WIDEST;
        is_wide.then_some(Warning::WideKerf(kerf, unit))
    } else {
        job.kerf = usual_kerf(job);
        let longest = job.stock.iter().flat_map(|stock| &stock.size).max().copied();
        let is_short =
            |side: &Number| job.kerf.is_some_and(|kerf| 100.0 * kerf.to_f64() > side.to_f64());
        longest.filter(|side| !*states_unit && is_short(side)).map(Warning::UnitDoubted)
    };
    warnings.extend(doubt.map(Into::into));
}

/// The kerf of a usual blade, unless the job is for a knife or a router: 1/8 in for a job whose unit
/// or all of whose sizes are inches, and otherwise 3.2 mm.
pub fn usual_kerf(job: &Job) -> Option<Number> {
    let unit = job.unit.unwrap_or_default();
    // An inch is 127/5 mm.
    let is_of_inches = |side: &Number| {
        side.times(unit.millimetres()).is_some_and(|side| side.numerator().is_multiple_of(127))
    };
    let bought = job.stock.iter().filter(|stock| !stock.is_offcut()).map(|stock| &stock.size);
    let mut sides = job.items.iter().map(|item| &item.size).chain(bought).flatten();
    let kerf = match unit == Unit::Inch || sides.all(is_of_inches) {
        true => Unit::Inch.convert(Number::ratio(1, 8), unit),
        false => Unit::Millimetre.convert(Number::ratio(32, 10), unit),
    };
    kerf.filter(|_| matches!(job.problem, Problem::Cut | Problem::Bars) && !job.is_on_roll())
}

/// Turns those of the first `sheets` that are wider than long, with their defects, since a sheet's
/// grain runs the long way.
pub fn turn_to_the_grain(Order { job, notes, .. }: &mut Order, sheets: usize) {
    for sheet in job.stock.iter_mut().take(sheets) {
        if matches!(sheet.size[..], [length, width] if length < width) {
            sheet.size.reverse();
            for region in &mut sheet.blocked {
                region.position.reverse();
                region.size.reverse();
            }
            let unit = job.unit.unwrap_or_default();
            notes.push(Note::GrainAlongLongerSide(sheet.size[0], unit).into());
        }
    }
}

/// A table's sheets keep their axes, though a new one's grain seldom runs the short way.
pub fn warn_of_short_grain(Order { job, warnings, .. }: &mut Order) {
    for sheet in job.stock.iter().filter(|sheet| !sheet.is_offcut()) {
        let is_grained = |item: &Item| {
            let is_other = |own: &String| {
                item.material.as_ref().is_some_and(|name| !name.eq_ignore_ascii_case(own))
            };
            item.rotate == Some(false) && !sheet.material.as_ref().is_some_and(is_other)
        };
        if matches!(sheet.size[..], [length, width] if length < width)
            && job.items.iter().any(is_grained)
        {
            warnings.push(sheet.fault(Warning::GrainAlongShorterSide));
        }
    }
}

pub fn warn_of_no_bands(Order { job, warnings, .. }: &mut Order) {
    if job.deduct_edging == Some(true) && job.items.iter().all(|item| item.bands() == [None; 4]) {
        warnings.push(Warning::NoBands.into());
    }
}

/// A label that no other row has may be a slip, or may be meant for the pieces of its one row.
pub fn warn_of_lone_matches(Order { job, warnings, .. }: &mut Order) {
    for (item, place) in job.items.iter().zip(job.places_in_runs()) {
        let lone = item.r#match.as_deref().filter(|_| place.is_none());
        warnings.extend(lone.map(|label| item.fault(Warning::LoneMatch(quote(label)))));
    }
}
