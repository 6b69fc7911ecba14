//! `verify` rejects a plan broken in each way that it checks.

use geom::{Bin, Placement, Reason, Score};
use problems_container::{Instance, Item, Solution, Stock, Support, Vertical, verify};

const CUBE: [u32; 3] = [4; 3];

fn instance(items: &[Item], stock: Stock, support: Support) -> Instance {
    Instance::builder().items(items.to_vec()).stock(stock).support(support).build().unwrap()
}

fn load(instance: &Instance, boxes: &[(usize, [u32; 3])]) -> Solution {
    let placements = boxes
        .iter()
        .map(|&(item, at)| Placement::new(item, at, instance.items()[item].size))
        .collect();
    Solution::assemble(
        [Bin::new(0, 1, placements)],
        instance.demands(),
        instance.supplies(),
        |_| Reason::NoRoom,
    )
}

fn broken(instance: &Instance, boxes: &[(usize, [u32; 3])]) -> Option<&'static str> {
    verify(instance, &load(instance, boxes)).err().map(|violation| violation.rule)
}

#[test]
fn the_rules_of_any_packing() {
    let job = instance(
        &[Item::new([4, 3, 2], 2).vertical(Vertical::UPRIGHT)],
        Stock::new([10; 3]).count(1),
        Support::Full,
    );
    let after = |change: &dyn Fn(&mut Solution)| {
        let mut solution = load(&job, &[(0, [0; 3]), (0, [4, 0, 0])]);
        change(&mut solution);
        verify(&job, &solution).err().map(|violation| violation.rule)
    };
    assert_eq!(after(&|_| ()), None);
    assert_eq!(after(&|plan| plan.bins[0].stock = 1), Some("stock"));
    assert_eq!(after(&|plan| plan.bins[0].copies = 0), Some("copies"));
    assert_eq!(after(&|plan| plan.bins[0].copies = 2), Some("count"));
    assert_eq!(after(&|plan| plan.bins[0].placements[1].item = 7), Some("item"));
    assert_eq!(after(&|plan| plan.bins[0].placements[1].size = [2, 3, 4]), Some("orientation"));
    assert_eq!(after(&|plan| plan.bins[0].placements[1].position[0] = 7), Some("containment"));
    assert_eq!(after(&|plan| plan.bins[0].placements[1].position[0] = 3), Some("overlap"));
    assert_eq!(after(&|plan| plan.bins[0].placements.truncate(1)), Some("quantity"));
    assert_eq!(after(&|plan| plan.score.value += 1), Some("score"));
    assert_eq!(after(&|plan| plan.bound = Some(Score::default())), Some("bound"));
}

#[test]
fn the_rules_of_the_container() {
    let (items, room) = ([Item::new(CUBE, 2).weight(6)], Stock::new([10; 3]));
    assert_eq!(
        broken(&instance(&items, room.clone().door([4, 3]), Support::Full), &[(0, [0; 3])]),
        Some("door")
    );
    assert_eq!(
        broken(
            &instance(&items, room.max_weight(11), Support::Full),
            &[(0, [0; 3]), (0, [4, 0, 0])]
        ),
        Some("weight")
    );
}

#[test]
fn the_rules_of_support() {
    let shifted = |support, x| {
        broken(
            &instance(&[Item::new(CUBE, 2)], Stock::new([10; 3]), support),
            &[(0, [0; 3]), (0, [x, 0, 4])],
        )
    };
    assert_eq!(shifted(Support::Full, 1), Some("support"));
    assert_eq!(shifted(Support::Percent(75), 1), None);
    assert_eq!(shifted(Support::Percent(76), 1), Some("support"));
    assert_eq!(shifted(Support::Percent(20), 3), Some("balance"));
    assert_eq!(shifted(Support::None, 5), None);
}

#[test]
fn the_rules_of_stacking() {
    let tower = |bottom: Item| {
        let job =
            instance(&[bottom, Item::new(CUBE, 2).weight(5)], Stock::new([12; 3]), Support::Full);
        broken(&job, &[(0, [0; 3]), (1, [0, 0, 4]), (1, [0, 0, 8])])
    };
    assert_eq!(tower(Item::new(CUBE, 1).stackable(false)), Some("stackable"));
    assert_eq!(tower(Item::new(CUBE, 1).max_load(9)), Some("max_load"));
    assert_eq!(tower(Item::new(CUBE, 1).max_load(10)), None);
}

#[test]
fn the_rules_of_order_and_stops() {
    let job = instance(
        &[Item::new(CUBE, 2).stop(1), Item::new(CUBE, 2).stop(2)],
        Stock::new([12; 3]),
        Support::Full,
    );
    assert_eq!(broken(&job, &[(0, [0, 0, 4]), (0, [0; 3])]), Some("order"));
    assert_eq!(broken(&job, &[(0, [8, 0, 0]), (0, [0; 3])]), Some("order"));
    assert_eq!(broken(&job, &[(0, [0; 3]), (1, [8, 0, 0])]), Some("stop"));
    assert_eq!(broken(&job, &[(0, [0; 3]), (1, [0, 0, 4])]), Some("stop"));
    assert_eq!(broken(&job, &[(1, [0; 3]), (0, [0, 0, 4]), (0, [4, 0, 0])]), None);
}
