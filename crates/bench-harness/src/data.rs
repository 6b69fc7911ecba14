//! The folder of public benchmark data.

use std::path::{Path, PathBuf};

use formats::internal::benchmarks::{self, Rectangles};
use problems_container::{Instance, Support};

use crate::error::{Error, Result};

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
            return Err(Error::request(format_args!("{file} is needed: {HOW_TO_GET}")));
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
            return Err(Error::request(format_args!(
                "{file}: not ten instances each of 20 to 100 items"
            )));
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
        Figures::parse(&self.read(file)?)
            .map_err(|error| Error::request(format_args!("{file}: {error}")))
    }
}

/// A small CSV table of published or reference figures.
#[derive(Default)]
pub(crate) struct Figures {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

/// The number that a cell begins with.
pub(crate) fn figure(cell: &str) -> Option<f64> {
    cell.split(' ').next()?.parse().ok()
}

impl Figures {
    pub fn parse(text: &str) -> Result<Self> {
        let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
        let mut rows = reader.records().map(|record| {
            Ok(record.map_err(Error::request)?.iter().map(str::to_owned).collect::<Vec<_>>())
        });
        let header = rows.next().transpose()?.unwrap_or_default();
        Ok(Self { header, rows: rows.collect::<Result<_>>()? })
    }

    pub fn get(&self, row: &[String], column: &str) -> Option<f64> {
        figure(row.get(self.header.iter().position(|name| name == column)?)?)
    }

    /// The figures in `column`, with NaN for a blank.
    pub fn column(&self, column: &str) -> Vec<f64> {
        self.rows.iter().map(|row| self.get(row, column).unwrap_or(f64::NAN)).collect()
    }

    /// The pallet and the case of each row, from the columns that name them.
    pub fn pallets(&self) -> Result<Vec<problems_pallet::InstanceBuilder>> {
        let job = |(line, row): (usize, &Vec<String>)| {
            let side = |column: &str| {
                let side = self.get(row, column).filter(|side| side.fract() == 0.0);
                let fault =
                    || Error::request(format_args!("pallets, line {line}: no whole {column}"));
                side.map(|side| side as u32).ok_or_else(fault)
            };
            let deck = [side("pallet_length")?, side("pallet_width")?];
            Ok(problems_pallet::Instance::builder(
                deck,
                [side("case_length")?, side("case_width")?],
            ))
        };
        (2..).zip(&self.rows).map(job).collect()
    }
}
