//! What the steps of the beam search are charged, in units of about a nanosecond. Timed on Bischoff
//! and Ratcliff's instances and on generated packing lists.

/// The work of a step that goes through a list.
pub(super) struct Linear {
    fixed: u64,
    each: u64,
}

impl Linear {
    #[inline(always)]
    pub fn of(&self, count: usize) -> u64 {
        self.fixed + self.each * count as u64
    }
}

/// Making a catalog, by its blocks, and each chunk of its table of needs.
pub(super) const CATALOG: Linear = Linear { fixed: 15_000, each: 250 };
pub(super) const NEEDS_CHUNK: u64 = 4;

/// Starting a scan, and each chunk of blocks that it looks at.
pub(super) const SCAN: u64 = 60;
pub(super) const CHUNK: u64 = 3;
/// Listing the faces around a site, by the blocks placed.
pub(super) const SURVEY: Linear = Linear { fixed: 100, each: 5 };
/// The contact of eight blocks on one axis, by the faces listed.
pub(super) const CONTACT: Linear = Linear { fixed: 12, each: 2 };
/// The whole score of one block.
pub(super) const SCORE: u64 = 12;
/// Sorting a state's blocks into tiers, by the blocks placed and the chunks of a bitset.
pub(super) const TIERS: Linear = Linear { fixed: 60, each: 5 };

/// Placing a block, by the spaces.
pub(super) const PLACE: Linear = Linear { fixed: 200, each: 8 };
/// Dropping the blocks that a lot can no longer make, by the pairs of chunks of a bitset.
pub(super) const RESTRICT: Linear = Linear { fixed: 15, each: 1 };
/// Closing some room, by the spaces.
pub(super) const CLOSE: Linear = Linear { fixed: 100, each: 10 };
/// Opening a phase, by the lots and the blocks placed.
pub(super) const PHASE: Linear = Linear { fixed: 200, each: 5 };

/// Listing a try, starting its completion, and keeping its state in the beam.
pub(super) const LISTING: u64 = 60;
pub(super) const START: u64 = 150;
pub(super) const NODE: u64 = 400;
/// Copying and evaluating what the rules know of a load, by its grids.
pub(super) const ESTIMATE: Linear = Linear { fixed: 100, each: 25 };
/// For each box of a load: unpacking it, and mending the load or counting its hazards and groups.
pub(super) const UNPACK: u64 = 15;
pub(super) const INSPECT: u64 = 3_000;
