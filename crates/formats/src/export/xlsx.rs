//! Tables as the sheets of an Excel workbook.

use std::io::{self, Write};

use rust_xlsxwriter::{
    DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError,
};
use unicode_width::UnicodeWidthStr;

use super::{Cell, Sheet};

/// The rows that Excel has below a header.
pub const MAX_ROWS: usize = (1 << 20) - 1;
/// The characters that Excel allows in a cell, if each takes two units of UTF-16.
const LONGEST_TEXT: usize = 16_383;
/// A longer sheet goes through a temporary file.
const MOST_IN_MEMORY: usize = 50_000;
/// The least and the greatest width of a column, in characters.
const WIDTHS: (usize, usize) = (6, 60);

/// Writes a workbook. The same `sheets` always give the same bytes.
pub fn write(sheets: Vec<Sheet>, mut out: impl Write) -> io::Result<()> {
    out.write_all(&workbook(sheets).map_err(io::Error::other)?)
}

fn workbook(sheets: Vec<Sheet>) -> Result<Vec<u8>, XlsxError> {
    let (mut book, day) = (Workbook::new(), ExcelDateTime::from_ymd(2000, 1, 1)?);
    book.set_properties(&DocProperties::new().set_creation_datetime(&day));
    for mut sheet in sheets {
        let first: Vec<_> = sheet.rows.by_ref().take(MOST_IN_MEMORY).collect();
        let page = match first.len() {
            #[cfg(not(target_family = "wasm"))]
            MOST_IN_MEMORY => book.add_worksheet_with_low_memory()?,
            _ => book.add_worksheet(),
        };
        fill(page, Sheet { rows: Box::new(first.into_iter().chain(sheet.rows)), ..sheet })?;
    }
    book.save_to_buffer()
}

fn fill(page: &mut Worksheet, sheet: Sheet) -> Result<(), XlsxError> {
    // Numbers and text share columns and headers, so all start at the left.
    let plain = Format::new().set_align(FormatAlign::Left);
    let bold = plain.clone().set_bold();
    let mut widths = vec![WIDTHS.0; sheet.header.len()];
    let header = sheet.header.into_iter().map(Cell::Text).collect();
    for (row, cells) in (0..).zip(std::iter::once(header).chain(sheet.rows)) {
        let format = if row == 0 { &bold } else { &plain };
        for ((column, cell), width) in (0..).zip::<Vec<_>>(cells).zip(&mut widths) {
            match &cell {
                Cell::Blank => continue,
                Cell::Count(count) => page.write_with_format(row, column, *count as f64, format),
                Cell::Number(number) => page.write_with_format(row, column, *number, format),
                Cell::Text(text) => {
                    let text: String = text.chars().take(LONGEST_TEXT).collect();
                    page.write_string_with_format(row, column, text, format)
                }
            }?;
            *width = cell.into_text().width().clamp(*width, WIDTHS.1);
        }
    }
    for (column, width) in (0..).zip(widths) {
        page.set_column_width(column, width as f64 + 2.0)?;
    }
    page.set_name(sheet.name)?.set_freeze_panes(1, 0).map(drop)
}
