//! Boxes into containers.

pub mod bortfeldt_gehring;
mod beam;
mod figures;
mod order;
mod instance;
pub mod jang_kang;
mod solve;
mod verify;

pub use figures::{centre_of_gravity, length_used, load_weight};
pub use geom::{InstanceError, Vertical, Violation};
pub use instance::{
    Instance, InstanceBuilder, Item, MAX_BOXES_PER_CONTAINER, MAX_WEIGHT, Stock, Support,
};
pub use search::Unsupported;
pub use solve::{Method, solve};
pub use verify::verify;

/// The method, budget, threads and seed of a search.
pub type Options = search::Options<Method>;
/// A plan: the layouts, what was left out, and the bound.
pub type Solution = geom::Packing<3>;
