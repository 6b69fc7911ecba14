//! What makes one plan better than another of the same score: fewer patterns, a larger offcut, fewer cuts.

pub(crate) mod offcut;
pub(crate) mod rack;
pub(crate) mod setups;
pub(crate) mod simple;
