//! Which columns give the bands of a part's four edges.

use super::chooser::Chooser;
use crate::scale::Scale;
use crate::table::band::{self, THICKEST_BARE};
use crate::table::cells::{CellType, answer, has_digit};
use crate::table::field::Field::{self, *};
use crate::table::header::{EdgeHeader, Title, Way};
use crate::table::messages::{Clause, Note, Warning};
use crate::words::{Concept, key, mentions};

impl Chooser<'_> {
    pub fn choose_edges(&mut self) {
        if !self.role.has(EdgeL1) {
            return;
        }
        let named = self.edge_columns();
        let fields = self.edge_fields(&named);
        for field in Field::EDGES {
            let mut titles = self.candidates(field);
            for ((title, header), _) in named.iter().zip(&fields).filter(|(_, own)| **own == field)
            {
                if !title.is_chosen && !self.is_settled(field) && self.is_filled(title) {
                    let mut title = title.plain();
                    title.meaning.scale = header.scale;
                    titles.push(title);
                }
            }
            // A band's thickness may have a column beside that of its name.
            let is_thickness = |title: &Title| mentions(&title.text, &[Concept::Thickness]);
            let (thicknesses, names) = titles.into_iter().partition(is_thickness);
            for titles in [names, thicknesses] {
                let Some(title) = self.best(field, titles, |_| ()) else { continue };
                let is_measured = is_thickness(&title) || title.meaning.scale.is_some();
                if !is_measured && !self.has_thicknesses(&title) {
                    self.columns.marked.push(title.index);
                }
                self.take(field, title);
            }
        }
        self.tell_of_other_edges();
    }

    /// Tells of a column about bands that is not read. Beside others that are, it leaves a gap.
    fn tell_of_other_edges(&mut self) {
        let is_lost = |title: &&Title| {
            let is_free = !title.is_chosen && !self.columns.accounts_for(title.index);
            is_free && self.is_filled(title) && mentions(&title.text, &[Concept::Edging])
        };
        let Some(title) = self.titles.iter().find(is_lost).cloned() else { return };
        match Field::EDGES.iter().filter(|&&field| self.is_vacant(field)).count() {
            4 => self.report.note(Note::EdgesNotTold(&title)),
            1.. if has_digit(&title.text) && EdgeHeader::of(&title.text).is_none() => {
                self.warn(Warning::UnusedColumn(&title, Clause::NamesEdge))
            }
            _ => {}
        }
    }

    fn is_filled(&self, title: &Title) -> bool {
        title.cell_type != CellType::Empty
            || self.rows.iter().any(|row| !row.cell(title.index).is_empty())
    }

    /// Whether a column has a bare number besides 0 and 1, so that its 1 is no mark.
    fn has_thicknesses(&self, title: &Title) -> bool {
        let unit = self.columns.unit;
        let cells = self.rows.iter().map(|row| row.cell(title.index));
        cells.filter(|cell| answer(cell).is_none()).any(|cell| {
            band::read(cell, (unit, unit), true).is_some_and(|band| band.name.is_none())
        })
    }

    /// The columns that name an edge. Those without a word for a band must come as a set, and hold
    /// no lengths or angles. Numbered edges come before those that are named by their places.
    fn edge_columns(&self) -> Vec<(Title, EdgeHeader)> {
        let free = self.titles.iter().filter(|title| !self.columns.accounts_for(title.index));
        let mut named: Vec<_> =
            free.filter_map(|title| Some((title.clone(), EdgeHeader::of(&title.text)?))).collect();
        let is_measure = |cell: &str| {
            let length = band::length(cell, (self.columns.unit, Scale::MILLIMETRE));
            answer(cell).is_none() && length.is_some_and(|own| own.to_f64() > THICKEST_BARE)
        };
        named.retain(|(title, own)| own.names_band || !self.cells(title).any(is_measure));
        let (numbered, placed) =
            named.into_iter().partition(|(_, own)| matches!(own.way, Way::Beside(_)));
        let as_set = |mut named: Vec<(Title, EdgeHeader)>, least| {
            let bare = named.iter().filter(|(_, own)| !own.names_band).count();
            named.retain(|(_, own)| own.names_band || bare >= least);
            named
        };
        let (numbered, placed) = (as_set(numbered, 2), as_set(placed, 4));
        let has = |way| placed.iter().any(|(_, own)| own.way == way);
        let has_six = Way::PLACES.into_iter().all(has);
        if numbered.is_empty() && !has_six { placed } else { numbered }
    }

    /// The field of each column. A part stands on its width, and its front runs along its length.
    fn edge_fields(&mut self, named: &[(Title, EdgeHeader)]) -> Vec<Field> {
        let called = |side| self.columns.called.iter().position(|&own| own == side);
        let (width, standing) = (called(Width).unwrap_or(1), called(Height));
        let upright = standing.unwrap_or(1 - width);
        let find = |way| named.iter().find(|(_, own)| own.way == way).map(|(title, _)| title);
        let front = if find(Way::TopOrBottom).is_some() { upright } else { standing.unwrap_or(0) };
        let axis = |header: &EdgeHeader| match header.way {
            Way::Beside(Concept::Width) => width,
            Way::Beside(Concept::Height) => upright,
            Way::Beside(_) => 1 - width,
            Way::TopOrBottom => 1 - upright,
            Way::FrontOrBack => front,
            Way::LeftOrRight if find(Way::FrontOrBack).is_some() => 1 - front,
            Way::LeftOrRight => upright,
        };
        // The user's word on one column settles which way the others run.
        let said = named.iter().find_map(|(title, header)| {
            let edge = Field::EDGES.iter().position(|&own| title.field() == Some(own))?;
            Some(edge / 2 != axis(header))
        });
        let turn = usize::from(said == Some(true));
        let field = |own: &EdgeHeader| Field::EDGES[2 * (axis(own) ^ turn) + own.number];
        // CutList Optimizer's parts stand on their width.
        let is_known = |title: &Title| key(&title.text) == "topband";
        let is_open = said.is_none() && standing.is_none() && !named.iter().any(|n| is_known(&n.0));
        let guessed = named.iter().find(|(title, own)| {
            !matches!(own.way, Way::Beside(_)) && !title.is_chosen && self.is_filled(title)
        });
        if let Some((title, own)) = guessed.filter(|_| is_open) {
            let side = self.columns.called[axis(own)];
            let other = Field::EDGES[2 * (1 - axis(own)) + own.number];
            match find(Way::FrontOrBack) {
                Some(_) => self.report.note(Note::EdgeAlong(title, side, other)),
                None => self.report.warn_in(self.place, Warning::EdgeAssumed(title, side, other)),
            }
        }
        named.iter().map(|(_, header)| field(header)).collect()
    }
}
