//! Ruin and recreate that anneals the work at the saw. The constants were tuned on generated kitchens.
//!
//! On full sheets few steps place everything, so pieces may wait in the pool. The price of work, in the
//! pool's weight, rises while the pool is empty and falls while it is not.

use geom::Bin;
use patterns::ruin::RuinAndRecreate;
use rand::RngExt;
use search::{Budget, exponential};

use super::bins::Bins;
use crate::layout::Layout;

/// The mean work that a step may add at first, and the steps after which that is lowered.
const HEAT: f32 = 6.0;
const STEPS_PER_HEAT: u64 = 16;
/// The most work that a step is taken to save.
const MOST_SAVED: f32 = 10.0;
/// The price at first, its limits, and its change in a step with an empty pool and in another.
const FIRST_PRICE: f32 = 0.003;
const PRICES: [f32; 2] = [1e-4, 0.02];
const RISE: f32 = 1.01;
const FALL: f32 = 0.998;
/// Each step takes a random share of this [care](Bins::care).
const MOST_CARE: f32 = 0.05;
/// The work of noting the place of a piece.
const NOTING_WORK: u64 = 30;

/// The plan with least work at the saw that the budget finds, if it has less than the present one.
pub(super) fn simplify<L: Layout>(
    search: &mut RuinAndRecreate<Bins<L>>,
    budget: &mut Budget,
) -> Option<Vec<Bin<2>>> {
    search.change(|bins, _, random| bins.move_window(random));
    let (mut random, mut heat, mut price) = (budget.stream(1), HEAT, FIRST_PRICE);
    let (mut toil, mut least, mut best) = (0, 0, None);
    while budget.charge(search.bins.take_work()) {
        if search.bins.steps.is_multiple_of(STEPS_PER_HEAT) {
            heat = HEAT * (1.0 - budget.used_share() as f32);
        }
        search.bins.care = MOST_CARE * random.random::<f32>();
        let (allowed, mut added) = (heat * exponential(&mut random), 0);
        let is_kept = search.step_at(price * MOST_SAVED, |bins| {
            added = bins.added_toil();
            price * (added as f32 - allowed)
        });
        toil += if is_kept { added } else { 0 };
        let is_whole = search.pool().is_empty();
        price = (price * if is_whole { RISE } else { FALL }).clamp(PRICES[0], PRICES[1]);
        if is_whole && toil < least {
            let layouts = best.insert(search.bins.layouts());
            budget.charge(layouts.iter().map(|it| NOTING_WORK * it.placements.len() as u64).sum());
            least = toil;
        }
    }
    best
}
