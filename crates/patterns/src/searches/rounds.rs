//! Value correction and column generation in turn, each with a larger budget for a bin than before.

use geom::Score;
use num_integer::gcd;
use search::{Budget, Search};

use super::column_generation::ColumnGeneration;
use super::objective::{Layouts, MOST_ROWS};
use super::prover::Prover;
use super::value_correction::Passes;
use crate::plan::{Filler, Incumbent};

/// The work for one bin in the first round: so much for each kind of item, within a range.
const FIRST_WORK_PER_KIND: u64 = 6_000;
const FIRST_WORK: std::ops::RangeInclusive<u64> = 150_000..=600_000;
/// The work for one bin stops growing here.
const MOST_WORK: f64 = 1e12;
/// The work for a bin grows while the budget has room for this many more rounds.
const ROUNDS_AHEAD: f64 = 3.0;
/// Without an LP to carry patterns over, a round takes all that is left once there is no room for
/// this many like the one before.
const LAST_ROUNDS: f64 = 8.0;
/// The most by which the work grows from one round to the next, with an LP and without.
const GROWTH_WITH_LP: f64 = 2.0;
const GROWTH_WITHOUT_LP: f64 = 6.0;
/// A round takes this many times the work of the try at a better bound that follows it.
const PROOF_DIVISOR: u64 = 3;
/// [`improve_until_settled`] ends after this many rounds in which neither the plan nor the LP has
/// gained, and no sooner than this share of its budget.
const STALE_ROUNDS: u32 = 3;
const LEAST_SHARE: f64 = 0.3;
/// The share of the LP's cost that patterns not yet found might still save.
const LP_DOUBT: f64 = 0.01;
/// A smaller share of the LP's cost is no gain.
const LP_TOLERANCE: f64 = 1e-6;

/// Improves `best` until it is final.
pub fn improve<const N: usize>(
    best: &mut Incumbent<N>,
    filler: &impl Filler<N>,
    prover: Option<&mut Prover<N>>,
    budget: &mut Budget,
) {
    Rounds::new(best, filler, prover).run(false, budget);
}

/// As [`improve`], but it also ends once the LP has stopped falling and leaves no room for a cheaper
/// plan. That proves nothing, since the filler may miss patterns. Says whether it ended so.
pub fn improve_until_settled<const N: usize>(
    best: &mut Incumbent<N>,
    filler: &impl Filler<N>,
    budget: &mut Budget,
) -> bool {
    let mut rounds = Rounds::new(best, filler, None);
    rounds.run(true, budget);
    rounds.is_settled
}

/// What one round hands to the next.
struct Rounds<'a, 'b, 'c, F, const N: usize> {
    best: &'a mut Incumbent<'b, N>,
    filler: &'a F,
    prover: Option<&'a mut Prover<'c, N>>,
    pool: Layouts<N>,
    passes: Passes,
    by_columns: bool,
    /// For one bin.
    work: u64,
    count: u64,
    /// The budget's used share and its work, and the score, when this round began.
    start: (f64, u64, Score),
    /// The cost of this round's LP, if it had one, and the lowest of any.
    lp: Option<f64>,
    lowest: f64,
    /// The rounds since the plan or the LP last gained.
    stale: u32,
    is_settled: bool,
}

impl<'a, 'b, 'c, F: Filler<N>, const N: usize> Rounds<'a, 'b, 'c, F, N> {
    fn new(
        best: &'a mut Incumbent<'b, N>,
        filler: &'a F,
        prover: Option<&'a mut Prover<'c, N>>,
    ) -> Self {
        let kinds = best.items.iter().filter(|item| item.quantity > 0).count() as u64;
        let pieces: u64 = best.items.iter().map(|item| item.quantity).sum();
        let mut pool = Layouts::default();
        pool.extend(best.bins());
        Self {
            // Patterns pay where they can be used again: items come in quantity, or bins hold few.
            by_columns: best.rows() <= MOST_ROWS
                && best.bin_count() >= 3
                && (pieces >= 3 * kinds || pieces <= 8 * best.bin_count()),
            work: (FIRST_WORK_PER_KIND * kinds).clamp(*FIRST_WORK.start(), *FIRST_WORK.end()),
            passes: Passes::new(best, filler),
            best,
            filler,
            prover,
            pool,
            count: 0,
            start: Default::default(),
            lp: None,
            lowest: f64::MAX,
            stale: 0,
            is_settled: false,
        }
    }

    fn run(&mut self, ends_when_settled: bool, budget: &mut Budget) {
        let proof_work = |it: &Self, budget: &Budget| (budget.spent() - it.start.1) / PROOF_DIVISOR;
        Search::by_turns([
            Search::step(Self::begin_round),
            Search::new("value-correction", Self::correct_values),
            Search::new("column-generation", Self::dive).when(|it| it.by_columns),
            Search::new("lp-bound", Self::prove)
                .when_with(|it, budget| it.prover.is_some() && proof_work(it, budget) > 0)
                .work(proof_work),
            Search::step(Self::end_round),
        ])
        .until(|it, budget| it.best.is_final(budget) || (ends_when_settled && it.is_settled))
        .run(self, budget);
    }

    fn begin_round(&mut self, budget: &mut Budget) {
        self.start = (budget.used_share(), budget.spent(), self.best.score);
    }

    fn correct_values(&mut self, budget: &mut Budget) {
        let bins = self.passes.run(self.best, self.filler, self.work, budget);
        if self.by_columns {
            self.pool.extend(&bins);
        }
        self.best.offer(bins, budget);
    }

    fn dive(&mut self, budget: &mut Budget) {
        let Self { filler, work, count: round, .. } = *self;
        let pool = &mut self.pool;
        self.lp = ColumnGeneration { pool, filler, work, round }.dive(self.best, budget);
    }

    fn prove(&mut self, budget: &mut Budget) {
        if let Some(prover) = &mut self.prover {
            prover.tighten_from(&mut self.pool, self.best, budget);
        }
    }

    /// Raises the work for a bin as far as the budget has room, and sees whether the LP has settled.
    fn end_round(&mut self, budget: &mut Budget) {
        let (took, left) = (budget.used_share() - self.start.0, 1.0 - budget.used_share());
        let is_last = took * LAST_ROUNDS > left && !self.by_columns;
        let growth = left / if is_last { took } else { took * ROUNDS_AHEAD };
        let most_growth = if self.by_columns { GROWTH_WITH_LP } else { GROWTH_WITHOUT_LP };
        self.work = (self.work as f64 * growth.clamp(1.0, most_growth)).min(MOST_WORK) as u64;
        self.count += 1;
        tracing::debug!(round = self.count, work = self.work, lp = self.lp, "patterns");

        let (Some(lp), best) = (self.lp.take(), &self.best) else { return };
        let has_gained = best.score > self.start.2 || lp < self.lowest * (1.0 - LP_TOLERANCE);
        self.lowest = self.lowest.min(lp);
        self.stale = if has_gained { 0 } else { self.stale + 1 };
        let least_saving = best.stock.iter().map(|kind| kind.cost).fold(0, gcd);
        self.is_settled = self.stale >= STALE_ROUNDS
            && budget.used_share() >= LEAST_SHARE
            && best.is_complete()
            && self.lowest * (1.0 - LP_DOUBT) > best.score.cost.saturating_sub(least_saving) as f64;
    }
}
