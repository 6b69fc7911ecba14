//! The independent check of a packing plan. It shares no logic with any solver.

use geom::{Bin, Placement, Rect, Violation, first_overlap};

use crate::{Instance, Solution};

/// Checks the rules of [`geom::audit`] (sizes, turns, containment, overlap, counts) and these.
///
/// | Rule | Holds when |
/// |---|---|
/// | `material` | a bin's rectangles are of one material, which its stock serves |
/// | `trim` | none reaches into the margin along an edge |
/// | `blocked` | none covers a blocked region |
/// | `spacing` | any two are at least the spacing apart along one axis |
pub fn verify(instance: &Instance, solution: &Solution) -> Result<(), Violation> {
    let is_turn_of_item = |piece: &Placement<2>| {
        let item = &instance.items()[piece.item];
        item.size == piece.size || (item.rotate && item.size == [piece.size[1], piece.size[0]])
    };
    geom::audit(solution, instance.demands(), instance.supplies(), is_turn_of_item)?;
    let mut bins = solution.bins.iter().enumerate();
    bins.try_for_each(|(number, bin)| check_bin(instance, bin).map_err(|v| v.in_bin(number)))
}

fn check_bin(instance: &Instance, bin: &Bin<2>) -> Result<(), Violation> {
    let serves = instance.stock()[bin.stock].material;
    geom::audit_material(bin, serves, |item| instance.items()[item].material)?;
    geom::audit_trim(bin, instance.trimmed(bin.stock))?;
    geom::audit_blocked(bin, instance.blocked(bin.stock))?;
    let with_gap = |piece: &Placement<2>| {
        Rect::new(piece.position, piece.size.map(|side| side + instance.spacing()))
    };
    let overlap = first_overlap(&bin.placements.iter().map(with_gap).collect::<Vec<_>>());
    overlap.map_or(Ok(()), |(first, second)| {
        let detail = format!("is closer than the spacing to placement {}", first + 1);
        Err(Violation::new("spacing", detail).at(second))
    })
}
