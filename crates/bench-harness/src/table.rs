//! Result tables, as Markdown that also reads well at a terminal, and as CSV.

use comfy_table::{CellAlignment, presets};

use crate::error::{Error, Result};
use crate::plot::Plot;

#[derive(Default)]
pub(crate) struct Report {
    pub tables: Vec<Table>,
    pub plots: Vec<Plot>,
}

pub(crate) struct Table {
    /// The stem of its files' names.
    pub name: String,
    title: String,
    header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub notes: Vec<String>,
}

/// A figure with so many decimals, or a blank for NaN.
pub(crate) fn fixed(figure: f64, decimals: usize) -> String {
    if figure.is_nan() { String::new() } else { format!("{figure:.decimals$}") }
}

/// A difference with its sign, unless it rounds to zero.
pub(crate) fn signed(figure: f64, decimals: usize) -> String {
    let size = fixed(figure.abs(), decimals);
    if size.trim_matches(['0', '.']).is_empty() { size } else { format!("{figure:+.decimals$}") }
}

/// The published figure, ours, and the difference.
pub(crate) fn compared(published: f64, ours: f64, decimals: usize) -> [String; 3] {
    [fixed(published, decimals), fixed(ours, decimals), signed(ours - published, decimals)]
}

/// The headings for [`compared`].
pub(crate) fn comparison(what: &str) -> [String; 3] {
    [format!("{what}, paper"), "ours".to_owned(), "diff".to_owned()]
}

impl Table {
    pub fn new(name: &str, title: &str, header: impl IntoIterator<Item: ToString>) -> Self {
        let header = header.into_iter().map(|heading| heading.to_string()).collect();
        Self {
            name: name.to_owned(),
            title: title.to_owned(),
            header,
            rows: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn markdown(&self) -> String {
        let mut grid = comfy_table::Table::new();
        grid.load_style(presets::ASCII_MARKDOWN).set_header(&self.header).add_rows(&self.rows);
        grid.column_iter_mut()
            .skip(1)
            .for_each(|column| column.set_cell_alignment(CellAlignment::Right));
        let notes: String = self.notes.iter().map(|note| format!("\n{note}\n")).collect();
        format!("### {}\n\n{grid}\n{notes}", self.title)
    }

    /// In a file, each "ours" and "diff" is headed by what it is compared with.
    pub fn csv(&self) -> Result<Vec<u8>> {
        let mut subject = "";
        let header = self.header.iter().map(|heading| match heading.as_str() {
            "ours" | "diff" => format!("{subject}, {heading}"),
            _ => {
                subject = heading.trim_end_matches(", paper");
                heading.clone()
            }
        });
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(header).map_err(Error::request)?;
        self.rows.iter().try_for_each(|row| writer.write_record(row)).map_err(Error::request)?;
        writer.into_inner().map_err(Error::request)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn differences_carry_their_sign_and_missing_figures_are_blank() {
        assert_eq!(compared(87.07, 88.0, 2), ["87.07", "88.00", "+0.93"]);
        assert_eq!(compared(1.0, 0.999, 1), ["1.0", "1.0", "0.0"]);
        assert_eq!(compared(3.0, f64::NAN, 0), ["3", "", ""]);
    }
}
