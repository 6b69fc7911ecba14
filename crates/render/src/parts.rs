//! Flat parts and lengths in a table, with their sizes, bands and references.

use std::collections::BTreeMap;

use maud::{Markup, html};

use crate::edging::{self, EDGES};
use crate::layout::in_all;
use crate::scene::Scene;
use crate::{tables, text};

/// What a line of a printed table holds of names and remarks, in ems.
const LINE_EMS: f64 = 22.0;
/// What the finished sizes take of that, and the bands.
const COLUMN_EMS: f64 = 5.5;

/// How many pieces there are of each item.
pub type Contents = BTreeMap<usize, u64>;

/// What is said of an item beside its name.
fn remarks(scene: &Scene, item: usize) -> impl Iterator<Item = String> {
    scene.notes(item).into_iter().chain(scene.references(item))
}

/// Whether some of the items have a finished size, and the edges if some have a band.
fn columns(scene: &Scene, contents: &Contents) -> (bool, &'static [&'static str]) {
    let is_finished = contents.keys().any(|&item| scene.item(item).finished.is_some());
    let is_banded = !edging::used(scene, contents.keys().copied()).is_empty();
    (is_finished, if is_banded { &EDGES } else { &[] })
}

/// About how many lines the table of these `contents` takes.
pub fn lines(scene: &Scene, contents: &Contents) -> usize {
    let (is_finished, edges) = columns(scene, contents);
    let room =
        LINE_EMS - COLUMN_EMS * f64::from(u8::from(is_finished) + u8::from(!edges.is_empty()));
    let lines = |&item: &usize| {
        let remarks: f64 = remarks(scene, item).map(|text| 0.85 * text::width(&text) + 1.0).sum();
        ((text::width(&scene.item(item).name) + remarks) / room).ceil() as usize
    };
    1 + contents.keys().map(lines).sum::<usize>()
}

/// A row for each item, under this `heading`. It has the columns that its items need.
pub fn table(scene: &Scene, heading: &str, contents: &Contents) -> Markup {
    let (ruler, (is_finished, edges)) = (&scene.ruler, columns(scene, contents));
    html! {
        table.parts {
            thead { tr {
                th.name colspan="3" { bdi { (heading) } }
                @if is_finished { th { "Sawn" } th { "Finished" } } @else { th { "Size" } }
                @for edge in edges { th.edge { (edge) } }
            } }
            tbody {
                @for (&item, count) in contents {
                    @let given = scene.item(item);
                    tr {
                        td.number { (count) " ×" }
                        td { (tables::swatch(scene, item)) }
                        td.name {
                            bdi { (given.name) } " "
                            small {
                                @for (at, remark) in remarks(scene, item).enumerate() {
                                    @if at > 0 { " · " }
                                    span dir="auto" { (remark) }
                                }
                            }
                        }
                        td { b { (ruler.size(&given.size)) } }
                        @if is_finished { td { @if let Some(size) = given.finished { (ruler.size(&size)) } } }
                        @for band in &scene.bands_of(item)[..edges.len()] {
                            td.edge { @if let Some(band) = band { (band + 1) } @else { "–" } }
                        }
                    }
                }
            }
        }
    }
}

/// All parts of the plan by material.
pub fn all(scene: &Scene) -> Markup {
    let mut materials = BTreeMap::<_, Vec<_>>::new();
    for layout in &scene.layouts {
        materials.entry(layout.bin.material.as_deref()).or_default().push(layout);
    }
    html! {
        div.lists {
            @for (material, layouts) in materials {
                (table(scene, material.unwrap_or(scene.words.piece.many), &in_all(layouts)))
            }
        }
    }
}
