//! Hybrid next fit decreasing height (Frenk and Galambos): rectangles, tallest first, go left to
//! right in levels, and the levels bottom to top in bins. A level or bin once left stays closed.
//! The height is the size along y.
//!
//! ```
//! let bins = heuristics::hnfdh::pack([10, 10], &[[6, 4], [6, 7], [4, 5]]);
//! assert_eq!(bins.iter().map(Vec::len).collect::<Vec<_>>(), [2, 1]);
//! ```

use std::hint::select_unpredictable;

use geom::{Placement, fits};

/// The state of the algorithm, for a caller that feeds it rectangles by falling height.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Levels {
    room: [u32; 2],
    bins: usize,
    /// The room left to the right in the open level, and above it.
    free: [u32; 2],
    floor: u32,
}

impl Levels {
    /// No bin of size `room` is open yet.
    #[inline]
    pub fn new(room: [u32; 2]) -> Self {
        Self { room, bins: 0, free: [0; 2], floor: 0 }
    }

    /// Puts a rectangle in the last bin, or a new one, and returns its position. It must fit an
    /// empty bin and be no taller than the one before.
    #[inline]
    pub fn place(&mut self, [width, height]: [u32; 2]) -> [u32; 2] {
        // Searches call this in their inner loop, where a branch could not be predicted.
        let new_level = width > self.free[0];
        let new_bin = new_level & (height > self.free[1]);
        self.bins += usize::from(new_bin);
        let above = select_unpredictable(new_bin, self.room[1], self.free[1]);
        self.floor = select_unpredictable(new_level, self.room[1] - above, self.floor);
        self.free[0] = select_unpredictable(new_level, self.room[0], self.free[0]);
        self.free[1] = select_unpredictable(new_level, above.saturating_sub(height), above);
        let x = self.room[0] - self.free[0];
        self.free[0] = self.free[0].saturating_sub(width);
        [x, self.floor]
    }

    /// How many bins are in use.
    #[inline]
    pub fn bins(&self) -> usize {
        self.bins
    }
}

/// Packs rectangles, unturned, into bins of size `room`. A placement's item is its index in
/// `sizes`. Equal heights keep their order. Rectangles that are empty or fit no bin are left out.
pub fn pack(room: [u32; 2], sizes: &[[u32; 2]]) -> Vec<Vec<Placement<2>>> {
    let packable = |&item: &usize| fits(sizes[item], room) && !sizes[item].contains(&0);
    let mut order: Vec<_> = (0..sizes.len()).filter(packable).collect();
    order.sort_by_key(|&item| std::cmp::Reverse(sizes[item][1]));
    let (mut levels, mut bins) = (Levels::new(room), Vec::new());
    for item in order {
        let position = levels.place(sizes[item]);
        bins.resize_with(levels.bins(), Vec::new);
        bins[levels.bins() - 1].push(Placement::new(item, position, sizes[item]));
    }
    bins
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closed_level_is_never_reopened() {
        let bins = pack([10, 10], &[[6, 5], [10, 4], [2, 1], [11, 1]]);
        let positions: Vec<_> = bins[0].iter().map(|piece| piece.position).collect();
        assert_eq!((bins.len(), positions), (1, vec![[0, 0], [0, 5], [0, 9]]));
    }
}
