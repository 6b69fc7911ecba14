//! What a list counts and measures, by its words and by its arithmetic.

use super::chooser::{Chooser, is_near};
use crate::table::field::Field::*;
use crate::table::header::{HOLDERS, Title};
use crate::table::record::Record;
use crate::typed::split_unit;
use crate::words::{Concept, Sense, senses};

/// How far a count may be from the one that rounded volumes or weights imply.
const AGREEMENT: f64 = 0.15;

/// The level of packaging that a count counts, or that a size measures.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Level {
    Pallet,
    Box,
    Piece,
    Unsaid,
}

impl Level {
    pub fn of(sense: Sense) -> Self {
        use Concept::*;
        match sense {
            _ if sense.has(Pallet) => Self::Pallet,
            _ if sense.has_any(HOLDERS) && !sense.has(Inner) => Self::Box,
            _ if sense.has_any(&[Piece, Pieces, Goods, Inner]) => Self::Piece,
            _ if sense.has_any(&[Outer, Packing]) => Self::Box,
            _ => Self::Unsaid,
        }
    }
}

impl Chooser<'_> {
    /// What the sides are those of.
    pub fn measured(&self) -> Level {
        self.columns.sides().next().map_or(Level::Unsaid, |side| Level::of(side.meaning.sense))
    }

    /// What a column counts, by its header or else by the word in or beside all its cells.
    pub fn counted(&self, title: &Title) -> Level {
        let unit = self.titled(Unit).next();
        let of_row = |record: Record| {
            let own = split_unit(record.row.cell(title.index)).1;
            let word =
                unit.and_then(|unit| record.cell(unit)).filter(|_| own.is_empty()).unwrap_or(own);
            let mut levels = senses(word).iter().map(|&sense| Level::of(sense));
            levels.find(|&level| level != Level::Unsaid).unwrap_or(Level::Unsaid)
        };
        let mut said = self.sample().map(of_row);
        match (Level::of(title.meaning.sense), said.next()) {
            (Level::Unsaid, Some(first)) if said.all(|other| other == first) => first,
            (level, _) => level,
        }
    }

    /// The counts of boxes that a row's volume and weights imply, each with whether it is surely a
    /// total that implies it.
    pub fn implied_counts(&self, record: &mut Record) -> Vec<(f64, bool)> {
        let measure = record.measure();
        let volumes = self.titled(Volume).filter(|volume| volume.meaning.scale.is_some());
        let by_volume =
            volumes.filter_map(|t| Some((record.amount(t)? / measure?, t.has(Concept::Total))));
        let pairs = self.titled(Weight).filter(|each| each.has_any(HOLDERS)).flat_map(|each| {
            let is_alike = move |total: &&Title| total.has(Concept::Net) == each.has(Concept::Net);
            self.titled(TotalWeight).filter(is_alike).map(move |total| (each, total))
        });
        let by_weight = pairs
            .filter_map(|(each, total)| Some((record.amount(total)? / record.amount(each)?, true)));
        by_volume.chain(by_weight).collect()
    }

    /// Whether the volumes or weights are those of `count` boxes.
    pub fn is_implied(&self, count: impl Fn(&mut Record) -> Option<f64>) -> bool {
        let mut is_telling = false;
        let is_borne_out = self.most(|record| {
            let count = count(record)?;
            let mut implied = self.implied_counts(record).into_iter();
            let near = implied.find(|&(implied, _)| is_near(implied, count, AGREEMENT));
            is_telling |= near.is_some_and(|(_, is_total)| is_total || count > 1.0);
            Some(near.is_some())
        });
        is_borne_out && is_telling
    }
}
