//! Densities and sizes that nothing has.

use model::Unit;
use model::diagnostic::{Argument, Remedy};
use model::job::{Item, Problem};

use super::checker::{Checker, VOLUME_SLACK, measure};
use crate::scale::Scale;
use crate::table::choose::{LEAD, USUAL_DENSITY};
use crate::table::field::Field::*;
use crate::table::grid::Row;
use crate::table::messages::{Clause, Warning};
use crate::table::reading::figure;

/// The least likely density, in kg/m3. Packed foam is denser, and tonnes read as kilograms are not.
const LIGHTEST: f64 = 3.0;
/// In millimetres. No real piece has all its sides under `TINY`, or all of them over `HUGE`.
const TINY: f64 = 5.0;
const HUGE: f64 = 6000.0;
/// No sheet is thicker than this many millimetres.
const THICKEST: f64 = 100.0;
/// No box that is loaded is longer than this many millimetres.
const LONGEST: f64 = 30_000.0;

impl Checker<'_, '_> {
    pub fn check_densities(&mut self) {
        let columns = self.columns;
        let Some(title) = columns.weight() else { return };
        let weighed = |(row, item): &(&Row, Item)| {
            let weight = item.weight?.to_f64();
            (weight > 0.0).then(|| (row.number, weight, measure(item, columns)))
        };
        let weighed: Vec<_> = self.items.iter().filter_map(weighed).collect();
        let (weight, volume) =
            weighed.iter().fold((0.0, 0.0), |sum, row| (sum.0 + row.1, sum.1 + row.2));
        let densities =
            || weighed.iter().map(|&(number, weight, volume)| (number, weight / volume));
        // One light row may be an empty tank, but a whole light list is in another unit.
        let is_light =
            weight / volume < LIGHTEST && densities().all(|(_, own)| own < LEAD / 1000.0);
        let odd: Vec<_> =
            densities().filter(|&(_, own)| is_light || own > LEAD * (1.0 + VOLUME_SLACK)).collect();
        let Some(&(_, first)) = odd.first() else { return };

        let explains =
            |factor: f64| densities().all(|(_, own)| USUAL_DENSITY.contains(&(own * factor)));
        let units = [Unit::Centimetre, Unit::Inch, Unit::Metre]
            .into_iter()
            .filter(|_| self.has_bare_sides());
        let of_size = units
            .filter(|&unit| explains((columns.unit.to_f64() / Scale::of(unit).to_f64()).powi(3)))
            .map(|unit| Remedy::set("unit", unit));
        let is_bare =
            title.meaning.scale.is_none() && self.is_bare(title) && !columns.has(WeightUnit);
        let field = title.meaning.field.unwrap_or(Weight);
        let of_weight = [("g", 0.001), ("t", 1000.0)]
            .into_iter()
            .filter(|&(_, factor)| is_bare && explains(factor))
            .map(|(unit, _)| title.read_in(field, unit));
        let options: Vec<_> = of_size.take(1).chain(of_weight).collect();
        // A puzzle's whole numbers are in no unit at all.
        let is_whole =
            |(_, item): &(&Row, Item)| item.size.iter().all(|side| side.whole().is_some());
        let is_abstract = self.has_bare_sides() && is_bare && self.items.iter().all(is_whole);
        if options.is_empty() && is_abstract && odd.len() == weighed.len() {
            return;
        }
        let remedy = match options.is_empty() {
            true => Clause::CheckUnits,
            false => Clause::WouldExplain(Argument::either(options)),
        };
        let warning = if is_light { Warning::TooLight } else { Warning::TooDense };
        let rows: Vec<_> = odd.iter().map(|&(number, _)| number).collect();
        self.report.warn(warning(&rows, title, figure(first), remedy));
    }

    /// Warns of a thickness that is more likely a side, as a drawing program's bounding boxes have.
    pub fn check_thicknesses(&mut self) {
        let (columns, unit) = (self.columns, self.columns.unit.to_f64());
        let Some(title) = columns.get(Thickness).filter(|_| columns.role.sides == 2) else {
            return;
        };
        let (thick, _) = self.failing(|_, item| {
            let thickness = item.thickness?.to_f64();
            Some(
                thickness * unit <= THICKEST
                    || item.size.iter().all(|side| side.to_f64() >= thickness),
            )
        });
        self.report.warn(Warning::ThicknessOverSide(&thick, title));
    }

    pub fn check_sizes(&mut self) {
        let (columns, unit) = (self.columns, self.columns.unit);
        let sides = |item: &Item| {
            item.size.iter().map(|side| side.to_f64() * unit.to_f64()).collect::<Vec<_>>()
        };
        // Whole numbers without a unit may be a puzzle's or an atlas's, and need none.
        let is_real = columns.has_stated_unit() || unit != Scale::MILLIMETRE;
        let is_tiny =
            self.items.iter().all(|(_, item)| sides(item).iter().all(|&side| side < TINY));
        let is_fine = || {
            self.items.iter().any(|(_, item)| sides(item).iter().any(|side| side.fract() != 0.0))
        };
        let (tiny, _) = self.failing(|_, _| Some(!is_tiny || columns.role.problem == Problem::Fit));
        let (huge, _) = self.failing(|_, item| {
            let sides = Some(item).filter(|_| is_real && columns.role.sides > 1).map(sides)?;
            let is_long = sides.iter().any(|&side| side > LONGEST) && columns.role.is_solid();
            Some(!is_long && sides.iter().any(|&side| side <= HUGE))
        });
        if is_fine() {
            self.report.warn(Warning::TinySizes(&tiny));
        }
        self.report.warn(Warning::HugeSizes(&huge));
    }
}
