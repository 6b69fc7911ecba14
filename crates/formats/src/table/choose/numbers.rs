//! Boxes that are counted by their numbers, such as `1-20`.

use std::collections::HashMap;

use super::chooser::Chooser;
use super::levels::Level;
use crate::table::cells::{CellType, carton_range};
use crate::table::field::Field::*;
use crate::table::header::{HOLDERS, Title};
use crate::table::messages::Warning;
use crate::table::record::Record;
use crate::words::Concept;

impl Chooser<'_> {
    /// The column of the `measured` things' numbers, or those of their first and last.
    pub fn ranges(&self, measured: Level, is_last_resort: bool) -> Vec<Title> {
        let mut ranges = self.candidates(CartonNumbers);
        ranges.retain(|range| {
            let is_other = range.has(Concept::Pallet) != (measured == Level::Pallet);
            let is_numbered =
                || self.most(|record| Some(carton_range(record.cell(range)?).is_some()));
            let is_own = !is_other || (is_last_resort && measured == Level::Unsaid);
            range.is_chosen || (is_own && (range.cell_type != CellType::Text || is_numbered()))
        });
        let end = |concept| ranges.iter().find(|range| range.has(concept)).cloned();
        let ranges: Vec<_> = match end(Concept::From).zip(end(Concept::To)) {
            Some((first, last)) => vec![first, last],
            None => {
                ranges.iter().max_by_key(|range| range.cell_type).into_iter().cloned().collect()
            }
        };
        // Without a word for cartons, `100-200` may be any code, unless each range follows the last.
        let numbers = || {
            self.sample().filter_map(|record| {
                let mut ends = ranges.iter().filter_map(|range| carton_range(record.cell(range)?));
                ends.next().map(|(first, last)| (first, ends.next().map_or(last, |(_, last)| last)))
            })
        };
        let follows =
            numbers().zip(numbers().skip(1)).all(|(a, b)| b.0.checked_sub(a.1) == Some(1));
        let is_run = follows && numbers().next().is_some_and(|(first, _)| first == 1);
        if is_run || ranges.iter().any(|range| range.is_chosen || range.has_any(HOLDERS)) {
            ranges
        } else {
            Vec::new()
        }
    }

    /// Takes carton numbers such as `1-20`, unless the `count` says the same.
    pub fn take_ranges(&mut self, ranges: Vec<Title>, count: Option<Title>, pack: Option<Title>) {
        let span = |record: &mut Record| record.span(ranges.iter()).map(|span| span as f64);
        let is_same = |count: &Title| {
            self.share(|record| Some(record.amount(count)? == span(record)?))
                .is_some_and(|share| share >= 0.5)
        };
        if let Some(count) = count.clone().filter(is_same) {
            self.take(Quantity, count);
            return ranges.into_iter().for_each(|range| self.check(CartonNumbers, range));
        }
        if let Some(count) = count {
            let is_more = self.all(|record| Some(record.amount(&count)? >= span(record)?));
            if !is_more && pack.is_none() {
                self.warn(Warning::CountedByNumbers(&count, &ranges[0]));
            }
            self.check(Pieces, count);
        }
        pack.into_iter().for_each(|pack| self.check(PerCarton, pack));
        ranges.into_iter().for_each(|range| self.take(CartonNumbers, range));
    }

    /// The column that gives each row's one box or pallet its number, if `counts` are its contents.
    pub fn numbered_rows(&self, counts: &[Title], measured: Level) -> Option<Title> {
        let is_several = |count: &Title| self.any(|record| Some(record.amount(count)? > 1.0));
        let is_of_sizes = |count: &Title| is_several(count) && self.is_implied(|r| r.amount(count));
        let holds = |numbers: &Title, count: &Title| match self.counted(count) {
            Level::Pallet => false,
            Level::Box => {
                numbers.has_any(&[Concept::Pallet, Concept::Crate]) && !count.has(Concept::Crate)
            }
            Level::Piece => true,
            // A `Box no.` beside a `Qty` may only number the kinds of box.
            Level::Unsaid => !numbers.has(Concept::Package),
        };
        let is_measured = |numbers: &Title| match (measured, Level::of(numbers.meaning.sense)) {
            (Level::Unsaid, _) if numbers.has_any(&[Concept::Pallet, Concept::Crate]) => {
                self.most(|record| Some(self.columns.is_pallet_sized(&record.size().0)))
            }
            (Level::Box, _) if numbers.has(Concept::Crate) => {
                self.columns.sides().all(|side| side.has(Concept::Crate))
            }
            (measured, numbered) => measured == Level::Unsaid || measured == numbered,
        };
        let has_one_size_each = |numbers: &Title| {
            let mut sizes = HashMap::new();
            self.all(|record| {
                let number = record.cell(numbers).and_then(carton_range).filter(|(a, b)| a == b);
                let size = record.size().0;
                Some(number.is_some() && *sizes.entry(number).or_insert(size.clone()) == size)
            })
        };
        let is_open = counts.iter().any(is_several) && !counts.iter().any(is_of_sizes);
        self.candidates(CartonNumbers).into_iter().filter(|_| is_open).find(|numbers| {
            numbers.has(Concept::Number)
                && counts.iter().all(|count| holds(numbers, count))
                && is_measured(numbers)
                && has_one_size_each(numbers)
        })
    }
}
