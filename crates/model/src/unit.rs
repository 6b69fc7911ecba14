//! The units in which a job is stated.

use serde_with::{DeserializeFromStr, SerializeDisplay};
use strum::{Display, EnumString, VariantNames};

use crate::syntax::none_of;
use crate::{Error, Number};

/// The unit of a job's and its plan's lengths. Weights are always kilograms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[derive(Display, EnumString, VariantNames, SerializeDisplay, DeserializeFromStr)]
#[strum(ascii_case_insensitive, parse_err_ty = Error, parse_err_fn = none_of::<Self>)]
pub enum Unit {
    /// Millimetres.
    #[default]
    #[strum(serialize = "mm")]
    Millimetre,
    /// Centimetres.
    #[strum(serialize = "cm")]
    Centimetre,
    /// Metres.
    #[strum(serialize = "m")]
    Metre,
    /// Inches.
    #[strum(serialize = "in")]
    Inch,
}

impl Unit {
    /// Its length in millimetres.
    pub fn millimetres(self) -> Number {
        match self {
            Self::Millimetre => Number::ONE,
            Self::Centimetre => 10.into(),
            Self::Metre => 1000.into(),
            Self::Inch => Number::ratio(254, 10),
        }
    }

    /// A `length` of this unit, in the unit `to`. `None` if it would have too many digits.
    #[doc(hidden)]
    pub fn convert(self, length: Number, to: Self) -> Option<Number> {
        length.times(self.millimetres().over(to.millimetres())?)
    }
}
