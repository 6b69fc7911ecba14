//! What each search adds, on jobs whose best plans are known.

use std::collections::BTreeMap;

use geom::{Bin, Demand, MAX_LENGTH, Packing, Region, Score, Supply, measure};
use search::{Account, Ledger, Options};

use crate::improve::dive::Diver;
use crate::{Cuts, Job, Sizes};

const SAWN: Cuts = Cuts::Guillotine(None);

/// Items are (size, quantity), and stock is (size, count, cost).
fn job(items: &[([u32; 2], u64)], stock: &[([u32; 2], Option<u64>, u128)], cuts: Cuts) -> Job {
    let items: Vec<_> = items
        .iter()
        .map(|&(size, quantity)| Demand { size, quantity, value: measure(size) })
        .collect();
    let stock: Vec<_> =
        stock.iter().map(|&(size, count, cost)| Supply { size, count, cost }).collect();
    Job::try_new(&items, &stock, cuts, 0, 0).unwrap()
}

fn assert_valid(bin: &Bin<2>, room: [u32; 2]) {
    for (at, piece) in bin.placements.iter().map(|piece| piece.region()).enumerate() {
        assert!(Region::new([0; 2], room).contains(&piece));
        assert!(bin.placements[..at].iter().all(|it| it.region().intersection(&piece).is_none()));
    }
}

/// The plan without the searches that are `off`, and what each of the others did.
fn solved(job: &Job, off: &[&str]) -> (Packing<2>, BTreeMap<&'static str, Account>) {
    let ledger = Ledger::default();
    let options = Options::<()>::new().effort(400).ledger(ledger.clone());
    let options = off.iter().fold(options, |options, name| options.without(*name));
    let packing = options.run(|budget| job.solve(budget));
    packing.bins.iter().for_each(|bin| assert_valid(bin, job.stock[bin.stock].size));
    (packing, ledger.accounts())
}

#[test]
fn a_pinwheel_is_repeated_where_pieces_lie_freely() {
    let tiles = |cuts| job(&[([300, 200], 1000)], &[([500, 500], None, 1)], cuts);
    let (packing, _) = solved(&tiles(Cuts::Free), &[]);
    assert!(packing.bin_count() == 250 && packing.bins.len() == 1 && packing.is_optimal());
    assert!(solved(&tiles(Cuts::Free), &["free-patterns"]).0.bin_count() > 250);
    assert_eq!(solved(&tiles(SAWN), &[]).0.bin_count(), 334);
}

#[test]
fn short_stock_is_not_bought_without_need() {
    let stock =
        [([2440, 1220], Some(1), 50), ([1500, 1200], Some(1), 30), ([1600, 800], Some(1), 26)];
    for cuts in [SAWN, Cuts::Free] {
        let (packing, _) = solved(&job(&[([2000, 1100], 2), ([500, 300], 1)], &stock, cuts), &[]);
        assert_eq!((packing.piece_count(), packing.score.cost), (2, 50));
        assert!(packing.is_optimal());
    }
}

#[test]
fn the_cost_falls_though_no_bound_shows_that_no_more_can_be_placed() {
    // Each top fits the full sheet, and so does their area, but they do not go on it together.
    let items = [([1500, 900], 1), ([1450, 950], 1), ([500, 300], 1)];
    let stock = [([2440, 1220], Some(1), 50), ([1400, 1200], Some(1), 20)];
    let (packing, accounts) = solved(&job(&items, &stock, SAWN), &["value-correction"]);
    assert_eq!((packing.piece_count(), packing.score.cost), (2, 50));
    assert!(accounts["cheaper-stock"].gains > 0);
}

#[test]
fn a_dive_and_trials_of_mixes_each_find_the_cheapest_stock_alone() {
    let items =
        [([60, 50], 1), ([40, 50], 1), ([100, 30], 1), ([70, 20], 1), ([30, 20], 1), ([50, 45], 2)];
    let stock = [([100, 100], None, 100), ([100, 45], None, 50), ([100, 160], None, 155)];
    let job = job(&items, &stock, SAWN);
    let (greedy, _) = solved(&job, &["ruin-and-recreate", "dive", "stock-mix"]);
    assert_eq!(greedy.score.cost, 205);

    let (packing, accounts) = solved(&job, &["ruin-and-recreate", "dive"]);
    assert!(packing.score.cost == 150 && accounts["stock-mix"].gains > 0);

    let dive = |cost| {
        // A dive gives up when its pricing stalls, and goes on in its next turn.
        let mut diver = Diver::new(&job, search::stream(0, 0));
        let reach = |it: &mut _| (0..50).find_map(|_| diver.reach(&greedy.bins, cost, it));
        let bins = Options::<()>::new().effort(400).run(reach)?;
        bins.iter().for_each(|bin| assert_valid(bin, job.stock[bin.stock].size));
        Some(Score::of(&bins, &job.items, &job.stock))
    };
    assert_eq!((dive(150), dive(144)), (Some(packing.score), None));
}

#[test]
fn each_gain_is_credited_to_a_named_search_in_every_material() {
    let items: Vec<_> = (0..24).map(|n| ([20 + n * 37 % 50, 15 + n * 23 % 45], 1)).collect();
    let job = job(&items, &[([100, 100], None, 1)], SAWN).groups(|item| item as u32 % 2, |_| None);
    let (packing, accounts) = solved(&job, &[]);
    assert!(packing.unplaced.is_empty() && !accounts.contains_key(""));
    assert_eq!((accounts["greedy"].gains, accounts["offcut"].runs), (2, 2));
}

#[test]
fn a_roll_has_no_end() {
    let shrunk = |quantity, count| {
        let job =
            job(&[([200_001, 100_000], quantity)], &[([MAX_LENGTH, 150_000], count, 1)], SAWN);
        let shrink = |budget: &mut _| job.shrink(&Sizes::new([true, false]), budget).unwrap();
        Options::<()>::new().effort(50).run(shrink)
    };
    // Equal lengths come first, and then the rest.
    for (quantity, layouts) in [(600, 1), (1_000_000, 3)] {
        let roll = shrunk(quantity, None);
        assert_eq!((roll.packing.piece_count(), roll.sizes.len()), (quantity, layouts));
        assert_eq!(roll.measure(), u128::from(quantity) * 200_001 * 150_000);
        roll.packing.bins.iter().zip(&roll.sizes).for_each(|(bin, &size)| assert_valid(bin, size));
    }
    assert_eq!(shrunk(600, Some(1)).packing.piece_count(), 499);
}

#[test]
fn each_length_of_a_long_roll_gets_a_share_of_every_item() {
    let items = [
        ([600_001, 400_000], 100),
        ([1_300_000, 700_000], 200),
        ([900_000, 450_000], 200),
        ([2_000_000, 850_000], 100),
    ];
    let job = job(&items, &[([MAX_LENGTH, 1_600_000], None, 1)], SAWN);
    let shrink = |budget: &mut _| job.shrink(&Sizes::new([true, false]), budget).unwrap();
    let roll = Options::<()>::new().effort(50).run(shrink);
    let first = &roll.packing.bins[0];
    assert_eq!(roll.packing.piece_count(), 600);
    assert!(first.copies > 1 && patterns::tally(&first.placements).len() == items.len());
    roll.packing.bins.iter().zip(&roll.sizes).for_each(|(bin, &size)| assert_valid(bin, size));
}
