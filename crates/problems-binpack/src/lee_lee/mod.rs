//! The tabu search of Lee and Lee (2005).
//!
//! It starts from hybrid next fit decreasing height (HNFDH), and tries to empty the weakest bin by
//! repacking one of its rectangles with a few other bins. [`Config`] selects the paper's variants,
//! and [`level_model`] writes its integer model.

mod config;
mod departures;
mod model;
mod pieces;
mod repacking;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;

use geom::{Bin, Placement};
use patterns::succession::{WORK_CEILING, runs_on};
use search::{Budget, Unsupported, Variant};

use self::config::Limits;
pub use self::config::{Config, Weakness};
#[doc(hidden)]
pub use self::departures::DEPARTURES;
pub use self::model::level_model;
use self::pieces::Pieces;
use crate::Instance;

/// The paper's lower bound on the bins that take every piece: their area over a bin's (equation 7).
#[doc(hidden)]
pub fn area_bound(instance: &Instance) -> Result<usize, Unsupported> {
    Ok(Pieces::new(instance)?.area_bound())
}

pub(crate) fn solve(
    instance: &Instance,
    variant: &Variant,
    budget: &mut Budget,
) -> Result<Vec<Bin<2>>, Unsupported> {
    solve_variant(instance, Config::default(), variant, budget)
}

/// The bins that a variant fills. With an unlimited budget it stops by the paper's rule. If the
/// bins are counted, the most valuable are kept.
pub fn solve_with(
    instance: &Instance,
    config: Config,
    budget: &mut Budget,
) -> Result<Vec<Bin<2>>, Unsupported> {
    solve_variant(instance, config, &Variant::default(), budget)
}

/// As [`solve_with`], in another reading of the paper. As published, a budget does not make the
/// search go on.
#[doc(hidden)]
pub fn solve_variant(
    instance: &Instance,
    config: Config,
    variant: &Variant,
    budget: &mut Budget,
) -> Result<Vec<Bin<2>>, Unsupported> {
    let pieces = Pieces::new(instance)?;
    let limits = Limits::new(variant, runs_on(variant, budget));
    let ceiling = if budget.is_limited() { u64::MAX } else { WORK_CEILING };
    let groups =
        budget.with_work(ceiling, |budget| repacking::search(&pieces, config, limits, budget));
    let lay_out = |group: &Vec<u32>| {
        let mut levels = heuristics::hnfdh::Levels::new(pieces.room);
        let place = |&piece: &u32| {
            let size = pieces.sizes[piece as usize];
            let bare = size.map(|side| side - instance.spacing());
            let (at, corner) = (levels.place(size), instance.trim_of(0).near);
            Placement::new(
                pieces.items[piece as usize],
                [at[0] + corner[0], at[1] + corner[1]],
                bare,
            )
        };
        Bin::new(0, 1, group.iter().map(place).collect())
    };
    let mut bins: Vec<_> = groups.iter().map(lay_out).collect();
    bins.sort_by_cached_key(|bin| {
        Reverse(bin.placements.iter().map(|piece| instance.items()[piece.item].value).sum::<u128>())
    });
    bins.truncate(instance.stock()[0].count.and_then(|n| n.try_into().ok()).unwrap_or(usize::MAX));
    Ok(bins)
}
