//! The cuts of a sheet as a sawyer makes them: the panel to take, the fence to set, and what comes off.

use std::collections::HashMap;

use geom::{Cut, CutTree, Rect};
use maud::{Markup, html};

use crate::layout::Layout;
use crate::scene::Scene;
use crate::words::{SHEET_EDGES, span};
use crate::{tables, text};

/// The most of a part's name, in ems, that the list repeats.
const NAME_EMS: f64 = 20.0;
/// What a printed line holds of the parts that are freed.
const LINE_EMS: f64 = 11.0;
/// A row that frees more kinds of part gives only their tags.
const MOST_NAMED: usize = 3;

/// What lies on one side of a cut.
#[derive(Clone, Copy, PartialEq)]
enum Side<'a> {
    /// A piece of this item.
    Part(usize),
    /// Something that is cut again.
    Panel,
    /// An offcut to keep, with its name.
    Keeper(&'a str),
    Waste,
}

/// Cuts that follow each other in one panel, at one setting of the fence.
pub struct Step<'a> {
    /// The number of the first, from 1.
    first: u64,
    cut: &'a Cut,
    /// The number of the cut that took the panel off another. What is left of the sheet has none.
    panel: Option<u64>,
    /// What each takes off, between the fence and the blade.
    freed: Vec<Side<'a>>,
    /// What the last leaves beyond the blade.
    rest: Side<'a>,
}

/// The axis that a cut divides, and the width that it takes off.
fn setting(cut: &Cut) -> (usize, u32) {
    let axis = cut.axis.min(1);
    (axis, cut.at.saturating_sub(cut.panel.position[axis]))
}

/// The rectangles before and beyond the blade.
fn sides(cut: &Cut) -> [Rect; 2] {
    let ((axis, fence), mut near, mut far) = (setting(cut), cut.panel, cut.panel);
    near.size[axis] = fence;
    far.position[axis] = cut.at.saturating_add(cut.width);
    far.size[axis] = cut.panel.end(axis).saturating_sub(far.position[axis]);
    [near, far]
}

pub fn steps<'a>(layout: &Layout<'a>, tree: &'a CutTree) -> Vec<Step<'a>> {
    let parts =
        layout.pieces.iter().map(|piece| (piece.region().footprint(), Side::Part(piece.item)));
    let keepers = layout.keepers().map(|(offcut, name)| (offcut, Side::Keeper(name)));
    let panels = tree.cuts.iter().map(|cut| (cut.panel, Side::Panel));
    let known: HashMap<_, _> = parts.chain(keepers).chain(panels).collect();
    let (mut steps, mut names) = (Vec::<Step>::new(), HashMap::new());
    for (number, cut) in (1..).zip(&tree.cuts) {
        let (panel, [near, far]) = (names.get(&cut.panel).copied().flatten(), sides(cut));
        names.extend([(near, Some(number)), (far, panel)]);
        let [freed, rest] = [near, far].map(|side| *known.get(&side).unwrap_or(&Side::Waste));
        match steps.last_mut() {
            Some(step) if step.panel == panel && setting(step.cut) == setting(cut) => {
                step.freed.push(freed);
                step.rest = rest;
            }
            _ => steps.push(Step { first: number, cut, panel, freed: vec![freed], rest }),
        }
    }
    steps
}

impl Step<'_> {
    fn has_names(&self) -> bool {
        self.freed.chunk_by(|a, b| a == b).count() <= MOST_NAMED
    }

    /// About how many lines its row takes.
    pub fn lines(&self, scene: &Scene) -> usize {
        let has_names = self.has_names();
        let ems = |side: &Side| match *side {
            Side::Part(_) if !has_names => 3.0,
            Side::Part(item) => 4.0 + text::width(&scene.item(item).name).min(NAME_EMS),
            Side::Keeper(name) => 3.0 + text::width(name),
            _ => 0.0,
        };
        let runs = self.freed.chunk_by(|a, b| a == b).map(|run| &run[0]);
        (runs.chain([&self.rest]).map(ems).sum::<f64>() / LINE_EMS).ceil().max(1.0) as usize
    }

    fn gives(&self, scene: &Scene) -> Markup {
        let has_names = self.has_names();
        let mut sides: Vec<_> = (self.first..).zip(self.freed.iter().copied()).collect();
        // What is left goes unsaid if it stays on the saw or is thrown away.
        sides.extend((!matches!(self.rest, Side::Panel | Side::Waste)).then_some((0, self.rest)));
        html! {
            @for run in sides.chunk_by(|a, b| a.1 == b.1) {
                @let (first, side) = run[0];
                span {
                    @match side {
                        Side::Panel => {
                            "Panel" @if run.len() > 1 { "s" } " " (span(first, run[run.len() - 1].0))
                        }
                        Side::Part(item) => {
                            (tables::swatch(scene, item))
                            @if has_names { " " bdi { (text::shorten(&scene.item(item).name, NAME_EMS)) } }
                        }
                        Side::Keeper(name) => b.keep { "Keep " bdi { (name) } }
                        Side::Waste => small { "waste" }
                    }
                    @if run.len() > 1 && side != Side::Panel { " × " (run.len()) }
                } " "
            }
        }
    }
}

/// The trimming cuts, each with the size of the sheet before it, its edge and what it takes off.
pub fn trims(layout: &Layout) -> Vec<([u32; 2], &'static str, u32)> {
    let (mut size, mut cuts) = (layout.base().size, Vec::new());
    for axis in [1, 0] {
        for (edge, trim) in SHEET_EDGES[axis].into_iter().zip(layout.bin.trim[axis]) {
            cuts.extend((trim > 0).then_some((size, edge, trim)));
            size[axis] = size[axis].saturating_sub(trim);
        }
    }
    cuts
}

/// How to read the list.
pub const GUIDE: &str = "A rip (↔) has the panel's bottom edge at the fence, and a crosscut (↕) its \
    left edge. Panel 3 is what cut 3 took off, and the rest of a panel keeps its name. A trim \
    includes its kerf.";

pub fn table(scene: &Scene, layout: &Layout, steps: &[Step]) -> Markup {
    let (ruler, sheet, trims) = (&scene.ruler, scene.words.bin.one, trims(layout));
    let before = |at: usize| Some(setting(steps[at.checked_sub(1)?].cut));
    html! {
        @if !steps.is_empty() || !trims.is_empty() {
            table.cuts {
                thead { tr { th { "Cut" } th { "Take" } th { "Fence" } th { "Frees" } } }
                tbody {
                    @for (size, edge, trim) in trims {
                        tr.set {
                            td { i.cut-number { "T" } }
                            td { (sheet) ": " small { (ruler.size(&size)) } }
                            td { b { "Trim " (ruler.length(trim)) } }
                            td { small { (edge) " edge" } }
                        }
                    }
                    @for (at, step) in steps.iter().enumerate() {
                        @let ((axis, fence), count) = (setting(step.cut), step.freed.len() as u64);
                        @let way = ["Cross", "Rip"][axis];
                        @let is_set = fence == 0 || before(at).is_none_or(|(_, last)| last != fence);
                        tr.set[is_set] {
                            td { i.cut-number { (span(step.first, step.first + count - 1)) } }
                            td {
                                @if let Some(number) = step.panel { "Panel " (number) } @else { (sheet) }
                                ": " small { (ruler.size(&step.cut.panel.size)) }
                            }
                            td {
                                @if fence == 0 {
                                    b { "Shave " (ruler.length(step.cut.width)) } " "
                                    small { (SHEET_EDGES[axis][0]) }
                                }
                                @else if is_set {
                                    b { (way) " " (ruler.length(fence)) }
                                    @if count > 1 { small { ", " (count) " times" } }
                                }
                                @else {
                                    (way) " " (ruler.length(fence))
                                    small { " again" @if count > 1 { "," br; (count) " times" } }
                                }
                            }
                            td { (step.gives(scene)) }
                        }
                    }
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use geom::Placement;

    use super::*;
    use crate::{Bin, Drawing, Item, Kind};

    #[test]
    fn panels_keep_their_names_when_their_cuts_alternate() {
        // Two strips, each with a part of 30 and then one of 20. The second strip ends with its part.
        let places = [(0, [0, 0], 30), (1, [31, 0], 20), (0, [0, 11], 30), (2, [31, 11], 29)];
        let pieces = places.map(|(item, at, length)| Placement::new(item, at, [length, 10]));
        let mut drawing = Drawing::new(Kind::Cut);
        drawing.items = [30, 20, 29].map(|length| Item::new("Part", [length, 10])).into();
        drawing.bins.push(Bin::new("", [60, 40], 1, pieces));
        let sheet = Rect::new([0, 0], [60, 40]);
        let mut tree = CutTree::new(sheet, &pieces.map(|piece| piece.region()), 1, 1).unwrap();
        tree.cuts.sort_by_key(|cut| (cut.stage, cut.panel.position[0], cut.panel.position[1]));
        let scene = Scene::new(&drawing, None);
        let steps = steps(&scene.layouts[0], &tree);
        let rows: Vec<_> = steps.iter().map(|step| (step.panel, setting(step.cut).1)).collect();
        assert_eq!(rows, [(None, 10), (Some(1), 30), (Some(2), 30), (Some(1), 20)]);
        assert!(steps[0].freed == [Side::Panel; 2] && steps[0].rest == Side::Waste);
        assert!(steps[2].freed == [Side::Part(0)] && steps[2].rest == Side::Part(2));
        let table = table(&scene, &scene.layouts[0], &steps).into_string();
        assert_eq!(table.matches(" again").count(), 1);
    }
}
