//! The gap between the best five-block pattern and the bound, which is closed from both sides.

use search::Budget;

use super::five_block::FiveBlock;
use super::incumbent::LayerSearch;
use super::l_shapes::{LShapes, Stopped};
use super::weights::{Verdict, Weights};

/// The work of the first turn.
const FIRST_TURN: u64 = 4_000_000;

/// Two searches that go on where their last turn ended. Each is `None` once it can do no more.
pub(crate) struct Gap<'a, 'layer> {
    pub layer: &'a mut LayerSearch<'layer>,
    /// The work of the next turn.
    pub turn: u64,
    /// Whether the weights lowered the bound in their last turn, and so get another at once.
    pub bound_has_fallen: bool,
    table: &'a FiveBlock,
    weights: Option<Weights>,
    shapes: Option<LShapes<'a>>,
    /// Whether the L shapes take the table's count of a rectangle for the best, which is faster.
    trusts_table: bool,
}

impl<'a, 'layer> Gap<'a, 'layer> {
    pub(super) fn new(layer: &'a mut LayerSearch<'layer>, table: &'a FiveBlock) -> Self {
        Self {
            turn: FIRST_TURN,
            bound_has_fallen: false,
            table,
            weights: Weights::new(layer.problem, &table.sums),
            shapes: Some(LShapes::new(table, layer.best.count() + 1, true)),
            trusts_table: true,
            layer,
        }
    }

    pub fn may_lower_bound(&self) -> bool {
        self.weights.is_some()
    }

    pub fn may_add_case(&self) -> bool {
        self.shapes.is_some()
    }

    /// Seeks weights which prove that no layer reaches the bound.
    pub fn lower_bound(&mut self, budget: &mut Budget) {
        let Some(weights) = &mut self.weights else { return };
        let verdict = weights.refute(self.layer.bound.into(), budget);
        self.bound_has_fallen = matches!(verdict, Verdict::Impossible);
        match verdict {
            Verdict::Impossible => self.layer.bound -= 1,
            Verdict::Unprovable => self.weights = None,
            Verdict::Open => {}
        }
    }

    /// Seeks a pattern of L shapes with one case more than the best.
    pub fn add_case(&mut self, budget: &mut Budget) {
        let Some(shapes) = &mut self.shapes else { return };
        let starts_again = match shapes.search(budget) {
            Ok(Some(pattern)) => {
                self.layer.offer(pattern, budget);
                true
            }
            Ok(None) => std::mem::take(&mut self.trusts_table),
            Err(Stopped) if shapes.is_full() => false,
            Err(Stopped) => return,
        };
        let wanted = self.layer.best.count() + 1;
        self.shapes = starts_again.then(|| LShapes::new(self.table, wanted, self.trusts_table));
    }
}
