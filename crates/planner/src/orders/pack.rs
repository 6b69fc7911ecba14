//! One order as load jobs, and their plans as parcels.

use std::sync::Arc;

use formats::table::{Order, Product};
use geom::{Placement, Reason};
use model::diagnostic::quote;
use model::job::{Goal, Item, Stackable, Stock, Support};
use model::{Diagnostic, Model, Number, Solution, Task, Verified};
use search::Options;

use super::tariff::Step;
use super::{Carton, Day};
use crate::diagnostics::OfOrders;
use crate::{Failure, Method, Planner, dispatch};

/// The most pieces in an order.
const MOST_PIECES: u64 = 100_000;
/// The effort for each piece of an order, and for any order at most, unless the user gives a budget.
const EFFORT_PER_PIECE: u64 = 20;
const MOST_EFFORT: u64 = 5_000;
/// What each parcel adds to a job's cost, so that of equal prices the fewer parcels win: a millionth.
const NUDGE: u128 = 1_000_000;

/// What becomes of an order.
#[derive(Clone, Debug, Default)]
pub struct Packed {
    pub parcels: Vec<Parcel>,
    /// The pieces that cannot ship: the place of their line, how many they are, and why.
    pub left: Vec<(usize, u64, String)>,
    /// Why nothing of it is packed.
    pub faults: Vec<Diagnostic>,
    /// Whether it is proved that no other parcels for those pieces are better.
    pub is_optimal: bool,
}

/// How much of an order ships: all, some or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Status {
    Packed,
    Short,
    Held,
}

#[derive(Clone, Debug)]
pub struct Parcel {
    /// The place of its carton in the day's, unless it is a piece's own box.
    pub carton: Option<usize>,
    /// The place of its rate in the tariff.
    pub rate: usize,
    /// In kilograms.
    pub gross: f64,
    pub billed: f64,
    /// The length of a step, and in steps the room for pieces as the carton lies while it is packed.
    pub step: Number,
    pub room: [u32; 3],
    /// The side of the carton that is then vertical.
    pub vertical: usize,
    /// From the bottom up. Each item is the place of a line in the order.
    pub pieces: Box<[Placement<3>]>,
}

impl Parcel {
    /// The place of each of its lines, and its pieces of that.
    pub fn contents(&self) -> Vec<(usize, u64)> {
        let mut lines: Vec<_> = self.pieces.iter().map(|piece| piece.item).collect();
        lines.sort_unstable();
        lines.chunk_by(usize::eq).map(|run| (run[0], run.len() as u64)).collect()
    }
}

impl Packed {
    fn held(faults: impl IntoIterator<Item = Diagnostic>) -> Self {
        Self { faults: faults.into_iter().collect(), ..Self::default() }
    }

    pub fn status(&self) -> Status {
        match (self.parcels.is_empty(), self.left.is_empty()) {
            (true, _) => Status::Held,
            (false, false) => Status::Short,
            (false, true) => Status::Packed,
        }
    }

    /// Why its `order` does not ship whole.
    pub fn troubles(&self, order: &Order) -> Vec<Diagnostic> {
        let held = self.faults.iter().map(|fault| {
            Diagnostic::at(
                fault.place.clone(),
                OfOrders::OrderHeld(quote(&order.id), unplaced(fault)),
            )
        });
        let left = self.left.iter().map(|(line, quantity, reason)| {
            let sku = quote(&order.lines[*line].0.sku);
            OfOrders::PiecesLeft(quote(&order.id), *quantity, sku, reason).into()
        });
        held.chain(left).collect()
    }
}

fn unplaced(fault: &Diagnostic) -> Diagnostic {
    Diagnostic::at(Default::default(), fault.clone())
}

/// A kind of stock in an order's job: a carton, lying with one side vertical, at one step of its price.
struct Offer<'a> {
    place: Option<usize>,
    carton: &'a Carton,
    vertical: usize,
    steps: &'a [Step],
    step: &'a Step,
}

/// Packs an `order` into the cartons that are not `spent`. It fails only for a plan that is not valid.
pub fn order(
    day: &Day,
    order: &Order,
    spent: &[bool],
    planner: &Planner,
) -> Result<Packed, Failure> {
    let pieces = order.lines.iter().fold(0, |sum, line| line.1.saturating_add(sum));
    let rates = match day.tariff.of(order.zone.as_deref()) {
        _ if !order.faults.is_empty() => return Ok(Packed::held(order.faults.clone())),
        _ if pieces > MOST_PIECES => {
            return Ok(Packed::held([OfOrders::TooManyPieces(MOST_PIECES).into()]));
        }
        Err(cause) => return Ok(Packed::held([cause.into()])),
        Ok(rates) => rates,
    };
    let packed = Packed { is_optimal: !spent.contains(&true), ..Packed::default() };
    let mut packer = Packer { day, lines: &order.lines, rates, planner, packed };
    match packer.pack_all(spent) {
        Ok(()) => Ok(packer.packed),
        Err(Failure::Input(error)) => Ok(Packed::held(error.faults().to_vec())),
        Err(failure) => Err(failure),
    }
}

struct Packer<'a> {
    day: &'a Day,
    lines: &'a [(Arc<Product>, u64)],
    rates: &'a [usize],
    planner: &'a Planner,
    packed: Packed,
}

impl Packer<'_> {
    fn pack_all(&mut self, spent: &[bool]) -> Result<(), Failure> {
        let (day, lines) = (self.day, self.lines);
        let (own, loose): (Vec<_>, Vec<_>) =
            (0..lines.len()).partition(|&line| lines[line].0.item.own_box == Some(true));
        if !loose.is_empty() {
            let cartons = day.cartons.iter().enumerate().filter(|(at, _)| !spent[*at]);
            self.pack(&loose, &cartons.map(|(at, carton)| (Some(at), carton)).collect::<Vec<_>>())?;
        }
        for line in own {
            let carton = Carton::own(&lines[line].0.item);
            self.pack(&[line], &Vec::from_iter(carton.iter().map(|own| (None, own))))?;
        }
        self.packed.parcels.shrink_to_fit();
        Ok(())
    }

    /// Packs the `lines` at these places into these `cartons`.
    fn pack(
        &mut self,
        lines: &[usize],
        cartons: &[(Option<usize>, &Carton)],
    ) -> Result<(), Failure> {
        let is_own_box = cartons.iter().any(|(place, _)| place.is_none());
        let items: Vec<_> = lines.iter().map(|&line| self.item(line, is_own_box)).collect();
        let weight = weigh(items.iter().map(|item| (item, item.quantity.unwrap_or(1))))?;
        let steps: Vec<_> =
            cartons.iter().map(|own| self.day.tariff.steps(self.rates, own.1)).collect();
        let (mut offers, may_lie) = (Vec::new(), !is_own_box && self.may_gain_by_lying(&items));
        for (&(place, carton), steps) in cartons.iter().zip(&steps) {
            // The steps past the first that takes the whole order only cost more.
            let useful = steps
                .iter()
                .position(|step| step.payload >= weight)
                .map_or(steps.len(), |at| at + 1);
            for &vertical in
                if may_lie && carton.room.door.is_empty() { &[2, 1, 0][..] } else { &[2] }
            {
                offers.extend(steps[..useful].iter().map(|step| Offer {
                    place,
                    carton,
                    vertical,
                    steps,
                    step,
                }));
            }
        }
        if offers.is_empty() {
            let left = |&line: &usize| (line, self.lines[line].1, self.why_left(line, None));
            let left: Vec<_> = lines.iter().map(left).collect();
            self.packed.left.extend(left);
            return Ok(());
        }
        let mut job = self.day.rules.clone();
        job.goal = (!self.day.tariff.has_rates()).then_some(Goal::Fewest);
        let stock = offers.iter().map(|offer| self.stock(offer, weight));
        (job.stock, job.items) = (stock.collect::<Option<_>>().ok_or_else(too_many_digits)?, items);
        let options = self.options(lines.iter().map(|&line| self.lines[line].1).sum());
        self.take(&dispatch::solve(Model::new(job)?, options)?, lines, &offers)
    }

    fn item(&self, line: usize, is_own_box: bool) -> Item {
        let (product, quantity) = &self.lines[line];
        let mut item = product.item.clone();
        if is_own_box {
            // No rule of handling is about the inside of its box.
            item = Item::new("", item.size);
            (item.weight, item.origin) = (product.item.weight, product.item.origin.clone());
        }
        item.written_name = Some(std::mem::replace(&mut item.name, product.sku.clone()));
        (item.quantity, item.own_box) = (Some(*quantity), None);
        item
    }

    /// Whether a carton may lie on any face, and some rule makes that matter to these `items`.
    fn may_gain_by_lying(&self, items: &[Item]) -> bool {
        let has_rule = |item: &Item| {
            let limits_top = item.stackable.is_some_and(|own| own != Stackable::Yes);
            let is_limited = item.max_load.is_some() || item.max_layers.is_some();
            limits_top || is_limited || item.rotate == Some(false) || item.floor == Some(true)
        };
        let turns_freely =
            |item: &Item| item.vertical.is_none_or(|own| own.0 == geom::Vertical::ANY);
        let is_supported =
            self.day.rules.support != Some(Support(problems_container::Support::None));
        items.iter().all(turns_freely) && (is_supported || items.iter().any(has_rule))
    }

    /// The stock of an `offer`, for pieces of this `weight` in all.
    fn stock(&self, offer: &Offer, weight: Number) -> Option<Stock> {
        let (mut stock, tariff) = (offer.carton.room.clone(), &self.day.tariff);
        stock.size.swap(offer.vertical, 2);
        (stock.quantity, stock.max_weight) =
            (None, Some(offer.step.payload).filter(|&own| own < weight));
        if tariff.has_rates() {
            let price = offer.carton.cost().plus(tariff.rate(offer.step.rate).price)?;
            stock.cost = Some(price.plus(Number::ratio(1, NUDGE))?);
        }
        Some(stock)
    }

    fn options(&self, pieces: u64) -> Options<Method> {
        let search = self.planner.search_options();
        let usual = (EFFORT_PER_PIECE * pieces).min(MOST_EFFORT);
        let options =
            Options::new().seed(search.seed.unwrap_or(0)).cancel(self.planner.cancel.clone());
        let effort = search.effort.or(search.time.is_none().then_some(usual));
        search
            .time
            .into_iter()
            .fold(effort.into_iter().fold(options, Options::effort), Options::time)
    }

    /// Adds the parcels of a plan for these `lines` and `offers`, and what it leaves out.
    fn take(&mut self, plan: &Verified, lines: &[usize], offers: &[Offer]) -> Result<(), Failure> {
        let (Task::Load(load), Solution::Solid(packing)) = (plan.model().task(), plan.solution())
        else {
            unreachable!("the job is a load");
        };
        for bin in &packing.bins {
            let Offer { place, carton, vertical, steps, step } = offers[bin.stock];
            let items = &plan.model().job().items;
            let weight = weigh(bin.placements.iter().map(|piece| (&items[piece.item], 1)))?;
            let step = steps.iter().find(|own| own.payload >= weight).unwrap_or(step);
            let gross = weight.plus(carton.tare()).ok_or_else(too_many_digits)?;
            let of_line = |piece: &Placement<3>| {
                Placement::new(lines[piece.item], piece.position, piece.size)
            };
            let mut pieces: Box<[_]> = bin.placements.iter().map(of_line).collect();
            pieces.sort_by_key(|piece| piece.position[2]);
            let parcel = Parcel {
                carton: place,
                rate: step.rate,
                gross: gross.to_f64(),
                billed: gross.max(step.bulk).to_f64(),
                step: plan.model().step(),
                room: load.stock()[bin.stock].size,
                vertical,
                pieces,
            };
            self.packed.parcels.extend(std::iter::repeat_n(parcel, bin.copies as usize));
        }
        for entry in &packing.unplaced {
            let line = lines[entry.item];
            self.packed.left.push((line, entry.quantity, self.why_left(line, Some(entry.reason))));
        }
        self.packed.is_optimal &= plan.plan().summary.optimal;
        Ok(())
    }

    /// Why pieces of a `line` cannot ship. A load's `reason` knows nothing of rates or of spent cartons.
    fn why_left(&self, line: usize, reason: Option<Reason>) -> String {
        if let Some(reason) =
            reason.filter(|own| !matches!(own, Reason::TooLarge | Reason::TooHeavy))
        {
            return reason.to_string();
        }
        let item = &self.lines[line].0.item;
        let fits = |carton: &&Carton| {
            let sides = item.vertical.map_or([true; 3], |own| own.0.sides());
            let (size, room) = (&item.size, &carton.room.size);
            (0..3).filter(|&up| sides[up] && size[up] <= room[2]).any(|up| {
                let [a, b] = [1, 2].map(|next| size[(up + next) % 3]);
                (a <= room[0] && b <= room[1]) || (b <= room[0] && a <= room[1])
            })
        };
        let large = || self.day.cartons.iter().filter(fits);
        let bears = |limit: Option<Number>| limit.is_none_or(|limit| item.weight <= Some(limit));
        let is_posted = |carton| {
            self.day.tariff.steps(self.rates, carton).iter().any(|own| bears(Some(own.payload)))
        };
        match () {
            _ if item.own_box == Some(true) => "no rate takes its size and weight",
            _ if large().next().is_none() => "too large for every carton",
            _ if !large().any(|carton| bears(carton.room.max_weight)) => {
                "too heavy for every carton that it fits"
            }
            _ if !large().any(is_posted) => "no rate takes it in any carton that it fits",
            _ => "the cartons that take it have run out",
        }
        .into()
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
