//! Which of two plans of one job is better.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::{Plan, StockUsed};
use crate::Number;
use crate::job::{Goal, Item};

/// The relative difference below which two figures differ only by floating-point error.
const NOISE: f64 = 1e-12;

fn is_optional(item: &Item) -> bool {
    item.optional == Some(true)
}

impl Plan {
    /// Whether it is better than `other`, a plan of the same job: by the job's goal, and then by
    /// more of the optional pieces, less of the offcuts, and fewer hazards, groups and layouts.
    /// Both must state their figures, as verified plans do.
    #[doc(hidden)]
    pub fn is_better_than(&self, other: &Self) -> bool {
        let ease = |plan: &Self| (plan.summary.hazards, plan.summary.groups, plan.bins.len());
        let by_extras = other.value_of(is_optional).total_cmp(&self.value_of(is_optional));
        let by_rack = self.taken_from_rack().total_cmp(&other.taken_from_rack());
        let by_ease = ease(self).cmp(&ease(other));
        self.compare_by_goal(other).then(by_extras).then(by_rack).then(by_ease).is_lt()
    }

    /// The area or length of the offcuts that it uses.
    fn taken_from_rack(&self) -> f64 {
        let bills = self.quote.iter().flat_map(|quote| &quote.materials);
        let all = |used: &StockUsed| used.size.iter().product::<f64>() * used.count as f64;
        bills.flat_map(|bill| &bill.rack).map(all).sum::<f64>().round()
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
        let has_optional = self.job.items.iter().any(is_optional);
        let value = if has_optional { self.value_of(|item| !is_optional(item)) } else { value };
        match (&self.onto, self.job.goal) {
            (Some(load), _) => {
                [-self.cases_in(load), load.summary.cost.unwrap_or(0.0), bins, height]
            }
            (None, Some(Goal::Fewest | Goal::Low)) => [-value, bins, cost, height],
            (None, _) => [-value, cost, height, 0.0],
        }
    }

    /// The value placed of the items that `counts`.
    fn value_of(&self, counts: impl Fn(&Item) -> bool) -> f64 {
        let mut left = HashMap::<_, u64>::new();
        self.unplaced.iter().for_each(|own| *left.entry(&own.item).or_default() += own.quantity);
        let placed = |item: &Item| {
            let measure = || item.size.iter().map(|side| side.to_f64()).product();
            let count =
                item.quantity.unwrap_or(1).saturating_sub(*left.get(&item.name).unwrap_or(&0));
            item.value.map_or_else(measure, Number::to_f64) * count as f64
        };
        self.job.items.iter().filter(|item| counts(item)).map(placed).sum()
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
