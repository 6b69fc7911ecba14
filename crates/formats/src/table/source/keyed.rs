//! optiCutter's files, in which a key in the first column says what each row is.

use model::Error;
use model::diagnostic::quote;

use crate::table::cells::is_total;
use crate::table::grid::{Grid, IMPLIED, Row};
use crate::table::messages::Warning;
use crate::table::report::Report;
use crate::table::role::Role;

const PART: &str = "P";
const STOCK: &str = "S";
const MATERIAL: &str = "M";
/// The keys of the plan's name and of comments.
const IDLE: [&str; 2] = ["N", "@"];

/// Whether most rows start with a key, and some give a part or stock.
pub(super) fn is_keyed(grid: &Grid) -> bool {
    let is_key = |key: &str| {
        key == "@" || (matches!(key.len(), 1 | 2) && key.bytes().all(|b| b.is_ascii_uppercase()))
    };
    let is_sized = |row: &Row| {
        [PART, STOCK].contains(&row.cell(0)) && row.cell(1).starts_with(char::is_numeric)
    };
    let is_own = |row: &&Row| {
        is_key(row.cell(0)) && (is_sized(row) || row.cell(0) == "@" || row.cells.len() <= 2)
    };
    // A part that is only named `P` is not one of a keyed file.
    let is_named = |row: &Row| {
        row.cells.len() > 2
            && row.cell(1).starts_with(char::is_numeric)
            && ![PART, STOCK].contains(&row.cell(0))
            && !is_total(row.cell(0))
    };
    2 * grid.rows.iter().filter(is_own).count() >= grid.rows.len()
        && grid.rows.iter().any(is_sized)
        && !grid.rows.iter().any(is_named)
}

/// The parts or the stock of a keyed file, under the header that it implies.
pub(super) fn grid(keyed: &Grid, role: Role, report: &mut Report) -> Result<Grid, Error> {
    let (key, mut header) = match (role.is_stock(), role.sides) {
        (false, 1) => (PART, vec!["length", "quantity", "name", "material"]),
        (false, _) => (PART, vec!["length", "width", "quantity", "name", "rotate"]),
        (true, 1) => (STOCK, vec!["length", "quantity", "material", "cost"]),
        (true, _) => (STOCK, vec!["length", "width", "quantity"]),
    };
    let widest =
        keyed.rows.iter().filter(|row| row.cell(0) == key).map(|row| row.cells.len() - 1).max();
    header.truncate(widest.unwrap_or(usize::MAX).max(role.sides));
    let mut grid = Grid::default();
    grid.put_row(IMPLIED, &header)?;
    for row in &keyed.rows {
        if row.cell(0) == key {
            let mut cells = row.cells.iter().skip(1).cloned().enumerate();
            cells.try_for_each(|(column, cell)| grid.put(row.number, column, cell))?;
            continue;
        }
        let is_setting =
            ![PART, STOCK, MATERIAL].contains(&row.cell(0)) && !IDLE.contains(&row.cell(0));
        if is_setting && role.is_items() && !matches!(row.cell(1), "" | "0") {
            let (rows, text) = (&[row.number], quote(&row.line()));
            report.warn(match row.cell(0) {
                "K" => Warning::UnusedKerf(rows, text, row.cell(1)),
                _ => Warning::UnusedSetting(rows, text),
            });
        }
        let values: Vec<_> = row.filled().skip(1).collect();
        grid.put_row(row.number, &[format!("{}: {}", row.cell(0), values.join(" / "))])?;
    }
    Ok(grid)
}
