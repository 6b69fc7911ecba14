//! Two ways to find room for the pieces of a partial plan: new bins, and exchanges with the old ones.

use rand::RngExt;
use search::Budget;

use super::exchange::{Exchange, Terms};
use super::generator::{Fleet, Generator};
use super::prices::Prices;
use super::race::Race;
use crate::plan::Filler;
use crate::plan::PartialPlan;

/// The exchanges in one series, and the chance that one is with the last bin, which is the loosest.
const EXCHANGES: usize = 20;
const LAST_BIN_CHANCE: f64 = 0.3;

impl<const N: usize> PartialPlan<N> {
    /// Fills the bins of `fleet` one after another. `pair` is as in a [`Race`].
    pub(super) fn dive<F: Filler<N>>(
        &mut self,
        (mut fleet, pair): (Fleet, f64),
        generator: &mut Generator<F, N>,
        prices: &Prices,
        budget: &mut Budget,
    ) {
        let mut prices = prices.clone();
        while !self.left.is_done() && !budget.is_exhausted() {
            let Some(stock) = fleet.bins.iter().position(|&count| count > 0) else { return };
            let count: u64 = fleet.bins.iter().sum();
            let race = Race { generator, prices: &mut prices, left: &self.left, pair };
            if count == 1 {
                return race.last(stock, budget).iter().for_each(|bin| self.add(bin));
            }
            let Some(mut bin) =
                budget.with_share(1.0 / count as f64, |budget| race.next(&mut fleet, budget))
            else {
                return;
            };
            let before = self.bins.len();
            bin.copies = bin.copies.min(fleet.bins[bin.stock]).min(count - 1);
            self.add(&bin);
            fleet.bins[bin.stock] -= (self.bins.len() - before) as u64;
            if fleet.least_room.is_some() && !self.left.is_done() {
                fleet.least_room = Some(0);
                if fleet.bins.iter().sum::<u64>() <= 1 {
                    fleet.bins = generator.cheapest_mix(None, &prices, &self.left, 0, budget);
                }
            }
        }
    }

    /// Tries about [`EXCHANGES`] exchanges, until no piece is left.
    pub(super) fn exchange<F: Filler<N>>(
        &mut self,
        terms: &Terms,
        generator: &mut Generator<F, N>,
        budget: &mut Budget,
    ) {
        let (filler, lanes) = (generator.filler, budget.lanes().min(self.bins.len()));
        for _ in 0..EXCHANGES.div_ceil(lanes.max(1)) {
            if self.left.is_done() || self.bins.is_empty() || budget.is_exhausted() {
                return;
            }
            let random = &mut generator.random;
            let last = self.bins.len() - 1;
            let first = if random.random_bool(LAST_BIN_CHANCE) {
                last
            } else {
                random.random_range(0..=last as u32) as usize
            };
            let task = |lane: usize| {
                ((first + lane) % self.bins.len(), search::stream(random.random(), 0))
            };
            let tries = budget.map((0..lanes).map(task).collect(), |(at, mut random), budget| {
                let (bin, outside) = (&self.bins[at], &self.left.pieces);
                (at, Exchange::try_one(bin, outside, terms, filler, &mut random, budget))
            });
            for (at, exchange) in tries {
                let (bin, outside) = (&mut self.bins[at], &mut self.left.pieces);
                exchange.apply(bin, outside, terms, filler, budget);
            }
        }
    }
}
