//! What no plan of a job can beat.

use geom::{Demand, area, fits};
use patterns::bounds::Bounds;
use search::Budget;

use super::Job;

impl Job {
    /// Bounds that hold for free layouts, and so for all.
    pub(crate) fn bounds(&self, budget: &mut Budget) -> Bounds {
        let cores = |item| self.turns(item).map(|size| self.runs.core(size)).collect::<Vec<_>>();
        let turns: Vec<_> = (0..self.items.len()).map(cores).collect();
        let core = |item: &Demand<2>| Demand { size: self.runs.core(item.size), ..*item };
        let items: Vec<_> = self.items.iter().map(core).collect();
        // The room beside the narrower parts of a run may take a defect, or be too little for a strip.
        let may_fit = |item: usize, stock: usize| match items[item].size == self.items[item].size {
            true => self.fits(item, stock),
            false => {
                self.is_served(item, stock)
                    && self.turns(item).any(|it| fits(it, self.stock[stock].size))
            }
        };
        let mut bounds = Bounds::new(&items, &self.stock, may_fit);
        bounds.add_geometry(
            &turns,
            &self.stock.iter().map(|kind| kind.size).collect::<Vec<_>>(),
            budget,
        );
        if self.defects.iter().any(|defects| !defects.is_empty()) {
            let clear = |stock: usize| {
                let room = self.stock[stock].size;
                u128::from(area(room) - self.defects[stock].lost_area(room))
            };
            bounds.add_resource(|item| area(items[item].size).into(), clear);
        }
        bounds
    }
}
