//! The named searches: which run on which job, and that none but the first is needed for a valid plan.

use problems_container::{Goal, Handling, Instance, Item, Options, Stock, solve, verify};
use search::{Ledger, stream};

use crate::jobs;

/// The names of the searches that ran on `instance`, and of those that gained.
fn searches(instance: &Instance) -> [Vec<&'static str>; 2] {
    let ledger = Ledger::default();
    solve(instance, &Options::new().effort(200).ledger(ledger.clone())).unwrap();
    let accounts = ledger.accounts();
    let gainers = accounts.iter().filter(|(_, account)| account.gains > 0).map(|(name, _)| *name);
    [accounts.keys().copied().collect(), gainers.collect()]
}

fn mixed(kinds: u32, quantity: u64) -> impl Iterator<Item = Item> {
    (0..kinds)
        .map(move |n| Item::new([31 + 7 * n % 40, 23 + 11 * n % 30, 19 + 13 * n % 25], quantity))
}

#[test]
fn each_shape_of_job_gets_its_searches_and_they_get_the_credit() {
    let job =
        |kinds, quantity, stock| Instance::builder().items(mixed(kinds, quantity)).stock(stock);
    let pallet = Stock::new([120, 80, 200]);
    for (job, gains, stays_out) in [
        (job(9, 1, Stock::new([70, 60, 50]).count(1)), "exact", "beam"),
        (job(12, 60, Stock::new([400, 200, 200]).count(1)), "beam", "ruin-and-recreate"),
        (job(40, 1, Stock::new([100, 80, 70])), "ruin-and-recreate", "exact"),
        (job(10, 2, pallet).goal(Goal::Low), "common-height", "own-height"),
    ] {
        let [ran, gained] = searches(&job.build().unwrap());
        assert!(gained.contains(&"greedy") && gained.contains(&gains), "{gains}: {gained:?}");
        assert!(!ran.contains(&stays_out) && !gained.contains(&""), "{gains}: {ran:?}");
    }
}

#[test]
fn a_plan_is_valid_without_any_one_search() {
    let pallets = Instance::builder().items(mixed(10, 9)).stock(Stock::new([120, 80, 200]));
    let pallets = pallets.goal(Goal::Low).handling(Handling::new(5).on_pallet()).build().unwrap();
    let random = (0..jobs::count(25)).map(|seed| jobs::with_any_rules(&mut stream(seed, 8)));
    for (number, instance) in random.chain([pallets]).enumerate() {
        let [ran, _] = searches(&instance);
        for name in ran {
            let plan = solve(&instance, &Options::new().effort(30).without(name)).unwrap();
            assert_eq!(verify(&instance, &plan), Ok(()), "job {number} without {name}");
        }
    }
}

#[test]
fn screening_proves_that_a_group_fits_no_container() {
    let group = [[60, 60, 60], [55, 55, 55]].map(|size| Item::new(size, 1).together(1));
    let job = Instance::builder().items(group).item(Item::new([25; 3], 640));
    let job = job.stock(Stock::new([100; 3])).build().unwrap();
    let is_proved = |options: Options| solve(&job, &options.effort(200)).unwrap().is_optimal();
    assert!(is_proved(Options::new()) && !is_proved(Options::new().without("screen-groups")));
}
