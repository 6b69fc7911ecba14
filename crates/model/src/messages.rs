//! All that this crate has to tell a user.

use geom::{MAX_KINDS, MAX_LENGTH};

use crate::diagnostic::{Quoted, quote};
use crate::job::Form;
use crate::steps::MAX_PLACEMENTS;
use crate::syntax::{FORMAT, MAX_NESTING};
use crate::{Diagnostic, Number, Unit};

crate::diagnostics! {
    /// The ways to tell a place.
    pub(crate) enum Where {
        Row(row: usize) = "row {row}";
        Line(line: usize) = "line {line}";
        Character(line: usize, column: usize) = "line {line}, column {column}";
        NamedRow(row: usize, name: Quoted) = "row {row} ({name})";
        Item(name: Quoted) = "item {name}";
        Stock(name: Quoted) = "stock {name}";
    }

    /// Why a text is not a number. Each is a clause about that text.
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum NumberFlaw {
        NotANumber = "is not a number";
        Negative = "is negative";
        NumberTooLarge = "is over the limit of 10^24";
        NumberTooSmall = "is under the limit of 10^-12";
    }

    /// Why a text is not one of a job's words. Each is a clause about that text.
    pub enum WordFlaw {
        NoneOf(words: Vec<&'static str>) = "is none of {words}";
        NotSupport = "is not full, none or a whole percentage up to 100";
        NotSides = "is not made of the letters l, w and h; h is \"this side up\"";
    }

    /// Why a file cannot be read.
    pub enum FileFault {
        FileTooLarge(mebibytes: usize) = "the file is over the limit of {mebibytes} MiB";
        EmptyFile = "the file is empty";
        WrongEncoding(encoding: &'static str) =
            "this is not {encoding} text; save the file as UTF-8";
        ZeroBytes = "this is not text, or is UTF-16 without a byte-order mark; save the file as UTF-8";
        EndsTooSoon = "the file ends too soon";
        NestedTooDeep = "nested over the limit of {limit} levels", limit = MAX_NESTING;
        Malformed(detail: String) = "{detail}";
        TooManyKinds = "over the limit of {limit} kinds of item or stock", limit = MAX_KINDS;
        TooManySides = "over the limit of 3 numbers";
        NotACount(number: Number) = "{number} is not a whole number below 2^64";
        UnknownFormat(format: u64) =
            "format {format} is unknown to this version of Packwright, which reads formats up to {known}",
            known = FORMAT;
    }

    /// Why a job cannot be planned.
    pub enum JobFault {
        StrayField(job: Form, name: &'static str) = "{job} has no {field} here", field = quote(name);
        PalletWithoutDeck = "a pallet job has its cases and one stock, the deck";
        NothingToFit = "there is nothing to fit";
        SeveralStockToFit = "a fit job has one stock at most";
        RollWithOtherStock = "a roll cannot be mixed with other stock";
        NoMaxHeight = "mixed cases need a `max_height`";
        NoCaseHeight = "pallets for a container need the case's height";
        OntoWithoutStock = "`onto` has no stock";
        DeckTooHigh = "an empty pallet is too high for the containers";
        OffcutSides = "`min_offcut` must have as many sides as a piece";
        OtherGoal(job: Form, goals: Vec<&'static str>) = "the goals of {job} are {goals}";
        ZeroStep = "the step is zero";
        StepNotBinary = "no power of two is a multiple of the step";
        WrongSides(sides: usize) = "the size must be {form}", form =
            ["a length", "a length and a width", "a length, a width and a height"][sides - 1];
        ZeroSide = "a side is zero";
        IncompleteAxles(given: Quoted, lacking: Quoted) =
            "has {given} but no {lacking}: both axles need a place and a limit";
        DoorSides = "the door must be a width and a height";
        UnknownPreset(presets: Vec<&'static str>) =
            "has no size, and is none of the presets {presets}";
        SizedRoll = "a roll has no size, quantity or cost";
        RegionPosition(sides: usize) = "the position of a blocked region must be {sides} numbers";
        RegionSize(why: Diagnostic) = "a blocked region is not valid: {why}";
        RegionOutside = "a blocked region is not valid: it reaches outside the stock";
        StockNeedsField(field: &'static str) =
            "the parts differ in {field}, so this stock needs one";
        PartsNeedThickness(measure: &'static str) =
            "the stock differs in {measure}, so the parts need one";
        UnknownBandThickness(edge: &'static str) =
            "the band on {edge} has no thickness to deduct; write one after its name, as in \"ABS 2 mm\"";
        NothingLeftToSaw = "its bands are as thick as the whole part, so nothing is left to saw";
        TooFewStages = "`stages` must be at least 2";
        TrimLeavesNothing(near: Number, far: Number, side: Number, unit: Unit) =
            "a trim of {near} and {far} {unit} leaves nothing of its {side} {unit}";
        RunOfQuantities(own: u64, first: Quoted, quantity: u64) =
            "its quantity is {own}, but it is matched with {first}, whose quantity is {quantity}; \
             each run takes one piece of each row";
        RunOfMaterials(first: Quoted) =
            "it is matched with {first}, which is of another material or thickness";
        LengthTooPrecise = "a length has too many digits";
        LengthTooLong(longest: Number, unit: Unit) =
            "{longest} {unit} is over the limit of {limit} steps, of a size that divides all lengths",
            limit = MAX_LENGTH;
        LengthTooFine(finest: Number, longest: Number, unit: Unit) =
            "{finest} {unit} is so fine that {longest} {unit} is over the limit of {limit} steps, \
             of a size that divides all lengths; round it",
            limit = MAX_LENGTH;
        TooManyPlacements =
            "the plan would be over the limit of {limit} listed placements: \
             the pieces are very small for their stock, so check the units",
            limit = MAX_PLACEMENTS;
        InvalidInstance(detail: String) = "{detail}";
    }

    /// Why a plan is not accepted.
    pub(crate) enum PlanFault {
        RepeatedNames = "names in the plan's job repeat, so its placements are in doubt";
        BrokenRule(rule: &'static str, bin: Option<usize>, placement: Option<usize>, detail: String) =
            "{detail} (rule: {rule})";
    }
}
