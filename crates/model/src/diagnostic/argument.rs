//! The values that a diagnostic is about, and the parts of text that they become.

use std::fmt;

use serde::Serialize;

use super::{Diagnostic, Remedy};
use crate::job::{Form, Problem};
use crate::{Number, Unit};

/// The characters of a user's text that a message quotes.
const QUOTED: usize = 60;
/// The row numbers that one message lists.
const LISTED_ROWS: usize = 12;

/// A user's text as a message shows it: short, without control characters, and in backticks.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Quoted(String);

/// A user's `text` as a message shows it.
pub fn quote(text: &str) -> Quoted {
    let shown = text.chars().take(QUOTED).map(|c| if c.is_control() { ' ' } else { c });
    Quoted(shown.chain(text.chars().nth(QUOTED).map(|_| '…')).collect())
}

impl Quoted {
    /// The text that is shown, without the backticks.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Quoted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", self.0)
    }
}

/// A value that a diagnostic is about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Argument {
    /// A word of ours, such as a field's name or a unit.
    Text(String),
    /// A number.
    Number(Number),
    /// A user's text.
    Quoted(Quoted),
    /// A column of a table, worded as ``C (`Width`)``.
    Column {
        /// Its index, from 0.
        index: usize,
        /// Its name in a spreadsheet.
        letter: String,
        /// Its header, if it has one.
        header: Option<Quoted>,
    },
    /// Rows of a table, worded as `row 3` or `rows 3, 5`.
    Rows(Vec<usize>),
    /// An option.
    Remedy(Remedy),
    /// A part of the sentence that has a code and arguments of its own.
    Clause(Box<Diagnostic>),
    /// Several clauses, one after another.
    Each(Vec<Argument>),
    /// Several values, with commas between them.
    List(Vec<Argument>),
    /// Several values, with "and" between them.
    All(Vec<Argument>),
    /// Several values, with "or" between them.
    Either(Vec<Argument>),
}

/// A part of a diagnostic's sentence.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Part {
    /// Plain words.
    Text(String),
    /// Words that stand in quotation marks.
    Quoted(String),
    /// An option, which each front writes in its own way.
    Remedy(Remedy),
}

impl Argument {
    /// The `values`, with "and" between them.
    pub fn all(values: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::All(values.into_iter().map(Into::into).collect())
    }

    /// The `values`, with "or" between them.
    pub fn either(values: impl IntoIterator<Item: Into<Self>>) -> Self {
        Self::Either(values.into_iter().map(Into::into).collect())
    }

    pub(super) fn write(&self, parts: &mut Vec<Part>) {
        match self {
            Self::Text(text) => write_text(text, parts),
            Self::Number(number) => write_text(&number.to_string(), parts),
            Self::Quoted(text) => parts.push(Part::Quoted(text.0.clone())),
            Self::Column { letter, header: None, .. } => write_text(letter, parts),
            Self::Column { letter, header: Some(header), .. } => {
                write_text(&format!("{letter} ("), parts);
                parts.extend([Part::Quoted(header.0.clone()), Part::Text(")".into())]);
            }
            Self::Rows(rows) => {
                write_text(if rows.len() > 1 { "rows " } else { "row " }, parts);
                Self::from(rows[..rows.len().min(LISTED_ROWS)].to_vec()).write(parts);
                if rows.len() > LISTED_ROWS {
                    write_text(&format!(" and {} more", rows.len() - LISTED_ROWS), parts);
                }
            }
            Self::Remedy(remedy) => parts.push(Part::Remedy(remedy.clone())),
            Self::Clause(clause) => clause.write(parts),
            Self::Each(values) => write_list(values, "", parts),
            Self::List(values) => write_list(values, ", ", parts),
            Self::All(values) => write_list(values, " and ", parts),
            Self::Either(values) => write_list(values, " or ", parts),
        }
    }
}

fn write_text(text: &str, parts: &mut Vec<Part>) {
    match parts.last_mut() {
        Some(Part::Text(last)) => last.push_str(text),
        _ if text.is_empty() => {}
        _ => parts.push(Part::Text(text.into())),
    }
}

fn write_list(values: &[Argument], between: &str, parts: &mut Vec<Part>) {
    for (at, value) in values.iter().enumerate() {
        write_text(if at == 0 { "" } else { between }, parts);
        value.write(parts);
    }
}

/// Writes words of ours, in which backticks mark what is quoted.
pub(super) fn write_wording(wording: &str, parts: &mut Vec<Part>) {
    for (piece, is_quoted) in wording.split('`').zip([false, true].into_iter().cycle()) {
        if is_quoted { parts.push(Part::Quoted(piece.into())) } else { write_text(piece, parts) }
    }
}

macro_rules! conversions {
    ($($value:ident: $type:ty => $argument:expr,)*) => {$(
        impl From<$type> for Argument {
            fn from($value: $type) -> Self {
                $argument
            }
        }
    )*};
}

conversions! {
    text: &str => Self::Text(text.into()),
    text: String => Self::Text(text),
    unit: Unit => Self::Text(unit.to_string()),
    problem: Problem => Self::Text(problem.to_string()),
    form: Form => Self::Text(form.to_string()),
    number: Number => Self::Number(number),
    count: u64 => Self::Number(count.into()),
    count: u32 => u64::from(count).into(),
    count: usize => (count as u64).into(),
    rows: &[usize] => Self::Rows(rows.to_vec()),
    text: Quoted => Self::Quoted(text),
    remedy: Remedy => Self::Remedy(remedy),
}

impl<T: Into<Diagnostic>> From<T> for Argument {
    fn from(clause: T) -> Self {
        Self::Clause(Box::new(clause.into()))
    }
}

impl<T: Into<Self>> From<Vec<T>> for Argument {
    fn from(values: Vec<T>) -> Self {
        Self::List(values.into_iter().map(Into::into).collect())
    }
}

impl<T: Into<Self>> From<Option<T>> for Argument {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::List(Vec::new()), Into::into)
    }
}
