//! What a drawing is made of.

use model::plan::Area;

pub(super) struct Entity {
    pub layer: Layer,
    pub shape: Shape,
}

pub(super) enum Shape {
    Outline(Area),
    Text { text: String, centre: [f64; 2], height: f64, is_turned: bool },
}

#[derive(Clone, Copy)]
pub(super) enum Layer {
    Sheet,
    Parts,
    Names,
    Blocked,
    Notes,
}

impl Layer {
    pub const ALL: [Self; 5] = [Self::Sheet, Self::Parts, Self::Names, Self::Blocked, Self::Notes];

    pub fn name(self) -> &'static str {
        match self {
            Self::Sheet => "SHEET",
            Self::Parts => "PARTS",
            Self::Names => "NAMES",
            Self::Blocked => "BLOCKED",
            Self::Notes => "NOTES",
        }
    }

    /// The layer's colour in AutoCAD's index. Each is different, since laser software tells
    /// operations apart by colour.
    pub fn colour(self) -> u8 {
        match self {
            Self::Parts => 1,   // red
            Self::Notes => 3,   // green
            Self::Names => 5,   // blue
            Self::Blocked => 6, // magenta
            Self::Sheet => 8,   // grey
        }
    }
}
