//! Stock that costs nothing, such as the offcuts of earlier jobs, is still not to be wasted.

use search::Budget;

use super::Polishing;
use crate::incumbent::Incumbent;
use crate::strategy;
use crate::subproblem::Subproblem;

/// Cuts the pieces that come from free stock from the least length of it. The plan may then use no
/// other free bar, since cutting into one would pass for a long offcut.
pub(crate) fn spare_free_stock(own: &mut Polishing, budget: &mut Budget) {
    let Polishing { job, plan, bars, .. } = own;
    let is_free = |stock: usize| job.stock[stock].cost == 0;
    let mut free_bars = vec![0; bars.len()];
    for stock in (0..bars.len()).filter(|&stock| is_free(stock)) {
        free_bars[stock] = std::mem::take(&mut bars[stock]);
    }
    let old = plan.only(|pattern| is_free(pattern.stock));
    let mut part = Subproblem::new(job, &old.pieces(), &free_bars);
    part.job.stock.iter_mut().for_each(|kind| kind.cost = kind.size[0].into());
    let start = part.take_in(&old);
    let best = budget.quietly(|budget| {
        let mut best = Incumbent::starting_from(&part.job, start.clone(), budget);
        strategy::optimise().run(&mut best, budget);
        best
    });
    let new = part.give_back(&best.plan);
    new.iter().for_each(|(pattern, copies)| bars[pattern.stock] += copies);
    plan.replace(&old, &new);
    if best.score > part.job.score(&start) {
        own.report(budget);
    }
}
