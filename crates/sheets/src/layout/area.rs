//! Rectangles by their corners, and the maximal empty ones of a layout.

use geom::Placement;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Area {
    pub near: [u32; 2],
    pub far: [u32; 2],
}

impl Area {
    #[inline(always)]
    pub fn at(near: [u32; 2], size: [u32; 2]) -> Self {
        Self { near, far: [near[0] + size[0], near[1] + size[1]] }
    }

    pub fn of(piece: &Placement<2>) -> Self {
        Self::at(piece.position, piece.size)
    }

    /// Whether the two overlap when seen along the other axis.
    #[inline(always)]
    pub fn overlaps_on(&self, axis: usize, other: &Self) -> bool {
        (self.near[axis] < other.far[axis]) & (other.near[axis] < self.far[axis])
    }

    #[inline(always)]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.overlaps_on(0, other) & self.overlaps_on(1, other)
    }

    #[inline(always)]
    fn contains(&self, other: &Self) -> bool {
        (self.near[0] <= other.near[0])
            & (other.far[0] <= self.far[0])
            & (self.near[1] <= other.near[1])
            & (other.far[1] <= self.far[1])
    }

    #[inline(always)]
    pub fn size(&self) -> [u32; 2] {
        [self.far[0] - self.near[0], self.far[1] - self.near[1]]
    }

    /// The part from `near` to `far` along `axis`.
    #[inline(always)]
    pub fn slab(mut self, axis: usize, near: u32, far: u32) -> Self {
        (self.near[axis], self.far[axis]) = (near, far);
        self
    }

    /// The part within `room`, if there is any.
    pub fn clipped(&self, room: [u32; 2]) -> Option<Self> {
        let far = [0, 1].map(|axis| self.far[axis].min(room[axis]));
        (0..2).all(|axis| self.near[axis] < far[axis]).then_some(Self { far, ..*self })
    }
}

/// How far a layout reaches along `axis`.
pub(crate) fn end(layout: &[Placement<2>], axis: usize) -> u32 {
    layout.iter().map(|piece| piece.region().end(axis)).max().unwrap_or(0)
}

/// Takes `piece` out of the maximal `empty` rectangles, and drops parts smaller than `least`.
#[inline]
pub(crate) fn occupy(empty: &mut Vec<Area>, least: [u32; 2], piece: &Area) {
    let (mut kept, count) = (0, empty.len());
    for at in 0..count {
        let whole = empty[at];
        if !whole.overlaps(piece) {
            empty[kept] = whole;
            kept += 1;
            continue;
        }
        for (axis, least) in least.into_iter().enumerate() {
            if whole.near[axis] + least <= piece.near[axis] {
                empty.push(whole.slab(axis, whole.near[axis], piece.near[axis]));
            }
            if piece.far[axis] + least <= whole.far[axis] {
                empty.push(whole.slab(axis, piece.far[axis], whole.far[axis]));
            }
        }
    }
    for at in count..empty.len() {
        let part = empty[at];
        let mut held = false;
        for other in &empty[..kept] {
            held |= other.contains(&part);
        }
        for other in &empty[at + 1..] {
            held |= other.contains(&part);
        }
        empty[kept] = part;
        kept += usize::from(!held);
    }
    empty.truncate(kept);
}
