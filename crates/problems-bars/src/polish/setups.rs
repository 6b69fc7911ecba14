//! Fewer patterns for the same pieces and bars, since each costs a set-up of the saw.
//!
//! A step takes a few patterns, joins the runs of two, and searches for a way to share the pieces
//! out over the runs that are left (after Foerster and Wäscher's KOMBI).

use patterns::Pattern;
use rand::RngExt;
use rand::seq::IndexedRandom;
use search::Budget;

use super::Polishing;
use super::offcuts::most_free;
use crate::job::{Job, Plan};

// Tuned on random lists of 10 to 60 lengths.

/// The most patterns in a step, and the most nodes of its search.
const MOST_PATTERNS: usize = 7;
const MOST_NODES: u32 = 1_500;
/// The search ends after this many steps in vain for each pattern squared.
const PATIENCE: usize = 12;
/// The work of a step, and of a node.
const STEP_WORK: u64 = 1_500;
const NODE_WORK: u64 = 12;

/// Bars that are to be cut alike.
#[derive(Clone, Copy)]
struct Run {
    stock: usize,
    copies: u64,
    /// The room that is left in each.
    free: u64,
}

/// Lowers the number of patterns. An offcut that is of use stays as long.
pub(crate) fn join_patterns(own: &mut Polishing, budget: &mut Budget) {
    let before = own.plan.patterns();
    reduce(own.job, &mut own.plan, own.least_free, budget);
    if own.plan.patterns() < before {
        own.report(budget);
    }
}

fn reduce(job: &Job, plan: &mut Plan, least_free: u32, budget: &mut Budget) {
    let mut random = budget.stream(0);
    'plan: while plan.patterns() > 1 {
        let kept = Some(most_free(job, plan)).filter(|&free| free >= least_free).unwrap_or(0);
        let all: Vec<_> = plan.iter().collect();
        budget.charge(NODE_WORK * all.len() as u64);
        for _ in 0..PATIENCE * all.len().pow(2) {
            let size = random.random_range(2..=MOST_PATTERNS.min(all.len()));
            let group: Vec<_> = all.sample(&mut random, size).copied().collect();
            if !budget.charge(STEP_WORK) {
                return;
            }
            let run = |&(pattern, copies): &(&Pattern, u64)| Run {
                stock: pattern.stock,
                copies,
                free: job.room(pattern.stock).into(),
            };
            let mut runs: Vec<_> = group.iter().map(run).collect();
            let Some(last) = runs.pop() else { continue };
            let Some(twin) = runs.iter().position(|run| run.stock == last.stock) else { continue };
            runs[twin].copies += last.copies;
            let other = random.random_range(0..runs.len());
            if runs[other].stock == last.stock && random.random() {
                let moved = random.random_range(0..runs[twin].copies);
                runs[twin].copies -= moved;
                runs[other].copies += moved;
            }
            let has_offcut = |(pattern, _): &&(&Pattern, u64)| job.free(pattern) >= kept;
            if kept > 0
                && all.iter().filter(has_offcut).count() == group.iter().filter(has_offcut).count()
            {
                let long_enough = runs.iter_mut().filter(|run| run.free >= kept.into());
                long_enough
                    .min_by_key(|run| run.copies)
                    .into_iter()
                    .for_each(|run| run.free -= u64::from(kept));
            }
            let old: Plan =
                group.into_iter().map(|(pattern, copies)| (pattern.clone(), copies)).collect();
            if let Some(new) = share_out(job, &old.pieces(), runs, budget) {
                plan.replace(&old, &new);
                continue 'plan;
            }
        }
        return;
    }
}

/// Patterns for the `runs` that cut exactly these (item, count) pairs, if a short search finds any.
fn share_out(
    job: &Job,
    pieces: &[(usize, u64)],
    mut runs: Vec<Run>,
    budget: &mut Budget,
) -> Option<Plan> {
    // The shortest run comes last, since it takes whatever is left of an item.
    runs.sort_by_key(|run| std::cmp::Reverse(run.copies));
    let lots: Vec<_> =
        pieces.iter().map(|&(item, count)| (u64::from(job.length(item)), count)).collect();
    let counts = vec![vec![0; lots.len()]; runs.len()];
    let mut sharing = Sharing { lots, runs, counts, nodes: MOST_NODES };
    let length = sharing.lots.iter().map(|(length, count)| length * count).sum();
    let is_found = sharing.lots(pieces.len(), length);
    budget.charge(NODE_WORK * u64::from(MOST_NODES - sharing.nodes));
    let pattern = |(run, counts): (&Run, Vec<u64>)| {
        (Pattern::new(run.stock, pieces.iter().map(|piece| piece.0).zip(counts)), run.copies)
    };
    is_found.then(|| sharing.runs.iter().zip(sharing.counts).map(pattern).collect())
}

struct Sharing {
    /// The length and count of each item, by rising length.
    lots: Vec<(u64, u64)>,
    runs: Vec<Run>,
    /// The pieces of each lot in a bar of each run.
    counts: Vec<Vec<u64>>,
    nodes: u32,
}

impl Sharing {
    /// Shares out the first so many `lots`, which are `length` long in all, from the longest down.
    fn lots(&mut self, lots: usize, length: u64) -> bool {
        let Some(lot) = lots.checked_sub(1) else { return true };
        let of_use = self.runs.iter().filter(|run| run.free >= self.lots[0].0);
        let (each, count) = self.lots[lot];
        of_use.map(|run| run.free * run.copies).sum::<u64>() >= length
            && self.pieces(lot, 0, count, length - each * count)
    }

    /// Shares out `count` pieces of a `lot` over the runs from `run` on, then the `rest`.
    fn pieces(&mut self, lot: usize, run: usize, count: u64, rest: u64) -> bool {
        let Some(&Run { copies, free, .. }) = self.runs.get(run) else {
            return count == 0 && self.lots(lot, rest);
        };
        let length = self.lots[lot].0;
        let least = if run + 1 == self.runs.len() { count.div_ceil(copies) } else { 0 };
        for each in (least..=(count / copies).min(free / length)).rev() {
            let Some(nodes) = self.nodes.checked_sub(1) else { break };
            (self.nodes, self.counts[run][lot], self.runs[run].free) =
                (nodes, each, free - each * length);
            if self.pieces(lot, run + 1, count - each * copies, rest) {
                return true;
            }
        }
        self.runs[run].free = free;
        false
    }
}
