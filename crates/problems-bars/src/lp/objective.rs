//! What the LP minimises, and the bound on that which any prices of the pieces give.

use num_integer::gcd;
use patterns::Remainder;

use crate::job::Job;

/// The penalty for leaving a piece out when all must be cut, in bars of the dearest stock.
const PENALTY: f64 = 100.0;

/// The half of the score that an LP works on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The least cost of cutting all that fits.
    Cost,
    /// The least value left out, where counted stock is all that some pieces fit.
    Value,
}

/// A price for each item, and the most that a pattern of each stock is worth at these prices.
#[derive(Clone, Debug)]
pub(crate) struct Prices<T> {
    pub pieces: Vec<T>,
    pub bars: Vec<T>,
}

impl<T: Copy> Prices<T> {
    pub fn map<U>(&self, convert: impl Fn(T) -> U) -> Prices<U> {
        let all = |prices: &[T]| prices.iter().map(|&price| convert(price)).collect();
        Prices { pieces: all(&self.pieces), bars: all(&self.bars) }
    }
}

/// The coefficients of a goal, in a unit in which the dearest bar, or piece, comes to 1.
pub(crate) struct Objective {
    pub goal: Goal,
    /// The pieces that the goal is about, and the stock.
    pub wanted: Remainder,
    /// The cost of a bar of each stock.
    pub costs: Vec<f64>,
    /// The penalty for leaving out a piece of each item.
    pub penalties: Vec<f64>,
    /// The cost or value that comes to 1.
    pub unit: f64,
    /// Every plan's cost or value is a multiple of this.
    pub step: u128,
}

impl Objective {
    pub fn new(job: &Job, goal: Goal) -> Self {
        let mut wanted = job.whole();
        for (item, pieces) in wanted.pieces.iter_mut().enumerate() {
            let is_sure = |stock: usize| job.stock[stock].count.is_none() && job.fits(item, stock);
            if !job.is_placeable(item) || (goal == Goal::Value && job.in_stock().any(is_sure)) {
                *pieces = 0;
            }
        }
        let terms: Vec<_> = match goal {
            Goal::Cost => job.in_stock().map(|stock| job.stock[stock].cost).collect(),
            Goal::Value => job.items.iter().map(|item| item.value).collect(),
        };
        let unit = terms.iter().copied().fold(1, u128::max) as f64;
        let cost = |cost: u128| if goal == Goal::Cost { cost as f64 / unit } else { 0.0 };
        let penalty = |value: u128| if goal == Goal::Cost { PENALTY } else { value as f64 / unit };
        Self {
            goal,
            wanted,
            costs: job.stock.iter().map(|kind| cost(kind.cost)).collect(),
            penalties: job.items.iter().map(|item| penalty(item.value)).collect(),
            unit,
            step: terms.into_iter().fold(0, gcd).max(1),
        }
    }

    /// The prices to start from: in proportion to length, or none where bars cost nothing.
    pub fn first_prices(&self, job: &Job) -> Prices<f64> {
        let price = |length: u32| if self.goal == Goal::Cost { f64::from(length) } else { 0.0 };
        Prices {
            pieces: (0..job.items.len()).map(|item| price(job.length(item))).collect(),
            bars: (0..job.stock.len()).map(|stock| price(job.room(stock))).collect(),
        }
    }

    /// The least that `left` can come to by these prices, which it scales to the LP's unit.
    pub fn bound(&self, prices: &mut Prices<f64>, left: &Remainder) -> f64 {
        /// The share of the pieces' price that may be a rounding error.
        const NOISE: f64 = 1e-11;
        let pieces = left.pieces.iter().map(|&count| count as f64).zip(&prices.pieces);
        let fetches = |stock: usize| left.bins[stock] as f64 * prices.bars[stock];
        let mut stock: Vec<_> =
            (0..left.bins.len()).filter(|&stock| fetches(stock) > 0.0).collect();
        if self.goal == Goal::Value {
            let pieces =
                pieces.zip(&self.penalties).map(|((n, price), value)| n * price.min(*value));
            return pieces.sum::<f64>() - stock.into_iter().map(fetches).sum::<f64>();
        }
        // Fractions of bars take up the pieces' price, the cheapest for it first (after Farley).
        let mut needed = (1.0 - NOISE) * pieces.map(|(count, price)| count * price).sum::<f64>();
        let rate = |stock: usize| self.costs[stock] / prices.bars[stock];
        stock.sort_by(|&a, &b| rate(a).total_cmp(&rate(b)));
        let (mut cost, mut last_rate) = (0.0, 0.0);
        for stock in stock {
            if needed > 0.0 {
                let taken = fetches(stock).min(needed);
                (cost, needed, last_rate) =
                    (cost + taken * rate(stock), needed - taken, rate(stock));
            }
        }
        if needed > 0.0 {
            return f64::INFINITY;
        }
        prices.pieces.iter_mut().chain(&mut prices.bars).for_each(|price| *price *= last_rate);
        cost
    }
}
