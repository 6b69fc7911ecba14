//! Best-fit filling of the holes between blocks of identical cases.
//!
//! ```
//! use heuristics::{best_fit, four_block::count};
//!
//! let mut blocks = Vec::new();
//! best_fit::fill([10, 6], &[[3, 2], [2, 3]], &mut blocks);
//! assert_eq!(count(&blocks), 10);
//! ```

use geom::Rect;

use crate::four_block::Block;

/// Adds blocks to the disjoint `blocks` within `room`. The lowest hole, a free stretch between
/// two blocks or walls, takes the one of `turns` whose row leaves the least of its width, in as
/// many rows as there is room for. A hole that takes none is lost up to the next top of a block.
pub fn fill(room: [u32; 2], turns: &[[u32; 2]], blocks: &mut Vec<Block>) {
    let least = |axis: usize| turns.iter().map(|turn| turn[axis]).min().unwrap_or(u32::MAX).max(1);
    let (narrowest, lowest) = (least(0), least(1));
    blocks.sort_unstable_by_key(|block| block.rect.position[0]);
    let mut y = 0;
    while room[1].saturating_sub(y) >= lowest {
        let (mut x, mut at, mut next) = (0, 0, u32::MAX);
        loop {
            let wall = blocks.get(at).map_or(Rect::new([room[0], 0], [0, u32::MAX]), |b| b.rect);
            if wall.end(1) > y && wall.position[1] < y + lowest {
                let gap = wall.position[0].min(room[0]).saturating_sub(x);
                if gap >= narrowest
                    && let Some(block) =
                        best_block(Rect::new([x, y], [gap, room[1] - y]), turns, blocks)
                {
                    at = blocks.partition_point(|other| other.rect.position[0] < x);
                    blocks.insert(at, block);
                    continue;
                }
                (x, next) = (x.max(wall.end(0)), next.min(wall.end(1)));
            }
            if at == blocks.len() {
                break;
            }
            at += 1;
        }
        y = next;
    }
}

/// The block for the hole at the foot of `shaft`.
fn best_block(shaft: Rect, turns: &[[u32; 2]], blocks: &[Block]) -> Option<Block> {
    let block = |&case: &[u32; 2]| {
        let mut room = Block::within(shaft, case).rect;
        let floor = room.position[1];
        // A block too low for one case narrows the row. One above that only caps the height.
        for other in blocks.iter().map(|other| other.rect) {
            if other.overlaps(&room) && other.position[1] < floor + case[1] {
                room.size[0] =
                    other.position[0].saturating_sub(room.position[0]) / case[0] * case[0];
            }
        }
        for other in blocks.iter().map(|other| other.rect) {
            if other.overlaps(&room) {
                room.size[1] = other.position[1].saturating_sub(floor);
            }
        }
        Some(Block::within(room, case)).filter(|block| !block.rect.size.contains(&0))
    };
    turns.iter().filter_map(block).min_by_key(|block| std::cmp::Reverse(block.rect.size[0]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holes_under_and_beside_a_block_are_filled() {
        let mut blocks = vec![Block::within(Rect::new([3, 2], [3, 2]), [3, 2])];
        fill([9, 6], &[[3, 2]], &mut blocks);
        let rects: Vec<_> = blocks.iter().map(|block| block.rect).collect();
        assert_eq!((crate::four_block::count(&blocks), geom::first_overlap(&rects)), (9, None));
    }
}
