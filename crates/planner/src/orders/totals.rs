//! What a day adds up to.

use indexmap::IndexMap;
use render::internal::{counted, percent};
use serde::Serialize;

use super::packed::{Status, tidy};
use super::records::Label;
use super::{Day, Shipping};
use crate::captions::{inert, short};
use crate::quote::money;
use crate::summary::{block, line};

/// The orders that cannot ship which the summary lists. The warnings have all.
const LISTED: usize = 20;
/// What stands for the carton of a piece that ships as it is.
pub const OWN_BOX: &str = "Own box";

/// Labels, and the figure under each.
pub type Figures = Vec<(String, String)>;

#[derive(Default, Serialize)]
pub struct Totals {
    orders: u64,
    /// The orders that ship without some piece, and those of which nothing ships.
    short: u64,
    held: u64,
    /// The orders whose parcels are proved the best.
    optimal: u64,
    parcels: u64,
    billed_by_volume: u64,
    postage: f64,
    carton_cost: f64,
    price: f64,
    cartons: IndexMap<String, Use>,
    services: IndexMap<String, Use>,
}

/// The parcels of a carton or a service, and what it costs for them.
#[derive(Default, Serialize)]
struct Use {
    parcels: u64,
    cost: f64,
}

impl Use {
    fn add(uses: &mut IndexMap<String, Self>, name: &str, cost: f64) {
        let own = uses.entry(name.into()).or_default();
        (own.parcels, own.cost) = (own.parcels + 1, tidy(own.cost + cost));
    }
}

impl Totals {
    pub fn of(shipping: &Shipping) -> Self {
        let (day, mut totals) = (&shipping.day, Self::default());
        let unused = day.cartons.iter().map(|carton| (carton.room.name.clone(), Use::default()));
        totals.cartons.extend(unused);
        for (order, packed) in shipping.orders() {
            let status = packed.status();
            totals.orders += 1;
            totals.short += u64::from(status == Status::Short);
            totals.held += u64::from(status == Status::Held);
            totals.optimal += u64::from(packed.is_optimal && status != Status::Held);
            for label in packed.parcels.iter().map(|parcel| Label::of(day, order, parcel)) {
                totals.parcels += 1;
                totals.billed_by_volume += u64::from(label.billed_weight > label.gross_weight);
                totals.postage = tidy(totals.postage + label.postage);
                totals.carton_cost = tidy(totals.carton_cost + label.carton_cost);
                Use::add(&mut totals.cartons, label.carton.unwrap_or(OWN_BOX), label.carton_cost);
                label
                    .service
                    .into_iter()
                    .for_each(|name| Use::add(&mut totals.services, name, label.postage));
            }
        }
        totals.services.sort_keys();
        Self { price: tidy(totals.postage + totals.carton_cost), ..totals }
    }

    pub fn figures(&self, day: &Day) -> Figures {
        let (has_rates, shipped) = (day.tariff.has_rates(), self.orders - self.held);
        let troubled =
            [(self.short, "short"), (self.held, "not packed")].into_iter().filter(|own| own.0 > 0);
        let orders = troubled
            .fold(self.orders.to_string(), |all, (count, what)| format!("{all}, {count} {what}"));
        let share = percent(self.billed_by_volume as f64 / self.parcels.max(1) as f64);
        let assumed = if has_rates { "" } else { ", at 5000 cm3/kg" };
        let by_volume = format!("{} ({share}){assumed}", counted(self.billed_by_volume, "parcel"));
        let figures = [
            ("Orders", Some(orders)),
            ("Parcels", Some(self.parcels.to_string())),
            ("Postage", has_rates.then(|| money(self.postage))),
            ("Carton cost", (self.carton_cost > 0.0).then(|| money(self.carton_cost))),
            ("Total", has_rates.then(|| money(self.price))),
            ("Billed by volume", Some(by_volume)),
            ("Proved optimal", Some(format!("{} of {}", self.optimal, counted(shipped, "order")))),
        ];
        figures.into_iter().filter_map(|(label, value)| Some((label.into(), value?))).collect()
    }

    /// The use of each carton and of each service, under their headings.
    pub fn uses(&self) -> [(&'static str, Figures); 2] {
        let row = |(name, own): (&String, &Use)| {
            let cost = (own.cost > 0.0).then(|| format!(", {}", money(own.cost)));
            (name.clone(), counted(own.parcels, "parcel") + &cost.unwrap_or_default())
        };
        [("Cartons", &self.cartons), ("Services", &self.services)]
            .map(|(heading, uses)| (heading, uses.iter().map(row).collect()))
    }

    pub fn text(&self, shipping: &Shipping) -> String {
        let day = &shipping.day;
        let [orders, parcels] = [counted(self.orders, "order"), counted(self.parcels, "parcel")];
        let mut headline = match self.held {
            0 => format!("{orders} in {parcels}"),
            held => format!("{} of {orders} in {parcels}", self.orders - held),
        };
        headline.extend(day.tariff.has_rates().then(|| format!(", for {}", money(self.price))));
        let troubled = self.short + self.held;
        headline.extend(
            (troubled > 0).then(|| format!("; {} cannot ship whole", counted(troubled, "order"))),
        );
        let mut lines = vec![headline];
        lines.extend((!day.rules.name.is_empty()).then(|| line(("Job", inert(&day.rules.name)))));
        lines.extend(self.figures(day).into_iter().map(|(label, value)| line((&label, value))));
        for (heading, rows) in self.uses() {
            lines.extend(block(
                heading,
                rows.into_iter().map(|(name, much)| (short(&name), much)).collect(),
            ));
        }
        let mut troubles = shipping.unshipped();
        lines.extend((troubled > 0).then(|| "\nCannot ship".into()));
        lines.extend(
            troubles.by_ref().take(LISTED).map(|own| format!("  {}", inert(&own.to_string()))),
        );
        lines.extend(
            Some(troubles.count())
                .filter(|&more| more > 0)
                .map(|more| format!("  and {more} more")),
        );
        lines.join("\n") + "\n"
    }
}
