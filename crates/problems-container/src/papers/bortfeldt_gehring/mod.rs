//! The tabu search of Bortfeldt and Gehring (1998).
//!
//! A greedy heuristic fills the smallest space with one or two layers of like boxes, side by side,
//! until no space is left. The search changes which arrangement a space gets. Every box is fully
//! supported (C1), and orientations (C2), "nothing on top" (C3) and the weight limit (C4) hold.

mod arrangement;
mod basis;
mod departures;
mod division;
mod plans;
mod ranking;
#[cfg(test)]
mod tests;

use geom::Fallback;
use patterns::succession::runs_on;
use search::{Budget, Unsupported, Variant};
use tabu::{Phase, Search, Stop};

pub use self::departures::DEPARTURES;
use self::departures::{NARROW, START_ONLY, TWO_PHASES, WIDE};
use self::plans::{Limits, Loading, Neighbourhood};
use self::ranking::Evaluation;
use super::hold::{Hold, Stowage};
use super::shipment::{self, Loads};
use crate::Instance;
use crate::rules::Paper;

/// The paper's four phases, which share its 120 iterations equally.
const PHASES: [(Evaluation, Neighbourhood); 4] = [
    (Evaluation::Minimum, Neighbourhood::Small),
    (Evaluation::Minimum, Neighbourhood::Large),
    (Evaluation::Maximum, Neighbourhood::Small),
    (Evaluation::Maximum, Neighbourhood::Large),
];
const ITERATIONS: u64 = 120 / PHASES.len() as u64;

/// The paper gives no limits. These are set so that its 1,415 instances take about a minute.
const LIMITS: Limits = Limits { arrangements: 3, moves: 3 };
const NARROW_LIMITS: Limits = Limits { arrangements: 2, moves: 1 };
const WIDE_LIMITS: Limits = Limits { arrangements: 8, moves: 12 };
/// A search that runs on widens its limits after each round of phases, up to these.
const WIDEST: Limits = Limits { arrangements: 64, moves: 1 << 20 };
const ARRANGEMENTS_ADDED: usize = 4;

pub(crate) fn solve(
    instance: &Instance,
    variant: &Variant,
    budget: &mut Budget,
) -> Result<Loads, Unsupported> {
    let runs_on = runs_on(variant, budget);
    shipment::solve(
        (Paper::BortfeldtGehring, "bortfeldt-gehring"),
        instance,
        budget,
        |hold, budget| load(hold, variant, runs_on, budget).ok_or(Fallback::Budget),
    )
}

/// `None` if the budget ends before the first load is whole.
fn load(hold: &Hold, variant: &Variant, runs_on: bool, budget: &mut Budget) -> Option<Stowage> {
    let mut limits = match (variant.has(NARROW), variant.has(WIDE)) {
        (true, _) => NARROW_LIMITS,
        (_, true) => WIDE_LIMITS,
        _ => LIMITS,
    };
    let phases = if variant.has(TWO_PHASES) { &PHASES[..2] } else { &PHASES };
    let iterations = if variant.has(START_ONLY) { 0 } else { ITERATIONS };
    let mut loading = Loading::new(hold, variant, budget.stream(0));
    let start = loading.begin(PHASES[0], limits, budget)?;
    let mut search = Search::new(&loading, start);
    'rounds: loop {
        for &phase in phases {
            let Some(start) = loading.begin(phase, limits, budget) else { break 'rounds };
            search.restart(&loading, start);
            let stop = search.run(&mut loading, Phase::new().iterations(iterations), budget);
            if matches!(stop, Stop::Optimal | Stop::Budget) {
                break 'rounds;
            }
        }
        if !runs_on || limits.moves > WIDEST.moves {
            break;
        }
        limits.moves *= 2;
        limits.arrangements = (limits.arrangements + ARRANGEMENTS_ADDED).min(WIDEST.arrangements);
    }
    Some(search.into_best().load.stowage)
}
