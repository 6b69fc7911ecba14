//! Bars: the picture of one pattern, and all patterns as a saw list.

use geom::Placement;
use maud::{Markup, html};

use crate::canvas::{Area, Canvas};
use crate::label::Label;
use crate::layout::Layout;
use crate::scene::Scene;
use crate::{parts, signs, tables};

/// The thickness of a bar, in pixels.
const THICKNESS: f64 = 34.0;
/// Equal pieces narrower than this, in pixels, are drawn as one run with their count.
const NARROWEST: f64 = 14.0;

/// Equal pieces that follow each other.
fn runs<'a>(layout: &'a Layout) -> impl Iterator<Item = &'a [Placement<3>]> {
    layout.pieces.chunk_by(|a, b| (a.item, a.size) == (b.item, b.size))
}

/// The pattern, on the scale at which the plan's longest bar is `width` pixels long.
pub fn picture(scene: &Scene, layout: &Layout, width: f64) -> Canvas {
    let (bin, ruler) = (layout.bin, &scene.ruler);
    let scale = (width - 2.0) / f64::from(scene.longest_side);
    let area = |from: u32, to: u32| Area {
        corner: [1.0 + scale * f64::from(from), 1.0],
        size: [scale * f64::from(to.saturating_sub(from)), THICKNESS],
    };
    let mut canvas = Canvas::new([width, THICKNESS + 2.0]);
    canvas.rect("trim", area(0, bin.size[0]));
    let used = layout.pieces.iter().map(|piece| piece.region().end(0)).max().unwrap_or(0);
    let rest = area(used.saturating_add(bin.kerf), bin.size[0].saturating_sub(bin.trim[0][1]));
    canvas.rect("trimmed", rest);
    signs::hatch(&mut canvas, "offcut", rest);
    for (offcut, tag) in layout.keepers() {
        let (area, sides) =
            (area(offcut.position[0], offcut.end(0)), &[ruler.length(offcut.size[0])]);
        signs::keeper(&mut canvas, area);
        Label { class: "keep", name: "Keep", tag, sides, on_edges: false }.write(&mut canvas, area);
    }
    for run in runs(layout) {
        let (look, length) = (&scene.looks[run[0].item], run[0].size[0]);
        let together = if scale * f64::from(length) < NARROWEST { run.len() } else { 1 };
        for pieces in run.chunks(together) {
            let area = area(pieces[0].position[0], pieces[pieces.len() - 1].region().end(0));
            canvas.tile(area, look, &scene.hint(&run[0]));
            let count = if together > 1 { format!("{together} × ") } else { String::new() };
            let (name, sides) = (&scene.caption(run[0].item), &[count + &ruler.length(length)]);
            Label { class: "label", name, tag: &look.tag, sides, on_edges: false }
                .write(&mut canvas, area);
        }
    }
    canvas
}

/// The trims, the pieces in cutting order and what is left, in words.
pub fn cuts(scene: &Scene, layout: &Layout) -> Vec<String> {
    let cut = |run: &[Placement<3>]| {
        let (item, length) = (run[0].item, scene.ruler.length(run[0].size[0]));
        let references: Vec<_> = scene.references(item).collect();
        let all = if references.is_empty() {
            String::new()
        } else {
            format!(" ({})", references.join(", "))
        };
        format!("{} × {length} {}{all}", run.len(), scene.name(item))
    };
    trims(scene, layout)
        .into_iter()
        .chain(runs(layout).map(cut))
        .chain(rest(scene, layout))
        .collect()
}

/// "Trim 10 off each end", or "Trim 10 off the start".
fn trims(scene: &Scene, layout: &Layout) -> Option<String> {
    let [start, end] = layout.bin.trim[0].map(|trim| scene.ruler.length(trim));
    Some(match layout.bin.trim[0] {
        [0, 0] => return None,
        [_, 0] => format!("Trim {start} off the start"),
        [0, _] => format!("Trim {end} off the end"),
        _ if start == end => format!("Trim {start} off each end"),
        _ => format!("Trim {start} off the start and {end} off the end"),
    })
}

/// "Keep 840", or "Waste 35".
fn rest(scene: &Scene, layout: &Layout) -> Option<String> {
    if let Some((offcut, name)) = layout.keepers().next() {
        let name = if name.is_empty() { String::new() } else { format!(" as {name}") };
        return Some(format!("Keep {}{name}", scene.ruler.length(offcut.size[0])));
    }
    let bin = layout.bin;
    let used = layout.pieces.iter().map(|piece| piece.region().end(0)).max()?;
    let rest = [used, bin.kerf, bin.trim[0][1]].into_iter().fold(bin.size[0], u32::saturating_sub);
    let name = if bin.keepers.is_some() { "Waste" } else { "Offcut" };
    (rest > 0).then(|| format!("{name} {}", scene.ruler.length(rest)))
}

/// The stock to fetch and all pieces, then each pattern once with its count.
pub fn saw_list(scene: &Scene) -> Markup {
    let kerf = scene.drawing.bins.first().map(|bin| scene.ruler.measure(bin.kerf));
    html! {
        section.card { (tables::stock(scene)) (parts::all(scene)) }
        section.card.saw-list {
            h2 { "Saw list " @if let Some(kerf) = kerf { small { "Kerf " (kerf) } } }
            (tables::enlarge())
            @for (number, layout) in scene.patterns() { (row(scene, layout, number)) "\n" }
        }
    }
}

fn row(scene: &Scene, layout: &Layout, number: usize) -> Markup {
    let (bars, copies) = scene.repeats(layout);
    html! {
        article id=(scene.anchor(number)) {
            h3 {
                (bars) " " @if copies > 1 { mark { "Repeat × " (copies) } " " }
                small { "Pattern " (scene.pattern_numbers(number)) " · " (scene.stock(layout)) }
            }
            figure.flat { (picture(scene, layout, 1000.0).inline(&bars)) }
            @for own in scene.alike(layout) {
                ul {
                    @if !layout.twins.is_empty() { li { b { (scene.heading(own)) ":" } } }
                    @if let Some(trims) = trims(scene, own) { li { (trims) } }
                    @for run in runs(own) {
                        li {
                            (tables::swatch(scene, run[0].item)) " "
                            b { (run.len()) " × " (scene.ruler.length(run[0].size[0])) } " "
                            bdi { (scene.name(run[0].item)) }
                            (tables::references(scene, run[0].item))
                        }
                    }
                    @if let Some(rest) = rest(scene, own) { li.rest { (rest) } }
                }
            }
        }
    }
}
