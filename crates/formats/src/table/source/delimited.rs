//! Text with a delimiter between cells, in any dialect.

use model::Error;
use model::diagnostic::Place;

use crate::table::grid::{Cell, Grid, HEADER_ROWS};
use crate::table::messages::{self, CellPlace, Unreadable};

/// The bytes from which the delimiter is told.
const SAMPLE: usize = 1 << 17;
const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// Splits text at the delimiter that a `sep=` line names, or else that gives the header with the
/// highest `score`. Some tables may be [long](Grid::is_long).
pub(super) fn grid(
    text: &str,
    is_long: bool,
    score: impl Fn(&Grid) -> Option<usize>,
) -> Result<Grid, Error> {
    let first = text.lines().next().unwrap_or("").trim_matches('"').as_bytes();
    let end = (0..=SAMPLE.min(text.len())).rfind(|&end| text.is_char_boundary(end));
    let start = &text[..end.unwrap_or(0)];
    let best = || {
        let merit = |&delimiter: &u8| {
            // What is split into too many cells is still split, and its error names the limit.
            split(start, delimiter, HEADER_ROWS, false)
                .map_or((None, usize::MAX), |own| (score(&own), own.cells()))
        };
        DELIMITERS.into_iter().rev().max_by_key(merit).unwrap_or(b',')
    };
    let delimiter = match *first {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', named, ..] if named.is_ascii() => named,
        _ => best(),
    };
    split(text, delimiter, usize::MAX, is_long)
}

fn split(text: &str, delimiter: u8, most_rows: usize, is_long: bool) -> Result<Grid, Error> {
    let ends_abruptly = !text.trim_end_matches(' ').ends_with('\n');
    let mut grid = Grid::default();
    (grid.delimiter, grid.ends_abruptly, grid.is_long) = (Some(delimiter), ends_abruptly, is_long);
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.delimiter(delimiter).has_headers(false).flexible(true);
    let text = tighten_quotes(text, delimiter);
    if let Some(at) = text.lines().position(|line| line.len() > 1 << 20) {
        return Err(Error::at(Place::row(at + 1), Unreadable::LineTooLong));
    }
    let (mut reader, mut record) = (reader.from_reader(text.as_bytes()), csv::StringRecord::new());
    let (mut widest, malformed) =
        (0, |error: csv::Error| Unreadable::MalformedText(error.to_string()));
    while grid.rows.len() < most_rows && reader.read_record(&mut record).map_err(malformed)? {
        // The position is where reading began, before any empty lines.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line(), at.byte()));
        let empty = text.as_bytes()[byte as usize..].iter().take_while(|&&b| b == b'\n').count();
        let number = line as usize + empty;
        widest = widest.max(record.len());
        if record.as_slice().is_empty() {
            continue;
        }
        for (column, raw) in record.iter().enumerate().filter(|(_, raw)| !raw.is_empty()) {
            if most_rows == usize::MAX && holds_rows(raw, delimiter, widest) {
                let label = CellPlace::Cell(number, messages::column(column, ""));
                let place = Place::cell(Some(number), Some(column)).told(label);
                return Err(Error::at(place, Unreadable::OpenQuotation));
            }
            grid.put(number, column, Cell::text(raw))?;
        }
        if let Some(row) = grid.rows.last_mut().filter(|row| row.number == number) {
            row.written = record.len();
        }
    }
    Ok(grid)
}

/// Drops the space in `a, "b, c"`, after which a CSV reader would take the quotes as text.
fn tighten_quotes(text: &str, delimiter: u8) -> String {
    let delimiter = char::from(delimiter);
    if !text.contains(&format!("{delimiter} \"")) {
        return text.to_owned();
    }
    let (mut tight, mut rest) = (String::with_capacity(text.len()), text);
    while !rest.is_empty() {
        let field =
            Some(rest.trim_start_matches(' ')).filter(|f| f.starts_with('"')).unwrap_or(rest);
        let (is_quoted, mut inside) = (field.starts_with('"'), false);
        let end = field.find(|c| {
            inside ^= is_quoted && c == '"';
            !inside && (c == delimiter || c == '\n')
        });
        let (taken, left) = field.split_at(end.map_or(field.len(), |at| at + 1));
        tight.push_str(taken);
        rest = left;
    }
    tight
}

/// Whether a cell's later lines look like rows of the table.
fn holds_rows(cell: &str, delimiter: u8, columns: usize) -> bool {
    let is_row = |line: &str| {
        let cells = line.split(char::from(delimiter));
        let numbers = cells.clone().filter(|cell| cell.starts_with(|c: char| c.is_ascii_digit()));
        cells.count() >= columns.max(2) && numbers.count() > 0
    };
    cell.contains('\n') && cell.lines().skip(1).any(is_row)
}
