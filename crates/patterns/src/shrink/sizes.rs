//! The sizes that a bin may take, and the result of choosing among them.

use geom::{Bin, Packing, Reason, measure};

/// Which sides of a bin may shrink, and to what lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Sizes<const N: usize> {
    free: [bool; N],
    step: u32,
    power_of_two: bool,
}

impl<const N: usize> Sizes<N> {
    /// The sides marked `free` may take any length up to the stock's. The others stay as they are.
    pub fn new(free: [bool; N]) -> Self {
        Self { free, step: 1, power_of_two: false }
    }

    /// Keeps the free sides to multiples of `step`. A step of 0 counts as 1.
    pub fn step(self, step: u32) -> Self {
        Self { step: step.max(1), ..self }
    }

    /// Keeps the free sides to the step times a power of two.
    pub fn power_of_two(self) -> Self {
        Self { power_of_two: true, ..self }
    }

    /// Which sides may shrink.
    pub fn free(&self) -> [bool; N] {
        self.free
    }

    /// The largest allowed size within `stock`. A free side shorter than the step becomes 0.
    pub fn largest(&self, stock: [u32; N]) -> [u32; N] {
        std::array::from_fn(
            |axis| if self.free[axis] { self.floor(stock[axis]) } else { stock[axis] },
        )
    }

    /// The next allowed length of a free side above `side`.
    pub fn longer(&self, side: u32) -> u32 {
        u32::try_from(self.ceil(side.saturating_add(1))).unwrap_or(u32::MAX)
    }

    /// The longest allowed side of at most `length`, or 0.
    pub(super) fn floor(&self, length: u32) -> u32 {
        match length / self.step {
            steps if self.power_of_two && steps > 0 => self.step << steps.ilog2(),
            steps => self.step * steps,
        }
    }

    /// The shortest allowed side of at least `length`.
    pub(super) fn ceil(&self, length: u32) -> u64 {
        let steps = u64::from(length.div_ceil(self.step).max(1));
        u64::from(self.step) * if self.power_of_two { steps.next_power_of_two() } else { steps }
    }
}

/// A packing into bins that are as small as the search could make them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shrunk<const N: usize> {
    /// The size chosen for each of the packing's bins.
    pub sizes: Vec<[u32; N]>,
    /// The packing, which is valid in the stock at its full size too. It has no bound of its own.
    pub packing: Packing<N>,
    /// No allowed sizes that hold the same pieces have less area or volume in all.
    pub least: u128,
}

impl<const N: usize> Shrunk<N> {
    /// A result with one size for each bin of `packing`.
    pub fn new(sizes: Vec<[u32; N]>, packing: Packing<N>, least: u128) -> Self {
        Self { sizes, packing, least }
    }

    /// The area or volume of all bins together.
    pub fn measure(&self) -> u128 {
        let of_bin = |(&size, bin): (_, &Bin<N>)| measure(size).saturating_mul(bin.copies.into());
        self.sizes.iter().zip(&self.packing.bins).map(of_bin).fold(0, u128::saturating_add)
    }

    /// Whether the sizes meet their bound, and only pieces that no plan can place are left out.
    pub fn is_optimal(&self) -> bool {
        use Reason::{Door, NoMaterial, TooHeavy, TooLarge};
        let mut reasons = self.packing.unplaced.iter().map(|entry| entry.reason);
        self.measure() <= self.least
            && reasons.all(|reason| matches!(reason, TooLarge | TooHeavy | Door | NoMaterial))
    }
}
