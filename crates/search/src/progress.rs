//! Progress events.

use std::sync::Arc;

/// The best plan so far, sent whenever a search improves it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The name of the search that found it.
    pub search: &'static str,
    /// Bins used.
    pub bins: u64,
    /// Pieces placed.
    pub pieces: u64,
    /// The share of the used stock that is filled, from 0 to 1.
    pub utilization: f64,
}

impl Progress {
    /// An event for a plan with these figures.
    pub const fn new(bins: u64, pieces: u64, utilization: f64) -> Self {
        Self { search: "", bins, pieces, utilization }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Observer(pub(crate) Option<Arc<dyn Fn(Progress) + Send + Sync>>);

impl std::fmt::Debug for Observer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if self.0.is_some() { "Observer" } else { "None" })
    }
}
