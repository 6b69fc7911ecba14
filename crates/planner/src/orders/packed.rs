//! What becomes of an order: its parcels, and what cannot ship.

use formats::table::Order;
use geom::Placement;
use model::diagnostic::quote;
use model::{Diagnostic, Number};

use crate::diagnostics::OfOrders;

#[derive(Clone, Debug, Default)]
pub struct Packed {
    pub parcels: Vec<Parcel>,
    /// The pieces that cannot ship: the place of their line, how many they are, and why.
    pub left: Vec<(usize, u64, String)>,
    /// Why nothing of it is packed.
    pub faults: Vec<Diagnostic>,
    /// Whether it is proved that no other parcels for those pieces are better.
    pub is_optimal: bool,
}

/// How much of an order ships: all, some or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub enum Status {
    Packed,
    Short,
    Held,
}

#[derive(Clone, Debug)]
pub struct Parcel {
    /// The place of its carton in the day's, unless it is a piece's own box.
    pub carton: Option<usize>,
    /// The place of its rate in the tariff.
    pub rate: usize,
    /// That of its carton and its postage.
    pub price: f64,
    /// In kilograms.
    pub gross: f64,
    pub billed: f64,
    /// The length of a step, and in steps the room for pieces as the carton lies while it is packed.
    pub step: Number,
    pub room: [u32; 3],
    /// The side of the carton that is then vertical.
    pub vertical: usize,
    /// From the bottom up. Each item is the place of a line in the order.
    pub pieces: Box<[Placement<3>]>,
}

impl Packed {
    /// Takes in what becomes of other lines of its order.
    pub fn add(&mut self, other: Self) {
        self.parcels.reserve_exact(other.parcels.len());
        self.parcels.extend(other.parcels);
        self.left.extend(other.left);
        self.is_optimal &= other.is_optimal;
    }

    pub fn price(&self) -> f64 {
        tidy(self.parcels.iter().map(|parcel| parcel.price).sum())
    }

    pub fn status(&self) -> Status {
        match (self.parcels.is_empty(), self.left.is_empty()) {
            (true, _) => Status::Held,
            (false, false) => Status::Short,
            (false, true) => Status::Packed,
        }
    }

    /// Why its `order` does not ship whole.
    pub fn troubles(&self, order: &Order) -> Vec<Diagnostic> {
        let held = self.faults.iter().map(|fault| {
            Diagnostic::at(
                fault.place.clone(),
                OfOrders::OrderHeld(quote(&order.id), unplaced(fault)),
            )
        });
        let left = self.left.iter().map(|(line, quantity, reason)| {
            let sku = quote(&order.lines[*line].0.sku);
            OfOrders::PiecesLeft(quote(&order.id), *quantity, sku, reason).into()
        });
        held.chain(left).collect()
    }
}

fn unplaced(fault: &Diagnostic) -> Diagnostic {
    Diagnostic::at(Default::default(), fault.clone())
}

/// A sum without the noise of binary arithmetic.
pub fn tidy(sum: f64) -> f64 {
    // Adding zero turns the empty sum, which is -0, into 0.
    (sum * 1e6).round() / 1e6 + 0.0
}
