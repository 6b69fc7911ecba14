//! A job in whole steps, as a solver takes it.

mod bins;
mod build;
mod cutting;
mod materials;
mod scale;
mod task;

use geom::{Demand, Supply, Violation, measure};
use patterns::shrink::Sizes;

use self::bins::{BinType, FreeSize};
use self::build::Builder;
use self::materials::Materials;
use self::scale::Steps;
pub use self::task::{Solution, Task};
use crate::job::Stock;
use crate::messages::JobFault;
use crate::{Error, Job, Number};

/// The most placements that a job's plan may be expected to list; see [`Model::placements`].
pub(crate) const MAX_PLACEMENTS: u64 = 4_000_000;
/// How far from a whole step, in steps, floating point can leave a length within the limits.
const FLOAT_SLACK: f64 = 1e-7;

/// A valid job together with its instance. Items have the same numbers in both, and so does stock
/// unless a plan has chosen its size.
#[derive(Clone, Debug)]
pub struct Model {
    pub(crate) job: Job,
    pub(crate) task: Task,
    pub(crate) steps: Steps,
    pub(crate) materials: Materials,
    bin_types: Vec<BinType>,
    free_size: Option<FreeSize>,
}

impl Model {
    /// Fills in the job's presets, gives each item and stock a name of its own, and turns its
    /// numbers into whole steps, each the coarsest that is exact.
    pub fn new(job: Job) -> Result<Self, Error> {
        let model = Self::dividing(job, &[])?;
        model.job.check_trims()?;
        if model.placements() > MAX_PLACEMENTS {
            return Err(JobFault::TooManyPlacements.into());
        }
        Ok(model)
    }

    /// The model whose step of length divides the `extra` lengths too.
    pub(crate) fn dividing(mut job: Job, extra: &[Number]) -> Result<Self, Error> {
        job.complete()?;
        let steps = Steps::of(&job, extra)?;
        tracing::debug!(length = %steps.length, weight = %steps.weight, "steps");
        let free_size = FreeSize::of(&job, &steps);
        let bin_types = steps
            .bin_types(&job, free_size.map_or(0, |free_size| steps.ample_side(&job, &free_size)));
        let materials = Materials::of(&job)?;
        job.check_runs(&materials.items)?;
        let task =
            Builder { job: &job, steps: &steps, bin_types: &bin_types, materials: &materials }
                .task()?;
        Ok(Self { job, task, steps, materials, bin_types, free_size })
    }

    /// The model with one bin of each of these `sizes`, which a plan chose for a roll or a carton.
    pub(crate) fn settled(mut self, sizes: &[Vec<u32>]) -> Result<Self, Violation> {
        let Some(free_size) = self.free_size.filter(|_| !sizes.is_empty()) else { return Ok(self) };
        if sizes.len() > 1 && !free_size.is_roll {
            return Err(Violation::new("count", "a fit job has one bin"));
        }
        let mut most = self.steps.bin_types(&self.job, geom::MAX_LENGTH)[0];
        // Equal lengths of a roll are copies of one bin.
        most.count = (!free_size.is_roll).then_some(1);
        let bin = |(number, size): (usize, &Vec<u32>)| {
            if size.len() != self.job.sides() || !free_size.allows(size, most.size) {
                let violation = Violation::new("stock", "the job does not allow this size");
                return Err(violation.in_bin(number));
            }
            let size = std::array::from_fn(|axis| size.get(axis).copied().unwrap_or(0));
            Ok(BinType { size, ..most })
        };
        self.bin_types = sizes.iter().enumerate().map(bin).collect::<Result<_, _>>()?;
        let Self { job, steps, bin_types, materials, .. } = &self;
        let task = Builder { job, steps, bin_types, materials }.task();
        self.task = task.map_err(|error| Violation::new("stock", error.to_string()))?;
        Ok(self)
    }

    /// The job, with its presets and names filled in.
    pub fn job(&self) -> &Job {
        &self.job
    }

    /// The instance to solve.
    pub fn task(&self) -> &Task {
        &self.task
    }

    /// For a roll or a fit job, the sizes among which to choose with the problem's `shrink`.
    #[doc(hidden)]
    pub fn sizes<const N: usize>(&self) -> Option<Sizes<N>> {
        self.free_size.map(|free_size| free_size.sizes())
    }

    pub(crate) fn chooses_size(&self) -> bool {
        self.free_size.is_some()
    }

    /// The job's stock that has this `number` in the instance.
    #[doc(hidden)]
    pub fn stock(&self, number: usize) -> &Stock {
        &self.job.stock[self.bin_types[number].stock]
    }

    /// The length of one step, in the job's unit.
    pub fn step(&self) -> Number {
        self.steps.length
    }

    /// So many steps in the job's unit.
    pub(crate) fn length(&self, steps: u32) -> f64 {
        self.steps.length.times_f64(steps.into())
    }

    /// A plan's length in whole steps, if it is that.
    pub(crate) fn on_grid(&self, length: f64) -> Option<u32> {
        let steps = length / self.steps.length.to_f64();
        let whole = steps.round();
        let in_range = (0.0..=f64::from(geom::MAX_LENGTH)).contains(&whole);
        (in_range && (steps - whole).abs() <= FLOAT_SLACK).then_some(whole as u32)
    }

    /// An estimate of the placements that a plan will list. Identical bins are listed once, so an
    /// item counts for at most two binfuls, whatever its quantity.
    #[doc(hidden)]
    pub fn placements(&self) -> u64 {
        match &self.task {
            Task::Load(load) => listed(load.demands(), load.supplies()),
            Task::Cut(cut) => listed(cut.demands(), cut.supplies()),
            Task::Pack(pack) => listed(pack.demands(), pack.supplies()),
            Task::Bars(bars) => listed(bars.demands(), bars.supplies()),
            Task::Pallet(pallet) => {
                let quantity = pallet.quantity().unwrap_or(u64::MAX);
                listed(&[Demand { quantity, ..pallet.demands()[0] }], pallet.supplies())
            }
        }
    }
}

fn listed<const N: usize>(items: &[Demand<N>], stock: &[Supply<N>]) -> u64 {
    let largest = stock.iter().map(|kind| measure(kind.size)).max().unwrap_or(0);
    let capacity = |kind: &Supply<N>| {
        measure(kind.size).saturating_mul(kind.count.map_or(u128::MAX, u128::from))
    };
    let mut capacity = stock.iter().map(capacity).fold(0, u128::saturating_add);
    let mut kinds: Vec<_> = items.iter().map(|item| (measure(item.size), item.quantity)).collect();
    kinds.sort_unstable();
    let take = |(each, quantity): (u128, u64)| {
        let taken = (2 * (largest / each)).min(capacity / each).min(quantity.into());
        capacity -= taken * each;
        taken as u64
    };
    kinds.into_iter().map(take).fold(0, u64::saturating_add)
}
