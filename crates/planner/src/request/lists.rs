//! The items and stock of a request, from its tables and from sizes given as options.

use formats::internal::block;
use formats::table::{Field, Reader, Table};
use model::job::{Problem, Stock};
use model::{Diagnostic, Error};

use super::given::{self, Given, List, fault};
use crate::Order;

/// The reader of a table for `problem`, whose own options begin with `prefix`.
pub fn reader(given: &Given, problem: Problem, prefix: &str) -> Result<Reader, Error> {
    let mut reader = Reader::new(problem, given.unit()?);
    let column = format!("{prefix}column");
    for choice in given.texts(&column) {
        let unparted = || fault(&column, "write it as in quantity=Cartons");
        let (field, header) = choice.split_once('=').ok_or_else(unparted)?;
        let field = field.replace(['-', ' '], "_").parse::<Field>();
        reader = reader.column(field.map_err(|cause| fault(&column, cause))?, header.trim());
    }
    reader = given.word("decimal")?.into_iter().fold(reader, Reader::decimal);
    reader = given.texts("encoding").fold(reader, Reader::encoding);
    Ok(given.texts(&format!("{prefix}worksheet")).fold(reader, Reader::worksheet))
}

/// Reads a table's rows, and adds what its reader has to tell to `order`.
fn rows<T>(
    list: &List,
    reader: &Reader,
    read: impl Fn(&Reader, &str, &[u8]) -> Result<Table<T>, Error>,
    order: &mut Order,
) -> Result<Vec<T>, Error> {
    let table = read(reader, &list.file, &list.bytes)?;
    let in_file = |remark| format!("{}: {remark}", list.file);
    order.notes.extend(table.notes.iter().map(in_file));
    order.warnings.extend(table.warnings.iter().map(in_file));
    Ok(table.rows)
}

/// Reads the list of items into `order`.
pub fn items(given: &Given, order: &mut Order) -> Result<(), Error> {
    let list = given.items.as_ref().ok_or_else(|| Error::new("there is no list of items"))?;
    order.job.items = rows(list, &reader(given, given.problem, "")?, Reader::items, order)?;
    Ok(())
}

/// The stock that the option `name` gives, as sizes with so many `sides` or as presets.
pub fn sized(
    given: &Given,
    problem: Problem,
    name: &str,
    sides: usize,
) -> Result<Vec<Stock>, Error> {
    let unit = given.unit()?;
    let one = |text: &str| {
        if problem.has_preset(text) {
            return Ok(Stock::new(text.to_lowercase(), Vec::new()));
        }
        given::size(text, unit, &[sides]).map(|size| Stock::new("", size)).map_err(|cause| {
            match &*problem.presets().collect::<Vec<_>>().join(", ") {
                "" => fault(name, cause),
                presets => fault(name, format_args!("{cause}; the presets are {presets}")),
            }
        })
    };
    given.texts(name).map(one).collect()
}

/// The `sized` stock, then that of the tables given to the option `name`.
pub fn stock(
    given: &Given,
    problem: Problem,
    mut sized: Vec<Stock>,
    name: &str,
    order: &mut Order,
) -> Result<Vec<Stock>, Error> {
    let mut listed = Vec::new();
    for list in given.tables(name) {
        listed.extend(rows(list, &reader(given, problem, "stock-")?, Reader::stock, order)?);
    }
    if listed.is_empty() {
        given.refuse(&["stock-column", "stock-worksheet"], "there is no table of stock")?;
    }
    let count = given.read("count", given::count)?.flatten();
    for kind in if sized.is_empty() { &mut listed } else { &mut sized } {
        kind.quantity = kind.quantity.or(count);
    }
    if !sized.is_empty() && listed.iter().any(|kind| kind.cost.is_some()) {
        order.warnings.push(
            "stock given as an option costs its area or volume, unlike the table's; list it there with its cost".into(),
        );
    }
    sized.append(&mut listed);
    Ok(sized)
}

/// Gives the stock of `order` the regions of the table of blocked ones, if there is one.
pub fn blocked(given: &Given, order: &mut Order) -> Result<(), Error> {
    given.tables("blocked").try_for_each(|list| {
        let regions =
            rows(list, &reader(given, given.problem, "blocked-")?, Reader::blocked, order)?;
        block(&mut order.job.stock, regions)
    })
}

/// Both results, or the faults of both, so that one run shows all that is wrong.
pub fn both<A, B>(first: Result<A, Error>, second: Result<B, Error>) -> Result<(A, B), Error> {
    let errors = [first.as_ref().err(), second.as_ref().err()];
    let faults: Vec<Diagnostic> =
        errors.into_iter().flatten().flat_map(Error::faults).cloned().collect();
    Error::unless_empty(faults)?;
    Ok((first?, second?))
}
