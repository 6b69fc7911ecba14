//! The files that PackingSolver keeps beside one another: `NAME_items.csv`, `NAME_bins.csv`,
//! `NAME_defects.csv` and `NAME_parameters.csv`.

use std::path::{Path, PathBuf};

use formats::internal::benchmarks::packingsolver;
use model::internal::{MAX_INPUT_BYTES, decode};
use model::job::Problem;
use model::{Error, Job};

use super::input;
use crate::diagnostics::Note;
use crate::{Failure, Order};

/// The file of `other` that belongs with `path`, if that is named as one of `own`.
fn sibling(path: &Path, own: &str, other: &str) -> Option<PathBuf> {
    let start = path.file_name()?.to_str()?.strip_suffix(".csv")?.strip_suffix(own)?;
    Some(path.with_file_name(format!("{start}{other}.csv")))
}

pub(super) fn bins(items: &Path) -> Option<PathBuf> {
    sibling(items, "items", "bins")
}

/// Gives an `order` that was read from these two tables the rules in the files beside them.
pub(super) fn complete(order: &mut Order, items: &Path, stock: &Path) -> Result<(), Failure> {
    if matches!(order.job.problem, Problem::Cut | Problem::Pack) {
        let listed = order.job.stock.iter().filter(|stock| stock.origin.0.is_some()).count();
        let files = add_rules(&mut order.job, items, Some(stock), listed)?;
        order.notes.extend(files.into_iter().map(|file| Note::AlsoRead(file).into()));
    }
    Ok(())
}

/// Gives `job` the defects beside the file of its `bins`, which are its last `count` kinds of stock,
/// and the parameters beside that of its `items`. Returns the files that it read.
pub(super) fn add_rules(
    job: &mut Job,
    items: &Path,
    bins: Option<&Path>,
    count: usize,
) -> Result<Vec<String>, Failure> {
    let first = job.stock.len() - count;
    let is_blocked = job.stock.iter().any(|stock| !stock.blocked.is_empty());
    let defects = bins.and_then(|bins| sibling(bins, "bins", "defects")).filter(|_| !is_blocked);
    let defects = read(defects, |text| packingsolver::add_defects(text, &mut job.stock[first..]))?;
    let parameters = sibling(items, "items", "parameters");
    let parameters = read(parameters, |text| packingsolver::add_parameters(text, job))?;
    Ok(defects.into_iter().chain(parameters).collect())
}

/// Gives the text of a file to `take`, and returns its name, if there is such a file.
fn read(
    path: Option<PathBuf>,
    take: impl FnOnce(&str) -> Result<(), Error>,
) -> Result<Option<String>, Failure> {
    let Some(path) = path.filter(|path| path.exists()) else { return Ok(None) };
    let (bytes, name) = (input::read(&path, MAX_INPUT_BYTES)?, input::name(&path));
    decode(&bytes).and_then(|text| take(&text)).map_err(|error| error.in_file(&name))?;
    Ok(Some(name))
}
