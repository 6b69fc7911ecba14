//! The fields of a table.
//!
//! A field that a job's items or stock have too is declared by its row in `model::job`, and needs
//! only its name here. The others have their rows in [`OWN`].

use std::sync::LazyLock;

use model::Error;
use model::internal::Form::{self, Bars, Carton, Cut, FlatFit, Load, Orders, Pack};
use model::internal::{Column, Columns, Kind, Spec, none_of};
use model::job::{Item, Problem, Stock};
use serde_with::{DeserializeFromStr, SerializeDisplay};
use strum::{Display, EnumString, IntoStaticStr, VariantArray, VariantNames};

use self::Field::*;
use super::role::{Role, Subject};
use crate::scale::{Dimension, Scale};

/// What a column can hold, in the order of a menu and of a clean list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, SerializeDisplay, DeserializeFromStr)]
#[derive(Display, EnumString, IntoStaticStr, VariantArray, VariantNames)]
#[strum(serialize_all = "snake_case", ascii_case_insensitive)]
#[strum(parse_err_ty = Error, parse_err_fn = none_of::<Self>)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(rename_all = "snake_case"))]
#[allow(missing_docs, reason = "`help` explains each")]
#[non_exhaustive]
#[rustfmt::skip]
pub enum Field {
    Order, Zone, Service, UpTo, Price, Divisor, MaxLength, MaxGirth,
    Name, Length, Width, Height, Depth, Size, OuterLength, OuterWidth, OuterHeight, OuterSize,
    X, Y, Z, Quantity, Cost, Weight, TotalWeight,
    Material, Thickness, Section, Trim, Rotate, Grain, EdgeL1, EdgeL2, EdgeW1, EdgeW2, Match,
    Vertical, Upright, Stackable, Fragile, MaxLoad,
    MaxLayers, Floor, Optional, Stop, Together, Apart, OwnBox, Value,
    MaxWeight, Tare, MaxLineLoad, DoorWidth, DoorHeight, MaxPieces, FrontAxle, RearAxle, MaxFront, MaxRear,
    Pieces, PerCarton, CartonNumbers, Package, MaterialType, Remarks, Volume, Area, StackId,
    Enabled, Unit, WeightUnit, Sku, Ignore,
}

const EVERY: &[Subject] = Subject::VARIANTS;
const SIZED: &[Subject] = &[Subject::Items, Subject::Stock, Subject::Blocked];
const LISTS: &[Subject] = &[Subject::Items, Subject::Stock];
const ITEMS: &[Subject] = &[Subject::Items];
const STOCK: &[Subject] = &[Subject::Stock];
const BLOCKED: &[Subject] = &[Subject::Blocked];
const RATES: &[Subject] = &[Subject::Rates];
const ORDERS: &[Form] = &[Orders];
const FLAT: &[Form] = &[Cut, Pack, FlatFit];
const FLAT_OR_BARS: &[Form] = &[Cut, Pack, FlatFit, Bars];

/// The fields that only tables have, each with those tables, its kind and jobs, and its help.
#[rustfmt::skip]
const OWN: &[(Field, &[Subject], Spec, &str)] = &[
    (Name, LISTS, Kind::Text.of(Form::ALL), "The name by which a plan refers to it."),
    (Name, BLOCKED, Kind::Text.of(Form::ALL).or("all stock"), "The name of its stock."),
    (Length, SIZED, Kind::Length.of(Form::ALL), "The length."),
    (Width, SIZED, Kind::Length.of(Form::ALL), "The width."),
    (Height, SIZED, Kind::Length.of(Form::ALL), "A box's height, or a flat piece's second side."),
    (Depth, SIZED, Kind::Length.of(Form::ALL), "Whichever side has no column."),
    (Size, SIZED, Kind::Length.of(Form::ALL), "All sides in one cell, such as 60x40x50."),
    (X, BLOCKED, Kind::Length.of(Form::ALL), "Where it begins along the length."),
    (Y, BLOCKED, Kind::Length.of(Form::ALL), "Where it begins along the width."),
    (Z, BLOCKED, Kind::Length.of(&[Load, Carton]), "Where it begins above the floor."),
    (TotalWeight, ITEMS, Kind::Weight.of(Form::SOLID), "The weight of all the boxes of a row."),
    (Section, LISTS, Kind::Length.of(&[Bars]), "A bar's cross-section. Two sections are two materials."),
    (Grain, ITEMS, Kind::Text.of(FLAT).or("no"), "Whether a part has a grain, or along which side."),
    (Upright, ITEMS, Kind::Flag.of(Form::SOLID).or("no"), "Whether a box must stand on its base."),
    (Fragile, ITEMS, Kind::Flag.of(Form::MIXED).or("no"), "Whether a box carries only its own kind."),
    (DoorWidth, STOCK, Kind::Length.of(&[Load]), "The width of the door."),
    (DoorHeight, STOCK, Kind::Length.of(&[Load]), "The height of the door."),
    (Pieces, ITEMS, Kind::Count.of(Form::SOLID), "The pieces of a row, which are packed so many to a box."),
    (PerCarton, ITEMS, Kind::Text.of(Form::SOLID), "The pieces in one box."),
    (CartonNumbers, ITEMS, Kind::Text.of(Form::SOLID), "The numbers of a row's cartons, such as 1-20."),
    (Package, ITEMS, Kind::Text.of(Form::SOLID), "The kind of package. Pallets, crates and drums stay upright."),
    (MaterialType, LISTS, Kind::Text.of(FLAT_OR_BARS), "Sheet goods, hardware and so on. Rows that are no parts are skipped."),
    (Remarks, EVERY, Kind::Text.of(Form::ALL), "Free text, in which words about handling are looked for."),
    (Volume, ITEMS, Kind::Volume.of(Form::SOLID), "The volume of one box or of all, against which the sizes are checked."),
    (Area, ITEMS, Kind::Area.of(FLAT), "The area of one part or of all, against which the unit is checked."),
    (StackId, ITEMS, Kind::Text.of(Form::ALL), "PackingSolver's label for parts that are cut in order. It is refused if two rows share one."),
    (Enabled, SIZED, Kind::Flag.of(Form::ALL).or("yes"), "Whether the row counts."),
    (Unit, SIZED, Kind::Text.of(Form::ALL), "The unit of the row's lengths."),
    (WeightUnit, LISTS, Kind::Text.of(Form::SOLID), "The unit of the row's weights."),
    (Sku, ITEMS, Kind::Text.of(Form::ALL), "The code by which a row finds its product in a table of products."),
    (Order, ITEMS, Kind::Text.of(ORDERS), "The number of the order that the line is of."),
    (Zone, ITEMS, Kind::Text.of(ORDERS), "Where the order goes, as the rates call it."),
    (OuterLength, STOCK, Kind::Length.of(ORDERS).or("the inside"), "The length by which a parcel is billed."),
    (OuterWidth, STOCK, Kind::Length.of(ORDERS).or("the inside"), "The width by which it is billed."),
    (OuterHeight, STOCK, Kind::Length.of(ORDERS).or("the inside"), "The height by which it is billed."),
    (OuterSize, STOCK, Kind::Length.of(ORDERS), "Those three in one cell."),
    (Zone, RATES, Kind::Text.of(ORDERS).or("every zone"), "The zone whose orders it takes."),
    (Service, RATES, Kind::Text.of(ORDERS), "The name of the service."),
    (UpTo, RATES, Kind::Weight.of(ORDERS), "The greatest billed weight that it takes."),
    (Price, RATES, Kind::Money.of(ORDERS), "The postage of one parcel."),
    (Divisor, RATES, Kind::Count.of(ORDERS).or("5000"), "The cubic centimetres that are billed as a kilogram, or none."),
    (MaxLength, RATES, Kind::Length.of(ORDERS), "The longest side that it takes."),
    (MaxGirth, RATES, Kind::Length.of(ORDERS), "The most that the longest side and twice the others may add up to."),
    (Ignore, EVERY, Kind::Text.of(Form::ALL), "A reference, which changes no plan. Any number of columns may be this."),
];

/// A field's declaration in each kind of table that has it.
type Rows = [Option<(Spec, &'static str)>; EVERY.len()];

static ROWS: LazyLock<Vec<Rows>> = LazyLock::new(|| {
    let row = |field: Field, subject: Subject| {
        let own = OWN.iter().find(|row| row.0 == field && row.1.contains(&subject));
        own.map(|&(_, _, spec, help)| (spec, help)).or_else(|| match subject {
            Subject::Items => field.column::<Item>().map(|column| (column.spec, column.help)),
            Subject::Stock => field.column::<Stock>().map(|column| (column.spec, column.help)),
            Subject::Blocked | Subject::Rates => None,
        })
    };
    let rows = |&field: &Field| std::array::from_fn(|subject| row(field, EVERY[subject]));
    <Field as VariantArray>::VARIANTS.iter().map(rows).collect()
});

impl Field {
    pub(super) const EDGES: [Self; 4] = [EdgeL1, EdgeL2, EdgeW1, EdgeW2];
    pub(super) const OUTSIDE: [Self; 4] = [OuterLength, OuterWidth, OuterHeight, OuterSize];

    /// The fields that a column can be given in this table of this `problem`.
    pub fn of(problem: Problem, subject: Subject) -> Vec<Self> {
        Role::new(problem, subject).fields()
    }

    /// The same for a table of a day's orders: its lines, its cartons or its rates.
    pub fn of_orders(subject: Subject) -> Vec<Self> {
        Role { is_for_orders: true, ..Role::new(Problem::Load, subject) }.fields()
    }

    /// Its name, as a header and an option write it.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// What it means in this table, in a sentence or two.
    pub fn help(self, subject: Subject) -> &'static str {
        ROWS[self as usize][subject as usize].map_or("", |(_, help)| help)
    }

    /// What holds in this table without it, in words.
    pub fn default(self, subject: Subject) -> Option<&'static str> {
        self.spec(subject)?.default
    }

    /// What its cells hold.
    pub fn kind(self) -> Kind {
        ROWS[self as usize].iter().flatten().next().map_or(Kind::Text, |(spec, _)| spec.kind)
    }

    /// The units that its column may be in.
    pub fn units(self) -> Vec<&'static str> {
        self.dimension().into_iter().flat_map(Scale::all).map(|scale| scale.symbol).collect()
    }

    pub(super) fn all() -> impl Iterator<Item = Self> + Clone {
        <Self as VariantArray>::VARIANTS.iter().copied()
    }

    pub(super) fn spec(self, subject: Subject) -> Option<&'static Spec> {
        ROWS[self as usize][subject as usize].as_ref().map(|(spec, _)| spec)
    }

    /// The field of an item or of stock that has its name.
    pub(super) fn column<T: Columns>(self) -> Option<&'static Column<T>> {
        T::COLUMNS.iter().find(|column| column.name == self.name())
    }

    /// Whether it is a field of a job that is found by its header alone, with no arithmetic.
    pub(super) fn is_plain(self) -> bool {
        !matches!(self, Quantity | Weight | Material | Thickness | Match)
            && self.kind() != Kind::Band
            && OWN.iter().all(|row| row.0 != self)
    }

    pub(super) fn dimension(self) -> Option<Dimension> {
        match self.kind() {
            Kind::Length | Kind::Offset => Some(Dimension::Length),
            Kind::Weight => Some(Dimension::Weight),
            Kind::Area => Some(Dimension::Area),
            Kind::Volume => Some(Dimension::Volume),
            Kind::Money => Some(Dimension::Money),
            Kind::Count => Some(Dimension::Count),
            _ => None,
        }
    }

    pub(super) fn is_side(self) -> bool {
        matches!(self, Length | Width | Height | Depth | Size)
    }

    /// Whether its cells are yes or no.
    pub(super) fn is_flag(self) -> bool {
        self.kind() == Kind::Flag
    }

    /// Whether it is a flag that is on unless a row says no.
    pub(super) fn is_usually_yes(self) -> bool {
        EVERY.iter().any(|&subject| self.default(subject) == Some("yes"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_field_has_a_row_and_every_row_of_a_job_has_a_field() {
        for field in Field::all() {
            assert!(EVERY.iter().any(|&subject| !field.help(subject).is_empty()), "{field}");
        }
        let items = Item::COLUMNS.iter().map(|column| column.name);
        let names = items.chain(Stock::COLUMNS.iter().map(|column| column.name));
        let foreign: Vec<_> = names.filter(|name| name.parse::<Field>().is_err()).collect();
        assert_eq!(foreign, ["door", "roll", "blocked"]);
    }

    #[test]
    fn a_table_has_the_fields_of_its_job() {
        let has = |problem, subject, field| Field::of(problem, subject).contains(&field);
        assert!(has(Problem::Load, Subject::Items, Stop));
        assert!(!has(Problem::Pallet, Subject::Items, Stop));
        assert!(has(Problem::Bars, Subject::Stock, Section));
        assert!(!has(Problem::Cut, Subject::Blocked, Z));
        assert_eq!(Quantity.default(Subject::Stock), Some("unlimited"));
        assert_eq!((FrontAxle.units()[0], Stop.units().len()), ("mm", 0));
    }
}
