//! Ruin and recreate, for rectangles and for boxes.
//!
//! The pieces that fit no bin wait in a pool. A step takes some pieces out of a few bins and puts
//! pieces back, those of most [weight](Weights) first. It is kept unless the pool gets much heavier.
//! A problem brings the geometry, as [`Bins`]. The constants were tuned on the few dozen hardest
//! instances of Berkey and Wang's and Martello and Vigo's classes.

#[cfg(test)]
mod tests;
mod weights;

use geom::Demand;
use search::{Stream, below, exponential};

pub use weights::Weights;

/// The most pieces from the pool that a step tries.
const POOL_SAMPLE: usize = 12;
/// By value, each of them is the densest of this many.
const TOURNAMENT: usize = 4;
/// The most weight that a step's merit is taken to make up for.
const MOST_MERIT: f32 = 0.15;
/// The steps over which the shortfall is averaged.
const MEMORY: u64 = 300;

/// The bins of a search. A piece is given as the number of its item.
pub trait Bins {
    /// The mean weight by which a step may make the pool heavier.
    const TEMPERATURE: f32;

    /// Begins a step by moving some pieces to `removed`.
    fn ruin(&mut self, random: &mut Stream, removed: &mut Vec<u32>);

    /// Puts `pieces` in the order in which to place them, mostly by [`Weights::sort`].
    fn line_up(&mut self, pieces: &mut [u32], weights: &mut Weights, random: &mut Stream);

    /// Places a piece, and says whether it could.
    fn place(&mut self, item: u32, random: &mut Stream) -> bool;

    /// How much more promising this step has made the bins, as an area or volume.
    fn added_merit(&mut self) -> f32;

    /// Ends the step, and undoes it unless it is to be kept.
    fn end_step(&mut self, keep: bool);
}

pub struct RuinAndRecreate<B> {
    pub bins: B,
    weights: Weights,
    pool: Vec<u32>,
    /// The value of the pool, and its size in mean pieces.
    missing: (u128, f64),
    /// The pieces that a step has in hand.
    loose: Vec<u32>,
    random: Stream,
    steps: u64,
    shortfall: f32,
}

impl<B: Bins> RuinAndRecreate<B> {
    /// A search for room for the pieces of `pool`. The quantities of `items` count those and the ones in
    /// `bins`. If not all can be placed, it should go `by_value`.
    pub fn new<const N: usize>(
        items: &[Demand<N>],
        bins: B,
        pool: Vec<u32>,
        by_value: bool,
        random: Stream,
    ) -> Self {
        let weights = Weights::new(items, by_value);
        let missing = weights.value_and_size(&pool);
        Self { bins, weights, pool, missing, loose: Vec::new(), random, steps: 0, shortfall: 0.0 }
    }

    /// The pieces that are in no bin.
    pub fn pool(&self) -> &[u32] {
        &self.pool
    }

    /// Their value.
    pub fn missing(&self) -> u128 {
        self.missing.0
    }

    /// The size of the pool in mean pieces, averaged over the last few hundred steps.
    pub fn shortfall(&self) -> f32 {
        self.shortfall
    }

    /// Lets `change` work on the bins between two steps. It may add pieces to the pool.
    pub fn change<T>(&mut self, change: impl FnOnce(&mut B, &mut Vec<u32>, &mut Stream) -> T) -> T {
        let before = self.pool.len();
        let result = change(&mut self.bins, &mut self.pool, &mut self.random);
        let (value, size) = self.weights.value_and_size(&self.pool[before..]);
        self.missing = (self.missing.0 + value, self.missing.1 + size);
        result
    }

    /// A step that ruins nothing and tries the whole pool.
    pub fn construct(&mut self) {
        self.try_pool_from(0, Self::is_acceptable);
    }

    pub fn step(&mut self) {
        self.step_by(Self::is_acceptable);
    }

    /// A step whose changes to the bins have a `price`, as a weight. It may gain up to `most_gain` by them.
    /// Says whether it was kept.
    pub fn step_at(&mut self, most_gain: f32, price: impl FnOnce(&mut B) -> f32) -> bool {
        let mut is_kept = false;
        self.step_by(|search, allowed| {
            is_kept = search.recreate(allowed + most_gain)
                && search.weights.sum(&search.loose) + price(&mut search.bins) <= allowed;
            is_kept
        });
        is_kept
    }

    fn step_by(&mut self, recreate: impl FnOnce(&mut Self, f32) -> bool) {
        self.bins.ruin(&mut self.random, &mut self.loose);
        let first = self.pool.len().saturating_sub(POOL_SAMPLE);
        for at in (first..self.pool.len()).filter(|_| first > 0).rev() {
            let other = self.draw(at + 1);
            self.pool.swap(at, other);
        }
        self.try_pool_from(first, recreate);
    }

    /// Any of the first `count` pieces of the pool or, by value, the densest of a few.
    fn draw(&mut self, count: usize) -> usize {
        let density = |at: usize| self.weights.density(self.pool[at]);
        let draws = if self.weights.by_value { TOURNAMENT } else { 1 };
        let drawn = (0..draws).map(|_| below(&mut self.random, count));
        drawn.reduce(|best, at| if density(at) > density(best) { at } else { best }).unwrap_or(0)
    }

    /// Ends a step with the pool from `first` on in hand too. `recreate` gets the weight that may be
    /// left over, and says whether the step is kept.
    fn try_pool_from(&mut self, first: usize, recreate: impl FnOnce(&mut Self, f32) -> bool) {
        self.steps += 1;
        self.loose.extend_from_slice(&self.pool[first..]);
        let leeway = B::TEMPERATURE * exponential(&mut self.random);
        let keep = recreate(self, self.weights.sum(&self.pool[first..]) + leeway);
        self.bins.end_step(keep);
        if keep {
            let old = self.weights.value_and_size(&self.pool[first..]);
            let new = self.weights.value_and_size(&self.loose);
            self.missing = (self.missing.0 + new.0 - old.0, self.missing.1 + new.1 - old.1);
            self.pool.truncate(first);
            self.pool.extend_from_slice(&self.loose);
        }
        self.loose.clear();
        let failed = &self.pool[self.pool.len().saturating_sub(POOL_SAMPLE)..];
        self.weights.update(self.steps, failed, &mut self.random);
        self.shortfall += (self.missing.1 as f32 - self.shortfall) / self.steps.min(MEMORY) as f32;
    }

    fn is_acceptable(&mut self, allowed: f32) -> bool {
        self.recreate(allowed + MOST_MERIT)
            && (self.loose.is_empty() || {
                let merit = self.bins.added_merit() / self.weights.mean_size;
                self.weights.sum(&self.loose) - merit <= allowed
            })
    }

    /// Places what it can of `loose`, and leaves the rest there. Gives up, with `false`, once the
    /// rest weighs more than `limit`.
    fn recreate(&mut self, limit: f32) -> bool {
        self.bins.line_up(&mut self.loose, &mut self.weights, &mut self.random);
        let (mut failed, mut weight) = (0, 0.0);
        for at in 0..self.loose.len() {
            let item = self.loose[at];
            if !self.bins.place(item, &mut self.random) {
                (self.loose[failed], failed) = (item, failed + 1);
                weight += self.weights[item];
                if weight > limit {
                    return false;
                }
            }
        }
        self.loose.truncate(failed);
        true
    }
}
