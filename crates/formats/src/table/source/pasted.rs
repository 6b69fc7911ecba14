//! Lines pasted from a message, as the table that they stand for.

use model::diagnostic::quote;
use model::{Diagnostic, Error};

use super::line::{Entry, entry, is_material, stated_order};
use super::markdown::shown;
use crate::flaw::Flaw;
use crate::scale::{Dimension, Scale};
use crate::table::cells::{CellType, has_digit};
use crate::table::field::Field;
use crate::table::grid::{Cell, Grid, IMPLIED, MAX_ROWS};
use crate::table::header::HOLDERS;
use crate::table::messages::{Unreadable, Warning};
use crate::table::report::Report;
use crate::table::role::Role;
use crate::table::sizes::{Kind, Token, tokens};
use crate::words::{Concept, Term, mentions, terms};

/// Whether a line has cells, as in `Lamp,60x40x50,12`, where the last comma is no decimal mark.
fn is_delimited(line: &str) -> bool {
    let is_bare = |(at, _): (usize, &str)| {
        let (before, after) = (line[..at].chars().next_back(), line[at + 1..].chars().next());
        after.is_some_and(|c| c != ' ')
            && !before.zip(after).is_some_and(|(a, b)| a.is_numeric() && b.is_numeric())
    };
    line.match_indices(',').any(is_bare)
}

struct Line {
    number: usize,
    text: Box<str>,
    is_heading: bool,
    /// Its entry, if it has a size.
    found: Option<Result<Entry, Flaw>>,
}

impl Line {
    fn entry(&self) -> Option<&Entry> {
        self.found.as_ref()?.as_ref().ok()
    }

    /// Both lines as one, if `next` gives the size to this one's count, or a weight to its size.
    fn continued(&self, next: &Self, order: &[Field], role: Role) -> Option<Self> {
        let is_rest = match (self.entry(), next.entry()) {
            (None, Some(sized)) => {
                sized.count.is_empty() && self.found.is_none() && starts_with_count(&self.text)
            }
            (Some(sized), None) => {
                sized.weight.is_empty()
                    && next.found.is_none()
                    && has_weight(&next.text)
                    && !starts_with_count(&next.text)
                    && !mentions(&next.text, &[Concept::Total])
            }
            _ => false,
        };
        let text = is_rest.then(|| format!("{}, {}", self.text, next.text))?;
        let found = entry(&text, order, role).filter(Result::is_ok)?;
        Some(Self { number: self.number, text: text.into(), is_heading: false, found: Some(found) })
    }
}

/// The table of these lines, unless most of those with sizes make no sense as pasted lines.
pub(super) fn grid(
    numbered: impl Iterator<Item = (usize, String)>,
    role: Role,
    report: &mut Report,
) -> Result<Option<Grid>, Error> {
    let (mut lines, mut order) = (Vec::new(), Vec::new());
    for (number, raw) in numbered.filter(|(_, line)| !line.trim().is_empty()) {
        if lines.len() == MAX_ROWS {
            return Err(Unreadable::TooManyRows(MAX_ROWS).into());
        }
        let line = Cell::text(&shown(&raw)).text;
        let is_heading = (raw.starts_with('#') && !line.starts_with('#'))
            || (line.ends_with(':') && !starts_with_count(&line));
        let found =
            if is_heading || is_delimited(&line) { None } else { entry(&line, &order, role) };
        if found.is_none() && !has_digit(&line) {
            order = Some(stated_order(&line)).filter(|own| !own.is_empty()).unwrap_or(order);
        }
        let mut line = Line { number, text: line, is_heading, found };
        if let Some(whole) =
            lines.last().and_then(|last: &Line| last.continued(&line, &order, role))
        {
            lines.pop();
            line = whole;
        }
        lines.push(line);
    }
    let entries = || lines.iter().filter_map(Line::entry);
    let is_cells =
        lines.iter().filter(|line| is_delimited(&line.text) && has_digit(&line.text)).count()
            > entries().count();
    if is_cells || lines.iter().all(|line| line.found.is_none()) {
        return Ok(None);
    }
    let columns = Entry::columns(entries(), &["name", "quantity", "size"]);
    let (mut grid, mut unsaid) = (Grid::default(), Vec::new());
    grid.put_row(IMPLIED, &columns.iter().map(|(header, _)| header).collect::<Vec<_>>())?;
    for Line { number, text: line, is_heading, found } in &lines {
        match found {
            Some(Ok(entry)) => {
                let is_unsaid = entry.is_total.is_none() && !entry.weight.is_empty();
                unsaid.extend((is_unsaid && !matches!(&*entry.count, "" | "1")).then_some(*number));
                let cells: Vec<_> = columns.iter().map(|(_, cell)| cell(entry)).collect();
                grid.put_row(*number, &cells)?;
                continue;
            }
            Some(Err(flaw)) => report.refuse(Some(*number), Diagnostic::about(line, *flaw)),
            None if *is_heading => {}
            None if lists_goods(line) => {
                report.refuse(Some(*number), Diagnostic::about(line, Flaw::NoSize))
            }
            None if may_matter(line, role) => {
                report.warn(Warning::LineWithoutSize(&[*number], quote(line)))
            }
            None => {}
        }
        grid.put_row(*number, &[line])?;
    }
    let is_serial =
        (1..).zip(entries()).all(|(serial, entry): (u32, _)| entry.count == serial.to_string());
    if is_serial && entries().count() > 2 && entries().all(|entry| entry.package.is_empty()) {
        report.warn(Warning::LineNumbersAsCounts);
    }
    if role.is_solid() {
        report.warn(Warning::WeightOfOneAssumed(&unsaid));
    }
    Ok(Some(grid))
}

fn starts_with_count(line: &str) -> bool {
    let is_thing = |term: &Term| term.may_mean(HOLDERS) || term.may_mean(&[Concept::Pieces]);
    matches!(&terms(line)[..], [count, thing, ..] if count.is_figure() && is_thing(thing))
        && !mentions(line, &[Concept::Total])
}

fn has_weight(line: &str) -> bool {
    let is_weight = |unit: &Token| {
        unit.text.len() > 1
            && unit.text != "to"
            && Scale::named(unit.text, Dimension::Weight).is_some()
    };
    tokens(line).windows(2).any(|pair| pair[0].kind == Kind::Number && is_weight(&pair[1]))
}

/// Whether a line without a size starts as those with one do, or has something like a size.
fn lists_goods(line: &str) -> bool {
    let is_sized = CellType::of_cell(line) == CellType::Size && is_delimited(line);
    // `Side 720 560 2` has, and a telephone number has not.
    let tokens = tokens(line);
    let is_figure = |token: &&Token| token.kind == Kind::Number && !token.text.starts_with('0');
    let figures = tokens.iter().rev().take_while(is_figure).count();
    let is_spaced = figures > 1 && tokens.iter().rev().skip(figures).all(|t| t.kind == Kind::Word);
    starts_with_count(line)
        || (is_spaced && !mentions(line, &[Concept::Total, Concept::Harmless]))
        || is_sized
        || (line.contains('@') && line.starts_with(char::is_numeric))
}

/// Whether a line without a size may still be about the goods, and is neither a total nor a board.
fn may_matter(line: &str, role: Role) -> bool {
    let tokens = tokens(line);
    let is_length = |last: &Token| last.kind == Kind::Number && last.text.len() > 2;
    let may_be_bar = role.sides == 1 && tokens.len() < 5 && tokens.last().is_some_and(is_length);
    let has_product = tokens.iter().filter(|token| token.kind == Kind::Number).count() > 1
        && tokens.iter().any(|token| token.kind == Kind::Times);
    (line.starts_with(char::is_numeric) || has_product || may_be_bar || has_weight(line))
        && !(is_material(line) || mentions(line, &[Concept::Total]))
}
