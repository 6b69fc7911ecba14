//! Why an input was refused.

use std::fmt;

use crate::diagnostic::{Diagnostic, Place, Remedy};
use crate::messages::FileFault;

/// The faults that an error prints; the rest are counted.
const SHOWN: usize = 100;

/// Why an input was refused: one fault or several.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    faults: Vec<Diagnostic>,
}

impl Error {
    /// One fault at this `place`.
    pub fn at(place: Place, code: impl Into<Diagnostic>) -> Self {
        Diagnostic::at(place, code).into()
    }

    /// `Ok` if there are no `faults`.
    pub fn unless_empty(faults: Vec<Diagnostic>) -> Result<(), Self> {
        if faults.is_empty() { Ok(()) } else { Err(Self { faults }) }
    }

    /// The faults, in the order of the input.
    pub fn faults(&self) -> &[Diagnostic] {
        &self.faults
    }

    /// Names `file` in each fault that names no file or option yet.
    #[must_use]
    pub fn in_file(self, file: impl fmt::Display) -> Self {
        Self { faults: self.faults.into_iter().map(|fault| fault.in_file(&file)).collect() }
    }

    /// Names the `option` in each fault that names no file or option yet.
    #[must_use]
    pub fn in_option(mut self, option: &str) -> Self {
        for fault in self.faults.iter_mut().filter(|fault| fault.place.file.is_none()) {
            fault.place.option.get_or_insert_with(|| option.into());
        }
        self
    }

    /// A line for each fault, with each option as `word` writes it.
    pub fn text_with(&self, word: impl Fn(&Remedy) -> String) -> String {
        let lines = self.faults.iter().take(SHOWN).map(|fault| fault.line_with(&word));
        let more = self.faults.len().saturating_sub(SHOWN);
        lines.chain((more > 0).then(|| format!("and {more} more"))).collect::<Vec<_>>().join("\n")
    }
}

impl<T: Into<Diagnostic>> From<T> for Error {
    fn from(fault: T) -> Self {
        Self { faults: vec![fault.into()] }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_with(Remedy::to_string))
    }
}

impl std::error::Error for Error {}

/// The largest table, job or benchmark file, in bytes.
pub const MAX_INPUT_BYTES: usize = 32 << 20;
/// The largest plan file, in bytes.
pub const MAX_PLAN_BYTES: usize = 512 << 20;

/// Refuses an input of more than `limit` bytes.
pub fn ensure_size(bytes: &[u8], limit: usize) -> Result<(), Error> {
    if bytes.len() > limit { Err(FileFault::FileTooLarge(limit >> 20).into()) } else { Ok(()) }
}
