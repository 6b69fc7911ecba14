//! What a reading has to tell, gathered as it goes.

use model::Diagnostic;
use model::diagnostic::{Argument, Place};

use super::grid::IMPLIED;
use super::messages::{Note, Warning};

/// The warnings that a reading keeps.
const MOST_WARNINGS: usize = 100;

#[derive(Default)]
pub(super) struct Report {
    /// The sheet that was read, if there were others.
    pub sheet: Option<Diagnostic>,
    /// Which columns of each table were used.
    pub columns: Vec<Diagnostic>,
    /// Which rows were skipped, and why.
    pub skipped: Vec<Diagnostic>,
    /// What else was made of the file.
    pub notes: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    pub errors: Vec<Diagnostic>,
}

/// Places a diagnostic at the first rows and the first column that it names, or else in `row`.
/// One that is about no rows at all has nothing to tell.
pub(super) fn placed(row: Option<usize>, code: impl Into<Diagnostic>) -> Option<Diagnostic> {
    let (mut told, mut rows, mut column) = (code.into(), None, None);
    for argument in told.arguments() {
        match argument {
            Argument::Rows(own) => rows = rows.or(Some(*own.first()?)),
            Argument::Column { index, .. } => column = column.or(Some(*index)),
            _ => {}
        }
    }
    told.place = Place::cell(rows.or(row), column);
    Some(told)
}

/// A `fault` whose `row` is told before its cause.
pub(super) fn in_row(row: usize, fault: impl Into<Diagnostic>) -> Diagnostic {
    let mut fault = fault.into();
    if row != IMPLIED {
        let column = fault.place.column;
        fault.place = Place::row(row);
        fault.place.column = column;
    }
    fault
}

impl Report {
    pub fn note(&mut self, note: Note) {
        self.notes.extend(placed(None, note));
    }

    pub fn warn(&mut self, warning: Warning) {
        self.warn_in(None, warning);
    }

    /// Warns of something in a `row` that the warning does not name, such as the header's.
    pub fn warn_in(&mut self, row: Option<usize>, warning: Warning) {
        let Some(warning) = placed(row, warning) else { return };
        match self.warnings.len() {
            ..MOST_WARNINGS => self.warnings.push(warning),
            MOST_WARNINGS => self.warnings.push(Warning::MoreWarnings(MOST_WARNINGS).into()),
            _ => {}
        }
    }

    /// Refuses the table for something in a `row`, which is told before the cause.
    pub fn refuse(&mut self, row: Option<usize>, refusal: impl Into<Diagnostic>) {
        let fault = placed(None, refusal);
        self.errors.extend(fault.map(|fault| in_row(row.unwrap_or(IMPLIED), fault)));
    }

    /// All notes, from the sheet down to the details.
    pub fn all_notes(&self) -> Vec<Diagnostic> {
        let notes = self.sheet.iter().chain(&self.columns).chain(&self.skipped).chain(&self.notes);
        notes.cloned().collect()
    }
}
