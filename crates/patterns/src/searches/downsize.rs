//! Moves the pieces of each bin into the least stock that takes them all.

use geom::{Bin, Supply, measure};
use search::Budget;

use crate::plan::{Filler, Incumbent, Mix, Remainder};

/// The most work for one try, for each piece in it.
const WORK_PER_PIECE: u64 = 200_000;
/// The most kinds of stock tried for one layout.
const MOST_TRIES: usize = 8;
/// The most that one try takes of the budget that is left.
const SHARE_PER_TRY: f64 = 0.3;

/// Tries each layout of `best`, the emptiest first, in stock that costs less or as much and is
/// smaller. A proof that the cost is least does not end it.
pub fn downsize<const N: usize>(
    best: &mut Incumbent<N>,
    filler: &impl Filler<N>,
    budget: &mut Budget,
) {
    let (items, stock) = (best.items, best.stock);
    let rank = |kind: usize| (stock[kind].cost, measure(stock[kind].size));
    let mut kinds: Vec<_> = (0..stock.len()).collect();
    kinds.sort_by_key(|&kind| rank(kind));
    let bulk = best.bulk(filler);
    let (mut bins, mut used) = (best.bins.clone(), Mix::of(&best.bins, stock).counts);
    let mut order: Vec<_> = (0..bins.len()).collect();
    order.sort_by_cached_key(|&at| {
        (bins[at].used() as f64 / rank(bins[at].stock).1 as f64).to_bits()
    });
    for at in order {
        if budget.is_exhausted() {
            break;
        }
        let Bin { stock: own, copies, ref placements, .. } = bins[at];
        let volume = bins[at].used();
        let may_do = |&&kind: &&usize| {
            let Supply { count, size, .. } = stock[kind];
            measure(size) >= volume
                && count.is_none_or(|count| count.saturating_sub(used[kind]) >= copies)
        };
        let lesser = kinds.iter().take_while(|&&kind| rank(kind) < rank(own)).filter(may_do);
        let lesser: Vec<_> = lesser.take(MOST_TRIES).collect();
        if lesser.is_empty() {
            continue;
        }
        let mut pieces = Remainder { pieces: vec![0; items.len()], bins: Vec::new() };
        pieces.give_back(&bins[at], 1);
        let (offers, count) = (pieces.offers(&bulk), placements.len());
        let attempt = |&kind: &usize| {
            let fill = |budget: &mut Budget| filler.fill(kind, &offers, 0, budget);
            let layout = budget.with_share(SHARE_PER_TRY, |budget| {
                budget.with_work(WORK_PER_PIECE * count as u64, fill)
            });
            (layout.len() == count).then(|| Bin::new(kind, copies, layout))
        };
        if let Some(bin) = lesser.into_iter().find_map(attempt) {
            (used[own], used[bin.stock]) = (used[own] - copies, used[bin.stock] + copies);
            bins[at] = bin;
        }
    }
    best.offer(bins, budget);
}
