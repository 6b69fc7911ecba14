//! Many jobs side by side. One that fails does not stop the rest.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Instant;

use model::Syntax;
use planner::internal::jobs::{Choice, Task};
use planner::internal::output::{self, Output};
use planner::internal::{Trace, inert, side_by_side};
use planner::{Failure, Planner};

use crate::args::Solve;
use crate::diagnostics::Trouble;
use crate::{json, terminal};

/// What an output's path has in place of each job's name.
pub const NAME: &str = "{}";

fn named(path: &Path, task: &Task) -> PathBuf {
    path.to_string_lossy().replace(NAME, &task.name).into()
}

struct Batch<'a> {
    args: &'a Solve,
    choice: &'a Choice,
    inputs: &'a [&'a Path],
}

/// Solves all `tasks`, and prints a line for each in their order.
pub fn solve(
    tasks: &[Task],
    args: &Solve,
    choice: &Choice,
    planner: Planner,
    inputs: &[&Path],
) -> Result<(), Failure> {
    let cancel = terminal::cancel_on_interrupt();
    let (planner, batch) = (planner.cancel(cancel.clone()), Batch { args, choice, inputs });
    batch.prepare(tasks, &planner)?;
    let writes_files = args.out_dir.is_some() || batch.patterns().next().is_some();
    let (bar, mut statuses) = (terminal::bar(Some(tasks.len() as u64)), Vec::new());
    let plan = |planner: &Planner, at: usize| batch.plan(&tasks[at], planner);
    side_by_side(&planner, tasks.len(), plan, |at, result| {
        let result = batch.filed(&tasks[at], result);
        statuses.push(result.as_ref().err().map_or(0, Failure::status));
        bar.inc(1);
        bar.set_message(format!("{} of {} jobs", bar.position(), tasks.len()));
        bar.suspend(|| {
            let line = result.unwrap_or_else(|failure| batch.failed(&tasks[at].source, &failure));
            terminal::print(|out| out.write_all(&line))
        })?;
        if terminal::is_closed() && !writes_files {
            cancel.trigger();
        }
        Ok(())
    })?;
    bar.finish_and_clear();
    let failed = statuses.iter().filter(|&&status| status > 0).count();
    if statuses.len() < tasks.len() && !terminal::is_closed() {
        let left = tasks.len() - statuses.len();
        terminal::warning(&Trouble::JobsNotStarted(left, tasks.len()).into());
    }
    let error = Trouble::JobsFailed(failed, tasks.len()).into();
    match statuses.into_iter().max() {
        Some(1) => Err(Failure::Invalid(error)),
        Some(2..) => Err(Failure::Input(error)),
        _ => Ok(()),
    }
}

impl Batch<'_> {
    /// The files in `--out-dir` for a job's plan and for its error.
    fn in_folder(&self, task: &Task) -> Option<[PathBuf; 2]> {
        let folder = self.args.out_dir.as_ref()?;
        Some(["json", "error.txt"].map(|ending| folder.join(format!("{}.{ending}", task.name))))
    }

    /// The files of a job's plan.
    fn paths(&self, task: &Task) -> Vec<PathBuf> {
        let in_folder = self.in_folder(task).map(|[plan, _]| plan);
        self.args.writing.outputs.iter().map(|path| named(path, task)).chain(in_folder).collect()
    }

    fn trace(&self, task: &Task) -> Option<PathBuf> {
        self.args.writing.trace.as_ref().map(|path| named(path, task))
    }

    /// The planner of a job, and the files that it is to fill.
    fn outputs(
        &self,
        task: &Task,
        planner: &Planner,
    ) -> Result<(Planner, Vec<Output>, Option<Trace>), Failure> {
        let outputs = Output::prepare_all(&self.paths(task), self.inputs)?;
        let (planner, trace) =
            Trace::prepare(planner.clone(), self.trace(task).as_deref(), [], self.inputs)?;
        Ok((planner, outputs, trace))
    }

    /// The paths that the user gave for the files of all jobs.
    fn patterns(&self) -> impl Iterator<Item = &PathBuf> {
        self.args.writing.outputs.iter().chain(&self.args.writing.trace)
    }

    /// Refuses, before any search, outputs that no job could write, or that two would.
    fn prepare(&self, tasks: &[Task], planner: &Planner) -> Result<(), Failure> {
        if let Some(path) = self.patterns().find(|path| !path.to_string_lossy().contains(NAME)) {
            return Err(Failure::input(Trouble::OnePathForAll).in_file(path.display()));
        }
        if let Some(folder) = &self.args.out_dir {
            std::fs::create_dir_all(folder).map_err(|error| output::failed(folder, &error))?;
        }
        self.outputs(&tasks[0], planner).map(drop)?;
        let files = |task| {
            let in_folder = self.in_folder(task).into_iter().flatten();
            self.patterns().map(move |path| named(path, task)).chain(in_folder)
        };
        output::keep_apart(tasks.iter().flat_map(files))
    }

    /// Solves a job, writes its files, and returns its line.
    fn plan(&self, task: &Task, planner: &Planner) -> Result<Vec<u8>, Failure> {
        let (start, (planner, outputs, trace)) = (Instant::now(), self.outputs(task, planner)?);
        let job = task.job(self.choice)?;
        let planner = planner.within_run(start.elapsed(), self.args.writing.formats(&outputs));
        let outcome = planner.plan(job).map_err(|failure| failure.in_file(&task.source))?;
        for warning in outcome.warnings() {
            terminal::warning(&warning.clone().in_file(&task.source));
        }
        output::write_all(&outputs, &outcome).and(trace.map_or(Ok(()), Trace::write))?;
        if !self.args.writing.json {
            return Ok((inert(&format!("{}: {}", task.source, outcome.headline())) + "\n").into());
        }
        let mut line = Vec::new();
        json::plan(&outcome, Some(&task.source), Syntax::JsonLine, &mut line)
            .expect("a verified plan can be written to memory");
        Ok(line)
    }

    /// Leaves in `--out-dir` either a job's plan or its error.
    fn filed(&self, task: &Task, result: Result<Vec<u8>, Failure>) -> Result<Vec<u8>, Failure> {
        if let Some([plan, error]) = self.in_folder(task) {
            if let Err(failure) = &result {
                output::replace(&error, |out| writeln!(out, "{failure}"))?;
            }
            output::remove_stale(if result.is_ok() { &error } else { &plan }, self.inputs)?;
        }
        result
    }

    /// Reports a failed job, and returns its line.
    fn failed(&self, source: &str, failure: &Failure) -> Vec<u8> {
        terminal::error(&failure.clone().in_file(source));
        match self.args.writing.json {
            true => json::failure(Some(source), failure).into(),
            false => format!("{}: failed\n", inert(source)).into(),
        }
    }
}
