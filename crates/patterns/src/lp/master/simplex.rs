//! Primal and dual simplex pivots among the columns that are nearest to paying.
//!
//! Both choose by Devex weights and use the two-pass ratio test (Harris 1973).

use search::Budget;

use super::basis::{Basis, Columns};
use super::factors::Entry;

/// The smallest entry to pivot on.
const LEAST_PIVOT: f64 = 1e-7;
/// The candidates for each row, and at least. Tuned on cutting stock LPs of 125 to 500 rows.
const CANDIDATES_PER_ROW: usize = 2;
const FEWEST_CANDIDATES: usize = 16;
/// The work for each column when candidates are chosen, and for each candidate in a pivot.
const SIFTING_WORK: usize = 20;
const CANDIDATE_WORK: usize = 8;

/// How far an amount, and a reduced cost, may be below zero.
#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    pub amount: f64,
    pub cost: f64,
}

/// A run of pivots. Its vectors but `slots` and `by_row` have an element for each candidate.
pub(super) struct Simplex<'a> {
    columns: &'a Columns,
    basis: &'a mut Basis,
    tolerance: Tolerance,
    candidates: Vec<usize>,
    /// 0 for a basic column.
    reduced_costs: Vec<f64>,
    /// Whether it is neither basic nor barred.
    may_enter: Vec<bool>,
    /// The entries of the tableau in the leaving slot.
    pivot_row: Vec<f64>,
    /// The candidate in each slot.
    slots: Vec<usize>,
    /// The candidates' entries in each row.
    by_row: &'a mut [Vec<Entry>],
}

impl<'a> Simplex<'a> {
    /// The candidates are the basic columns, the first `own` ones, and the cheapest of the rest.
    pub fn new(
        (columns, own): (&'a Columns, usize),
        basis: &'a mut Basis,
        tolerance: Tolerance,
        by_row: &'a mut [Vec<Entry>],
        budget: &mut Budget,
    ) -> Self {
        let rows = basis.columns.len();
        let mut is_out: Vec<_> = columns.list.iter().map(|column| column.is_barred).collect();
        basis.columns.iter().for_each(|&column| is_out[column] = true);
        let mut priced = Vec::with_capacity(is_out.len());
        priced.extend(basis.columns.iter().map(|&column| (column, 0.0)));
        for column in (0..is_out.len()).filter(|&column| !is_out[column]) {
            priced.push((column, columns.reduced_cost(column, &basis.duals)));
        }
        budget.charge((is_out.len() + SIFTING_WORK * priced.len()) as u64);
        let first_added = rows + priced[rows..].partition_point(|entry| entry.0 < own);
        keep_cheapest(&mut priced, first_added, (CANDIDATES_PER_ROW * rows).max(FEWEST_CANDIDATES));
        let (candidates, reduced_costs): (Vec<_>, Vec<_>) = priced.into_iter().unzip();
        by_row.iter_mut().for_each(Vec::clear);
        for (at, &column) in candidates.iter().enumerate() {
            columns.entries(column).iter().for_each(|&(row, entry)| by_row[row].push((at, entry)));
        }
        Self {
            may_enter: (0..candidates.len()).map(|at| at >= rows).collect(),
            pivot_row: vec![0.0; candidates.len()],
            slots: (0..rows).collect(),
            columns,
            basis,
            tolerance,
            candidates,
            reduced_costs,
            by_row,
        }
    }

    /// Lowers the cost of a feasible basis by up to `most` pivots, and returns how many it made.
    /// `None` if the basis is lost.
    pub fn primal(&mut self, most: usize, budget: &mut Budget) -> Option<usize> {
        let mut weights = vec![1.0; self.candidates.len()];
        for done in 0..most {
            let (mut entering, mut steepest) = (None, 0.0);
            for (at, (&cost, &weight)) in self.reduced_costs.iter().zip(&weights).enumerate() {
                let gain = if cost < -self.tolerance.cost { cost * cost } else { 0.0 };
                if gain > steepest * weight && self.may_enter[at] {
                    (entering, steepest) = (Some(at), gain / weight);
                }
            }
            let Some(entering) = entering.filter(|_| self.charge(budget)) else {
                return Some(done);
            };
            self.basis.find_direction(self.columns.entries(self.candidates[entering]));
            let Some((slot, amount)) = self.blocking_slot() else { return Some(done) };
            self.find_pivot_row(slot);
            let pivot = self.basis.direction[slot];
            let growth = weights[entering] / (pivot * pivot);
            raise_weights(&mut weights, &self.pivot_row, growth);
            weights[self.slots[slot]] = growth.max(1.0);
            self.exchange(slot, entering, amount, budget)?;
        }
        Some(most)
    }

    /// Makes the basis feasible, at little cost if it was optimal, unless the budget ends first.
    /// `None` if the basis is lost or `most` pivots are too few.
    pub fn dual(&mut self, most: usize, budget: &mut Budget) -> Option<()> {
        self.reduced_costs.iter_mut().for_each(|cost| *cost = cost.max(0.0));
        let mut weights = vec![1.0; self.slots.len()];
        for _ in 0..most {
            let (mut leaving, mut steepest) = (None, 0.0);
            for (slot, (&amount, &weight)) in self.basis.amounts.iter().zip(&weights).enumerate() {
                let excess = if self.is_barred(slot) { amount.abs() } else { -amount };
                if excess > self.tolerance.amount && excess * excess > steepest * weight {
                    (leaving, steepest) = (Some(slot), excess * excess / weight);
                }
            }
            let Some(slot) = leaving.filter(|_| self.charge(budget)) else { return Some(()) };
            self.find_pivot_row(slot);
            let entering = self.first_to_pay(self.basis.amounts[slot].signum())?;
            self.reduced_costs[entering] = self.reduced_costs[entering].max(0.0);
            self.basis.find_direction(self.columns.entries(self.candidates[entering]));
            let pivot = Some(self.basis.direction[slot]).filter(|p| p.abs() > LEAST_PIVOT / 2.0)?;
            let growth = weights[slot] / (pivot * pivot);
            raise_weights(&mut weights, &self.basis.direction, growth);
            weights[slot] = growth.max(1.0);
            self.exchange(slot, entering, self.basis.amounts[slot] / pivot, budget)?;
        }
        None
    }

    fn charge(&self, budget: &mut Budget) -> bool {
        budget.charge((2 * self.basis.solve_work() + CANDIDATE_WORK * self.candidates.len()) as u64)
    }

    #[inline]
    fn is_barred(&self, slot: usize) -> bool {
        self.columns.list[self.basis.columns[slot]].is_barred
    }

    /// The slot that runs out first along the direction, and the entering amount by then.
    fn blocking_slot(&self) -> Option<(usize, f64)> {
        let falls = self.basis.direction.iter().enumerate().map(|(slot, &rate)| {
            match self.is_barred(slot) {
                true => (0.0, rate.abs()),
                false => (self.basis.amounts[slot], rate),
            }
        });
        ratio_test(falls, self.tolerance.amount)
    }

    /// The candidate whose reduced cost reaches zero first as an amount of this `sign` leaves.
    fn first_to_pay(&self, sign: f64) -> Option<usize> {
        let rates = self.pivot_row.iter().zip(&self.may_enter);
        let rates = rates.map(|(&entry, &may_enter)| if may_enter { sign * entry } else { 0.0 });
        let falls = self.reduced_costs.iter().copied().zip(rates);
        ratio_test(falls, self.tolerance.cost).map(|(at, _)| at)
    }

    fn find_pivot_row(&mut self, slot: usize) {
        self.basis.find_inverse_row(slot);
        self.pivot_row.fill(0.0);
        for (entries, &times) in self.by_row.iter().zip(&self.basis.inverse_row) {
            if times != 0.0 {
                entries.iter().for_each(|&(at, entry)| self.pivot_row[at] += times * entry);
            }
        }
    }

    fn exchange(
        &mut self,
        slot: usize,
        entering: usize,
        amount: f64,
        budget: &mut Budget,
    ) -> Option<()> {
        let step = self.reduced_costs[entering] / self.basis.direction[slot];
        self.reduced_costs.iter_mut().zip(&self.pivot_row).for_each(|(cost, a)| *cost -= step * a);
        let leaving = std::mem::replace(&mut self.slots[slot], entering);
        (self.reduced_costs[leaving], self.may_enter[leaving]) = (-step, !self.is_barred(slot));
        (self.reduced_costs[entering], self.may_enter[entering]) = (0.0, false);
        self.basis.exchange(slot, (self.candidates[entering], amount), self.columns, budget)
    }
}

/// Of the (column, reduced cost) pairs from `first` on, keeps the cheapest `count` in their order.
fn keep_cheapest(priced: &mut Vec<Entry>, first: usize, count: usize) {
    if priced.len() > first + count {
        let order = |a: &Entry, b: &Entry| a.1.total_cmp(&b.1).then(b.0.cmp(&a.0));
        let rest = priced.split_off(first);
        // The cut is found in a copy, so that the order does not depend on the library's sort.
        let cut = *rest.clone().select_nth_unstable_by(count, order).1;
        priced.extend(rest.into_iter().filter(|column| order(column, &cut).is_lt()));
    }
}

fn raise_weights(weights: &mut [f64], entries: &[f64], growth: f64) {
    for (weight, entry) in weights.iter_mut().zip(entries) {
        let raised = entry * entry * growth;
        *weight = if raised > *weight { raised } else { *weight };
    }
}

/// Of (level, rate of fall) pairs, the fastest of those that reach zero first within `tolerance`,
/// and when it does.
fn ratio_test(falls: impl Iterator<Item = (f64, f64)>, tolerance: f64) -> Option<(usize, f64)> {
    let (mut latest, mut early) = (f64::MAX, Vec::new());
    for (at, (level, rate)) in falls.enumerate() {
        let level = if level > 0.0 { level } else { 0.0 };
        if (rate > LEAST_PIVOT) & (level <= latest * rate) {
            latest = latest.min((level + tolerance) / rate);
            early.push((at, level / rate, rate));
        }
    }
    early.retain(|&(_, when, _)| when <= latest);
    early.into_iter().max_by(|a, b| a.2.total_cmp(&b.2)).map(|(at, when, _)| (at, when))
}
