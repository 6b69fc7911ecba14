//! The covering LP of column generation, by the revised simplex method on sparse factors.
//!
//! Column generation needs dual prices and a warm start after a column is added, and diving needs
//! one after the rows' amounts change, for thousands of small LPs. `microlp` offers neither.

mod basis;
mod factors;
mod simplex;

use search::Budget;

use basis::{Basis, Columns};
use factors::Entry;
use simplex::{Simplex, Tolerance};

/// The tolerance of a number of size 1, and what it gains for each unit of the largest number.
const TOLERANCE: f64 = 1e-9;
const RELATIVE_TOLERANCE: f64 = 1e-12;
/// Each row is eased by once to twice this, so that ties do not stall the method.
const PERTURBATION: f64 = 5e-8;
/// The fractional parts of its multiples are spread evenly.
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;
/// The most runs of pivots in one solve, each of up to a pivot for each row: a guard against cycling.
const MOST_RUNS: usize = 50;
/// The dual pivots for each row after which it is quicker to start afresh.
const DUAL_PIVOTS_PER_ROW: usize = 10;
/// The work of checking whether a column pays.
const CHECK_WORK: u64 = 6;

/// A row of the LP.
#[derive(Clone, Copy, Debug)]
pub enum Row {
    /// The columns must give at least an amount.
    Cover {
        /// The amount.
        amount: f64,
        /// The cost of each unit short.
        penalty: f64,
    },
    /// The columns may take at most this much, which is not negative.
    Limit(f64),
}

/// Minimises the cost of non-negative amounts of the columns.
#[derive(Clone)]
pub struct Master {
    /// A slack or shortage column for each row, a surplus column for each cover, then those added.
    columns: Columns,
    own: usize,
    /// The surplus column of each row that is a cover.
    surplus: Vec<Option<usize>>,
    basis: Basis,
    /// Whether amounts or bars have changed since the solution was last feasible.
    is_changed: bool,
    /// Room for the pivots' copy of the matrix.
    by_row: Vec<Vec<Entry>>,
}

impl Master {
    /// The LP of these rows, with no column yet.
    pub fn new(rows: &[Row]) -> Self {
        let split = |row: &Row| match *row {
            Row::Cover { amount, penalty } => (amount, Some(penalty)),
            Row::Limit(amount) => (amount, None),
        };
        let (amounts, penalties): (Vec<_>, Vec<_>) = rows.iter().map(split).unzip();
        let mut columns = Columns::default();
        for (row, penalty) in penalties.iter().enumerate() {
            columns.add(penalty.unwrap_or(0.0), [(row, 1.0)]);
        }
        let mut add_surplus = |row: usize| {
            columns.add(0.0, [(row, -1.0)]);
            columns.list.len() - 1
        };
        let surplus = (0..rows.len()).map(|row| penalties[row].map(|_| add_surplus(row))).collect();
        let (basis, by_row) = (Basis::new(rows.len()), vec![Vec::new(); rows.len()]);
        let own = columns.list.len();
        let mut master = Self { columns, own, surplus, basis, is_changed: true, by_row };
        amounts.into_iter().enumerate().for_each(|(row, amount)| master.set_amount(row, amount));
        master.start_afresh();
        master
    }

    /// Adds a column of (row, coefficient) entries, at most one for a row. Columns are numbered from 0
    /// in the order added.
    pub fn add(&mut self, cost: f64, entries: Vec<(usize, f64)>) {
        self.columns.add(cost, entries);
    }

    /// Changes the amount of a row, from the next solve on.
    pub fn set_amount(&mut self, row: usize, amount: f64) {
        let ease = PERTURBATION * (1.0 + (row as f64 * GOLDEN_RATIO).fract());
        self.basis.sides[row] =
            if self.surplus[row].is_some() { amount - ease } else { amount + ease };
        self.is_changed = true;
    }

    /// Says whether an added column is kept at 0, from the next solve on.
    pub fn bar(&mut self, column: usize, is_barred: bool) {
        self.columns.list[self.own + column].is_barred = is_barred;
        self.is_changed = true;
    }

    /// The price of each row: not negative for a cover, not positive for a limit.
    pub fn duals(&self) -> &[f64] {
        &self.basis.duals
    }

    /// What using an added column costs beyond the price of its rows.
    pub fn reduced_cost(&self, column: usize) -> f64 {
        self.columns.reduced_cost(self.own + column, self.duals())
    }

    /// The cost of the solution, penalties included.
    pub fn objective(&self) -> f64 {
        self.solution().map(|(column, amount)| self.columns.list[column].cost * amount).sum()
    }

    /// The added columns in use, with their amounts.
    pub fn amounts(&self) -> Vec<(usize, f64)> {
        /// Less than this may be due to the perturbation.
        const TRACE: f64 = 1e-5;
        let used = self.solution().filter(|&(column, amount)| column >= self.own && amount > TRACE);
        used.map(|(column, amount)| (column - self.own, amount)).collect()
    }

    /// Pivots to the optimum, or as far as the budget goes. The solution is feasible, unless the
    /// budget ends before a change of amounts or bars is made good.
    pub fn solve(&mut self, budget: &mut Budget) {
        let rows = self.by_row.len();
        if std::mem::take(&mut self.is_changed) {
            self.basis.find_amounts();
            if !self.is_feasible() {
                let repair = self.simplex(budget).dual(DUAL_PIVOTS_PER_ROW * rows, budget);
                self.settle(repair.is_some(), budget);
                self.is_changed = budget.is_exhausted();
            }
        }
        for _ in 0..MOST_RUNS {
            if !self.any_pays(budget) {
                return;
            }
            let pivots = self.simplex(budget).primal(rows, budget);
            self.settle(pivots.is_some(), budget);
            if pivots == Some(0) {
                return;
            }
        }
    }

    /// Many solves end here. The newest columns are the likeliest to pay.
    fn any_pays(&self, budget: &mut Budget) -> bool {
        let (least, all) = (-tolerance(self.duals()), &self.columns);
        let pays =
            |&at: &usize| !all.list[at].is_barred && all.reduced_cost(at, self.duals()) < least;
        let found = (0..all.list.len()).rev().find(pays);
        budget.charge(CHECK_WORK * (all.list.len() - found.unwrap_or(0)) as u64);
        found.is_some()
    }

    /// Brings the prices up to date after a run of pivots.
    fn settle(&mut self, is_basis_sound: bool, budget: &mut Budget) {
        if is_basis_sound {
            self.basis.find_duals(&self.columns);
        } else {
            self.start_afresh();
        }
        budget.charge(self.basis.solve_work() as u64);
    }

    fn solution(&self) -> impl Iterator<Item = (usize, f64)> {
        self.basis.columns.iter().copied().zip(self.basis.amounts.iter().copied())
    }

    fn is_feasible(&self) -> bool {
        let slack = tolerance(&self.basis.sides);
        let is_barred = |column: usize| self.columns.list[column].is_barred;
        self.solution()
            .all(|(column, amount)| amount >= -slack && (amount <= slack || !is_barred(column)))
    }

    fn simplex(&mut self, budget: &mut Budget) -> Simplex<'_> {
        let tolerance =
            Tolerance { amount: tolerance(&self.basis.sides), cost: tolerance(self.duals()) };
        Simplex::new(
            (&self.columns, self.own),
            &mut self.basis,
            tolerance,
            &mut self.by_row,
            budget,
        )
    }

    /// Goes back to the basis that uses no added column, which is always feasible.
    fn start_afresh(&mut self) {
        let own =
            |row: usize| self.surplus[row].filter(|_| self.basis.sides[row] < 0.0).unwrap_or(row);
        self.basis.columns = (0..self.surplus.len()).map(own).collect();
        self.basis.factorise(&self.columns, &mut Budget::unlimited());
        self.basis.find_duals(&self.columns);
    }
}

/// The error to allow in what is worked out from these numbers.
fn tolerance(numbers: &[f64]) -> f64 {
    TOLERANCE + RELATIVE_TOLERANCE * numbers.iter().fold(0.0, |most, number| number.abs().max(most))
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn covers_at_least_cost_within_a_limit() {
        let cover = |amount| Row::Cover { amount, penalty: 100.0 };
        let mut master = Master::new(&[cover(9.0), cover(4.0), Row::Limit(2.0)]);
        master.add(1.0, vec![(0, 2.0)]);
        master.add(1.0, vec![(1, 1.0)]);
        master.add(1.0, vec![(0, 2.0), (1, 1.0), (2, 1.0)]);
        master.solve(&mut Budget::unlimited());
        let rounded = |numbers: &[f64]| {
            numbers.iter().map(|number| (number * 1e4).round() / 1e4).collect::<Vec<_>>()
        };
        assert_eq!(rounded(&[master.objective()]), [6.5]);
        assert_eq!(rounded(master.duals()), [0.5, 1.0, -1.0]);
    }

    /// Feasible amounts and feasible prices of the same worth are both optimal.
    #[test]
    fn amounts_and_prices_prove_each_other_after_every_change() {
        const PENALTY: f64 = 50.0;
        for seed in 0..40 {
            let mut random = search::stream(seed, 0);
            let covers = random.random_range(1..60);
            let mut rows = vec![Row::Cover { amount: 0.0, penalty: PENALTY }; covers];
            rows.push(Row::Limit(0.0));
            let (mut master, mut columns) = (Master::new(&rows), Vec::new());
            for _ in 0..6 {
                for _ in 0..covers {
                    let mut entries = vec![(covers, f64::from(random.random_range(-1..2i8)))];
                    entries.extend(
                        (0..4).map(|n| (random.random_range(0..covers), f64::from(1 + n / 3))),
                    );
                    entries.sort_by_key(|entry| entry.0);
                    entries.dedup_by_key(|entry| entry.0);
                    master.add(f64::from(random.random_range(1..3u8)), entries.clone());
                    columns.push(entries);
                }
                let sides: Vec<_> =
                    rows.iter().map(|_| f64::from(random.random_range(0..5u8))).collect();
                sides.iter().enumerate().for_each(|(row, &side)| master.set_amount(row, side));
                let barred: Vec<_> = columns.iter().map(|_| random.random_bool(0.2)).collect();
                barred.iter().enumerate().for_each(|(at, &is_barred)| master.bar(at, is_barred));
                master.solve(&mut Budget::unlimited());

                let (mut given, mut cost) = (vec![0.0; rows.len()], 0.0);
                for (at, amount) in master.amounts() {
                    assert!(!barred[at], "seed {seed}");
                    columns[at].iter().for_each(|&(row, entry)| given[row] += entry * amount);
                    cost += amount * master.columns.list[master.own + at].cost;
                }
                cost += (0..covers)
                    .map(|row| PENALTY * (sides[row] - given[row]).max(0.0))
                    .sum::<f64>();
                let duals = master.duals();
                assert!(
                    given[covers] < sides[covers] + 1e-3 && duals[covers] < 1e-7,
                    "seed {seed}"
                );
                assert!(duals[..covers].iter().all(|dual| (-1e-7..PENALTY + 1e-7).contains(dual)));
                assert!((0..columns.len()).all(|at| barred[at] || master.reduced_cost(at) > -1e-7));
                let worth: f64 = sides.iter().zip(duals).map(|(side, dual)| side * dual).sum();
                assert!((cost - worth).abs() < 0.01, "seed {seed}: {cost} and {worth}");
            }
        }
    }
}
