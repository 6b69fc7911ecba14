//! The LP of a whole job, and the searches that make plans from it.

use patterns::Pattern;
use search::Budget;

use super::dive::{Diving, Root};
use super::objective::{Goal, Objective};
use super::relaxation::Relaxation;
use super::stock_mix::MixSearch;
use super::target::Target;
use crate::incumbent::Incumbent;
use crate::strategy;
use crate::subproblem::Subproblem;

/// The work of the first turn of a dive, for each item squared. It doubles with each round.
const FIRST_TURN: u64 = 3_000;

/// Works towards one goal until no better plan is of use or the budget ends. The LP starts from the
/// patterns of the best plan and the `seeds`. Returns the patterns that it used for the whole job.
pub(crate) fn generate_columns(
    goal: Goal,
    best: &mut Incumbent,
    seeds: &[Pattern],
    budget: &mut Budget,
) -> Vec<Pattern> {
    let objective = Objective::new(best.job, goal);
    if best.ceiling(&objective).is_none() || budget.is_exhausted() {
        return Vec::new();
    }
    let mut lp = Relaxation::new(best.job, &objective);
    for pattern in best.plan.iter().map(|(pattern, _)| pattern).chain(seeds) {
        lp.add(lp.adapt(pattern, &objective.wanted));
    }
    let mut rounding = Rounding::new(lp, best, false, budget);
    strategy::solve_and_round().run(&mut rounding, budget);
    // Coarse prices can refute a plan that exists, so a search that ends early is repeated exactly.
    if rounding.best.cost_limit.is_none() && rounding.may_improve() && !budget.is_exhausted() {
        rounding = Rounding::new(rounding.lp, rounding.best, true, budget);
        strategy::solve_and_round().run(&mut rounding, budget);
    }
    rounding.root_patterns
}

/// Cuts the pieces that an incomplete plan has chosen from the cheapest bars.
pub(crate) fn use_cheaper_bars(best: &mut Incumbent, budget: &mut Budget) {
    let chosen = Subproblem::new(best.job, &best.plan.pieces(), &best.job.whole().bins);
    let plan = budget.quietly(|budget| {
        let mut own = Incumbent::starting_from(&chosen.job, chosen.take_in(&best.plan), budget);
        generate_columns(Goal::Cost, &mut own, &[], budget);
        own.plan
    });
    best.offer(chosen.give_back(&plan), budget);
}

/// The state of the searches on one LP.
pub(crate) struct Rounding<'a, 'job> {
    lp: Relaxation<'a>,
    best: &'a mut Incumbent<'job>,
    /// Whether the dives price patterns exactly.
    is_exact: bool,
    root_patterns: Vec<Pattern>,
    dive: Diving,
    /// It is there only if several kinds of stock must be paid for.
    mixes: Option<MixSearch>,
    /// The work of the next turn of the dive, and of the search over mixes.
    pub turn: u64,
    /// Whether the dive has shown that it can find no better plan.
    pub is_over: bool,
}

impl<'a, 'job> Rounding<'a, 'job> {
    fn new(
        lp: Relaxation<'a>,
        best: &'a mut Incumbent<'job>,
        is_exact: bool,
        budget: &Budget,
    ) -> Self {
        let (job, objective) = (lp.job, lp.objective);
        let paid_kinds = job.in_stock().filter(|&stock| job.stock[stock].cost > 0).count();
        let has_mixes = objective.goal == Goal::Cost && paid_kinds > 1;
        let root = Root { prices: objective.first_prices(job), floor: 0.0 };
        Self {
            lp,
            best,
            is_exact,
            root_patterns: Vec::new(),
            dive: Diving::new(objective.wanted.clone(), None, root, budget.stream(0)),
            mixes: has_mixes.then(MixSearch::default),
            turn: if has_mixes { FIRST_TURN * (job.items.len() as u64).pow(2) } else { u64::MAX },
            is_over: false,
        }
    }

    pub fn may_improve(&self) -> bool {
        self.best.ceiling(self.lp.objective).is_some()
    }

    pub fn has_mixes_to_try(&self) -> bool {
        self.mixes.is_some() && self.may_improve()
    }

    /// Solves the LP of the whole job, and proves what bound it can.
    pub fn solve_root(&mut self, budget: &mut Budget) {
        let Self { lp, best, dive: Diving { root, .. }, .. } = self;
        let objective = lp.objective;
        let real = |amount: u128| amount as f64 / objective.unit;
        let ceiling = real(best.ceiling(objective).unwrap_or(0));
        for is_exact in [false, true] {
            let mut target = Target { floor: 0.0, ceiling, step: real(objective.step) };
            lp.is_exact = is_exact;
            lp.solve(&objective.wanted, &mut target, &mut root.prices, budget);
            root.floor = target.floor;
            let is_refuted = target.is_missed() || target.floor.is_infinite();
            let is_proved = |best: &Incumbent| match is_refuted {
                true => best.ceiling(objective).is_none(),
                false => real(best.floor(objective.goal)) + target.step / 2.0 > target.aim(),
            };
            if is_proved(best) || best.cost_limit.is_some() {
                break;
            }
            let Some(exact) = lp.certify(&root.prices.pieces, budget) else { break };
            best.add_prices(&exact, budget);
            if is_proved(best) {
                break;
            }
            root.prices = match objective.goal {
                Goal::Cost => exact.map(|price| price as f64),
                Goal::Value => objective.first_prices(lp.job),
            };
        }
        tracing::debug!(root.floor, bound = best.floor(objective.goal), "root LP");
        self.root_patterns = lp.used().into_iter().map(|(pattern, _)| pattern).collect();
        lp.is_exact = self.is_exact;
    }

    pub fn round_off(&mut self, budget: &mut Budget) {
        self.dive.round_off(&self.lp, self.best, budget);
    }

    pub fn dive(&mut self, budget: &mut Budget) {
        self.is_over = !self.dive.run(&mut self.lp, self.best, budget);
    }

    pub fn try_mixes(&mut self, budget: &mut Budget) {
        if let Some(mixes) = &mut self.mixes {
            mixes.run(&mut self.lp, &self.dive.root.prices, self.best, self.turn, budget);
        }
        self.turn = self.turn.saturating_mul(2);
    }
}
