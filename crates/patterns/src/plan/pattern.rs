//! The contents of one bin, as counts of pieces.

use geom::{Bin, Placement};

use super::Remainder;

/// (item, count) pairs, by rising item. No count is 0.
pub type Counts = Vec<(usize, u64)>;

/// One way to fill a bin. `L` is its layout, which a bar does not need.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pattern<L = ()> {
    /// The number of the stock.
    pub stock: usize,
    /// The pieces.
    pub counts: Counts,
    /// Where they lie.
    pub layout: L,
}

impl Pattern {
    /// Adds up (item, count) pairs that come in any order.
    pub fn new(stock: usize, counts: impl IntoIterator<Item = (usize, u64)>) -> Self {
        let mut counts: Counts = counts.into_iter().filter(|&(_, count)| count > 0).collect();
        counts.sort_unstable();
        counts.dedup_by(|later, first| {
            let is_same = later.0 == first.0;
            first.1 += if is_same { later.1 } else { 0 };
            is_same
        });
        Self { stock, counts, layout: () }
    }
}

impl<const N: usize> Pattern<Vec<Placement<N>>> {
    /// The pattern of a layout.
    pub fn of(stock: usize, layout: Vec<Placement<N>>) -> Self {
        Self { stock, counts: tally(&layout), layout }
    }

    /// So many bins with this layout.
    pub fn into_bin(self, copies: u64) -> Bin<N> {
        Bin::new(self.stock, copies, self.layout)
    }
}

impl<L> Pattern<L> {
    /// How often it can be made from what is `left`; never, if it is empty.
    pub fn most_copies(&self, left: &Remainder) -> u64 {
        let by_item =
            |&(item, count): &(usize, u64)| left.pieces.get(item).map_or(0, |n| n / count);
        let by_pieces = self.counts.iter().map(by_item).min().unwrap_or(0);
        by_pieces.min(left.bins.get(self.stock).copied().unwrap_or(0))
    }

    /// Counts so many bins and their pieces off what is `left`, or back on if `copies` is negative.
    pub fn count_off(&self, copies: i64, left: &mut Remainder) {
        left.count_off(self.stock, self.counts.iter().copied(), copies);
    }
}

/// The counts of a layout.
pub fn tally<const N: usize>(placements: &[Placement<N>]) -> Counts {
    let mut items: Vec<_> = placements.iter().map(|piece| piece.item).collect();
    items.sort_unstable();
    items.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u64)).collect()
}
