//! A guillotine layout whose pieces cannot move freely: its sheet has defects, its first cut has a set
//! direction, its strips a least width, or its runs a limit on stages. A piece joins the tree only if
//! the tree can then still be settled.

use geom::Placement;
use search::Stream;

use super::nodes::Tree;
use super::settle::Settler;
use super::stretch::Stretch;
use crate::layout::area::Area;
use crate::layout::conform::{has_first_cut, sawable};
use crate::layout::{Hole, Holes, Layout, Rules, Work};
use crate::work::Cost;

/// The work of stretching a tree, and of sawing one on trial.
const STRETCH: Cost = Cost { fixed: 20, each: 14 };
const TRIAL: Cost = Cost { fixed: 100, each: 120 };

#[derive(Debug, Default)]
pub(crate) struct Pinned {
    tree: Tree,
    /// Has the places of the pieces, unless they lie as the tree has them.
    settler: Settler,
    stretch: Stretch,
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

    /// The same, with the longest first in each row, so that all rows are cut in one order.
    pub fn in_order(rules: &Rules, placements: &[Placement<2>]) -> Option<Vec<Placement<2>>> {
        let mut layout = Self::adopt(rules, placements);
        layout.tree.sort_rows();
        layout.settle(rules).then(|| layout.placements(rules))
    }

    /// The room that a set first cut leaves, if there is enough.
    fn room(&self, rules: &Rules) -> Option<[u32; 2]> {
        let (tree, mut room) = (&self.tree, rules.room);
        if let Some(axis) = tree.idle_axis(rules) {
            let width = tree[tree.root].size[axis];
            let spans =
                |child: u32| tree[child].is_piece() && rules.spans(tree[child].size, axis, width);
            if !tree.children(tree.root).any(spans) {
                room[axis] = room[axis].checked_sub(rules.least_rip).filter(|&it| it >= width)?;
            }
        }
        Some(room)
    }

    /// Whether the runs in a row can be divided, when it has so many `stages` for its own cuts and theirs.
    fn has_stages(&self, rules: &Rules, row: u32, stages: u32) -> bool {
        let tree = &self.tree;
        tree[row].stages < stages
            || tree.children(row).all(|child| match tree[child].is_piece() {
                true => stages > 1 || !rules.runs.divide(tree[child].size, 1 - tree[row].axis()),
                false => self.has_stages(rules, child, stages - 1),
            })
    }

    fn settle(&mut self, rules: &Rules) -> bool {
        self.settler.placements.clear();
        let (root, pieces) = (self.tree.root, self.tree.pieces);
        let Some(room) = self.room(rules) else { return false };
        let stages = rules.stages_from(self.tree.first_axis());
        if pieces > 1 && !rules.runs.is_empty() && !self.has_stages(rules, root, stages) {
            return false;
        }
        if pieces > 0 && rules.strip > 0 {
            return self.stretch(rules, room);
        }
        rules.defects.is_empty() || self.dodge(rules, room)
    }

    /// Settles the tree clear of defects. Pieces that slide past one may bar a cut that the tree allowed.
    fn dodge(&mut self, rules: &Rules, room: [u32; 2]) -> bool {
        let Self { tree, settler, .. } = self;
        settler.settle(tree, room, &rules.defects.areas)
            && (tree.idle_axis(rules).is_none() || has_first_cut(rules, &settler.placements))
            && (rules.strip == 0 || {
                settler.work += TRIAL.of(tree.pieces.into());
                let axis = rules.first_axis.unwrap_or(tree.first_axis());
                sawable(rules, settler.placements.clone(), axis).len() == tree.len()
            })
    }

    /// Settles a tree that has pieces under a least strip. Those that must dodge defects are not stretched.
    fn stretch(&mut self, rules: &Rules, room: [u32; 2]) -> bool {
        let Self { tree, settler, stretch } = self;
        settler.work += STRETCH.of(tree.pieces.into());
        // A ragged strip is cut wider than its pieces, and the first cut must still take something off.
        let leaves_no_cut = |stretch: &Stretch, axis: usize| {
            let width = stretch.least(tree.root, axis);
            width > tree[tree.root].size[axis] && width + rules.strip > rules.room[axis]
        };
        if !stretch.fits(tree, rules.room, rules.strip)
            || tree.idle_axis(rules).is_some_and(|axis| leaves_no_cut(stretch, axis))
        {
            return false;
        }
        let placements = &mut settler.placements;
        stretch.lay_out(tree, tree.root, ([0; 2], rules.room), rules.strip, placements);
        let is_clear = |piece| rules.defects.under(&Area::of(piece)).is_none();
        let whole = Area::at([0; 2], rules.room);
        let is_free = |piece: Area| geom::fits(piece.far, room) && rules.comes_free(piece, whole);
        if placements.iter().all(|piece| is_clear(piece) && is_free(Area::of(piece))) {
            return true;
        }
        if let [only] = &mut placements[..] {
            return rules.place_alone(only.size).map(|place| only.position = place).is_some();
        }
        self.dodge(rules, room)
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
        if !rules.defects.is_empty() || rules.is_fussy() {
            layout.settler.placements.extend_from_slice(placements);
        }
        layout
    }

    fn toil(&self, rules: &Rules) -> u32 {
        self.tree.toil(rules)
    }

    fn added_toil(&self, rules: &Rules, hole: &Hole, size: [u32; 2]) -> u32 {
        self.tree.added_toil(rules, hole, size)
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
        match self.settler.placements.is_empty() {
            true => self.tree.placements(rules),
            false => self.settler.placements.clone(),
        }
    }
}
