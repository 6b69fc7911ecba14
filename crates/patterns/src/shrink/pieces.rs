//! The pieces that must all go into the bin.

use geom::{Demand, Placement, Supply, fits, measure};
use search::Budget;

use super::ladder::Ladder;
use super::sizes::Sizes;
use crate::bounds::Bounds;
use crate::tally;

/// A layout of the pieces to be held, and what the search must know to make their bin smaller.
#[derive(Clone, Debug)]
#[must_use]
pub struct Pieces<const N: usize> {
    pub(super) layout: Vec<Placement<N>>,
    /// For each item in the layout, the sizes that it may have, and its number of pieces.
    turns: Vec<Vec<[u32; N]>>,
    counts: Vec<u64>,
    bins: u64,
    border: [i32; N],
    is_anywhere: bool,
}

impl<const N: usize> Pieces<N> {
    /// The pieces of `layout`, which is valid in the [largest](Sizes::largest) allowed size.
    /// `turns` gives the sizes that an item may have when placed.
    pub fn new(layout: Vec<Placement<N>>, turns: impl Fn(usize) -> Vec<[u32; N]>) -> Self {
        let (turns, counts) =
            tally(&layout).into_iter().map(|(item, count)| (turns(item), count)).unzip();
        Self { layout, turns, counts, bins: 1, border: [0; N], is_anywhere: false }
    }

    /// Shares the pieces among this many bins of one size. Each layout then lists the pieces of
    /// all bins, and the solver keeps track of which is where.
    pub fn bins(self, bins: u64) -> Self {
        Self { bins: bins.max(1), ..self }
    }

    /// Makes each side of the bin this much longer than the room that layouts have in it: twice
    /// the trim, less any gap that is folded into the pieces' sizes.
    pub fn border(self, border: [i32; N]) -> Self {
        Self { border, ..self }
    }

    /// Tries every allowed length, and not only sums of sides: for bins with blocked regions, where
    /// a layout cannot be pushed to the origin.
    pub fn anywhere(self) -> Self {
        Self { is_anywhere: true, ..self }
    }

    pub(super) fn ladders(&self, sizes: Sizes<N>, largest: [u32; N]) -> [Ladder<N>; N] {
        std::array::from_fn(|axis| {
            let sides_of = |(turns, &count): (&Vec<[u32; N]>, &u64)| {
                let mut sides: Vec<_> = turns.iter().map(|turn| (turn[axis], count)).collect();
                sides.sort_unstable();
                sides.dedup();
                sides
            };
            let sides = || self.turns.iter().zip(&self.counts).flat_map(sides_of).collect();
            Ladder::new(
                sizes,
                axis,
                largest[axis],
                self.border[axis].into(),
                (!self.is_anywhere).then(sides),
            )
        })
    }

    pub(super) fn kinds(&self) -> usize {
        self.turns.len()
    }

    /// The area or volume that the fullest bin holds at least.
    pub(super) fn measure(&self) -> u128 {
        self.layout.iter().map(|piece| measure(piece.size)).sum::<u128>().div_ceil(self.bins.into())
    }

    /// The mean of the pieces' shortest sides.
    pub(super) fn thickness(&self) -> f64 {
        let shortest = |piece: &Placement<N>| piece.size.into_iter().min().map_or(0.0, f64::from);
        self.layout.iter().map(shortest).sum::<f64>() / self.layout.len() as f64
    }

    /// How far along `axis` a part of `room` must reach for each piece to fit in it alone.
    pub(super) fn reach(&self, axis: usize, room: [u32; N]) -> Option<u32> {
        self.turns.iter().try_fold(0, |reach: u32, turns| {
            let sides = turns.iter().filter(|&&turn| fits(turn, room)).map(|turn| turn[axis]);
            Some(reach.max(sides.min()?))
        })
    }

    /// Whether the bounds show that `room` cannot hold all pieces.
    pub(super) fn exceed(&self, room: [u32; N], budget: &mut Budget) -> bool {
        let items: Vec<_> =
            self.counts.iter().map(|&quantity| Demand { size: room, quantity, value: 1 }).collect();
        let bin = [Supply { size: room, count: Some(self.bins), cost: 1 }];
        let has_turn = |item: usize, _| self.turns[item].iter().any(|&turn| fits(turn, room));
        let mut bounds = Bounds::new(&items, &bin, has_turn);
        bounds.add_geometry(&self.turns, &[room], budget);
        bounds.at(0).value < self.layout.len() as u128
    }
}
