//! What the LP of a plan minimises.

use geom::Placement;

use crate::lp::{Cover, Pool};
use crate::{Incumbent, Remainder};

/// The most kinds of item and of counted stock for which patterns are priced by an LP.
pub(super) const MOST_ROWS: usize = 120;
/// Added to the cost of every bin, so that free stock is not used without need.
const HANDLING: f64 = 1e-5;
/// The penalty on leaving out a piece of the least value, and the most on any, in dearest bins.
const LEAST_PENALTY: f64 = 2.0;
const MOST_PENALTY: f64 = 1e6;
/// A pattern pays if its reduced cost is below minus this.
const LEAST_GAIN: f64 = 1e-6;

pub(super) type Layouts<const N: usize> = Pool<Vec<Placement<N>>>;

/// The objective's coefficients, in a unit in which the dearest bin costs 1.
pub(super) struct Objective {
    /// For a bin of each stock.
    pub costs: Vec<f64>,
    /// For leaving a piece out: more than any bin, and in proportion to its value.
    pub penalties: Vec<f64>,
    pub unit: f64,
}

impl Objective {
    pub fn new<const N: usize>(best: &Incumbent<N>) -> Self {
        let unit = best.stock.iter().map(|kind| kind.cost).max().unwrap_or(1).max(1) as f64;
        let least = best.items.iter().map(|item| item.value).min().unwrap_or(1) as f64;
        let penalty = |value: u128| (LEAST_PENALTY * value as f64 / least).min(MOST_PENALTY);
        Self {
            costs: best.stock.iter().map(|kind| kind.cost as f64 / unit + HANDLING).collect(),
            penalties: best.items.iter().map(|item| penalty(item.value)).collect(),
            unit,
        }
    }

    /// The LP of what is `left`, over the patterns of `pool`.
    pub fn lp<const N: usize>(&self, left: &Remainder, pool: &Layouts<N>) -> Cover {
        pool.load(Cover::new(&self.costs, &self.penalties, left))
    }

    /// The cost of the LP's solution, in the stock's own unit.
    pub fn cost(&self, lp: &Cover) -> f64 {
        let bins: f64 = lp.used().iter().map(|entry| entry.1).sum();
        (lp.objective() - HANDLING * bins) * self.unit
    }
}

/// Whether a pattern with this reduced cost, if it is new, lowers the LP.
pub(super) fn pays(reduced_cost: Option<f64>) -> bool {
    reduced_cost.is_some_and(|cost| cost < -LEAST_GAIN)
}
