//! Jobs whose best plan is known, and snapshots of layouts.

use geom::Reason;
use problems_bars::{Instance, InstanceBuilder, Item, Solution, Stock};
use rand::RngExt;

use crate::{longest_offcut, plan, solved};

fn list(pieces: &[(u32, u64)]) -> InstanceBuilder {
    Instance::builder().items(pieces.iter().map(|&(length, quantity)| Item::new(length, quantity)))
}

/// One line for each pattern: its count and stock, then where each piece starts and how long it is.
fn listing(plan: &Solution) -> String {
    let line = |bar: &geom::Bin<1>| {
        let pieces = bar.placements.iter().map(|p| format!(" {}+{}", p.position[0], p.size[0]));
        format!("{} x stock {}:{}\n", bar.copies, bar.stock, pieces.collect::<String>())
    };
    plan.bins.iter().map(line).collect()
}

#[test]
fn a_kerf_is_due_between_pieces_only_and_trim_at_both_ends() {
    let bars =
        |length| plan(list(&[(1497, 4)]).stock(Stock::new(length)).kerf(4).trim(10)).1.bin_count();
    assert_eq!([bars(6020), bars(6019)], [1, 2]);
}

#[test]
fn the_lp_proves_what_lengths_alone_do_not() {
    let (_, plan) = plan(list(&[(51, 40), (35, 90), (27, 10)]).stock(Stock::new(100)));
    assert!(plan.bin_count() == 65 && plan.is_optimal());
}

#[test]
fn triplets_are_cut_without_waste() {
    let mut random = search::stream(0, 0);
    let triplet = |_| {
        let first = random.random_range(380..=490);
        let second = random.random_range(250..(1000 - first) / 2);
        [first, second, 1000 - first - second].map(|length| Item::new(length, 1))
    };
    let job = Instance::builder().items((0..60).flat_map(triplet)).stock(Stock::new(1000));
    let (job, plan) = plan(job);
    assert!(plan.bin_count() == 60 && plan.is_optimal() && solved(&job, 0).bin_count() > 65);
}

#[test]
fn a_large_order_of_several_bar_lengths_is_proved() {
    let mut random = search::stream(0, 0);
    let items = (0..40).map(|_| Item::new(random.random_range(200..3000), 25_000));
    let job = Instance::builder().items(items).kerf(3);
    let (_, plan) =
        plan([6000, 4800, 3600].map(Stock::new).into_iter().fold(job, InstanceBuilder::stock));
    assert!(plan.piece_count() == 1_000_000 && plan.is_optimal());
}

#[test]
fn the_shortest_free_offcut_that_will_do_is_used() {
    let free = |length| Stock::new(length).cost(0).count(1);
    let job = list(&[(900, 1), (450, 2)]).stock(Stock::new(6000));
    let (_, plan) =
        plan([5000, 1000, 2500, 950].map(free).into_iter().fold(job, InstanceBuilder::stock));
    assert_eq!(plan.bins.iter().map(|bar| bar.stock).collect::<Vec<_>>(), [2, 4]);
}

#[test]
fn free_stock_stays_whole_where_the_bars_bought_have_room() {
    let job = list(&[(1700, 30), (400, 20)]).stock(Stock::new(6000));
    let (_, plan) = plan(job.stock(Stock::new(900).cost(0).count(4)));
    assert!(plan.bin_count() == 10 && plan.bins.iter().all(|bar| bar.stock == 0));
}

#[test]
fn a_bar_with_its_own_trim_loses_that_at_each_end() {
    let clamped = Stock::new(6000).trim(geom::Margins { near: [20], far: [130] });
    let bars = |length| plan(list(&[(length, 3)]).stock(clamped.clone()).trim(500));
    let (job, whole) = bars(1900);
    assert_eq!((whole.bins[0].placements[0].position, longest_offcut(&job, &whole)), ([20], 150));
    assert_eq!([1950, 1951].map(|length| bars(length).1.bin_count()), [1, 2]);
}

#[test]
fn an_offcut_too_short_to_keep_costs_no_pattern() {
    let job = || list(&[(50, 2), (40, 2)]).stock(Stock::new(100));
    let shape = |(job, plan): (Instance, Solution)| (longest_offcut(&job, &plan), plan.bins.len());
    assert_eq!([20, 21].map(|least| shape(plan(job().min_offcut(least)))), [(20, 2), (0, 1)]);
}

#[test]
fn what_is_left_out_says_why() {
    let job = list(&[(60, 2), (101, 1)]).item(Item::new(10, 1).material(1));
    let (_, plan) = plan(job.stock(Stock::new(100).material(0).count(1)));
    let reasons: Vec<_> = plan.unplaced.iter().map(|left| left.reason).collect();
    assert_eq!(reasons, [Reason::NoRoom, Reason::TooLarge, Reason::NoMaterial]);
    assert!(plan.is_optimal());
}

#[test]
fn a_timber_list() {
    let job = list(&[(2380, 14), (1820, 9), (1165, 12), (870, 16), (562, 22), (295, 8)]);
    let (_, plan) = plan(job.stock(Stock::new(5400)).stock(Stock::new(4200)).kerf(3).trim(10));
    assert!(plan.is_optimal());
    insta::assert_snapshot!(listing(&plan));
}

#[test]
fn two_materials_share_counted_stock() {
    let job = list(&[(1400, 5), (900, 4)])
        .items([(1900, 3), (650, 6)].map(|(length, n)| Item::new(length, n).material(1)));
    let (_, plan) = plan(
        job.stock(Stock::new(6000).count(2).cost(20)).stock(Stock::new(3000).cost(14)).kerf(2),
    );
    assert!(plan.is_optimal());
    insta::assert_snapshot!(listing(&plan));
}
