//! Jobs with known answers.

use std::fmt::Write;

use geom::Reason;
use problems_container::{Instance, Item, Stock, Vertical, centre_of_gravity, length_used};

use crate::plan;

fn job(items: impl IntoIterator<Item = Item>, stock: Stock) -> Instance {
    Instance::builder().items(items).stock(stock).build().unwrap()
}

#[test]
fn small_jobs_get_their_answers() {
    let bins = |items: &[([u32; 3], u64)], room| {
        plan(&job(items.iter().map(|&(size, n)| Item::new(size, n)), Stock::new(room)), 500)
            .bin_count()
    };
    assert_eq!(bins(&[([3, 1, 2], 5)], [6, 1, 5]), 1);
    assert_eq!(bins(&[([2, 3, 1], 5)], [5, 1, 6]), 1);
    assert_eq!(bins(&[([35, 25, 14], 3), ([35, 23, 13], 1)], [60, 40, 25]), 1);
    assert_eq!(
        bins(&[([213, 187, 180], 1), ([217, 170, 78], 1), ([129, 102, 71], 1)], [282, 222, 190]),
        2
    );
    let slab = job([Item::new([65, 66, 83], 100)], Stock::new([200, 200, 300]).count(1));
    assert!(plan(&slab, 200).piece_count() >= 30);
    let row = job(
        [Item::new([90, 200, 200], 14).vertical(Vertical::UPRIGHT)],
        Stock::new([250, 1360, 260]),
    );
    assert_eq!(plan(&row, 200).bin_count(), 1);
    let fragile = job([Item::new([1; 3], 5).weight(5).max_load(1)], Stock::new([2, 2, 5]).count(1));
    assert_eq!(plan(&fragile, 200).piece_count(), 4);
}

#[test]
fn three_cheap_cartons_beat_one_dear_one() {
    let builder =
        Instance::builder().item(Item::new([10; 3], 3)).stock(Stock::new([15; 3]).cost(5));
    let solution = plan(&builder.stock(Stock::new([60; 3]).cost(60)).build().unwrap(), 200);
    assert_eq!((solution.bins.len(), solution.bins[0].copies, solution.is_optimal()), (1, 3, true));
}

#[test]
fn what_is_left_out_has_its_reason() {
    let items = [
        Item::new([30, 1, 1], 1),
        Item::new([1; 3], 1).weight(99),
        Item::new([9; 3], 1),
        Item::new([1; 3], 3).weight(20),
    ];
    let solution = plan(&job(items, Stock::new([10; 3]).count(1).max_weight(50).door([8, 8])), 50);
    let reasons: Vec<_> = solution.unplaced.iter().map(|left| left.reason).collect();
    assert_eq!(reasons, [Reason::TooLarge, Reason::TooHeavy, Reason::Door, Reason::WeightLimit]);
}

#[test]
fn a_part_load_is_packed_from_the_front_wall() {
    let items = [
        Item::new([600, 400, 300], 70),
        Item::new([500, 500, 450], 30),
        Item::new([1100, 300, 250], 25),
    ];
    let solution = plan(&job(items, Stock::new([12032, 2350, 2697])), 500);
    assert!(length_used(&solution.bins[0]) <= 2300, "{}", length_used(&solution.bins[0]));
}

#[test]
fn heavy_walls_move_to_balance_the_load() {
    let instance = job(
        [Item::new([10; 3], 2).weight(100), Item::new([10; 3], 4).weight(1)],
        Stock::new([60, 10, 10]),
    );
    assert_eq!(centre_of_gravity(&instance, &plan(&instance, 50).bins[0]), [30.0, 5.0, 5.0]);
}

#[test]
fn a_large_quantity_is_a_few_layouts() {
    let solution = plan(
        &job(
            [Item::new([5, 4, 3], 900_000), Item::new([7, 3, 2], 400_000)],
            Stock::new([20, 12, 11]),
        ),
        500,
    );
    assert!(solution.unplaced.is_empty() && solution.bins.len() <= 6, "{}", solution.bins.len());
}

#[test]
fn layout_of_a_mixed_load() {
    let items = [
        Item::new([11, 7, 5], 9).vertical(Vertical::UPRIGHT),
        Item::new([9, 8, 6], 8).stackable(false),
        Item::new([13, 6, 4], 12),
    ];
    let mut text = String::new();
    for piece in &plan(&job(items, Stock::new([29, 18, 17]).count(1)), 100).bins[0].placements {
        writeln!(text, "{} at {:?} as {:?}", piece.item, piece.position, piece.size).unwrap();
    }
    insta::assert_snapshot!(text);
}

#[test]
fn short_stock_buys_no_container_that_it_does_not_need() {
    let upright = |size, quantity| Item::new(size, quantity).vertical(Vertical::UPRIGHT);
    let boxes = [upright([2_000, 1_100, 1_000], 2), upright([500, 300, 1_000], 1)];
    let stock = [([2_440, 1_220], 50), ([1_500, 1_200], 30), ([1_600, 800], 26)]
        .map(|([length, width], cost)| Stock::new([length, width, 1_000]).count(1).cost(cost));
    let builder = stock.into_iter().fold(Instance::builder(), |builder, kind| builder.stock(kind));
    let solution = plan(&builder.items(boxes).build().unwrap(), 1_000);
    assert_eq!((solution.piece_count(), solution.score.cost), (2, 50));
}

#[test]
fn tiles_that_go_four_to_a_carton_fill_every_carton() {
    let tiles = Item::new([300, 200, 100], 1_000).vertical(Vertical::UPRIGHT);
    assert_eq!(plan(&job([tiles], Stock::new([500, 500, 100])), 2_000).bin_count(), 250);
}
