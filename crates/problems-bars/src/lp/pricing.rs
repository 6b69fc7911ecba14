//! The search for patterns at given prices. It is in integers, so that its result can be a proof.

use std::collections::BTreeSet;

use patterns::Pattern;
use search::Budget;

use super::knapsack::{Candidate, Choices, Knapsack};
use super::objective::Prices;
use crate::job::Job;

/// The dearest piece's price as an integer. Those of a full bar still add up within 64 bits.
const RESOLUTION: f64 = (1u64 << 40) as f64;
/// Prices that are all below this are rounding noise.
const LEAST_PRICE: f64 = 1e-8;

pub(super) struct Pricer<'a> {
    job: &'a Job,
    stock: Vec<usize>,
    knapsack: Knapsack,
}

/// The result of one search.
pub(super) struct Pricing {
    pub prices: Prices<u64>,
    /// The integer price that stands for 1.
    scale: f64,
    /// The difference in profit that the search ignored.
    grain: u64,
    candidates: Vec<Candidate>,
}

impl<'a> Pricer<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self { job, stock: job.in_stock().collect(), knapsack: Knapsack::default() }
    }

    /// Seeks patterns of these `pieces`, telling apart about `fineness` profits of a bar. `None` if
    /// the budget or the memory runs out.
    pub fn price(
        &mut self,
        prices: &[f64],
        pieces: &[u64],
        fineness: f64,
        budget: &mut Budget,
    ) -> Option<Pricing> {
        let job = self.job;
        let wanted = || (0..pieces.len()).filter(|&item| pieces[item] > 0);
        let scale = RESOLUTION / wanted().map(|item| prices[item]).fold(LEAST_PRICE, f64::max);
        let mut profits = vec![0; pieces.len()];
        wanted().for_each(|item| profits[item] = (prices[item] * scale) as u64);
        let room = self.stock.iter().map(|&stock| f64::from(job.room(stock))).fold(0.0, f64::max);
        let (profit, length) = wanted().fold((0.0, 1.0), |(profit, length), item| {
            (profit + profits[item] as f64, length + f64::from(job.length(item)))
        });
        let grain = if room <= fineness { 0 } else { (profit / length * room / fineness) as u64 };
        let choices = Choices { pieces, profits: &profits, grain };
        let candidates = self.knapsack.search(job, &self.stock, &choices, budget)?;
        let mut bars = vec![0; job.stock.len()];
        candidates.iter().for_each(|candidate| {
            bars[candidate.stock] = bars[candidate.stock].max(candidate.profit)
        });
        Some(Pricing { prices: Prices { pieces: profits, bars }, scale, grain, candidates })
    }

    /// The pattern of a candidate of the last search.
    pub fn pattern(&self, candidate: &Candidate) -> Pattern {
        self.knapsack.pattern(candidate)
    }
}

impl Pricing {
    pub fn is_exact(&self) -> bool {
        self.grain == 0
    }

    /// The prices in the LP's unit. A coarse search may miss a bar's best pattern by about a grain.
    pub fn estimate(&self) -> Prices<f64> {
        let mut prices = self.prices.map(|price| price as f64 / self.scale);
        prices.bars.iter_mut().for_each(|bar| *bar += self.grain as f64 / self.scale);
        prices
    }

    /// The best candidate of each item and of each stock, if it gains more than `least_gain` over the
    /// `cost` of its stock.
    pub fn best_candidates(&self, cost: impl Fn(usize) -> f64, least_gain: f64) -> Vec<&Candidate> {
        let gain = |at: usize| {
            self.candidates[at].profit as f64 / self.scale - cost(self.candidates[at].stock)
        };
        let mut of_item = vec![None; self.prices.pieces.len()];
        let mut of_stock = vec![None; self.prices.bars.len()];
        for (at, candidate) in self.candidates.iter().enumerate() {
            for best in [&mut of_item[candidate.item], &mut of_stock[candidate.stock]] {
                *best = best.filter(|&other| gain(other) >= gain(at)).or(Some(at));
            }
        }
        let chosen: BTreeSet<_> = of_item.into_iter().chain(of_stock).flatten().collect();
        chosen
            .into_iter()
            .filter(|&at| gain(at) > least_gain)
            .map(|at| &self.candidates[at])
            .collect()
    }
}
