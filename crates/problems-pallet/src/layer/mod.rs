//! The fullest layer, and a bound over all layers.
//!
//! Patterns come from [`five_block`] and then [`l_shapes`]; bounds from [`bounds`] and then
//! [`weights`]. All work on the smallest sizes that admit the same patterns.

mod bounds;
mod five_block;
mod gap;
mod incumbent;
mod l_shapes;
mod pattern;
mod problem;
#[cfg(test)]
mod tests;
mod weights;

use geom::Rect;
use search::Budget;

pub(crate) use self::gap::Gap;
pub(crate) use self::incumbent::LayerSearch;
use self::pattern::Pattern;
use self::problem::Problem;
use crate::strategy;

/// The most patterns offered for interlocking, and the most cases in them all.
const MOST_ALTERNATIVES: usize = 12;
const MOST_ALTERNATIVE_CASES: usize = 5_000;

/// A pattern, and a count that no pattern exceeds.
pub(crate) struct Layer {
    pub cases: Vec<Rect>,
    pub bound: u64,
}

/// A bound over all layers that costs microseconds.
pub(crate) fn quick_bound(room: [u32; 2], case: [u32; 2]) -> u64 {
    bounds::quick(&Problem::new(room, case).reduced())
}

/// Some patterns of one or two blocks that hold `count` cases.
pub(crate) fn alternatives(room: [u32; 2], case: [u32; 2], count: usize) -> Vec<Vec<Rect>> {
    let problem = Problem::new(room, case);
    let equal = Pattern::simple(problem).map(Pattern::new).filter(|p| p.count() as usize == count);
    let most = MOST_ALTERNATIVES.min(MOST_ALTERNATIVE_CASES / count.max(1));
    equal.take(most).map(|pattern| pattern.cases(&problem, &problem)).collect()
}

/// The best layer within the budget. The slow searches are skipped once it holds `enough` cases.
/// `report` hears of each higher count.
pub(crate) fn solve(
    room: [u32; 2],
    case: [u32; 2],
    enough: u64,
    report: &dyn Fn(u64, &Budget),
    budget: &mut Budget,
) -> Layer {
    let given = Problem::new(room, case);
    let mut search = LayerSearch::new(given.reduced(), enough, report);
    strategy::layer().run(&mut search, budget);
    Layer { cases: search.best.cases(&search.problem, &given), bound: search.bound.into() }
}
