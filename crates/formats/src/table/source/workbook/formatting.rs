//! What a sheet shows besides its values: merged cells, hidden rows and units in number formats.

use std::collections::HashMap;
use std::io::Cursor;
use std::ops::RangeInclusive;

use calamine::{Data, Dimensions, Range, Reader, SheetType, SheetVisible};
use model::Error;
use model::diagnostic::quote;

use crate::scale::Scale;
use crate::table::grid::{Cell, Grid, Merge, Visibility, check_limits};
use crate::table::messages::Unreadable;

/// The most characters of a unit in a number format.
const LONGEST_UNIT: usize = 20;

/// Sheets with their names.
pub(super) type Sheets = Vec<(String, Grid)>;

/// Rows count from 1, and columns from 0.
#[derive(Default)]
pub(super) struct Formatting {
    pub merges: Vec<Merge>,
    /// The rows that are not shown, in ascending order.
    pub hidden: Vec<(RangeInclusive<usize>, Visibility)>,
    units: HashMap<(usize, usize), Box<str>>,
}

impl From<Dimensions> for Merge {
    fn from(Dimensions { start, end }: Dimensions) -> Self {
        Self { rows: start.0 as usize + 1..=end.0 as usize + 1, column: start.1 as usize }
    }
}

impl Formatting {
    /// Notes the text that a cell shows after its number, unless that is only a sign or an initial.
    pub fn show_unit(&mut self, row: usize, column: usize, text: &str) {
        let text = text.trim();
        let is_word = || text.chars().filter(|c| c.is_alphabetic()).count() > 1;
        if text.chars().count() <= LONGEST_UNIT
            && (is_word() || Scale::spelled(text).any(|unit| unit.symbol != "l"))
        {
            self.units.insert((row, column), text.into());
        }
    }

    /// Notes a row that is not shown, in a sheet that has a filter or has none.
    pub fn hide(&mut self, row: usize, is_filtered: bool) {
        let visibility = if is_filtered { Visibility::Filtered } else { Visibility::Hidden };
        self.hidden.push((row..=row, visibility));
    }

    pub fn cell(&self, row: usize, column: usize, value: &Data) -> Cell {
        match value {
            Data::Int(_) | Data::Float(_) => {
                let unit = self.units.get(&(row, column));
                let text = unit.map_or_else(|| value.to_string(), |unit| format!("{value} {unit}"));
                Cell { is_number: true, ..Cell::text(&text) }
            }
            // A spreadsheet makes a date of 3/4; its serial number must not pass for a length.
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
                Cell::text(&format!("date {value}"))
            }
            _ => Cell::text(&value.to_string()),
        }
    }

    pub fn grid(self, range: &Range<Data>) -> Result<Grid, Error> {
        let (mut grid, (top, left)) = (Grid::default(), range.start().unwrap_or((0, 0)));
        for (row, column, value) in range.used_cells() {
            let (row, column) = (top as usize + row + 1, left as usize + column);
            grid.put(row, column, self.cell(row, column, value))?;
        }
        Ok(self.apply_to(grid))
    }

    /// Gives a grid of this sheet its merged cells and hidden rows.
    pub fn apply_to(self, mut grid: Grid) -> Grid {
        for (rows, visibility) in &self.hidden {
            let places = grid.places(rows);
            grid.rows[places].iter_mut().for_each(|row| row.visibility = *visibility);
        }
        grid.merges = self.merges;
        grid
    }
}

/// The text that a number format such as `0.0" kg"` or `0\ \c\m` puts after a positive number.
pub(super) fn unit_of_format(code: &str) -> String {
    let (mut unit, mut chars) = (String::new(), code.chars());
    while let Some(c) = chars.next().filter(|&c| c != ';') {
        match c {
            '"' => unit.extend(chars.by_ref().take_while(|&c| c != '"')),
            '\\' => unit.extend(chars.next()),
            '[' => drop(chars.by_ref().find(|&c| c == ']')),
            '_' | '*' => drop(chars.next()),
            '0' | '#' | '?' => unit.clear(),
            c if c == '\'' || (c.is_alphabetic() && !c.is_ascii()) => unit.push(c),
            _ => {}
        }
    }
    unit
}

/// Reads the sheet called `wanted`, or else every visible one. `read` is given its number and name.
pub(super) fn each_sheet<'a, B: Reader<Cursor<&'a [u8]>>>(
    mut book: B,
    wanted: Option<&str>,
    mut read: impl FnMut(&mut B, usize, &str) -> Result<Grid, Error>,
) -> Result<Sheets, Error> {
    let all = book.sheets_metadata().to_vec();
    let chosen = all.iter().enumerate().filter(|(_, sheet)| match wanted {
        Some(name) => sheet.name.to_lowercase() == name.to_lowercase(),
        None => sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet,
    });
    if let (Some(name), 0) = (wanted, chosen.clone().count()) {
        let names = all.iter().map(|sheet| quote(&sheet.name)).collect();
        return Err(Unreadable::UnknownSheet(quote(name), names).into());
    }
    let (mut sheets, mut cells, mut bytes) = (Vec::new(), 0, 0);
    for (number, sheet) in chosen {
        let grid = read(&mut book, number, &sheet.name)?;
        (cells, bytes) = (cells + grid.cells(), bytes + grid.bytes());
        check_limits(cells, bytes)?;
        sheets.extend((!grid.rows.is_empty()).then(|| (sheet.name.clone(), grid)));
    }
    Ok(sheets)
}
