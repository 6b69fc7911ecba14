//! Result tables, as Markdown that also reads well at a terminal, and as CSV.

use comfy_table::{CellAlignment, presets};
use maud::{Markup, html};

use crate::error::{Error, Result};
use crate::plot::Plot;

#[derive(Default)]
pub(crate) struct Report {
    pub tables: Vec<Table>,
    pub plots: Vec<Plot>,
}

#[derive(Default)]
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

impl Table {
    pub fn new(name: &str, title: &str, header: impl IntoIterator<Item: ToString>) -> Self {
        let header = header.into_iter().map(|heading| heading.to_string()).collect();
        Self { name: name.to_owned(), title: title.to_owned(), header, ..Self::default() }
    }

    /// Adds a row of `cells` that begins with these `labels`.
    pub fn add<const N: usize>(
        &mut self,
        labels: [&str; N],
        cells: impl IntoIterator<Item = String>,
    ) {
        self.rows.push(labels.map(str::to_owned).into_iter().chain(cells).collect());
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

    pub fn html(&self) -> Markup {
        html! {
            h3 { (self.title) }
            div.scroll {
                table {
                    thead { tr { @for heading in &self.header { th { (heading) } } } }
                    tbody { @for row in &self.rows { tr { @for cell in row { td { (cell) } } } } }
                }
            }
            @for note in &self.notes { p.note { (note) } }
        }
    }

    /// In a file, a heading that is repeated is preceded by what it belongs to: the last heading
    /// that is not, and for a "diff" the column before it.
    pub fn csv(&self) -> Result<Vec<u8>> {
        let (mut subject, mut header) = ("", Vec::<String>::new());
        for heading in &self.header {
            let is_repeated = self.header.iter().filter(|other| *other == heading).count() > 1;
            header.push(match header.last() {
                Some(before) if heading == "diff" => format!("{before}, diff"),
                _ if is_repeated => format!("{subject}, {heading}"),
                _ => {
                    subject = heading.trim_end_matches(", paper");
                    heading.clone()
                }
            });
        }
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
    fn every_heading_of_a_file_is_its_own() {
        let table = Table::new("", "", ["a, paper", "ours", "diff", "b, paper", "ours"]);
        let expected = r#""a, paper","a, ours","a, ours, diff","b, paper","b, ours""#;
        assert_eq!(String::from_utf8(table.csv().unwrap()).unwrap().trim_end(), expected);
    }

    #[test]
    fn differences_carry_their_sign_and_missing_figures_are_blank() {
        assert_eq!(compared(87.07, 88.0, 2), ["87.07", "88.00", "+0.93"]);
        assert_eq!(compared(1.0, 0.999, 1), ["1.0", "1.0", "0.0"]);
        assert_eq!(compared(3.0, f64::NAN, 0), ["3", "", ""]);
    }
}
