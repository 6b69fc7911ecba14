//! A file of offcuts that is kept from job to job. A job is booked into the file as it is by then,
//! so that what other jobs have left or taken stays so.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use formats::internal::write_stock;
use formats::table::{Column, ColumnKind, LineKind, Reader};
use model::diagnostic::quote;
use model::internal::MAX_INPUT_BYTES;
use model::job::Stock;
use model::{Diagnostic, Error, Job, Plan};

use super::{input, output};
use crate::diagnostics::{BadFile, Note};
use crate::{Failure, Format, offcuts};

/// The file of a rack, which need not exist yet.
pub struct Rack {
    path: PathBuf,
    /// Whether it becomes the rack of one job, whatever it held.
    is_replaced: bool,
}

impl Rack {
    /// Checks that `path` can be written, and is none of the other `outputs` and `inputs`.
    pub fn prepare(path: &Path, outputs: &[PathBuf], inputs: &[&Path]) -> Result<Self, Failure> {
        output::check(path, inputs)?;
        output::keep_apart(outputs.iter().map(|output| &**output).chain([path]))?;
        Ok(Self { path: path.to_owned(), is_replaced: false })
    }

    /// The same file, to be replaced by the rack of a job that was planned without it.
    #[must_use]
    pub fn replaced(self) -> Self {
        Self { is_replaced: true, ..self }
    }

    /// Checks that a plan of `job` can be booked.
    pub fn check(&self, job: &Job) -> Result<(), Failure> {
        Format::Offcuts.check(job)?;
        if self.is_replaced { Ok(()) } else { self.rows(job).map(drop) }
    }

    /// Takes out the offcuts that `plan` uses and adds those that it leaves, unless that has been
    /// done. Returns any note on what it did.
    pub fn book(&self, plan: &Plan) -> Result<Option<Diagnostic>, Failure> {
        let ((after, unit), name) = (offcuts::rack(plan), input::name(&self.path));
        let in_unit = |stock| {
            let mut job = Job::new(plan.job.problem, Vec::new(), stock);
            job.unit = plan.job.unit;
            job.convert(unit).map(|()| job.stock)
        };
        let before = in_unit(plan.job.stock.clone())?;
        let rows = self.rows(&plan.job).and_then(|rows| Ok(rows.map(in_unit).transpose()?));
        let (rack, note) = if self.is_replaced {
            let is_known = |row: &Stock| before.iter().chain(&after).any(|kind| is(row, kind));
            let is_safe = rows.is_ok_and(|rows| rows.iter().flatten().all(is_known));
            (after, if is_safe { None } else { Some(Note::OldRackKept(self.keep()?)) })
        } else if let Some(mut rack) = rows? {
            let booking = book(&mut rack, file_name(&self.path), &before, after);
            match booking.map_err(|gone| Error::from(gone).in_file(&name))? {
                Some([taken, added]) => (rack, Some(Note::Booked(taken, added))),
                None => return Ok(Some(Diagnostic::from(Note::AlreadyBooked).in_file(name))),
            }
        } else {
            (after, None)
        };
        output::replace(&self.path, |out| write_stock(&rack, unit, out))?;
        Ok(note.map(|note| Diagnostic::from(note).in_file(name)))
    }

    /// Copies the file to a name beside it that no other file has, and returns that name.
    fn keep(&self) -> Result<String, Failure> {
        let numbers = (2..).map(|number: u64| format!(".old{number}"));
        let mut names = std::iter::once(".old".into()).chain(numbers).map(|ending: String| {
            PathBuf::from(OsString::from_iter([self.path.as_os_str(), ending.as_ref()]))
        });
        let old = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
        fs::copy(&self.path, &old).map_err(|error| output::failed(&old, &error))?;
        Ok(input::name(&old))
    }

    /// Its offcuts in the unit of `job`, if there is a file. One that holds anything else is refused.
    fn rows(&self, job: &Job) -> Result<Option<Vec<Stock>>, Failure> {
        let bytes =
            self.path.is_file().then(|| input::read(&self.path, MAX_INPUT_BYTES)).transpose()?;
        let Some(bytes) = bytes.filter(|bytes| !bytes.is_empty()) else { return Ok(None) };
        let name = input::name(&self.path);
        let read = Reader::new(job.problem, job.unit.unwrap_or_default()).read_stock(&name, &bytes);
        let references = || read.rows.iter().flat_map(|row| row.references.keys());
        let is_lost = |&(at, column): &(usize, &Column)| {
            let mut cells = read.grid.iter().filter(|line| line.kind == LineKind::Data);
            column.kind != ColumnKind::Used
                && !references().any(|header| column.header.starts_with(header))
                && cells.any(|line| line.cells.get(at).is_some_and(|cell| !cell.is_empty()))
        };
        let unused = read.columns.iter().enumerate().find(is_lost);
        let skipped = read.grid.iter().find(|line| line.kind == LineKind::Skipped);
        let loss = match (unused, skipped) {
            _ if read.worksheet.is_some() => "the workbook".into(),
            _ if !read.errors.is_empty() || !read.rows.iter().all(Stock::is_offcut) => {
                "what is no offcut".into()
            }
            (Some((_, column)), _) => format!("column {}", column.letter),
            (_, Some(line)) => format!("row {}", line.number),
            (None, None) => return Ok(Some(read.rows)),
        };
        Err(Error::from(BadFile::NotARack(loss)).in_file(name).into())
    }
}

fn count(offcut: &Stock) -> u64 {
    offcut.quantity.unwrap_or(1)
}

/// The name by which a plan knows the rack at `path`, wherever that is kept.
pub fn file_name(path: &Path) -> Option<String> {
    Some(path.file_name()?.to_string_lossy().into())
}

/// Whether a `row` is this `kind` of a plan, which adds to a name that repeats, and makes one up
/// for a row without any.
fn is(row: &Stock, kind: &Stock) -> bool {
    let is_alike = row.size == kind.size
        && (row.material.is_none() || row.material == kind.material)
        && (row.thickness.is_none() || row.thickness == kind.thickness);
    let rest = kind.name.strip_prefix(&row.name);
    let is_named = rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(" ("));
    is_alike && count(row) > 0 && (is_named || row.name.is_empty())
}

/// Gives the `rack` in this `file` the changes from a job's stock `before` to the offcuts `after`
/// it. Returns how many were taken and added, unless it has those changes already.
fn book(
    rack: &mut Vec<Stock>,
    file: Option<String>,
    before: &[Stock],
    after: Vec<Stock>,
) -> Result<Option<[u64; 2]>, BadFile> {
    let mut left: HashMap<_, _> = before.iter().map(|kind| (&kind.name, 0)).collect();
    let mut fresh = Vec::new();
    for offcut in after {
        match left.get_mut(&offcut.name) {
            Some(left) => *left = count(&offcut),
            None => fresh.push(offcut),
        }
    }
    let held = |kind: &Stock| rack.iter().find(|row| is(row, kind)).map_or(0, count);
    let is_used = |kind: &&Stock| kind.is_offcut() && left[&kind.name] < count(kind);
    let is_own = |kind: &&Stock| kind.rack == file || held(kind) > 0;
    let used: Vec<_> = before.iter().filter(is_used).filter(is_own).collect();
    // Without a new offcut, only the counts tell whether the job has been booked.
    if fresh.iter().any(|new| rack.iter().any(|row| row.name == new.name))
        || (fresh.is_empty() && used.iter().all(|kind| held(kind) == left[&kind.name]))
    {
        return Ok(None);
    }
    let mut changes = [0, fresh.iter().map(count).sum()];
    for kind in used {
        let taken = count(kind) - left[&kind.name];
        let row = rack.iter_mut().find(|row| is(row, kind) && count(row) >= taken);
        let row = row.ok_or_else(|| BadFile::OffcutGone(quote(&kind.name)))?;
        row.quantity = Some(count(row) - taken);
        changes[0] += taken;
    }
    rack.retain(|row| count(row) > 0);
    rack.iter_mut().for_each(|row| row.quantity = Some(count(row)));
    rack.extend(fresh);
    Ok(Some(changes))
}
