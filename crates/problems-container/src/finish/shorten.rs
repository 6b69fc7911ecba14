//! Loads a part load again, wall by wall: against the front wall, with its heavy boxes on the floor, and in
//! as little of the length as that allows.

use geom::{Bin, measure};
use search::Budget;

use super::rework;
use crate::beam::{self, Cargo};
use crate::plan::{Plan, top};
use crate::rules::Flaws;
use crate::{Goal, Instance, Item, Support, length_used};

/// A load that fills less than this share of the length it takes is worth loading again.
const LOOSE: f64 = 0.8;
/// The work of one such attempt, for each box and at most.
const WORK_PER_BOX: u64 = 25_000;
const MOST_WORK: u64 = 5_000_000;
/// The most loads that are shortened.
const MOST_SHORTENED: usize = 3;
/// The share of the way from the least length by volume to the present one, for each attempt.
const STEPS: [f64; 4] = [1.0, 0.5, 0.5, 0.5];
/// The factor on a load's length, from one attempt to reach the front wall to the next.
const LENGTHENING: f64 = 1.12;
/// The room that such an attempt has, for that of the load as it is.
const EASE: f64 = 1.1;

/// Loads the last few containers again. A load that is to be low stays spread out.
pub(crate) fn shorten(plan: &mut Plan, budget: &mut Budget) {
    let instance = plan.instance;
    if instance.goal() == Goal::Low || instance.is_on_pallet() || is_in_cartons(instance) {
        return;
    }
    // Where hazards matter, the new load must have none.
    let careful = rework::applies(instance).then(|| instance.clone().made_careful());
    let floored = careful.as_ref().and_then(with_heavy_on_floor);
    for at in (0..plan.bins.len()).rev().take(MOST_SHORTENED) {
        let instance = careful.as_ref().unwrap_or(instance);
        let mut load = PartLoad { instance, bin: &mut plan.bins[at], has_gained: false };
        floored.iter().for_each(|floored| load.unstack(floored, budget));
        load.shorten(budget);
        load.lengthen(budget);
        if load.has_gained {
            plan.credit(budget);
        }
    }
}

/// Whether the boxes lie in filling, in stock that is too stubby to have a length worth saving.
fn is_in_cartons(instance: &Instance) -> bool {
    let is_stubby = |[length, width, height]: [u32; 3]| length / 2 < width.max(height);
    instance.support() == Support::None && instance.stock().iter().all(|kind| is_stubby(kind.size))
}

/// The job in which every heavy box stands on the floor, if it has any.
fn with_heavy_on_floor(instance: &Instance) -> Option<Instance> {
    let safety = instance.safety().filter(|safety| safety.is_heavy(instance.present().heaviest))?;
    let floored = |item: &Item| item.clone().floor(item.floor || safety.is_heavy(item.weight));
    Some(instance.with_items(instance.items().iter().map(floored).collect()))
}

struct PartLoad<'a> {
    /// The rules that a new load is held to.
    instance: &'a Instance,
    bin: &'a mut Bin<3>,
    has_gained: bool,
}

/// How long a load is, without any gap at the front wall.
fn span(bin: &Bin<3>) -> u32 {
    length_used(bin) - bin.placements.iter().map(|piece| piece.position[0]).min().unwrap_or(0)
}

impl<'a> PartLoad<'a> {
    fn room(&self) -> [u32; 3] {
        self.instance.stock()[self.bin.stock].size
    }

    fn flaws(&self, bin: &Bin<3>) -> Flaws {
        Flaws::of_stance(self.instance, bin)
    }

    fn adopt(&mut self, other: Bin<3>) {
        (*self.bin, self.has_gained) = (other, true);
    }

    /// Puts the heavy boxes on the floor if it has room for them, and keeps them there.
    fn unstack(&mut self, floored: &'a Instance, budget: &mut Budget) {
        let ([length, _, height], before) =
            (self.room(), std::mem::replace(&mut self.instance, floored));
        if self.flaws(self.bin).raised > 0 {
            match self.reloaded(length, height, budget) {
                Some(other) => self.adopt(other),
                None => self.instance = before,
            }
        }
    }

    fn shorten(&mut self, budget: &mut Budget) {
        let [_, width, height] = self.room();
        let mut too_short = self.bin.used() as f64 / (f64::from(width) * f64::from(height));
        if too_short > LOOSE * f64::from(span(self.bin)) {
            return;
        }
        for step in STEPS {
            let length = (too_short + step * (f64::from(span(self.bin) - 1) - too_short)) as u32;
            let other = self.reloaded(length, height, budget);
            match other.filter(|other| self.flaws(other).raised <= self.flaws(self.bin).raised) {
                Some(other) => self.adopt(other),
                None => too_short = f64::from(length) + 1.0,
            }
        }
    }

    /// Makes a load that was shifted for the sake of its weight longer and lower, until it need not be.
    fn lengthen(&mut self, budget: &mut Budget) {
        let ([room, _, roof], mut length) = (self.room(), f64::from(span(self.bin)));
        let side = EASE * length * f64::from(top(self.bin));
        let tallest = self.bin.placements.iter().map(|piece| piece.size[2]).max().unwrap_or(0);
        while self.flaws(self.bin).stands_off && length < room.into() {
            length = (length * LENGTHENING).min(room.into());
            let other =
                self.reloaded(length as u32, ((side / length) as u32).clamp(tallest, roof), budget);
            if let Some(other) =
                other.filter(|other| self.flaws(other).cost() < self.flaws(self.bin).cost())
            {
                self.adopt(other);
            }
        }
    }

    /// All the boxes within this `length` and `height`, if a way is found.
    fn reloaded(&self, length: u32, height: u32, budget: &mut Budget) -> Option<Bin<3>> {
        let (instance, count) = (self.instance, self.bin.placements.len());
        let kinds = patterns::tally(&self.bin.placements).len();
        let is_hopeless = self.bin.used() > measure([length, self.room()[1], height]);
        if is_hopeless || count < 2 || kinds > beam::MOST_KINDS || budget.is_exhausted() {
            return None;
        }
        let mut cargo = Cargo::of_boxes(instance, self.bin.stock, &self.bin.placements)
            .limited(0, length)
            .limited(2, height);
        cargo.wall_by_wall = true;
        let work = (WORK_PER_BOX * count as u64).min(MOST_WORK);
        let boxes = budget.with_work(work, |budget| beam::fill(&cargo, budget, &|_| false));
        (boxes.len() == count).then(|| Bin::new(self.bin.stock, self.bin.copies, boxes))
    }
}
