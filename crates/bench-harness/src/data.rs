//! The folder of public benchmark data.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use formats::internal::benchmarks::{self, Rectangles};
use problems_container::{Instance, Support};

use crate::error::{Error, Result, refusal};

/// Where `fetch-data` puts the files, and where they are looked for by default.
pub(crate) const DEFAULT_FOLDER: &str = "data";
pub(crate) const HOW_TO_GET: &str =
    "run `cargo xtask fetch-data`, or name a data folder with --data or PACKWRIGHT_DATA";

pub(crate) struct Data(PathBuf);

impl Data {
    /// A folder that the user named must exist.
    pub fn open(named: Option<&Path>) -> Result<Self> {
        if let Some(folder) = named {
            folder.read_dir().map_err(Error::at(folder))?;
        }
        Ok(Self(named.unwrap_or(Path::new(DEFAULT_FOLDER)).to_owned()))
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    pub fn has(&self, file: &str) -> bool {
        self.0.join(file).exists()
    }

    pub fn has_all(&self, files: &[String]) -> bool {
        files.iter().all(|file| self.has(file))
    }

    pub fn read(&self, file: &str) -> Result<String> {
        if !self.has(file) {
            return Err(refusal!("{file} is needed: {HOW_TO_GET}"));
        }
        let path = self.0.join(file);
        std::fs::read_to_string(&path).map_err(Error::at(&path))
    }

    pub fn thpack(&self, file: &str, support: Support) -> Result<Vec<Instance>> {
        Ok(benchmarks::thpack(&self.read(file)?, support).map_err(|error| error.in_file(file))?)
    }

    /// The 50 instances of a bin packing class: ten each of 20, 40, ... 100 rectangles.
    pub fn class(&self, class: u32) -> Result<Vec<Rectangles>> {
        let file = format!("bin2d/Class_{class:02}.2bp");
        let instances = benchmarks::two_bp(&self.read(&file)?).map_err(|e| e.in_file(&file))?;
        let sizes = (0..50).map(|at| 20 * (at / 10 + 1));
        if !instances.iter().map(|instance| instance.items.len()).eq(sizes) {
            return Err(refusal!("{file}: not ten instances each of 20 to 100 items"));
        }
        Ok(instances)
    }

    /// A one-sheet instance, such as CU1.
    pub fn sheet(&self, name: &str) -> Result<problems_guillotine::Instance> {
        let [items, bins] =
            ["items", "bins"].map(|part| self.read(&format!("guillotine/{name}_{part}.csv")));
        let read = benchmarks::packingsolver(&items?, &bins?).and_then(|job| job.guillotine(false));
        Ok(read.map_err(|error| error.in_file(format_args!("guillotine/{name}")))?)
    }

    pub fn figures(&self, file: &str) -> Result<Figures> {
        Figures::named(file, &self.read(file)?)
    }
}

/// A small CSV table of instances, or of published or reference figures.
#[derive(Default)]
pub(crate) struct Figures {
    pub file: String,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// The number that a cell begins with.
pub(crate) fn figure(cell: &str) -> Option<f64> {
    cell.split(' ').next()?.parse().ok()
}

impl Figures {
    /// A table that is part of the program.
    pub fn parse(text: &str) -> Result<Self> {
        Self::named("a built-in table", text)
    }

    fn named(file: &str, text: &str) -> Result<Self> {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        let fault = |cause| refusal!("{file}: {cause}");
        let mut rows = reader.deserialize().map(|row| row.map_err(fault));
        let header = rows.next().transpose()?.unwrap_or_default();
        Ok(Self { file: file.to_owned(), header, rows: rows.collect::<Result<_>>()? })
    }

    pub fn get(&self, row: &[String], column: &str) -> Option<f64> {
        figure(row.get(self.header.iter().position(|name| name == column)?)?)
    }

    /// The figures in `column`, with NaN for a blank.
    pub fn column(&self, column: &str) -> Vec<f64> {
        self.rows.iter().map(|row| self.get(row, column).unwrap_or(f64::NAN)).collect()
    }

    /// A figure that the row must have.
    pub fn number(&self, row: &[String], column: &str) -> Result<f64> {
        self.get(row, column).ok_or_else(|| self.lacks(row, column))
    }

    /// Such a figure as a whole number of steps, of which so many make its unit.
    pub fn steps(&self, row: &[String], column: &str, per_unit: f64) -> Result<u64> {
        Ok((per_unit * self.number(row, column)?).round() as u64)
    }

    /// The whole numbers in these `columns`.
    pub fn sides<const N: usize>(&self, row: &[String], columns: [&str; N]) -> Result<[u32; N]> {
        let mut sides = [0; N];
        for (side, column) in sides.iter_mut().zip(columns) {
            let whole = self.get(row, column).filter(|side| side.fract() == 0.0);
            *side = whole.ok_or_else(|| self.lacks(row, &format!("whole {column}")))? as u32;
        }
        Ok(sides)
    }

    pub fn size(&self, row: &[String]) -> Result<[u32; 3]> {
        self.sides(row, ["length", "width", "height"])
    }

    /// The pallet and the case of each row.
    pub fn pallets(&self) -> Result<Vec<problems_pallet::InstanceBuilder>> {
        let job = |row: &Vec<String>| {
            let deck = self.sides(row, ["pallet_length", "pallet_width"])?;
            let case = self.sides(row, ["case_length", "case_width"])?;
            Ok(problems_pallet::Instance::builder(deck, case))
        };
        self.rows.iter().map(job).collect()
    }

    /// The runs of rows that have the same name in their first column, numbered from 1.
    pub fn groups(&self) -> impl Iterator<Item = (u32, &[Vec<String>])> {
        (1..).zip(self.rows.chunk_by(|a, b| a[0] == b[0]))
    }

    pub fn by_name(&self) -> BTreeMap<&str, &[String]> {
        self.rows.iter().map(|row| (row[0].as_str(), &row[..])).collect()
    }

    fn lacks(&self, row: &[String], what: &str) -> Error {
        refusal!("{}: the row {} has no {what}", self.file, row.join(","))
    }
}
