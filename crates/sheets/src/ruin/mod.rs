//! Ruin and recreate with any kind of layout, under a limit on cost.
//!
//! The search is goal-driven, after Gardeyn and Wauters: it may spend less than the best plan does,
//! and works until the pieces that it has left out find room.

mod bins;
mod choice;
mod simplify;
mod steps;

use geom::Bin;
use patterns::Remainder;
use patterns::ruin::RuinAndRecreate;
use rand::Rng;
use search::{Budget, Stream};

use self::bins::Bins;
use crate::job::{Cuts, Job};
use crate::layout::{Free, Pinned, Tree};
use crate::work::Cost;

/// The work of starting a search.
pub(crate) const START: Cost = Cost { fixed: 2_000, each: 300 };

/// What a search is to reach: no more than this value left out, for no more than this cost.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    pub missing: u128,
    pub cost: u128,
}

impl Goal {
    /// Every piece placed, in whatever stock there is.
    pub const ALL: Self = Self { missing: 0, cost: u128::MAX };
}

/// One search. Several can run side by side.
pub(crate) enum Lane<'a> {
    Free(RuinAndRecreate<Bins<'a, Free>>),
    Tree(RuinAndRecreate<Bins<'a, Tree>>),
    Pinned(RuinAndRecreate<Bins<'a, Pinned>>),
}

macro_rules! any {
    ($lane:expr, $search:ident => $body:expr) => {
        match $lane {
            Lane::Free($search) => $body,
            Lane::Tree($search) => $body,
            Lane::Pinned($search) => $body,
        }
    };
}

impl<'a> Lane<'a> {
    /// A search from `bins`, each used once, which must be guillotine layouts unless `cuts` are free.
    /// The job's other pieces wait in the pool.
    pub fn new(
        job: &'a Job,
        bins: &[Bin<2>],
        cuts: Cuts,
        by_value: bool,
        seeds: &mut Stream,
    ) -> Self {
        let left = Remainder::new(&job.items, &job.stock).less(bins);
        let pieces = |item: usize| std::iter::repeat_n(item as u32, left.pieces[item] as usize);
        let pool = left.wanted().filter(|&item| job.is_placeable(item)).flat_map(pieces).collect();
        let (items, random) = (&job.items, search::stream(seeds.next_u64(), 0));
        match cuts {
            Cuts::Free => Self::Free(RuinAndRecreate::new(
                items,
                Bins::new(job, bins),
                pool,
                by_value,
                random,
            )),
            _ if job.is_pinned() => Self::Pinned(RuinAndRecreate::new(
                items,
                Bins::new(job, bins),
                pool,
                by_value,
                random,
            )),
            _ => Self::Tree(RuinAndRecreate::new(
                items,
                Bins::new(job, bins),
                pool,
                by_value,
                random,
            )),
        }
    }

    /// From now on uses no more than these bins of each stock.
    pub fn restrict(&mut self, mix: &[u64]) {
        any!(self, search => search.change(|bins, pool, _| bins.limit_stock(mix, pool)));
    }

    /// From now on prefers holes that make little work at the saw, by this [weight](Bins::care).
    pub fn take_care(&mut self, care: f32) {
        any!(self, search => search.bins.care = care);
    }

    /// The plan that reaches the goal, if the budget is enough to find one.
    pub fn reach(&mut self, goal: Goal, budget: &mut Budget) -> Option<Vec<Bin<2>>> {
        any!(self, search => {
            search.change(|bins, pool, random| {
                bins.limit_cost(goal.cost, pool);
                bins.move_window(random);
            });
            while search.missing() > goal.missing && budget.charge(search.bins.take_work()) {
                search.step();
            }
            (search.missing() <= goal.missing).then(|| search.bins.layouts())
        })
    }

    /// The pieces placed, in the plan with least work at the saw that the budget finds, if it has less.
    pub fn simplify(&mut self, budget: &mut Budget) -> Option<Vec<Bin<2>>> {
        any!(self, search => simplify::simplify(search, budget))
    }

    /// How much has lately been left out, in pieces of mean area.
    pub fn shortfall(&self) -> f32 {
        any!(self, search => search.shortfall())
    }
}

/// Gives each lane `work`, and returns the plans of those that reach the goal.
pub(crate) fn pursue(
    lanes: Vec<&mut Lane>,
    goal: Goal,
    work: u64,
    budget: &mut Budget,
) -> Vec<Vec<Bin<2>>> {
    let run = |lane: &mut Lane, budget: &mut Budget| {
        budget.with_work(work, |budget| lane.reach(goal, budget))
    };
    budget.map(lanes, run).into_iter().flatten().collect()
}
