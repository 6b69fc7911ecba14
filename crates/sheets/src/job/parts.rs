//! Smaller jobs: some of the pieces, or part of a bin.

use std::sync::Arc;

use geom::{Demand, Supply};

use super::Job;

impl Job {
    /// The job of only these (item, quantity) pairs, numbered as given.
    pub(crate) fn only(&self, items: &[(usize, u64)]) -> Self {
        Self {
            items: items
                .iter()
                .map(|&(item, quantity)| Demand { quantity, ..self.items[item] })
                .collect(),
            rotate: items.iter().map(|&(item, _)| self.rotate[item]).collect(),
            groups: items.iter().map(|&(item, _)| self.groups[item]).collect(),
            stock: self.stock.clone(),
            serves: self.serves.clone(),
            defects: self.defects.clone(),
            margins: self.margins.clone(),
            runs: self.runs.clone(),
            ..*self
        }
    }

    pub(crate) fn cut_down(&mut self, stock: usize, room: [u32; 2]) {
        self.stock[stock].size = room;
        self.defects[stock] = Arc::new(self.defects[stock].within(room));
    }

    /// Adds one bin of `stock`, cut down to `room`, as the last kind of stock.
    pub(crate) fn add_part_of(&mut self, stock: usize, room: [u32; 2]) {
        self.stock.push(Supply { count: Some(1), ..self.stock[stock] });
        self.serves.push(self.serves[stock]);
        self.defects.push(self.defects[stock].clone());
        self.margins.push(self.margins[stock]);
        self.cut_down(self.stock.len() - 1, room);
    }

    /// The job whose only stock is one bin of `stock`, cut down to `room`.
    pub(crate) fn in_room(mut self, stock: usize, room: [u32; 2]) -> Self {
        let others = ..self.stock.len();
        self.add_part_of(stock, room);
        self.stock.drain(others);
        self.serves.drain(others);
        self.defects.drain(others);
        self.margins.drain(others);
        self
    }
}
