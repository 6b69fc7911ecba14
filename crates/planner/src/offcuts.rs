//! The rack: the offcuts that a plan leaves and those that it did not touch, as stock for the next job.

use std::collections::HashMap;

use formats::internal::OTHER_MATERIAL;
use model::job::Stock;
use model::{Number, Plan, Unit};

use crate::captions::by_name;

/// The letters of a plan's code. They spell no word, and none is taken for a digit or a times sign.
const LETTERS: &[u8] = b"BCDFGHJKLMNPQRSTVWYZ";
const CODE_LENGTH: u32 = 4;

/// The name of each offcut of each layout, such as `Offcut 2-KTRB`, in the order in which the layout
/// lists them. Offcuts of one size and material share a name.
pub fn names(plan: &Plan) -> Vec<Vec<String>> {
    fresh(plan).1
}

/// The whole rack after the job, and the unit of its lengths. That is the job's, unless only
/// millimetres give them as decimals.
pub fn rack(plan: &Plan) -> (Vec<Stock>, Unit) {
    let (mut rack, unit) = (plan.job.clone(), plan.job.unit.unwrap_or_default());
    rack.unit = Some(unit);
    rack.stock = untouched(plan).chain(fresh(plan).0).collect();
    let is_decimal = |stock: &[Stock]| {
        let mut lengths = stock.iter().flat_map(|kind| kind.size.iter().chain(&kind.thickness));
        lengths.all(|length| 10u128.pow(9).is_multiple_of(length.denominator()))
    };
    let own = rack.stock.clone();
    if !is_decimal(&own) && rack.convert(Unit::Millimetre).is_ok() && is_decimal(&rack.stock) {
        return (rack.stock, Unit::Millimetre);
    }
    (own, unit)
}

/// What is left of the offcuts in the job's stock. Their defects stay in their own table.
fn untouched(plan: &Plan) -> impl Iterator<Item = Stock> {
    let mut used = HashMap::new();
    plan.bins.iter().for_each(|bin| *used.entry(&bin.stock).or_insert(0) += bin.copies);
    let is_offcut = |kind: &&Stock| kind.is_offcut() && kind.roll.is_none();
    plan.job.stock.iter().filter(is_offcut).filter_map(move |kind| {
        let left = kind.quantity.unwrap_or(1).saturating_sub(*used.get(&kind.name).unwrap_or(&0));
        let mut kind = kind.clone();
        (kind.quantity, kind.blocked) = (Some(left), Vec::new());
        kind.material.take_if(|material| material == OTHER_MATERIAL);
        (left > 0).then_some(kind)
    })
}

/// The new offcuts by size and material, and the names of those of each layout.
fn fresh(plan: &Plan) -> (Vec<Stock>, Vec<Vec<String>>) {
    let (items, code) = (by_name(plan), code(plan));
    let sheets: HashMap<_, _> = plan.job.stock.iter().map(|kind| (&kind.name, kind)).collect();
    let (mut kinds, mut rows) = (Vec::<Stock>::new(), HashMap::new());
    let mut names = vec![Vec::new(); plan.bins.len()];
    for (layout, names) in plan.bins.iter().zip(&mut names).filter(|_| !plan.job.is_on_roll()) {
        let part = layout.placements.first().and_then(|piece| items.get(&*piece.item));
        let sheet = sheets.get(&layout.stock);
        let material =
            part.and_then(|part| part.material.clone()).or_else(|| sheet?.material.clone());
        let thickness = part.and_then(|part| part.thickness).or_else(|| sheet?.thickness);
        let flat = layout.offcuts.iter().flatten().map(|area| &area.size[..]);
        for size in flat.chain(layout.offcut.as_ref().map(std::slice::from_ref)) {
            let size: Vec<_> =
                size.iter().filter_map(|&side| Number::from_f64(side).ok()).collect();
            let row =
                *rows.entry((size.clone(), material.clone(), thickness)).or_insert_with(|| {
                    let mut kind = Stock::new(format!("Offcut {}-{code}", kinds.len() + 1), size);
                    (kind.material, kind.thickness) = (material.clone(), thickness);
                    kind.cost = Some(Number::ZERO);
                    kinds.push(kind);
                    kinds.len() - 1
                });
            *kinds[row].quantity.get_or_insert(0) += layout.copies;
            names.push(kinds[row].name.clone());
        }
    }
    (kinds, names)
}

/// Letters that stand for the plan's title, stock and layouts, and that are in no name of that stock.
/// Labels carry them, so a saved plan must give the same in every release.
fn code(plan: &Plan) -> String {
    let mut hash = crc32fast::Hasher::new();
    hash.update(plan.job.planned_as.as_ref().unwrap_or(&plan.job.name).as_bytes());
    for kind in &plan.job.stock {
        hash.update(kind.name.as_bytes());
        hash.update(&kind.quantity.unwrap_or(0).to_le_bytes());
    }
    for layout in &plan.bins {
        hash.update(layout.stock.as_bytes());
        hash.update(&layout.copies.to_le_bytes());
        for piece in &layout.placements {
            hash.update(piece.item.as_bytes());
            piece.position.iter().chain(&piece.size).for_each(|at| hash.update(&at.to_le_bytes()));
        }
    }
    let (first, base) = (u64::from(hash.finalize()), LETTERS.len() as u64);
    let spell = |number: u64| -> String {
        let letter = |place| char::from(LETTERS[(number / base.pow(place) % base) as usize]);
        (0..CODE_LENGTH).map(letter).collect()
    };
    let names: Vec<_> = plan.job.stock.iter().map(|kind| kind.name.to_uppercase()).collect();
    let mut codes = (first..first + base.pow(CODE_LENGTH)).map(spell);
    codes.find(|code| !names.iter().any(|name| name.contains(code))).unwrap_or(first.to_string())
}
