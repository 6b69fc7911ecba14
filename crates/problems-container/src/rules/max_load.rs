//! No box carries more than its `max_load`.

use super::flow::Flow;
use super::grid::Grid;
use super::load::Step;
use super::rule::{PlacingRule, Properties, Rule};
use super::setting::Setting;

/// Lets a load that equals its limit pass despite rounding. `verify` rounds down to 2^-20 of a unit.
const TOLERANCE: f64 = 1.0 / (1 << 22) as f64;

pub(super) struct MaxLoad;

impl Rule for MaxLoad {
    fn binds(&self, setting: &Setting) -> bool {
        !setting.kept.max_load && setting.instance.present().max_load
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "a maximum load on a box",
            is_divisible: true,
            depends_on_walls: false,
            depends_on_contact: true,
            kept_by: &[],
        }
    }
}

/// The weight that may rest on top of a column of `grid`: what its lowest box has to spare.
fn capacity(setting: &Setting, grid: &Grid) -> f64 {
    let spare = setting.item(grid).and_then(|item| {
        Some(item.max_load? as f64 - item.weight as f64 * f64::from(grid.count(2) - 1))
    });
    spare.map_or(f64::INFINITY, |spare| spare + TOLERANCE)
}

impl PlacingRule for MaxLoad {
    fn admits(&self, step: &Step) -> bool {
        let Step { setting, load, grid, .. } = step;
        if step.slides_under() {
            // It takes over part of a weight that others carried, so every share changes.
            let grids = [&load.grids[..], &[**grid]].concat();
            let flow = Flow::of(setting, &grids);
            return grids.iter().enumerate().all(|(at, grid)| {
                let capacity = capacity(setting, grid);
                flow.carried(&grids, at).iter().all(|&weight| weight <= capacity)
            });
        }
        capacity(setting, grid) >= 0.0
            && load.flow.spread(setting, &load.grids, grid, |lower, added| {
                let capacity = capacity(setting, &load.grids[lower]);
                let carried = load.flow.carried(&load.grids, lower);
                carried.iter().zip(added).all(|(old, new)| old + new <= capacity)
            })
    }
}
