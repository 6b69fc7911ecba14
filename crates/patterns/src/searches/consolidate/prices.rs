//! Prices for pieces, by the room that they really take.
//!
//! A piece that is tall, weak or hard to combine costs more of a bin than its volume, and one that fits
//! into room that would stay empty costs less.

use geom::{Bin, Demand, Supply, measure};
use search::Budget;

use crate::plan::{Filler, Offer, Remainder};

/// The share of their room that bins are taken to fill, before any is filled.
const FIRST_FILL: f64 = 0.9;
/// The work for a bin of one item alone, and the most pieces offered for it.
const WORK_ALONE: u64 = 200_000;
const MOST_ALONE: u128 = 10_000;
/// The room that a piece is taken to need by itself, for its first price, if that was not found out.
const UNKNOWN_ALONE: f64 = 1.2;
/// A piece is taken to need at least this much room by itself, so that its price can rise.
const LEAST_ALONE: f64 = 1.08;
/// The chance that a piece ends up among its own kind, and the most that this multiplies its price.
const RISK: f64 = 0.1;
const MOST_AT_RISK: f64 = 3.0;

/// Prices, in units of area or volume: a good layout is worth about the room of its bin.
#[derive(Clone, Debug)]
pub(super) struct Prices {
    /// The price of one piece of each item.
    pub pieces: Vec<f64>,
    /// For each stock, the price of a good layout.
    pub capacities: Vec<f64>,
    /// For each item, the room that a piece takes in a bin of such pieces alone. No price is higher.
    pub alone: Vec<f64>,
}

impl Prices {
    /// Prices by bulk.
    pub fn first<const N: usize>(
        (items, stock): (&[Demand<N>], &[Supply<N>]),
        filler: &impl Filler<N>,
        whole: &Remainder,
        budget: &mut Budget,
    ) -> Self {
        let largest = whole.in_stock().max_by_key(|&kind| measure(stock[kind].size)).unwrap_or(0);
        let room = measure(stock[largest].size);
        let (pieces, alone) = (budget.map((0..items.len()).collect(), |item, budget| {
            let volume = measure(items[item].size);
            let available = (room / volume).clamp(1, MOST_ALONE) as u64;
            let offers = [Offer { item, available, profit: 1.0 }];
            let is_wanted = whole.pieces[item] > 0 && !budget.is_exhausted();
            let count_alone = |budget: &mut Budget| filler.draft(largest, &offers, 0, budget).len();
            let count = if is_wanted { budget.with_work(WORK_ALONE, count_alone) } else { 0 };
            let price = filler.bulk(item, &items[item]) / FIRST_FILL;
            let is_known = count > 0 && (count as u128) < MOST_ALONE;
            let alone = if is_known { room as f64 / count as f64 } else { UNKNOWN_ALONE * price };
            let alone = alone.max(volume as f64 * LEAST_ALONE);
            (price.min(alone), alone)
        }))
        .into_iter()
        .unzip();
        Self {
            pieces,
            capacities: stock.iter().map(|kind| measure(kind.size) as f64).collect(),
            alone,
        }
    }

    /// What it is worth to place a piece now. Pieces that pack badly by themselves are worth more than
    /// their price, since the last bins may have no others to put with them.
    pub fn profit(&self, item: usize) -> f64 {
        let price = self.pieces[item];
        price + RISK * (self.alone[item].min(MOST_AT_RISK * price) - price).max(0.0)
    }

    /// The price of what a layout of `counts` takes of the pieces `left`.
    pub fn of(&self, counts: &[(usize, u64)], left: &[u64]) -> f64 {
        counts.iter().map(|&(item, count)| self.pieces[item] * count.min(left[item]) as f64).sum()
    }

    pub fn of_bin<const N: usize>(&self, bin: &Bin<N>) -> f64 {
        bin.placements.iter().map(|piece| self.pieces[piece.item]).sum()
    }

    pub fn of_all(&self, remainder: &Remainder) -> f64 {
        self.pieces.iter().zip(&remainder.pieces).map(|(price, &left)| price * left as f64).sum()
    }

    /// The price of good layouts for so many bins of each stock.
    pub fn held_by(&self, counts: &[u64]) -> f64 {
        self.capacities.iter().zip(counts).map(|(capacity, &count)| capacity * count as f64).sum()
    }

    /// The price of a good layout of the largest stock.
    pub fn largest(&self) -> f64 {
        self.capacities.iter().copied().fold(1.0, f64::max)
    }
}
