//! Turns free-standing columns on a pallet into cases that bridge two below, at no cost in height.
//!
//! A move takes a cuboid of whole cases and mirrors it, turns it a quarter, or swaps its lower and
//! upper layers. It is kept if more cases then bridge, the rules hold, and no hazard is added.

use geom::{Bin, Cuboid, Placement};
use rand::RngExt;
use search::{Budget, Stream};

use crate::arrange;
use crate::instance::Instance;
use crate::plan::Plan;
use crate::rules::{Rules, hazards};

/// A case bridges if two cases each carry at least one part in this many of its base.
const LEAST_PART: u128 = 10;
/// The moves that may fail in a row, for each case.
const PATIENCE: usize = 30;
/// The work of a move and of a check of the rules, for each case, and of a look at a pair of cases.
const MOVE_WORK: u64 = 40;
const CHECK_WORK: u64 = 2_000;
const PAIR_WORK: u64 = 2;

/// Makes more cases bridge on each pallet.
pub(crate) fn interlock(plan: &mut Plan, budget: &mut Budget) {
    let instance = plan.instance;
    plan.improve_each(budget, |bin, budget| interlock_one(instance, bin, budget));
}

/// Makes moves until they stop gaining, and says whether any did.
fn interlock_one(instance: &Instance, bin: &mut Bin<3>, budget: &mut Budget) -> bool {
    let (rules, count) = (Rules::new(instance, bin.stock), bin.placements.len());
    let (mut random, mut failures) = (budget.stream(0), 0);
    let (mut known_hazards, mut has_gained) = (None, false);
    while failures < PATIENCE * count && budget.charge(MOVE_WORK * count as u64) {
        failures += 1;
        let part = whole_cases(&bin.placements, &mut random);
        let Some(moved) = rearranged(instance, bin, &part, &mut random) else { continue };
        if bridges(&moved, &part, budget) <= bridges(&bin.placements, &part, budget) {
            continue;
        }
        budget.charge((CHECK_WORK + PAIR_WORK * count as u64) * count as u64);
        let valid = rules.admits_all(&moved).then(|| arrange::mend(&rules, moved)).flatten();
        let Some(other) = valid.map(|boxes| Bin::new(bin.stock, bin.copies, boxes)) else {
            continue;
        };
        let before = *known_hazards.get_or_insert_with(|| hazards::of_load(instance, bin).len());
        let after = hazards::of_load(instance, &other).len();
        if after <= before {
            (*bin, known_hazards, failures, has_gained) = (other, Some(after), 0, true);
        }
    }
    has_gained
}

/// A random cuboid that cuts no case: the hull of a case and a neighbour, grown as far as need be.
fn whole_cases(boxes: &[Placement<3>], random: &mut Stream) -> Cuboid {
    let regions = || boxes.iter().map(Placement::region);
    let mut part = boxes[random.random_range(0..boxes.len() as u32) as usize].region();
    for axis in 0..3 {
        part.size[axis] += part.size[axis] * random.random_range(0..3) + 1;
        part.size[axis] -= u32::from(random.random::<bool>());
    }
    let met = regions().filter(|region| region.overlaps(&part)).reduce(|a, b| a.hull(&b));
    let mut part = met.unwrap_or(part);
    loop {
        let grow = |part: Cuboid, region: Cuboid| {
            if part.overlaps(&region) { part.hull(&region) } else { part }
        };
        let grown = regions().fold(part, grow);
        if grown == part {
            return part;
        }
        part = grown;
    }
}

/// The load with a random move made on the cases within `part`, if they allow it.
fn rearranged(
    instance: &Instance,
    bin: &Bin<3>,
    part: &Cuboid,
    random: &mut Stream,
) -> Option<Vec<Placement<3>>> {
    let is_inside = |piece: &Placement<3>| part.contains(&piece.region());
    let inside: Vec<_> = bin.placements.iter().filter(|piece| is_inside(piece)).collect();
    if inside.len() < 2 {
        return None;
    }
    let level = inside[random.random_range(0..inside.len() as u32) as usize].position[2];
    let is_cut = |piece: &&Placement<3>| piece.position[2] < level && level < piece.region().end(2);
    let swaps = level > part.position[2] && !inside.iter().any(is_cut);
    let mirrors: [bool; 2] = random.random();
    let turns = part.size[0] == part.size[1] && random.random();
    // Of a part in layers, the upper ones are moved against the lower.
    let (floor, is_lifted) = (if swaps { level } else { 0 }, swaps && random.random());
    let mut boxes = bin.placements.clone();
    for piece in boxes.iter_mut().filter(|piece| is_inside(piece)) {
        let mut at = [0, 1, 2].map(|axis| piece.position[axis] - part.position[axis]);
        if piece.position[2] >= floor {
            for axis in (0..2).filter(|&axis| mirrors[axis]) {
                at[axis] = part.size[axis] - at[axis] - piece.size[axis];
            }
            if turns {
                at.swap(0, 1);
                piece.size.swap(0, 1);
                instance.turns(piece.item, bin.stock).contains(&piece.size).then_some(())?;
            }
        }
        if is_lifted {
            at[2] = (at[2] + part.end(2) - level) % part.size[2];
        }
        piece.position = [0, 1, 2].map(|axis| part.position[axis] + at[axis]);
    }
    Some(boxes)
}

/// How many of the cases in `part`, or right above it, bridge.
fn bridges(boxes: &[Placement<3>], part: &Cuboid, budget: &mut Budget) -> usize {
    let regions = || boxes.iter().map(Placement::region);
    let near = Cuboid::new(part.position, [part.size[0], part.size[1], part.size[2] + 1]);
    let is_bridge = |upper: &Cuboid| {
        budget.charge(PAIR_WORK * boxes.len() as u64);
        let base = upper.footprint();
        let level = regions().filter(|lower| lower.end(2) == upper.position[2]);
        let faces = level.filter_map(|lower| lower.footprint().intersection(&base));
        faces.filter(|face| LEAST_PART * face.measure() >= base.measure()).count() > 1
    };
    regions().filter(|region| region.overlaps(&near)).filter(is_bridge).count()
}
