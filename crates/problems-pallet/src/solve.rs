//! The choice of method, and the way from layers to a plan.

use geom::{Bin, Score, fits, measure, orientations};
use search::{Budget, Progress, Unsupported};

use crate::layer::{self, Layer};
use crate::stack::{Kind, Stack, most_cases};
use crate::{Instance, Options, Solution, pempera};

/// How to search for a layer. Every method honours every constraint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The strongest method: recursive five-block and L-shaped partitions.
    #[default]
    Auto,
    /// The tabu search of Pempera.
    Pempera,
}

/// Finds the best plan that the method reaches within the options' budget.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Unsupported> {
    let method = *options.chosen_method();
    Ok(options.run(|budget| {
        if method == Method::Auto {
            budget.or_default_time();
        }
        let by_weight = instance.max_weight().map(|limit| limit / instance.case_weight());
        let wanted = by_weight.into_iter().chain(instance.quantity()).min().unwrap_or(u64::MAX);
        let kinds = layer_kinds(instance, method, wanted, budget);
        let stack = Stack::best(instance, &kinds, wanted);
        let plan = instance.assemble(pallets(instance, &stack, wanted));
        let filled = plan.utilization(instance.supplies());
        budget.report(|| Progress::new(plan.bin_count(), plan.piece_count(), filled));
        plan.with_bound(bound(instance, most_cases(instance, &kinds).min(wanted)))
    }))
}

/// A layer for each side that may stand vertical, upright first.
fn layer_kinds(instance: &Instance, method: Method, wanted: u64, budget: &mut Budget) -> Vec<Kind> {
    let [length, width, max_height] = instance.room();
    let mut sizes = orientations(instance.case(), instance.vertical());
    sizes.retain(|&size| wanted > 0 && fits(size, instance.room()));
    sizes.dedup_by_key(|size| size[2]);
    let mut kinds: Vec<Kind> = Vec::new();
    for (done, size) in sizes.iter().enumerate() {
        let (room, base, height) = ([length, width], [size[0], size[1]], size[2]);
        let layers = u64::from(max_height / height);
        let reached = kinds.iter().any(|kind| kind.alone(max_height) >= wanted);
        let enough = if reached { 0 } else { wanted.div_ceil(layers) };
        let share = 1.0 / (sizes.len() - done) as f64;
        let layer = budget.with_share(share, |budget| match method {
            Method::Auto => budget.quietly(|budget| layer::solve(room, base, enough, budget)),
            Method::Pempera => {
                let bound = layer::quick_bound(room, base);
                Layer { cases: pempera::layer(room, base, budget), bound }
            }
        });
        let kind = Kind { layer, base, height };
        if done == 0 {
            let cases = kind.alone(max_height).min(wanted);
            let filled = cases as f64 * measure(*size) as f64 / measure(instance.room()) as f64;
            budget.report(|| Progress::new(1, cases, filled));
        }
        kinds.push(kind);
    }
    kinds
}

/// The full pallets, and the last one if the quantity leaves a rest.
fn pallets(instance: &Instance, stack: &Stack, wanted: u64) -> Vec<Bin<3>> {
    let full = stack.cases().min(wanted);
    if full == 0 {
        return Vec::new();
    }
    let quantity = instance.quantity().unwrap_or(full);
    vec![
        Bin::new(0, quantity / full, stack.placements(full)),
        Bin::new(0, 1, stack.placements(quantity % full)),
    ]
}

/// The bound on a plan whose pallets hold at most `most` cases each.
fn bound(instance: &Instance, most: u64) -> Score {
    if most == 0 {
        return Score::default();
    }
    let cases = instance.quantity().unwrap_or(most);
    Score {
        value: u128::from(cases) * instance.demands()[0].value,
        cost: u128::from(cases.div_ceil(most)) * instance.supplies()[0].cost,
    }
}
