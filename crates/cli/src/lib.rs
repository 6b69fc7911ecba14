//! The `packwright` command: flags, files and the terminal, on top of `planner`. It is a library
//! only so that the Python package can install the same command.

mod args;
mod batch;
mod diagnostics;
mod flags;
mod json;
mod orders;
mod read;
mod terminal;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::time::Instant;

use clap::{ArgMatches, CommandFactory, FromArgMatches};
use model::Syntax;
use model::job::Problem;
use planner::internal::output::{self, Output};
use planner::internal::{Rack, Trace, input, jobs};
use planner::{Failure, Order, Outcome, Planner};

use crate::args::{Cli, Command, Solve, Writing};
use crate::diagnostics::Trouble;

/// Runs the command line `args`, whose first is the program's name, and returns the exit status.
/// It takes over Ctrl-C and the process's log, so it is the last thing that a process does.
#[doc(hidden)]
pub fn run(args: impl IntoIterator<Item = OsString>) -> u8 {
    let start = Instant::now();
    let matches = command().get_matches_from(args);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    terminal::set_up(cli.verbose, cli.quiet, start);
    let own = matches.subcommand().map_or(&matches, |(_, own)| own);
    let Err(failure) = dispatch(cli.command, own, start) else { return 0 };
    terminal::error(&failure);
    if matches!(own.try_get_one("json"), Ok(Some(true))) && !terminal::has_printed() {
        // The failure is told already, whatever becomes of this line.
        let _ = terminal::print(|out| out.write_all(json::failure(None, &failure).as_bytes()));
    }
    failure.status()
}

fn command() -> clap::Command {
    flags::add_to(Cli::command())
}

fn dispatch(chosen: Command, matches: &ArgMatches, start: Instant) -> Result<(), Failure> {
    let from_list = |problem, writing: &Writing, offcuts: Option<&Path>| {
        let arguments = flags::arguments(problem, matches);
        let (planner, inputs) = (arguments.planner(problem)?, arguments.paths());
        let outputs = Output::prepare_all(&writing.outputs, &inputs)?;
        let rack = offcuts.map(|path| arguments.rack(path, &writing.outputs)).transpose()?;
        let others = writing.outputs.iter().map(|path| &**path).chain(offcuts);
        let (planner, trace) = Trace::prepare(planner, writing.trace.as_deref(), others, &inputs)?;
        Run { planner, writing, outputs, rack, trace, start }.plan(arguments.order(problem)?, None)
    };
    match chosen {
        Command::Load(writing) => from_list(Problem::Load, &writing, None),
        Command::Cut(args) => from_list(Problem::Cut, &args.writing, args.offcuts.as_deref()),
        Command::Pack(writing) => from_list(Problem::Pack, &writing, None),
        Command::Bars(args) => from_list(Problem::Bars, &args.writing, args.offcuts.as_deref()),
        Command::Fit(writing) => from_list(Problem::Fit, &writing, None),
        Command::Pallet(writing) => from_list(Problem::Pallet, &writing, None),
        Command::Orders(args) => orders::run(&args, matches),
        Command::Read(args) => read::run(&args, matches),
        Command::Solve(args) => solve(&args, matches, start),
        Command::Verify { plan } => {
            let outcome = input::plan(&plan)?;
            let result = planner::internal::result(outcome.plan());
            let cautions = planner::internal::cautions(outcome.plan());
            terminal::print(|out| {
                writeln!(out, "valid: {result}")?;
                cautions.iter().try_for_each(|line| writeln!(out, "{line}"))
            })
        }
        Command::Render { plan, outputs, offcuts, title } => {
            let rack = offcuts.map(|path| Rack::prepare(&path, &outputs, &[&plan])).transpose()?;
            let outputs = Output::prepare_all(&outputs, &[&plan])?;
            let outcome = input::titled_plan(&plan, title)?;
            rack.iter().try_for_each(|rack| rack.check(&outcome.plan().job))?;
            write(&outputs, rack, &outcome)
        }
        Command::Completions { shell } => {
            let (mut command, mut script) = (flags::with_choices(command()), Vec::new());
            clap_complete::generate(shell, &mut command, "packwright", &mut script);
            terminal::print(|out| out.write_all(&script))
        }
    }
}

fn solve(args: &Solve, matches: &ArgMatches, start: Instant) -> Result<(), Failure> {
    let arguments = flags::arguments(planner::Command::Solve, matches);
    let (planner, choice) = (arguments.planner(planner::Command::Solve)?, arguments.choice()?);
    let (tasks, is_batch) = jobs::tasks(&args.jobs, &choice);
    let inputs: Vec<_> = args.jobs.iter().map(|path| &**path).chain(arguments.paths()).collect();
    match &tasks[..] {
        [task] if !is_batch && args.out_dir.is_none() => {
            let Writing { outputs, trace, .. } = &args.writing;
            let others = outputs.iter().map(|path| &**path);
            let outputs = Output::prepare_all(outputs, &inputs)?;
            let (planner, trace) = Trace::prepare(planner, trace.as_deref(), others, &inputs)?;
            let run = Run { planner, writing: &args.writing, outputs, rack: None, trace, start };
            run.plan(task.job(&choice)?.into(), Some(&task.source))
        }
        _ => batch::solve(&tasks, args, &choice, planner, &inputs),
    }
}

/// The rack comes last, so that a run that fails can be repeated.
fn write(outputs: &[Output], rack: Option<Rack>, outcome: &Outcome) -> Result<(), Failure> {
    output::write_all(outputs, outcome)?;
    rack.map_or(Ok(None), |rack| rack.book(outcome.plan()))?.iter().for_each(terminal::note);
    Ok(())
}

/// A run that plans one job.
struct Run<'a> {
    planner: Planner,
    writing: &'a Writing,
    outputs: Vec<Output>,
    rack: Option<Rack>,
    trace: Option<Trace>,
    start: Instant,
}

impl Run<'_> {
    /// Solves the job, which may be that of the file `source`, and writes its plan to the outputs
    /// and to standard output.
    fn plan(self, order: Order, source: Option<&str>) -> Result<(), Failure> {
        let Self { planner, writing, outputs, rack, trace, start } = self;
        rack.iter().try_for_each(|rack| rack.check(&order.job))?;
        order.notes.iter().for_each(terminal::note);
        order.warnings.iter().for_each(terminal::warning);
        let (shown, cancel) = (order.warnings.len(), terminal::cancel_on_interrupt());
        let planner = planner.cancel(cancel.clone());
        let planner = planner.within_run(start.elapsed(), writing.formats(&outputs));
        let outcome = terminal::with_progress(planner, start, |planner| planner.plan(order));
        let outcome =
            outcome.map_err(|failure| source.into_iter().fold(failure, Failure::in_file))?;
        outcome.warnings()[shown..].iter().for_each(terminal::warning);
        outcome.notes().iter().for_each(terminal::note);
        if cancel.is_triggered() {
            terminal::warning(&Trouble::Interrupted.into());
        }
        // A file that fails must not cost the user the plan on standard output, nor the reverse.
        let traced = trace.map_or(Ok(()), Trace::write);
        let written = write(&outputs, rack.filter(|_| traced.is_ok()), &outcome).and(traced);
        terminal::print(|out| match writing.json {
            true => json::plan(&outcome, None, Syntax::Json, out),
            false => out.write_all(outcome.summary().as_bytes()),
        })?;
        tracing::info!("written");
        // Freeing a large plan piece by piece would only spend the user's time.
        std::mem::forget(outcome);
        written
    }
}
