//! The tuned constants of the beam search.

pub(crate) fn p(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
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
    pub fn new(kinds: usize, _floored: bool) -> Self {
        let stage = |s: &str, gap, contact, loss| Stage {
            gap: p(&format!("GAP{s}"), gap) as f32,
            contact: p(&format!("CON{s}"), contact) as u32,
            loss: p(&format!("LOSS{s}"), loss) as u32,
        };
        Self {
            stages: [stage("0", 0.04, 4.0, 1.0), stage("1", 0.04, 4.0, 1.0)],
            switch: p("SWITCH", 0.65),
            boxes: p("BOXES", 3.0) as u32,
            solid: p("SOLID", 0.0) as u32,
            fill: p("FILL", if kinds < 30 { 1.0 } else { 0.98 }),
            blocks: p("BLOCKS", 10000.0) as usize,
            weights: [p("WX", 1.0) as f32, p("WY", 1.0) as f32, p("WZ", 1.0) as f32],
            shape: p("SHAPE", 1.0),
            kmax: p("KMAX", 1000.0) as usize,
            ends: [p("EX", 1.0) > 0.0, p("EY", 1.0) > 0.0, p("EZ", 1.0) > 0.0],
            crumb: p("CRUMB", 0.0) as f32,
        }
    }
}
