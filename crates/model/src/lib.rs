//! A job and a plan in the user's units, their JSON and RON, and the way to integers and back.
//!
//! ```
//! use model::{Job, Model, Syntax, Task, problems_binpack};
//!
//! let text = r#"(problem: "pack", unit: "in",
//!     items: [(name: "Tile", size: ("16 1/4", 12), quantity: 4)], stock: [(size: (48, 24))])"#;
//! let model = Model::new(Job::read(text.as_bytes(), Syntax::Ron)?)?;
//! let Task::Pack(instance) = model.task() else { unreachable!() };
//! assert_eq!(instance.items()[0].size, [65, 48]); // In steps of a quarter inch.
//! let packing = problems_binpack::solve(instance, &problems_binpack::Options::new().effort(10))?;
//! let verified = model.check(packing)?;
//! verified.plan().write(Syntax::Json, std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Job`] holds exact [`Number`]s in the user's unit. A [`Model`] is that job in whole steps, as a
//! solver takes it. A [`Plan`] is a solver's packing in the user's unit again.

pub mod diagnostic;
mod encoding;
mod error;
pub mod job;
mod messages;
mod number;
pub mod plan;
mod steps;
mod syntax;
mod unit;

pub use diagnostic::Diagnostic;
pub use error::Error;
pub use job::Job;
pub use number::Number;
pub use plan::{Plan, Rejection, Verified};
pub use steps::{Model, Solution, Task};
pub use syntax::Syntax;
pub use unit::Unit;
// The crates whose types appear above, so that this one is enough to depend on.
pub use {
    geom, problems_bars, problems_binpack, problems_container, problems_guillotine, problems_pallet,
};

/// Shared with the crates above this one, and no part of the promised interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::diagnostic::{Written as WrittenDiagnostic, quote};
    pub use crate::encoding::{decode, decode_as};
    pub use crate::error::{MAX_INPUT_BYTES, MAX_PLAN_BYTES, ensure_size};
    pub use crate::job::columns::{Column, Columns, Form, Kind, Slot, Spec, Value};
    pub use crate::messages::{FileFault, JobFault, NumberFlaw, WordFlaw};
    pub use crate::number::is_digits;
    pub use crate::syntax::none_of;
}
