//! Which kind of list a text is. It is a table or pasted lines, and a table that is not understood
//! is never tried as lines.

use model::Error;
use model::diagnostic::{Place, quote};

use super::{LONE_SIDE, Source, aligned, delimited, keyed, markdown, pasted};
use crate::table::cells::{CellType, has_digit, is_blank};
use crate::table::field::Field;
use crate::table::grid::{Grid, HEADER_ROWS, Row};
use crate::table::header::{Header, Title};
use crate::table::messages::Unreadable;
use crate::table::report::Report;
use crate::table::sizes::Chain;

impl Source<'_> {
    pub(super) fn text(&self, text: &str, report: &mut Report) -> Result<Grid, Error> {
        let text = text.trim_end_matches('\u{1a}').replace("\r\n", "\n").replace('\r', "\n");
        refuse_code(&text, 1)?;
        if markdown::has_table(&text) {
            refuse_code(&text, usize::MAX)?;
            return markdown::grid(&text, self.role, report);
        }
        let is_long = self.role.key() == Some(Field::Order);
        let delimited = delimited::grid(&text, is_long, |grid| self.score(grid));
        let score = delimited.as_ref().ok().and_then(|grid| self.as_table(grid));
        if score > Some(LONE_SIDE) || self.role.key().is_some() {
            return delimited;
        }
        let is_headed = |grid: &Grid| {
            !grid.rows[0].filled().any(has_digit) && self.as_table(grid) > Some(LONE_SIDE)
        };
        let mut spaced = ["  ", " "].into_iter().filter_map(|gap| aligned::grid(&text, gap));
        if let Some(grid) = spaced.find(is_headed) {
            return Ok(grid);
        }
        if score.is_some() || delimited.as_ref().is_ok_and(|grid| self.has_cells(grid)) {
            return delimited;
        }
        refuse_code(&text, usize::MAX)?;
        // A spreadsheet puts a line with a comma in quotation marks.
        let unquoted = |line: &str| {
            let inside = line.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            inside.map_or_else(|| line.to_owned(), |inside| inside.replace("\"\"", "\""))
        };
        let lines = (1..).zip(text.lines().map(unquoted));
        pasted::grid(lines, self.role, report)?.map_or(delimited, Ok)
    }

    /// The score of a grid's header, if it is a table. A line such as `Sizes in cm` above pasted
    /// lines is no header.
    pub(super) fn as_table(&self, grid: &Grid) -> Option<usize> {
        let Some(header) = Header::find(grid, self.role, self.choices) else {
            return keyed::is_keyed(grid).then_some(0);
        };
        let is_entry = |title: &Title| {
            let is_figure = title.text.starts_with(char::is_numeric)
                || CellType::of_cell(&title.text) == CellType::Size;
            title.is_side() && is_figure && !title.is_chosen && title.meaning.is_doubtful
        };
        let known: Vec<_> = header.titles.iter().filter(|title| title.field().is_some()).collect();
        let most_sides = if self.role.sides == 1 { 1 } else { 3 };
        let is_plain = |cell: &str| {
            is_blank(cell) || Chain::alone(cell).is_some_and(|size| size.sides.len() <= most_sides)
        };
        let is_table = match known[..] {
            _ if header.titles.iter().any(is_entry) => false,
            [only] if !only.is_chosen => {
                let is_figures = only.cell_type == CellType::Number
                    && only.field() != Some(Field::Size)
                    && self.role.sides > 1;
                is_figures
                    || grid.rows[header.rows.end..].iter().all(|row| is_plain(row.cell(only.index)))
            }
            [] => header.titles.iter().any(|title| title.cell_type == CellType::Number),
            _ => true,
        };
        is_table.then_some(header.score)
    }

    /// Whether a row of words stands over rows of as many cells with bare numbers among them,
    /// whatever those words mean.
    fn has_cells(&self, grid: &Grid) -> bool {
        let Some(header) = Header::guess(grid, self.role) else { return false };
        let (head, below) = (&grid.rows[header.rows.start], &grid.rows[header.rows.end..]);
        let is_counted = header.titles.iter().any(|title| title.field() == Some(Field::Quantity));
        let is_under = |row: &&Row| {
            let is_bare = |cell: &str| cell.parse::<f64>().is_ok();
            row.written == head.written && (is_counted || row.filled().any(is_bare))
        };
        let rows = || below.iter().take(HEADER_ROWS).filter(|row| row.filled().any(has_digit));
        Header::is_words(head) && 2 * rows().filter(is_under).count() > rows().count()
    }
}

/// Refuses JSON, HTML and XML, if one of so many `lines` shows that the text is that.
fn refuse_code(text: &str, lines: usize) -> Result<(), Error> {
    let filled = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty());
    for (number, line) in filled.take(lines).filter(|(_, line)| line.starts_with(['<', '[', '{'])) {
        let lower = line.to_lowercase();
        let is_tag = |tag| lower.starts_with(tag);
        let is_json = ["[", "{"].contains(&line)
            || ["[{", "[ {", "[[", "{\"", "{ \""].into_iter().any(is_tag);
        let cause = match () {
            _ if is_json => Unreadable::JsonText(quote(line)),
            _ if ["<?xml", "<!doctype", "<html", "<table", "<tr", "<td"]
                .into_iter()
                .any(is_tag) =>
            {
                Unreadable::WebPage(quote(line))
            }
            _ => continue,
        };
        return Err(Error::at(Place::row(number), cause));
    }
    Ok(())
}
