//! One solver run on one instance, checked and measured.

use std::fmt::Debug;
use std::time::Instant;

use geom::{Packing, Supply, Violation};
use search::{Options, Unsupported};

use crate::error::{Error, Result};
use crate::store::digest;

/// The figures of one verified plan.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Outcome {
    pub bins: f64,
    /// The pieces in the first bin.
    pub pieces: f64,
    pub value: f64,
    /// The share of the used stock that is filled, in per cent.
    pub filled: f64,
    pub unplaced: f64,
    /// 1 if the plan is proved optimal.
    pub proved: f64,
    /// The solver's wall time, without the check.
    pub seconds: f64,
}

impl Outcome {
    pub const COLUMNS: [&str; 7] =
        ["bins", "pieces", "value", "filled", "unplaced", "proved", "seconds"];

    pub fn to_array(self) -> [f64; 7] {
        [self.bins, self.pieces, self.value, self.filled, self.unplaced, self.proved, self.seconds]
    }

    pub fn from_array([bins, pieces, value, filled, unplaced, proved, seconds]: [f64; 7]) -> Self {
        Self { bins, pieces, value, filled, unplaced, proved, seconds }
    }
}

/// What the four problems have in common.
pub(crate) trait Job<const N: usize>: Debug + Send + Sync + 'static {
    type Method: Default + Send + Sync + 'static;
    fn solve(
        &self,
        options: &Options<Self::Method>,
    ) -> std::result::Result<Packing<N>, Unsupported>;
    fn verify(&self, plan: &Packing<N>) -> std::result::Result<(), Violation>;
    fn stock(&self) -> &[Supply<N>];
}

macro_rules! job {
    ($($problem:ident $n:literal),*) => {$(
        impl Job<$n> for $problem::Instance {
            type Method = $problem::Method;
            fn solve(&self, options: &$problem::Options) -> std::result::Result<Packing<$n>, Unsupported> {
                $problem::solve(self, options)
            }
            fn verify(&self, plan: &Packing<$n>) -> std::result::Result<(), Violation> {
                $problem::verify(self, plan)
            }
            fn stock(&self) -> &[Supply<$n>] {
                self.supplies()
            }
        }
    )*};
}
job!(problems_container 3, problems_pallet 3, problems_binpack 2, problems_guillotine 2);

type Run = dyn Fn(&str) -> Result<Outcome> + Send + Sync;

pub(crate) struct Task {
    /// The table cell or class that it counts toward.
    pub group: String,
    pub name: String,
    /// Identifies the task and its instance's content among stored results.
    pub key: String,
    run: Box<Run>,
}

impl Task {
    /// Runs the problem's own `solve`.
    pub fn new<const N: usize, J: Job<N>>(
        group: impl ToString,
        name: impl ToString,
        job: J,
        options: Options<J::Method>,
    ) -> Self {
        Self::custom(group, name, job, move |job| job.solve(&options))
    }

    /// Runs `solve`, which `group` must identify.
    pub fn custom<const N: usize, J: Job<N>>(
        group: impl ToString,
        name: impl ToString,
        job: J,
        solve: impl Fn(&J) -> std::result::Result<Packing<N>, Unsupported> + Send + Sync + 'static,
    ) -> Self {
        let (group, name) = (group.to_string(), name.to_string());
        let key = digest(format!("{group}\n{name}\n{job:?}").as_bytes());
        let run = move |name: &str| {
            let start = Instant::now();
            let plan = solve(&job)?;
            let seconds = start.elapsed().as_secs_f64();
            job.verify(&plan).map_err(|violation| Error::Plan(name.to_owned(), violation))?;
            Ok(Outcome {
                bins: plan.bin_count() as f64,
                pieces: plan.bins.first().map_or(0.0, |bin| bin.placements.len() as f64),
                value: plan.score.value as f64,
                filled: 100.0 * plan.utilization(job.stock()),
                unplaced: plan.unplaced.iter().map(|left| left.quantity).sum::<u64>() as f64,
                proved: plan.is_optimal().into(),
                seconds,
            })
        };
        Self { group, name, key, run: Box::new(run) }
    }

    pub fn run(&self) -> Result<Outcome> {
        let outcome = (self.run)(&format!("{} ({})", self.name, self.group))?;
        tracing::debug!(self.group, self.name, ?outcome, "solved");
        Ok(outcome)
    }
}

/// Every task of a study with its outcome, in the tasks' order.
pub(crate) struct Results(pub Vec<(Task, Outcome)>);

impl Results {
    pub fn group(&self, group: &str) -> impl Iterator<Item = &(Task, Outcome)> {
        self.0.iter().filter(move |(task, _)| task.group == group)
    }

    /// One figure of each outcome in `group`.
    pub fn each(&self, group: &str, figure: fn(&Outcome) -> f64) -> Vec<f64> {
        self.group(group).map(|(_, outcome)| figure(outcome)).collect()
    }

    pub fn mean(&self, group: &str, figure: fn(&Outcome) -> f64) -> f64 {
        mean(&self.each(group, figure))
    }
}

/// NaN for no figures, which tables show as a blank.
pub(crate) fn mean(figures: &[f64]) -> f64 {
    figures.iter().sum::<f64>() / figures.len() as f64
}
