//! An order of cuts in which the fence is seldom moved.

use std::cmp::Reverse;

use crate::{Cut, CutTree};

/// A sheet with more cuts keeps their order: nobody has room for so many panels to wait.
const MOST_CUTS: usize = 500;

impl CutTree {
    /// How often the fence is set for the cuts in their order.
    pub fn settings(&self) -> usize {
        self.cuts.chunk_by(|a, b| a.fence() == b.fence()).count()
    }

    /// Reorders the cuts so that those of one width follow each other, on whichever panel they are.
    ///
    /// The next width is one whose cuts can all be made now. If there is none, it is the one for which
    /// the longest chain of other widths waits.
    pub fn keep_fence_still(&mut self) {
        let cuts = &self.cuts;
        if cuts.len() > MOST_CUTS {
            return;
        }
        let mut widths: Vec<_> = cuts.iter().map(Cut::fence).collect();
        widths.sort_unstable();
        let width = |cut: &Cut| widths.partition_point(|&it| it < cut.fence());
        let width: Vec<_> = cuts.iter().map(width).collect();
        // A cut frees two panels, so at most two cuts wait for it.
        let mut next = vec![[None; 2]; cuts.len()];
        // For each width, the cuts that wait for one of another width.
        let (mut waiting, mut chain) = (vec![0; cuts.len()], vec![0; cuts.len()]);
        for (at, parent) in (0..cuts.len()).rev().filter_map(|at| Some((at, cuts[at].parent?))) {
            let is_other = usize::from(width[parent] != width[at]);
            next[parent] = [Some(at), next[parent][0]];
            waiting[width[at]] += is_other;
            chain[parent] = chain[parent].max(chain[at] + is_other);
        }
        let mut ready: Vec<_> = (0..cuts.len()).filter(|&at| cuts[at].parent.is_none()).collect();
        let (mut ordered, mut numbers, mut set) = (Vec::new(), vec![0; cuts.len()], None);
        loop {
            let rank = |&place: &usize| match ready[place] {
                at if Some(width[at]) == set => (0, Reverse(0), at),
                at if waiting[width[at]] == 0 => (1, Reverse(0), at),
                at => (2, Reverse(chain[at]), at),
            };
            let Some(place) = (0..ready.len()).min_by_key(rank) else { break };
            let at = ready.swap_remove(place);
            (numbers[at], set) = (ordered.len(), Some(width[at]));
            ordered.push(Cut { parent: cuts[at].parent.map(|it| numbers[it]), ..cuts[at] });
            for freed in next[at].into_iter().flatten() {
                waiting[width[freed]] -= usize::from(width[freed] != width[at]);
                ready.push(freed);
            }
        }
        self.cuts = ordered;
    }
}

#[cfg(test)]
mod tests {
    use crate::{CutTree, Rect};

    #[test]
    fn equal_lengths_are_cut_from_all_strips_in_turn() {
        let strip = |y| [Rect::new([0, y], [50, 30]), Rect::new([50, y], [20, 30])];
        let pieces = [0, 30, 60].map(strip).concat();
        let mut tree = CutTree::new(Rect::new([0, 0], [100, 100]), &pieces, 0, 1).unwrap();
        assert_eq!(tree.settings(), 7);
        tree.keep_fence_still();
        let fences: Vec<_> = tree.cuts.iter().map(|cut| cut.fence()).collect();
        assert_eq!(fences, [30, 30, 30, 50, 50, 50, 20, 20, 20]);
        assert!(tree.cuts.iter().enumerate().all(|(at, cut)| cut.parent < Some(at)));
    }
}
