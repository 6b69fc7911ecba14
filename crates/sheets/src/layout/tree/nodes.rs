//! The nodes of a tree of rows, and the changes that keep their sizes and order right.

use geom::Placement;

use crate::layout::Rules;

pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node {
    pub(super) size: [u32; 2],
    pub(super) parent: u32,
    /// The first child, or `NONE` for a piece. Children are linked by rising size across the axis.
    pub(super) first: u32,
    pub(super) next: u32,
    /// The item of a piece; for others, the axis along which the children stand in a row.
    pub(super) tag: u32,
    /// The stages of cuts within the node.
    pub(super) stages: u32,
}

impl Node {
    #[inline(always)]
    pub(super) fn is_piece(&self) -> bool {
        self.first == NONE
    }

    /// The axis of a row.
    #[inline(always)]
    pub(super) fn axis(&self) -> usize {
        self.tag as usize & 1
    }
}

#[derive(Debug)]
pub(crate) struct Tree {
    pub(super) nodes: Vec<Node>,
    pub(super) root: u32,
    /// The head of the list of unused nodes.
    pub(super) spare: u32,
    pub(super) pieces: u32,
}

impl Default for Tree {
    fn default() -> Self {
        Self { nodes: Vec::new(), root: NONE, spare: NONE, pieces: 0 }
    }
}

impl Clone for Tree {
    fn clone(&self) -> Self {
        Self { nodes: self.nodes.clone(), ..*self }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.nodes.clone_from(&source.nodes);
        (self.root, self.spare, self.pieces) = (source.root, source.spare, source.pieces);
    }
}

impl std::ops::Index<u32> for Tree {
    type Output = Node;
    #[inline(always)]
    fn index(&self, at: u32) -> &Node {
        &self.nodes[at as usize]
    }
}

impl std::ops::IndexMut<u32> for Tree {
    #[inline(always)]
    fn index_mut(&mut self, at: u32) -> &mut Node {
        &mut self.nodes[at as usize]
    }
}

impl Tree {
    #[inline]
    pub(super) fn children(&self, of: u32) -> impl Iterator<Item = u32> + '_ {
        let some = |at: u32| (at != NONE).then_some(at);
        std::iter::successors(some(self[of].first), move |&at| some(self[at].next))
    }

    /// The axis that the first cuts between its pieces divide. A lone piece is ripped first.
    pub(crate) fn first_axis(&self) -> usize {
        if self.pieces > 1 { self[self.root].axis() } else { 1 }
    }

    /// The axis of the set first cuts, if they part no pieces from each other.
    pub(super) fn idle_axis(&self, rules: &Rules) -> Option<usize> {
        rules.first_axis.filter(|&axis| self.pieces > 1 && self.first_axis() != axis)
    }

    /// Links the children of each row so that the longest is laid out first. The tree is then fit for
    /// nothing else.
    pub(super) fn sort_rows(&mut self) {
        for row in 0..self.nodes.len() as u32 {
            let (axis, mut children) = (self[row].axis(), self.children(row).collect::<Vec<_>>());
            children.sort_by_key(|&it| (self[it].size[axis], self[it].size[1 - axis]));
            self[row].first = NONE;
            for child in children.into_iter().rev() {
                self[child].next = std::mem::replace(&mut self[row].first, child);
            }
        }
    }

    pub(super) fn make(&mut self, size: [u32; 2], tag: u32) -> u32 {
        let node = Node { size, parent: NONE, first: NONE, next: NONE, tag, stages: 0 };
        let at = self.spare;
        if at == NONE {
            self.nodes.push(node);
            return self.nodes.len() as u32 - 1;
        }
        self.spare = std::mem::replace(&mut self[at], node).next;
        at
    }

    fn release(&mut self, at: u32) {
        self[at] = Node {
            size: [0; 2],
            parent: NONE,
            first: NONE,
            next: self.spare,
            tag: NONE,
            stages: 0,
        };
        self.spare = at;
    }

    /// Links `child` into the row of `parent`, or makes it the root.
    pub(super) fn attach(&mut self, parent: u32, child: u32) {
        self[child].parent = parent;
        if parent == NONE {
            (self.root, self[child].next) = (child, NONE);
            return;
        }
        let across = 1 - self[parent].axis();
        let (mut before, mut after) = (NONE, self[parent].first);
        while after != NONE && self[after].size[across] < self[child].size[across] {
            (before, after) = (after, self[after].next);
        }
        self[child].next = after;
        if before == NONE { self[parent].first = child } else { self[before].next = child }
    }

    /// Unlinks a node and returns its parent.
    fn detach(&mut self, child: u32) -> u32 {
        let (parent, next) = (self[child].parent, self[child].next);
        if parent == NONE {
            self.root = NONE;
        } else if self[parent].first == child {
            self[parent].first = next;
        } else {
            let mut before = self[parent].first;
            while self[before].next != child {
                before = self[before].next;
            }
            self[before].next = next;
        }
        parent
    }

    pub(super) fn measure(&mut self, at: u32) {
        let axis = self[at].axis();
        let (mut along, mut across, mut stages) = (0, 0, 0);
        for child in self.children(at) {
            let child = &self[child];
            (along, across, stages) =
                (along + child.size[axis], child.size[1 - axis], stages.max(child.stages));
        }
        self[at].size = if axis == 0 { [along, across] } else { [across, along] };
        self[at].stages = stages + 1;
    }

    /// Updates the sizes and the order of siblings from a changed row up to the root.
    pub(super) fn refresh(&mut self, mut at: u32) {
        while at != NONE {
            self.measure(at);
            let parent = self.detach(at);
            self.attach(parent, at);
            at = parent;
        }
    }

    /// Puts `piece` next to `node` along `axis`, in a new row in the node's place.
    pub(super) fn wrap(&mut self, node: u32, axis: u32, piece: u32) {
        let (parent, row) = (self.detach(node), self.make([0; 2], axis));
        self.attach(row, node);
        self.attach(row, piece);
        self.attach(parent, row);
        self.refresh(row);
    }

    /// Frees a subtree that is already unlinked.
    fn dissolve(&mut self, at: u32, removed: &mut Vec<u32>) {
        let mut child = self[at].first;
        if child == NONE {
            removed.push(self[at].tag);
            self.pieces -= 1;
        }
        while child != NONE {
            let next = self[child].next;
            self.dissolve(child, removed);
            child = next;
        }
        self.release(at);
    }

    pub(super) fn remove(&mut self, at: u32, removed: &mut Vec<u32>) {
        let row = self.detach(at);
        self.dissolve(at, removed);
        if row == NONE {
            return;
        }
        let only = self[row].first;
        if self[only].next != NONE {
            return self.refresh(row);
        }
        // A row of one is no row. What it held, if a row too, runs the same way as the row above.
        let above = self.detach(row);
        self.release(row);
        let mut child = self[only].first;
        if child == NONE || above == NONE {
            self.attach(above, only);
        } else {
            while child != NONE {
                let next = self[child].next;
                self.attach(above, child);
                child = next;
            }
            self.release(only);
        }
        self.refresh(above);
    }

    pub(super) fn lay_out(
        &self,
        at: u32,
        mut position: [u32; 2],
        placements: &mut Vec<Placement<2>>,
    ) {
        if self[at].first == NONE {
            return placements.push(Placement::new(self[at].tag as usize, position, self[at].size));
        }
        // The broadest first, so that what is left over lies together.
        let axis = self[at].axis();
        position[axis] += self[at].size[axis];
        for child in self.children(at) {
            position[axis] -= self[child].size[axis];
            self.lay_out(child, position, placements);
        }
    }

    /// The subtree of pieces that cuts across `axis`, or else across the other, separate.
    pub(super) fn grow(&mut self, pieces: &mut [Placement<2>], mut axis: usize) -> u32 {
        if let [only] = pieces {
            self.pieces += 1;
            return self.make(only.size, only.item as u32);
        }
        if strips(pieces, axis).count() == 1 {
            axis = 1 - axis;
        }
        let row = self.make([0; 2], axis as u32);
        for strip in strips(pieces, axis) {
            let child = self.grow(strip, 1 - axis);
            self.attach(row, child);
        }
        self.measure(row);
        row
    }
}

/// The runs of pieces that cuts across `axis` separate.
pub(crate) fn strips(
    pieces: &mut [Placement<2>],
    axis: usize,
) -> impl Iterator<Item = &mut [Placement<2>]> {
    pieces.sort_by_key(|piece| piece.position[axis]);
    let mut end = 0;
    pieces.chunk_by_mut(move |a, b| {
        end = end.max(a.region().end(axis));
        b.position[axis] < end
    })
}
