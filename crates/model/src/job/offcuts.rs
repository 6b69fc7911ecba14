//! What is left over from one job, and is stock for the next.

use super::{Job, Problem, Stock};
use crate::{Number, Unit};

/// In millimetres, the smallest offcut that is worth keeping unless the job says.
const LEAST: [u64; 2] = [300, 100];

impl Stock {
    /// Whether this sheet or bar is left over from an earlier job, which its cost of 0 says.
    pub fn is_offcut(&self) -> bool {
        self.cost == Some(Number::ZERO)
    }
}

impl Problem {
    /// Whether it takes parts from sheets or bars.
    #[doc(hidden)]
    pub fn has_parts(self) -> bool {
        matches!(self, Self::Cut | Self::Pack | Self::Bars)
    }
}

impl Job {
    /// Its offcuts. A container that costs nothing is none.
    pub(crate) fn offcuts_mut(&mut self) -> impl Iterator<Item = &mut Stock> {
        let has_parts = self.problem.has_parts();
        self.stock.iter_mut().filter(move |stock| has_parts && stock.is_offcut())
    }

    /// The `N` sides of the smallest offcut that is worth keeping.
    pub(crate) fn least_offcut<const N: usize>(&self) -> [Number; N] {
        let usual = |axis: usize| {
            Unit::Millimetre.convert(LEAST[axis].into(), self.unit.unwrap_or_default())
        };
        let side = |axis| self.min_offcut.get(axis).copied().or(usual(axis));
        std::array::from_fn(|axis| side(axis).unwrap_or(Number::ZERO))
    }
}
