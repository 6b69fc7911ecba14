//! The tabu list.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// Expired entries are swept out once in this many iterations.
const SWEEP: u64 = 256;

/// The attributes that moves may not have, each until its tenure ends.
#[derive(Clone, Debug)]
pub struct Memory<A> {
    last_forbidden: FxHashMap<A, u64>,
    now: u64,
}

impl<A: Eq + Hash> Memory<A> {
    pub(crate) fn new() -> Self {
        Self { last_forbidden: FxHashMap::default(), now: 0 }
    }

    /// Forbids `attribute` in the next `tenure` iterations. A longer ban in force stays.
    pub fn forbid(&mut self, attribute: A, tenure: u32) {
        let last = self.last_forbidden.entry(attribute).or_insert(0);
        *last = (*last).max(self.now + u64::from(tenure));
    }

    /// Whether `attribute` is forbidden now.
    pub fn is_tabu(&self, attribute: &A) -> bool {
        self.last_forbidden.get(attribute).is_some_and(|&last| last >= self.now)
    }

    /// Lifts every ban.
    pub fn clear(&mut self) {
        self.last_forbidden.clear();
    }

    pub(crate) fn tick(&mut self) {
        self.now += 1;
        if self.now.is_multiple_of(SWEEP) {
            self.last_forbidden.retain(|_, last| *last >= self.now);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ban_lasts_for_its_tenure() {
        let mut memory = Memory::new();
        memory.forbid('a', 300);
        memory.forbid('a', 1);
        let banned = (0..400).filter(|_| {
            memory.tick();
            memory.is_tabu(&'a')
        });
        assert_eq!(banned.count(), 300);
    }
}
