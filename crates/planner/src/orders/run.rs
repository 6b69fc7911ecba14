//! All orders of a day: each distinct one once, side by side, and within the cartons that there are.

use std::sync::Arc;

use indexmap::IndexMap;

use super::packed::Packed;
use super::{Day, Shipping, pack};
use crate::diagnostics::OfOrders;
use crate::side_by_side::side_by_side;
use crate::{Failure, Planner};

impl Planner {
    /// Packs each order of a `day`. The time and the effort are for each order, and are a small effort
    /// by default. `progress` hears how many orders are packed, and of how many.
    ///
    /// An order that cannot ship is no failure: [`Shipping::unshipped`] lists it.
    pub fn ship(
        &self,
        day: Day,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Shipping, Failure> {
        let search = self.search_options().or(day.search.clone());
        let planner = Self::from(search).cancel(self.cancel.clone());
        let mut shelf = Shelf(day.cartons.iter().map(|carton| carton.room.quantity).collect());
        let mut packed = vec![Arc::default(); day.orders.len()];
        let (all, mut done) = (Vec::from_iter(0..packed.len()), 0);
        planner.pack(&day, &all, &shelf.spent(), &mut packed, |more| {
            done += more;
            progress(done, all.len());
        })?;
        // The orders take their cartons in turn, and those that come too late are packed in others.
        for at in 0..packed.len() {
            let before = shelf.spent();
            let mut lacking = before.clone();
            while let Some(short) = shelf.short_for(&packed[at]) {
                lacking[short] = true;
                packed[at] = pack::order(&day, &day.orders[at], &lacking, &planner)?.into();
            }
            shelf.take(&packed[at]);
            if shelf.spent() != before {
                let late =
                    (at + 1..packed.len()).filter(|&at| shelf.short_for(&packed[at]).is_some());
                planner.pack(
                    &day,
                    &late.collect::<Vec<_>>(),
                    &shelf.spent(),
                    &mut packed,
                    |_| {},
                )?;
            }
        }
        Ok(Shipping { day, packed })
    }

    /// Packs the `orders` at these places without the `spent` cartons. `progress` hears of how many more.
    fn pack(
        &self,
        day: &Day,
        orders: &[usize],
        spent: &[bool],
        packed: &mut [Arc<Packed>],
        mut progress: impl FnMut(usize),
    ) -> Result<(), Failure> {
        let mut equals: IndexMap<_, Vec<usize>> = IndexMap::new();
        for &at in orders {
            let order = &day.orders[at];
            let lines = order.lines.iter().map(|(product, count)| (Arc::as_ptr(product), *count));
            let faulty = (!order.faults.is_empty()).then_some(at);
            equals.entry((lines.collect::<Vec<_>>(), &order.zone, faulty)).or_default().push(at);
        }
        let equals: Vec<_> = equals.into_values().collect();
        let work = |planner: &Self, at: usize| {
            pack::order(day, &day.orders[equals[at][0]], spent, planner)
        };
        side_by_side(self, equals.len(), work, |at, result| {
            let result = Arc::new(result?);
            equals[at].iter().for_each(|&order| packed[order] = result.clone());
            progress(equals[at].len());
            Ok(())
        })?;
        match self.cancel.is_triggered() {
            true => Err(Failure::input(OfOrders::DayInterrupted)),
            false => Ok(()),
        }
    }
}

/// How many there are left of each carton, if they are counted.
struct Shelf(Vec<Option<u64>>);

impl Shelf {
    fn spent(&self) -> Vec<bool> {
        self.0.iter().map(|&left| left == Some(0)).collect()
    }

    /// A carton of which an order needs more than are left.
    fn short_for(&self, packed: &Packed) -> Option<usize> {
        let needed = |at| packed.parcels.iter().filter(|own| own.carton == Some(at)).count() as u64;
        (0..self.0.len()).find(|&at| self.0[at].is_some_and(|left| left < needed(at)))
    }

    fn take(&mut self, packed: &Packed) {
        for at in packed.parcels.iter().filter_map(|parcel| parcel.carton) {
            self.0[at] = self.0[at].map(|left| left - 1);
        }
    }
}
