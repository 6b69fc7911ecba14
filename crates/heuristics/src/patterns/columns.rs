//! Column generation with diving. The LP only guides the search: nothing is proved with it.

use geom::{Bin, Placement, Score};
use microlp::{ComparisonOp, OptimizationDirection, Problem};
use rand::RngExt;
use rustc_hash::FxHashSet;
use search::Budget;

use super::{Filler, Incumbent, Remainder, tally};

/// The most patterns kept for each item.
const PATTERNS_PER_ROW: usize = 40;
/// Pricing rounds after the first step of a dive.
const LATER_ROUNDS: usize = 6;
const TOLERANCE: f64 = 1e-6;

struct Pattern<const N: usize> {
    stock: usize,
    counts: Vec<(usize, u64)>,
    placements: Vec<Placement<N>>,
}

impl<const N: usize> Pattern<N> {
    /// The counts, less what `remainder` does not need.
    fn useful<'a>(&'a self, remainder: &'a Remainder) -> impl Iterator<Item = (usize, f64)> + 'a {
        self.counts.iter().map(|&(item, count)| (item, count.min(remainder.pieces[item]) as f64)).filter(|entry| entry.1 > 0.0)
    }
}

/// The patterns seen so far.
#[derive(Default)]
pub(super) struct Pool<const N: usize> {
    patterns: Vec<Pattern<N>>,
    seen: FxHashSet<(usize, Vec<(usize, u64)>)>,
}

/// The objective's coefficients, scaled so that the dearest bin costs 1.
struct Prices {
    bins: Vec<f64>,
    /// For leaving a piece out: more than any bin, and in proportion to its value.
    penalties: Vec<f64>,
    scale: f64,
}

struct Duals {
    items: Vec<f64>,
    stock: Vec<f64>,
    objective: f64,
}

impl<const N: usize> Pool<N> {
    pub fn extend(&mut self, bins: &[Bin<N>]) {
        bins.iter().for_each(|bin| _ = self.add(bin.stock, bin.placements.clone()));
    }

    fn add(&mut self, stock: usize, placements: Vec<Placement<N>>) -> bool {
        let counts = tally(&placements);
        let new = !counts.is_empty() && self.seen.insert((stock, counts.clone()));
        if new {
            self.patterns.push(Pattern { stock, counts, placements });
        }
        new
    }

    /// Prices patterns, fixes those that the LP uses most, and repeats on the rest.
    pub fn dive(&mut self, best: &mut Incumbent<N>, filler: &impl Filler<N>, work: u64, round: u64, budget: &mut Budget) {
        let scale = best.stock.iter().map(|kind| kind.cost).max().unwrap_or(1).max(1) as f64;
        let least = best.items.iter().map(|item| item.value).min().unwrap_or(1) as f64;
        let prices = Prices {
            bins: best.stock.iter().map(|kind| kind.cost as f64 / scale + 1e-4).collect(),
            penalties: best.items.iter().map(|item| (2.0 * item.value as f64 / least).min(1e6)).collect(),
            scale,
        };
        let mut random = budget.stream(1 << 32 | round);
        let mut remainder = Remainder::new(best.items, best.stock);
        let mut bins: Vec<Bin<N>> = Vec::new();
        while !remainder.is_done() && !budget.is_exhausted() {
            let (rounds, share) = if bins.is_empty() { (10 + 8 * best.items.len(), 0.5) } else { (LATER_ROUNDS, 0.2) };
            let price = |budget: &mut Budget| self.price(&remainder, &prices, filler, (work, rounds), &mut random, budget);
            let Some(duals) = budget.with_share(share, price) else { break };
            if bins.is_empty() {
                self.prune(&duals, &prices, PATTERNS_PER_ROW * best.items.len().max(5));
            }
            let Some(mut amounts) = self.solve_primal(&remainder, &prices, &duals, budget) else { break };
            let spent = Score::of(&bins, best.items, best.stock).cost as f64 / prices.scale;
            let complete = best.score.value == best.items.iter().map(|item| item.value * u128::from(item.quantity)).sum();
            if complete && spent + duals.objective * 0.99 > best.score.cost as f64 / prices.scale {
                return;
            }
            // Later rounds hold back a little of the rounding, for a larger problem to end with.
            let held = if round == 0 || !bins.is_empty() { 0.0 } else { random.random_range(0.0..1.5) };
            let before = bins.len();
            for &(at, amount) in &amounts {
                bins.extend(self.fix(at, (amount - held + TOLERANCE) as u64, &mut remainder, filler));
            }
            if bins.len() == before {
                amounts.iter_mut().for_each(|entry| entry.1 *= if round == 0 { 1.0 } else { random.random_range(0.3..1.0) });
                amounts.sort_by(|a, b| b.1.total_cmp(&a.1));
                let Some(bin) = amounts.iter().find_map(|&(at, _)| self.fix(at, 1, &mut remainder, filler)) else { break };
                bins.push(bin);
            }
        }
        bins.extend(filler.finish(&mut remainder));
        best.offer(bins, budget);
    }

    /// Uses a pattern up to `copies` times, less any pieces that are no longer needed.
    fn fix(&self, at: usize, copies: u64, remainder: &mut Remainder, filler: &impl Filler<N>) -> Option<Bin<N>> {
        let (pattern, mut left) = (&self.patterns[at], remainder.pieces.clone());
        let is_surplus = |piece: &Placement<N>| {
            let surplus = left[piece.item] == 0;
            left[piece.item] -= u64::from(!surplus);
            surplus
        };
        let surplus: Vec<_> = (copies > 0).then(|| pattern.placements.iter().map(is_surplus).collect())?;
        let placements = if surplus.contains(&true) { filler.without(&pattern.placements, surplus) } else { pattern.placements.clone() };
        remainder.take(pattern.stock, placements, copies)
    }

    /// Adds patterns that pay at the duals' prices until none is found, and returns the last duals.
    fn price(&mut self, remainder: &Remainder, prices: &Prices, filler: &impl Filler<N>, (work, rounds): (u64, usize), random: &mut search::Stream, budget: &mut Budget) -> Option<Duals> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let items: Vec<_> = remainder.pieces.iter().zip(&prices.penalties).map(|(&left, &penalty)| problem.add_var(left as f64, (0.0, penalty))).collect();
        let counted = |&left: &u64| if left == u64::MAX { (0.0, 0.0) } else { (-(left as f64), f64::INFINITY) };
        let stock: Vec<_> = remainder.bins.iter().map(counted).map(|(gain, most)| problem.add_var(gain, (0.0, most))).collect();
        let row = |pattern: &Pattern<N>| -> Vec<_> {
            pattern.useful(remainder).map(|(item, count)| (items[item], count)).chain([(stock[pattern.stock], -1.0)]).collect()
        };
        let mut size = 0;
        for pattern in self.patterns.iter().filter(|pattern| remainder.bins[pattern.stock] > 0) {
            problem.add_constraint(row(pattern), ComparisonOp::Le, prices.bins[pattern.stock]);
            size += 4 + pattern.counts.len() as u64;
        }
        budget.charge(20_000 + size * (150 + 15 * items.len() as u64));
        let mut solution = problem.solve().ok()?.into_solution().ok()?;
        let mut misses = 0;
        for round in 0.. {
            let values = |variables: &[microlp::Variable]| variables.iter().map(|&variable| solution.var_value(variable)).collect();
            let duals = Duals { items: values(&items), stock: values(&stock), objective: solution.objective() };
            if round == rounds || misses == 2 || budget.is_exhausted() {
                return Some(duals);
            }
            let highest = duals.items.iter().copied().fold(0.0, f64::max);
            let offers = remainder.offers(&duals.items.iter().map(|&dual| dual.max(highest * 1e-4)).collect::<Vec<_>>());
            let mut kinds: Vec<_> = (0..stock.len()).filter(|&kind| remainder.bins[kind] > 0).map(|kind| (kind, random.random::<u64>() | 1)).collect();
            kinds.sort_by_key(|kind| kind.1);
            kinds.truncate(4);
            if let [(only, variant)] = kinds[..] {
                kinds.extend((1..budget.lanes() as u64).map(|lane| (only, variant.wrapping_add(2 * lane))));
            }
            let fill = |(kind, variant), budget: &mut Budget| (kind, budget.with_work(work, |budget| filler.fill(kind, &offers, variant, budget)));
            misses += 1;
            for (kind, layout) in budget.map(kinds, fill) {
                let profit: f64 = layout.iter().map(|piece| duals.items[piece.item]).sum();
                if profit > prices.bins[kind] + duals.stock[kind] + TOLERANCE && self.add(kind, layout) {
                    let row = row(self.patterns.last()?);
                    solution = solution.add_constraint(row, ComparisonOp::Le, prices.bins[kind]).ok()?.into_solution().ok()?;
                    budget.charge(10_000 + size * 100);
                    misses = 0;
                }
            }
        }
        None
    }

    fn reduced_cost(pattern: &Pattern<N>, counts: impl Iterator<Item = (usize, f64)>, duals: &Duals, prices: &Prices) -> f64 {
        prices.bins[pattern.stock] + duals.stock[pattern.stock] - counts.map(|(item, count)| count * duals.items[item]).sum::<f64>()
    }

    /// Keeps the `most` patterns that are nearest to paying.
    fn prune(&mut self, duals: &Duals, prices: &Prices, most: usize) {
        if self.patterns.len() > most {
            let cost = |pattern: &Pattern<N>| Self::reduced_cost(pattern, pattern.counts.iter().map(|&(item, count)| (item, count as f64)), duals, prices);
            self.patterns.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
            for pattern in self.patterns.drain(most * 3 / 4..) {
                self.seen.remove(&(pattern.stock, pattern.counts));
            }
        }
    }

    /// How often the LP uses each pattern, most first. Only patterns that pay at `duals` can be used.
    fn solve_primal(&self, remainder: &Remainder, prices: &Prices, duals: &Duals, budget: &mut Budget) -> Option<Vec<(usize, f64)>> {
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        let mut rows: Vec<_> = prices.penalties.iter().map(|&penalty| vec![(problem.add_var(penalty, (0.0, f64::INFINITY)), 1.0)]).collect();
        let mut uses = vec![Vec::new(); remainder.bins.len()];
        let mut variables = Vec::new();
        for (at, pattern) in self.patterns.iter().enumerate() {
            if remainder.bins[pattern.stock] > 0 && Self::reduced_cost(pattern, pattern.useful(remainder), duals, prices) < 1e-3 {
                let variable = problem.add_var(prices.bins[pattern.stock], (0.0, f64::INFINITY));
                pattern.useful(remainder).for_each(|(item, count)| rows[item].push((variable, count)));
                uses[pattern.stock].push((variable, 1.0));
                variables.push((at, variable));
            }
        }
        budget.charge(20_000 + 100 * (rows.len() * variables.len()) as u64);
        for (row, &left) in rows.into_iter().zip(&remainder.pieces) {
            problem.add_constraint(row, ComparisonOp::Ge, left as f64);
        }
        for (row, &left) in uses.into_iter().zip(&remainder.bins).filter(|(row, left)| **left != u64::MAX && !row.is_empty()) {
            problem.add_constraint(row, ComparisonOp::Le, left as f64);
        }
        let solution = problem.solve().ok()?.into_solution().ok()?;
        let mut amounts: Vec<_> = variables.into_iter().map(|(at, variable)| (at, solution.var_value(variable))).filter(|entry| entry.1 > TOLERANCE).collect();
        amounts.sort_by(|a, b| b.1.total_cmp(&a.1));
        Some(amounts)
    }
}
