//! The ways in which planning fails.

use std::fmt;

use model::Error;

use crate::diagnostics::Invalid;

/// Why there is no plan.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// A list, job or option is not valid, or the method cannot honour the job.
    #[error(transparent)]
    Input(#[from] Error),
    /// A plan breaks a rule or makes a false claim.
    #[error(transparent)]
    Invalid(Error),
}

impl Failure {
    /// Bad input, for this `cause`.
    #[doc(hidden)]
    pub fn input(cause: impl Into<Error>) -> Self {
        Self::Input(cause.into())
    }

    /// A search that panicked.
    #[doc(hidden)]
    pub fn crash() -> Self {
        Self::Invalid(Invalid::SolverCrash.into())
    }

    /// What is wrong, as data.
    pub fn error(&self) -> &Error {
        let (Self::Input(error) | Self::Invalid(error)) = self;
        error
    }

    /// Names the `file` that the job or plan came from.
    #[must_use]
    pub fn in_file(self, file: impl fmt::Display) -> Self {
        match self {
            Self::Input(error) => Self::Input(error.in_file(file)),
            Self::Invalid(error) => Self::Invalid(error.in_file(file)),
        }
    }

    /// The command's exit status: 1 for a plan that is not valid, and 2 for bad input.
    pub fn status(&self) -> u8 {
        match self {
            Self::Invalid(_) => 1,
            Self::Input(_) => 2,
        }
    }
}

impl From<model::Rejection> for Failure {
    fn from(rejection: model::Rejection) -> Self {
        match rejection {
            model::Rejection::Unreadable(error) => Self::Input(error),
            invalid => {
                let cause = Error::from(invalid).faults()[0].clone();
                Self::Invalid(Invalid::InvalidPlan(cause).into())
            }
        }
    }
}
