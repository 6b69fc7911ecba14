//! Pieces that are packed so many to a box.

use super::chooser::Chooser;
use super::levels::Level;
use crate::table::cells::CellType;
use crate::table::field::Field::*;
use crate::table::header::{HOLDERS, Title};
use crate::table::messages::{Refusal, Warning};
use crate::table::record::Record;
use crate::words::Concept;

/// A number up to this divides too many counts by chance to be taken for the pieces in a box.
const SMALLEST_PACK: f64 = 3.0;

fn is_pack_size(cell: &str) -> bool {
    CellType::of_cell(cell) == CellType::Pack
}

impl Chooser<'_> {
    /// The column of how many pieces one of the `measured` things holds.
    pub fn pack(&self, measured: Level) -> Option<Title> {
        let is_pack = |title: &&Title| match title.field() {
            _ if self.is_settled(PerCarton) => title.is_chosen && title.field() == Some(PerCarton),
            Some(PerCarton) => {
                title.has(Concept::Pallet) == (measured == Level::Pallet)
                    && title.cell_type != CellType::Empty
            }
            None | Some(Remarks | Package) => {
                self.all(|record| Some(record.cell(title).is_some_and(is_pack_size)))
            }
            _ => false,
        };
        let mut pack =
            self.titles.iter().filter(is_pack).min_by_key(|title| !title.has_any(HOLDERS))?.clone();
        (pack.meaning.field, pack.meaning.is_doubtful) = (Some(PerCarton), false);
        Some(pack)
    }

    /// Warns of a column that may give the pieces in one box, if the count may be of pieces.
    pub fn warn_of_packs(&mut self, count: &Title) {
        let is_unpacked =
            self.role.has(PerCarton) && self.columns.checks(PerCarton).next().is_none();
        if !is_unpacked || count.has_any(HOLDERS) {
            return;
        }
        let divides = |title: &Title| {
            let is_part = |(count, pack): (f64, f64)| {
                pack > SMALLEST_PACK && count > pack && count % pack == 0.0
            };
            self.rows.len() > 1
                && self.all(|record| record.amount(count).zip(record.amount(title)).map(is_part))
        };
        let is_worded = |title: &Title| {
            title.has_any(&[Concept::Per, Concept::Slash, Concept::Pack])
                && title.has_any(&[Concept::Count, Concept::Pieces, Concept::Pack])
        };
        let may_be_pack = |title: &&Title| match (title.field(), title.cell_type) {
            _ if self.is_settled(PerCarton) => false,
            (None, CellType::Number) => {
                title.meaning.scale.is_none() && (is_worded(title) || divides(title))
            }
            (None | Some(Remarks | Package), _) => self.cells(title).any(is_pack_size),
            _ => false,
        };
        if let Some(pack) = self.titles.iter().find(may_be_pack).cloned() {
            self.warn(Warning::PossiblePack(&pack, count));
        }
    }

    /// Takes a count that may be of pieces, beside the pieces in one box.
    pub fn take_packed(&mut self, count: Title, pack: Title) {
        let pair = |record: &Record| {
            record.amount(&count).zip(record.amount(&pack)).filter(|(_, pack)| *pack > 1.0)
        };
        let boxes = |record: &mut Record| pair(record).map(|(pieces, pack)| (pieces / pack).ceil());
        let divides = self.share(|record| pair(record).map(|(pieces, pack)| pieces % pack == 0.0));
        let is_short = self.any(|record| pair(record).map(|(pieces, pack)| pieces < pack));
        let is_said = matches!(self.counted(&count), Level::Piece | Level::Box);
        let is_pieces = if divides.is_none() || self.is_implied(|record| record.amount(&count)) {
            false
        } else if self.measured() == Level::Piece {
            self.warn(Warning::PacksNotPlanned(&count, &pack));
            false
        } else if self.is_implied(boxes) || (is_said && self.measured() != Level::Unsaid) {
            true
        } else if divides == Some(1.0) || is_said {
            self.warn(Warning::CountAsPieces(&count, &pack));
            true
        } else {
            if divides != Some(0.0) || !is_short {
                self.refuse(Refusal::PiecesOrCartons(&count, &pack));
            }
            false
        };
        if is_pieces {
            self.take(Pieces, count);
            self.take(PerCarton, pack);
        } else {
            self.take(Quantity, count);
            self.check(PerCarton, pack);
        }
    }
}
