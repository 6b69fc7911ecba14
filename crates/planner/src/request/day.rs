//! From a request's tables to a day's orders.

use std::collections::HashMap;
use std::sync::Arc;

use formats::table::{self, Rate, Reader};
use model::diagnostic::{Place, Remedy, quote};
use model::job::{Access, Item, Problem, Support};
use model::{Error, Job, Model, Number};

use super::{Request, Values, job, lists, stock, whole};
use crate::Order;
use crate::diagnostics::{BadOption, Missing, OfOrders};
use crate::orders::{Carton, Day, Tariff};
use crate::search_options::SearchOptions;

pub fn read(request: &Request, values: &Values) -> Result<Day, Error> {
    let mut order = Order::from(Job::new(Problem::Load, Vec::new(), Vec::new()));
    order.job.unit = Some(values.get("unit").unwrap_or_default());
    order.job.support = Some(Support(problems_container::Support::None));
    // A carton is packed from above, and so has no door at its end.
    order.job.access = Some(Access::Side);
    values.set_fields(&mut order.job);
    let list = request.list().ok_or(Missing::NoList)?;
    let lines = lists::items_reader(request, values)
        .and_then(|reader| lists::table(list, &reader, Reader::orders, &mut order));
    let (cartons, rates) =
        (cartons(request, values, &mut order), rates(request, values, &mut order));
    // One run shows all that is wrong with the tables.
    let errors = [lines.as_ref().err(), cartons.as_ref().err(), rates.as_ref().err()];
    Error::unless_empty(errors.into_iter().flatten().flat_map(Error::faults).cloned().collect())?;
    let (lines, cartons, rates) = (lines?, cartons?, rates?);

    let Order { mut job, notes, mut warnings, .. } = order;
    let title = values.get("title").or(lines.title).or_else(|| whole::title_of(&list.file));
    job.name = title.unwrap_or_default();
    let mut orders = lines.rows;
    if values.has("upright") {
        stand_upright(values, &mut orders)?;
    }
    let tariff = Tariff::new(rates, job.unit.unwrap_or_default());
    check_rates(&tariff, &orders).map_err(|cause| cause.in_file(&list.file))?;
    warnings.extend(tariff.idle_rates(&cartons).map(|rate| {
        let (file, row) = rate.origin.0.clone().unwrap_or_default();
        model::Diagnostic::at(Place::row(row), OfOrders::IdleRate).in_file(file)
    }));
    Ok(Day {
        notes,
        warnings,
        rules: job,
        orders,
        cartons,
        tariff,
        search: SearchOptions::of(values)?,
    })
}

fn cartons(request: &Request, values: &Values, order: &mut Order) -> Result<Vec<Carton>, Error> {
    if !values.has("stock") {
        return Err(OfOrders::NoCartons.into());
    }
    order.job.stock = stock::joined(request, values, (Problem::Load, "container", "stock"), order)?;
    stock::tell_tables_apart(order);
    // A job of any piece checks the cartons, and gives each a name of its own.
    let mut job = order.job.clone();
    job.items = Vec::from_iter(job.stock.first().map(|own| Item::new("piece", own.size.clone())));
    let checked = Model::new(job)?;
    order.job.stock.clear();
    let padding = values.get("padding").unwrap_or(Number::ZERO);
    let cartons = checked.job().stock.iter().filter_map(|stock| Carton::padded(stock, padding));
    let cartons = Some(cartons.collect::<Vec<_>>()).filter(|cartons| !cartons.is_empty());
    cartons.ok_or_else(|| Error::at(Place::option("padding"), OfOrders::AllPadding))
}

fn rates(request: &Request, values: &Values, order: &mut Order) -> Result<Vec<Rate>, Error> {
    let Some(list) = request.tables("rates").last() else {
        let needs = BadOption::NeedsOption(Remedy::mention("rates"));
        return values.refuse(&["rates-column", "rates-worksheet"], needs).map(|()| Vec::new());
    };
    let reader = lists::reader(values, Problem::Load, "rates-");
    Ok(lists::table(list, &reader, Reader::rates, order)?.rows)
}

/// Refuses orders that lack what the rates go by.
fn check_rates(tariff: &Tariff, orders: &[table::Order]) -> Result<(), Error> {
    let mut products = orders.iter().flat_map(|order| &order.lines).peekable();
    let has_products = products.peek().is_some();
    if tariff.has_rates() && has_products && products.all(|(own, _)| own.item.weight.is_none()) {
        Err(OfOrders::NoWeights.into())
    } else if tariff.of(None).is_err() && orders.iter().all(|order| order.zone.is_none()) {
        Err(OfOrders::NoZones(tariff.zones().map(quote).collect()).into())
    } else {
        Ok(())
    }
}

fn stand_upright(values: &Values, orders: &mut [table::Order]) -> Result<(), Error> {
    let mut standing = HashMap::new();
    for (product, _) in orders.iter_mut().flat_map(|order| &mut order.lines) {
        let (_, upright) = standing
            .entry(Arc::as_ptr(product))
            .or_insert_with(|| (product.clone(), Arc::new(table::Product::clone(product))));
        if let Some(new) = Arc::get_mut(upright) {
            job::limit_turns(values, std::slice::from_mut(&mut new.item))?;
        }
        *product = upright.clone();
    }
    Ok(())
}
