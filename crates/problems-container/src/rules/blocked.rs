//! No box overlaps a blocked region.

use super::load::Step;
use super::rule::{PlacingRule, Properties, Rule};
use super::setting::Setting;

pub(super) struct Blocked;

impl Rule for Blocked {
    fn binds(&self, setting: &Setting) -> bool {
        !setting.kept.blocked && !setting.obstacles.is_empty()
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "blocked regions",
            is_divisible: false,
            depends_on_walls: true,
            depends_on_contact: false,
            kept_by: &[],
        }
    }
}

impl PlacingRule for Blocked {
    fn admits(&self, step: &Step) -> bool {
        let obstacles = &step.load.grids[..step.setting.obstacles.len()];
        !obstacles.iter().any(|obstacle| obstacle.overlaps(step.grid))
    }
}
