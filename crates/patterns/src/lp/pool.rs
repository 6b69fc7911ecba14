//! The patterns found so far.

use std::ops::Deref;

use geom::{Bin, Placement};
use rustc_hash::FxHashSet;

use super::Cover;
use crate::{Counts, Pattern};

/// Patterns that are not empty and differ in their stock or their counts, in the order added.
pub struct Pool<L = ()> {
    patterns: Vec<Pattern<L>>,
    seen: FxHashSet<(usize, Counts)>,
}

impl<L> Default for Pool<L> {
    fn default() -> Self {
        Self { patterns: Vec::new(), seen: FxHashSet::default() }
    }
}

impl<L> Deref for Pool<L> {
    type Target = [Pattern<L>];

    fn deref(&self) -> &[Pattern<L>] {
        &self.patterns
    }
}

impl<L> Pool<L> {
    /// Adds a pattern, and says whether it is new.
    pub fn add(&mut self, pattern: Pattern<L>) -> bool {
        let is_new =
            !pattern.counts.is_empty() && self.seen.insert((pattern.stock, pattern.counts.clone()));
        if is_new {
            self.patterns.push(pattern);
        }
        is_new
    }

    /// Adds all its patterns to an LP that has none yet.
    pub fn load(&self, mut lp: Cover) -> Cover {
        self.iter().for_each(|pattern| lp.add(pattern.stock, &pattern.counts));
        lp
    }

    /// Adds a pattern to the pool and to the LP that it was [loaded](Self::load) into. Returns the
    /// reduced cost, if the pattern is new.
    pub fn enter(&mut self, lp: &mut Cover, pattern: Pattern<L>) -> Option<f64> {
        let number = self.len();
        self.add(pattern).then(|| {
            lp.add(self[number].stock, &self[number].counts);
            lp.reduced_cost(number)
        })
    }

    /// Keeps the `most` patterns of least `reduced_cost`, and numbers them anew.
    pub fn prune(&mut self, most: usize, reduced_cost: impl Fn(usize) -> f64) {
        let patterns = std::mem::take(self).patterns.into_iter();
        let mut ranked: Vec<_> =
            (0..).map(reduced_cost).take(patterns.len()).zip(patterns).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        ranked.into_iter().take(most).for_each(|(_, pattern)| _ = self.add(pattern));
    }
}

impl<const N: usize> Pool<Vec<Placement<N>>> {
    /// Adds the layouts of a plan.
    pub fn extend(&mut self, bins: &[Bin<N>]) {
        bins.iter().for_each(|bin| _ = self.add(Pattern::of(bin.stock, bin.placements.clone())));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pattern_is_kept_once_and_may_return_after_it_is_pruned() {
        let (mut pool, pattern) = (Pool::default(), |count| Pattern::new(0, [(0, count)]));
        assert_eq!(
            [1, 2, 1, 0, 3].map(|count| pool.add(pattern(count))),
            [true, true, false, false, true]
        );
        pool.prune(2, |at| [0.5, 0.9, 0.0][at]);
        assert_eq!(pool[..], [pattern(3), pattern(1)]);
        assert!(pool.add(pattern(2)) && !pool.add(pattern(3)));
    }
}
