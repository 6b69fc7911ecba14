//! The LP that covers what is left with fractions of patterns.

use search::Budget;

use super::master::{Master, Row};
use crate::Remainder;

/// A row for each item, then one for each stock that is limited. Patterns are numbered from 0 in the
/// order added.
pub struct Cover {
    master: Master,
    /// For a bin of each stock.
    costs: Vec<f64>,
    /// The pieces that it began with. A pattern counts for no more of an item than that.
    wanted: Vec<u64>,
    stock_rows: Vec<Option<usize>>,
    /// The columns that come before the patterns.
    exchanges: usize,
}

impl Cover {
    /// The LP of what is `left`, with no pattern yet. It pays `costs` for a bin of each stock, and
    /// `penalties` for each piece that it leaves out.
    pub fn new(costs: &[f64], penalties: &[f64], left: &Remainder) -> Self {
        let cover = |(&left, &penalty): (&u64, &f64)| Row::Cover { amount: left as f64, penalty };
        let mut rows: Vec<_> = left.pieces.iter().zip(penalties).map(cover).collect();
        let limit = |&bins: &u64| {
            (bins != u64::MAX).then(|| {
                rows.push(Row::Limit(bins as f64));
                rows.len() - 1
            })
        };
        let stock_rows = left.bins.iter().map(limit).collect();
        let (master, wanted) = (Master::new(&rows), left.pieces.clone());
        Self { master, costs: costs.to_vec(), wanted, stock_rows, exchanges: 0 }
    }

    /// Lets the LP gain and lose these amounts of items at a `cost`, without a bin. Such columns
    /// steady the prices. They must all be added before the first pattern.
    pub fn add_exchange(&mut self, cost: f64, amounts: Vec<(usize, f64)>) {
        self.master.add(cost, amounts);
        self.exchanges += 1;
    }

    /// Adds the pattern of these (item, count) pairs.
    pub fn add(&mut self, stock: usize, counts: &[(usize, u64)]) {
        let useful =
            counts.iter().map(|&(item, count)| (item, count.min(self.wanted[item]) as f64));
        let bin = self.stock_rows[stock].map(|row| (row, 1.0));
        self.master.add(self.costs[stock], useful.filter(|it| it.1 > 0.0).chain(bin).collect());
    }

    /// Says whether a pattern is kept at 0, from the next solve on.
    pub fn bar(&mut self, pattern: usize, is_barred: bool) {
        self.master.bar(self.exchanges + pattern, is_barred);
    }

    /// Makes it the LP of what is `left` now. The next solve starts from the last solution.
    pub fn pose(&mut self, left: &Remainder) {
        pose(&mut self.master, &self.stock_rows, left);
    }

    /// Pivots to the optimum, or as far as the budget goes.
    pub fn solve(&mut self, budget: &mut Budget) {
        self.master.solve(budget);
    }

    /// The cost of the solution, penalties included.
    pub fn objective(&self) -> f64 {
        self.master.objective()
    }

    /// What the objective would be if this were `left`.
    pub fn objective_for(&self, left: &Remainder, budget: &mut Budget) -> f64 {
        let mut master = self.master.clone();
        pose(&mut master, &self.stock_rows, left);
        master.solve(budget);
        master.objective()
    }

    /// The patterns in use, with their amounts.
    pub fn used(&self) -> Vec<(usize, f64)> {
        let pattern = |(at, amount): (usize, f64)| Some((at.checked_sub(self.exchanges)?, amount));
        self.master.amounts().into_iter().filter_map(pattern).collect()
    }

    /// The price of a piece of each item.
    pub fn prices(&self) -> &[f64] {
        &self.master.duals()[..self.wanted.len()]
    }

    /// What a pattern of `stock` must be worth to pay: the cost of its bin, and more if bins are scarce.
    pub fn bin_price(&self, stock: usize) -> f64 {
        self.costs[stock] - self.stock_rows[stock].map_or(0.0, |row| self.master.duals()[row])
    }

    /// The price of a pattern's bin less that of its pieces. It pays if that is negative.
    pub fn reduced_cost(&self, pattern: usize) -> f64 {
        self.master.reduced_cost(self.exchanges + pattern)
    }
}

fn pose(master: &mut Master, stock_rows: &[Option<usize>], left: &Remainder) {
    left.pieces.iter().enumerate().for_each(|(row, &count)| master.set_amount(row, count as f64));
    // No plan needs more bins than pieces, and a huge amount would blunt the LP's tolerances.
    let ample = left.pieces.iter().sum::<u64>() + 1;
    for (row, &bins) in stock_rows.iter().zip(&left.bins) {
        row.inspect(|&row| master.set_amount(row, bins.min(ample) as f64));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_near(found: &[f64], expected: &[f64]) {
        let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-4);
        assert!(is_near && found.len() == expected.len(), "{found:?} is not {expected:?}");
    }

    #[test]
    fn scarce_stock_has_a_price_and_a_smaller_remainder_costs_less() {
        let left = |pieces| Remainder { pieces: vec![pieces], bins: vec![u64::MAX, 1] };
        let (mut lp, budget) =
            (Cover::new(&[1.0, 1.0], &[9.0], &left(9)), &mut Budget::unlimited());
        lp.add(0, &[(0, 2)]);
        lp.add(1, &[(0, 4)]);
        lp.solve(budget);
        assert_near(&[lp.objective(), lp.prices()[0]], &[3.5, 0.5]);
        assert_near(&[lp.bin_price(0), lp.bin_price(1)], &[1.0, 2.0]);
        assert_near(&[lp.objective_for(&left(6), budget), lp.objective()], &[2.0, 3.5]);
        lp.pose(&left(2));
        lp.solve(budget);
        assert!(matches!(lp.used()[..], [(1, amount)] if (amount - 0.5).abs() < 1e-4));
    }

    #[test]
    fn a_pattern_counts_for_no_more_than_is_wanted_and_exchanges_are_no_patterns() {
        let left = Remainder { pieces: vec![1, 2], bins: vec![u64::MAX] };
        let mut lp = Cover::new(&[1.0], &[9.0; 2], &left);
        lp.add_exchange(0.0, vec![(0, 1.0), (1, -1.0)]);
        lp.add(0, &[(1, 50)]);
        lp.solve(&mut Budget::unlimited());
        assert!(matches!(lp.used()[..], [(0, amount)] if (amount - 1.5).abs() < 1e-4));
    }
}
