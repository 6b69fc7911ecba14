//! The same boxes in less room: the smallest carton, and the lowest loads.
//!
//! Each has its [`strategy`]. Both use [`patterns::shrink`] over one solver, [`refit`], which puts
//! given boxes into given containers of a smaller size.

pub(crate) mod carton;
mod low;
mod refit;
pub(crate) mod strategy;
