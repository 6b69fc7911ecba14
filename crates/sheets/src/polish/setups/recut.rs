//! The pieces of some patterns, cut anew from as many sheets. Each new pattern is repeated as often
//! as it can be while its waste stays within its share of what the sheets can spare.

use geom::{Bin, Placement, area};
use patterns::{Excerpt, Lot, tally};
use rand::RngExt;
use search::{Budget, Stream};

use crate::filler::TOP_VALUE;
use crate::job::Job;
use crate::layout::MOST_PIECES;
use crate::ruin::Lane;
use crate::ruin::{self, Goal};
use crate::work::Cost;

/// The most by which chance raises a piece's value, and by which a piece of a whole sheet is
/// favoured over a tiny one.
const NOISE: f64 = 0.02;
const SIZE_BONUS: f64 = 0.1;
/// The most that a pattern may waste, as a multiple of its share.
const MOST_WASTE: f64 = 2.0;
/// A number of copies is tried only if the pieces that come so often would fill this many patterns.
const LEAST_CHOICE: f64 = 1.3;
/// The copies fall to this share after a pattern that wastes too much, and by one part in so many
/// when there is too little choice.
const FALL: f64 = 0.7;
const FINE_FALL: u64 = 16;
/// Ruin and recreate tries to find room for leftovers of up to this share of a sheet, among the
/// patterns that are cut once, unless those would then be fuller than the second share.
const MOST_LEFT_OVER: f64 = 0.3;
const FULLEST: f64 = 0.97;
const RUIN_WORK: u64 = 1_000_000;
/// The work of one pattern, by the kinds on offer, and of listing the pieces.
const PATTERN_WORK: Cost = Cost { fixed: 45_000, each: 7_500 };
const LIST_WORK: Cost = Cost { fixed: 500, each: 40 };

/// No more patterns than `old`, which are of one stock, for the same pieces and no more sheets.
pub(super) fn recut(
    job: &Job,
    old: &[&Bin<2>],
    prices: &[f64],
    random: &mut Stream,
    budget: &mut Budget,
) -> Option<Vec<Bin<2>>> {
    if old.len() < 2 {
        return None;
    }
    budget.charge(LIST_WORK.of(old.iter().map(|bin| bin.placements.len() as u64).sum()));
    let mut rest = Rest::new(job, old, prices, random);
    let waste = MOST_WASTE * random.random::<f64>();
    let (mut new, mut copies) = (Vec::new(), rest.sheets);
    while !rest.lots.is_empty() && rest.sheets > 0 && new.len() < old.len() {
        let spare = rest.sheets as f64 - rest.worth(1);
        if spare < -MOST_LEFT_OVER {
            return None;
        }
        let least_worth = 1.0 - waste * spare.max(0.0) / rest.sheets as f64;
        let fewest = rest.sheets.div_ceil((old.len() - new.len()) as u64);
        let most = (copies + copies / 2 + 1).clamp(fewest, rest.sheets);
        let layout = rest.pattern([fewest, most], least_worth, budget)?;
        let bin = rest.take(layout)?;
        copies = bin.copies;
        new.push(bin);
    }
    if rest.lots.is_empty() {
        return Some(new);
    }
    let is_near = rest.sheets == 0 && rest.worth(1) < MOST_LEFT_OVER && new.len() < old.len();
    is_near.then(|| rest.work_into(new, random, budget))?
}

/// The pieces and the sheets that are still to be cut.
struct Rest<'a> {
    job: &'a Job,
    stock: usize,
    prices: &'a [f64],
    /// In the order of their items.
    lots: Vec<Lot>,
    sheets: u64,
}

impl<'a> Rest<'a> {
    fn new(job: &'a Job, old: &[&Bin<2>], prices: &'a [f64], random: &mut Stream) -> Self {
        let sheets = old.iter().map(|bin| bin.copies).sum();
        let mut rest = Self { job, stock: old[0].stock, prices, lots: Vec::new(), sheets };
        let [noise, bonus] = [NOISE, SIZE_BONUS].map(|most| most * random.random::<f64>());
        let lot = |(item, count)| {
            let price = rest.price(item);
            let factor = 1.0 + bonus * price.sqrt() + noise * random.random::<f64>();
            (item, count, (TOP_VALUE * price * factor) as u128 + 1)
        };
        rest.lots = counts(job, old.iter().copied(), &[]).into_iter().map(lot).collect();
        rest
    }

    /// In sheets.
    fn price(&self, item: usize) -> f64 {
        self.prices[item] / area(self.job.stock[self.stock].size) as f64
    }

    /// The price of the pieces that each of so many `copies` of a pattern could have.
    fn worth(&self, copies: u64) -> f64 {
        self.lots.iter().map(|&(item, count, _)| self.price(item) * (count / copies) as f64).sum()
    }

    /// A layout of `least_worth` that can be cut up to `copies` times, as often as possible, or else
    /// any that can be cut the `fewest` times.
    fn pattern(
        &self,
        [fewest, mut copies]: [u64; 2],
        least_worth: f64,
        budget: &mut Budget,
    ) -> Option<Vec<Placement<2>>> {
        loop {
            let takes_all = copies == self.sheets && self.lots.iter().all(|it| it.1 % copies == 0);
            if copies > fewest && !takes_all && self.worth(copies) < LEAST_CHOICE * least_worth {
                copies -= 1 + (copies - fewest) / FINE_FALL;
                continue;
            }
            let offers =
                self.lots.iter().map(|&(item, count, value)| (item, count / copies, value));
            let offers: Vec<_> = offers.filter(|lot| lot.1 > 0).collect();
            let search = |budget: &mut Budget| self.job.knapsack(self.stock, &offers, budget).0;
            let layout = budget.with_work(PATTERN_WORK.of(offers.len() as u64), search);
            if budget.is_exhausted() {
                return None;
            }
            let worth: f64 = layout.iter().map(|piece| self.price(piece.item)).sum();
            if worth >= least_worth || copies == fewest {
                return Some(layout);
            }
            copies = ((copies as f64 * FALL) as u64).max(fewest);
        }
    }

    /// Cuts a layout as often as pieces and sheets last. `None` if it is empty.
    fn take(&mut self, layout: Vec<Placement<2>>) -> Option<Bin<2>> {
        let lot = |(item, count)| (self.lots.partition_point(|lot| lot.0 < item), count);
        let needs: Vec<_> = tally(&layout).into_iter().map(lot).collect();
        let copies =
            needs.iter().map(|&(at, count)| self.lots[at].1 / count).min()?.min(self.sheets);
        needs.into_iter().for_each(|(at, count)| self.lots[at].1 -= count * copies);
        self.lots.retain(|lot| lot.1 > 0);
        self.sheets -= copies;
        Some(Bin::new(self.stock, copies, layout))
    }

    /// The patterns, with the rest worked into those that are cut once.
    fn work_into(
        &self,
        patterns: Vec<Bin<2>>,
        random: &mut Stream,
        budget: &mut Budget,
    ) -> Option<Vec<Bin<2>>> {
        let (singles, mut patterns): (Vec<_>, Vec<_>) =
            patterns.into_iter().partition(|bin| bin.copies == 1);
        let excerpt = Excerpt::new(counts(self.job, singles.iter(), &self.lots));
        let (job, bins) = (&mut self.job.only(excerpt.pieces()), &excerpt.take_in(singles));
        job.stock.iter_mut().for_each(|kind| kind.count = Some(0));
        job.stock[self.stock].count = Some(bins.len() as u64);
        let room = area(job.stock[self.stock].size) as f64 * bins.len() as f64;
        if job.area() as f64 > FULLEST * room || job.piece_count() > MOST_PIECES as u64 {
            return None;
        }
        budget.charge(ruin::START.of(job.piece_count()));
        let mut lane = Lane::new(job, bins, job.cuts, false, random);
        let mut bins = budget.with_work(RUIN_WORK, |budget| lane.reach(Goal::ALL, budget))?;
        bins.sort_by_cached_key(|bin| std::cmp::Reverse(bin.used()));
        patterns.extend(excerpt.give_back(bins));
        Some(patterns)
    }
}

/// The (item, count) pairs of some bins and lots together.
fn counts<'a>(
    job: &Job,
    bins: impl Iterator<Item = &'a Bin<2>>,
    lots: &[Lot],
) -> Vec<(usize, u64)> {
    let mut counts = vec![0; job.items.len()];
    bins.for_each(|bin| bin.placements.iter().for_each(|piece| counts[piece.item] += bin.copies));
    lots.iter().for_each(|&(item, count, _)| counts[item] += count);
    counts.into_iter().enumerate().filter(|entry| entry.1 > 0).collect()
}
