//! The methods of Bortfeldt and Gehring and of Jang and Kang.

use problems_container::{
    Instance, Item, Method, Options, Solution, Stock, Support, Vertical, solve, verify,
};
use rand::RngExt;

const METHODS: [(Method, Support); 2] =
    [(Method::BortfeldtGehring, Support::Full), (Method::JangKang, Support::None)];

fn plan(job: &Instance, method: Method, effort: u64) -> Solution {
    let plan = solve(job, &Options::new().method(method).effort(effort)).unwrap();
    verify(job, &plan).unwrap();
    plan
}

#[test]
fn every_plan_is_valid_and_whole() {
    for (seed, (method, support)) in (0..112).zip(METHODS.into_iter().cycle()) {
        let mut random = search::stream(seed, 0);
        let mut draw = |most: u32| random.random_range(1..=most);
        let unit = [1, 1_000_003][draw(2) as usize - 1];
        let items: Vec<_> = (0..draw(8))
            .map(|_| {
                Item::new([draw(15), draw(15), draw(15)].map(|side| side * unit), draw(25).into())
                    .vertical(Vertical::new([draw(2) == 1, draw(2) == 1, true]))
                    .weight((draw(9) - 1).into())
                    .stackable(support == Support::None || draw(4) > 1)
            })
            .collect();
        let mut stock = Stock::new([draw(30), draw(15), draw(15)].map(|side| (14 + side) * unit));
        stock.max_weight = (draw(2) == 1).then(|| (8 + draw(200)).into());
        stock.count = (draw(3) == 1).then_some(1);
        let job = Instance::builder().items(items).stock(stock).support(support).build().unwrap();
        let plan = plan(&job, method, seed % 7 * 3);
        assert!(job.stock()[0].count.is_some() || plan.unplaced.is_empty(), "seed {seed}");
    }
}

#[test]
fn layouts() {
    let kinds = [([108, 76, 30], 10), ([110, 43, 25], 9), ([92, 81, 55], 8)];
    for (method, support) in METHODS {
        let job =
            Instance::builder().items(kinds.map(|(size, quantity)| Item::new(size, quantity)));
        let job = job.stock(Stock::new([230, 160, 140]).count(1)).support(support).build().unwrap();
        let (rushed, mut best) = (plan(&job, method, 0), plan(&job, method, 200));
        assert!(best.score > rushed.score);
        best.bins[0].placements.sort_unstable();
        let line = |p: &geom::Placement<3>| format!("{} {:?} {:?}\n", p.item, p.position, p.size);
        insta::assert_snapshot!(
            format!("{method:?}"),
            best.bins[0].placements.iter().map(line).collect::<String>()
        );
    }
}

#[test]
fn what_a_method_cannot_honour_is_refused() {
    let plain = || Item::new([2, 2, 2], 3);
    for (method, item, support, constraint) in [
        (Method::BortfeldtGehring, plain().max_load(5), Support::Full, "maximum load"),
        (Method::BortfeldtGehring, plain().stop(1), Support::Full, "stops"),
        (Method::JangKang, plain(), Support::Percent(50), "support"),
        (Method::JangKang, plain().stackable(false), Support::None, "stackable"),
    ] {
        let job =
            Instance::builder().items([plain(), item]).stock(Stock::new([9; 3])).support(support);
        let refusal = solve(&job.build().unwrap(), &Options::new().method(method)).unwrap_err();
        assert!(refusal.constraint.contains(constraint), "{refusal}");
    }
}
