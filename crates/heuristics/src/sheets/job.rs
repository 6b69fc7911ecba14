//! A job of rectangles, with the gaps between pieces folded into their sizes.

use geom::{Demand, Supply, fits, turns};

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
    pub(super) items: Vec<Demand<2>>,
    pub(super) stock: Vec<Supply<2>>,
    pub(super) rotate: Vec<bool>,
    pub(super) groups: Vec<u32>,
    pub(super) serves: Vec<Option<u32>>,
    pub(super) cuts: Cuts,
    pub(super) gap: u32,
    pub(super) margin: u32,
}

impl Job {
    /// A job in which pieces keep `gap` from each other and `margin` from the edges of a bin.
    pub fn new(items: &[Demand<2>], stock: &[Supply<2>], cuts: Cuts, gap: u32, margin: u32) -> Result<Self, geom::InstanceError> {
        geom::validate(items, stock)?;
        let (gap, margin) = (gap.min(geom::MAX_LENGTH), margin.min(geom::MAX_LENGTH));
        Ok(Self {
            items: items.iter().map(|item| Demand { size: item.size.map(|side| side + gap), ..*item }).collect(),
            stock: stock.iter().map(|kind| Supply { size: kind.size.map(|side| side.saturating_sub(2 * margin) + gap), ..*kind }).collect(),
            rotate: vec![true; items.len()],
            groups: vec![0; items.len()],
            serves: vec![None; stock.len()],
            cuts,
            gap,
            margin,
        })
    }

    /// Says which items may turn; all by default.
    pub fn rotate(self, rotate: impl Fn(usize) -> bool) -> Self {
        Self { rotate: (0..self.items.len()).map(rotate).collect(), ..self }
    }

    /// Puts the items in groups that share no bin, and keeps some stock for one group.
    pub fn groups(self, group: impl Fn(usize) -> u32, serves: impl Fn(usize) -> Option<u32>) -> Self {
        Self { groups: (0..self.items.len()).map(group).collect(), serves: (0..self.stock.len()).map(serves).collect(), ..self }
    }

    #[inline]
    pub(super) fn turns(&self, item: usize) -> impl Iterator<Item = [u32; 2]> + Clone + use<> {
        turns(self.items[item].size, self.rotate[item])
    }

    pub(super) fn is_served(&self, item: usize, stock: usize) -> bool {
        self.serves[stock].is_none_or(|group| group == self.groups[item])
    }

    /// Whether a piece can go into an empty bin.
    pub(super) fn fits(&self, item: usize, stock: usize) -> bool {
        self.is_served(item, stock) && self.turns(item).any(|turn| fits(turn, self.stock[stock].size))
    }

    pub(super) fn stages(&self) -> Option<u32> {
        match self.cuts {
            Cuts::Guillotine(stages) => stages.map(|stages| stages.max(2)),
            Cuts::Free => None,
        }
    }

    pub(super) fn piece_count(&self) -> u64 {
        self.items.iter().map(|item| item.quantity).sum()
    }

    /// The job of only these (item, quantity) pairs, numbered as given.
    pub(super) fn only(&self, items: &[(usize, u64)]) -> Self {
        Self {
            items: items.iter().map(|&(item, quantity)| Demand { quantity, ..self.items[item] }).collect(),
            rotate: items.iter().map(|&(item, _)| self.rotate[item]).collect(),
            groups: items.iter().map(|&(item, _)| self.groups[item]).collect(),
            stock: self.stock.clone(),
            serves: self.serves.clone(),
            ..*self
        }
    }
}
