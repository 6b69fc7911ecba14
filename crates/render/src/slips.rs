//! A day's packing slips as one HTML page.

use maud::{Markup, html};

use crate::layout::Layout;
use crate::scene::Scene;
use crate::shapes::Shapes;
use crate::{Drawing, page, solid, tables, text};

const STYLES: [&str; 5] = [
    crate::canvas::STYLE,
    include_str!("../web/page.css"),
    include_str!("../web/papers.css"),
    include_str!("../web/print.css"),
    include_str!("../web/slips.css"),
];
/// In pixels, the picture of a parcel and that of a step in packing it.
const PICTURE: [f64; 2] = [300.0, 230.0];
const STEP_PICTURE: [f64; 2] = [150.0, 110.0];
/// A parcel of fewer pieces needs no steps, and none gets more steps than this.
const STEPPED_PIECES: usize = 3;
const MOST_STEPS: usize = 10;

/// The page in parts, so that a long day is never whole in memory: the `cover`, and a slip for the
/// drawing of each of the `orders`. An item's distinction is its SKU, and pieces go in from the top.
pub fn slips(
    cover: Drawing,
    orders: impl Iterator<Item = Drawing>,
) -> impl Iterator<Item = String> {
    let start = html! {
        (page::head(&cover.title, &STYLES, html! {}))
        header {
            h1 { (cover.title) }
            (tables::figures("summary", &cover.summary))
            (tables::notices(&cover.notices))
            (tables::warnings(&Scene::new(&cover, None)))
        }
    };
    let slip = |(number, order): (u64, Drawing)| {
        let scene = Scene { prefix: format!("o{number}-"), ..Scene::new(&order, None) };
        slip(&scene).into_string() + "\n"
    };
    let start = format!("<!DOCTYPE html><html lang=\"en\">{}\n", start.into_string());
    [start]
        .into_iter()
        .chain((1..).zip(orders).map(slip))
        .chain(["</html>".into()])
        .map(text::scrub)
}

fn slip(scene: &Scene) -> Markup {
    let mut shapes = Shapes::new(scene);
    let parcels = html! {
        @for number in 0..scene.layouts.len() { (parcel(scene, &mut shapes, number)) }
    };
    html! {
        section.card.slip {
            svg.shapes aria-hidden="true" { (maud::PreEscaped(shapes.definitions())) }
            h2 { bdi { (scene.drawing.title) } }
            @if !scene.drawing.summary.is_empty() { (tables::figures("figures", &scene.drawing.summary)) }
            (tables::warnings(scene))
            (tables::left_out(scene))
            (parcels)
        }
    }
}

fn parcel(scene: &Scene, shapes: &mut Shapes, number: usize) -> Markup {
    let layout = &scene.layouts[number];
    let heading = format!("Parcel {} of {}", number + 1, scene.layouts.len());
    html! {
        article.parcel {
            div {
                h3 {
                    // A later parcel may begin a page.
                    @if number > 0 { bdi { (scene.drawing.title) } ": " }
                    (heading) " " mark { bdi { (layout.bin.stock) } }
                }
                (tables::figures("figures", &layout.bin.figures))
                (contents(scene, layout))
            }
            (solid::overview(scene, shapes, number, PICTURE).inline(&heading))
            @if layout.pieces.len() >= STEPPED_PIECES { (steps(scene, shapes, number)) }
        }
    }
}

fn contents(scene: &Scene, layout: &Layout) -> Markup {
    html! {
        table {
            tr { th {} th.number { "Quantity" } th { "SKU" } th { "Product" } th { "Packed" } }
            @for (number, count) in layout.contents() {
                @let item = scene.item(number);
                tr {
                    td { (tables::swatch(scene, number)) }
                    td.number { b { (count) } }
                    td { bdi { (item.distinction) } }
                    td {
                        @if item.name != item.distinction { bdi { (item.name) } " " }
                        small { (scene.ruler.size(&item.size)) }
                        @if !item.notes.is_empty() { " " em { (item.notes.join(", ")) } }
                        " " (tables::references(scene, number))
                    }
                    td { span.tick {} }
                }
            }
        }
    }
}

/// The pieces as they go in, one or a few at a time.
fn steps(scene: &Scene, shapes: &mut Shapes, number: usize) -> Markup {
    let pieces = &scene.layouts[number].pieces;
    let count = pieces.len().min(MOST_STEPS);
    let start = |step: usize| step * pieces.len() / count;
    html! {
        ol.packing {
            @for step in (0..count).map(|step| start(step)..start(step + 1)) {
                @let tags = crate::layout::tally(&pieces[step.clone()]).into_iter().map(|(item, count)| {
                    let tag = &scene.looks[item].tag;
                    if count > 1 { format!("{count} × {tag}") } else { tag.clone() }
                });
                @let tags = tags.collect::<Vec<_>>().join(", ");
                li { (tags) (solid::step(scene, shapes, number, step, STEP_PICTURE).inline(&tags)) }
            }
        }
    }
}
