//! What the package passes in, and the options that it may pass.

use std::path::{Path, PathBuf};

use planner::Command;
use planner::internal::{self, input};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::diagnostics::keyword;

/// A file, or the name and bytes of a table in memory.
#[derive(FromPyObject)]
pub enum Source {
    Memory(String, Vec<u8>),
    File(PathBuf),
}

impl From<Source> for input::Source {
    fn from(source: Source) -> Self {
        match source {
            Source::Memory(name, bytes) => Self::Memory(name, bytes),
            Source::File(path) => Self::File(path),
        }
    }
}

/// The texts given to options as a user of the command would type them, and the tables.
#[derive(FromPyObject)]
pub struct Arguments(Vec<(String, String)>, Vec<(String, Source)>);

impl From<Arguments> for internal::Arguments {
    fn from(Arguments(options, tables): Arguments) -> Self {
        let tables = tables.into_iter().map(|(name, source)| (name, source.into())).collect();
        Self { options, tables }
    }
}

/// The file of a search's trace, and the function that takes the figures of each gain.
#[derive(FromPyObject)]
pub struct Watchers(pub Option<PathBuf>, pub Option<Py<PyAny>>);

/// An option of one function.
#[pyclass(frozen, module = "packwright._native")]
pub struct Setting {
    row: &'static planner::Setting,
    #[pyo3(get)]
    name: &'static str,
    #[pyo3(get)]
    keyword: String,
    /// The form of its value, as the command's help shows it.
    #[pyo3(get)]
    form: String,
    #[pyo3(get)]
    is_repeatable: bool,
    #[pyo3(get)]
    help: String,
}

#[pymethods]
impl Setting {
    /// Whether a text that is given to it is the path of a table.
    fn names_table(&self, text: &str) -> bool {
        self.row.names_table(Path::new(text))
    }
}

fn command(function: &str) -> PyResult<Command> {
    function.parse().map_err(|_| PyValueError::new_err(function.to_owned()))
}

/// The columns of a function's tables and the parameters of its methods, for a docstring.
#[pyfunction]
pub fn manual(function: &str) -> PyResult<String> {
    let command = command(function)?;
    Ok(internal::column_help(command) + &internal::parameter_help(command, keyword))
}

/// The options of the function with this name.
#[pyfunction]
pub fn settings(function: &str) -> PyResult<Vec<Setting>> {
    let command = command(function)?;
    let setting = |row: &'static planner::Setting| Setting {
        row,
        name: row.name,
        keyword: row.keyword(),
        form: row.kind.form(command),
        is_repeatable: row.is_repeatable,
        help: row.entry(keyword),
    };
    Ok(planner::settings(command).map(setting).collect())
}
