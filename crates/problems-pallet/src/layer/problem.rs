//! One layer's sizes, and the smallest sizes that admit the same patterns.

/// The most partitions that the search for smaller sizes looks at.
const MOST_PARTITIONS: usize = 200_000;

/// A room and a case, which may be turned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Problem {
    pub room: [u32; 2],
    /// The longer side first.
    pub case: [u32; 2],
}

impl Problem {
    pub fn new(room: [u32; 2], [a, b]: [u32; 2]) -> Self {
        Self { room, case: [a.max(b), a.min(b)] }
    }

    /// The case as placed: its longer side along x, unless `turned`.
    #[inline]
    pub fn placed(&self, turned: bool) -> [u32; 2] {
        if turned { [self.case[1], self.case[0]] } else { self.case }
    }

    /// For each number of long sides that fit along `axis`, the most short sides beside them.
    /// These partitions alone decide which patterns fit (Dowsland).
    pub fn partitions(&self, axis: usize) -> impl Iterator<Item = [u64; 2]> + Clone + use<> {
        let (side, [a, b]) = (self.room[axis], self.case);
        (0..=side / a).map(move |long| [long, (side - long * a) / b].map(u64::from))
    }

    /// The least room that holds every partition of this one when the case has the sides `case`.
    /// Every pattern of this problem fits there.
    pub fn room_for(&self, case: [u64; 2]) -> [u64; 2] {
        let length = |[long, short]: [u64; 2]| long * case[0] + short * case[1];
        [0, 1].map(|axis| self.partitions(axis).map(length).max().unwrap_or(0))
    }

    /// The number of partitions along both axes.
    pub fn partition_count(&self) -> usize {
        self.room.iter().map(|side| (side / self.case[0]) as usize + 1).sum()
    }

    /// The problem with the same partitions and the least sides. Those sides are the simplest
    /// fraction near the case's own ratio, so they lie on its path in the Stern-Brocot tree.
    pub fn reduced(&self) -> Self {
        let with = |case: [u64; 2]| Self {
            room: self.room_for(case).map(|side| side.min(u32::MAX.into()) as u32),
            case: case.map(|side| side as u32),
        };
        let own = self.case.map(u64::from);
        let (mut below, mut above) = ([0, 1], [1, 0]);
        for _ in 0..MOST_PARTITIONS / self.partition_count() {
            let case = [below[0] + above[0], below[1] + above[1]];
            let smaller = with(case);
            if (0..2).all(|axis| smaller.partitions(axis).eq(self.partitions(axis))) {
                return smaller;
            }
            if case[0] * own[1] < own[0] * case[1] { below = case } else { above = case }
        }
        with(own)
    }
}
