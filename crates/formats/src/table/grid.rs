//! Cells in rows: what every kind of file becomes.

use std::ops::{Range, RangeInclusive};

use model::Error;
use unicode_normalization::UnicodeNormalization;

use super::messages::Unreadable;

/// The most rows of a table that are not blank.
pub(super) const MAX_ROWS: usize = 250_000;
/// The most columns of a table.
pub(super) const MAX_COLUMNS: usize = 500;
/// The most cells of a table, up to each row's last value.
pub(super) const MAX_CELLS: usize = 4_000_000;
/// By this factor the lines of a day's orders, as delimited text, may have more rows and cells.
const LONG: usize = 5;
/// The most bytes that a workbook may unpack to, and that a table's cells may hold.
pub(super) const MAX_UNPACKED_BYTES: u64 = 100 << 20;
/// The rows, not counting blank ones, among which the header must be.
pub(super) const HEADER_ROWS: usize = 50;
/// The number of a header that the file implies and does not have.
pub(super) const IMPLIED: usize = 0;

#[derive(Clone, Debug, Default)]
pub(super) struct Cell {
    /// Trimmed, on one line, and in composed form.
    pub text: Box<str>,
    /// Whether a spreadsheet held it as a number, so that a point in it is a decimal mark. A word
    /// after the number is from its number format.
    pub is_number: bool,
    /// Whether it is the lower part of a merged cell.
    pub is_merged: bool,
    pub defect: Option<Defect>,
}

/// Why a cell has no value to rely on.
#[derive(Clone, Copy, Debug)]
pub(super) enum Defect {
    /// It is a formula's error, such as `#N/A`.
    Error,
    /// It is a formula without a result.
    Uncalculated,
    /// Its number format cannot be followed.
    Format,
}

impl Cell {
    pub fn text(raw: &str) -> Self {
        if raw.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            return Self::clean(raw.trim());
        }
        let raw = without_colours(raw);
        let spaced = raw.chars().map(|c| if c.is_whitespace() { ' ' } else { c });
        let shown =
            |c: &char| !c.is_control() && !matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}');
        let text: String = spaced.filter(shown).nfc().collect();
        Self::clean(text.trim())
    }

    /// An error is known by its text too, since it outlives its formula in a CSV file.
    fn clean(text: &str) -> Self {
        let is_error = text.strip_prefix('#').is_some_and(|name| {
            let is_shouted = name.starts_with(char::is_uppercase) && name.ends_with(['!', '?']);
            matches!(name, "N/A" | "N/D" | "N/B" | "NV") || (is_shouted && !name.contains(' '))
        });
        Self { text: text.into(), defect: is_error.then_some(Defect::Error), ..Self::default() }
    }

    pub fn uncalculated() -> Self {
        Self { defect: Some(Defect::Uncalculated), ..Self::text("(not calculated)") }
    }
}

/// Whether a workbook shows a row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Visibility {
    #[default]
    Shown,
    /// Hidden by a filter.
    Filtered,
    /// Hidden by hand.
    Hidden,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// From 1: the spreadsheet's row, or the line on which it starts.
    pub number: usize,
    /// Its cells, up to the last one that is not blank.
    pub cells: Vec<Cell>,
    /// How many cells the line has, blank ones included.
    pub written: usize,
    pub visibility: Visibility,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// The cell without what its number format adds.
    pub fn plain(&self, column: usize) -> &str {
        let text = self.cell(column);
        text.split(' ').next().filter(|_| self.is_number(column)).unwrap_or(text)
    }

    pub fn is_number(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.is_number)
    }

    pub fn is_merged(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| cell.is_merged)
    }

    pub fn defect(&self, column: usize) -> Option<Defect> {
        self.cells.get(column)?.defect
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &*cell.text).filter(|text| !text.is_empty())
    }

    /// Its cells as one line.
    pub fn line(&self) -> String {
        self.filled().collect::<Vec<_>>().join(" ")
    }
}

/// The numbers of these `rows`, as a diagnostic names them.
pub(super) fn numbers<'a>(rows: impl IntoIterator<Item = &'a Row>) -> Vec<usize> {
    rows.into_iter().map(|row| row.number).collect()
}

/// A cell that spans several rows.
#[derive(Clone, Debug)]
pub(super) struct Merge {
    pub rows: RangeInclusive<usize>,
    pub column: usize,
}

/// The rows that are not blank.
#[derive(Clone, Debug, Default)]
pub(super) struct Grid {
    pub rows: Vec<Row>,
    /// `None` unless it is from delimited text.
    pub delimiter: Option<u8>,
    /// Whether the text stops without a line end.
    pub ends_abruptly: bool,
    pub merges: Vec<Merge>,
    /// The numbers of the rows that a rule marks as headers, in a text that has prose too.
    pub heads: Vec<usize>,
    pub hidden_columns: Vec<Range<usize>>,
    /// Whether it has the limits of a day's orders.
    pub is_long: bool,
    cells: usize,
    bytes: u64,
}

/// A column's name in a spreadsheet: A, B, ... AA.
pub(super) fn letter(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.into() } else { format!("{}{last}", letter(column / 26 - 1)) }
}

impl Grid {
    pub fn cells(&self) -> usize {
        self.cells
    }

    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Whether its header is not in the file, as that of pasted lines is not.
    pub fn is_implied(&self) -> bool {
        self.rows.first().is_some_and(|first| first.number == IMPLIED)
    }

    /// Sets a cell. Cells come row by row.
    pub fn put(&mut self, number: usize, column: usize, cell: Cell) -> Result<(), Error> {
        if cell.text.is_empty() {
            return Ok(());
        }
        if self.rows.last().is_none_or(|row| row.number != number) {
            if self.rows.len() == self.limit(MAX_ROWS) {
                return Err(Unreadable::TooManyRows(self.rows.len()).into());
            }
            let (cells, visibility) = (Vec::new(), Visibility::Shown);
            self.rows.push(Row { number, cells, written: usize::MAX, visibility });
        }
        self.set(self.rows.len() - 1, column, cell)
    }

    /// Sets a whole row, in which texts may be blank.
    pub fn put_row<T: AsRef<str>>(&mut self, number: usize, texts: &[T]) -> Result<(), Error> {
        let mut cells = texts.iter().map(|text| Cell::text(text.as_ref())).enumerate();
        cells.try_for_each(|(column, cell)| self.put(number, column, cell))
    }

    fn set(&mut self, at: usize, column: usize, cell: Cell) -> Result<(), Error> {
        if column >= MAX_COLUMNS {
            return Err(Unreadable::TooManyColumns.into());
        }
        let cells = &mut self.rows[at].cells;
        if cells.len() <= column {
            self.cells += column + 1 - cells.len();
            cells.resize(column + 1, Cell::default());
        }
        self.bytes += cell.text.len() as u64;
        cells[column] = cell;
        if self.cells > self.limit(MAX_CELLS) {
            return Err(Unreadable::TooManyCells(self.limit(MAX_CELLS)).into());
        }
        check_limits(0, self.bytes)
    }

    fn limit(&self, usual: usize) -> usize {
        if self.is_long { LONG * usual } else { usual }
    }

    /// The places in `rows` of those with these `numbers`.
    pub fn places(&self, numbers: &RangeInclusive<usize>) -> Range<usize> {
        let start = self.rows.partition_point(|row| row.number < *numbers.start());
        start..self.rows.partition_point(|row| row.number <= *numbers.end()).max(start)
    }

    /// From the row at `first` on, gives each row under a merged cell or a ditto mark the text that
    /// the eye takes from above.
    pub fn fill_down(&mut self, first: usize, is_ditto: fn(&str) -> bool) -> Result<(), Error> {
        let mut filled = 0;
        for Merge { rows, column } in std::mem::take(&mut self.merges) {
            let places = self.places(&rows);
            let top = self.rows.get(places.start).filter(|top| top.number == *rows.start());
            let top = top.filter(|_| places.start >= first).and_then(|top| top.cells.get(column));
            let Some(top) = top.filter(|top| !top.text.is_empty()).cloned() else { continue };
            filled += places.len();
            check_limits(filled, 0)?;
            for at in places.skip(1) {
                self.set(at, column, Cell { is_merged: true, ..top.clone() })?;
            }
        }
        for at in first + 1..self.rows.len() {
            for column in 0..self.rows[at].cells.len().min(self.rows[at - 1].cells.len()) {
                if is_ditto(self.rows[at].cell(column)) {
                    self.set(at, column, self.rows[at - 1].cells[column].clone())?;
                }
            }
        }
        Ok(())
    }
}

pub(super) fn check_limits(cells: usize, bytes: u64) -> Result<(), Error> {
    match (cells > MAX_CELLS, bytes > MAX_UNPACKED_BYTES) {
        (true, _) => Err(Unreadable::TooManyCells(MAX_CELLS).into()),
        (_, true) => Err(Unreadable::TooMuchText.into()),
        _ => Ok(()),
    }
}

/// Drops the colour codes of text copied from a terminal.
fn without_colours(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next();
    let is_code = |c: char| c.is_ascii_digit() || c == ';';
    let rest = parts.map(|part| part.trim_start_matches(is_code).strip_prefix('m').unwrap_or(part));
    first.into_iter().chain(rest).collect()
}
