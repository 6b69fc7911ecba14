//! First fit decreasing: the first plan, and the end of any that a search leaves unfinished.

use std::collections::BTreeSet;

use geom::Placement;
use patterns::{Pattern, Remainder, tally};
use search::Budget;

use crate::incumbent::Incumbent;
use crate::job::{Job, Plan};

/// Cuts the whole job by first fit, with which the incumbent finishes any plan that it is offered.
pub(crate) fn longest_first(best: &mut Incumbent, budget: &mut Budget) {
    best.offer(Plan::default(), budget);
}

/// For stock that runs out, starts from the pieces of most value for their length, as many as would
/// fill the bars exactly.
pub(crate) fn most_valuable_first(best: &mut Incumbent, budget: &mut Budget) {
    let (job, mut left) = (best.job, best.job.whole());
    let rooms = (0..job.stock.len()).map(|at| left.bins[at].saturating_mul(job.room(at).into()));
    let mut room = rooms.fold(0, u64::saturating_add);
    let density = |item: usize| job.items[item].value as f64 / f64::from(job.length(item));
    let mut order: Vec<_> = (0..job.items.len()).filter(|&item| job.is_placeable(item)).collect();
    order.sort_by(|&a, &b| density(b).total_cmp(&density(a)));
    for item in order {
        left.pieces[item] = left.pieces[item].min(room / u64::from(job.length(item)));
        room -= left.pieces[item] * u64::from(job.length(item));
    }
    best.offer(first_fit(job, &left), budget);
}

/// Cuts what it can of `left`. Each bar takes the longest piece that fits until none does, and its
/// pattern is repeated while pieces and stock last.
pub(crate) fn first_fit(job: &Job, left: &Remainder) -> Plan {
    let (mut plan, mut bars) = (Plan::default(), left.bins.clone());
    for range in job.by_material() {
        if left.pieces[range.clone()].iter().all(|&pieces| pieces == 0) {
            continue;
        }
        let (first, items) = (range.start, &job.items[range.clone()]);
        let mut own = Remainder::new(items, &[]);
        (own.pieces, own.bins) = (left.pieces[range].to_vec(), bars);
        let mut wanted: BTreeSet<_> = (0..items.len()).filter(|&at| own.pieces[at] > 0).collect();
        let fill = |stock: usize, pieces: &mut [u64]| {
            let mut room = if job.is_served(first, stock) { job.room(stock) } else { 0 };
            let mut layout = Vec::new();
            loop {
                let fitting = items.partition_point(|item| item.size[0] <= room);
                let Some(&at) = wanted.range(..fitting).next_back() else { return layout };
                let count = pieces[at].min((room / items[at].size[0]).into());
                layout.extend((0..count).map(|_| Placement::new(at, [0], items[at].size)));
                room -= count as u32 * items[at].size[0];
                pieces[at] -= count;
                if pieces[at] == 0 {
                    wanted.remove(&at);
                }
            }
        };
        for bar in own.drain(items, &job.stock, fill) {
            let counts = tally(&bar.placements).into_iter().map(|(at, count)| (first + at, count));
            plan.extend([(Pattern::new(bar.stock, counts), bar.copies)]);
        }
        bars = own.bins;
    }
    plan
}
