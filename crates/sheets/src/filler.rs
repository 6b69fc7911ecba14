//! One bin at a time, by the one-sheet search and, where pieces lie freely, by ruin and recreate too.

use geom::{Bin, Placement, area};
use patterns::{Filler, Lot, Offer, Remainder, shortlist};
use rand::RngExt;
use search::Budget;

use crate::greedy;
use crate::job::defects::Defects;
use crate::job::{Cuts, Job};
use crate::layout::conform::{conform, prune};
use crate::layout::{MOST_PIECES, Rules};
use crate::one_sheet::{self, Part, Patience};
use crate::ruin::Goal;
use crate::ruin::Lane;

/// The work that one more kind is worth to the search of one of many bins.
const WORK_PER_KIND: u64 = 5_000;
/// The most groups tried for one of many bins.
const MOST_GROUPS: usize = 3;
/// The fewest and the most kinds on offer for one of many bins.
const FEWEST_KINDS: u64 = 60;
const MOST_KINDS: u64 = 1_000;
/// The work of sifting one offer.
const OFFER_WORK: u64 = 30;
/// The highest profit, as an integer value.
pub(crate) const TOP_VALUE: f64 = 1e7;
/// With defects or a least strip, the share of the budget for the search that ignores them.
const PLAIN_SHARE: f64 = 0.3;
/// A free pattern is sought if the pieces on offer come in at least such quantities on average, and
/// the guillotine layout has no more pieces than this. The guillotine search then gets this share.
const LEAST_FREE_QUANTITY: u64 = 4;
const MOST_FREE_PIECES: u64 = 60;
const GUILLOTINE_SHARE: f64 = 0.5;

impl Job {
    /// All pieces, at their own values.
    pub(crate) fn lots(&self) -> Vec<Lot> {
        self.items.iter().enumerate().map(|(at, item)| (at, item.quantity, item.value)).collect()
    }

    /// The best layout of one bin, and a value that no guillotine layout of these lots exceeds.
    pub(crate) fn knapsack(
        &self,
        stock: usize,
        lots: &[Lot],
        budget: &mut Budget,
    ) -> (Vec<Placement<2>>, u128) {
        self.best_group(stock, &self.by_group(&self.offers(stock, lots)), Patience::Endless, budget)
    }

    /// The same for all pieces, as a start for another search.
    pub(crate) fn knapsack_of_all(
        &self,
        stock: usize,
        patience: Patience,
        budget: &mut Budget,
    ) -> (Vec<Placement<2>>, u128) {
        self.best_group(stock, &self.by_group(&self.offers(stock, &self.lots())), patience, budget)
    }

    fn offers(&self, stock: usize, lots: &[Lot]) -> Vec<Lot> {
        lots.iter().copied().filter(|lot| self.fits(lot.0, stock)).collect()
    }

    /// Items are sorted by group.
    fn by_group<'a>(&self, offers: &'a [Lot]) -> Vec<&'a [Lot]> {
        offers.chunk_by(|a, b| self.groups[a.0] == self.groups[b.0]).collect()
    }

    fn best_group(
        &self,
        stock: usize,
        groups: &[&[Lot]],
        patience: Patience,
        budget: &mut Budget,
    ) -> (Vec<Placement<2>>, u128) {
        let (mut best, mut best_value, mut bound) = (Vec::new(), 0, 0);
        for (done, group) in groups.iter().enumerate() {
            let search = |budget: &mut Budget| self.lay_out(stock, group, patience, budget);
            let (layout, most) = budget.with_share(1.0 / (groups.len() - done) as f64, search);
            let value = worth(group, &layout);
            if value > best_value {
                (best, best_value) = (in_items(group, &layout), value);
            }
            bound = most.max(bound);
        }
        (best, bound)
    }

    /// A guillotine layout whose items number the `lots`, and a value that none exceeds.
    pub(crate) fn lay_out(
        &self,
        stock: usize,
        lots: &[Lot],
        patience: Patience,
        budget: &mut Budget,
    ) -> (Vec<Placement<2>>, u128) {
        let part = |&(item, quantity, value): &Lot| Part {
            size: self.items[item].size,
            rotate: self.rotate[item],
            quantity,
            value,
        };
        let (parts, rules): (Vec<_>, _) = (lots.iter().map(part).collect(), self.rules(stock));
        let is_plain = rules.defects.is_empty() && rules.strip == 0;
        let share = if is_plain { 1.0 } else { PLAIN_SHARE };
        let outcome = budget.with_share(share, |budget| {
            one_sheet::solve(rules.room, &parts, self.stages(), rules.first_axis, patience, budget)
        });
        let found = outcome.placements.len();
        let mut layout = conform(&rules, outcome.placements);
        if layout.len() < found && found <= MOST_PIECES {
            layout = self.refill(
                (stock, Cuts::Guillotine(None)),
                lots,
                layout,
                outcome.upper_bound,
                budget,
            );
        }
        (layout, outcome.upper_bound)
    }

    /// A layout of `lots`, which are of one group, that need not be one for a saw: a pinwheel, for example.
    fn free_pattern(&self, stock: usize, lots: &[Lot], budget: &mut Budget) -> Vec<Placement<2>> {
        let search = |budget: &mut Budget| self.lay_out(stock, lots, Patience::Endless, budget).0;
        let layout = budget.with_share(GUILLOTINE_SHARE, search);
        let room = u128::from(area(self.stock[stock].size));
        let if_full = |lot: &Lot| room * lot.2 / u128::from(area(self.items[lot.0].size));
        let most = lots.iter().map(if_full).max().unwrap_or(0);
        in_items(lots, &self.refill((stock, Cuts::Free), lots, layout, most, budget))
    }

    /// Whether a layout of these lots is small and would be repeated, so that it is worth a free search.
    fn suits_free_pattern(&self, stock: usize, lots: &[Lot]) -> bool {
        let pieces: u64 = lots.iter().map(|lot| lot.1).sum();
        let of_lot = |lot: &Lot| u128::from(area(self.items[lot.0].size)) * u128::from(lot.1);
        let mean_area = lots.iter().map(of_lot).sum::<u128>() / u128::from(pieces.max(1));
        self.cuts == Cuts::Free
            && pieces >= LEAST_FREE_QUANTITY * lots.len() as u64
            && u128::from(area(self.stock[stock].size)) <= mean_area * u128::from(MOST_FREE_PIECES)
    }

    /// Ruins and recreates a layout of `stock`, until it is worth `most` or the budget ends.
    fn refill(
        &self,
        (stock, cuts): (usize, Cuts),
        lots: &[Lot],
        mut layout: Vec<Placement<2>>,
        most: u128,
        budget: &mut Budget,
    ) -> Vec<Placement<2>> {
        let room = self.stock[stock].size;
        let useful = |&(item, quantity, _): &Lot| {
            let by_area = area(room) / area(self.items[item].size);
            (item, quantity.min(by_area).min(MOST_PIECES as u64))
        };
        let mut job = self.only(&lots.iter().map(useful).collect::<Vec<_>>()).in_room(stock, room);
        job.items.iter_mut().zip(lots).for_each(|(item, lot)| item.value = lot.2);
        let (start, seeds) = ([Bin::new(0, 1, layout.clone())], &mut budget.stream(budget.spent()));
        let mut lane = Lane::new(&job, &start, cuts, true, seeds);
        let total = job.placeable_value();
        while worth(lots, &layout) < most.min(total) {
            let goal = Goal { missing: total - worth(lots, &layout) - 1, cost: u128::MAX };
            let Some(bin) = lane.reach(goal, budget).and_then(|mut bins| bins.pop()) else { break };
            layout = bin.placements;
        }
        layout
    }
}

/// A layout whose items number the `lots`, in the job's own items.
fn in_items(lots: &[Lot], layout: &[Placement<2>]) -> Vec<Placement<2>> {
    layout.iter().map(|piece| Placement { item: lots[piece.item].0, ..*piece }).collect()
}

/// The value of a layout whose items number the `lots`.
fn worth(lots: &[Lot], layout: &[Placement<2>]) -> u128 {
    layout.iter().map(|piece| lots[piece.item].2).sum()
}

impl Filler<2> for Job {
    fn fill(
        &self,
        stock: usize,
        offers: &[Offer],
        variant: u64,
        budget: &mut Budget,
    ) -> Vec<Placement<2>> {
        let mut random = search::stream(variant, 0);
        let mut offers: Vec<_> =
            offers.iter().filter(|offer| self.fits(offer.item, stock)).collect();
        budget.charge(OFFER_WORK * offers.len() as u64);
        let most = (budget.work_left().unwrap_or(u64::MAX) / WORK_PER_KIND)
            .clamp(FEWEST_KINDS, MOST_KINDS) as usize;
        let volume =
            |offer: &&Offer| area(self.items[offer.item].size) as f64 * offer.available as f64;
        let most_left =
            |offer: &&Offer| offer.profit * offer.available as f64 * random.random::<f64>();
        shortlist(&mut offers, most, area(self.stock[stock].size) as f64, volume, most_left);
        offers.sort_by_key(|offer| offer.item);
        let scale = TOP_VALUE / offers.iter().map(|offer| offer.profit).fold(0.0, f64::max);
        let offers: Vec<_> = offers
            .iter()
            .map(|offer| (offer.item, offer.available, (offer.profit * scale) as u128 + 1))
            .collect();
        let mut groups = self.by_group(&offers);
        groups.sort_by_cached_key(|_| random.random::<u32>());
        groups.truncate(MOST_GROUPS);
        if let [lots] = groups[..]
            && self.suits_free_pattern(stock, lots)
            && let Some(layout) =
                budget.unless_off("free-patterns", |it| self.free_pattern(stock, lots, it))
        {
            return layout;
        }
        self.best_group(stock, &groups, Patience::Endless, budget).0
    }

    fn finish(&self, remainder: &mut Remainder) -> Vec<Bin<2>> {
        greedy::pack(self, remainder)
    }

    fn without(&self, placements: &[Placement<2>], surplus: Vec<bool>) -> Vec<Placement<2>> {
        let kept = placements.iter().zip(surplus).filter(|(_, is_surplus)| !is_surplus);
        let mut layout: Vec<_> = kept.map(|(piece, _)| *piece).collect();
        if let Some(axis) = self.first_axis {
            // A piece that spanned the sheet may be gone, and with it the excuse from a first cut.
            let longest = placements.iter().map(|piece| piece.size[axis]).max().unwrap_or(0);
            if placements.iter().all(|piece| piece.region().end(axis) <= longest) {
                let mut room = [u32::MAX; 2];
                room[axis] = longest;
                let defects = &Defects::default();
                prune(&Rules { room, defects, least_rip: 1, ..self.rules(0) }, &mut layout);
            }
        }
        layout
    }
}
