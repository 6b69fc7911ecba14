//! What a step of [ruin and recreate](patterns::ruin) does with rectangles: it takes pieces from a
//! few bins, and puts each back where it fits most tightly.
//!
//! The constants were tuned on the few dozen hardest instances of Berkey and Wang's and Martello
//! and Vigo's classes.

use patterns::ruin::{self, Weights};
use rand::RngExt;
use search::{Stream, below};

use super::bins::Bins;
use crate::layout::Layout;

/// The work of a step, beside its changes to layouts.
const STEP_WORK: u64 = 150;
/// The most bins that a step looks at, and the steps after which it looks at others.
const WINDOW_BINS: usize = 96;
const WINDOW_STEPS: u64 = 32;
/// The most bins that a step ruins, and the most pieces that it takes from each.
const RUINED_BINS: u32 = 4;
const RUINED_PIECES: usize = 9;
/// One ruin in this many is of any bin, and not of the emptier of two.
const ANY_BIN_ODDS: usize = 4;
/// Of this many steps, one each puts pieces back by length, by width and by their sum. The others
/// go by weight; by value, all but one of them put dense pieces first.
const ORDER_ODDS: usize = 12;
/// The reward for moving area from empty bins to full ones.
const CONCENTRATION: f32 = 0.3;
/// What work at the saw costs in mean pieces, as a share of the [care](Bins::care).
const TOIL_PRICE: f32 = 0.1;

impl<L: Layout> Bins<'_, L> {
    /// Chooses the bins that the next steps look at.
    pub(super) fn move_window(&mut self, random: &mut Stream) {
        let slots = self.slot_count();
        let start = below(random, slots + WINDOW_BINS / 2).saturating_sub(WINDOW_BINS / 2);
        let start = start.min(slots.saturating_sub(WINDOW_BINS));
        self.window = start..slots.min(start + WINDOW_BINS);
    }
}

impl<L: Layout> ruin::Bins for Bins<'_, L> {
    const TEMPERATURE: f32 = 0.025;

    fn ruin(&mut self, random: &mut Stream, removed: &mut Vec<u32>) {
        (self.steps, self.work) = (self.steps + 1, self.work + STEP_WORK);
        if self.steps.is_multiple_of(WINDOW_STEPS) {
            self.move_window(random);
        }
        let window = self.window.clone();
        for _ in 0..random.random_range(1..=RUINED_BINS).min(window.len() as u32) {
            let [first, second] = [(); 2].map(|()| window.start + below(random, window.len()));
            let is_second = below(random, ANY_BIN_ODDS) > 0 && self.used(second) < self.used(first);
            self.take_from(if is_second { second } else { first }, RUINED_PIECES, random, removed);
        }
    }

    fn line_up(&mut self, pieces: &mut [u32], weights: &mut Weights, random: &mut Stream) {
        let order = below(random, ORDER_ODDS);
        weights.sort(pieces, random, |weights, item| {
            let size = self.parts[item as usize].size;
            match order {
                0 | 1 => size[order] as f32,
                2 => (size[0] + size[1]) as f32,
                4.. if weights.by_value => {
                    let density = weights.density(item);
                    weights[item] * (density * density) * (density * density)
                }
                _ => weights[item],
            }
        });
    }

    fn place(&mut self, item: u32, random: &mut Stream) -> bool {
        self.put(item, random)
    }

    fn added_merit(&mut self) -> f32 {
        let toil = if self.care > 0.0 { self.added_toil() as f32 } else { 0.0 };
        CONCENTRATION * self.added_concentration() - TOIL_PRICE * self.care * self.mean_area * toil
    }

    fn end_step(&mut self, keep: bool) {
        if keep { self.keep_step() } else { self.undo_step() }
    }
}
