//! Among plans of one score and offcut: the one that is quickest to saw.
//!
//! Ruin and recreate anneals the [work at the saw](crate::layout::Layout::toil). Layouts exchange
//! pieces only if they are cut equally often.

use geom::Bin;
use patterns::Mix;
use search::Budget;

use super::offcut::best_strip;
use crate::job::{Job, Opened};
use crate::layout::conform::may_begin_on;
use crate::layout::{MOST_PIECES, Pinned, deep_cuts};
use crate::ruin::{self, Lane};

/// The least work for each piece with which a search gains.
const LEAST_WORK: u64 = 20_000;
/// The work of the first round: for each piece with each of up to so many others, and at most.
const WORK_PER_PAIR: u64 = 50_000;
const PARTNERS: u64 = 40;
const MOST_FIRST_WORK: u64 = 150_000_000;
/// Further rounds, each twice as long, follow while there is a deep cut for fewer than so many pieces.
const ROUNDS: u32 = 3;
const PIECES_PER_DEEP_CUT: u64 = 12;

pub(crate) fn polish(job: &Job, plan: &mut Vec<Bin<2>>, budget: &mut Budget) {
    let mut bins = job.assemble(std::mem::take(plan)).bins;
    let kind = |bin: &Bin<2>| (job.groups[bin.placements[0].item], std::cmp::Reverse(bin.copies));
    bins.sort_by_key(kind);
    let pieces = |bins: &[Bin<2>]| bins.iter().map(|bin| bin.placements.len() as u64).sum::<u64>();
    let mut waiting = pieces(&bins);
    for alike in bins.chunk_by(|a, b| kind(a) == kind(b)) {
        let share = pieces(alike) as f64 / waiting as f64;
        waiting -= pieces(alike);
        plan.extend(budget.with_share(share, |budget| simplify(job, alike, budget)));
    }
}

/// The same pieces in the same stock. With little work, only the last layouts are searched.
fn simplify(job: &Job, bins: &[Bin<2>], budget: &mut Budget) -> Vec<Bin<2>> {
    let room = budget.work_left().unwrap_or(u64::MAX) / LEAST_WORK;
    let sizes =
        bins.iter().rev().map(|bin| bin.placements.len()).take_while(|&it| it <= MOST_PIECES);
    let within_room = sizes.scan(room, |room, pieces| {
        *room = room.checked_sub(pieces as u64)?;
        Some(())
    });
    let (fixed, searched) = bins.split_at(bins.len() - within_room.count());
    if searched.is_empty() || !budget.charge(ruin::START.of(job.items.len() as u64)) {
        return bins.to_vec();
    }
    let once: Vec<_> =
        searched.iter().map(|bin| Bin::new(bin.stock, 1, bin.placements.clone())).collect();
    let opened = Opened::new(job, &once, |_| 1, 0);
    let copies = bins[0].copies;
    let found = opened.give_back(anneal(&opened.job, opened.bins.clone(), copies == 1, budget));
    let found = found.into_iter().map(|bin| Bin::new(bin.stock, copies, bin.placements));
    fixed.iter().cloned().chain(found).collect()
}

fn anneal(
    job: &Job,
    mut bins: Vec<Bin<2>>,
    keeps_offcut: bool,
    budget: &mut Budget,
) -> Vec<Bin<2>> {
    let mut job = job.clone();
    let strips = (0..bins.len()).filter_map(|at| Some((best_strip(&job, &bins[at])?, at)));
    let last = strips.max().filter(|(strip, _)| keeps_offcut && strip.is_worth_keeping);
    let part = job.stock.len();
    let whole = last.map(|(strip, at)| {
        let rules = job.rules(bins[at].stock);
        job.offcut_axis =
            may_begin_on(&rules, strip.axis, &bins[at].placements).then_some(strip.axis);
        job.add_part_of(bins[at].stock, strip.rest);
        std::mem::replace(&mut bins[at].stock, part)
    });
    let (pieces, mut seeds) = (job.piece_count(), budget.stream(0));
    let first_work = (WORK_PER_PAIR * pieces.min(PARTNERS) * pieces).min(MOST_FIRST_WORK);
    for round in 0..ROUNDS {
        let mut lane = Lane::new(&job, &bins, job.cuts, false, &mut seeds);
        lane.restrict(&Mix::of(&bins, &job.stock).counts);
        bins =
            budget.with_work(first_work << round, |budget| lane.simplify(budget)).unwrap_or(bins);
        let deep = bins.iter().map(|bin| deep_cuts(&job.rules(bin.stock), &bin.placements));
        if budget.is_exhausted() || deep.sum::<u64>() * PIECES_PER_DEEP_CUT <= pieces {
            break;
        }
    }
    for bin in &mut bins {
        if let Some(placements) = Pinned::in_order(&job.rules(bin.stock), &bin.placements) {
            bin.placements = placements;
        }
        bin.stock = whole.filter(|_| bin.stock == part).unwrap_or(bin.stock);
    }
    bins
}
