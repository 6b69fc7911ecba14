//! From a request's options to its job. The options that are plain fields of a job need no code here.

use formats::internal::name_materials;
use model::diagnostic::{Place, Remedy, quote};
use model::job::{Item, Onto, Problem, Stock, Support, Vertical};
use model::{Diagnostic, Error, Job, Number};
use render::internal::kilograms;

use super::{Request, Values, lists, sawing, stock, whole};
use crate::Order;
use crate::diagnostics::{BadOption, Missing, Warning};
use crate::search_options::SearchOptions;
use crate::settings::{Kind, settings};

/// The options of a pallet that are about its one `case`.
const OF_ONE_CASE: &[&str] =
    &["case", "case-weight", "quantity", "overhang", "interlock", "stacking"];
const FULL_SUPPORT: Support = Support(problems_container::Support::Full);

pub fn order(request: &Request, values: &Values) -> Result<Order, Error> {
    let mut order = Order::from(Job::new(request.problem, Vec::new(), Vec::new()));
    order.search = SearchOptions::of(values)?;
    order.job.unit = Some(values.get("unit").unwrap_or_default());
    order.job.support = (request.problem == Problem::Load).then_some(FULL_SUPPORT);
    values.set_fields(&mut order.job);
    match request.problem {
        Problem::Pallet => pallet(request, values, &mut order)?,
        Problem::Fit => fit(request, values, &mut order)?,
        _ => stocked(request, values, &mut order)?,
    }
    warn_of_idle_limits(request, values, &mut order);
    limit_turns(values, &mut order.job.items)?;
    whole::apply(values, request.list().map(|list| &*list.file), &mut order.job)?;
    warn_of_raised_payloads(&mut order);
    Ok(order)
}

/// A job whose stock is given as sizes, as a table or as a roll.
fn stocked(request: &Request, values: &Values, order: &mut Order) -> Result<(), Error> {
    let problem = request.problem;
    let sizes = settings(problem).find(|setting| setting.kind == Kind::Stock(problem));
    let sizes = sizes.expect("such a problem has an option for the size of its stock").name;
    let roll = values.get::<[Number; 1]>("roll").map(|[width]| {
        let mut roll = Stock::new("roll", Vec::new());
        roll.roll = Some(width);
        roll
    });
    if roll.is_some() {
        values.refuse(&[sizes, "stock", "count"], BadOption::Conflict(Remedy::mention("roll")))?;
    } else if !values.has(sizes) && !values.has("stock") {
        let roll = settings(problem).map(|setting| setting.name).find(|&name| name == "roll");
        Err(Missing::NoStock(sizes, roll))?;
    }
    sawing::set_trims(values, &mut order.job)?;
    let stated = lists::items(request, values, order);
    let stock = stock::joined(request, values, (problem, sizes, "stock"), order);
    // One run shows all that is wrong with both tables.
    let errors = [stated.as_ref().err(), stock.as_ref().err()];
    Error::unless_empty(errors.into_iter().flatten().flat_map(Error::faults).cloned().collect())?;
    let stated = stated?;
    order.job.stock = stock?.into_iter().chain(roll).collect();
    if let Some(list) = request.list().filter(|_| !stated.unit) {
        lists::refuse_bare_inches(&order.job).map_err(|error| error.in_file(&list.file))?;
    }
    // The regions name their stock, and lie on it, as the user gave it.
    lists::blocked(request, values, order)?;
    if problem.has_parts() {
        let Job { items, stock, unit, .. } = &mut order.job;
        order.notes.extend(name_materials(items, stock, unit.unwrap_or_default()));
    }
    stock::tell_tables_apart(order);
    if stated.grain {
        sawing::turn_to_the_grain(order, values.all::<Stock>(sizes).count());
        sawing::warn_of_short_grain(order);
    }
    sawing::warn_of_lone_matches(order);
    sawing::warn_of_no_bands(order);
    let has_unit = |(name, size): &(String, String)| {
        name == sizes
            && !size.split('@').next().unwrap_or_default().trim().ends_with(char::is_numeric)
    };
    order.states_unit |= stated.unit || request.options.iter().any(has_unit);
    sawing::settle_kerf(order);
    Ok(())
}

fn fit(request: &Request, values: &Values, order: &mut Order) -> Result<(), Error> {
    lists::items(request, values, order)?;
    let (most, sides) = (values.get::<Vec<Number>>("max").unwrap_or_default(), order.job.sides());
    if most.len() != sides {
        values.refuse(&["max"], BadOption::OtherSides(sides))?;
    }
    order.job.stock = vec![Stock::new("", most)];
    Ok(())
}

fn pallet(request: &Request, values: &Values, order: &mut Order) -> Result<(), Error> {
    order.job.stock = vec![values.get("pallet").ok_or(Missing::NoDeck)?];
    if request.list().is_some() {
        values.refuse(OF_ONE_CASE, BadOption::ForOneCase)?;
        if order.job.max_height.is_none() && !values.has("onto") {
            Err(Missing::NoHeightLimit)?;
        }
        order.job.support.get_or_insert(FULL_SUPPORT);
        lists::items(request, values, order)?;
    } else {
        values.refuse(&["support", "careful"], BadOption::ForMixedCases)?;
        let mut case = Item::new("case", values.get("case").ok_or(Missing::NoCases)?);
        (case.quantity, case.weight) = (values.get("quantity"), values.get("case-weight"));
        order.job.items.push(case);
    }
    if !values.has("onto") {
        let needs = BadOption::NeedsOption(Remedy::mention("onto"));
        return values
            .refuse(&["deck-height", "deck-weight", "unstackable", "headroom", "access"], needs);
    }
    let mut onto = Onto::default();
    onto.stock = stock::joined(request, values, (Problem::Load, "onto", "onto"), order)?;
    (onto.deck_height, onto.deck_weight) = (values.get("deck-height"), values.get("deck-weight"));
    onto.stackable = values.has("unstackable").then_some(false);
    order.job.onto = Some(onto);
    Ok(())
}

fn warn_of_idle_limits(request: &Request, values: &Values, order: &mut Order) {
    let job = &order.job;
    if request.list().is_some() && job.items.iter().all(|item| item.weight.is_none()) {
        let has_axles = job.stock.iter().any(|stock| stock.front_axle.is_some());
        order
            .warnings
            .extend(values.has("max-weight").then(|| Diagnostic::from(Warning::IdleWeightLimit)));
        order.warnings.extend(has_axles.then(|| Diagnostic::from(Warning::IdleAxles)));
    }
}

/// A payload above a preset's is often a gross limit, or in pounds.
fn warn_of_raised_payloads(Order { job, warnings, .. }: &mut Order) {
    for stock in job.onto.as_ref().map_or(&job.stock, |onto| &onto.stock) {
        let payloads = stock.max_weight.zip(Problem::Load.preset_payload(stock));
        if let Some((own, usual)) = payloads.filter(|(own, usual)| own > usual) {
            let [own, usual] = [own, usual].map(|payload| kilograms(payload.to_f64()));
            warnings.push(Warning::RaisedPayload(quote(&stock.name), own, usual).into());
        }
    }
}

pub fn limit_turns(values: &Values, items: &mut [Item]) -> Result<(), Error> {
    let (is_upright, vertical, rotate) =
        (values.has("upright"), values.get("vertical"), values.rotate());
    for item in items {
        item.vertical = item.vertical.or(vertical);
        item.rotate = rotate.or(item.rotate);
        if is_upright {
            if item.vertical.is_some_and(|Vertical(vertical)| !vertical.sides()[2]) {
                let cause = BadOption::MayNotStand(quote(&item.name));
                return Err(Error::at(Place::option("upright"), cause));
            }
            item.vertical = Some(Vertical(geom::Vertical::UPRIGHT));
        }
    }
    Ok(())
}
