//! Nothing rests on a box that is not stackable.

use super::load::Step;
use super::rule::{Paper, PlacingRule, Properties, Rule};
use super::setting::Setting;

pub(super) struct Stackable;

impl Rule for Stackable {
    fn binds(&self, setting: &Setting) -> bool {
        !setting.kept.stackable && setting.instance.present().unstackable
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "boxes that are not stackable",
            is_divisible: true,
            depends_on_walls: false,
            depends_on_contact: true,
            kept_by: &[Paper::BortfeldtGehring],
        }
    }
}

impl PlacingRule for Stackable {
    fn admits(&self, step: &Step) -> bool {
        (step.item.stackable || step.grid.count(2) == 1)
            && step.contacts().all(|[_, (_, lower)]| lower.stackable)
    }
}
