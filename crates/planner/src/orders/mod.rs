//! A day's orders, each in its cheapest parcels.
//!
//! ```
//! use planner::{Planner, Request, model::job::Problem};
//!
//! let lines = "order,sku,quantity,length,width,height,weight\nA1,Mug,2,120,90,100,0.4\n";
//! let request = Request::new(Problem::Load)
//!     .items("lines.csv", lines)
//!     .table("stock", "cartons.csv", "name,length,width,height\nS,200,150,100\nL,400,300,250\n")
//!     .table("rates", "rates.csv", "up_to,price\n1,3.90\n10,7.50\n");
//! let shipping = Planner::new().ship(request.read_orders()?, |_, _| {})?;
//! assert!(shipping.summary().starts_with("1 order in 1 parcel, for 3.90"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Each order is a load job, whose stock is every carton at every step of its price. So the search
//! and `verify` are those of a load.

mod carton;
mod offers;
mod pack;
mod packed;
mod records;
mod run;
mod slips;
mod tariff;
mod totals;

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use formats::internal::export::{csv, xlsx};
use formats::table;
use model::{Diagnostic, Error, Job};

pub(crate) use self::carton::Carton;
use self::packed::Packed;
pub(crate) use self::tariff::Tariff;
use self::totals::Totals;
use crate::Format;
use crate::diagnostics::OfOrders;
use crate::search_options::SearchOptions;

/// Orders with their cartons and rates, as [`Request::read_orders`](crate::Request::read_orders) read them.
#[derive(Clone, Debug)]
pub struct Day {
    /// Which columns were used, and which rows were skipped.
    pub notes: Vec<Diagnostic>,
    /// What was read in one way and may have been meant in another.
    pub warnings: Vec<Diagnostic>,
    /// The job of every order, without its items and stock.
    pub(crate) rules: Job,
    pub(crate) orders: Vec<table::Order>,
    pub(crate) cartons: Vec<Carton>,
    pub(crate) tariff: Tariff,
    pub(crate) search: SearchOptions,
}

/// The verified parcels of a day, from [`Planner::ship`](crate::Planner::ship).
#[derive(Clone, Debug)]
pub struct Shipping {
    day: Day,
    /// One for each order.
    packed: Vec<Arc<Packed>>,
}

impl Shipping {
    /// The header of its CSV.
    pub const COLUMNS: [&str; 9] = [
        "order",
        "parcel",
        "carton",
        "sku",
        "quantity",
        "service",
        "gross_weight",
        "billed_weight",
        "price",
    ];

    /// The day that was planned.
    pub fn day(&self) -> &Day {
        &self.day
    }

    fn orders(&self) -> impl Iterator<Item = (&table::Order, &Packed)> {
        self.day.orders.iter().zip(self.packed.iter().map(|packed| &**packed))
    }

    /// Each order that is not packed, and each product that an order ships without.
    pub fn unshipped(&self) -> impl Iterator<Item = Diagnostic> {
        self.orders().flat_map(|(order, packed)| packed.troubles(order))
    }

    /// The totals, and what cannot ship, in a page of plain text.
    pub fn summary(&self) -> String {
        Totals::of(self).text(self)
    }

    /// The rows of its CSV and its totals, as JSON.
    #[doc(hidden)]
    pub fn rows(&self) -> String {
        let rows: Vec<_> = records::rows(self).rows.collect();
        serde_json::to_string(&(rows, Totals::of(self))).unwrap_or_default()
    }

    /// The format of a file of parcels that this `path` names.
    pub fn format_of(path: &Path) -> Result<Format, Error> {
        let is_lines = path.extension().is_some_and(|own| own.eq_ignore_ascii_case("jsonl"));
        match Format::of(path) {
            Ok(format @ (Format::Csv | Format::Xlsx | Format::Html)) => Ok(format),
            _ if is_lines => Ok(Format::Json),
            _ => Err(OfOrders::NotForParcels.into()),
        }
    }

    /// Writes a row for each product in each parcel as CSV or xlsx, a packing slip for each order as
    /// HTML, or a line for each order as JSON.
    pub fn write(&self, format: Format, mut out: impl Write) -> io::Result<()> {
        match format {
            Format::Csv => csv::write_sheet(records::rows(self), out),
            Format::Xlsx => xlsx::write(records::workbook(self).map_err(io::Error::other)?, out),
            Format::Html => slips::page(self).try_for_each(|part| out.write_all(part.as_bytes())),
            Format::Json => self.orders().try_for_each(|(order, packed)| {
                serde_json::to_writer(&mut out, &records::line(&self.day, order, packed))?;
                writeln!(out)
            }),
            _ => Err(io::Error::other(Error::from(OfOrders::NotForParcels))),
        }
    }
}
