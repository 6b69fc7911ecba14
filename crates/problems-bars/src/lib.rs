//! Pieces cut to length from bars: timber, tube, profile, and rolls slit across their width.
//!
//! ```
//! use problems_bars::{Instance, Item, Options, Stock, solve, verify};
//!
//! let instance = Instance::builder()
//!     .items([Item::new(1497, 12), Item::new(2998, 4)])
//!     .stock(Stock::new(6000))
//!     .kerf(4)
//!     .build()?;
//! let solution = solve(&instance, &Options::new())?;
//! verify(&instance, &solution)?;
//! assert!(solution.bin_count() == 5 && solution.is_optimal());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod exhaustive;
mod greedy;
mod incumbent;
mod instance;
mod job;
mod lp;
mod polish;
mod recut;
mod sample;
mod sawing;
mod solve;
mod strategy;
mod subproblem;
mod verify;

pub use geom::{InstanceError, Violation};
pub use instance::{Instance, InstanceBuilder, Item, Stock};
pub use sawing::offcut;
pub use search::Unsupported;
pub use solve::{Method, solve};
pub use verify::verify;

// The crates whose types appear above, so that this one is enough to depend on.
pub use {geom, search};

/// The method, budget and seed of a search.
pub type Options = search::Options<Method>;
/// A plan: the patterns, what was left out, and the bound.
pub type Solution = geom::Packing<1>;
