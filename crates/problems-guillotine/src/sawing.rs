//! From a layout to the cuts that make it.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use geom::{Bin, CutTree, Placement, Rect};

use crate::Instance;

/// The cuts of a layout in sawing order, after the edges are trimmed. Of the two directions that
/// the first stage can take, this is the one within the limit on stages that leaves the largest
/// offcut worth keeping, then the simpler. A set first cut leaves no choice. `None` if
/// the layout cannot be sawn.
pub fn cut_tree(instance: &Instance, bin: &Bin<2>) -> Option<CutTree> {
    cut_trees(instance, std::slice::from_ref(bin)).pop()?
}

/// The cuts of each layout of a plan. The sheet of each material that leaves the largest offcut is
/// sawn as [`cut_tree`] has it, and the others in the simplest way.
pub fn cut_trees(instance: &Instance, bins: &[Bin<2>]) -> Vec<Option<CutTree>> {
    let ways: Vec<_> = bins.iter().map(|bin| ways(instance, bin)).collect();
    let offcut = |number: usize, tree: &CutTree| {
        let is_keeper = |offcut: &&Rect| instance.is_worth_keeping(bins[number].stock, **offcut);
        [tree.offcuts.iter().find(is_keeper), tree.offcuts.first()].map(|it| it.map(Rect::measure))
    };
    let material =
        |number: usize| Some(instance.items().get(bins[number].placements.first()?.item)?.material);
    let mut last = BTreeMap::new();
    for (number, trees) in ways.iter().enumerate() {
        let own = (trees.iter().map(|tree| offcut(number, tree)).max(), number);
        last.entry(material(number)).and_modify(|best| *best = own.max(*best)).or_insert(own);
    }
    let choose = |(number, trees): (usize, Vec<CutTree>)| {
        let is_last = last[&material(number)].1 == number;
        trees.into_iter().min_by_key(|tree| {
            let offcut = Reverse(offcut(number, tree));
            let toil = tree.cuts.len() + tree.settings();
            (is_last.then_some(offcut), tree.stages.max(2), toil, offcut, tree.length())
        })
    };
    ways.into_iter().enumerate().map(choose).collect()
}

/// A tree for each direction that the first stage can take.
fn ways(instance: &Instance, bin: &Bin<2>) -> Vec<CutTree> {
    let (sheet, kerf) = (instance.trimmed(bin.stock), instance.kerf());
    let pieces: Vec<_> = bin.placements.iter().map(Placement::region).collect();
    let mut trees: Vec<_> = [1, 0]
        .into_iter()
        .filter(|&axis| instance.first_cut().is_none_or(|first| first.axis() == axis))
        .filter_map(|axis| {
            CutTree::with_min_strip(sheet, &pieces, kerf, axis, instance.min_strip())
        })
        .filter(|tree| instance.stages().is_none_or(|limit| tree.stages <= limit))
        .collect();
    trees.iter_mut().for_each(CutTree::keep_fence_still);
    trees
}
