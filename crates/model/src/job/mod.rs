//! A job as its owner states it: names, units and exact decimals.

pub(crate) mod columns;
mod edging;
mod names;
mod offcuts;
mod offset;
mod onto;
mod parts;
mod presets;
mod rules;
mod runs;
mod safety;
mod trim;
mod validate;

use std::io::{self, Write};

use serde::{Deserialize, Serialize};

pub(crate) use columns::{Columns, Form, Kind};
pub use edging::Band;
pub use offset::Offset;
pub use parts::{Blocked, Item, Onto, Origin, Stock};
pub use rules::{Access, FirstCut, Goal, Problem, Stackable, Stacking, Support, Vertical};
pub(crate) use runs::Run;
pub use safety::Allow;
pub use trim::Edge;

use self::columns::Form::*;
use self::columns::Kind::{Count, Flag, Length, Money, Text};
use self::columns::columns;
use crate::error::{MAX_INPUT_BYTES, ensure_size};
use crate::messages::JobFault;
use crate::plan::migrate;
use crate::syntax::{Version, kinds, sides, words};
use crate::{Error, Number, Syntax, Unit};

columns! {
    /// What to place, into what, and by which rules. A field that the problem does not have must be
    /// left unset. A pallet job has one stock, the deck. Its cases are mixed if there are several
    /// items or a `support` rule, and are otherwise identical and stacked in layers.
    #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
    #[serde(deny_unknown_fields)]
    #[non_exhaustive]
    pub struct Job {
        /// The version of the file.
        #[serde(default)]
        format: Version,
        /// Which job it is.
        pub problem: Problem,
        /// A title.
        #[serde(default, skip_serializing_if = "String::is_empty")]
        pub name: String,
        /// The title under which it was planned, if its plan has been given another since.
        pub planned_as: Option<String>,
        /// The unit of all lengths; millimetres if unset.
        pub unit: Option<Unit>,
        /// How boxes must be supported.
        pub support: Option<Support> = Text.of(Form::MIXED).or("full"),
        /// What a load or a carton spends least of: by default its cost, or its volume.
        pub goal: Option<Goal> = Text.of(&[Load, Carton]),
        /// The rules of safety that are lifted. Their breaches are hazards.
        #[serde(default, deserialize_with = "words", skip_serializing_if = "Vec::is_empty")]
        pub allow: Vec<Allow> = Text.of(Form::LOADED),
        /// What a heavy box off the floor leaves under a container's roof.
        pub headroom: Option<Number> = Length.of(Form::LOADED).or("50 mm").rounded(),
        /// Where the boxes go into a container and come out.
        pub access: Option<Access> = Text.of(Form::LOADED).or("rear"),
        /// Whether no box may topple, and the rules of safety hold even without weights or support.
        pub careful: Option<bool> = Flag.of(&[Load, MixedPallet]).or("no"),
        /// How far a loader can reach over other boxes.
        pub reach: Option<Number> = Length.of(&[Load]).or("1000 mm").rounded(),
        /// How far from the middle the centre of gravity may be, in percent of each side.
        pub balance: Option<u8> = Count.of(&[Load]),
        /// The width of a cut.
        pub kerf: Option<Number> = Length.of(Form::SAWN),
        /// What is lost at each edge of a sheet or end of a bar.
        pub trim: Option<Number> = Length.of(Form::PARTED),
        /// In its place, what a sheet loses where its length begins.
        pub trim_left: Option<Number> = Length.of(Form::SHEETS),
        /// What it loses where its length ends.
        pub trim_right: Option<Number> = Length.of(Form::SHEETS),
        /// What it loses where its width begins.
        pub trim_bottom: Option<Number> = Length.of(Form::SHEETS),
        /// What it loses where its width ends.
        pub trim_top: Option<Number> = Length.of(Form::SHEETS),
        /// What a bar loses where it begins.
        pub trim_start: Option<Number> = Length.of(&[Bars]),
        /// What it loses where it ends.
        pub trim_end: Option<Number> = Length.of(&[Bars]),
        /// The least that a cut leaves on either side, unless it trims the sheet.
        pub min_strip: Option<Number> = Length.of(&[Cut]).rounded(),
        /// The most stages of cuts.
        pub stages: Option<u32> = Count.of(&[Cut]),
        /// The side of the sheet along which the first cuts run.
        pub first_cut: Option<FirstCut> = Text.of(&[Cut]).or("either"),
        /// The size of the smallest offcut worth keeping: 300 x 100 mm, or 300 mm of a bar, if empty.
        #[serde(default, with = "sides", skip_serializing_if = "Vec::is_empty")]
        pub min_offcut: Vec<Number> = Length.of(Form::SAWN).rounded(),
        /// Whether the thickness of each band comes off its part before that is sawn.
        pub deduct_edging: Option<bool> = Flag.of(Form::SHEETS).or("no"),
        /// What is added to a part for each banded edge, and milled off before the band goes on.
        pub premill: Option<Number> = Length.of(Form::SHEETS).or("0").rounded(),
        /// The overlength of each band.
        pub edging_extra: Option<Number> = Length.of(Form::SHEETS).or("0").rounded(),
        /// The price of a metre of cutting, or of one cut of a bar.
        pub cut_price: Option<Number> = Money.of(Form::PARTED),
        /// The price of a metre of banding.
        pub edging_price: Option<Number> = Money.of(Form::SHEETS),
        /// The least gap between two flat pieces.
        pub spacing: Option<Number> = Length.of(&[Pack, FlatFit]),
        /// Each side that `fit` chooses is a multiple of this.
        pub step: Option<Number> = Length.of(&[Carton, FlatFit]),
        /// Whether each side that `fit` chooses is a power of two.
        pub power_of_two: Option<bool> = Flag.of(&[Carton, FlatFit]).or("no"),
        /// The greatest height of a pallet's load, without the deck.
        pub max_height: Option<Number> = Length.of(&[Layers, MixedPallet]).or("one layer"),
        /// How far cases may reach past each edge of a pallet.
        pub overhang: Option<Number> = Length.of(&[Layers]),
        /// How a pallet's layers lie on each other.
        pub stacking: Option<Stacking> = Text.of(&[Layers]).or("column"),
        /// The containers that the finished pallets go into.
        pub onto: Option<Onto> = Text.of(&[Layers, MixedPallet]),
        /// The kinds of piece.
        #[serde(deserialize_with = "kinds")]
        pub items: Vec<Item>,
        /// The kinds of container, sheet, bin, bar or pallet. A fit job has one at most.
        #[serde(default, deserialize_with = "kinds")]
        pub stock: Vec<Stock>,
    }
}

impl Job {
    /// A job with the default rules.
    pub fn new(problem: Problem, items: Vec<Item>, stock: Vec<Stock>) -> Self {
        Self { problem, items, stock, ..Self::default() }
    }

    /// Reads a job file, or the job in a plan file. An unknown field is an error.
    pub fn read(bytes: &[u8], syntax: Syntax) -> Result<Self, Error> {
        #[derive(Deserialize)]
        struct Plan {
            #[serde(default)]
            format: Version,
            job: Job,
        }
        ensure_size(bytes, MAX_INPUT_BYTES)?;
        syntax.read(bytes).or_else(|error| {
            let Plan { format, mut job } = syntax.read(bytes).or(Err(error))?;
            migrate::job(format, &mut job);
            Ok(job)
        })
    }

    /// Whether it is a pallet job of mixed cases.
    #[doc(hidden)]
    pub fn is_mixed_pallet(&self) -> bool {
        self.problem == Problem::Pallet && (self.items.len() > 1 || self.support.is_some())
    }

    /// Whether it is a pallet job of identical cases.
    pub(crate) fn is_layered(&self) -> bool {
        self.problem == Problem::Pallet && !self.is_mixed_pallet()
    }

    /// Whether it is a cut or pack job on a roll.
    #[doc(hidden)]
    pub fn is_on_roll(&self) -> bool {
        self.stock.iter().any(|stock| stock.roll.is_some())
    }

    /// Whether its stock has prices. Offcuts beside stock without any do not make it so.
    #[doc(hidden)]
    pub fn is_priced(&self) -> bool {
        let costs = || self.stock.iter().map(|stock| stock.cost);
        costs().any(|cost| cost > Some(Number::ZERO))
            || (!self.stock.is_empty() && costs().all(|cost| cost.is_some()))
    }

    /// The sides that make up the cost of a bin without a price: 2 for an area, 3 for a volume.
    #[doc(hidden)]
    pub fn sides_of_cost(&self) -> usize {
        if self.goal == Some(Goal::Board) { 2 } else { self.sides() }
    }

    /// The numbers in a position or size: 1 for bars, 2 for flat pieces and 3 for boxes.
    pub fn sides(&self) -> usize {
        let first = self.items.first().map_or(0, |item| item.size.len());
        match self.problem {
            Problem::Bars => 1,
            Problem::Cut | Problem::Pack => 2,
            Problem::Fit | Problem::Pallet if first < 3 && !self.is_mixed_pallet() => 2,
            Problem::Load | Problem::Fit | Problem::Pallet => 3,
        }
    }

    /// Writes a job file.
    pub fn write(&self, syntax: Syntax, out: impl Write) -> io::Result<()> {
        syntax.write(self, out)
    }

    /// Converts all lengths to `unit`. A job without a unit is taken to be in it already.
    pub fn convert(&mut self, unit: Unit) -> Result<(), Error> {
        let from = self.unit.replace(unit).unwrap_or(unit);
        let mut is_exact = true;
        let mut convert = |length: &mut Number| match from.convert(*length, unit) {
            Some(converted) => *length = converted,
            None => is_exact = false,
        };
        self.each_length(&mut convert);
        self.items.iter_mut().for_each(|item| item.each_length(&mut convert));
        self.onto.iter_mut().flat_map(|onto| &mut onto.deck_height).for_each(&mut convert);
        let containers = self.onto.iter_mut().flat_map(|onto| &mut onto.stock);
        for stock in self.stock.iter_mut().chain(containers) {
            stock.each_length(&mut convert);
            stock.blocked.iter_mut().for_each(|region| region.each_length(&mut convert));
        }
        if is_exact { Ok(()) } else { Err(JobFault::LengthTooPrecise.into()) }
    }
}
