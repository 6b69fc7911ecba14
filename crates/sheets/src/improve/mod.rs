//! The searches that improve a plan by turns: ruin and recreate in several lanes and, where there is a
//! choice of stock, a [`dive`] and [`trials`] of cheaper mixes. All aim below the best plan.

pub(crate) mod dive;
mod pricing;
mod trials;

use geom::{Bin, CutTree, Placement, Rect, Score};
use patterns::Incumbent;
use rand::Rng;
use search::{Budget, Search, Stream};

use self::dive::Diver;
use self::trials::Trials;
use crate::job::{Cuts, Job, Opened};
use crate::layout::MOST_PIECES;
use crate::ruin::{self, Goal, Lane};

/// A turn is counted in slices of work, which grow from round to round.
fn turns<'a, 'b: 'a>() -> Search<'a, Turns<'a, 'b>> {
    Search::by_turns([
        Search::new("ruin-and-recreate", |it: &mut Turns, budget| it.run_lanes(1, budget)),
        // Dives wait until the lanes have made their quick gains.
        Search::new("dive", |it: &mut Turns, budget| it.dive(12, budget)).when(|it| {
            it.seeks_mix() && it.slice > 1_000_000 && dive::suits(it.job(), &it.present)
        }),
        Search::new("stock-mix", |it: &mut Turns, budget| it.try_mixes(4, budget))
            .when(|it| it.seeks_mix() && it.has_priced_choice),
        Search::step(Turns::end_round),
    ])
    .until(|it, budget| it.best.is_final(budget) || it.goal().is_none())
}

/// Layouts are opened up for the search, rarest first, until they hold this many pieces: those with
/// copies, and those without.
const MOST_COPIED_PIECES: u64 = 1_500;
const MOST_SINGLE_PIECES: u64 = 200_000;
/// With more pieces than this, one lane has all the work.
const MOST_PIECES_FOR_LANES: u64 = 1_500;
/// The work, for each piece, of offering a plan.
const OFFER_WORK: u64 = 50;
/// The most left-out pieces of a kind that the search is given.
const MOST_LEFT_OUT: u64 = 200;
/// The work of a lane between two exchanges, at first and at most.
const FIRST_SLICE: u64 = 100_000;
const LONGEST_SLICE: u64 = 10_000_000;

/// Improves `best` until it is final. No plan places more than `most_value`.
pub(crate) fn refine(job: &Job, best: &mut Incumbent<2>, most_value: u128, budget: &mut Budget) {
    if best.is_final(budget) {
        return;
    }
    let copies = choose(best.bins());
    let opened = &Opened::new(job, best.bins(), |number| copies[number], MOST_LEFT_OUT);
    let (part, by_value) = (&opened.job, most_value < job.placeable_value());
    let is_large = part.piece_count() > MOST_PIECES_FOR_LANES;
    budget.charge(ruin::START.each * part.piece_count());
    // Trees are quicker and free layouts reach more, so free packing runs both. The most valuable
    // tree for a single bin is the one-sheet search's to find.
    let is_knapsack = by_value && job.only_bin().is_some();
    let has_trees = job.cuts == Cuts::Free
        && !(is_knapsack || is_large)
        && opened.bins.iter().all(|bin| is_guillotine(job, bin));
    let kinds = [job.cuts, Cuts::Guillotine(None)].into_iter().take(1 + usize::from(has_trees));
    let count = if is_large { 1 } else { budget.lanes().max(kinds.len()) };
    let mut seeds = budget.stream(budget.spent());
    let lane = |cuts| Lane::new(part, &opened.bins, cuts, by_value, &mut seeds);
    let mut state = Turns {
        lanes: kinds.cycle().take(count).map(lane).collect(),
        divers: Vec::new(),
        trials: None,
        present: opened.bins.clone(),
        fixed: Score::of(&opened.fixed, &job.items, &job.stock),
        total: part.placeable_value(),
        has_priced_choice: part.has_priced_choice(),
        slice: FIRST_SLICE,
        has_found: false,
        best,
        opened,
        most_value,
        by_value,
        is_large,
        seeds,
    };
    turns().run(&mut state, budget);
}

struct Turns<'a, 'b> {
    best: &'a mut Incumbent<'b, 2>,
    opened: &'a Opened,
    /// The opened bins of the best plan, and the score of its others.
    present: Vec<Bin<2>>,
    fixed: Score,
    /// The value of all pieces of the opened job, and the most that a whole plan places.
    total: u128,
    most_value: u128,
    by_value: bool,
    is_large: bool,
    has_priced_choice: bool,
    lanes: Vec<Lane<'a>>,
    divers: Vec<Diver<'a>>,
    trials: Option<Trials<'a>>,
    seeds: Stream,
    slice: u64,
    /// Whether a search of this round has reached the goal.
    has_found: bool,
}

impl<'a> Turns<'a, '_> {
    fn job(&self) -> &'a Job {
        &self.opened.job
    }

    /// More value while that is possible, and then less cost.
    fn goal(&self) -> Option<Goal> {
        let best = self.best.score();
        let missing = self.total - (best.value - self.fixed.value);
        if best.value < self.most_value && missing > 0 {
            return Some(Goal { missing: missing - 1, cost: u128::MAX });
        }
        Some(Goal { missing, cost: (best.cost - self.fixed.cost).checked_sub(1)? })
    }

    fn seeks_mix(&self) -> bool {
        !self.has_found && !self.is_large && self.goal().is_some_and(|goal| goal.cost != u128::MAX)
    }

    fn run_lanes(&mut self, slices: u64, budget: &mut Budget) {
        let Some(goal) = self.goal() else { return };
        let found =
            ruin::pursue(self.lanes.iter_mut().collect(), goal, slices * self.slice, budget);
        self.offer(found, budget);
    }

    fn dive(&mut self, slices: u64, budget: &mut Budget) {
        let (Some(goal), job, work) = (self.goal(), self.job(), slices * self.slice) else {
            return;
        };
        let start = || Diver::new(job, search::stream(self.seeds.next_u64(), 0));
        self.divers.resize_with(budget.lanes(), start);
        let run = |diver: &mut Diver, budget: &mut Budget| {
            budget.with_work(work, |budget| diver.reach(&self.present, goal.cost, budget))
        };
        let found = budget.map(self.divers.iter_mut().collect(), run);
        self.offer(found.into_iter().flatten().collect(), budget);
    }

    fn try_mixes(&mut self, slices: u64, budget: &mut Budget) {
        let (Some(goal), job) = (self.goal(), self.job()) else { return };
        let start =
            || Trials::new(job, &self.present, goal, self.by_value, &mut self.seeds, budget);
        let trials = self.trials.get_or_insert_with(start);
        let found = trials.pursue(self.lanes.len(), slices * self.slice, budget);
        self.offer(found, budget);
    }

    fn offer(&mut self, found: Vec<Vec<Bin<2>>>, budget: &mut Budget) {
        self.has_found |= !found.is_empty();
        for bins in found {
            budget.charge(OFFER_WORK * self.job().piece_count());
            if self.best.offer(self.opened.whole(bins.clone()), budget) {
                (self.present, self.trials) = (bins, None);
            }
        }
    }

    fn end_round(&mut self, _: &mut Budget) {
        (self.slice, self.has_found) = ((self.slice + self.slice / 4).min(LONGEST_SLICE), false);
    }
}

fn is_guillotine(job: &Job, bin: &Bin<2>) -> bool {
    let pieces: Vec<_> = bin.placements.iter().map(Placement::region).collect();
    CutTree::new(Rect::new([0; 2], job.stock[bin.stock].size), &pieces, 0, 0).is_some()
}

/// How many copies of each layout to open up.
fn choose(bins: &[Bin<2>]) -> Vec<u64> {
    let mut rarest: Vec<_> = (0..bins.len()).collect();
    rarest.sort_by_cached_key(|&number| (bins[number].copies, bins[number].used()));
    let (mut copies, mut pieces) = (vec![0; bins.len()], 0);
    for number in rarest {
        let (bin, size) = (&bins[number], bins[number].placements.len().max(1) as u64);
        let room = if bin.copies == 1 { MOST_SINGLE_PIECES } else { MOST_COPIED_PIECES };
        copies[number] = bin.copies.min(room.saturating_sub(pieces) / size)
            * u64::from(size <= MOST_PIECES as u64);
        pieces += copies[number] * size;
    }
    copies
}
