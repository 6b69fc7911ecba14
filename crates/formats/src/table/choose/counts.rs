//! What counts the boxes, among cartons, pieces, pieces to a carton, and carton numbers.

use model::diagnostic::{Argument, quote};

use super::chooser::{Chooser, is_near};
use super::levels::Level;
use crate::table::cells::CellType;
use crate::table::field::Field::*;
use crate::table::header::{HOLDERS, Title};
use crate::table::messages::{Clause, Refusal, Warning};
use crate::table::record::Record;
use crate::words::{Concept, means, senses};

/// Whether columns of carton numbers give a first and a last.
fn has_spans(ranges: &[Title]) -> bool {
    ranges.len() > 1 || ranges.iter().any(|range| range.cell_type == CellType::Range)
}

impl Chooser<'_> {
    pub fn choose_count(&mut self) {
        let mut counts = self.candidates(Quantity);
        // Beside another count, an amount is money and stock is what the warehouse has.
        if counts.iter().any(|count| !count.has(Concept::Weak)) {
            counts.retain(|count| !count.has(Concept::Weak));
        }
        // Beside the count for one cabinet, the total is what is wanted.
        let is_total = |count: &Title| count.has(Concept::Total);
        if !self.role.is_solid()
            && counts.iter().any(|count| count.has(Concept::Per))
            && counts.iter().any(is_total)
        {
            counts.retain(is_total);
        }
        if self.role.has(PerCarton) {
            self.choose_boxes(counts);
            let has_base = |title: &Title| title.has_any(&[Concept::Pallet, Concept::Crate]);
            self.columns.has_bases = self.columns.sides().take(2).all(has_base)
                || (self.columns.all(Quantity).count() < 2
                    && self.columns.count().is_some_and(has_base));
        } else if let Some(count) = self.sole(counts).filter(|_| self.role.has(Quantity)) {
            let packs = self.candidates(PerCarton);
            let pack = packs.iter().find(|pack| pack.has_any(HOLDERS));
            if let Some(pack) = pack.filter(|_| !count.is_chosen && !count.has_any(HOLDERS)) {
                self.refuse(Refusal::PiecesOrCartons(&count, pack));
            }
            self.take(Quantity, count);
        }
        if let Some(count) = self.columns.get(Quantity).filter(|count| !count.is_chosen).cloned() {
            self.warn_of_lots(&count);
            self.warn_of_serial(&count);
            self.warn_of_packs(&count);
        }
    }

    /// Warns if a column such as `Ctn` counts 1, 2, 3 and so on.
    fn warn_of_serial(&mut self, count: &Title) {
        let may_be_one = senses(&count.text).iter().any(|sense| sense.is_within(HOLDERS));
        let is_serial =
            (1..).zip(self.cells(count)).all(|(serial, cell): (u32, _)| cell.parse() == Ok(serial));
        if may_be_one && is_serial && self.rows.len() > 2 {
            self.warn(Warning::SerialAsCount(count));
        }
    }

    /// Warns if the column of units says that pairs or dozens are counted.
    fn warn_of_lots(&mut self, count: &Title) {
        let units = self.titled(Unit);
        let lot = units.flat_map(|unit| self.cells(unit)).find(|cell| means(cell, Concept::Lot));
        if let Some(lot) = lot.filter(|_| !count.has_any(HOLDERS)).map(quote) {
            self.warn(Warning::CountedInLots(count, lot));
        }
    }

    /// The one of several counts that the list bears out.
    fn sole(&mut self, mut counts: Vec<Title>) -> Option<Title> {
        if counts.len() > 1 && self.role.is_solid() {
            let is_implied = |count: &&Title| self.is_implied(|record| record.amount(count));
            let implied: Vec<_> = counts.iter().filter(is_implied).cloned().collect();
            counts = if implied.is_empty() { counts } else { implied };
        }
        counts.sort_by_key(|count| (!count.has_any(HOLDERS), !count.has(Concept::Total)));
        self.best(Quantity, counts, |_| ())
    }

    fn choose_boxes(&mut self, counts: Vec<Title>) {
        let measured = self.measured();
        let (packs, ranges) = (self.pack(measured), self.ranges(measured, counts.is_empty()));
        if self.is_settled(Quantity)
            || self.is_settled(Pieces)
            || ranges.iter().any(|range| range.is_chosen)
        {
            return self.take_chosen(packs, ranges);
        }
        if let Some(numbers) = self.numbered_rows(&counts, measured) {
            self.warn(Warning::CountAsContents(&counts[0], &numbers));
            return self.take(CartonNumbers, numbers);
        }
        if self.take_turns(&counts) {
            return counts.into_iter().for_each(|count| self.take(Quantity, count));
        }
        let is_of_boxes = |count: &Title| match (self.counted(count), measured) {
            (Level::Piece | Level::Unsaid, _) => false,
            (counted, Level::Pallet | Level::Box) => {
                counted == measured || counts.len() == 1 && packs.is_none()
            }
            _ => true,
        };
        let (boxes, mut contents): (Vec<_>, Vec<_>) = counts.iter().cloned().partition(is_of_boxes);
        contents.retain(|count| self.counted(count) != Level::Pallet || counts.len() == 1);
        if let Some(boxes) = self.sole(boxes) {
            return self.take_boxes(boxes, &contents, packs, ranges);
        }
        match (self.sole(contents), packs) {
            (count, pack) if has_spans(&ranges) => self.take_ranges(ranges, count, pack),
            (Some(count), Some(pack)) => self.take_packed(count, pack),
            (Some(count), None) => self.take_plain(count, ranges.first()),
            (None, pack) => {
                let numbers = ranges.into_iter().filter(|range| range.has(Concept::Number));
                let repeats = |range: &Title| {
                    self.cells(range).zip(self.cells(range).skip(1)).any(|(a, b)| a == b)
                };
                let repeated: Vec<_> =
                    numbers.filter(repeats).filter(|range| !range.has(Concept::Pallet)).collect();
                repeated.into_iter().for_each(|range| self.take(CartonNumbers, range));
                pack.into_iter().for_each(|pack| self.check(PerCarton, pack));
            }
        }
    }

    /// Whether each row is counted in just one of several columns, such as pallets and cartons.
    fn take_turns(&self, counts: &[Title]) -> bool {
        let filled =
            |record: &Record| counts.iter().filter(|c| record.amount(c) > Some(0.0)).count();
        counts.len() > 1
            && counts
                .iter()
                .all(|count| count.has_any(HOLDERS) && count.cell_type == CellType::Number)
            && self.all(|record| Some(filled(record) < 2))
    }

    fn take_chosen(&mut self, pack: Option<Title>, ranges: Vec<Title>) {
        let (mut counts, pieces) = (self.candidates(Quantity), self.candidates(Pieces));
        counts.retain(|count| count.is_chosen);
        if let Some(count) = self.best(Quantity, counts, |_| ()) {
            self.take(Quantity, count);
        } else if let Some(pieces) = pieces.into_iter().next() {
            let Some(pack) = pack else {
                return self.refuse(Refusal::NoPiecesPerBox(&pieces));
            };
            self.take(Pieces, pieces);
            return self.take(PerCarton, pack);
        } else {
            let chosen = ranges.into_iter().filter(|range| range.is_chosen);
            chosen.for_each(|range| self.take(CartonNumbers, range));
        }
        pack.into_iter().for_each(|pack| self.check(PerCarton, pack));
    }

    /// Takes a column that says that it counts cartons or pallets.
    fn take_boxes(
        &mut self,
        boxes: Title,
        contents: &[Title],
        pack: Option<Title>,
        ranges: Vec<Title>,
    ) {
        let (measured, counted) = (self.measured(), self.counted(&boxes));
        if matches!(measured, Level::Pallet | Level::Box) && counted != measured {
            self.warn(Warning::CountsOtherThings(&boxes));
        }
        let is_of_box = |weight: &Title| Level::of(weight.meaning.sense) == counted;
        let is_sure = measured == counted
            || (measured == Level::Unsaid
                && (pack.is_some() || self.titled(Weight).any(is_of_box)))
            || self.is_implied(|record| record.amount(&boxes));
        if let Some(pieces) = contents.iter().find(|pieces| !is_sure && !self.agree(pieces, &boxes))
        {
            if self.is_implied(|record| record.amount(pieces)) {
                return self.take(Quantity, pieces.clone());
            }
            let holds_them =
                self.all(|record| Some(record.amount(pieces)? >= record.amount(&boxes)?));
            if measured == Level::Unsaid && holds_them {
                self.warn(Warning::SizesOfBoxesAssumed(&boxes, pieces));
            } else {
                self.refuse_rivals(Quantity, &boxes, pieces);
            }
        }
        self.take(Quantity, boxes);
        if let Some(pack) = pack {
            contents.iter().take(1).for_each(|pieces| self.check(Pieces, pieces.clone()));
            self.check(PerCarton, pack);
        }
        if has_spans(&ranges) {
            ranges.into_iter().for_each(|range| self.check(CartonNumbers, range));
        }
    }

    /// Takes the only count, unless the list shows that it counts what is in the boxes.
    fn take_plain(&mut self, count: Title, numbers: Option<&Title>) {
        let is_open = self.any(|record| Some(record.amount(&count)? > 1.0))
            && !self.is_implied(|record| record.amount(&count));
        let is_packed = |record: &mut Record| {
            let (pieces, mut implied) =
                (record.amount(&count)?, self.implied_counts(record).into_iter());
            Some(implied.any(|(boxes, _)| {
                boxes > 1.5
                    && pieces > 1.5 * boxes
                    && is_near(boxes, boxes.round(), 0.02)
                    && pieces % boxes.round() == 0.0
            }))
        };
        if is_open && self.all(is_packed) {
            let is_total = |title: &&Title| matches!(title.field(), Some(Volume | TotalWeight));
            let totals =
                Argument::all(self.titles.iter().filter(is_total).map(Clause::NamedColumn));
            self.refuse(Refusal::CountSeemsPieces(&count, totals));
        } else if let Some(numbers) = numbers.filter(|numbers| {
            is_open && numbers.has(Concept::Number) && self.measured() != Level::Piece
        }) {
            self.warn(Warning::CountBesideNumbers(&count, numbers));
        } else if is_open
            && self.counted(&count) == Level::Piece
            && self.columns.sides().all(|side| side.has(Concept::Carton))
        {
            self.warn(Warning::PiecesAsCartons(&count));
        }
        self.take(Quantity, count);
    }
}
