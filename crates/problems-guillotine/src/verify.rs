//! The independent check of a cutting plan. It shares no logic with any solver.

use geom::{Bin, Placement, Rect, Violation, first_overlap};

use crate::{FirstCut, Instance, Solution};

/// Checks every rule, and names the first one broken.
///
/// | Rule | Holds when |
/// |---|---|
/// | those of [`geom::audit`] | sizes, grain, containment, overlap and counts are right |
/// | `material` | a sheet's parts are of one material, which its stock serves |
/// | `trim` | no part reaches into the trimmed edges |
/// | `kerf` | parts are at least a kerf apart |
/// | `blocked` | no part covers a blocked region |
/// | `guillotine` | edge-to-edge cuts separate all parts |
/// | `stages` | they do so within the limit on stages, counted from the first cut |
/// | `first_cut` | a cut of the set direction crosses the sheet, unless a part spans it |
pub fn verify(instance: &Instance, solution: &Solution) -> Result<(), Violation> {
    geom::audit(solution, instance.demands(), instance.supplies(), |piece| {
        let item = &instance.items()[piece.item];
        piece.size == item.size || (item.rotate && piece.size == [item.size[1], item.size[0]])
    })?;
    let sheets = solution.bins.iter().enumerate();
    sheets
        .into_iter()
        .try_for_each(|(number, bin)| check_sheet(instance, bin).map_err(|v| v.in_bin(number)))
}

fn check_sheet(instance: &Instance, bin: &Bin<2>) -> Result<(), Violation> {
    let serves = instance.stock()[bin.stock].material;
    geom::audit_material(bin, serves, |item| instance.items()[item].material)?;
    geom::audit_trim(bin, instance.trimmed(bin.stock))?;
    geom::audit_blocked(bin, instance.blocked(bin.stock))?;
    let with_kerf: Vec<_> = bin
        .placements
        .iter()
        .map(|p| Rect::new(p.position, p.size.map(|side| side + instance.kerf())))
        .collect();
    if let Some((first, second)) = first_overlap(&with_kerf) {
        return Err(Violation::new(
            "kerf",
            format!("is less than a kerf from placement {}", first + 1),
        )
        .at(second));
    }
    let first_axis = instance.first_cut().map(FirstCut::axis);
    let axes = (0..2).filter(|&axis| first_axis.is_none_or(|first| first == axis));
    match (axes.filter_map(|axis| stages_needed(with_kerf.clone(), axis)).min(), instance.stages())
    {
        (None, _) => {
            Err(Violation::new("guillotine", "edge-to-edge cuts cannot separate the parts"))
        }
        (Some(needed), Some(limit)) if needed > limit => Err(Violation::new(
            "stages",
            format!("needs {needed} stages of cuts, and {limit} are allowed"),
        )),
        _ if first_axis.is_some_and(|axis| !may_begin_on(axis, instance, bin)) => {
            Err(Violation::new("first_cut", "no first cut of the set direction crosses the sheet"))
        }
        _ => Ok(()),
    }
}

/// Whether a first cut can divide `axis` of the trimmed sheet, or a part spans it.
fn may_begin_on(axis: usize, instance: &Instance, bin: &Bin<2>) -> bool {
    let sheet = instance.trimmed(bin.stock);
    let mut parts: Vec<_> = bin.placements.iter().map(Placement::region).collect();
    parts.sort_unstable_by_key(|part| part.position[axis]);
    let (Some(first), Some(end)) = (parts.first(), parts.iter().map(|part| part.end(axis)).max())
    else {
        return true;
    };
    let mut reach = first.end(axis);
    let has_gap = parts[1..].iter().any(|part| {
        let is_beyond = part.position[axis] >= reach + instance.kerf();
        reach = reach.max(part.end(axis));
        is_beyond
    });
    let has_waste = first.position[axis] > sheet.position[axis] || end < sheet.end(axis);
    has_gap || has_waste || parts.iter().any(|part| part.size[axis] == sheet.size[axis])
}

/// Making every possible cut at each stage needs the fewest stages.
fn stages_needed(parts: Vec<Rect>, mut axis: usize) -> Option<u32> {
    let (mut panels, mut stages) = (vec![parts], 0);
    loop {
        panels.retain(|panel| panel.len() > 1);
        if panels.is_empty() {
            return Some(stages);
        }
        let mut strips: Vec<Vec<Rect>> = Vec::new();
        for mut panel in panels {
            panel.sort_unstable_by_key(|part| part.position[axis]);
            let (before, mut reach) = (strips.len(), 0);
            for part in panel {
                if part.position[axis] >= reach {
                    strips.push(Vec::new());
                }
                reach = reach.max(part.end(axis));
                strips.last_mut()?.push(part);
            }
            if stages > 0 && strips.len() == before + 1 {
                return None;
            }
        }
        (panels, stages, axis) = (strips, stages + 1, 1 - axis);
    }
}
