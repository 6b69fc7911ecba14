//! Gilmore and Gomory's LP cuts what is left from fractions of patterns, which are made as needed.
//!
//! Two things keep its prices from swinging. A piece may stand for the next shorter one, so prices
//! rise with length (dual inequalities). And patterns are sought at prices between the LP's and the
//! best so far (Wentges's smoothing).

use patterns::Remainder;
use patterns::master::{Master, Row};
use rustc_hash::FxHashSet;
use search::Budget;

use super::objective::{Goal, Objective, Prices};
use super::pricing::{Pricer, Pricing};
use super::target::{TOLERANCE, Target};
use crate::job::{Job, Pattern};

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

/// A row for each item, then one for each stock that may be limited. Its first columns let a piece
/// stand for a shorter one, and the others are patterns.
pub(crate) struct Relaxation<'a> {
    pub job: &'a Job,
    pub objective: &'a Objective,
    /// Whether patterns are sought exactly from the start, so that bounds are true.
    pub is_exact: bool,
    master: Master,
    stock_rows: Vec<Option<usize>>,
    /// Whether each item may stand for the one before it.
    stands_in: Vec<bool>,
    first_pattern: usize,
    patterns: Vec<Pattern>,
    seen: FxHashSet<Pattern>,
    pricer: Pricer<'a>,
}

impl<'a> Relaxation<'a> {
    pub fn new(job: &'a Job, objective: &'a Objective) -> Self {
        let cover =
            |(&pieces, &penalty): (&u64, &f64)| Row::Cover { amount: pieces as f64, penalty };
        let mut rows: Vec<_> =
            objective.wanted.pieces.iter().zip(&objective.penalties).map(cover).collect();
        let stock: Vec<_> = job.in_stock().collect();
        let mut stock_rows = vec![None; job.stock.len()];
        for &kind in
            stock.iter().filter(|&&kind| stock.len() > 1 || job.stock[kind].count.is_some())
        {
            stock_rows[kind] = Some(rows.len());
            rows.push(Row::Limit(0.0));
        }
        // A piece that is cheaper to leave out must not be left out in the name of a dearer one.
        let may_stand_in = |item: usize| {
            item > 0
                && job.materials[item - 1] == job.materials[item]
                && objective.penalties[item - 1] <= objective.penalties[item]
        };
        let stands_in: Vec<_> = (0..job.items.len()).map(may_stand_in).collect();
        let (mut master, mut first_pattern) = (Master::new(&rows), 0);
        for item in (0..job.items.len()).filter(|&item| stands_in[item]) {
            master.add(0.0, vec![(item - 1, 1.0), (item, -1.0)]);
            first_pattern += 1;
        }
        let (pricer, (patterns, seen)) = (Pricer::new(job), Default::default());
        Self {
            job,
            objective,
            is_exact: false,
            master,
            stock_rows,
            stands_in,
            first_pattern,
            patterns,
            seen,
            pricer,
        }
    }

    /// Adds a pattern, and says whether it is new and pays at the LP's prices.
    pub fn add(&mut self, pattern: Pattern) -> bool {
        if pattern.counts.is_empty() || !self.seen.insert(pattern.clone()) {
            return false;
        }
        let pieces = pattern.counts.iter().map(|&(item, count)| (item, count as f64));
        let bar = self.stock_rows[pattern.stock].map(|row| (row, 1.0));
        self.master.add(self.objective.costs[pattern.stock], pieces.chain(bar).collect());
        self.patterns.push(pattern);
        self.master.reduced_cost(self.first_pattern + self.patterns.len() - 1) < -LEAST_GAIN
    }

    /// The patterns in use, with their amounts.
    pub fn used(&self) -> Vec<(Pattern, f64)> {
        let pattern = |(column, amount): (usize, f64)| {
            Some((self.patterns[column.checked_sub(self.first_pattern)?].clone(), amount))
        };
        self.master.amounts().into_iter().filter_map(pattern).collect()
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
        self.master.solve(budget);
        while !target.is_met_by(self.master.objective()) && !target.is_missed() {
            let blend =
                |(best, dual): (&f64, &f64)| smoothing * best + (1.0 - smoothing) * dual.max(0.0);
            let pieces: Vec<_> = best.pieces.iter().zip(self.master.duals()).map(blend).collect();
            let cost = self.master.objective();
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
                self.master.solve(budget);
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
        left.pieces.iter().enumerate().for_each(|(row, &n)| self.master.set_amount(row, n as f64));
        let pieces: u64 = left.pieces.iter().sum();
        for (&row, &bars) in self.stock_rows.iter().zip(&left.bins) {
            if let Some(row) = row {
                self.master.set_amount(row, bars.min(pieces + 1) as f64);
            }
        }
        for (column, pattern) in (self.first_pattern..).zip(&self.patterns) {
            let is_too_full = pattern.counts.iter().any(|&(item, count)| count > left.pieces[item]);
            self.master.bar(column, is_too_full);
        }
        budget.charge(CHECK_WORK * (self.patterns.len() + left.bins.len()) as u64);
    }

    /// Adds the best candidates that pay or nearly do, and says whether any pays.
    fn add_candidates(&mut self, pricing: &Pricing, budget: &mut Budget) -> bool {
        let scarcity =
            |stock: usize| self.stock_rows[stock].map_or(0.0, |row| self.master.duals()[row]);
        let least_gain = if self.objective.goal == Goal::Value { f64::MIN } else { -NEAR_MISS };
        let chosen = pricing
            .best_candidates(|stock| self.objective.costs[stock] - scarcity(stock), least_gain);
        budget.charge(PATTERN_WORK * chosen.len() as u64);
        let mut pays = false;
        for candidate in chosen {
            pays |= self.add(self.pricer.pattern(candidate));
        }
        pays
    }
}
