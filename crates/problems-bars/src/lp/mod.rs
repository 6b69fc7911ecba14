//! Column generation: the pattern LP bounds all plans, and its solutions are rounded to good ones.

mod dive;
mod knapsack;
mod objective;
mod pricing;
mod relaxation;
mod rounding;
mod stock_mix;
mod target;

pub(crate) use objective::{Goal, Objective, Prices};
pub(crate) use rounding::{Rounding, generate_columns, use_cheaper_bars};
