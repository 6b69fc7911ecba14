//! The rows of a job: its items, its stock, and the blocked regions of that stock.

use std::sync::Arc;

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::columns::Form::{self, *};
use super::columns::Kind::{self, Count, Flag, Length, Money, Text, Weight};
use super::columns::columns;
use super::edging::Band;
use super::offset::Offset;
use super::rules::{Stackable, Vertical};
use crate::diagnostic::{Place, Quoted, quote};
use crate::messages::Where;
use crate::syntax::{kinds, sides, whole_if_any};
use crate::{Diagnostic, Number};

columns! {
    /// A kind of piece. Weights are kilograms.
    #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
    #[serde(default, deny_unknown_fields)]
    #[non_exhaustive]
    pub struct Item {
        /// The name by which a plan refers to it.
        pub name: String,
        /// The name that its owner gave it, where `name` had to be numbered to be unique.
        pub written_name: Option<String>,
        /// Length, width and, for a box, height. A piece of a bar has only a length.
        #[serde(with = "sides")]
        pub size: Vec<Number> = Length.of(Form::ALL),
        /// How many.
        #[serde(deserialize_with = "whole_if_any")]
        pub quantity: Option<u64> = Count.of(Form::ALL).or("1"),
        /// The value of one, which decides what is left out.
        pub value: Option<Number> =
            Money.of(&[Load, Cut, Pack, Bars, MixedPallet, Carton, FlatFit]).or("its size"),
        /// Whether it may be turned, so that its length leaves that of the stock.
        pub rotate: Option<bool> =
            Flag.of(&[Load, Cut, Pack, MixedPallet, Carton, FlatFit]).or("yes"),
        /// Its material, whatever the letter case.
        pub material: Option<String> = Text.of(Form::PARTED),
        /// Its thickness. Two thicknesses are two materials.
        pub thickness: Option<Number> = Length.of(Form::PARTED).rounded(),
        /// The band on its first edge along the length: a name, a thickness, both, or a mark.
        pub edge_l1: Option<Band> = Kind::Band.of(Form::SHEETS).rounded(),
        /// The band on its second edge along the length.
        pub edge_l2: Option<Band> = Kind::Band.of(Form::SHEETS).rounded(),
        /// The band on its first edge along the width.
        pub edge_w1: Option<Band> = Kind::Band.of(Form::SHEETS).rounded(),
        /// The band on its second edge along the width.
        pub edge_w2: Option<Band> = Kind::Band.of(Form::SHEETS).rounded(),
        /// Parts with one label are cut end to end in list order, or side by side if it ends in across.
        pub r#match: Option<String> = Text.of(&[Cut]),
        /// The sides that may stand vertical, among l, w and h.
        pub vertical: Option<Vertical> = Text.of(Form::SOLID).or("any, or h on a pallet"),
        /// The weight of one box.
        pub weight: Option<Number> = Weight.of(Form::SOLID),
        /// Whether other boxes may rest on it; with same, only those of its own row may.
        pub stackable: Option<Stackable> = Flag.of(Form::MIXED).or("yes"),
        /// The most weight that may rest on one box.
        pub max_load: Option<Number> = Weight.of(Form::MIXED),
        /// The most boxes in a stack from this one upward, itself included.
        pub max_layers: Option<u32> = Count.of(Form::MIXED),
        /// Whether it must stand on the floor.
        pub floor: Option<bool> = Flag.of(Form::MIXED).or("no"),
        /// Whether it goes only where room is left, and never adds a container.
        pub optional: Option<bool> = Flag.of(&[Load, MixedPallet]).or("no"),
        /// The delivery stop. Stop 1 leaves first.
        pub stop: Option<u32> = Count.of(&[Load]),
        /// Pieces with the same label go into one container, or are left out together.
        pub together: Option<String> = Text.of(&[Load, MixedPallet]),
        /// Pieces with different labels never share a container.
        pub apart: Option<String> = Text.of(&[Load, MixedPallet]),
        /// Whether it ships as it is, as a parcel by itself.
        #[serde(skip)]
        pub own_box: Option<bool> = Flag.of(&[Orders]).or("no"),
        /// Text that travels with it and changes no plan, such as its SKU: each header and its cell.
        #[serde(skip_serializing_if = "IndexMap::is_empty")]
        pub references: IndexMap<String, String>,
        /// The row that it was read from.
        #[doc(hidden)]
        #[serde(skip)]
        pub origin: Origin,
    }
}

columns! {
    /// A kind of container, sheet, bin, bar or pallet. Weights are kilograms.
    #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
    #[serde(default, deny_unknown_fields)]
    #[non_exhaustive]
    pub struct Stock {
        /// The name by which a plan refers to it. Without a size it names one of the
        /// problem's [presets](super::Problem::presets), such as `40hc` or `eur`.
        pub name: String,
        /// Its inside length, width and height, as far as it has them. For `fit`, the most allowed.
        #[serde(with = "sides", skip_serializing_if = "Vec::is_empty")]
        pub size: Vec<Number> = Length.of(Form::ALL),
        /// How many there are.
        #[serde(deserialize_with = "whole_if_any")]
        pub quantity: Option<u64> = Count.of(Form::STOCKED).or("unlimited"),
        /// The cost of one. A sheet or bar that costs 0 is an offcut: one piece, unless it has a quantity.
        pub cost: Option<Number> = Money.of(Form::STOCKED).or("its size"),
        /// Its material. Without one it serves each material, on sheets of its own.
        pub material: Option<String> = Text.of(Form::PARTED),
        /// Its thickness.
        pub thickness: Option<Number> = Length.of(Form::PARTED).rounded(),
        /// What it loses at each edge or end, in place of the job's trim. An offcut loses nothing.
        pub trim: Option<Number> = Length.of(Form::PARTED).or("the job's"),
        /// The most weight that one may carry. A table with a tare gives it gross, unless it is headed payload.
        pub max_weight: Option<Number> = Weight.of(Form::SOLID).rounded(),
        /// The weight of an empty one.
        pub tare: Option<Number> = Weight.of(&[Load]).rounded(),
        /// The most weight on one metre of its length.
        pub max_line_load: Option<Number> = Weight.of(&[Load]),
        /// The width and height of the door, or nothing.
        #[serde(with = "sides", skip_serializing_if = "Vec::is_empty")]
        pub door: Vec<Number> = Length.of(&[Load]).rounded(),
        /// The most pieces in one.
        #[serde(deserialize_with = "whole_if_any")]
        pub max_pieces: Option<u64> = Count.of(&[Load]),
        /// The front axle's distance from the front wall, which is negative ahead of it.
        pub front_axle: Option<Offset> = Kind::Offset.of(&[Load]),
        /// The rear axle's distance from the front wall.
        pub rear_axle: Option<Offset> = Kind::Offset.of(&[Load]),
        /// The weight of cargo that the front axle may carry, by the lever rule.
        pub max_front: Option<Number> = Weight.of(&[Load]),
        /// The weight of cargo that the rear axle may carry.
        pub max_rear: Option<Number> = Weight.of(&[Load]),
        /// In place of a size, the width of a roll, of which the least length is used.
        pub roll: Option<Number> = Length.of(&[Cut, Pack]),
        /// The regions of every bin that no piece may overlap.
        #[serde(deserialize_with = "kinds", skip_serializing_if = "Vec::is_empty")]
        pub blocked: Vec<Blocked> = Text.of(&[Load, Cut, Pack]),
        /// The three outer sides of a carton for a day's orders, or nothing.
        #[doc(hidden)]
        #[serde(skip)]
        pub outside: Vec<Number>,
        /// The name of the file that an offcut was listed in.
        pub rack: Option<String>,
        /// Text that stays with an offcut, such as its place in the rack: each header and its cell.
        #[serde(skip_serializing_if = "IndexMap::is_empty")]
        pub references: IndexMap<String, String>,
        /// The row that it was read from.
        #[doc(hidden)]
        #[serde(skip)]
        pub origin: Origin,
    }
}

columns! {
    /// A region that no piece may overlap, such as a wheel arch or a knot. A box may rest on one.
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    #[non_exhaustive]
    pub struct Blocked {
        /// The corner nearest the origin.
        #[serde(with = "sides")]
        pub position: Vec<Number> = Length.of(Form::ALL),
        /// Length, width and, in a container, height.
        #[serde(with = "sides")]
        pub size: Vec<Number> = Length.of(Form::ALL),
        /// The row that it was read from.
        #[doc(hidden)]
        #[serde(skip)]
        pub origin: Origin,
    }
}

/// The places and the limits of a stock's two axles, as far as they are given.
#[derive(Default, PartialEq)]
pub(super) struct Axles([Option<Offset>; 2], [Option<Number>; 2]);

/// The containers that a pallet job's finished pallets go into.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Onto {
    /// The height of an empty pallet; that of the deck's preset, or of a EUR pallet, if unset.
    pub deck_height: Option<Number>,
    /// Its weight, with the same default.
    pub deck_weight: Option<Number>,
    /// Whether a pallet may stand on one whose cases can carry it; yes if unset.
    pub stackable: Option<bool>,
    /// The kinds of container.
    #[serde(deserialize_with = "kinds")]
    pub stock: Vec<Stock>,
}

/// The file and row that an item or stock came from. It has no say in whether two are equal.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct Origin(pub Option<(Arc<str>, usize)>);

impl PartialEq for Origin {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Origin {
    /// A fault of the entry called `name` in the job's `field`. `label` tells it if it has no row.
    fn fault(
        &self,
        field: &'static str,
        label: fn(Quoted) -> Where,
        name: &str,
        mut fault: Diagnostic,
    ) -> Diagnostic {
        fault.place = match &self.0 {
            Some((_, row)) => Place::row(*row).told(Where::NamedRow(*row, quote(name))),
            None => Place::default().told(label(quote(name))),
        };
        fault.place.file = self.0.as_ref().map(|(file, _)| file.to_string());
        (fault.place.field, fault.place.entry) = (Some(field), Some(name.into()));
        fault
    }
}

impl Item {
    /// One piece of this name and size.
    pub fn new(name: impl Into<String>, size: Vec<Number>) -> Self {
        Self { name: name.into(), size, ..Self::default() }
    }

    /// The name that paper shows. Other items may have it too.
    pub fn name_as_written(&self) -> &str {
        self.written_name.as_deref().unwrap_or(&self.name)
    }

    /// A message about it, at its row.
    #[doc(hidden)]
    pub fn fault(&self, fault: impl Into<Diagnostic>) -> Diagnostic {
        self.origin.fault("items", Where::Item, &self.name, fault.into())
    }
}

impl Stock {
    /// Unlimited stock of this name and size. Either may be empty.
    pub fn new(name: impl Into<String>, size: Vec<Number>) -> Self {
        Self { name: name.into(), size, ..Self::default() }
    }

    pub(super) fn axles(&self) -> Axles {
        Axles([self.front_axle, self.rear_axle], [self.max_front, self.max_rear])
    }

    pub(super) fn set_axles(&mut self, axles: Axles) {
        Axles([self.front_axle, self.rear_axle], [self.max_front, self.max_rear]) = axles;
    }

    /// A message about it, at its row.
    #[doc(hidden)]
    pub fn fault(&self, fault: impl Into<Diagnostic>) -> Diagnostic {
        self.origin.fault("stock", Where::Stock, &self.name, fault.into())
    }
}

impl Blocked {
    /// The region of this `size` at `position`.
    pub fn new(position: Vec<Number>, size: Vec<Number>) -> Self {
        Self { position, size, origin: Origin::default() }
    }

    /// A fault of this region of the stock called `stock`.
    #[doc(hidden)]
    pub fn fault(&self, stock: &str, fault: impl Into<Diagnostic>) -> Diagnostic {
        self.origin.fault("stock", Where::Stock, stock, fault.into())
    }
}
