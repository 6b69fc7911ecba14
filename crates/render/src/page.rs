//! The whole plan as one HTML page.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::canvas::STYLE;
use crate::layout::Layout;
use crate::scene::Scene;
use crate::shapes::Shapes;
use crate::tables::deferred;
use crate::{
    Kind, bars, cautions, edging, guide, manifest, parts, pattern, solid, stickers, tables, text,
    viewer,
};

/// Later sheets override earlier ones.
const STYLES: [&str; 7] = [
    STYLE,
    include_str!("../web/page.css"),
    include_str!("../web/load.css"),
    include_str!("../web/papers.css"),
    include_str!("../web/saw.css"),
    include_str!("../web/print.css"),
    include_str!("../web/labels.css"),
];
/// The browser itself holds the page to making no request.
const POLICY: &str =
    "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";
/// Beyond this many pieces, a picture is parsed only when the reader comes to it.
const EAGER_PIECES: usize = 1500;
/// The most of a title, in ems, in the heading and at the foot of a printed page.
const HEADING_EMS: f64 = 90.0;
const FOOT_EMS: f64 = 55.0;

pub fn page(scenes: &[Scene]) -> Markup {
    let title = scenes.first().map_or("", Scene::title);
    html! {
        (DOCTYPE)
        html lang="en" {
            (head(title, &STYLES, html! { @for scene in scenes { (manifest::page_heads(scene)) } }))
            body {
                button.print type="button" hidden { "Print" }
                @for (at, scene) in scenes.iter().enumerate() { (level(scene, scenes.get(at + 1))) }
                footer { "Made with Packwright" }
                script type="module" { (PreEscaped(viewer::script())) }
            }
        }
    }
}

/// The head of a page, with these sheets of `styles` and then some `rules` of its own.
pub fn head(title: &str, styles: &[&str], rules: Markup) -> Markup {
    html! {
        head {
            meta charset="utf-8";
            meta name="viewport" content="width=device-width, initial-scale=1";
            meta http-equiv="Content-Security-Policy" content=(POLICY);
            link rel="icon" href="data:,";
            title { (title) }
            style { (PreEscaped(styles.concat())) (foot(title)) (rules) }
        }
    }
}

/// The rule that puts the `title` on every printed page.
fn foot(title: &str) -> PreEscaped<String> {
    let title = text::css_string(&text::shorten(title, FOOT_EMS));
    PreEscaped(format!("@page {{ @bottom-left {{ content: {title} }} }}"))
}

/// One drawing's part of the page.
fn level(scene: &Scene, next: Option<&Scene>) -> Markup {
    let mut shapes = Shapes::new(scene);
    let mut pieces = 0;
    let sections = html! {
        @if scene.drawing.kind == Kind::Bars {
            (bars::saw_list(scene))
        } @else {
            @for (number, layout) in scene.patterns() {
                @let () = pieces += layout.pieces.len();
                (section(scene, &mut shapes, number, pieces > EAGER_PIECES)) "\n"
            }
        }
    };
    html! {
        @let only = scene.layouts.first().filter(|_| scene.has_one_sheet());
        div.level id={ (scene.prefix) "plan" } style=[only.and_then(|only| manifest::page_of(scene, only))] {
            svg.shapes aria-hidden="true" { (PreEscaped(shapes.definitions())) } "\n"
            (header(scene, next)) "\n"
            @if scene.prefix.is_empty() { main { (sections) } } @else { div { (sections) } }
            (stickers::stickers(scene))
        }
    }
}

fn header(scene: &Scene, next: Option<&Scene>) -> Markup {
    let (words, count, read) = (&scene.words, scene.patterns().count(), &scene.drawing.totals_read);
    let is_flat = scene.layouts.iter().all(Layout::is_flat);
    html! {
        header {
            h1 { (text::shorten(scene.title(), HEADING_EMS)) }
            p.subtitle {
                @if scene.title() != words.plan { (words.plan) " · " }
                "Lengths in " @if scene.ruler.unit == "in" { "inches" } @else { (scene.ruler.unit) }
                @if !read.is_empty() { " · Read from the list: " (read) }
                @if !scene.drawing.method.is_empty() { " · Method: " (scene.drawing.method) }
                @if let Some(next) = next {
                    " · " a href={ "#" (next.prefix) "plan" } { "Then into " (next.words.bin.many.to_lowercase()) }
                }
            }
            (tables::figures("summary", &scene.drawing.summary))
            (tables::warnings(scene))
            (tables::left_out(scene))
            (tables::notices(&scene.drawing.notices))
            @if (count > 1 || !scene.drawing.quote.is_empty()) && scene.drawing.kind != Kind::Bars {
                div.card.contents {
                    (tables::stock(scene))
                    @if !scene.drawing.bands.is_empty() { (edging::totals(scene)) }
                    @if count > 1 {
                        details.on-screen[is_flat] {
                            summary {
                                @if scene.has_steps() { (words.bin.counted(scene.bins)) }
                                @else if scene.is_sawn() { (count) " patterns" }
                                @else { (count) " layouts" }
                            }
                            div.scroll { (tables::index(scene)) }
                        }
                        details.on-screen[scene.has_steps()] {
                            summary { "All " (words.piece.many.to_lowercase()) }
                            @if is_flat { (parts::all(scene)) } @else { (tables::legend(scene, &scene.contents(), 0)) }
                        }
                    }
                }
            }
        }
    }
}

fn section(scene: &Scene, shapes: &mut Shapes, number: usize, lazy: bool) -> Markup {
    let layout = &scene.layouts[number];
    let (heading, copies) = scene.repeats(layout);
    html! {
        section.card.layout.whole[layout.is_flat() && !scene.drawing.rolls] id=(scene.anchor(number)) style=[manifest::page_of(scene, layout)] {
            @if layout.is_flat() {
                (tables::heading(scene, number, &heading, copies))
                (tables::figures("figures", &scene.figures(layout)))
                (tables::enlarge())
                (deferred(lazy, pattern::pattern(scene, layout)))
            } @else {
                @let folded = lazy || scene.layouts.len() > 2;
                (manifest::head(scene, number))
                div.load {
                    (viewer::viewer(scene, layout))
                    div.still {
                        (deferred(lazy, solid::overview(scene, shapes, number, [1000.0, 540.0]).inline(&heading)))
                    }
                    (tables::legend(scene, &layout.contents(), layout.bin.blocked.len()))
                }
                (manifest::list(scene, layout, folded))
                (cautions::cautions(scene, layout))
                (guide::guide(scene, shapes, number, folded))
                (manifest::of_copies(scene, number))
            }
        }
    }
}
