//! Boxes with different labels never share a container.

use super::load::Tally;
use super::rule::{Properties, Quota, Rule};
use super::setting::Setting;
use crate::instance::Item;

pub(super) struct Apart;

impl Rule for Apart {
    fn binds(&self, setting: &Setting) -> bool {
        setting.instance.present().apart
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "boxes that stay apart",
            is_divisible: false,
            depends_on_walls: false,
            depends_on_contact: false,
            kept_by: &[],
        }
    }
}

impl Quota for Apart {
    fn allowance(&self, _: &Setting, tally: &Tally, item: &Item) -> u64 {
        let clashes = tally.label.zip(item.apart).is_some_and(|(aboard, new)| aboard != new);
        if clashes { 0 } else { u64::MAX }
    }
}
