//! The `packwright` command.

mod args;
mod batch;
mod drawing;
mod failure;
mod figures;
mod input;
mod jobs;
mod options;
mod output;
mod planner;
mod sources;
mod summary;
mod terminal;

use std::io::Write;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use clap::{CommandFactory, Parser};
use formats::{MAX_PLAN_BYTES, Model, Plan, Rejection, Syntax, Verified};

use crate::args::{Cli, Command};
use crate::failure::Failure;
use crate::options::Run;
use crate::output::Output;
use crate::planner::Planner;

fn main() -> ExitCode {
    let start = Instant::now();
    let cli = Cli::parse();
    terminal::set_up(cli.verbose, cli.quiet);
    match run(cli.command, start) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            terminal::error(&failure);
            ExitCode::from(failure.status())
        }
    }
}

fn run(command: Command, start: Instant) -> Result<(), Failure> {
    match command {
        Command::Load(args) => plan(&args.run, &args.lists.paths(), start, || jobs::load(&args)),
        Command::Cut(args) => plan(&args.run, &args.lists.paths(), start, || jobs::cut(&args)),
        Command::Pack(args) => plan(&args.run, &args.lists.paths(), start, || jobs::pack(&args)),
        Command::Pallet(args) => plan(&args.run, &[], start, || jobs::pallet(&args)),
        Command::Solve(args) => {
            let (tasks, is_batch) = sources::tasks(&args);
            let inputs: Vec<_> = args.jobs.iter().chain(&args.stock).map(|path| &**path).collect();
            match &tasks[..] {
                [task] if !is_batch => plan(&args.run, &inputs, start, || task.model(&args)),
                _ => batch::solve(&tasks, &args, &inputs),
            }
        }
        Command::Verify { plan } => {
            let verified = read_plan(&plan)?;
            terminal::print(|out| summary::write_verdict(&verified, out))
        }
        Command::Render { plan, outputs } => {
            let outputs = Output::prepare_all(&outputs, &[&plan])?;
            output::write_all(&outputs, &read_plan(&plan)?)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "packwright", &mut script);
            terminal::print(|out| out.write_all(&script))
        }
    }
}

/// Solves one job, and writes its plan to the files asked for and to standard output.
fn plan(
    run: &Run,
    inputs: &[&Path],
    start: Instant,
    model: impl FnOnce() -> Result<Model, Failure>,
) -> Result<(), Failure> {
    let outputs = Output::prepare_all(&run.outputs, inputs)?;
    let model = model()?;
    model.notes().iter().for_each(terminal::warning);
    let cancel = terminal::cancel_on_interrupt();
    let planner = Planner { run, threads: run.threads(), cancel: &cancel, shows_progress: true };
    let verified = planner.plan(model, &outputs, start)?;
    if cancel.is_triggered() {
        terminal::warning("interrupted; this is the best plan so far");
    }
    // A file that fails must not cost the user the plan on standard output, nor the reverse.
    let written = output::write_all(&outputs, &verified);
    terminal::print(|out| match run.json {
        true => verified.plan().write(Syntax::Json, out),
        false => summary::write(&verified, out),
    })?;
    tracing::info!(elapsed = ?start.elapsed(), "written");
    // Freeing a large plan piece by piece would only spend the user's time.
    std::mem::forget(verified);
    written
}

fn read_plan(path: &Path) -> Result<Verified, Failure> {
    let (bytes, name) = (input::read(path, MAX_PLAN_BYTES)?, input::name(path));
    let plan =
        Plan::read(&bytes, Syntax::of(path, &bytes)).map_err(|error| error.in_file(&name))?;
    drop(bytes);
    plan.verify().map_err(|rejection| match rejection {
        Rejection::Unreadable(error) => error.in_file(&name).into(),
        invalid => Failure::Invalid(format!("{name} is not valid: {invalid}")),
    })
}
