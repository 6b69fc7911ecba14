//! A container holds only so much weight, and only so many boxes.

use super::load::Tally;
use super::rule::{Paper, Properties, Quota, Rule};
use super::setting::Setting;
use crate::instance::Item;

pub(super) struct Payload;

impl Rule for Payload {
    fn binds(&self, setting: &Setting) -> bool {
        !setting.kept.payload && setting.payload != u64::MAX && setting.instance.present().weights
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "a weight limit",
            is_divisible: true,
            depends_on_walls: false,
            depends_on_contact: false,
            kept_by: &[Paper::BortfeldtGehring, Paper::JangKang],
        }
    }
}

impl Quota for Payload {
    fn allowance(&self, setting: &Setting, tally: &Tally, item: &Item) -> u64 {
        setting.payload.saturating_sub(tally.weight).checked_div(item.weight).unwrap_or(u64::MAX)
    }
}

pub(super) struct MaxPieces;

impl Rule for MaxPieces {
    fn binds(&self, setting: &Setting) -> bool {
        setting.stock.max_pieces.is_some()
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "a limit on the pieces in a container",
            is_divisible: false,
            depends_on_walls: false,
            depends_on_contact: false,
            kept_by: &[],
        }
    }
}

impl Quota for MaxPieces {
    fn allowance(&self, setting: &Setting, tally: &Tally, _: &Item) -> u64 {
        setting.stock.max_pieces.map_or(u64::MAX, |limit| limit.saturating_sub(tally.pieces))
    }
}
