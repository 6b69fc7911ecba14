//! One row as an item, as stock, or as a blocked region.

use model::internal::{Columns, Kind, Value};
use model::job::{self, Band, Blocked, Item, Offset, Origin, Stock};
use model::{Diagnostic, Number};

use super::cells::{answer, has_digit};
use super::field::Field::{self, *};
use super::header::Meaning;
use super::messages::Refusal;
use super::profile::section_in;
use super::reading::figure;
use super::record::{Record, unguarded};
use super::regions::Region;
use super::{band, handling, line_load, payload};
use crate::flaw::Flaw;
use crate::words::{Concept, key, means, terms};

pub(super) fn item(record: &mut Record, origin: Origin) -> Item {
    let mut item = Item::new(record.text(Name).unwrap_or_default(), Vec::new());
    record.check_markers();
    let (mut size, rest) = record.size();
    item.quantity = record.count();
    fill_in_plain_fields(record, &mut item);
    if carries_own_kind(record) {
        handling::keep_to_own_kind(&mut item);
    }
    let mut bands = Field::EDGES.map(|edge| band(record, edge));
    if let Some(axis) = grain(record) {
        item.rotate = Some(false);
        if axis == 1 {
            size.reverse();
            bands.rotate_left(2);
        }
    }
    [item.edge_l1, item.edge_l2, item.edge_w1, item.edge_w2] = bands;
    (item.material, item.thickness) = board(record, rest);
    item.vertical = vertical(record);
    item.weight = weight(record, item.quantity);
    (item.size, item.origin) = (size, origin);
    item
}

pub(super) fn stock(record: &mut Record, origin: Origin) -> Stock {
    let columns = record.columns;
    record.check_markers();
    let is_preset =
        columns.role.has_presets() && columns.sides().all(|side| record.cell(side).is_none());
    let (size, rest) = if is_preset { Default::default() } else { record.size() };
    let count = columns.get(Quantity).and_then(|title| record.cell(title));
    let is_unlimited = count.is_some_and(|cell| cell == "∞" || means(cell, Concept::Unlimited));
    let mut stock = Stock::new(record.text(Name).unwrap_or_default(), size);
    stock.quantity = if is_unlimited { None } else { record.whole(Quantity) };
    fill_in_plain_fields(record, &mut stock);
    (stock.material, stock.thickness) = board(record, rest);
    stock.door = [DoorWidth, DoorHeight].into_iter().filter_map(|f| record.number(f)).collect();
    stock.max_weight = payload::lowest(record, &stock);
    stock.max_line_load = line_load::read(record);
    stock.outside = outside(record, &stock.size);
    stock.origin = origin;
    stock
}

pub(super) fn region(record: &mut Record, origin: Origin) -> Region {
    let columns = record.columns;
    record.check_markers();
    let mut position = Vec::new();
    for field in [X, Y, Z].into_iter().take(columns.role.sides) {
        if let Some(title) = columns.get(field).filter(|title| record.cell(title).is_none()) {
            record.fault(title, Refusal::MissingCell(field));
        }
        position.extend(record.number(field));
    }
    let mut blocked = Blocked::new(position, record.size().0);
    blocked.origin = origin;
    Region { stock: record.text(Name).unwrap_or_default(), blocked }
}

/// A carton's outer sides, if the row has any.
fn outside(record: &mut Record, inside: &[Number]) -> Vec<Number> {
    let columns = record.columns;
    let titles = || Field::OUTSIDE.into_iter().flat_map(|field| columns.all(field));
    let mut outside = Vec::new();
    for title in titles() {
        let notation = record.notation(title);
        outside.extend(record.parse(title, |cell| notation.sides(cell)).into_iter().flatten());
    }
    let (mut outer, mut inner) = (outside.clone(), inside.to_vec());
    [&mut outer, &mut inner].into_iter().for_each(|sides| sides.sort());
    let is_far_out = |(outer, own): (&Number, &Number)| outer.minus(*own) > inner.last().copied();
    match titles().next().filter(|_| record.faults.is_empty() && !outside.is_empty()) {
        Some(title) if outside.len() != 3 => record.fault(title, Refusal::OutsideNotWhole),
        Some(title) if outer.iter().zip(&inner).any(|(outer, inner)| outer < inner) => {
            record.fault(title, Refusal::OutsideTooSmall);
        }
        Some(title) if outer.iter().zip(&inner).any(is_far_out) => {
            record.fault(title, Refusal::OutsideTooLarge);
        }
        _ => {}
    }
    outside
}

/// Gives an item or stock each field that is read as its row in `model` declares it.
fn fill_in_plain_fields<T: Columns>(record: &mut Record, row: &mut T) {
    for &field in &record.columns.plain {
        let value = match field.kind() {
            Kind::Text => record.text(field).map(Value::Text),
            Kind::Flag => record.flag(field).map(Value::Flag),
            Kind::Count => record.whole(field).map(Value::Count),
            Kind::Offset => offset(record, field).map(Value::Offset),
            _ => record.number(field).map(Value::Number),
        };
        let Some((value, column)) = value.zip(field.column::<T>()) else { continue };
        if let (None, Some(title)) = ((column.slot_mut)(row).set(value), record.filled(field)) {
            let cell = record.row.cell(title.index);
            record.fault(title, Diagnostic::about(cell, Flaw::CountTooLarge));
        }
    }
}

/// Whether the row is marked as fragile, or says `same` where it says what may rest on it.
fn carries_own_kind(record: &mut Record) -> bool {
    let mut cells = record.columns.all(Stackable).filter_map(|title| record.cell(title));
    cells.any(handling::names_own_kind) | (record.flag(Fragile) == Some(true))
}

/// The band on an `edge`. A second column may give its thickness, and bare ones are in the sides' unit.
fn band(record: &Record, edge: Field) -> Option<Band> {
    let columns = record.columns;
    let mut bands = columns.all(edge).map(|title| {
        let (bare, wanted) = record.notation(columns.sides().next()?).scales?;
        let scales = (title.meaning.scale.unwrap_or(bare), wanted);
        band::read(&unguarded(record.cell(title)?), scales, columns.marked.contains(&title.index))
    });
    match (bands.next()?, bands.next().flatten()) {
        (Some(own), Some(other)) => Some(Band::new(own.name, other.thickness.or(own.thickness))),
        (own, other) => own.or(other),
    }
}

fn offset(record: &mut Record, field: Field) -> Option<Offset> {
    let title = record.columns.get(field)?;
    let notation = record.notation(title);
    record.parse(title, |cell| match cell.strip_prefix(['-', '−', '–']) {
        Some(distance) => notation.number(distance).map(Offset::negative),
        None => notation.number(cell).map(Offset::from),
    })
}

fn weight(record: &mut Record, count: Option<u64>) -> Option<Number> {
    let columns = record.columns;
    let mut titles = columns.all(Weight).chain(columns.all(TotalWeight));
    let is_lacking = columns.is_weighed && titles.all(|title| record.cell(title).is_none());
    if let Some(title) = columns.weight().filter(|_| is_lacking) {
        record.fault(title, Refusal::MissingWeight(title));
    }
    let Some(weight) = record.number(Weight) else {
        return record.number(TotalWeight)?.over(count.unwrap_or(1).into());
    };
    let pieces = if record.columns.weighs_pieces { record.per_carton() } else { None };
    pieces.map_or(Some(weight), |pieces| weight.times(pieces.into()))
}

fn vertical(record: &mut Record) -> Option<job::Vertical> {
    let columns = record.columns;
    let (upright, any) =
        (job::Vertical(geom::Vertical::UPRIGHT), job::Vertical(geom::Vertical::ANY));
    let is_upright = record.flag(Upright);
    let stated = columns.get(Vertical).and_then(|title| {
        record.parse(title, |cell| {
            let said = || Meaning::of(cell, super::cells::CellType::Answer, columns.role);
            let is_upright = || match said() {
                _ if means(cell, Concept::Free) => Some(false),
                _ if means(cell, Concept::Standing) => Some(true),
                said if said.sure_field() == Some(Upright) => Some(!said.is_negated),
                _ => answer(cell).filter(|_| title.has(Concept::Vertical) && cell.len() > 1),
            };
            let spelled = || is_upright().map(|is_upright| if is_upright { upright } else { any });
            cell.parse().ok().or_else(spelled).or_else(|| key(cell).parse().ok()).ok_or(Flaw::Sides)
        })
    });
    let count = record.filled(Quantity);
    let mut kinds = columns.all(Package).chain(count).map(|title| record.row.cell(title.index));
    let counts_bases = count.is_some_and(|count| count.has_any(&[Concept::Pallet, Concept::Crate]));
    let has_base = |cell: &str| cell.contains(char::is_alphabetic) && handling::has_base(cell);
    match is_upright {
        Some(true) => Some(upright),
        _ if stated.is_some() || !columns.role.is_solid() => stated,
        // A pallet stands on its base, even where the list says that it need not be kept upright.
        _ => (columns.has_bases || counts_bases || kinds.any(has_base)).then_some(upright),
    }
}

/// The side, 0 or 1, along which the grain runs.
fn grain(record: &mut Record) -> Option<usize> {
    use Concept::{Across, Along, Free, Lying, Standing};
    let columns = record.columns;
    let Some(title) = columns.get(Grain) else { return columns.is_grained.then_some(0) };
    let called = |side| columns.called.iter().position(|&called| called == side);
    let standing = called(Height).unwrap_or(0);
    let (along, across) = (columns.along, 1 - columns.along);
    if title.meaning.is_negated {
        return record.answer(title).filter(|ignores| !ignores).map(|_| along);
    }
    let axis = record.parse(title, |cell| {
        let explained = title.meaning.legend.iter().find(|(code, _)| code == cell);
        let cell = explained.map_or(cell, |(_, word)| word);
        let terms = if has_digit(cell) { Vec::new() } else { terms(cell) };
        let has = |concept| terms.iter().any(|term| term.may_mean(&[concept]));
        Ok(match &*key(cell) {
            "h" if columns.h_is_height => called(Height),
            "h" => Some(1 - standing),
            "q" => Some(across),
            "x" if columns.crossed.contains(&title.index) => Some(across),
            "n" | "no" => None,
            _ if means(cell, Free) => None,
            _ if has(Standing) => Some(standing),
            _ if has(Lying) => Some(1 - standing),
            _ if has(Concept::Height) => Some(standing),
            _ if has(Concept::Width) => called(Width).or(Some(1)),
            _ if has(Across) => Some(across),
            _ if has(Concept::Length) || has(Along) => Some(along),
            _ => answer(cell).ok_or(Flaw::NotAGrain)?.then_some(along),
        })
    });
    axis.flatten()
}

/// The material and the thickness. A bar's section is part of its material.
fn board(record: &mut Record, mut rest: Vec<Number>) -> (Option<String>, Option<Number>) {
    let columns = record.columns;
    if !columns.role.has(Material) {
        return (None, None);
    }
    let mut words: Vec<_> = record.text(Material).into_iter().collect();
    words.extend(
        columns.all(Material).skip(1).filter_map(|title| record.cell(title)).map(String::from),
    );
    let mut thickness = record.number(Thickness);
    if columns.role.sides == 2 {
        thickness = thickness.or(rest.pop());
    }
    for title in columns.all(Section) {
        let (Some(cell), notation) = (record.cell(title), record.notation(title)) else { continue };
        let is_description = columns.described == Some(title.index);
        let Some(cell) = (if is_description { section_in(cell) } else { Some(cell.into()) }) else {
            continue;
        };
        match notation.sides(&cell) {
            Ok(sides) if sides.len() <= 2 => rest.extend(sides),
            _ => words.push(cell.replace("**", "").replace(['×', '*'], "x").replace(" x ", "x")),
        }
    }
    rest.sort();
    let section: Vec<_> = rest.iter().map(|side| figure(side.to_f64())).collect();
    words.extend((!section.is_empty()).then(|| section.join("x")));
    ((!words.is_empty()).then(|| words.join(" ")), thickness)
}
