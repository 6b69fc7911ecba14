//! What the searches for many bins ask of a solver for one.

use geom::{Bin, Demand, Placement};
use search::Budget;

use crate::plan::{Offer, Remainder};

/// A solver for one bin.
pub trait Filler<const N: usize>: Sync {
    /// A layout of high profit for one bin of `stock`. `variant` differs from call to call.
    fn fill(
        &self,
        stock: usize,
        offers: &[Offer],
        variant: u64,
        budget: &mut Budget,
    ) -> Vec<Placement<N>>;

    /// As [`fill`](Self::fill), for a layout that is likely to be thrown away. Work that only a
    /// layout in a plan needs may be left to [`mend`](Self::mend).
    fn draft(
        &self,
        stock: usize,
        offers: &[Offer],
        variant: u64,
        budget: &mut Budget,
    ) -> Vec<Placement<N>> {
        self.fill(stock, offers, variant, budget)
    }

    /// A valid layout from a draft, or from a layout that has lost pieces. It may lose more.
    fn mend(
        &self,
        _stock: usize,
        layout: Vec<Placement<N>>,
        _budget: &mut Budget,
    ) -> Vec<Placement<N>> {
        layout
    }

    /// Places all that it can of `remainder` at once, however loosely.
    fn finish(&self, remainder: &mut Remainder) -> Vec<Bin<N>>;

    /// How much of a bin a piece takes, in any unit. By default its area or volume.
    fn bulk(&self, _item: usize, demand: &Demand<N>) -> f64 {
        geom::measure(demand.size) as f64
    }

    /// Items of one family, such as those for one stop, share a bin more easily than others.
    fn family(&self, _item: usize) -> u64 {
        0
    }

    /// The items that can only be placed if `item` is on offer with them, and it with them.
    fn companions(&self, _item: usize) -> &[usize] {
        &[]
    }

    /// The layout without the pieces marked in `surplus`, and without any that depend on them.
    fn without(&self, placements: &[Placement<N>], surplus: Vec<bool>) -> Vec<Placement<N>> {
        placements
            .iter()
            .zip(surplus)
            .filter(|(_, surplus)| !surplus)
            .map(|(piece, _)| *piece)
            .collect()
    }
}

/// Cuts a list down to the `most` of highest `priority`, or to as many more as it takes for their
/// `volume` to fill `room` twice over.
pub fn shortlist<T>(
    list: &mut Vec<T>,
    most: usize,
    room: f64,
    volume: impl Fn(&T) -> f64,
    mut priority: impl FnMut(&T) -> f64,
) {
    if list.len() > most {
        list.sort_by_cached_key(|entry| !priority(entry).to_bits());
        let mut wanted = 2.0 * room;
        let needed = list.iter().take_while(|entry| {
            wanted -= volume(entry);
            wanted > 0.0
        });
        list.truncate(needed.count().max(most));
    }
}
