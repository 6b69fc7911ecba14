//! The one number by which loads are compared: their profit, less what makes them hard to work with.

use super::cargo::Cargo;

/// What counts against a load that is to be workable.
#[derive(Clone, Copy, Debug, Hash)]
pub(super) struct Penalties {
    pub hazards: u32,
    pub groups: u32,
    /// How far it reaches towards the door.
    pub length: u32,
}

/// The groups that weigh as much as a hazard.
const GROUPS_PER_HAZARD: f64 = 1_000.0;
/// What all hazards together may cost, as a share of the smallest box: leaving a box out is worse.
const HAZARDS_PER_BOX: f64 = 2_000.0;

impl Penalties {
    /// What they take off the profit.
    #[inline]
    pub fn penalty(&self, cargo: &Cargo) -> f64 {
        let least = cargo.lots.iter().map(|lot| lot.profit).fold(f64::MAX, f64::min);
        let groups = f64::from(self.groups) + f64::from(self.length) / f64::from(cargo.size[0] + 1);
        least * (f64::from(self.hazards) + groups / GROUPS_PER_HAZARD) / HAZARDS_PER_BOX
    }
}
