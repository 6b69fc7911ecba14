//! Each named search, on a job that needs it.

use problems_pallet::{
    Instance, InstanceBuilder, Method, Options, Solution, Vertical, solve, verify,
};
use search::Ledger;

fn solved(job: &InstanceBuilder, options: Options) -> Solution {
    let job = job.clone().build().unwrap();
    let plan = solve(&job, &options.effort(2_000)).unwrap();
    assert_eq!(verify(&job, &plan), Ok(()));
    plan
}

#[test]
fn a_search_is_credited_with_the_cases_that_are_lost_without_it() {
    let any_side = Instance::builder([1200, 1200], [400, 200]).vertical(Vertical::ANY);
    for (name, job) in [
        ("five-block", Instance::builder([500, 500], [300, 200])),
        ("l-shapes", Instance::builder([1290, 790], [210, 90])),
        ("mixed-layers", any_side.case_height(300).max_height(500)),
    ] {
        let ledger = Ledger::default();
        let whole = solved(&job, Options::new().ledger(ledger.clone()));
        assert!(ledger.accounts()[name].gains > 0, "{name}");
        assert!(solved(&job, Options::new().without(name)).score < whole.score, "{name}");
    }
}

#[test]
fn the_papers_method_has_the_credit_for_its_layer() {
    let ledger = Ledger::default();
    let options = Options::new().method(Method::Pempera).ledger(ledger.clone());
    solved(&Instance::builder([1100, 1100], [320, 210]), options);
    let gains = ledger.accounts().into_iter().filter(|(_, account)| account.gains > 0);
    assert_eq!(Vec::from_iter(gains.map(|(name, _)| name)), ["pempera"]);
}
