//! The choice of method.

use search::Unsupported;
use sheets::{Cuts, Job, Shrunk, Sizes};

use crate::{FirstCut, Instance, Options, Solution, cut_tree, toro};

/// How to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The strongest method, which honours every constraint.
    #[default]
    Auto,
    /// The tabu search of Toro, Rueda and Granada.
    Toro,
}

/// Finds the best plan that the method reaches within the options' budget.
pub fn solve(instance: &Instance, options: &Options) -> Result<Solution, Unsupported> {
    options.run(|budget| {
        let job = job(instance);
        let mut solution = match options.chosen_method() {
            Method::Auto => job.solve(budget),
            Method::Toro => budget.named("toro", |budget| {
                toro::solve(instance, &job, options.chosen_variant(), budget)
            })?,
        };
        put_in_sawing_order(instance, &mut solution);
        Ok(solution)
    })
}

/// Finds the smallest sheet for each material, such as the least length of a roll. One stock
/// serves each material, and its size is the greatest allowed.
///
/// ```
/// use problems_guillotine::{Instance, Item, Options, Sizes, Stock, shrink};
///
/// let roll = Stock::new([100_000, 1000]);
/// let instance = Instance::builder().item(Item::new([700, 500], 4)).stock(roll).build()?;
/// let shrunk = shrink(&instance, &Sizes::new([true, false]), &Options::new())?;
/// assert!(shrunk.sizes == [[1400, 1000]] && shrunk.is_optimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn shrink(
    instance: &Instance,
    sizes: &Sizes<2>,
    options: &Options,
) -> Result<Shrunk<2>, Unsupported> {
    let is_toro = *options.chosen_method() == Method::Toro;
    Unsupported::check("toro", &[(is_toro, "a size that is left to it")])?;
    let mut shrunk = options.run(|budget| job(instance).shrink(sizes, budget))?;
    put_in_sawing_order(instance, &mut shrunk.packing);
    Ok(shrunk)
}

fn job(instance: &Instance) -> Job {
    let cuts = Cuts::Guillotine(instance.stages());
    let trim = |stock| instance.trim_of(stock);
    Job::new(instance.demands(), instance.supplies(), cuts, instance.kerf(), trim)
        .rotate(|item| instance.items()[item].rotate)
        .groups(|item| instance.items()[item].material, |stock| instance.stock()[stock].material)
        .blocked(|stock| instance.blocked(stock))
        .first_axis(instance.first_cut().map(FirstCut::axis))
        .min_offcut(instance.min_offcut())
}

fn put_in_sawing_order(instance: &Instance, solution: &mut Solution) {
    for bin in &mut solution.bins {
        if let Some(tree) = cut_tree(instance, bin) {
            bin.placements = tree.order.iter().map(|&at| bin.placements[at]).collect();
        }
    }
}
