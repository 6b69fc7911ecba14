//! `packwright._native`: the planner, for the Python package in `python/packwright`, whose
//! `_native.pyi` gives the types. Diagnostics pass as JSON.

mod arguments;
mod diagnostics;
mod outcome;
mod waiting;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;
    use std::path::PathBuf;
    use std::time::Instant;

    use planner::internal::jobs::Task;
    use planner::internal::output::{self, Output};
    use planner::internal::{self, Trace, input};
    use planner::model::job::Problem;
    use planner::model::{Plan, Syntax};
    use planner::orders::Shipping;
    use planner::{Command, Failure, Order};
    use pyo3::prelude::*;
    use serde_json::json;

    use crate::arguments::{Arguments, Source, Watchers};
    #[pymodule_export]
    use crate::arguments::{Setting, manual, settings};
    use crate::diagnostics::{exception, keyword, records};
    #[pymodule_export]
    use crate::outcome::Outcome;
    use crate::waiting;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const PARCEL_COLUMNS: [&str; 9] = Shipping::COLUMNS;

    /// A plan, and the notes of its reading and its search.
    type Planned = (Outcome, String);

    /// Plans the order that `read` makes of the `arguments`. It may also name the job's file,
    /// whose path is `job`.
    fn search(
        py: Python<'_>,
        command: Command,
        arguments: Arguments,
        job: Option<PathBuf>,
        Watchers(trace, callback): Watchers,
        read: impl FnOnce(&internal::Arguments) -> Result<(Order, Option<String>), Failure>
        + Send
        + 'static,
    ) -> PyResult<Planned> {
        let (start, arguments) = (Instant::now(), internal::Arguments::from(arguments));
        let planner = arguments.planner(command).map_err(exception)?;
        let inputs: Vec<_> = arguments.paths().into_iter().chain(job.as_deref()).collect();
        let (planner, trace) =
            Trace::prepare(planner, trace.as_deref(), [], &inputs).map_err(exception)?;
        let planned = waiting::search(py, planner, callback, move |planner| {
            let (order, source) = read(&arguments)?;
            let notes = order.notes.clone();
            let outcome = planner.wording(keyword).within_run(start.elapsed(), []).plan(order);
            let outcome =
                outcome.map_err(|failure| source.iter().fold(failure, Failure::in_file))?;
            let notes = records(notes.iter().chain(outcome.notes())).to_string();
            Ok((Outcome(outcome), notes))
        });
        // A search that was interrupted has its trace too.
        let traced = py.detach(|| trace.map_or(Ok(()), Trace::write)).map_err(exception);
        planned.and_then(|planned| traced.map(|()| planned))
    }

    #[pyfunction]
    fn plan(
        py: Python<'_>,
        problem: &str,
        arguments: Arguments,
        watchers: Watchers,
    ) -> PyResult<Planned> {
        let problem: Problem = problem.parse().map_err(exception)?;
        search(py, problem.into(), arguments, None, watchers, move |given| {
            Ok((given.order(problem)?, None))
        })
    }

    #[pyfunction]
    fn solve(
        py: Python<'_>,
        job: Source,
        arguments: Arguments,
        watchers: Watchers,
    ) -> PyResult<Planned> {
        let job = input::Source::from(job);
        search(py, Command::Solve, arguments, job.path().map(Into::into), watchers, move |given| {
            let choice = given.choice()?;
            let task = Task::only(job, &choice)?;
            Ok((task.job(&choice)?.into(), Some(task.source)))
        })
    }

    /// The rows and totals of a day's parcels, the warnings of its tables, and what cannot ship.
    #[pyfunction]
    fn orders(
        py: Python<'_>,
        arguments: Arguments,
        outputs: Vec<PathBuf>,
    ) -> PyResult<(String, String, String)> {
        let arguments = internal::Arguments::from(arguments);
        let planner = arguments.planner(Command::Orders).map_err(exception)?;
        waiting::search(py, planner, None, move |planner| {
            let outputs = Output::prepare_by(Shipping::format_of, &outputs, &arguments.paths())?;
            let shipping = planner.ship(arguments.day()?, |_, _| {})?;
            output::write_parcels(&outputs, &shipping)?;
            let [doubts, troubles] = [&shipping.day().warnings, &shipping.unshipped().collect()];
            Ok((shipping.rows(), records(doubts).to_string(), records(troubles).to_string()))
        })
    }

    #[pyfunction]
    fn verify(py: Python<'_>, plan: Source) -> PyResult<Outcome> {
        waiting::run(py, 0, move || match plan {
            Source::Memory(_, json) => planner::Outcome::of(&Plan::read(&json, Syntax::Json)?),
            Source::File(path) => input::plan(&path),
        })
        .map(Outcome)
    }

    /// The reading of a list, and its warnings with the name of its file.
    #[pyfunction]
    fn read(
        py: Python<'_>,
        problem: String,
        items: Source,
        arguments: Arguments,
    ) -> PyResult<(String, String)> {
        waiting::run(py, 0, move || {
            let arguments = internal::Arguments::from(arguments);
            let reading = arguments.reading(problem.parse()?, &items.into())?;
            let (mut record, file) = (json!(reading), reading.file.clone());
            record["notes"] = reading.notes.iter().map(|note| note.line_with(keyword)).collect();
            record["warnings"] = records(&reading.warnings);
            let warnings = reading.into_table()?.warnings.into_iter();
            let warnings: Vec<_> = warnings.map(|warning| warning.in_file(&file)).collect();
            Ok((record.to_string(), records(&warnings).to_string()))
        })
    }

    /// Runs the command, and returns its exit status.
    #[pyfunction]
    fn command(py: Python<'_>, args: Vec<OsString>) -> u8 {
        py.detach(|| cli::run(args))
    }
}
