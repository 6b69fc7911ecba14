//! What the command or a Python function was given, and the request that it makes.

use std::path::{Path, PathBuf};

use formats::table::Reading;
use model::job::{Item, Problem};

use super::identity::{is_input, target};
use super::input::{Source, is_stdin};
use super::jobs::Choice;
use super::{Rack, beside, rack};
use crate::diagnostics::BadFile;
use crate::orders::Day;
use crate::request::{ITEMS, Values};
use crate::search_options::SearchOptions;
use crate::{Command, Failure, Order, Planner, Request};

/// Options by name, with the tables among them as yet unread.
#[derive(Default)]
pub struct Arguments {
    /// Each text as a user would type it.
    pub options: Vec<(String, String)>,
    /// The list of items, and each table that was given to an option.
    pub tables: Vec<(String, Source)>,
}

impl Arguments {
    /// The files that will be read.
    pub fn paths(&self) -> Vec<&Path> {
        self.tables.iter().filter_map(|(_, source)| source.path()).collect()
    }

    /// The rack at `path`, beside these other `outputs`. It is replaced unless it is a table of stock.
    pub fn rack(&self, path: &Path, outputs: &[PathBuf]) -> Result<Rack, Failure> {
        let files = self.tables.iter().filter_map(|(name, source)| Some((name, source.path()?)));
        let (stock, others): (Vec<_>, Vec<_>) =
            files.partition(|(name, file)| *name == "stock" && !is_stdin(file));
        let [stock, others] =
            [stock, others].map(|all| Vec::from_iter(all.into_iter().map(|own| own.1)));
        if !path.exists() && stock.iter().any(|table| target(table) == target(path)) {
            return Err(Failure::input(BadFile::NoRackYet).in_file(path.display()));
        }
        match is_input(path, &stock) {
            true => Rack::prepare(path, outputs, &others),
            false => Rack::prepare(path, outputs, &self.paths()).map(Rack::replaced),
        }
    }

    fn table(&self, name: &str) -> Option<&Source> {
        self.tables.iter().find(|(given, _)| given == name).map(|(_, source)| source)
    }

    fn values(&self, command: Command) -> Result<Values, Failure> {
        let tables = self.tables.iter().map(|(name, _)| &**name);
        Ok(Values::read(command, &self.options, tables)?)
    }

    /// The planner that the options ask for. This checks them all, and reads no file.
    pub fn planner(&self, command: impl Into<Command>) -> Result<Planner, Failure> {
        Ok(SearchOptions::of(&self.values(command.into())?)?.checked()?.into())
    }

    /// What the options of `solve` ask for.
    pub fn choice(&self) -> Result<Choice, Failure> {
        Ok(Choice::new(self.values(Command::Solve)?, self.table("stock").cloned()))
    }

    /// The list of items as it is understood for `problem`.
    pub fn reading(&self, problem: Problem, items: &Source) -> Result<Reading<Item>, Failure> {
        let reader = self.request(problem)?.reader()?;
        let mut reading = reader.read_items(&items.name(), &items.read()?);
        for told in reading.errors.iter_mut().chain(&mut reading.warnings) {
            *told = told.clone().in_file(&reading.file);
        }
        Ok(reading)
    }

    /// The job of `problem`, with the rules in PackingSolver's files beside its tables.
    pub fn order(&self, problem: Problem) -> Result<Order, Failure> {
        let request = self.request(problem)?;
        let mut order = match [ITEMS, "stock"].map(|name| self.table(name)?.path()) {
            [Some(items), Some(stock)] => beside::order(request, items, stock)?,
            _ => request.read()?,
        };
        let has_rack = matches!(problem, Problem::Cut | Problem::Bars);
        for offcut in order.job.stock.iter_mut().filter(|kind| has_rack && kind.is_offcut()) {
            let is_its = |source: &&Source| {
                offcut.origin.0.as_ref().is_some_and(|own| *own.0 == source.name())
            };
            let source = self.tables.iter().map(|(_, source)| source).find(is_its);
            offcut.rack = source.and_then(Source::path).and_then(rack::file_name);
        }
        Ok(order)
    }

    /// The day's orders that the tables give.
    pub fn day(&self) -> Result<Day, Failure> {
        Ok(self.request(Problem::Load)?.read_orders()?)
    }

    fn request(&self, problem: Problem) -> Result<Request, Failure> {
        if self.paths().into_iter().filter(|path| is_stdin(path)).count() > 1 {
            return Err(Failure::input(BadFile::SeveralFromStandardInput));
        }
        let set = |request: Request, (name, text): &(String, String)| request.option(name, text);
        let mut request = self.options.iter().fold(Request::new(problem), set);
        for (name, source) in &self.tables {
            request = request.table(name, source.name(), source.read()?);
        }
        Ok(request)
    }
}
