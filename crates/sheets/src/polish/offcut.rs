//! Among plans of one score: the largest offcut of each group.
//!
//! The offcut is a strip across the end of the emptiest bin. First that bin is replaced by a shorter
//! one, and ruin and recreate looks for a way to place everything again. Then the bin is shrunk by
//! itself, along each axis in turn.

use geom::{Bin, Placement, area, fits};
use patterns::Mix;
use patterns::shrink::{Fit, Sizes};
use search::Budget;

use crate::job::{Cuts, Job, Opened};
use crate::layout::area::Area;
use crate::layout::conform::{clear_end, may_begin_on, within};
use crate::ruin::{self, Goal, Lane};
use crate::shrink::squeeze::{self, Squeeze};

/// The most pieces that take part.
const MOST_PIECES: usize = 600;
/// The share for moving pieces to other bins, before the last is shrunk.
const MOVING_SHARE: f64 = 0.8;
/// The share for laying the last bin out anew, where its offcut could not come off first.
const TURNING_SHARE: f64 = 0.45;
/// The work for moving pieces is divided among at least this many attempts.
const ATTEMPTS: u64 = 12;
/// The first attempt aims this share of the way to gathering all spare area. Each failure along an
/// axis cuts its stride by the second.
const FIRST_STRIDE: f64 = 0.5;
const STRIDE_DECAY: f64 = 0.4;
/// The [care](Lane::take_care) with which pieces are moved.
const CARE: f32 = 0.008;

pub(crate) fn polish(job: &Job, plan: &mut Vec<Bin<2>>, budget: &mut Budget) {
    let mut groups = job.groups.clone();
    groups.dedup();
    while let Some(group) = groups.pop()
        && budget.charge(ruin::START.of((job.items.len() + plan.len()) as u64))
    {
        budget
            .with_share(1.0 / (groups.len() + 1) as f64, |budget| gather(job, group, plan, budget));
    }
}

fn gather(job: &Job, group: u32, plan: &mut Vec<Bin<2>>, budget: &mut Budget) {
    // Layouts with copies stay as they are: sawing a stack at once is worth more.
    let takes_part = |bin: &Bin<2>| {
        bin.copies == 1 && bin.placements.iter().any(|it| job.groups[it.item] == group)
    };
    let mut emptiest: Vec<_> =
        (0..plan.len()).filter(|&number| takes_part(&plan[number])).collect();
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
    let alone = Opened::new(job, &[bins.remove(last)], |_| 1, 0);
    let last = alone.give_back(vec![finish_last(&alone.job, &alone.bins[0], budget)]);
    bins.extend(last);
    *plan = opened.whole(bins);
}

fn spare(job: &Job, bin: &Bin<2>) -> u64 {
    area(job.stock[bin.stock].size) - bin.used() as u64
}

/// The empty end of a bin. The greater of two is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Strip {
    pub is_worth_keeping: bool,
    area: u64,
    pub axis: usize,
    /// The room that is left to the pieces.
    pub rest: [u32; 2],
}

impl Strip {
    fn new(job: &Job, bin: &Bin<2>, axis: usize) -> Self {
        let rules = job.rules(bin.stock);
        let (room, mut rest) = (rules.room, rules.room);
        let end = clear_end(&rules, &bin.placements, axis);
        if end + rules.strip <= room[axis] {
            rest[axis] = end;
        }
        let strip = Area::at([0; 2], room).slab(axis, rest[axis], room[axis]);
        let size = strip.size().map(|side| side.saturating_sub(job.gap));
        let is_worth_keeping = area(size) > 0
            && geom::turns(job.min_offcut, true).any(|least| fits(least, size))
            && job.defects[bin.stock].under(&strip).is_none();
        Self { is_worth_keeping, area: area(size), axis, rest }
    }
}

pub(super) fn best_strip(job: &Job, bin: &Bin<2>) -> Option<Strip> {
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
        let depth = depth.max(job.strip.into());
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
    shortened.add_part_of(stock, room);
    bins[short].placements = within(&shortened.rules(job.stock.len()), &bins[short].placements);
    let mix = Mix::of(&bins, &shortened.stock).counts;
    shortened.stock.iter_mut().zip(mix).for_each(|(kind, count)| kind.count = Some(count));
    if shortened.placeable_value() < job.placeable_value() {
        return None;
    }
    let seeds = &mut budget.stream(budget.work_left().unwrap_or(0) ^ area(room));
    let mut lane = Lane::new(&shortened, &bins, job.cuts, false, seeds);
    lane.take_care(if job.cuts == Cuts::Free { 0.0 } else { CARE });
    let mut bins = lane.reach(Goal::ALL, budget)?;
    bins.iter_mut().filter(|bin| bin.stock == job.stock.len()).for_each(|bin| bin.stock = stock);
    Some(bins)
}

/// The bin with the best strip that its own pieces leave.
fn finish_last(job: &Job, bin: &Bin<2>, budget: &mut Budget) -> Bin<2> {
    let whole = job.clone().in_room(bin.stock, job.stock[bin.stock].size);
    let shrunk = job.first_axes().filter_map(|axis| {
        let share = 1.0 / (job.first_axes().end - axis) as f64;
        // The strip comes off in one piece only if it comes off first.
        let facing = Job { offcut_axis: Some(axis), ..whole.clone() };
        let search = |budget: &mut Budget| shrink(&facing, &bin.placements, axis, budget);
        let bin =
            Bin::new(bin.stock, 1, budget.with_share(share, |budget| budget.quietly(search))?);
        Some((Strip::new(job, &bin, axis), bin)).filter(|(strip, _)| strip.area > 0)
    });
    shrunk.max_by_key(|entry| entry.0).map_or_else(|| bin.clone(), |entry| entry.1)
}

/// The layout of a job with one bin that is shortest along `axis`.
fn shrink(
    job: &Job,
    layout: &[Placement<2>],
    axis: usize,
    budget: &mut Budget,
) -> Option<Vec<Placement<2>>> {
    let room = job.stock[0].size;
    let layout = if may_begin_on(&job.rules(0), axis, layout) {
        layout.to_vec()
    } else {
        let anew = |budget: &mut Budget| Squeeze::new(job, axis, budget).fit(room, &[], budget);
        let Fit::Found(layout) = budget.with_share(TURNING_SHARE, anew) else { return None };
        layout
    };
    Some(
        squeeze::smallest(job, layout, &Sizes::new([axis == 0, axis == 1]), [0; 2], budget)
            .placements,
    )
}
