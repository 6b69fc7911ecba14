//! The search over mixes of stock, whose costs the LP alone rounds badly.

use geom::Supply;
use patterns::{Mix, Mixes};
use search::Budget;

use super::dive::{Diving, Root};
use super::objective::Prices;
use super::relaxation::Relaxation;
use super::target::Target;
use crate::incumbent::Incumbent;

/// The mixes of stock that are listed at a time.
const MIXES: usize = 6;
/// The work of a listing of mixes for each cut, if it is complete and if not.
const SHORT_LISTING_WORK: u64 = 10_000;
const LONG_LISTING_WORK: u64 = 100_000;

/// Tries the mixes of stock that would beat the best plan, the cheapest first. A mix that the LP
/// refutes leaves prices that refute others too (Benders's cuts). When none is left, the plan is proved.
#[derive(Default)]
pub(super) struct MixSearch {
    cuts: Vec<Prices<u64>>,
    /// The dives so far, which number the random streams.
    dives: u64,
}

impl MixSearch {
    /// Spends `work` on cuts, or as much on dives into mixes that the LP allows. The `prices` are
    /// the best for the whole job.
    pub fn run(
        &mut self,
        lp: &mut Relaxation,
        prices: &Prices<f64>,
        best: &mut Incumbent,
        work: u64,
        budget: &mut Budget,
    ) {
        if self.cuts.is_empty() {
            self.cuts.extend(lp.certify(&prices.pieces, budget));
        }
        let (end, mut tried) = (budget.spent().saturating_add(work), Vec::new());
        while let Some(ceiling) = best.ceiling(lp.objective) {
            if budget.spent() >= end || budget.is_exhausted() {
                return;
            }
            let (mixes, is_complete) =
                self.mixes(lp).list((ceiling + u128::from(ceiling < u128::MAX), 0), MIXES);
            let each = if is_complete { SHORT_LISTING_WORK } else { LONG_LISTING_WORK };
            budget.charge(each * (1 + self.cuts.len() as u64));
            if is_complete {
                let least =
                    mixes.first().map_or(ceiling.saturating_add(lp.objective.step), |mix| mix.cost);
                best.limit_cost(least);
            }
            let Some(mix) = mixes.into_iter().find(|mix| !tried.contains(mix)) else { return };
            self.try_mix(&mix, lp, prices.clone(), best, work / 2, budget);
            tried.push(mix);
        }
    }

    fn try_mix(
        &mut self,
        mix: &Mix,
        lp: &mut Relaxation,
        mut prices: Prices<f64>,
        best: &mut Incumbent,
        work: u64,
        budget: &mut Budget,
    ) {
        let mut left = lp.objective.wanted.clone();
        for stock in lp.job.in_stock().filter(|&stock| lp.job.stock[stock].cost > 0) {
            left.bins[stock] = mix.counts[stock];
        }
        let ceiling = mix.cost as f64 / lp.objective.unit;
        let mut target = Target { floor: 0.0, ceiling, step: f64::INFINITY };
        lp.solve(&left, &mut target, &mut prices, budget);
        if target.is_missed() {
            let cut = lp.certify(&prices.pieces, budget);
            self.cuts.extend(cut);
        } else {
            self.dives += 1;
            let root = Root { prices, floor: target.floor };
            let mut dive = Diving::new(left, Some(mix.cost), root, budget.stream(self.dives));
            budget.with_work(work, |budget| dive.run(lp, best, budget));
        }
    }

    /// The mixes of the stock that has a cost, which with all the free stock pass every cut.
    fn mixes(&self, lp: &Relaxation) -> Mixes {
        let (job, wanted) = (lp.job, &lp.objective.wanted);
        let pieces: u64 = wanted.pieces.iter().sum();
        let paid = |kind: &Supply<1>| Supply {
            count: if kind.cost == 0 { Some(0) } else { kind.count },
            ..*kind
        };
        let mixes = Mixes::new(&job.stock.iter().map(paid).collect::<Vec<_>>()).at_most(pieces);
        // The listing is guided by the last cut that it is given, and the first is the strongest.
        self.cuts.iter().rev().fold(mixes, |mixes, cut| {
            let cut = cut.map(u128::from);
            let needed =
                wanted.pieces.iter().zip(&cut.pieces).map(|(&n, price)| u128::from(n) * price);
            let free = job.in_stock().filter(|&stock| job.stock[stock].cost == 0);
            let held =
                free.map(|stock| u128::from(wanted.bins[stock].min(pieces)) * cut.bars[stock]);
            mixes.holding(needed.sum::<u128>().saturating_sub(held.sum()), cut.bars)
        })
    }
}
