//! Boxes keep their distance.

use geom::Bin;

use super::layout::{Verdict, fault, with_padding};

pub(super) fn check(bin: &Bin<3>, spacing: u32) -> Verdict {
    match (spacing > 0).then(|| geom::first_overlap(&with_padding(bin, spacing))).flatten() {
        Some((_, at)) => fault("spacing", at, "is too near another box"),
        None => Ok(()),
    }
}
