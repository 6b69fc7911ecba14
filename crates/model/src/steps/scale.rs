//! The steps in which a job's exact numbers become integers.
//!
//! Each step is the coarsest that divides the job's numbers, so a job gives the same integers in
//! any unit.

use geom::{MAX_LENGTH, MAX_VALUE};
use problems_container::MAX_WEIGHT;

use crate::job::Kind::{self, Length, Weight};
use crate::job::{Allow, Blocked, Columns, Item, Stock};
use crate::messages::JobFault::{LengthTooFine, LengthTooLong};
use crate::{Error, Job, Number, Unit};

/// A box's weight is shared among those beneath in whole steps. With this many steps for each
/// coarse one, shares in halves, thirds and so on to sixteenths are exact.
const SHARES: u64 = 720_720;

/// What the instance's integers count.
#[derive(Clone, Debug)]
pub(crate) struct Steps {
    pub length: Number,
    pub weight: Number,
    pub values: Amounts,
    pub costs: Amounts,
    /// Whether the instance has the job's own numbers. A proof made for rounded ones is none.
    pub is_exact: bool,
}

impl Steps {
    /// The steps of `job`. That of length divides the `extra` lengths too.
    pub fn of(job: &Job, extra: &[Number]) -> Result<Self, Error> {
        let (weight, has_exact_weights) = weight_step(job);
        let values = Amounts::of(job.items.iter().map(|item| (item.value, &item.size[..])));
        let costs = Amounts::of(job.stock.iter().map(|stock| (stock.cost, &stock.size[..])));
        let is_exact = has_exact_weights && values.is_exact() && costs.is_exact();
        Ok(Self { length: length_step(job, extra)?, weight, values, costs, is_exact })
    }

    /// A length in whole steps, rounded down.
    pub fn side(&self, length: Number) -> u32 {
        length.steps(self.length).0.try_into().unwrap_or(u32::MAX)
    }

    pub fn gap(&self, length: Option<Number>) -> u32 {
        length.map_or(0, |length| self.side(length))
    }

    /// A least length, which is therefore rounded up.
    pub fn least(&self, length: Number) -> u32 {
        steps_up(length, self.length).try_into().unwrap_or(u32::MAX)
    }

    pub fn size<const N: usize>(&self, size: &[Number]) -> [u32; N] {
        std::array::from_fn(|axis| self.side(size[axis]))
    }

    /// So many millimetres in whole steps, rounded down.
    pub fn millimetres(&self, millimetres: u64, job: &Job) -> u32 {
        self.gap(Unit::Millimetre.convert(millimetres.into(), job.unit.unwrap_or_default()))
    }

    pub fn weight(&self, weight: Option<Number>) -> u64 {
        weight.map_or(0, |weight| steps_up(weight, self.weight).try_into().unwrap_or(u64::MAX))
    }

    pub fn weight_limit(&self, limit: Option<Number>) -> Option<u64> {
        limit.map(|limit| limit.steps(self.weight).0.try_into().unwrap_or(u64::MAX))
    }
}

/// The coarsest step that divides all `numbers`, if it leaves none of more than `limit` steps.
fn exact_step(numbers: impl Iterator<Item = Number> + Clone, limit: u128) -> Option<Number> {
    let step = numbers.clone().try_fold(Number::ZERO, Number::common_step)?;
    let step = if step == Number::ZERO { Number::ONE } else { step };
    let largest = numbers.max();
    largest.is_none_or(|largest| largest.steps(step).0 <= limit).then_some(step)
}

/// Whole `step`s in `number`, rounded up.
fn steps_up(number: Number, step: Number) -> u128 {
    let (steps, exact) = number.steps(step);
    steps.saturating_add((!exact).into())
}

/// The lengths or weights, by `kind`, of the job's items, stock and rules that a step must divide.
fn exact(job: &Job, kind: Kind) -> Vec<Number> {
    let mut numbers = Vec::new();
    Item::add_exact(&job.items, kind, &mut numbers);
    Stock::add_exact(&job.stock, kind, &mut numbers);
    job.stock.iter().for_each(|stock| Blocked::add_exact(&stock.blocked, kind, &mut numbers));
    Job::add_exact(std::slice::from_ref(job), kind, &mut numbers);
    numbers
}

/// The step of the job's lengths and of the `extra` ones.
fn length_step(job: &Job, extra: &[Number]) -> Result<Number, Error> {
    let binary = (job.power_of_two == Some(true) && job.step.is_none()).then_some(Number::ONE);
    let mut lengths = exact(job, Length);
    lengths.extend(binary.iter().chain(extra));
    let banded = job.items.iter().filter(|item| item.bands() != [None; 4]);
    lengths.extend(banded.flat_map(|item| job.sawn_size(item)));
    let lengths = lengths.iter().copied();
    let step = exact_step(lengths.clone(), MAX_LENGTH.into()).and_then(|mut step| {
        if extra.is_empty() && may_shift(job) {
            step = step.common_step(shift(step, job.unit.unwrap_or_default())?)?;
        }
        if extra.is_empty() && needs_halves(job, step) {
            step = step.over(2.into())?;
        }
        lengths.clone().all(|length| length.steps(step).0 <= MAX_LENGTH.into()).then_some(step)
    });
    step.ok_or_else(|| too_many_steps(job, lengths))
}

/// Whether a load may have to be moved to bring its weight into place.
fn may_shift(job: &Job) -> bool {
    let (keeps_middle, spares_floor) = (job.keeps(Allow::Imbalance), job.keeps(Allow::FloorLoad));
    let limits_place = |stock: &Stock| {
        stock.front_axle.is_some()
            || (keeps_middle && stock.max_weight.is_some())
            || (spares_floor && stock.max_line_load.is_some())
    };
    job.balance.is_some() || (job.is_weighed() && job.stock.iter().any(limits_place))
}

/// The coarsest step by which such a load is moved: an inch if the `step` of its job is of inches, and
/// otherwise 10 mm. Its positions are then written as exactly as its sizes are.
fn shift(step: Number, unit: Unit) -> Option<Number> {
    // An inch is 127/5 mm.
    let is_of_inches = step.times(unit.millimetres())?.numerator().is_multiple_of(127);
    if is_of_inches { Unit::Inch } else { Unit::Centimetre }.convert(Number::ONE, unit)
}

/// Whether a load may have to be centred more finely than whole `step`s can.
fn needs_halves(job: &Job, step: Number) -> bool {
    let sides = job.stock.iter().flat_map(|stock| stock.size.iter().take(2));
    let leeway = |(percent, side): (u8, &Number)| side.to_f64() * f64::from(percent) / 50.0;
    job.is_layered() || job.balance.zip(sides.min()).is_some_and(|at| leeway(at) < step.to_f64())
}

fn too_many_steps(job: &Job, lengths: impl Iterator<Item = Number> + Clone) -> Error {
    let unit = job.unit.unwrap_or_default();
    let longest = lengths.clone().max();
    let finest = lengths.max_by_key(|length| length.denominator());
    let (longest, finest) = (longest.unwrap_or(Number::ONE), finest.unwrap_or(Number::ONE));
    let (culprit, fault) = match longest.to_f64() >= finest.denominator() as f64 * 100.0 {
        true => (longest, LengthTooLong(longest, unit)),
        false => (finest, LengthTooFine(finest, longest, unit)),
    };
    let item = job.items.iter().find(|item| item.size.contains(&culprit));
    match (item, job.stock.iter().find(|stock| stock.size.contains(&culprit))) {
        (Some(item), _) => item.fault(fault).into(),
        (_, Some(stock)) => stock.fault(fault).into(),
        _ => fault.into(),
    }
}

/// The step of the job's weights, and whether every limit then means what it does in the job. Where
/// no step divides them all within the limit it is a milligram, and weights are rounded up.
fn weight_step(job: &Job) -> (Number, bool) {
    let weights = exact(job, Weight);
    let weights = weights.iter().copied();
    let heaviest = (job.stock.iter().filter_map(|stock| stock.max_weight).chain(weights.clone()))
        .max()
        .unwrap_or(Number::ZERO);
    let fits = |step: &Number| heaviest.steps(*step).0 <= MAX_WEIGHT.into();
    let exact = exact_step(weights, MAX_WEIGHT.into()).filter(fits);
    let step = exact.unwrap_or(Number::ratio(1, 1_000_000));
    let bearing = job.items.iter().any(|item| item.max_load.is_some());
    let finer = [SHARES, 720, 12].into_iter().filter_map(|parts| step.over(parts.into()));
    let is_limited = |stock: &Stock| stock.max_weight.or(stock.max_front).is_some();
    let weight_counts =
        bearing || job.minds_hazards() || job.balance.is_some() || job.stock.iter().any(is_limited);
    (finer.filter(|_| bearing).find(fits).unwrap_or(step), exact.is_some() || !weight_counts)
}

/// The values of the items or the costs of the stock.
#[derive(Clone, Debug)]
pub(crate) enum Amounts {
    /// None is given, so each is an area or volume in steps of length.
    Measure,
    /// Each is in whole `step`s. If no step divides them all, it is 10^-9 and they are rounded up.
    Given { step: Number, amounts: Vec<u128>, is_exact: bool },
}

impl Amounts {
    /// Scales the amounts, given each entry's stated amount, if any, and its size.
    pub fn of<'a>(entries: impl Iterator<Item = (Option<Number>, &'a [Number])> + Clone) -> Self {
        if entries.clone().all(|(given, _)| given.is_none()) {
            return Self::Measure;
        }
        let mut is_exact = true;
        let mut measure = |size: &[Number]| {
            let exact = size.iter().copied().try_fold(Number::ONE, Number::times);
            is_exact &= exact.is_some();
            let near = || Number::from_f64(size.iter().map(|side| side.to_f64()).product()).ok();
            exact.or_else(near).unwrap_or(Number::ratio(u128::MAX, 1))
        };
        let all: Vec<_> =
            entries.map(|(given, size)| given.unwrap_or_else(|| measure(size))).collect();
        let step = exact_step(all.iter().copied(), MAX_VALUE);
        let is_exact = is_exact && step.is_some();
        let step = step.unwrap_or(Number::ratio(1, 1_000_000_000));
        let amounts = all.iter().map(|&amount| steps_up(amount, step)).collect();
        Self::Given { step, amounts, is_exact }
    }

    fn is_exact(&self) -> bool {
        !matches!(self, Self::Given { is_exact: false, .. })
    }

    /// The solver's integer for the entry `number`, whose size in steps is `size`.
    pub fn amount<const N: usize>(&self, number: usize, size: [u32; N]) -> u128 {
        match self {
            Self::Measure => geom::measure(size),
            Self::Given { amounts, .. } => amounts[number],
        }
    }

    /// A solver's `amount` in the user's terms, for pieces with this many `sides`.
    pub fn stated(&self, amount: u128, length_step: Number, sides: usize) -> f64 {
        match self {
            Self::Given { step, .. } => step.times_f64(amount),
            Self::Measure => {
                let steps = std::iter::repeat_n(length_step, sides);
                match steps.clone().try_fold(Number::ONE, Number::times) {
                    Some(step) => step.times_f64(amount),
                    None => steps.map(Number::to_f64).product::<f64>() * amount as f64,
                }
            }
        }
    }
}
