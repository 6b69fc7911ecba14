//! Rectangles into bins: the default method of both free packing and guillotine cutting.
//!
//! ```
//! use geom::{Demand, Supply};
//! use sheets::{Cuts, Job};
//!
//! let items = [Demand { size: [600, 400], quantity: 24, value: 1 }];
//! let stock = [Supply { size: [2440, 1220], count: None, cost: 1 }];
//! let job = Job::try_new(&items, &stock, Cuts::Guillotine(None), 3, 0)?;
//! let packing = search::Options::<()>::new().effort(100).run(|budget| job.solve(budget));
//! assert!(packing.bin_count() == 2 && packing.is_optimal());
//! # Ok::<(), geom::InstanceError>(())
//! ```

mod filler;
mod greedy;
mod improve;
mod job;
mod layout;
mod one_sheet;
mod polish;
mod ruin;
mod shrink;
mod strategy;
#[cfg(test)]
mod tests;
mod work;

#[doc(hidden)]
pub use job::defects::validate_blocked;
pub use job::{Cuts, Job};
pub use patterns::shrink::{Shrunk, Sizes};
// The crates whose types appear above, so that this one is enough to depend on.
pub use {geom, search};
