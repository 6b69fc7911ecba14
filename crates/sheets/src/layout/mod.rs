//! The layout of one bin: what ruin and recreate needs of it, and its kinds. A [`Free`] layout has no
//! rule but its defects, a [`Tree`] can be sawn, and a [`Pinned`] tree keeps all other [`Rules`] too.

pub(crate) mod area;
pub(crate) mod conform;
mod free;
mod tree;

use geom::Placement;
use search::Stream;

use self::area::Area;
pub(crate) use self::free::Free;
pub(crate) use self::tree::{Pinned, Tree, deep_cuts};
use crate::job::defects::Defects;
use crate::job::runs::Runs;

/// The most pieces in a layout that is worth a search: each step looks at them all.
pub(crate) const MOST_PIECES: usize = 1_500;

/// What holds for every layout of one kind of stock.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rules<'a> {
    pub room: [u32; 2],
    pub defects: &'a Defects,
    /// No piece is smaller than this on either axis.
    pub least: [u32; 2],
    pub stages: u32,
    /// The axis that the first cuts must divide.
    pub first_axis: Option<usize>,
    /// The least that such a cut takes off, unless it parts pieces or a piece spans what it leaves.
    pub least_rip: u32,
    /// The least that any cut leaves on either side, or 0.
    pub strip: u32,
    pub runs: &'a Runs,
}

impl Rules<'_> {
    /// The stages left for a layout whose outermost row runs along `axis`.
    #[inline]
    pub fn stages_from(&self, axis: usize) -> u32 {
        self.stages - u32::from(self.first_axis == Some(1 - axis))
    }

    /// Whether a piece may be impossible to cut free, although cuts part it from all others in time.
    pub fn is_fussy(&self) -> bool {
        let is_staged = self.stages < u32::MAX || self.first_axis.is_some();
        self.strip > 0 || (is_staged && !self.runs.is_empty())
    }

    /// Whether a piece of this size is one part that is `width` wide along `axis`.
    pub fn spans(&self, size: [u32; 2], axis: usize, width: u32) -> bool {
        size[axis] == width && !self.runs.divide(size, axis)
    }

    /// Whether a cut may leave this much. With nothing left there is no cut.
    #[inline]
    pub fn may_leave(&self, rest: u32) -> bool {
        (rest == 0) | (rest >= self.strip)
    }

    /// Whether the cuts along the edges of a piece leave enough of the `panel` that holds it.
    pub fn comes_free(&self, piece: Area, panel: Area) -> bool {
        (0..2).all(|axis| {
            let rests = [piece.near[axis] - panel.near[axis], panel.far[axis] - piece.far[axis]];
            rests == [0; 2]
                || (piece.size()[axis] >= self.strip && rests.iter().all(|&it| self.may_leave(it)))
        })
    }

    /// A place for a piece of this size in the empty bin.
    pub fn place_alone(&self, size: [u32; 2]) -> Option<[u32; 2]> {
        let whole = Area::at([0; 2], self.room);
        let clear = if self.defects.is_empty() { &[whole][..] } else { &self.defects.clear };
        clear.iter().filter(|empty| geom::fits(size, empty.size())).find_map(|empty| {
            let [xs, ys] = [0, 1].map(|axis| {
                let last = empty.far[axis] - size[axis];
                [empty.near[axis], self.strip.clamp(empty.near[axis], last), last]
            });
            let mut corners = xs.into_iter().flat_map(|x| ys.map(|y| [x, y]));
            corners.find(|&corner| self.comes_free(Area::at(corner, size), whole))
        })
    }
}

/// The work of a ruin, and of finding the holes after any change.
pub(crate) struct Work {
    pub ruin: u64,
    pub survey: u64,
}

/// A place for any piece that is no larger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Hole {
    pub size: [u32; 2],
    /// These two mean something to the layout alone.
    pub place: u32,
    pub way: u8,
}

/// The holes of a layout that some piece might fit.
#[derive(Debug, Default)]
pub(crate) struct Holes {
    list: Vec<Hole>,
    count: usize,
    least: [u32; 2],
}

impl Holes {
    #[inline]
    pub fn reset(&mut self, rules: &Rules) {
        (self.count, self.least) = (0, rules.least);
    }

    #[inline(always)]
    pub fn add(&mut self, size: [u32; 2], place: u32, way: u8) {
        if self.count == self.list.len() {
            self.list.resize(2 * self.count + 8, Hole::default());
        }
        self.list[self.count] = Hole { size, place, way };
        self.count += usize::from((size[0] >= self.least[0]) & (size[1] >= self.least[1]));
    }

    #[inline]
    pub fn all(&self) -> &[Hole] {
        &self.list[..self.count]
    }
}

pub(crate) trait Layout: Clone + Default + Send {
    /// Whether [`insert`](Self::insert) can fail.
    const MAY_REFUSE: bool = false;

    /// The work in a layout of so many pieces.
    fn work(pieces: u64) -> Work;
    /// The work beyond that, since it was last taken.
    fn take_work(&mut self) -> u64 {
        0
    }

    /// The layout of these pieces, which for a tree must be separable by cuts.
    fn adopt(rules: &Rules, placements: &[Placement<2>]) -> Self;
    /// The work at the saw: cuts, settings of the fence, deep stages and slivers.
    fn toil(&self, _: &Rules) -> u32 {
        0
    }
    /// A guess at what a piece of this size would add to that work in one of the current holes.
    fn added_toil(&self, _: &Rules, _: &Hole, _size: [u32; 2]) -> u32 {
        0
    }
    /// Empties the layout into `removed`, and makes it one for these rules.
    fn clear(&mut self, rules: &Rules, removed: &mut Vec<u32>);
    /// The number of pieces.
    fn len(&self) -> usize;
    fn holes(&self, rules: &Rules, holes: &mut Holes);
    /// Adds a piece in one of the current holes. After a refusal the layout is of no more use.
    fn insert(&mut self, rules: &Rules, hole: &Hole, item: u32, size: [u32; 2]) -> bool;
    /// Takes out about `count` pieces, and appends their items to `removed`.
    fn ruin(&mut self, rules: &Rules, count: usize, random: &mut Stream, removed: &mut Vec<u32>);
    fn placements(&self, rules: &Rules) -> Vec<Placement<2>>;
}
