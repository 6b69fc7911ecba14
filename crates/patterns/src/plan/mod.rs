//! What every search knows of plans: the best so far, what is left to place, and parts of a job.

mod alike;
mod excerpt;
mod filler;
mod incumbent;
mod materials;
mod mixes;
mod partial;
mod pattern;
mod remainder;

pub use alike::Alike;
pub use excerpt::Excerpt;
pub use filler::{Filler, shortlist};
pub(crate) use incumbent::spread;
pub use incumbent::{Incumbent, progress};
pub use materials::Materials;
pub use mixes::{Mix, Mixes};
pub(crate) use partial::PartialPlan;
pub use pattern::{Counts, Pattern, tally};
pub(crate) use remainder::rate;
pub use remainder::{Offer, Remainder};
