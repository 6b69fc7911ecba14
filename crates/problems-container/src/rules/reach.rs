//! In a careful load, no box goes in too far behind the face of the boxes already loaded.
//!
//! That depends on the [loading order](super::order). But whatever the order, a box goes in after all
//! that carries it, so it must not stand far back on a ledge.

use geom::Placement;

use super::load::Step;
use super::order;
use super::rule::{LoadRule, PlacingRule, Properties, Rule};
use super::setting::Setting;

pub(super) struct Reach;

/// How far, at most, the boxes that carry a box of the step stick out beyond it towards the door.
pub(super) fn ledge(step: &Step) -> i32 {
    let mut ledge = 0;
    for (at, lower) in step.beneath().filter(|(_, lower)| step.setting.item(lower).is_some()) {
        for number in step.grid.met_by(lower, 0) {
            let row = step.grid.slice(0, number);
            let end = lower.near[0] + lower.met_by(&row, 0).end * lower.turn[0];
            ledge = ledge.max(end + step.load.ledges[at] - row.far[0]);
        }
    }
    ledge
}

impl Rule for Reach {
    fn binds(&self, setting: &Setting) -> bool {
        setting.careful && setting.instance.reach().is_some()
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "careful loading",
            is_divisible: false,
            depends_on_walls: false,
            depends_on_contact: true,
            kept_by: &[],
        }
    }
}

impl PlacingRule for Reach {
    fn admits(&self, step: &Step) -> bool {
        step.setting.instance.reach().is_none_or(|reach| ledge(step) as u32 <= reach)
    }
}

impl LoadRule for Reach {
    fn offenders(&self, setting: &Setting, boxes: &[Placement<3>]) -> Vec<usize> {
        setting.instance.reach().map_or(Vec::new(), |reach| order::stranded(boxes, reach))
    }
}
