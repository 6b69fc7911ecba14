//! A run: from an order to its outcome.

use std::sync::Arc;
use std::time::Duration;

use model::diagnostic::Remedy;
use model::job::{Allow, Problem};
use model::{Diagnostic, Model, Solution, Task, Verified};
use search::{Cancel, Options};
use web_time::Instant;

use crate::allowance::Allowance;
use crate::diagnostics::{Note, Warning};
use crate::progress::{Observers, Progress, Reporter};
use crate::search_options::SearchOptions;
use crate::settings::Wording;
use crate::{Failure, Format, Method, Order, Outcome, credit, dispatch, onto, paper};

/// Makes verified plans. By default it runs the strongest method for two seconds on every core.
/// Where it sets no option of its own, it follows the one that the order's request gave.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Planner {
    pub(crate) search: SearchOptions,
    pub(crate) cancel: Cancel,
    observers: Observers,
    spent: Duration,
    formats: Vec<Format>,
    wording: Option<Wording>,
}

impl From<SearchOptions> for Planner {
    fn from(search: SearchOptions) -> Self {
        Self { search, ..Self::default() }
    }
}

impl Planner {
    /// The default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Ends the search, with its best plan so far, when `cancel` is triggered.
    pub fn cancel(self, cancel: Cancel) -> Self {
        Self { cancel, ..self }
    }

    /// Calls `observer` too, from any thread but one call at a time, as the plan improves.
    pub fn on_progress(mut self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.observers.0.push(Arc::new(observer));
        self
    }

    /// Makes the time limit cover the caller's part too: the time that it has `spent` on reading,
    /// and writing the plan in these `formats`. A format that the job cannot take is refused
    /// before the search.
    #[doc(hidden)]
    pub fn within_run(self, spent: Duration, formats: impl IntoIterator<Item = Format>) -> Self {
        Self { spent, formats: formats.into_iter().collect(), ..self }
    }

    /// Sets how the warnings that a plan repeats name an option. By default they name its flag.
    #[doc(hidden)]
    pub fn wording(self, wording: Wording) -> Self {
        Self { wording: Some(wording), ..self }
    }

    /// The options of the search that have been set.
    #[doc(hidden)]
    pub fn search_options(&self) -> SearchOptions {
        self.search.clone()
    }

    /// Solves a job, or an [`Order`] that a request made, and verifies the plan.
    pub fn plan(&self, order: impl Into<Order>) -> Result<Outcome, Failure> {
        let Order { mut job, mut warnings, search, .. } = order.into();
        let search = self.search_options().or(search).checked()?;
        let allowance = self.allowance(&search);
        let method = *allowance.options.chosen_method();
        let reporter = Reporter::new(self.observers.clone(), method);
        if method.problem() == Some(Problem::Load) && job.problem == Problem::Load {
            // No paper knows the rules of safety.
            job.allow = vec![Allow::All];
        }
        let model = Model::new(job)?;
        // A request refuses this, but a job file may have it.
        let unpriced = model.job().stock.iter().find(|stock| stock.cost.is_none());
        let unpriced = unpriced.filter(|_| model.job().is_priced());
        warnings.extend(unpriced.map(|stock| stock.fault(Warning::UnpricedStock)));
        self.formats.iter().try_for_each(|format| format.check(model.job()))?;
        let mut verified = if model.job().onto.is_some() {
            onto::solve(model.job(), allowance, &self.formats, &reporter)?
        } else {
            let options = reporter.watch(&model, allowance.spend(&model, &self.formats), true);
            dispatch::solve(model, options)?
        };
        tracing::info!("solved and verified");
        reporter.settle("finish", verified.plan());
        let fallback = verified.plan().summary.fallback.as_deref();
        warnings.extend(fallback.map(|why| Warning::GreedyFallback(method.into(), why).into()));
        // The default method loads the containers that pallets go into.
        let loading = SearchOptions { method: None, variant: None, ..search };
        let made_by = credit::made_by(&search, fallback.is_some());
        verified.credit(made_by, credit::made_by(&loading, false));
        let wording = self.wording.unwrap_or(Remedy::to_string);
        let lines = warnings.iter().map(|warning| warning.line_with(wording));
        verified.warn(lines.collect(), paper::warnings(&warnings));
        let notes = fewer_would_do(&verified).into_iter().collect();
        Ok(Outcome::solved(verified, warnings, notes))
    }

    fn allowance(&self, search: &SearchOptions) -> Allowance {
        let options = Options::<Method>::new().method(search.method.unwrap_or_default());
        let options = options.variant(search.variant.clone().unwrap_or_default());
        let options = options.cancel(self.cancel.clone());
        let options = options.threads(search.threads.unwrap_or(0)).seed(search.seed.unwrap_or(0));
        let deadline =
            search.time_limit().map(|time| Instant::now() + time.saturating_sub(self.spent));
        Allowance { options, deadline, effort: search.effort }
    }
}

/// Without costs the default goal is the least volume, which may take more containers than one needs.
fn fewer_would_do(verified: &Verified) -> Option<Diagnostic> {
    let (job, Task::Load(load), Solution::Solid(packing)) =
        (verified.model().job(), verified.model().task(), verified.solution())
    else {
        return None;
    };
    let is_by_volume = job.goal.is_none() && job.stock.iter().all(|stock| stock.cost.is_none());
    let fewer = (is_by_volume && job.stock.len() > 1)
        .then(|| problems_container::fewer_would_do(load, packing))??;
    Some(Note::FewerWouldDo(fewer).into())
}

#[cfg(test)]
mod tests {
    use search::DEFAULT_TIME;

    use super::*;
    use crate::Request;

    fn request() -> Request {
        let boxes =
            Request::new(Problem::Load).items("boxes", "length,width,height\n600,400,300\n");
        boxes.option("container", "20ft")
    }

    #[test]
    fn an_effort_or_a_papers_method_takes_the_place_of_the_default_time() {
        let limit = |request: Request| request.planner().unwrap().search.time_limit();
        assert_eq!(limit(request()), Some(DEFAULT_TIME));
        assert_eq!(limit(request().option("effort", 5)), None);
        assert_eq!(limit(request().option("method", "jang-kang")), None);
        let both = request().option("effort", 5).option("time", 0.5);
        assert_eq!(limit(both), Some(Duration::from_millis(500)));
    }

    #[test]
    fn the_search_options_of_a_request_hold_unless_the_planner_has_its_own() {
        let parts = Request::new(Problem::Cut).items("parts", "length,width\n600,400\n");
        let order = parts.option("roll", 900).option("method", "toro").read().unwrap();
        let failure = Planner::new().effort(5).plan(order.clone()).unwrap_err();
        let fault = &failure.error().faults()[0];
        assert_eq!(fault.code, "other-method");
        assert!(fault.remedies().into_iter().any(|remedy| remedy.to_string() == "--method auto"));
        assert!(Planner::new().effort(5).method(Method::Auto).plan(order).is_ok());
    }

    #[test]
    fn a_variant_goes_to_a_papers_method_and_every_observer_hears_the_result() {
        let layer = Request::new(Problem::Pallet).option("pallet", "22x16").option("case", "5x3");
        let (tell, heard) = std::sync::mpsc::channel();
        let observe = |planner: Planner, number| {
            let tell = tell.clone();
            planner.on_progress(move |gain| tell.send((number, gain.pieces)).unwrap())
        };
        let planner = [1, 2].into_iter().fold(Planner::new(), observe);
        let planner = planner.variant(crate::Variant::published());
        let refusal = planner.plan(layer.read().unwrap()).unwrap_err();
        assert_eq!(refusal.error().faults()[0].code, "needs-paper");
        let outcome = planner.method(Method::Pempera).plan(layer.read().unwrap()).unwrap();
        assert_eq!(outcome.plan().summary.placed, Some(22));
        assert!(heard.try_iter().collect::<Vec<_>>().ends_with(&[(1, 22), (2, 22)]));
    }

    #[test]
    fn a_plan_repeats_its_warnings_in_the_words_of_its_front() {
        let order = request().option("max-weight", 900).read().unwrap();
        let planner = Planner::new().effort(5).wording(|remedy| remedy.option.to_uppercase());
        let outcome = planner.plan(order).unwrap();
        assert_eq!(outcome.warnings()[0].code, "idle-weight-limit");
        assert_eq!(
            outcome.plan().warnings,
            ["the list has no weights, so MAX-WEIGHT limits nothing"]
        );
    }
}
