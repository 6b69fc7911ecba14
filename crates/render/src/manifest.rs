//! The sheet that a crew fills in for one container, pallet or parcel: its number, its fields, and its
//! list to tick.

use maud::{Markup, PreEscaped, html};

use crate::layout::{Layout, tally};
use crate::scene::Scene;
use crate::tables::{self, deferred};
use crate::words::kilograms;
use crate::{Carrier, steps, text};

/// In a plan of more bins, the copies of a layout share one sheet.
const MOST_SHEETS: u64 = 100;
/// The most of a title, in ems, above a bin's heading.
const TITLE_EMS: f64 = 90.0;

/// Some bins that have pages of their own: the number of the first, and how many.
#[derive(Clone, Copy)]
struct Bins(u64, u64);

impl Bins {
    fn of(layout: &Layout) -> Self {
        Self(layout.first, layout.bin.copies)
    }

    /// Each copy of a layout, if there are several and each gets a sheet.
    fn copies(scene: &Scene, layout: &Layout) -> impl Iterator<Item = Self> + use<> {
        let Self(first, copies) = Self::of(layout);
        let have_sheets = scene.has_steps() && copies > 1 && scene.bins <= MOST_SHEETS;
        (0..if have_sheets { copies } else { 0 }).map(move |copy| Self(first + copy, 1))
    }

    /// "Container 2 of 3".
    fn name(self, scene: &Scene) -> String {
        format!("{} of {}", scene.words.bins(self.0, self.1), scene.bins)
    }

    /// What CSS calls their pages.
    fn page(self, scene: &Scene) -> String {
        format!("{}bins-{}-{}", scene.prefix, self.0, self.1)
    }
}

/// The style that prints a layout on the pages that bear its number.
pub fn page_of(scene: &Scene, layout: &Layout) -> Option<String> {
    (!layout.is_flat()).then(|| format!("page:{}", Bins::of(layout).page(scene)))
}

/// The rules that put those numbers at the head of the pages.
pub fn page_heads(scene: &Scene) -> PreEscaped<String> {
    let solid = scene.layouts.iter().filter(|layout| !layout.is_flat());
    let all = solid.flat_map(|layout| Bins::copies(scene, layout).chain([Bins::of(layout)]));
    let rule = |bins: Bins| {
        let (page, name) = (bins.page(scene), text::css_string(&bins.name(scene)));
        format!("@page {page} {{ @top-right {{ content: {name} }} }}")
    };
    PreEscaped(all.map(rule).collect())
}

fn has_own_sheets(scene: &Scene, layout: &Layout) -> bool {
    Bins::copies(scene, layout).next().is_some()
}

/// What stands above the picture of layout `number`.
pub fn head(scene: &Scene, number: usize) -> Markup {
    let layout = &scene.layouts[number];
    head_of(scene, number, Bins::of(layout), scene.has_steps() && !has_own_sheets(scene, layout))
}

fn head_of(scene: &Scene, number: usize, bins: Bins, has_fields: bool) -> Markup {
    let layout = &scene.layouts[number];
    // The summary is then right above, with the title and the notices.
    let is_alone = scene.has_one_sheet();
    html! {
        @if !is_alone { p.job.on-paper { (text::shorten(scene.title(), TITLE_EMS)) } }
        (tables::heading(scene, number, &bins.name(scene), bins.1))
        (tables::figures("figures", &scene.figures(layout)))
        @if has_fields {
            (fields(scene, layout, bins))
        } @else if scene.has_steps() {
            p.on-paper { "All are built alike. Each has its own sheet to fill in, after the steps." }
        }
        @if !is_alone { (tables::notices(&layout.bin.notices)) }
    }
}

fn fields(scene: &Scene, layout: &Layout, Bins(_, copies): Bins) -> Markup {
    let (identity, signature): (&[_], _) = match scene.drawing.carrier {
        _ if scene.is_picked => (&["Pallet label"], "Picked by"),
        Carrier::Truck => (&["Vehicle or trailer no.", "Seal no."], "Loaded by"),
        _ => (&["Container no.", "Seal no."], "Loaded by"),
    };
    html! {
        ul.fields.on-paper {
            @if copies > 1 { li { "Which of " (layout.numbers()) "? Copy this sheet for each" } }
            @for field in identity { li { (field) } }
            @if layout.bin.gross_weight.is_none() { li { "Gross weight" } }
            li { "Date" }
            li { (signature) }
        }
    }
}

/// The list of a layout. On paper it is left to the sheets of its copies, if they have their own.
pub fn list(scene: &Scene, layout: &Layout, folded: bool) -> Markup {
    html! {
        @if scene.has_steps() || scene.deck(layout).is_none() {
            details.manifest.on-screen[has_own_sheets(scene, layout)] open[!folded] {
                summary { (list_name(scene)) }
                (deferred(folded, table(scene, layout)))
            }
        }
    }
}

/// A printed sheet for each copy of layout `number`.
pub fn of_copies(scene: &Scene, number: usize) -> Markup {
    let layout = &scene.layouts[number];
    html! {
        @for copy in Bins::copies(scene, layout) {
            article.on-paper style={ "page:" (copy.page(scene)) } {
                (head_of(scene, number, copy, true))
                h3 { (list_name(scene)) " " small { "The steps are under " (scene.heading(layout)) "." } }
                (deferred(true, table(scene, layout)))
            }
        }
    }
}

fn list_name(scene: &Scene) -> &'static str {
    if scene.is_picked { "Pick list, in building order" } else { "Packing list" }
}

fn table(scene: &Scene, layout: &Layout) -> Markup {
    let (weight, stops) = (scene.weight(&layout.pieces), scene.stops(layout));
    let row = |item, count, step| row(scene, item, count, step, weight.is_some());
    let rows = |pieces| html! { @for (item, count) in tally(pieces) { (row(item, count, None)) } };
    html! {
        table.goods {
            thead { tr {
                th { "Done" } @if scene.is_picked { th { "Step" } }
                th.number { "Count" } th colspan="2" { "Goods" } th.number { "Size, " (scene.ruler.unit) }
                @if weight.is_some() { th.number { "Each" } th.number { "Weight" } }
            } }
            tbody {
                @if scene.is_picked {
                    @for (step, number) in steps::steps(scene, layout).into_iter().zip(1..) {
                        @for pick in layout.pieces[step].chunk_by(|a, b| a.item == b.item) {
                            (row(pick[0].item, pick.len() as u64, Some(number)))
                        }
                    }
                } @else if stops.is_empty() {
                    (rows(&layout.pieces))
                } @else {
                    @for stop in &stops {
                        tr.stop { td colspan="7" { (tables::stop(scene, stop)) } }
                        (rows(stop.pieces))
                    }
                }
                tr.total {
                    td colspan=(1 + u8::from(scene.is_picked)) { "In all" }
                    td.number { (layout.pieces.len()) } td colspan="3" {}
                    @if let Some(weight) = weight { td.number colspan="2" { (scene.ruler.weight(weight)) } }
                }
            }
        }
    }
}

fn row(scene: &Scene, number: usize, count: u64, step: Option<usize>, weighed: bool) -> Markup {
    let item = scene.item(number);
    let weight = item.weight.unwrap_or(0.0);
    html! {
        tr {
            td { i.tick {} } @if let Some(step) = step { td { (step) } }
            td.number { b { (count) } }
            td { (tables::swatch(scene, number)) }
            td.name {
                b { bdi { (scene.name(number)) } }
                @for note in &item.notes { " · " (note) }
                (tables::references(scene, number))
            }
            td.number { (scene.ruler.size(&item.size)) }
            @if weighed { td.number { (kilograms(weight)) } td.number { (kilograms(weight * count as f64)) } }
        }
    }
}
