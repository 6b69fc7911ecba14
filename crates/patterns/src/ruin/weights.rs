//! What it costs ruin and recreate to leave a piece out, in units of a mean piece.
//!
//! Changing weights keep the search moving. Where all pieces are to be placed, those that stay in
//! the pool gain weight, until the search makes room for them at the expense of easier ones. Where
//! only some can be, a piece weighs its value, which is distorted at random every so often and
//! then fades back.

use std::ops::Index;

use geom::{Demand, measure};
use rand::RngExt;
use search::{Stream, logarithm};

/// Every so many steps, the pieces in the pool gain this share of their first weight.
const GAIN_STEPS: u64 = 16;
const GAIN: f32 = 0.02;
/// What is added to a first weight for that, so that tiny pieces gain too.
const LEAST_WEIGHT: f32 = 0.1;
/// Every so many steps, all pieces lose this share of what they gained.
const DECAY_STEPS: u64 = 2048;
const DECAY: f32 = 0.3;
/// Every so many steps values lose this share of their distortion, and every so many get a new one.
const FADE_STEPS: u64 = 300;
const FADE: f32 = 0.4;
const DISTORTION_STEPS: u64 = 8 * FADE_STEPS;
/// The most by which a distortion changes one value, as a share of it.
const NOISE: f32 = 0.2;
/// The share by which it also changes every value, for each factor of e in the piece's size.
const TILT: std::ops::Range<f32> = -0.26..0.14;

struct Weight {
    first: f32,
    now: f32,
    /// The piece's area or volume, as a multiple of the mean.
    size: f32,
}

/// The weight of a piece of each item. It is no mass.
pub struct Weights {
    items: Vec<Weight>,
    values: Vec<u128>,
    /// Whether not all can be placed.
    pub by_value: bool,
    pub(super) mean_size: f32,
    /// Room for pieces behind their sort keys.
    queue: Vec<(u32, u32)>,
}

impl Weights {
    pub(super) fn new<const N: usize>(items: &[Demand<N>], by_value: bool) -> Self {
        let pieces: u64 = items.iter().map(|item| item.quantity).sum();
        let mean = |of: &dyn Fn(&Demand<N>) -> u128| {
            let total: f64 = items.iter().map(|item| of(item) as f64 * item.quantity as f64).sum();
            total / pieces.max(1) as f64
        };
        let (mean_size, mean_value) = (mean(&|item| measure(item.size)), mean(&|item| item.value));
        // Large pieces are harder to place than their size alone says.
        let weight = |item: &Demand<N>| {
            let size = measure(item.size) as f64 / mean_size;
            let first =
                if by_value { item.value as f64 / mean_value } else { size * size.sqrt() } as f32;
            Weight { first, now: first, size: size as f32 }
        };
        Self {
            items: items.iter().map(weight).collect(),
            values: items.iter().map(|item| item.value).collect(),
            by_value,
            mean_size: mean_size as f32,
            queue: Vec::new(),
        }
    }

    /// Sorts `pieces` by falling `key`, which chance raises to up to twice as much.
    #[inline]
    pub fn sort(
        &mut self,
        pieces: &mut [u32],
        random: &mut Stream,
        key: impl Fn(&Self, u32) -> f32,
    ) {
        self.queue.clear();
        for &item in &*pieces {
            let key = key(self, item) * (1.0 + random.random::<f32>());
            self.queue.push((!key.to_bits(), item));
        }
        self.queue.sort_unstable();
        pieces.iter_mut().zip(&self.queue).for_each(|(piece, entry)| *piece = entry.1);
    }

    /// The value of some pieces, and their size in mean pieces.
    #[inline]
    pub(super) fn value_and_size(&self, pieces: &[u32]) -> (u128, f64) {
        pieces.iter().map(|&item| item as usize).fold((0, 0.0), |(value, size), item| {
            (value + self.values[item], size + f64::from(self.items[item].size))
        })
    }

    #[inline]
    pub(super) fn sum(&self, items: &[u32]) -> f32 {
        items.iter().map(|&item| self[item]).sum()
    }

    /// An item's weight for its size.
    #[inline]
    pub fn density(&self, item: u32) -> f32 {
        self[item] / self.items[item as usize].size
    }

    /// Changes the weights after `steps` steps, of which the last left `failed` in the pool.
    #[inline]
    pub(super) fn update(&mut self, steps: u64, failed: &[u32], random: &mut Stream) {
        if self.by_value {
            if steps.is_multiple_of(DISTORTION_STEPS) {
                self.distort(random);
            } else if steps.is_multiple_of(FADE_STEPS) {
                self.relax(FADE);
            }
            return;
        }
        if steps.is_multiple_of(GAIN_STEPS) {
            for &item in failed {
                let weight = &mut self.items[item as usize];
                weight.now += GAIN * (weight.first + LEAST_WEIGHT);
            }
        }
        if steps.is_multiple_of(DECAY_STEPS) {
            self.relax(DECAY);
        }
    }

    fn relax(&mut self, share: f32) {
        self.items.iter_mut().for_each(|weight| weight.now += share * (weight.first - weight.now));
    }

    fn distort(&mut self, random: &mut Stream) {
        let (noise, tilt) = (NOISE * random.random::<f32>(), random.random_range(TILT));
        for weight in &mut self.items {
            let own = 1.0 + noise * random.random_range(-1.0..1.0);
            weight.now = weight.first * own * (1.0 + tilt * logarithm(weight.size)).max(0.1);
        }
    }
}

impl Index<u32> for Weights {
    type Output = f32;

    #[inline]
    fn index(&self, item: u32) -> &f32 {
        &self.items[item as usize].now
    }
}
