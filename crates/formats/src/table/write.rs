//! Clean lists, which the reader reads back as they were.

use std::io::{self, Write};

use indexmap::IndexMap;
use model::internal::Value;
use model::job::{Blocked, Item, Stock};
use model::{Number, Unit};

use super::band;
use super::field::Field::{self, *};
use super::record::{has_long_decimals, needs_guard};
use super::references::is_plainly_reference;
use super::regions::stock_name;
use crate::export::csv::write;
use crate::export::{MARKER, References};
use crate::scale::Dimension;

/// Writes `items`, whose lengths are in `unit`, as CSV with the unit in its header.
pub fn write_items(items: &[Item], unit: Unit, out: impl Write) -> io::Result<()> {
    write_list(item_cells(items, unit), out)
}

fn write_list(rows: Vec<Vec<String>>, mut out: impl Write) -> io::Result<()> {
    // A reference's header could read as a row of headers under another delimiter.
    if rows[0].iter().any(|header| header.contains([';', '\t', '|'])) {
        out.write_all(b"sep=,\n")?;
    }
    write(rows, out)
}

/// Writes `stock` as CSV. A roll or a blocked region is an error, since a row cannot hold it.
pub fn write_stock(stock: &[Stock], unit: Unit, out: impl Write) -> io::Result<()> {
    if stock.iter().any(|stock| stock.roll.is_some() || !stock.blocked.is_empty()) {
        let cause = "a table of stock cannot hold a roll or a blocked region";
        return Err(io::Error::new(io::ErrorKind::InvalidInput, cause));
    }
    let mut rows = stock_cells(stock, unit);
    // Beside a list with decimal commas, 422.275 would be read as thousands, and 422.2750 is not.
    let is_length: Vec<_> = rows[0].iter().map(|own| own.ends_with(&format!("({unit})"))).collect();
    for (cell, is_length) in rows.iter_mut().flat_map(|row| row.iter_mut().zip(&is_length)) {
        if *is_length && cell.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
            cell.push('0');
        }
    }
    write_list(rows, out)
}

/// The header of a clean list of `items`, and then its rows. The references come last.
pub fn item_cells(items: &[Item], unit: Unit) -> Vec<Vec<String>> {
    let mut rows = cells(items, unit, |field| {
        let column = field.column::<Item>();
        move |item| match field {
            Name => Some(text(item.name_as_written())),
            Length | Width | Height => nth(field, Length, &item.size).map(side),
            Quantity => Some(item.quantity.unwrap_or(1).to_string()),
            _ => (column?.slot)(item).get().map(|value| cell(value, unit)),
        }
    });
    add_references(&mut rows, items.iter().map(|item| &item.references));
    rows
}

fn add_references<'a>(
    rows: &mut [Vec<String>],
    all: impl Iterator<Item = &'a IndexMap<String, String>> + Clone,
) {
    let references = References::among(all.clone());
    let marked =
        |header| format!("{header}{}", if is_plainly_reference(header) { "" } else { MARKER });
    rows[0].extend(references.headers().iter().copied().map(marked));
    for (row, own) in rows[1..].iter_mut().zip(all) {
        let cell = |&header| own.get::<str>(header).map(|cell| text(cell)).unwrap_or_default();
        row.extend(references.headers().iter().map(cell));
    }
}

/// The same for `stock`, without any roll's width or blocked regions.
pub fn stock_cells(stock: &[Stock], unit: Unit) -> Vec<Vec<String>> {
    let mut rows = cells(stock, unit, |field| {
        let column = field.column::<Stock>();
        move |stock| match field {
            Name => Some(text(&stock.name)),
            Length | Width | Height => nth(field, Length, &stock.size).map(side),
            DoorWidth | DoorHeight => nth(field, DoorWidth, &stock.door).map(number),
            _ => (column?.slot)(stock).get().map(|value| cell(value, unit)),
        }
    });
    // Beside a tare, `max_weight` would be read as the gross limit.
    if stock.iter().any(|kind| kind.tare.is_some()) {
        rows[0].iter_mut().for_each(|header| *header = header.replace(MaxWeight.name(), "payload"));
    }
    add_references(&mut rows, stock.iter().map(|kind| &kind.references));
    rows
}

/// The same for the blocked regions of `stock`.
pub fn blocked_cells(stock: &[Stock], unit: Unit) -> Vec<Vec<String>> {
    let regions = stock.iter().flat_map(|kind| kind.blocked.iter().map(move |at| (kind, at)));
    let mut rows = cells(&regions.collect::<Vec<_>>(), unit, |field| {
        move |(stock, region): &(&Stock, &Blocked)| match field {
            Name => Some(text(&stock_name(stock))),
            Length | Width | Height => nth(field, Length, &region.size).map(side),
            X | Y | Z => nth(field, X, &region.position).map(number),
            _ => None,
        }
    });
    // Under `name` the reader would expect the region's own.
    rows[0][0] = "stock".into();
    rows
}

/// The number of `field` among `numbers`, whose fields follow each other from `first` on.
fn nth(field: Field, first: Field, numbers: &[Number]) -> Option<Number> {
    numbers.get(field as usize - first as usize).copied()
}

/// The columns that some row fills. `column` gives the function that makes a field's cells.
fn cells<T, C: Fn(&T) -> Option<String>>(
    rows: &[T],
    unit: Unit,
    column: impl Fn(Field) -> C,
) -> Vec<Vec<String>> {
    let is_needed = |(field, cell): &(Field, C)| {
        rows.iter().any(|row| cell(row).is_some())
            || (rows.is_empty() && matches!(field, Name | Length | Width))
    };
    let columns: Vec<_> = Field::all().map(|f| (f, column(f))).filter(is_needed).collect();
    let header = columns.iter().map(|(field, _)| match field.dimension() {
        Some(Dimension::Length) => format!("{field} ({unit})"),
        Some(Dimension::Weight) if unit == Unit::Inch => format!("{field} (kg)"),
        _ => field.to_string(),
    });
    // Beside a yes, a blank would read as no.
    let usual =
        |field: Field| field.is_flag().then(|| cell(Value::Flag(field.is_usually_yes()), unit));
    let row = |row| {
        let cell = |(field, cell): &(Field, C)| cell(row).or_else(|| usual(*field));
        columns.iter().map(|column| cell(column).unwrap_or_default()).collect()
    };
    std::iter::once(header.collect()).chain(rows.iter().map(row)).collect()
}

fn cell(value: Value, unit: Unit) -> String {
    match value {
        Value::Text(words) => text(&words),
        Value::Flag(yes) => if yes { "yes" } else { "no" }.into(),
        Value::Band(band) => text(&band::cell(band, unit, number)),
        Value::Count(count) => count.to_string(),
        Value::Number(amount) => number(amount),
        Value::Offset(offset) => {
            let distance = Number::from_f64(offset.to_f64().abs()).unwrap_or(Number::ZERO);
            format!("{}{}", if offset.to_f64() < 0.0 { "-" } else { "" }, number(distance))
        }
    }
}

fn text(text: &str) -> String {
    if needs_guard(text) { format!("'{text}") } else { text.into() }
}

/// A decimal, unless only a fraction is exact.
fn number(number: Number) -> String {
    number.as_fraction().unwrap_or_else(|| number.to_string())
}

/// A side with many decimals is written as a fraction, since the reader would round it.
fn side(side: Number) -> String {
    match number(side) {
        text if has_long_decimals(&text) => format!("{}/{}", side.numerator(), side.denominator()),
        text => text,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clean_list_has_the_written_names_and_then_the_references() {
        let mut items = ["Rail", "Rail (2)"].map(|name| Item::new(name, vec![700.into()]));
        items[0].references.insert("SKU".into(), "00471".into());
        items[1].references.insert("Quantity".into(), "=9".into());
        items[1].written_name = Some("Rail".into());
        let mut file = Vec::new();
        write_items(&items, Unit::Millimetre, &mut file).unwrap();
        let expected = "name,length (mm),quantity,SKU,Quantity (reference)\n\
            Rail,700,1,00471,\nRail,700,1,,'=9\n";
        assert_eq!(String::from_utf8(file).unwrap(), expected);
    }
}
