//! The rules between boxes, for loads of a few.

use geom::{Placement, Rect};

use crate::{Instance, Support};

/// The boxes that `upper` rests on, with the faces shared.
fn beneath<'a>(
    upper: &'a Placement<3>,
    boxes: &'a [Placement<3>],
) -> impl Iterator<Item = (usize, Rect)> + Clone + 'a {
    let level =
        boxes.iter().enumerate().filter(|(_, lower)| lower.region().end(2) == upper.position[2]);
    level.filter_map(|(at, lower)| {
        Some((at, lower.region().footprint().intersection(&upper.region().footprint())?))
    })
}

/// Whether `piece` may join `others`, which include all that it rests on.
pub(super) fn admit(instance: &Instance, piece: &Placement<3>, others: &[Placement<3>]) -> bool {
    let items = instance.items();
    let (faces, base) = (beneath(piece, others), piece.region().footprint());
    let carried: u128 = faces.clone().map(|(_, face)| face.measure()).sum();
    let stands = match instance.support() {
        _ if piece.position[2] == 0 => true,
        Support::Full => carried == base.measure(),
        Support::Percent(percent) => {
            100 * carried >= u128::from(percent) * base.measure()
                && geom::is_balanced(&base, faces.clone().map(|(_, face)| face))
        }
        Support::None => true,
    };
    let hinders = |later: &Placement<3>, sooner: &Placement<3>| {
        let (a, b) = (later.region(), sooner.region());
        let meet = |axis: usize| a.position[axis] < b.end(axis) && b.position[axis] < a.end(axis);
        items[later.item].leaves() > items[sooner.item].leaves()
            && meet(1)
            && ((meet(2) && a.position[0] > b.position[0])
                || (meet(0) && a.position[2] > b.position[2]))
    };
    stands
        && faces.clone().all(|(at, _)| items[others[at].item].stackable)
        && !others.iter().any(|other| hinders(other, piece) || hinders(piece, other))
}

/// Whether every box bears its load. Each box must come after those it rests on.
pub(super) fn bear(instance: &Instance, boxes: &[Placement<3>]) -> bool {
    let mut loads = [0.0; super::MOST_BOXES];
    boxes.iter().enumerate().rev().all(|(at, piece)| {
        let item = &instance.items()[piece.item];
        let carried: f64 = beneath(piece, boxes).map(|(_, face)| face.measure() as f64).sum();
        beneath(piece, boxes).for_each(|(below, face)| {
            loads[below] += (loads[at] + item.weight as f64) * (face.measure() as f64 / carried)
        });
        item.max_load.is_none_or(|limit| loads[at] <= limit as f64)
    })
}

/// Whether a load, in loading order, keeps all rules.
pub(super) fn hold(instance: &Instance, boxes: &[Placement<3>]) -> bool {
    (0..boxes.len()).all(|at| admit(instance, &boxes[at], &boxes[..at])) && bear(instance, boxes)
}
