//! Tests of the pallet crate through its public interface.

mod layers;
mod random_jobs;
mod rules;
mod searches;
mod stacks;
mod verdicts;

use problems_pallet::{Figures, Instance, InstanceBuilder, Options, Solution, solve, verify};

/// Solves under an effort that the jobs of these tests do not use up, and verifies the plan.
fn plan(builder: InstanceBuilder) -> (Instance, Solution) {
    let job = builder.build().unwrap();
    let plan = solve(&job, &Options::new().effort(20_000)).unwrap();
    assert_eq!(verify(&job, &plan), Ok(()));
    (job, plan)
}

/// The figures of the first pallet, and whether the plan is proved best.
fn figures(builder: InstanceBuilder) -> (Figures, bool) {
    let (job, plan) = plan(builder);
    (Figures::of(&job, &plan.bins[0]), plan.is_optimal())
}

/// One line for each case.
fn listing(plan: &Solution) -> String {
    let cases = plan.bins.iter().flat_map(|bin| &bin.placements);
    cases.map(|case| format!("{:?} {:?}\n", case.position, case.size)).collect()
}
