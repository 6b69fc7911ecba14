//! Writing a plan to files, each whole or not at all.

use std::fs;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use model::Error;
use tempfile::NamedTempFile;

use crate::diagnostics::BadFile;
use crate::{Failure, Format, Outcome};

/// A file that could be written when the run began.
pub struct Output {
    path: PathBuf,
    /// What is to be written there.
    pub format: Format,
}

fn unwritable(path: &Path, cause: impl Into<Error>) -> Failure {
    Failure::input(cause).in_file(path.display())
}

/// The failure of a file or folder that the system did not let us write.
pub fn failed(path: &Path, error: &io::Error) -> Failure {
    unwritable(path, BadFile::CannotWrite(error.to_string()))
}

impl Output {
    /// Checks that each path names a format and can be written, and that none is among the `inputs`.
    pub fn prepare_all(paths: &[PathBuf], inputs: &[&Path]) -> Result<Vec<Self>, Failure> {
        let format = |path| Format::of(path).map_err(|cause| unwritable(path, cause));
        paths.iter().map(|path| Self::prepare(path, format(path)?, inputs)).collect()
    }

    /// The same for one file, whose `format` need not be that of its extension.
    pub fn prepare(path: &Path, format: Format, inputs: &[&Path]) -> Result<Self, Failure> {
        let real = target(path);
        let is_same = |input: &&Path| input.canonicalize().is_ok_and(|input| input == real);
        let refuse = |cause| Err(unwritable(path, cause));
        match fs::metadata(path) {
            Ok(_) if inputs.iter().any(is_same) => refuse(BadFile::OutputIsInput),
            Ok(old) if old.is_dir() => refuse(BadFile::OutputIsFolder),
            Ok(old) if old.permissions().readonly() => refuse(BadFile::OutputIsReadOnly),
            Ok(old) if !old.is_file() => Ok(()),
            Err(error) if error.kind() != io::ErrorKind::NotFound => Err(failed(path, &error)),
            _ if !folder(&real).is_dir() => {
                refuse(BadFile::NoFolder(folder(&real).display().to_string()))
            }
            _ => temporary(&real).map(drop).map_err(|error| failed(path, &error)),
        }?;
        Ok(Self { path: path.to_owned(), format })
    }
}

/// Where a link leads, so that the link stays.
fn target(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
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

/// Writes all that can be written, and reports the first that cannot.
pub fn write_all(outputs: &[Output], outcome: &Outcome) -> Result<(), Failure> {
    let write = |output: &Output| replace(&output.path, |out| outcome.write(output.format, out));
    outputs.iter().map(write).collect::<Vec<_>>().into_iter().collect()
}
