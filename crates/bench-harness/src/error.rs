//! What can go wrong.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

/// Why a study or a download failed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error("{path}: {cause}", path = .0.display(), cause = .1)]
    File(PathBuf, #[source] io::Error),
    /// A benchmark file is malformed.
    #[error(transparent)]
    Format(#[from] formats::model::Error),
    /// An instance is not valid.
    #[error(transparent)]
    Instance(#[from] geom::InstanceError),
    /// A method refused an instance.
    #[error(transparent)]
    Unsupported(#[from] search::Unsupported),
    /// A solver's plan for the named instance broke a rule.
    #[error("{0}: the plan is not valid: {1}")]
    Plan(String, geom::Violation),
    /// The request cannot be met.
    #[error("{0}")]
    Request(String),
}

impl Error {
    pub(crate) fn request(cause: impl Display) -> Self {
        Self::Request(cause.to_string())
    }

    pub(crate) fn at(path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::File(path.to_owned(), error)
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// An [`Error::Request`] with a formatted message.
macro_rules! refusal {
    ($($format:tt)*) => { $crate::Error::Request(format!($($format)*)) };
}
pub(crate) use refusal;
