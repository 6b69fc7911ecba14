//! The public benchmark formats, read from text into the problem crates' instances.
//!
//! ```
//! use problems_container::Support;
//!
//! let text = "1\n 1 2502505\n 587 233 220\n 1\n 1 108 0 76 0 30 1 40\n";
//! let instances = formats::internal::benchmarks::thpack(text, Support::None)?;
//! assert_eq!(instances[0].stock()[0].count, Some(1));
//! # Ok::<(), formats::model::Error>(())
//! ```

mod flat;
mod jobs;
mod lines;
mod messages;
pub mod packingsolver;
mod thpack;

pub use flat::{Rectangles, two_bp};
pub use jobs::thpack_job;
#[cfg(test)]
pub(crate) use messages::Fault;
#[doc(inline)]
pub use packingsolver::rectangles as packingsolver;
pub use thpack::thpack;
