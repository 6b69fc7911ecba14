//! A guillotine layout as a tree whose slack is not yet tied to any place.
//!
//! Each node has the least size that holds its pieces. A hole is what a piece could take beside a
//! node if everything else moved aside, so holes overlap, and one piece may use slack that a fixed
//! cut would have split.

mod holes;
mod nodes;
mod pinned;
mod settle;
mod stretch;
mod toil;

pub(crate) use nodes::{Tree, strips};
pub(crate) use pinned::Pinned;
pub(crate) use toil::deep_cuts;
