//! Column generation and diving, for every problem.
//!
//! A [`Cover`] is Gilmore and Gomory's LP over the patterns of a [`Pool`]. Its duals are prices for the
//! pieces, at which a problem seeks patterns that pay. A [`Dive`] rounds the LP's solution to whole bins.

mod cover;
mod dive;
mod master;
mod pool;

pub use cover::Cover;
pub use dive::Dive;
pub use pool::Pool;
