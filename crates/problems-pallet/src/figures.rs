//! The figures of one pallet's load.

use geom::{Bin, Placement, contacts, measure};

use crate::Instance;

/// What a packaging engineer asks of one loaded pallet.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Figures {
    /// The cases on the pallet.
    pub cases: u64,
    /// The cases in the bottom layer.
    pub cases_per_layer: u64,
    /// The number of layers: of heights at which cases stand.
    pub layers: u64,
    /// The cases in each layer, from the bottom.
    pub layer_counts: Vec<u64>,
    /// The share of the deck and its overhang that the bottom layer covers, from 0 to 1.
    pub area_use: f64,
    /// The share of the room up to the height limit that the cases fill, from 0 to 1.
    pub volume_use: f64,
    /// The length, width and height of the load, without the deck.
    pub load_size: [u32; 3],
    /// The weight of the cases.
    pub weight: u128,
    /// The least share of any case's base that rests on the deck or on cases, from 0 to 1.
    pub worst_support: f64,
    /// The share of the cases above the bottom layer that rest on two or more, from 0 to 1.
    pub interlock: f64,
}

impl Figures {
    /// Measures one pallet of a plan that passes [`verify`](crate::verify).
    pub fn of(instance: &Instance, bin: &Bin<3>) -> Self {
        let cases: Vec<_> = bin.placements.iter().map(Placement::region).collect();
        let mut levels: Vec<u32> = cases.iter().map(|case| case.position[2]).collect();
        levels.sort_unstable();
        let layer_counts: Vec<u64> =
            levels.chunk_by(|a, b| a == b).map(|layer| layer.len() as u64).collect();
        let (mut covered, mut worst_support, mut raised, mut bridging) = (0, 1f64, 0u64, 0u64);
        for (case, beneath) in cases.iter().zip(contacts(&cases)) {
            let base = case.footprint();
            let carried = if case.position[2] == 0 {
                covered += base.measure();
                base.intersection(&instance.deck()).map_or(0, |face| face.measure())
            } else {
                raised += 1;
                bridging += u64::from(beneath.len() > 1);
                beneath.iter().map(|contact| contact.face.measure()).sum()
            };
            worst_support = worst_support.min(carried as f64 / base.measure() as f64);
        }
        let room = instance.room();
        Self {
            cases: cases.len() as u64,
            cases_per_layer: layer_counts.first().copied().unwrap_or(0),
            layers: layer_counts.len() as u64,
            layer_counts,
            area_use: covered as f64 / measure([room[0], room[1]]) as f64,
            volume_use: bin.used() as f64 / measure(room) as f64,
            load_size: cases.iter().copied().reduce(|a, b| a.hull(&b)).map_or([0; 3], |h| h.size),
            weight: cases.len() as u128 * u128::from(instance.case_weight()),
            worst_support,
            interlock: bridging as f64 / raised.max(1) as f64,
        }
    }
}
