//! The independent check of a cutting plan. It shares no logic with any solver.

use std::collections::{BTreeSet, HashSet};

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
/// | `min_strip` | the cuts can be made so that each leaves the least strip on either side |
/// | `match` | each part of a [run](crate::Run) lies in a whole one |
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
    let grown = |it: Rect| Rect::new(it.position, it.size.map(|side| side + instance.kerf()));
    let sheet = grown(instance.trimmed(bin.stock));
    let with_kerf: Vec<_> = bin.placements.iter().map(Placement::region).map(grown).collect();
    if let Some((first, second)) = first_overlap(&with_kerf) {
        return Err(Violation::new(
            "kerf",
            format!("is less than a kerf from placement {}", first + 1),
        )
        .at(second));
    }
    check_runs(instance, bin)?;
    check_edges(instance, bin)?;
    let first_axis = instance.first_cut().map(FirstCut::axis);
    let stages = |clearance| {
        let axes = (0..2).filter(|&axis| first_axis.is_none_or(|first| first == axis));
        axes.filter_map(|axis| stages_needed(with_kerf.clone(), axis, clearance)).min()
    };
    match (stages(clearance(instance)), instance.stages()) {
        (None, _) if stages(0).is_some() => {
            Err(Violation::new("min_strip", "a cut would leave less than the least strip"))
        }
        (None, _) => {
            Err(Violation::new("guillotine", "edge-to-edge cuts cannot separate the parts"))
        }
        (Some(needed), Some(limit)) if needed > limit => Err(Violation::new(
            "stages",
            format!("needs {needed} stages of cuts, and {limit} are allowed"),
        )),
        _ if first_axis.is_some_and(|axis| {
            !may_begin_on(axis, sheet, with_kerf.clone(), clearance(instance))
        }) =>
        {
            Err(Violation::new("first_cut", "no first cut of the set direction crosses the sheet"))
        }
        _ => Ok(()),
    }
}

fn check_runs(instance: &Instance, bin: &Bin<2>) -> Result<(), Violation> {
    let in_runs: HashSet<_> = instance.runs_in(bin).into_iter().flatten().collect();
    let is_stray =
        |at: &usize| instance.run_of(bin.placements[*at].item).is_some() && !in_runs.contains(at);
    let stray = (0..bin.placements.len()).find(is_stray);
    stray.map_or(Ok(()), |at| {
        Err(Violation::new("match", "does not lie in a row with its run").at(at))
    })
}

/// The least strip with its kerf, or 0 if there is none.
fn clearance(instance: &Instance) -> u32 {
    if instance.min_strip() > 0 { instance.min_strip() + instance.kerf() } else { 0 }
}

/// No part is itself too narrow to be cut off, or lies just short of an edge.
fn check_edges(instance: &Instance, bin: &Bin<2>) -> Result<(), Violation> {
    let (sheet, too_near) = (instance.trimmed(bin.stock), 1..clearance(instance));
    let leaves_sliver = |part: Rect, axis: usize| {
        too_near.contains(&(part.position[axis] - sheet.position[axis]))
            || too_near.contains(&(sheet.end(axis) - part.end(axis)))
            || part.size[axis] < instance.min_strip().min(sheet.size[axis])
    };
    let mut parts = bin.placements.iter();
    let found = parts.position(|part| (0..2).any(|axis| leaves_sliver(part.region(), axis)));
    let detail = "cutting it out leaves less than the least strip";
    found.map_or(Ok(()), |at| Err(Violation::new("min_strip", detail).at(at)))
}

/// The lines along one axis at which a cut may end its kerf: each edge of a part, grown by the kerf, lies on
/// such a line or at least the clearance away. A cut there prevents no other.
struct Lines {
    edges: BTreeSet<u32>,
    clearance: u32,
}

impl Lines {
    fn new(parts: &[Rect], axis: usize, clearance: u32) -> Self {
        let edges = parts.iter().flat_map(|part| [part.position[axis], part.end(axis)]);
        Self { edges: edges.filter(|_| clearance > 0).collect(), clearance }
    }

    fn any_between(&self, from: u32, to: u32) -> bool {
        let is_clear = |line: u32| {
            let mut near =
                self.edges.range(line.saturating_sub(self.clearance)..=line + self.clearance);
            near.all(|&edge| edge == line || edge.abs_diff(line) == self.clearance)
        };
        let lines = [from, from + self.clearance, to];
        lines.into_iter().any(|line| (from..=to).contains(&line) && is_clear(line))
    }
}

/// Whether a first cut can divide `axis` of the trimmed sheet, or a part spans it. Both are grown by the kerf.
fn may_begin_on(axis: usize, sheet: Rect, mut parts: Vec<Rect>, clearance: u32) -> bool {
    parts.sort_unstable_by_key(|part| part.position[axis]);
    let (lines, least) = (Lines::new(&parts, axis, clearance), clearance.max(1));
    let mut reach = sheet.position[axis] + least;
    for part in &parts {
        // Beside a part, the first cut needs a strip, and another to clear a neighbour that is nearly as wide.
        let spans = sheet.size[axis] - part.size[axis] < (2 * clearance).max(1);
        if spans || lines.any_between(reach, part.position[axis]) {
            return true;
        }
        reach = reach.max(part.end(axis));
    }
    parts.is_empty() || lines.any_between(reach, sheet.end(axis).saturating_sub(least))
}

/// Making every possible cut at each stage needs the fewest stages.
fn stages_needed(parts: Vec<Rect>, mut axis: usize, clearance: u32) -> Option<u32> {
    let (mut panels, mut stages) = (vec![parts], 0);
    loop {
        panels.retain(|panel| panel.len() > 1);
        if panels.is_empty() {
            return Some(stages);
        }
        let mut strips: Vec<Vec<Rect>> = Vec::new();
        for mut panel in panels {
            panel.sort_unstable_by_key(|part| part.position[axis]);
            let lines = Lines::new(&panel, axis, clearance);
            let (before, mut reach) = (strips.len(), 0);
            for part in panel {
                if strips.len() == before || lines.any_between(reach, part.position[axis]) {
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
