//! One layout of a drawing, with what the pictures ask of it.

use std::collections::{BTreeMap, HashSet};

use geom::{Placement, Rect};

use crate::words::span;
use crate::{Bin, HazardKind};

pub struct Layout<'a> {
    pub bin: &'a Bin,
    /// The placements of known items.
    pub pieces: Vec<Placement<3>>,
    /// The pieces that have hazards.
    pub hazards: BTreeMap<Placement<3>, Vec<HazardKind>>,
    /// The number of its first copy among all bins, from 1.
    pub first: u64,
    /// The numbers of the later layouts that its picture serves too.
    pub twins: Vec<usize>,
    /// Whether an earlier layout's picture serves it.
    pub is_twin: bool,
}

/// How many of these pieces are of each item.
pub fn tally(pieces: &[Placement<3>]) -> BTreeMap<usize, u64> {
    let mut counts = BTreeMap::new();
    pieces.iter().for_each(|piece| *counts.entry(piece.item).or_default() += 1);
    counts
}

/// How many pieces of each item all copies of these layouts hold.
pub fn in_all<'a>(layouts: impl IntoIterator<Item = &'a Layout<'a>>) -> BTreeMap<usize, u64> {
    let mut counts = BTreeMap::new();
    for layout in layouts {
        for piece in &layout.pieces {
            let count: &mut u64 = counts.entry(piece.item).or_default();
            *count = count.saturating_add(layout.bin.copies);
        }
    }
    counts
}

/// From where to where along the length these pieces lie.
pub fn extent(pieces: &[Placement<3>]) -> [u32; 2] {
    let from = pieces.iter().map(|piece| piece.position[0]).min();
    [from, pieces.iter().map(|piece| piece.region().end(0)).max()].map(|at| at.unwrap_or(0))
}

impl<'a> Layout<'a> {
    pub fn new(bin: &'a Bin, items: usize, first: u64) -> Self {
        let known = |piece: &&Placement<3>| piece.item < items;
        let mut hazards: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for hazard in &bin.hazards {
            if let Some(piece) = bin.placements.get(hazard.placement).filter(known) {
                hazards.entry(*piece).or_default().push(hazard.kind);
            }
        }
        let pieces = bin.placements.iter().filter(known).copied().collect();
        Self { bin, pieces, hazards, first, twins: Vec::new(), is_twin: false }
    }

    /// The numbers of its copies: "1", or "2–4".
    pub fn numbers(&self) -> String {
        span(self.first, self.first.saturating_add(self.bin.copies.saturating_sub(1)))
    }

    /// The height that its pieces reach.
    pub fn top(&self) -> Option<u32> {
        self.pieces.iter().map(|piece| piece.region().end(2)).max()
    }

    pub fn hazards_of(&self, piece: &Placement<3>) -> &[HazardKind] {
        self.hazards.get(piece).map_or(&[], Vec::as_slice)
    }

    /// Each piece that lies on timber, and from where to where that runs.
    pub fn beds(&self) -> impl Iterator<Item = (&Placement<3>, [u32; 2])> {
        let bin = self.bin;
        bin.beds.iter().filter_map(|bed| Some((bin.placements.get(bed.placement)?, bed.span)))
    }

    /// The offcuts worth keeping, with their names.
    pub fn keepers(&self) -> impl Iterator<Item = (Rect, &'a str)> + use<'a> {
        self.bin.keepers.iter().flatten().map(|offcut| (offcut.region.footprint(), &*offcut.name))
    }

    /// What else the cuts leave.
    pub fn rests(&self) -> Vec<Rect> {
        let keepers: HashSet<_> = self.keepers().map(|(offcut, _)| offcut).collect();
        let offcuts = self.bin.cuts.iter().flat_map(|tree| &tree.offcuts);
        offcuts.filter(|offcut| !keepers.contains(offcut)).copied().collect()
    }

    pub fn is_flat(&self) -> bool {
        self.bin.size[2] == 0
    }

    pub fn base(&self) -> Rect {
        Rect::new([0, 0], [self.bin.size[0], self.bin.size[1]])
    }

    /// The share of the area or volume that is filled.
    pub fn fill(&self) -> f64 {
        let measure = |size: [u32; 3]| size.iter().map(|&side| f64::from(side.max(1))).product();
        let used: f64 = self.pieces.iter().map(|piece| -> f64 { measure(piece.size) }).sum();
        used / measure(self.bin.size)
    }

    /// How many pieces of each item one copy holds.
    pub fn contents(&self) -> BTreeMap<usize, u64> {
        tally(&self.pieces)
    }
}
