//! The tuned constants of the beam search.

use rand::RngExt;

use super::cargo::{Cargo, Footing};

pub(crate) fn p(name: &str, default: f64) -> f64 {
    static V: std::sync::LazyLock<Vec<(String, f64)>> = std::sync::LazyLock::new(|| std::env::vars().filter_map(|(k, v)| Some((k, v.parse().ok()?))).collect());
    V.iter().find(|v| v.0 == name).map_or(default, |v| v.1)
}

/// How blocks are ranked in one part of the load.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stage {
    /// A face touches what is within this share of the block's side.
    pub gap: f32,
    /// The exponent of the share of the surface in contact.
    pub contact: u32,
    /// The exponent of the share of the space that stays usable.
    pub loss: u32,
}

/// The settings for one kind of cargo.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tuning {
    pub footing: Footing,
    /// The exponent, in sixteenths, of a lot's efficiency in the rank of its blocks.
    pub greed: u32,
    /// The stages before and after `switch`.
    pub stages: [Stage; 2],
    /// The share of the container filled at which the second stage begins.
    pub switch: f64,
    /// The exponent, in sixteenths, by which a block's number of boxes lowers its rank.
    pub boxes: u32,
    /// The exponent of the share of its hull that a block fills.
    pub solid: u32,
    /// The least share of its hull that a block fills.
    pub fill: f64,
    /// The most blocks.
    pub blocks: usize,
    /// The weights of the axes in a space's distance from a corner.
    pub weights: [f32; 3],
    /// The states of a beam for each child of a state.
    pub shape: f64,
    pub kmax: usize,
    pub ends: [bool; 3],
    pub crumb: f32,
}

impl Tuning {
    pub fn new(cargo: &Cargo, footing: Footing) -> Self {
        let kinds = cargo.kinds.len();
        let stage = |s: &str, gap, contact, loss| Stage {
            gap: p(&format!("GAP{s}"), gap) as f32,
            contact: p(&format!("CON{s}"), contact) as u32,
            loss: p(&format!("LOSS{s}"), loss) as u32,
        };
        Self {
            footing,
            greed: 32,
            stages: [stage("0", 0.025, 4.0, 2.0), stage("1", 0.05, 3.0, 1.0)],
            switch: p("SWITCH", 0.65),
            boxes: p("BOXES", 6.0) as u32,
            solid: p("SOLID", 20.0) as u32,
            fill: p("FILL", if kinds < 30 { 1.0 } else { 0.98 }),
            blocks: p("BLOCKS", 10000.0) as usize,
            weights: [p("WX", 1.0) as f32, p("WY", 1.0) as f32, p("WZ", 1.0) as f32],
            shape: p("SHAPE", 4.0),
            kmax: p("KMAX", 1000.0) as usize,
            ends: [p("EX", 1.0) > 0.0, p("EY", 1.0) > 0.0, p("EZ", 1.0) > 0.0],
            crumb: p("CRUMB", 0.0) as f32,
        }
    }

    /// The settings worth a trial on this cargo.
    pub fn candidates(cargo: &Cargo) -> Vec<Self> {
        // Full support keeps any lesser share too, and its mixed blocks often load more.
        let footings = match cargo.footing {
            Footing::Share(_) => vec![Footing::Full, cargo.footing],
            other => vec![other],
        };
        let greeds: &[u32] = if cargo.efficiencies().iter().all(|&rate| rate > 0.99) { &[32] } else { &[32, 16, 96] };
        greeds.iter().flat_map(|&greed| footings.iter().map(move |&footing| Self { greed, ..Self::new(cargo, footing) })).collect()
    }

    /// Nearby settings, which lead to other loads.
    pub fn varied(mut self, random: &mut search::Stream) -> Self {
        self.boxes = random.random_range(0..10);
        self.weights = self.weights.map(|weight| weight * [0.3, 1.0, 1.0, 3.0][random.random_range(0..4u32) as usize]);
        self.stages.iter_mut().for_each(|stage| stage.contact = random.random_range(2..6));
        self
    }
}
