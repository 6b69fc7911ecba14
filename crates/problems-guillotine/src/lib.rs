//! Parts cut edge to edge from sheets.
//!
//! ```
//! use problems_guillotine::{Instance, Item, Options, Stock, solve, verify};
//!
//! let instance = Instance::builder()
//!     .item(Item::new([775, 150], 12).rotate(false))
//!     .item(Item::new([450, 100], 25))
//!     .stock(Stock::new([2440, 1220]))
//!     .kerf(2)
//!     .build()?;
//! let solution = solve(&instance, &Options::new())?;
//! verify(&instance, &solution)?;
//! assert!(solution.bin_count() == 1 && solution.is_optimal());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod instance;
mod joined;
mod run;
mod sawing;
mod solve;
#[doc(hidden)]
pub mod toro;
mod verify;

pub use geom::{InstanceError, Violation};
pub use instance::{FirstCut, Instance, InstanceBuilder, Item, Stock};
pub use run::Run;
pub use sawing::{cut_tree, cut_trees};
pub use search::Unsupported;
pub use sheets::{Shrunk, Sizes};
pub use solve::{Method, shrink, solve};
pub use verify::verify;

// The crates whose types appear above, so that this one is enough to depend on.
pub use {geom, search};

/// The method, budget, threads and seed of a search.
pub type Options = search::Options<Method>;
/// A plan: the layouts, what was left out, and the bound.
pub type Solution = geom::Packing<2>;
