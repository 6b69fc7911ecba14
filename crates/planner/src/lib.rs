//! A job in; the verified plan, its summary and its pictures out. The command, the web page and the
//! Python package are thin fronts on this crate.
//!
//! ```
//! use planner::{Format, Planner, Request, model::job::Problem};
//!
//! let list = "Part,Length (cm),Width (cm),Qty\nShelf,76,41,9\nSide,180,41,2\n";
//! let request = Request::new(Problem::Cut).items("parts.csv", list);
//! let order = request.option("sheet", "2440x1220").option("kerf", 3).read()?;
//! let outcome = Planner::new().effort(100).plan(order)?;
//! assert!(outcome.summary().starts_with("11 parts on 2 sheets"));
//!
//! let mut page = Vec::new();
//! outcome.write(Format::Html, &mut page)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Request`] is lists and options as people give them. A program that has a [`model::Job`]
//! passes that to [`Planner::plan`] instead.

mod allowance;
mod bench;
mod captions;
mod claims;
mod credit;
mod diagnostics;
mod dispatch;
mod drawing;
mod dunnage;
mod failure;
mod figures;
#[cfg(not(target_family = "wasm"))]
mod files;
mod format;
mod method;
mod notices;
mod offcuts;
mod onto;
mod order;
#[cfg(not(target_family = "wasm"))]
pub mod orders;
mod outcome;
mod paper;
mod planner;
mod progress;
mod proof;
mod quote;
mod request;
mod search_options;
mod settings;
mod sheets;
#[cfg(not(target_family = "wasm"))]
mod side_by_side;
mod summary;
mod trade;
mod twins;

pub use failure::Failure;
pub use format::Format;
pub use method::Method;
pub use order::Order;
pub use outcome::Outcome;
pub use planner::Planner;
pub use progress::Progress;
pub use request::Request;
pub use search::{Cancel, Parameter, Variant};
pub use settings::{Command, Group, Kind, Setting, Wording, settings};
// The crates whose types appear above, so that this one is enough to depend on.
pub use {formats, model, render};

/// What the planner shares with the fronts. It is no part of the promised interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::captions::inert;
    pub use crate::figures::{cautions, result};
    #[cfg(not(target_family = "wasm"))]
    pub use crate::files::{Arguments, Rack, Trace, input, jobs, output};
    pub use crate::request::{ITEMS, Restated, restate};
    pub use crate::search_options::SearchOptions;
    pub use crate::settings::{column_help, parameter_help};
    #[cfg(not(target_family = "wasm"))]
    pub use crate::side_by_side::side_by_side;
}
