//! The default method and `verify`, through the public interface.

mod bench;
mod brute_force;
mod known;
mod properties;
mod rejections;
mod rolls;
mod verdicts;

use problems_guillotine::{Instance, Options, Solution, cut_tree, solve, verify};

/// The verified plan at an effort.
fn plan(instance: &Instance, effort: u64) -> Solution {
    let solution = solve(instance, &Options::new().effort(effort)).unwrap();
    assert_sawable(instance, &solution);
    solution
}

/// Checks a plan, and that each sheet has a cut tree which begins as it must.
fn assert_sawable(instance: &Instance, solution: &Solution) {
    assert_eq!(verify(instance, solution), Ok(()), "{instance:?}");
    for bin in &solution.bins {
        let tree = cut_tree(instance, bin).unwrap();
        if let (Some(first), Some(cut)) = (instance.first_cut(), tree.cuts.first()) {
            let width = cut.panel.size[first.axis()];
            let strips = 2 * (instance.min_strip() + instance.kerf()) * instance.min_strip().min(1);
            let is_spanned =
                bin.placements.iter().any(|piece| width - piece.size[first.axis()] <= strips);
            assert!(cut.axis == first.axis() || is_spanned, "{instance:?}");
        }
    }
}

/// A plan as text for a snapshot.
fn layouts_and_cuts(instance: &Instance, solution: &Solution) -> String {
    let mut lines = Vec::new();
    for bin in &solution.bins {
        let (pieces, cuts) = (bin.placements.iter(), cut_tree(instance, bin).unwrap().cuts);
        lines.extend(pieces.map(|p| format!("{} at {:?} as {:?}\n", p.item, p.position, p.size)));
        lines.extend(
            cuts.iter().map(|c| format!("stage {}: axis {} at {}\n", c.stage, c.axis, c.at)),
        );
    }
    lines.concat()
}
