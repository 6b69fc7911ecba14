//! The patterns of a pool, one for each bin in stock, that together place the most value.
//!
//! Give each piece a price of at most its value. A combination is then worth no more than the prices
//! of its patterns plus, for all pieces wanted, the rest of their values. With the LP's duals as
//! prices that bound is tight, and a depth-first search has few patterns to choose from.

use search::Budget;

use super::objective::{Layouts, Objective};
use crate::plan::Incumbent;

/// The most patterns of one stock that are combined.
const MOST_PATTERNS: usize = 200;
/// The most bins of one stock that are used.
const MOST_BINS: u64 = 100;
/// The work of one node for each kind of item, and of looking at one pattern of the pool.
const WORK_PER_ITEM: u64 = 8;
const WORK_PER_PATTERN: u64 = 200;

/// For each item, what one more piece in a bin adds to the value of the LP over `pool`.
pub(super) fn prices<const N: usize>(
    pool: &Layouts<N>,
    best: &Incumbent<N>,
    budget: &mut Budget,
) -> Vec<f64> {
    let objective = Objective::new(best);
    let mut lp = objective.lp(&best.whole(), pool);
    budget.charge(WORK_PER_PATTERN * pool.len() as u64);
    lp.solve(budget);
    let shares =
        lp.prices().iter().zip(&objective.penalties).map(|(price, penalty)| price / penalty);
    shares.zip(best.items).map(|(share, item)| share.clamp(0.0, 1.0) * item.value as f64).collect()
}

/// The numbers of patterns that place more than `best`, the most found within the budget; else none.
pub(super) fn best<const N: usize>(
    pool: &Layouts<N>,
    best: &Incumbent<N>,
    prices: &[f64],
    budget: &mut Budget,
) -> Vec<usize> {
    let shortlists: Vec<_> =
        (0..best.stock.len()).map(|stock| shortlist(pool, stock, prices)).collect();
    budget.charge(WORK_PER_PATTERN * pool.len() as u64);
    let mut bins: Vec<&[Choice]> = Vec::new();
    for (kind, list) in best.stock.iter().zip(&shortlists).filter(|(_, list)| !list.is_empty()) {
        bins.extend((0..kind.count.unwrap_or(MOST_BINS).min(MOST_BINS)).map(|_| &list[..]));
    }
    let values: Vec<_> = best.items.iter().map(|item| item.value as f64).collect();
    let wanted: Vec<_> = best.items.iter().map(|item| item.quantity).collect();
    let rest = (0..values.len()).map(|item| (values[item] - prices[item]) * wanted[item] as f64);
    let bound = rest.sum::<f64>() + bins.iter().map(|list| list[0].price).sum::<f64>();
    let mut search = DepthFirst {
        bins,
        prices,
        values,
        wanted,
        chosen: Vec::new(),
        found: Vec::new(),
        to_beat: best.score.value as f64,
        budget,
    };
    search.descend(0, 0.0, bound);
    search.found
}

/// A pattern of the pool, with its count of every item.
struct Choice {
    pattern: usize,
    counts: Vec<u64>,
    price: f64,
}

/// The patterns of `stock` that no other contains, the dearest first.
fn shortlist<const N: usize>(pool: &Layouts<N>, stock: usize, prices: &[f64]) -> Vec<Choice> {
    let own = pool.iter().enumerate().filter(|(_, pattern)| pattern.stock == stock);
    let mut all: Vec<_> = own
        .map(|(number, pattern)| {
            let mut counts = vec![0; prices.len()];
            pattern.counts.iter().for_each(|&(item, count)| counts[item] = count);
            let price = counts.iter().zip(prices).map(|(&count, price)| count as f64 * price).sum();
            Choice { pattern: number, counts, price }
        })
        .collect();
    all.sort_by(|a, b| b.price.total_cmp(&a.price).then_with(|| b.counts.cmp(&a.counts)));
    let mut kept: Vec<Choice> = Vec::new();
    for choice in all {
        let contains =
            |other: &Choice| other.counts.iter().zip(&choice.counts).all(|(a, b)| a >= b);
        if kept.len() < MOST_PATTERNS && !kept.iter().any(contains) {
            kept.push(choice);
        }
    }
    kept
}

struct DepthFirst<'a> {
    /// The choices for each bin.
    bins: Vec<&'a [Choice]>,
    prices: &'a [f64],
    values: Vec<f64>,
    /// The pieces that the chosen patterns leave out.
    wanted: Vec<u64>,
    chosen: Vec<usize>,
    found: Vec<usize>,
    to_beat: f64,
    budget: &'a mut Budget,
}

impl DepthFirst<'_> {
    /// Chooses for the next bin, from place `first` of its list on. The choices so far place `value`
    /// and can reach at most `bound`.
    fn descend(&mut self, first: usize, value: f64, bound: f64) {
        let depth = self.chosen.len();
        let Some(&list) = self.bins.get(depth) else {
            if value > self.to_beat {
                (self.to_beat, self.found) = (value, self.chosen.clone());
            }
            return;
        };
        // Like bins choose in the order of their list, so those after this one lose as much at least.
        let like =
            self.bins[depth..].iter().take_while(|other| std::ptr::eq(**other, list)).count();
        let before = self.wanted.clone();
        for (place, choice) in list.iter().enumerate().skip(first) {
            let loss = list[0].price - choice.price;
            if bound - loss * like as f64 <= self.to_beat
                || !self.budget.charge(WORK_PER_ITEM * (before.len() as u64 + 2))
            {
                break;
            }
            let (mut value, mut bound) = (value, bound - loss);
            for (item, &count) in choice.counts.iter().enumerate() {
                let used = count.min(before[item]);
                self.wanted[item] = before[item] - used;
                value += used as f64 * self.values[item];
                bound -= (count - used) as f64 * self.prices[item];
            }
            self.chosen.push(choice.pattern);
            self.descend(if like > 1 { place } else { 0 }, value, bound);
            self.chosen.pop();
        }
        self.wanted = before;
    }
}
