//! The items and stock of a request, from its tables and from sizes given as options.

use formats::internal::block;
use formats::table::{Field, Reader, Table};
use model::diagnostic::Remedy;
use model::job::{Problem, Stock};
use model::{Diagnostic, Error, Job, Number, Unit};

use super::{List, Request, Values};
use crate::diagnostics::{BadOption, Missing};
use crate::{Command, Order};

/// The reader of a table for `problem`, with the options that hold for all tables.
pub fn plain_reader(values: &Values, problem: Problem) -> Reader {
    let unit = values.get("unit").unwrap_or_default();
    let reader = match values.command {
        Command::Orders => Reader::for_orders(unit),
        _ => Reader::new(problem, unit),
    };
    let reader = values.all("decimal").fold(reader, Reader::decimal);
    values.all::<String>("encoding").fold(reader, |reader, name| reader.encoding(&name))
}

/// The same, with the table's own options, which begin with `prefix`.
pub fn reader(values: &Values, problem: Problem, prefix: &str) -> Reader {
    let mut reader = plain_reader(values, problem);
    for (field, header) in values.all::<(Field, String)>(&format!("{prefix}column")) {
        reader = reader.column(field, &header);
    }
    let worksheet = values.get::<String>(&format!("{prefix}worksheet"));
    worksheet.iter().fold(reader, |reader, name| reader.worksheet(name))
}

/// The reader of the list of items, which knows the table of products if there is one.
pub fn items_reader(request: &Request, values: &Values) -> Result<Reader, Error> {
    let [own, of_products] =
        ["", "products-"].map(|prefix| reader(values, request.problem, prefix));
    let own = own.deduct_edging(values.has("deduct-edging"));
    let Some(List { file, bytes }) = request.tables("products").last() else {
        let needs = BadOption::NeedsOption(Remedy::mention("products"));
        return values.refuse(&["products-column", "products-worksheet"], needs).map(|()| own);
    };
    own.products(of_products, file, bytes)
}

/// Reads a table, and adds what its reader has to tell to `order`.
pub fn table<T>(
    list: &List,
    reader: &Reader,
    read: impl Fn(&Reader, &str, &[u8]) -> Result<Table<T>, Error>,
    order: &mut Order,
) -> Result<Table<T>, Error> {
    let mut table = read(reader, &list.file, &list.bytes)?;
    let in_file = |remark: Diagnostic| remark.in_file(&list.file);
    order.states_unit |= table.states_unit;
    order.notes.extend(table.notes.drain(..).map(in_file));
    order.warnings.extend(table.warnings.drain(..).map(in_file));
    Ok(table)
}

/// What a list of items settles besides its rows.
#[derive(Clone, Copy)]
pub struct Stated {
    /// Their unit, unless an option does.
    pub unit: bool,
    /// Which of them have a grain.
    pub grain: bool,
}

/// Reads the list of items into `order`.
pub fn items(request: &Request, values: &Values, order: &mut Order) -> Result<Stated, Error> {
    if let Some((items, _)) = &request.rows {
        order.job.items.clone_from(items);
        return Ok(Stated { unit: true, grain: false });
    }
    let list = request.list().ok_or(Missing::NoList)?;
    let table = table(list, &items_reader(request, values)?, Reader::items, order)?;
    (order.job.name, order.job.items) = (table.title.unwrap_or_default(), table.rows);
    Ok(Stated { unit: table.states_unit || values.has("unit"), grain: table.has_grain })
}

/// Refuses bare sizes that are as small as inches would be, beside stock of whole inches.
pub fn refuse_bare_inches(job: &Job) -> Result<(), Error> {
    let inches = |side: &Number| side.over(Unit::Inch.millimetres())?.whole();
    let longest_in_inches = |stock: &Stock| {
        let sides: Option<Vec<_>> = stock.size.iter().chain(&stock.roll).map(inches).collect();
        sides?.into_iter().max()
    };
    let longest = job.items.iter().flat_map(|item| &item.size).max().map(|side| side.to_f64());
    let is_near = |stock: u128| longest <= Some(2.0 * stock as f64);
    // Among the offcuts of a rack, one may be of whole inches by chance.
    let has_new = job.stock.iter().any(|stock| !stock.is_offcut());
    let stock = job.stock.iter().filter(|stock| !(has_new && stock.is_offcut()));
    match stock.filter_map(longest_in_inches).any(is_near) {
        true => Err(Missing::NoUnit.into()),
        false => Ok(()),
    }
}

/// Gives the stock of `order` the regions of the table of blocked ones, if there is one.
pub fn blocked(request: &Request, values: &Values, order: &mut Order) -> Result<(), Error> {
    request.tables("blocked").try_for_each(|list| {
        let reader = reader(values, request.problem, "blocked-");
        let regions = table(list, &reader, Reader::blocked, order)?.rows;
        block(&mut order.job.stock, regions)
    })
}
