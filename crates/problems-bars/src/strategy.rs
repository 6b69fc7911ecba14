//! Which searches run, when, and on what share of the budget that is left.

use search::Search;

use crate::incumbent::Incumbent;
use crate::lp::{self, Goal, Rounding};
use crate::polish::{self, Polishing};
use crate::{exhaustive, greedy, recut};

/// The most items and kinds of stock in one LP.
const MOST_ROWS: usize = 800;
/// With more pieces than this, the exhaustive search seldom ends.
pub(crate) const FEW_PIECES: u64 = 24;

/// The whole strategy, which follows the [first plan](first_plan).
pub(crate) fn improve<'a>(least_free: u32) -> Search<'a, Incumbent<'a>> {
    Search::sequence([
        optimise().share(0.95),
        Search::new("recut", recut::improve).when(|best| !fits_one_lp(best)).share(0.95),
        Search::step(move |best, budget| polish::each_material(best, least_free, budget))
            .work(|best, _| (800_000 * best.job.items.len() as u64).max(20_000_000)),
    ])
}

/// The greedy plans from which every job and subproblem starts.
pub(crate) fn first_plan<'a>() -> Search<'a, Incumbent<'a>> {
    Search::sequence([
        Search::new("first-fit", greedy::longest_first).required(),
        Search::new("most-valuable", greedy::most_valuable_first).when(|best| !best.is_complete()),
    ])
}

/// The search for the best score of a job that is small enough for one LP.
pub(crate) fn optimise<'a>() -> Search<'a, Incumbent<'a>> {
    Search::sequence([
        Search::sequence([
            column_generation().share(0.3).work(|_, _| 10_000_000),
            Search::new("exhaustive", exhaustive::try_all).when(Incumbent::is_open).share(0.5),
        ])
        .when(|best| best.job.items.iter().map(|item| item.quantity).sum::<u64>() <= FEW_PIECES),
        column_generation().when(Incumbent::is_open),
    ])
    .when(fits_one_lp)
}

/// Each of these searches poses an LP, and runs [`solve_and_round`] on it.
fn column_generation<'a>() -> Search<'a, Incumbent<'a>> {
    let towards = |name, goal| {
        Search::new(name, move |best, budget| drop(lp::generate_columns(goal, best, &[], budget)))
    };
    let least_cost = || towards("least-cost", Goal::Cost);
    let is_short = |best: &Incumbent| !best.is_complete();
    Search::sequence([
        least_cost().when(Incumbent::is_complete),
        Search::sequence([
            least_cost().share(0.5),
            towards("most-value", Goal::Value).when(is_short).share(0.8),
            least_cost().when(Incumbent::is_complete),
            Search::new("cheaper-bars", lp::use_cheaper_bars)
                .when(is_short)
                .when(Incumbent::is_open),
        ])
        .when(is_short),
    ])
}

/// The way from one LP to whole bars.
pub(crate) fn solve_and_round<'a, 'job>() -> Search<'a, Rounding<'a, 'job>> {
    let dive = || Search::new("dive", Rounding::dive).work(|lp, _| lp.turn);
    Search::sequence([
        Search::new("lp", Rounding::solve_root).required().share(0.7),
        Search::new("rounding", Rounding::round_off),
        dive(),
        Search::by_turns([
            Search::new("stock-mix", Rounding::try_mixes).when(Rounding::has_mixes_to_try),
            dive(),
        ])
        .until(|lp, _| lp.is_over),
        Search::new("rounding", Rounding::round_off).when(Rounding::may_improve),
    ])
}

/// The choice among the plans of one material that have the same score.
pub(crate) fn polish<'a>() -> Search<'a, Polishing<'a>> {
    Search::sequence([
        Search::new("free-stock", polish::spare_free_stock).share(0.4),
        Search::new("offcut", polish::gather_waste).share(0.75),
        Search::new("set-ups", polish::join_patterns),
    ])
}

fn fits_one_lp(best: &Incumbent) -> bool {
    best.job.items.len() + best.job.in_stock().count() <= MOST_ROWS
}
