//! The boxes of one label share a container, or are all left out. Each search that deals boxes among
//! containers keeps this rule itself.

use super::rule::{Properties, Rule};
use super::setting::Setting;

pub(super) struct Together;

impl Rule for Together {
    fn binds(&self, setting: &Setting) -> bool {
        setting.instance.present().together
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "boxes that stay together",
            is_divisible: true,
            depends_on_walls: false,
            depends_on_contact: false,
            kept_by: &[],
        }
    }
}
