//! What a cutting job takes, and what that costs.

use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

/// How much of one band the placed parts take.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edging {
    /// The band's name and thickness.
    pub name: String,
    /// The finished edges that get it, each with its overlength.
    pub length: f64,
}

/// What to buy, what to take from the rack, and the work. Lengths are in the job's unit.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Quote {
    /// The part of each material, in the plan's order.
    pub materials: Vec<Bill>,
    /// The sum of their totals, if each has one.
    pub total: Option<f64>,
}

/// One material's part of a [`Quote`].
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Bill {
    /// The material, as its layouts name it.
    pub material: Option<String>,
    /// The stock to buy.
    pub buy: Vec<StockUsed>,
    /// The offcuts to take from the rack.
    pub rack: Vec<StockUsed>,
    /// The cuts of sheets or bars without the trimming cuts, or for `pack` the outlines of the parts.
    pub cutting: Work,
    /// The banding, if there is any.
    pub edging: Option<Work>,
    /// The stock and the work that has a price. It is unset if stock to buy has none.
    pub total: Option<f64>,
}

/// So many of one stock.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct StockUsed {
    /// The name of the stock.
    pub stock: String,
    /// The size of one. That of a roll has the length used.
    #[serde(with = "crate::syntax::sides")]
    pub size: Vec<f64>,
    /// How many.
    pub count: u64,
    /// The cost of them all, if the stock has a price.
    pub cost: Option<f64>,
}

/// An amount of cutting or banding.
#[skip_serializing_none]
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Work {
    /// Its length. The cuts of bars have none.
    pub length: Option<f64>,
    /// Bars: the number of cuts.
    pub cuts: Option<u64>,
    /// The price of it all, if the job has one for each metre, or for each cut of a bar.
    pub price: Option<f64>,
}
