//! Exact integer geometry for cutting and packing, and the vocabulary that every problem shares.
//!
//! ```
//! use geom::{Rect, first_overlap};
//!
//! let sheet = Rect::new([0, 0], [2440, 1220]);
//! let parts = [Rect::new([0, 0], [600, 400]), Rect::new([600, 0], [600, 400])];
//! assert!(parts.iter().all(|part| sheet.contains(part)));
//! assert_eq!(first_overlap(&parts), None);
//! ```
//!
//! Lengths are `u32` in a unit of the caller's choice. Axis 0 (x) runs along the length, axis 1 (y)
//! along the width and axis 2 (z) up.

mod audit;
mod cut_tree;
mod fence;
mod index;
mod instance;
mod limits;
mod margins;
mod orientation;
mod packing;
mod region;
mod support;

pub use audit::{Violation, audit};
pub use cut_tree::{Cut, CutTree};
pub use index::first_overlap;
pub use limits::{InstanceError, Subject};
pub use margins::Margins;
pub use orientation::Vertical;
pub use packing::{Bin, Demand, Fallback, Packing, Placement, Reason, Score, Supply, Unplaced};
pub use region::{Cuboid, Rect, Region};

// The rest is internal. It serves Packwright's other crates, and may change in any release.
#[doc(hidden)]
pub mod picker;
#[doc(hidden)]
pub mod raster;
#[doc(hidden)]
pub use {
    audit::{audit_blocked, audit_material, audit_trim},
    index::Index,
    limits::{MAX_KINDS, MAX_LENGTH, MAX_PIECES, MAX_VALUE, validate},
    orientation::{orientations, turns},
    region::{area, fits, measure},
    support::{Contact, contacts, is_balanced},
};
