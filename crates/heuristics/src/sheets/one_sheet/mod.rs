//! The most valuable guillotine plan for one sheet, with a bound over all such plans.
//!
//! Two searches take turns, each wider every round. [`beam`] fills the sheet from the top down and
//! has a plan within microseconds. [`build`] joins blocks from the bottom up under the bounds of
//! [`tables`]; it gives the proof, and its blocks feed the next beam.

mod beam;
mod block;
mod build;
mod fill;
mod job;
mod library;
mod pool;
mod stages;
mod tables;
mod tally;
#[cfg(test)]
mod tests;

use geom::Placement;
use search::Budget;

use self::beam::Beam;
use self::block::{Block, grids};
use self::build::{BANDS, Builder, Built};
use self::job::{Job, Plan};
use self::library::{Guide, Library};
use self::stages::Stages;
use self::tables::Tables;
use self::tally::Tallies;

/// A kind of part, with the kerf folded into its size.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub size: [u32; 2],
    pub rotate: bool,
    pub quantity: u64,
    pub value: u128,
}

/// A plan whose `item`s number the parts, and a value that no plan exceeds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Outcome {
    pub placements: Vec<Placement<2>>,
    pub upper_bound: u128,
}

/// The greed and margin of a [`Guide`], taken in turn.
const STYLES: [(f64, f64); 4] = [(0.2, 0.3), (0.05, 0.1), (0.5, 0.5), (0.1, 0.0)];
/// The most cells in the tables, at 32 to 64 bytes each.
const MOST_CELLS: u64 = 1_100_000;
/// The work left that justifies one cell.
const WORK_PER_CELL: u64 = 1_000;
/// The most bytes in the blocks and candidates of a bottom-up pass.
const BUILD_BYTES: usize = 200 << 20;
/// The most words in a tally for which blocks are built bottom-up.
const MOST_TALLY_WORDS: usize = 16;
/// The widest beam, and the most placements in all its states.
const MOST_BEAM: (usize, usize) = (512, 2_000_000);

/// Runs `task` with its number and the count of lanes: on every lane if `shared`, else on one.
fn in_lanes<T: Send>(
    shared: bool,
    budget: &mut Budget,
    task: impl Fn(usize, usize, &mut Budget) -> T + Sync,
) -> Vec<T> {
    match budget.lanes() {
        lanes if shared && lanes > 1 => {
            budget.map((0..lanes).collect(), |lane, b| task(lane, lanes, b))
        }
        _ => vec![task(0, 1, budget)],
    }
}

/// Searches until the plan meets the bound, the budget ends or both searches are at their widest.
pub(crate) fn solve(
    sheet: [u32; 2],
    parts: &[Part],
    stages: Option<u32>,
    budget: &mut Budget,
) -> Outcome {
    let job = Job::new(sheet, parts);
    budget.charge(500 + 150 * parts.len() as u64);
    let mut best = Plan::default();
    if job.kinds.is_empty() {
        return job.outcome(best, 0, parts);
    }
    let mut searches: Vec<_> =
        Stages::cases(stages).map(|case| Search::new(&job, case, budget)).collect();
    let mut first = true;
    // The case that has had least work goes next.
    while let Some(search) = searches
        .iter_mut()
        .filter(|search| search.bound >= best.value + job.step && !search.is_spent())
        .min_by_key(|search| search.fill_work + search.build_work)
        .filter(|_| first || !budget.is_exhausted())
    {
        search.advance(&mut best, budget);
        first = false;
    }
    let bound = searches.iter().map(|search| search.bound).max().unwrap_or(0);
    job.outcome(best, bound, parts)
}

/// The two searches for one case of the stage limit.
struct Search<'a> {
    job: &'a Job,
    stages: Stages,
    bound: i64,
    grids: Vec<Block>,
    tables: Option<Tables>,
    built: Option<Built>,
    fills: usize,
    fill_work: u64,
    /// The width of the next beam, and of the next bottom-up pass; `None` after the widest.
    beam_width: Option<usize>,
    build_width: Option<usize>,
    widest_build: usize,
    build_work: u64,
}

impl<'a> Search<'a> {
    fn new(job: &'a Job, stages: Stages, budget: &mut Budget) -> Self {
        let left = budget.work_left().unwrap_or(u64::MAX);
        let words = Tallies::new(job).stride();
        Self {
            job,
            stages,
            bound: job.area_bound(),
            grids: grids(job, stages, (left / 1000).min(8000) as usize),
            tables: None,
            built: None,
            fills: 0,
            fill_work: 0,
            beam_width: Some(0),
            build_width: (words <= MOST_TALLY_WORDS).then_some(4),
            widest_build: BUILD_BYTES / (BANDS * (400 + 8 * words)),
            build_work: 0,
        }
    }

    fn is_spent(&self) -> bool {
        self.beam_width.is_none() && self.build_width.is_none()
    }

    /// Gives the next turn to the search that is behind on its share of the work.
    fn advance(&mut self, best: &mut Plan, budget: &mut Budget) {
        let before = budget.spent();
        let head_start = 2_000 * (self.job.kinds.len() as u64).pow(2).min(1000);
        let fill_is_due = self.fill_work <= head_start + (self.build_work as f64 * 0.3) as u64;
        match (self.beam_width, self.build_width) {
            (Some(width), build) if fill_is_due || build.is_none() => {
                self.fill(width, best, budget);
                self.fill_work += budget.spent() - before;
            }
            (_, Some(width)) => {
                self.build(width, best, budget);
                self.build_work += budget.spent() - before;
            }
            _ => {}
        }
    }

    fn fill(&mut self, width: usize, best: &mut Plan, budget: &mut Budget) {
        let (greed, margin) = STYLES[self.fills % STYLES.len()];
        let tables = self.tables.as_ref().filter(|tables| tables.is_exact());
        let guide = Guide::new(self.job, tables, greed, margin);
        let halves = self.built.as_ref().map_or(&[][..], |built| &built.blocks);
        let starts = self.built.as_ref().map_or(&[][..], |built| &built.starts);
        let each = 100;
        let joins = (1..starts.len()).flat_map(|band| {
            let end = starts.get(band + 1).copied().unwrap_or(halves.len());
            halves[starts[band]..end].iter().take(each * BANDS / starts.len().max(BANDS))
        });
        let library = Library::new(self.grids.iter().chain(joins).copied(), halves, guide);
        budget.charge(2_000 + 120 * library.entries.len() as u64);
        let goal = self.bound - self.bound % self.job.step;
        let beam = Beam { job: self.job, stages: self.stages, library: &library, goal };
        if width == 0 {
            beam.greedy(best, budget);
        } else {
            beam.search(width, best, budget);
        }
        self.fills += 1;
        let widest = MOST_BEAM.0.min(MOST_BEAM.1 / best.pieces.len().max(1));
        self.beam_width = Some(width + 1 + width / 4).filter(|&next| next <= widest);
    }

    fn build(&mut self, width: usize, best: &mut Plan, budget: &mut Budget) {
        let Some(tables) = &self.tables else {
            let cells = budget.work_left().map_or(MOST_CELLS, |left| left / WORK_PER_CELL);
            self.tables =
                Tables::new(self.job, self.stages, cells.min(MOST_CELLS) as usize, budget);
            match &self.tables {
                Some(tables) => {
                    let inside = tables.inside(self.stages.top(), self.job.sheet);
                    self.bound = self.bound.min(inside + tables.allowance(self.job));
                }
                None => self.build_width = None,
            }
            return;
        };
        self.built = None;
        let before = budget.spent();
        let built = Builder::new(self.job, self.stages, tables, width).run(best, budget);
        self.bound = self.bound.min(built.bound.unwrap_or(i64::MAX));
        self.built = Some(built);
        // A pass that the budget cuts short finds little, so the last is sized to end in time.
        let passes_left = budget
            .work_left()
            .map_or(f64::MAX, |left| left as f64 / (budget.spent() - before) as f64);
        let growth = if passes_left > 20.0 { 2.0 } else { (0.7 * passes_left).sqrt().min(3.0) };
        let next = ((width as f64 * growth) as usize).min(self.widest_build);
        self.build_width = (next > width).then_some(next);
    }
}
