//! The columns of an LP, and the basic solution that some of them make.

use std::ops::Range;

use search::Budget;

use super::factors::{Entry, Factors};

/// The pivots between two factorisations. Tuned on cutting stock LPs of 125 to 500 rows.
const MOST_UPDATES: usize = 40;
/// The work for each entry that a factorisation touches.
const FACTOR_WORK: usize = 12;
/// The work of a solve with the factors, for each of their entries and for each row.
const SOLVE_WORK_PER_ENTRY: usize = 1;
const SOLVE_WORK_PER_ROW: usize = 12;

#[derive(Clone)]
pub(super) struct Column {
    pub cost: f64,
    entries: Range<usize>,
    /// Whether its amount must be 0.
    pub is_barred: bool,
}

#[derive(Clone, Default)]
pub(super) struct Columns {
    pub list: Vec<Column>,
    entries: Vec<Entry>,
}

impl Columns {
    pub fn add(&mut self, cost: f64, entries: impl IntoIterator<Item = Entry>) {
        let start = self.entries.len();
        self.entries.extend(entries);
        self.list.push(Column { cost, entries: start..self.entries.len(), is_barred: false });
    }

    #[inline]
    pub fn entries(&self, column: usize) -> &[Entry] {
        &self.entries[self.list[column].entries.clone()]
    }

    #[inline]
    pub fn reduced_cost(&self, column: usize, duals: &[f64]) -> f64 {
        let price: f64 = self.entries(column).iter().map(|&(row, entry)| entry * duals[row]).sum();
        self.list[column].cost - price
    }
}

#[derive(Clone)]
pub(super) struct Basis {
    /// The right-hand side of each row.
    pub sides: Vec<f64>,
    /// The column in each slot.
    pub columns: Vec<usize>,
    /// The amount of the column in each slot.
    pub amounts: Vec<f64>,
    /// The price of each row, as of the last [`Self::find_duals`].
    pub duals: Vec<f64>,
    /// By slot, as of the last [`Self::find_direction`].
    pub direction: Vec<f64>,
    /// By row, as of the last [`Self::find_inverse_row`].
    pub inverse_row: Vec<f64>,
    factors: Factors,
    scratch: Vec<f64>,
}

impl Basis {
    /// A basis that still needs its `columns`, and then [`Self::factorise`].
    pub fn new(rows: usize) -> Self {
        let zeros = || vec![0.0; rows];
        Self {
            sides: zeros(),
            columns: Vec::new(),
            amounts: zeros(),
            duals: zeros(),
            direction: zeros(),
            inverse_row: zeros(),
            factors: Factors::default(),
            scratch: zeros(),
        }
    }

    /// Factorises the basis and finds its amounts. `None` if it is singular.
    pub fn factorise(&mut self, columns: &Columns, budget: &mut Budget) -> Option<()> {
        let touched = self.factors.renew(self.columns.iter().map(|&at| columns.entries(at)))?;
        budget.charge((FACTOR_WORK * touched) as u64);
        self.find_amounts();
        Some(())
    }

    /// The work of each of the `find` methods.
    pub fn solve_work(&self) -> usize {
        SOLVE_WORK_PER_ENTRY * self.factors.size() + SOLVE_WORK_PER_ROW * self.sides.len()
    }

    pub fn find_amounts(&mut self) {
        self.scratch.copy_from_slice(&self.sides);
        self.factors.solve(&mut self.scratch, &mut self.amounts);
    }

    pub fn find_duals(&mut self, columns: &Columns) {
        let costs = self.columns.iter().map(|&column| columns.list[column].cost);
        self.scratch.iter_mut().zip(costs).for_each(|(slot, cost)| *slot = cost);
        self.factors.solve_transposed(&mut self.scratch, &mut self.duals);
    }

    /// How fast each slot's amount falls as that of a column with these `entries` rises.
    pub fn find_direction(&mut self, entries: &[Entry]) {
        self.scratch.fill(0.0);
        entries.iter().for_each(|&(row, entry)| self.scratch[row] = entry);
        self.factors.solve(&mut self.scratch, &mut self.direction);
    }

    /// How fast the amount in `slot` rises with each right-hand side.
    pub fn find_inverse_row(&mut self, slot: usize) {
        self.scratch.fill(0.0);
        self.scratch[slot] = 1.0;
        self.factors.solve_transposed(&mut self.scratch, &mut self.inverse_row);
    }

    /// Brings `amount` of `column`, whose direction was the last found, into `slot`. `None` if the
    /// basis has become singular.
    pub fn exchange(
        &mut self,
        slot: usize,
        (column, amount): (usize, f64),
        columns: &Columns,
        budget: &mut Budget,
    ) -> Option<()> {
        self.amounts.iter_mut().zip(&self.direction).for_each(|(x, d)| *x -= amount * d);
        (self.columns[slot], self.amounts[slot]) = (column, amount);
        if self.factors.updates() >= MOST_UPDATES {
            return self.factorise(columns, budget);
        }
        self.factors.update(slot, &self.direction);
        Some(())
    }
}
