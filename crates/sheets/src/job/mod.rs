//! A job of rectangles, with the gaps between pieces folded into their sizes.

mod bounds;
pub(crate) mod defects;
mod opened;
mod parts;
pub(crate) mod runs;
mod solve;

use std::ops::Range;
use std::sync::Arc;

use geom::{Demand, InstanceError, Margins, Rect, Supply, area, fits, turns};

use self::defects::Defects;
pub(crate) use self::opened::Opened;
use self::runs::Runs;
use crate::layout::Rules;

/// How the pieces of a bin must be separable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cuts {
    /// In no particular way.
    Free,
    /// By edge-to-edge cuts, in at most this many stages if given.
    Guillotine(Option<u32>),
}

/// A valid instance as the search sees it. Each piece is a gap larger than it really is, and each
/// bin too, so that no gap is due at an edge.
#[derive(Clone, Debug)]
#[must_use]
pub struct Job {
    pub(crate) items: Vec<Demand<2>>,
    pub(crate) stock: Vec<Supply<2>>,
    pub(crate) rotate: Vec<bool>,
    pub(crate) groups: Vec<u32>,
    pub(crate) serves: Vec<Option<u32>>,
    /// For each stock.
    pub(crate) defects: Vec<Arc<Defects>>,
    pub(crate) margins: Vec<Margins<2>>,
    pub(crate) cuts: Cuts,
    pub(crate) first_axis: Option<usize>,
    /// The axis along which an offcut comes off the last kind of stock, before any other cut.
    pub(crate) offcut_axis: Option<usize>,
    pub(crate) min_offcut: [u32; 2],
    /// The least strip with its gap, or 0.
    pub(crate) strip: u32,
    pub(crate) runs: Arc<Runs>,
    pub(crate) gap: u32,
}

impl Job {
    /// A job in which pieces keep `gap` from each other and `margin` from the edges of a bin, or
    /// the reason why [`geom::validate`] refuses it.
    pub fn try_new(
        items: &[Demand<2>],
        stock: &[Supply<2>],
        cuts: Cuts,
        gap: u32,
        margin: u32,
    ) -> Result<Self, InstanceError> {
        let margins = Margins::all(margin.min(geom::MAX_LENGTH));
        geom::validate(items, stock).map(|()| Self::new(items, stock, cuts, gap, |_| margins))
    }

    /// Internal: as [`try_new`](Self::try_new), for what has been validated, with the margins of each stock.
    #[doc(hidden)]
    pub fn new(
        items: &[Demand<2>],
        stock: &[Supply<2>],
        cuts: Cuts,
        gap: u32,
        margins: impl Fn(usize) -> Margins<2>,
    ) -> Self {
        let gap = gap.min(geom::MAX_LENGTH);
        let margins: Vec<_> = (0..stock.len()).map(margins).collect();
        Self {
            items: items
                .iter()
                .map(|item| Demand { size: item.size.map(|side| side + gap), ..*item })
                .collect(),
            stock: stock
                .iter()
                .zip(&margins)
                .map(|(kind, margins)| Supply {
                    size: margins.inside(kind.size).size.map(|side| side + gap),
                    ..*kind
                })
                .collect(),
            rotate: vec![true; items.len()],
            groups: vec![0; items.len()],
            serves: vec![None; stock.len()],
            defects: vec![Arc::default(); stock.len()],
            cuts,
            first_axis: None,
            offcut_axis: None,
            min_offcut: [0; 2],
            strip: 0,
            runs: Arc::default(),
            gap,
            margins,
        }
    }

    /// Says which items may turn; all by default.
    pub fn rotate(self, rotate: impl Fn(usize) -> bool) -> Self {
        Self { rotate: (0..self.items.len()).map(rotate).collect(), ..self }
    }

    /// Puts the items in groups that share no bin, and keeps some stock for one group.
    pub fn groups(
        self,
        group: impl Fn(usize) -> u32,
        serves: impl Fn(usize) -> Option<u32>,
    ) -> Self {
        Self {
            groups: (0..self.items.len()).map(group).collect(),
            serves: (0..self.stock.len()).map(serves).collect(),
            ..self
        }
    }

    /// Gives each stock the regions that no piece may cover. A cut or a gap may.
    pub fn blocked<'a>(self, regions: impl Fn(usize) -> &'a [Rect]) -> Self {
        let defects = |(stock, kind): (usize, &Supply<2>)| {
            Arc::new(Defects::new(regions(stock), kind.size, self.gap, self.margins[stock].near))
        };
        Self { defects: self.stock.iter().enumerate().map(defects).collect(), ..self }
    }

    /// Makes the first cuts of a guillotine job divide this axis, 0 or 1. Only a bin with a piece
    /// that spans it along that axis goes without one.
    pub fn first_axis(self, axis: Option<usize>) -> Self {
        Self { first_axis: axis.filter(|&axis| axis < 2 && self.cuts != Cuts::Free), ..self }
    }

    /// Prefers an offcut of at least this size, either way round, to a larger one that is not. No set
    /// first cut only takes off a strip that is narrower.
    pub fn min_offcut(self, min_offcut: [u32; 2]) -> Self {
        Self { min_offcut, ..self }
    }

    /// Makes each cut of a guillotine job leave at least this width on either side.
    pub fn min_strip(self, width: u32) -> Self {
        let applies = width > 0 && self.cuts != Cuts::Free;
        Self { strip: if applies { width.min(geom::MAX_LENGTH) + self.gap } else { 0 }, ..self }
    }

    /// Whether a tree that fits its bin may still break a rule.
    pub(crate) fn is_pinned(&self) -> bool {
        self.first_axis.is_some()
            || self.strip > 0
            || (self.stages().is_some() && self.has_runs())
            || self.defects.iter().any(|defects| !defects.is_empty())
    }

    /// The axes that the first cuts may divide.
    pub(crate) fn first_axes(&self) -> Range<usize> {
        self.first_axis.map_or(0..2, |axis| axis..axis + 1)
    }

    /// The rules for one stock, with no least size of a piece.
    pub(crate) fn rules(&self, stock: usize) -> Rules<'_> {
        let offcut_axis =
            self.offcut_axis.filter(|_| stock + 1 == self.stock.len() && self.first_axis.is_none());
        let narrowest = self.min_offcut[0].min(self.min_offcut[1]);
        let least_rip = if narrowest > 0 { narrowest.min(geom::MAX_LENGTH) + self.gap } else { 1 };
        Rules {
            room: self.stock[stock].size,
            defects: &self.defects[stock],
            least: [1; 2],
            stages: self.stages().unwrap_or(u32::MAX),
            first_axis: offcut_axis.or(self.first_axis),
            least_rip: if offcut_axis.is_some() { 0 } else { least_rip },
            strip: self.strip,
            runs: &self.runs,
        }
    }

    /// The shortest side that a piece can have along each axis.
    pub(crate) fn least(&self) -> [u32; 2] {
        let turns = || (0..self.items.len()).flat_map(|item| self.turns(item));
        [0, 1].map(|axis| turns().map(|turn| turn[axis]).min().unwrap_or(1))
    }

    #[inline]
    pub(crate) fn turns(&self, item: usize) -> impl Iterator<Item = [u32; 2]> + Clone + use<> {
        turns(self.items[item].size, self.rotate[item])
    }

    pub(crate) fn is_served(&self, item: usize, stock: usize) -> bool {
        self.serves[stock].is_none_or(|group| group == self.groups[item])
    }

    /// Whether a piece can go into an empty bin.
    pub(crate) fn fits(&self, item: usize, stock: usize) -> bool {
        self.is_served(item, stock) && self.turns(item).any(|turn| self.holds(stock, turn))
    }

    /// Whether it could if cuts might leave any strip.
    pub(crate) fn has_room(&self, item: usize, stock: usize) -> bool {
        self.is_served(item, stock) && self.turns(item).any(|turn| self.has_room_for(stock, turn))
    }

    /// Whether an empty bin has a place for this size.
    #[inline]
    pub(crate) fn holds(&self, stock: usize, size: [u32; 2]) -> bool {
        self.has_room_for(stock, size)
            && (self.strip == 0 || self.rules(stock).place_alone(size).is_some())
    }

    #[inline]
    fn has_room_for(&self, stock: usize, size: [u32; 2]) -> bool {
        fits(size, self.stock[stock].size) && self.defects[stock].leave_room_for(size)
    }

    /// Whether a piece can go into some bin that is in stock.
    pub(crate) fn is_placeable(&self, item: usize) -> bool {
        (0..self.stock.len())
            .any(|stock| self.stock[stock].count != Some(0) && self.fits(item, stock))
    }

    pub(crate) fn placeable_value(&self) -> u128 {
        (0..self.items.len())
            .filter(|&item| self.is_placeable(item))
            .map(|item| self.items[item].value * u128::from(self.items[item].quantity))
            .sum()
    }

    /// The most bins of each stock that a plan can use.
    pub(crate) fn useful_stock(&self) -> Vec<u64> {
        let (pieces, items) = (self.piece_count(), 0..self.items.len());
        let most = |(stock, kind): (usize, &Supply<2>)| {
            let is_useful = items.clone().any(|item| self.fits(item, stock));
            if is_useful { kind.count.unwrap_or(pieces).min(pieces) } else { 0 }
        };
        self.stock.iter().enumerate().map(most).collect()
    }

    /// Whether more than one kind of stock that is of use has a cost.
    pub(crate) fn has_priced_choice(&self) -> bool {
        let kinds = self.stock.iter().zip(self.useful_stock());
        kinds.filter(|(kind, most)| kind.cost > 0 && *most > 0).count() > 1
    }

    /// The stock of the one bin, if there is just one.
    pub(crate) fn only_bin(&self) -> Option<usize> {
        let useful = |stock: &usize| {
            self.stock[*stock].count != Some(0)
                && (0..self.items.len()).any(|item| self.is_served(item, *stock))
        };
        let mut kinds = (0..self.stock.len()).filter(useful);
        kinds.next().filter(|&stock| self.stock[stock].count == Some(1) && kinds.next().is_none())
    }

    pub(crate) fn stages(&self) -> Option<u32> {
        match self.cuts {
            Cuts::Guillotine(stages) => stages.map(|stages| stages.max(2)),
            Cuts::Free => None,
        }
    }

    pub(crate) fn piece_count(&self) -> u64 {
        self.items.iter().map(|item| item.quantity).sum()
    }

    /// The area of all pieces.
    pub(crate) fn area(&self) -> u128 {
        self.items.iter().map(|item| u128::from(area(item.size)) * u128::from(item.quantity)).sum()
    }
}
