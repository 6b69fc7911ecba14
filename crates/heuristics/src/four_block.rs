//! One-block and four-block patterns of identical cases on a pallet.
//!
//! ```
//! use heuristics::four_block::{count, four_block, one_block};
//!
//! assert_eq!(one_block([5, 5], [3, 2]).count(), 2);
//! assert_eq!(count(&four_block([5, 5], [3, 2], &mut search::Budget::unlimited())), 4);
//! ```

use geom::{Rect, area};
use search::Budget;

const WORK_PER_PATTERN: u64 = 8;

/// Columns and rows of cases, all turned alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// The room that the block takes: a whole number of cases each way.
    pub rect: Rect,
    /// The size of one case as placed.
    pub case: [u32; 2],
}

impl Block {
    /// As many cases as fit in `room`, from its near corner.
    #[inline]
    pub fn within(room: Rect, case: [u32; 2]) -> Self {
        let whole = |axis: usize| room.size[axis].checked_div(case[axis]).unwrap_or(0) * case[axis];
        Self { rect: Rect::new(room.position, [whole(0), whole(1)]), case }
    }

    /// The number of cases.
    #[inline]
    pub fn count(&self) -> u64 {
        area(self.rect.size).checked_div(area(self.case)).unwrap_or(0)
    }

    /// The cases.
    pub fn cases(self) -> impl Iterator<Item = Rect> {
        let starts = move |axis: usize| {
            (self.rect.position[axis]..self.rect.end(axis)).step_by(self.case[axis].max(1) as usize)
        };
        starts(0).flat_map(move |x| starts(1).map(move |y| Rect::new([x, y], self.case)))
    }
}

/// The number of cases in `blocks`.
pub fn count(blocks: &[Block]) -> u64 {
    blocks.iter().map(Block::count).sum()
}

/// The better of the two ways to fill `room` with one block.
pub fn one_block(room: [u32; 2], [length, width]: [u32; 2]) -> Block {
    let [along, across] =
        [[length, width], [width, length]].map(|case| Block::within(Rect::new([0, 0], room), case));
    if across.count() > along.count() { across } else { along }
}

/// The best pattern of up to four blocks, one in each corner, with neighbours turned against each
/// other. If the budget ends first, the best so far, which is at least [`one_block`].
pub fn four_block(room: [u32; 2], case: [u32; 2], budget: &mut Budget) -> Vec<Block> {
    four_block_where(room, case, |_| true, budget)
}

/// As [`four_block`], among the patterns that `admits` accepts. It is given the blocks' sizes,
/// anticlockwise from the origin. The first block's cases lie as `case` does.
#[doc(hidden)]
pub fn four_block_where(
    room: [u32; 2],
    case: [u32; 2],
    admits: impl Fn([[u32; 2]; 4]) -> bool,
    budget: &mut Budget,
) -> Vec<Block> {
    let mut best = vec![one_block(room, case)];
    let mut most = count(&best);
    if most == 0 {
        return Vec::new();
    }
    let ([length, width], [a, b]) = (room, case);
    let steps = |limit: u32, side: u32| (0..=limit / side).rev().map(move |count| count * side);
    // Anticlockwise from the origin. Each block's extent along one wall is chosen, and the next
    // block takes what is left of that wall.
    for (x1, y1) in steps(length, a).flat_map(|x| steps(width, b).map(move |y| (x, y))) {
        let (x2, y4) = ((length - x1) / b * b, (width - y1) / a * a);
        for y2 in steps(width, a) {
            let y3 = (width - y2) / b * b;
            if !budget.charge(WORK_PER_PATTERN * u64::from(length / a + 1)) {
                return best;
            }
            for x3 in steps(length, a) {
                let x4 = (length - x3) / b * b;
                let sizes = [[x1, y1], [x2, y2], [x3, y3], [x4, y4]];
                let collide =
                    (x1 + x3 > length && y1 + y3 > width) || (x2 + x4 > length && y2 + y4 > width);
                if collide
                    || sizes.map(area).iter().sum::<u64>() <= most * area(case)
                    || !admits(sizes)
                {
                    continue;
                }
                let corners =
                    [[0, 0], [length - x2, 0], [length - x3, width - y3], [0, width - y4]];
                let block = |at: usize| Block {
                    rect: Rect::new(corners[at], sizes[at]),
                    case: [[a, b], [b, a]][at % 2],
                };
                best = (0..4).map(block).filter(|block| block.count() > 0).collect();
                most = count(&best);
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn patterns_lie_on_the_pallet_without_overlap() {
        for (length, width) in (7..30).flat_map(|length| (3..20).map(move |width| (length, width)))
        {
            let blocks = four_block([length, width], [7, 3], &mut Budget::unlimited());
            let cases: Vec<_> = blocks.iter().flat_map(|block| block.cases()).collect();
            assert!(cases.iter().all(|case| Rect::new([0, 0], [length, width]).contains(case)));
            assert_eq!(geom::first_overlap(&cases), None);
            assert!(cases.len() as u64 >= one_block([length, width], [7, 3]).count());
        }
    }
}
