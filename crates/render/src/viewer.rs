//! The page's script, and the markup and data that its 3D view works on.

use geom::Placement;
use maud::{Markup, PreEscaped, html};

use crate::layout::Layout;
use crate::scene::Scene;
use crate::solid::{height_shown, timbers};

/// The marks of more hazards would hide the load, so they wait for their button.
const FEW_HAZARDS: usize = 24;
/// Each module after those that it imports.
const MODULES: [&str; 10] = [
    include_str!("../web/src/load.js"),
    include_str!("../web/src/camera.js"),
    include_str!("../web/src/partition.js"),
    include_str!("../web/src/painter.js"),
    include_str!("../web/src/webgl.js"),
    include_str!("../web/src/scenery.js"),
    include_str!("../web/src/gestures.js"),
    include_str!("../web/src/viewer.js"),
    include_str!("../web/src/labels.js"),
    include_str!("../web/src/page.js"),
];

/// The modules as one. They share a scope there, so imports and exports are left out.
pub fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines().map(str::trim));
    let mut importing = false;
    let code = lines.filter(|line| {
        let is_import = importing || line.starts_with("import ");
        importing = is_import && !line.ends_with(';');
        !is_import && !line.is_empty()
    });
    code.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}

/// The view and its controls, hidden until the script starts them.
pub fn viewer(scene: &Scene, layout: &Layout) -> Markup {
    let count = layout.pieces.len();
    let end = if scene.has_door() { "Door" } else { "End" };
    html! {
        div.viewer hidden data-unit=(scene.ruler.unit) data-piece=(scene.words.turn.one) {
            script type="application/json" { (PreEscaped(data(scene, layout))) }
            div.stage {
                canvas tabindex="0" role="img"
                    aria-label="The load in 3D. Arrow keys turn it, plus and minus zoom, 0 resets." {}
                div.tooltip hidden {}
            }
            div.views {
                @for (view, label) in [("corner", "3D"), ("side", "Side"), ("end", end), ("top", "Top")] {
                    button type="button" data-view=(view) { (label) }
                }
                button type="button" data-zoom="0.8" aria-label="Zoom out" { "−" }
                button type="button" data-zoom="1.25" aria-label="Zoom in" { "+" }
                @for (marks, label, count) in [("hazards", "Hazards", layout.hazards.len()), ("gaps", "Gaps", layout.bin.gaps.len())] {
                    @if count > 0 { button type="button" data-marks=(marks) aria-pressed=(marks == "hazards" && count <= FEW_HAZARDS) { (label) } }
                }
                small { "Drag to turn. Choose an item in the list to see it alone." }
            }
            div.steps {
                button type="button" data-play aria-pressed="false" { "Play" }
                button type="button" data-step="-1" aria-label="One back" { "‹" }
                input type="range" min="0" max=(count) value=(count) autocomplete="off" aria-label="Loading order";
                button type="button" data-step="1" aria-label="One on" { "›" }
                output {}
            }
        }
    }
}

/// JSON that holds only numbers, so no name can break out of it. `load.js` describes its fields.
fn data(scene: &Scene, layout: &Layout) -> String {
    let bin = layout.bin;
    let size = [bin.size[0], bin.size[1], height_shown(scene, layout)];
    let timbers = scene.deck(layout).map_or(Vec::new(), timbers);
    let timbers: Vec<_> = timbers.into_iter().map(|t| t.map(|v| v.map(|n| n as f32))).collect();
    let centre = bin.centre_of_gravity.filter(|centre| centre.iter().all(|at| at.is_finite()));
    let centre = centre.map_or("null".into(), |centre| format!("{centre:.2?}"));
    let mut boxes: Vec<usize> = Vec::with_capacity(7 * layout.pieces.len());
    let blocked =
        bin.blocked.iter().map(|r| Placement::new(scene.drawing.items.len(), r.position, r.size));
    for piece in blocked.chain(layout.pieces.iter().copied()) {
        boxes.push(piece.item);
        boxes.extend(piece.position.iter().chain(&piece.size).map(|&steps| steps as usize));
    }
    let gaps: Vec<_> = bin.gaps.iter().map(|gap| [gap.position, gap.size]).collect();
    let (steps, door, blocked) = (scene.ruler.steps_per_unit, scene.has_door(), bin.blocked.len());
    format!(
        r#"{{"size":{size:?},"stepsPerUnit":{steps},"door":{door},"blocked":{blocked},"gaps":{gaps:?},"centre":{centre},"timbers":{timbers:?},"boxes":{boxes:?}}}"#
    )
    .replace(' ', "")
}
