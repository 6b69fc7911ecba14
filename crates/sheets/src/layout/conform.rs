//! Makes a guillotine layout keep the rules that its search did not know: defects, the least strip,
//! the stages that runs take, and the first cut.

use geom::{CutTree, Placement, Rect};

use crate::layout::area::{Area, end};
use crate::layout::tree::strips;
use crate::layout::{Layout, MOST_PIECES, Pinned, Rules, Tree};

/// The layout as it is if it keeps the rules, else rearranged, else without the pieces at fault.
pub(crate) fn conform(rules: &Rules, layout: Vec<Placement<2>>) -> Vec<Placement<2>> {
    let mut pruned = layout.clone();
    prune(rules, &mut pruned);
    if pruned.len() == layout.len() || layout.len() > MOST_PIECES {
        return pruned;
    }
    Pinned::rearranged(rules, &layout).unwrap_or(pruned)
}

/// Drops the pieces on defects, those that cannot be cut free, and then those along one edge if they
/// prevent the first cut.
pub(crate) fn prune(rules: &Rules, layout: &mut Vec<Placement<2>>) {
    layout.retain(|piece| rules.defects.under(&Area::of(piece)).is_none());
    if rules.is_fussy() && !layout.is_empty() {
        let axis = rules.first_axis.unwrap_or_else(|| Tree::adopt(rules, layout).first_axis());
        *layout = sawable(rules, std::mem::take(layout), axis);
    }
    if let Some(axis) = rules.first_axis.filter(|_| !has_first_cut(rules, layout)) {
        layout.retain(|piece| piece.region().end(axis) + sure_rip(rules) <= rules.room[axis]);
    }
}

/// The pieces of a layout that may stay when its bin is cut down to the room of these rules.
pub(crate) fn within(rules: &Rules, layout: &[Placement<2>]) -> Vec<Placement<2>> {
    let room = Area::at([0; 2], rules.room);
    let stays = |piece: Area| geom::fits(piece.far, room.far) && rules.comes_free(piece, room);
    layout.iter().filter(|piece| stays(Area::of(piece))).copied().collect()
}

/// Whether a valid layout keeps the limit on stages if its first cuts divide `axis`.
pub(crate) fn may_begin_on(rules: &Rules, axis: usize, layout: &[Placement<2>]) -> bool {
    let pieces: Vec<_> = layout.iter().map(Placement::region).collect();
    let tree =
        || CutTree::with_min_strip(Rect::new([0; 2], rules.room), &pieces, 0, axis, rules.strip);
    let for_runs = u32::from(layout.iter().any(|piece| rules.runs.contains(piece.size)));
    rules.stages == u32::MAX || tree().is_some_and(|tree| tree.stages + for_runs <= rules.stages)
}

/// The nearest line along `axis` at which a cut may pass all pieces.
pub(crate) fn clear_end(rules: &Rules, layout: &[Placement<2>], axis: usize) -> u32 {
    let last = end(layout, axis);
    let is_flush = layout.iter().all(|piece| rules.may_leave(last - piece.region().end(axis)));
    if is_flush { last } else { last + rules.strip }
}

/// The pieces that come free if the first cuts divide `axis`, and each cut runs along a piece.
pub(crate) fn sawable(rules: &Rules, layout: Vec<Placement<2>>, axis: usize) -> Vec<Placement<2>> {
    let (mut kept, mut panels) =
        (Vec::new(), vec![(Area::at([0; 2], rules.room), layout, axis, 0)]);
    while let Some((panel, mut pieces, axis, stage)) = panels.pop() {
        pieces.retain(|piece| rules.comes_free(Area::of(piece), panel));
        if let [only] = pieces[..] {
            kept.extend(
                (stage < rules.stages || !rules.runs.divide(only.size, axis)).then_some(only),
            );
            continue;
        }
        let mut near = panel.near[axis];
        for strip in strips(&mut pieces, axis) {
            let far = end(strip, axis);
            panels.push((panel.slab(axis, near, far), strip.to_vec(), 1 - axis, stage + 1));
            near = far;
        }
    }
    kept
}

/// Whether a set first cut can cross the layout from edge to edge. It must part pieces, run along a piece
/// that is as wide as all of them, or take off the least rip.
pub(crate) fn has_first_cut(rules: &Rules, layout: &[Placement<2>]) -> bool {
    let Some(axis) = rules.first_axis.filter(|_| layout.len() > 1) else { return true };
    let mut pieces: Vec<_> = layout.iter().map(Placement::region).collect();
    pieces.sort_unstable_by_key(|piece| piece.position[axis]);
    let (last, mut reach) = (end(layout, axis), 0);
    let edges = || pieces.iter().flat_map(|piece| [piece.position[axis], piece.end(axis)]);
    let is_clear =
        |cut: u32| rules.strip == 0 || edges().all(|edge| rules.may_leave(edge.abs_diff(cut)));
    for piece in &pieces {
        let parts = reach > 0 && piece.position[axis] >= reach && is_clear(reach);
        if parts || (rules.spans(piece.size, axis, last) && is_clear(last)) {
            return true;
        }
        reach = reach.max(piece.end(axis));
    }
    last + sure_rip(rules) <= rules.room[axis]
}

/// The room past the last piece that a first cut can always take off, however ragged the pieces end.
fn sure_rip(rules: &Rules) -> u32 {
    rules.least_rip.max(2 * rules.strip)
}
