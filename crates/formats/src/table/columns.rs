//! The columns in use, once they are chosen.

use model::Number;

use super::field::Field::{self, *};
use super::grid::Row;
use super::header::Title;
use super::role::Role;
use crate::DecimalMark;
use crate::scale::Scale;
use crate::words::Concept;

/// The shortest side of a pallet's deck, in millimetres.
const SMALLEST_DECK: f64 = 580.0;

pub(super) struct Columns {
    pub role: Role,
    /// The job's unit of length.
    pub unit: Scale,
    /// What the rows are read from. A few fields may have two columns.
    pub used: Vec<(Field, Title)>,
    /// What they are checked against.
    pub checked: Vec<(Field, Title)>,
    /// The fields in use whose cells go into a job as they are.
    pub plain: Vec<Field>,
    /// What the user says settles numbers such as `1,200`.
    pub decimal: Option<DecimalMark>,
    /// For each column, what settles them if the user says nothing.
    pub marks: Vec<Option<DecimalMark>>,
    /// What the list calls the sides that are read as the length and the width.
    pub called: [Field; 2],
    /// The columns in which only yes is written, so that a blank is no.
    pub ticked: Vec<usize>,
    /// The columns in which a cross is no or, for grain, crosswise.
    pub crossed: Vec<usize>,
    /// The columns of bands in which a 1 is a mark, and not a thickness.
    pub marked: Vec<usize>,
    /// Whether remarks may label runs of matched grain.
    pub has_runs_in_remarks: bool,
    /// Whether the grain `h` is the height, and not horizontal.
    pub h_is_height: bool,
    /// The side, 0 or 1, along which a grain runs that names none.
    pub along: usize,
    /// Whether every part has a grain, though no column says so.
    pub is_grained: bool,
    /// The column that names a row without a name.
    pub identifier: Option<usize>,
    /// The column of descriptions that have a bar's section among their words.
    pub described: Option<usize>,
    /// Whether some row has a weight, so that every row needs one.
    pub is_weighed: bool,
    /// Whether every row is a pallet or a crate.
    pub has_bases: bool,
    /// Whether the weight is that of one of the pieces in a box.
    pub weighs_pieces: bool,
    /// Whether its material types are OpenCutList's, which tell timber from sheets.
    pub has_fixed_types: bool,
    /// Whether sides with very many decimals are rounded.
    pub rounds: bool,
}

impl Columns {
    pub fn new(role: Role, unit: Scale, decimal: Option<DecimalMark>) -> Self {
        Self {
            role,
            unit,
            decimal,
            used: Vec::new(),
            checked: Vec::new(),
            plain: Vec::new(),
            marks: Vec::new(),
            called: [Length, Width],
            ticked: Vec::new(),
            crossed: Vec::new(),
            marked: Vec::new(),
            has_runs_in_remarks: false,
            h_is_height: false,
            along: 0,
            is_grained: false,
            identifier: None,
            described: None,
            is_weighed: false,
            has_bases: false,
            weighs_pieces: false,
            has_fixed_types: false,
            rounds: false,
        }
    }

    pub fn all(&self, field: Field) -> impl Iterator<Item = &Title> + Clone {
        self.used.iter().filter(move |(own, _)| *own == field).map(|(_, title)| title)
    }

    pub fn get(&self, field: Field) -> Option<&Title> {
        self.all(field).next()
    }

    pub fn has(&self, field: Field) -> bool {
        self.get(field).is_some()
    }

    pub fn checks(&self, field: Field) -> impl Iterator<Item = &Title> + Clone {
        self.checked.iter().filter(move |(own, _)| *own == field).map(|(_, title)| title)
    }

    /// The columns of the sides in the order length, width, height, or the one column of the size.
    pub fn sides(&self) -> impl Iterator<Item = &Title> + Clone {
        [Length, Width, Height, Size].into_iter().filter_map(|field| self.get(field))
    }

    /// The column that the count of a row comes from.
    pub fn count(&self) -> Option<&Title> {
        [Quantity, CartonNumbers, Pieces].into_iter().find_map(|field| self.get(field))
    }

    /// A row's cell of `field`; empty if that has no column.
    pub fn cell<'r>(&self, row: &'r Row, field: Field) -> &'r str {
        self.get(field).map_or("", |title| row.cell(title.index))
    }

    /// The column that the weight of a row comes from.
    pub fn weight(&self) -> Option<&Title> {
        self.get(Weight).or(self.get(TotalWeight))
    }

    /// Whether something of this `size` covers at least a half pallet's deck.
    pub fn is_pallet_sized(&self, size: &[Number]) -> bool {
        size.iter().take(2).all(|side| side.to_f64() * self.unit.to_f64() >= SMALLEST_DECK)
    }

    /// Whether the file states the unit of every side in its header.
    pub fn has_stated_unit(&self) -> bool {
        self.has(Unit) || self.sides().all(|side| side.meaning.scale.is_some())
    }

    /// Whether the list tells of a grain. PackingSolver's `ORIENTED` is none.
    pub fn has_grain(&self) -> bool {
        self.is_grained || self.get(Grain).is_some_and(|title| !title.has(Concept::Weak))
    }

    /// Whether the column at `index` is used or checked.
    pub fn accounts_for(&self, index: usize) -> bool {
        self.used.iter().chain(&self.checked).any(|(_, title)| title.index == index)
    }
}

/// `sides`, which are given in this `order`, as length, width and the rest.
pub(super) fn in_order<T>(sides: Vec<T>, order: &[Field], role: Role) -> Vec<T> {
    let place = |side: &Field| [Length, Width].iter().position(|axis| axis == side).unwrap_or(2);
    let mut placed: Vec<_> = read_as(order, role).iter().map(place).zip(sides).collect();
    placed.sort_by_key(|&(place, _)| place);
    placed.into_iter().map(|(_, side)| side).collect()
}

/// What each of the `named` sides is read as. Width and height, or width and depth, stand for length
/// and width in a flat size, and a depth is whichever side of a box is missing.
pub(super) fn read_as(named: &[Field], role: Role) -> Vec<Field> {
    let mut sides = named.to_vec();
    let mut rename = |from, to| {
        if let Some(at) =
            sides.iter().position(|&side| side == from).filter(|_| !sides.contains(&to))
        {
            sides[at] = to;
        }
    };
    if role.is_solid() {
        for spare in [Depth, Thickness] {
            role.axes().iter().for_each(|&axis| rename(spare, axis));
        }
        return sides;
    }
    if role.sides == 1 || named.contains(&Height) || named.contains(&Depth) {
        rename(Width, Length);
    }
    for third in [Height, Depth] {
        rename(third, Width);
        rename(third, Thickness);
    }
    sides
}
