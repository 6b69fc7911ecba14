//! The ways a run fails, and their exit statuses.

use std::fmt;

#[derive(Clone, Debug)]
pub enum Failure {
    /// A plan failed `verify`.
    Invalid(String),
    /// Bad input, or a file that cannot be read or written.
    Input(String),
}

impl Failure {
    pub fn input(cause: impl fmt::Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Invalid(_) => 1,
            Self::Input(_) => 2,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Invalid(message) | Self::Input(message)) = self;
        f.write_str(message)
    }
}

impl From<formats::Error> for Failure {
    fn from(error: formats::Error) -> Self {
        Self::input(error)
    }
}
