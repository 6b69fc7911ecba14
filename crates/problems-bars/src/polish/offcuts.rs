//! Gathers the waste of a plan into one long offcut.
//!
//! An offcut is one more piece to cut at no more cost. Its length is found by bisection.

use std::collections::BTreeSet;

use patterns::Pattern;
use search::Budget;

use super::Polishing;
use crate::incumbent::Incumbent;
use crate::job::{Job, Plan};
use crate::lp::{Goal, generate_columns};
use crate::sample::{STEP_ITEMS, STEP_WORK, some_bars};
use crate::subproblem::Subproblem;

/// The most of the budget left that one length may take.
const TRIAL_SHARE: f64 = 0.25;

/// The most room that a bar of `plan` has left.
pub(super) fn most_free(job: &Job, plan: &Plan) -> u32 {
    plan.iter().map(|(pattern, _)| job.free(pattern)).max().unwrap_or(0)
}

/// Lengthens the offcut: in one step if the plan is small, and otherwise a few bars at a time until
/// the budget ends.
pub(crate) fn gather_waste(own: &mut Polishing, budget: &mut Budget) {
    let Polishing { job, ref mut plan, ref bars, least_free } = *own;
    let (is_small, mut random) = (plan.pieces().len() <= STEP_ITEMS, budget.stream(0));
    let (before, mut gathered) = (most_free(job, plan), plan.clone());
    while gathered.patterns() > 0 && !budget.is_exhausted() {
        let old = if is_small {
            gathered.clone()
        } else {
            some_bars(job, &gathered, &mut random, budget)
        };
        gathered.remove(&old);
        let mut left = job.whole();
        left.bins = bars.to_vec();
        gathered.iter().for_each(|(pattern, copies)| pattern.count_off(copies as i64, &mut left));
        if left.bins.iter().filter(|&&bars| bars > 0).count() > STEP_ITEMS {
            let used: BTreeSet<_> = old.iter().map(|(pattern, _)| pattern.stock).collect();
            (0..bars.len()).filter(|at| !used.contains(at)).for_each(|at| left.bins[at] = 0);
        }
        let step = Subproblem::new(job, &old.pieces(), &left.bins);
        let mut new = step.take_in(&old);
        let (work, least) = if is_small { (u64::MAX, least_free) } else { (STEP_WORK, 1) };
        budget.with_work(work, |budget| {
            budget.quietly(|budget| lengthen(&step.job, &mut new, least, budget))
        });
        gathered.add(&step.give_back(&new));
        if is_small {
            break;
        }
    }
    let is_longer = most_free(job, &gathered) >= least_free.max(before + 1);
    if is_longer || job.score(&gathered) > job.score(plan) {
        *plan = gathered;
        own.report(budget);
    }
}

/// Lengthens the longest offcut of a `plan` that cuts all of a job of one material, if it can then
/// take `least_free` or more of its bar.
pub(crate) fn lengthen(job: &Job, plan: &mut Plan, least_free: u32, budget: &mut Budget) {
    let Some(shortest) = job.items.first().map(|item| item.size[0]) else { return };
    let longest_bar = job.in_stock().map(|stock| job.room(stock)).max().unwrap_or(0);
    let (mut too_long, mut is_first) = (longest_bar - shortest + 1, true);
    let mut seeds: Vec<Pattern> = Vec::new();
    while !budget.is_exhausted() {
        let least = least_free.max(most_free(job, plan) + 1);
        if least >= too_long {
            return;
        }
        // Often no bar can be emptier than it is, which one trial shows.
        let free =
            if std::mem::take(&mut is_first) { least } else { least + (too_long - least) / 2 };
        let trial = Subproblem::with_offcut(job, free);
        let known = seeds.iter().chain(plan.iter().map(|(pattern, _)| pattern));
        let known: Vec<_> = known.map(|pattern| trial.inward(pattern)).collect();
        let mut best = Incumbent::new(&trial.job, budget);
        best.cost_limit = Some(job.score(plan).cost);
        let used = budget.with_share(TRIAL_SHARE, |budget| {
            generate_columns(Goal::Cost, &mut best, &known, budget)
        });
        if !used.is_empty() {
            seeds = used.iter().map(|pattern| trial.outward(pattern)).collect();
        }
        let found = trial.give_back(&best.plan);
        let rank = |plan: &Plan| (job.score(plan), most_free(job, plan));
        if rank(&found) > rank(plan) {
            *plan = found;
        } else {
            too_long = free;
        }
    }
}
