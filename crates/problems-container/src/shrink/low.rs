//! The searches that lower loads.

use std::cmp::Reverse;
use std::ops::Range;

use geom::{Bin, measure};
use patterns::shrink::Sizes;
use search::Budget;

use super::refit::{self, Refitted};
use crate::Instance;
use crate::plan::{Plan, box_count, top};

/// Boxes change containers only in a plan of at most this many containers and boxes. In a larger
/// one the room to spare in the last container is too little for each of the others.
const MOST_BINS: u64 = 32;
const MOST_BOXES: u64 = 5_000;
/// This fill is hard to reach, but likely enough to be worth a longer search.
const CLOSE_FILL: Range<f64> = 0.8..0.87;

/// Whether the boxes fill as few containers as their volume asks for to [`CLOSE_FILL`].
pub(super) fn is_close(plan: &Plan) -> bool {
    let room = plan.instance.stock().iter().map(|kind| measure(kind.size)).max().unwrap_or(1);
    let loads = plan.instance.cargo_volume() / room as f64;
    CLOSE_FILL.contains(&(loads / loads.ceil()))
}

pub(super) fn may_trade_boxes(plan: &Plan) -> bool {
    plan.bins.iter().map(|bin| bin.copies).sum::<u64>() <= MOST_BINS
        && box_count(&plan.bins) <= MOST_BOXES
}

/// Lowers the highest top, by moving boxes within and between the containers.
pub(super) fn lower_together(plan: &mut Plan, budget: &mut Budget) {
    let (instance, before) = (plan.instance, plan.bins.iter().map(top).max());
    let copies = |bin: Bin<3>| {
        std::iter::repeat_n(Bin::new(bin.stock, 1, bin.placements), bin.copies as usize)
    };
    let found = lowest(instance, plan.bins.drain(..).flat_map(copies).collect(), budget);
    // Other stock, or other boxes of the same value, might lie lower.
    let left = instance.whole().less(&found.bins);
    let has_no_choice =
        instance.stock().len() == 1 && left.wanted().all(|at| !instance.takes(at, 0));
    plan.is_lowest = has_no_choice && measure(found.size) <= found.least;
    plan.bins = found.bins;
    if plan.bins.iter().map(top).max() < before {
        plan.credit(budget);
    }
}

/// Lowers each load by itself, the highest first.
pub(super) fn lower_each(plan: &mut Plan, budget: &mut Budget) {
    let instance = plan.instance;
    plan.bins.sort_by_key(|bin| Reverse(top(bin)));
    plan.improve_each(budget, |bin, budget| {
        let before = top(bin);
        let one = vec![Bin::new(bin.stock, 1, std::mem::take(&mut bin.placements))];
        let found = lowest(instance, one, budget);
        bin.placements = found.bins.into_iter().flat_map(|bin| bin.placements).collect();
        top(bin) < before
    });
}

fn lowest(instance: &Instance, bins: Vec<Bin<3>>, budget: &mut Budget) -> Refitted {
    let heights = Sizes::new([false, false, true]);
    budget.quietly(|budget| refit::smallest(instance, bins, &heights, 0, budget))
}
