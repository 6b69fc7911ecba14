//! The lists and tables of the page.

use std::collections::BTreeMap;

use maud::{Markup, html};

use crate::scene::{NAME_EMS, Scene, Stop};
use crate::shapes::BLOCKED;
use crate::words::{kilograms, percent};
use crate::{Figure, Item, Notice, QuoteLine, text};

/// To a browser that runs scripts, the content of `noscript` is plain text, which costs it next to
/// nothing until the script unpacks it. Any other browser shows it at once.
pub fn deferred(lazy: bool, content: Markup) -> Markup {
    if lazy {
        html! { div.deferred { noscript { (content) } } }
    } else {
        content
    }
}

/// A switch that makes the flat pictures after it readable on a phone.
pub fn enlarge() -> Markup {
    html! { label.enlarge { input type="checkbox"; " Enlarge" } }
}

pub fn hazard_sign() -> Markup {
    html! { i.hazard-sign aria-hidden="true" { "!" } }
}

pub fn figures(class: &str, figures: &[Figure]) -> Markup {
    html! {
        dl class=(class) {
            @for figure in figures { div { dt { (figure.label) } dd { (figure.value) } } }
        }
    }
}

/// The heading of so many `copies` of layout `number`, which have this `name`.
pub fn heading(scene: &Scene, number: usize, name: &str, copies: u64) -> Markup {
    html! {
        h2 {
            (name) " "
            @if copies > 1 { mark { "Repeat × " (copies) } " " }
            small {
                @if scene.is_sawn() { "Pattern " (scene.pattern_numbers(number)) " · " }
                (scene.stock(&scene.layouts[number]))
            }
        }
    }
}

/// What a crew must know, by topic.
pub fn notices(notices: &[Notice]) -> Markup {
    html! {
        @if !notices.is_empty() {
            dl.notices {
                @for topic in notices.chunk_by(|a, b| a.topic == b.topic) {
                    div.alarm[topic[0].is_alarm] {
                        dt { (topic[0].topic) }
                        @for notice in topic { dd { (notice.text) } }
                    }
                }
            }
        }
    }
}

/// What to check before working from the plan.
pub fn warnings(scene: &Scene) -> Markup {
    let warnings = &scene.drawing.warnings;
    html! {
        @if !warnings.is_empty() {
            section.warnings {
                h2 { "Check before use" }
                ul.scroll { @for warning in warnings { li { (warning) } } }
            }
        }
    }
}

pub fn left_out(scene: &Scene) -> Markup {
    let rows = &scene.drawing.left_out;
    let total = rows.iter().fold(0u64, |sum, row| sum.saturating_add(row.quantity));
    html! {
        @if !rows.is_empty() {
            section.left-out {
                h2 { "Left out: " (scene.words.piece.counted(total)) }
                ul.scroll {
                    @for row in rows {
                        li { (row.quantity) " × " b { bdi { (row.name) } } ": " (row.reason) }
                    }
                }
            }
        }
    }
}

/// A stop's number, the references that only its goods share, and how much it gets.
pub fn stop(scene: &Scene, stop: &Stop) -> Markup {
    const MOST_SHARED: usize = 2;
    let has = |item: &Item, reference: &String| item.references.contains(reference);
    let is_own = |&reference: &&String| {
        stop.pieces.iter().all(|piece| has(scene.item(piece.item), reference))
            && !scene.drawing.items.iter().all(|item| has(item, reference))
    };
    let shared = scene.item(stop.pieces[0].item).references.iter().filter(is_own).take(MOST_SHARED);
    html! {
        b { @if let Some(number) = stop.number { "Stop " (number) } @else { "Last off" } }
        @for reference in shared { " · " bdi { (text::shorten(reference, NAME_EMS)) } }
        " · " (scene.words.piece.counted(stop.pieces.len() as u64))
        @if let Some(weight) = scene.weight(stop.pieces) { ", " (kilograms(weight)) }
    }
}

fn quote(lines: &[QuoteLine]) -> Markup {
    html! {
        table.quote {
            @for topic in lines.chunk_by(|a, b| a.topic == b.topic) {
                @for (at, line) in topic.iter().enumerate() {
                    tr.topic[at == 0] {
                        td.subject { @if at == 0 { (line.topic) } }
                        td.number { (line.quantity) } td.name { bdi { (line.goods) } }
                        td.number { small { (line.price) } } td.number { b { (line.amount) } }
                    }
                }
            }
        }
    }
}

/// The quote, or else how many bins of each kind of stock to fetch.
pub fn stock(scene: &Scene) -> Markup {
    if !scene.drawing.quote.is_empty() {
        return quote(&scene.drawing.quote);
    }
    let mut counts: BTreeMap<String, u64> = BTreeMap::new();
    for layout in &scene.layouts {
        let count = counts.entry(scene.stock(layout)).or_default();
        *count = count.saturating_add(layout.bin.copies);
    }
    html! {
        ul.stock-list {
            li { b { "Stock" } }
            @for (name, count) in counts { li { b { (count) " ×" } " " (name) } }
        }
    }
}

/// One row for each layout, with a link to it.
pub fn index(scene: &Scene) -> Markup {
    let weighed = scene.layouts.iter().any(|layout| layout.bin.weight.is_some_and(|w| w > 0.0));
    html! {
        table {
            thead { tr {
                @if scene.is_sawn() { th { "Pattern" } }
                th { (scene.words.bin.many) } th { "Stock" } th.number { "Copies" }
                th.number { (scene.words.piece.many) } th.number { "Used" }
                @if weighed { th.number { "Weight" } }
            } }
            tbody {
                @for (number, layout) in scene.patterns() {
                    @let (bins, copies) = scene.repeats(layout);
                    tr {
                        @if scene.is_sawn() { td { (scene.pattern_numbers(number)) } }
                        td { a href={ "#" (scene.anchor(number)) } { (bins) } }
                        td { (scene.stock(layout)) }
                        td.number { (copies) }
                        td.number { (layout.pieces.len()) }
                        td.number { (percent(layout.fill())) }
                        @if weighed { td.number { (kilograms(layout.bin.weight.unwrap_or(0.0))) } }
                    }
                }
            }
        }
    }
}

pub fn swatch(scene: &Scene, item: usize) -> Markup {
    let look = &scene.looks[item];
    let mark = look.mark.map_or(String::new(), |mark| format!(";--mark:{mark}"));
    html! { i.swatch style={ "--fill:" (look.colour) (mark) } { (look.tag) } }
}

/// An item's references, if it has any.
pub fn references(scene: &Scene, item: usize) -> Markup {
    html! {
        @if !scene.item(item).references.is_empty() {
            small.references {
                @for (at, reference) in scene.references(item).enumerate() {
                    @if at > 0 { " · " }
                    span dir="auto" { (reference) }
                }
            }
        }
    }
}

/// The items with their counts, and so many blocked regions as the item after the last. A 3D view
/// reads its names and looks from these rows.
pub fn legend(scene: &Scene, contents: &BTreeMap<usize, u64>, blocked: usize) -> Markup {
    html! {
        ul.legend.scroll {
            @for (&item, count) in contents {
                li data-item=(item) {
                    (swatch(scene, item))
                    span {
                        bdi { (scene.item(item).name) }
                        small {
                            (scene.ruler.size(&scene.item(item).size))
                            @for note in scene.notes(item) { " · " span.remark { (note) } }
                        }
                        (references(scene, item))
                    }
                    b { "× " (count) }
                }
            }
            @if blocked > 0 {
                li data-item=(scene.drawing.items.len()) {
                    i.swatch style={ "--fill:" (BLOCKED) } { "×" }
                    span { bdi { "Blocked" } small { "to be kept clear" } }
                    b { "× " (blocked) }
                }
            }
        }
    }
}
