//! The paper's variants, and how far the search goes.

use derive_setters::Setters;
use search::Variant;

use super::departures::{MORE_BREAK_UPS, MORE_PATIENCE, MORE_TARGETS};

/// How the bin to be emptied is chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Weakness {
    /// The least share of its area used (equation 8).
    #[default]
    SpaceUtilisation,
    /// Lodi, Martello and Vigo's filling function, which also favours bins of many rectangles.
    FillingFunction,
}

/// A variant of the method. The default is the paper's own: space utilisation and a dynamic K_max.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[must_use]
pub struct Config {
    /// Sets how the weakest bin is chosen.
    pub(super) weakness: Weakness,
    /// Fixes the most bins repacked in one move; 0 gives the HNFDH start. By default it is 2 for
    /// up to 40 rectangles, and 3 for more.
    pub(super) k_max: Option<usize>,
}

/// The moves made and the work spent since a bin was last saved.
#[derive(Clone, Copy, Default)]
pub(super) struct Stagnation {
    pub moves: u64,
    pub work: u64,
}

/// How far the search goes.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The paper's D_max: so many of the weakest bins are tried before half are broken up.
    pub d_max: usize,
    /// How often half the bins are broken up before the search ends.
    pub break_ups: u32,
    /// After either of these a neighbourhood counts as spent. They stand for the paper's time limit.
    pub patience: Stagnation,
}

impl Limits {
    const USUAL: Self =
        Self { d_max: 2, break_ups: 2, patience: Stagnation { moves: 50, work: 10_000_000 } };
    const MORE: Self =
        Self { d_max: 50, break_ups: 10, patience: Stagnation { moves: 250, work: 50_000_000 } };

    pub fn new(variant: &Variant, runs_on: bool) -> Self {
        let under = |departure| if variant.has(departure) { Self::MORE } else { Self::USUAL };
        Self {
            d_max: under(MORE_TARGETS).d_max,
            break_ups: if runs_on { u32::MAX } else { under(MORE_BREAK_UPS).break_ups },
            patience: under(MORE_PATIENCE).patience,
        }
    }
}
