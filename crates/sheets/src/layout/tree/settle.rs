//! Places for the pieces of a tree that keep them clear of defects.
//!
//! The children of a row may stand in any order, and the row's slack may go between them. Each
//! turn takes a child that is clear where it stands. If there is none, a child gets the slack, and
//! its pieces slide past the defects. This finds most ways to settle a tree, but not all.

use std::ops::Range;

use geom::Placement;

use super::nodes::Tree;
use crate::job::defects::first_clear;
use crate::layout::area::Area;

/// The children of a row that are tried for one place.
const CHOICES: usize = 4;
/// The work of giving a node a cell, of looking at one defect for it, and of placing a piece.
const CELL_WORK: u64 = 25;
const DEFECT_WORK: u64 = 3;
const PIECE_WORK: u64 = 8;
/// The search gives up after the work of this many cells for each piece.
const CELLS_PER_PIECE: u64 = 12;

/// Buffers, and the work done since the caller last took it.
#[derive(Debug, Default)]
pub(super) struct Settler {
    /// A stack of the defects in each cell on the way down.
    defects: Vec<Area>,
    /// A stack of the children that each row on the way down has yet to place.
    waiting: Vec<u32>,
    pub placements: Vec<Placement<2>>,
    pub work: u64,
    work_limit: u64,
}

impl Settler {
    /// Settles a tree that is no larger than `room`, and says whether it could.
    pub fn settle(&mut self, tree: &Tree, room: [u32; 2], defects: &[Area]) -> bool {
        self.placements.clear();
        self.defects.clear();
        self.defects.extend_from_slice(defects);
        let cell_work = CELL_WORK + DEFECT_WORK * defects.len() as u64;
        self.work_limit = self.work + CELLS_PER_PIECE * cell_work * u64::from(tree.pieces);
        tree.pieces == 0
            || self.place(tree, tree.root, Area::at([0; 2], room), 0..defects.len(), 0).is_some()
    }

    /// Puts a node into `cell`, a piece as near as it can go along `axis`. Returns the far corner.
    fn place(
        &mut self,
        tree: &Tree,
        node: u32,
        cell: Area,
        outer: Range<usize>,
        axis: usize,
    ) -> Option<[u32; 2]> {
        self.work += CELL_WORK + DEFECT_WORK * outer.len() as u64;
        let (start, size) = (self.defects.len(), tree[node].size);
        for at in outer {
            if self.defects[at].overlaps(&cell) {
                self.defects.push(self.defects[at]);
            }
        }
        let (own, placed) = (start..self.defects.len(), self.placements.len());
        let far = if own.is_empty() {
            tree.lay_out(node, cell.near, &mut self.placements);
            self.work += PIECE_WORK * (self.placements.len() - placed) as u64;
            Some(Area::at(cell.near, size).far)
        } else if tree[node].is_piece() {
            first_clear(&self.defects[own], cell, size, axis).map(|piece| {
                tree.lay_out(node, piece.near, &mut self.placements);
                piece.far
            })
        } else {
            [true, false].into_iter().find_map(|broadest_first| {
                let first = self.waiting.len();
                self.waiting.extend(tree.children(node));
                if !broadest_first {
                    self.waiting[first..].reverse();
                }
                let far = self.place_row(tree, node, cell, own.clone(), first);
                self.waiting.truncate(first);
                if far.is_none() {
                    self.placements.truncate(placed);
                }
                far
            })
        };
        self.defects.truncate(start);
        far
    }

    /// Places the children that wait from `first` on, those on top of the stack first.
    fn place_row(
        &mut self,
        tree: &Tree,
        row: u32,
        cell: Area,
        defects: Range<usize>,
        first: usize,
    ) -> Option<[u32; 2]> {
        let axis = tree[row].axis();
        let (mut far, mut slack) = (cell.near, cell.size()[axis] - tree[row].size[axis]);
        while self.waiting.len() > first {
            let choices = (first..self.waiting.len()).rev().take(CHOICES);
            let extras = [0, slack].into_iter().take(1 + usize::from(slack > 0));
            let mut tries = extras.flat_map(|extra| choices.clone().map(move |at| (at, extra)));
            let (at, end) = tries.find_map(|(at, extra)| {
                let child = self.waiting[at];
                let slab = cell.slab(axis, far[axis], far[axis] + tree[child].size[axis] + extra);
                (self.work < self.work_limit).then_some(())?;
                Some((at, self.place(tree, child, slab, defects.clone(), axis)?))
            })?;
            slack -= end[axis] - far[axis] - tree[self.waiting.remove(at)].size[axis];
            far = [far[0].max(end[0]), far[1].max(end[1])];
        }
        Some(far)
    }
}
