//! Jobs too large for brute force, at every scale of length, quantity and cost.

use problems_bars::{Instance, Item, Options, Stock, solve, verify};
use rand::RngExt;
use rand::seq::IndexedRandom;
use search::{Ledger, Stream, stream};

use crate::{job_count, solved};

fn random_job(random: &mut Stream, lengths: usize) -> Instance {
    let mut one_of = |choices: &[u64]| *choices.choose(random).unwrap();
    let bar = one_of(&[30, 6_000, geom::MAX_LENGTH.into()]) as u32;
    let most_pieces = one_of(&[1, 10, 1_000]);
    let most_money = u128::from(one_of(&[3, 1_000, 1 << 50]));
    let materials = one_of(&[1, 1, 3]) as u32;
    let mut job = Instance::builder()
        .kerf(random.random_range(0..=bar / 100))
        .trim(random.random_range(0..=bar / 30))
        .min_offcut(random.random_range(0..bar / 4));
    for _ in 0..lengths {
        let length = random.random_range(1 + bar / 50..=bar / 4 * 3);
        let item = Item::new(length, random.random_range(0..=most_pieces));
        let value =
            if random.random_bool(0.3) { random.random_range(1..=most_money) } else { item.value };
        job = job.item(item.value(value).material(random.random_range(0..materials)));
    }
    for _ in 0..random.random_range(1..=5) {
        let mut stock = Stock::new(random.random_range(bar / 2..=bar));
        if random.random_bool(0.4) {
            stock = stock.cost(random.random_range(0..=most_money));
        }
        if random.random_bool(0.5) {
            stock = stock.count(random.random_range(0..=most_pieces * lengths as u64 / 8));
        }
        if random.random_bool(0.2) {
            stock = stock.material(random.random_range(0..materials));
        }
        job = job.stock(stock);
    }
    job.build().unwrap()
}

#[test]
fn plans_are_valid_and_within_the_bounds_of_other_runs() {
    for seed in 0..job_count(200) {
        let job = random_job(&mut stream(seed, 0), 1 + seed as usize % 25);
        let plans = [0, 5, 100].map(|effort| solved(&job, effort));
        let best = plans.iter().map(|plan| plan.score).max().unwrap();
        assert!(plans.iter().all(|plan| best <= plan.bound.unwrap()), "{seed} {job:?}");
    }
}

#[test]
fn a_job_too_large_for_one_lp_is_improved_in_steps() {
    let mut random = stream(0, 0);
    let items = (0..1_000).map(|_| Item::new(random.random_range(25_000..50_000), 1));
    let job = Instance::builder().items(items).stock(Stock::new(120_000)).build().unwrap();
    assert!(solved(&job, 2_000).bin_count() < solved(&job, 0).bin_count());
    for seed in 0..6 {
        let job = random_job(&mut stream(seed, 1), 2_500);
        assert!(solved(&job, 600).score >= solved(&job, 0).score, "{seed}");
    }
}

#[test]
fn gains_are_credited_by_name_and_plans_stay_valid_without_any_one_search() {
    let jobs = (0..60).map(|seed| random_job(&mut stream(seed, 2), 1 + seed as usize % 25));
    let (jobs, ledger) = (Vec::from_iter(jobs), Ledger::default());
    let options = Options::new().effort(50).ledger(ledger.clone());
    let plans: Vec<_> = jobs.iter().map(|job| solve(job, &options).unwrap()).collect();
    let accounts = ledger.accounts();
    for name in ["first-fit", "most-valuable", "rounding", "dive", "offcut", "set-ups"] {
        assert!(accounts[name].gains > 0, "{name}");
    }
    assert!(!accounts.contains_key(""), "a gain has no name");
    for name in accounts.into_keys() {
        for (job, whole) in jobs.iter().zip(&plans) {
            let plan = solve(job, &options.clone().without(name)).unwrap();
            assert_eq!(verify(job, &plan), Ok(()), "{name} {job:?}");
            assert!(whole.score <= plan.bound.unwrap(), "{name} {job:?}");
        }
    }
}

#[test]
fn an_effort_gives_the_same_plan_on_any_thread_count() {
    let job = random_job(&mut stream(3, 0), 40);
    let plan = |threads| solve(&job, &Options::new().effort(200).threads(threads)).unwrap();
    assert_eq!(plan(1), plan(3));
}
