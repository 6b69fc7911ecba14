//! What is kept free along the edges of a bin.

use crate::Region;

/// What is lost or kept free at each edge of a sheet, or at each end of a bar.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Margins<const N: usize> {
    /// At the edges through the origin: the left and the bottom one, or a bar's start.
    pub near: [u32; N],
    /// At the opposite edges.
    pub far: [u32; N],
}

impl<const N: usize> Margins<N> {
    /// The same margin at every edge.
    pub const fn all(margin: u32) -> Self {
        Self { near: [margin; N], far: [margin; N] }
    }

    /// Both margins of each axis together.
    pub fn both(&self) -> [u32; N] {
        std::array::from_fn(|axis| self.near[axis].saturating_add(self.far[axis]))
    }

    /// The widest margin.
    pub fn widest(&self) -> u32 {
        self.near.into_iter().chain(self.far).max().unwrap_or(0)
    }

    /// What they leave of a bin of this size. A side that they use up is 0.
    pub fn inside(&self, size: [u32; N]) -> Region<N> {
        let both = self.both();
        Region::new(self.near, std::array::from_fn(|axis| size[axis].saturating_sub(both[axis])))
    }
}
