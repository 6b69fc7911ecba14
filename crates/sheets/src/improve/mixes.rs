//! Mixes of stock near that of a plan. A mix is a number of bins of each stock.

use geom::{Bin, Supply};
use rand::RngExt;
use search::{Budget, Stream};

use crate::work::Cost;

/// The mixes drawn, and the most bins that one gives up.
const DRAWS: usize = 300;
const MOST_SWAPPED: usize = 8;
/// The work of a draw, by the kinds of stock.
const DRAW_WORK: Cost = Cost { fixed: 300, each: 40 };

/// Different mixes within `supplies` that cost at most `limit`. Each gives up a few of `bins`, and
/// spends what it can on others. Free stock is all taken. Each of `bins` is used once.
pub(crate) fn draw(
    stock: &[Supply<2>],
    supplies: &[u64],
    bins: &[Bin<2>],
    limit: u128,
    random: &mut Stream,
    budget: &mut Budget,
) -> Vec<Vec<u64>> {
    let (dear, free): (Vec<_>, Vec<_>) = (0..stock.len()).partition(|&kind| stock[kind].cost > 0);
    let paid: Vec<_> = bins.iter().map(|bin| bin.stock).filter(|&at| stock[at].cost > 0).collect();
    let cost: u128 = paid.iter().map(|&kind| stock[kind].cost).sum();
    let mut present = vec![0; stock.len()];
    paid.iter().for_each(|&kind| present[kind] += 1);
    free.iter().for_each(|&kind| present[kind] = supplies[kind]);
    let mut pick = |count: usize| random.random_range(0..count as u32) as usize;
    let mut mixes = Vec::new();
    for _ in 0..DRAWS {
        if paid.is_empty() || !budget.charge(DRAW_WORK.of(stock.len() as u64) + paid.len() as u64) {
            break;
        }
        let (mut mix, mut spent, mut kept) = (present.clone(), cost, paid.clone());
        let keep = paid.len() - 1 - pick(paid.len().min(MOST_SWAPPED));
        while kept.len() > keep || spent > limit {
            let kind = kept.swap_remove(pick(kept.len()));
            (mix[kind], spent) = (mix[kind] - 1, spent - stock[kind].cost);
        }
        let mut spare = limit - spent;
        let mut open = dear.clone();
        while !open.is_empty() {
            let at = pick(open.len());
            let kind = open[at];
            let affordable =
                (spare / stock[kind].cost).min(supplies[kind].saturating_sub(mix[kind]).into());
            if affordable == 0 {
                open.swap_remove(at);
            } else {
                let added = 1 + pick(affordable as usize) as u64;
                (mix[kind], spare) =
                    (mix[kind] + added, spare - stock[kind].cost * u128::from(added));
            }
        }
        mixes.push(mix);
    }
    mixes.sort_unstable();
    mixes.dedup();
    mixes
}
