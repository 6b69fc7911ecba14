//! The mechanism by which one row declares a field of a job, an item or stock.
//!
//! From that row come the check that the job has a use for the field, the conversion of its unit,
//! its share in the steps of length and weight, and how a table reads, writes and explains it.

use serde::Serialize;

use super::{
    Access, Allow, Band, Blocked, FirstCut, Goal, Offset, Onto, Stackable, Stacking, Support,
    Vertical,
};
use crate::Number;

/// The kinds of job that differ in their fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[allow(missing_docs, reason = "each is described by its words")]
pub enum Form {
    #[strum(to_string = "a load job")]
    Load,
    #[strum(to_string = "a cut job")]
    Cut,
    #[strum(to_string = "a pack job")]
    Pack,
    #[strum(to_string = "a bars job")]
    Bars,
    #[strum(to_string = "a pallet job of identical cases")]
    Layers,
    #[strum(to_string = "a pallet job of mixed cases")]
    MixedPallet,
    #[strum(to_string = "a fit job of boxes")]
    Carton,
    #[strum(to_string = "a fit job of flat pieces")]
    FlatFit,
    /// No job has this form. Its fields decide how a day's orders become load jobs.
    #[strum(to_string = "a day's orders")]
    Orders,
}

impl Form {
    /// Every job.
    pub const ALL: &[Self] = {
        use Form::*;
        &[Load, Cut, Pack, Bars, Layers, MixedPallet, Carton, FlatFit]
    };
    /// The jobs of boxes.
    pub const SOLID: &[Self] = &[Self::Load, Self::Layers, Self::MixedPallet, Self::Carton];
    /// The jobs of boxes that differ from each other.
    pub const MIXED: &[Self] = &[Self::Load, Self::MixedPallet, Self::Carton];
    /// The jobs that load containers, or pallets that may go into them.
    pub const LOADED: &[Self] = &[Self::Load, Self::Layers, Self::MixedPallet];
    /// The jobs that choose among stock.
    pub const STOCKED: &[Self] = &[Self::Load, Self::Cut, Self::Pack, Self::Bars];
    /// The jobs for a saw.
    pub const SAWN: &[Self] = &[Self::Cut, Self::Bars];
    /// The jobs that take parts from sheets.
    pub const SHEETS: &[Self] = &[Self::Cut, Self::Pack];
    /// The jobs that take parts from sheets or bars.
    pub const PARTED: &[Self] = &[Self::Cut, Self::Pack, Self::Bars];
}

/// What a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// Words.
    Text,
    /// Yes or no.
    Flag,
    /// A whole number.
    Count,
    /// One length or several, in the job's unit.
    Length,
    /// A length that may be negative.
    Offset,
    /// Kilograms.
    Weight,
    /// A cost or a value.
    Money,
    /// An area.
    Area,
    /// A volume.
    Volume,
    /// An edge's band: a name, a thickness, both, or a mark.
    Band,
}

/// What a row declares of a field, besides its name, type and help.
#[derive(Clone, Copy, Debug)]
pub struct Spec {
    /// What it holds.
    pub kind: Kind,
    /// The jobs that have it.
    pub jobs: &'static [Form],
    /// What holds if it is unset, in words.
    pub default: Option<&'static str>,
    /// Whether the step of length or weight must divide it.
    is_exact: bool,
}

impl Kind {
    /// A field of this kind that these `jobs` have.
    pub const fn of(self, jobs: &'static [Form]) -> Spec {
        Spec { kind: self, jobs, default: None, is_exact: true }
    }
}

impl Spec {
    /// Says what holds if the field is unset.
    pub const fn or(self, default: &'static str) -> Self {
        Self { default: Some(default), ..self }
    }

    /// Marks a limit or a label, which means the same once it is rounded to whole steps.
    pub const fn rounded(self) -> Self {
        Self { is_exact: false, ..self }
    }
}

/// A declared field of `T`.
pub struct Column<T> {
    /// Its name in a job file and in a table's header.
    pub name: &'static str,
    /// What it means.
    pub help: &'static str,
    /// The rest of its row.
    pub spec: Spec,
    /// The field itself.
    pub slot: fn(&T) -> &dyn Slot,
    /// The field, to be changed.
    pub slot_mut: fn(&mut T) -> &mut dyn Slot,
}

/// A struct whose fields `columns!` has declared.
pub trait Columns: Sized + 'static {
    /// Its fields that have a row.
    const COLUMNS: &[Column<Self>];

    /// The first field that is set, although this `form` of job has no use for it.
    fn stray(&self, form: Form) -> Option<&'static str> {
        let mut foreign = Self::COLUMNS.iter().filter(|column| !column.spec.jobs.contains(&form));
        foreign.find(|column| (column.slot)(self).is_set()).map(|column| column.name)
    }

    /// Adds to `numbers` the lengths or weights of these `rows`, by `kind`, that a step must divide.
    fn add_exact(rows: &[Self], kind: Kind, numbers: &mut Vec<Number>) {
        for column in Self::COLUMNS.iter().filter(|c| c.spec.is_exact && c.measure() == kind) {
            rows.iter().for_each(|row| (column.slot)(row).add_numbers(numbers));
        }
    }

    /// Gives `change` each length.
    fn each_length(&mut self, change: &mut impl FnMut(&mut Number)) {
        for column in Self::COLUMNS.iter().filter(|column| column.measure() == Kind::Length) {
            (column.slot_mut)(self).change_numbers(change);
        }
    }
}

impl<T> Column<T> {
    fn measure(&self) -> Kind {
        match self.spec.kind {
            Kind::Offset | Kind::Band => Kind::Length,
            kind => kind,
        }
    }
}

/// A field's name without the `r#` that a keyword needs.
pub(super) const fn unraw(name: &str) -> &str {
    if let [b'r', b'#', ..] = name.as_bytes() { name.split_at(2).1 } else { name }
}

/// Defines a struct, and a [`Column`] for each field that is followed by `=` and its [`Spec`]. The
/// field's one line of documentation is the column's help.
macro_rules! columns {
    ($(#[$meta:meta])* pub struct $name:ident {$(
        #[doc = $help:literal] $(#[$attribute:meta])*
        $visibility:vis $field:ident: $type:ty $(= $spec:expr)?,
    )*}) => {
        #[serde_with::skip_serializing_none]
        $(#[$meta])*
        pub struct $name {$(#[doc = $help] $(#[$attribute])* $visibility $field: $type,)*}

        impl $crate::job::columns::Columns for $name {
            const COLUMNS: &[$crate::job::columns::Column<Self>] = &[$($(
                $crate::job::columns::Column {
                    name: $crate::job::columns::unraw(stringify!($field)),
                    help: $help.trim_ascii(),
                    spec: $spec,
                    slot: |row| &row.$field,
                    slot_mut: |row| &mut row.$field,
                },
            )?)*];
        }
    };
}

pub(super) use columns;

/// What one cell of a table holds.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs, reason = "each is a `Kind`")]
pub enum Value {
    Text(String),
    Flag(bool),
    Count(u64),
    Number(Number),
    Offset(Offset),
    Band(Band),
}

/// A field of any type.
pub trait Slot {
    /// Whether the user has stated it.
    fn is_set(&self) -> bool;

    /// Its value, if it is set and one cell can hold it.
    fn get(&self) -> Option<Value> {
        None
    }

    /// Sets it. `None` if its type cannot hold the value.
    fn set(&mut self, _: Value) -> Option<()> {
        None
    }

    /// Adds to `numbers` its lengths, weights or amounts of money, without their signs.
    fn add_numbers(&self, numbers: &mut Vec<Number>) {
        if let Some(Value::Number(number) | Value::Offset(Offset { distance: number, .. })) =
            self.get()
        {
            numbers.push(number);
        }
    }

    /// Gives `change` the same numbers.
    fn change_numbers(&mut self, change: &mut dyn FnMut(&mut Number)) {
        let Some(mut value) = self.get() else { return };
        if let Value::Number(number)
        | Value::Offset(Offset { distance: number, .. })
        | Value::Band(Band { thickness: Some(number), .. }) = &mut value
        {
            change(number);
            self.set(value);
        }
    }
}

/// Makes a slot of each optional type, from its way to a [`Value`] and back.
macro_rules! slots {
    ($($($type:ty),* as $variant:ident($get:expr, $set:expr);)*) => {$($(
        #[allow(clippy::useless_conversion, reason = "only some of the types need it")]
        impl Slot for Option<$type> {
            fn is_set(&self) -> bool {
                self.is_some()
            }

            fn get(&self) -> Option<Value> {
                self.clone().map($get).map(Value::$variant)
            }

            fn set(&mut self, value: Value) -> Option<()> {
                let Value::$variant(value) = value else { return None };
                *self = Some(Some(value).and_then($set)?);
                Some(())
            }
        }
    )*)*};
}

slots! {
    String, Vertical, Support, Goal, FirstCut, Stacking, Access
        as Text(|word| word.to_string(), |text| text.parse().ok());
    bool as Flag(Into::into, Some);
    u8, u32, u64 as Count(Into::into, |count| TryFrom::try_from(count).ok());
    Number as Number(Into::into, Some);
    Offset as Offset(Into::into, Some);
    Band as Band(Into::into, Some);
}

impl Slot for Option<Stackable> {
    fn is_set(&self) -> bool {
        self.is_some()
    }

    fn get(&self) -> Option<Value> {
        self.map(|stackable| match stackable {
            Stackable::Same => Value::Text(Stackable::SAME.into()),
            flag => Value::Flag(flag == Stackable::Yes),
        })
    }

    fn set(&mut self, value: Value) -> Option<()> {
        let Value::Flag(flag) = value else { return None };
        *self = Some(flag.into());
        Some(())
    }
}

impl Slot for Vec<Number> {
    fn is_set(&self) -> bool {
        !self.is_empty()
    }

    fn add_numbers(&self, numbers: &mut Vec<Number>) {
        numbers.extend_from_slice(self);
    }

    fn change_numbers(&mut self, change: &mut dyn FnMut(&mut Number)) {
        self.iter_mut().for_each(change);
    }
}

impl Slot for Vec<Blocked> {
    fn is_set(&self) -> bool {
        !self.is_empty()
    }
}

impl Slot for Vec<Allow> {
    fn is_set(&self) -> bool {
        !self.is_empty()
    }
}

impl Slot for Option<Onto> {
    fn is_set(&self) -> bool {
        self.is_some()
    }
}
