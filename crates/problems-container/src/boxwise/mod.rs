//! Ruin and recreate, box by box: the search for loads of few boxes, under every rule.
//!
//! A [`search`] fits boxes into a [`fleet`]: a fixed set of [`hold`]s, each of a [`container`]'s kind.
//! Each box goes to the best of some [`spots`].

mod container;
mod fleet;
mod hold;
mod search;
mod spots;

use ::search::{Budget, DEFAULT_TIME};
use geom::Bin;

pub(crate) use container::Container;
pub(crate) use search::Search;

use crate::instance::{Goal, Instance};
use crate::rules::Rules;

/// Past this many boxes, too few of them are moved in a search's time.
const MOST_BOXES: u64 = 400;

/// The [`patience`] for the square of the boxes. Tuned on Krebs's trucks, on generated small orders,
/// and on BoxPacker's orders. The number of parcels is settled early, and a late gain saves little.
const PATIENCE_WITH_STOPS: u64 = 20_000_000;
const PATIENCE_WITH_RULES: u64 = 1_500_000;
const PATIENCE_WITHOUT_RULES: u64 = 100_000;
const PATIENCE_FOR_FEWEST: u64 = 25_000;

/// Whether there are few enough boxes.
pub(crate) fn suits(instance: &Instance) -> bool {
    instance.box_count() <= MOST_BOXES
}

/// The work after which a search that has gained nothing is unlikely to gain. It grows with a budget
/// that is larger than the default.
pub(crate) fn patience(instance: &Instance, budget: &Budget) -> u64 {
    let has_rules = |stock| Rules::new(instance, stock).has_placing_rules();
    let per_pair = if instance.has_stops() {
        PATIENCE_WITH_STOPS
    } else if (0..instance.stock().len()).any(has_rules) {
        PATIENCE_WITH_RULES
    } else if instance.goal() == Goal::Fewest {
        PATIENCE_FOR_FEWEST
    } else {
        PATIENCE_WITHOUT_RULES
    };
    let (boxes, usual) = (instance.box_count(), DEFAULT_TIME.as_nanos() as u64);
    let times = (budget.work_left().unwrap_or(usual) / usual).max(1);
    [boxes, boxes, times].into_iter().fold(per_pair, u64::saturating_mul)
}

/// The item of each box that is in none of `bins`.
pub(crate) fn left_out(instance: &Instance, bins: &[Bin<3>]) -> Vec<usize> {
    let left = instance.whole().less(bins).pieces;
    let boxes = |(item, count): (usize, u64)| std::iter::repeat_n(item, count as usize);
    left.into_iter().enumerate().flat_map(boxes).collect()
}
