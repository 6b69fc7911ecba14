//! Which concepts make which field. It is the same in every language.

use crate::table::cells::CellType;
use crate::table::field::Field;
use crate::table::role::Role;
use crate::words::Concept::{self, *};
use crate::words::Sense;

pub(in crate::table) const SIDES: &[Concept] = &[Length, Width, Height, Depth, Thickness];
/// What goods travel in.
pub(in crate::table) const HOLDERS: &[Concept] = &[Carton, Package, Pallet, Crate];
/// What names a row, the best first.
pub(in crate::table) const NAMES: &[Concept] =
    &[Name, Description, Goods, Piece, Pieces, Code, Stock, Type, Number];
/// What a figure or a rule can be said of.
const THINGS: &[Concept] =
    &[Goods, Piece, Pieces, Stock, Carton, Package, Pallet, Crate, Plural, Per, Outer];
const OF_SIDES: &[Concept] =
    &[Size, Raw, Finished, Gross, Net, Inner, Max, Door, Packing, Material, Total, Load];
const OF_WEIGHTS: &[Concept] = &[Weight, Gross, Net, Total, Ordered, Packing];
const OF_LOADS: &[Concept] = &[Load, Weight, Max, Top, Stack];
/// Beside these, a harmless word such as `order` does not make a header harmless.
const WEIGHTY: &[Concept] =
    &[Count, Weight, Stack, Upright, Rotate, Grain, Fragile, Floor, Stop, Matters];
/// What any header may have.
const IDLE: &[Concept] = &[Filler, Place, In, Slash, Weak, Doubtful];

const NUMBERS: &[CellType] = &[CellType::Number, CellType::Range];
const ANSWERS: &[CellType] = &[CellType::Answer, CellType::Number, CellType::Text];
const WORDS: &[CellType] = &[CellType::Text];
const ANY: &[CellType] = &[
    CellType::Text,
    CellType::Answer,
    CellType::Pack,
    CellType::Number,
    CellType::Range,
    CellType::Size,
];

/// A header with one concept from each of `needs`, and no others than those and `allows`, holds
/// `field` if its cells have one of these `cell_types`.
struct Rule {
    field: Field,
    needs: &'static [&'static [Concept]],
    allows: &'static [&'static [Concept]],
    cell_types: &'static [CellType],
    /// Whether cells of another type are faults, and not a sign that the rule is the wrong one.
    insists: bool,
}

const fn rule(
    field: Field,
    needs: &'static [&'static [Concept]],
    allows: &'static [&'static [Concept]],
    cell_types: &'static [CellType],
) -> Rule {
    Rule { field, needs, allows, cell_types, insists: true }
}

impl Rule {
    const fn only_so(self) -> Self {
        Self { insists: false, ..self }
    }

    fn matches(&self, sense: Sense) -> bool {
        let known = self.needs.iter().chain(self.allows);
        self.needs.iter().all(|any| sense.has_any(any))
            && known.fold(sense, |rest, concepts| rest.without(concepts)).is_within(IDLE)
    }
}

/// Of two rules that suit equally, the earlier holds.
#[rustfmt::skip]
const RULES: &[Rule] = &[
    rule(Field::DoorWidth, &[&[Door], &[Width]], &[], NUMBERS),
    rule(Field::DoorHeight, &[&[Door], &[Height]], &[], NUMBERS),
    rule(Field::Grain, &[&[Grain]], &[&[Length, Along]], &[CellType::Answer]).only_so(),
    rule(Field::Length, &[&[Length]], &[THINGS, OF_SIDES, &[Along, Grain]], NUMBERS),
    rule(Field::Width, &[&[Width]], &[THINGS, OF_SIDES, &[Across, Grain]], NUMBERS),
    rule(Field::Height, &[&[Height]], &[THINGS, OF_SIDES], NUMBERS),
    rule(Field::Depth, &[&[Depth]], &[THINGS, OF_SIDES], NUMBERS),
    rule(Field::Thickness, &[&[Thickness]], &[THINGS, OF_SIDES, &[Depth]], NUMBERS),
    rule(Field::Size, &[&[Size]], &[THINGS, OF_SIDES, SIDES], &[CellType::Size]),
    rule(Field::Size, &[SIDES], &[THINGS, OF_SIDES], &[CellType::Size]).only_so(),
    rule(Field::Size, &[HOLDERS], &[THINGS], &[CellType::Size]).only_so(),
    rule(Field::Section, &[&[Section]], &[THINGS, &[Size, Name, Type, Code, Shape]], ANY),
    rule(Field::Section, &[&[Size], &[Type, Shape]], &[THINGS], ANY),
    rule(Field::Volume, &[&[Volume]], &[THINGS, &[Size, Total, Gross, Net, Max, Load]], ANY),
    rule(Field::Area, &[&[Area]], &[THINGS, &[Total, Raw, Finished, Gross, Net]], ANY),

    rule(Field::PerCarton, &[&[Pack]], &[THINGS, &[Count, Unit]], &[CellType::Number, CellType::Pack]).only_so(),
    rule(Field::PerCarton, &[&[Packing]], &[THINGS, &[Count]], &[CellType::Number, CellType::Pack]).only_so(),
    rule(Field::PerCarton, &[&[Piece, Pieces, Goods], &[Per, Slash], HOLDERS], &[&[Count, Number, Plural, Outer]], &[CellType::Number, CellType::Pack]),
    rule(Field::PerCarton, &[&[Count], &[Per, Slash], HOLDERS], &[&[Outer]], &[CellType::Number, CellType::Pack]),
    rule(Field::PerCarton, &[&[Carton, Package], &[Per, Slash], &[Pallet]], &[&[Count, Plural]], NUMBERS),
    rule(Field::PerCarton, &[&[Per], HOLDERS], &[], NUMBERS).only_so(),
    rule(Field::CartonNumbers, &[&[Number, Carton, Package, Pallet, Crate]], &[&[Plural, Code, From, To]], &[CellType::Range]).only_so(),
    rule(Field::Quantity, &[&[Count, Pieces, Plural]], &[THINGS, &[Number, Total, Ordered, Raw]], NUMBERS),
    rule(Field::Quantity, &[&[Total], &[Number]], &[], NUMBERS),
    rule(Field::CartonNumbers, &[HOLDERS], &[&[Number, Code, From, To]], NUMBERS).only_so(),
    rule(Field::CartonNumbers, &[HOLDERS, &[Number]], &[], WORDS).only_so(),
    rule(Field::CartonNumbers, &[&[From, To]], &[&[Number]], NUMBERS).only_so(),
    rule(Field::MaxPieces, &[&[Max], &[Pieces, Plural]], &[THINGS, &[Count]], NUMBERS),

    rule(Field::Weight, &[&[Weight, Gross, Net]], &[THINGS, OF_WEIGHTS], NUMBERS),
    rule(Field::MaxFront, &[&[Front], &[Max, Load, Weight]], &[&[Axle]], NUMBERS),
    rule(Field::MaxRear, &[&[Rear], &[Max, Load, Weight]], &[&[Axle]], NUMBERS),
    rule(Field::FrontAxle, &[&[Front], &[Axle]], &[&[Number, Distance]], NUMBERS),
    rule(Field::RearAxle, &[&[Rear], &[Axle]], &[&[Number, Distance]], NUMBERS),
    rule(Field::Tare, &[&[Tare]], &[THINGS, &[Harmless, Weight]], NUMBERS),
    rule(Field::MaxLineLoad, &[&[LineLoad]], &[&[Max, Weight, Per]], NUMBERS),
    rule(Field::MaxWeight, &[&[Gross], &[Max]], &[THINGS, &[Weight]], NUMBERS),
    rule(Field::MaxWeight, &[&[Load, Weight], &[Max]], &[THINGS, &[Net]], NUMBERS),
    rule(Field::MaxLoad, &[&[Load, Weight], &[Max, Top, Stack]], &[THINGS, OF_LOADS], NUMBERS),

    rule(Field::Stackable, &[&[Stack]], &[THINGS, &[Not, Top]], ANSWERS),
    rule(Field::Stackable, &[&[Not], &[Stack]], &[&[Fragile, Top]], ANSWERS),
    rule(Field::Stackable, &[&[Not], &[Top], &[Load, Weight]], &[&[Fragile, Goods]], ANSWERS),
    rule(Field::Fragile, &[&[Fragile]], &[THINGS, &[Not]], &[CellType::Answer, CellType::Number]).only_so(),
    rule(Field::Floor, &[&[Floor]], &[THINGS], ANSWERS),
    rule(Field::MaxLayers, &[&[Layers], &[Max, Stack]], &[&[Matters, Count]], NUMBERS),
    rule(Field::Upright, &[&[Upright]], &[THINGS, &[Not, Vertical]], ANSWERS),
    rule(Field::Upright, &[&[Pallet]], &[&[Top]], &[CellType::Answer]).only_so(),
    rule(Field::Vertical, &[&[Vertical]], &[THINGS, &[Load]], ANSWERS),
    rule(Field::Rotate, &[&[Rotate]], &[THINGS, &[Not]], ANSWERS),
    rule(Field::Grain, &[&[Grain]], &[THINGS, &[Not, Vertical, Material]], ANSWERS),
    rule(Field::Enabled, &[&[Enabled]], &[&[Not]], ANSWERS),
    rule(Field::Stop, &[&[Stop]], &[&[Number, Ordered]], NUMBERS),
    rule(Field::Together, &[&[Together]], &[], ANY),
    rule(Field::Apart, &[&[Apart]], &[], ANY),

    rule(Field::MaterialType, &[&[Material], &[Type]], &[], ANY),
    rule(Field::Material, &[&[Material, Decor]], &[&[Name, Description, Code, Number, Stock, Piece, Raw, Type]], ANY),
    rule(Field::Package, &[&[Packing]], &[HOLDERS, &[Type, Plural, Unit]], WORDS).only_so(),
    rule(Field::Package, &[HOLDERS], &[&[Type, Plural]], WORDS).only_so(),
    rule(Field::WeightUnit, &[&[Unit], &[Weight]], &[], WORDS),
    rule(Field::Unit, &[&[Unit]], &[&[Length, Size, Count]], WORDS),
    rule(Field::Value, &[&[Value]], &[THINGS, &[Money]], NUMBERS),
    rule(Field::Cost, &[&[Cost]], &[THINGS, &[Money]], NUMBERS),
    rule(Field::Remarks, &[&[Remark]], &[THINGS, &[Packing, Stack, Load, Ordered, Number]], ANY),
    rule(Field::X, &[&[X]], &[&[Number]], NUMBERS),
    rule(Field::Y, &[&[Y]], &[&[Number]], NUMBERS),
    rule(Field::Z, &[&[Z]], &[&[Number]], NUMBERS),
    rule(Field::Trim, &[&[Trim]], &[&[Top]], NUMBERS),
    rule(Field::StackId, &[&[Sequence]], &[], ANY),
    rule(Field::Name, &[NAMES], &[HOLDERS, &[Plural, Per]], ANY),
    rule(Field::Ignore, &[&[Inner], &[Count, Pack, Packing, Pieces, Plural]], &[THINGS], ANY),
    rule(Field::Ignore, &[&[Trim], &[Type]], &[&[Top]], ANY),
];

/// How well a field suits a column; more is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    suits_cells: bool,
    suits_table: bool,
    /// A name is what a column is if it is nothing else.
    is_specific: bool,
}

/// The fields that a header of this `sense`, without its unit, may be.
pub(super) fn fields(
    sense: Sense,
    cell_type: CellType,
    role: Role,
) -> impl Iterator<Item = (Field, Fit)> {
    let is_money = sense.has_any(&[Cost, Value, Money]);
    let is_weighty = sense.has_any(WEIGHTY) || (sense.has(Tare) && role.has(Field::Tare));
    let is_harmless = is_money || sense.has(Feature) || (sense.has(Harmless) && !is_weighty);
    let matched = RULES.iter().filter(move |rule| rule.matches(sense)).filter_map(move |rule| {
        let suits_cells =
            rule.cell_types.contains(&cell_type) || (cell_type == CellType::Empty && rule.insists);
        let field = refine(rule.field, sense, role);
        // `Colis` and `Ctn` are singular and plural, and count unless they have ranges.
        let is_bare = field == Field::CartonNumbers
            && cell_type == CellType::Number
            && sense.is_within(HOLDERS);
        let is_specific = !is_bare && !matches!(field, Field::Name | Field::Ignore);
        // These mean what they say even where a table has no use for them.
        let is_plain = matches!(field, Field::Thickness | Field::PerCarton);
        let fit = Fit { suits_cells, suits_table: role.has(field) || is_plain, is_specific };
        // The gross limit of a piece may be its own weight, so there it is a header to ask about.
        let is_astray = field == Field::MaxWeight && sense.has(Gross) && !role.has(Field::Tare);
        ((suits_cells || rule.insists) && !is_astray).then_some((field, fit))
    });
    let harmless = Fit { suits_cells: true, suits_table: false, is_specific: false };
    matched.chain(is_harmless.then_some((Field::Ignore, harmless)))
}

fn refine(field: Field, sense: Sense, role: Role) -> Field {
    let is_of_one = sense.has_any(&[Per, Slash]) && sense.has_any(HOLDERS) && !sense.has(Plural);
    match field {
        Field::Weight if sense.has(Total) && !is_of_one => Field::TotalWeight,
        Field::Tare if !role.has(field) => Field::Ignore,
        _ if field.is_side() && sense.has(Outer) && role.has(Field::OuterSize) => match field {
            Field::Length => Field::OuterLength,
            Field::Width => Field::OuterWidth,
            Field::Size => Field::OuterSize,
            _ => Field::OuterHeight,
        },
        // A box's total height is its own, and a part's total length is that of all its copies.
        _ if field.is_side() && sense.has(Total) && !role.is_solid() => Field::Ignore,
        field => field,
    }
}
