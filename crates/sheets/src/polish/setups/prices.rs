//! Prices at which each pattern of a plan is worth about its sheet, as the duals of the covering LP
//! would have it. An awkward piece then pays for the waste that it causes.

use geom::{Bin, area};

use crate::job::Job;

const ROUNDS: u32 = 12;
/// A pattern of so few copies may have room to spare, which says nothing of prices. It raises them
/// by at most these factors, in the first round and in each later one.
const FEW_COPIES: u64 = 2;
const FIRST_RISE: f64 = 1.1;
const LATER_RISE: f64 = 1.02;

/// For each item, the area of sheet that a piece costs.
pub(super) fn fit(job: &Job, plan: &[Bin<2>]) -> Vec<f64> {
    let mut prices: Vec<_> = job.items.iter().map(|item| area(item.size) as f64).collect();
    for round in 0..ROUNDS {
        let (mut rises, mut pieces) = (vec![0.0; prices.len()], vec![0.0; prices.len()]);
        for bin in plan {
            let worth: f64 = bin.placements.iter().map(|piece| prices[piece.item]).sum();
            let mut rise = area(job.stock[bin.stock].size) as f64 / worth;
            if bin.copies <= FEW_COPIES {
                rise = rise.min(if round == 0 { FIRST_RISE } else { LATER_RISE });
            }
            for piece in &bin.placements {
                rises[piece.item] += bin.copies as f64 * rise;
                pieces[piece.item] += bin.copies as f64;
            }
        }
        for item in (0..prices.len()).filter(|&item| pieces[item] > 0.0) {
            prices[item] *= rises[item] / pieces[item];
        }
    }
    prices
}
