//! SVG and HTML pictures of packing plans.
//!
//! ```
//! use render::geom::Placement;
//! use render::{Bin, Drawing, Item, Kind};
//!
//! let mut drawing = Drawing::new(Kind::Pack);
//! drawing.items.push(Item::new("Door", [600, 400]));
//! let door = Placement::new(0, [0, 0], [600, 400]);
//! drawing.bins.push(Bin::new("Birch", [2440, 1220], 1, [door]));
//! assert!(render::svg(&drawing).contains("Door"));
//! assert!(render::html(&drawing).starts_with("<!DOCTYPE html>"));
//! ```
//!
//! Any name is safe: it stays text in both outputs. A drawing is not checked for validity.

mod bars;
mod bench;
mod canvas;
mod cases;
mod cautions;
mod crew;
mod cut_list;
mod depth;
mod drawing;
mod edging;
mod flat;
mod floor;
mod guide;
mod label;
mod layout;
mod manifest;
mod page;
mod palette;
mod parts;
mod pattern;
mod poster;
mod saw;
mod scene;
mod shapes;
mod signs;
mod slips;
mod solid;
mod steps;
mod stickers;
mod tables;
mod text;
mod top_view;
mod viewer;
mod words;

pub use bench::{Band, Keeper, QuoteLine, Trim};
pub use crew::{Axles, Bed, Cargo, Carrier, Dunnage, Hazard, HazardKind, Notice};
pub use drawing::{Bin, Drawing, Figure, Item, Kind, LeftOut};

// The crates whose types appear above, so that this one is enough to depend on.
pub use geom;

/// What the planner shares with the pictures. It is no part of the promised interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::drawing::flatten;
    pub use crate::slips::slips;
    pub use crate::words::{
        FROM_THE_RACK, Noun, Ruler, Words, counted, decimal, hazard, kilograms, on_axle, percent,
        span,
    };
}

/// The plan as one SVG picture: the summary, every layout and the legend.
pub fn svg(drawing: &Drawing) -> String {
    draw(drawing, poster::poster)
}

/// The plan as one HTML page that needs no other file and no network.
pub fn html(drawing: &Drawing) -> String {
    draw(drawing, |scenes| page::page(scenes).into_string())
}

/// Hands `output` the scene of the drawing and of each that follows it.
fn draw(drawing: &Drawing, output: impl Fn(&[scene::Scene]) -> String) -> String {
    let levels = std::iter::successors(Some(drawing), |level| level.following.as_deref());
    let levels: Vec<_> = levels.map(cases::by_orientation).collect();
    let mut scenes = Vec::new();
    for level in &levels {
        scenes.push(scene::Scene::new(level, scenes.last()));
    }
    text::scrub(output(&scenes))
}
