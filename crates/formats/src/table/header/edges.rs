//! The edge that a header names: `Edge L1`, `Kantenband Breite 2` or `Top band`.

use crate::scale::{Dimension, Scale};
use crate::words::Concept::{self, *};
use crate::words::{Term, key, place_of_edge, sides_by_initial, terms_of, words};

/// How a header tells its edge from the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::table) enum Way {
    /// By the side that it runs along, which is a length, a width or a height.
    Beside(Concept),
    TopOrBottom,
    LeftOrRight,
    FrontOrBack,
}

impl Way {
    pub const PLACES: [Self; 3] = [Self::TopOrBottom, Self::LeftOrRight, Self::FrontOrBack];
}

#[derive(Clone, Copy, Debug)]
pub(in crate::table) struct EdgeHeader {
    pub way: Way,
    /// Which of the two such edges it is: 0 or 1.
    pub number: usize,
    /// Whether it says that it is about a band, as a bare `L1` does not.
    pub names_band: bool,
    pub scale: Option<Scale>,
}

impl EdgeHeader {
    pub fn of(text: &str) -> Option<Self> {
        let (figures, words): (Vec<_>, Vec<_>) =
            words(&parted(text)).into_iter().partition(|word| matches!(&*word.text, "1" | "2"));
        let mut numbers: Vec<_> = figures.iter().map(|own| usize::from(own.text == "2")).collect();
        let (mut ways, mut names_band, mut scale) = (Vec::new(), false, None);
        for term in terms_of(&words) {
            let (word, is) = (&*term.word.text, |concepts| Term::may_mean(&term, concepts));
            let sides = [(Width, Across), (Length, Along), (Height, Height)];
            let side = sides.into_iter().find(|&(side, run)| term.may_mean(&[side, run]));
            let initial = word.parse().ok().filter(|letter: &char| !letter.is_ascii());
            let side = side.map(|(side, _)| side).or_else(|| {
                let side = sides_by_initial(&[initial?]).find_map(|sides| sides[0]);
                side.filter(|side| matches!(side, Length | Width))
            });
            if let Some(place) = place_of_edge(word) {
                ways.push(Way::PLACES[place / 2]);
                numbers.push(place % 2);
            } else if is(&[Edging]) {
                names_band = true;
            } else if let Some(side) = side {
                ways.push(Way::Beside(side));
            } else if let Some(unit) = Scale::named(word, Dimension::Length) {
                scale = Some(unit);
            } else if !is(&[Filler, Thickness, Material, Name, Decor, Type, Code]) {
                return None;
            }
        }
        let (&[way], &[number]) = (&ways[..], &numbers[..]) else { return None };
        Some(Self { way, number, names_band, scale })
    }
}

/// `text` with spaces between the parts of `L1` and `EBL1`.
fn parted(text: &str) -> String {
    match key(text).as_bytes() {
        [start @ .., side @ (b'l' | b'w'), number] if start == b"eb" || start == b"edge" => {
            format!("edge {} {}", *side as char, *number as char)
        }
        _ => text.replace('1', " 1 ").replace('2', " 2 "),
    }
}
