//! A generic tabu search engine: moves, memory by attribute and tenure, aspiration,
//! intensification, diversification and phases. It knows nothing of geometry.
//!
//! ```
//! use tabu::{Budget, Memory, Phase, Problem, Scan, Search};
//! struct Walk([u8; 6]); // Find the lowest point, past a hill.
//! impl Problem for Walk {
//!     type Solution = usize; type Move = usize; type Attribute = usize; type Cost = u8;
//!     fn cost(&self, at: &usize) -> Option<u8> { Some(self.0[*at]) }
//!     fn explore(&mut self, at: &usize, scan: &mut Scan<Self>) {
//!         for to in [(at + 5) % 6, (at + 1) % 6] { scan.offer(self.0[to], &[to], || to); }
//!     }
//!     fn apply(&mut self, at: &mut usize, to: usize, memory: &mut Memory<usize>) { memory.forbid(*at, 2); *at = to; }
//! }
//! let mut walk = Walk([3, 5, 7, 1, 8, 9]);
//! let mut search = Search::new(&walk, 0);
//! search.run(&mut walk, Phase::new().iterations(5), &mut Budget::unlimited());
//! assert_eq!(search.best(), Some(&3));
//! ```
//!
//! The example `queens` is a whole program.

mod engine;
mod memory;
mod problem;

pub use engine::{Phase, Search, Stop};
pub use memory::Memory;
pub use problem::{Problem, Scan};
pub use search::Budget;

// The crates whose types appear above, so that this one is enough to depend on.
pub use search;
