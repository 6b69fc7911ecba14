//! Axis-parallel rectangles and cuboids.

/// An axis-parallel region in `N` dimensions. Regions that only touch do not overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Region<const N: usize> {
    /// The corner nearest the origin.
    pub position: [u32; N],
    /// The extent along each axis.
    pub size: [u32; N],
}

/// A rectangle.
pub type Rect = Region<2>;
/// A cuboid.
pub type Cuboid = Region<3>;

/// The area of a flat size.
#[inline]
pub fn area(size: [u32; 2]) -> u64 {
    u64::from(size[0]) * u64::from(size[1])
}

/// The area or volume of a size.
#[inline]
pub fn measure<const N: usize>(size: [u32; N]) -> u128 {
    size.iter().fold(1, |product, &side| product.saturating_mul(u128::from(side)))
}

/// Whether `size` fits inside `room` without turning.
#[inline]
pub fn fits<const N: usize>(size: [u32; N], room: [u32; N]) -> bool {
    (0..N).all(|axis| size[axis] <= room[axis])
}

impl<const N: usize> Region<N> {
    /// The region with this near corner and size.
    #[inline]
    pub const fn new(position: [u32; N], size: [u32; N]) -> Self {
        Self { position, size }
    }

    /// The far coordinate along `axis`, which must be below `N`. It saturates at `u32::MAX`, far
    /// outside any valid stock.
    #[inline]
    pub fn end(&self, axis: usize) -> u32 {
        self.position[axis].saturating_add(self.size[axis])
    }

    /// The area or volume.
    #[inline]
    pub fn measure(&self) -> u128 {
        measure(self.size)
    }

    /// Whether `other` lies wholly inside this region.
    #[inline]
    pub fn contains(&self, other: &Self) -> bool {
        (0..N).all(|a| self.position[a] <= other.position[a] && other.end(a) <= self.end(a))
    }

    /// Whether the two regions share interior points.
    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        (0..N).all(|a| self.position[a] < other.end(a) && other.position[a] < self.end(a))
    }

    /// The common part, if the regions overlap.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        self.overlaps(other).then(|| {
            let position = std::array::from_fn(|a| self.position[a].max(other.position[a]));
            Self::new(
                position,
                std::array::from_fn(|a| self.end(a).min(other.end(a)) - position[a]),
            )
        })
    }

    /// The smallest region that contains both.
    #[inline]
    pub fn hull(&self, other: &Self) -> Self {
        let position = std::array::from_fn(|a| self.position[a].min(other.position[a]));
        Self::new(position, std::array::from_fn(|a| self.end(a).max(other.end(a)) - position[a]))
    }
}

impl Cuboid {
    /// The rectangle that the cuboid covers, seen from above.
    #[inline]
    pub fn footprint(&self) -> Rect {
        Rect::new([self.position[0], self.position[1]], [self.size[0], self.size[1]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn touching_is_not_overlapping() {
        let a = Rect::new([0, 0], [4, 4]);
        assert!(!a.overlaps(&Rect::new([4, 0], [1, 1])));
        assert_eq!(a.intersection(&Rect::new([3, 2], [5, 5])), Some(Rect::new([3, 2], [1, 2])));
    }

    #[test]
    fn a_far_corner_past_u32_is_outside() {
        assert!(!Rect::new([0, 0], [9, 9]).contains(&Rect::new([u32::MAX, 0], [2, 2])));
    }
}
