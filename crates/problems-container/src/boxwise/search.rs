//! [Ruin and recreate](patterns::ruin) in a fixed set of containers.

use geom::{Bin, Demand};
use patterns::ruin::RuinAndRecreate;
use search::{Budget, Stream};

use super::container::Container;
use super::fleet::Fleet;
use super::hold::Hold;
use crate::instance::Instance;

pub(crate) struct Search<'a> {
    search: RuinAndRecreate<Fleet<'a>>,
    has_begun: bool,
}

impl<'a> Search<'a> {
    /// A search for room for the boxes of `start` and of `pool` in `fleet`. Each container begins
    /// with what it can keep of the first unused layout of its stock.
    pub fn new(
        instance: &'a Instance,
        fleet: impl IntoIterator<Item = &'a Container<'a>>,
        start: &[Bin<3>],
        pool: Vec<usize>,
        random: Stream,
    ) -> Self {
        let mut layouts: Vec<_> =
            start.iter().flat_map(|bin| std::iter::repeat_n(bin, bin.copies as usize)).collect();
        let mut items: Vec<_> =
            instance.demands().iter().map(|&item| Demand { quantity: 0, ..item }).collect();
        let placed = layouts.iter().flat_map(|bin| &bin.placements).map(|piece| piece.item);
        placed.chain(pool.iter().copied()).for_each(|item| items[item].quantity += 1);

        let mut pool: Vec<_> = pool.into_iter().map(|item| item as u32).collect();
        let hold = |container: &'a Container| {
            let own = layouts.iter().position(|bin| bin.stock == container.stock);
            Hold::new(container, own.map_or(&[], |at| &layouts.remove(at).placements), &mut pool)
        };
        let fleet = Fleet::new(instance, fleet.into_iter().map(hold).collect());
        pool.extend(layouts.iter().flat_map(|bin| &bin.placements).map(|piece| piece.item as u32));
        Self { search: RuinAndRecreate::new(&items, fleet, pool, false, random), has_begun: false }
    }

    /// How much has lately been left out, in boxes of mean volume.
    pub fn shortfall(&self) -> f32 {
        self.search.shortfall()
    }

    /// Steps until all boxes are placed, and returns the loads.
    pub fn place_all(&mut self, budget: &mut Budget) -> Option<Vec<Bin<3>>> {
        self.reach(0, budget)
    }

    /// Steps until no box is left out, or some that are worth less than `missing`.
    pub fn reach(&mut self, missing: u128, budget: &mut Budget) -> Option<Vec<Bin<3>>> {
        let search = &mut self.search;
        while budget.charge(search.bins.take_work()) {
            let splits_group = |&item: &u32| search.bins.home(item as usize).is_some();
            let is_reached = search.pool().is_empty()
                || (search.missing() < missing && !search.pool().iter().any(splits_group));
            if is_reached && let Some(bins) = search.change(Fleet::conclude) {
                return Some(bins);
            }
            if std::mem::replace(&mut self.has_begun, true) {
                search.step()
            } else {
                search.construct()
            }
        }
        None
    }
}
