//! The columns that change no plan, whose text travels with each item.

use std::collections::HashSet;

use indexmap::IndexMap;
use model::job::Stock;

use super::cells::{CellType, is_blank};
use super::columns::Columns;
use super::field::Field::*;
use super::grid::{Row, letter};
use super::header::{Meaning, Title};
use super::record::unguarded;
use super::role::Role;
use crate::export::MARKER;
use crate::words::{Concept, means};

/// A row, and the name and the references of what is made of it.
type Kept<'a> = (&'a Row, &'a mut String, &'a mut IndexMap<String, String>);

/// Whether a header is read as that of a reference in any list with names, without [`MARKER`].
pub(super) fn is_plainly_reference(header: &str) -> bool {
    use Concept::{Code, Harmless, Number, Ordered, Piece, Tare};
    let meaning = Meaning::of(header, CellType::Text, Role::BOXES);
    let is_idle =
        meaning.sense.is_within(&[Code, Number, Concept::Goods, Piece, Harmless, Tare, Ordered]);
    is_idle && meaning.unknown.is_empty() && meaning.sense.has_any(&[Code, Harmless])
}

/// Whether a column says something of each piece. A row's total would be untrue of it, and a hidden
/// column is not for print.
pub(super) fn is_reference(title: &Title, columns: &Columns) -> bool {
    let is_used = |(field, used): &(_, Title)| {
        let is_described = *field == Section && columns.described == Some(used.index);
        used.index == title.index
            && !is_described
            && !matches!(field, Package | CartonNumbers | PerCarton)
    };
    let is_total = matches!(title.field(), Some(TotalWeight | Volume | Area | Quantity))
        || (title.has(Concept::Total) && title.field().is_some());
    let is_times_sign = title.text.is_empty() && title.field() == Some(Ignore);
    !columns.used.iter().any(is_used)
        && !is_times_sign
        && !title.is_hidden
        && (!is_total || title.is_chosen)
}

/// Whether a column such as `Cabinet` has each of its texts once, at the head of its rows.
fn heads_groups(title: &Title, items: &[Kept]) -> bool {
    let (mut cells, mut seen) =
        (items.iter().map(|(row, ..)| row.cell(title.index)), HashSet::new());
    means(&title.text, Concept::Harmless)
        && title.has(Concept::Code)
        && cells.clone().next().is_some_and(|first| !first.is_empty())
        && cells.all(|cell| cell.is_empty() || seen.insert(cell))
}

/// Gives offcuts their references, such as their place in the rack, which the next rack keeps.
pub(super) fn attach_to_offcuts(stock: &mut [(&Row, Stock)], titles: &[Title], columns: &Columns) {
    let offcuts = stock.iter_mut().filter(|(_, own)| own.is_offcut() && columns.role.has(Material));
    let kept = offcuts.map(|(row, own)| (*row, &mut own.name, &mut own.references));
    attach(kept.collect(), titles, columns);
}

/// Gives items their references, and those without a name that of the column which identifies them.
pub(super) fn attach(mut items: Vec<Kept>, titles: &[Title], columns: &Columns) {
    for title in titles.iter().filter(|title| is_reference(title, columns)) {
        let header = match title.text.strip_suffix(MARKER).unwrap_or(&title.text) {
            text if title.is_distinct && !text.is_empty() => unguarded(text),
            text => format!("{text} ({})", letter(title.index)).trim_start().to_owned(),
        };
        let identifies = columns.identifier == Some(title.index);
        let (is_headed, mut above) = (heads_groups(title, &items), "");
        let cells = items.iter_mut().map(|(row, name, references)| {
            above = Some(row.cell(title.index))
                .filter(|own| !is_headed || !own.is_empty())
                .unwrap_or(above);
            (above, name, references)
        });
        for (cell, name, references) in cells.filter(|(cell, ..)| !is_blank(cell)) {
            if identifies && name.is_empty() {
                **name = unguarded(cell);
            }
            references.insert(header.clone(), unguarded(cell));
        }
    }
}
