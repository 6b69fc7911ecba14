//! The default method and `verify`, through the public interface.

mod brute_force;
mod known;
mod properties;
mod rejections;

use problems_guillotine::{Instance, Options, Solution, cut_tree, solve, verify};

/// The verified plan at an effort.
fn plan(instance: &Instance, effort: u64) -> Solution {
    let solution = solve(instance, &Options::new().effort(effort)).unwrap();
    assert_eq!(verify(instance, &solution), Ok(()), "{instance:?}");
    assert!(solution.bins.iter().all(|bin| cut_tree(instance, bin).is_some()), "{instance:?}");
    solution
}
