//! From a file of any kind to the grid that holds its list.

mod delimited;
mod encoding;
mod keyed;
mod line;
mod pasted;
mod workbook;

use model::Error;
use model::diagnostic::quote;

use self::encoding::decode;
use super::cells::{CellType, has_digit, is_blank};
use super::field::Field;
use super::grid::Grid;
use super::header::{Choice, Header, Title};
use super::messages::{Note, Unreadable};
use super::report::Report;
use super::role::Role;
use crate::words::{Concept, mentions};

/// The score of a header that names one side and nothing else.
const LONE_SIDE: usize = 2;

/// How to open a file, and what was found in it.
pub(super) struct Source<'a> {
    pub role: Role,
    pub choices: &'a [Choice],
    pub encoding: Option<&'a str>,
    /// The sheet that is wanted, and then the one that was read.
    pub worksheet: Option<String>,
    pub worksheets: Vec<String>,
}

impl Source<'_> {
    pub fn grid(&mut self, bytes: &[u8], report: &mut Report) -> Result<Grid, Error> {
        let grid = match workbook::sheets(bytes, self.worksheet.as_deref())? {
            Some(sheets) => {
                let grid = self.sheet(sheets, report)?;
                let is_lines =
                    grid.rows.iter().all(|row| row.filled().count() == 1) && !self.is_table(&grid);
                let lines =
                    grid.rows.iter().filter(|_| is_lines).map(|row| (row.number, row.line()));
                pasted::grid(lines, self.role, report)?.unwrap_or(grid)
            }
            None => self.text(bytes, report)?,
        };
        if keyed::is_keyed(&grid) && !self.names_columns(&grid) {
            return keyed::grid(&grid, self.role, report);
        }
        Ok(grid)
    }

    /// Whether a grid has a header for more than one column, or the user has given it one.
    fn names_columns(&self, grid: &Grid) -> bool {
        self.score(grid) > Some(LONE_SIDE)
    }

    fn score(&self, grid: &Grid) -> Option<usize> {
        Header::find(grid, self.role, self.choices).map(|header| header.score)
    }

    fn text(&mut self, bytes: &[u8], report: &mut Report) -> Result<Grid, Error> {
        self.worksheet = None;
        let text = decode(bytes, self.encoding, report)?;
        let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n");
        if text.trim_start().starts_with("<?xml") || text.trim_start().starts_with("<html") {
            return Err(Unreadable::WebPage.into());
        }
        let grid = delimited::grid(&text, |grid| self.score(grid));
        if grid.as_ref().is_ok_and(|grid| self.is_table(grid)) {
            return grid;
        }
        let mut aligned = ["  ", " "].into_iter().filter_map(|gap| delimited::aligned(&text, gap));
        let is_headed =
            |grid: &Grid| !grid.rows[0].filled().any(has_digit) && self.names_columns(grid);
        if let Some(grid) = aligned.find(|grid| is_headed(grid) && self.is_table(grid)) {
            return Ok(grid);
        }
        // A spreadsheet puts a line with a comma in quotation marks.
        let unquoted = |line: &str| {
            let inside = line.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            inside.map_or_else(|| line.to_owned(), |inside| inside.replace("\"\"", "\""))
        };
        pasted::grid((1..).zip(text.lines().map(unquoted)), self.role, report)?.map_or(grid, Ok)
    }

    /// Whether a grid is a table. A line such as `Sizes in cm` above pasted lines is no header.
    fn is_table(&self, grid: &Grid) -> bool {
        let Some(header) = Header::find(grid, self.role, self.choices) else {
            return keyed::is_keyed(grid);
        };
        let is_entry = |title: &Title| {
            let is_figure = title.text.starts_with(char::is_numeric)
                || CellType::of_cell(&title.text) == CellType::Size;
            title.is_side() && is_figure && !title.is_chosen && title.meaning.is_doubtful
        };
        if header.titles.iter().any(is_entry) {
            return false;
        }
        let known: Vec<_> = header.titles.iter().filter(|title| title.field().is_some()).collect();
        let is_plain = |cell: &str| {
            is_blank(cell)
                || super::sizes::Chain::alone(cell).is_some_and(|chain| {
                    chain.sides.len() <= self.role.sides.max(2) + usize::from(self.role.sides == 2)
                        && (self.role.sides > 1 || chain.sides.len() == 1)
                })
        };
        match known[..] {
            [only] if !only.is_chosen => {
                let is_figures = only.cell_type == CellType::Number
                    && only.field() != Some(Field::Size)
                    && self.role.sides > 1;
                is_figures
                    || grid.rows[header.rows.end..].iter().all(|row| is_plain(row.cell(only.index)))
            }
            [] => header.titles.iter().any(|title| title.cell_type == CellType::Number),
            _ => true,
        }
    }

    /// The one sheet of a workbook that holds this table.
    fn sheet(
        &mut self,
        mut sheets: Vec<(String, Grid)>,
        report: &mut Report,
    ) -> Result<Grid, Error> {
        self.worksheets = sheets.iter().map(|(name, _)| name.clone()).collect();
        let holds_list =
            |(_, grid): &(String, Grid)| self.score(grid).is_some() || keyed::is_keyed(grid);
        if sheets.iter().any(holds_list) {
            sheets.retain(holds_list);
        } else {
            sheets.truncate(1);
        }
        let lists_stock = |name: &str| mentions(name, &[Concept::Store]);
        let fits = |(name, _): &(String, Grid)| lists_stock(name) == self.role.is_stock();
        if sheets.iter().any(fits) {
            sheets.retain(fits);
        }
        if sheets.len() > 1 {
            let names = sheets.iter().map(|(name, _)| quote(name)).collect();
            return Err(Unreadable::SeveralSheets(names, self.role).into());
        }
        let (name, grid) = sheets.pop().ok_or(Unreadable::EmptyWorkbook)?;
        report.sheet = (self.worksheets.len() > 1).then(|| Note::SheetRead(quote(&name)).into());
        self.worksheet = Some(name);
        Ok(grid)
    }
}
