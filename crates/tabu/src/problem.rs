//! What a problem tells the engine.

use std::hash::Hash;

use search::Budget;

use crate::Memory;

/// A problem that tabu search can minimise.
pub trait Problem: Sized {
    /// A point of the search space.
    type Solution: Clone;
    /// A step from one solution to a neighbour.
    type Move;
    /// What the memory keeps of a move.
    type Attribute: Eq + Hash;
    /// Lower is better.
    type Cost: Copy + PartialOrd;

    /// The cost of `solution`, or `None` if it may be passed through but is no answer.
    fn cost(&self, solution: &Self::Solution) -> Option<Self::Cost>;

    /// Offers the moves from `current` to `scan`. Returning after the first admitted offer makes
    /// the search first-improvement.
    fn explore(&mut self, current: &Self::Solution, scan: &mut Scan<'_, Self>);

    /// Makes the chosen move, and forbids what would undo it.
    fn apply(
        &mut self,
        current: &mut Self::Solution,
        chosen: Self::Move,
        memory: &mut Memory<Self::Attribute>,
    );

    /// Called first when the search is stuck: looks harder at the same place, as by widening the
    /// neighbourhood. Returns whether it could.
    fn intensify(&mut self) -> bool {
        false
    }

    /// Called when the search is stuck and cannot intensify: leads it elsewhere. Returns whether it
    /// could; if not, the phase ends.
    fn diversify(
        &mut self,
        _current: &mut Self::Solution,
        _memory: &mut Memory<Self::Attribute>,
    ) -> bool {
        false
    }

    /// Whether nothing can beat `best`, which ends the search.
    fn is_optimal(&self, _best: &Self::Solution) -> bool {
        false
    }

    /// Called with each new best solution, as for reporting progress.
    fn improved(&mut self, _best: &Self::Solution, _budget: &Budget) {}
}

/// One iteration's choice among the moves offered: the cheapest that is not tabu, the earliest
/// among equals.
pub struct Scan<'a, P: Problem> {
    pub(crate) memory: &'a Memory<P::Attribute>,
    pub(crate) budget: &'a mut Budget,
    /// A tabu move is admitted if it costs less than this.
    pub(crate) aspiration: Option<P::Cost>,
    pub(crate) chosen: Option<(P::Cost, P::Move)>,
}

impl<P: Problem> Scan<'_, P> {
    /// Offers a move that leads to `cost` and is tabu if any of its `attributes` is. Returns whether
    /// it is the choice so far; only then is it made by `build`.
    pub fn offer(
        &mut self,
        cost: P::Cost,
        attributes: &[P::Attribute],
        build: impl FnOnce() -> P::Move,
    ) -> bool {
        let admitted = self.chosen.as_ref().is_none_or(|(least, _)| cost < *least)
            && (self.aspiration.is_some_and(|level| cost < level)
                || !attributes.iter().any(|attribute| self.is_tabu(attribute)));
        if admitted {
            self.chosen = Some((cost, build()));
        }
        admitted
    }

    /// Whether `attribute` is forbidden, aspiration aside.
    pub fn is_tabu(&self, attribute: &P::Attribute) -> bool {
        self.memory.is_tabu(attribute)
    }

    /// The budget, to which [`Problem::explore`] charges its work. It should return once that is
    /// refused.
    pub fn budget(&mut self) -> &mut Budget {
        self.budget
    }
}
