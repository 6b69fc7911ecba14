//! Tiny jobs, against trying every bar for every piece.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use geom::{Margins, Score};
use problems_bars::{Instance, Item, Stock};
use rand::RngExt;
use search::{Stream, stream};

use crate::{job_count, longest_offcut, solved};

/// The score, the length of free stock, the longest offcut and the number of patterns. More is better.
type Rank = (Score, Reverse<u32>, u32, Reverse<usize>);
/// A stock, and the items of its pieces in rising order.
type Bar = (usize, Vec<usize>);

/// What is left between the last piece and the trimmed end, if the pieces fit.
fn rest(job: &Instance, (stock, pieces): &Bar) -> Option<u32> {
    let Margins { near: [start], far: [end] } = job.trim_of(*stock);
    let (stock, material) = (&job.stock()[*stock], job.items()[pieces[0]].material);
    let is_one_material = stock.material.is_none_or(|own| own == material)
        && pieces.iter().all(|&item| job.items()[item].material == material);
    let lengths: u32 = pieces.iter().map(|&item| job.items()[item].length).sum();
    let cuts = (pieces.len() as u32 - 1) * job.kerf();
    stock.length.checked_sub(lengths + cuts + start + end).filter(|_| is_one_material)
}

fn rank(job: &Instance, bars: &[Bar]) -> Rank {
    let value = bars.iter().flat_map(|bar| &bar.1).map(|&item| job.items()[item].value).sum();
    let cost = bars.iter().map(|bar| job.stock()[bar.0].cost).sum();
    let offcuts = bars.iter().filter_map(|bar| rest(job, bar)?.checked_sub(job.kerf()));
    let longest = offcuts.filter(|&length| length >= job.min_offcut()).max().unwrap_or(0);
    let (free, patterns) =
        (bars.iter().map(|bar| free(job, bar.0)).sum(), BTreeSet::from_iter(bars));
    (Score { value, cost }, Reverse(free), longest, Reverse(patterns.len()))
}

/// The length of a bar that costs nothing, and otherwise 0.
fn free(job: &Instance, stock: usize) -> u32 {
    if job.stock()[stock].cost == 0 { job.stock()[stock].length } else { 0 }
}

fn best(job: &Instance, pieces: &[usize], bars: &mut Vec<Bar>) -> Rank {
    let Some((&item, others)) = pieces.split_first() else { return rank(job, bars) };
    let mut most = best(job, others, bars);
    for at in 0..bars.len() {
        bars[at].1.push(item);
        if rest(job, &bars[at]).is_some() {
            most = most.max(best(job, others, bars));
        }
        bars[at].1.pop();
    }
    for (stock, kind) in job.stock().iter().enumerate() {
        let used = bars.iter().filter(|bar| bar.0 == stock).count() as u64;
        bars.push((stock, vec![item]));
        if kind.count.is_none_or(|count| used < count) && rest(job, &bars[bars.len() - 1]).is_some()
        {
            most = most.max(best(job, others, bars));
        }
        bars.pop();
    }
    most
}

fn optimum(job: &Instance) -> Rank {
    let items = job.items().iter().enumerate();
    let pieces = items.flat_map(|(at, item)| std::iter::repeat_n(at, item.quantity as usize));
    best(job, &pieces.collect::<Vec<_>>(), &mut Vec::new())
}

/// Up to seven pieces of distinct lengths. A plain job has one material, and unlimited stock with a price.
fn tiny_job(random: &mut Stream, is_plain: bool) -> Instance {
    let mut job =
        Instance::builder().kerf(random.random_range(0..3)).trim(random.random_range(0..3));
    let (mut pieces, mut length) = (random.random_range(3..=7), 3);
    while pieces > 0 {
        let quantity = random.random_range(1..=pieces.min(4));
        (pieces, length) = (pieces - quantity, length + random.random_range(1..9));
        let mut item = Item::new(length, quantity);
        if !is_plain {
            item = item.value(random.random_range(1..20)).material(random.random_range(0..5) / 4);
        }
        job = job.item(item);
    }
    for _ in 0..random.random_range(1..=3) {
        let mut stock = Stock::new(random.random_range(18..50));
        if random.random_bool(0.5) {
            stock = stock.cost(random.random_range(u128::from(is_plain)..9));
        }
        if !is_plain && random.random_bool(0.7) {
            stock = stock.count(random.random_range(0..3));
        }
        if !is_plain && random.random_bool(0.2) {
            stock = stock.material(random.random_range(0..2));
        }
        if !is_plain && random.random_bool(0.3) {
            let [near, far] = [(); 2].map(|()| [random.random_range(0..6)]);
            stock = stock.trim(Margins { near, far });
        }
        job = job.stock(stock);
    }
    job.min_offcut(random.random_range(0..12)).build().unwrap()
}

#[test]
fn the_optimum_is_found_and_proved_and_no_early_bound_is_past_it() {
    for seed in 0..job_count(1_000) {
        let job = tiny_job(&mut stream(seed, 0), false);
        let (plan, (optimum, ..)) = (solved(&job, 100), optimum(&job));
        assert!(plan.score == optimum && plan.is_optimal(), "{seed} {job:?}");
        for bound in [0, 1].map(|effort| solved(&job, effort).bound.unwrap()) {
            assert!(bound.value >= optimum.value && bound.cost <= optimum.cost, "{seed} {job:?}");
        }
    }
}

/// The search for fewer patterns keeps the mix of stock, so it may miss one in another mix.
#[test]
fn among_equal_plans_the_longest_offcut_wins_and_then_the_fewest_patterns() {
    let (jobs, mut with_more_patterns) = (job_count(300), 0);
    for seed in 0..jobs {
        let job = tiny_job(&mut stream(seed, 1), true);
        let (plan, (score, _, offcut, Reverse(patterns))) = (solved(&job, 1_000), optimum(&job));
        assert_eq!((plan.score, longest_offcut(&job, &plan)), (score, offcut), "{seed} {job:?}");
        with_more_patterns += u64::from(plan.bins.len() > patterns);
    }
    assert!(with_more_patterns <= jobs.div_ceil(100), "{with_more_patterns}");
}

#[test]
fn among_equal_plans_the_least_length_of_free_stock_wins_in_any_order_of_rows() {
    for seed in 0..job_count(100) {
        let mut random = stream(seed, 2);
        let plain = tiny_job(&mut random, true);
        let mut stock = plain.stock()[..1].to_vec();
        stock.push(Stock::new(60).cost(stock[0].cost));
        for _ in 0..random.random_range(1..=3) {
            let offcut = Stock::new(random.random_range(5..45)).cost(0).count(1);
            stock.push(offcut.trim(Margins::all(0)));
        }
        for _ in 0..2 {
            let job = Instance::builder().items(plain.items().to_vec()).kerf(plain.kerf()).trim(1);
            let job = stock.iter().cloned().fold(job, |job, kind| job.stock(kind)).build().unwrap();
            let (plan, (score, Reverse(least), ..)) = (solved(&job, 1_000), optimum(&job));
            let used = plan.bins.iter().map(|bar| free(&job, bar.stock) * bar.copies as u32).sum();
            assert_eq!((plan.score, used), (score, least), "{seed} {job:?}");
            stock.reverse();
        }
    }
}
