//! Bounds and plans against the true optimum of tiny jobs.

use std::collections::HashMap;
use std::ops::Range;

use geom::{Rect, measure, turns};
use problems_guillotine::{FirstCut, Instance, InstanceBuilder, Item, Stock, cut_tree};
use rand::RngExt;
use search::Stream;

use crate::rolls::rolls;

/// The sets, other than itself and the empty one, within `set`.
fn parts_of(set: usize) -> impl Iterator<Item = usize> {
    (1..set).filter(move |part| part & set == *part)
}

/// Tries every cut and every division of a set of items.
struct Saw<'a> {
    items: &'a [Item],
    defects: &'a [Rect],
    known: HashMap<(usize, [u32; 2], [u32; 2]), bool>,
}

impl<'a> Saw<'a> {
    fn new(items: &'a [Item], defects: &'a [Rect]) -> Self {
        Self { items, defects, known: HashMap::new() }
    }

    fn all(&self) -> usize {
        (1 << self.items.len()) - 1
    }

    fn members(&self, set: usize) -> impl Iterator<Item = (usize, &'a Item)> + use<'a> {
        self.items.iter().enumerate().filter(move |(at, _)| set >> at & 1 == 1)
    }

    fn is_clear(&self, region: Rect) -> bool {
        !self.defects.iter().any(|defect| defect.overlaps(&region))
    }

    fn holds(&mut self, set: usize, size: [u32; 2]) -> bool {
        self.can_cut(set, Rect::new([0; 2], size))
    }

    fn can_cut(&mut self, set: usize, room: Rect) -> bool {
        if self.members(set).map(|(_, item)| measure(item.size)).sum::<u128>() > room.measure() {
            return false;
        }
        let key = (set, if self.is_clear(room) { [u32::MAX; 2] } else { room.position }, room.size);
        if let Some(&answer) = self.known.get(&key) {
            return answer;
        }
        let answer = match self.members(set).next() {
            None => true,
            Some((_, item)) if set.is_power_of_two() => turns(item.size, item.rotate).any(|turn| {
                let [xs, ys] = [0, 1].map(|axis| room.position[axis]..room.end(axis));
                let places = xs.flat_map(|x| ys.clone().map(move |y| Rect::new([x, y], turn)));
                places.into_iter().any(|place| room.contains(&place) && self.is_clear(place))
            }),
            _ => (0..2).any(|axis| self.divides(set, room, axis)),
        };
        self.known.insert(key, answer);
        answer
    }

    /// Whether some cut that divides `axis` has pieces on both sides.
    fn divides(&mut self, set: usize, room: Rect, axis: usize) -> bool {
        (1..room.size[axis]).any(|at| {
            let (mut near, mut far) = (room, room);
            (near.size[axis], far.size[axis]) = (at, room.size[axis] - at);
            far.position[axis] += at;
            parts_of(set).any(|part| self.can_cut(part, near) && self.can_cut(set ^ part, far))
        })
    }

    /// Whether a clear sheet holds the set with a first cut that divides `axis`, or with a piece
    /// that spans it.
    fn holds_from(&mut self, axis: usize, set: usize, size: [u32; 2]) -> bool {
        let less =
            |axis: usize, by: u32| [0, 1].map(|at| size[at] - if at == axis { by } else { 0 });
        self.divides(set, Rect::new([0; 2], size), axis)
            || self.holds(set, less(axis, 1))
            || self.members(set).any(|(at, item)| {
                turns(item.size, item.rotate)
                    .filter(|&turn| turn[axis] == size[axis] && geom::fits(turn, size))
                    .any(|turn| self.holds(set ^ 1 << at, less(1 - axis, turn[1 - axis])))
            })
    }
}

fn sides(range: Range<u32>, random: &mut Stream) -> [u32; 2] {
    [(); 2].map(|()| random.random_range(range.clone()))
}

fn items(count: u32, range: Range<u32>, random: &mut Stream) -> Vec<Item> {
    (0..count).map(|at| Item::new(sides(range.clone(), random), 1).rotate(at % 2 == 0)).collect()
}

/// Two spots beyond the first four steps of a sheet's length.
fn spots(random: &mut Stream) -> [Rect; 2] {
    [(); 2].map(|()| {
        Rect::new([random.random_range(4..7), random.random_range(0..5)], sides(1..3, random))
    })
}

/// Checks the plan and the bound of a job of `count` items, given the least cost of one sheet for a
/// set of them. Says whether the plan is proved.
fn is_cheapest(
    job: InstanceBuilder,
    count: usize,
    mut one: impl FnMut(usize) -> Option<u128>,
) -> bool {
    let mut costs = vec![0; 1 << count];
    for set in 1..costs.len() {
        let split = parts_of(set).map(|part| costs[part] + costs[set ^ part]);
        costs[set] = one(set).into_iter().chain(split).min().unwrap();
    }
    let instance = job.build().unwrap();
    let solution = crate::plan(&instance, 200);
    assert_eq!(Some(&solution.score.cost), costs.last(), "{instance:?}");
    assert!(solution.bound.unwrap().cost <= solution.score.cost, "{instance:?}");
    solution.is_optimal()
}

#[test]
fn the_cheapest_plan_is_found_and_no_bound_exceeds_it() {
    let proved = (0..150).filter(|&seed| {
        let random = &mut search::stream(seed, 0);
        let items = items(6, 2..9, random);
        let stock: Vec<_> = (0..=seed % 3).map(|_| Stock::new(sides(8..13, random))).collect();
        let job = stock.iter().cloned().fold(Instance::builder(), InstanceBuilder::stock);
        let mut saw = Saw::new(&items, &[]);
        is_cheapest(job.items(items.clone()), items.len(), |set| {
            stock.iter().filter(|kind| saw.holds(set, kind.size)).map(|kind| kind.cost).min()
        })
    });
    assert!(proved.count() >= 75);
}

#[test]
fn of_the_cheapest_plans_the_one_with_least_area_of_offcuts_is_found() {
    for seed in 0..80 {
        let random = &mut search::stream(seed, 5);
        let items = items(5, 2..7, random);
        let sheets = [([7, 7], 1), ([9, 6], 1), ([12, 9], 2)].map(|it| Stock::new(it.0).cost(it.1));
        let rack = [(); 3].map(|()| Stock::new(sides(4..9, random)).cost(0).count(1));
        let mut saw = Saw::new(&items, &[]);
        // The least cost and area of offcuts for each set: first from sheets, then with each offcut more.
        let mut best = vec![(0, 0); saw.all() + 1];
        for set in 1..best.len() {
            let one = sheets.iter().filter(|it| saw.holds(set, it.size)).map(|it| (it.cost, 0));
            let split = parts_of(set).map(|part| (best[part].0 + best[set ^ part].0, 0));
            best[set] = one.chain(split).min().unwrap();
        }
        for offcut in &rack {
            for set in (1..best.len()).rev() {
                let on_it = parts_of(set).chain([set]).filter(|&it| saw.holds(it, offcut.size));
                let with =
                    on_it.map(|it| (best[set ^ it].0, best[set ^ it].1 + measure(offcut.size)));
                best[set] = with.fold(best[set], std::cmp::min);
            }
        }
        let job = Instance::builder().items(items.clone());
        let instance =
            sheets.into_iter().chain(rack).fold(job, InstanceBuilder::stock).build().unwrap();
        let solution = crate::plan(&instance, 500);
        let used = solution.bins.iter().map(|bin| &instance.stock()[bin.stock]);
        let area = used.filter(|it| it.cost == 0).map(|it| measure(it.size)).sum();
        assert_eq!(Some(&(solution.score.cost, area)), best.last(), "seed {seed}");
    }
}

#[test]
fn so_it_is_with_defects() {
    for seed in 0..80 {
        let random = &mut search::stream(seed, 1);
        let (items, defects, sheet) = (items(5, 2..5, random), spots(random), Stock::new([8, 6]));
        let job = Instance::builder().items(items.clone()).stock(sheet.clone());
        let job = defects.iter().fold(job, |job, &defect| job.blocked(0, defect));
        let mut saw = Saw::new(&items, &defects);
        is_cheapest(job, items.len(), |set| saw.holds(set, sheet.size).then_some(sheet.cost));
    }
}

#[test]
fn so_it_is_with_a_first_cut() {
    for seed in 0..80 {
        let random = &mut search::stream(seed, 2);
        let (items, sheet) = (items(6, 2..8, random), Stock::new(sides(7..11, random)));
        let first = [FirstCut::Length, FirstCut::Width][seed as usize % 2];
        let job = Instance::builder().items(items.clone()).stock(sheet.clone()).first_cut(first);
        let mut saw = Saw::new(&items, &[]);
        let one = |set| saw.holds_from(first.axis(), set, sheet.size).then_some(sheet.cost);
        is_cheapest(job, items.len(), one);
    }
}

#[test]
fn the_shortest_roll_is_found_and_no_bound_exceeds_it() {
    for seed in 0..60 {
        let random = &mut search::stream(seed, 3);
        let (items, spots) = (items(5, 2..7, random), spots(random));
        let defects = &spots[..seed as usize % 3];
        let mut saw = Saw::new(&items, defects);
        let least = (1..).find(|&length| saw.holds(saw.all(), [length, 7])).unwrap();
        let shrunk = rolls(&Instance::builder().items(items.clone()), [60, 7], defects, 200);
        assert_eq!(shrunk.sizes, [[least, 7]], "seed {seed}");
    }
}

#[test]
fn no_plan_leaves_a_larger_end_of_the_sheet() {
    for seed in 0..60 {
        let (items, sheet) = (items(6, 2..8, &mut search::stream(seed, 4)), [21, 14]);
        let mut saw = Saw::new(&items, &[]);
        let length = (1..).find(|&length| saw.holds(saw.all(), [length, sheet[1]])).unwrap();
        let width = (1..).find(|&width| saw.holds(saw.all(), [sheet[0], width])).unwrap();
        let end = ((sheet[0] - length) * sheet[1]).max(sheet[0] * (sheet[1] - width));
        let instance = Instance::builder().items(items).stock(Stock::new(sheet)).build().unwrap();
        let offcuts = cut_tree(&instance, &crate::plan(&instance, 500).bins[0]).unwrap().offcuts;
        assert!(offcuts[0].measure() >= end.into(), "seed {seed}");
    }
}
