//! Runs ruin and recreate on a plan, in several lanes that share each gain.

use geom::{Bin, Score};
use search::Budget;

use super::free::Free;
use super::job::{Cuts, Job};
use super::layout::Layout;
use super::ruin::{Goal, Search};
use super::tree::Tree;
use crate::patterns::{Incumbent, Remainder};

/// Layouts are opened up for the search, rarest first, until they hold this many pieces: copies of
/// a layout, and pieces in all.
const MOST_PIECES: (u64, u64) = (1_500, 200_000);
/// The most left-out pieces of a kind that the search is given.
const MOST_LEFT_OUT: u64 = 200;
/// The work of a lane between two exchanges, at first and at most.
const SLICE: (u64, u64) = (100_000, 10_000_000);

/// A part of a plan as a job of its own.
pub(super) struct Excerpt {
    pub job: Job,
    /// Its bins, each once.
    pub bins: Vec<Bin<2>>,
    /// The rest of the plan.
    fixed: Vec<Bin<2>>,
    /// The number in the whole job of each item.
    items: Vec<usize>,
}

impl Excerpt {
    /// Takes `copies(number)` of each bin, and up to `left_out` unplaced pieces of each item.
    pub fn new(job: &Job, plan: &[Bin<2>], copies: impl Fn(usize) -> u64, left_out: u64) -> Self {
        let mut remainder = Remainder::new(&job.items, &job.stock);
        plan.iter()
            .for_each(|bin| _ = remainder.take(bin.stock, bin.placements.clone(), bin.copies));
        remainder.pieces.iter_mut().for_each(|left| *left = left_out.min(*left));
        let (mut bins, mut fixed) = (Vec::new(), Vec::new());
        for (number, bin) in plan.iter().enumerate() {
            let taken = copies(number);
            bins.extend((0..taken).map(|_| Bin::new(bin.stock, 1, bin.placements.clone())));
            fixed.extend(
                (taken < bin.copies)
                    .then(|| Bin::new(bin.stock, bin.copies - taken, bin.placements.clone())),
            );
            bin.placements.iter().for_each(|piece| remainder.pieces[piece.item] += taken);
            remainder.bins[bin.stock] = remainder.bins[bin.stock].saturating_add(taken);
        }
        let wanted: Vec<_> =
            remainder.pieces.iter().copied().enumerate().filter(|entry| entry.1 > 0).collect();
        let items: Vec<_> = wanted.iter().map(|entry| entry.0).collect();
        bins.iter_mut()
            .flat_map(|bin| &mut bin.placements)
            .for_each(|piece| piece.item = items.partition_point(|&item| item < piece.item));
        let mut job = job.only(&wanted);
        job.stock
            .iter_mut()
            .zip(remainder.bins)
            .for_each(|(kind, left)| kind.count = kind.count.map(|_| left));
        Self { job, bins, fixed, items }
    }

    /// The whole plan, with `bins` in place of the excerpt's.
    pub fn whole(&self, mut bins: Vec<Bin<2>>) -> Vec<Bin<2>> {
        bins.iter_mut()
            .flat_map(|bin| &mut bin.placements)
            .for_each(|piece| piece.item = self.items[piece.item]);
        bins.sort_by_cached_key(|bin| std::cmp::Reverse(bin.used()));
        self.fixed.iter().cloned().chain(bins).collect()
    }
}

/// A search with either kind of layout.
trait Lane: Send {
    fn pursue(&mut self, goal: Goal, budget: &mut Budget) -> Option<Vec<Bin<2>>>;
}

impl<L: Layout> Lane for Search<'_, L> {
    fn pursue(&mut self, goal: Goal, budget: &mut Budget) -> Option<Vec<Bin<2>>> {
        self.reach(goal, budget).then(|| self.bins())
    }
}

/// Improves `best` until it is final. No plan places more than `most_value`.
pub(super) fn improve(job: &Job, best: &mut Incumbent<2>, most_value: u128, budget: &mut Budget) {
    if best.is_final(budget) {
        return;
    }
    let copies = choose(best.bins());
    let excerpt = Excerpt::new(job, best.bins(), |number| copies[number], MOST_LEFT_OUT);
    let (part, fixed) = (&excerpt.job, Score::of(&excerpt.fixed, &job.items, &job.stock));
    let by_value = most_value < job.placeable_value();
    let is_large = part.piece_count() > MOST_PIECES.0;
    budget.charge(300 * part.piece_count());
    let lane = |number: usize| -> Box<dyn Lane> {
        let random = budget.stream(number as u64);
        if job.cuts == Cuts::Free && number.is_multiple_of(2) {
            Box::new(Search::<Free>::new(part, &excerpt.bins, by_value, random))
        } else {
            Box::new(Search::<Tree>::new(part, &excerpt.bins, by_value, random))
        }
    };
    // Trees are quicker and free layouts reach more, so free packing runs both.
    let count =
        if is_large { 1 } else { budget.lanes().max(if job.cuts == Cuts::Free { 2 } else { 1 }) };
    let mut lanes: Vec<_> = (0..count).map(lane).collect();
    let (mut slice, total) = (SLICE.0, part.placeable_value());
    while !best.is_final(budget) {
        let own =
            Score { value: best.score().value - fixed.value, cost: best.score().cost - fixed.cost };
        let goal = match own.cost.checked_sub(1) {
            _ if best.score().value < most_value && own.value < total => {
                Goal { missing: total - own.value - 1, cost: u128::MAX }
            }
            Some(cost) => Goal { missing: total - own.value, cost },
            None => return,
        };
        let pursue = |lane: &mut Box<dyn Lane>, budget: &mut Budget| {
            budget.with_work(slice, |budget| lane.pursue(goal, budget))
        };
        for bins in budget.map(lanes.iter_mut().collect(), pursue).into_iter().flatten() {
            budget.charge(50 * part.piece_count());
            best.offer(excerpt.whole(bins), budget);
        }
        slice = (slice + slice / 4).min(SLICE.1);
    }
}

/// How many copies of each layout to open up.
fn choose(bins: &[Bin<2>]) -> Vec<u64> {
    let mut rarest: Vec<_> = (0..bins.len()).collect();
    rarest.sort_by_cached_key(|&number| (bins[number].copies, bins[number].used()));
    let (mut copies, mut pieces) = (vec![0; bins.len()], 0);
    for number in rarest {
        let (bin, size) = (&bins[number], bins[number].placements.len().max(1) as u64);
        let room = if bin.copies == 1 { MOST_PIECES.1 } else { MOST_PIECES.0 };
        copies[number] =
            bin.copies.min(room.saturating_sub(pieces) / size) * u64::from(size <= MOST_PIECES.0);
        pieces += copies[number] * size;
    }
    copies
}
