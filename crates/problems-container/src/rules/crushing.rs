//! In a careful load, no box carries one of more than twice its weight, unless it has a `max_load`.

use super::grid::Grid;
use super::load::Step;
use super::rule::{PlacingRule, Properties, Rule};
use super::setting::Setting;
use crate::instance::Item;

pub(super) struct Crushing;

#[inline]
pub(crate) fn crushes(upper: &Item, lower: &Item) -> bool {
    lower.max_load.is_none() && upper.weight > 2 * lower.weight
}

/// The number of boxes that the step would crush.
pub(super) fn crushed(step: &Step) -> u32 {
    let harmful = step.contacts().filter(|[(_, upper), (_, lower)]| crushes(upper, lower));
    let under = |upper, lower: &Grid| lower.met_by(upper, 0).len() * lower.met_by(upper, 1).len();
    harmful.map(|[(upper, _), (lower, _)]| under(upper, lower) as u32).sum()
}

impl Rule for Crushing {
    fn binds(&self, setting: &Setting) -> bool {
        setting.careful && setting.instance.present().weights
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "careful loading",
            is_divisible: true,
            depends_on_walls: false,
            depends_on_contact: true,
            kept_by: &[],
        }
    }
}

impl PlacingRule for Crushing {
    fn admits(&self, step: &Step) -> bool {
        !step.contacts().any(|[(_, upper), (_, lower)]| crushes(upper, lower))
    }
}
