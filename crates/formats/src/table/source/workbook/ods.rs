//! OpenDocument spreadsheets.

use std::io::Cursor;

use calamine::{Ods, Reader};
use model::Error;
use quick_xml::events::Event;

use super::archive::{Archive, attribute, damaged, each_event};
use super::formatting::{Formatting, Sheets, each_sheet};
use crate::table::grid::{MAX_CELLS, MAX_COLUMNS, Merge, Visibility, check_limits};

pub(super) const CONTENT: &str = "content.xml";

pub(super) fn sheets(
    bytes: &[u8],
    archive: &Archive,
    wanted: Option<&str>,
) -> Result<Sheets, Error> {
    let xml = archive.text(CONTENT);
    check_limits(usize::try_from(ods_cells(&xml)).unwrap_or(usize::MAX), 0)?;
    let mut formatting = formatting(&xml)?;
    each_sheet(Ods::new(Cursor::new(bytes)).map_err(damaged)?, wanted, |book, number, name| {
        let formatting = formatting.get_mut(number).map(std::mem::take).unwrap_or_default();
        formatting.grid(&book.worksheet_range(name).map_err(damaged)?)
    })
}

/// The formatting of each sheet. A cell holds the text that it shows, of which the unit is the end.
fn formatting(xml: &str) -> Result<Vec<Formatting>, Error> {
    let (mut sheets, mut shown) = (Vec::<Formatting>::new(), None);
    let (mut rows, mut columns, mut marked) = (0..0usize, 0..0usize, 0usize);
    each_event(xml, |event| {
        let (Event::Start(tag) | Event::Empty(tag)) = event else {
            match (event, &mut shown, sheets.last_mut()) {
                (Event::Text(text), Some(so_far), _) => {
                    *so_far = format!("{so_far} {}", text.xml10_content())
                }
                (Event::End(_), Some(text), Some(formatting)) => {
                    let unit = String::from(text.rsplit(char::is_numeric).next().unwrap_or(""));
                    let cells = rows
                        .clone()
                        .flat_map(|row| columns.clone().map(move |column| (row, column)));
                    if !unit.trim().is_empty() {
                        for (row, column) in cells.take(MAX_CELLS.saturating_sub(marked)) {
                            formatting.show_unit(row, column, &unit);
                            marked += 1;
                        }
                    }
                    shown = None;
                }
                _ => {}
            }
            return;
        };
        let count =
            |name| attribute(tag, name).and_then(|count| count.parse().ok()).unwrap_or(1usize);
        let after = |last: &std::ops::Range<usize>, count| last.end..last.end.saturating_add(count);
        match (tag.name().0, sheets.last_mut()) {
            ("table:table", _) => {
                sheets.push(Formatting::default());
                rows = 1..1;
            }
            ("table:table-row", Some(formatting)) => {
                (rows, columns) = (after(&rows, count("table:number-rows-repeated")), 0..0);
                let visibility = match attribute(tag, "table:visibility").as_deref() {
                    Some("filter") => Visibility::Filtered,
                    Some("collapse") => Visibility::Hidden,
                    _ => return,
                };
                formatting.hidden.push((rows.start..=rows.end.saturating_sub(1), visibility));
            }
            ("table:table-cell" | "table:covered-table-cell", Some(formatting)) => {
                columns = after(&columns, count("table:number-columns-repeated"));
                let spanned = count("table:number-rows-spanned");
                if spanned > 1 {
                    formatting.merges.push(Merge {
                        rows: rows.start..=rows.start.saturating_add(spanned - 1),
                        column: columns.start,
                    });
                }
                let is_number = attribute(tag, "office:value-type").as_deref() == Some("float");
                shown = (is_number && columns.end <= MAX_COLUMNS && !columns.is_empty())
                    .then(String::new);
            }
            _ => {}
        }
    })?;
    Ok(sheets)
}

/// The cells that an ods file spans once its repeated rows and columns are written out.
fn ods_cells(xml: &str) -> u64 {
    let (mut before, mut rows, mut columns) = (0u64, 0u64, 0u64);
    let (mut row, mut column) = (0u64, 0u64);
    for tag in xml.split('<').filter_map(|tag| tag.strip_prefix("table:")?.split('>').next()) {
        let repeats = |of: &str| {
            let count = tag.split_once(of).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
            count.and_then(|count| count.parse().ok()).unwrap_or(1)
        };
        match tag.split(|c: char| c.is_whitespace() || c == '/').next() {
            Some("table") => {
                before = before.saturating_add(rows.saturating_mul(columns));
                (rows, columns, row) = (0, 0, 0);
            }
            Some("table-row") => (row, column) = (row.saturating_add(repeats("rows-repeated")), 0),
            Some("table-cell" | "covered-table-cell") => {
                column = column.saturating_add(repeats("columns-repeated"));
                if tag.contains("value") || tag.contains("formula") {
                    (rows, columns) = (row, columns.max(column));
                }
            }
            _ => {}
        }
    }
    before.saturating_add(rows.saturating_mul(columns))
}
