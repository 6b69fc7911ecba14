//! Writing a plan to files, each whole or not at all.

use std::collections::HashSet;
use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use formats::internal::dxf;
use model::{Error, Plan};
use tempfile::NamedTempFile;

use super::identity::{folder, is_input, is_stdout, target};
use crate::diagnostics::BadFile;
use crate::orders::Shipping;
use crate::{Failure, Format, Outcome};

/// What the name of a DXF file has in place of each layout's number.
const NUMBER: &str = "{}";

/// A file that could be written when the run began.
pub struct Output {
    path: PathBuf,
    /// What is to be written there.
    pub format: Format,
    /// The files of this run that a layout's file must not replace: its inputs and its other outputs.
    others: Vec<PathBuf>,
}

fn unwritable(path: &Path, cause: impl Into<Error>) -> Failure {
    Failure::input(cause).in_file(path.display())
}

/// The failure of a file or folder that the system did not let us write.
pub fn failed(path: &Path, error: &io::Error) -> Failure {
    unwritable(path, BadFile::CannotWrite(error.to_string()))
}

impl Output {
    /// Checks that each of the `paths` names a format of a plan. They must be writable, apart from
    /// each other, and none of the `inputs`.
    pub fn prepare_all(paths: &[PathBuf], inputs: &[&Path]) -> Result<Vec<Self>, Failure> {
        Self::prepare_by(Format::of, paths, inputs)
    }

    /// The same where `format_of` tells the format that a path names.
    pub fn prepare_by(
        format_of: fn(&Path) -> Result<Format, Error>,
        paths: &[PathBuf],
        inputs: &[&Path],
    ) -> Result<Vec<Self>, Failure> {
        let format = |path| format_of(path).map_err(|cause| unwritable(path, cause));
        let plans = paths.iter().map(|path| Self::prepare(path, format(path)?, inputs));
        let mut outputs: Vec<_> = plans.collect::<Result<_, _>>()?;
        keep_apart(outputs.iter().map(|output| &output.path))?;
        outputs.iter_mut().for_each(|output| output.others.extend_from_slice(paths));
        Ok(outputs)
    }

    /// Checks one file, whose `format` need not be that of its extension.
    pub fn prepare(path: &Path, format: Format, inputs: &[&Path]) -> Result<Self, Failure> {
        let others = inputs.iter().map(PathBuf::from).collect();
        check(path, inputs).map(|()| Self { path: path.to_owned(), format, others })
    }

    fn write(&self, outcome: &Outcome) -> Result<(), Failure> {
        let name = self.path.file_name().and_then(|name| name.to_str());
        match name.filter(|name| self.format == Format::Dxf && name.contains(NUMBER)) {
            Some(name) => self.write_layouts(name, outcome.plan()),
            None => replace(&self.path, |out| outcome.write(self.format, out)),
        }
    }

    /// Writes a DXF file for each layout. It removes the further ones of an earlier plan, which a
    /// machine would cut along with these.
    fn write_layouts(&self, name: &str, plan: &Plan) -> Result<(), Failure> {
        self.format.check(&plan.job).map_err(|cause| unwritable(&self.path, cause))?;
        let path =
            |at: usize| self.path.with_file_name(name.replace(NUMBER, &(at + 1).to_string()));
        let others: Vec<_> = self.others.iter().map(PathBuf::as_path).collect();
        let is_taken = |path: &PathBuf| others.iter().any(|other| target(other) == target(path));
        if let Some(taken) = (0..plan.bins.len()).map(path).find(is_taken) {
            return Err(unwritable(&taken, BadFile::OutputRepeated));
        }
        for at in 0..plan.bins.len() {
            check(&path(at), &others)?;
            replace(&path(at), |out| dxf::write_layouts(plan, at..at + 1, out))?;
        }
        let is_stale = |&at: &usize| {
            let text = || fs::read_to_string(path(at)).unwrap_or_default();
            path(at).is_file() && !is_taken(&path(at)) && dxf::has_layout(&text(), at)
        };
        let mut stale = (plan.bins.len()..).take_while(is_stale);
        stale.try_for_each(|at| remove_stale(&path(at), &others))
    }
}

/// Refuses a path that cannot be written, or that is one of the `inputs`.
pub fn check(path: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    let real = target(path);
    let refuse = |cause| Err(unwritable(path, cause));
    match fs::metadata(path) {
        Ok(_) if is_input(path, inputs) => refuse(BadFile::OutputIsInput),
        Ok(old) if old.is_dir() => refuse(BadFile::OutputIsFolder),
        Ok(old) if old.permissions().readonly() => refuse(BadFile::OutputIsReadOnly),
        Ok(old) if !old.is_file() => Ok(()),
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(failed(path, &error)),
        _ if !folder(&real).is_dir() => {
            refuse(BadFile::NoFolder(folder(&real).display().to_string()))
        }
        _ => temporary(&real).map(drop).map_err(|error| failed(path, &error)),
    }
}

/// Refuses a path that leads where an earlier one does, or where standard output goes.
pub fn keep_apart(paths: impl IntoIterator<Item: AsRef<Path>>) -> Result<(), Failure> {
    let mut taken = HashSet::new();
    let mut is_taken = |path: &Path| is_stdout(path) || !taken.insert(target(path));
    let repeated = paths.into_iter().find(|path| is_taken(path.as_ref()));
    repeated.map_or(Ok(()), |path| Err(unwritable(path.as_ref(), BadFile::OutputRepeated)))
}

/// Removes what an earlier run left at `path`, unless this run could not have replaced it.
pub fn remove_stale(path: &Path, inputs: &[&Path]) -> Result<(), Failure> {
    let is_stale = path.is_file() && check(path, inputs).is_ok();
    if is_stale { fs::remove_file(path).map_err(|error| failed(path, &error)) } else { Ok(()) }
}

/// A file in the same folder, with the permissions that a new one would get.
fn temporary(path: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".packwright-")
        .make_in(folder(path), |path| fs::File::create_new(path))
}

/// Replaces the file at `path` in one step.
pub fn replace(
    path: &Path,
    fill: impl FnOnce(&mut BufWriter<&fs::File>) -> io::Result<()>,
) -> Result<(), Failure> {
    let write = |file: &fs::File| {
        let mut out = BufWriter::with_capacity(1 << 16, file);
        fill(&mut out).and_then(|()| out.flush())
    };
    let replace = || {
        let (target, old) = (target(path), fs::metadata(path).ok());
        // A named pipe cannot be replaced.
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return write(&fs::File::create(path)?);
        }
        let temporary = temporary(&target)?;
        old.map_or(Ok(()), |old| temporary.as_file().set_permissions(old.permissions()))?;
        write(temporary.as_file())?;
        temporary.persist(target).map(drop).map_err(|error| error.error)
    };
    replace().map_err(|error| failed(path, &error))
}

/// Writes a plan to all `outputs` that can be written, and reports the first that cannot.
pub fn write_all(outputs: &[Output], outcome: &Outcome) -> Result<(), Failure> {
    first_failure(outputs.iter().map(|output| output.write(outcome)))
}

/// The same for a day's parcels.
pub fn write_parcels(outputs: &[Output], shipping: &Shipping) -> Result<(), Failure> {
    let write = |output: &Output| replace(&output.path, |out| shipping.write(output.format, out));
    first_failure(outputs.iter().map(write))
}

fn first_failure(results: impl Iterator<Item = Result<(), Failure>>) -> Result<(), Failure> {
    results.collect::<Vec<_>>().into_iter().collect()
}
