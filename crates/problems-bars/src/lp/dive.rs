//! Diving fixes the patterns that the LP uses most and solves it again. When the rest would cost too
//! much, it releases some bars and goes on from there.

use patterns::lp::Dive;
use patterns::{Pattern, Remainder};
use rand::RngExt;
use search::{Budget, Stream};

use super::objective::Prices;
use super::relaxation::Relaxation;
use super::target::Target;
use crate::incumbent::Incumbent;

/// An amount this near to a whole number is taken for it.
const WHOLE: f64 = 1e-3;
/// The work of a step for each item, besides the LP's.
const STEP_WORK: u64 = 150;

// Tuned on ten of Schoenfield's hard instances.

/// The fewest bars that are released after a failure.
const LEAST_RELEASE: usize = 3;
/// After the first failure, each amount counts for between 1 and this much less.
const NOISE: f64 = 0.7;

/// The best prices of the LP before any bar is fixed, and the bound that they give.
pub(super) struct Root {
    pub prices: Prices<f64>,
    pub floor: f64,
}

/// The search by diving. It goes on where its last turn ended.
pub(super) struct Diving {
    pub root: Root,
    dive: Dive,
    /// The most that the plan may cost, if it is to use a given mix of stock.
    cost_limit: Option<u128>,
    random: Stream,
}

impl Diving {
    pub fn new(left: Remainder, cost_limit: Option<u128>, root: Root, random: Stream) -> Self {
        Self { root, dive: Dive::new(left), cost_limit, random }
    }

    /// Offers `best` better plans until the budget ends. Says whether it is worth going on with.
    pub fn run(&mut self, lp: &mut Relaxation, best: &mut Incumbent, budget: &mut Budget) -> bool {
        let Self { root, dive, cost_limit, random } = self;
        let (objective, mut floor) = (lp.objective, root.floor);
        let step = cost_limit.map_or(objective.step as f64 / objective.unit, |_| f64::INFINITY);
        while budget.charge(STEP_WORK * dive.left().pieces.len() as u64) {
            let Some(ceiling) = best.ceiling(objective) else { return false };
            let ceiling = ceiling.min(cost_limit.unwrap_or(ceiling)) as f64 / objective.unit;
            let spent = dive.cost(&objective.costs);
            let mut target = Target { floor: floor - spent, ceiling: ceiling - spent, step };
            lp.solve(dive.left(), &mut target, &mut root.prices.clone(), budget);
            if budget.is_exhausted() {
                break;
            }
            if !target.is_missed() {
                floor = target.floor + spent;
                let used = lp.used();
                if fix_whole(dive, lp, &used) || fix_one(dive, lp, used, random) {
                    continue;
                }
                best.offer(dive.fixed().iter().cloned().collect(), budget);
            } else if dive.fixed().is_empty() {
                return false;
            }
            dive.back_off(LEAST_RELEASE, random);
            floor = root.floor;
        }
        true
    }

    /// Offers the plan that rounds the LP's present solution at once.
    pub fn round_off(&self, lp: &Relaxation, best: &mut Incumbent, budget: &mut Budget) {
        let (mut dive, mut used) = (self.dive.clone(), lp.used());
        fix_whole(&mut dive, lp, &used);
        used.sort_by(|a, b| b.1.fract().total_cmp(&a.1.fract()));
        for (pattern, _) in used {
            dive.fix(pattern, 1);
        }
        best.offer(dive.fixed().iter().cloned().collect(), budget);
    }
}

/// Fixes the whole part of each amount, and says whether there was any. Unlike [`Dive::fix_whole`],
/// it adapts a pattern anew each time that one of its pieces runs out, since shorter ones stand in.
fn fix_whole(dive: &mut Dive, lp: &Relaxation, used: &[(Pattern, f64)]) -> bool {
    let before = dive.fixed().len();
    for (pattern, amount) in used {
        let mut wanted = (amount + WHOLE) as u64;
        while wanted > 0
            && let copies @ 1.. = dive.fix(lp.adapt(pattern, dive.left()), wanted)
        {
            wanted -= copies;
        }
    }
    dive.fixed().len() > before
}

/// Fixes one bar of about the most used pattern, and says whether there was one. The noise is drawn
/// here, in the way with which [`NOISE`] and [`LEAST_RELEASE`] were tuned.
fn fix_one(
    dive: &mut Dive,
    lp: &Relaxation,
    mut used: Vec<(Pattern, f64)>,
    random: &mut Stream,
) -> bool {
    let noise = if dive.has_failed() { NOISE } else { 0.0 };
    used.iter_mut().for_each(|(_, amount)| *amount *= 1.0 - noise * random.random::<f64>());
    dive.fix_one(&used, (0.0, random), |pattern, left| lp.adapt(pattern, left))
}
