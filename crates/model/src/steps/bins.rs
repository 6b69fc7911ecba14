//! The size of each kind of bin, in steps. That of a roll or a fitted carton is the greatest
//! allowed, until a plan settles it.

use geom::{MAX_LENGTH, Margins, Region};
use patterns::shrink::Sizes;

use super::scale::Steps;
use crate::job::{Blocked, Goal, Problem, Stock};
use crate::{Job, Number};

/// One kind of an instance's stock.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BinType {
    /// The number of the job's stock.
    pub stock: usize,
    /// Sides that the problem does not have are 0.
    pub size: [u32; 3],
    pub count: Option<u64>,
}

impl BinType {
    pub fn sides<const N: usize>(&self) -> [u32; N] {
        std::array::from_fn(|axis| self.size[axis])
    }
}

/// Which sizes a plan may choose for its bins.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FreeSize {
    /// A roll's width is not chosen, and it gives a bin to each material.
    pub is_roll: bool,
    step: u32,
    power_of_two: bool,
    is_by_surface: bool,
}

impl FreeSize {
    pub fn of(job: &Job, steps: &Steps) -> Option<Self> {
        let power_of_two = job.power_of_two == Some(true);
        let step = job.step.or(power_of_two.then_some(Number::ONE));
        let (is_roll, step) = (job.is_on_roll(), step.map_or(1, |step| steps.side(step)));
        let size =
            Self { is_roll, step, power_of_two, is_by_surface: job.goal == Some(Goal::Board) };
        (is_roll || job.problem == Problem::Fit).then_some(size)
    }

    fn is_free(&self, axis: usize) -> bool {
        axis == 0 || !self.is_roll
    }

    pub fn sizes<const N: usize>(&self) -> Sizes<N> {
        let sizes = Sizes::new(std::array::from_fn(|axis| self.is_free(axis))).step(self.step);
        let sizes = if self.is_by_surface { sizes.least_surface() } else { sizes };
        if self.power_of_two { sizes.power_of_two() } else { sizes }
    }

    /// Whether a bin may have this `size`, where `most` is the greatest.
    pub fn allows(&self, size: &[u32], most: [u32; 3]) -> bool {
        size.iter().zip(most).enumerate().all(|(axis, (&side, most))| match self.is_free(axis) {
            true => {
                let is_binary = !self.power_of_two || (side / self.step).is_power_of_two();
                (1..=most).contains(&side) && side.is_multiple_of(self.step) && is_binary
            }
            false => side == most,
        })
    }
}

impl Steps {
    /// The bin type of each of the job's stock. A side that the job leaves open is `open`.
    pub(crate) fn bin_types(&self, job: &Job, open: u32) -> Vec<BinType> {
        let bin = |(number, stock): (usize, &Stock)| {
            let side = |axis: usize| match (stock.size.get(axis), axis) {
                _ if axis >= job.sides() => 0,
                (Some(&side), _) => self.side(side),
                (None, 1) => stock.roll.map_or(open, |width| self.side(width)),
                (None, 2) => job.max_height.map_or(open, |height| self.side(height)),
                (None, _) => open,
            };
            BinType { stock: number, size: std::array::from_fn(side), count: stock.quantity }
        };
        job.stock.iter().enumerate().map(bin).collect()
    }

    /// A side that is allowed and holds all pieces in one row, past every blocked region.
    pub(crate) fn ample_side(&self, job: &Job, free_size: &FreeSize) -> u32 {
        let gap = u128::from(self.gap(job.kerf.or(job.spacing)));
        let row = job.items.iter().map(|item| {
            let longest =
                job.sawn_size(item).into_iter().map(|side| self.side(side)).max().unwrap_or(0);
            (u128::from(longest) + gap) * u128::from(item.quantity.unwrap_or(1))
        });
        let regions = job.stock.iter().flat_map(|stock| &stock.blocked);
        let ends =
            regions.map(|at| self.side(at.position[0]).saturating_add(self.side(at.size[0])));
        let trims = job.stock.iter().flat_map(|stock| job.trims(stock).into_iter().take(2));
        let clear = ends.max().into_iter().chain(trims.map(|trim| self.side(trim)));
        let clear: u128 = clear.map(u128::from).sum();
        let steps = (row.sum::<u128>() + clear + gap).div_ceil(free_size.step.into()).max(1);
        let steps = if free_size.power_of_two { steps.next_power_of_two() } else { steps };
        (steps * u128::from(free_size.step)).min(MAX_LENGTH.into()) as u32
    }

    /// What a bin loses at its edges.
    pub(crate) fn trims<const N: usize>(&self, job: &Job, bin: &BinType) -> Margins<N> {
        let trims = job.trims(&job.stock[bin.stock]);
        let at =
            |end: usize| std::array::from_fn(|axis| self.gap(trims.get(2 * axis + end).copied()));
        Margins { near: at(0), far: at(1) }
    }

    /// The blocked regions of a bin, cut off where it ends.
    pub(crate) fn blocked<const N: usize>(&self, job: &Job, bin: &BinType) -> Vec<Region<N>> {
        let whole = Region::new([0; N], bin.sides());
        let region = |at: &Blocked| Region::new(self.size(&at.position), self.size(&at.size));
        let regions = job.stock[bin.stock].blocked.iter().map(region);
        regions.filter_map(|region| region.intersection(&whole)).collect()
    }
}
