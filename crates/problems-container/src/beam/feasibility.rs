//! Asks the rules whether a block may go at a site.
//!
//! A grid that is refused mostly has a corner column that is refused too, and then so is every other
//! grid of such columns. Remembering that for the site spares most of the asking.

use super::catalog::Catalog;
use super::site::Site;
use super::state::State;
use crate::rules::{Grid, Load, hazards};

#[derive(Default)]
pub(super) struct Feasibility {
    /// For each of the catalog's columns, the site at which it was last tried, and the verdict.
    verdicts: Vec<(u64, bool)>,
    /// Counts the sites.
    site: u64,
    /// Whether a block was refused at this one.
    pub has_refused: bool,
    /// The load with the first grids of a mixed block in it.
    trial: Load,
}

impl Feasibility {
    /// Forgets what held at the last site.
    #[inline(always)]
    pub fn start_site(&mut self) {
        (self.site, self.has_refused) = (self.site + 1, false);
    }

    #[inline(never)]
    pub fn admits(
        &mut self,
        catalog: &Catalog,
        state: &State,
        site: &Site,
        id: u32,
        work: &mut u64,
    ) -> bool {
        let column = catalog.columns[id as usize] as usize;
        if self.verdicts.len() <= column {
            self.verdicts.resize(column + 1, (0, false));
        }
        if self.verdicts[column] == (self.site, false) {
            return false;
        }
        let (rules, block) = (state.rules(catalog), catalog.block(id as usize));
        let mut ask = |load: &Load, grid: &Grid| {
            *work += rules.work(load);
            let towards = [site.anchor[0], site.anchor[1]];
            rules.admits(load, grid)
                && (!rules.setting.careful || hazards::is_backed(rules, load, grid, towards))
        };
        let cell = site.placed(id, catalog.entries[id as usize].size);
        let mut is_admitted = true;
        if block.grid().is_some() {
            catalog.for_each_grid(&cell, |grid, _| {
                is_admitted = ask(&state.load, &grid);
                if !is_admitted && self.verdicts[column].0 != self.site {
                    let end =
                        |axis: usize| if site.anchor[axis] { grid.count(axis) - 1 } else { 0 };
                    let corner = grid.slice(0, end(0)).slice(1, end(1));
                    self.verdicts[column] =
                        (self.site, corner != grid && ask(&state.load, &corner));
                }
            });
        } else {
            self.trial.clone_from(&state.load);
            catalog.for_each_grid(&cell, |grid, _| {
                is_admitted = is_admitted && ask(&self.trial, &grid);
                if is_admitted {
                    catalog.strict.add(&mut self.trial, grid);
                }
            });
        }
        self.has_refused |= !is_admitted;
        is_admitted
    }
}
