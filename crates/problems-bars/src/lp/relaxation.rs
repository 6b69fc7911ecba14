//! Gilmore and Gomory's LP cuts what is left from fractions of patterns, which are made as needed.
//!
//! Two things keep its prices from swinging. A piece may stand for the next shorter one, so prices
//! rise with length (dual inequalities). And patterns are sought at prices between the LP's and the
//! best so far (Wentges's smoothing).

use patterns::lp::{Cover, Pool};
use patterns::{Pattern, Remainder};
use search::Budget;

use super::objective::{Goal, Objective, Prices};
use super::pricing::{Pricer, Pricing};
use super::target::{TOLERANCE, Target};
use crate::job::Job;

/// A pattern pays if its reduced cost is below minus this.
const LEAST_GAIN: f64 = 1e-8;
/// The work for each pattern that is looked at, and for each that is made.
const CHECK_WORK: u64 = 8;
const PATTERN_WORK: u64 = 400;

// The constants below were tuned on eight of Gschwind and Irnich's instances.

/// The share of the best prices so far in those at which patterns are sought.
const SMOOTHING: f64 = 0.5;
/// The knapsack tells apart at least so many profits of a bar, and so many within the gap between
/// the LP and its bound. Each time that it finds nothing, it tells apart so many times more.
const LEAST_FINENESS: f64 = 2_000.0;
const FINENESS_IN_GAP: f64 = 12.0;
const REFINEMENT: f64 = 8.0;
/// A pattern that falls short of paying by less than this is kept for later prices.
const NEAR_MISS: f64 = 0.01;

/// The LP of one goal. Besides patterns it has columns that let a piece stand for a shorter one.
pub(crate) struct Relaxation<'a> {
    pub job: &'a Job,
    pub objective: &'a Objective,
    /// Whether patterns are sought exactly from the start, so that bounds are true.
    pub is_exact: bool,
    lp: Cover,
    patterns: Pool,
    /// Whether each item may stand for the one before it.
    stands_in: Vec<bool>,
    pricer: Pricer<'a>,
}

impl<'a> Relaxation<'a> {
    pub fn new(job: &'a Job, objective: &'a Objective) -> Self {
        // With several kinds of stock each gets a limit, since a mix of stock may set one later.
        let (mut rows, has_choice) = (objective.wanted.clone(), job.in_stock().count() > 1);
        for bins in &mut rows.bins {
            let is_limited = *bins > 0 && (has_choice || *bins != u64::MAX);
            *bins = if is_limited { 0 } else { u64::MAX };
        }
        let mut lp = Cover::new(&objective.costs, &objective.penalties, &rows);
        // A piece that is cheaper to leave out must not be left out in the name of a dearer one.
        let may_stand_in = |item: usize| {
            item > 0
                && job.materials[item - 1] == job.materials[item]
                && objective.penalties[item - 1] <= objective.penalties[item]
        };
        let stands_in: Vec<_> = (0..job.items.len()).map(may_stand_in).collect();
        for item in (0..job.items.len()).filter(|&item| stands_in[item]) {
            lp.add_exchange(0.0, vec![(item - 1, 1.0), (item, -1.0)]);
        }
        let (patterns, pricer) = (Pool::default(), Pricer::new(job));
        Self { job, objective, is_exact: false, lp, patterns, stands_in, pricer }
    }

    /// Adds a pattern, and says whether it is new and pays at the LP's prices.
    pub fn add(&mut self, pattern: Pattern) -> bool {
        self.patterns.enter(&mut self.lp, pattern).is_some_and(|reduced| reduced < -LEAST_GAIN)
    }

    /// The patterns in use, with their amounts.
    pub fn used(&self) -> Vec<(Pattern, f64)> {
        self.lp.used().into_iter().map(|(at, amount)| (self.patterns[at].clone(), amount)).collect()
    }

    /// The pattern with, for each piece that is no longer wanted, the longest that it may stand for.
    pub fn adapt(&self, pattern: &Pattern, left: &Remainder) -> Pattern {
        let (mut counts, mut spare) = (Vec::new(), 0);
        let mut given = pattern.counts.iter().rev().peekable();
        let mut next = given.peek().map(|entry| entry.0);
        while let Some(item) = next {
            spare += given.next_if(|entry| entry.0 == item).map_or(0, |entry| entry.1);
            let taken = spare.min(left.pieces[item]);
            counts.push((item, taken));
            spare = if self.stands_in[item] { spare - taken } else { 0 };
            next = if spare > 0 { Some(item - 1) } else { given.peek().map(|entry| entry.0) };
        }
        Pattern::new(pattern.stock, counts)
    }

    /// Solves the LP of `left`, with new patterns until it is near enough to its bound or that is over
    /// the ceiling. Raises the target's floor, and leaves in `best` the prices of the best bound.
    pub fn solve(
        &mut self,
        left: &Remainder,
        target: &mut Target,
        best: &mut Prices<f64>,
        budget: &mut Budget,
    ) {
        let mut bound = self.objective.bound(best, left);
        target.floor = target.floor.max(bound);
        if target.is_missed() {
            return;
        }
        self.pose(left, budget);
        let mut fineness = if self.is_exact { f64::INFINITY } else { LEAST_FINENESS };
        let mut smoothing = SMOOTHING;
        self.lp.solve(budget);
        while !target.is_met_by(self.lp.objective()) && !target.is_missed() {
            let blend =
                |(best, dual): (&f64, &f64)| smoothing * best + (1.0 - smoothing) * dual.max(0.0);
            let pieces: Vec<_> = best.pieces.iter().zip(self.lp.prices()).map(blend).collect();
            let cost = self.lp.objective();
            fineness = fineness.max(FINENESS_IN_GAP * cost / (cost - bound).max(TOLERANCE));
            let Some(pricing) = self.pricer.price(&pieces, &left.pieces, fineness, budget) else {
                return;
            };
            let pays = self.add_candidates(&pricing, budget);
            let mut prices = pricing.estimate();
            let new_bound = self.objective.bound(&mut prices, left);
            if new_bound > bound {
                (bound, *best, target.floor) = (new_bound, prices, target.floor.max(new_bound));
            }
            if budget.is_exhausted() {
                return;
            }
            if pays {
                self.lp.solve(budget);
                smoothing = SMOOTHING;
            } else if !pricing.is_exact() {
                fineness *= REFINEMENT;
            } else if smoothing > 0.0 {
                smoothing = 0.0;
            } else {
                target.floor = target.floor.max(cost);
                return;
            }
        }
    }

    /// These prices of the wanted pieces in integers, with exactly the most that a pattern of each stock is worth.
    pub fn certify(&mut self, prices: &[f64], budget: &mut Budget) -> Option<Prices<u64>> {
        let wanted = &self.objective.wanted.pieces;
        Some(self.pricer.price(prices, wanted, f64::INFINITY, budget)?.prices)
    }

    /// Sets the rows to `left`, and bars the patterns that hold more than is left.
    fn pose(&mut self, left: &Remainder, budget: &mut Budget) {
        for (pattern, _) in self.used() {
            if pattern.most_copies(left) == 0 {
                self.add(self.adapt(&pattern, left));
            }
        }
        self.lp.pose(left);
        for (at, pattern) in self.patterns.iter().enumerate() {
            let is_too_full = pattern.counts.iter().any(|&(item, count)| count > left.pieces[item]);
            self.lp.bar(at, is_too_full);
        }
        budget.charge(CHECK_WORK * (self.patterns.len() + left.bins.len()) as u64);
    }

    /// Adds the best candidates that pay or nearly do, and says whether any pays.
    fn add_candidates(&mut self, pricing: &Pricing, budget: &mut Budget) -> bool {
        let least_gain = if self.objective.goal == Goal::Value { f64::MIN } else { -NEAR_MISS };
        let chosen = pricing.best_candidates(|stock| self.lp.bin_price(stock), least_gain);
        budget.charge(PATTERN_WORK * chosen.len() as u64);
        let mut pays = false;
        for candidate in chosen {
            pays |= self.add(self.pricer.pattern(candidate));
        }
        pays
    }
}
