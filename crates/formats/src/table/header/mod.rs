//! Finding the header among titles, group names and units.

mod edges;
mod grammar;
mod initials;
mod legend;
mod meaning;
mod sides;
mod tiers;
mod title;

use std::collections::HashSet;
use std::ops::Range;

use super::cells::{CellType, has_digit};
use super::field::Field;
use super::grid::{Grid, HEADER_ROWS, Row};
use super::role::Role;
use crate::scale::is_length_unit;

pub(super) use self::edges::{EdgeHeader, Way};
pub(super) use self::grammar::{HOLDERS, NAMES, SIDES};
pub(super) use self::initials::sides_of_initials;
pub(super) use self::meaning::{Meaning, stated_unit};
pub(super) use self::title::{Choice, Title, named};

/// The most rows from a header to the first figures: units, a second language and headings.
const NEAR: usize = 6;

pub(super) struct Header {
    /// Its places among the grid's rows. There are none if the user numbered the columns of a table
    /// without one.
    pub rows: Range<usize>,
    /// One for every column that has a header or, near the top, a cell.
    pub titles: Vec<Title>,
    /// The columns up to the last that has a header.
    pub width: usize,
    /// How many fields it names, with sides counted twice.
    pub score: usize,
}

impl Header {
    /// The first of the rows that name the most fields, sides among them.
    pub fn find(grid: &Grid, role: Role, choices: &[Choice]) -> Option<Self> {
        // Sizes have digits, so past the first row a row with many is data.
        let is_wordy =
            |row: &Row| 2 * row.filled().filter(|c| has_digit(c)).count() <= row.filled().count();
        let mut best: Option<Self> = None;
        for (at, row) in grid.rows.iter().enumerate().take(HEADER_ROWS) {
            let may_head = at == 0 || (is_wordy(row) && !is_units(row) && leads(grid, at));
            if may_head && !best.as_ref().is_some_and(|best| best.has_sizes_in(row)) {
                let found = Self::at(grid, at, role, choices);
                best = [found, best].into_iter().flatten().max_by_key(|header| header.score);
            }
        }
        let mut header = best?;
        let is_data = |title: &Title| {
            title.field().is_some_and(Field::is_side) && title.text.starts_with(char::is_numeric)
        };
        if choices.iter().any(|c| c.position().is_some()) && header.titles.iter().any(is_data) {
            let Range { start, end } = header.rows;
            let top = if grid.rows[start].filled().any(has_digit) { start } else { end - 1 };
            let untitled = |index| Title::new(index, "", &grid.rows[top..], role);
            header.titles = (0..header.titles.len()).map(untitled).collect();
            (header.rows, header.width) = (top..top, usize::MAX);
            header.choose(choices, role);
        }
        Some(header)
    }

    /// Whether a row has several cells, and no figure in any.
    pub fn is_words(row: &Row) -> bool {
        let is_figure = |cell: &str| cell.starts_with(char::is_numeric) || cell.starts_with('~');
        !row.filled().any(is_figure) && row.filled().count() > 1
    }

    /// Whether the row `at` surely names all sides, and so could head a table by itself.
    pub fn is_whole_at(grid: &Grid, at: usize, role: Role) -> bool {
        let header = leads(grid, at).then(|| Self::at(grid, at, role, &[])).flatten();
        let titles = header.iter().flat_map(|header| &header.titles);
        let sides: HashSet<_> = titles.filter_map(Title::field).filter(|f| f.is_side()).collect();
        sides.contains(&Field::Size) || sides.len() >= role.sides
    }

    /// The header of a table that names no sides: the row of words with the most fields, or else the
    /// widest row.
    pub fn guess(grid: &Grid, role: Role) -> Option<Self> {
        let rows = grid.rows.iter().enumerate().take(HEADER_ROWS).rev();
        let fields = |at: usize, row: &Row| {
            let is_head = Self::is_words(row) && at + 1 < grid.rows.len() && leads(grid, at);
            let is_known = |cell: &&str| {
                Title::new(0, cell, &[], role).field().is_some_and(|f| f != Field::Ignore)
            };
            is_head.then(|| row.filled().filter(is_known).count())
        };
        let (at, row) = rows.max_by_key(|&(at, row)| (fields(at, row), row.filled().count()))?;
        let title = |index| Title::new(index, row.cell(index), &grid.rows[at + 1..], role);
        let (width, titles) = (row.cells.len(), (0..row.cells.len()).map(title).collect());
        Some(Self { rows: at..at + 1, titles, width, score: 0 })
    }

    fn at(grid: &Grid, at: usize, role: Role, choices: &[Choice]) -> Option<Self> {
        let (row, below) = (&grid.rows[at], &grid.rows[at + 1..]);
        let count = grid.rows[at..].iter().take(HEADER_ROWS).map(|row| row.cells.len()).max()?;
        let titles = (0..count).map(|index| Title::new(index, row.cell(index), below, role));
        let (rows, width) = (at..at + 1, row.cells.len());
        let mut header = Self { rows, titles: titles.collect(), width, score: 0 };
        header.read_initials();
        header.read_axes(role);
        if header.names_sides() {
            header.read_translations(role);
            header.join_upper(grid, role);
            header.join_lower(grid, role);
            header.spread_size();
        }
        header.choose(choices, role);
        let fields = header.titles.iter().filter_map(Title::field);
        let fields: HashSet<_> =
            fields.filter(|&field| role.has(field) && field != Field::Ignore).collect();
        header.score = fields.len() + fields.iter().filter(|field| field.is_side()).count();
        let lists_presets = role.has_presets() && fields.contains(&Field::Name);
        let is_sized = || header.names_sides() || lists_presets;
        role.key().map_or_else(is_sized, |key| fields.contains(&key)).then_some(header)
    }

    /// Whether a `row` has a figure under each side, and so is one of this header's.
    fn has_sizes_in(&self, row: &Row) -> bool {
        let mut sides = self.titles.iter().filter(|title| title.is_side()).peekable();
        sides.peek().is_some()
            && sides.all(|side| row.cell(side.index).starts_with(char::is_numeric))
    }

    fn names_sides(&self) -> bool {
        let is_figures =
            |title: &Title| matches!(title.cell_type, CellType::Size | CellType::Number);
        let mut sides = self.titles.iter().filter(|title| title.is_side());
        sides.any(|title| !title.meaning.is_doubtful || is_figures(title))
    }

    fn choose(&mut self, choices: &[Choice], role: Role) {
        let mut seen = HashSet::new();
        let twins: HashSet<_> =
            self.titles.iter().map(|t| &t.text).filter(|t| !seen.insert(*t)).cloned().collect();
        self.titles.iter_mut().for_each(|title| title.is_distinct = !twins.contains(&title.text));
        let (names, others): (Vec<_>, Vec<_>) =
            choices.iter().partition(|c| c.field == Field::Name);
        for choice in others.into_iter().chain(names) {
            choice.apply(&mut self.titles, role);
        }
    }
}

/// Whether figures, or the end of the table, follow soon after the row `at`.
fn leads(grid: &Grid, at: usize) -> bool {
    let near = grid.rows.get(at + 1..at + 1 + NEAR);
    near.is_none_or(|near| near.iter().any(|row| row.filled().any(has_digit)))
}

/// Whether a row gives the units of the one above, although its `t` could be a thickness.
fn is_units(row: &Row) -> bool {
    row.filled().filter(|cell| is_length_unit(cell)).count() > 1
}
