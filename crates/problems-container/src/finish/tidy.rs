//! Makes finished loads short, settled and balanced.

use geom::{Bin, Index, Placement, measure};
use search::Budget;

use super::rework::{self, faults};
use crate::arrange::sections;
use crate::beam::{self, Cargo};
use crate::plan::Plan;
use crate::rules::Rules;
use crate::{Goal, Instance, Support, length_used};

/// A load that fills less than this share of the length it takes is worth loading again.
const LOOSE: f64 = 0.8;
/// The work of one such attempt, for each box and at most.
const WORK_PER_BOX: u64 = 25_000;
const MOST_WORK: u64 = 5_000_000;
/// The most loads that are shortened.
const MOST_SHORTENED: usize = 3;
/// The work of tidying one box.
const TIDYING_WORK: f64 = 6_000.0;
/// This many boxes are tidied even when time is up.
const ALWAYS: usize = 1_000;
/// The share of the way from the least length by volume to the present one, for each attempt.
const STEPS: [f64; 4] = [1.0, 0.5, 0.5, 0.5];

/// The share of `budget` that tidying `bins` will take.
pub(crate) fn share(bins: &[Bin<3>], budget: &Budget) -> f64 {
    let work = TIDYING_WORK * bins.iter().map(|bin| bin.placements.len()).sum::<usize>() as f64;
    budget.work_left().map_or(0.0, |left| work / left.max(1) as f64)
}

/// Settles and balances each load, and gives it its final loading order.
pub(crate) fn tidy(plan: &mut Plan, budget: &mut Budget) {
    let (instance, mut done, mut has_gained) = (plan.instance, 0, false);
    for bin in &mut plan.bins {
        done += bin.placements.len();
        if done > ALWAYS && budget.is_interrupted() {
            break;
        }
        let (rules, before) = (Rules::new(instance, bin.stock), bin.placements.clone());
        if instance.reach().is_some() {
            adopt(&rules, bin, before.clone());
        }
        if instance.support() == Support::None && !rules.has_placing_rules() {
            let settled = settled(&bin.placements);
            if settled != bin.placements {
                adopt(&rules, bin, settled);
            }
        }
        if rules.admits_moves() && !instance.is_on_pallet() {
            let middle = f64::from(instance.stock()[bin.stock].size[0]) / 2.0;
            let balanced = sections::balanced(instance, bin, middle);
            if balanced != bin.placements {
                adopt(&rules, bin, balanced);
            }
        }
        has_gained |= bin.placements != before;
    }
    if has_gained {
        plan.credit(budget);
    }
}

/// Takes another arrangement of the same boxes, if it keeps the rules and is as workable.
fn adopt(rules: &Rules, bin: &mut Bin<3>, boxes: Vec<Placement<3>>) {
    let instance = rules.setting.instance;
    let other = Bin::new(bin.stock, bin.copies, rules.careful().ordered(boxes));
    if other.placements.len() == bin.placements.len()
        && rules.offenders(&other.placements).is_empty()
        && (!rework::applies(instance) || faults(instance, &other) <= faults(instance, bin))
    {
        *bin = other;
    }
}

/// Loads the last few containers again, wall by wall, into ever less of the length. A load that is to
/// be low stays spread out.
pub(crate) fn shorten(plan: &mut Plan, budget: &mut Budget) {
    let instance = plan.instance;
    if instance.goal() == Goal::Low || instance.is_on_pallet() {
        return;
    }
    // Where hazards matter, a shorter load must have none.
    let careful = rework::applies(instance).then(|| instance.clone().made_careful());
    for at in (0..plan.bins.len()).rev().take(MOST_SHORTENED) {
        let before = length_used(&plan.bins[at]);
        shorten_one(careful.as_ref().unwrap_or(instance), &mut plan.bins[at], budget);
        if length_used(&plan.bins[at]) < before {
            plan.credit(budget);
        }
    }
}

fn shorten_one(instance: &Instance, bin: &mut Bin<3>, budget: &mut Budget) {
    let [_, width, height] = instance.stock()[bin.stock].size;
    let offer: Vec<_> = patterns::tally(&bin.placements)
        .into_iter()
        .map(|(item, count)| (item, count, measure(instance.items()[item].size) as f64))
        .collect();
    let mut too_short = bin.used() as f64 / (f64::from(width) * f64::from(height));
    if too_short > LOOSE * f64::from(length_used(bin))
        || bin.placements.len() < 2
        || offer.len() > beam::MOST_KINDS
    {
        return;
    }
    for step in STEPS {
        let length = (too_short + step * (f64::from(length_used(bin) - 1) - too_short)) as u32;
        if budget.is_exhausted() || f64::from(length) < too_short {
            return;
        }
        let mut cargo = Cargo::new(instance, bin.stock, offer.iter().copied()).section(length, 0);
        cargo.wall_by_wall = true;
        let work = (WORK_PER_BOX * bin.placements.len() as u64).min(MOST_WORK);
        let boxes = budget.with_work(work, |budget| beam::fill(&cargo, budget, &|_| false));
        if boxes.len() == bin.placements.len() {
            bin.placements = boxes;
        } else {
            too_short = f64::from(length) + 1.0;
        }
    }
}

/// The boxes, each lowered until it meets the floor or another.
pub(crate) fn settled(boxes: &[Placement<3>]) -> Vec<Placement<3>> {
    let footprints = Index::new(boxes.iter().map(|piece| piece.region().footprint()));
    let mut from_floor: Vec<_> = (0..boxes.len()).collect();
    from_floor.sort_by_key(|&at| boxes[at].position[2]);
    let mut settled = boxes.to_vec();
    for at in from_floor {
        let mut floor = 0;
        footprints.for_each(&boxes[at].region().footprint(), |other| {
            if boxes[other].position[2] < boxes[at].position[2] {
                floor = floor.max(settled[other].region().end(2));
            }
        });
        settled[at].position[2] = floor;
    }
    settled
}
