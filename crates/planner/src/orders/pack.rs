//! One order as load jobs, and their plans as parcels.

use std::sync::Arc;

use formats::table::{Order, Product};
use geom::{Placement, Reason};
use model::job::{Goal, Item};
use model::{Error, Model, Number, Solution, Task};
use search::Options;

use super::packed::{Packed, Parcel, tidy};
use super::{Carton, Day, Tariff, offers};
use crate::diagnostics::OfOrders;
use crate::{Failure, Method, Planner, dispatch};

/// The most pieces in an order.
const MOST_PIECES: u64 = 100_000;
/// The effort for an order, unless the user gives a budget. Most are proved best in a hundredth of it.
const USUAL_EFFORT: u64 = 2_000;

/// Packs an `order` into the cartons that are not `spent`. It fails only for a plan that is not valid.
pub fn order(
    day: &Day,
    order: &Order,
    spent: &[bool],
    planner: &Planner,
) -> Result<Packed, Failure> {
    let pieces = order.lines.iter().fold(0, |sum, line| line.1.saturating_add(sum));
    let pack = || {
        Error::unless_empty(order.faults.clone())?;
        if pieces > MOST_PIECES {
            return Err(Failure::input(OfOrders::TooManyPieces(MOST_PIECES)));
        }
        let rates = day.tariff.of(order.zone.as_deref())?;
        Packer { day, lines: &order.lines, rates, planner }.pack_all(spent)
    };
    match pack() {
        Err(Failure::Input(error)) => {
            Ok(Packed { faults: error.faults().to_vec(), ..Packed::default() })
        }
        result => result,
    }
}

struct Packer<'a> {
    day: &'a Day,
    lines: &'a [(Arc<Product>, u64)],
    /// The places in the tariff of those for its zone.
    rates: &'a [usize],
    planner: &'a Planner,
}

/// The places of some lines, and what they may go in.
struct Lot<'a> {
    lines: &'a [usize],
    cartons: Vec<&'a Carton>,
    /// The place of each carton in the day's. There is none for a piece's own box.
    places: Vec<usize>,
}

impl Packer<'_> {
    fn pack_all(&self, spent: &[bool]) -> Result<Packed, Failure> {
        let item = |line: usize| &self.lines[line].0.item;
        let (own, loose): (Vec<_>, Vec<_>) =
            (0..self.lines.len()).partition(|&line| item(line).own_box == Some(true));
        let mut packed = Packed { is_optimal: !spent.contains(&true), ..Packed::default() };
        if !loose.is_empty() {
            let on_hand = self.day.cartons.iter().enumerate().filter(|(at, _)| !spent[*at]);
            let (places, cartons) = on_hand.unzip();
            packed.add(self.cheapest(&Lot { lines: &loose, cartons, places })?);
        }
        for line in own {
            let carton = Carton::own(item(line));
            let cartons = carton.iter().collect();
            packed.add(self.cheapest(&Lot { lines: &[line], cartons, places: Vec::new() })?);
        }
        Ok(packed)
    }

    /// The parcels of the least price. Where that is not proved, the fewest parcels may cost less.
    fn cheapest(&self, lot: &Lot) -> Result<Packed, Failure> {
        let tariff = &self.day.tariff;
        let priced = self.pack(lot, (tariff, self.rates))?.unwrap_or_default();
        if priced.is_optimal || !tariff.has_rates() {
            return Ok(priced);
        }
        let rank = |own: &Packed| (own.left.iter().map(|left| left.1).sum::<u64>(), own.price());
        let fewest = self.pack(lot, (&tariff.free(), &[0]))?;
        let better = fewest.filter(|fewest| rank(fewest) < rank(&priced));
        Ok(better.map_or(priced, |own| Packed { is_optimal: false, ..own }))
    }

    /// Plans a `lot` for these `rates`, and gives its parcels those of the order. `None` if they take
    /// not all.
    fn pack(&self, lot: &Lot, rates: (&Tariff, &[usize])) -> Result<Option<Packed>, Failure> {
        let mut job = self.day.rules.clone();
        job.goal = (!rates.0.has_rates()).then_some(Goal::Fewest);
        job.items = lot.lines.iter().map(|&line| self.item(line)).collect();
        let weight = weigh(job.items.iter().map(|item| (item, item.quantity.unwrap_or(1))))?;
        let may_lie = !lot.places.is_empty() && offers::may_gain_by_lying(&job);
        let offers =
            offers::of(&lot.cartons, rates, weight, may_lie).ok_or_else(too_many_digits)?;
        if offers.is_empty() {
            let left = |&line: &usize| (line, self.lines[line].1, self.why_left(line).into());
            let left = lot.lines.iter().map(left).collect();
            return Ok(Some(Packed { left, is_optimal: true, ..Packed::default() }));
        }
        let lying: Vec<_>;
        (job.stock, lying) =
            offers.into_iter().map(|own| (own.stock, (own.carton, own.vertical))).unzip();
        let plan = dispatch::solve(Model::new(job)?, self.options())?;
        let (Task::Load(load), Solution::Solid(packing)) = (plan.model().task(), plan.solution())
        else {
            unreachable!("the job is a load");
        };
        let mut packed = Packed { is_optimal: plan.plan().summary.optimal, ..Packed::default() };
        for bin in &packing.bins {
            let (at, vertical) = lying[bin.stock];
            let (carton, items) = (lot.cartons[at], &plan.model().job().items);
            let weight = weigh(bin.placements.iter().map(|piece| (&items[piece.item], 1)))?;
            let gross = weight.plus(carton.tare()).ok_or_else(too_many_digits)?;
            let steps = self.day.tariff.steps(self.rates, carton);
            let Some(step) = steps.iter().find(|own| own.payload >= weight) else {
                return Ok(None);
            };
            let of_line =
                |own: &Placement<3>| Placement::new(lot.lines[own.item], own.position, own.size);
            let mut pieces: Box<[_]> = bin.placements.iter().map(of_line).collect();
            pieces.sort_by_key(|piece| piece.position[2]);
            let parcel = Parcel {
                carton: lot.places.get(at).copied(),
                rate: step.rate,
                price: tidy(
                    carton.cost().to_f64() + self.day.tariff.rate(step.rate).price.to_f64(),
                ),
                gross: tidy(gross.to_f64()),
                billed: tidy(gross.max(step.bulk).to_f64()),
                step: plan.model().step(),
                room: load.stock()[bin.stock].size,
                vertical,
                pieces,
            };
            packed.parcels.extend(std::iter::repeat_n(parcel, bin.copies as usize));
        }
        for entry in &packing.unplaced {
            let line = lot.lines[entry.item];
            let reason = match entry.reason {
                Reason::TooLarge | Reason::TooHeavy => self.why_left(line).into(),
                other => other.to_string(),
            };
            packed.left.push((line, entry.quantity, reason));
        }
        Ok(Some(packed))
    }

    fn item(&self, line: usize) -> Item {
        let (product, quantity) = &self.lines[line];
        let mut item = product.item.clone();
        if item.own_box == Some(true) {
            // No rule of handling is about the inside of its box.
            item = Item::new("", item.size);
            (item.weight, item.origin) = (product.item.weight, product.item.origin.clone());
        }
        item.written_name = Some(std::mem::replace(&mut item.name, product.sku.clone()));
        (item.quantity, item.own_box) = (Some(*quantity), None);
        item
    }

    fn options(&self) -> Options<Method> {
        let search = self.planner.search_options();
        let options =
            Options::new().seed(search.seed.unwrap_or(0)).cancel(self.planner.cancel.clone());
        let effort = search.effort.or(search.time.is_none().then_some(USUAL_EFFORT));
        let options = effort.into_iter().fold(options, Options::effort);
        search.time.into_iter().fold(options, Options::time)
    }

    /// Why no stock takes a piece of a `line`. A load knows nothing of rates or of spent cartons.
    fn why_left(&self, line: usize) -> &'static str {
        let item = &self.lines[line].0.item;
        let large = || self.day.cartons.iter().filter(|carton| carton.has_room_for(item));
        let bears = |limit: Option<Number>| limit.is_none_or(|limit| item.weight <= Some(limit));
        let is_posted = |carton| {
            self.day.tariff.steps(self.rates, carton).iter().any(|own| bears(Some(own.payload)))
        };
        if item.own_box == Some(true) {
            "no rate takes its size and weight"
        } else if large().next().is_none() {
            "too large for every carton"
        } else if !large().any(|carton| bears(carton.room.max_weight)) {
            "too heavy for every carton that it fits"
        } else if !large().any(is_posted) {
            "no rate takes it in any carton that it fits"
        } else {
            "the cartons that take it have run out"
        }
    }
}

fn weigh<'a>(mut pieces: impl Iterator<Item = (&'a Item, u64)>) -> Result<Number, Failure> {
    let add = |sum: Number, (item, count): (&Item, u64)| {
        sum.plus(item.weight.unwrap_or(Number::ZERO).times(count.into())?)
    };
    pieces.try_fold(Number::ZERO, add).ok_or_else(too_many_digits)
}

fn too_many_digits() -> Failure {
    Failure::input(OfOrders::TooManyDigitsToPrice)
}
