//! Building blocks from the bottom up, band of area by band, keeping the most promising of each.
//!
//! Every guillotine plan is a tree of joins. A block is dropped for good if no plan around it can
//! beat the best known, or if a kept block holds the same pieces in no more room. So the highest
//! bound among the blocks turned away for lack of width bounds every better plan, and a pass that
//! turns none away is a proof.

use geom::{area, fits};
use rand::Rng;
use rustc_hash::FxHashMap;
use search::Budget;

use super::block::{Block, Shape};
use super::job::{Job, Plan};
use super::pool::{Candidate, Pool};
use super::stages::Stages;
use super::tables::Tables;
use super::tally::Tallies;

pub(super) const BANDS: usize = 48;
/// The narrowest pass that is worth sharing among threads.
const PARALLEL_WIDTH: usize = 64;

/// A kept block, as the search for partners along one axis sees it.
#[derive(Clone, Copy)]
struct Side {
    capped: i64,
    along: u32,
    across: u32,
    /// The greatest extent across at which the block can still be part of a better plan.
    reach: u32,
    coarse_along: u32,
    line: u32,
    level: u32,
    block: u32,
    /// Whether it is itself a join along this axis. Rows grow by one block at a time.
    is_row: bool,
}

struct Note {
    hash: u64,
    /// What the block adds to its rank beside its bound.
    merit: i64,
    /// The previous block with the same hash.
    twin: Option<u32>,
}

/// One thread's candidates.
#[derive(Clone)]
struct Lane {
    pools: Vec<Pool>,
    best: Option<Block>,
    /// The least value of a better plan.
    target: i64,
    tally: Vec<u64>,
}

/// The result of a pass.
pub(super) struct Built {
    pub blocks: Vec<Block>,
    /// Where each band starts in `blocks`. A band is in order of rank.
    pub starts: Vec<usize>,
    /// No plan is worth more than this or the best known; `None` if the budget ran out.
    pub bound: Option<i64>,
}

pub(super) struct Builder<'a> {
    job: &'a Job,
    stages: Stages,
    tables: &'a Tables,
    width: usize,
    allowance: i64,
    per_area: f32,
    blocks: Vec<Block>,
    notes: Vec<Note>,
    tallies: Tallies,
    by_hash: FxHashMap<u64, u32>,
    /// For each finished band and axis, its blocks by rising extent across.
    sides: Vec<[Vec<Side>; 2]>,
    least_areas: Vec<u64>,
}

impl<'a> Builder<'a> {
    pub fn new(job: &'a Job, stages: Stages, tables: &'a Tables, width: usize) -> Self {
        Self {
            job,
            stages,
            tables,
            width,
            allowance: tables.allowance(job),
            per_area: 1.0 / area(job.sheet) as f32,
            blocks: Vec::new(),
            notes: Vec::new(),
            tallies: Tallies::new(job),
            by_hash: FxHashMap::default(),
            sides: Vec::new(),
            least_areas: Vec::new(),
        }
    }

    /// Runs the pass, and puts any better plan in `best`.
    pub fn run(mut self, best: &mut Plan, budget: &mut Budget) -> Built {
        let lane =
            Lane { pools: vec![Pool::EMPTY; BANDS], best: None, target: 0, tally: Vec::new() };
        let mut lanes = vec![lane; if self.width < PARALLEL_WIDTH { 1 } else { budget.lanes() }];
        let (mut starts, mut lost) = (vec![0], 0);
        self.keep_pieces(budget);
        loop {
            let fresh = starts[starts.len() - 1];
            self.close_band(fresh, best, budget);
            let (count, target) = (lanes.len(), best.value + self.job.step);
            let mut pair = |(number, lane): (usize, &mut Lane), budget: &mut Budget| {
                lane.target = target;
                self.pair_last_band(number, count, lane, budget)
            };
            let finished = match &mut lanes[..] {
                [only] => (&mut pair)((0, only), budget),
                all => {
                    budget.map(all.iter_mut().enumerate().collect(), pair).into_iter().all(|ok| ok)
                }
            };
            for block in lanes.iter_mut().filter_map(|lane| lane.best.take()) {
                self.offer(&block, best);
            }
            let waiting =
                |&band: &usize| lanes.iter().any(|l| !l.pools[band].candidates.is_empty());
            let Some(band) = (0..BANDS).find(waiting).filter(|_| finished) else {
                let pools = lanes.iter().flat_map(|lane| &lane.pools);
                let bound = finished.then(|| pools.fold(lost, |lost, pool| lost.max(pool.lost)));
                return Built { blocks: self.blocks, starts, bound };
            };
            let mut pool = Pool::EMPTY;
            for lane in &mut lanes {
                pool.candidates.append(&mut std::mem::take(&mut lane.pools[band].candidates));
            }
            pool.candidates.retain(|c| c.bound >= best.value + self.job.step);
            budget.charge(pool.trim(usize::MAX, &self.tallies));
            starts.push(self.blocks.len());
            // Blocks much smaller than a band reopen it again and again, which must end somewhere.
            let room = self.width.min((2 * BANDS * self.width).saturating_sub(self.blocks.len()));
            lost = lost.max(self.keep_joins(&pool.candidates, room));
        }
    }

    fn offer(&self, block: &Block, best: &mut Plan) {
        if block.value > best.value {
            *best = Plan { value: block.value, pieces: Vec::new() };
            block.place(&self.blocks, [0; 2], &mut best.pieces);
        }
    }

    fn keep_pieces(&mut self, budget: &Budget) {
        let mut random = budget.stream(0);
        for (number, kind) in self.job.kinds.iter().enumerate() {
            let (hash, tally) = (random.next_u64(), self.tallies.single(number));
            let share = area(kind.size) as f64 / area(self.job.sheet) as f64;
            let merit = 0.05 * kind.premium() as f64 + 0.02 * kind.capped as f64 * share.sqrt();
            for size in kind.sizes() {
                self.keep(
                    Block::grid(self.job, number, size, [1, 1], 0),
                    hash,
                    merit as i64,
                    &tally,
                );
            }
        }
    }

    /// Keeps the first `room` candidates that are not dominated. Returns the best bound of the rest.
    fn keep_joins(&mut self, candidates: &[Candidate], room: usize) -> i64 {
        let (end, mut lost, mut tally) = (self.blocks.len() + room, 0, Vec::new());
        for candidate in candidates {
            let &Candidate { halves, axis, level, hash, size, .. } = candidate;
            tally.clear();
            tally.extend(self.tallies.sum(halves));
            if self.is_dominated(hash, size, level, &tally) {
                continue;
            }
            if self.blocks.len() < end {
                let block = Block::join(&self.blocks, halves, axis.into(), level);
                self.keep(block, hash, candidate.rank - candidate.bound, &tally);
            } else {
                lost = lost.max(candidate.bound);
            }
        }
        lost
    }

    fn keep(&mut self, block: Block, hash: u64, merit: i64, tally: &[u64]) {
        let twin = self.by_hash.insert(hash, self.blocks.len() as u32);
        self.blocks.push(block);
        self.notes.push(Note { hash, merit, twin });
        self.tallies.push(tally);
    }

    fn is_dominated(&self, hash: u64, size: [u32; 2], level: u32, tally: &[u64]) -> bool {
        let first = self.by_hash.get(&hash).copied();
        std::iter::successors(first, |&twin| self.notes[twin as usize].twin).any(|twin| {
            let block = &self.blocks[twin as usize];
            fits(block.size, size) && block.level <= level && self.tallies.of(twin) == tally
        })
    }

    /// The bound on a plan around a block, from the price of the area that it leaves.
    #[inline]
    fn area_bound(&self, capped: i64, size: [u32; 2]) -> i64 {
        capped + self.job.premiums + self.job.worth(area(self.job.sheet) - area(size))
    }

    /// Indexes the blocks from `fresh` on as a band.
    fn close_band(&mut self, fresh: usize, best: &mut Plan, budget: &mut Budget) {
        let band = &self.blocks[fresh..];
        band.iter().for_each(|block| self.offer(block, best));
        let target = best.value + self.job.step;
        let sides = [0, 1].map(|axis| {
            let [scale, cross] = [axis, 1 - axis].map(|axis| &self.tables.scales[axis]);
            let side = |(block, number): (&Block, u32)| {
                let (along, across) = (block.size[axis], block.size[1 - axis]);
                let line = self.tables.outside(block.level).line(1 - axis, scale.index(along));
                let alive = line.partition_point(|rest| block.capped + rest + self.allowance >= target);
                let (mut reach, mut beyond) = (across - 1, self.job.sheet[1 - axis] + 1);
                if alive < line.len() {
                    beyond = cross.length(alive);
                }
                while reach + 1 < beyond {
                    let middle = reach.midpoint(beyond);
                    let hopeful = self.area_bound(block.capped, [along, middle]) >= target;
                    (reach, beyond) = if hopeful { (middle, beyond) } else { (reach, middle) };
                }
                (reach >= across).then(|| Side {
                    capped: block.capped,
                    along,
                    across,
                    reach,
                    coarse_along: scale.coarse(along),
                    line: cross.index(across) as u32,
                    level: block.level,
                    block: number,
                    is_row: matches!(block.shape, Shape::Join { axis: own, .. } if usize::from(own) == axis),
                })
            };
            let mut sides: Vec<Side> = band.iter().zip(fresh as u32..).filter_map(side).collect();
            sides.sort_unstable_by_key(|side| (side.across, side.block));
            sides
        });
        budget.charge(500 * band.len() as u64 + 1000);
        self.least_areas.push(band.iter().map(|block| area(block.size)).min().unwrap_or(0));
        self.sides.push(sides);
    }

    /// Joins the last band with every band, for the share of one lane. False if the budget ran out.
    fn pair_last_band(
        &self,
        number: usize,
        lanes: usize,
        lane: &mut Lane,
        budget: &mut Budget,
    ) -> bool {
        let last = self.sides.len() - 1;
        let bands = (0..=last).filter(|&band| {
            self.least_areas[band] + self.least_areas[last] <= area(self.job.sheet)
        });
        for (band, axis) in bands.flat_map(|band| [(band, 0), (band, 1)]) {
            let (old, new) = (&self.sides[band][axis], &self.sides[last][axis]);
            // The narrower block looks for partners. Equal ones meet in the first direction only.
            let directions = [(old, new, 0), (new, old, 1)];
            for (narrow, wide, margin) in
                directions.into_iter().take(if band == last { 1 } else { 2 })
            {
                let mut from = 0;
                for side in narrow.iter().skip(number).step_by(lanes) {
                    from +=
                        wide[from..].iter().take_while(|w| w.across < side.across + margin).count();
                    if !budget.charge(self.pair(side, &wide[from..], axis, lane)) {
                        return false;
                    }
                }
            }
        }
        true
    }

    /// Tries `side` with each of `wider` within its reach. Returns the work done.
    #[inline]
    fn pair(&self, side: &Side, wider: &[Side], axis: usize, lane: &mut Lane) -> u64 {
        let (room, sums) = (self.job.sheet[axis] - side.along, &self.tables.scales[axis].sums);
        let mut work = 8;
        for other in wider.iter().take_while(|other| other.across <= side.reach) {
            work += 3;
            if other.along > room || (side.is_row && other.is_row) {
                continue;
            }
            let Some(level) = self.stages.join(axis, side.level.max(other.level)) else { continue };
            let line = self.tables.outside(level).line(axis, other.line as usize);
            let capped = side.capped + other.capped;
            let rest = line[sums.index(side.coarse_along + other.coarse_along)];
            let bound = capped + rest + self.allowance;
            work += 5;
            if bound >= lane.target {
                let mut size = [other.across; 2];
                size[axis] = side.along + other.along;
                let bound = bound.min(self.area_bound(capped, size));
                let halves = [side.block, other.block];
                let join =
                    Candidate { rank: 0, bound, hash: 0, size, halves, level, axis: axis as u8 };
                work += self.consider(join, lane);
            }
        }
        work
    }

    /// Puts a join in its pool if it is in stock, new and good enough. Returns the work done.
    #[inline]
    fn consider(&self, mut join: Candidate, lane: &mut Lane) -> u64 {
        let share = area(join.size) as f32 * self.per_area;
        let pool = &mut lane.pools[((share.sqrt() * BANDS as f32) as usize).min(BANDS - 1)];
        let [a, b] = join.halves.map(|half| &self.notes[half as usize]);
        let merit = a.merit + b.merit;
        if join.bound < lane.target || join.bound + merit <= pool.cutoff {
            pool.lost = pool.lost.max(join.bound);
            return 12;
        }
        if !self.tallies.in_stock(join.halves) {
            return 25;
        }
        let block = Block::join(&self.blocks, join.halves, join.axis.into(), join.level);
        if block.value >= lane.target {
            (lane.best, lane.target) = (Some(block), block.value + self.job.step);
        }
        lane.tally.clear();
        lane.tally.extend(self.tallies.sum(join.halves));
        join.bound = join.bound.min(self.stock_bound(&block, &lane.tally, join.bound));
        (join.rank, join.hash) = (join.bound + merit, a.hash.wrapping_add(b.hash));
        let work = 60 + 4 * self.job.kinds.len() as u64;
        if join.bound < lane.target || join.rank <= pool.cutoff {
            pool.lost = pool.lost.max(join.bound);
        } else if !self.is_dominated(join.hash, join.size, join.level, &lane.tally) {
            pool.candidates.push(join);
            if pool.candidates.len() > 2 * self.width + 16 {
                return work + pool.trim(self.width + self.width / 4, &self.tallies);
            }
        }
        work
    }

    /// Sharpens `bound`, which counts every premium, by the pieces that are left and still fit.
    fn stock_bound(&self, block: &Block, tally: &[u64], bound: i64) -> i64 {
        let rest = [0, 1].map(|axis| self.job.sheet[axis] - block.size[axis]);
        let fits_beside = |size: [u32; 2]| size[0] <= rest[0] || size[1] <= rest[1];
        let left = || {
            let kinds = self.job.kinds.iter().zip(self.tallies.counts(tally));
            kinds.map(|(kind, used)| (kind, kind.quantity - used))
        };
        let shut_out = left()
            .take_while(|(kind, _)| kind.premium() > 0)
            .filter(|(kind, _)| !kind.sizes().any(fits_beside));
        let forfeit: i64 = shut_out.map(|(kind, count)| kind.premium() * i64::from(count)).sum();
        let room = area(self.job.sheet) - area(block.size);
        let fitting = left().filter(|(kind, _)| kind.sizes().any(fits_beside));
        (bound - forfeit).min(block.value + Job::knapsack(room, fitting))
    }
}
