//! How a caller asks for a search.

use std::sync::Arc;
use std::time::Duration;

use crate::budget::Run;
use crate::progress::Observer;
use crate::{Budget, Cancel, Ledger, Progress, Variant};

/// How long a search with no stopping rule of its own runs when given neither time nor effort.
pub const DEFAULT_TIME: Duration = Duration::from_secs(2);

/// A method was asked for something that it cannot honour.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the method {method} cannot honour {constraint}")]
#[non_exhaustive]
pub struct Unsupported {
    /// The method's name.
    pub method: &'static str,
    /// The constraint, such as "a weight limit".
    pub constraint: &'static str,
}

impl Unsupported {
    /// Refuses, in the name of `method`, the first of `constraints` that is marked as present.
    pub fn check(method: &'static str, constraints: &[(bool, &'static str)]) -> Result<(), Self> {
        match constraints.iter().find(|(present, _)| *present) {
            Some(&(_, constraint)) => Err(Self { method, constraint }),
            None => Ok(()),
        }
    }
}

/// The options of a search whose methods are listed by `M`.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options<M> {
    method: M,
    variant: Variant,
    time: Option<Duration>,
    effort: Option<u64>,
    threads: usize,
    run: Run,
}

impl<M: Default> Options<M> {
    /// The strongest method, for [`DEFAULT_TIME`], on the current rayon pool, with seed 0.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<M> Options<M> {
    /// Chooses the method.
    pub fn method<N>(self, method: N) -> Options<N> {
        let Self { variant, time, effort, threads, run, .. } = self;
        Options { method, variant, time, effort, threads, run }
    }

    /// Chooses the form of a paper's method. Other methods have only one.
    pub fn variant(self, variant: Variant) -> Self {
        Self { variant, ..self }
    }

    /// Limits the wall-clock time.
    pub fn time(self, time: Duration) -> Self {
        Self { time: Some(time), ..self }
    }

    /// Limits the work. Without a time limit, the same instance, seed and effort give the same
    /// result on any machine and thread count. 10,000 is roughly a second of one core.
    pub fn effort(self, effort: u64) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Runs on a pool of this many threads; 0 uses the current rayon pool.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Seeds the random streams.
    pub fn seed(mut self, seed: u64) -> Self {
        self.run.seed = seed;
        self
    }

    /// Ends the search, with its best result so far, when `cancel` is triggered.
    pub fn cancel(mut self, cancel: Cancel) -> Self {
        self.run.cancel = cancel;
        self
    }

    /// Calls `observer`, from any thread, as the search improves its result.
    pub fn on_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.run.observer = Observer(Some(Arc::new(observer)));
        self
    }

    /// Switches off the default method's search of this `name`, to measure what it is worth.
    pub fn without(mut self, name: impl Into<String>) -> Self {
        self.run.switched_off.push(name.into());
        self
    }

    /// Records in `ledger` what each search does.
    pub fn ledger(mut self, ledger: Ledger) -> Self {
        self.run.ledger = Some(ledger);
        self
    }

    /// The method chosen.
    pub fn chosen_method(&self) -> &M {
        &self.method
    }

    /// The form of the method chosen.
    pub fn chosen_variant(&self) -> &Variant {
        &self.variant
    }

    /// Starts the clock and runs `search` on the threads asked for. If neither time nor effort was
    /// given the budget is unlimited; an anytime search then calls [`Budget::or_default_time`].
    pub fn run<T: Send>(&self, search: impl FnOnce(&mut Budget) -> T + Send) -> T {
        let mut budget = Budget::start(self.time, self.effort, self.run.clone());
        let pool = (self.threads > 0).then(|| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).build();
            pool.inspect_err(
                |error| tracing::warn!(%error, "cannot start threads; using the current pool"),
            )
        });
        let result = match pool {
            Some(Ok(pool)) => pool.install(|| search(&mut budget)),
            _ => search(&mut budget),
        };
        self.run.ledger.iter().for_each(|ledger| ledger.add_work(budget.spent()));
        result
    }
}
