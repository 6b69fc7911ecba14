//! Edge bands. Each kind has a number and a line of its own, so that it needs no colour.

use std::collections::BTreeSet;

use maud::{Markup, html};

use crate::canvas::{Area, Canvas, Path, Point, Px, put};
use crate::scene::Scene;
use crate::signs;

/// The edges of a part that is not turned: below, above, left and right.
pub const EDGES: [&str; 4] = ["L1", "L2", "W1", "W2"];
/// The width of a band's line, in pixels.
const STROKE: f64 = 3.0;
/// The length of a band's line in a legend, in pixels.
const SAMPLE: f64 = 44.0;

/// Solid, dashes, dots, and then a dash with ever more dots.
fn line(canvas: &mut Canvas, band: usize, width: f64, ends: [Point; 2]) {
    let dashes = match band {
        0 => vec![],
        1 => vec![3.0, 1.3],
        2 => vec![1.0; 2],
        _ => [vec![4.0, 1.0], vec![1.0; 2 * (band - 2).min(9)]].concat(),
    };
    put!(canvas, r#"<path class="band" d="{}" stroke-width="{}""#, Path(&ends), Px(width));
    if !dashes.is_empty() {
        let dashes: Vec<_> = dashes.iter().map(|dash| Px(dash * width).to_string()).collect();
        put!(canvas, r#" stroke-dasharray="{}""#, dashes.join(" "));
    }
    put!(canvas, "/>");
}

/// Draws the bands of an `item` inside its edges, clear of the cuts. One that is turned has gone a
/// quarter turn to the left, with the same face up. Returns the room that is left for text.
pub fn draw(canvas: &mut Canvas, scene: &Scene, item: usize, area: Area, is_turned: bool) -> Area {
    let width = STROKE.min(area.size[0].min(area.size[1]) / 9.0);
    let [left, top] = area.corner.map(|at| at + 1.7 * width);
    let [right, bottom] = [0, 1].map(|axis| area.corner[axis] + area.size[axis] - 1.7 * width);
    let [below, above] = [bottom, top].map(|y| [[left, y], [right, y]]);
    let [before, after] = [left, right].map(|x| [[x, top], [x, bottom]]);
    let edges =
        if is_turned { [after, before, below, above] } else { [below, above, before, after] };
    let mut room = area;
    for (band, edge) in scene.bands_of(item).into_iter().zip(edges) {
        let Some(band) = band else { continue };
        line(canvas, band, width, edge);
        let axis = usize::from(edge == below || edge == above);
        room.size[axis] -= 2.0 * width;
        room.corner[axis] += if edge == above || edge == before { 2.0 * width } else { 0.0 };
    }
    room
}

/// A part that is not turned, roughly in proportion, with its grain and bands.
pub fn sketch(scene: &Scene, item: usize) -> Canvas {
    const SIDE: f64 = 48.0;
    let [length, width] = [0, 1].map(|axis| f64::from(scene.item(item).size[axis].max(1)));
    let size = [length / width, width / length].map(|share| SIDE * share.clamp(0.5, 1.0));
    let area = Area { corner: [1.0; 2], size };
    let mut canvas = Canvas::new(size.map(|side| side + 2.0));
    canvas.rect("outline", area);
    draw(&mut canvas, scene, item, area, false);
    if scene.is_grained(item) {
        signs::grain_arrow(&mut canvas, area.centre());
    }
    canvas
}

/// Each band of an `item` with its edges: "Oak 2 mm: L1, W1", or "Oak 2 mm: all edges".
pub fn in_words(scene: &Scene, item: usize) -> Vec<String> {
    let bands = scene.bands_of(item);
    let describe = |band: usize| {
        let edges = EDGES.into_iter().zip(bands).filter(|&(_, own)| own == Some(band));
        let edges: Vec<_> = edges.map(|(edge, _)| edge).collect();
        let edges = if edges.len() == 4 { "all edges".into() } else { edges.join(", ") };
        format!("{}: {edges}", scene.drawing.bands[band].name)
    };
    used(scene, [item]).into_iter().map(describe).collect()
}

/// The bands that some of these `items` have.
pub fn used(scene: &Scene, items: impl IntoIterator<Item = usize>) -> BTreeSet<usize> {
    items.into_iter().flat_map(|item| scene.bands_of(item)).flatten().collect()
}

/// A piece of a band's line.
pub fn sample(band: usize) -> Canvas {
    let mut canvas = Canvas::new([SAMPLE, 10.0]);
    line(&mut canvas, band, STROKE, [[0.0, 5.0], [SAMPLE, 5.0]]);
    canvas
}

/// How much of each band the plan takes.
pub fn totals(scene: &Scene) -> Markup {
    html! {
        ul.key {
            @for (number, band) in scene.drawing.bands.iter().enumerate() {
                li { (key(scene, number)) ": " b { (band.length) } }
            }
        }
    }
}

/// A band's line, number and name, for a legend.
pub fn key(scene: &Scene, band: usize) -> Markup {
    html! {
        (sample(band).inline("")) " " b { "Band " (band + 1) } " " bdi { (scene.drawing.bands[band].name) }
    }
}
