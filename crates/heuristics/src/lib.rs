//! Constructive pieces for cutting and packing, each usable alone.
//!
//! ```
//! use heuristics::four_block::{count, four_block};
//!
//! // A pinwheel of four 3 x 2 cases on a 5 x 5 deck.
//! let mut budget = heuristics::search::Budget::unlimited();
//! assert_eq!(count(&four_block([5, 5], [3, 2], &mut budget)), 4);
//! ```
//!
//! With `default-features = false` this crate needs only `geom` and `search`. The feature `spaces`
//! adds blocks, maximal spaces and their vector kernels.

pub mod best_fit;
#[cfg(feature = "spaces")]
pub mod blocks;
pub mod bottom_left;
pub mod four_block;
pub mod hnfdh;
#[cfg(feature = "spaces")]
pub mod lanes;
#[cfg(feature = "spaces")]
pub mod spaces;
pub mod splitting;

// The crates whose types appear above, so that this one is enough to depend on.
pub use {geom, search};
