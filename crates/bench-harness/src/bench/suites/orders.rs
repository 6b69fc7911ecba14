//! A shop's day of orders, from its tables to its priced parcels.

use geom::Violation;
use planner::model::job::Problem;
use planner::orders::Shipping;
use planner::{Failure, Format, Planner, Request};
use search::Options;
use serde::Deserialize;

use super::{Checked, Class, Measure, Result, Suite};
use crate::outcome::Outcome;
use crate::shop;

pub(super) const SUITES: &[Suite] = &[Suite {
    name: "orders",
    help: "Generated days of 2,000 orders under two tariffs, with the usual effort for each order",
    classes: &["by-weight", "bulk-discount"],
    has_total: false,
    usual_instances: 3,
    measures: &[
        Measure::BINS,
        Measure::sum("price", |outcome| outcome.extra(PRICE)),
        Measure::mean("% below the fewest", |outcome| outcome.extra(SAVING)).more_is_better(),
        Measure::sum("orders dearer", |outcome| outcome.extra(DEARER)),
        Measure::mean("% orders proved", |outcome| outcome.extra(PROVED)).more_is_better(),
    ],
    instances: days,
    ..Suite::USUAL
}];

const PRICE: &str = "price";
const SAVING: &str = "saving";
const DEARER: &str = "dearer";
const PROVED: &str = "orders_proved";

const ORDERS: u32 = 2_000;
/// The price of each step, for each class. From 10 kg on, a kilogram costs about the same in the
/// first, and ever less in the second.
const PRICES: [[f64; 6]; 2] = [[3.5, 4.2, 6.0, 9.5, 18.0, 30.0], [3.9, 4.9, 6.9, 10.5, 16.5, 24.0]];

#[derive(Debug)]
struct Day {
    seed: u64,
    prices: [f64; 6],
}

/// What is read of an order's line of JSON.
#[derive(Deserialize)]
struct Order {
    status: String,
    optimal: bool,
    parcels: Vec<Parcel>,
}

#[derive(Deserialize)]
struct Parcel {
    billed_weight: f64,
    carton_cost: f64,
}

fn days(class: &mut Class) -> Result<()> {
    for (seed, name) in class.generated() {
        let day = Day { seed, prices: PRICES[class.number as usize - 1] };
        let ship = |day: &Day, options: &Options<()>| Ok(options.run(|_| day.ship(true)));
        class.add_custom(name, day, ship, check);
    }
    Ok(())
}

impl Day {
    fn ship(&self, has_rates: bool) -> Result<Shipping, Failure> {
        let mut request = Request::new(Problem::Load)
            .items("lines", shop::lines(self.seed, ORDERS))
            .table("products", "products", shop::products(self.seed))
            .table("stock", "cartons", shop::CARTONS);
        if has_rates {
            request = request.table("rates", "rates", shop::rates(self.prices));
        }
        Planner::new().ship(request.read_orders()?, |_, _| {})
    }

    /// The price of an order's parcels, worked out again from their billed weights.
    fn price(&self, order: &Order) -> f64 {
        let price = |parcel: &Parcel| {
            let step = shop::STEPS.iter().position(|&up_to| parcel.billed_weight <= up_to);
            parcel.carton_cost + step.map_or(f64::INFINITY, |step| self.prices[step])
        };
        order.parcels.iter().map(price).sum()
    }
}

fn read(shipping: &Result<Shipping, Failure>) -> Result<Vec<Order>, Violation> {
    let fault = |cause: &dyn ToString| Violation::new("orders", cause.to_string());
    let mut json = Vec::new();
    let shipping = shipping.as_ref().map_err(|cause| fault(cause))?;
    shipping.write(Format::Json, &mut json).map_err(|cause| fault(&cause))?;
    let lines = serde_json::Deserializer::from_slice(&json).into_iter();
    lines.collect::<Result<_, _>>().map_err(|cause| fault(&cause))
}

/// Compares a day with its fewest parcels, which are what it gets without rates.
fn check(day: &Day, shipping: &Result<Shipping, Failure>) -> Checked {
    let (ours, fewest) = (read(shipping)?, read(&day.ship(false))?);
    let count = |of: &dyn Fn(&Order) -> usize| ours.iter().map(of).sum::<usize>() as f64;
    let [price, other] =
        [&ours, &fewest].map(|all| all.iter().map(|order| day.price(order)).sum::<f64>());
    let dearer = ours.iter().zip(&fewest).filter(|(a, b)| day.price(a) > day.price(b) + 1e-6);
    let outcome = Outcome {
        bins: count(&|order| order.parcels.len()),
        unplaced: count(&|order| usize::from(order.status != "packed")),
        ..Outcome::default()
    };
    Ok(outcome
        .with(PRICE, price)
        .with(SAVING, 100.0 * (1.0 - price / other))
        .with(DEARER, dearer.count() as f64)
        .with(PROVED, 100.0 * count(&|order| order.optimal.into()) / f64::from(ORDERS)))
}
