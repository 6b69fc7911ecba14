//! Free layouts of all pieces in one room, from a sequence that is annealed.
//!
//! A fill grows a skyline from one side of the room, and prefers pieces that keep it level (Leung,
//! Zhang and Sim 2011; Wei, Oon, Zhu and Lim 2011). The sequence breaks its ties. A step swaps two
//! shapes, and is kept unless much more area is left out.

mod fill;
mod sequence;

use geom::{Placement, area};
use rand::RngExt;
use search::{Budget, Stream};

use crate::job::Job;
use fill::Fill;
use search::exponential;
use sequence::Sequence;

/// The most kinds of piece: the index grows with their square.
const MOST_KINDS: usize = 6_000;
/// Each kind is split into lots that have their own places in the sequence, about this many in all.
const LOTS: u64 = 256;
/// The orders that a search may start from.
const ORDERS: [fn([u64; 2]) -> u64; 5] = [
    |[width, height]| width * height,
    |[_, height]| height,
    |[width, _]| width,
    |[width, height]| width + height,
    |[width, height]| width.max(height),
];
/// The mean area that a step may lose, in pieces of mean area. Tuned on Hopper's strips.
const TEMPERATURE: f32 = 0.15;
/// The work of sorting a shape, and of a step beside its fill.
const SORT_WORK: u64 = 150;
const STEP_WORK: u64 = 60;

pub(crate) struct Skyline {
    /// The axis along which the skyline rises.
    axis: usize,
    /// The item of each lot, and its number of pieces.
    items: Vec<usize>,
    counts: Vec<u32>,
    total: u64,
    shapes: Vec<(u32, [u32; 2])>,
    /// Where the last search ended.
    sequence: Option<Sequence>,
    fill: Fill,
    random: Stream,
}

impl Skyline {
    /// A search for the pieces of a job with one bin. `None` if there are too many kinds.
    pub fn new(job: &Job, axis: usize, random: Stream) -> Option<Self> {
        let lot_size = job.piece_count().div_ceil(LOTS).max(1);
        let (mut items, mut counts, mut shapes) = (Vec::new(), Vec::new(), Vec::new());
        for (item, demand) in job.items.iter().enumerate() {
            for taken in (0..demand.quantity).step_by(lot_size as usize) {
                shapes
                    .extend(job.turns(item).map(|turn| (items.len() as u32, upright(axis, turn))));
                items.push(item);
                counts.push(lot_size.min(demand.quantity - taken) as u32);
            }
        }
        let total = job.area() as u64;
        let fill = Fill::default();
        (job.items.len() <= MOST_KINDS).then_some(Self {
            axis,
            items,
            counts,
            total,
            shapes,
            sequence: None,
            fill,
            random,
        })
    }

    /// A layout of all pieces in `room`, if the budget is enough to find one.
    pub fn pack(&mut self, room: [u32; 2], budget: &mut Budget) -> Option<Vec<Placement<2>>> {
        let room = upright(self.axis, room);
        let (mut sequence, mut missing) = self.start(room, budget)?;
        let slack = area(room).saturating_sub(self.total);
        let pieces: u32 = self.counts.iter().sum();
        let heat = TEMPERATURE * self.total as f32 / pieces as f32;
        while missing > 0 && budget.charge(STEP_WORK + std::mem::take(&mut self.fill.work)) {
            let [a, b] = [(); 2].map(|()| self.random.random_range(0..self.shapes.len() as u32));
            let (a, b) = (a as usize, b as usize);
            if sequence.shapes[a].size == sequence.shapes[b].size {
                continue;
            }
            self.fill.work += sequence.swap(a, b) as u64;
            let allowed = missing + (heat * exponential(&mut self.random)) as u64;
            match self.fill.run(&sequence, &self.counts, room, slack + allowed) {
                Some(filled) if self.total - filled <= allowed => missing = self.total - filled,
                _ => self.fill.work += sequence.swap(a, b) as u64,
            }
        }
        let placement = |&(place, corner): &(u32, [u32; 2])| {
            let shape = sequence.shapes[place as usize];
            let item = self.items[shape.lot as usize];
            Placement::new(item, upright(self.axis, corner), upright(self.axis, shape.size))
        };
        let layout = (missing == 0).then(|| self.fill.placed.iter().map(placement).collect());
        self.sequence = Some(sequence);
        layout
    }

    /// The best of the last sequence and the sorted ones, with the area that it leaves out.
    fn start(&mut self, room: [u32; 2], budget: &mut Budget) -> Option<(Sequence, u64)> {
        let mut best: Option<(Sequence, u64)> = None;
        let sorted =
            ORDERS.iter().map(|&key| Sequence::new(self.shapes.clone(), self.items.len(), key));
        for sequence in self.sequence.take().into_iter().chain(sorted) {
            let missing = self.total - self.fill.run(&sequence, &self.counts, room, u64::MAX)?;
            let work = SORT_WORK * self.shapes.len() as u64 + sequence.size() as u64;
            if best.as_ref().is_none_or(|best| missing < best.1) {
                best = Some((sequence, missing));
            }
            if !budget.charge(work + std::mem::take(&mut self.fill.work)) || missing == 0 {
                break;
            }
        }
        best
    }
}

/// A size or corner as a skyline that rises along `axis` sees it, and back.
fn upright(axis: usize, pair: [u32; 2]) -> [u32; 2] {
    [pair[1 - axis], pair[axis]]
}
