//! What is still to place, and the stock left for it.

use geom::{Bin, Demand, Placement, Supply};

use super::Pattern;

/// The room that a quick, loose layout takes, for the volume of its pieces.
const LOOSE_ROOM: f64 = 1.3;

/// Pieces on offer for a bin.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Offer {
    /// The number of the item.
    pub item: usize,
    /// How many pieces may be used; at least 1.
    pub available: u64,
    /// The profit of one; above 0.
    pub profit: f64,
}

/// What is still to place, and the stock left for it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Remainder {
    /// The pieces of each item.
    pub pieces: Vec<u64>,
    /// The bins of each stock; `u64::MAX` is unlimited.
    pub bins: Vec<u64>,
}

impl Remainder {
    /// The whole of an instance.
    pub fn new<const N: usize>(items: &[Demand<N>], stock: &[Supply<N>]) -> Self {
        Self {
            pieces: items.iter().map(|item| item.quantity).collect(),
            bins: stock.iter().map(|kind| kind.count.unwrap_or(u64::MAX)).collect(),
        }
    }

    /// Uses a layout as often as pieces and stock allow, up to `most` times. `None` if that is
    /// never, or the layout is empty.
    pub fn take<const N: usize>(
        &mut self,
        stock: usize,
        placements: Vec<Placement<N>>,
        most: u64,
    ) -> Option<Bin<N>> {
        let pattern = Pattern::of(stock, placements);
        let copies = pattern.most_copies(self).min(most);
        (copies > 0).then(|| {
            pattern.count_off(copies as i64, self);
            pattern.into_bin(copies)
        })
    }

    /// What is left after the `bins` of a valid plan.
    #[must_use]
    pub fn less<const N: usize>(mut self, bins: &[Bin<N>]) -> Self {
        bins.iter().for_each(|bin| self.count_off(bin.stock, pieces_of(bin), bin.copies as i64));
        self
    }

    /// Counts so many `copies` of a bin, and their pieces, back on.
    pub fn give_back<const N: usize>(&mut self, bin: &Bin<N>, copies: u64) {
        self.count_off(bin.stock, pieces_of(bin), -(copies as i64));
    }

    pub(super) fn count_off(
        &mut self,
        stock: usize,
        counts: impl Iterator<Item = (usize, u64)>,
        copies: i64,
    ) {
        for (item, count) in counts {
            if let Some(left) = self.pieces.get_mut(item) {
                *left = left.saturating_add_signed(-copies * count as i64);
            }
        }
        if let Some(left) = self.bins.get_mut(stock).filter(|left| **left != u64::MAX) {
            *left = left.saturating_add_signed(-copies);
        }
    }

    /// The kinds of stock of which some is left.
    pub fn in_stock(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.bins.len()).filter(|&kind| self.bins[kind] > 0)
    }

    /// The items of which some pieces are left.
    pub fn wanted(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.pieces.len()).filter(|&item| self.pieces[item] > 0)
    }

    /// Places all that it can, bin after bin, each time in the stock that is cheapest for what is
    /// left. `fill` lays out one bin of a stock, and counts its pieces off those it is given.
    pub fn drain<const N: usize>(
        &mut self,
        items: &[Demand<N>],
        stock: &[Supply<N>],
        mut fill: impl FnMut(usize, &mut [u64]) -> Vec<Placement<N>>,
    ) -> Vec<Bin<N>> {
        let mut volume: f64 = items
            .iter()
            .zip(&self.pieces)
            .map(|(item, &left)| geom::measure(item.size) as f64 * left as f64)
            .sum();
        let mut kinds: Vec<_> = self.in_stock().filter(|&kind| kind < stock.len()).collect();
        let mut bins = Vec::new();
        loop {
            let rate = |at: usize| rate(&stock[kinds[at]], volume.max(1.0) * LOOSE_ROOM);
            let Some(at) = (0..kinds.len()).min_by(|&a, &b| rate(a).total_cmp(&rate(b))) else {
                return bins;
            };
            let layout = fill(kinds[at], &mut self.pieces);
            for piece in &layout {
                self.pieces.get_mut(piece.item).into_iter().for_each(|left| *left += 1);
            }
            let bin = self.take(kinds[at], layout, u64::MAX);
            if bin.is_none() || self.bins[kinds[at]] == 0 {
                kinds.remove(at);
            }
            volume -= bin.as_ref().map_or(0.0, |bin| bin.used() as f64 * bin.copies as f64);
            bins.extend(bin);
        }
    }

    /// Whether no piece is left.
    pub fn is_done(&self) -> bool {
        self.pieces.iter().all(|&left| left == 0)
    }

    pub(crate) fn offers(&self, profits: &[f64]) -> Vec<Offer> {
        let offers = self
            .pieces
            .iter()
            .zip(profits)
            .enumerate()
            .map(|(item, (&available, &profit))| Offer { item, available, profit });
        offers.filter(|offer| offer.available > 0 && offer.profit > 0.0).collect()
    }
}

/// The cost of a bin for its room, of which no more than `wanted` is of use.
pub(crate) fn rate<const N: usize>(kind: &Supply<N>, wanted: f64) -> f64 {
    kind.cost as f64 / (geom::measure(kind.size) as f64).min(wanted).max(1.0)
}

fn pieces_of<const N: usize>(bin: &Bin<N>) -> impl Iterator<Item = (usize, u64)> {
    bin.placements.iter().map(|piece| (piece.item, 1))
}
