//! The lists and tables of the page.

use std::collections::BTreeMap;

use geom::{CutTree, Placement};
use maud::{Markup, html};

use crate::Figure;
use crate::numbers::{kilograms, percent};
use crate::scene::Scene;

/// The most offcut sizes that are listed under a sheet. The picture shows them all.
const LISTED_OFFCUTS: usize = 8;

pub fn figures(class: &str, figures: &[Figure]) -> Markup {
    html! {
        dl class=(class) {
            @for figure in figures { div { dt { (figure.label) } dd { (figure.value) } } }
        }
    }
}

pub fn left_out(scene: &Scene) -> Markup {
    let rows = &scene.drawing.left_out;
    let total = rows.iter().fold(0u64, |sum, row| sum.saturating_add(row.quantity));
    html! {
        @if !rows.is_empty() {
            section.left-out {
                h2 { "Left out: " (total) " " (scene.words.piece[usize::from(total != 1)].to_lowercase()) }
                ul.scroll {
                    @for row in rows {
                        li { (row.quantity) " × " b { bdi { (row.name) } } ": " (row.reason) }
                    }
                }
            }
        }
    }
}

/// One row for each layout, with a link to it.
pub fn index(scene: &Scene) -> Markup {
    let weighed = scene.layouts.iter().any(|layout| layout.bin.weight.is_some_and(|w| w > 0.0));
    html! {
        table {
            thead { tr {
                th { (scene.words.bin[1]) } th { "Stock" } th.number { "Copies" }
                th.number { (scene.words.piece[1]) } th.number { "Used" }
                @if weighed { th.number { "Weight" } }
            } }
            tbody {
                @for (number, layout) in scene.layouts.iter().enumerate() {
                    tr {
                        td { a href={ "#layout-" (number + 1) } { (scene.heading(layout)) } }
                        td { (scene.stock(layout)) }
                        td.number { (layout.bin.copies) }
                        td.number { (layout.pieces.len()) }
                        td.number { (percent(layout.fill())) }
                        @if weighed { td.number { (kilograms(layout.bin.weight.unwrap_or(0.0))) } }
                    }
                }
            }
        }
    }
}

fn swatch(scene: &Scene, item: usize) -> Markup {
    let look = &scene.looks[item];
    let mark = look.mark.map_or(String::new(), |mark| format!(";--mark:{mark}"));
    html! { i.swatch style={ "--fill:" (look.colour) (mark) } { (look.tag) } }
}

/// The items with their counts. A 3D view reads its names and looks from these rows.
pub fn legend(scene: &Scene, contents: &BTreeMap<usize, u64>) -> Markup {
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
                    }
                    b { "× " (count) }
                }
            }
        }
    }
}

/// What one step loads, in the order in which each kind first goes in, with sizes as placed.
pub fn picks(scene: &Scene, pieces: &[Placement<3>]) -> Markup {
    let mut kinds = BTreeMap::new();
    for (at, piece) in pieces.iter().enumerate() {
        kinds.entry((piece.item, piece.size)).or_insert((at, 0)).1 += 1;
    }
    let mut kinds: Vec<_> = kinds.into_iter().collect();
    kinds.sort_unstable_by_key(|&(_, (first, _))| first);
    html! {
        ul.picks {
            @for ((item, size), (_, count)) in kinds {
                li {
                    (swatch(scene, item))
                    span { (count) " × " bdi { (scene.name(item)) } " " small { (scene.ruler.size(&size)) } }
                }
            }
        }
    }
}

/// The cuts in sawing order, each with what to set the fence to, and the largest offcuts.
pub fn cuts(scene: &Scene, tree: &CutTree) -> Markup {
    let ruler = &scene.ruler;
    let mut offcuts: Vec<_> = tree.offcuts.iter().map(|offcut| offcut.size).collect();
    offcuts.sort_by_key(|&size| std::cmp::Reverse((geom::area(size), size)));
    let offcuts: Vec<_> = offcuts.chunk_by(|a, b| a == b).collect();
    let unlisted: usize = offcuts.iter().skip(LISTED_OFFCUTS).map(|alike| alike.len()).sum();
    html! {
        @if !tree.cuts.is_empty() {
            h3 { "Cuts " small {
                "Measure a rip (↔) from the panel's lower edge and a crosscut (↕) from its left edge. "
                "The kerf lies beyond the mark."
            } }
            ol.cuts.scroll {
                @for cut in &tree.cuts {
                    @let from = cut.panel.position[cut.axis.min(1)];
                    li {
                        b { (if cut.axis == 0 { "Cross " } else { "Rip " }) (ruler.length(cut.at.saturating_sub(from))) }
                        " of " (ruler.size(&cut.panel.size))
                    }
                }
            }
        }
        @if !offcuts.is_empty() {
            h3 { "Offcuts" }
            ul.offcuts {
                @for alike in offcuts.iter().take(LISTED_OFFCUTS) {
                    li { (ruler.size(&alike[0])) @if alike.len() > 1 { " (" (alike.len()) " alike)" } }
                }
                @if unlisted > 0 { li { "and " (unlisted) " smaller" } }
            }
        }
    }
}
