//! A cheaper mix of stock, from an LP over layouts.
//!
//! Where a bin holds few pieces, which of them share one matters more than how they lie, and the
//! covering LP sees all such choices at once. A dive fixes the layouts that the LP uses most, prices
//! new ones for the rest, and releases some when the rest would cost too much.

use geom::{Bin, Placement};
use patterns::lp::{Cover, Dive, Pool};
use patterns::{Pattern, Remainder};
use rand::RngExt;
use search::{Budget, Stream};

use super::pricing::{Pricer, wanted};
use crate::job::Job;

// Tuned on thirty of Pisinger and Sigurd's instances.

/// Dives are for at most so many kinds of piece and stock, and so many pieces in a bin on average.
const MOST_KINDS: usize = 220;
const MOST_PIECES_PER_BIN: u64 = 12;
/// The layouts for each kind of piece above which half are dropped, and above which a dive starts
/// over so that they can be.
const POOL: [usize; 2] = [20, 30];
/// Pricing ends after so many rounds in a row without progress: with nothing fixed, and later.
const PATIENCE: [usize; 2] = [6, 2];
/// Progress is this share of what the LP is over its ceiling, and at least so much of a bin.
const PROGRESS: [f64; 2] = [0.1, 0.001];
/// Pricing also ends once the LP has kept this share of the slack that it had with nothing fixed.
const KEPT_SLACK: f64 = 0.8;
/// The chance that a new layout is for any stock, and not for that of the layout that it starts from.
const SWITCH: f32 = 0.55;
/// After the first failure, each amount counts for between 1 and this much less.
const NOISE: f64 = 0.5;
/// The fewest bins that are released after a failure.
const LEAST_RELEASE: usize = 5;
/// The LP's penalty for a piece left out. Its costs are in dearest bins.
const PENALTY: f64 = 2.0;
const TOLERANCE: f64 = 1e-5;
/// The work of a step, beside the LP's and the pricing's.
const STEP_WORK: u64 = 2_000;

/// Whether `bins`, a plan of the job with one copy of each, might gain from a dive.
pub(crate) fn suits(job: &Job, bins: &[Bin<2>]) -> bool {
    let pieces: u64 = bins.iter().map(|bin| bin.placements.len() as u64).sum();
    job.items.len() + job.stock.len() <= MOST_KINDS
        && pieces == job.piece_count()
        && pieces <= MOST_PIECES_PER_BIN * bins.len() as u64
        && job.groups.iter().all(|&group| group == job.groups[0])
        && !job.is_pinned()
        && job.useful_stock().iter().filter(|&&count| count > 0).count() > 1
}

/// A plan in the making, for a job that [`suits`] it.
pub(crate) struct Diver<'a> {
    job: &'a Job,
    pricer: Pricer<'a>,
    lp: Cover,
    pool: Pool<Vec<Placement<2>>>,
    dive: Dive<Vec<Placement<2>>>,
    /// The cost of the LP when last nothing was fixed.
    root: f64,
    random: Stream,
}

impl<'a> Diver<'a> {
    pub fn new(job: &'a Job, random: Stream) -> Self {
        let mut whole = Remainder::new(&job.items, &job.stock);
        whole.bins = job.useful_stock();
        let (pricer, lp, dive) = (Pricer::new(job), empty_lp(job, &whole), Dive::new(whole));
        Self { job, pricer, lp, pool: Pool::default(), dive, root: 0.0, random }
    }

    /// A plan that costs no more than `cost`, if the budget is enough to find one. Gives up early
    /// when even the LP costs more. `known` is the best plan so far. Each bin of either has one copy.
    pub fn reach(
        &mut self,
        known: &[Bin<2>],
        cost: u128,
        budget: &mut Budget,
    ) -> Option<Vec<Bin<2>>> {
        known.iter().for_each(|bin| self.add(bin.stock, bin.placements.clone()));
        let (job, unit) = (self.job, dearest(self.job));
        while budget.charge(STEP_WORK) {
            let fixed = self.dive.fixed();
            let each =
                fixed.iter().flat_map(|(it, copies)| std::iter::repeat_n(it, *copies as usize));
            let is_root = fixed.is_empty();
            if let Some(rest) =
                cost.checked_sub(each.clone().map(|it| job.stock[it.stock].cost).sum())
            {
                if self.dive.left().is_done() {
                    return Some(each.map(|pattern| pattern.clone().into_bin(1)).collect());
                }
                let ceiling = rest as f64 / unit;
                self.price(ceiling, cost as f64 / unit - self.root, budget);
                if budget.is_exhausted() {
                    break;
                }
                if is_root {
                    self.root = self.lp.objective();
                    if self.pool.len() > POOL[0] * job.items.len() {
                        self.pool
                            .prune(POOL[0] * job.items.len() / 2, |at| self.lp.reduced_cost(at));
                        self.lp = self.pool.load(empty_lp(job, self.dive.left()));
                        continue;
                    }
                }
                if self.lp.objective() <= ceiling + TOLERANCE && self.fix() {
                    continue;
                }
            }
            if is_root {
                break;
            }
            let is_full = self.pool.len() > POOL[1] * job.items.len();
            self.dive.back_off(if is_full { usize::MAX } else { LEAST_RELEASE }, &mut self.random);
        }
        None
    }

    fn add(&mut self, stock: usize, layout: Vec<Placement<2>>) {
        self.pool.enter(&mut self.lp, Pattern::of(stock, layout));
    }

    /// Solves the LP of what is left, and adds layouts until it is well below `ceiling` or stalls.
    fn price(&mut self, ceiling: f64, root_slack: f64, budget: &mut Budget) {
        self.lp.pose(self.dive.left());
        self.lp.solve(budget);
        let (patience, enough) = if self.dive.fixed().is_empty() {
            (PATIENCE[0], 0.0)
        } else {
            (PATIENCE[1], ceiling - KEPT_SLACK * root_slack.max(0.0))
        };
        let (mut stalls, mut last) = (0, self.lp.objective());
        while last > enough && stalls < patience && !budget.is_exhausted() {
            self.add_neighbours(budget);
            self.lp.solve(budget);
            let now = self.lp.objective();
            let progress = (PROGRESS[0] * (now - ceiling)).max(PROGRESS[1]);
            (stalls, last) = (if last - now > progress { 0 } else { stalls + 1 }, now);
        }
    }

    /// Seeks a layout that pays near each one that the LP uses.
    fn add_neighbours(&mut self, budget: &mut Budget) {
        self.pricer.offer(&self.dive.left().pieces, self.lp.prices());
        for (at, _) in self.lp.used() {
            let stock = if self.random.random::<f32>() < SWITCH {
                self.random.random_range(0..self.job.stock.len())
            } else {
                self.pool[at].stock
            };
            if self.dive.left().bins[stock] > 0 {
                let (old, cost) = (&self.pool[at].layout, self.lp.bin_price(stock) + TOLERANCE);
                if let Some(new) = self.pricer.neighbour(old, stock, cost as f32, &mut self.random)
                {
                    self.add(stock, new);
                }
            }
        }
        budget.charge(std::mem::take(&mut self.pricer.work));
    }

    /// Fixes the layouts that the LP uses whole, or else about the most used. Says whether there was any.
    fn fix(&mut self) -> bool {
        let (used, noise) = (self.lp.used(), if self.dive.has_failed() { NOISE } else { 0.0 });
        let adapt = |&at: &usize, left: &Remainder| {
            Pattern::of(
                self.pool[at].stock,
                wanted(&self.pool[at].layout, &mut left.pieces.clone()),
            )
        };
        self.dive.fix_whole(&used, adapt)
            || self.dive.fix_one(&used, (noise, &mut self.random), adapt)
    }
}

/// The cost of the dearest bin, which is the LP's unit.
fn dearest(job: &Job) -> f64 {
    job.stock.iter().map(|kind| kind.cost).fold(1, Ord::max) as f64
}

fn empty_lp(job: &Job, whole: &Remainder) -> Cover {
    let unit = dearest(job);
    let costs: Vec<_> = job.stock.iter().map(|kind| kind.cost as f64 / unit).collect();
    Cover::new(&costs, &vec![PENALTY; job.items.len()], whole)
}
