//! The folders under `sets/` that hold rectangles as PackingSolver's pairs of tables.

use formats::internal::benchmarks::Rectangles;
use geom::{Demand, Rect, Supply, measure};

use super::{Class, Result};
use crate::error::{Error, refusal};

const ITEMS: &str = "_items.csv";

/// One family of instances in a set.
pub(super) struct Set {
    folder: &'static str,
    family: &'static str,
    prefix: &'static str,
}

pub(super) struct Entry {
    pub name: String,
    /// It has at least one kind of stock.
    pub job: Rectangles,
}

impl Set {
    pub fn new(folder: &'static str, family: &'static str) -> Self {
        Self { folder, family, prefix: "" }
    }

    /// Only the instances whose names begin so.
    pub fn named(self, prefix: &'static str) -> Self {
        Self { prefix, ..self }
    }

    /// The wanted instances. They are numbered from 1 in the order of their names.
    pub fn entries(&self, class: &Class) -> Result<Vec<Entry>> {
        let folder = class.data.folder().join(self.path(""));
        let files = folder.read_dir().map_err(Error::at(&folder))?.flatten();
        let name = |file: std::fs::DirEntry| {
            Some(file.file_name().to_str()?.strip_suffix(ITEMS)?.to_owned())
        };
        let mut names: Vec<_> =
            files.filter_map(name).filter(|it| it.starts_with(self.prefix)).collect();
        names.sort_by_cached_key(|name| natural_order(name));
        let wanted = class.wanted((1..).zip(names));
        wanted.into_iter().map(|(_, name)| self.entry(class, name)).collect()
    }

    fn entry(&self, class: &Class, name: String) -> Result<Entry> {
        let demands = |file: String, worth| -> Result<Vec<_>> {
            let demand = |[width, height, copies, value]: [Option<u64>; 4]| {
                // A roll has no height.
                let size = [width?, height.unwrap_or(1)].map(|side| side as u32);
                let value = value.map_or(measure(size), u128::from);
                Some(Demand { size, quantity: copies.unwrap_or(1), value })
            };
            self.rows(class, &file, ["WIDTH", "HEIGHT", "COPIES", worth], demand)
        };
        let items = demands(format!("{name}{ITEMS}"), "PROFIT")?;
        let supply =
            |bin: Demand<2>| Supply { size: bin.size, count: Some(bin.quantity), cost: bin.value };
        let stock = demands(format!("{name}_bins.csv"), "COST")?.into_iter().map(supply).collect();
        Ok(Entry { name, job: Rectangles { items, stock } })
    }

    /// Each with the number of its stock.
    pub fn defects(&self, class: &Class, name: &str) -> Result<Vec<(usize, Rect)>> {
        let columns = ["BIN", "X", "Y", "WIDTH", "HEIGHT"];
        self.rows(class, &format!("{name}_defects.csv"), columns, |cells| {
            let [bin, x, y, width, height] = cells.map(|cell| u32::try_from(cell?).ok());
            Some((bin? as usize, Rect::new([x?, y?], [width?, height?])))
        })
    }

    /// Takes the set's records for one variant of the problem, if the data has them.
    pub fn refer(&self, class: &mut Class, variant: &str) -> Result<()> {
        let file = format!("sets/{}/reference.csv", self.folder);
        let figures =
            if class.data.has(&file) { class.data.figures(&file)? } else { Default::default() };
        for row in figures.rows.iter().filter(|row| row.get(1).is_some_and(|own| own == variant)) {
            if let Some((_, name)) = row[0].split_once('/').filter(|path| path.0 == self.family) {
                class.refer_to_row(name, &figures, row);
            }
        }
        Ok(())
    }

    fn path(&self, file: &str) -> String {
        format!("sets/{}/{}/{file}", self.folder, self.family)
    }

    /// What `read` makes of these columns of each row. There must be a row.
    fn rows<const N: usize, T>(
        &self,
        class: &Class,
        file: &str,
        columns: [&str; N],
        read: impl Fn([Option<u64>; N]) -> Option<T>,
    ) -> Result<Vec<T>> {
        let file = self.path(file);
        let table = class.data.figures(&file)?;
        let row = |row: &Vec<String>| read(columns.map(|it| table.get(row, it).map(|n| n as u64)));
        let rows: Option<Vec<_>> = table.rows.iter().map(row).collect();
        let fault = || refusal!("{file}: a size or a row is missing");
        rows.filter(|rows| !rows.is_empty()).ok_or_else(fault)
    }
}

impl Entry {
    /// With values and costs that are areas.
    pub fn by_area(mut self) -> Self {
        self.job.items.iter_mut().for_each(|item| item.value = measure(item.size));
        self.job.stock.iter_mut().for_each(|kind| kind.cost = measure(kind.size));
        self
    }

    /// With any number of each stock.
    pub fn unlimited(mut self) -> Self {
        self.job.stock.iter_mut().for_each(|kind| kind.count = None);
        self
    }
}

/// A key by which A2 comes before A10.
fn natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| (run.len(), run.to_vec())).collect()
}
