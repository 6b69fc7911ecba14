//! The best layer so far, and the block patterns that improve it.

use geom::raster::Sums;
use search::Budget;

use super::bounds;
use super::five_block::FiveBlock;
use super::gap::Gap;
use super::pattern::Pattern;
use super::problem::Problem;
use crate::strategy;

/// The most coordinates along a side in a five-block table.
const MOST_SUMS: usize = 1_200;
/// The most work spent on fewer blocks for the same count.
const SIMPLIFY_WORK: u64 = 3_000_000;
/// The work spent on a layer that is already full enough, since a fuller one makes a lower load.
const SPARE_WORK: u64 = 10_000_000;

/// The state of the searches for one layer.
pub(crate) struct LayerSearch<'a> {
    pub(super) problem: Problem,
    pub(super) best: Pattern,
    pub(super) bound: u32,
    /// The count from which the slow searches are skipped.
    enough: u64,
    /// It hears of each higher count.
    report: &'a dyn Fn(u64, &Budget),
    /// The lengths that sides of the case add up to, unless there are too many for a table.
    sums: Option<Sums>,
    /// The five-block table on all those lengths, once it is made.
    table: Option<FiveBlock>,
}

impl<'a> LayerSearch<'a> {
    pub(super) fn new(problem: Problem, enough: u64, report: &'a dyn Fn(u64, &Budget)) -> Self {
        let (best, bound) = (Pattern::default(), bounds::quick(&problem) as u32);
        Self { problem, best, bound, enough, report, sums: None, table: None }
    }

    pub(super) fn offer(&mut self, pattern: Pattern, budget: &Budget) {
        if pattern.count() > self.best.count() {
            (self.report)(pattern.count().into(), budget);
        }
        if pattern.grade() > self.best.grade() {
            self.best = pattern;
        }
    }

    pub fn is_done(&self, budget: &Budget) -> bool {
        let enough = u64::from(self.best.count()) >= self.enough && budget.spent() > SPARE_WORK;
        self.best.count() >= self.bound || enough || budget.is_exhausted()
    }

    /// Tries every pair of grids side by side.
    pub fn two_block(&mut self, budget: &mut Budget) {
        let best = Pattern::simple(self.problem).map(Pattern::new).max_by_key(Pattern::grade);
        self.offer(best.unwrap_or_default(), budget);
    }

    pub fn list_sums(&mut self, _: &mut Budget) {
        let Problem { room, case } = self.problem;
        self.sums = Sums::new(case.map(|side| (side, u64::MAX)), room[0].max(room[1]), MOST_SUMS);
    }

    /// Whether the sums are few enough for a table on them all.
    pub fn has_all_sums(&self) -> bool {
        self.sums.is_some()
    }

    pub fn sum_count(&self) -> usize {
        self.sums.as_ref().map_or(usize::MAX, |sums| sums.points().len())
    }

    /// Makes the five-block table on about so many `coordinates`.
    pub fn coarse(&mut self, coordinates: usize, budget: &mut Budget) {
        self.make_table(self.some_sums(coordinates), budget);
    }

    /// Makes the five-block table on all sums.
    pub fn five_block(&mut self, budget: &mut Budget) {
        self.table = self.sums.take().map(|sums| self.make_table(sums, budget));
    }

    /// Runs the searches that build on the five-block table, if there is one.
    pub fn close_gap(&mut self, budget: &mut Budget) {
        if let Some(table) = self.table.take() {
            strategy::close_gap().run(&mut Gap::new(self, &table), budget);
        }
    }

    /// About `most` coordinates, which are whole rows of cases, measured from either end of a side.
    fn some_sums(&self, most: usize) -> Sums {
        let Problem { room, case } = self.problem;
        let longest = room[0].max(room[1]);
        let mut points = room.to_vec();
        for side in case {
            let (rows, allowed) = (longest / side, most as u32 / 6);
            let stride = rows.div_ceil(allowed / 2).max(1);
            for length in
                (1..=rows).filter(|&n| n <= allowed / 2 || n % stride == 0).map(|n| n * side)
            {
                points.push(length);
                points.extend(room.iter().filter_map(|side| side.checked_sub(length)));
            }
        }
        Sums::from_points(points)
    }

    /// Allows pinwheels in ever larger rectangles, and tries the whole room after each sweep.
    fn make_table(&mut self, sums: Sums, budget: &mut Budget) -> FiveBlock {
        let mut table = FiveBlock::new(self.problem, sums);
        let whole = geom::area(self.problem.room);
        let raster = self.problem.room.map(|side| {
            table.raster(side).iter().map(|point| point.at).chain([side]).collect::<Vec<_>>()
        });
        // Sixteenths of the room's area. Other sides than raster points occur only in the middle.
        for (sixteenths, only_raster) in [(0, true), (4, true), (8, true), (16, true), (16, false)]
        {
            let on_raster = |[x, y]: [u32; 2]| {
                raster[0].binary_search(&x).is_ok() && raster[1].binary_search(&y).is_ok()
            };
            let wanted = |size: [u32; 2]| {
                16 * geom::area(size) <= sixteenths * whole
                    && geom::area(size) < whole
                    && (!only_raster || on_raster(size) || on_raster([size[1], size[0]]))
            };
            if !table.sweep(wanted, budget) {
                break;
            }
            if table.count(self.problem.room) < self.bound {
                table.try_pinwheels_on_room(self.bound, budget);
            }
            self.offer(table.pattern(), budget);
            if self.is_done(budget) {
                break;
            }
        }
        budget.with_work(SIMPLIFY_WORK, |budget| table.simplify_room(budget));
        self.offer(table.pattern(), budget);
        table
    }
}
