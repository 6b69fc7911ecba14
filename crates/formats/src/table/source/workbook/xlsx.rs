//! Excel workbooks since 2007.

use std::collections::HashMap;
use std::io::Cursor;

use calamine::{Data, Reader, Xlsx};
use model::Error;

use super::archive::{Archive, attribute, damaged, each_tag};
use super::formatting::{Formatting, Sheets, each_sheet, unit_of_format};
use crate::table::grid::{Cell, Grid, Merge};

pub(super) fn sheets(
    bytes: &[u8],
    archive: &Archive,
    wanted: Option<&str>,
) -> Result<Sheets, Error> {
    let book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let paths = paths(archive)?;
    let filters_tables = archive.texts_in("xl/tables/").any(|xml| xml.contains("filterColumn"));
    each_sheet(book, wanted, |book, _, name| {
        let xml = archive.text(paths.get(name).map_or("", |path| path));
        // Looking for merged cells takes one more pass over the sheet, and most sheets have none.
        let merges = xml.contains("mergeCell").then(|| book.merge_cells_by_sheet_name(name));
        let merges = merges.transpose().map_err(damaged)?.unwrap_or_default();
        // The cells are read one by one, since a far one would make the sheet's rectangle huge.
        let (mut grid, mut cells) =
            (Grid::default(), book.worksheet_cells_reader(name).map_err(damaged)?);
        let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
        let units: Vec<_> = formats
            .map(|format| format.map(|f| unit_of_format(&f.format_code)).unwrap_or_default())
            .collect();
        let mut formatting = formatting(&xml, &units, filters_tables)?;
        formatting.merges = merges.into_iter().map(Merge::from).collect();
        while let Some(found) = cells.next_cell_with_formula().map_err(damaged)? {
            let (row, column) = (found.pos.0 as usize + 1, found.pos.1 as usize);
            let cell = match (Data::from(found.value), found.formula) {
                (Data::Empty, Some(formula)) => Cell::text(&format!("={formula} (not calculated)")),
                (value, _) => formatting.cell(row, column, &value),
            };
            grid.put(row, column, cell)?;
        }
        Ok(formatting.apply_to(grid))
    })
}

/// The file of each sheet, by its name.
fn paths(archive: &Archive) -> Result<HashMap<String, String>, Error> {
    let (mut targets, mut paths) = (HashMap::new(), HashMap::new());
    each_tag(&archive.text("xl/_rels/workbook.xml.rels"), |_, tag| {
        if let Some((id, target)) = attribute(tag, "Id").zip(attribute(tag, "Target")) {
            let path =
                target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), String::from);
            targets.insert(id.into_owned(), path);
        }
    })?;
    each_tag(&archive.text("xl/workbook.xml"), |kind, tag| {
        let path =
            attribute(tag, "id").and_then(|id| targets.get(&*id)).filter(|_| kind == "sheet");
        paths.extend(attribute(tag, "name").map(String::from).zip(path.cloned()));
    })?;
    Ok(paths)
}

/// The row, from 1, and the column, from 0, of a reference such as `B7`.
fn position(reference: &str) -> Option<(usize, usize)> {
    let (letters, row) = reference.split_at(reference.find(|c: char| c.is_ascii_digit())?);
    let digit = |letter: u8| usize::from(letter.to_ascii_uppercase().wrapping_sub(b'A')) + 1;
    let column = letters.bytes().take(3).fold(0, |column, letter| column * 26 + digit(letter));
    Some((row.parse().ok()?, column.checked_sub(1)?))
}

/// `units` has the unit, if any, of each style.
fn formatting(xml: &str, units: &[String], filters_tables: bool) -> Result<Formatting, Error> {
    let mut formatting = Formatting::default();
    let has_units = units.iter().any(|unit| !unit.trim().is_empty());
    if !has_units && !xml.contains("hidden") {
        return Ok(formatting);
    }
    let is_filtered = xml.contains("autoFilter")
        || xml.contains("filterMode")
        || (filters_tables && xml.contains("tablePart"));
    let (mut row, mut next) = (0usize, 0);
    each_tag(xml, |kind, tag| match kind {
        "row" => {
            let stated = attribute(tag, "r").and_then(|r| r.parse().ok());
            (row, next) = (stated.unwrap_or(row.saturating_add(1)), 0);
            let is_hidden =
                attribute(tag, "hidden").is_some_and(|flag| flag == "1" || flag == "true");
            // The rows of a group that is folded up are part of the list.
            let is_folded = attribute(tag, "outlineLevel").is_some_and(|level| level != "0");
            if is_hidden && !is_folded {
                formatting.hide(row, is_filtered);
            }
        }
        "c" if has_units => {
            let (row, column) =
                attribute(tag, "r").and_then(|r| position(&r)).unwrap_or((row, next));
            next = column + 1;
            let unit =
                attribute(tag, "s").and_then(|style| units.get(style.parse::<usize>().ok()?));
            unit.filter(|unit| !unit.is_empty())
                .into_iter()
                .for_each(|unit| formatting.show_unit(row, column, unit));
        }
        _ => {}
    })?;
    Ok(formatting)
}
