//! One layer.

use geom::{Rect, area};
use search::Budget;

/// A pattern, and a count that no pattern exceeds.
pub(crate) struct Layer {
    pub cases: Vec<Rect>,
    pub bound: u64,
}

pub(crate) fn quick_bound(room: [u32; 2], case: [u32; 2]) -> u64 {
    area(room) / area(case)
}

pub(crate) fn alternatives(_: [u32; 2], _: [u32; 2], _: usize) -> Vec<Vec<Rect>> {
    Vec::new()
}

pub(crate) fn solve(room: [u32; 2], case: [u32; 2], _: u64, _: &mut Budget) -> Layer {
    let grid = |from: u32, to: u32, size: [u32; 2]| {
        (0..(to - from) / size[0]).flat_map(move |i| {
            (0..room[1] / size[1]).map(move |j| Rect::new([from + i * size[0], j * size[1]], size))
        })
    };
    let two =
        |n: u32| grid(0, n * case[0], case).chain(grid(n * case[0], room[0], [case[1], case[0]]));
    let best = (0..=(room[0] / case[0]).min(100)).max_by_key(|&n| two(n).count()).unwrap_or(0);
    Layer { cases: two(best).collect(), bound: quick_bound(room, case) }
}
