//! Rectangles into bins: the default method of both free packing and guillotine cutting.

mod free;
mod job;
mod layout;
mod ruin;
mod tree;

pub use job::{Cuts, Job};
use search::Budget;

/// scratch
pub fn bound(job: &Job) -> u128 {
    let mut bounds = crate::bounds::Bounds::new(&job.items, &job.stock, |i, s| job.fits(i, s));
    let turns: Vec<Vec<_>> = (0..job.items.len()).map(|i| job.turns(i).collect()).collect();
    bounds.add_geometry(&turns, &[job.stock[0].size], &mut Budget::unlimited());
    bounds.at(job.items.iter().map(|i| i.value * i.quantity as u128).sum()).cost
}
/// scratch
pub fn reach(job: &Job, target: u128, budget: &mut Budget) -> (Vec<geom::Bin<2>>, u64) {
    fn go<L: layout::Layout>(job: &Job, target: u128, budget: &mut Budget) -> (Vec<geom::Bin<2>>, u64) {
        let mut s = ruin::Search::<L>::new(job, budget.stream(0));
        let mut best = vec![];
        while s.run(budget) { best = s.bins(); if best.len() as u128 <= target { break } s.limit_cost(best.len() as u128 - 1); }
        (best, s.stats().0)
    }
    if job.cuts == Cuts::Free { go::<free::Free>(job, target, budget) } else { go::<tree::Tree>(job, target, budget) }
}
