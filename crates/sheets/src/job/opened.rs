//! Some bins of a plan, opened up as a job of their own.

use geom::Bin;
use patterns::{Excerpt, Remainder};

use super::Job;

pub(crate) struct Opened {
    pub job: Job,
    /// Its bins, each once.
    pub bins: Vec<Bin<2>>,
    /// The rest of the plan.
    pub fixed: Vec<Bin<2>>,
    excerpt: Excerpt,
}

impl Opened {
    /// Takes `copies(number)` of each bin, and up to `left_out` unplaced pieces of each item.
    pub fn new(job: &Job, plan: &[Bin<2>], copies: impl Fn(usize) -> u64, left_out: u64) -> Self {
        let mut left = Remainder::new(&job.items, &job.stock).less(plan);
        left.pieces.iter_mut().for_each(|left| *left = left_out.min(*left));
        let (mut bins, mut fixed) = (Vec::new(), Vec::new());
        for (number, bin) in plan.iter().enumerate() {
            let (taken, times) =
                (copies(number), |n| Bin::new(bin.stock, n, bin.placements.clone()));
            bins.extend((0..taken).map(|_| times(1)));
            fixed.extend((taken < bin.copies).then(|| times(bin.copies - taken)));
            left.give_back(bin, taken);
        }
        let excerpt = Excerpt::of_nonzero(&left.pieces);
        let mut job = job.only(excerpt.pieces());
        for (kind, left) in job.stock.iter_mut().zip(left.bins) {
            kind.count = kind.count.map(|_| left);
        }
        Self { job, bins: excerpt.take_in(bins), fixed, excerpt }
    }

    /// Bins of its job as bins of the whole one, fullest first.
    pub fn give_back(&self, mut bins: Vec<Bin<2>>) -> Vec<Bin<2>> {
        bins.sort_by_cached_key(|bin| std::cmp::Reverse(bin.used()));
        self.excerpt.give_back(bins)
    }

    /// The whole plan, with `bins` in place of its own.
    pub fn whole(&self, bins: Vec<Bin<2>>) -> Vec<Bin<2>> {
        self.fixed.iter().cloned().chain(self.give_back(bins)).collect()
    }
}
