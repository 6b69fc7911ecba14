//! From a day's parcels to the data of its packing slips.

use formats::table::{Order, Product};
use model::{Number, job};
use render::internal::{Ruler, slips};
use render::{Bin, Carrier, Drawing, Figure, Item, Kind, LeftOut, Notice};

use super::packed::{Packed, Parcel};
use super::records::{Label, unshipped};
use super::totals::{OWN_BOX, Totals};
use super::{Day, Shipping};
use crate::captions::in_words;
use crate::drawing::handling;

/// The page, part by part.
pub fn page(shipping: &Shipping) -> impl Iterator<Item = String> {
    let (day, totals) = (&shipping.day, Totals::of(shipping));
    let mut cover = Drawing::new(Kind::Load);
    cover.title =
        if day.rules.name.is_empty() { "Packing slips".into() } else { day.rules.name.clone() };
    cover.summary =
        totals.figures(day).into_iter().map(|(label, value)| Figure::new(label, value)).collect();
    for (topic, rows) in totals.uses() {
        cover
            .notices
            .extend(rows.iter().map(|(name, much)| Notice::new(topic, format!("{name}: {much}"))));
    }
    let doubts = day.warnings.iter().cloned().chain(shipping.unshipped());
    cover.warnings = doubts.map(|doubt| doubt.to_string()).collect();
    slips(cover, shipping.orders().map(move |(order, packed)| slip(day, order, packed)))
}

fn slip(day: &Day, order: &Order, packed: &Packed) -> Drawing {
    let mut slip = Drawing::new(Kind::Load);
    (slip.title, slip.carrier) = (format!("Order {}", order.id), Carrier::Parcel);
    slip.unit = day.rules.unit.unwrap_or_default().to_string();
    // A piece in its own box has a job of its own, and so may have another step.
    let steps = packed.parcels.iter().map(|parcel| parcel.step);
    let step = steps.reduce(|a, b| a.common_step(b).unwrap_or(a)).unwrap_or(Number::ONE).to_f64();
    slip.steps_per_unit = 1.0 / step;
    let references = order.references.iter().map(|(header, text)| (&**header, text));
    let references = references.chain(order.zone.iter().map(|zone| ("Zone", zone)));
    slip.summary = references.map(|(header, text)| Figure::new(header, text)).collect();
    slip.items = order.lines.iter().map(|(product, _)| item(product, step)).collect();
    let bin = |parcel| bin(day, order, parcel, step);
    slip.bins = packed.parcels.iter().map(bin).collect();
    for own in unshipped(order, packed) {
        match own.sku.zip(own.quantity) {
            Some((sku, quantity)) => slip.left_out.push(LeftOut::new(sku, quantity, own.reason)),
            None => slip.warnings.push(format!("Not packed: {}", own.reason)),
        }
    }
    for (product, quantity) in order.lines.iter().filter(|_| !packed.faults.is_empty()) {
        slip.left_out.push(LeftOut::new(
            &product.sku,
            *quantity,
            "waits for the rest of the order",
        ));
    }
    slip
}

fn is_fragile(item: &job::Item) -> bool {
    item.stackable == Some(job::Stackable::Same)
}

fn item(Product { sku, item: given, .. }: &Product, step: f64) -> Item {
    let size = [0, 1, 2].map(|axis| (given.size[axis].to_f64() / step).round() as u32);
    let mut item = Item::new(&given.name, size);
    (item.distinction, item.notes) = (sku.clone(), handling(given));
    item.notes.splice(..0, is_fragile(given).then(|| "fragile".into()));
    item.references =
        given.references.iter().map(|(header, text)| in_words(header, text)).collect();
    item
}

fn bin(day: &Day, order: &Order, parcel: &Parcel, step: f64) -> Bin {
    let (label, factor) = (Label::of(day, order, parcel), parcel.step.to_f64() / step);
    let scaled = |sides: [u32; 3]| sides.map(|side| (f64::from(side) * factor).round() as u32);
    let piece = |own: &geom::Placement<3>| {
        geom::Placement::new(own.item, scaled(own.position), scaled(own.size))
    };
    let mut bin = Bin::new(
        label.carton.unwrap_or(OWN_BOX),
        scaled(parcel.room),
        1,
        parcel.pieces.iter().map(piece),
    );
    let ruler = Ruler::new(day.rules.unit.unwrap_or_default(), 1.0);
    let padding = parcel.carton.map(|at| day.cartons[at].padding).filter(|&own| own > Number::ZERO);
    let items = || parcel.pieces.iter().map(|piece| &order.lines[piece.item].0.item);
    let is_upright = |own: &job::Item| own.vertical.is_some_and(|own| own.0 != geom::Vertical::ANY);
    let lying = ["Standing on end", "Lying on its side"].get(parcel.vertical);
    let marks = [
        items().any(is_fragile).then_some("Fragile"),
        (lying.is_some() || items().any(is_upright)).then_some("This side up"),
    ];
    let marks = Some(Vec::from_iter(marks.into_iter().flatten()).join(", "));
    let figures = [
        ("Service", label.service.map(String::from)),
        ("Weight", (label.gross_weight > 0.0).then(|| ruler.weight(label.gross_weight))),
        ("Outside", Some(format!("{} {}", ruler.size(&label.outer_size), ruler.unit))),
        ("Padding", padding.map(|own| format!("{} at each wall", ruler.measure(own.to_f64())))),
        ("Pack it", lying.map(|&how| how.into())),
        ("Mark it", marks.filter(|own| !own.is_empty())),
    ];
    bin.figures =
        figures.into_iter().filter_map(|(label, value)| Some(Figure::new(label, value?))).collect();
    bin
}
