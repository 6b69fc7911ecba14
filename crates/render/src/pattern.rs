//! A flat layout's part of the page: its picture and its lists, on one printed page if they can be.

use geom::Rect;
use maud::{Markup, html};

use crate::canvas::Canvas;
use crate::layout::Layout;
use crate::scene::Scene;
use crate::{cut_list, edging, flat, parts, signs};

/// The most sizes of waste that are listed under a sheet. The picture shows them all.
const LISTED_OFFCUTS: usize = 8;
/// The room for a picture, in pixels.
const ROOM: [f64; 2] = [1000.0, 700.0];

pub fn pattern(scene: &Scene, layout: &Layout) -> Markup {
    let pictures = flat::pictures(scene, layout, [ROOM[0], height(scene, layout)]);
    let steps = layout.bin.cuts.as_ref().map(|tree| cut_list::steps(layout, tree));
    let lists = contents(scene, layout);
    let of_cuts = steps.iter().flatten().map(|step| step.lines(scene));
    let of_parts = lists.iter().map(|(_, contents)| parts::lines(scene, contents));
    let lines = of_cuts.chain(of_parts).sum::<usize>() + cut_list::trims(layout).len();
    let shrink = if let [picture] = &pictures[..] { print_scale(picture.size, lines) } else { 1.0 };
    html! {
        @for picture in &pictures { figure.flat { (picture.inline(&scene.heading(layout))) } }
        (key(scene, layout))
        div.lists style=(format!("--print-scale:{shrink:.2}")) {
            @if let Some(steps) = &steps { (cut_list::table(scene, layout, steps)) }
            @for (heading, contents) in &lists { (parts::table(scene, heading, contents)) }
        }
        (offcuts(scene, layout))
        @if steps.is_some() && layout.first == 1 { p.guide { small { (cut_list::GUIDE) } } }
    }
}

/// The parts of one copy. Layouts that are cut alike have a list each.
fn contents(scene: &Scene, layout: &Layout) -> Vec<(String, parts::Contents)> {
    let list = |own: &Layout| {
        let (parts, bins) = (scene.words.piece.many, scene.heading(own).to_lowercase());
        let heading = match own.bin.copies {
            ..=1 => format!("{parts} of {bins}"),
            _ => format!("{parts} of each of {bins}"),
        };
        (heading, own.contents())
    };
    scene.alike(layout).map(list).collect()
}

/// A sheet of a few large parts is drawn smaller, so that several share a page.
fn height(scene: &Scene, layout: &Layout) -> f64 {
    /// What the shortest side of a part needs for a line of text, in pixels.
    const LEGIBLE: f64 = 14.0;
    let shortest = layout.pieces.iter().map(|piece| piece.size[0].min(piece.size[1])).min();
    let for_text =
        LEGIBLE * f64::from(layout.bin.size[1]) / f64::from(shortest.unwrap_or(1).max(1));
    let for_count = 120.0 * (layout.pieces.len() as f64).sqrt();
    let is_one_of_several = scene.patterns().nth(1).is_some() && !scene.drawing.rolls;
    if is_one_of_several { (100.0 + for_text.max(for_count)).min(ROOM[1]) } else { ROOM[1] }
}

/// How far the type of a pattern's lists must shrink for it to print on one page of A4 or Letter.
fn print_scale(picture: [f64; 2], lines: usize) -> f64 {
    // In millimetres, as `print.css` sets them.
    const PAGE: [f64; 2] = [186.0, 226.0];
    const TALLEST_PICTURE: f64 = 125.0;
    const LINE: f64 = 4.0;
    /// Each scale with the columns' worth of lines that it holds: two, or more where few lines wrap.
    /// Smaller type cannot be read, so the lists then run on to another page.
    const SCALES: [(f64, f64); 4] = [(1.0, 2.0), (0.9, 2.0), (0.8, 2.0), (0.7, 2.5)];
    let height = PAGE[1] - (PAGE[0] * picture[1] / picture[0]).min(TALLEST_PICTURE);
    let fits = |&(scale, columns): &(f64, f64)| scale * LINE * lines as f64 <= columns * height;
    SCALES.into_iter().find(fits).map_or(1.0, |(scale, _)| scale)
}

/// What the lines and signs in the picture mean.
fn key(scene: &Scene, layout: &Layout) -> Markup {
    let bands = edging::used(scene, layout.contents().into_keys());
    html! {
        ul.key {
            @for band in bands { li { (edging::key(scene, band)) } }
            @if !layout.bin.runs.is_empty() {
                @let mut sample = Canvas::new([44.0, 10.0]);
                @let () = signs::link(&mut sample, [22.0, 5.0], 0);
                li { (sample.inline("")) " Matched grain: keep these parts in order" }
            }
            @if !layout.bin.blocked.is_empty() { li { "Dark grey and crossed: blocked, to be kept clear" } }
            @if !layout.twins.is_empty() {
                li {
                    "Drawn for " (scene.heading(layout).to_lowercase())
                    ". The others have parts of the same sizes, under the names in their own lists."
                }
            }
        }
    }
}

/// The offcuts to keep. Where the plan does not tell them from waste, the largest of all.
fn offcuts(scene: &Scene, layout: &Layout) -> Markup {
    let (heading, mut offcuts, most): (_, Vec<(Rect, &str)>, _) = match layout.bin.keepers {
        Some(_) => ("Offcuts to keep", layout.keepers().collect(), usize::MAX),
        None => {
            ("Offcuts", layout.rests().into_iter().map(|rest| (rest, "")).collect(), LISTED_OFFCUTS)
        }
    };
    offcuts.sort_by_key(|(offcut, name)| std::cmp::Reverse((offcut.measure(), offcut.size, *name)));
    let kinds: Vec<_> = offcuts.chunk_by(|a, b| (a.0.size, a.1) == (b.0.size, b.1)).collect();
    let unlisted: usize = kinds.iter().skip(most).map(|alike| alike.len()).sum();
    html! {
        @if !kinds.is_empty() {
            ul.key {
                li { b { (heading) } }
                @for alike in kinds.iter().take(most) {
                    @let (offcut, name) = alike[0];
                    li {
                        @if !name.is_empty() { bdi { (name) } ": " }
                        (scene.ruler.size(&offcut.size))
                        @if alike.len() > 1 { " (" (alike.len()) " alike)" }
                    }
                }
                @if unlisted > 0 { li { "and " (unlisted) " smaller" } }
            }
        }
    }
}
