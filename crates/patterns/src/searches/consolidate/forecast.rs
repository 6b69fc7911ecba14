//! How well what is left will go into a mix of stock, by an LP over the layouts made so far.
//!
//! Those layouts are few, and go stale as items run out. So the LP may leave a piece out for a little
//! more than its price, and sell a surplus for a little less, which keeps each dual near the price
//! (Marsten's box step).

use search::Budget;

use super::candidates::Candidates;
use super::prices::Prices;
use crate::lp::Cover;
use crate::plan::{Pattern, Remainder};

/// The work of putting one entry of a layout into the LP, and of copying it.
const WORK_PER_ENTRY: u64 = 25;
const WORK_PER_COPY: u64 = 10_000;
/// The box around a price in which its dual stays, as factors.
const LOWEST_DUAL: f64 = 0.85;
const HIGHEST_DUAL: f64 = 1.4;
/// The weight of the LP against the prices in an estimate. The prices are too optimistic, and the LP
/// knows only the layouts so far.
pub(super) const LP_WEIGHT: f64 = 0.6;

/// A solved LP.
pub(super) struct Forecast {
    lp: Cover,
    /// The pieces, and the bins for them.
    left: Remainder,
    /// The price that a cost of 1 stands for.
    unit: f64,
    /// The numbers of the layouts in it, the best first.
    pub listed: Vec<usize>,
}

impl Forecast {
    /// The forecast for the pieces `left` in so many `bins` of each stock.
    pub fn new<const N: usize>(
        candidates: &mut Candidates<N>,
        prices: &mut Prices,
        left: &[u64],
        bins: &[u64],
        budget: &mut Budget,
    ) -> Self {
        let (listed, unit) = (candidates.shortlist(prices, left, budget), prices.largest());
        let highest = |(price, alone): (&f64, &f64)| (HIGHEST_DUAL * price).min(*alone) / unit;
        let penalties: Vec<_> = prices.pieces.iter().zip(&prices.alone).map(highest).collect();
        let left = Remainder { pieces: left.to_vec(), bins: bins.to_vec() };
        let mut lp = Cover::new(&vec![0.0; bins.len()], &penalties, &left);
        for item in left.wanted() {
            lp.add_exchange(-LOWEST_DUAL * prices.pieces[item] / unit, vec![(item, -1.0)]);
        }
        for candidate in listed.iter().map(|&at| &candidates.all[at]) {
            lp.add(candidate.subproblem.stock, &candidate.counts);
            budget.charge(WORK_PER_ENTRY * candidate.counts.len() as u64);
        }
        lp.solve(budget);
        Self { lp, left, unit, listed }
    }

    /// Moves each price the share `step` of the way to its dual.
    pub fn revise(&self, prices: &mut Prices, step: f64) {
        for item in self.left.wanted() {
            let (price, dual) = (prices.pieces[item], self.lp.prices()[item] * self.unit);
            let dual = dual.clamp(LOWEST_DUAL * price, HIGHEST_DUAL * price);
            prices.pieces[item] += step * (dual - price);
        }
    }

    /// The layouts that the LP uses, each with its number of bins.
    pub fn used(&self) -> Vec<(usize, f64)> {
        self.lp.used().into_iter().map(|(at, amount)| (self.listed[at], amount)).collect()
    }

    /// The price of the room to spare in so many `bins` of each stock; below 0 if pieces stay out.
    pub fn slack_in(&self, bins: &[u64], budget: &mut Budget) -> f64 {
        self.slack(&Remainder { pieces: self.left.pieces.clone(), bins: bins.to_vec() }, budget)
    }

    /// The same for its own bins, once one of `stock` holds the pieces `counts`.
    pub fn slack_after(&self, stock: usize, counts: &[(usize, u64)], budget: &mut Budget) -> f64 {
        let mut left = self.left.clone();
        Pattern::new(stock, counts.iter().copied()).count_off(1, &mut left);
        self.slack(&left, budget)
    }

    fn slack(&self, left: &Remainder, budget: &mut Budget) -> f64 {
        budget.charge(WORK_PER_COPY);
        -self.lp.objective_for(left, budget) * self.unit
    }
}
