//! Which searches run, when, and on what share of the budget that is left.

use search::Search;

use crate::layer::{Gap, LayerSearch};
use crate::load::LoadSearch;

/// The whole strategy: a layer for each side that may stand vertical, and then their stack.
pub(crate) fn pallet<'a>() -> Search<'a, LoadSearch<'a>> {
    Search::sequence([
        Search::step(LoadSearch::find_layers).share_by(LoadSearch::share_for_layers),
        Search::new("one-kind", LoadSearch::stack_one_kind).required(),
        Search::new("mixed-layers", LoadSearch::mix_kinds).when(|load| load.kinds.len() > 1),
    ])
}

/// The search for the fullest layer.
pub(crate) fn layer<'a>() -> Search<'a, LayerSearch<'a>> {
    let coarse = |coordinates: usize| {
        let run = move |layer: &mut LayerSearch, budget: &mut _| layer.coarse(coordinates, budget);
        Search::new("coarse-five-block", run).when(move |layer| layer.sum_count() > 2 * coordinates)
    };
    Search::sequence([
        Search::new("two-block", LayerSearch::two_block).required(),
        Search::sequence([
            Search::step(LayerSearch::list_sums),
            coarse(100).share(0.3),
            coarse(400).share_by(|layer, _| if layer.has_all_sums() { 0.3 } else { 1.0 }),
            Search::new("five-block", LayerSearch::five_block).when(LayerSearch::has_all_sums),
            Search::step(LayerSearch::close_gap),
        ])
        .until(LayerSearch::is_done),
    ])
}

/// Lowers the bound and raises the count of a layer by turns, each twice as long as the last.
pub(crate) fn close_gap<'a, 'layer>() -> Search<'a, Gap<'a, 'layer>> {
    let turn = Search::sequence([
        Search::new("point-weights", Gap::lower_bound)
            .when(Gap::may_lower_bound)
            .work(|gap, _| gap.turn / 2),
        Search::sequence([
            Search::new("l-shapes", Gap::add_case).when(Gap::may_add_case).work(|gap, _| gap.turn),
            Search::step(|gap: &mut Gap, _| gap.turn = gap.turn.saturating_mul(2)),
        ])
        .when(|gap| !gap.bound_has_fallen),
    ]);
    Search::by_turns([turn]).until(|gap, budget| gap.layer.is_done(budget))
}
