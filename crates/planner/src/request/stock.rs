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
    stock.extend(listed(&lists, values, problem, order)?);
    if stock.is_empty() && !lists.is_empty() {
        return Err(Error::from(Missing::EmptyStock(sizes)).in_file(&lists[0].file));
    }
    let (count, counted) =
        (values.get("count").flatten(), if given > 0 { given } else { usize::MAX });
    for kind in stock.iter_mut().take(counted) {
        let is_one_piece = problem.has_parts() && kind.is_offcut();
        kind.quantity = kind.quantity.or(count.filter(|_| !is_one_piece));
    }
    refuse_unpriced(&stock, given, sizes).map(|()| stock)
}

/// The rows of all `lists`.
fn listed(
    lists: &[&List],
    values: &Values,
    problem: Problem,
    order: &mut Order,
) -> Result<Vec<Stock>, Error> {
    let lacks_it = |error: &Error| {
        error.faults().iter().all(|fault| matches!(fault.code, "no-such-column" | "unknown-sheet"))
    };
    let mut read = |list, reader: &Reader| Ok(table(list, reader, Reader::stock, order)?.rows);
    let (own, plain) = (reader(values, problem, "stock-"), plain_reader(values, problem));
    let mut tables: Vec<Result<_, Error>> = lists.iter().map(|list| read(list, &own)).collect();
    // A column or a worksheet that is named for one table need not be in the others.
    if tables.iter().any(Result::is_ok) {
        for (list, rows) in lists.iter().zip(&mut tables) {
            if rows.as_ref().is_err_and(lacks_it) {
                *rows = read(list, &plain);
            }
        }
    }
    let errors = tables.iter().filter_map(|rows| rows.as_ref().err());
    Error::unless_empty(errors.flat_map(Error::faults).cloned().collect())?;
    Ok(tables.into_iter().flatten().flatten().collect())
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
