//! The guillotine cuts that free the pieces of a layout.

use crate::Rect;

/// One edge-to-edge cut of a panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cut {
    /// The panel on the saw: the sheet, or a side of an earlier cut.
    pub panel: Rect,
    /// The axis that the cut divides: 0 cuts across the length at some x, 1 along it at some y.
    pub axis: usize,
    /// Where the kerf begins on that axis. It ends a kerf further on, or at the panel's edge.
    pub at: u32,
    /// How much the cut removes: the kerf, or less where it runs off the panel's edge.
    pub width: u32,
    /// The stage, from 1. The panel is turned between stages.
    pub stage: u32,
    /// The number, from 0, of the cut that last shaped the panel.
    pub parent: Option<usize>,
}

impl Cut {
    /// A cut by itself, without a parent.
    pub fn new(panel: Rect, axis: usize, at: u32, width: u32, stage: u32) -> Self {
        Self { panel, axis, at, width, stage, parent: None }
    }

    /// The length of the cut.
    pub fn length(&self) -> u32 {
        self.panel.size[1 - self.axis]
    }

    /// The width that it takes off the panel's near side, to which the fence is set.
    pub fn fence(&self) -> u32 {
        self.at - self.panel.position[self.axis]
    }
}

/// The cuts of one sheet in sawing order, and what they leave.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CutTree {
    /// The cuts. Each comes after those that make its panel.
    pub cuts: Vec<Cut>,
    /// The numbers of the pieces, strip by strip as they are cut.
    pub order: Vec<usize>,
    /// The empty panels, largest first.
    pub offcuts: Vec<Rect>,
    /// The stages needed to separate the pieces from each other. One more cut may trim each.
    pub stages: u32,
}

struct Panel {
    rect: Rect,
    pieces: Vec<usize>,
    axis: usize,
    stage: u32,
    parent: Option<usize>,
}

/// Where cuts may go. A cut is given by where its kerf ends.
#[derive(Clone, Copy)]
struct Blade {
    kerf: u32,
    /// The least distance between two parallel cuts of a panel, or 0.
    clearance: u32,
}

impl Blade {
    fn may_leave(self, rest: u32) -> bool {
        rest == 0 || rest >= self.clearance
    }

    /// The last cut before pieces that begin at these rising `starts`.
    fn before(self, mut starts: impl Iterator<Item = u32>) -> u32 {
        let first = starts.next().unwrap_or(0);
        let is_ragged = self.clearance > 0
            && starts.find(|&start| start > first).is_some_and(|it| !self.may_leave(it - first));
        if is_ragged { first.saturating_sub(self.clearance) } else { first }
    }

    /// How many of the sorted `spans` go into the first strip, and the cut after it.
    fn first_strip(self, spans: &[[u32; 2]], far: u32) -> (usize, u32) {
        let (mut end, mut second_end) = (0, 0);
        for count in 1..=spans.len() {
            let own = spans[count - 1][1].saturating_add(self.kerf);
            if own != end {
                (end, second_end) = (end.max(own), second_end.max(end.min(own)));
            }
            let next = spans.get(count).map_or(far, |span| span[0]);
            if next < end {
                continue;
            }
            let is_ragged = second_end > 0 && !self.may_leave(end - second_end);
            let after = end + if is_ragged { self.clearance } else { 0 };
            if next >= after.saturating_add(self.clearance) {
                return (count, after);
            }
            let is_clear = next - end >= self.clearance || (next == end && !is_ragged);
            if is_clear && self.before(spans[count..].iter().map(|span| span[0])) == next {
                return (count, next);
            }
        }
        (spans.len(), far)
    }
}

impl CutTree {
    /// The tree whose first stage divides `first_axis` (0 or 1), with the fewest stages that allows.
    /// `None` if the pieces are not inside `sheet` or no cuts of this `kerf` separate them.
    pub fn new(sheet: Rect, pieces: &[Rect], kerf: u32, first_axis: usize) -> Option<Self> {
        Self::with_min_strip(sheet, pieces, kerf, first_axis, 0)
    }

    /// As [`new`](Self::new), with cuts that leave at least `min_strip` on either side. A strip of pieces
    /// of nearly one width is then cut wider than all of them, so that each can be trimmed.
    pub fn with_min_strip(
        sheet: Rect,
        pieces: &[Rect],
        kerf: u32,
        first_axis: usize,
        min_strip: u32,
    ) -> Option<Self> {
        let clearance = if min_strip > 0 { min_strip.saturating_add(kerf) } else { 0 };
        let blade = Blade { kerf, clearance };
        let comes_free = |piece: &Rect, axis: usize| {
            let rests =
                [piece.position[axis] - sheet.position[axis], sheet.end(axis) - piece.end(axis)];
            rests == [0; 2]
                || (piece.size[axis] >= min_strip && rests.iter().all(|&it| blade.may_leave(it)))
        };
        let fits =
            |piece: &Rect| sheet.contains(piece) && (0..2).all(|axis| comes_free(piece, axis));
        if first_axis > 1 || !pieces.iter().all(fits) {
            return None;
        }
        let mut tree = Self::default();
        let all = (0..pieces.len()).collect();
        let mut stack =
            vec![Panel { rect: sheet, pieces: all, axis: first_axis, stage: 1, parent: None }];
        while let Some(panel) = stack.pop() {
            match panel.pieces[..] {
                [] => tree.offcuts.push(panel.rect),
                [only] if pieces[only] == panel.rect => tree.order.push(only),
                _ => {
                    let (count, stage) = (panel.pieces.len(), panel.stage);
                    let strips = tree.saw(panel, pieces, blade);
                    if count > 1 {
                        // After the first stage, a panel that does not part this way parts no way.
                        if stage > 1 && strips.iter().any(|strip| strip.pieces.len() == count) {
                            return None;
                        }
                        tree.stages = tree.stages.max(stage);
                    }
                    stack.extend(strips.into_iter().rev());
                }
            }
        }
        tree.offcuts.sort_by_key(|offcut| std::cmp::Reverse(offcut.measure()));
        Some(tree)
    }

    /// The total length of the cuts.
    pub fn length(&self) -> u64 {
        self.cuts.iter().map(|cut| u64::from(cut.length())).sum()
    }

    /// Makes every possible cut across one axis of a panel, and returns the strips.
    fn saw(&mut self, mut panel: Panel, pieces: &[Rect], blade: Blade) -> Vec<Panel> {
        let axis = panel.axis;
        panel.pieces.sort_by_key(|&piece| pieces[piece].position[axis]);
        let span = |from: u32, to: u32| {
            let mut rect = panel.rect;
            (rect.position[axis], rect.size[axis]) = (from, to - from);
            rect
        };
        let (mut near, far, mut parent) =
            (panel.rect.position[axis], panel.rect.end(axis), panel.parent);
        let mut strips = Vec::new();
        let mut take = |at: u32, resume: u32, near: &mut u32, members: &[usize]| {
            if at < far {
                let (rest, stage) = (span(*near, far), panel.stage);
                self.cuts.push(Cut { panel: rest, axis, at, width: resume - at, stage, parent });
                parent = Some(self.cuts.len() - 1);
            }
            if at > *near {
                let (rect, stage) = (span(*near, at), panel.stage + 1);
                strips.push(Panel {
                    rect,
                    pieces: members.to_vec(),
                    axis: 1 - axis,
                    stage,
                    parent,
                });
            }
            *near = resume;
        };
        let of_piece = |&piece: &usize| [pieces[piece].position[axis], pieces[piece].end(axis)];
        let spans: Vec<_> = panel.pieces.iter().map(of_piece).collect();
        let (kerf, mut done) = (blade.kerf, 0);
        while done < spans.len() {
            let start = blade.before(spans[done..].iter().map(|span| span[0]));
            if start > near && blade.may_leave(start - near) {
                take(start.saturating_sub(kerf).max(near), start, &mut near, &[]);
            }
            let (count, cut) = blade.first_strip(&spans[done..], far.saturating_add(kerf));
            take(cut - kerf, cut.min(far), &mut near, &panel.pieces[done..done + count]);
            done += count;
        }
        take(far, far, &mut near, &[]);
        strips
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strips_come_before_their_pieces() {
        let pieces = [Rect::new([0, 0], [4, 3]), Rect::new([5, 0], [5, 2])];
        let tree = CutTree::new(Rect::new([0, 0], [10, 10]), &pieces, 1, 1).unwrap();
        let cuts: Vec<_> = tree.cuts.iter().map(|cut| (cut.axis, cut.at, cut.stage)).collect();
        assert_eq!(cuts, [(1, 3, 1), (0, 4, 2), (1, 2, 3)]);
        assert_eq!(tree.offcuts, [Rect::new([0, 4], [10, 6])]);
        assert_eq!((tree.stages, tree.length()), (2, 18));
    }

    #[test]
    fn a_ragged_strip_is_cut_wider_than_its_pieces() {
        let pieces = [Rect::new([0, 0], [40, 30]), Rect::new([40, 0], [60, 28])];
        let cuts = |width, min_strip| {
            let tree =
                CutTree::with_min_strip(Rect::new([0, 0], [100, width]), &pieces, 0, 1, min_strip)?;
            Some(tree.cuts.iter().map(|cut| (cut.axis, cut.at)).collect::<Vec<_>>())
        };
        assert_eq!(cuts(50, 0).unwrap(), [(1, 30), (0, 40), (1, 28)]);
        assert_eq!(cuts(50, 5).unwrap(), [(1, 35), (0, 40), (1, 30), (1, 28)]);
        assert_eq!(cuts(38, 5).unwrap(), [(0, 40), (1, 30), (1, 28)]);
        assert_eq!((cuts(30, 5), cuts(34, 5)), (None, None));
    }

    #[test]
    fn a_pinwheel_has_no_tree() {
        let pieces = [([0, 0], [2, 1]), ([2, 0], [1, 2]), ([1, 2], [2, 1]), ([0, 1], [1, 2])];
        let pieces = pieces.map(|(position, size)| Rect::new(position, size));
        assert_eq!(CutTree::new(Rect::new([0, 0], [3, 3]), &pieces, 0, 0), None);
    }
}
