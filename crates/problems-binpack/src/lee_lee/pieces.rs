//! The rectangles, and the bins that HNFDH makes of any of them.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use geom::{area, fits, turns};
use heuristics::hnfdh::Levels;
use search::Unsupported;

use crate::Instance;

/// The method handles each piece by itself.
pub(super) const MAX_PIECES: u64 = 200_000;

/// The numbers of the pieces in a bin, rising, which is HNFDH's order.
pub(super) type Group = Vec<u32>;

/// The rectangles one by one, tallest first. Each is grown by the spacing, and so is the bin.
pub(super) struct Pieces {
    pub room: [u32; 2],
    pub sizes: Vec<[u32; 2]>,
    pub items: Vec<usize>,
}

impl Pieces {
    /// One that may turn lies flat if it can. Those that fit no bin are left out.
    pub fn new(instance: &Instance) -> Result<Self, Unsupported> {
        let count: u64 = instance.items().iter().map(|item| item.quantity).sum();
        let materials = instance.items().iter().map(|item| item.material);
        let materials: BTreeSet<_> = materials.chain(instance.stock()[0].material).collect();
        Unsupported::check(
            "lee-lee",
            &[
                (instance.stock().len() > 1, "several kinds of bin"),
                (!instance.blocked(0).is_empty(), "blocked regions"),
                (materials.len() > 1, "several materials"),
                (count > MAX_PIECES, "more than 200,000 pieces"),
            ],
        )?;
        let grown = |size: [u32; 2]| size.map(|side| side + instance.spacing());
        let room = grown(instance.trimmed(0).size);
        let mut pieces = Vec::new();
        for (number, item) in instance.items().iter().enumerate() {
            let ways = turns(grown(item.size), item.rotate).filter(|&size| fits(size, room));
            if let Some(size) = ways.min_by_key(|size| size[1]) {
                pieces.extend(std::iter::repeat_n((size, number), item.quantity as usize));
            }
        }
        pieces.sort_by_key(|(size, _)| Reverse(size[1]));
        let (sizes, items) = pieces.into_iter().unzip();
        Ok(Self { room, sizes, items })
    }

    pub fn area_bound(&self) -> usize {
        let total: u128 = self.sizes.iter().map(|&size| u128::from(area(size))).sum();
        total.div_ceil(area(self.room).into()) as usize
    }

    /// Packs `group` by HNFDH into `parts`. Returns whether `most` bins were enough.
    #[inline]
    pub fn cut(&self, group: &[u32], most: usize, parts: &mut Vec<Part>) -> bool {
        parts.clear();
        let mut levels = Levels::new(self.room);
        // The last part takes all that is beyond `most` bins.
        parts.resize(most + 1, Part::default());
        let (mut bins, mut count, mut used) = (0, 0, 0u64);
        for (at, &piece) in group.iter().enumerate() {
            let size = self.sizes[piece as usize];
            levels.place(size);
            let same_bin = levels.bins() == bins;
            bins = levels.bins();
            count = usize::from(same_bin) * count + 1;
            used = u64::from(same_bin) * used + area(size);
            parts[most.min(bins - 1)] = Part { end: at + 1, count, used };
        }
        parts.truncate(bins);
        bins <= most
    }

    pub fn repack(&self, group: &[u32]) -> Vec<Group> {
        let mut parts = Vec::new();
        self.cut(group, group.len(), &mut parts);
        parts.iter().map(|part| part.of(group).to_vec()).collect()
    }

    /// The area of one bin's pieces.
    pub fn used(&self, group: &[u32]) -> u64 {
        group.iter().map(|&piece| area(self.sizes[piece as usize])).sum()
    }
}

pub(super) fn merge(a: &[u32], b: &[u32], into: &mut Group) {
    let (mut i, mut j) = (0, 0);
    let head = |group: &[u32], at: usize| group.get(at).copied().unwrap_or(u32::MAX);
    into.clear();
    into.extend((0..a.len() + b.len()).map(|_| {
        let (from_a, from_b) = (head(a, i), head(b, j));
        (i, j) = (i + usize::from(from_a < from_b), j + usize::from(from_a >= from_b));
        from_a.min(from_b)
    }));
}

/// A run of a group's pieces that HNFDH puts in one bin.
#[derive(Clone, Copy, Default)]
pub(super) struct Part {
    pub end: usize,
    pub count: usize,
    pub used: u64,
}

impl Part {
    pub fn of(self, group: &[u32]) -> &[u32] {
        &group[self.end - self.count..self.end]
    }
}
