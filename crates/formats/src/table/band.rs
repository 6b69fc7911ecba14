//! The band that a cell names: `x`, `2`, `ABS white 0.8`, `2mm PVC` or `22x0.8 ABS`.

use model::job::Band;
use model::{Number, Unit};

use super::cells::answer;
use super::sizes::{Chain, Kind, Side, Token, tokens};
use crate::DecimalMark;
use crate::scale::Scale;
use crate::typed::Notation;
use crate::words::{Concept, means};

// A figure is a thickness up to so many millimetres. A greater one is a tape's width or a decor's number.
const THICKEST_ALONE: f64 = 50.0;
const THICKEST_WITH_UNIT: f64 = 13.0;
pub(super) const THICKEST_BARE: f64 = 6.5;
/// A bare figure in a name is not in millimetres if it is less than this.
const THINNEST: f64 = 0.3;

/// Whether a cell says that its edge has no band.
pub(super) fn is_none(cell: &str) -> bool {
    answer(cell) == Some(false) || means(cell, Concept::Free) || cell == "null"
}

/// The band of a cell, whose bare numbers are in the first of the `scales`, and wanted in the second.
/// Its name is the whole text, unless that is only a mark or a thickness.
pub(super) fn read(cell: &str, scales: (Scale, Scale), one_is_mark: bool) -> Option<Band> {
    let alone = length(cell, scales);
    match alone {
        _ if is_none(cell) || alone == Some(Number::ZERO) => None,
        _ if answer(cell).is_some() && (one_is_mark || alone.is_none()) => Some(Band::default()),
        Some(own) if own.to_f64() * scales.1.to_f64() <= THICKEST_ALONE => {
            Some(Band::new(None, alone))
        }
        _ => Some(
            stated(cell, scales)
                .unwrap_or_else(|| Band::new(Some(cell.into()), thickness_in(cell, scales))),
        ),
    }
}

/// The band of a cell that gives any thickness apart from its name: `Oak lipping, 20 mm thick`.
fn stated(cell: &str, scales: (Scale, Scale)) -> Option<Band> {
    let (name, thickness) = cell.strip_suffix(" thick")?.rsplit_once(", ")?;
    Some(Band::new(Some(name.into()), Some(length(thickness, scales)?)))
}

/// The cell that reads as a `band` whose thickness is in `unit`, and is written as `figure` does.
pub(super) fn cell(band: Band, unit: Unit, figure: fn(Number) -> String) -> String {
    let scale = Scale::of(unit);
    match (band.name, band.thickness) {
        (name, None) => name.unwrap_or("yes".into()),
        (None, Some(thickness)) => format!("{} {unit}", figure(thickness)),
        (Some(name), own) if thickness_in(&name, (scale, scale)) == own => name,
        (Some(name), Some(thickness)) => format!("{name}, {} {unit} thick", figure(thickness)),
    }
}

/// A text that is one length. No band is thick enough for a thousands mark.
pub(super) fn length(text: &str, scales: (Scale, Scale)) -> Option<Number> {
    let mark = if text.contains(',') { DecimalMark::Comma } else { DecimalMark::Point };
    Notation { scales: Some(scales), ..Notation::of(scales.1, Some(mark)) }.number(text).ok()
}

/// The thickness among the figures of a name: the one that says most plainly that it is.
fn thickness_in(name: &str, scales: (Scale, Scale)) -> Option<Number> {
    let tokens = tokens(name);
    let chains = Chain::all(&tokens, |_| true);
    let found: Vec<_> = chains.iter().filter_map(|own| thickness(own, &tokens, scales)).collect();
    let &(plainness, best) = found.iter().max()?;
    found.iter().all(|&(own, other)| own < plainness || other == best).then_some(best)
}

/// How plainly some figures give a thickness, and that thickness.
fn thickness(chain: &Chain, tokens: &[Token], scales: (Scale, Scale)) -> Option<(u8, Number)> {
    let (span, (bare, wanted)) = (chain.tokens(), scales);
    let millimetres = |length: &Number| length.to_f64() * wanted.to_f64();
    let shared = &chain.sides.last()?.unit;
    let lengths = |side: &Side| -> Vec<Number> {
        let unit = if side.unit.is_empty() { shared } else { &side.unit };
        let read = |figure: &str, bare| length(format!("{figure} {unit}").trim(), (bare, wanted));
        let is_metric = unit == "mm" || (unit.is_empty() && !bare.is_imperial());
        // In `23/2`, the slash parts a width from a thickness.
        let figures = side.figure.split(|sign| sign == '/' && is_metric);
        let usual = |figure| {
            let own = read(figure, Scale::MILLIMETRE);
            own.filter(|own| is_metric && millimetres(own) >= THINNEST).or(read(figure, bare))
        };
        figures.filter_map(usual).collect()
    };
    let least = chain.sides.iter().flat_map(lengths).min().filter(|&own| own > Number::ZERO)?;
    let (before, after) = (span.start.checked_sub(1).map(|at| &tokens[at]), tokens.get(span.end));
    let touches = |first: &Token, second: &Token| first.span.end == second.span.start;
    let is_code = before.is_some_and(|own| touches(own, &tokens[span.start]) && own.text != "(")
        || after.is_some_and(|own| touches(&tokens[span.end - 1], own) && own.kind == Kind::Word)
        || matches!(chain.sides[0].figure.as_bytes(), [b'0', b'0'..=b'9', ..]);
    let (plainness, most) = match after {
        Some(word) if chain.has_unit() && means(word.text, Concept::Thickness) => (2, f64::MAX),
        _ if chain.has_unit() || chain.sides.len() > 1 => (1, THICKEST_WITH_UNIT),
        _ if is_code => return None,
        _ => (0, THICKEST_BARE),
    };
    (millimetres(&least) <= most).then_some((plainness, least))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn thickness(text: &str, unit: Unit) -> Option<f64> {
        let band = read(text, (Scale::of(unit), Scale::MILLIMETRE), false).unwrap();
        let again = cell(band.clone(), Unit::Millimetre, |figure| figure.to_string());
        let again = read(&again, (Scale::MILLIMETRE, Scale::MILLIMETRE), true).unwrap();
        assert!(band.thickness.is_none() || again.thickness == band.thickness, "{text}");
        assert!(band.name.is_none_or(|name| name == text));
        band.thickness.map(Number::to_f64)
    }

    #[test]
    fn a_thickness_is_told_from_a_width_and_from_a_decor() {
        let thin = "0.8|0,8 mm|ABS white 0.8|22x0.8 ABS|ABS 0,8 x 22 mm|W980 ST2 0.8|ABS0.8mm|\
            PVC 23/0.8|Oak 1334 (0.8)|Oak 2 (0.8 mm x 23 mm)|3D 0.8";
        for text in thin.split('|') {
            assert_eq!(thickness(text, Unit::Millimetre), Some(0.8), "{text}");
        }
        for text in ["x", "W980", "Oak 1334", "1334", "ABS 22mm", "ST2", "Oak 02", "1 or 2", "U-2"]
        {
            assert_eq!(thickness(text, Unit::Millimetre), None, "{text}");
        }
        assert_eq!(thickness("Oak 20 mm thick", Unit::Millimetre), Some(20.0));
        assert_eq!(thickness("Oak 2", Unit::Centimetre), Some(2.0));
        let inches = ["2mm PVC", "Maple 1/8", "Oak (1/4\" x 7/8\")", "0.02", "Oak 2"];
        let expected = [Some(2.0), Some(3.175), Some(6.35), Some(0.508), None];
        assert_eq!(inches.map(|text| thickness(text, Unit::Inch)), expected);
    }
}
