//! Empties the last bin into the others, a little at a time.
//!
//! A step fills one or two bins again, perhaps as other stock, from their own pieces and those of
//! the emptiest bin. It is kept if the plan then costs less or that bin is emptier. Unlike a new
//! pass over all bins, it loses no earlier gain. The constants were tuned on random shipments of 2
//! to 20 containers.

use geom::{Bin, Demand, Score, Supply, measure};
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};
use search::{Budget, Stream};

use crate::plan::{Filler, Incumbent, PartialPlan, Remainder};

/// The budget is divided among this many bins to fill, and one more for each layout of the plan.
const FILLS: u64 = 20;
/// The chance that a bin is filled again as any kind of stock.
const SWAP: f64 = 0.3;
/// The work of copying and ranking a plan, once and for each piece in it.
const WORK_PER_STEP: u64 = 5_000;
const WORK_PER_PIECE: u64 = 60;

/// Lowers the cost of the pieces that `best` places, until it is final.
pub fn repack<const N: usize>(
    best: &mut Incumbent<N>,
    filler: &impl Filler<N>,
    budget: &mut Budget,
) {
    let (items, stock) = (best.items, best.stock);
    let steps = Steps {
        items,
        stock,
        filler,
        bulk: best.bulk(filler),
        work: budget.work_left().unwrap_or(u64::MAX) / (FILLS + best.bins.len() as u64),
    };
    let (mut plan, mut seeds) = (best.bins.clone(), budget.stream(2 << 32));
    let mut rank = steps.sort(&mut plan);
    while !best.is_final(budget) && !plan.is_empty() {
        let lanes = (0..budget.lanes()).map(|_| search::stream(seeds.next_u64(), 0)).collect();
        let found = budget.map(lanes, |mut random, budget| steps.run(&plan, &mut random, budget));
        for mut other in found.into_iter().flatten() {
            let other_rank = steps.sort(&mut other);
            if other_rank < rank {
                best.offer(other.iter().rev().cloned().collect(), budget);
            }
            if other_rank <= rank {
                (plan, rank) = (other, other_rank);
            }
        }
    }
}

struct Steps<'a, F, const N: usize> {
    items: &'a [Demand<N>],
    stock: &'a [Supply<N>],
    filler: &'a F,
    bulk: Vec<f64>,
    /// For one bin.
    work: u64,
}

impl<F: Filler<N>, const N: usize> Steps<'_, F, N> {
    fn bulk_in(&self, bin: &Bin<N>) -> f64 {
        bin.placements.iter().map(|piece| self.bulk[piece.item]).sum()
    }

    fn cost(&self, plan: &[Bin<N>]) -> u128 {
        Score::of(plan, self.items, self.stock).cost
    }

    /// Puts the emptiest bin first, and returns the plan's cost and how full that bin is.
    fn sort(&self, plan: &mut [Bin<N>]) -> (u128, u32) {
        let share = |bin: &Bin<N>| {
            ((self.bulk_in(bin) / measure(self.stock[bin.stock].size) as f64) as f32).to_bits()
        };
        plan.sort_by_cached_key(share);
        (self.cost(plan), plan.first().map_or(0, share))
    }

    /// One step from a sorted plan, to one of the same pieces. `None` if it is plainly no gain.
    fn run(
        &self,
        plan: &[Bin<N>],
        random: &mut Stream,
        budget: &mut Budget,
    ) -> Option<Vec<Bin<N>>> {
        budget.charge(
            WORK_PER_STEP
                + WORK_PER_PIECE * plan.iter().map(|bin| bin.placements.len() as u64).sum::<u64>(),
        );
        let mut left = Remainder::new(self.items, self.stock).less(plan);
        left.pieces.fill(0);
        let mut partial = PartialPlan { bins: plan.to_vec(), left };
        let last = partial.open(0);
        let mut opened = Vec::new();
        for _ in 0..random.random_range(1..=2u32) {
            // Emptier bins are likelier.
            let count = partial.bins.len();
            let at = (random.random::<f64>() * random.random::<f64>() * count as f64) as usize;
            opened.extend((at < count).then(|| partial.open(at)));
        }
        let PartialPlan { mut bins, mut left } = partial;
        let mut fill = |kind: usize, left: &Remainder, random: &mut Stream| {
            let offers = left.offers(&self.bulk);
            let search = |budget: &mut Budget| {
                self.filler.fill(kind, &offers, random.next_u64() | 1, budget)
            };
            if offers.is_empty() { Vec::new() } else { budget.with_work(self.work, search) }
        };
        for own in opened {
            let kind = if random.random_bool(SWAP) {
                *left.in_stock().collect::<Vec<_>>().choose(random)?
            } else {
                own
            };
            let layout = fill(kind, &left, random);
            bins.extend(left.take(kind, layout, 1));
        }
        let money = self.cost(plan).checked_sub(self.cost(&bins))?;
        if left.is_done() {
            return Some(bins);
        }

        // What is left goes into the cheapest stock that takes it all, if that is no loss.
        let total = |of: &dyn Fn(usize) -> f64| -> f64 {
            left.pieces.iter().enumerate().map(|(item, &count)| count as f64 * of(item)).sum()
        };
        let is_less = total(&|item| self.bulk[item]) <= self.bulk_in(&plan[0]) * (1.0 + 1e-9);
        let volume = total(&|item| measure(self.items[item].size) as f64);
        let mut kinds: Vec<_> = left.in_stock().collect();
        kinds.retain(|&kind| {
            let Supply { cost, size, .. } = self.stock[kind];
            (cost < money || (cost == money && kind == last && is_less))
                && measure(size) as f64 >= volume
        });
        kinds.sort_by_key(|&kind| self.stock[kind].cost);
        let pieces: u64 = left.pieces.iter().sum();
        let mut ends = kinds.into_iter().map(|kind| Bin::new(kind, 1, fill(kind, &left, random)));
        bins.push(ends.find(|bin| bin.placements.len() as u64 == pieces)?);
        Some(bins)
    }
}
