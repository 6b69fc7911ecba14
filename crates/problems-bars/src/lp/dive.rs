//! Diving fixes the patterns that the LP uses most and solves it again. When the rest would cost too
//! much, it releases some bars and goes on from there.

use patterns::Remainder;
use rand::RngExt;
use search::{Budget, Stream, luby};

use super::objective::Prices;
use super::relaxation::Relaxation;
use super::target::Target;
use crate::incumbent::Incumbent;
use crate::job::Pattern;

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

/// A partial plan, and what it leaves to cut.
pub(super) struct Dive {
    left: Remainder,
    /// The patterns with their copies, in the order in which they were fixed.
    fixed: Vec<(Pattern, u64)>,
    /// The most that the plan may cost, if it is to use a given mix of stock.
    cost_limit: Option<u128>,
    pub root: Root,
    failures: usize,
    random: Stream,
}

impl Dive {
    pub fn new(left: Remainder, cost_limit: Option<u128>, root: Root, random: Stream) -> Self {
        Self { left, fixed: Vec::new(), cost_limit, root, failures: 0, random }
    }

    /// Offers `best` better plans until the budget ends. Says whether it is worth going on with.
    pub fn run(&mut self, lp: &mut Relaxation, best: &mut Incumbent, budget: &mut Budget) -> bool {
        let objective = lp.objective;
        let mut floor = self.root.floor;
        while budget.charge(STEP_WORK * self.left.pieces.len() as u64) {
            let Some(ceiling) = best.ceiling(objective) else { return false };
            let cost = |(pattern, copies): &(Pattern, u64)| {
                objective.costs[pattern.stock] * *copies as f64
            };
            let spent: f64 = self.fixed.iter().map(cost).sum();
            let mut target = Target {
                floor: floor - spent,
                ceiling: ceiling.min(self.cost_limit.unwrap_or(ceiling)) as f64 / objective.unit
                    - spent,
                step: self
                    .cost_limit
                    .map_or(objective.step as f64 / objective.unit, |_| f64::INFINITY),
            };
            lp.solve(&self.left, &mut target, &mut self.root.prices.clone(), budget);
            if budget.is_exhausted() {
                break;
            }
            if !target.is_missed() {
                floor = target.floor + spent;
                let used = lp.used();
                if self.fix_whole(lp, &used) || self.fix_one(lp, &used) {
                    continue;
                }
                best.offer(self.fixed.iter().cloned().collect(), budget);
            } else if self.fixed.is_empty() {
                return false;
            }
            self.back_off();
            floor = self.root.floor;
        }
        true
    }

    /// Offers the plan that rounds the LP's present solution at once.
    pub fn round_off(&mut self, lp: &Relaxation, best: &mut Incumbent, budget: &mut Budget) {
        let (left, fixed) = (self.left.clone(), self.fixed.len());
        let mut used = lp.used();
        self.fix_whole(lp, &used);
        used.sort_by(|a, b| b.1.fract().total_cmp(&a.1.fract()));
        for (pattern, _) in used {
            if pattern.most_copies(&self.left) > 0 {
                self.fix(pattern, 1);
            }
        }
        best.offer(self.fixed.iter().cloned().collect(), budget);
        self.left = left;
        self.fixed.truncate(fixed);
    }

    fn fix(&mut self, pattern: Pattern, copies: u64) {
        pattern.count_off(copies as i64, &mut self.left);
        self.fixed.push((pattern, copies));
    }

    /// Fixes the whole part of each amount, and says whether there was any.
    fn fix_whole(&mut self, lp: &Relaxation, used: &[(Pattern, f64)]) -> bool {
        let before = self.fixed.len();
        for (pattern, amount) in used {
            let mut wanted = (amount + WHOLE) as u64;
            while wanted > 0 {
                let adapted = lp.adapt(pattern, &self.left);
                let copies = adapted.most_copies(&self.left).min(wanted);
                if copies == 0 {
                    break;
                }
                self.fix(adapted, copies);
                wanted -= copies;
            }
        }
        self.fixed.len() > before
    }

    /// Fixes one bar of about the most used pattern, and says whether there was one.
    fn fix_one(&mut self, lp: &Relaxation, used: &[(Pattern, f64)]) -> bool {
        let noise = if self.failures == 0 { 0.0 } else { NOISE };
        let mut ranked: Vec<_> = used
            .iter()
            .map(|(pattern, amount)| {
                (amount * (1.0 - noise * self.random.random::<f64>()), pattern)
            })
            .collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut adapted = ranked.into_iter().map(|(_, pattern)| lp.adapt(pattern, &self.left));
        let is_open = |pattern: &Pattern| pattern.most_copies(&self.left) > 0;
        adapted.find(is_open).map(|pattern| self.fix(pattern, 1)).is_some()
    }

    /// Releases some bars, each of which is the last one or a random one.
    fn back_off(&mut self) {
        self.failures += 1;
        for _ in 0..LEAST_RELEASE * luby(self.failures) {
            let Some(last) = self.fixed.len().checked_sub(1) else { return };
            let at = if self.random.random() { last } else { self.random.random_range(0..=last) };
            self.release(at);
        }
    }

    /// Releases one bar of the pattern that was fixed `at` this place.
    fn release(&mut self, at: usize) {
        let (pattern, copies) = &mut self.fixed[at];
        pattern.count_off(-1, &mut self.left);
        *copies -= 1;
        if *copies == 0 {
            self.fixed.remove(at);
        }
    }
}
