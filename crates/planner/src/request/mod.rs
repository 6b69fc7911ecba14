//! Lists and options as people give them, and the job that they make.

#[cfg(not(target_family = "wasm"))]
mod day;
mod job;
mod lists;
mod restate;
mod sawing;
mod stock;
mod values;
pub mod whole;

use formats::table::Reader;
use model::Error;
use model::job::{Item, Problem, Stock};

pub use self::restate::{Restated, restate};
pub use self::values::Values;
use crate::search_options::SearchOptions;
use crate::{Command, Order, Planner};

/// The name that the list of items has among the tables.
pub const ITEMS: &str = "items";

/// A problem with its lists and options, all as yet unread. The options are those of the command,
/// which [`settings`](crate::settings()) lists.
#[derive(Clone, Debug)]
#[must_use]
pub struct Request {
    problem: Problem,
    options: Vec<(String, String)>,
    tables: Vec<(String, List)>,
    /// The items and the stock of its tables, if another reader has read them.
    rows: Option<(Vec<Item>, Vec<Stock>)>,
}

#[derive(Clone, Debug)]
struct List {
    file: String,
    bytes: Vec<u8>,
}

impl Request {
    /// A request without lists or options.
    pub fn new(problem: Problem) -> Self {
        Self { problem, options: Vec::new(), tables: Vec::new(), rows: None }
    }

    /// Gives the list of items: the `bytes` of a table, and the `file` name for messages.
    pub fn items(self, file: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.table(ITEMS, file, bytes)
    }

    /// Sets the option `name`, such as `max-weight` or `max_weight`, as a user would type it. A
    /// switch takes `true` or `false`.
    pub fn option(mut self, name: &str, value: impl ToString) -> Self {
        self.options.push((name.replace('_', "-"), value.to_string()));
        self
    }

    /// Gives a table to the option `name`, such as `stock`.
    pub fn table(mut self, name: &str, file: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.tables.push((name.replace('_', "-"), List { file: file.into(), bytes: bytes.into() }));
        self
    }

    /// The reader that the options ask for, for the list of items.
    pub fn reader(&self) -> Result<Reader, Error> {
        lists::items_reader(self, &self.values()?)
    }

    /// The planner that the options of the search ask for, such as `time` and `seed`.
    pub fn planner(&self) -> Result<Planner, Error> {
        Ok(SearchOptions::of(&self.values()?)?.into())
    }

    /// Reads the lists and the options.
    pub fn read(&self) -> Result<Order, Error> {
        job::order(self, &self.values()?)
    }

    /// Reads the request, which must be for a load, as one for [a day's orders](crate::orders). Its list
    /// is then the lines of those, and its options are those of [`Command::Orders`].
    #[cfg(not(target_family = "wasm"))]
    pub fn read_orders(&self) -> Result<crate::orders::Day, Error> {
        day::read(self, &self.values_of(Command::Orders)?)
    }

    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn problem(&self) -> Problem {
        self.problem
    }

    /// The bytes of the table of this `name`, if it is the only one.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn only_table(&self, name: &str) -> Option<&[u8]> {
        let only = self.tables(name).next().filter(|_| self.tables(name).count() == 1);
        only.map(|list| &*list.bytes)
    }

    /// Takes these for the rows of its list and its table of stock.
    #[cfg(not(target_family = "wasm"))]
    pub(crate) fn with_rows(self, items: Vec<Item>, stock: Vec<Stock>) -> Self {
        Self { rows: Some((items, stock)), ..self }
    }

    pub(crate) fn values(&self) -> Result<Values, Error> {
        self.values_of(self.problem.into())
    }

    fn values_of(&self, command: Command) -> Result<Values, Error> {
        Values::read(command, &self.options, self.tables.iter().map(|(name, _)| &**name))
    }

    fn list(&self) -> Option<&List> {
        self.tables(ITEMS).last()
    }

    fn tables(&self, name: &str) -> impl Iterator<Item = &List> {
        self.tables.iter().filter(move |(given, _)| given == name).map(|(_, list)| list)
    }
}
