//! Constructive pieces for cutting and packing, each usable alone, and the searches that two
//! problems share.
//!
//! ```
//! use heuristics::raster::Sums;
//!
//! // The lengths up to 20 that rows of sides 6 and 7 can have.
//! let sums = Sums::new([(6, 3), (7, 2)], 20, 100).unwrap();
//! assert_eq!(sums.points(), [0, 6, 7, 12, 13, 14, 18, 19, 20]);
//! ```

pub mod best_fit;
pub mod blocks;
pub mod bottom_left;
pub mod bounds;
pub mod four_block;
pub mod hnfdh;
pub mod lanes;
pub mod raster;
pub mod sheets;
pub mod spaces;
pub mod splitting;

// Shared by the `problems-*` crates, and no part of the promised interface.
#[doc(hidden)]
pub mod patterns;
#[doc(hidden)]
pub mod picker;
#[doc(hidden)]
pub mod succession;

// The crates whose types appear above, so that this one is enough to depend on.
pub use {geom, search};
