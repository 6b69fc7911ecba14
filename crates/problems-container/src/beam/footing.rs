//! Overhang and limits on stacking, checked block by block.
//!
//! Each placed block has a strength: the pressure that its top can still take. A block may rest on
//! others if its own pressure is within the strength of every one. Pressure is stricter than the
//! rule itself, which limits each box's total load, but needs no walk down the stack.

use heuristics::blocks::{Block, Blocks};
use heuristics::spaces::Cell;

use super::cargo::{Cargo, Footing};
use super::catalog::Catalog;
use super::choice::Site;
use super::state::State;

/// Lets a load that equals its limit pass despite rounding.
const ROUNDING: f64 = 1.0 + 1e-14;

/// Whether a block that fits a space may still be refused.
#[inline(always)]
pub(super) fn is_checked(catalog: &Catalog) -> bool {
    catalog.bearing_limited | matches!(catalog.tuning.footing, Footing::Share(_))
}

/// The length that two cells share on an axis.
fn shared(a: &Cell, b: &Cell, axis: usize) -> i64 {
    (a.far(axis).min(b.far(axis)) - a.near(axis).max(b.near(axis))).max(0).into()
}

fn rests_on(upper: &Cell, lower: &Cell) -> bool {
    lower.far(2) == upper.near(2) && shared(upper, lower, 0) > 0 && shared(upper, lower, 1) > 0
}

/// Where blocks may overhang, the part of `space` that starts at the best corner of a top beneath
/// it. `None` if nothing is beneath.
pub(super) fn foothold(catalog: &Catalog, state: &State, space: &Cell) -> Option<Site> {
    let tops = state
        .placed
        .iter()
        .zip(&state.strengths)
        .filter(|(lower, strength)| **strength >= 0.0 && rests_on(space, lower));
    let sites = tops.map(|(lower, _)| {
        let mut common = *space;
        [0, 1, 4, 5].into_iter().for_each(|lane| common.0[lane] = space.0[lane].max(lower.0[lane]));
        let mut site = Site { space: *space, anchor: catalog.room.anchor(&common) };
        for axis in 0..2 {
            let lane = axis + 4 * usize::from(site.anchor[axis]);
            site.space.0[lane] = common.0[lane];
        }
        (catalog.room.key(&site.space), site)
    });
    sites.min_by_key(|(key, _)| *key).map(|(_, site)| site)
}

/// The strength that block `id` would have at `site`, negative if nothing may rest on it, or `None`
/// if it may not go there.
#[inline(never)]
pub(super) fn strength(
    catalog: &Catalog,
    state: &State,
    site: &Site,
    id: u32,
    work: &mut u64,
) -> Option<f64> {
    let (entry, block) = (&catalog.entries[id as usize], catalog.block(id as usize));
    let cell = site.cell(entry.size);
    *work += 30 + 3 * state.placed.len() as u64;
    let mut beneath = f64::INFINITY;
    for (other, &strength) in state.placed.iter().zip(&state.strengths) {
        if rests_on(other, &cell) {
            // A block slid under an overhang would take on a load that nobody counted.
            if catalog.bearing_limited {
                return None;
            }
        } else if rests_on(&cell, other) {
            beneath = beneath.min(strength);
        }
    }
    let grid = block.grid().map(|turn| turn.map(|side| side as i32));
    if let (Footing::Share(percent), Some(turn), true) =
        (catalog.tuning.footing, grid, cell.near(2) > 0)
    {
        beneath *= least_share(state, &cell, turn, percent, work)?;
    }
    let area = |size: [i32; 3]| f64::from(size[0]) * f64::from(size[1]);
    let pressure =
        grid.map_or_else(|| peak_pressure(catalog, id), |_| entry.weight as f64 / area(entry.size));
    if pressure > beneath * ROUNDING {
        return None;
    }
    Some(own_strength(catalog.cargo, &catalog.blocks, block).min((beneath - pressure).max(0.0)))
}

/// The strength of a block that stands on the floor. Only grids have boxes with limits.
pub(super) fn own_strength(cargo: &Cargo, blocks: &Blocks, block: &Block) -> f64 {
    let lot = &cargo.lots[blocks.contents(block)[0].0 as usize];
    block.grid().map_or(f64::INFINITY, |[length, width, height]| {
        (lot.bearing - lot.weight as f64 * f64::from(block.size[2] / height - 1))
            / geom::area([length, width]) as f64
    })
}

/// No column of a mixed block presses harder than its densest box would at the block's height.
fn peak_pressure(catalog: &Catalog, id: u32) -> f64 {
    let block = catalog.block(id as usize);
    let lots =
        catalog.blocks.contents(block).iter().map(|&(lot, _)| &catalog.cargo.lots[lot as usize]);
    lots.map(|lot| lot.weight as f64 / lot.volume).fold(0.0, f64::max) * f64::from(block.size[2])
}

/// The least share of its base on which a bottom box of a grid rests, if all have `percent`.
fn least_share(
    state: &State,
    cell: &Cell,
    turn: [i32; 3],
    percent: u8,
    work: &mut u64,
) -> Option<f64> {
    let beneath = || state.placed.iter().filter(|lower| rests_on(cell, lower));
    let carried = |upper: &Cell| {
        beneath().map(|lower| shared(upper, lower, 0) * shared(upper, lower, 1)).sum::<i64>()
    };
    let whole = carried(cell);
    if whole == shared(cell, cell, 0) * shared(cell, cell, 1) {
        return Some(1.0);
    }
    let base = i64::from(turn[0]) * i64::from(turn[1]);
    let mut least = base;
    for x in (cell.near(0)..cell.far(0)).step_by(turn[0] as usize) {
        for y in (cell.near(1)..cell.far(1)).step_by(turn[1] as usize) {
            *work += 3 * state.placed.len() as u64;
            least = least.min(carried(&Cell::between([x, y, 0], [x + turn[0], y + turn[1], 0])));
            if 100 * least < i64::from(percent) * base {
                return None;
            }
        }
    }
    Some(least as f64 / base as f64)
}
