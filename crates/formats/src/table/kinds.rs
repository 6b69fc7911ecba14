//! Types of material, which tell parts from edging, hardware and timber.

use super::columns::Columns;
use super::messages::Skip;
use crate::scale::Scale;
use crate::words::Concept::{self, *};
use crate::words::{Sense, means, senses, terms};

const KINDS: &[Concept] = &[SheetGoods, Timber, Edging, Hardware, Veneer];

/// The kinds that a whole cell may name, with or without a thickness.
fn kinds(cell: &str) -> Sense {
    let is_word =
        |word: &&str| !word.starts_with(char::is_numeric) && Scale::spelled(word).next().is_none();
    let words: String = cell.split(' ').filter(is_word).collect();
    let kinds = senses(&words).iter().filter(|sense| sense.has_any(KINDS));
    kinds.fold(Sense::default(), |all, &sense| all | sense)
}

pub(super) fn is_known_type(cell: &str) -> bool {
    kinds(cell).has_any(KINDS) || means(cell, Free)
}

/// Whether a cell plainly names hardware or edging, as `Edge banding ABS` does and `Edge filler` does not.
pub(super) fn is_fitting(cell: &str) -> bool {
    let terms = terms(cell);
    let is_plain = |sense: &Sense| sense.has_any(&[Edging, Hardware]) && !sense.has(Weak);
    terms.first().is_some_and(|first| first.senses().iter().any(is_plain))
        && !terms.iter().any(|term| term.may_mean(&[SheetGoods, Stock]))
}

/// Why the rows of this type are not planned, if they are not. `others` are the list's other types.
pub(super) fn left_out<'a>(
    cell: &str,
    mut others: impl Iterator<Item = &'a str>,
    columns: &Columns,
) -> Option<Skip> {
    let (own, is_fixed, is_bars) = (kinds(cell), columns.has_fixed_types, columns.role.sides == 1);
    // `Chapa` is a sheet in Portuguese, and a veneer beside the Spanish `Tablero`.
    let is_sheet = |other| kinds(other).has(SheetGoods) && !kinds(other).has(Veneer);
    let is_veneer = own.has(Veneer)
        && (is_fixed || !own.has(Doubtful))
        && (!own.has(SheetGoods) || others.any(is_sheet));
    match own {
        _ if is_veneer || own.has_any(&[Edging, Hardware]) || is_fitting(cell) => {
            Some(Skip::Fittings)
        }
        _ if is_fixed && !is_bars && own.has(Timber) => Some(Skip::Timber),
        _ if is_fixed && is_bars && own.has(SheetGoods) => Some(Skip::SheetGoods),
        _ => None,
    }
}
