//! Seeded random streams, and the schedule of a random search.

use rand::{RngExt, SeedableRng};

/// The random generator of every search. Its output is the same on every platform.
pub type Stream = rand_xoshiro::Xoshiro256PlusPlus;

/// The stream numbered `lane` of a `seed`. Give each parallel task a lane of its own, by the task's
/// number and never by the thread's.
pub fn stream(seed: u64, lane: u64) -> Stream {
    // An odd constant unrelated to the generator's own seeding step keeps lanes apart.
    Stream::seed_from_u64(seed ^ lane.wrapping_mul(0xD6E8_FEB8_6659_FD93))
}

/// A number below `count`, or 0. It is quicker than an exactly uniform draw.
#[inline]
pub fn below(random: &mut Stream, count: usize) -> usize {
    ((u64::from(random.random::<u32>()) * count as u64) >> 32) as usize
}

/// A draw from about the exponential distribution of mean 1, as annealing needs.
#[inline]
pub fn exponential(random: &mut Stream) -> f32 {
    -logarithm(random.random::<f32>().max(1e-7))
}

/// About ln `x`, from the float's own exponent, and so the same on every machine.
#[inline]
pub fn logarithm(x: f32) -> f32 {
    (x.to_bits() as f32 / (1 << 23) as f32 - 127.0) * std::f32::consts::LN_2
}

/// Luby's sequence 1, 1, 2, 1, 1, 2, 4, 1, ... from `n` = 1. As the sizes of a search's changes, it
/// spends about the same on small and large ones.
pub fn luby(n: usize) -> usize {
    let power = 1 << n.ilog2();
    if n == 2 * power - 1 { power } else { luby(n + 1 - power) }
}
