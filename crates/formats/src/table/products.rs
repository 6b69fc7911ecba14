//! A list of SKUs and counts, joined to the table that describes each product.

use std::collections::HashMap;

use model::diagnostic::quote;
use model::internal::is_digits;
use model::job::Item;
use model::{Diagnostic, Error};

use super::cells::{answer, is_blank, is_total};
use super::derived::widen;
use super::field::Field;
use super::grid::{Cell, Grid, Row};
use super::header::{Choice, Header, Title};
use super::messages::{Refusal, Skip};
use super::reading::{LineKind, Reading};
use super::report::{Report, in_row};
use super::role::Role;
use super::write::item_cells;
use crate::export::MARKER;
use crate::scale::Dimension;
use crate::words::Concept::*;
use crate::words::{fields_headed, key};

/// A table of products as it was read. A fault in it counts only if a list asks for its row.
#[derive(Debug)]
pub(super) struct Products {
    pub reading: Reading<Item>,
    /// The header of its SKUs.
    sku: String,
    /// The numbers of the rows that have each SKU, after the SKU as the first of them writes it.
    rows: HashMap<String, (String, Vec<usize>)>,
    /// The SKUs whose rows were not read, each with the fault of asking for it, if that is one.
    skipped: HashMap<String, Option<Diagnostic>>,
}

/// The numbers of rows of a list that get no product, and why. Without a fault they need no shipping.
pub(super) struct Unjoined {
    pub rows: Vec<usize>,
    pub faults: Vec<Diagnostic>,
}

/// The column that holds SKUs or, failing that, whatever best identifies a product.
pub(super) fn sku_column(titles: &[Title]) -> Option<&Title> {
    let rank = |title: &Title| match title.field() {
        Some(Field::Sku) => Some(0),
        _ if key(&title.text).contains("sku") => Some(1),
        Some(Field::Name) if title.has_any(&[Goods, Piece]) && title.has_any(&[Code, Number]) => {
            Some(2)
        }
        Some(Field::Name) => {
            [Code, Goods, Piece, Name].iter().position(|&c| title.has(c)).map(|at| at + 3)
        }
        _ => None,
    };
    titles.iter().filter(|title| rank(title).is_some()).min_by_key(|title| rank(title))
}

/// A SKU as it is matched: in lower case, and without the zeros that a spreadsheet drops from a number.
fn plain(sku: &str) -> String {
    if is_digits(sku) { sku.trim_start_matches('0').into() } else { sku.to_lowercase() }
}

pub(super) fn row_of(item: &Item) -> usize {
    item.origin.0.as_ref().map_or(0, |(_, row)| *row)
}

impl Products {
    pub fn new(reading: Reading<Item>, role: Role, choices: &[Choice]) -> Result<Self, Error> {
        let headers = reading.columns.iter().enumerate();
        let mut titles: Vec<_> =
            headers.map(|(at, own)| Title::new(at, &own.header, &[], role)).collect();
        choices.iter().for_each(|choice| _ = choice.apply(&mut titles, role));
        let in_file = |error: Error| error.in_file(&reading.file);
        if reading.rows.is_empty() {
            Error::unless_empty(reading.errors.clone()).map_err(in_file)?;
        }
        let sku = sku_column(&titles).ok_or_else(|| in_file(Refusal::NoSku(role).into()))?;
        let mut rows = HashMap::new();
        let mut skipped = HashMap::new();
        // What needs no shipping is no fault in a list, unlike a product that is no longer sold.
        let shipping = titles.iter().find(|title| fields_headed(&title.text).contains(&"enabled"));
        for line in &reading.grid {
            match (line.cells.get(sku.index).filter(|own| !is_blank(own)), line.why) {
                (Some(own), _) if line.kind == LineKind::Data => {
                    rows.entry(plain(own)).or_insert((own.clone(), Vec::new())).1.push(line.number);
                }
                (Some(own), Some(why @ (Skip::Disabled | Skip::Remark | Skip::Filtered))) => {
                    let fault = in_row(line.number, Refusal::ProductSkipped(quote(own), why));
                    let cell = shipping.and_then(|title| line.cells.get(title.index));
                    let is_fault = cell.and_then(|cell| answer(cell)) != Some(false);
                    skipped.insert(plain(own), is_fault.then(|| fault.in_file(&reading.file)));
                }
                _ => {}
            }
        }
        Ok(Self { sku: sku.text.clone(), rows, skipped, reading })
    }

    /// Gives each row of a list the columns of its product, and returns those that it cannot.
    pub fn join(
        &self,
        grid: &mut Grid,
        role: Role,
        choices: &[Choice],
        report: &mut Report,
    ) -> Result<Vec<Unjoined>, Error> {
        let Some(mut header) = Header::guess(grid, role) else { return Ok(Vec::new()) };
        choices.iter().for_each(|choice| _ = choice.apply(&mut header.titles, role));
        let sku = sku_column(&header.titles).ok_or(Refusal::NoSku(role))?.index;
        let is_sized = |row: &Row| {
            header.titles.iter().any(|title| title.is_side() && !is_blank(row.cell(title.index)))
        };
        let (mut found, mut unjoined, mut places) = (Vec::new(), Vec::new(), HashMap::new());
        let mut wanted = Vec::new();
        for row in &mut grid.rows[header.rows.end..] {
            let own = row.cell(sku);
            let product = self.rows.get(&plain(own)).filter(|_| !is_blank(own));
            let is_line = !is_blank(own) && row.filled().count() >= header.width.min(2);
            let is_header = own == header.titles[sku].text;
            if product.is_none() && is_line && !is_sized(row) && !is_total(own) && !is_header {
                let unknown =
                    in_row(row.number, Refusal::UnknownSku(quote(own), &self.reading.file));
                let fault = self.skipped.get(&plain(own)).cloned().unwrap_or(Some(unknown));
                unjoined.push(Unjoined { rows: vec![row.number], faults: Vec::from_iter(fault) });
            }
            wanted.push(product.and_then(|(own, rows)| {
                row.cells[sku] = Cell::text(own);
                let place =
                    places.entry(rows[0]).or_insert_with(|| match self.product(own, rows) {
                        Ok(product) => {
                            found.push(product);
                            Ok(found.len() - 1)
                        }
                        Err(faults) => {
                            unjoined.push(Unjoined { rows: Vec::new(), faults });
                            Err(unjoined.len() - 1)
                        }
                    });
                place.inspect_err(|&at| unjoined[at].rows.push(row.number)).ok()
            }));
        }
        let in_file = |warning: &Diagnostic| warning.clone().in_file(&self.reading.file);
        report.warnings.extend(self.reading.warnings.iter().map(in_file));
        let (headers, cells) = self.cells(&found, role);
        let rows = wanted.into_iter().map(|at| at.map(|at| cells[at].clone()).unwrap_or_default());
        widen(grid, &header, role, &headers, rows).map(|()| unjoined)
    }

    /// The product in these `rows`, unless they have faults or differ.
    fn product(&self, sku: &str, rows: &[usize]) -> Result<Item, Vec<Diagnostic>> {
        let Reading { rows: items, errors, file, .. } = &self.reading;
        let item = |row: &usize| items.binary_search_by_key(row, row_of).ok().map(|at| &items[at]);
        let is_own = |fault: &&Diagnostic| fault.place.row.is_some_and(|row| rows.contains(&row));
        let Some(items) = rows.iter().map(item).collect::<Option<Vec<_>>>() else {
            let mut faults = errors.iter().filter(is_own).cloned().collect::<Vec<_>>();
            faults.extend(faults.is_empty().then(|| Refusal::UnknownSku(quote(sku), file).into()));
            return Err(faults.into_iter().map(|own| own.in_file(file)).collect());
        };
        if items.iter().any(|item| *item != items[0]) {
            return Err(vec![
                Diagnostic::from(Refusal::SkuRepeated(rows, quote(sku))).in_file(file),
            ]);
        }
        let mut product = items[0].clone();
        product.references.shift_remove(&self.sku);
        if product.name == sku {
            product.name.clear();
        }
        Ok(product)
    }

    /// The headers and the cells of these `products`, each measure with its unit.
    fn cells(&self, products: &[Item], role: Role) -> (Vec<String>, Vec<Vec<Cell>>) {
        let mut table = item_cells(products, self.reading.unit);
        let headers = table.remove(0);
        let packs = self.reading.columns.iter().filter(|own| own.field == Some(Field::PerCarton));
        let packs: Vec<_> = packs.map(|own| format!("{}{MARKER}", own.header)).collect();
        let column = |(at, header): (usize, String)| {
            // The pieces in a box are a reference of the product, but decide what a list's count is of.
            let header = if packs.contains(&header) { header.replace(MARKER, "") } else { header };
            let field = Title::new(at, &header, &[], role).field();
            let is_filled =
                table.iter().any(|row| !row[at].is_empty()) || field.is_some_and(Field::is_side);
            let unit = match field.and_then(Field::dimension) {
                Some(Dimension::Length) => Some(self.reading.unit.to_string()),
                Some(Dimension::Weight) => Some("kg".into()),
                dimension => dimension.map(|_| String::new()),
            };
            (is_filled && field != Some(Field::Quantity)).then_some((header, (at, unit)))
        };
        let (headers, columns): (Vec<_>, Vec<_>) =
            headers.into_iter().enumerate().filter_map(column).unzip();
        let cell = |text: &str, unit: &Option<String>| match unit {
            Some(unit) if !text.is_empty() => {
                Cell { is_number: true, ..Cell::text(&format!("{text} {unit}")) }
            }
            _ => Cell::text(text),
        };
        let row =
            |row: &Vec<String>| columns.iter().map(|(at, unit)| cell(&row[*at], unit)).collect();
        (headers, table.iter().map(row).collect())
    }
}
