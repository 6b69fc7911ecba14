//! Makes a guillotine layout keep clear of defects and begin with the right cut.

use geom::Placement;

use crate::layout::Pinned;
use crate::layout::area::Area;
use crate::layout::{MOST_PIECES, Rules};

/// The layout as it is if it keeps the rules, else rearranged, else without the pieces at fault.
pub(crate) fn conform(rules: &Rules, layout: Vec<Placement<2>>) -> Vec<Placement<2>> {
    let mut pruned = layout.clone();
    prune(rules, &mut pruned);
    if pruned.len() == layout.len() || layout.len() > MOST_PIECES {
        return pruned;
    }
    Pinned::rearranged(rules, &layout).unwrap_or(pruned)
}

/// Drops the pieces on defects, and then those along one edge if they prevent the first cut.
pub(crate) fn prune(rules: &Rules, layout: &mut Vec<Placement<2>>) {
    layout.retain(|piece| rules.defects.under(&Area::of(piece)).is_none());
    if let Some(axis) = rules.first_axis {
        allow_first_cut(rules.room[axis], axis, layout);
    }
}

/// Drops the pieces at the far edge of a room of this `length`, if they prevent the first cut.
pub(crate) fn allow_first_cut(length: u32, axis: usize, layout: &mut Vec<Placement<2>>) {
    if !has_first_cut(length, axis, layout) {
        layout.retain(|piece| piece.region().end(axis) < length);
    }
}

/// Whether a cut can divide `axis` from edge to edge, or a piece spans the room so that none could.
pub(crate) fn has_first_cut(length: u32, axis: usize, layout: &[Placement<2>]) -> bool {
    let mut spans: Vec<_> =
        layout.iter().map(|piece| (piece.position[axis], piece.region().end(axis))).collect();
    spans.sort_unstable();
    let mut reach = 0;
    for (start, end) in spans {
        if (start > 0 && start >= reach) || end - start == length {
            return true;
        }
        reach = reach.max(end);
    }
    reach < length
}
