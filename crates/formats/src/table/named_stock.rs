//! Stock that says only in its name what it is made of.

use std::collections::HashSet;

use model::diagnostic::quote;
use model::job::{Item, Stock};
use model::{Diagnostic, Number, Unit};

use super::band::length;
use super::cells::{names_board, surely_names_board};
use super::messages::Note;
use super::sizes::{Chain, Kind, tokens};
use crate::scale::Scale;
use crate::words::{Concept, key, mentions};

/// The material of stock whose name says that it is of none that the parts have.
pub const OTHER_MATERIAL: &str = "(none of this job's)";
/// The most pairs of a material and a stock that are compared.
const MOST_PAIRS: usize = 1_000_000;
/// A length in a sheet's name is its thickness up to this many millimetres.
const THICKEST: f64 = 60.0;

/// Gives stock without a material that of the parts which its name has, as `Oak 8x4` has `Oak`, so
/// that it serves no others. Parts without any get the name of the board that their own names have.
/// Lengths are in `unit`. The note says what was done.
pub fn name_materials(items: &mut [Item], stock: &mut [Stock], unit: Unit) -> Option<Diagnostic> {
    let mut open: Vec<_> = stock.iter_mut().filter(|kind| kind.material.is_none()).collect();
    if items.iter().all(|item| item.material.is_none()) && items.len() * open.len() <= MOST_PAIRS {
        let is_board = |kind: &Stock| {
            let is_profile = kind.size.len() == 1 && mentions(&kind.name, &[Concept::Shape]);
            is_profile || surely_names_board(&kind.name)
        };
        let boards = with_words(open.iter().filter(|kind| is_board(kind)).map(|kind| &*kind.name));
        let named: Option<Vec<_>> = items.iter().map(|item| within(&item.name, &boards)).collect();
        for (item, board) in items.iter_mut().zip(named?) {
            item.material = Some(board.into());
        }
    }
    let materials = with_words(items.iter().filter_map(|item| item.material.as_deref()));
    if materials.len() * open.len() > MOST_PAIRS {
        return None;
    }
    let found: Vec<_> = open.iter().map(|kind| within(&kind.name, &materials)).collect();
    // Once each material has its stock, a board of another name is for none of them.
    let is_complete = materials.iter().all(|&(own, _)| found.contains(&Some(own)));
    let example = found.iter().position(Option::is_some)?;
    for (kind, found) in open.iter_mut().zip(&found) {
        let other = (is_complete && names_board(&kind.name)).then(|| OTHER_MATERIAL.into());
        kind.material = found.map(String::from).or(other);
        if kind.size.len() == 2 && found.is_some() {
            let mut parts = items.iter().filter(|item| item.material == kind.material);
            let is_gauged = parts.any(|part| part.thickness.is_some());
            kind.thickness = kind.thickness.or(thickness(&kind.name, unit).filter(|_| is_gauged));
        }
    }
    Some(Note::MaterialsInNames(quote(found[example]?), quote(&open[example].name)).into())
}

/// The words and figures of a text, whatever their case, and without the `mm` that people leave out.
fn words(text: &str) -> HashSet<String> {
    let words =
        tokens(text).into_iter().filter(|own| matches!(own.kind, Kind::Word | Kind::Number));
    words.map(|own| key(own.text)).filter(|word| word != "mm").collect()
}

/// Each of some `names` with its words. Those that differ only in how they are written are one.
fn with_words<'a>(names: impl Iterator<Item = &'a str>) -> Vec<(&'a str, HashSet<String>)> {
    let mut seen = HashSet::new();
    let names = names.filter(|name| seen.insert(name.to_lowercase()));
    names.map(|name| (name, words(name))).filter(|(_, words)| !words.is_empty()).collect()
}

/// The one of the `names` that has the most words, all of which are in `text`.
fn within<'a>(text: &str, names: &[(&'a str, HashSet<String>)]) -> Option<&'a str> {
    let own = words(text);
    let found = || names.iter().filter(|(_, words)| words.is_subset(&own));
    let (name, most) = found().max_by_key(|(_, words)| words.len())?;
    found().all(|(other, words)| other == name || words.len() < most.len()).then_some(name)
}

/// The thickness in a name such as `MDF 18` or `Birch ply 3/4"`.
fn thickness(name: &str, unit: Unit) -> Option<Number> {
    let (tokens, scale) = (tokens(name), Scale::of(unit));
    let bare = if scale.is_imperial() { scale } else { Scale::MILLIMETRE };
    let lone = Chain::all(&tokens, |_| true).into_iter().filter(|chain| chain.sides.len() == 1);
    let lengths = lone.filter_map(|chain| length(&chain.text(), (bare, scale)));
    let thin: Vec<_> = lengths.filter(|own| own.to_f64() * scale.to_f64() <= THICKEST).collect();
    <[_; 1]>::try_from(thin).ok().map(|[only]| only)
}
