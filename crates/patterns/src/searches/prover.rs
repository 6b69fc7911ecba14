//! Gilmore and Gomory's bound on cost, for problems whose solver for one bin gives bounds.
//!
//! Give each piece any price. If no bin of some stock holds more than a known sum of prices, the
//! prices are a resource like area. The LP only suggests good prices; the bound is in integers.

use geom::{Placement, Score, measure};
use search::Budget;

use super::objective::{Layouts, MOST_ROWS, Objective, pays};
use crate::bounds;
use crate::plan::{Incumbent, Pattern, Remainder};

/// The most kinds of stock, since each needs a search in every round.
const MOST_STOCK: usize = 12;
/// The first work for one bin. It grows when a search finds no pattern that pays and no proof.
const FIRST_WORK: u64 = 100_000;
const GROWTH: u64 = 4;
/// The LP has met the bound when it is within this share of the dearest bin's cost.
const TOLERANCE: f64 = 1e-5;
/// The share of the last prices in the next, which damps the swings of the duals.
const SMOOTHING: f64 = 0.7;
/// The dearest piece's price as an integer.
const RESOLUTION: f64 = 1e8;

/// An item, the number of its pieces and the value of one.
pub type Lot = (usize, u64, u128);

/// Lays out one bin of a stock, and gives a value that no layout of these lots exceeds.
type Knapsack<'a, const N: usize> =
    &'a (dyn Fn(usize, &[Lot], &mut Budget) -> (Vec<Placement<N>>, u128) + Sync);

/// Raises the bound on the cost of placing everything.
pub struct Prover<'a, const N: usize> {
    knapsack: Knapsack<'a, N>,
    /// The value of all pieces that fit some stock, and the bound on its cost to start from.
    known: Score,
    work: u64,
    /// Whether the LP has no more to give.
    settled: bool,
}

impl<'a, const N: usize> Prover<'a, N> {
    /// A prover for plans that place all that fits, whose score is `known` to be at best this.
    /// `None` if the job is too large.
    pub fn new(best: &Incumbent<N>, known: Score, knapsack: Knapsack<'a, N>) -> Option<Self> {
        (best.rows() <= MOST_ROWS && best.stock.len() <= MOST_STOCK).then_some(Self {
            knapsack,
            known,
            work: FIRST_WORK,
            settled: false,
        })
    }

    /// Works on the bound until it proves `best`, cannot rise, or the budget ends.
    pub fn tighten(&mut self, best: &mut Incumbent<N>, budget: &mut Budget) {
        self.tighten_from(&mut Layouts::default(), best, budget);
    }

    /// The same from the patterns of `pool`, which gains those found.
    pub(super) fn tighten_from(
        &mut self,
        pool: &mut Layouts<N>,
        best: &mut Incumbent<N>,
        budget: &mut Budget,
    ) {
        if self.settled || best.score.value < self.known.value {
            return;
        }
        best.limit_cost(self.known.cost);
        pool.extend(&best.bins);
        let placed = Remainder { pieces: best.placed(), ..best.whole() };
        let objective = Objective::new(best);
        let mut lp = objective.lp(&placed, pool);
        let used: f64 = best.bins.iter().map(|bin| bin.used() as f64 * bin.copies as f64).sum();
        let rate = best.score.cost as f64 / objective.unit / used;
        let mut prices: Vec<_> =
            best.items.iter().map(|item| rate * measure(item.size) as f64).collect();
        let mut smoothing = SMOOTHING;
        while !self.settled && !best.is_final(budget) {
            lp.solve(budget);
            if objective.cost(&lp) <= best.least_cost() as f64 + TOLERANCE * objective.unit {
                self.settled = true;
                break;
            }
            for (price, dual) in prices.iter_mut().zip(lp.prices()) {
                *price = smoothing * *price + (1.0 - smoothing) * dual.max(0.0);
            }
            let (layouts, is_exact) = self.bound(best, &placed, &prices, budget);
            let enter = |(stock, layout)| pool.enter(&mut lp, Pattern::of(stock, layout));
            let any_pays =
                layouts.into_iter().enumerate().map(enter).filter(|&it| pays(it)).count() > 0;
            if !any_pays && smoothing == 0.0 && !budget.is_exhausted() {
                self.work = self.work.saturating_mul(GROWTH);
                self.settled = is_exact || self.work == u64::MAX;
            }
            smoothing = if any_pays { SMOOTHING } else { 0.0 };
        }
        tracing::debug!(
            lp = objective.cost(&lp),
            bound = best.least_cost(),
            work = self.work,
            "prices"
        );
    }

    /// Raises the bound as far as these prices do. Returns the best layout found for each stock,
    /// and whether all are the best there are.
    fn bound(
        &self,
        best: &mut Incumbent<N>,
        placed: &Remainder,
        prices: &[f64],
        budget: &mut Budget,
    ) -> (Vec<Vec<Placement<N>>>, bool) {
        let priced = || placed.wanted();
        let scale = RESOLUTION / priced().map(|item| prices[item]).fold(1e-12, f64::max);
        let value = |item: usize| (prices[item] * scale) as u128;
        let lots: Vec<_> = priced().map(|item| (item, placed.pieces[item], value(item))).collect();
        let search = |stock: usize, budget: &mut Budget| match placed.bins[stock] {
            0 => (Vec::new(), 0),
            _ => budget.with_work(self.work, |budget| (self.knapsack)(stock, &lots, budget)),
        };
        let (layouts, capacities): (Vec<_>, Vec<_>) =
            budget.map((0..best.stock.len()).collect(), search).into_iter().unzip();
        let needed = lots.iter().map(|&(_, count, value)| value * u128::from(count)).sum();
        best.limit_cost(bounds::least_cost(best.stock, &capacities, needed));
        let is_exact = layouts.iter().zip(capacities).all(|(layout, capacity)| {
            layout.iter().map(|piece| value(piece.item)).sum::<u128>() >= capacity
        });
        (layouts, is_exact)
    }
}
