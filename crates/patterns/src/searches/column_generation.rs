//! Column generation with diving.

use geom::Placement;
use rand::RngExt;
use search::{Budget, Stream};

use super::objective::{Layouts, Objective, pays};
use crate::lp::{Cover, Dive};
use crate::plan::{Filler, Incumbent, Pattern, Remainder};

/// The most patterns kept for each item.
const PATTERNS_PER_ROW: usize = 40;
/// The share of those that a pruning keeps, in quarters, and the fewest items that they are counted for.
const KEPT_QUARTERS: usize = 3;
const FEWEST_ROWS: usize = 5;
/// The reduced cost taken for a pattern that was found after a dive's first LP.
const MIDDLING_COST: f64 = 0.02;
/// The pricing before the first step of a dive, and before each later one.
const FIRST_PRICING: Pricing = Pricing { rounds: 10, rounds_per_item: 8, share: 0.5 };
const LATER_PRICING: Pricing = Pricing { rounds: 6, rounds_per_item: 0, share: 0.2 };
/// The most kinds of stock priced in one round.
const KINDS_PER_ROUND: usize = 4;
/// The least profit of a piece, for that of the dearest: pieces of no price still fill spare room.
const LEAST_PROFIT: f64 = 1e-4;
/// The most by which chance raises a profit, for each round in a row that has found nothing.
const NOISE_PER_MISS: f64 = 0.02;
/// Dives after the first round down by up to so many more copies, for a larger problem to end with.
const MOST_HELD_BACK: f64 = 1.5;
/// In those dives, chance takes up to this share off a fractional amount before one is chosen.
const ROUNDING_NOISE: f64 = 0.7;
/// Pricing ends after this many rounds in a row with no pattern that pays.
const MISSES: u8 = 3;
/// Stock whose best pattern is worth less than this share of its cost is not priced for some rounds.
const FAR_SHORT: f64 = 0.88;
const RESTING_ROUNDS: usize = 8;
/// A dive goes on while the LP, less this share for patterns not yet found, beats the best plan.
const LP_DOUBT: f64 = 0.995;
/// The work of setting up an LP, and of each pattern in it.
const WORK_PER_LP: u64 = 2_000;
const WORK_PER_PATTERN: u64 = 100;

/// The most rounds of pricing, and its share of the budget that is left.
struct Pricing {
    rounds: usize,
    rounds_per_item: usize,
    share: f64,
}

/// One dive, with all that its steps share.
pub(super) struct ColumnGeneration<'a, F, const N: usize> {
    pub pool: &'a mut Layouts<N>,
    pub filler: &'a F,
    /// For one bin.
    pub work: u64,
    /// The number of dives before this one.
    pub round: u64,
}

impl<F: Filler<N>, const N: usize> ColumnGeneration<'_, F, N> {
    /// Prices patterns, fixes those that the LP uses most, and repeats on the rest. Returns the
    /// cost of the first LP.
    pub fn dive(mut self, best: &mut Incumbent<N>, budget: &mut Budget) -> Option<f64> {
        let (objective, mut dive) = (Objective::new(best), Dive::new(best.whole()));
        let mut random = budget.stream(1 << 32 | self.round);
        let (mut first_cost, mut reduced_costs) = (None, Vec::new());
        while !dive.left().is_done() && !budget.is_exhausted() {
            let is_first = dive.fixed().is_empty();
            let pricing = if is_first { FIRST_PRICING } else { LATER_PRICING };
            let rounds = pricing.rounds + pricing.rounds_per_item * best.items.len();
            let mut lp = objective.lp(dive.left(), self.pool);
            budget.charge(WORK_PER_LP + WORK_PER_PATTERN * self.pool.len() as u64);
            budget.with_share(pricing.share, |budget| {
                self.price(&mut lp, (&objective, dive.left()), rounds, &mut random, budget)
            });
            lp.solve(budget);
            if is_first {
                first_cost = Some(objective.cost(&lp));
                reduced_costs = (0..self.pool.len()).map(|at| lp.reduced_cost(at)).collect();
            }
            let least = dive.cost(&objective.costs) + lp.objective() * LP_DOUBT;
            if best.is_complete() && least > best.score.cost as f64 / objective.unit {
                break;
            }
            let mut used = lp.used();
            used.sort_by(|a, b| b.1.total_cmp(&a.1));
            let holds_back = is_first && self.round > 0;
            let held = if holds_back { random.random_range(0.0..MOST_HELD_BACK) } else { 0.0 };
            let fewer: Vec<_> = used.iter().map(|&(at, amount)| (at, amount - held)).collect();
            let noise = if self.round > 0 { ROUNDING_NOISE } else { 0.0 };
            let mut adapt =
                |&at: &usize, left: &Remainder| adapted(&self.pool[at], left, self.filler, budget);
            if !dive.fix_whole(&fewer, &mut adapt)
                && !dive.fix_one(&used, (noise, &mut random), adapt)
            {
                break;
            }
        }
        let mut bins = dive.bins();
        bins.extend(self.filler.finish(&mut dive.left().clone()));
        best.offer(bins, budget);
        let most = PATTERNS_PER_ROW * best.items.len().max(FEWEST_ROWS);
        if self.pool.len() > most {
            let reduced_cost = |at: usize| reduced_costs.get(at).copied().unwrap_or(MIDDLING_COST);
            self.pool.prune(most * KEPT_QUARTERS / 4, reduced_cost);
        }
        first_cost
    }

    /// Adds patterns that pay at the LP's prices, for so many rounds or until none is found.
    fn price(
        &mut self,
        lp: &mut Cover,
        (objective, left): (&Objective, &Remainder),
        rounds: usize,
        random: &mut Stream,
        budget: &mut Budget,
    ) {
        let (filler, work) = (self.filler, self.work);
        let (mut misses, mut resting) = (0, vec![0; left.bins.len()]);
        for round in 0..rounds {
            lp.solve(budget);
            if misses == MISSES || budget.is_exhausted() {
                return;
            }
            let prices = lp.prices().to_vec();
            let least = prices.iter().copied().fold(0.0, f64::max) * LEAST_PROFIT;
            let noise = NOISE_PER_MISS * f64::from(misses);
            let profit = |&price: &f64| price.max(least) * (1.0 + noise * random.random::<f64>());
            let offers = left.offers(&prices.iter().map(profit).collect::<Vec<_>>());
            let kinds = left.in_stock().filter(|&kind| resting[kind] <= round);
            let mut kinds: Vec<_> = kinds.map(|kind| (kind, random.random::<u64>() | 1)).collect();
            kinds.sort_by_key(|kind| kind.1);
            kinds.truncate(KINDS_PER_ROUND);
            let fill = |(kind, variant), budget: &mut Budget| {
                (kind, budget.with_work(work, |budget| filler.fill(kind, &offers, variant, budget)))
            };
            let several = kinds.len() > 1;
            misses += 1;
            for (kind, layout) in budget.map(kinds, fill) {
                let worth: f64 = layout.iter().map(|piece| prices[piece.item]).sum();
                if several && worth < FAR_SHORT * objective.costs[kind] {
                    resting[kind] = round + RESTING_ROUNDS;
                }
                if pays(self.pool.enter(lp, Pattern::of(kind, layout))) {
                    misses = 0;
                }
            }
        }
    }
}

/// The pattern without the pieces that are no longer wanted, and any that depend on them.
fn adapted<const N: usize>(
    pattern: &Pattern<Vec<Placement<N>>>,
    left: &Remainder,
    filler: &impl Filler<N>,
    budget: &mut Budget,
) -> Pattern<Vec<Placement<N>>> {
    let mut left = left.pieces.clone();
    let is_surplus = |piece: &Placement<N>| {
        let surplus = left[piece.item] == 0;
        left[piece.item] -= u64::from(!surplus);
        surplus
    };
    let surplus: Vec<_> = pattern.layout.iter().map(is_surplus).collect();
    if !surplus.contains(&true) {
        return pattern.clone();
    }
    let kept = filler.without(&pattern.layout, surplus);
    Pattern::of(pattern.stock, filler.mend(pattern.stock, kept, budget))
}
