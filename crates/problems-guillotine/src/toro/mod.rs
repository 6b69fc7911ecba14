//! The tabu search of Toro, Rueda and Granada.
//!
//! A layout is a binary tree of clusters, each two members side by side or one above the other, so
//! it can always be cut edge to edge. The search inserts, exchanges, removes and swaps pieces and
//! turns cuts, and may pass through layouts that overhang the sheet at a penalty.

mod cutting;
mod departures;
mod moves;
mod neighbours;
#[cfg(test)]
mod rule_tests;
#[cfg(test)]
mod tests;
mod tree;

use geom::{Bin, Fallback, Packing, Placement, area, fits, turns};
use patterns::succession::{bin_after_bin, runs_on};
use search::{Budget, Unsupported, Variant};
use sheets::Job;
use tabu::{Phase, Search};

use self::cutting::{Cutting, Kind};
pub use self::departures::DEPARTURES;
use self::departures::{ASPIRATION, RESTARTS};
use crate::Instance;

/// The iterations for a sheet, which the paper does not give.
const ITERATIONS: u64 = 20_000;
/// The moves without a new best layout before one of the [`RESTARTS`].
const PATIENCE: u64 = 20;
/// A start with more pieces than this is left as it is: single moves would gain nothing.
const MAX_SEARCHED: usize = 2_000;
/// The work that a kind adds to the start.
const WORK_PER_KIND: u64 = 100;

pub(crate) fn solve(
    instance: &Instance,
    job: &Job,
    variant: &Variant,
    budget: &mut Budget,
) -> Result<Packing<2>, Unsupported> {
    Unsupported::check(
        "toro",
        &[
            (instance.stock().len() > 1, "several kinds of sheet"),
            (instance.stages().is_some(), "a limit on stages"),
            (instance.first_cut().is_some(), "a set first cut"),
            (!instance.blocked(0).is_empty(), "blocked regions"),
            (instance.min_strip() > 0, "a least width of strips"),
            (!instance.runs().is_empty(), "matched grain"),
        ],
    )?;
    let mut fallback = None;
    let packing =
        job.solve_with(budget, |budget| Ok(sheets(instance, variant, &mut fallback, budget)))?;
    Ok(packing.with_fallback(fallback))
}

/// Sets `fallback` if a sheet is left as the start made it, because of its size.
fn sheets(
    instance: &Instance,
    variant: &Variant,
    fallback: &mut Option<Fallback>,
    budget: &mut Budget,
) -> Vec<Bin<2>> {
    let (items, stock, kerf, trimmed) =
        (instance.items(), &instance.stock()[0], instance.kerf(), instance.trimmed(0));
    // With a kerf added to each part and to the sheet, parts may touch.
    let grown = |size: [u32; 2]| size.map(|side| side + kerf);
    let sheet = grown(trimmed.size);
    let ways = |item: usize| {
        turns(grown(items[item].size), items[item].rotate).filter(|&turn| fits(turn, sheet))
    };
    let material = |item: usize| {
        let served = stock.material.is_none_or(|material| material == items[item].material);
        (served && ways(item).next().is_some()).then_some(items[item].material)
    };
    let phase = phase(variant, budget);
    let fill = |offer: &[(usize, u64)], budget: &mut Budget| {
        let density = |item: usize| items[item].value as f64 / area(grown(items[item].size)) as f64;
        let highest = offer.iter().map(|&(item, _)| density(item)).fold(0.0, f64::max);
        let kind = |&(item, quantity): &(usize, u64)| Kind {
            turns: ways(item).collect(),
            quantity,
            worth: items[item].value as f64 / highest,
        };
        let mut cutting =
            Cutting::new(sheet, offer.iter().map(kind).collect(), variant, budget.stream(0));
        let bare = |piece: Placement<2>| {
            let position = [0, 1].map(|axis| piece.position[axis] + trimmed.position[axis]);
            Placement::new(offer[piece.item].0, position, piece.size.map(|side| side - kerf))
        };
        let mut layout = cutting.start(false);
        if layout.len() > MAX_SEARCHED {
            *fallback = Some(Fallback::Size);
        } else if budget.charge(WORK_PER_KIND * offer.len() as u64) {
            let mut search = Search::new(&cutting, tree::encode(layout));
            search.run(&mut cutting, phase, budget);
            layout = tree::decode(&search.into_best(), sheet.map(u64::from));
        }
        layout.into_iter().map(bare).collect()
    };
    bin_after_bin(instance.demands(), &instance.supplies()[0], material, budget, fill)
}

fn phase(variant: &Variant, budget: &Budget) -> Phase {
    Phase::new()
        .iterations(if runs_on(variant, budget) { u64::MAX } else { ITERATIONS })
        .patience(if variant.has(RESTARTS) { PATIENCE } else { u64::MAX })
        .aspiration(variant.has(ASPIRATION))
}
