//! Numbers as people type them: with units, fractions, decimal commas and thousands marks.

use model::internal::NumberFlaw::NotANumber;
use model::internal::{is_digits, none_of};
use model::{Diagnostic, Error, Number, Unit};
use serde_with::{DeserializeFromStr, SerializeDisplay};
use strum::{Display, EnumString, VariantNames};
use unicode_normalization::UnicodeNormalization;

use crate::flaw::Flaw;
use crate::scale::{Dimension, Scale};
use crate::words::{Concept, terms};

/// The mark before the decimals. The other one marks thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[derive(Display, EnumString, VariantNames, SerializeDisplay, DeserializeFromStr)]
#[strum(serialize_all = "snake_case", ascii_case_insensitive)]
#[strum(parse_err_ty = Error, parse_err_fn = none_of::<Self>)]
pub enum DecimalMark {
    /// `1,200.5`.
    Point,
    /// `1.200,5`.
    Comma,
}

const CURRENCIES: [&str; 21] = [
    "€", "us$", "r$", "$", "£", "¥", "₽", "₺", "zł", "kč", "kr", "руб", "元", "円", "eur", "usd",
    "gbp", "chf", "pln", "cny", "sek",
];

/// How to read the numbers of one column or option.
#[derive(Clone, Copy)]
pub(crate) struct Notation {
    pub dimension: Dimension,
    /// The unit of a bare number, and the unit wanted.
    pub scales: Option<(Scale, Scale)>,
    /// What settles a number such as `1,200`.
    pub mark: Option<DecimalMark>,
}

impl Notation {
    /// The notation in which this `scale` is that of bare numbers, and the one wanted.
    pub fn of(scale: Scale, mark: Option<DecimalMark>) -> Self {
        Self { dimension: scale.dimension, scales: Some((scale, scale)), mark }
    }

    /// The number in `text`.
    pub fn number(self, text: &str) -> Result<Number, Flaw> {
        if let Some(whole) = text.parse::<u64>().ok().filter(|_| is_digits(text)) {
            return self.convert(whole.into(), None);
        }
        let (number, scale) = self.amount(&plain(once(text, self.dimension)))?;
        self.convert(number, scale)
    }

    /// The sides in a text such as `60 x 40 x 50 cm`, where a last unit is that of all.
    pub fn sides(self, text: &str) -> Result<Vec<Number>, Flaw> {
        let text = plain(once(text, self.dimension)).replace(" by ", "x");
        let sides = text.split(['x', '*']).take(4).map(|side| self.amount(side.trim()));
        let sides = sides.collect::<Result<Vec<_>, _>>().map_err(|cause| match cause {
            Flaw::Number(NotANumber) => Flaw::NotASize,
            cause => cause,
        })?;
        let shared = sides.last().and_then(|(_, scale)| *scale);
        let stated = sides.iter().filter(|(_, scale)| scale.is_some()).count();
        if stated != sides.len() && stated != usize::from(shared.is_some()) {
            return Err(Flaw::UnitOnSomeSides);
        }
        sides.into_iter().map(|(side, scale)| self.convert(side, scale.or(shared))).collect()
    }

    fn convert(self, number: Number, own: Option<Scale>) -> Result<Number, Flaw> {
        let Some((bare, wanted)) = self.scales else { return Ok(number) };
        own.unwrap_or(bare).convert(number, wanted).ok_or(Flaw::TooManyDigits)
    }

    fn amount(self, text: &str) -> Result<(Number, Option<Scale>), Flaw> {
        let mut text = text.trim_start_matches(['~', ' ']);
        if self.dimension == Dimension::Money {
            for sign in CURRENCIES {
                text = text.trim_start_matches(sign).trim_end_matches(sign).trim();
            }
            text = text.strip_suffix(",-").unwrap_or(text);
        }
        if self.dimension == Dimension::Count {
            text = text.trim_start_matches(['x', ' ']);
        }
        if self.dimension == Dimension::Length
            && let Some((feet, inches)) =
                ["'", "feet", "foot", "ft"].into_iter().find_map(|word| text.split_once(word))
        {
            return Ok((self.feet_and_inches(feet, inches)?, Some(Scale::of(Unit::Inch))));
        }
        let (digits, word) = split_unit(text);
        let number = self.magnitude(digits)?;
        if word.is_empty() || (self.dimension == Dimension::Count && is_counted(word)) {
            return Ok((number, None));
        }
        let scale = Scale::named(word, self.dimension);
        Ok((number, Some(scale.ok_or(Flaw::UnfitUnit)?)))
    }

    fn feet_and_inches(self, feet: &str, inches: &str) -> Result<Number, Flaw> {
        let feet = self.magnitude(feet)?.times(12.into()).ok_or(Flaw::TooManyDigits)?;
        if matches!(inches.trim(), "" | ".") {
            return Ok(feet);
        }
        let inches = inches.strip_prefix(". ").unwrap_or(inches);
        let (digits, word) = split_unit(inches.trim_start_matches([' ', '-']));
        if !word.is_empty() && Scale::named(word, Dimension::Length) != Some(Scale::of(Unit::Inch))
        {
            return Err(Flaw::NotFeetAndInches);
        }
        feet.plus(self.magnitude(digits)?).ok_or(Flaw::TooManyDigits)
    }

    fn magnitude(self, text: &str) -> Result<Number, Flaw> {
        let text = text.trim();
        if text.contains('/') || text.starts_with('-') || !text.contains(['.', ',', ' ']) {
            return Ok(Number::parse(text)?);
        }
        let mark = match shape(text) {
            Shape::Settled(mark) => mark,
            Shape::Whole => DecimalMark::Point,
            // No count has decimals, so only `1,000` is open.
            Shape::Open(sign)
                if self.mark.is_none()
                    && self.dimension == Dimension::Count
                    && !text.ends_with("000") =>
            {
                sign.other()
            }
            Shape::Open(_) => self.mark.ok_or(Flaw::AmbiguousMark)?,
        };
        let (whole, part) = text.split_once(mark.sign()).unwrap_or((text, ""));
        let groups: Vec<&str> = whole.split([mark.other().sign(), ' ']).collect();
        if let [first, rest @ ..] = &groups[..]
            && !rest.is_empty()
            && !(is_first_group(first) && rest.iter().all(|group| group.len() == 3))
        {
            return Err(NotANumber.into());
        }
        Ok(Number::parse(&format!("{}.{part}", groups.concat()))?)
    }
}

/// Whether `again` is the measure `own` in another unit, rounded as 3/4 in is to 18 mm.
pub(crate) fn restates(own: &str, again: &str, dimension: Dimension) -> bool {
    let Some(scale) = Scale::all(dimension).next() else { return false };
    let read = |text: &str| {
        let unit = Scale::named(split_unit(&plain(text)).1, dimension)?;
        let is_plain = !text.contains(['(', ')']) && !text.contains(" / ");
        let notation = is_plain.then(|| Notation::of(scale, Some(DecimalMark::Point)))?;
        Some((unit, notation.sides(text).ok()?))
    };
    let is_near = |(a, b): (&Number, &Number)| (a.to_f64() / b.to_f64() - 1.0).abs() <= 0.06;
    read(own).zip(read(again)).is_some_and(|((unit, own), (other, again))| {
        unit != other && own.len() == again.len() && own.iter().zip(&again).all(is_near)
    })
}

/// A measure without its repetition in another unit, as in `31" (787 mm)`. The first is the exact one.
pub(crate) fn once(text: &str, dimension: Dimension) -> &str {
    let halves = text.strip_suffix(')').map_or(text.split_once(" / "), |rest| rest.split_once('('));
    halves
        .filter(|(own, again)| restates(own, again, dimension))
        .map_or(text, |(own, _)| own.trim())
}

impl DecimalMark {
    fn sign(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }
}

/// What the points and commas of one number say of the decimal mark.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    Whole,
    Settled(DecimalMark),
    /// This sign stands once, where a thousands mark could.
    Open(DecimalMark),
}

fn is_first_group(digits: &str) -> bool {
    is_digits(digits) && digits.len() <= 3 && !digits.starts_with('0')
}

fn shape(number: &str) -> Shape {
    let Some(at) = number.rfind(['.', ',']) else { return Shape::Whole };
    let (before, after) = (&number[..at], &number[at + 1..]);
    let last = if number[at..].starts_with('.') { DecimalMark::Point } else { DecimalMark::Comma };
    if before.contains(last.sign()) {
        Shape::Settled(last.other())
    } else if is_first_group(before) && after.len() == 3 && is_digits(after) {
        Shape::Open(last)
    } else {
        Shape::Settled(last)
    }
}

/// Each number in a cell, with its shape.
pub(crate) fn shapes(cell: &str) -> impl Iterator<Item = (&str, Shape)> {
    cell.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
        .map(|run| run.trim_end_matches(['.', ',']))
        .map(|run| (run, shape(run)))
}

/// Whether `text` may follow a count, as `pcs` and `cartons` do. Pairs and sets would not be pieces.
pub(crate) fn is_counted(text: &str) -> bool {
    use Concept::*;
    let things = [Piece, Pieces, Carton, Package, Pallet, Crate, Stock, Count];
    let is_thing = || match &terms(text)[..] {
        [only] => only.may_mean(&things) || only.may_mean(&[Base]),
        [first, last] => first.may_mean(&[Filler]) && last.may_mean(&things),
        _ => false,
    };
    matches!(text, "x" | "ea") || is_thing()
}

/// The number, and the word after its last digit.
pub(crate) fn split_unit(text: &str) -> (&str, &str) {
    let end = text.rfind(|c: char| c.is_ascii_digit()).map_or(0, |at| at + 1);
    (&text[..end], text[end..].trim().trim_end_matches('.'))
}

/// Lower case, with typographic signs as a keyboard has them and without Swiss thousands marks.
fn plain(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return text.to_owned();
    }
    let mut signs = String::new();
    for c in text.chars() {
        match c {
            '¼'..='¾' | '⅐'..='⅞' => signs.extend([' ', c]),
            '’' | '‘' | '′' | '´' => signs.push('\''),
            '”' | '“' | '″' => signs.push('"'),
            '×' | '✕' | 'х' | 'Х' => signs.push('x'),
            '−' | '–' => signs.push('-'),
            // Normalising would make 10² into 102.
            '²' | '³' | '¹' | '⁰'..='₉' => signs.push('^'),
            c => signs.push(c),
        }
    }
    let text = signs.nfkc().collect::<String>().to_lowercase();
    let text = text.replace('⁄', "/").replace("''", "\"");
    let is_thousands = |at: usize| {
        let digits = text[at + 1..].bytes().take_while(u8::is_ascii_digit).count();
        digits == 3 && text[..at].ends_with(|c: char| c.is_ascii_digit())
    };
    let kept = text.char_indices().filter(|&(at, c)| c != '\'' || !is_thousands(at));
    kept.map(|(_, c)| c).collect::<String>().trim().to_owned()
}

/// Reads an option's value, in which a point is a decimal mark.
fn option<T>(
    text: &str,
    scale: Scale,
    read: fn(Notation, &str) -> Result<T, Flaw>,
) -> Result<T, Error> {
    let mark = (!text.contains(',')).then_some(DecimalMark::Point);
    read(Notation::of(scale, mark), text).map_err(|flaw| Diagnostic::about(text, flaw).into())
}

/// Reads a length such as `3.2`, `1/8"` or `4' 6"` into `unit`, which is also that of a bare number.
pub fn parse_length(text: &str, unit: Unit) -> Result<Number, Error> {
    option(text, Scale::of(unit), Notation::number)
}

/// Reads a size such as `2440x1220` or `8' x 4'` into `unit`.
pub fn parse_size(text: &str, unit: Unit) -> Result<Vec<Number>, Error> {
    option(text, Scale::of(unit), Notation::sides)
}

/// Reads a price such as `62.50` or `€62,50`.
pub fn parse_price(text: &str) -> Result<Number, Error> {
    let price = Notation { dimension: Dimension::Money, scales: None, mark: None }.number(text);
    price.map_err(|flaw| Diagnostic::about(text, flaw).into())
}

/// Reads a weight such as `19500`, `19.5 t` or `40 lb` into kilograms.
pub fn parse_weight(text: &str) -> Result<Number, Error> {
    option(text, Scale::KILOGRAM, Notation::number)
}
