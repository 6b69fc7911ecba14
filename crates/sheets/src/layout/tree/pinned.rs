//! A guillotine layout whose pieces cannot move freely: its sheet has defects, or its first cut
//! has a set direction. A piece joins the tree only if the tree can then still be settled.

use geom::Placement;
use search::Stream;

use super::nodes::Tree;
use super::settle::Settler;
use crate::layout::{Hole, Holes, Layout, Rules, Work};

/// A first cut that only takes waste off the sheet counts as this many more cuts, so that layouts
/// of real strips are preferred.
const IDLE_FIRST_CUT: u32 = 100;

#[derive(Debug, Default)]
pub(crate) struct Pinned {
    tree: Tree,
    /// Has the places of the pieces, if the sheet has defects.
    settler: Settler,
}

impl Clone for Pinned {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.tree.clone_from(&source.tree);
        self.settler.placements.clone_from(&source.settler.placements);
    }
}

impl Pinned {
    /// The same pieces, of a guillotine layout, moved so that they keep the rules.
    pub fn rearranged(rules: &Rules, placements: &[Placement<2>]) -> Option<Vec<Placement<2>>> {
        let mut layout = Self::adopt(rules, placements);
        layout.settle(rules).then(|| layout.placements(rules))
    }

    /// The axis of the first cuts, if they part no pieces from each other.
    fn idle_axis(&self, rules: &Rules) -> Option<usize> {
        let tree = &self.tree;
        rules.first_axis.filter(|&axis| tree.pieces > 1 && tree[tree.root].axis() != axis)
    }

    fn settle(&mut self, rules: &Rules) -> bool {
        let (tree, mut room) = (&self.tree, rules.room);
        if let Some(axis) = self.idle_axis(rules) {
            // Something must be left to cut off, unless a piece spans the sheet.
            let spans = |child: u32| tree[child].is_piece() && tree[child].size[axis] == room[axis];
            room[axis] -= u32::from(!tree.children(tree.root).any(spans));
            if tree[tree.root].size[axis] > room[axis] {
                return false;
            }
        }
        rules.defects.is_empty() || self.settler.settle(tree, room, &rules.defects.areas)
    }
}

impl Layout for Pinned {
    const MAY_REFUSE: bool = true;

    #[inline]
    fn work(pieces: u64) -> Work {
        Tree::work(pieces)
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.settler.work)
    }

    fn adopt(rules: &Rules, placements: &[Placement<2>]) -> Self {
        let mut layout = Self { tree: Tree::adopt(rules, placements), ..Self::default() };
        if !rules.defects.is_empty() {
            layout.settler.placements.extend_from_slice(placements);
        }
        layout
    }

    fn cuts(&self, rules: &Rules) -> u32 {
        self.tree.cuts(rules) + self.idle_axis(rules).map_or(0, |_| IDLE_FIRST_CUT)
    }

    fn clear(&mut self, rules: &Rules, removed: &mut Vec<u32>) {
        self.tree.clear(rules, removed);
        self.settler.placements.clear();
    }

    #[inline]
    fn len(&self) -> usize {
        self.tree.len()
    }

    #[inline]
    fn holes(&self, rules: &Rules, holes: &mut Holes) {
        self.tree.holes(rules, holes);
    }

    fn insert(&mut self, rules: &Rules, hole: &Hole, item: u32, size: [u32; 2]) -> bool {
        self.tree.insert(rules, hole, item, size) && self.settle(rules)
    }

    fn ruin(&mut self, rules: &Rules, count: usize, random: &mut Stream, removed: &mut Vec<u32>) {
        self.tree.ruin(rules, count, random, removed);
        while !self.settle(rules) {
            self.tree.ruin(rules, 1, random, removed);
        }
    }

    fn placements(&self, rules: &Rules) -> Vec<Placement<2>> {
        match rules.defects.is_empty() {
            true => self.tree.placements(rules),
            false => self.settler.placements.clone(),
        }
    }
}
