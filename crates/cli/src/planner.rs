//! Running a solver within the time of the whole run.

use std::time::{Duration, Instant};

use clap::ValueEnum;
use formats::job::Problem;
use formats::{Instance, Model, Packing, Verified};
use problems_binpack as binpack;
use problems_container as container;
use problems_guillotine as guillotine;
use problems_pallet as pallet;
use search::{Cancel, DEFAULT_TIME, Options};

use crate::failure::Failure;
use crate::options::{Method, Run};
use crate::output::{Format, Output};
use crate::terminal;

/// What starting and ending the process take, whatever the job.
const OVERHEAD: Duration = Duration::from_millis(3);
/// The search keeps this share of the time left, however large the plan.
const LEAST_SHARE: f64 = 0.2;

pub struct Planner<'a> {
    pub run: &'a Run,
    /// 0 stands for one on each core.
    pub threads: usize,
    pub cancel: &'a Cancel,
    pub shows_progress: bool,
}

impl Planner<'_> {
    /// Solves and verifies, leaving time to write `outputs` within the limit that began at `start`.
    pub fn plan(
        &self,
        model: Model,
        outputs: &[Output],
        start: Instant,
    ) -> Result<Verified, Failure> {
        let mut options = Options::<()>::new()
            .seed(self.run.seed)
            .threads(self.threads)
            .cancel(self.cancel.clone());
        if let Some(effort) = self.run.effort {
            options = options.effort(effort);
        }
        let time = self.search_time(&model, outputs, start);
        if let Some(time) = time {
            options = options.time(time);
        }
        tracing::info!(elapsed = ?start.elapsed(), search = ?time, placements = model.placements(), "read");
        let packing = if self.shows_progress {
            terminal::with_progress(options, time, |options| self.solve(&model, options))
        } else {
            self.solve(&model, options)
        }?;
        tracing::info!(elapsed = ?start.elapsed(), "solved");
        let verified = model.verify(packing).map_err(|violation| {
            Failure::Invalid(format!(
                "the solver's plan is not valid, which is a bug in Packwright: {violation}"
            ))
        })?;
        tracing::info!(elapsed = ?start.elapsed(), "verified");
        Ok(verified)
    }

    fn search_time(&self, model: &Model, outputs: &[Output], start: Instant) -> Option<Duration> {
        let has_own_end = self.run.effort.is_some() || self.run.method != Method::Auto;
        let whole = self.run.time.or((!has_own_end).then_some(DEFAULT_TIME))?;
        let left = whole.saturating_sub(start.elapsed());
        let formats =
            outputs.iter().map(|output| output.format).chain(self.run.json.then_some(Format::Json));
        let reserve = OVERHEAD + finishing_time(model, formats);
        Some(left.saturating_sub(reserve).max(left.mul_f64(LEAST_SHARE)))
    }

    fn solve(&self, model: &Model, options: Options<()>) -> Result<Packing, Failure> {
        use Method::*;
        let load =
            |i, method| container::solve(i, &options.clone().method(method)).map(Packing::Solid);
        let cut =
            |i, method| guillotine::solve(i, &options.clone().method(method)).map(Packing::Flat);
        let pack =
            |i, method| binpack::solve(i, &options.clone().method(method)).map(Packing::Flat);
        let stack =
            |i, method| pallet::solve(i, &options.clone().method(method)).map(Packing::Solid);
        let solved = match (model.instance(), self.run.method) {
            (Instance::Load(i), Auto) => load(i, container::Method::Auto),
            (Instance::Load(i), BortfeldtGehring) => load(i, container::Method::BortfeldtGehring),
            (Instance::Load(i), JangKang) => load(i, container::Method::JangKang),
            (Instance::Cut(i), Auto) => cut(i, guillotine::Method::Auto),
            (Instance::Cut(i), Toro) => cut(i, guillotine::Method::Toro),
            (Instance::Pack(i), Auto) => pack(i, binpack::Method::Auto),
            (Instance::Pack(i), LeeLee) => pack(i, binpack::Method::LeeLee),
            (Instance::Pallet(i), Auto) => stack(i, pallet::Method::Auto),
            (Instance::Pallet(i), Pempera) => stack(i, pallet::Method::Pempera),
            (_, method) => return Err(wrong_method(method, model.job().problem)),
        };
        solved.map_err(|refusal| Failure::input(format!("{refusal}; the default method can")))
    }
}

fn wrong_method(method: Method, problem: Problem) -> Failure {
    let name = method.to_possible_value().map(|value| value.get_name().to_owned());
    let own = match problem {
        Problem::Load => "bortfeldt-gehring, jang-kang",
        Problem::Cut => "toro",
        Problem::Pack => "lee-lee",
        _ => "pempera",
    };
    let name = name.unwrap_or_default();
    Failure::input(format!("the method {name} is not one for {problem}, which has auto, {own}"))
}

/// The time to verify a plan and write it in these formats. The figures are nanoseconds for each
/// placement, measured on plans of 50,000 pieces.
fn finishing_time(model: &Model, formats: impl Iterator<Item = Format>) -> Duration {
    let problem = model.job().problem;
    let verifying = match problem {
        Problem::Pack => 1_200,
        Problem::Cut => 3_500,
        _ => 4_000,
    };
    let writing = |format| match format {
        Format::Json | Format::Csv => 600,
        Format::Ron => 1_500,
        Format::Svg | Format::Html => 5_000,
    };
    // A cut plan lists about two cuts and an offcut with each part.
    let entries = if problem == Problem::Cut { 3 } else { 1 };
    let each = verifying + entries * formats.map(writing).sum::<u64>();
    Duration::from_nanos(each.saturating_mul(model.placements() + model.job().items.len() as u64))
}
