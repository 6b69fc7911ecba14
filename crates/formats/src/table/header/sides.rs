//! Sides that only the header as a whole shows.

use std::collections::HashSet;

use super::Header;
use super::initials::field_of_side;
use super::meaning::{Meaning, stated_unit};
use super::title::Title;
use crate::scale::{Dimension, is_length_unit};
use crate::table::cells::CellType;
use crate::table::field::Field;
use crate::table::role::Role;
use crate::words::{Concept, key, sides_by_initial, terms};

impl Header {
    /// Reads columns headed by single letters in the language whose initials they are: `L` is the
    /// length beside `W`, and the width beside the Portuguese `C`.
    pub fn read_initials(&mut self) {
        let initial = |title: &Title| {
            let terms = terms(&title.text);
            let (first, rest) = terms.split_first()?;
            let is_measured = matches!(title.cell_type, CellType::Number | CellType::Empty)
                && rest.iter().all(|term| is_length_unit(&term.word.text));
            first.word.text.parse::<char>().ok().filter(|_| is_measured)
        };
        let mut lettered: Vec<_> =
            self.titles.iter().filter_map(|t| Some((t.index, initial(t)?))).collect();
        // In French, `L` is the length and `l` the width.
        lettered.sort_by_key(|&(index, _)| self.titles[index].text.starts_with(char::is_lowercase));
        let letters: Vec<_> = lettered.iter().map(|&(_, letter)| letter).collect();
        let is_twin = |a: usize, b: usize| key(&self.titles[a].text) != key(&self.titles[b].text);
        let has_base = |sides: &Vec<Option<Concept>>| {
            let place = |side| sides.iter().position(|&other| other == Some(side));
            place(Concept::Length).zip(place(Concept::Width)).is_some_and(|(length, width)| {
                letters[length] != letters[width] || !is_twin(lettered[length].0, lettered[width].0)
            })
        };
        let readings: Vec<_> = sides_by_initial(&letters).filter(has_base).collect();
        let has_width =
            letters.iter().any(|letter| matches!(letter, 'w' | 'b')) && letters.contains(&'l');
        let readings = readings.iter().take(if has_width { 2 } else { usize::MAX });
        let Some(sides) = readings.rev().max_by_key(|sides| sides.iter().flatten().count()) else {
            return;
        };
        for (&(index, _), side) in lettered.iter().zip(sides) {
            let title = &mut self.titles[index];
            let side = side.map(field_of_side);
            let is_depth = title.field() == Some(Field::Depth) && side == Some(Field::Thickness);
            if side.is_some() && side != title.field() && !is_depth {
                let scale = stated_unit(&format!("size {}", title.text), Dimension::Length);
                title.meaning = Meaning { field: side, scale, ..Meaning::default() };
            }
        }
    }

    /// Reads the `X`, `Y` and `Z` of a drawing program as sides, if the table has no others.
    pub fn read_axes(&mut self, role: Role) {
        let place = |axis| self.titles.iter().position(|title| title.field() == Some(axis));
        let places = [Field::X, Field::Y, Field::Z].map(place);
        if role.is_items() && !self.names_sides() && places[0].and(places[1]).is_some() {
            for (place, side) in places.into_iter().zip(Role::BOXES.axes()) {
                place.into_iter().for_each(|at| self.titles[at].meaning.field = Some(*side));
            }
        }
    }

    /// Takes unknown words for a second language if each side has its own. A unit or a qualifier
    /// would be the same beside all.
    pub fn read_translations(&mut self, role: Role) {
        let sides = self.titles.iter().filter(|title| title.is_side());
        let sides: Vec<_> = sides.map(|title| &title.meaning.unknown).collect();
        let words: Vec<_> = sides.iter().copied().flatten().collect();
        let is_translated = sides.len() > 1
            && sides.iter().all(|unknown| !unknown.is_empty())
            && words.iter().collect::<HashSet<_>>().len() == words.len();
        let is_halved = |title: &&mut Title| is_translated && !title.meaning.unknown.is_empty();
        for title in self.titles.iter_mut().filter(is_halved) {
            title.meaning = Meaning::translated(&title.text, title.cell_type, role);
        }
    }

    /// Makes sides of a size whose header spans a column for each, with or without times signs
    /// in columns between them.
    pub fn spread_size(&mut self) {
        let is_spanning =
            |t: &Title| t.field() == Some(Field::Size) && t.cell_type == CellType::Number;
        while let Some(at) = self.titles.iter().position(is_spanning) {
            let untitled = self.titles[at + 1..].iter().take_while(|title| title.text.is_empty());
            let numbers = untitled
                .filter(|title| title.cell_type == CellType::Number)
                .map(|title| title.index);
            let columns: Vec<_> = [at].into_iter().chain(numbers).take(3).collect();
            let first = self.titles[at].clone();
            let usual = [Field::Length, Field::Width, Field::Height];
            let order = Meaning::of(&first.text, CellType::Size, Role::BOXES).order;
            let order = if order.is_empty() { &usual[..columns.len()] } else { &order };
            if columns.len() < 2 || order.len() != columns.len() {
                return;
            }
            let last = columns[columns.len() - 1];
            self.titles[at..last]
                .iter_mut()
                .for_each(|title| title.meaning.field = Some(Field::Ignore));
            for (&index, &side) in columns.iter().zip(order) {
                self.titles[index].meaning = Meaning { field: Some(side), ..first.meaning.clone() };
            }
            self.width = self.width.max(last + 1);
        }
    }
}
