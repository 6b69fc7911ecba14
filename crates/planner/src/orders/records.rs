//! A day's parcels as the rows of tables, and as lines of JSON.

use formats::internal::export::{Cell, Sheet, xlsx};
use formats::table::Order;
use model::{Diagnostic, Error, Number};
use patterns::tally;
use serde::Serialize;

use super::packed::{Packed, Parcel, tidy};
use super::totals::Totals;
use super::{Day, Shipping};
use crate::diagnostics::BadFormat;

/// What is on a parcel's label, and on its bill.
#[derive(Serialize)]
pub struct Label<'a> {
    pub carton: Option<&'a str>,
    pub service: Option<&'a str>,
    pub gross_weight: f64,
    pub billed_weight: f64,
    pub postage: f64,
    pub carton_cost: f64,
    pub price: f64,
    pub outer_size: [f64; 3],
}

impl<'a> Label<'a> {
    pub fn of(day: &'a Day, order: &Order, parcel: &Parcel) -> Self {
        let (carton, rate) =
            (parcel.carton.map(|at| &day.cartons[at]), day.tariff.rate(parcel.rate));
        let cost = carton.map_or(Number::ZERO, |carton| carton.cost());
        let own = &order.lines[parcel.pieces[0].item].0.item.size;
        let outside = carton.map_or(&own[..], |carton| &carton.outside);
        Self {
            carton: carton.map(|carton| &*carton.room.name),
            service: Some(&*rate.service).filter(|name| !name.is_empty()),
            gross_weight: parcel.gross,
            billed_weight: parcel.billed,
            postage: rate.price.to_f64(),
            carton_cost: cost.to_f64(),
            price: parcel.price,
            outer_size: [0, 1, 2].map(|axis| outside[axis].to_f64()),
        }
    }
}

/// A row for each product in each parcel.
pub fn rows(shipping: &Shipping) -> Sheet<'_> {
    let of_order = |(order, packed): (&Order, &Packed)| {
        let mut rows = Vec::new();
        for (number, parcel) in (1u64..).zip(&packed.parcels) {
            let label = Label::of(&shipping.day, order, parcel);
            rows.extend(tally(&parcel.pieces).into_iter().map(|(line, quantity)| {
                vec![
                    Cell::from(&*order.id),
                    number.into(),
                    label.carton.into(),
                    (&*order.lines[line].0.sku).into(),
                    quantity.into(),
                    label.service.into(),
                    label.gross_weight.into(),
                    label.billed_weight.into(),
                    label.price.into(),
                ]
            }));
        }
        rows
    };
    sheet("Parcels", &Shipping::COLUMNS, shipping.orders().flat_map(of_order))
}

fn sheet<'a>(
    name: &'static str,
    header: &[&str],
    rows: impl Iterator<Item = Vec<Cell>> + 'a,
) -> Sheet<'a> {
    Sheet { name, header: header.iter().map(|&own| own.into()).collect(), rows: Box::new(rows) }
}

/// Those rows, what cannot ship, and the totals.
pub fn workbook(shipping: &Shipping) -> Result<Vec<Sheet<'_>>, Error> {
    let parcels = shipping.packed.iter().flat_map(|packed| &packed.parcels);
    let count = parcels.map(|parcel| tally(&parcel.pieces).len()).sum();
    if count > xlsx::MAX_ROWS {
        Err(BadFormat::TooManyRows(count, xlsx::MAX_ROWS))?;
    }
    let left = shipping.orders().flat_map(|(order, packed)| {
        let row = |own: Unshipped| {
            vec![Cell::from(&*order.id), own.sku.into(), own.quantity.into(), (&*own.reason).into()]
        };
        unshipped(order, packed).map(row)
    });
    let totals = Totals::of(shipping);
    let blocks = [("", totals.figures(&shipping.day))].into_iter().chain(totals.uses());
    let figures = blocks.flat_map(|(topic, rows)| {
        rows.into_iter().map(move |(label, value)| [topic, &label, &value].map(Cell::from).to_vec())
    });
    Ok(vec![
        rows(shipping),
        sheet("Not shipped", &["order", "sku", "quantity", "reason"], left),
        sheet("Summary", &["of", "figure", "value"], figures.collect::<Vec<_>>().into_iter()),
    ])
}

/// Pieces that cannot ship or, without a SKU, a whole order.
#[derive(Serialize)]
pub struct Unshipped<'a> {
    pub sku: Option<&'a str>,
    pub quantity: Option<u64>,
    pub reason: String,
}

pub fn unshipped<'a>(order: &'a Order, packed: &'a Packed) -> impl Iterator<Item = Unshipped<'a>> {
    let held =
        |fault: &Diagnostic| Unshipped { sku: None, quantity: None, reason: fault.to_string() };
    let left = |(line, quantity, reason): &(usize, u64, String)| Unshipped {
        sku: Some(&order.lines[*line].0.sku),
        quantity: Some(*quantity),
        reason: reason.clone(),
    };
    packed.faults.iter().map(held).chain(packed.left.iter().map(left))
}

/// All that is known of an order's parcels.
pub fn line<'a>(day: &'a Day, order: &'a Order, packed: &'a Packed) -> impl Serialize + 'a {
    #[derive(Serialize)]
    struct Line<'a> {
        order: &'a str,
        zone: Option<&'a str>,
        references: indexmap::IndexMap<&'a str, &'a str>,
        status: &'static str,
        price: f64,
        optimal: bool,
        parcels: Vec<Entry<'a>>,
        unshipped: Vec<Unshipped<'a>>,
    }
    #[derive(Serialize)]
    struct Entry<'a> {
        parcel: u64,
        #[serde(flatten)]
        label: Label<'a>,
        inner_size: [f64; 3],
        items: Vec<Content<'a>>,
        placements: Vec<Piece<'a>>,
    }
    #[derive(Serialize)]
    struct Content<'a> {
        sku: &'a str,
        quantity: u64,
    }
    #[derive(Serialize)]
    struct Piece<'a> {
        sku: &'a str,
        position: [f64; 3],
        size: [f64; 3],
    }

    let sku = |line: usize| &*order.lines[line].0.sku;
    let entry = |(number, parcel): (u64, &Parcel)| {
        let padding = parcel.carton.map_or(0.0, |at| day.cartons[at].padding.to_f64());
        let lengths = |steps: [u32; 3], more: f64| {
            steps.map(|own| tidy(f64::from(own) * parcel.step.to_f64() + more))
        };
        let piece = |own: &geom::Placement<3>| Piece {
            sku: sku(own.item),
            position: lengths(own.position, padding),
            size: lengths(own.size, 0.0),
        };
        let content = |(line, quantity)| Content { sku: sku(line), quantity };
        Entry {
            parcel: number,
            label: Label::of(day, order, parcel),
            inner_size: lengths(parcel.room, 2.0 * padding),
            items: tally(&parcel.pieces).into_iter().map(content).collect(),
            placements: parcel.pieces.iter().map(piece).collect(),
        }
    };
    let parcels: Vec<_> = (1..).zip(&packed.parcels).map(entry).collect();
    Line {
        order: &order.id,
        zone: order.zone.as_deref(),
        references: order.references.iter().map(|(header, text)| (&**header, &**text)).collect(),
        status: packed.status().into(),
        price: packed.price(),
        optimal: packed.is_optimal && !parcels.is_empty(),
        parcels,
        unshipped: unshipped(order, packed).collect(),
    }
}
