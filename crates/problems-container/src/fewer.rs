//! Whether a plan's boxes would go into fewer containers.

use search::Search;

use crate::plan::Plan;
use crate::strategy::find_loads;
use crate::{Goal, Instance, Item, Options, Solution, Stock};

/// About a hundredth of a second.
const EFFORT: u64 = 100;
/// A plan with more boxes in its layouts is not looked at, as one pass over it would take longer.
const MOST_BOXES: usize = 20_000;

/// A number of containers, below that of `solution`, that a quick search finds to hold the same boxes.
/// `None` does not prove that there is none. It is always `None` unless the goal is [`Goal::Cost`]
/// and there is a choice of stock.
///
/// ```
/// use problems_container::{Instance, Item, Options, Stock, fewer_would_do, solve};
///
/// let job = Instance::builder().item(Item::new([10; 3], 3));
/// let job = job.stock(Stock::new([10; 3])).stock(Stock::new([20; 3])).build()?;
/// let plan = solve(&job, &Options::new())?;
/// assert_eq!((plan.bin_count(), fewer_would_do(&job, &plan)), (3, Some(1)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn fewer_would_do(instance: &Instance, solution: &Solution) -> Option<u64> {
    let boxes: usize = solution.bins.iter().map(|bin| bin.placements.len()).sum();
    let has_choice = instance.goal() == Goal::Cost && instance.stock().len() > 1;
    if !has_choice || solution.bin_count() < 2 || boxes > MOST_BOXES {
        return None;
    }
    let mut items: Vec<Item> = instance.items().to_vec();
    for left_out in &solution.unplaced {
        let item = items.get_mut(left_out.item)?;
        item.quantity = item.quantity.saturating_sub(left_out.quantity);
    }
    if items.iter().all(|item| item.quantity == 0) {
        return None;
    }
    let stock = instance.stock().iter().map(|kind| Stock { cost: 1, ..kind.clone() });
    let counted = instance.derive(items, stock.collect());
    let search = |budget: &mut _| Plan::by(Search::step(find_loads), &counted, budget);
    let score = counted.score(&Options::new().effort(EFFORT).run(search).bins);
    let count = u64::try_from(score.cost).ok()?;
    (score.value >= solution.score.value && count < solution.bin_count()).then_some(count)
}
