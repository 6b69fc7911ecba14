//! Bounds and plans against the true optimum of tiny jobs.

use std::collections::HashMap;

use geom::{fits, turns};
use problems_guillotine::{Instance, Item, Stock};
use rand::RngExt;

/// The sets, other than itself and the empty one, within `set`.
fn parts_of(set: usize) -> impl Iterator<Item = usize> {
    (1..set).filter(move |part| part & set == *part)
}

/// Whether a set of items comes out of `room`, by trying every cut and every division of the set.
fn can_cut(
    items: &[Item],
    set: usize,
    room: [u32; 2],
    known: &mut HashMap<(usize, [u32; 2]), bool>,
) -> bool {
    if set.is_power_of_two() {
        let item = &items[set.trailing_zeros() as usize];
        return turns(item.size, item.rotate).any(|turn| fits(turn, room));
    }
    if let Some(&answer) = known.get(&(set, room)) {
        return answer;
    }
    let mut cuts = (0..2).flat_map(|axis| (1..=room[axis] / 2).map(move |at| (axis, at)));
    let answer = cuts.any(|(axis, at)| {
        let (mut near, mut far) = (room, room);
        (near[axis], far[axis]) = (at, room[axis] - at);
        parts_of(set)
            .any(|part| can_cut(items, part, near, known) && can_cut(items, set ^ part, far, known))
    });
    known.insert((set, room), answer);
    answer
}

#[test]
fn the_cheapest_plan_is_found_and_no_bound_exceeds_it() {
    let mut proved = 0;
    for seed in 0..150 {
        let random = &mut search::stream(seed, 0);
        let mut side =
            |range: std::ops::Range<u32>| [(); 2].map(|()| random.random_range(range.clone()));
        let items: Vec<_> = (0..6).map(|at| Item::new(side(2..9), 1).rotate(at % 2 == 0)).collect();
        let stock: Vec<_> = (0..=seed % 3).map(|_| Stock::new(side(8..13))).collect();
        let (mut costs, mut known) = (vec![0; 1 << items.len()], HashMap::new());
        for set in 1..costs.len() {
            let whole = stock.iter().filter(|kind| can_cut(&items, set, kind.size, &mut known));
            let split = parts_of(set).map(|part| costs[part] + costs[set ^ part]);
            costs[set] = whole.map(|kind| kind.cost).chain(split).min().unwrap();
        }
        let builder =
            stock.into_iter().fold(Instance::builder().items(items), |job, kind| job.stock(kind));
        let solution = crate::plan(&builder.build().unwrap(), 200);
        assert_eq!(Some(&solution.score.cost), costs.last(), "seed {seed}");
        assert!(solution.bound.unwrap().cost <= solution.score.cost, "seed {seed}");
        proved += u32::from(solution.is_optimal());
    }
    assert!(proved >= 75, "{proved}");
}
