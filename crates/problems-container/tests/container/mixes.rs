//! Every mix of the loading rules gives a valid plan. `PACKWRIGHT_RANDOM_JOBS` sets how many are tried.

use problems_container::{Options, solve, verify};
use search::stream;

use crate::jobs::{self, with_any_rules};

#[test]
fn every_mix_of_rules_gives_a_valid_plan() {
    let (mut faults, mut loaded) = (Vec::new(), 0);
    let count = jobs::count(900);
    for seed in 0..count {
        let instance = with_any_rules(&mut stream(seed, 5));
        let effort = [0, 5, 30][seed as usize % 3];
        let solution = solve(&instance, &Options::new().effort(effort)).unwrap();
        loaded += u64::from(solution.piece_count() > 0);
        if let Err(fault) = verify(&instance, &solution) {
            faults.push(format!("seed {seed}: {fault}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    assert!(loaded > count / 2, "only {loaded} jobs had a box loaded");
}

#[test]
fn effort_gives_one_plan_on_any_thread_count() {
    for seed in 0..25 {
        let instance = with_any_rules(&mut stream(seed, 6));
        let on = |threads| solve(&instance, &Options::new().effort(60).threads(threads)).unwrap();
        assert_eq!(on(1), on(3), "seed {seed}");
    }
}
