//! Dividing what a block leaves of a space into disjoint spaces, and merging spaces again. The
//! block always stands in the space's corner nearest the origin. Parts may be empty.
//!
//! ```
//! use geom::Cuboid;
//! use heuristics::splitting::Split;
//!
//! let [top, side, front] = Split::TopToFront.spaces(Cuboid::new([0; 3], [9, 5, 4]), [2, 3, 1]);
//! assert_eq!([top.size, side.size, front.size], [[2, 3, 3], [2, 2, 4], [7, 5, 4]]);
//! ```

use geom::{Cuboid, Rect};

/// Jang and Kang's three splits, named after the first and last space filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Split {
    /// The top covers only the block, so that all boxes are fully supported.
    TopToFront,
    /// The top covers the whole space.
    SideToTop,
    /// The top covers the block and the side.
    SideToFront,
}

impl Split {
    /// The three spaces around a block of size `block`, in the order in which they are filled.
    #[inline]
    pub fn spaces(self, space: Cuboid, block: [u32; 3]) -> [Cuboid; 3] {
        let ([x, y, z], [length, width, height]) = (space.position, space.size);
        let [l, w, h] = [0, 1, 2].map(|axis| block[axis].min(space.size[axis]));
        let top = |l, w| Cuboid::new([x, y, z.saturating_add(h)], [l, w, height - h]);
        let side = |h| Cuboid::new([x, y.saturating_add(w), z], [l, width - w, h]);
        let front = |h| Cuboid::new([x.saturating_add(l), y, z], [length - l, width, h]);
        match self {
            Self::TopToFront => [top(l, w), side(height), front(height)],
            Self::SideToTop => [side(h), front(h), top(length, width)],
            Self::SideToFront => [side(h), top(l, width), front(height)],
        }
    }
}

/// Grows `space` toward the origin through `unused`, if that touches it with a face at least as
/// large. Returns the grown space and what is left of `unused`.
#[doc(hidden)]
pub fn merge(space: Cuboid, unused: Cuboid) -> Option<(Cuboid, impl Iterator<Item = Cuboid>)> {
    let axis = (0..3).find(|&axis| unused.end(axis) == space.position[axis])?;
    let mut taken = space;
    (taken.position[axis], taken.size[axis]) = (unused.position[axis], unused.size[axis]);
    if !unused.contains(&taken) {
        return None;
    }
    let mut core = unused;
    let rest = [0, 1, 2].map(|axis| {
        let (mut near, mut far) = (core, core);
        near.size[axis] = taken.position[axis] - core.position[axis];
        (far.position[axis], far.size[axis]) = (taken.end(axis), core.end(axis) - taken.end(axis));
        (core.position[axis], core.size[axis]) = (taken.position[axis], taken.size[axis]);
        [near, far]
    });
    Some((space.hull(&taken), rest.into_iter().flatten().filter(|part| !part.size.contains(&0))))
}

/// Bortfeldt and Gehring's division variants: the five ways to divide into three rectangles what
/// two blocks leave of a `floor`. The blocks stand side by side along y, and `first` reaches at
/// least as far along x. If `second` is `[0, 0]`, the first two ways are the only distinct ones.
#[inline]
#[doc(hidden)]
pub fn divisions(floor: [u32; 2], first: [u32; 2], second: [u32; 2]) -> [[Rect; 3]; 5] {
    let ([length, width], [x1, y1]) = (floor, first);
    let (x2, y2) = (second[0], y1.saturating_add(second[1]));
    let part = |from: [u32; 2], to: [u32; 2]| {
        Rect::new(from, [to[0].saturating_sub(from[0]), to[1].saturating_sub(from[1])])
    };
    let (ahead, across) = (part([x1, 0], [length, y1]), part([x1, 0], floor));
    let (beside, along) = (part([0, y2], [x2, width]), part([0, y2], floor));
    let notch = part([x2, y1], [x1, y2]);
    [
        [across, part([x2, y1], [x1, width]), beside],
        [ahead, part([x2, y1], [length, y2]), along],
        [ahead, part([x2, y1], floor), beside],
        [across, notch, part([0, y2], [x1, width])],
        [part([x1, 0], [length, y2]), notch, along],
    ]
}

#[cfg(test)]
mod tests {
    use geom::{Region, first_overlap};

    use super::*;

    fn assert_tiles<const N: usize>(parts: &[Region<N>], whole: u128) {
        assert_eq!(first_overlap(parts), None);
        assert_eq!(parts.iter().map(Region::measure).sum::<u128>(), whole);
    }

    #[test]
    fn splits_and_divisions_tile_their_space() {
        let (space, block) = (Cuboid::new([1, 2, 3], [9, 8, 7]), Cuboid::new([1, 2, 3], [4, 3, 2]));
        for split in [Split::TopToFront, Split::SideToTop, Split::SideToFront] {
            assert_tiles(&[&split.spaces(space, block.size)[..], &[block]].concat(), 504);
        }
        let blocks = [Rect::new([0, 0], [6, 2]), Rect::new([0, 2], [4, 3])];
        for division in divisions([9, 8], [6, 2], [4, 3]) {
            assert_tiles(&[&division[..], &blocks].concat(), 72);
        }
    }

    #[test]
    fn the_splits_have_the_sizes_of_equations_3_to_5_in_the_order_of_filling() {
        let sizes = |split: Split| {
            split.spaces(Cuboid::new([0; 3], [9, 8, 7]), [4, 3, 2]).map(|space| space.size)
        };
        assert_eq!(sizes(Split::TopToFront), [[4, 3, 5], [4, 5, 7], [5, 8, 7]]);
        assert_eq!(sizes(Split::SideToTop), [[4, 5, 2], [5, 8, 2], [9, 8, 5]]);
        assert_eq!(sizes(Split::SideToFront), [[4, 5, 2], [4, 8, 5], [5, 8, 7]]);
    }

    #[test]
    fn merging_takes_only_the_shadow_of_the_space() {
        let (space, unused) = (Cuboid::new([2, 1, 0], [3, 2, 2]), Cuboid::new([0; 3], [2, 4, 3]));
        let (grown, rest) = merge(space, unused).unwrap();
        assert_eq!(grown, Cuboid::new([0, 1, 0], [5, 2, 2]));
        assert_tiles(&rest.chain([grown]).collect::<Vec<_>>(), 36);
        assert!(merge(space, Cuboid::new([0; 3], [2, 2, 3])).is_none());
    }
}
