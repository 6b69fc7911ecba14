//! Which of two plans of one job is better.

use std::cmp::Ordering;

use super::Plan;
use crate::job::Goal;

/// The relative difference below which two figures differ only by floating-point error.
const NOISE: f64 = 1e-12;

impl Plan {
    /// Whether it is better than `other`, a plan of the same job: by the job's goal, and then by
    /// fewer hazards, groups and layouts. Both must state their figures, as verified plans do.
    #[doc(hidden)]
    pub fn is_better_than(&self, other: &Self) -> bool {
        let ease = |plan: &Self| (plan.summary.hazards, plan.summary.groups, plan.bins.len());
        self.compare_by_goal(other).then(ease(self).cmp(&ease(other))).is_lt()
    }

    /// `Less` if it is better by the job's goal alone.
    #[doc(hidden)]
    pub fn compare_by_goal(&self, other: &Self) -> Ordering {
        let mut pairs = self.losses().into_iter().zip(other.losses());
        let unequal = pairs.find(|(a, b)| (a - b).abs() > NOISE * a.abs().max(b.abs()));
        unequal.map_or(Ordering::Equal, |(a, b)| a.total_cmp(&b))
    }

    /// What the goal wants least of, the most important first.
    fn losses(&self) -> [f64; 4] {
        let summary = &self.summary;
        let bins = summary.bins.unwrap_or(0) as f64;
        let [value, cost, height] =
            [summary.value, summary.cost, summary.height_used].map(|of| of.unwrap_or(0.0));
        match (&self.onto, self.job.goal) {
            (Some(load), _) => {
                [-self.cases_in(load), load.summary.cost.unwrap_or(0.0), bins, height]
            }
            (None, Some(Goal::Fewest | Goal::Low)) => [-value, bins, cost, height],
            (None, _) => [-value, cost, height, 0.0],
        }
    }

    /// The cases on those of its pallets that `load` places.
    fn cases_in(&self, load: &Self) -> f64 {
        let shipped = self.bins.iter().zip(&load.job.items).map(|(layout, pallet)| {
            let left = load.unplaced.iter().filter(|entry| entry.item == pallet.name);
            let left: u64 = left.map(|entry| entry.quantity).sum();
            layout.placements.len() as f64 * layout.copies.saturating_sub(left) as f64
        });
        shipped.sum()
    }
}
