//! What holds for a whole job.

use super::goal::Goal;

/// How much of a box's base must rest on the floor or on other boxes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// All of it.
    #[default]
    Full,
    /// At least this percentage (0 to 100), with the box's centre over its support.
    Percent(u8),
    /// None: gaps are left to dunnage.
    None,
}

/// How a load is built by hand, which decides its [hazards](crate::hazards).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Handling {
    /// The widest gap across which a box is steadied by its neighbour, or is of one group with it.
    pub near: u32,
    /// How far behind the face of the load a box can still be put; any distance by default.
    pub reach: Option<u32>,
    /// Whether the load is built on an open deck: from all sides and from the deck up, with no
    /// walls, no door and no limit to the reach.
    pub on_pallet: bool,
}

impl Handling {
    /// Loading through a door. `near` is 50 mm in the instance's steps, rounded down.
    pub const fn new(near: u32) -> Self {
        Self { near, reach: None, on_pallet: false }
    }

    /// Sets how far behind the face of the load a box can still be put, commonly 1000 mm.
    pub const fn reach(self, reach: u32) -> Self {
        Self { reach: Some(reach), ..self }
    }

    /// Builds the load on an open deck.
    pub const fn on_pallet(self) -> Self {
        Self { on_pallet: true, ..self }
    }
}

/// All of an instance but its items and stock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub support: Support,
    pub goal: Goal,
    pub balance: Option<u8>,
    pub handling: Option<Handling>,
    pub careful: bool,
    pub spacing: u32,
}
