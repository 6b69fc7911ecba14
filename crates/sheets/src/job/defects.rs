//! The blocked regions of one kind of stock, as the search sees them.

use std::cmp::Reverse;

use geom::{InstanceError, Rect, Subject, Supply, area};

use crate::layout::area::{Area, occupy};

/// The most blocked regions on one kind of stock.
const MAX_BLOCKED: usize = 1_000;

/// Checks that each of `blocked`, a list of regions for each stock number, has an area and lies
/// on that stock.
pub fn validate_blocked<'a>(
    stock: &[Supply<2>],
    blocked: impl IntoIterator<Item = (&'a usize, &'a Vec<Rect>)>,
) -> Result<(), InstanceError> {
    for (&number, regions) in blocked {
        let ensure = |holds, cause: &dyn std::fmt::Display| {
            InstanceError::ensure(holds, Subject::Stock(number), cause)
        };
        ensure(number < stock.len(), &"it has a blocked region, but is not in the job")?;
        let too_many = format_args!("over the limit of {MAX_BLOCKED} blocked regions");
        ensure(regions.len() <= MAX_BLOCKED, &too_many)?;
        for (region, at) in regions.iter().zip(1..) {
            let is_inside = Rect::new([0; 2], stock[number].size).contains(region);
            ensure(region.measure() > 0, &format_args!("a side of blocked region {at} is zero"))?;
            ensure(is_inside, &format_args!("blocked region {at} reaches outside it"))?;
        }
    }
    Ok(())
}

/// A piece's size includes the gap on its far sides, and that gap may cover a defect. So each
/// defect begins a gap later than it really does, and a small one ends before it begins. The test
/// for overlap is right all the same.
#[derive(Debug, Default)]
pub(crate) struct Defects {
    pub areas: Vec<Area>,
    /// Rectangles clear of defects, the maximal ones among them.
    pub clear: Vec<Area>,
    /// The sizes of those that no other exceeds both ways, longest first.
    largest: Vec<[u32; 2]>,
}

impl Defects {
    pub fn new(regions: &[Rect], room: [u32; 2], gap: u32, margin: [u32; 2]) -> Self {
        let shifted = |region: &Rect| Area {
            near: [0, 1]
                .map(|axis| region.position[axis].saturating_sub(margin[axis]).saturating_add(gap)),
            far: [0, 1].map(|axis| region.end(axis).saturating_sub(margin[axis]).min(room[axis])),
        };
        let whole = Area::at([0; 2], room);
        let mut areas: Vec<_> =
            regions.iter().map(shifted).filter(|it| it.overlaps(&whole)).collect();
        areas.sort_by_key(|defect| defect.near);
        // A sweep along the length, so that the rectangles behind it need no more looks.
        let (mut clear, mut open) = (Vec::new(), vec![whole]);
        for defect in &areas {
            occupy(&mut open, [gap + 1; 2], defect);
            clear.extend(open.extract_if(.., |empty| empty.far[0] <= defect.near[0]));
        }
        clear.append(&mut open);
        Self::from_parts(areas, clear)
    }

    /// The defects of the same stock, cut down to `room`.
    pub fn within(&self, room: [u32; 2]) -> Self {
        let whole = Area::at([0; 2], room);
        Self::from_parts(
            self.areas.iter().copied().filter(|defect| defect.overlaps(&whole)).collect(),
            self.clear.iter().filter_map(|empty| empty.clipped(room)).collect(),
        )
    }

    fn from_parts(areas: Vec<Area>, clear: Vec<Area>) -> Self {
        if areas.is_empty() {
            return Self::default();
        }
        let mut largest: Vec<_> = clear.iter().map(Area::size).collect();
        largest.sort_unstable_by_key(|&size| Reverse(size));
        largest.dedup_by(|shorter, kept| shorter[1] <= kept[1]);
        Self { areas, clear, largest }
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.areas.is_empty()
    }

    /// Whether a piece that fits the empty bin also finds a clear place in it.
    #[inline]
    pub fn leave_room_for(&self, size: [u32; 2]) -> bool {
        self.is_empty() || {
            let long_enough = self.largest.partition_point(|clear| clear[0] >= size[0]);
            self.largest[..long_enough].last().is_some_and(|clear| clear[1] >= size[1])
        }
    }

    /// A defect that `piece` covers.
    pub fn under(&self, piece: &Area) -> Option<&Area> {
        self.areas.iter().find(|defect| defect.overlaps(piece))
    }

    /// An area of `room` that no piece can use: that of defects which do not overlap each other.
    pub fn lost_area(&self, room: [u32; 2]) -> u64 {
        let mut solid: Vec<_> = self.areas.iter().filter_map(|it| it.clipped(room)).collect();
        solid.sort_by_key(|defect| Reverse(area(defect.size())));
        let mut apart: Vec<Area> = Vec::new();
        for defect in solid {
            if !apart.iter().any(|other| other.overlaps(&defect)) {
                apart.push(defect);
            }
        }
        apart.iter().map(|defect| area(defect.size())).sum()
    }
}

/// The place in `cell` for a piece of `size` that is clear of `defects` and nearest along `axis`.
pub(crate) fn first_clear(
    defects: &[Area],
    cell: Area,
    size: [u32; 2],
    axis: usize,
) -> Option<Area> {
    let (across, mut near) = (1 - axis, cell.near);
    while size[axis] <= cell.far[axis].saturating_sub(near[axis]) {
        // The defects that close this line go on doing so until the first of them ends.
        let mut next_line = u32::MAX;
        while near[across] + size[across] <= cell.far[across] {
            let piece = Area::at(near, size);
            let Some(defect) = defects.iter().find(|defect| defect.overlaps(&piece)) else {
                return Some(piece);
            };
            (near[across], next_line) = (defect.far[across], next_line.min(defect.far[axis]));
        }
        (near[axis], near[across]) = (next_line, cell.near[across]);
    }
    None
}
