//! What is asked for, what is in stock, and a packing of the one into the other.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;

use crate::Region;

/// What the objective needs to know of a kind of item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Demand<const N: usize> {
    /// The size as given, before any turn.
    pub size: [u32; N],
    /// How many pieces are wanted.
    pub quantity: u64,
    /// The value of one piece.
    pub value: u128,
}

/// What the objective needs to know of a kind of stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Supply<const N: usize> {
    /// The size of one bin.
    pub size: [u32; N],
    /// How many bins there are; `None` is unlimited.
    pub count: Option<u64>,
    /// The cost of one bin.
    pub cost: u128,
}

/// One piece in a bin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Placement<const N: usize> {
    /// The number of the item in the instance.
    pub item: usize,
    /// The corner nearest the origin.
    pub position: [u32; N],
    /// The size as placed.
    pub size: [u32; N],
}

impl<const N: usize> Placement<N> {
    /// A piece of `item` at `position`.
    #[inline]
    pub const fn new(item: usize, position: [u32; N], size: [u32; N]) -> Self {
        Self { item, position, size }
    }

    /// The room that the piece takes.
    #[inline]
    pub const fn region(&self) -> Region<N> {
        Region::new(self.position, self.size)
    }
}

/// A layout, used for one or more identical bins.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bin<const N: usize> {
    /// The number of the stock in the instance.
    pub stock: usize,
    /// How many bins have this layout.
    pub copies: u64,
    /// The pieces, in loading or cutting order.
    pub placements: Vec<Placement<N>>,
}

impl<const N: usize> Bin<N> {
    /// `copies` bins of `stock` with these placements.
    pub const fn new(stock: usize, copies: u64, placements: Vec<Placement<N>>) -> Self {
        Self { stock, copies, placements }
    }

    /// The area or volume of the pieces in one bin.
    pub fn used(&self) -> u128 {
        self.placements.iter().fold(0, |sum, piece| sum.saturating_add(piece.region().measure()))
    }
}

/// Why pieces were left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The piece fits no stock in any way that it may be turned.
    TooLarge,
    /// The piece alone exceeds the weight limit of all stock that it fits.
    TooHeavy,
    /// The piece fits inside a container but passes no door.
    Door,
    /// There is no stock of the piece's material.
    NoMaterial,
    /// The stock is counted, and the plan has no room left for the piece.
    NoRoom,
    /// The stock is counted, and the plan has reached its weight limits.
    WeightLimit,
    /// The piece must stay together with others, and no stock was found to hold them all.
    Together,
    /// The piece fits some stock, but no position was found for it that keeps every rule.
    NoPosition,
    /// The piece is heavy, and would fit only if it were laid on a side.
    Tilting,
    /// The piece is optional, and no room was left for it.
    Optional,
    /// The piece is one of a run that is cut in a row, and no stock holds the whole run.
    RunTooLarge,
    /// The piece fits, but every way to cut it out leaves a strip that is too narrow.
    Strip,
}

impl Reason {
    /// Whether no plan can place the piece, however much stock there is.
    pub fn is_certain(self) -> bool {
        use Reason::*;
        matches!(self, TooLarge | TooHeavy | Door | NoMaterial | RunTooLarge | Strip)
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLarge => "too large for all stock, in every allowed orientation",
            Self::TooHeavy => "heavier than the weight limit",
            Self::Door => "does not pass the door",
            Self::NoMaterial => "no stock of its material",
            Self::NoRoom => "no room left in the stock",
            Self::WeightLimit => "the weight limit is reached",
            Self::Together => "its group must stay together, and fits no container",
            Self::NoPosition => "no position keeps every rule",
            Self::Tilting => "too large while it stands on its base, as a heavy piece must",
            Self::Optional => "optional, and no room is left",
            Self::RunTooLarge => "its run of matched parts fits no sheet",
            Self::Strip => "cutting it leaves a strip under the least width",
        })
    }
}

/// Pieces of one item that a packing leaves out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unplaced {
    /// The number of the item in the instance.
    pub item: usize,
    /// How many pieces.
    pub quantity: u64,
    /// Why.
    pub reason: Reason,
}

impl Unplaced {
    /// `quantity` pieces of `item`, left out for `reason`.
    pub const fn new(item: usize, quantity: u64, reason: Reason) -> Self {
        Self { item, quantity, reason }
    }
}

/// The one objective: most value placed, then least spent on stock. Greater is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    /// The value of the pieces placed.
    pub value: u128,
    /// The cost of the stock used.
    pub cost: u128,
}

impl Score {
    /// The score of `bins`. Unknown items and stock count for nothing.
    pub fn of<const N: usize>(bins: &[Bin<N>], items: &[Demand<N>], stock: &[Supply<N>]) -> Self {
        let mut score = Self::default();
        for bin in bins {
            let values = bin.placements.iter().filter_map(|piece| items.get(piece.item));
            let value = values.fold(0u128, |sum, item| sum.saturating_add(item.value));
            let cost = stock.get(bin.stock).map_or(0, |kind| kind.cost);
            score.value = score.value.saturating_add(value.saturating_mul(bin.copies.into()));
            score.cost = score.cost.saturating_add(cost.saturating_mul(bin.copies.into()));
        }
        score
    }
}

impl Ord for Score {
    fn cmp(&self, other: &Self) -> Ordering {
        self.value.cmp(&other.value).then(other.cost.cmp(&self.cost))
    }
}

impl PartialOrd for Score {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Why a quick greedy fill made a layout in place of the method that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fallback {
    /// The budget ended before the method had a layout.
    Budget,
    /// The job is larger than the method takes.
    Size,
}

impl fmt::Display for Fallback {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Budget => "the budget ended before the method had a layout",
            Self::Size => "the job is too large for the method",
        })
    }
}

/// Bins with their layouts, and what was left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Packing<const N: usize> {
    /// The layouts.
    pub bins: Vec<Bin<N>>,
    /// What was left out.
    pub unplaced: Vec<Unplaced>,
    /// The value placed and the cost of the stock used.
    pub score: Score,
    /// What no packing can beat, if known: none places more than `bound.value`, and none that places
    /// as much as this one costs less than `bound.cost`.
    pub bound: Option<Score>,
    /// Whether the goal asks for more than the score, such as the least height, and that is not proved.
    pub goal_is_open: bool,
    /// Set if any layout was made by a greedy fill and not by the method that was asked for.
    pub fallback: Option<Fallback>,
}

impl<const N: usize> Packing<N> {
    /// Makes a packing of `bins`: drops empty ones, merges identical ones, scores them, and lists
    /// the missing pieces of each item with the `reason` given for it.
    pub fn assemble(
        bins: impl IntoIterator<Item = Bin<N>>,
        items: &[Demand<N>],
        stock: &[Supply<N>],
        reason: impl Fn(usize) -> Reason,
    ) -> Self {
        let mut merged: Vec<Bin<N>> = Vec::new();
        let mut seen: HashMap<_, usize> = HashMap::new();
        let mut missing: Vec<u64> = items.iter().map(|item| item.quantity).collect();
        for bin in bins.into_iter().filter(|bin| bin.copies > 0 && !bin.placements.is_empty()) {
            for piece in &bin.placements {
                if let Some(left) = missing.get_mut(piece.item) {
                    *left = left.saturating_sub(bin.copies);
                }
            }
            let mut layout = bin.placements.clone();
            layout.sort_unstable();
            let at = *seen.entry((bin.stock, layout)).or_insert(merged.len());
            match merged.get_mut(at) {
                Some(twin) => twin.copies = twin.copies.saturating_add(bin.copies),
                None => merged.push(bin),
            }
        }
        let unplaced = (0..items.len())
            .filter(|&item| missing[item] > 0)
            .map(|item| Unplaced::new(item, missing[item], reason(item)))
            .collect();
        Self { score: Score::of(&merged, items, stock), bins: merged, unplaced, ..Self::default() }
    }

    /// Records a proven bound; see [`bound`](Self#structfield.bound).
    #[must_use]
    pub fn with_bound(mut self, bound: Score) -> Self {
        self.bound = Some(bound);
        self
    }

    /// Records who made the layouts; see [`fallback`](Self#structfield.fallback).
    #[must_use]
    pub fn with_fallback(mut self, fallback: Option<Fallback>) -> Self {
        self.fallback = fallback;
        self
    }

    /// Whether the packing meets its bound, so that no better one exists.
    pub fn is_optimal(&self) -> bool {
        !self.goal_is_open && self.bound.is_some_and(|bound| self.score >= bound)
    }

    /// The number of bins used, copies included.
    pub fn bin_count(&self) -> u64 {
        self.bins.iter().fold(0, |sum, bin| sum.saturating_add(bin.copies))
    }

    /// The number of pieces placed, copies included.
    pub fn piece_count(&self) -> u64 {
        let pieces = |bin: &Bin<N>| bin.copies.saturating_mul(bin.placements.len() as u64);
        self.bins.iter().map(pieces).fold(0, u64::saturating_add)
    }

    /// The share of the used stock's area or volume that the pieces fill, from 0 to 1.
    pub fn utilization(&self, stock: &[Supply<N>]) -> f64 {
        let total = |of: &dyn Fn(&Bin<N>) -> u128| -> f64 {
            self.bins.iter().map(|bin| of(bin) as f64 * bin.copies as f64).sum()
        };
        let room = total(&|bin| stock.get(bin.stock).map_or(0, |kind| crate::measure(kind.size)));
        if room > 0.0 { total(&Bin::used) / room } else { 0.0 }
    }
}
