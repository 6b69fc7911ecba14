//! The searches for many bins, each over any [`Filler`](crate::Filler).

mod column_generation;
mod consolidate;
mod downsize;
mod objective;
mod prover;
mod repack;
mod rounds;
pub mod succession;
#[cfg(test)]
mod tests;
mod value_correction;

pub use consolidate::consolidate;
pub use downsize::downsize;
pub use prover::{Lot, Prover};
pub use repack::repack;
pub use rounds::{improve, improve_until_settled};
