//! What a cell says, whatever its column.

use super::grid::Row;
use crate::scale::{Dimension, Scale};
use crate::typed::{is_counted, once, split_unit};
use crate::words::Concept::{self, *};
use crate::words::{Term, means, mentions, terms};

/// The filled cells by which a column is judged, and the rows in which they are looked for.
const JUDGED_CELLS: usize = 12;
const JUDGED_ROWS: usize = 100;
/// The most words in the label of a row of totals.
const LONGEST_TOTAL: usize = 4;

/// What most of a column's cells hold. A tie goes to the later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum CellType {
    Empty,
    Text,
    /// Yes or no, or a mark.
    Answer,
    /// `24 pcs/ctn`.
    Pack,
    Number,
    /// Numbers, some of them such as `1-20`.
    Range,
    /// `60x40`.
    Size,
}

impl CellType {
    pub fn of(column: usize, rows: &[Row]) -> Self {
        let filled = rows.iter().take(JUDGED_ROWS).filter(|row| !is_blank(row.cell(column)));
        let of_cell = |row: &Row| Self::of_cell(row.plain(column));
        let sound = filled.clone().filter(|row| row.defect(column).is_none());
        let cell_types: Vec<_> = sound.take(JUDGED_CELLS).map(of_cell).collect();
        let votes =
            |cell_type: &Self| cell_types.iter().filter(|other| *other == cell_type).count();
        match cell_types.iter().max_by_key(|cell_type| (votes(cell_type), **cell_type)) {
            Some(Self::Number) if cell_types.contains(&Self::Range) => Self::Range,
            // Formulas without a result most often stand for numbers.
            None if filled.count() > 0 => Self::Number,
            cell_type => cell_type.copied().unwrap_or(Self::Empty),
        }
    }

    pub fn of_cell(cell: &str) -> Self {
        if !has_digit(cell) {
            // Other single letters are more often sizes, grades or sides than answers.
            let is_clear = cell.len() > 1 || "xXyYnNjJ".contains(cell);
            return if is_clear && answer(cell).is_some() { Self::Answer } else { Self::Text };
        }
        let cell = once(once(cell, Dimension::Length), Dimension::Weight);
        let figure = cell.trim_start_matches(['~', '$', '€', '£', '¥', '-', '+', '.', ' ']);
        let (digits, word) = split_unit(figure.trim_end_matches(['€', '£', '¥']));
        let is_unit = || Scale::spelled(word).next().is_some() || is_counted(word);
        let is_wordless = !digits.contains(char::is_alphabetic) || digits.contains("ft");
        if is_size(cell) {
            Self::Size
        } else if carton_range(cell).is_some_and(|(first, last)| first < last) {
            Self::Range
        } else if figure.starts_with(char::is_numeric)
            && is_wordless
            && (word.len() < 2 || is_unit())
        {
            Self::Number
        } else if is_pack(cell) {
            Self::Pack
        } else {
            Self::Text
        }
    }
}

/// Whether two numbers have a times sign between them, and at most a unit and a letter besides.
fn is_size(cell: &str) -> bool {
    let mut gaps = cell.split(char::is_numeric).skip(1).collect::<Vec<_>>();
    gaps.pop();
    let is_times =
        |gap: &&str| gap.contains(['x', 'X', '×', '*', 'х', 'Х', '✕']) || gap.contains(" by ");
    gaps.iter().filter(|gap| is_times(gap)).any(|gap| gap.replace(' ', "").chars().count() <= 6)
}

/// Whether a cell says how many pieces one carton holds.
fn is_pack(cell: &str) -> bool {
    let terms = terms(cell);
    let has = |concepts: &[Concept]| terms.iter().any(|term| term.may_mean(concepts));
    let is_measure = terms
        .iter()
        .any(|term| term.word.text.len() > 1 && Scale::spelled(&term.word.text).next().is_some());
    let is_box_of = matches!(&terms[..], [_, of, pieces, ..] if of.may_mean(&[Filler, Per]) && pieces.is_figure());
    let is_boxed = (has(&[Per, Slash]) || is_box_of) && has(&[Carton, Package]);
    per_carton(cell).is_some() && (is_boxed || (has(&[Pack]) && terms.len() == 2)) && !is_measure
}

fn whole_numbers(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty())
}

/// The number in `24`, `24 pcs/ctn` or `1x24`.
pub(super) fn per_carton(cell: &str) -> Option<u64> {
    match whole_numbers(cell).take(3).collect::<Vec<_>>()[..] {
        [pieces] => pieces.parse().ok(),
        ["1", pieces] | [pieces, "1"] if !cell.contains(['.', ',']) => pieces.parse().ok(),
        [thousands, rest] if rest.len() == 3 && !is_size(cell) => {
            [thousands, rest].concat().parse().ok()
        }
        _ => None,
    }
    .filter(|&pieces| pieces > 0)
}

/// The first and last number of `1-20`, `A1 to A20` or `36`.
pub(super) fn carton_range(cell: &str) -> Option<(u64, u64)> {
    let number = |digits: &str| digits.parse::<u64>().ok();
    match whole_numbers(cell).take(3).collect::<Vec<_>>()[..] {
        [only] if !cell.starts_with("date ") => number(only).map(|only| (only, only)),
        [first, last] => {
            let gap = cell.split_once(first)?.1.split(|c: char| c.is_ascii_digit()).next()?;
            let is_to = gap.contains(['-', '–', '—', '~', '～', '〜']) || means(gap, To);
            number(first).zip(number(last)).filter(|(first, last)| is_to && first <= last)
        }
        _ => None,
    }
}

/// Whether a cell is a tick or a cross, beside which a blank means no.
pub(super) fn is_mark(cell: &str) -> bool {
    matches!(
        cell,
        "x" | "X" | "х" | "Х" | "×" | "*" | "+" | "✓" | "✔" | "☑" | "☒" | "√" | "●" | "•"
    ) || is_ring(cell)
}

/// Whether a cell is the Japanese yes, beside which a cross means no.
pub(super) fn is_ring(cell: &str) -> bool {
    matches!(cell, "○" | "〇" | "◯")
}

/// A cell's yes or no.
pub(super) fn answer(cell: &str) -> Option<bool> {
    match cell {
        "1" | "1.0" | "1,0" | "yes" => Some(true),
        "0" | "0.0" | "0,0" | "no" | "✗" | "✘" | "☐" => Some(false),
        _ if is_mark(cell) => Some(true),
        _ if means(cell, Yes) => Some(true),
        _ if means(cell, No) => Some(false),
        // The answer may be in two languages, as in `ja / yes`.
        _ => {
            let (first, second) = cell.split_once(['/', ' '])?;
            let said = |word| [Yes, No].into_iter().find(|&concept| means(word, concept));
            said(first).filter(|&own| Some(own) == said(second)).map(|own| own == Yes)
        }
    }
}

/// Whether a cell labels a row of totals.
pub(super) fn is_total(cell: &str) -> bool {
    // These words make a total of a weight, and not of a row.
    const MILD: [&str; 6] = ["line", "extended", "overall", "combined", "tot", "som"];
    let terms = terms(cell);
    let mut totals = terms.iter().filter(|term| term.may_mean(&[Total]));
    cell == "Σ"
        || (terms.len() <= LONGEST_TOTAL && totals.any(|term| !MILD.contains(&&*term.word.text)))
}

/// Whether a cell means the one above it.
pub(super) fn is_ditto(cell: &str) -> bool {
    let may_be = || (3..14).contains(&cell.len()) && !has_digit(cell);
    matches!(cell, "\"" | "''" | "〃" | "-\"-" | "-//-" | "”") || (may_be() && means(cell, Ditto))
}

/// Whether a text names a sheet material, such as `MDF 18` or `Birch ply`.
pub(super) fn names_board(text: &str) -> bool {
    mentions(&text.replace(|c: char| c.is_ascii_digit(), " "), &[Board])
}

/// Whether a text that could be anything names one, as `18 mm oak` does and `Oak dresser` does not.
pub(super) fn surely_names_board(text: &str) -> bool {
    let terms = terms(text);
    let is_sheet = |term: &Term| term.senses().iter().any(|s| s.has(Board) && !s.has(Weak));
    names_board(text)
        && (has_digit(text)
            || terms.iter().any(is_sheet)
            || terms.iter().all(|t| t.entry.is_some()))
}

/// Whether a cell has nothing in it but, perhaps, a dash.
pub(super) fn is_blank(cell: &str) -> bool {
    matches!(cell, "" | "-" | "–" | "—")
}

pub(super) fn has_digit(cell: &str) -> bool {
    cell.contains(char::is_numeric)
}
