//! What the people at the saw and the edge bander are told, as plain data.

use geom::Cuboid;

/// What a sheet or bar loses at its edges: for the length and then the width, at the start and at the end.
pub type Trim = [[u32; 2]; 2];

/// A kind of edge band.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Band {
    /// Such as "ABS white 0.8 mm".
    pub name: String,
    /// How much of it the plan takes, with the unit.
    pub length: String,
}

impl Band {
    /// So much `length` of the band with this `name`.
    pub fn new(name: impl Into<String>, length: impl Into<String>) -> Self {
        Self { name: name.into(), length: length.into() }
    }
}

/// An offcut worth keeping.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Keeper {
    /// Where it lies.
    pub region: Cuboid,
    /// Its name in the rack. One without a name gets no label.
    pub name: String,
}

/// A line of the quote. Each field is ready to print, and may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuoteLine {
    /// Such as "To buy". Lines of one topic follow each other.
    pub topic: String,
    /// How many or how much.
    pub quantity: String,
    /// Of what.
    pub goods: String,
    /// The price of one, or of a metre.
    pub price: String,
    /// The price of all.
    pub amount: String,
}
