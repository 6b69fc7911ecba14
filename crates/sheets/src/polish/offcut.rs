//! Among plans of one score: the largest offcut, then the fewest cuts.
//!
//! The offcut is a strip across the end of the emptiest bin. First that bin is replaced by a shorter
//! one, and ruin and recreate looks for a way to place everything again. Then the bin is shrunk by
//! itself, along each axis in turn.

use geom::{Bin, CutTree, Placement, Rect, area, fits};
use patterns::Mix;
use patterns::shrink::{Fit, Sizes};
use search::Budget;

use crate::job::Opened;
use crate::job::{Cuts, Job};
use crate::layout::area::{Area, end};
use crate::ruin::Lane;
use crate::ruin::{self, Goal};
use crate::shrink::squeeze::{self, Squeeze};

/// The most pieces that take part.
const MOST_PIECES: usize = 600;
/// The shares of what is left for moving pieces to other bins, and then for shrinking the last.
const MOVING_SHARE: f64 = 0.45;
const SHRINKING_SHARE: f64 = 0.7;
/// The most work for each piece that goes into fewer cuts.
const CUTS_WORK: u64 = 150_000;
/// The work for moving pieces is divided among at least this many attempts.
const ATTEMPTS: u64 = 12;
/// The first attempt aims this share of the way to gathering all spare area. Each failure along an
/// axis cuts its stride by the second.
const FIRST_STRIDE: f64 = 0.5;
const STRIDE_DECAY: f64 = 0.4;

pub(crate) fn polish(job: &Job, plan: &mut Vec<Bin<2>>, budget: &mut Budget) {
    // Layouts with copies stay as they are: sawing a stack at once is worth more.
    let mut emptiest: Vec<_> = (0..plan.len()).filter(|&number| plan[number].copies == 1).collect();
    emptiest.sort_by_cached_key(|&number| std::cmp::Reverse(spare(job, &plan[number])));
    let (mut taken, mut pieces) = (vec![0; plan.len()], 0);
    for number in emptiest {
        pieces += plan[number].placements.len();
        taken[number] = u64::from(pieces <= MOST_PIECES);
    }
    let opened = Opened::new(job, plan, |number| taken[number], 0);
    let (job, mut bins) = (&opened.job, opened.bins.clone());
    if bins.len() > 1 {
        budget.with_share(MOVING_SHARE, |budget| move_pieces(job, &mut bins, budget));
    }
    let Some(last) = (0..bins.len()).max_by_key(|&bin| best_strip(job, &bins[bin])) else { return };
    let others = Opened::new(job, &bins, |number| u64::from(number != last), 0);
    let alone = Opened::new(job, &bins[last..=last], |_| 1, 0);
    let share = if bins.len() > 1 { SHRINKING_SHARE } else { 1.0 };
    let last = budget.with_share(share, |budget| finish_last(&alone.job, &alone.bins[0], budget));
    let mut others = others.give_back(save_cuts(&others.job, &others.bins, budget));
    others.extend(alone.give_back(vec![last]));
    *plan = opened.whole(others);
}

fn spare(job: &Job, bin: &Bin<2>) -> u64 {
    area(job.stock[bin.stock].size) - bin.used() as u64
}

/// The empty end of a bin. The greater of two is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Strip {
    is_worth_keeping: bool,
    area: u64,
    axis: usize,
    /// The room that is left to the pieces.
    rest: [u32; 2],
}

impl Strip {
    fn new(job: &Job, bin: &Bin<2>, axis: usize) -> Self {
        let room = job.stock[bin.stock].size;
        let mut rest = room;
        rest[axis] = end(&bin.placements, axis);
        let strip = Area::at([0; 2], room).slab(axis, rest[axis], room[axis]);
        let size = strip.size().map(|side| side.saturating_sub(job.gap));
        let is_worth_keeping = area(size) > 0
            && geom::turns(job.min_offcut, true).any(|least| fits(least, size))
            && job.defects[bin.stock].under(&strip).is_none();
        Self { is_worth_keeping, area: area(size), axis, rest }
    }
}

fn best_strip(job: &Job, bin: &Bin<2>) -> Option<Strip> {
    job.first_axes().map(|axis| Strip::new(job, bin, axis)).max()
}

/// Widens the best strip by moving pieces among all bins, while the budget lasts.
fn move_pieces(job: &Job, bins: &mut Vec<Bin<2>>, budget: &mut Budget) {
    let best_of = |bins: &[Bin<2>]| bins.iter().filter_map(|bin| best_strip(job, bin)).max();
    let work = budget.work_left().unwrap_or(0) / ATTEMPTS;
    let mut strides: Vec<_> = job.first_axes().map(|axis| (axis, FIRST_STRIDE)).collect();
    while budget.charge(ruin::START.of(job.piece_count())) {
        let longest = strides.iter_mut().reduce(|a, b| if b.1 > a.1 { b } else { a });
        let emptiest = (0..bins.len()).max_by_key(|&bin| spare(job, &bins[bin]));
        let (Some((axis, stride)), Some(short), Some(best)) = (longest, emptiest, best_of(bins))
        else {
            return;
        };
        let mut room = job.stock[bins[short].stock].size;
        let most = bins.iter().map(|bin| spare(job, bin)).sum::<u64>().min(area(room));
        let gain = (*stride * most.saturating_sub(best.area) as f64) as u64;
        let width = u64::from(room[1 - *axis]);
        let depth = (best.area + gain) / (width - u64::from(job.gap)) + u64::from(job.gap) + 1;
        let is_possible = depth < room[*axis].into() && depth * width <= most;
        let found = is_possible.then(|| {
            room[*axis] -= depth as u32;
            budget.with_work(work, |budget| shorten(job, bins, short, room, budget))
        });
        match found {
            Some(Some(found)) if best_of(&found) > Some(best) => *bins = found,
            None if gain == 0 => *stride = -1.0,
            _ => *stride *= STRIDE_DECAY,
        }
        strides.retain(|entry| entry.1 >= 0.0);
    }
}

/// The same pieces in the same bins, of which number `short` has only `room`.
fn shorten(
    job: &Job,
    bins: &[Bin<2>],
    short: usize,
    room: [u32; 2],
    budget: &mut Budget,
) -> Option<Vec<Bin<2>>> {
    let (mut shortened, mut bins) = (job.clone(), bins.to_vec());
    let stock = std::mem::replace(&mut bins[short].stock, job.stock.len());
    bins[short].placements.retain(|piece| fits(Area::of(piece).far, room));
    shortened.add_part_of(stock, room);
    let mix = Mix::of(&bins, &shortened.stock).counts;
    shortened.stock.iter_mut().zip(mix).for_each(|(kind, count)| kind.count = Some(count));
    if shortened.placeable_value() < job.placeable_value() {
        return None;
    }
    let seeds = &mut budget.stream(budget.work_left().unwrap_or(0) ^ area(room));
    let mut bins = Lane::new(&shortened, &bins, job.cuts, false, seeds).reach(Goal::ALL, budget)?;
    bins.iter_mut().filter(|bin| bin.stock == job.stock.len()).for_each(|bin| bin.stock = stock);
    Some(bins)
}

/// The bin with the best strip that its own pieces leave, and then with few cuts.
fn finish_last(job: &Job, bin: &Bin<2>, budget: &mut Budget) -> Bin<2> {
    let whole = job.clone().in_room(bin.stock, job.stock[bin.stock].size);
    // Under a limit on stages, the strip comes off in one piece only in the first.
    let facing = |axis| whole.clone().first_axis(job.first_axis.or(job.stages().map(|_| axis)));
    let shrunk = job.first_axes().filter_map(|axis| {
        let share = SHRINKING_SHARE / (job.first_axes().end - axis) as f64;
        let search = |budget: &mut Budget| shrink(&facing(axis), &bin.placements, axis, budget);
        let bin = Bin::new(0, 1, budget.with_share(share, |budget| budget.quietly(search))?);
        Some((Strip::new(&whole, &bin, axis), bin))
    });
    let Some((strip, shrunk)) = shrunk.max_by_key(|entry| entry.0) else { return bin.clone() };
    let sawn = save_cuts(&facing(strip.axis).in_room(0, strip.rest), &[shrunk], budget).pop();
    sawn.map_or_else(|| bin.clone(), |sawn| Bin::new(bin.stock, 1, sawn.placements))
}

/// The layout of a job with one bin that is shortest along `axis`.
fn shrink(
    job: &Job,
    layout: &[Placement<2>],
    axis: usize,
    budget: &mut Budget,
) -> Option<Vec<Placement<2>>> {
    let room = job.stock[0].size;
    let is_valid = job.stages().is_none_or(|limit| {
        let pieces: Vec<_> = layout.iter().map(Placement::region).collect();
        CutTree::new(Rect::new([0; 2], room), &pieces, 0, axis).is_some_and(|it| it.stages <= limit)
    });
    let layout = if is_valid {
        layout.to_vec()
    } else {
        let anew = |budget: &mut Budget| Squeeze::new(job, axis, budget).fit(room, &[], budget);
        let Fit::Found(layout) = budget.with_share(MOVING_SHARE, anew) else { return None };
        layout
    };
    Some(
        squeeze::smallest(job, layout, &Sizes::new([axis == 0, axis == 1]), [0; 2], budget)
            .placements,
    )
}

/// The pieces of `bins` in the same stock, with fewer cuts if there are any to save.
fn save_cuts(job: &Job, bins: &[Bin<2>], budget: &mut Budget) -> Vec<Bin<2>> {
    if job.cuts == Cuts::Free || bins.is_empty() || budget.skips("fewer-cuts") {
        return bins.to_vec();
    }
    let mut lane = Lane::new(job, bins, job.cuts, false, &mut budget.stream(0));
    lane.restrict(&Mix::of(bins, &job.stock).counts);
    let search = |budget: &mut Budget| budget.named("fewer-cuts", |budget| lane.save_cuts(budget));
    budget.with_work(CUTS_WORK * job.piece_count(), search)
}
