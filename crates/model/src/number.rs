//! Exact numbers.

use std::fmt;
use std::str::FromStr;

use num_integer::gcd;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedSub};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::messages::NumberFlaw::{self, *};
use crate::{Diagnostic, Error};

/// A decimal with more significant digits than this is taken to be floating-point output.
const TYPED_DIGITS: usize = 12;
/// The relative error of a number printed with a spreadsheet's 15 digits.
const FLOAT_ERROR: f64 = 6e-15;
/// A fraction explains such output only if its terms multiply to less than this; a more complex one
/// comes as close to any number.
const SIMPLE: u128 = 10_000_000_000_000;

/// A fraction that is zero or more, in lowest terms.
///
/// It is read from a decimal (`412.75`, `1e3`) or a fraction (`16 1/4`). A decimal of more than 12
/// digits that differs from a simple fraction only by floating-point error is that fraction, so
/// `0.30000000000000004` is 3/10 and `333.333333333333` is 1000/3. In a file it is a plain number
/// wherever that reads back exactly, and otherwise a string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(Ratio<u128>);

impl Number {
    /// Zero.
    pub const ZERO: Self = Self(Ratio::new_raw(0, 1));
    #[doc(hidden)]
    pub const ONE: Self = Self(Ratio::new_raw(1, 1));

    /// `denominator` must not be zero.
    #[doc(hidden)]
    pub fn ratio(numerator: u128, denominator: u128) -> Self {
        // Most numbers are whole, and reducing those would slow the reading of a long list.
        let make = if denominator == 1 { Ratio::new_raw } else { Ratio::new };
        Self(make(numerator, denominator))
    }

    /// The nearest floating-point number.
    pub fn to_f64(self) -> f64 {
        self.times_f64(1)
    }

    /// `count` times this number, rounded once.
    pub(crate) fn times_f64(self, count: u128) -> f64 {
        count as f64 * self.numerator() as f64 / self.denominator() as f64
    }

    #[doc(hidden)]
    pub fn from_f64(value: f64) -> Result<Self, Error> {
        if value == 0.0 { Ok(Self::ZERO) } else { value.to_string().parse() }
    }

    /// The number as `1/3`, unless its nearest decimal reads back exactly.
    #[doc(hidden)]
    pub fn as_fraction(self) -> Option<String> {
        let is_decimal = Self::from_f64(self.to_f64()) == Ok(self);
        (!is_decimal).then(|| format!("{}/{}", self.numerator(), self.denominator()))
    }

    #[doc(hidden)]
    pub fn numerator(self) -> u128 {
        *self.0.numer()
    }

    #[doc(hidden)]
    pub fn denominator(self) -> u128 {
        *self.0.denom()
    }

    #[doc(hidden)]
    pub fn whole(self) -> Option<u128> {
        self.0.is_integer().then_some(self.numerator())
    }

    /// `None` on overflow.
    #[doc(hidden)]
    pub fn times(self, other: Self) -> Option<Self> {
        self.0.checked_mul(&other.0).map(Self)
    }

    /// `None` on overflow, or if `other` is zero.
    #[doc(hidden)]
    pub fn over(self, other: Self) -> Option<Self> {
        self.0.checked_div(&other.0).map(Self)
    }

    /// `None` on overflow.
    #[doc(hidden)]
    pub fn plus(self, other: Self) -> Option<Self> {
        self.0.checked_add(&other.0).map(Self)
    }

    /// `None` on overflow, or if `other` is larger.
    #[doc(hidden)]
    pub fn minus(self, other: Self) -> Option<Self> {
        self.0.checked_sub(&other.0).map(Self)
    }

    /// The largest number of which both are whole multiples. `None` on overflow.
    #[doc(hidden)]
    pub fn common_step(self, other: Self) -> Option<Self> {
        let (own, others) = (self.denominator(), other.denominator());
        let denominator = own.checked_mul(others / gcd(own, others))?;
        Some(Self(Ratio::new_raw(gcd(self.numerator(), other.numerator()), denominator)))
    }

    /// How many whole `step`s fit, and whether nothing remains. It saturates.
    pub(crate) fn steps(self, step: Self) -> (u128, bool) {
        // The quotient is left unreduced, since this is asked several times of every length.
        let above = self.numerator().checked_mul(step.denominator());
        let unreduced = above.zip(self.denominator().checked_mul(step.numerator()));
        match unreduced.or_else(|| Some(self.over(step)?.0.into_raw())) {
            Some((above, below)) if below > 0 => (above / below, above % below == 0),
            _ => ((self.to_f64() / step.to_f64()) as u128, false),
        }
    }

    /// The first convergent of the continued fraction that is within floating-point error.
    fn simple_neighbour(self) -> Option<Self> {
        let (mut rest, value) = (self.0.into_raw(), self.to_f64());
        let (mut before, mut last) = ((0u128, 1u128), (1u128, 0u128));
        while rest.1 != 0 {
            let term = rest.0 / rest.1;
            let next = |last: u128, before| term.checked_mul(last)?.checked_add(before);
            (before, last) = (last, (next(last.0, before.0)?, next(last.1, before.1)?));
            rest = (rest.1, rest.0 % rest.1);
            if last.0.checked_mul(last.1)? > SIMPLE {
                break;
            }
            let near = Self::ratio(last.0, last.1);
            if (near.to_f64() - value).abs() <= value * FLOAT_ERROR {
                return Some(near);
            }
        }
        None
    }

    fn from_decimal(text: &str) -> Result<Self, NumberFlaw> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, part) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, part].concat();
        if !is_digits(&digits) {
            return Err(NotANumber);
        }
        let exponent = i64::from(exponent.parse::<i32>().map_err(|_| NotANumber)?);
        let digits = digits.trim_start_matches('0');
        if digits.is_empty() {
            return Ok(Self::ZERO);
        }
        // Digits past the 24th are below any floating-point number's precision.
        let kept = digits[..digits.len().min(24)].trim_end_matches('0');
        let magnitude = exponent + digits.len() as i64 - part.len() as i64;
        if magnitude > 24 {
            return Err(NumberTooLarge);
        }
        if magnitude < -11 {
            return Err(NumberTooSmall);
        }
        let numerator: u128 = kept.parse().map_err(|_| NotANumber)?;
        let shift = magnitude - kept.len() as i64;
        let power = 10u128.pow(shift.unsigned_abs() as u32);
        if shift >= 0 {
            return Ok(Self::ratio(numerator * power, 1));
        }
        let exact = Self::ratio(numerator, power);
        let is_typed = kept.len() <= TYPED_DIGITS;
        Ok(if is_typed { exact } else { exact.simple_neighbour().unwrap_or(exact) })
    }

    fn from_fraction(above: &str, below: &str) -> Option<Self> {
        let term = |text: &str| text.parse::<u128>().ok().filter(|_| is_digits(text));
        let (above, below) = (above.trim(), term(below.trim()).filter(|&below| below > 0)?);
        match above.rsplit_once([' ', '-']) {
            None => Some(Self::ratio(term(above)?, below)),
            // `161/4` may be meant, but `16 5/4` is a slip.
            Some((whole, above)) => Self::ratio(term(above).filter(|&above| above < below)?, below)
                .plus(Self::ratio(term(whole.trim())?, 1)),
        }
    }

    /// Reads a number as [`FromStr`] does, with an error that is cheap to make.
    #[doc(hidden)]
    pub fn parse(text: &str) -> Result<Self, NumberFlaw> {
        let text = text.trim();
        if text.strip_prefix('-').is_some_and(|rest| rest.starts_with(|c: char| c.is_numeric())) {
            return Err(Negative);
        }
        match text.split_once('/') {
            Some((above, below)) => Self::from_fraction(above, below).ok_or(NotANumber),
            None => Self::from_decimal(text.strip_prefix('+').unwrap_or(text)),
        }
    }
}

/// Whether `text` is one or more decimal digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl From<u64> for Number {
    fn from(whole: u64) -> Self {
        Self::ratio(whole.into(), 1)
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text).map_err(|flaw| Diagnostic::about(text, flaw).into())
    }
}

/// The nearest decimal that a floating-point number can hold.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_f64().fmt(f)
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(Ok(whole)) = self.whole().map(u64::try_from) {
            return serializer.serialize_u64(whole);
        }
        match self.as_fraction() {
            Some(fraction) => serializer.serialize_str(&fraction),
            None => self.to_f64().serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Visitor;
        impl de::Visitor<'_> for Visitor {
            type Value = Number;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a number, or a fraction such as \"16 1/4\"")
            }
            fn visit_u64<E: de::Error>(self, whole: u64) -> Result<Number, E> {
                Ok(whole.into())
            }
            fn visit_i64<E: de::Error>(self, whole: i64) -> Result<Number, E> {
                self.visit_str(&whole.to_string())
            }
            fn visit_f64<E: de::Error>(self, value: f64) -> Result<Number, E> {
                Number::from_f64(value).map_err(E::custom)
            }
            fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
                text.parse().map_err(E::custom)
            }
        }
        deserializer.deserialize_any(Visitor)
    }
}
