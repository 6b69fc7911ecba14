//! A file of offcuts that is kept from job to job. A job is booked into the file as it is by then,
//! so that what other jobs have left or taken stays so.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use formats::internal::write_stock;
use formats::table::{Column, ColumnKind, LineKind, Reader};
use model::internal::MAX_INPUT_BYTES;
use model::job::Stock;
use model::{Error, Job, Plan};

use super::{input, output};
use crate::diagnostics::BadFile;
use crate::{Failure, Format, offcuts};

/// The file of a rack, which need not exist yet.
pub struct Rack(PathBuf);

impl Rack {
    /// Checks that `path` can be written, and is none of the other `outputs` and `inputs`.
    pub fn prepare(path: &Path, outputs: &[PathBuf], inputs: &[&Path]) -> Result<Self, Failure> {
        output::check(path, inputs)?;
        output::keep_apart(outputs.iter().map(|output| &**output).chain([path]))?;
        Ok(Self(path.to_owned()))
    }

    /// Checks that a plan of `job` can be booked.
    pub fn check(&self, job: &Job) -> Result<(), Failure> {
        Format::Offcuts.check(job)?;
        self.rows(job).map(drop)
    }

    /// Takes out the offcuts that `plan` uses and adds those that it leaves, unless that has been done.
    pub fn book(&self, plan: &Plan) -> Result<(), Failure> {
        let (after, unit) = offcuts::rack(plan);
        let in_unit = |stock| {
            let mut job = Job::new(plan.job.problem, Vec::new(), stock);
            job.unit = plan.job.unit;
            job.convert(unit).map(|()| job.stock)
        };
        let rack = match self.rows(&plan.job)? {
            Some(rows) => booked(in_unit(rows)?, &in_unit(plan.job.stock.clone())?, after),
            None => after,
        };
        output::replace(&self.0, |out| write_stock(&rack, unit, out))
    }

    /// Its offcuts in the unit of `job`, if there is a file. One that holds anything else is refused.
    fn rows(&self, job: &Job) -> Result<Option<Vec<Stock>>, Failure> {
        let bytes = self.0.is_file().then(|| input::read(&self.0, MAX_INPUT_BYTES)).transpose()?;
        let Some(bytes) = bytes.filter(|bytes| !bytes.is_empty()) else { return Ok(None) };
        let name = input::name(&self.0);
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

/// The `rack` with the changes from a job's stock `before` to the offcuts `after` it.
fn booked(mut rack: Vec<Stock>, before: &[Stock], after: Vec<Stock>) -> Vec<Stock> {
    let mut left: HashMap<_, _> = before.iter().map(|kind| (&kind.name, 0)).collect();
    let mut fresh = Vec::new();
    for offcut in after {
        match left.get_mut(&offcut.name) {
            Some(left) => *left = count(&offcut),
            None => fresh.push(offcut),
        }
    }
    let used = before.iter().filter(|kind| kind.is_offcut() && left[&kind.name] < count(kind));
    if fresh.iter().any(|new| rack.iter().any(|row| row.name == new.name)) {
        return rack;
    }
    for kind in used {
        // A plan adds to a name that repeats, and makes one up for a row without any.
        let is_it = |row: &&mut Stock| {
            let is_alike = row.size == kind.size
                && (row.material.is_none() || row.material == kind.material)
                && (row.thickness.is_none() || row.thickness == kind.thickness);
            let rest = kind.name.strip_prefix(&row.name);
            let is_named = rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(" ("));
            is_alike && count(row) > 0 && (is_named || row.name.is_empty())
        };
        let (left, taken) = (left[&kind.name], count(kind) - left[&kind.name]);
        // Without a new offcut, only the count tells whether the job has been booked.
        let is_due = |row: &&mut Stock| !fresh.is_empty() || count(row) != left;
        if let Some(row) = rack.iter_mut().find(is_it).filter(is_due) {
            row.quantity = Some(count(row).saturating_sub(taken));
        }
    }
    rack.retain(|row| count(row) > 0);
    rack.iter_mut().for_each(|row| row.quantity = Some(count(row)));
    rack.extend(fresh);
    rack
}
