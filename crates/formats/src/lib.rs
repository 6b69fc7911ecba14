//! Job and plan files, users' tables, benchmark files and units.

pub mod benchmarks;
mod error;

pub use error::{Error, Fault};
