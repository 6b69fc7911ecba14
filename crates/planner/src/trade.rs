//! What a job's own trade calls things: pallets on a truck, or items in a parcel.

use formats::internal::{is_carton, is_pallet};
use model::Plan;
use model::job::{Item, Problem, Stock};
use render::internal::Words;
use render::{Cargo, Carrier};

use crate::drawing;

/// In kilograms, the most that parcel services take.
const HEAVIEST_PARCEL: f64 = 70.0;
/// In millimetres.
const LONGEST_PARCEL: f64 = 1200.0;
/// The words in a name of stock that tell what it is.
const TRUCKS: [&str; 11] = [
    "53ft",
    "artic",
    "curtainsider",
    "flatbed",
    "lkw",
    "lorry",
    "rigid",
    "tautliner",
    "trailer",
    "truck",
    "van",
];
const PARCELS: [&str; 4] = ["box", "carton", "mailer", "parcel"];

/// The trade's nouns for a plan.
pub fn words(plan: &Plan) -> Words {
    match plan.job.problem {
        Problem::Load => Words::of_load(carrier(plan), cargo(plan)),
        problem => Words::new(drawing::kind(problem), plan.job.sides() < 3, plan.job.is_on_roll()),
    }
}

/// Whether a plan takes its pieces from sheets, rolls or bars.
pub fn is_cutting(plan: &Plan) -> bool {
    matches!(plan.job.problem, Problem::Cut | Problem::Pack | Problem::Bars)
}

/// What all the stock of a load is.
pub fn carrier(plan: &Plan) -> Carrier {
    let millimetres = plan.job.unit.unwrap_or_default().millimetres().to_f64();
    let is_light = plan.job.is_weighed()
        && plan.bins.iter().all(|layout| layout.weight <= Some(HEAVIEST_PARCEL));
    let is_truck = |stock: &Stock| stock.front_axle.is_some() || is_called(stock, &TRUCKS);
    let is_parcel = |stock: &Stock| {
        stock.size.iter().all(|side| side.to_f64() * millimetres <= LONGEST_PARCEL)
            && (is_light || is_called(stock, &PARCELS))
    };
    match &plan.job.stock {
        stock if stock.iter().all(is_truck) => Carrier::Truck,
        stock if stock.iter().all(is_parcel) => Carrier::Parcel,
        _ => Carrier::Container,
    }
}

fn is_called(stock: &Stock, names: &[&str]) -> bool {
    let mut words = stock.name.split(|c: char| !c.is_alphanumeric());
    words.any(|word| names.iter().any(|name| word.eq_ignore_ascii_case(name)))
}

/// What all the items of a load are.
pub fn cargo(plan: &Plan) -> Cargo {
    match &plan.job.items {
        items if items.iter().all(is_pallet) => Cargo::Pallets,
        items if items.iter().all(is_carton) => Cargo::Cartons,
        items if items.iter().any(Item::is_heavy) => Cargo::Pieces,
        _ => Cargo::Boxes,
    }
}

/// Whether a plan's bins are loaded through a door.
pub fn has_door(plan: &Plan) -> bool {
    plan.job.problem == Problem::Load && carrier(plan) != Carrier::Parcel
}
