//! Materials that a row does not state in its own cell, and rows whose material makes them no parts.

use std::collections::HashSet;

use model::diagnostic::quote;
use model::job::Item;

use crate::table::cells::{has_digit, is_blank, names_board};
use crate::table::columns::Columns;
use crate::table::field::Field::*;
use crate::table::grid::{Row, numbers};
use crate::table::messages::Warning;
use crate::table::report::Report;
use crate::table::rows::{Listed, Rows};
use crate::words::{Concept, Sense, mentions, terms};

/// The names in which boards are looked for.
const MOST_NAMES: usize = 2000;

pub(super) fn settle(items: &mut Listed, rows: &Rows, columns: &Columns, report: &mut Report) {
    if items.len() == rows.boards.len() {
        for ((_, item), board) in items.iter_mut().zip(&rows.boards) {
            item.material = item.material.take().or(board.clone());
        }
    }
    if columns.role.sides == 2 {
        carry_down(items, columns, report);
        warn_of_edging(items, columns, report);
        warn_of_boards_in_remarks(items, columns, report);
        warn_of_boards_in_names(items, columns, report);
    }
}

/// Gives rows the material above them, if each material is written once, at the head of its rows.
fn carry_down(items: &mut Listed, columns: &Columns, report: &mut Report) {
    let Some(title) = columns.get(Material).filter(|_| !columns.has_fixed_types) else { return };
    let heads =
        || items.iter().filter_map(|(_, item)| Some((item.material.as_ref()?, item.thickness)));
    let is_headed = items.first().is_some_and(|(_, first)| first.material.is_some())
        && items.len() >= heads().count() + 2
        && heads().collect::<HashSet<_>>().len() == heads().count();
    let mut carried = Vec::new();
    for at in (1..items.len()).filter(|_| is_headed) {
        let (material, thickness) = (items[at - 1].1.material.clone(), items[at - 1].1.thickness);
        let (row, item) = &mut items[at];
        if item.material.is_none() {
            (item.material, item.thickness) = (material, item.thickness.or(thickness));
            carried.push(row.number);
        }
    }
    report.warn(Warning::MaterialFromAbove(&carried, title));
}

/// The rows whose cell in a column passes `test`, which is asked once of each text.
fn rows_with<'a>(items: &Listed<'a>, column: usize, test: fn(&str) -> bool) -> Vec<&'a Row> {
    let rows = || items.iter().map(|(row, _)| *row);
    let mut texts: HashSet<_> = rows().map(|row| row.cell(column)).collect();
    texts.retain(|text| !is_blank(text) && test(text));
    rows().filter(|row| texts.contains(row.cell(column))).collect()
}

fn warn_of_edging(items: &Listed, columns: &Columns, report: &mut Report) {
    let Some(title) = columns.get(Material) else { return };
    let is_edging = |text: &str| {
        let mut senses = terms(text).into_iter().flat_map(|term| term.senses());
        senses.any(|sense| sense.has(Concept::Edging) && !sense.has(Concept::Weak))
            && !names_board(text)
    };
    let rows = rows_with(items, title.index, is_edging);
    if let Some(&first) = rows.first() {
        report.warn(Warning::EdgingAsSheet(&numbers(rows), title, quote(first.cell(title.index))));
    }
}

fn warn_of_boards_in_remarks(items: &Listed, columns: &Columns, report: &mut Report) {
    let is_board =
        |text: &str| has_digit(text) && names_board(text) && !mentions(text, &[Concept::Edging]);
    for title in columns.checks(Remarks).filter(|_| !columns.has(Material)) {
        let rows = rows_with(items, title.index, is_board);
        let is_shared = |first: &Row| {
            items.iter().all(|(row, _)| row.cell(title.index) == first.cell(title.index))
        };
        if let Some(&first) = rows.first().filter(|first| !is_shared(first)) {
            let text = quote(first.cell(title.index));
            report.warn(Warning::BoardInRemark(&numbers(rows), title, text));
        }
    }
}

/// Warns of names such as `Side 18mm MDF` and `Back 6mm ply`, if all parts share sheets.
fn warn_of_boards_in_names(items: &Listed, columns: &Columns, report: &mut Report) {
    let is_shared =
        items.iter().all(|(_, item)| item.material.is_none() && item.thickness.is_none());
    let Some(title) = columns.get(Name).filter(|_| is_shared) else { return };
    let board = |item: &Item| {
        let is_sheet = |sense: &Sense| sense.has(Concept::Board) && !sense.has(Concept::Weak);
        terms(&item.name).into_iter().find(|term| term.senses().iter().any(is_sheet))
    };
    let mut named = items
        .iter()
        .take(MOST_NAMES)
        .filter_map(|(row, item)| Some((row.number, board(item)?.word.text)));
    let Some((first, board)) = named.next() else { return };
    if let Some((second, other)) = named.find(|(_, other)| *other != board) {
        report.warn(Warning::BoardsInNames(&[first], title, quote(&board), quote(&other), second));
    }
}
