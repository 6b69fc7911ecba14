//! The candidate patterns made so far, of which the useful ones are kept.

use geom::Placement;
use search::Budget;

use super::prices::Prices;
use super::subproblem::Subproblem;
use crate::plan::Counts;

/// The most layouts kept, and the most pieces in them all, which bounds the memory.
const MOST_CANDIDATES: usize = 800;
const MOST_PIECES: usize = 600_000;
/// The layouts on a shortlist: so many for each item that is left, and some more.
const LISTED_PER_ITEM: usize = 5;
const SPARE_LISTED: usize = 20;
/// In one revision, what a bin holds falls to no less than this share: the layouts may be stale.
const SLOWEST_FALL: f64 = 0.99;
/// The work of pricing and ranking one layout.
const WORK_PER_CANDIDATE: u64 = 80;

/// The solution of a subproblem. Its layout is a [draft](crate::Filler::draft).
pub(super) struct Candidate<const N: usize> {
    pub subproblem: Subproblem,
    pub counts: Counts,
    pub layout: Vec<Placement<N>>,
    /// The number of the last shortlist that it was on.
    listed: u64,
}

impl<const N: usize> Candidate<N> {
    pub fn new(subproblem: Subproblem, layout: Vec<Placement<N>>) -> Self {
        Self { subproblem, counts: crate::tally(&layout), layout, listed: 0 }
    }

    /// Whether all its pieces are among those `left`.
    pub fn is_available(&self, left: &[u64]) -> bool {
        self.counts.iter().all(|&(item, count)| count <= left[item])
    }
}

#[derive(Default)]
pub(super) struct Candidates<const N: usize> {
    pub all: Vec<Candidate<N>>,
    shortlists: u64,
}

impl<const N: usize> Candidates<N> {
    pub fn add(&mut self, candidate: Candidate<N>) {
        let is_same = |other: &Candidate<N>| {
            other.subproblem.stock == candidate.subproblem.stock && other.counts == candidate.counts
        };
        if !candidate.counts.is_empty() && !self.all.iter().any(is_same) {
            self.all.push(Candidate { listed: self.shortlists, ..candidate });
        }
    }

    /// The numbers of the layouts that are worth most for the pieces `left`, the best first. They hold
    /// until the next shortlist. `prices` learn what each stock holds.
    pub fn shortlist(
        &mut self,
        prices: &mut Prices,
        left: &[u64],
        budget: &mut Budget,
    ) -> Vec<usize> {
        self.forget_some();
        budget.charge(WORK_PER_CANDIDATE * self.all.len() as u64);
        let worth: Vec<_> =
            self.all.iter().map(|candidate| prices.of(&candidate.counts, left)).collect();
        let mut best = vec![0.0f64; prices.capacities.len()];
        for (candidate, &worth) in self.all.iter().zip(&worth) {
            best[candidate.subproblem.stock] = best[candidate.subproblem.stock].max(worth);
        }
        for (capacity, best) in prices.capacities.iter_mut().zip(best).filter(|pair| pair.1 > 0.0) {
            *capacity = best.max(*capacity * SLOWEST_FALL);
        }
        let mut listed: Vec<_> = (0..worth.len()).filter(|&at| worth[at] > 0.0).collect();
        listed.sort_by_cached_key(|&at| {
            !(worth[at] / prices.capacities[self.all[at].subproblem.stock]).to_bits()
        });
        listed.truncate(
            LISTED_PER_ITEM * left.iter().filter(|&&left| left > 0).count() + SPARE_LISTED,
        );
        self.shortlists += 1;
        listed.iter().for_each(|&at| self.all[at].listed = self.shortlists);
        listed
    }

    /// If there are too many, drops the quarter that has gone unlisted for longest.
    fn forget_some(&mut self) {
        let pieces: usize = self.all.iter().map(|candidate| candidate.layout.len()).sum();
        if self.all.len() > MOST_CANDIDATES || pieces > MOST_PIECES {
            self.all.sort_by_key(|candidate| std::cmp::Reverse(candidate.listed));
            self.all.truncate(self.all.len() - self.all.len() / 4);
        }
    }
}
