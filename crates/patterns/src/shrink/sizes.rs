//! The sizes that a bin may take, and the result of choosing among them.

use geom::{Bin, Packing, measure};

/// Which sides of a bin may shrink, and to what lengths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Sizes<const N: usize> {
    free: [bool; N],
    step: u32,
    power_of_two: bool,
    is_by_surface: bool,
}

impl<const N: usize> Sizes<N> {
    /// The sides marked `free` may take any length up to the stock's. The others stay as they are.
    pub fn new(free: [bool; N]) -> Self {
        Self { free, step: 1, power_of_two: false, is_by_surface: false }
    }

    /// Keeps the free sides to multiples of `step`. A step of 0 counts as 1.
    pub fn step(self, step: u32) -> Self {
        Self { step: step.max(1), ..self }
    }

    /// Keeps the free sides to the step times a power of two.
    pub fn power_of_two(self) -> Self {
        Self { power_of_two: true, ..self }
    }

    /// Looks for the least [`surface`], in place of the least area or volume.
    pub fn least_surface(self) -> Self {
        Self { is_by_surface: true, ..self }
    }

    /// What is made least of a `size`: its area or volume, or else its surface.
    pub(super) fn cost(&self, size: [u32; N]) -> u128 {
        if self.is_by_surface { surface(size) } else { measure(size) }
    }

    /// No size of this area or volume costs less.
    pub(super) fn least_cost(&self, filled: u128) -> u128 {
        let with_bit = |side: u32, bit: u32| {
            Some(side | 1 << bit).filter(|&side| measure([side; N]) <= filled).unwrap_or(side)
        };
        // A cube has the least surface.
        if self.is_by_surface { surface([(0..32).rev().fold(0, with_bit); N]) } else { filled }
    }

    /// The longest that `axis` of `size` can be made at a cost of at most `most`.
    pub(super) fn affordable(&self, size: [u32; N], axis: usize, most: u128) -> u128 {
        let [flat, thin] = [0, 1].map(|side| self.cost(with_side(size, axis, side)));
        most.saturating_sub(flat) / (thin - flat)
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

/// The area of all faces of a box, or the perimeter of a rectangle.
pub fn surface<const N: usize>(size: [u32; N]) -> u128 {
    (0..N).map(|axis| 2 * measure(with_side(size, axis, 1))).sum()
}

pub(super) fn with_side<const N: usize>(mut size: [u32; N], axis: usize, side: u32) -> [u32; N] {
    size[axis] = side;
    size
}

/// A packing into bins that are as small as the search could make them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shrunk<const N: usize> {
    /// The size chosen for each of the packing's bins.
    pub sizes: Vec<[u32; N]>,
    /// The packing, which is valid in the stock at its full size too. It has no bound of its own.
    pub packing: Packing<N>,
    /// No allowed sizes that hold the same pieces have less [`cost`](Self::cost).
    pub least: u128,
    /// The sizes among which these were chosen.
    allowed: Sizes<N>,
}

impl<const N: usize> Shrunk<N> {
    /// A result with one size for each bin of `packing`.
    pub fn new(sizes: Vec<[u32; N]>, packing: Packing<N>, least: u128) -> Self {
        Self { sizes, packing, least, allowed: Sizes::new([true; N]) }
    }

    /// Says among which sizes these were chosen, and so what was made least.
    #[must_use]
    pub fn among(self, allowed: Sizes<N>) -> Self {
        Self { allowed, ..self }
    }

    /// The area or volume of all bins together.
    pub fn measure(&self) -> u128 {
        self.total(measure)
    }

    /// What was made least: the [`measure`](Self::measure), or else the surface of all bins.
    pub fn cost(&self) -> u128 {
        self.total(|size| self.allowed.cost(size))
    }

    fn total(&self, of: impl Fn([u32; N]) -> u128) -> u128 {
        let of_bin = |(&size, bin): (_, &Bin<N>)| of(size).saturating_mul(bin.copies.into());
        self.sizes.iter().zip(&self.packing.bins).map(of_bin).fold(0, u128::saturating_add)
    }

    /// Whether the sizes meet their bound, and only pieces that no plan can place are left out.
    pub fn is_optimal(&self) -> bool {
        self.cost() <= self.least && self.packing.unplaced.iter().all(|it| it.reason.is_certain())
    }
}
