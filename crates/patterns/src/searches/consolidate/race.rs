//! Fills bin after bin, and chooses each layout by a race: many subproblems are solved quickly, and the best are
//! solved again with ever more work.

use geom::{Bin, measure};
use search::Budget;

use super::candidates::Candidate;
use super::forecast::{Forecast, LP_WEIGHT};
use super::generator::{Fleet, Generator, STEP};
use super::prices::Prices;
use super::subproblem::Subproblem;
use crate::plan::{Filler, PartialPlan, Remainder};

/// The usual [`Race::pair`].
pub(super) const PAIR_COST: f64 = 0.004;
/// The share of a bin's budget for quick candidates.
const PRICING_SHARE: f64 = 0.45;
/// The work of a quick candidate, where the pricing has up to so much work.
const CANDIDATE_WORK: f64 = 0.6e6;
const SHORT_PRICING: f64 = 3e7;
/// The candidates that are ranked by the LP: so many by price, and so many by use.
const RANKED: usize = 6;

/// So many candidates that divide a share of the budget.
struct Round {
    entrants: usize,
    share: f64,
}

/// The best subproblems are run again, with shares of what is then left.
const RERUNS: [Round; 2] = [Round { entrants: 5, share: 0.5 }, Round { entrants: 2, share: 1.0 }];
/// The tries at a last bin, with shares of its whole budget.
const LAST_BIN: [Round; 3] = [
    Round { entrants: 10, share: 0.3 },
    Round { entrants: 4, share: 0.35 },
    Round { entrants: 1, share: 0.35 },
];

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
}

/// One bin to fill.
pub(super) struct Race<'a, 'b, F, const N: usize> {
    pub generator: &'a mut Generator<'b, F, N>,
    pub prices: &'a mut Prices,
    pub left: &'a Remainder,
    /// The share of a bin that it costs to start an item and not finish it.
    pub pair: f64,
}

impl<F: Filler<N>, const N: usize> Race<'_, '_, F, N> {
    /// The layout for one bin of `fleet` after which the LP has most room to spare for the other pieces.
    /// It has as many copies as the LP uses.
    pub fn next(mut self, fleet: &mut Fleet, budget: &mut Budget) -> Option<Bin<N>> {
        budget.with_share(PRICING_SHARE, |budget| {
            let work = candidate_work(budget);
            self.generator.generate((self.prices, fleet), self.left, (work, STEP), budget);
        });
        for Round { entrants, share } in RERUNS {
            let (_, ranked) = self.rank(fleet, false, budget);
            let subproblem = |&at: &usize| self.generator.candidates.all[at].subproblem.clone();
            let subproblems: Vec<_> = ranked.iter().take(entrants).map(subproblem).collect();
            let each = work_left(budget) * share / subproblems.len().max(1) as f64;
            let reruns =
                self.generator.solve(subproblems, self.prices, self.left, each as u64, budget);
            reruns.into_iter().for_each(|candidate| self.generator.candidates.add(candidate));
        }
        // The choice is made even if the budget has just ended.
        let mut overtime = Budget::unlimited();
        let (forecast, ranked) = self.rank(fleet, true, &mut overtime);
        budget.charge(overtime.spent());
        let winner = *ranked.first()?;
        let used = forecast.used().into_iter().find(|entry| entry.0 == winner);
        let bin = self.mend(&self.generator.candidates.all[winner], budget)?;
        Some(Bin::new(bin.stock, used.map_or(1, |entry| (entry.1 as u64).max(1)), bin.placements))
    }

    /// A layout of `stock` with all that is left, or as much of it as can be.
    pub fn last(self, stock: usize, budget: &mut Budget) -> Option<Bin<N>> {
        let pieces: u64 = self.left.pieces.iter().sum();
        let worth = |candidate: &Candidate<N>| self.prices.of(&candidate.counts, &self.left.pieces);
        let (mut best, whole): (Option<Candidate<N>>, _) = (None, work_left(budget));
        for Round { entrants: tries, share } in LAST_BIN {
            for _ in 0..tries.div_ceil(budget.lanes()) {
                let random = &mut self.generator.random;
                let subproblem = |lane: usize| match &best {
                    Some(best) if tries == 1 && lane == 0 => best.subproblem.clone(),
                    Some(best) => {
                        best.subproblem.boosting_the_rest(&best.counts, self.left, random)
                    }
                    None => Subproblem::full(stock, self.left, random),
                };
                let subproblems = (0..budget.lanes()).map(subproblem).collect();
                let each = (whole * share / tries.next_multiple_of(budget.lanes()) as f64) as u64;
                for candidate in
                    self.generator.solve(subproblems, self.prices, self.left, each, budget)
                {
                    best = best.filter(|best| worth(best) > worth(&candidate)).or(Some(candidate));
                }
                let leader = best.as_ref()?;
                if leader.layout.len() as u64 == pieces || budget.is_exhausted() {
                    return self.mend(leader, budget);
                }
            }
        }
        self.mend(&best?, budget)
    }

    /// The numbers of the best candidates for `fleet`, the best first. Unless they must be `available`, they
    /// may have more pieces than are left.
    fn rank(
        &mut self,
        fleet: &Fleet,
        available: bool,
        budget: &mut Budget,
    ) -> (Forecast, Vec<usize>) {
        let (left, stock) = (&self.left.pieces[..], self.generator.stock);
        let forecast =
            Forecast::new(&mut self.generator.candidates, self.prices, left, &fleet.bins, budget);
        let (prices, candidates) = (&*self.prices, &self.generator.candidates.all);
        // The smallest bin is kept for the last pieces, since a larger one can take its place.
        let mut open = fleet.bins.clone();
        let in_fleet = (0..open.len()).filter(|&kind| open[kind] > 0);
        if let Some(smallest) = in_fleet.min_by_key(|&kind| measure(stock[kind].size))
            && open.iter().sum::<u64>() > 1
        {
            open[smallest] -= 1;
        }
        let may_run = |&at: &usize| {
            open[candidates[at].subproblem.stock] > 0
                && (!available || candidates[at].is_available(left))
        };
        let pair = self.pair * prices.largest();
        let gain = |at: usize| {
            prices.of(&candidates[at].counts, left)
                - prices.capacities[candidates[at].subproblem.stock]
        };
        let profits: Vec<_> =
            (0..left.len()).map(|item| prices.profit(item) - prices.pieces[item]).collect();
        let bonus = |at: usize| {
            let of_item = |&(item, count): &(usize, u64)| {
                profits[item] * count.min(left[item]) as f64
                    - if count < left[item] { pair } else { 0.0 }
            };
            candidates[at].counts.iter().map(of_item).sum::<f64>()
        };
        let mut by_price: Vec<_> =
            (0..candidates.len()).filter(may_run).map(|at| (gain(at) + bonus(at), at)).collect();
        let mut by_use: Vec<_> = forecast
            .used()
            .into_iter()
            .filter(|entry| may_run(&entry.0))
            .map(|(at, amount)| (amount, at))
            .collect();
        let mut entrants: Vec<_> = best_first(&mut by_price)
            .take(RANKED)
            .chain(best_first(&mut by_use).take(RANKED))
            .collect();
        entrants.sort_unstable();
        entrants.dedup();
        let merit = |at: usize| {
            let slack = forecast.slack_after(
                candidates[at].subproblem.stock,
                &candidates[at].counts,
                budget,
            );
            (LP_WEIGHT * slack + (1.0 - LP_WEIGHT) * gain(at) + bonus(at), at)
        };
        let ranked = best_first(&mut entrants.into_iter().map(merit).collect::<Vec<_>>()).collect();
        (forecast, ranked)
    }

    fn mend(&self, candidate: &Candidate<N>, budget: &mut Budget) -> Option<Bin<N>> {
        let layout = self.generator.filler.mend(
            candidate.subproblem.stock,
            candidate.layout.clone(),
            budget,
        );
        (!layout.is_empty()).then(|| Bin::new(candidate.subproblem.stock, 1, layout))
    }
}

/// The work for each candidate of a pricing. With more budget, their number and their work grow alike.
pub(super) fn candidate_work(budget: &Budget) -> u64 {
    (CANDIDATE_WORK * (work_left(budget) / SHORT_PRICING).sqrt().max(1.0)) as u64
}

fn work_left(budget: &Budget) -> f64 {
    budget.work_left().unwrap_or(u64::MAX) as f64
}

fn best_first(scored: &mut [(f64, usize)]) -> impl Iterator<Item = usize> {
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.iter().map(|entry| entry.1)
}
