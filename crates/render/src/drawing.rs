//! What a picture shows, as plain data. Lengths are integer steps; weights are kilograms.

use geom::{CutTree, Placement, Rect};

/// The job that a plan is for. It sets the words and the kind of picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Boxes in containers, with the door at the far end of the length.
    Load,
    /// Cases on pallets. A bin without a height is one flat layer.
    Pallet,
    /// Parts sawn from sheets.
    Cut,
    /// Rectangles placed freely in bins.
    Pack,
}

/// A whole plan. Make one with [`Drawing::new`] and fill in its fields.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The job.
    pub kind: Kind,
    /// The heading. If it is empty, the kind gives one, such as "Loading plan".
    pub title: String,
    /// The name of the unit of length; `mm` at first. Lengths in `in` are written with fractions.
    pub unit: String,
    /// How many integer steps make one unit; 1 at first.
    pub steps_per_unit: f64,
    /// The figures on top of the page.
    pub summary: Vec<Figure>,
    /// What the plan leaves out.
    pub left_out: Vec<LeftOut>,
    /// The kinds of item, which placements refer to by number.
    pub items: Vec<Item>,
    /// The layouts.
    pub bins: Vec<Bin>,
}

impl Drawing {
    /// An empty plan in whole millimetres.
    pub fn new(kind: Kind) -> Self {
        Self {
            kind,
            title: String::new(),
            unit: "mm".into(),
            steps_per_unit: 1.0,
            summary: Vec::new(),
            left_out: Vec::new(),
            items: Vec::new(),
            bins: Vec::new(),
        }
    }
}

/// A labelled figure, ready to print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Figure {
    /// What it measures, such as "Volume used".
    pub label: String,
    /// The value with its unit, such as "93.1 %".
    pub value: String,
}

impl Figure {
    /// A figure with this label and value.
    pub fn new(label: impl Into<String>, value: impl Into<String>) -> Self {
        Self { label: label.into(), value: value.into() }
    }
}

/// Pieces of one item that are not in the plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LeftOut {
    /// The item's name.
    pub name: String,
    /// How many pieces.
    pub quantity: u64,
    /// Why.
    pub reason: String,
}

impl LeftOut {
    /// `quantity` pieces of the item called `name`, left out for `reason`.
    pub fn new(name: impl Into<String>, quantity: u64, reason: impl Into<String>) -> Self {
        Self { name: name.into(), quantity, reason: reason.into() }
    }
}

/// A kind of box, case or part.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// Its name. Any text is safe.
    pub name: String,
    /// Length, width and height as given, before any turn. A flat item's height is 0.
    pub size: [u32; 3],
    /// The weight of one piece.
    pub weight: Option<f64>,
    /// Whether its grain must run along the sheet's length.
    pub grain: bool,
    /// The delivery stop.
    pub stop: Option<u32>,
    /// Handling notes for the legend, such as "this side up".
    pub notes: Vec<String>,
}

impl Item {
    /// An item with two sides or three.
    pub fn new<const N: usize>(name: impl Into<String>, size: [u32; N]) -> Self {
        let (name, size) = (name.into(), solid(size));
        Self { name, size, weight: None, grain: false, stop: None, notes: Vec::new() }
    }
}

/// The layout of one or more identical containers, pallets, sheets or bins.
///
/// The pictures state its size, its number of pieces and the share filled. A pallet's layers are
/// read from the heights of its cases.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Bin {
    /// The name of the stock; may be empty.
    pub stock: String,
    /// The room for pieces, a pallet's overhang included. A flat bin's height is 0.
    pub size: [u32; 3],
    /// How many bins have this layout.
    pub copies: u64,
    /// The pieces in loading or cutting order. Those of an unknown item are not drawn.
    pub placements: Vec<Placement<3>>,
    /// The sheet's material.
    pub material: Option<String>,
    /// The weight of the load.
    pub weight: Option<f64>,
    /// The most that the load may weigh.
    pub max_weight: Option<f64>,
    /// The load's centre of gravity, in steps.
    pub centre_of_gravity: Option<[f64; 3]>,
    /// How far the load reaches from the front wall.
    pub length_used: Option<u32>,
    /// The saw cuts and offcuts.
    pub cuts: Option<CutTree>,
    /// What is trimmed off each edge of the sheet.
    pub trim: u32,
    /// A pallet's deck within `size`; the rest is overhang. By default the deck is the whole base.
    pub deck: Option<Rect>,
    /// More figures to show with this layout.
    pub figures: Vec<Figure>,
}

impl Bin {
    /// `copies` bins, flat or solid, with these placements.
    pub fn new<const N: usize>(
        stock: impl Into<String>,
        size: [u32; N],
        copies: u64,
        placements: impl IntoIterator<Item = Placement<N>>,
    ) -> Self {
        let lift = |p: Placement<N>| Placement::new(p.item, solid(p.position), solid(p.size));
        Self {
            stock: stock.into(),
            size: solid(size),
            copies,
            placements: placements.into_iter().map(lift).collect(),
            material: None,
            weight: None,
            max_weight: None,
            centre_of_gravity: None,
            length_used: None,
            cuts: None,
            trim: 0,
            deck: None,
            figures: Vec::new(),
        }
    }
}

fn solid<const N: usize>(sides: [u32; N]) -> [u32; 3] {
    std::array::from_fn(|axis| sides.get(axis).copied().unwrap_or(0))
}
