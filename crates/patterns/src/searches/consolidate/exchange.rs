//! Exchanges between a bin and the pieces that have none: part of its layout is taken out, and the gap
//! is filled from those pieces and the others.

use geom::{Bin, Placement};
use rand::RngExt;
use rand::seq::SliceRandom;
use search::{Budget, Stream};

use crate::plan::Filler;
use crate::plan::{Counts, Offer, tally};

/// The work of cutting and counting a layout, for each piece.
const WORK_PER_PIECE: u64 = 400;
/// The chance that the part taken out is the pieces of one item, and not a stretch of the bin.
const BY_ITEM_CHANCE: f64 = 0.1;
/// The chances that a stretch is only the top of the load, and that it is at the far end.
const SHALLOW_CHANCE: f64 = 0.4;
const END_CHANCE: f64 = 0.5;
/// The longest stretch that goes down to the floor, as a share of the load.
const LONGEST_DEEP_STRETCH: f64 = 0.5;
/// The most items offered that the bin does not have yet.
const MOST_NEWCOMERS: u32 = 5;

/// What decides whether an exchange is a gain.
#[derive(Clone)]
pub(super) struct Terms {
    /// What it is worth to have one piece of each item in a bin.
    pub profits: Vec<f64>,
    /// What it costs to have an item in one more bin, or among the pieces outside.
    pub pair: f64,
    /// The work of filling one gap.
    pub work: u64,
}

/// A new layout for a bin, perhaps still a draft.
pub(super) struct Exchange<const N: usize> {
    old: Counts,
    layout: Vec<Placement<N>>,
}

impl<const N: usize> Exchange<N> {
    /// A random exchange between `bin` and the pieces `outside`.
    pub fn try_one(
        bin: &Bin<N>,
        outside: &[u64],
        terms: &Terms,
        filler: &impl Filler<N>,
        random: &mut Stream,
        budget: &mut Budget,
    ) -> Self {
        budget.charge(WORK_PER_PIECE * bin.placements.len() as u64);
        let old = tally(&bin.placements);
        // Of two items, the one with less in the bin is the easier to do without.
        let bulk = |&(item, count): &(usize, u64)| (terms.profits[item] * count as f64).to_bits();
        let mut any = || old.get(random.random_range(0..old.len().max(1) as u32) as usize);
        let minor = [any(), any()].into_iter().flatten().min_by_key(|entry| bulk(entry));
        let banned = minor.map(|entry| entry.0).filter(|_| random.random_bool(BY_ITEM_CHANCE));
        let is_out = match banned {
            Some(item) => bin.placements.iter().map(|piece| piece.item == item).collect(),
            None => stretch(&bin.placements, random),
        };
        let kept = filler.without(&bin.placements, is_out);

        let mut available = outside.to_vec();
        old.iter().for_each(|&(item, count)| available[item] += count);
        kept.iter().for_each(|piece| available[piece.item] -= 1);
        let is_own = |item: usize| old.binary_search_by_key(&item, |entry| entry.0).is_ok();
        let (mut items, mut newcomers): (Vec<_>, Vec<_>) = (0..available.len())
            .filter(|&item| available[item] > 0)
            .partition(|&item| is_own(item));
        newcomers.shuffle(random);
        newcomers.truncate(
            random.random_range(0..=MOST_NEWCOMERS) as usize + usize::from(banned.is_none()),
        );
        items.retain(|&item| Some(item) != banned);
        items.append(&mut newcomers);
        items.sort_unstable();
        let offer =
            |item: usize| Offer { item, available: available[item], profit: terms.profits[item] };
        let (offers, variant): (Vec<_>, u64) =
            (items.into_iter().map(offer).collect(), random.random());
        let refill =
            |budget: &mut Budget| filler.refill(bin.stock, kept, &offers, variant | 1, budget);
        Self { old, layout: budget.with_work(terms.work, refill) }
    }

    /// Makes the exchange if it gains, and if the pieces are still there.
    pub fn apply(
        self,
        bin: &mut Bin<N>,
        outside: &mut Vec<u64>,
        terms: &Terms,
        filler: &impl Filler<N>,
        budget: &mut Budget,
    ) {
        let judge = |layout: &[Placement<N>]| {
            let (new, mut after) = (tally(layout), outside.clone());
            self.old.iter().for_each(|&(item, count)| after[item] += count);
            for &(item, count) in &new {
                after[item] = after[item].checked_sub(count)?;
            }
            let profit = |counts: &Counts| -> f64 {
                counts.iter().map(|&(item, count)| terms.profits[item] * count as f64).sum()
            };
            let pairs = |counts: &Counts, outside: &[u64]| {
                (counts.len() + outside.iter().filter(|&&left| left > 0).count()) as f64
            };
            let profit = profit(&new) - profit(&self.old);
            let gain = profit - terms.pair * (pairs(&new, &after) - pairs(&self.old, outside));
            let takes_all = after.iter().all(|&left| left == 0);
            (new != self.old && (gain >= 0.0 || takes_all)).then_some(after)
        };
        if judge(&self.layout).is_none() {
            return;
        }
        let layout = filler.mend(bin.stock, self.layout, budget);
        if let Some(after) = judge(&layout) {
            (bin.placements, *outside) = (layout, after);
        }
    }
}

/// Marks the pieces that reach into a random stretch of the first axis: all, or those that also reach
/// past some level of the last.
fn stretch<const N: usize>(layout: &[Placement<N>], random: &mut Stream) -> Vec<bool> {
    let extent = |axis: usize| {
        f64::from(layout.iter().map(|piece| piece.region().end(axis)).max().unwrap_or(0))
    };
    let is_shallow = random.random_bool(SHALLOW_CHANCE);
    let level = if is_shallow { extent(N - 1) * random.random_range(0.4..1.0) } else { 0.0 };
    let length =
        extent(0) * random.random_range(0.0..if is_shallow { 1.0 } else { LONGEST_DEEP_STRETCH });
    // The far end is the loosest, and has a free side.
    let room = extent(0) - length;
    let from = if random.random_bool(END_CHANCE) { room } else { room * random.random::<f64>() };
    let is_in = |piece: &Placement<N>| {
        let region = piece.region();
        f64::from(region.end(0)) > from
            && f64::from(region.position[0]) < from + length
            && f64::from(region.end(N - 1)) > level
    };
    layout.iter().map(is_in).collect()
}
