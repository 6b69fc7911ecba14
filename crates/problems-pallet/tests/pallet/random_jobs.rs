use problems_pallet::{Instance, Method, Options, Stacking, Vertical, solve, verify};
use rand::RngExt;
use search::{Stream, stream};

fn random_job(random: &mut Stream) -> Instance {
    let unit = [1, 1, 13, 10_007][random.random_range(0..4)];
    let mut side = |low: u32, high: u32| random.random_range(low * unit..=high * unit);
    let (deck, case, max_height) =
        ([side(8, 50), side(8, 40)], [side(3, 16), side(3, 12), side(2, 14)], side(2, 50));
    let mut job = Instance::builder(deck, [case[0], case[1]]);
    if random.random_bool(0.8) {
        job = job.case_height(case[2]).max_height(max_height);
        if random.random_bool(0.5) {
            let sides = random.random_range(1..8);
            job = job.vertical(Vertical::new([1, 2, 4].map(|bit| sides & bit != 0)));
        }
    }
    if random.random_bool(0.3) {
        job = job.overhang(random.random_range(0..=unit));
    }
    if random.random_bool(0.3) {
        job = job.case_weight(random.random_range(1..20)).max_weight(random.random_range(0..600));
    }
    if random.random_bool(0.4) {
        job = job.quantity(random.random_range(0..500));
    }
    if random.random_bool(0.5) {
        job = job.stacking(Stacking::Interlocked);
    }
    job.build().unwrap()
}

/// `PACKWRIGHT_RANDOM_JOBS` sets the number of jobs.
#[test]
fn every_method_gives_valid_plans_within_every_bound() {
    let jobs = std::env::var("PACKWRIGHT_RANDOM_JOBS").map_or(400, |jobs| jobs.parse().unwrap());
    for seed in 0..jobs {
        let job = random_job(&mut stream(seed, 0));
        let options = Options::new().seed(seed).effort([0, 2, 20][seed as usize % 3]);
        let plans = [Method::Auto, Method::Pempera]
            .map(|method| solve(&job, &options.clone().method(method)).unwrap());
        for (plan, other) in [(&plans[0], &plans[1]), (&plans[1], &plans[0])] {
            assert_eq!(verify(&job, plan), Ok(()), "{seed} {job:?}");
            assert!(other.score <= plan.bound.unwrap(), "{seed} {job:?}");
        }
    }
}
