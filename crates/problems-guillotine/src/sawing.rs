//! From a layout to the cuts that make it.

use geom::{Bin, CutTree, Placement, Rect};

use crate::Instance;

/// The cuts of a layout in sawing order, after the edges are trimmed. Of the two directions that
/// the first stage can take, this is the one within the limit on stages that leaves the largest
/// offcut worth keeping, then the fewest cuts. A set first cut leaves no choice. `None` if
/// the layout cannot be sawn.
pub fn cut_tree(instance: &Instance, bin: &Bin<2>) -> Option<CutTree> {
    let sheet = instance.trimmed(bin.stock);
    let pieces: Vec<_> = bin.placements.iter().map(Placement::region).collect();
    [1, 0]
        .into_iter()
        .filter(|&axis| instance.first_cut().is_none_or(|first| first.axis() == axis))
        .filter_map(|axis| CutTree::new(sheet, &pieces, instance.kerf(), axis))
        .filter(|tree| instance.stages().is_none_or(|limit| tree.stages <= limit))
        .min_by_key(|tree| {
            let keeper = tree.offcuts.iter().find(|&&it| instance.is_worth_keeping(bin.stock, it));
            (
                std::cmp::Reverse([keeper, tree.offcuts.first()].map(|it| it.map(Rect::measure))),
                tree.cuts.len(),
                tree.length(),
            )
        })
}
