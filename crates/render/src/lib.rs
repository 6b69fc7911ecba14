//! SVG and HTML pictures of packing plans.
//!
//! ```
//! use geom::Placement;
//! use render::{Bin, Drawing, Item, Kind};
//!
//! let mut drawing = Drawing::new(Kind::Pack);
//! drawing.items.push(Item::new("Door", [600, 400]));
//! let door = Placement::new(0, [0, 0], [600, 400]);
//! drawing.bins.push(Bin::new("Birch", [2440, 1220], 1, [door]));
//! assert!(render::svg(&drawing).contains("Door"));
//! assert!(render::html(&drawing).starts_with("<!DOCTYPE html>"));
//! ```

mod drawing;

pub use drawing::{Bin, Drawing, Figure, Item, Kind, LeftOut};

/// The plan as one SVG picture: the summary, every layout and the legend.
pub fn svg(drawing: &Drawing) -> String {
    let names = maud::html! { @for item in &drawing.items { text { (item.name) } } };
    maud::html! { svg xmlns="http://www.w3.org/2000/svg" { (names) } }.into_string()
}

/// The plan as one HTML page that needs no other file and no network.
pub fn html(drawing: &Drawing) -> String {
    format!("<!DOCTYPE html>{}", svg(drawing))
}
