//! Instance generators, benchmark suites and the papers' tables. `cargo xtask` is a thin front on it.
//!
//! ```
//! use bench_harness::problems_container::Support;
//!
//! let first = bench_harness::generate::br(1, 1, Support::None)?;
//! assert_eq!(first.items()[0].size, [108, 76, 30]);
//! # Ok::<(), bench_harness::Error>(())
//! ```
//!
//! A [`Method`] of your own runs on the same instances, through `verify` and into the same tables, once
//! it is given to [`Studies`]. The example `own_method` is a whole program.

mod bench;
mod cell;
mod consignments;
mod data;
mod error;
mod fetch;
pub mod generate;
mod measure;
mod method;
mod notation;
mod outcome;
mod over_time;
mod packing_lists;
mod papers;
mod plot;
mod problem;
mod report;
mod results;
mod shop;
mod statistics;
mod store;
mod store_orders;
mod studies;
mod study;
mod table;
mod task;
mod trucks;

pub use error::Error;
pub use method::Method;
pub use problem::Instance;
pub use studies::Studies;

/// The commands of `cargo xtask`. They may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::studies::Command;
}

// The crates whose types appear above, so that this one is enough to depend on.
pub use {
    geom, problems_bars, problems_binpack, problems_container, problems_guillotine,
    problems_pallet, search,
};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/studies.md")]
mod manual {}
