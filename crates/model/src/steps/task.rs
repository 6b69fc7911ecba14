//! What the solvers take and give.

use geom::Packing;

/// A job's instance, by the crate that solves it.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "a program holds one or two")]
pub enum Task {
    /// Boxes into containers, a carton or mixed pallets.
    Load(problems_container::Instance),
    /// Parts from sheets or a roll.
    Cut(problems_guillotine::Instance),
    /// Rectangles into bins, a roll or one rectangle.
    Pack(problems_binpack::Instance),
    /// Identical cases onto a pallet.
    Pallet(problems_pallet::Instance),
    /// Pieces from bars.
    Bars(problems_bars::Instance),
}

/// A solver's answer to a [`Task`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Solution {
    /// A packing of bars.
    Line(Packing<1>),
    /// A packing of rectangles.
    Flat(Packing<2>),
    /// A packing of boxes.
    Solid(Packing<3>),
}

impl From<Packing<1>> for Solution {
    fn from(packing: Packing<1>) -> Self {
        Self::Line(packing)
    }
}

impl From<Packing<2>> for Solution {
    fn from(packing: Packing<2>) -> Self {
        Self::Flat(packing)
    }
}

impl From<Packing<3>> for Solution {
    fn from(packing: Packing<3>) -> Self {
        Self::Solid(packing)
    }
}
