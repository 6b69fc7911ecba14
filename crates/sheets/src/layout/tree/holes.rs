//! The holes of a tree, and the tree as a layout to ruin and recreate.

use geom::Placement;
use rand::RngExt;
use search::Stream;

use super::nodes::{NONE, Tree};
use crate::layout::{Hole, Holes, Layout, Rules, Work};
use crate::work::Cost;

const RUIN: Cost = Cost { fixed: 200, each: 18 };
const SURVEY: Cost = Cost { fixed: 130, each: 10 };

/// How a piece joins the node that a hole names.
mod way {
    /// In the node's own row.
    pub const IN_ROW: u8 = 0;
    /// Next to the node along axis 0 or, plus one, along axis 1.
    pub const BESIDE: u8 = 1;
    /// Across the node and all its smaller siblings.
    pub const ACROSS: u8 = 3;
}

impl Tree {
    /// The holes in a row that may grow to `room`, with `stages` of cuts left for it. If it
    /// `may_wrap`, it may go into a new row beside a piece.
    fn row_holes(&self, row: u32, room: [u32; 2], stages: u32, may_wrap: bool, holes: &mut Holes) {
        let axis = self[row].axis();
        let oriented =
            |along: u32, across: u32| if axis == 0 { [along, across] } else { [across, along] };
        let (slack, breadth) = (room[axis] - self[row].size[axis], room[1 - axis]);
        holes.add(oriented(slack, breadth), row, way::IN_ROW);
        let (mut span, mut deepest, mut at) = (slack, 0, self[row].first);
        while at != NONE {
            let child = &self[at];
            let (along, across) = (child.size[axis], child.size[1 - axis]);
            if child.first != NONE {
                self.row_holes(at, oriented(slack + along, breadth), stages - 1, false, holes);
            } else if stages >= 2 {
                holes.add(
                    oriented(slack + along, breadth - across),
                    at,
                    way::BESIDE + 1 - axis as u8,
                );
            }
            let is_first = span == slack;
            (span, deepest) = (span + along, deepest.max(child.stages));
            // Across all children is a hole of the row above, unless this is the root.
            let allowed = if child.next != NONE { deepest + 3 <= stages } else { may_wrap };
            if !is_first && allowed {
                holes.add(oriented(span, breadth - across), at, way::ACROSS);
            }
            at = child.next;
        }
    }
}

impl Layout for Tree {
    #[inline]
    fn work(pieces: u64) -> Work {
        Work { ruin: RUIN.of(pieces), survey: SURVEY.of(pieces) }
    }

    fn adopt(rules: &Rules, placements: &[Placement<2>]) -> Self {
        if placements.is_empty() {
            return Self::default();
        }
        let grown = |axis| {
            let mut tree = Self::default();
            tree.root = tree.grow(&mut placements.to_vec(), axis);
            tree
        };
        rules.first_axis.map(grown).unwrap_or_else(|| {
            let [along, across] = [0, 1].map(grown);
            if along[along.root].stages < across[across.root].stages { along } else { across }
        })
    }

    fn toil(&self, rules: &Rules) -> u32 {
        self.work_at_saw(rules)
    }

    fn added_toil(&self, rules: &Rules, hole: &Hole, size: [u32; 2]) -> u32 {
        let node = hole.place;
        let (axis, below) = match hole.way {
            _ if node == NONE => return 0,
            way::IN_ROW => (self[node].axis(), 0),
            // A new root pushes all others down a stage.
            way::ACROSS if self[node].next == NONE => {
                (1 - self.first_axis(), self[self.root].stages - 1)
            }
            way::ACROSS => (1 - self[self[node].parent].axis(), 0),
            beside => (usize::from(beside - way::BESIDE), 0),
        };
        self.toil_beside(node, size, axis, below + u32::from(self.idle_axis(rules).is_some()))
    }

    fn clear(&mut self, _: &Rules, removed: &mut Vec<u32>) {
        removed.extend(
            self.nodes
                .iter()
                .filter(|node| node.first == NONE && node.tag != NONE)
                .map(|node| node.tag),
        );
        self.nodes.clear();
        (self.root, self.spare, self.pieces) = (NONE, NONE, 0);
    }

    #[inline]
    fn len(&self) -> usize {
        self.pieces as usize
    }

    #[inline]
    fn holes(&self, rules: &Rules, holes: &mut Holes) {
        holes.reset(rules);
        let (root, room) = (self.root, rules.room);
        if root == NONE {
            holes.add(room, NONE, way::IN_ROW);
        } else if self[root].first == NONE {
            holes.add([room[0] - self[root].size[0], room[1]], root, way::BESIDE);
            holes.add([room[0], room[1] - self[root].size[1]], root, way::BESIDE + 1);
        } else {
            let axis = self[root].axis();
            let may_wrap = self[root].stages < rules.stages_from(1 - axis);
            self.row_holes(root, room, rules.stages_from(axis), may_wrap, holes);
        }
    }

    fn insert(&mut self, _: &Rules, hole: &Hole, item: u32, size: [u32; 2]) -> bool {
        let (node, piece) = (hole.place, self.make(size, item));
        self.pieces += 1;
        match hole.way {
            way::IN_ROW => {
                self.attach(node, piece);
                self.refresh(node);
            }
            way::ACROSS => {
                let row = self[node].parent;
                let axis = self[row].tag;
                if self[node].next == NONE {
                    self.wrap(row, 1 - axis, piece);
                    return true;
                }
                let group = self.make([0; 2], axis);
                (self[group].first, self[row].first) =
                    (self[row].first, std::mem::replace(&mut self[node].next, NONE));
                let mut child = self[group].first;
                while child != NONE {
                    (self[child].parent, child) = (group, self[child].next);
                }
                self.measure(group);
                self.attach(row, group);
                self.wrap(group, 1 - axis, piece);
            }
            beside => self.wrap(node, u32::from(beside - way::BESIDE), piece),
        }
        true
    }

    fn ruin(&mut self, _: &Rules, count: usize, random: &mut Stream, removed: &mut Vec<u32>) {
        let goal = self.len().saturating_sub(count);
        while self.len() > goal {
            let at = random.random_range(0..self.nodes.len() as u32);
            // A row with `s` stages holds at least `s + 1` pieces.
            if self[at].tag != NONE
                && (self[at].stages as usize) < self.len() - goal
                && (at != self.root || goal == 0)
            {
                self.remove(at, removed);
            }
        }
    }

    fn placements(&self, _: &Rules) -> Vec<Placement<2>> {
        let mut placements = Vec::with_capacity(self.len());
        if self.root != NONE {
            self.lay_out(self.root, [0; 2], &mut placements);
        }
        placements
    }
}
