//! The stock of a request: the sizes given as options, and its tables joined.

use std::collections::HashMap;
use std::path::Path;

use formats::table::Reader;
use model::diagnostic::{Place, Remedy, quote};
use model::job::{Problem, Stock};
use model::{Diagnostic, Error, Number};

use super::lists::{plain_reader, reader, table};
use super::{List, Request, Values};
use crate::Order;
use crate::diagnostics::{BadOption, Missing, Note};

/// The stock of `problem` that the option `sizes` gives, and then that in the tables of the option `name`.
pub fn joined(
    request: &Request,
    values: &Values,
    (problem, sizes, name): (Problem, &str, &str),
    order: &mut Order,
) -> Result<Vec<Stock>, Error> {
    if let Some((_, stock)) = &request.rows {
        return Ok(stock.clone());
    }
    let lists: Vec<_> = request.tables(name).collect();
    if lists.is_empty() {
        values.refuse(&["stock-column", "stock-worksheet"], BadOption::NoStockTable(name))?;
    }
    // A rack that is given twice would hold each offcut twice.
    if (1..lists.len()).any(|at| lists[..at].iter().any(|list| list.bytes == lists[at].bytes)) {
        return Err(Error::at(Place::option(name), BadOption::SameTable));
    }
    let mut stock: Vec<Stock> = values.all(sizes).collect();
    let given = stock.len();
    stock.extend(listed(&lists, values, problem, given > 0, order)?);
    let (count, counted) =
        (values.get("count").flatten(), if given > 0 { given } else { usize::MAX });
    for kind in stock.iter_mut().take(counted) {
        let is_one_piece = problem.has_parts() && kind.is_offcut();
        kind.quantity = kind.quantity.or(count.filter(|_| !is_one_piece));
    }
    refuse_unpriced(&stock, given, sizes).map(|()| stock)
}

/// The rows of all `lists`. An empty one, as a rack may be, is a fault only if there is no other stock.
fn listed(
    lists: &[&List],
    values: &Values,
    problem: Problem,
    has_sizes: bool,
    order: &mut Order,
) -> Result<Vec<Stock>, Error> {
    let is_only = |error: &Error, codes: &[&str]| {
        error.faults().iter().all(|fault| codes.contains(&fault.code))
    };
    let mut read = |list, reader: &Reader| Ok(table(list, reader, Reader::stock, order)?.rows);
    let (own, plain) = (reader(values, problem, "stock-"), plain_reader(values, problem));
    let mut tables: Vec<Result<_, Error>> = lists.iter().map(|list| read(list, &own)).collect();
    // A column or a worksheet that is named for one table need not be in the others.
    if tables.iter().any(Result::is_ok) {
        for (list, rows) in lists.iter().zip(&mut tables) {
            if rows.as_ref().is_err_and(|e| is_only(e, &["no-such-column", "unknown-sheet"])) {
                *rows = read(list, &plain);
            }
        }
    }
    let has_stock = has_sizes || tables.iter().any(Result::is_ok);
    let (mut stock, mut faults) = (Vec::new(), Vec::new());
    for table in tables {
        match table {
            Ok(rows) => stock.extend(rows),
            Err(error) if has_stock && is_only(&error, &["empty-list"]) => {
                order.notes.extend_from_slice(error.faults());
            }
            Err(error) => faults.extend_from_slice(error.faults()),
        }
    }
    Error::unless_empty(faults).map(|()| stock)
}

/// Stock without a price cannot be held against stock that has one. The first `given` are of the option `sizes`.
fn refuse_unpriced(stock: &[Stock], given: usize, sizes: &str) -> Result<(), Error> {
    let fault = |(at, kind): (usize, &Stock)| match at < given {
        true => {
            let sides: Vec<_> = kind.size.iter().map(Number::to_string).collect();
            let priced = Remedy::set(sizes, format!("{}{}@PRICE", kind.name, sides.join("x")));
            Diagnostic::at(Place::option(sizes), Missing::UnpricedSize(priced.example()))
        }
        false => kind.fault(Missing::UnpricedRow),
    };
    let has_prices = stock.iter().any(|kind| kind.cost > Some(Number::ZERO));
    let unpriced = stock.iter().enumerate().filter(|(_, kind)| has_prices && kind.cost.is_none());
    Error::unless_empty(unpriced.map(fault).collect())
}

/// Adds its table's name to each name of stock that an earlier table has too.
pub fn tell_tables_apart(Order { job, notes, .. }: &mut Order) {
    let mut files = HashMap::new();
    for kind in job.stock.iter_mut().filter(|kind| !kind.name.is_empty() && !kind.size.is_empty()) {
        let Some((file, _)) = kind.origin.0.clone() else { continue };
        if *files.entry(kind.name.clone()).or_insert_with(|| file.clone()) != file {
            let table = Path::new(&*file).file_stem().unwrap_or_default().to_string_lossy();
            let name = format!("{} ({table})", kind.name);
            notes.push(kind.fault(Note::StockRenamed(quote(&name))));
            kind.name = name;
        }
    }
}
