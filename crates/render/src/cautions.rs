//! The lists of what a crew must heed in one load: axle loads, hazards and dunnage.

use std::collections::BTreeMap;

use maud::{Markup, html};

use crate::layout::Layout;
use crate::scene::Scene;
use crate::words::{kilograms, on_axle, spans};
use crate::{Axles, Dunnage, floor, tables, words};

/// A list of up to this many rows starts unfolded.
const SHORT_LIST: usize = 12;

pub fn cautions(scene: &Scene, layout: &Layout) -> Markup {
    html! {
        @if let Some(picture) = floor::picture(scene, layout, 1000.0) {
            div.floor-plan {
                h3 { "From above" }
                (tables::enlarge())
                figure.flat { (picture.inline("The load from above")) }
            }
        }
        @if let Some(axles) = &layout.bin.axles { (axle_table(axles)) }
        @if !layout.hazards.is_empty() { (hazards(scene, layout)) }
        @if !layout.bin.dunnage.is_empty() { (dunnage(&layout.bin.dunnage)) }
    }
}

/// The moments of a trip, each with what the axles then carry.
pub fn axle_loads(axles: &Axles) -> impl Iterator<Item = (String, [f64; 2])> {
    let after =
        axles.after_stops.iter().map(|(stop, loads)| (format!("After stop {stop}"), *loads));
    [("Loaded".into(), axles.loads)].into_iter().chain(after)
}

/// What an axle carries, and what is wrong with that.
pub fn axle_load(load: f64, limit: f64) -> (String, Option<&'static str>) {
    (on_axle(load), (load.round() > limit.ceil()).then_some("over the limit"))
}

fn axle_table(axles: &Axles) -> Markup {
    html! {
        table.axles {
            thead { tr { th { "Cargo on the axles" } th.number { "Front" } th.number { "Rear" } } }
            tbody {
                tr { td { "Limit" } @for limit in axles.limits { td.number { (kilograms(limit)) } } }
                @for (moment, loads) in axle_loads(axles) {
                    tr {
                        td { (moment) }
                        @for (load, limit) in loads.into_iter().zip(axles.limits) {
                            @let (load, fault) = axle_load(load, limit);
                            td.number { @if let Some(fault) = fault { em { (fault) } " " } b { (load) } }
                        }
                    }
                }
            }
        }
    }
}

/// A row for the boxes of each item that share a hazard. The 3D view reads them from these rows.
fn hazards(scene: &Scene, layout: &Layout) -> Markup {
    let mut rows: BTreeMap<_, Vec<u64>> = BTreeMap::new();
    for (piece, number) in layout.pieces.iter().zip(1..) {
        if let kinds @ [_, ..] = layout.hazards_of(piece) {
            rows.entry((kinds, piece.item)).or_default().push(number);
        }
    }
    let count = scene.words.piece.counted(layout.hazards.len() as u64);
    html! {
        details.cautions open[rows.len() <= SHORT_LIST] {
            summary { (tables::hazard_sign()) " " (count) " at risk" }
            ul.scroll {
                @for ((kinds, item), numbers) in rows {
                    @let kinds: Vec<_> = kinds.iter().map(|&kind| words::hazard(kind)).collect();
                    @let turns = scene.words.turn.of(numbers.len() as u64).to_lowercase();
                    li data-numbers=(format!("{numbers:?}")) {
                        (tables::swatch(scene, item))
                        span {
                            (numbers.len()) " × " bdi { (scene.caption(item)) } " " em { (kinds.join(", ")) }
                            " " small { (turns) " " (spans(&numbers).join(", ")) }
                        }
                    }
                }
            }
        }
    }
}

fn dunnage(rows: &[Dunnage]) -> Markup {
    html! {
        table.dunnage-list {
            caption {
                b { "Dunnage " }
                small {
                    "By the CTU Code, a row keeps at most 150 mm of gaps. An area is that of the cargo to hold. "
                    "Left and right are seen from the door."
                }
            }
            thead { tr { th { "Done" } th { "No." } th { "Where" } th { "Gap" } th { "What to do" } } }
            tbody {
                @for (at, row) in rows.iter().enumerate() {
                    tr { td { i.tick {} } td { b { (at + 1) } } @for cell in &row.words { td { (cell) } } }
                }
            }
        }
    }
}
