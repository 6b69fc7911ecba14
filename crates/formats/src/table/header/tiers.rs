//! Headers of more than one row.

use super::meaning::stated_unit;
use super::title::Title;
use super::{EdgeHeader, Header};
use crate::table::field::Field;
use crate::table::grid::{Grid, Row};
use crate::table::role::Role;
use crate::words::{Concept, terms};

impl Header {
    /// Takes a row of group names or of another language, just above, as part of the header.
    pub fn join_upper(&mut self, grid: &Grid, role: Role) {
        let (own, below) = (&grid.rows[self.rows.start], &grid.rows[self.rows.end..]);
        let upper = self.rows.start.checked_sub(1).map(|at| &grid.rows[at]);
        let is_groups = |upper: &&Row| {
            upper.number + 1 == own.number
                && (upper.filled().count() > 1 || upper.cell(0).is_empty())
        };
        let Some(upper) = upper.filter(is_groups) else { return };
        let fields: Vec<_> = self.titles.iter().map(Title::field).collect();
        let mut is_joined = false;
        for (title, group) in self.titles.iter_mut().zip(groups(upper, own)) {
            let joined =
                Title::new(title.index, format!("{group} {}", title.text).trim(), below, role);
            let is_twin = fields.iter().filter(|&&field| field == title.field()).count() > 1;
            let is_vague = matches!(title.field(), None | Some(Field::Unit | Field::Name));
            let is_same = joined.field().and_then(Field::dimension)
                == title.field().and_then(Field::dimension);
            let is_edge = |title: &Title| EdgeHeader::of(&title.text).is_some();
            let is_better = match joined.field() {
                _ if role.has(Field::EdgeL1) && (is_edge(title) || is_edge(&joined)) => {
                    is_edge(&joined)
                }
                None => title.text.is_empty(),
                Some(Field::Ignore | Field::Name) => {
                    title.field().is_none() || (is_twin && !is_vague)
                }
                field => {
                    is_vague
                        || is_twin
                        || field == title.field()
                        || (is_same && joined.has(Concept::Weight))
                }
            };
            if is_better && !group.is_empty() && !group.starts_with(char::is_numeric) {
                is_joined |= joined.field().is_some();
                *title = joined;
            } else if let Some(dimension) = title.field().and_then(Field::dimension) {
                title.meaning.scale = title.meaning.scale.or(stated_unit(group, dimension));
            }
        }
        if is_joined {
            (self.rows.start, self.width) =
                (self.rows.start - 1, self.width.max(upper.cells.len()));
        }
    }

    /// Takes a row of units, of parts such as `net` and `gross`, or of another language, just below,
    /// as part of the header.
    pub fn join_lower(&mut self, grid: &Grid, role: Role) {
        let Some((lower, below)) = grid.rows[self.rows.end..].split_first() else { return };
        let own = &grid.rows[self.rows.end - 1];
        let joined = |(title, group): (&Title, &str)| {
            let group = if title.text.is_empty() { group } else { &title.text };
            let text = format!("{group} {}", lower.cell(title.index));
            Title::new(title.index, text.trim(), below, role)
        };
        // A line such as `Sizes in cm` is a title, and the header is the row below it.
        let is_title = own.cells.len() == 1 && lower.cells.len() > 1;
        if is_title
            || below.is_empty()
            || lower.filled().any(|cell| cell.starts_with(char::is_numeric))
        {
            return;
        }
        let joined: Vec<_> = self.titles.iter().zip(groups(own, lower)).map(joined).collect();
        let is_measured = |title: &Title| {
            title.field().and_then(Field::dimension).is_some()
                && !lower.cell(title.index).is_empty()
        };
        if !joined.iter().any(is_measured) {
            return;
        }
        for (title, joined) in self.titles.iter_mut().zip(joined) {
            let cell = lower.cell(title.index);
            if joined.field().is_some() || title.field().is_none() {
                *title = if cell.is_empty() {
                    Title { cell_type: joined.cell_type, ..title.clone() }
                } else {
                    joined
                };
            } else if matches!(&terms(cell)[..], [only] if only.entry.is_none()) {
                title.meaning.strange_unit = Some(cell.into());
            }
        }
        (self.rows.end, self.width) = (self.rows.end + 1, self.width.max(lower.cells.len()));
        self.read_initials();
    }
}

/// For each column, the cell of `upper` that it stands under. A group's name is written over its
/// first column only.
fn groups<'a>(upper: &'a Row, lower: &'a Row) -> impl Iterator<Item = &'a str> {
    (0..).scan("", |group, column: usize| {
        let is_inside =
            column > 0 && !lower.cell(column - 1).is_empty() && !lower.cell(column).is_empty();
        if !upper.cell(column).is_empty() || !is_inside {
            *group = upper.cell(column);
        }
        Some(*group)
    })
}
