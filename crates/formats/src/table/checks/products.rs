//! Each row against its own volume, weight and counts.

use model::Unit;

use super::checker::{Checker, SUM_SLACK, VOLUME_SLACK, count, measure};
use crate::scale::Scale;
use crate::table::choose::PACKAGING;
use crate::table::field::Field::*;
use crate::table::header::Title;
use crate::table::messages::{Refusal, Warning};
use crate::words::Concept;

impl Checker<'_, '_> {
    /// Compares the sizes with a column of volumes or areas, and says whether it bears them out.
    pub fn check_measure(&mut self, title: &Title) -> bool {
        let field = title.meaning.field.unwrap_or(Volume);
        // The rows whose figure is that of neither one piece nor all, were each side `factor` times as long.
        let failing = |factor: f64| {
            self.failing(|record, item| {
                let stated = record.amount(title).filter(|_| !record.row.is_merged(title.index))?;
                let one = measure(item, self.columns) * factor.powi(item.size.len() as i32);
                let rounding = record.rounding(title);
                let is_near =
                    |own: f64, rounding| (stated - own).abs() <= VOLUME_SLACK * own + rounding;
                // A total is often the count times a rounded figure.
                let is_all = is_near(
                    one * count(item),
                    rounding * count(item).min(stated / rounding / 2.0).max(1.0),
                );
                (stated > 0.0).then(|| is_near(one, rounding) || is_all)
            })
        };
        let (wrong, judged) = failing(1.0);
        if wrong.is_empty() {
            return judged > 0;
        }
        let side =
            self.columns.sides().find_map(|side| side.meaning.scale).unwrap_or(self.columns.unit);
        let units = [Unit::Millimetre, Unit::Centimetre, Unit::Metre, Unit::Inch];
        let explains =
            |unit: &Unit| 4 * failing(Scale::of(*unit).to_f64() / side.to_f64()).0.len() <= judged;
        let meant = units.into_iter().filter(|_| 2 * wrong.len() > judged).find(explains);

        let is_bare = self.has_bare_sides();
        let is_freight =
            title.meaning.scale.is_some_and(|scale| ["m3", "ft3"].contains(&scale.symbol));
        match meant {
            Some(unit) if is_bare || title.meaning.scale.is_some() => {
                let refusal =
                    if is_bare { Refusal::SizesInOtherUnit } else { Refusal::WrongStatedUnit };
                self.report.refuse(None, refusal(title, field, unit, side));
            }
            // A volume in litres, or in no unit, may be that of the contents.
            _ if is_freight => self.report.warn(Warning::VolumeDiffers(&wrong, title)),
            _ => {}
        }
        false
    }

    /// Compares the weight of one box with that of its row.
    pub fn check_weights(&mut self) {
        let columns = self.columns;
        let Some(used) = columns.weight() else { return };
        for title in columns.checks(TotalWeight).chain(columns.checks(Weight)) {
            let is_alike = [Concept::Gross, Concept::Net]
                .iter()
                .all(|&kind| title.has(kind) == used.has(kind));
            let is_total = title.meaning.field == Some(TotalWeight);
            if title.has(Concept::Net) != used.has(Concept::Net) {
                continue;
            }
            let (wrong, _) = self.failing(|record, item| {
                let times = if is_total { count(item) } else { 1.0 };
                let (stated, own) = (record.amount(title)?, item.weight?.to_f64() * times);
                let slack =
                    SUM_SLACK * own + record.rounding(title) + record.rounding(used) * times;
                let is_right = (stated - own).abs() <= slack
                    || (!is_alike && PACKAGING.contains(&(stated / own)));
                (stated > 0.0 && !record.row.is_merged(title.index)).then_some(is_right)
            });
            self.report.warn(Warning::WeightsDiffer(&wrong, title, used));
        }
    }

    /// Compares the count of cartons with their numbers, and with their pieces.
    pub fn check_counts(&mut self) {
        let columns = self.columns;
        let Some(used) = columns.count() else { return };
        if let Some(title) = columns.checks(CartonNumbers).next() {
            let (wrong, _) = self.failing(|record, item| {
                Some(record.span(columns.checks(CartonNumbers))? as f64 == count(item))
            });
            self.report.warn(Warning::NumbersDiffer(&wrong, title, used));
        }
        let pack = columns.checks(PerCarton).chain(columns.get(PerCarton)).next();
        if let Some((pieces, pack)) = columns.checks(Pieces).next().zip(pack) {
            let (wrong, _) = self.failing(|record, item| {
                let (pieces, pack) = (record.amount(pieces)?, record.amount(pack)?);
                Some(
                    (pieces / pack).ceil() == count(item)
                        || pieces == count(item)
                        || record.row.is_merged(used.index),
                )
            });
            self.report.warn(Warning::PiecesDiffer(&wrong, pieces, pack, used));
        }
    }
}
