//! Stock that costs nothing, such as the offcuts of earlier jobs, is still not to be wasted.

use search::Budget;

use super::Polishing;
use crate::incumbent::Incumbent;
use crate::job::Plan;
use crate::subproblem::Subproblem;
use crate::{exhaustive, strategy};

/// Cuts the pieces from the least length of free stock, at no more cost. The plan may then use no
/// other free bar, since cutting into one would pass for a long offcut.
pub(crate) fn spare_free_stock(own: &mut Polishing, budget: &mut Budget) {
    let job = own.job;
    let is_free = |stock: usize| job.stock[stock].cost == 0;
    let on_free = own.plan.only(|pattern| is_free(pattern.stock));
    budget.with_share(0.5, |budget| own.within_bars_bought(&on_free, budget));
    if own.plan.iter().any(|(pattern, _)| !is_free(pattern.stock)) {
        budget.with_share(0.7, |budget| own.within_bars_bought(&own.plan.clone(), budget));
        own.with_any_bars(budget);
    }
    let used = own.bars_of(&own.plan);
    (0..used.len()).filter(|&stock| is_free(stock)).for_each(|stock| own.bars[stock] = used[stock]);
}

impl Polishing<'_> {
    /// How many bars of each stock a `plan` uses.
    fn bars_of(&self, plan: &Plan) -> Vec<u64> {
        let mut bars = vec![0; self.bars.len()];
        plan.iter().for_each(|(pattern, copies)| bars[pattern.stock] += copies);
        bars
    }

    fn free_length(&self) -> u128 {
        let free = self.plan.iter().filter(|(pattern, _)| self.job.stock[pattern.stock].cost == 0);
        free.map(|(pattern, copies)| {
            u128::from(self.job.bar_lengths[pattern.stock]) * u128::from(copies)
        })
        .sum()
    }

    /// Cuts `old`, which has all of the plan's free bars, anew. The bars bought for it cost no more.
    fn within_bars_bought(&mut self, old: &Plan, budget: &mut Budget) {
        let mut bars = self.bars_of(old);
        let free = (0..bars.len()).filter(|&stock| self.job.stock[stock].cost == 0);
        free.for_each(|stock| bars[stock] = self.bars[stock]);
        self.cut_anew(
            old,
            &bars,
            0,
            |best, budget| _ = strategy::optimise().run(best, budget),
            budget,
        );
    }

    /// Tries the other mixes of stock of the same cost, if there are few pieces.
    fn with_any_bars(&mut self, budget: &mut Budget) {
        let (old, bars, weight) = (self.plan.clone(), self.bars.clone(), self.free_length() + 1);
        let dearest = self.job.stock.iter().map(|kind| kind.cost).max().unwrap_or(0);
        let pieces: u64 = old.pieces().iter().map(|&(_, count)| count).sum();
        if pieces <= strategy::FEW_PIECES && dearest.saturating_mul(weight) <= u64::MAX.into() {
            self.cut_anew(&old, &bars, weight, exhaustive::try_all, budget);
        }
    }

    /// Cuts `old` from so many `bars` at the least cost, where a free bar costs its length and any
    /// other its price times `weight`.
    fn cut_anew(
        &mut self,
        old: &Plan,
        bars: &[u64],
        weight: u128,
        search: fn(&mut Incumbent, &mut Budget),
        budget: &mut Budget,
    ) {
        if self.free_length() == 0 {
            return;
        }
        let mut part = Subproblem::new(self.job, &old.pieces(), bars);
        for (kind, &length) in part.job.stock.iter_mut().zip(&part.job.bar_lengths) {
            kind.cost = if kind.cost == 0 { length.into() } else { kind.cost * weight };
        }
        let start = part.take_in(old);
        let best = budget.quietly(|budget| {
            let mut best = Incumbent::starting_from(&part.job, start.clone(), budget);
            search(&mut best, budget);
            best
        });
        if best.score > part.job.score(&start) {
            self.plan.replace(old, &part.give_back(&best.plan));
            self.report(budget);
        }
    }
}
