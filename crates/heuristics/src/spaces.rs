//! The free room of a container as a set of maximal empty cuboids.
//!
//! ```
//! use geom::Cuboid;
//! use heuristics::lanes::Plain;
//! use heuristics::spaces::{Cell, Room, Spaces};
//!
//! let room = Room::new([10, 10, 10]);
//! let mut spaces = Spaces::new(&room);
//! spaces.occupy(Plain, &room, Cell::from(Cuboid::new([0, 0, 0], [4, 10, 6])));
//! assert_eq!(spaces.cells().len(), 2); // One beside the box and one above it.
//! ```

use geom::Cuboid;

use crate::lanes::{Ints, Lanes};

/// The lanes of a [`Cell`] that hold coordinates.
#[doc(hidden)]
pub const BOUNDS: u32 = 0x77;
/// Those lanes by number, each of which stands for a face.
const FACES: [usize; 6] = [0, 1, 2, 4, 5, 6];
/// The key of a space that is kept but not offered.
const DORMANT: i32 = i32::MAX;

/// A cuboid as one vector: the near corner in lanes 0-2 and the negated far corner in lanes 4-6,
/// so that containment and overlap are one comparison each. Lanes 3 and 7 are the owner's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(32))]
pub struct Cell(pub Ints);

impl Cell {
    /// The cell between two corners.
    #[inline(always)]
    pub fn between(near: [i32; 3], far: [i32; 3]) -> Self {
        Self([near[0], near[1], near[2], 0, -far[0], -far[1], -far[2], 0])
    }

    /// The near coordinate on an axis.
    #[inline(always)]
    pub fn near(&self, axis: usize) -> i32 {
        self.0[axis]
    }

    /// The far coordinate on an axis.
    #[inline(always)]
    pub fn far(&self, axis: usize) -> i32 {
        -self.0[axis + 4]
    }

    /// The extent on each axis.
    #[inline(always)]
    pub fn size(&self) -> [i32; 3] {
        [self.far(0) - self.near(0), self.far(1) - self.near(1), self.far(2) - self.near(2)]
    }

    /// The vector that is greater, in all of [`BOUNDS`], than just the cells that overlap this one.
    #[inline(always)]
    #[doc(hidden)]
    pub fn probe(&self) -> Ints {
        let c = self.0;
        [-c[4], -c[5], -c[6], 0, -c[0], -c[1], -c[2], 0]
    }

    #[inline(always)]
    fn contains(&self, lanes: impl Lanes, other: &Self) -> bool {
        lanes.greater(self.0, other.0) & BOUNDS == 0
    }
}

impl From<Cuboid> for Cell {
    fn from(cuboid: Cuboid) -> Self {
        let lane = |at: u32| at.min(geom::MAX_LENGTH) as i32;
        Self::between(cuboid.position.map(lane), [0, 1, 2].map(|axis| lane(cuboid.end(axis))))
    }
}

/// A container, and how its spaces are kept and ranked.
#[derive(Clone, Debug)]
#[must_use]
pub struct Room {
    size: [i32; 3],
    least: [i32; 3],
    /// Whether blocks may be anchored at the far wall of each axis.
    both_ends: [bool; 3],
    /// Turns the distance from a wall into the upper bits of a key.
    weights: [f32; 3],
    floored: bool,
}

impl Room {
    /// A container whose spaces are ranked by their distance from its nearest corner.
    pub fn new(size: [u32; 3]) -> Self {
        let size = Cell::from(Cuboid::new([0; 3], size)).size();
        Self { size, least: [1; 3], both_ends: [true; 3], weights: [0.0; 3], floored: false }
            .weights([1.0; 3])
    }

    /// Forgets spaces that are smaller than this on some axis.
    pub fn least(self, least: [u32; 3]) -> Self {
        Self { least: least.map(|side| side.clamp(1, geom::MAX_LENGTH) as i32), ..self }
    }

    /// Says for each axis whether its far wall has corners that count.
    pub fn both_ends(self, both_ends: [bool; 3]) -> Self {
        Self { both_ends, ..self }
    }

    /// Weighs the three axes in the distance from a corner.
    pub fn weights(self, weights: [f32; 3]) -> Self {
        let longest: f32 = (0..3).map(|axis| weights[axis] * self.size[axis] as f32).sum();
        Self { weights: weights.map(|weight| weight * 262_144.0 / longest.max(1.0)), ..self }
    }

    /// Keeps only spaces whose whole floor can carry. They all reach the ceiling, and a new one
    /// comes only from [`Spaces::add_surface`].
    pub fn floored(self) -> Self {
        Self { floored: true, ..self }
    }

    /// The inside size.
    #[inline(always)]
    pub fn size(&self) -> [i32; 3] {
        self.size
    }

    /// The size below which a space is of no use.
    #[inline(always)]
    #[doc(hidden)]
    pub fn least_size(&self) -> [i32; 3] {
        self.least
    }

    /// For each axis, whether the anchor corner of `space` is at its far end.
    #[inline(always)]
    #[doc(hidden)]
    pub fn anchor(&self, space: &Cell) -> [bool; 3] {
        let far = |axis: usize| {
            self.both_ends[axis] & (self.size[axis] - space.far(axis) < space.near(axis))
        };
        [far(0), far(1), far(2)]
    }

    /// Lower is sooner: the distance of the anchor from its corner, then the larger volume.
    #[inline(always)]
    #[doc(hidden)]
    pub fn key(&self, space: &Cell) -> i32 {
        let size = space.size();
        if (size[0] < self.least[0]) | (size[1] < self.least[1]) | (size[2] < self.least[2]) {
            return DORMANT;
        }
        let gap = |axis: usize| {
            let far =
                if self.both_ends[axis] { self.size[axis] - space.far(axis) } else { i32::MAX };
            space.near(axis).min(far) as f32 * self.weights[axis]
        };
        let volume = size[0] as f32 * size[1] as f32 * size[2] as f32;
        ((gap(0) + gap(1) + gap(2)) as i32) << 12 | (4095 - (volume.to_bits() >> 19) as i32)
    }
}

/// The maximal empty cuboids of a partly filled container.
#[derive(Debug, Default)]
pub struct Spaces {
    /// Lane 3 holds the key.
    cells: Vec<Cell>,
    hit: Vec<Cell>,
    beside: Vec<Cell>,
}

impl Clone for Spaces {
    fn clone(&self) -> Self {
        Self { cells: self.cells.clone(), ..Self::default() }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.cells.clone_from(&source.cells);
    }
}

impl Spaces {
    /// The one space of an empty container.
    pub fn new(room: &Room) -> Self {
        let mut spaces = Self::default();
        spaces.push(room, Cell::between([0; 3], room.size));
        spaces
    }

    /// All spaces, the dormant ones too.
    #[inline(always)]
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The number of the space to fill next.
    #[inline(always)]
    pub fn next(&self) -> Option<usize> {
        let mut best = i64::MAX;
        for (at, cell) in self.cells.iter().enumerate() {
            best = best.min(i64::from(cell.0[3]) << 32 | at as i64);
        }
        (best >> 32 < DORMANT.into()).then_some(best as u32 as usize)
    }

    /// Forgets the space numbered `at`.
    #[inline(always)]
    pub fn discard(&mut self, at: usize) {
        if at < self.cells.len() {
            self.cells.swap_remove(at);
        }
    }

    /// Stops offering the space numbered `at` until it is woken, cut or joined.
    #[inline(always)]
    pub fn shelve(&mut self, at: usize) {
        if let Some(cell) = self.cells.get_mut(at) {
            cell.0[3] = DORMANT;
        }
    }

    /// Offers again the dormant spaces that `choose` picks.
    pub fn wake(&mut self, room: &Room, choose: impl Fn(&Cell) -> bool) {
        for cell in self.cells.iter_mut().filter(|cell| cell.0[3] == DORMANT && choose(cell)) {
            cell.0[3] = room.key(cell);
        }
    }

    /// Takes `block` out of the free room.
    #[inline(always)]
    pub fn occupy(&mut self, lanes: impl Lanes, room: &Room, block: Cell) {
        self.cut(lanes, room, block, if room.floored { &[0, 1, 4, 5] } else { &FACES });
    }

    /// Takes out of the free room a `block` that may hang in the air. In a
    /// [floored](Room::floored) room, the spaces under it then end below the ceiling, and it must be
    /// taken out again after each [`add_surface`](Self::add_surface).
    pub fn occupy_hanging(&mut self, lanes: impl Lanes, room: &Room, block: Cell) {
        self.cut(lanes, room, block, if room.floored { &[0, 1, 4, 5, 6] } else { &FACES });
    }

    /// Replaces the spaces that `block` overlaps by their parts beyond its `faces`.
    #[inline(always)]
    fn cut(&mut self, lanes: impl Lanes, room: &Room, block: Cell, faces: &[usize]) {
        let probe = block.probe();
        let count = self.cells.len();
        if self.hit.len() < count {
            self.hit.resize(2 * count, block);
            self.beside.resize(2 * count, block);
        }
        // Every cell is written to all three lists and kept by counting, as branches here mispredict.
        let (mut kept, mut hits, mut besides) = (0, 0, 0);
        for at in 0..count {
            let cell = self.cells[at];
            let overlaps = lanes.greater(probe, cell.0) & BOUNDS == BOUNDS;
            let touches = lanes.greater(cell.0, probe) & BOUNDS == 0;
            (self.cells[kept], self.hit[hits], self.beside[besides]) = (cell, cell, cell);
            kept += usize::from(!overlaps);
            hits += usize::from(overlaps);
            besides += usize::from(touches & !overlaps);
        }
        self.cells.truncate(kept);
        for &face in faces {
            let first = self.cells.len();
            let mut inner = Cell([i32::MIN; 8]);
            inner.0[face] = probe[face];
            for at in 0..hits {
                let whole = self.hit[at];
                // A raised strip too narrow to use may yet be joined to a level neighbour.
                let least =
                    if room.floored && whole.near(2) > 0 { 1 } else { room.least[face & 3] };
                if -whole.0[face ^ 4] - probe[face] < least {
                    continue;
                }
                let piece = Cell(std::array::from_fn(|lane| whole.0[lane].max(inner.0[lane])));
                // Only a space that touches the block, or a piece off the same face, can hold it.
                let mut held = false;
                for other in &self.beside[..besides] {
                    held |= other.contains(lanes, &piece);
                }
                if !held {
                    self.insert(lanes, room, first, piece);
                }
            }
        }
    }

    /// Adds the space over a new level surface, joined with the level surfaces that it touches.
    #[inline(always)]
    pub fn add_surface(&mut self, lanes: impl Lanes, room: &Room, space: Cell) {
        if space.size()[2] < room.least[2] {
            return;
        }
        // Gather this level's spaces at the end, where `insert` compares them with each other.
        let mut first = self.cells.len();
        for at in (0..first).rev() {
            if self.cells[at].near(2) == space.near(2) {
                first -= 1;
                self.cells.swap(at, first);
            }
        }
        let mut pending = std::mem::take(&mut self.hit);
        let floor = pending.len();
        pending.push(space);
        while pending.len() > floor {
            let Some(new) = pending.pop() else { break };
            if !self.insert(lanes, room, first, new) {
                continue;
            }
            for old in &self.cells[first..self.cells.len() - 1] {
                if lanes.greater(old.0, new.probe()) & BOUNDS == 0 {
                    pending.extend([join(&new, old, 0), join(&new, old, 1)].into_iter().flatten());
                }
            }
        }
        self.hit = pending;
    }

    /// Adds `space` unless a cell from `first` on holds it, and drops those that it holds.
    #[inline(always)]
    fn insert(&mut self, lanes: impl Lanes, room: &Room, first: usize, space: Cell) -> bool {
        let mut at = first;
        while at < self.cells.len() {
            if self.cells[at].contains(lanes, &space) {
                return false;
            } else if space.contains(lanes, &self.cells[at]) {
                self.cells.swap_remove(at);
            } else {
                at += 1;
            }
        }
        self.push(room, space);
        true
    }

    #[inline(always)]
    fn push(&mut self, room: &Room, mut space: Cell) {
        space.0[3] = room.key(&space);
        self.cells.push(space);
    }
}

/// The space that spans two touching ones along `axis`, as wide as their common part.
#[inline(always)]
fn join(a: &Cell, b: &Cell, axis: usize) -> Option<Cell> {
    let mut joined = *a;
    for lane in [0, 1, 4, 5] {
        joined.0[lane] =
            if lane & 3 == axis { a.0[lane].min(b.0[lane]) } else { a.0[lane].max(b.0[lane]) };
    }
    let size = joined.size();
    (size[1 - axis] > 0 && size[axis] > a.size()[axis].max(b.size()[axis])).then_some(joined)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lanes::Plain;

    #[test]
    fn level_tops_become_one_surface() {
        let room = Room::new([10, 4, 9]).floored();
        let mut spaces = Spaces::new(&room);
        for (from, to, width) in [(0, 3, 4), (3, 10, 2)] {
            spaces.occupy(Plain, &room, Cell::between([from, 0, 0], [to, width, 5]));
            spaces.add_surface(Plain, &room, Cell::between([from, 0, 5], [to, width, 9]));
        }
        let mut sizes: Vec<_> = spaces.cells().iter().map(Cell::size).collect();
        sizes.sort_unstable();
        assert_eq!(sizes, [[3, 4, 4], [7, 2, 9], [10, 2, 4]]);
    }
}
