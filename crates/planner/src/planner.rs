//! The options of a run, and the run.

use std::time::Duration;

use model::{Model, Solution, Task, Verified};
use search::{Cancel, DEFAULT_TIME, Options, Progress};
use web_time::Instant;

use crate::allowance::Allowance;
use crate::words::counted;
use crate::{Failure, Format, Method, Order, Outcome, dispatch, onto};

/// Longer limits are cut to this, so that they can be added to the clock.
const LONGEST: Duration = Duration::from_secs(365 * 24 * 3600);

/// The most threads, and seconds, that a user may ask for.
pub const MAX_THREADS: u16 = 1024;
const MAX_SECONDS: f64 = 1e7;

/// Reads a time limit as a user types it.
pub fn seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.trim_end_matches('s').parse().ok();
    let seconds = seconds.filter(|seconds| (0.0..=MAX_SECONDS).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or(format!("give seconds from 0 to {MAX_SECONDS}"))
}

/// Makes verified plans. By default it runs the strongest method for two seconds on every core.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Planner {
    options: Options<Method>,
    time: Option<Duration>,
    effort: Option<u64>,
    spent: Duration,
    formats: Vec<Format>,
}

impl Planner {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the method.
    pub fn method(self, method: Method) -> Self {
        Self { options: self.options.method(method), ..self }
    }

    /// Limits the wall-clock time, verifying included. A proof ends the search sooner.
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time.min(LONGEST)), ..self }
    }

    /// Limits the work. Without a time limit, the same job, seed and effort give the same plan on
    /// any machine and thread count. 10,000 is roughly a second of one core.
    pub fn effort(self, effort: u64) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Runs on a pool of this many threads; 0 uses the current rayon pool.
    pub fn threads(self, threads: usize) -> Self {
        Self { options: self.options.threads(threads), ..self }
    }

    /// Seeds the random choices.
    pub fn seed(self, seed: u64) -> Self {
        Self { options: self.options.seed(seed), ..self }
    }

    /// Ends the search, with its best plan so far, when `cancel` is triggered.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { options: self.options.cancel(cancel), ..self }
    }

    /// Calls `observer`, from any thread, as the plan improves.
    pub fn on_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { options: self.options.on_progress(observer), ..self }
    }

    /// Makes the time limit cover the caller's part too: the time that it has `spent` on reading,
    /// and writing the plan in these `formats`. A format that the job cannot take is refused
    /// before the search.
    pub fn within_run(self, spent: Duration, formats: impl IntoIterator<Item = Format>) -> Self {
        Self { spent, formats: formats.into_iter().collect(), ..self }
    }

    /// The time that a plan may take, unless only effort or a paper's own rule ends the search.
    pub fn time_limit(&self) -> Option<Duration> {
        let has_own_end = self.effort.is_some() || *self.options.chosen_method() != Method::Auto;
        let whole = self.time.or((!has_own_end).then_some(DEFAULT_TIME))?;
        Some(whole.saturating_sub(self.spent))
    }

    /// Solves a job, or an [`Order`] that a request made, and verifies the plan.
    pub fn plan(&self, order: impl Into<Order>) -> Result<Outcome, Failure> {
        let deadline = self.time_limit().map(|time| Instant::now() + time);
        let allowance = Allowance { options: self.options.clone(), deadline, effort: self.effort };
        let Order { job, mut warnings, .. } = order.into();
        let model = Model::new(job)?;
        self.formats.iter().try_for_each(|format| format.check(model.job()))?;
        warnings.extend(model.notes().iter().map(ToString::to_string));
        let mut verified = if model.job().onto.is_some() {
            onto::solve(model.job(), allowance, &self.formats)?
        } else {
            let options = allowance.spend(&model, &self.formats);
            dispatch::solve(model, options)?
        };
        tracing::info!("solved and verified");
        let fallback = verified.plan().summary.fallback.as_ref();
        warnings.extend(fallback.map(|why| {
            format!(
                "a greedy fill made layouts in place of {}: {why}",
                self.options.chosen_method()
            )
        }));
        verified.warn(warnings);
        let notes = fewer_would_do(&verified).into_iter().collect();
        Ok(Outcome::solved(verified, notes))
    }
}

/// Without costs the default goal is the least volume, which may take more containers than one needs.
fn fewer_would_do(verified: &Verified) -> Option<String> {
    let (job, Task::Load(load), Solution::Solid(packing)) =
        (verified.model().job(), verified.model().task(), verified.solution())
    else {
        return None;
    };
    let is_by_volume = job.goal.is_none() && job.stock.iter().all(|stock| stock.cost.is_none());
    let fewer = (is_by_volume && job.stock.len() > 1)
        .then(|| problems_container::fewer_would_do(load, packing))??;
    Some(format!(
        "without costs the plan uses the least volume; {} would do, with --goal fewest",
        counted(fewer, "container")
    ))
}
