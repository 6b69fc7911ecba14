//! What a list and a job file are given alike: a title, a weight limit, and the number of times to plan them.

use std::path::Path;

use geom::MAX_PIECES;
use model::diagnostic::Place;
use model::job::Problem;
use model::{Error, Job, Number};

use super::Values;
use crate::diagnostics::BadOption;

/// Applies `title`, `max-weight` and `times` to a `job`, which was read from the `file` of this name, if any.
pub fn apply(values: &Values, file: Option<&str>, job: &mut Job) -> Result<(), Error> {
    let of_file = || file.filter(|_| job.name.is_empty()).and_then(title_of);
    if let Some(title) = values.get("title").or_else(of_file) {
        (job.name, job.planned_as) = (title, None);
    }
    if let Some(times @ 2..) = values.get::<u64>("times").filter(|_| !values.has("title")) {
        job.name = format!("{} ({times} times)", job.name).trim_start().into();
    }
    if let Some(limit) = values.get::<Number>("max-weight") {
        // A preset's payload is filled in later, so this takes its place even if it is more.
        let lowered = |own: Option<Number>| Some(own.map_or(limit, |own| own.min(limit)));
        job.stock.iter_mut().for_each(|stock| stock.max_weight = lowered(stock.max_weight));
    }
    if values.get::<u64>("stages").is_some_and(|stages| stages < 2) {
        values.refuse(&["stages"], BadOption::TooFewStages)?;
    }
    let repeated = values.get("times").map_or(Ok(()), |times| repeat(job, times));
    repeated.map_err(|cause| Error::at(Place::option("times"), cause))
}

/// A file's name without folder and extension. A name without an extension is taken for no file's,
/// but for what a front calls a pipe or a table in memory.
pub fn title_of(file: &str) -> Option<String> {
    let path = Path::new(file);
    Some(path.extension().and(path.file_stem())?.to_string_lossy().into())
}

fn repeat(job: &mut Job, times: u64) -> Result<(), BadOption<'static>> {
    let is_one_case = job.problem == Problem::Pallet && !job.is_mixed_pallet();
    let quantities = job.items.iter().map(|item| item.quantity.unwrap_or(1));
    match times {
        0 => Err(BadOption::NoTimes),
        1 => Ok(()),
        _ if is_one_case && job.items.iter().any(|case| case.quantity.is_none()) => {
            Err(BadOption::NothingToRepeat)
        }
        _ if quantities.fold(0, u64::saturating_add).saturating_mul(times) > MAX_PIECES => {
            Err(BadOption::TooManyTimes(times, MAX_PIECES))
        }
        _ => {
            for item in &mut job.items {
                item.quantity = Some(item.quantity.unwrap_or(1) * times);
            }
            Ok(())
        }
    }
}
