//! The inverse of a sparse basis: LU factors, and a product form for the pivots since.
//!
//! A basis has a *slot* for each row, and each slot holds one column.

use std::ops::Range;

/// A pivot of the factors is at least this share of the largest entry in its column.
const STABILITY: f64 = 0.1;
/// A smaller entry is rounding noise.
const NOISE: f64 = 1e-11;

/// A row or slot, and the coefficient there.
pub(super) type Entry = (usize, f64);

/// One step of Gaussian elimination.
#[derive(Clone)]
struct Step {
    row: usize,
    slot: usize,
    reciprocal: f64,
    /// The multiples of the pivot's row that were taken from other rows.
    lower: Range<usize>,
    /// The rest of the pivot's row.
    upper: Range<usize>,
}

#[derive(Clone, Default)]
pub(super) struct Factors {
    steps: Vec<Step>,
    entries: Vec<Entry>,
    /// The slot of each pivot since the factors were made.
    pivots: Vec<usize>,
    /// For each of those pivots, the entering column in terms of the basis before it.
    directions: Vec<f64>,
    active: Submatrix,
}

impl Factors {
    /// Factorises the basis of these columns. Returns the entries touched, or `None` if it is singular.
    pub fn renew<'a>(
        &mut self,
        columns: impl ExactSizeIterator<Item = &'a [Entry]>,
    ) -> Option<usize> {
        let size = columns.len();
        self.steps.clear();
        self.entries.clear();
        self.pivots.clear();
        self.directions.clear();
        self.active.load(columns);
        for _ in 0..size {
            let (row, slot) = self.active.choose_pivot()?;
            self.steps.push(self.active.eliminate(row, slot, &mut self.entries));
        }
        Some(self.active.touched)
    }

    /// Takes note that the column whose [`Self::solve`] is `direction` has entered `slot`.
    pub fn update(&mut self, slot: usize, direction: &[f64]) {
        self.pivots.push(slot);
        self.directions.extend_from_slice(direction);
    }

    pub fn updates(&self) -> usize {
        self.pivots.len()
    }

    /// The entries in the factors.
    pub fn size(&self) -> usize {
        self.entries.len()
    }

    /// The amounts of the slots' columns that add up to `by_row`, which is used up.
    pub fn solve(&self, by_row: &mut [f64], by_slot: &mut [f64]) {
        for step in &self.steps {
            self.subtract(by_row[step.row], &step.lower, by_row);
        }
        for step in self.steps.iter().rev() {
            by_slot[step.slot] =
                (by_row[step.row] - self.dot(&step.upper, by_slot)) * step.reciprocal;
        }
        for (&slot, direction) in
            self.pivots.iter().zip(self.directions.chunks(by_slot.len().max(1)))
        {
            let amount = by_slot[slot] / direction[slot];
            if amount.abs() > NOISE {
                by_slot.iter_mut().zip(direction).for_each(|(x, d)| *x -= amount * d);
            }
            by_slot[slot] = amount;
        }
    }

    /// The prices of the rows at which the slots' columns cost `by_slot`, which is used up.
    pub fn solve_transposed(&self, by_slot: &mut [f64], by_row: &mut [f64]) {
        let mut filled = Vec::with_capacity(by_slot.len());
        filled.extend((0..by_slot.len()).filter(|&slot| by_slot[slot] != 0.0));
        let directions = self.directions.chunks(by_slot.len().max(1));
        for (&slot, direction) in self.pivots.iter().zip(directions).rev() {
            let own = std::mem::take(&mut by_slot[slot]);
            let others: f64 = filled.iter().map(|&at| direction[at] * by_slot[at]).sum();
            by_slot[slot] = (own - others) / direction[slot];
            if own == 0.0 && by_slot[slot] != 0.0 && !filled.contains(&slot) {
                filled.push(slot);
            }
        }
        for step in &self.steps {
            by_row[step.row] = by_slot[step.slot] * step.reciprocal;
            self.subtract(by_row[step.row], &step.upper, by_slot);
        }
        for step in self.steps.iter().rev() {
            by_row[step.row] -= self.dot(&step.lower, by_row);
        }
    }

    #[inline]
    fn subtract(&self, times: f64, entries: &Range<usize>, from: &mut [f64]) {
        if times != 0.0 {
            self.entries[entries.clone()].iter().for_each(|&(at, entry)| from[at] -= times * entry);
        }
    }

    #[inline]
    fn dot(&self, entries: &Range<usize>, with: &[f64]) -> f64 {
        self.entries[entries.clone()].iter().map(|&(at, entry)| entry * with[at]).sum()
    }
}

/// The part of the basis that is still to be eliminated.
#[derive(Clone, Default)]
struct Submatrix {
    rows: Vec<Vec<Entry>>,
    /// The rows in which each slot has an entry. An eliminated slot has none.
    slots: Vec<Vec<usize>>,
    /// The slots that are left, and some that are not.
    open: Vec<usize>,
    /// Rows and slots that had one entry when last changed. Pivots there cause no fill-in.
    lone_rows: Vec<usize>,
    lone_slots: Vec<usize>,
    /// For each slot, 1 more than its place in the row being changed, or 0.
    places: Vec<usize>,
    touched: usize,
}

impl Submatrix {
    fn load<'a>(&mut self, columns: impl ExactSizeIterator<Item = &'a [Entry]>) {
        let size = columns.len();
        self.rows.resize(size, Vec::new());
        self.slots.resize(size, Vec::new());
        self.places.resize(size, 0);
        self.rows.iter_mut().for_each(Vec::clear);
        self.touched = size;
        for (slot, column) in columns.enumerate() {
            self.slots[slot].clear();
            self.slots[slot].extend(column.iter().map(|entry| entry.0));
            column.iter().for_each(|&(row, entry)| self.rows[row].push((slot, entry)));
            self.touched += column.len();
        }
        self.open = (0..size).collect();
        self.lone_rows = (0..size).filter(|&row| self.rows[row].len() == 1).collect();
        self.lone_slots = (0..size).filter(|&slot| self.slots[slot].len() == 1).collect();
    }

    #[inline]
    fn entry(&self, row: usize, slot: usize) -> f64 {
        self.rows[row].iter().find(|entry| entry.0 == slot).map_or(0.0, |entry| entry.1)
    }

    /// In the shortest column, the shortest row whose entry is large enough (after Markowitz).
    fn choose_pivot(&mut self) -> Option<(usize, usize)> {
        let slot = self.short_slot()?;
        let sizes = self.slots[slot].iter().map(|&row| (row, self.entry(row, slot).abs()));
        let largest = sizes.clone().map(|(_, size)| size).fold(0.0, f64::max);
        let stable = sizes.filter(|&(_, size)| size >= NOISE.max(STABILITY * largest));
        let (row, _) = stable.min_by_key(|&(row, _)| self.rows[row].len())?;
        Some((row, slot))
    }

    fn short_slot(&mut self) -> Option<usize> {
        while let Some(slot) = self.lone_slots.pop() {
            if self.slots[slot].len() == 1 {
                return Some(slot);
            }
        }
        while let Some(row) = self.lone_rows.pop() {
            if let [(slot, _)] = self.rows[row][..] {
                return Some(slot);
            }
        }
        self.open.retain(|&slot| !self.slots[slot].is_empty());
        self.touched += self.open.len() / 4;
        self.open.iter().copied().min_by_key(|&slot| self.slots[slot].len())
    }

    /// Takes the pivot's row and slot out, and adds the step's entries to `entries`.
    fn eliminate(&mut self, row: usize, slot: usize, entries: &mut Vec<Entry>) -> Step {
        let (reciprocal, start) = (1.0 / self.entry(row, slot), entries.len());
        entries.extend(self.rows[row].drain(..).filter(|entry| entry.0 != slot));
        let upper = start..entries.len();
        while let Some(other) = self.slots[slot].pop() {
            let line = &mut self.rows[other];
            let Some(at) = line.iter().position(|entry| entry.0 == slot) else { continue };
            let multiple = line.swap_remove(at).1 * reciprocal;
            if multiple.abs() > NOISE {
                entries.push((other, multiple));
                line.iter().zip(1..).for_each(|(entry, place)| self.places[entry.0] = place);
                for &(slot, entry) in &entries[upper.clone()] {
                    match self.places[slot].checked_sub(1) {
                        Some(at) => line[at].1 -= multiple * entry,
                        None => {
                            line.push((slot, -multiple * entry));
                            self.slots[slot].push(other);
                        }
                    }
                }
                line.iter().for_each(|entry| self.places[entry.0] = 0);
            }
            self.touched += line.len();
            self.lone_rows.extend((line.len() == 1).then_some(other));
        }
        for &(slot, _) in &entries[upper.clone()] {
            self.slots[slot].retain(|&other| other != row);
            self.lone_slots.extend((self.slots[slot].len() == 1).then_some(slot));
        }
        Step { row, slot, reciprocal, lower: upper.end..entries.len(), upper }
    }
}
