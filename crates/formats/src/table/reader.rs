//! The reader of tables, and its settings.

use std::sync::Arc;

use model::internal::{MAX_INPUT_BYTES, ensure_size};
use model::job::{Item, Problem, Stock};
use model::{Error, Unit};

use super::field::Field;
use super::grid::Grid;
use super::header::Choice;
use super::orders::{self, Order};
use super::products::Products;
use super::rates::{self, Rate};
use super::reading::{Reading, Table, Totals};
use super::regions::Region;
use super::report::Report;
use super::role::{Role, Subject};
use super::source::Source;
use super::steps::{RowBuilder, Steps};
use crate::DecimalMark;

/// Reads tables for one problem. What it cannot tell from the file, it refuses to guess.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reader {
    problem: Problem,
    unit: Unit,
    choices: Vec<Choice>,
    decimal: Option<DecimalMark>,
    encoding: Option<String>,
    worksheet: Option<String>,
    products: Option<Arc<Products>>,
    deducts: bool,
    is_for_orders: bool,
}

impl Reader {
    /// A reader that gives lengths in `unit`, which is also that of bare numbers.
    pub fn new(problem: Problem, unit: Unit) -> Self {
        let (choices, decimal, encoding, worksheet, products, deducts, is_for_orders) =
            Default::default();
        Self {
            problem,
            unit,
            choices,
            decimal,
            encoding,
            worksheet,
            products,
            deducts,
            is_for_orders,
        }
    }

    /// A reader of the tables of a day's orders. Its products and its stock have the columns of a
    /// load, and those that decide a parcel's postage.
    pub fn for_orders(unit: Unit) -> Self {
        Self { is_for_orders: true, ..Self::new(Problem::Load, unit) }
    }

    /// Takes `field` from the column with this `header`, from the third column if it is `#3`, or
    /// from none if it is empty. `HEADER in cm` also gives its unit, and `not HEADER` swaps its yes
    /// and no.
    pub fn column(mut self, field: Field, header: impl Into<String>) -> Self {
        self.choices.retain(|other| other.field != field || field == Field::Ignore);
        self.choices.push(Choice { field, header: header.into() });
        self
    }

    /// Settles numbers such as `1,200`.
    pub fn decimal(self, mark: DecimalMark) -> Self {
        Self { decimal: Some(mark), ..self }
    }

    /// Says whether the bands will be deducted. A thickness whose unit is in doubt is then refused.
    pub fn deduct_edging(self, deducts: bool) -> Self {
        Self { deducts, ..self }
    }

    /// Names the encoding of a file without a byte-order mark, such as `windows-1250`.
    pub fn encoding(self, label: impl Into<String>) -> Self {
        Self { encoding: Some(label.into()), ..self }
    }

    /// Chooses a workbook's sheet by name.
    pub fn worksheet(self, name: impl Into<String>) -> Self {
        Self { worksheet: Some(name.into()), ..self }
    }

    /// Joins each list of items, by its SKUs, to the table of products that this other `reader`
    /// reads. What a list has in its own cells comes first.
    pub fn products(self, reader: Self, file: &str, bytes: &[u8]) -> Result<Self, Error> {
        let role = Role { lists_products: true, ..self.role(Subject::Items) };
        let reader = reader.column(Field::Quantity, "");
        let reading = reader.read(file, bytes, role, &RowBuilder::ITEMS);
        let products = Products::new(reading, role, &reader.choices)?;
        Ok(Self { products: Some(products.into()), ..self })
    }

    /// Reads a list of items. Errors, now and from [`Model::new`](model::Model::new), name `file`.
    pub fn items(&self, file: &str, bytes: &[u8]) -> Result<Table<Item>, Error> {
        self.read_items(file, bytes).into_table()
    }

    /// Reads a list of stock. A container without a size may name a preset.
    pub fn stock(&self, file: &str, bytes: &[u8]) -> Result<Table<Stock>, Error> {
        self.read_stock(file, bytes).into_table()
    }

    /// Reads a list of blocked regions.
    pub fn blocked(&self, file: &str, bytes: &[u8]) -> Result<Table<Region>, Error> {
        self.read_blocked(file, bytes).into_table()
    }

    /// Reads the lines of a day's orders. A fault in one line is its order's, and no error.
    pub fn orders(&self, file: &str, bytes: &[u8]) -> Result<Table<Order>, Error> {
        let role = Role { is_for_orders: true, ..self.role(Subject::Items) };
        let mut orders = Vec::new();
        let reading = self.read_by(file, bytes, role, &RowBuilder::ITEMS, |steps, grid| {
            orders::read(steps, grid, &self.choices).map(|read| orders = read)
        });
        Ok(reading.into_table()?.of(orders))
    }

    /// Reads the rates of postage for a day's orders.
    pub fn rates(&self, file: &str, bytes: &[u8]) -> Result<Table<Rate>, Error> {
        let role = Role { is_for_orders: true, ..Role::new(Problem::Load, Subject::Rates) };
        let read = |steps: &mut Steps<Rate>, grid| rates::read(steps, grid, &self.choices);
        self.read_by(file, bytes, role, &RowBuilder::RATES, read).into_table()
    }

    /// Reads items, and gives all that was made of the file, even if it is refused.
    pub fn read_items(&self, file: &str, bytes: &[u8]) -> Reading<Item> {
        let role = self.role(Subject::Items);
        let mut reading = self.read(file, bytes, role, &RowBuilder::ITEMS);
        reading.totals = Totals::of(&reading.rows, self.unit);
        reading
    }

    /// Reads stock, and gives all that was made of the file, even if it is refused.
    pub fn read_stock(&self, file: &str, bytes: &[u8]) -> Reading<Stock> {
        self.read(file, bytes, self.role(Subject::Stock), &RowBuilder::STOCK)
    }

    /// Reads blocked regions, and gives all that was made of the file, even if it is refused.
    pub fn read_blocked(&self, file: &str, bytes: &[u8]) -> Reading<Region> {
        self.read(file, bytes, self.role(Subject::Blocked), &RowBuilder::BLOCKED)
    }

    fn role(&self, subject: Subject) -> Role {
        Role { is_for_orders: self.is_for_orders, ..Role::new(self.problem, subject) }
    }

    fn read<T>(&self, file: &str, bytes: &[u8], role: Role, builder: &RowBuilder<T>) -> Reading<T> {
        self.read_by(file, bytes, role, builder, |steps, grid| steps.read(grid, &self.choices))
    }

    /// Opens a file, and has `read` go on from its grid.
    fn read_by<T>(
        &self,
        file: &str,
        bytes: &[u8],
        role: Role,
        builder: &RowBuilder<T>,
        read: impl FnOnce(&mut Steps<T>, Grid) -> Result<(), Error>,
    ) -> Reading<T> {
        let (choices, encoding) = (&self.choices[..], self.encoding.as_deref());
        let worksheet = self.worksheet.clone();
        let mut source = Source { role, choices, encoding, worksheet, worksheets: Vec::new() };
        let mut report = Report::default();
        let sized = ensure_size(bytes, MAX_INPUT_BYTES);
        let opened = sized.and_then(|()| source.grid(bytes, &mut report));
        let mut reading = Reading::new(file, self.unit, role.fields());
        (reading.worksheet, reading.worksheets) = (source.worksheet, source.worksheets);
        let products = self.products.as_deref().filter(|_| role.is_items());
        reading.has_grain = products.is_some_and(|products| products.reading.has_grain);
        let (decimal, deducts, board) = (self.decimal, self.deducts, None);
        let mut steps = Steps { role, decimal, deducts, products, builder, board, reading, report };
        if let Err(error) = opened.and_then(|grid| read(&mut steps, grid)) {
            steps.report.errors.extend_from_slice(error.faults());
        }
        steps.reading.with(steps.report)
    }
}
