//! What a word can stand for, in any language.

use std::ops::BitOr;

/// A word file spells these in snake case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "snake_case")]
#[rustfmt::skip]
pub(crate) enum Concept {
    // What a column is about.
    Length, Width, Height, Depth, Thickness, Size, Section, Weight, Volume, Area, Count,
    /// A serial number, or a count of something plural.
    Number,
    Value, Cost, Rotate, Grain, Material, Decor, Type, Vertical, Upright, Stack, Fragile, Load,
    Stop, Together, Apart, Door, Enabled, Unit,
    Tare, Layers,
    /// That the grain runs on from one part to the next.
    Match,
    /// That a piece must stand on the floor.
    Floor,
    /// The weight on one metre of a length.
    LineLoad,
    /// How far an axle is from the front wall.
    Distance,
    /// The pieces in one carton.
    Pack,
    /// The kind of package, or the pieces in one.
    Packing,
    Remark, Axle, X, Y, Z, Trim,
    /// The order in which parts must come off the saw.
    Sequence,
    /// It cannot change a plan.
    Harmless,
    /// What a piece may have several of, such as holes or photos. Their count is not the piece's.
    Feature,
    /// It could change a plan, but no rule expresses it.
    Matters,

    // What names a row, the best first.
    Name, Description, Goods, Piece, Pieces, Code, Stock,

    // What goods travel in. A carton is of cardboard, and a crate is anything else with a base.
    Carton, Package, Pallet, Crate, Plural,

    // What qualifies those.
    Per, Slash, Total, Gross, Net, Raw, Finished, Max, Top, Not, Inner, Outer, Front, Rear, From, To,
    Money,
    /// Stands before a unit.
    In,
    /// Says nothing beside a count.
    Ordered,
    /// Says nothing.
    Filler,
    /// A side of a cabinet, which says nothing in a header but may name a part.
    Place,
    /// Yields to any other word for the same thing.
    Weak,
    /// Means this only with other evidence.
    Doubtful,

    // What cells say. `Along`, `Across`, `Standing` and `Lying` are directions of grain.
    Yes, No, Free, Unlimited, Along, Across, Standing, Lying, Ditto,
    /// Under `stackable`, that a piece carries only its own kind.
    OwnKind,
    SheetGoods, Timber, Edging, Hardware, Veneer,
    /// The name of a worksheet that lists stock.
    Store,
    /// A word in the name of a sheet material. A weak one, such as `oak`, is also in names of furniture.
    Board,
    /// The shape of a bar's section.
    Shape,
    /// Short for a kind of package that stands on its base. In a header it means nothing.
    Base,
    /// Several pieces that are counted as one, such as a pair.
    Lot,
    /// In a remark, a way of handling that no rule expresses.
    Care,

    // Units.
    Millimetre, Centimetre, Decimetre, Metre, Inch, Foot,
    Kilogram, Gram, Tonne, ShortTon, LongTon, Pound, Ounce,
    CubicMetre, CubicCentimetre, Litre, CubicFoot, CubicInch, SquareMetre, SquareFoot,
}

/// Concepts that hold together: one sense of a phrase, or of a whole header.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sense(u128);

impl Sense {
    pub const fn of(concepts: &[Concept]) -> Self {
        let (mut bits, mut at) = (0, 0);
        while at < concepts.len() {
            bits |= 1 << concepts[at] as u32;
            at += 1;
        }
        Self(bits)
    }

    pub fn has(self, concept: Concept) -> bool {
        self.0 >> concept as u32 & 1 == 1
    }

    pub fn has_any(self, concepts: &[Concept]) -> bool {
        self.0 & Self::of(concepts).0 != 0
    }

    pub fn without(self, concepts: &[Concept]) -> Self {
        Self(self.0 & !Self::of(concepts).0)
    }

    /// Whether it has nothing but some of these `concepts`.
    pub fn is_within(self, concepts: &[Concept]) -> bool {
        self.without(concepts).0 == 0
    }
}

impl BitOr for Sense {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
