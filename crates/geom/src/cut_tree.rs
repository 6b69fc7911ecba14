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
}

/// The cuts of one sheet in sawing order, and what they leave.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CutTree {
    /// The cuts. All parallel cuts of a panel come before the cuts within its strips.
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

impl CutTree {
    /// The tree whose first stage divides `first_axis` (0 or 1), with the fewest stages that allows.
    /// `None` if the pieces are not inside `sheet` or no cuts of this `kerf` separate them.
    pub fn new(sheet: Rect, pieces: &[Rect], kerf: u32, first_axis: usize) -> Option<Self> {
        if first_axis > 1 || !pieces.iter().all(|piece| sheet.contains(piece)) {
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
                    let strips = tree.saw(panel, pieces, kerf);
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
    fn saw(&mut self, mut panel: Panel, pieces: &[Rect], kerf: u32) -> Vec<Panel> {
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
        let mut rest = &panel.pieces[..];
        while let Some(&first) = rest.first() {
            let (start, mut end, mut count) =
                (pieces[first].position[axis], pieces[first].end(axis), 1);
            while rest
                .get(count)
                .is_some_and(|&next| pieces[next].position[axis] < end.saturating_add(kerf))
            {
                end = end.max(pieces[rest[count]].end(axis));
                count += 1;
            }
            if start > near {
                take(start.saturating_sub(kerf).max(near), start, &mut near, &[]);
            }
            take(end, end.saturating_add(kerf).min(far), &mut near, &rest[..count]);
            rest = &rest[count..];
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
    fn a_pinwheel_has_no_tree() {
        let pieces = [([0, 0], [2, 1]), ([2, 0], [1, 2]), ([1, 2], [2, 1]), ([0, 1], [1, 2])];
        let pieces = pieces.map(|(position, size)| Rect::new(position, size));
        assert_eq!(CutTree::new(Rect::new([0, 0], [3, 3]), &pieces, 0, 0), None);
    }
}
