//! A proof that a count cannot be reached, from weights on the raster points.
//!
//! Every layer can be moved so that all corners are on raster points, where cases cover disjoint
//! sets of points. So the cases together weigh no more than all points do. The best weights are the
//! dual of Beasley's linear program. They are sought in floating point by the primal-dual method of
//! Chambolle and Pock, then rounded, and the proof is checked in integers.

use std::ops::{Add, Range, RangeInclusive, Sub};

use geom::raster::Sums;
use search::Budget;

use super::bounds::{narrow, unturned_range};
use super::problem::Problem;

/// The most raster points for which weights are sought.
const MOST_POINTS: usize = 100_000;
/// The steps between two checks of the weights.
const CHECK_STEPS: u32 = 32;
/// The steps after which a count is given up.
const MOST_STEPS: u32 = 40_000;
/// The ratio of the fractions' steps to the weights'. Tuned on random layers of 30 to 150 cases.
const BALANCE: f64 = 6.0;
/// Weights are rounded to multiples of one over this.
const RESOLUTION: f64 = (1u64 << 40) as f64;
/// No point weighs more, so that the rounded weights add up within 64 bits.
const HEAVIEST: f64 = 16.0;
/// Fractions of cases that come this near to a count leave no room for a proof.
const NEAR_ENOUGH: f64 = 0.002;
/// The work of a step, and its work for each raster point.
const STEP_WORK: u64 = 100;
const POINT_WORK: u64 = 16;

/// What the search for weights has come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// No layer has this many cases.
    Impossible,
    /// Fractions of cases reach the count, or come too near it for weights to be found.
    Unprovable,
    /// The budget ran out.
    Open,
}

/// The running sums of a grid: each entry is the total of the cells before it on both axes.
struct Totals<T> {
    sums: Vec<T>,
    stride: usize,
}

impl<T: Copy + Default + Add<Output = T> + Sub<Output = T>> Totals<T> {
    fn new(shape: [usize; 2]) -> Self {
        Self { sums: vec![T::default(); (shape[0] + 1) * (shape[1] + 1)], stride: shape[1] + 1 }
    }

    fn load(&mut self, mut cells: impl Iterator<Item = T>) {
        for start in (self.stride..self.sums.len()).step_by(self.stride) {
            let (before, row) = self.sums[start - self.stride..].split_at_mut(self.stride);
            let mut run = T::default();
            for ((sum, &above), cell) in
                row[1..self.stride].iter_mut().zip(&before[1..]).zip(&mut cells)
            {
                run = run + cell;
                *sum = above + run;
            }
        }
    }

    /// The total of each rectangle of one of `xs` by one of `ys`.
    #[inline]
    fn for_each(&self, [xs, ys]: &[Vec<Range<usize>>; 2], mut visit: impl FnMut(usize, T)) {
        for (row, x) in xs.iter().enumerate() {
            let [near, far] =
                [x.start, x.end].map(|at| &self.sums[at * self.stride..][..self.stride]);
            for (column, y) in ys.iter().enumerate() {
                visit(
                    row * ys.len() + column,
                    (far[y.end] - near[y.end]) - (far[y.start] - near[y.start]),
                );
            }
        }
    }
}

/// The places of a case that lies one way.
struct Places {
    /// For each axis and position, the points covered.
    covers: [Vec<Range<usize>>; 2],
    /// For each axis and point, the positions that cover it.
    covered_by: [Vec<Range<usize>>; 2],
    /// The fraction of a case in each place.
    fractions: Vec<f64>,
    /// Those fractions, pushed on by their last change.
    ahead: Vec<f64>,
    steps: Vec<f64>,
    totals: Totals<f64>,
    /// The price of the limit on cases that lie this way.
    price: f64,
}

impl Places {
    fn new(problem: &Problem, points: &[Vec<u32>; 2], turned: bool) -> Self {
        let covers = [0, 1].map(|axis| {
            let (side, points) = (problem.placed(turned)[axis], &points[axis]);
            let starts = (0..points.len()).filter(|&at| points[at] + side <= problem.room[axis]);
            let cover = |at: usize| at..points.partition_point(|&point| point < points[at] + side);
            // Of the positions that end at the same point, the last covers least.
            let mut covers: Vec<_> = starts.rev().map(cover).collect();
            covers.dedup_by_key(|cover| cover.end);
            covers.reverse();
            covers
        });
        let covered_by = [0, 1].map(|axis| {
            let covers = &covers[axis];
            let by = |at| {
                covers.partition_point(|c| c.end <= at)..covers.partition_point(|c| c.start <= at)
            };
            (0..points[axis].len()).map(by).collect()
        });
        let sizes = covers[0].iter().flat_map(|x| covers[1].iter().map(|y| x.len() * y.len()));
        let steps: Vec<f64> = sizes.map(|size| 1.0 / (size + 1) as f64).collect();
        let totals = Totals::new([covers[0].len(), covers[1].len()]);
        let zeros = vec![0.0; steps.len()];
        Self {
            covers,
            covered_by,
            fractions: zeros.clone(),
            ahead: zeros,
            steps,
            totals,
            price: 0.0,
        }
    }
}

pub(super) struct Weights {
    problem: Problem,
    shape: [usize; 2],
    places: [Places; 2],
    weights: Vec<f64>,
    steps: Vec<f64>,
    loads: Vec<f64>,
    totals: Totals<f64>,
    count: u64,
    steps_left: u32,
    /// The numbers of unturned cases not yet refuted for `count`.
    unturned: RangeInclusive<i128>,
}

impl Weights {
    /// `None` if there are too many raster points. `sums` are all the sums of the case's sides.
    pub fn new(problem: Problem, sums: &Sums) -> Option<Self> {
        let points = problem.room.map(|side| {
            let raster = sums.raster(side).into_iter().map(|at| sums.points()[at]);
            raster.filter(|&point| point + problem.case[1] <= side).collect::<Vec<_>>()
        });
        let shape = [points[0].len(), points[1].len()];
        let size = Some(shape[0] * shape[1]).filter(|&size| size <= MOST_POINTS)?;
        let places = [false, true].map(|turned| Places::new(&problem, &points, turned));
        let step = |at: usize| {
            let covering = |p: &Places| {
                p.covered_by[0][at / shape[1]].len() * p.covered_by[1][at % shape[1]].len()
            };
            1.0 / places.iter().map(covering).sum::<usize>().max(1) as f64
        };
        let (steps, zeros) = ((0..size).map(step).collect(), vec![0.0; size]);
        let totals = Totals::new(shape);
        Some(Self {
            problem,
            shape,
            places,
            weights: zeros.clone(),
            steps,
            loads: zeros,
            totals,
            count: 0,
            steps_left: 0,
            unturned: 0..=0,
        })
    }

    /// Tries to show that no layer has `count` cases. A later call goes on from this one.
    pub fn refute(&mut self, count: u64, budget: &mut Budget) -> Verdict {
        if self.count != count {
            self.steps_left = MOST_STEPS;
            (self.count, self.unturned) = (count, unturned_range(&self.problem, count));
        }
        while !self.unturned.is_empty() {
            // Weights that refute one number of unturned cases refute all on one side of it.
            let unturned = self.unturned.start().midpoint(*self.unturned.end()) as f64;
            let limits = [unturned, count as f64 - unturned];
            for _ in 0..CHECK_STEPS {
                self.step(limits);
                if !budget.charge(POINT_WORK * self.weights.len() as u64 + STEP_WORK) {
                    return Verdict::Open;
                }
            }
            let before = self.unturned.clone();
            self.check();
            self.steps_left = self.steps_left.saturating_sub(CHECK_STEPS);
            if self.unturned == before && (self.steps_left == 0 || self.is_reached(limits)) {
                return Verdict::Unprovable;
            }
        }
        Verdict::Impossible
    }

    /// One step towards the most cases, with at most `limits` of them lying each way.
    fn step(&mut self, limits: [f64; 2]) {
        self.totals.load(self.weights.iter().copied());
        self.loads.fill(0.0);
        for (places, limit) in self.places.iter_mut().zip(limits) {
            let Places { covers, covered_by, fractions, ahead, steps, totals, price } = places;
            self.totals.for_each(covers, |at, weight| {
                let next = (fractions[at] + BALANCE * steps[at] * (1.0 - *price - weight)).max(0.0);
                ahead[at] = 2.0 * next - fractions[at];
                fractions[at] = next;
            });
            totals.load(ahead.iter().copied());
            totals.for_each(covered_by, |at, load| self.loads[at] += load);
            let excess = totals.sums[totals.sums.len() - 1] - limit;
            *price = (*price + excess / (BALANCE * ahead.len().max(1) as f64)).max(0.0);
        }
        for ((weight, step), load) in self.weights.iter_mut().zip(&self.steps).zip(&self.loads) {
            *weight = (*weight + step * (load - 1.0) / BALANCE).max(0.0);
        }
    }

    /// Narrows the numbers of unturned cases by the rounded weights, in integers.
    fn check(&mut self) {
        let mut totals = Totals::<i64>::new(self.shape);
        totals.load(
            self.weights.iter().map(|weight| (weight.clamp(0.0, HEAVIEST) * RESOLUTION) as i64),
        );
        let total = totals.sums[totals.sums.len() - 1];
        let lightest = [0, 1].map(|way| {
            let mut lightest = total + 1;
            totals.for_each(&self.places[way].covers, |_, weight| lightest = lightest.min(weight));
            i128::from(lightest)
        });
        self.unturned = narrow(self.unturned.clone(), self.count.into(), lightest, total.into());
    }

    /// Whether the fractions all but reach `limits` without overlapping.
    fn is_reached(&self, limits: [f64; 2]) -> bool {
        let overlap = self.loads.iter().fold(1.0, |most, &load| load.max(most));
        let placed = |(places, limit): (&Places, f64)| {
            (places.fractions.iter().sum::<f64>() / overlap).min(limit)
        };
        self.places.iter().zip(limits).map(placed).sum::<f64>() > self.count as f64 - NEAR_ENOUGH
    }
}
