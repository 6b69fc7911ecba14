//! Many bins from a solver for one, in any dimension.
//!
//! A problem brings a [`Filler`], which lays out one bin, and an [`Incumbent`]. In [`improve`] two
//! methods take turns, each with a larger budget for a bin than before. Sequential value correction
//! fills bin after bin and then raises the profit of the items that ended up in poor bins. Column
//! generation, for few kinds in large quantities, prices patterns with the duals of a covering LP and
//! rounds its solution step by step. [`repack`] improves a finished plan, and a [`Prover`] bounds its
//! cost. [`bounds`] needs no solver, and [`shrink`] makes one bin as small as it can be.

pub mod bounds;
#[doc(hidden)]
pub mod lp;
mod plan;
mod ratio;
#[doc(hidden)]
pub mod ruin;
mod searches;
pub mod shrink;

pub use plan::{Filler, Incumbent, Mix, Mixes, Offer, Remainder};
pub use searches::{Lot, Prover, improve, repack};

// Internal: what the problems' solvers share. It may change in any release.
#[doc(hidden)]
pub use {
    plan::{Alike, Counts, Excerpt, Materials, Pattern, progress, shortlist, tally},
    searches::{consolidate, downsize, improve_until_settled, succession},
};
