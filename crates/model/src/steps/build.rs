//! From a job's fields to each problem's instance.

use std::collections::HashMap;

use geom::{Demand, InstanceError, Subject, Supply};
use patterns::shrink::surface;
use problems_container as container;
use problems_pallet as pallet;

use super::bins::BinType;
use super::materials::Materials;
use super::scale::Steps;
use super::task::Task;
use crate::job::{Access, Allow, Goal, Item, Offset, Problem, Stackable, Stacking, Stock};
use crate::messages::JobFault::InvalidInstance;
use crate::{Error, Job, Number, Unit};

/// In millimetres, how near a wall or box holds a box upright, or joins it to a group.
const NEAR: u64 = 50;
/// In millimetres, how far a loader reaches unless the job says.
const REACH: u64 = 1000;

pub(super) type Built<T> = Result<T, InstanceError>;

/// A job that has passed [`Job::complete`], with its steps and the bin types of its stock.
#[derive(Clone, Copy)]
pub(super) struct Builder<'a> {
    pub job: &'a Job,
    pub steps: &'a Steps,
    pub bin_types: &'a [BinType],
    pub materials: &'a Materials,
}

/// Numbers labels from 0, whatever their letter case.
#[derive(Default)]
struct Labels(HashMap<String, u32>);

impl Labels {
    fn number(&mut self, label: &Option<String>) -> Option<u32> {
        let label = label.as_deref().map(str::trim).filter(|label| !label.is_empty())?;
        let next = self.0.len() as u32;
        Some(*self.0.entry(label.to_lowercase()).or_insert(next))
    }
}

impl<'a> Builder<'a> {
    pub fn task(&self) -> Result<Task, Error> {
        let job = self.job;
        let built = match (job.problem, job.sides()) {
            (Problem::Bars, _) => self.bars().map(Task::Bars),
            (Problem::Cut, _) => self.cut().map(Task::Cut),
            (Problem::Pallet, _) if !job.is_mixed_pallet() => self.pallet().map(Task::Pallet),
            (_, 2) => self.pack().map(Task::Pack),
            _ => self.load().map(Task::Load),
        };
        built.map_err(|InstanceError { subject, cause, .. }| {
            let fault = InvalidInstance(cause);
            Error::from(match subject {
                Subject::Item(number) => job.items[number].fault(fault),
                Subject::Stock(number) => job.stock[self.bin_types[number].stock].fault(fault),
                _ => fault.into(),
            })
        })
    }

    /// Each item as given, and as the objective sees it.
    pub(super) fn items<const N: usize>(&self) -> impl Iterator<Item = (&'a Item, Demand<N>)> {
        self.job.items.iter().enumerate().map(|(number, given)| {
            let size = self.steps.size(&self.job.sawn_size(given));
            let quantity = given.quantity.unwrap_or(1);
            (given, Demand { size, quantity, value: self.steps.values.amount(number, size) })
        })
    }

    /// Each bin type, and its stock as the objective sees it.
    pub(super) fn stock<const N: usize>(&self) -> impl Iterator<Item = (&'a BinType, Supply<N>)> {
        self.bin_types.iter().map(|bin| {
            let cost = match self.job.goal {
                Some(Goal::Board) => surface(bin.sides::<N>()),
                _ => self.steps.costs.amount(bin.stock, bin.sides::<N>()),
            };
            (bin, Supply { size: bin.sides(), count: bin.count, cost })
        })
    }

    /// Each blocked region, with the number of its bin type.
    pub(super) fn blocked(&self) -> impl Iterator<Item = (usize, geom::Rect)> {
        self.bin_types.iter().enumerate().flat_map(|(number, bin)| {
            self.steps.blocked(self.job, bin).into_iter().map(move |region| (number, region))
        })
    }

    fn load(&self) -> Built<container::Instance> {
        let Self { job, steps, .. } = *self;
        let is_pallet = job.problem == Problem::Pallet;
        let support = job.support.map(|support| support.0).unwrap_or_default();
        let goal = match job.goal.or(is_pallet.then_some(Goal::Low)) {
            None | Some(Goal::Cost | Goal::Volume | Goal::Board) => container::Goal::Cost,
            Some(Goal::Fewest) => container::Goal::Fewest,
            Some(Goal::Low) => container::Goal::Low,
        };
        let mut builder = container::Instance::builder().support(support).goal(goal);
        if job.minds_hazards() {
            let is_careful = job.careful == Some(true);
            builder = builder.handling(self.handling()).safety(self.safety()).careful(is_careful);
        }
        if let Some(percent) = job.balance {
            builder = builder.balance(percent);
        }
        let usual = is_pallet.then_some(geom::Vertical::UPRIGHT);
        let (mut together, mut apart) = (Labels::default(), Labels::default());
        for (given, Demand { size, quantity, value }) in self.items() {
            let mut item = container::Item::new(size, quantity)
                .value(value)
                .rotate(given.rotate.unwrap_or(true))
                .weight(steps.weight(given.weight))
                .stackable(given.stackable != Some(Stackable::No))
                .fragile(given.stackable == Some(Stackable::Same))
                .floor(given.floor == Some(true))
                .optional(given.optional == Some(true));
            item.max_layers = given.max_layers;
            if let Some(stated) = given.vertical.map(|vertical| vertical.0).or(usual) {
                item = item.vertical(stated);
            }
            (item.max_load, item.stop) = (steps.weight_limit(given.max_load), given.stop);
            (item.together, item.apart) =
                (together.number(&given.together), apart.number(&given.apart));
            builder = builder.item(item);
        }
        for (bin, Supply { size, count, cost }) in self.stock() {
            let given = &job.stock[bin.stock];
            let mut stock = container::Stock::new(size).cost(cost);
            (stock.count, stock.max_weight) = (count, steps.weight_limit(given.max_weight));
            stock.door = (!given.door.is_empty()).then(|| steps.size(&given.door));
            (stock.max_pieces, stock.axles) = (given.max_pieces, self.axles(given));
            stock.max_line_load = steps.weight_limit(given.max_line_load);
            let blocked = steps.blocked(job, bin).into_iter();
            builder = builder.stock(blocked.fold(stock, container::Stock::blocked));
        }
        builder.build()
    }

    fn handling(&self) -> container::Handling {
        let Self { job, steps, .. } = *self;
        let handling = container::Handling::new(steps.millimetres(NEAR, job));
        let reach = job.reach.map_or(steps.millimetres(REACH, job), |reach| steps.side(reach));
        match (job.problem, job.access) {
            (Problem::Pallet, _) => handling.on_pallet(),
            (_, Some(Access::Side)) => handling.from_side(),
            _ => handling.reach(reach),
        }
    }

    fn safety(&self) -> container::Safety {
        let Self { job, steps, .. } = *self;
        let millimetres = steps.length.times(job.unit.unwrap_or_default().millimetres());
        let metre = millimetres.and_then(|step| Unit::Metre.millimetres().over(step));
        let [metre, kilogram] = [metre, Number::ONE.over(steps.weight)]
            .map(|steps| steps.map_or(f64::NAN, Number::to_f64));
        let safety = container::Safety::new(metre, kilogram).headroom(steps.least(job.headroom()));
        job.idle_rules().filter_map(Allow::rule).fold(safety, container::Safety::allow)
    }

    fn axles(&self, stock: &Stock) -> Option<container::Axles> {
        let position = |axle: Offset| {
            let distance = i64::from(self.steps.side(axle.distance));
            if axle.is_negative { -distance } else { distance }
        };
        let limit = |limit| self.steps.weight_limit(limit);
        let positions = [stock.front_axle?, stock.rear_axle?].map(position);
        Some(container::Axles::new(positions, [limit(stock.max_front)?, limit(stock.max_rear)?]))
    }

    fn pallet(&self) -> Built<pallet::Instance> {
        let Self { job, steps, .. } = *self;
        let (case, deck) = (&job.items[0], &job.stock[0]);
        let mut builder = pallet::Instance::builder(steps.size(&deck.size), steps.size(&case.size))
            .case_weight(steps.weight(case.weight))
            .overhang(steps.gap(job.overhang));
        if let Some(&height) = case.size.get(2) {
            builder = builder.case_height(steps.side(height));
        }
        if let Some(height) = job.max_height {
            builder = builder.max_height(steps.side(height));
        }
        if let Some(limit) = steps.weight_limit(deck.max_weight) {
            builder = builder.max_weight(limit);
        }
        if let Some(quantity) = case.quantity {
            builder = builder.quantity(quantity);
        }
        if let Some(vertical) = case.vertical {
            builder = builder.vertical(vertical.0);
        }
        if job.stacking == Some(Stacking::Interlocked) {
            builder = builder.stacking(pallet::Stacking::Interlocked);
        }
        builder.build()
    }
}
