//! The work of sawing a tree, as one number. The weights were tuned on generated kitchens.

use geom::Placement;

use super::nodes::{NONE, Tree};
use crate::layout::{Layout, Rules};

/// A cut, and what it adds if it is past the third stage or leaves a sliver.
const CUT: u32 = 2;
const DEEP: u32 = 15;
const SLIVER: u32 = 6;
/// A deep cut that a piece is only expected to need.
const LIKELY_DEEP: u32 = 10;
/// A width to set the fence to, and what it adds for each stage in which it comes.
const WIDTH: u32 = 6;
const WIDTH_IN_STAGE: u32 = 4;
/// A first cut of a set direction that parts no pieces.
const IDLE_FIRST_CUT: u32 = 100;
/// The stages that a saw takes in its stride.
const EASY_STAGES: u32 = 3;
/// Waste is a sliver if it is narrower than the sheet's longer side over this.
const SLIVERS_IN_A_SHEET: u32 = 200;

struct Toil {
    sum: u32,
    deep_cuts: u32,
    sliver: u32,
    /// A bit for each width, and for each with its stage. A few of them share a bit.
    seen: [u64; 64],
}

impl Toil {
    #[inline]
    fn of(tree: &Tree, rules: &Rules) -> Self {
        let sliver = rules.room[0].max(rules.room[1]) / SLIVERS_IN_A_SHEET;
        let mut toil = Self { sum: 0, deep_cuts: 0, sliver, seen: [0; 64] };
        if tree.root != NONE {
            toil.saw(tree, tree.root, rules.room, rules.first_axis.unwrap_or(tree.first_axis()), 1);
        }
        toil
    }

    fn is_new(&mut self, width: u32, stage: u32) -> bool {
        let bit = (width.wrapping_mul(16) + stage).wrapping_mul(0x9e37_79b1) >> 20;
        let (word, bit) = (&mut self.seen[bit as usize / 64], 1 << (bit % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    }

    /// Takes `width` off a panel that has `left`, unless that is all of it.
    fn cut(&mut self, width: u32, left: u32, stage: u32) {
        if width < left {
            self.deep_cuts += u32::from(stage > EASY_STAGES);
            self.sum += CUT
                + SLIVER * u32::from(left - width < self.sliver)
                + WIDTH * u32::from(self.is_new(width, 0))
                + WIDTH_IN_STAGE * u32::from(self.is_new(width, stage));
        }
    }

    /// Frees the pieces of a node from a `panel` that this `stage` divides along `axis`.
    fn saw(&mut self, tree: &Tree, node: u32, mut panel: [u32; 2], axis: usize, stage: u32) {
        let own = &tree[node];
        if own.is_piece() || own.axis() != axis {
            self.cut(own.size[axis], panel[axis], stage);
            panel[axis] = own.size[axis];
            if !own.is_piece() || panel != own.size {
                self.saw(tree, node, panel, 1 - axis, stage + 1);
            }
            return;
        }
        let mut left = panel[axis] - own.size[axis];
        for child in tree.children(node) {
            panel[axis] = tree[child].size[axis];
            left += panel[axis];
            self.cut(panel[axis], left, stage);
            self.saw(tree, child, panel, 1 - axis, stage + 1);
        }
    }
}

impl Tree {
    /// About the work for a piece that follows `node` along `axis`, in a row so many stages `below` it.
    pub(super) fn toil_beside(&self, node: u32, size: [u32; 2], axis: usize, below: u32) -> u32 {
        let parent = |&at: &u32| Some(self[at].parent).filter(|&it| it != NONE);
        let stage = std::iter::successors(Some(node), parent).count() as u32 + below;
        let is_trimmed = stage > 1 && self[node].size[1 - axis] != size[1 - axis];
        let deep = u32::from(stage > EASY_STAGES) + u32::from(is_trimmed && stage >= EASY_STAGES);
        let is_new = |side: &u32| !self.nodes.iter().any(|it| it.size.contains(side));
        let widths = size.into_iter().filter(is_new).count() as u32;
        LIKELY_DEEP * deep + 2 * CUT * u32::from(is_trimmed) + WIDTH * widths
    }

    pub(super) fn work_at_saw(&self, rules: &Rules) -> u32 {
        let toil = Toil::of(self, rules);
        let is_idle = rules.least_rip > 0 && self.idle_axis(rules).is_some();
        toil.sum + DEEP * toil.deep_cuts + IDLE_FIRST_CUT * u32::from(is_idle)
    }
}

/// The cuts of a layout that are past the third stage.
pub(crate) fn deep_cuts(rules: &Rules, layout: &[Placement<2>]) -> u64 {
    Toil::of(&Tree::adopt(rules, layout), rules).deep_cuts.into()
}
