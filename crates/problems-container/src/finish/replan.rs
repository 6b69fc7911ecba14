//! Plans a job again with the hazards as rules, for the containers that its plan uses.
//!
//! A tight load seldom has a better arrangement of its own boxes nearby, but careful loads are almost
//! as full as any, and in a shipment boxes can change containers. If a few are left over, they join
//! the emptiest loads, which then have all the hazards.

use std::cmp::Reverse;

use geom::Bin;
use patterns::{Mix, Remainder};
use search::Budget;

use super::rework;
use crate::Instance;
use crate::plan::{Plan, box_count};
use crate::rules::{hazards, order};

/// In a plan of several containers, so many hazards in each are better mended where they are.
const FEW_HAZARDS: usize = 3;
/// A budget that pays for fewer looks at each box than this is too small for a new plan.
const INSPECTIONS: u64 = 20;

/// The search of a job, less its finishing.
type FindLoads = fn(&mut Plan, &mut Budget);

/// A try at loads of the same boxes with fewer hazards.
pub(crate) struct Replan<'a, 'b> {
    plan: &'a mut Plan<'b>,
    find_loads: FindLoads,
    /// The number of hazards in the plan.
    hazards: usize,
    /// The new loads without hazards, the fullest first.
    careful: Vec<Bin<3>>,
    pub is_over: bool,
}

impl<'a, 'b> Replan<'a, 'b> {
    /// `None` unless the plan loads every box and has enough hazards to be worth making again.
    pub fn new(plan: &'a mut Plan<'b>, find_loads: FindLoads, budget: &mut Budget) -> Option<Self> {
        let (instance, bins) = (plan.instance, &plan.bins);
        let work =
            order::WORK_PER_BOX * bins.iter().map(|b| b.placements.len() as u64).sum::<u64>();
        let applies = rework::applies(instance)
            && !instance.is_careful()
            && box_count(bins) == instance.box_count()
            && budget.work_left().is_none_or(|left| left / INSPECTIONS > work)
            && budget.charge(work);
        let hazards = applies.then(|| hazard_count(instance, bins))?;
        let has_many = hazards > FEW_HAZARDS * (bins.len().max(1) - 1);
        has_many.then_some(Self { plan, find_loads, hazards, careful: Vec::new(), is_over: false })
    }

    /// Loads as many boxes as it can without a hazard.
    pub fn load_all(&mut self, budget: &mut Budget) {
        self.careful = self.search(&self.rest().made_careful(), budget);
        if box_count(&self.careful) == self.plan.instance.box_count() {
            return self.adopt(Vec::new(), budget);
        }
        self.careful.sort_by_key(|bin| Reverse(bin.used()));
    }

    /// Gives up the emptiest careful load, and loads its boxes and those left over, hazards or not.
    pub fn load_leftovers(&mut self, budget: &mut Budget) {
        self.careful.last_mut().into_iter().for_each(|emptiest| emptiest.copies -= 1);
        self.careful.retain(|bin| bin.copies > 0);
        if self.careful.is_empty() || budget.is_exhausted() {
            return;
        }
        let rest = self.rest();
        let others = self.search(&rest, budget);
        self.is_over = box_count(&others) == rest.box_count();
        if self.is_over && hazard_count(&rest, &others) < self.hazards {
            self.adopt(others, budget);
        }
    }

    fn adopt(&mut self, others: Vec<Bin<3>>, budget: &mut Budget) {
        self.plan.bins = [std::mem::take(&mut self.careful), others].concat();
        self.plan.credit(budget);
        self.is_over = true;
    }

    fn search(&self, job: &Instance, budget: &mut Budget) -> Vec<Bin<3>> {
        let mut plan = Plan::new(job, Vec::new());
        budget.with_work(rework::worth(self.plan.instance.box_count(), true), |budget| {
            budget.quietly(|budget| (self.find_loads)(&mut plan, budget));
        });
        plan.bins
    }

    /// The job of the boxes, and of the plan's containers, that the careful loads do not use.
    fn rest(&self) -> Instance {
        let instance = self.plan.instance;
        let mut left = instance.whole();
        left.bins = Mix::of(&self.plan.bins, instance.supplies()).counts;
        let Remainder { pieces, bins, .. } = left.less(&self.careful);
        instance.derive(
            instance.items().iter().zip(pieces).map(|(item, left)| item.times(left)).collect(),
            instance
                .stock()
                .iter()
                .zip(bins)
                .map(|(kind, left)| kind.clone().count(left))
                .collect(),
        )
    }
}

fn hazard_count(instance: &Instance, bins: &[Bin<3>]) -> usize {
    bins.iter().map(|bin| hazards::of_load(instance, bin).len()).sum()
}
