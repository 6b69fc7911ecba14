//! What a state's ancestors say about it.
//!
//! One greedy completion is a noisy guide to a state's worth. So the beam also weighs the completions
//! of the siblings of the state and of its ancestors, and the regret of each block on its path: how
//! far that block scored below the best one for its site.
//!
//! The constants were fitted like those in [`tuning`](super::tuning).

/// The mean of the siblings' completions is taken over so many of them, the best-scoring first.
pub(super) const SIBLINGS_SAMPLED: usize = 3;
/// The shares of the two running figures that a state passes on to its children.
const SIBLINGS_KEPT: f64 = 0.75;
const REGRET_KEPT: f64 = 0.7;
/// The weight of the siblings' merit, beside 1 for a state's own.
const SIBLINGS_WEIGHT: f64 = 0.9;
/// The share of its merit that a unit of regret costs a try, before its completion and after it.
const REGRET_BEFORE: f64 = 0.035;
const REGRET_AFTER: f64 = 0.008;

#[derive(Clone, Copy, Default)]
pub(super) struct Ancestry {
    /// A moving average, along the path, of the siblings' mean merit.
    siblings: f64,
    /// A discounted sum of the [`regret`]s of the blocks placed.
    regret: f64,
}

/// From 0 to 1, how much worse a block's `score` is than the `best` for its site.
pub(super) fn regret(score: f32, best: f32) -> f64 {
    if best > 0.0 { 1.0 - f64::from(score / best).max(0.0).sqrt().sqrt() } else { 0.0 }
}

impl Ancestry {
    /// The ancestry of a child with this `regret`, whose siblings have this mean merit.
    pub fn child(self, regret: f64, sibling_mean: f64) -> Self {
        Self {
            siblings: SIBLINGS_KEPT * self.siblings + (1.0 - SIBLINGS_KEPT) * sibling_mean,
            regret: REGRET_KEPT * self.regret + regret,
        }
    }

    /// Ranks the states of one level, given the `merit` of a state's own completion.
    pub fn priority(self, merit: f64) -> f64 {
        merit * (1.0 - REGRET_AFTER * self.regret) + SIBLINGS_WEIGHT * self.siblings
    }

    /// Ranks the tries of one level before they are completed, given the parent's `merit`.
    pub fn priority_of_try(self, merit: f64, regret: f64) -> f64 {
        self.priority(merit) - REGRET_BEFORE * regret * merit
    }
}
