//! The stock of an order's job: each carton at each step of its price.

use model::job::{Item, Stackable, Stock, Support};
use model::{Job, Number};

use super::{Carton, Tariff};

/// What each parcel adds to a job's cost, so that of equal prices the fewer parcels win: a millionth.
const NUDGE: u128 = 1_000_000;

/// A carton that lies with one side vertical, and the stock that stands for it at one step of its price.
pub struct Offer {
    /// The place of the carton among those given.
    pub carton: usize,
    pub vertical: usize,
    pub stock: Stock,
}

/// The offers of these `cartons` under the `rates` of a `tariff`, for pieces of this `weight` in all.
/// `None` if a price has too many digits.
pub fn of(
    cartons: &[&Carton],
    (tariff, rates): (&Tariff, &[usize]),
    weight: Number,
    may_lie: bool,
) -> Option<Vec<Offer>> {
    let mut offers = Vec::new();
    for (at, carton) in cartons.iter().enumerate() {
        let verticals = if may_lie && carton.room.door.is_empty() { &[2, 1, 0][..] } else { &[2] };
        for step in tariff.steps(rates, carton) {
            let mut stock = carton.room.clone();
            (stock.quantity, stock.max_weight) =
                (None, Some(step.payload).filter(|&own| own < weight));
            if tariff.has_rates() {
                let price = carton.cost().plus(tariff.rate(step.rate).price)?;
                stock.cost = Some(price.plus(Number::ratio(1, NUDGE))?);
            }
            for &vertical in verticals {
                let mut stock = stock.clone();
                stock.size.swap(vertical, 2);
                offers.push(Offer { carton: at, vertical, stock });
            }
            // The steps past the first that takes the whole order only cost more.
            if step.payload >= weight {
                break;
            }
        }
    }
    Some(offers)
}

/// Whether a carton may lie on any face, and some rule makes that matter to the items of this `job`.
pub fn may_gain_by_lying(job: &Job) -> bool {
    let has_rule = |item: &Item| {
        let limits_top = item.stackable.is_some_and(|own| own != Stackable::Yes);
        let is_limited = item.max_load.is_some() || item.max_layers.is_some();
        limits_top || is_limited || item.rotate == Some(false) || item.floor == Some(true)
    };
    let turns_freely = |item: &Item| item.vertical.is_none_or(|own| own.0 == geom::Vertical::ANY);
    let is_supported = job.support != Some(Support(problems_container::Support::None));
    job.items.iter().all(turns_freely) && (is_supported || job.items.iter().any(has_rule))
}
