//! Which column names a row.

use std::collections::HashSet;

use super::chooser::Chooser;
use crate::table::cells::CellType;
use crate::table::field::Field;
use crate::table::header::{NAMES, Title, named};
use crate::table::role::Subject;
use crate::words::Concept::*;
use crate::words::Sense;

impl Chooser<'_> {
    /// Takes the column with the plainest word for a name. The next best names the rows that it
    /// leaves blank.
    pub fn choose_name(&mut self) {
        let mut titles: Vec<_> = self.titles.iter().filter(|title| self.is_name(title)).collect();
        titles.sort_by_key(|title| self.plainness(title));
        let choice = self.choices.iter().find(|choice| choice.field == Field::Name);
        let mut titles = titles.into_iter();
        let title = match choice {
            Some(choice) => named(&self.titles, &choice.header).first().map(|&at| &self.titles[at]),
            // A region's own name or number is not that of its stock.
            None => titles.next().filter(|t| self.role.subject != Subject::Blocked || t.has(Stock)),
        };
        self.columns.identifier =
            titles.next().filter(|_| choice.is_none()).map(|title| title.index);
        if let Some(title) = title.cloned() {
            self.take(Field::Name, title);
        }
    }

    /// Names the rows of a list without names by a column that is left over and tells them apart,
    /// such as `Job`.
    pub fn choose_identifier(&mut self) {
        let is_telling = |title: &Title| {
            let mut seen = HashSet::new();
            title.cell_type == CellType::Text
                && title.meaning.sense == Sense::default()
                && self.sample().all(|row| row.cell(title).is_some_and(|cell| seen.insert(cell)))
        };
        let identifies = |title: &&Title| match title.field() {
            _ if self.columns.accounts_for(title.index) || title.text.is_empty() => false,
            Some(Field::Ignore) => !title.is_chosen && title.has_any(&[Code, Name]),
            Some(Field::Sku) => true,
            None => is_telling(title),
            _ => false,
        };
        let found =
            self.titles.iter().filter(identifies).min_by_key(|title| title.field().is_none());
        // A carton may be called by its size.
        let is_carton = |title: &&Title| {
            let is_used = self.columns.used.iter().any(|(_, own)| own.index == title.index);
            self.role.is_for_orders && title.field() == Some(Field::Size) && !is_used
        };
        let found = if self.role.is_items() { found } else { self.titles.iter().find(is_carton) };
        if let Some(title) = found.filter(|_| self.is_vacant(Field::Name)) {
            self.take(Field::Name, title.plain());
        }
    }

    /// Whether a column may be the name. A carton's number will do, and a row's will not. Stock may be
    /// named by its kind of package.
    fn is_name(&self, title: &Title) -> bool {
        let is_serial = title.meaning.sense == Sense::of(&[Number, Doubtful])
            || (title.has(Per) && title.has(Plural));
        let is_board = || self.role.has(Field::Material) && self.is_panel(title);
        match title.field() {
            _ if is_serial => false,
            Some(Field::Name) => !title.is_chosen && !is_board(),
            Some(Field::CartonNumbers | Field::Package) => {
                title.has_any(&[Number, Type]) || (self.role.is_stock() && !title.has(Plural))
            }
            _ => false,
        }
    }

    fn plainness(&self, title: &Title) -> impl Ord + use<> {
        // In `Part number` and `Product code`, it is the second word that says what the column is.
        let things = [Goods, Piece, Pieces, Stock];
        let tiers = || NAMES.iter().enumerate().filter(|(_, concept)| title.has(**concept));
        let tier = tiers().find(|(_, concept)| !things.contains(concept)).or(tiers().next());
        let is_stock = self.role.subject == Subject::Blocked && title.has(Stock);
        let is_empty = title.cell_type == CellType::Empty;
        (!is_stock, is_empty, tier.map_or(NAMES.len(), |(tier, _)| tier), title.meaning.place)
    }
}
