//! Among plans of one score: the one that uses the least area of stock that costs nothing.

use geom::{Bin, MAX_VALUE, Supply, measure};
use patterns::Mix;

/// The stock at prices that make such a plan cheaper than `plan`, to be searched one after the other.
///
/// Free stock costs its area. First what the plan buys is on hand, and nothing else can be had. Then, if
/// other stock might be bought for the same money, the least price is more than all that area.
pub(crate) fn repricings(stock: &[Supply<2>], plan: &[Bin<2>]) -> Vec<Vec<Supply<2>>> {
    let used = Mix::of(plan, stock).counts;
    let repriced = |bought: &dyn Fn(&Supply<2>, u64) -> Option<Supply<2>>| {
        let each = |(kind, &used): (&Supply<2>, &u64)| match kind.cost {
            0 => Some(Supply { cost: measure(kind.size), ..*kind }),
            _ => bought(kind, used),
        };
        stock.iter().zip(&used).map(each).collect::<Option<Vec<_>>>()
    };
    let on_hand = repriced(&|kind, used| Some(Supply { cost: 0, count: Some(used), ..*kind }));
    let free = stock.iter().zip(&used).filter(|(kind, _)| kind.cost == 0);
    let area: u128 = free.map(|(kind, &used)| measure(kind.size) * u128::from(used)).sum();
    let dear = repriced(&|kind, _| {
        let cost = kind.cost.checked_mul(area + 1).filter(|&cost| cost <= MAX_VALUE)?;
        Some(Supply { cost, ..*kind })
    });
    let has_choice = stock.iter().filter(|kind| kind.cost > 0).count() > 1;
    on_hand.into_iter().chain(dear.filter(|_| has_choice)).collect()
}
