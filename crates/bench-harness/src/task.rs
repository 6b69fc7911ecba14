//! One solver run on one instance, checked and measured.

use std::fmt::Debug;
use std::time::Instant;

use geom::{Demand, Packing, Supply, Violation};
use search::{Options, Unsupported};

use crate::error::{Error, Result};
use crate::outcome::Outcome;
use crate::store::digest;

/// The figures of a valid plan, or the rule that it breaks.
pub(crate) type Checked = Result<Outcome, Violation>;

/// What the problems have in common.
pub(crate) trait Job<const N: usize>: Clone + Debug + Send + Sync + 'static {
    type Method: Clone + Default + Send + Sync + 'static;
    fn solve(&self, options: &Options<Self::Method>) -> Result<Packing<N>, Unsupported>;
    fn verify(&self, plan: &Packing<N>) -> Result<(), Violation>;
    fn items(&self) -> &[Demand<N>];
    fn stock(&self) -> &[Supply<N>];

    /// Verifies `plan` and takes the figures that every plan has.
    fn check(&self, plan: &Packing<N>) -> Checked {
        self.verify(plan).map(|()| Outcome::of(plan, self.stock()))
    }
}

macro_rules! job {
    ($($problem:ident $n:literal),*) => {$(
        impl Job<$n> for $problem::Instance {
            type Method = $problem::Method;
            fn solve(&self, options: &$problem::Options) -> Result<Packing<$n>, Unsupported> {
                $problem::solve(self, options)
            }
            fn verify(&self, plan: &Packing<$n>) -> Result<(), Violation> {
                $problem::verify(self, plan)
            }
            fn items(&self) -> &[Demand<$n>] {
                self.demands()
            }
            fn stock(&self) -> &[Supply<$n>] {
                self.supplies()
            }
        }
    )*};
}
job!(problems_container 3, problems_pallet 3, problems_binpack 2, problems_guillotine 2, problems_bars 1);

type Run = dyn Fn(&str) -> Result<Outcome> + Send + Sync;
type Recheck = dyn Fn(&str) -> Option<Checked> + Send + Sync;

pub(crate) struct Task {
    /// The table cell or class that it counts toward.
    pub group: String,
    pub name: String,
    /// Identifies the task and its instance's content among stored results.
    pub key: String,
    run: Box<Run>,
    /// Verifies and measures a plan in [notation](crate::notation), unless it cannot be read.
    pub recheck: Option<Box<Recheck>>,
}

impl Task {
    /// Times `solve`, which `group` must identify. Then `check` verifies its result and measures it.
    pub fn measured<J: Debug + Send + Sync + 'static, P>(
        group: impl ToString,
        name: impl ToString,
        job: J,
        solve: impl Fn(&J) -> Result<P, Unsupported> + Send + Sync + 'static,
        check: impl Fn(&J, &P) -> Checked + Send + Sync + 'static,
    ) -> Self {
        let (group, name) = (group.to_string(), name.to_string());
        let key = digest(format!("{group}\n{name}\n{job:?}").as_bytes());
        let run = move |name: &str| {
            let start = Instant::now();
            let plan = solve(&job)?;
            let seconds = start.elapsed().as_secs_f64();
            let outcome =
                check(&job, &plan).map_err(|fault| Error::Plan(name.to_owned(), fault))?;
            Ok(Outcome { seconds, ..outcome })
        };
        Self { group, name, key, run: Box::new(run), recheck: None }
    }

    /// Keeps its results apart from those of the same instance without this `setting`.
    pub fn with_setting(self, setting: &str) -> Self {
        Self { key: self.key + setting, ..self }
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
