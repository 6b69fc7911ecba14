//! Fewer patterns for the same sheets, since each pattern costs a set-up of the saw.
//!
//! A step dissolves a few patterns, mostly rare ones, and [`recut`] cuts their pieces anew from as
//! many sheets. It is kept if that takes no more patterns. The constants here and there were tuned
//! on ten of Imahori's jobs.

mod prices;
mod recut;

use geom::Bin;
use rand::RngExt;
use search::{Budget, Stream};

use crate::job::Job;
use crate::work::Cost;

/// With more kinds of part than this, the time does more for the number of sheets.
pub(crate) const MOST_KINDS: usize = 300;
/// In a plan of fewer sheets than this, the offcut of the last is worth more than a set-up.
const FEW_SHEETS: u64 = 20;
/// The fewest and the most patterns that a step dissolves.
const FEWEST_DISSOLVED: usize = 3;
const MOST_DISSOLVED: usize = 19;
/// The search ends after this much work, for each pattern, that has saved none.
const PATIENCE: u64 = 10_000_000;
/// The work of choosing among the patterns.
const CHOICE_WORK: Cost = Cost { fixed: 2_000, each: 200 };

/// Leaves `plan` as it is unless it finds one with fewer patterns.
pub(crate) fn reduce(job: &Job, plan: &mut Vec<Bin<2>>, budget: &mut Budget) {
    // Ruin and recreate leaves equal layouts apart.
    let mut present = job.assemble(plan.clone()).bins;
    let prices = prices::fit(job, &present);
    let is_small = present.iter().map(|bin| bin.copies).sum::<u64>() < FEW_SHEETS;
    let last =
        emptiest(&present, 0..present.len()).filter(|&at| is_small && present[at].copies == 1);
    let last = last.map(|at| present.remove(at));
    let (mut random, mut last_gain) = (budget.stream(budget.spent()), budget.spent());
    while present.len() > 1
        && budget.charge(CHOICE_WORK.of(present.len() as u64))
        && budget.spent() - last_gain < PATIENCE * present.len() as u64
    {
        let chosen = choose(job, &present, &mut random);
        let old: Vec<_> = chosen.iter().map(|&at| &present[at]).collect();
        let Some(new) = recut::recut(job, &old, &prices, &mut random, budget) else { continue };
        let mut numbers = 0..;
        present.retain(|_| numbers.next().is_some_and(|at| !chosen.contains(&at)));
        let has_gained = new.len() < chosen.len();
        present.extend(new);
        if has_gained {
            present.sort_by_key(|bin| std::cmp::Reverse(bin.copies));
            *plan = present.iter().chain(&last).cloned().collect();
            last_gain = budget.spent();
        }
    }
}

fn emptiest(plan: &[Bin<2>], among: impl Iterator<Item = usize>) -> Option<usize> {
    among.min_by_key(|&at| plan[at].used())
}

/// Some patterns of one stock and one group. The emptiest is always among them, for its spare room.
fn choose(job: &Job, plan: &[Bin<2>], random: &mut Stream) -> Vec<usize> {
    let kind = |bin: &Bin<2>| (bin.stock, bin.placements.first().map(|it| job.groups[it.item]));
    let wanted = kind(&plan[random.random_range(0..plan.len() as u32) as usize]);
    let mut chosen: Vec<_> = (0..plan.len()).filter(|&at| kind(&plan[at]) == wanted).collect();
    let emptiest = emptiest(plan, chosen.iter().copied());
    let [bias, size] = [(); 2].map(|()| random.random::<f64>());
    chosen.sort_by_cached_key(|&at| {
        let key = (1.0 + bias * plan[at].copies as f64) * random.random::<f64>();
        if Some(at) == emptiest { 0 } else { key.to_bits() }
    });
    let more = size * size * (MOST_DISSOLVED - FEWEST_DISSOLVED) as f64;
    chosen.truncate(FEWEST_DISSOLVED + more as usize);
    chosen
}
