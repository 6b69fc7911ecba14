//! The default method: which search runs on which job.

use std::cell::RefCell;

use geom::{Bin, Demand, Placement, Score, Vertical, measure};
use heuristics::patterns::{self, Alike, Filler, Incumbent, Offer, Remainder};
use rand::RngExt;
use search::Budget;

use crate::beam::{self, Cargo, MOST_KINDS};
use crate::{Instance, Item, bounds, exact, greedy, tidy};

/// The work that one more kind is worth to the beam search of one of many containers.
const WORK_PER_KIND: u64 = 150_000;
/// The work of tidying one box, kept back from the search.
const TIDY_PER_BOX: f64 = 6_000.0;

/// The loads, and the bound at their value.
pub(crate) fn solve(given: &Instance, budget: &mut Budget) -> (Vec<Bin<3>>, Score) {
    // The search sees one instance, in whatever order rows and sides were given.
    let alike = Alike::new(given.items().iter().map(|item| (std::cmp::Reverse(canonical(item, 0)), item.quantity)));
    let items = alike.classes().map(|(item, quantity)| canonical(&given.items()[item], quantity)).collect();
    let mut kinds: Vec<_> = (0..given.stock().len()).collect();
    kinds.sort_by_key(|&kind| &given.stock()[kind]);
    let instance = Instance::derive(items, kinds.iter().map(|&kind| given.stock()[kind].clone()).collect(), given.support());

    let (mut bins, bound) = search(&instance, budget);
    tidy::tidy(&instance, &mut bins, budget);
    bins.iter_mut().for_each(|bin| bin.stock = kinds[bin.stock]);
    (alike.split(bins), bound)
}

/// The item with its sides in falling order.
fn canonical(item: &Item, quantity: u64) -> Item {
    let mut size = item.size;
    size.sort_unstable_by(|a, b| b.cmp(a));
    let vertical = size.map(|side| (0..3).any(|given| item.size[given] == side && item.vertical.sides()[given]));
    Item { size, quantity, vertical: Vertical::new(vertical), ..item.clone() }
}

fn search(instance: &Instance, budget: &mut Budget) -> (Vec<Bin<3>>, Score) {
    let (items, stock) = (instance.demands(), instance.supplies());
    let bounds = bounds::of(instance, budget);
    let proves = |score| bounds.proves(score);
    let mut best = Incumbent::new(items, stock, &proves);
    let loader = Loader::new(instance);
    best.offer(loader.finish(&mut Remainder::new(items, stock)), budget);
    if best.is_final(budget) {
        let bound = bounds.at(best.score().value);
        return (best.into_bins(), bound);
    }

    let boxes: usize = best.bins().iter().map(|bin| bin.placements.len()).sum();
    let may_be_short = best.bin_count() > 1 || bounds.at(0).value == items.iter().map(|item| item.value * u128::from(item.quantity)).sum();
    let kept = budget.work_left().map_or(0.0, |left| TIDY_PER_BOX * boxes as f64 / left.max(1) as f64).min(0.3) + if may_be_short { 0.01 } else { 0.0 };
    let mut open = (0..stock.len()).filter(|&kind| stock[kind].count != Some(0));
    let proved = budget.with_share(1.0 - kept, |budget| {
        match (open.next(), open.next()) {
            _ if exact::suits(instance) => return exact::improve(instance, &mut best, budget),
            (Some(only), None) if stock[only].count == Some(1) => fill_one(instance, only, &mut best, budget),
            _ => patterns::improve(&mut best, &loader, budget),
        }
        false
    });
    let bound = if proved { best.score() } else { bounds.at(best.score().value) };
    (best.into_bins(), bound)
}

fn fill_one(instance: &Instance, stock: usize, best: &mut Incumbent<3>, budget: &mut Budget) {
    let items = instance.demands();
    let mut offer: Vec<_> = (0..items.len()).map(|item| (item, items[item].quantity, items[item].value as f64)).collect();
    if offer.len() > MOST_KINDS {
        let mut random = budget.stream(0);
        let density: Vec<_> = items.iter().map(|item| item.value as f64 / measure(item.size) as f64 * random.random_range(1.0..1.01)).collect();
        offer.sort_by(|a, b| density[b.0].total_cmp(&density[a.0]));
        offer.truncate(MOST_KINDS);
    }
    let (observer, best) = (budget.clone(), RefCell::new(best));
    beam::fill(&Cargo::new(instance, stock, offer), budget, &|boxes| {
        let mut best = best.borrow_mut();
        best.offer(vec![Bin::new(stock, 1, boxes.to_vec())], &observer);
        best.is_proved()
    });
}

/// Fills one of many containers.
struct Loader<'a> {
    instance: &'a Instance,
    /// The volume that a unit of weight is worth, where weight is what fills the containers.
    volume_per_weight: f64,
}

impl<'a> Loader<'a> {
    fn new(instance: &'a Instance) -> Self {
        let total = |of: &dyn Fn(&Item) -> f64| instance.items().iter().map(|item| of(item) * item.quantity as f64).sum::<f64>();
        let (volume, weight) = (total(&|item| measure(item.size) as f64), total(&|item| item.weight as f64));
        let largest = instance.stock().iter().max_by_key(|kind| measure(kind.size));
        let parity = largest.and_then(|kind| Some(measure(kind.size) as f64 / kind.max_weight?.max(1) as f64)).unwrap_or(0.0);
        let pressure = weight * parity / volume.max(1.0);
        Self { instance, volume_per_weight: parity * (pressure * pressure * pressure).min(4.0) }
    }
}

impl Filler<3> for Loader<'_> {
    fn fill(&self, stock: usize, offers: &[Offer], variant: u64, budget: &mut Budget) -> Vec<Placement<3>> {
        let mut offers: Vec<_> = offers.iter().map(|offer| (offer.item, offer.available, offer.profit)).collect();
        let most = (budget.work_left().unwrap_or(u64::MAX) / WORK_PER_KIND).clamp(40, MOST_KINDS as u64) as usize;
        if offers.len() > most {
            // A sample that leans to the kinds with most left, and can fill the container twice over.
            let mut random = search::stream(variant, 1);
            offers.retain(|offer| self.instance.takes(offer.0, stock));
            offers.sort_by_cached_key(|offer| !(offer.2 * offer.1 as f64 * random.random::<f64>()).to_bits());
            let mut wanted = 2.0 * measure(self.instance.stock()[stock].size) as f64;
            let needed = offers.iter().take_while(|offer| {
                wanted -= measure(self.instance.items()[offer.0].size) as f64 * offer.1 as f64;
                wanted > 0.0
            });
            budget.charge(150 * self.instance.items().len() as u64);
            offers.truncate(needed.count().clamp(most, MOST_KINDS));
        }
        let mut cargo = Cargo::new(self.instance, stock, offers);
        cargo.variant = variant;
        beam::fill(&cargo, budget, &|_| false)
    }

    fn finish(&self, remainder: &mut Remainder) -> Vec<Bin<3>> {
        greedy::load(self.instance, remainder)
    }

    fn bulk(&self, item: usize, demand: &Demand<3>) -> f64 {
        measure(demand.size) as f64 + self.volume_per_weight * self.instance.items()[item].weight as f64
    }

    fn without(&self, placements: &[Placement<3>], mut surplus: Vec<bool>) -> Vec<Placement<3>> {
        // In loading order, so what a box rests on comes before it.
        if self.instance.support() != crate::Support::None || self.instance.has_bearing_limits() {
            for (at, contacts) in geom::contacts(&placements.iter().map(Placement::region).collect::<Vec<_>>()).iter().enumerate() {
                surplus[at] |= contacts.iter().any(|contact| surplus[contact.below]);
            }
        }
        placements.iter().zip(surplus).filter_map(|(piece, surplus)| (!surplus).then_some(*piece)).collect()
    }
}
