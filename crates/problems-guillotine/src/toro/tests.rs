use rand::RngExt;

use crate::{Instance, Item, Method, Options, Solution, Stock, solve, verify};

fn plan(job: &Instance, effort: u64) -> Solution {
    let plan = solve(job, &Options::new().method(Method::Toro).effort(effort)).unwrap();
    verify(job, &plan).unwrap();
    plan
}

#[test]
fn every_plan_is_valid_and_whole() {
    for seed in 0..200 {
        let mut random = search::stream(seed, 0);
        let mut draw = |most: u32| random.random_range(1..=most);
        let items: Vec<_> = (0..draw(9))
            .map(|_| {
                let item = Item::new([draw(20), draw(20)], draw(6).into()).rotate(draw(2) == 1);
                item.material(draw(2)).value(draw(99).into())
            })
            .collect();
        let stock = Stock::new([23 + draw(30), 23 + draw(9)]);
        let stock = if seed % 3 == 0 { stock.count(1) } else { stock };
        let job = Instance::builder().items(items).stock(stock).kerf(draw(3) - 1).trim(draw(3) - 1);
        let plan = plan(&job.build().unwrap(), seed % 16);
        assert!(seed % 3 == 0 || plan.unplaced.is_empty());
    }
}

#[test]
fn the_search_improves_on_its_start_in_example_1() {
    let pieces = [([22, 18], 2), ([8, 29], 3), ([19, 19], 2), ([16, 13], 2), ([4, 16], 1)];
    let items = pieces.map(|(size, quantity)| Item::new(size, quantity).rotate(false));
    let job =
        Instance::builder().items(items).stock(Stock::new([70, 42]).count(1)).build().unwrap();
    let (start, best) = (plan(&job, 0), plan(&job, 200));
    assert!(best.score > start.score);
    let mut pieces = best.bins[0].placements.clone();
    pieces.sort_unstable();
    let line = |piece: &geom::Placement<2>| format!("{} {:?}\n", piece.item + 1, piece.position);
    insta::assert_snapshot!(pieces.iter().map(line).collect::<String>());
}

#[test]
fn a_limit_on_stages_is_refused() {
    let job = Instance::builder().item(Item::new([2, 2], 1)).stock(Stock::new([9, 9])).stages(2);
    let refusal = solve(&job.build().unwrap(), &Options::new().method(Method::Toro)).unwrap_err();
    assert_eq!(refusal.constraint, "a limit on stages");
}
