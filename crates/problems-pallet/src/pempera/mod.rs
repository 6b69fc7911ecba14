//! The tabu search of Pempera.

use geom::Rect;
use search::Budget;

/// One layer of `case`s, turned either way, within `room` with its corner at the origin. The case
/// fits at least one way. The caller centres the layer, stacks it and supplies the bound.
pub(crate) fn layer(room: [u32; 2], case: [u32; 2], budget: &mut Budget) -> Vec<Rect> {
    crate::layer::solve(room, case, 0, &|_, _| {}, budget).cases
}
