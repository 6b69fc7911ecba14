//! Seeded random streams.

use rand::SeedableRng;

/// The random generator of every search. Its output is the same on every platform.
pub type Stream = rand_xoshiro::Xoshiro256PlusPlus;

/// The stream numbered `lane` of a `seed`. Give each parallel task a lane of its own, by the task's
/// number and never by the thread's.
pub fn stream(seed: u64, lane: u64) -> Stream {
    // An odd constant unrelated to the generator's own seeding step keeps lanes apart.
    Stream::seed_from_u64(seed ^ lane.wrapping_mul(0xD6E8_FEB8_6659_FD93))
}
