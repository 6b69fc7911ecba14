//! Each material is planned by itself, unless materials compete for counted stock.

use geom::Score;
use search::Budget;

use crate::incumbent::{Incumbent, progress};
use crate::job::{Job, Plan};
use crate::strategy;
use crate::subproblem::Subproblem;

/// Progress is shown after each material, if there are no more than these.
const MOST_REPORTS: usize = 100;

/// The best plan found, and its bound. Each material is solved by itself, unless materials compete
/// for counted stock. An offcut is of use if it takes `least_free` of its bar.
pub(crate) fn solve(job: &Job, least_free: u32, budget: &mut Budget) -> (Plan, Score) {
    let mut parts: Vec<_> = job.by_material().collect();
    let is_shared = |stock: usize| job.stock[stock].count.is_some() && job.serves[stock].is_none();
    if parts.len() <= 1 || job.in_stock().any(is_shared) {
        return solve_whole(job, least_free, budget);
    }
    // Small parts end early, and leave their time to the large.
    parts.sort_by_key(|items| items.len());
    let (mut plan, mut bound, mut is_all_cut) = (Plan::default(), Score::default(), true);
    let bars = job.whole().bins;
    for (items, parts_left) in parts.iter().zip((1..=parts.len()).rev()) {
        let pieces: Vec<_> = items.clone().map(|item| (item, job.items[item].quantity)).collect();
        let part = Subproblem::new(job, &pieces, &bars);
        let (own, own_bound) = budget.with_share(1.0 / parts_left as f64, |budget| {
            budget.for_part(|budget| solve_whole(&part.job, least_free, budget))
        });
        is_all_cut &= part.job.score(&own).value == own_bound.value;
        (bound.value, bound.cost) = (bound.value + own_bound.value, bound.cost + own_bound.cost);
        plan.replace(&Plan::default(), &part.give_back(&own));
        if parts.len() <= MOST_REPORTS {
            budget.show(|| progress(job, &plan));
        }
    }
    // Short of its best value, one material might make up for another at less cost.
    if !is_all_cut {
        bound.cost = job.bounds().at(job.score(&plan).value).cost;
    }
    (plan, bound)
}

fn solve_whole(job: &Job, least_free: u32, budget: &mut Budget) -> (Plan, Score) {
    let mut best = Incumbent::new(job, budget);
    strategy::improve(least_free).run(&mut best, budget);
    (best.plan.clone(), best.bound())
}
