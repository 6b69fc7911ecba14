//! Bottom-left placement: sliding a rectangle into a corner, and a variant for edge-to-edge cuts.
//!
//! ```
//! use geom::Rect;
//!
//! let others = [Rect::new([2, 0], [4, 3])];
//! let at = heuristics::bottom_left::slide(Rect::new([4, 7], [2, 2]), &others);
//! assert_eq!(at.position, [0, 0]);
//! ```

use geom::{Placement, Rect, area, fits};

/// [`guillotine`] keeps so many free panels, the largest, so that it stays linear in time.
const MAX_PANELS: usize = 256;

/// The improved bottom-left rule of Liu and Teng: `rect` drops as far as it can, then moves left
/// only until it can drop again, and so on until it is stuck. It must not overlap `others`.
pub fn slide(mut rect: Rect, others: &[Rect]) -> Rect {
    let stop = |rect: Rect, axis: usize| {
        let mut path = rect;
        (path.position[axis], path.size[axis]) = (0, rect.position[axis]);
        let in_the_way = others.iter().filter(|other| other.overlaps(&path));
        in_the_way.map(|other| other.end(axis)).max().unwrap_or(0).min(rect.position[axis])
    };
    loop {
        rect.position[1] = stop(rect, 1);
        let [x, y] = rect.position;
        // It cannot drop before it has cleared everything that it rests on.
        let under = Rect::new([x, y.saturating_sub(1)], [rect.size[0], 1]);
        let carriers = others.iter().filter(|other| y > 0 && other.overlaps(&under));
        let clear = carriers.map(|other| other.position[0].saturating_sub(rect.size[0])).min();
        rect.position[0] = stop(rect, 0).max(clear.unwrap_or(0));
        if rect.position[0] >= x {
            return Rect::new([x, y], rect.size);
        }
    }
}

/// A kind of piece for [`guillotine`]: its item number, the ways it may lie, and its quantity.
pub type Pieces<'a> = (usize, &'a [[u32; 2]], u64);

/// Places the pieces in the order given, each in the lowest and then leftmost free panel of a sheet
/// that takes it, with its like beside it. Two cuts across the panel free each row, so the layout
/// can be cut edge to edge.
pub fn guillotine(sheet: [u32; 2], kinds: &[Pieces]) -> Vec<Placement<2>> {
    let turns = || kinds.iter().flat_map(|kind| kind.1);
    let least = [0, 1].map(|axis| turns().map(|turn| turn[axis]).min().unwrap_or(1).max(1));
    let (mut panels, mut placements) = (vec![Rect::new([0, 0], sheet)], Vec::new());
    for &(item, turns, mut left) in kinds {
        let turn_in = |panel: &Rect| turns.iter().find(|&&t| fits(t, panel.size) && area(t) > 0);
        while left > 0
            && let Some((at, &turn)) =
                panels.iter().enumerate().find_map(|(at, panel)| Some((at, turn_in(panel)?)))
        {
            let Rect { position: [x, y], size: [length, width] } = panels.remove(at);
            let count = left.min((length / turn[0]).into()) as u32;
            placements.extend((0..count).map(|n| Placement::new(item, [x + n * turn[0], y], turn)));
            left -= u64::from(count);
            let row = [count * turn[0], turn[1]];
            let rest = [length - row[0], width - row[1]];
            // The first cut keeps the larger of the two remainders whole.
            let upright = area([rest[0], width]) > area([length, rest[1]]);
            let beside =
                Rect::new([x + row[0], y], [rest[0], if upright { width } else { row[1] }]);
            let above =
                Rect::new([x, y + row[1]], [if upright { row[0] } else { length }, rest[1]]);
            for panel in [beside, above].into_iter().filter(|panel| fits(least, panel.size)) {
                let key = |panel: &Rect| (panel.position[1], panel.position[0]);
                panels.insert(panels.partition_point(|other| key(other) < key(&panel)), panel);
            }
            if panels.len() > MAX_PANELS {
                let smallest = (0..panels.len()).min_by_key(|&at| area(panels[at].size));
                panels.remove(smallest.unwrap_or(0));
            }
        }
    }
    placements
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sliding_rectangle_drops_into_the_first_gap() {
        let others = [Rect::new([0, 0], [2, 3]), Rect::new([4, 0], [4, 3])];
        assert_eq!(slide(Rect::new([6, 8], [2, 2]), &others).position, [2, 0]);
        assert_eq!(slide(Rect::new([5, 8], [3, 2]), &others).position, [0, 3]);
    }

    #[test]
    fn guillotine_layouts_can_be_cut() {
        let layout = guillotine(
            [10, 10],
            &[(0, &[[6, 4]], 3), (1, &[[6, 3], [3, 6]], 2), (2, &[[1, 2]], 9)],
        );
        let pieces: Vec<_> = layout.iter().map(Placement::region).collect();
        assert_eq!(layout.iter().filter(|piece| piece.item < 2).count(), 3);
        assert!(geom::CutTree::new(Rect::new([0, 0], [10, 10]), &pieces, 0, 0).is_some());
    }
}
