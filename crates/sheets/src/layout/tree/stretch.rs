//! Places for the pieces of a tree at which no cut leaves less than the least strip.
//!
//! A piece fills its panel or leaves a whole strip. So the sizes that a node can take along an axis are its
//! least one, and all from some greater one on. That holds for rows too, and is worked out from the leaves up.

use geom::Placement;

use super::nodes::Tree;

/// The sizes of a node along one axis: `least`, or any from `loose` on.
#[derive(Clone, Copy, Debug, Default)]
struct Sizes {
    least: u32,
    loose: u32,
}

impl Sizes {
    fn has(self, size: u32) -> bool {
        size == self.least || size >= self.loose
    }

    /// Those of two nodes, one after the other.
    fn then(self, other: Self) -> Self {
        let loose = (self.loose + other.least).min(self.least + other.loose);
        Self { least: self.least + other.least, loose }
    }

    /// Those that two nodes share.
    fn and(self, other: Self) -> Self {
        let (least, loose) = (self.least.max(other.least), self.loose.max(other.loose));
        Self { least: if self.has(least) && other.has(least) { least } else { loose }, loose }
    }
}

/// The sizes of each node of a tree.
#[derive(Debug, Default)]
pub(super) struct Stretch(Vec<[Sizes; 2]>);

impl Stretch {
    /// Whether a tree that has pieces can take the size of `room`, where no waste is narrower than `strip`.
    pub fn fits(&mut self, tree: &Tree, room: [u32; 2], strip: u32) -> bool {
        self.0.resize(tree.nodes.len(), Default::default());
        let sizes = self.measure(tree, tree.root, strip);
        (0..2).all(|axis| sizes[axis].has(room[axis]))
    }

    /// The least size along `axis` of a node of that tree.
    pub fn least(&self, node: u32, axis: usize) -> u32 {
        self.0[node as usize][axis].least
    }

    fn measure(&mut self, tree: &Tree, node: u32, strip: u32) -> [Sizes; 2] {
        let axis = tree[node].axis();
        let children = tree.children(node).map(|child| self.measure(tree, child, strip));
        let row = children.reduce(|mut row, child| {
            (row[axis], row[1 - axis]) =
                (row[axis].then(child[axis]), row[1 - axis].and(child[1 - axis]));
            row
        });
        let piece = || tree[node].size.map(|least| Sizes { least, loose: least + strip });
        self.0[node as usize] = row.unwrap_or_else(piece);
        self.0[node as usize]
    }

    /// Lays out a node of the tree that last [`fits`](Self::fits), in a panel of one of its sizes.
    pub fn lay_out(
        &self,
        tree: &Tree,
        node: u32,
        (mut position, mut size): ([u32; 2], [u32; 2]),
        strip: u32,
        placements: &mut Vec<Placement<2>>,
    ) {
        if tree[node].is_piece() {
            return tree.lay_out(node, position, placements);
        }
        // Slack that is too narrow for a strip at the end goes to a child that can take it.
        let axis = tree[node].axis();
        let least = self.least(node, axis);
        let mut slack = Some(size[axis] - least).filter(|&slack| slack < strip).unwrap_or(0);
        position[axis] += least + slack;
        for child in tree.children(node) {
            let own = self.0[child as usize][axis];
            size[axis] =
                own.least + if own.has(own.least + slack) { std::mem::take(&mut slack) } else { 0 };
            position[axis] -= size[axis];
            self.lay_out(tree, child, (position, size), strip, placements);
        }
    }
}
