//! Parts cut edge to edge from sheets.

mod instance;
mod one_sheet;
mod sawing;
mod solve;
pub mod toro;
mod verify;

pub use geom::{InstanceError, Violation};
pub use instance::{Instance, InstanceBuilder, Item, Stock};
pub use sawing::cut_tree;
pub use search::Unsupported;
pub use solve::{Method, solve};
pub use verify::verify;

/// The method, budget, threads and seed of a search.
pub type Options = search::Options<Method>;
/// A plan: the layouts, what was left out, and the bound.
pub type Solution = geom::Packing<2>;
