//! The ways a piece may be turned.

/// Which of a box's sides may stand vertical.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Vertical([bool; 3]);

impl Vertical {
    /// Any side.
    pub const ANY: Self = Self([true; 3]);
    /// Only the height: "this side up".
    pub const UPRIGHT: Self = Self([false, false, true]);

    /// One flag each for the length, the width and the height.
    pub const fn new(sides: [bool; 3]) -> Self {
        Self(sides)
    }

    /// The flags for the length, the width and the height.
    pub const fn sides(self) -> [bool; 3] {
        self.0
    }
}

/// The distinct sizes that a box can have when placed, upright ones first.
pub fn orientations(size: [u32; 3], vertical: Vertical) -> Vec<[u32; 3]> {
    let mut sizes = Vec::with_capacity(6);
    for (up, base) in [(2, [0, 1]), (1, [0, 2]), (0, [1, 2])] {
        for [length, width] in turns(base.map(|side| size[side]), true) {
            let placed = [length, width, size[up]];
            if vertical.0[up] && !sizes.contains(&placed) {
                sizes.push(placed);
            }
        }
    }
    sizes
}

/// The distinct sizes that a rectangle can have when placed, the unturned one first.
#[inline]
pub fn turns(size: [u32; 2], rotate: bool) -> impl Iterator<Item = [u32; 2]> + Clone {
    let count = if rotate && size[0] != size[1] { 2 } else { 1 };
    [size, [size[1], size[0]]].into_iter().take(count)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_sides_give_no_repeats() {
        assert_eq!(orientations([1, 2, 3], Vertical::ANY).len(), 6);
        assert_eq!(orientations([2, 2, 3], Vertical::ANY).len(), 3);
        assert_eq!(orientations([1, 2, 3], Vertical::UPRIGHT), [[1, 2, 3], [2, 1, 3]]);
    }
}
