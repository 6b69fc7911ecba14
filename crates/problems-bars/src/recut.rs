//! Large neighbourhood search, for a job with too many lengths for one LP.

use patterns::Pattern;
use rand::seq::IndexedRandom;
use search::Budget;

use crate::incumbent::{Incumbent, progress};
use crate::polish::lengthen;
use crate::sample::{STEP_ITEMS, STEP_WORK, some_bars};
use crate::strategy;
use crate::subproblem::Subproblem;

/// The most kinds of stock that a step may use besides those of its bars.
const STEP_STOCK: usize = 12;
/// The share of a step for a better score. The rest gathers waste.
const SCORE_SHARE: f64 = 0.5;

/// Solves a few bars again at a time, with some pieces that were left out. A step that saves nothing
/// gathers their waste, so that a later one may.
pub(crate) fn improve(best: &mut Incumbent, budget: &mut Budget) {
    let (job, mut random) = (best.job, budget.stream(0));
    let mut bound = best.bound();
    while best.score < bound && best.plan.patterns() > 0 && !budget.is_exhausted() {
        let old = some_bars(job, &best.plan, &mut random, budget);
        let (mut left, mut pieces) = (job.left_by(&best.plan), old.pieces());
        let material = job.materials[pieces[0].0];
        let is_left_out = |&item: &usize| left.pieces[item] > 0 && job.materials[item] == material;
        let left_out: Vec<_> = (0..job.items.len()).filter(is_left_out).collect();
        pieces.extend(
            left_out.sample(&mut random, STEP_ITEMS / 2).map(|&item| (item, left.pieces[item])),
        );
        let spare: Vec<_> =
            job.in_stock().filter(|&stock| job.is_served(pieces[0].0, stock)).collect();
        let mut bars = vec![0; left.bins.len()];
        old.iter().for_each(|(pattern, copies)| pattern.count_off(-(copies as i64), &mut left));
        let stock = old.iter().map(|(pattern, _)| pattern.stock);
        stock
            .chain(spare.sample(&mut random, STEP_STOCK).copied())
            .for_each(|at| bars[at] = left.bins[at]);

        let step = Subproblem::new(job, &Pattern::new(0, pieces).counts, &bars);
        let new = budget.with_work(STEP_WORK, |budget| {
            budget.quietly(|budget| {
                let mut own = Incumbent::starting_from(&step.job, step.take_in(&old), budget);
                strategy::optimise().share(SCORE_SHARE).run(&mut own, budget);
                if own.is_complete() {
                    lengthen(&step.job, &mut own.plan, 1, budget);
                }
                step.give_back(&own.plan)
            })
        });
        best.plan.replace(&old, &new);
        if job.score(&new) > job.score(&old) {
            best.score = job.score(&best.plan);
            bound = best.bound();
            budget.report(|| progress(job, &best.plan));
        }
    }
}
