//! The most value in counted stock that cannot hold everything.
//!
//! Steps fill a few bins again from their own pieces and those left out, at varied prices. Every
//! layout that they make joins a pool, from which the best combination is [chosen](super::combination)
//! now and then. The constants were tuned on Mohanty, Mathur and Ivancic's instances.

use geom::{Bin, Score};
use rand::RngExt;
use search::{Budget, Search, Stream};

use super::column_generation::adapted;
use super::combination;
use super::objective::Layouts;
use super::rounds::Rounds;
use crate::lp::Dive;
use crate::plan::{Filler, Incumbent, PartialPlan};

/// The share of the budget for whole new plans, before the steps.
const FIRST_SHARE: f64 = 0.2;
/// The steps between two combinations, and the work of those steps for that of a combination.
const STEPS: usize = 24;
const COMBINATION_DIVISOR: u64 = 4;
/// The work for one bin is the budget over this, halved up to so many times.
const FILLS: u64 = 150;
const HALVINGS: u32 = 5;
/// The most bins that a step fills again.
const MOST_OPENED: u32 = 3;
/// The chance that a step only adds to the pool, with all pieces on offer.
const EXPLORING: f64 = 0.35;
/// The chance that one item's profit is multiplied or divided by up to [`MOST_SKEW`].
const SKEW_CHANCE: f64 = 0.4;
const MOST_SKEW: f64 = 4.0;
/// The most by which any profit is raised at random.
const NOISE: f64 = 0.2;
/// The search ends when this share of its budget has passed since the last gain.
const PATIENCE: f64 = 0.7;
/// The work of copying one piece of a plan.
const WORK_PER_PIECE: u64 = 40;

/// Raises the value that `best` places, until it is final or stops rising. It suits a few dozen
/// counted bins and a few kinds of item.
pub fn select<const N: usize>(
    best: &mut Incumbent<N>,
    filler: &impl Filler<N>,
    budget: &mut Budget,
) {
    let mut rounds = Rounds::new(best, filler, None);
    budget.with_share(FIRST_SHARE, |budget| rounds.run(false, budget));
    let mut pool = rounds.pool;
    pool.extend(best.bins());
    let mut selection = Selection {
        random: budget.stream(4 << 32),
        last_gain: (best.score, budget.used_share()),
        work: budget.work_left().unwrap_or(u64::MAX) / FILLS,
        plan: best.bins.clone(),
        prices: combination::prices(&pool, best, budget),
        start: 0,
        best,
        filler,
        pool,
    };
    Search::by_turns([
        Search::new("refill", Selection::refill).required(),
        Search::new("combination", Selection::combine),
        Search::step(Selection::note_gain),
    ])
    .until(|it, budget| it.best.is_proved() || it.best.is_complete() || it.has_stalled(budget))
    .run(&mut selection, budget);
}

struct Selection<'a, 'b, F, const N: usize> {
    best: &'a mut Incumbent<'b, N>,
    filler: &'a F,
    pool: Layouts<N>,
    /// The plan that steps start from. It scores no less than the best.
    plan: Vec<Bin<N>>,
    /// What one more piece of each item in a bin adds to the plan, by the LP.
    prices: Vec<f64>,
    /// The most for one bin.
    work: u64,
    /// The work spent when this round began.
    start: u64,
    /// The best score, and the share of the budget that was used when it was found.
    last_gain: (Score, f64),
    random: Stream,
}

impl<F: Filler<N>, const N: usize> Selection<'_, '_, F, N> {
    fn refill(&mut self, budget: &mut Budget) {
        self.start = budget.spent();
        for _ in 0..STEPS.div_ceil(budget.lanes()) {
            let lanes = (0..budget.lanes()).map(|_| search::stream(self.random.random(), 0));
            let lanes = lanes.collect();
            for other in budget.map(lanes, |mut random, budget| self.step(&mut random, budget)) {
                self.pool.extend(&other);
                let score = |bins| Score::of(bins, self.best.items, self.best.stock);
                if score(&other) >= score(&self.plan) {
                    self.plan = other;
                }
            }
        }
        self.best.offer(self.plan.clone(), budget);
        self.prices = combination::prices(&self.pool, self.best, budget);
    }

    fn combine(&mut self, budget: &mut Budget) {
        let work = (budget.spent() - self.start) / COMBINATION_DIVISOR;
        let choose = |it: &mut Budget| combination::best(&self.pool, self.best, &self.prices, it);
        let mut chosen = Dive::new(self.best.whole());
        for at in budget.with_work(work, choose) {
            chosen.fix(adapted(&self.pool[at], chosen.left(), self.filler, budget), 1);
        }
        if self.best.offer(chosen.bins(), budget) {
            self.plan.clone_from(&self.best.bins);
        }
    }

    fn note_gain(&mut self, budget: &mut Budget) {
        if self.best.score > self.last_gain.0 {
            self.last_gain = (self.best.score, budget.used_share());
        }
    }

    fn has_stalled(&self, budget: &Budget) -> bool {
        self.best.score <= self.last_gain.0 && budget.used_share() >= self.last_gain.1 + PATIENCE
    }

    /// The plan with some bins filled again, or just one new bin.
    fn step(&self, random: &mut Stream, budget: &mut Budget) -> Vec<Bin<N>> {
        let explores = random.random_bool(EXPLORING);
        let count = if explores { 1 } else { random.random_range(1..=MOST_OPENED) };
        let pieces: u64 = self.plan.iter().map(|bin| bin.placements.len() as u64).sum();
        budget.charge(WORK_PER_PIECE * pieces);
        let kept = if explores { &[] } else { &self.plan[..] };
        let mut plan = PartialPlan::one_by_one(kept, &self.best.whole());
        for _ in 0..(count as usize).min(plan.bins.len()) {
            plan.open(random.random_range(0..plan.bins.len()));
        }
        let PartialPlan { mut bins, mut left } = plan;
        for to_come in (0..count).rev() {
            let Some(kind) = left.in_stock().max_by_key(|_| random.random::<u64>()) else { break };
            // While other bins may take a piece it is worth its price. To the last bin it is worth its value.
            let trust = if to_come > 0 || explores { random.random::<f64>().sqrt() } else { 0.0 };
            let profit = |(item, price): (&geom::Demand<N>, &f64)| {
                let profit = trust * price + (1.0 - trust) * item.value as f64;
                profit * (1.0 + trust * random.random_range(0.0..NOISE))
            };
            let mut profits: Vec<_> =
                self.best.items.iter().zip(&self.prices).map(profit).collect();
            if random.random_bool(SKEW_CHANCE) {
                let (skew, item) = (
                    random.random_range(1.0..MOST_SKEW),
                    random.random_range(0..profits.len() as u32),
                );
                profits[item as usize] *= if random.random() { skew } else { 1.0 / skew };
            }
            let (offers, variant) = (left.offers(&profits), random.random::<u64>() | 1);
            let work = self.work >> random.random_range(0..=HALVINGS);
            if !offers.is_empty() && !budget.is_exhausted() {
                let layout = budget
                    .with_work(work, |budget| self.filler.fill(kind, &offers, variant, budget));
                bins.extend(left.take(kind, layout, 1));
            }
        }
        bins
    }
}
