//! Cheaper mixes of stock that might still hold a plan's pieces.
//!
//! Ruin and recreate changes the stock one bin at a time, so it seldom finds that three small
//! sheets should give way to two large ones. Here a few likely mixes get a search each. The
//! constants were tuned on random cut lists of 50 to 200 parts with two to four sizes of sheet.

use geom::{Bin, Supply, area};
use patterns::{Mix, Mixes};
use search::{Budget, Stream};

use crate::job::Job;
use crate::ruin::{self, Goal, Lane};

/// The mixes that get a search.
const TRIED: usize = 4;
/// The most bins of one stock that a mix gives up.
const MOST_GIVEN_UP: u64 = 6;
/// The work of one turn, for each piece.
const TURN: u64 = 60_000;
/// The shortfall, in pieces of mean area, at which a mix gets an eighth of the turns it might.
const PATIENCE: f32 = 0.15;
/// The margins of waste that a bin is expected to have, and those more for each bin that is added or
/// given up, since its pieces must find new places.
const MARGINS: f64 = 1.5;
const MARGINS_FOR_A_CHANGE: f64 = 0.3;

/// Searches that are each held to one mix.
pub(crate) struct Trials<'a> {
    job: &'a Job,
    goal: Goal,
    /// Each with the turns that it has had.
    lanes: Vec<(Lane<'a>, u32)>,
}

impl<'a> Trials<'a> {
    /// Starts from `bins`.
    pub fn new(
        job: &'a Job,
        bins: &[Bin<2>],
        goal: Goal,
        by_value: bool,
        random: &mut Stream,
        budget: &mut Budget,
    ) -> Self {
        let mixes = likeliest(job, bins, near(job, bins, goal.cost, budget));
        budget.charge(ruin::START.each * job.piece_count() * mixes.len() as u64);
        let start = |mix: &Vec<u64>| {
            let mut lane = Lane::new(job, bins, job.cuts, by_value, random);
            lane.restrict(mix);
            (lane, 0)
        };
        Self { job, goal, lanes: mixes.iter().map(start).collect() }
    }

    /// Runs `abreast` trials at a time for about `work`, and returns the plans that reach the goal.
    /// The nearer a mix is to holding everything, the more turns it gets.
    pub fn pursue(&mut self, abreast: usize, work: u64, budget: &mut Budget) -> Vec<Vec<Bin<2>>> {
        if self.lanes.is_empty() {
            return Vec::new();
        }
        let turn = TURN * self.job.piece_count();
        for _ in 0..work.div_ceil(turn) {
            self.lanes.sort_by_cached_key(|(lane, turns)| {
                let distance = lane.shortfall() / PATIENCE + 1.0;
                (distance * distance * distance * *turns as f32).to_bits()
            });
            let next = self.lanes.iter_mut().take(abreast).map(|(lane, turns)| {
                *turns += 1;
                lane
            });
            let found = ruin::pursue(next.collect(), self.goal, turn, budget);
            if !found.is_empty() || budget.is_exhausted() {
                return found;
            }
        }
        Vec::new()
    }
}

/// The mixes near that of `bins` that cost at most `limit` and have the area of its pieces. Free stock
/// is all taken.
fn near(job: &Job, bins: &[Bin<2>], limit: u128, budget: &mut Budget) -> Vec<Vec<u64>> {
    let (stock, present, most) = (&job.stock, Mix::of(bins, &job.stock).counts, job.useful_stock());
    let keep = |at: usize| match stock[at].cost {
        0 => most[at],
        _ => present[at].saturating_sub(MOST_GIVEN_UP),
    };
    let kept = Mix::with_counts(&(0..stock.len()).map(keep).collect::<Vec<_>>(), stock);
    let Some(money) = limit.checked_sub(kept.cost) else { return Vec::new() };
    let rest = |at: usize| Supply { count: Some(most[at] - kept.counts[at]), ..stock[at] };
    let room = |kind: &Supply<2>| u128::from(area(kind.size));
    let needed = bins.iter().map(Bin::used).sum::<u128>().saturating_sub(kept.volume);
    let ample =
        stock.iter().filter_map(|kind| money.saturating_mul(room(kind)).checked_div(kind.cost));
    let mixes = Mixes::new(&(0..stock.len()).map(rest).collect::<Vec<_>>());
    let mixes = mixes.holding(needed, stock.iter().map(room).collect());
    let (added, _) = mixes.roomiest((money + 1, 0), ample.max().unwrap_or(0), budget);
    added
        .iter()
        .map(|mix| mix.counts.iter().zip(&kept.counts).map(|(a, b)| a + b).collect())
        .collect()
}

/// The mixes most likely to hold the pieces of `bins`. Waste is taken to be a margin along two
/// edges, measured by the median of those.
fn likeliest(job: &Job, bins: &[Bin<2>], mut mixes: Vec<Vec<u64>>) -> Vec<Vec<u64>> {
    let stock = &job.stock;
    let rim = |kind: usize| f64::from(stock[kind].size[0]) + f64::from(stock[kind].size[1]);
    let waste = |bin: &Bin<2>| {
        (u128::from(area(stock[bin.stock].size)) - bin.used()) as f64 / rim(bin.stock)
    };
    let mut margins: Vec<_> = bins.iter().map(waste).collect();
    margins.sort_by(f64::total_cmp);
    let margin = margins.get(margins.len().saturating_sub(1) / 2).copied().unwrap_or(0.0);
    let room = |mix: &[u64], margin: f64| -> f64 {
        let of = |kind: usize| (area(stock[kind].size) as f64 - margin * rim(kind)).max(0.0);
        mix.iter().enumerate().map(|(kind, &count)| count as f64 * of(kind)).sum()
    };
    let present = Mix::of(bins, stock).counts;
    mixes.sort_by_cached_key(|mix| {
        let changed = |kind: usize| mix[kind].abs_diff(present[kind]) as f64 * rim(kind);
        let for_changes =
            MARGINS_FOR_A_CHANGE * margin * (0..stock.len()).map(changed).sum::<f64>();
        !(room(mix, MARGINS * margin) - for_changes).max(0.0).to_bits()
    });
    mixes.truncate(TRIED);
    mixes
}
