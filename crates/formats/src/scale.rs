//! The units that users write.

use model::{Number, Unit};

use crate::words::{Concept, Sense, senses};

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Length,
    Weight,
    Area,
    Volume,
    Money,
    Count,
}

/// A unit, with its size in millimetres, kilograms, square metres or cubic metres.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scale {
    pub concept: Concept,
    pub symbol: &'static str,
    pub dimension: Dimension,
    numerator: u64,
    denominator: u64,
}

const fn scale(concept: Concept, symbol: &'static str, dimension: Dimension) -> Scale {
    Scale { concept, symbol, dimension, numerator: 1, denominator: 1 }
}

const SCALES: [Scale; 20] = {
    use Concept as C;
    use Dimension::*;
    [
        Scale::MILLIMETRE,
        scale(C::Centimetre, "cm", Length).sized(10, 1),
        scale(C::Decimetre, "dm", Length).sized(100, 1),
        scale(C::Metre, "m", Length).sized(1000, 1),
        scale(C::Inch, "in", Length).sized(254, 10),
        scale(C::Foot, "ft", Length).sized(3048, 10),
        Scale::KILOGRAM,
        scale(C::Gram, "g", Weight).sized(1, 1000),
        scale(C::Tonne, "t", Weight).sized(1000, 1),
        scale(C::ShortTon, "short tons", Weight).sized(90_718_474, 100_000),
        scale(C::LongTon, "long tons", Weight).sized(10_160_469_088, 10_000_000),
        scale(C::Pound, "lb", Weight).sized(45_359_237, 100_000_000),
        scale(C::Ounce, "oz", Weight).sized(45_359_237, 1_600_000_000),
        scale(C::CubicMetre, "m3", Volume),
        scale(C::Litre, "l", Volume).sized(1, 1000),
        scale(C::CubicCentimetre, "cm3", Volume).sized(1, 1_000_000),
        scale(C::CubicFoot, "ft3", Volume).sized(28_316_846_592, 1_000_000_000_000),
        scale(C::CubicInch, "in3", Volume).sized(16_387_064, 1_000_000_000_000),
        scale(C::SquareMetre, "m2", Area),
        scale(C::SquareFoot, "ft2", Area).sized(9_290_304, 100_000_000),
    ]
};

/// Whether `text` names a unit of length.
pub(crate) fn is_length_unit(text: &str) -> bool {
    Scale::named(text, Dimension::Length).is_some()
}

impl Scale {
    pub const MILLIMETRE: Self = scale(Concept::Millimetre, "mm", Dimension::Length);
    pub const KILOGRAM: Self = scale(Concept::Kilogram, "kg", Dimension::Weight);

    const fn sized(self, numerator: u64, denominator: u64) -> Self {
        Self { numerator, denominator, ..self }
    }

    pub fn of(unit: Unit) -> Self {
        let is_it = |scale: &Self| scale.size() == unit.millimetres();
        Self::all(Dimension::Length).find(is_it).unwrap_or(Self::MILLIMETRE)
    }

    /// The units of a dimension, the one of size 1 first.
    pub fn all(dimension: Dimension) -> impl Iterator<Item = Self> {
        SCALES.iter().copied().filter(move |scale| scale.dimension == dimension)
    }

    /// The units that a `sense` has.
    pub fn within(sense: Sense) -> impl Iterator<Item = Self> {
        SCALES.iter().copied().filter(move |scale| sense.has(scale.concept))
    }

    /// The units that `text` may name, in any language.
    pub fn spelled(text: &str) -> impl Iterator<Item = Self> + use<> {
        let text = match text {
            "\"" | "''" | "″" | "”" => "in",
            "'" => "ft",
            text => text,
        };
        senses(text).iter().flat_map(|&sense| Self::within(sense))
    }

    /// The unit of this `dimension` that `text` names.
    pub fn named(text: &str, dimension: Dimension) -> Option<Self> {
        let by_symbol = Self::all(dimension).find(|scale| scale.symbol == text);
        by_symbol.or_else(|| Self::spelled(text).find(|scale| scale.dimension == dimension))
    }

    fn size(self) -> Number {
        Number::ratio(self.numerator.into(), self.denominator.into())
    }

    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    pub fn is_imperial(self) -> bool {
        matches!(self.concept, Concept::Inch | Concept::Foot | Concept::Pound | Concept::Ounce)
    }

    /// `number` of this unit, in the unit `to`.
    pub fn convert(self, number: Number, to: Self) -> Option<Number> {
        if self.concept == to.concept {
            return Some(number);
        }
        let product = |a: u64, b: u64| u128::from(a) * u128::from(b);
        let (above, below) =
            (product(self.numerator, to.denominator), product(self.denominator, to.numerator));
        number.times(Number::ratio(above, below))
    }
}
