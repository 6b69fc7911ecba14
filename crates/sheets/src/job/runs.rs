//! Pieces that are really runs of parts, which further cuts must divide.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Cuts, Job};

/// The runs by the size at which they are placed. Another piece of such a size counts as one too, so
/// they stay known when items are merged or renumbered.
#[derive(Debug, Default)]
pub(crate) struct Runs(BTreeMap<[u32; 2], Run>);

#[derive(Clone, Copy, Debug)]
struct Run {
    /// Whether its cuts divide each axis.
    is_divided: [bool; 2],
    /// The rectangle that its parts cover whole.
    core: [u32; 2],
}

impl Runs {
    /// Adds a run of this size whose parts follow each other along `axis`, and are at least `narrowest`.
    fn add(&mut self, size: [u32; 2], axis: usize, narrowest: u32) {
        let run = self.0.entry(size).or_insert(Run { is_divided: [false; 2], core: size });
        run.is_divided[axis] = true;
        run.core[1 - axis] = run.core[1 - axis].min(narrowest);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, size: [u32; 2]) -> bool {
        self.0.contains_key(&size)
    }

    /// Whether a piece of this size has cuts of its own that divide `axis`.
    pub fn divide(&self, size: [u32; 2], axis: usize) -> bool {
        self.0.get(&size).is_some_and(|run| run.is_divided[axis])
    }

    /// What no other piece can share with one of this size, in any plan that keeps the runs.
    pub fn core(&self, size: [u32; 2]) -> [u32; 2] {
        self.0.get(&size).map_or(size, |run| run.core)
    }
}

impl Job {
    /// Internal: says which items are runs of parts, with the axis along which those follow each other
    /// and the width of the narrowest. It comes after [`rotate`](Self::rotate).
    #[doc(hidden)]
    pub fn runs(self, run: impl Fn(usize) -> Option<(usize, u32)>) -> Self {
        let mut runs = Runs::default();
        for (item, (axis, narrowest)) in (0..self.items.len()).filter_map(|at| Some((at, run(at)?)))
        {
            for size in self.turns(item) {
                let is_turned = size != self.items[item].size;
                runs.add(size, axis ^ usize::from(is_turned), narrowest + self.gap);
            }
        }
        Self { runs: Arc::new(runs), ..self }
    }

    pub(crate) fn has_runs(&self) -> bool {
        !self.runs.is_empty()
            && (0..self.items.len())
                .flat_map(|item| self.turns(item))
                .any(|it| self.runs.contains(it))
    }

    /// Whether every plan is a guillotine layout of the pieces, so that the one-sheet search bounds it.
    /// A cut between the parts of a run may pass other pieces too.
    pub(crate) fn is_guillotine(&self) -> bool {
        self.cuts != Cuts::Free && !self.has_runs()
    }
}
