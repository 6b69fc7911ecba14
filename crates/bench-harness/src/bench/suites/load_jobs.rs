//! Generated jobs of the kinds that the container's special searches serve.

use std::ops::RangeInclusive;

use geom::{Bin, measure};
use problems_container::{
    Handling, Instance, InstanceBuilder, Item, Options, Shrunk, Sizes, Solution, Stock, Support,
    centre_of_gravity, length_used, shrink, solve,
};
use rand::RngExt;
use search::{Stream, stream};

use super::{Class, Job, Measure, Result, Suite};
use crate::generate::load;
use crate::packing_lists::{Goods, fleet, high_cube, packing_list};

pub(super) const SUITES: &[Suite] = &[
    Suite {
        name: "load-jobs",
        help: "Generated: few boxes, short stock, many bins or products, flat rates, large groups",
        classes: &[
            "few-boxes",
            "overfull",
            "few-products",
            "many-bins",
            "many-products",
            "flat-rate",
            "groups",
        ],
        has_total: false,
        usual_instances: 10,
        measures: &[
            Measure::mean("% of value", |outcome| outcome.extra("loaded")).more_is_better(),
            Measure::COST,
            Measure::FILLED,
        ],
        instances: load_jobs,
        ..Suite::USUAL
    },
    Suite {
        name: "part-loads",
        help: "Generated lists that fill half a high cube: the length used, and the balance",
        classes: &["cartons", "crates"],
        usual_instances: 10,
        measures: &[
            Measure::mean("metres", |outcome| outcome.extra("metres")),
            Measure::mean("cm off the centre line", |outcome| outcome.extra("off_middle")),
        ],
        instances: part_loads,
        ..Suite::USUAL
    },
    Suite {
        name: "smallest-carton",
        help: "Generated orders for the smallest carton: classes tiny (4 to 12 boxes), small, large",
        classes: &["tiny", "small", "large"],
        has_total: false,
        usual_instances: 10,
        measures: &[Measure::FILLED],
        instances: cartons,
        ..Suite::USUAL
    },
];

/// A number of `products` with sides of 60 to 400 mm, each in some `quantity`.
fn parcels(
    products: RangeInclusive<u32>,
    quantity: RangeInclusive<u64>,
    random: &mut Stream,
) -> Vec<Item> {
    let count = random.random_range(products);
    let item = |_| {
        let size = [400, 300, 200].map(|most| random.random_range(60..=most));
        Item::new(size, random.random_range(quantity.clone()))
    };
    (0..count).map(item).collect()
}

/// So many cartons of `size` as have about 60 % of the volume of `items`, which get random values.
fn short_of(mut items: Vec<Item>, size: [u32; 3], random: &mut Stream) -> InstanceBuilder {
    items.iter_mut().for_each(|item| item.value *= random.random_range(10..=20));
    let volume: u128 = items.iter().map(|it| measure(it.size) * u128::from(it.quantity)).sum();
    let count = (6 * volume / 10 / measure(size)).max(1) as u64;
    load(items, [Stock::new(size).count(count)])
}

fn load_job(class: &str, seed: u64) -> InstanceBuilder {
    let random = &mut stream(seed, 0);
    let list =
        |high_cubes, part: u64| packing_list(Goods::Cartons, high_cubes, seed + 1_000 * part);
    let cartons = [[400, 300, 300], [600, 400, 300], [600, 400, 500]].map(Stock::new);
    let cages = [700, 900, 1_100, 1_300].map(|height| Stock::new([1_200, 1_000, height]));
    match class {
        "few-boxes" => load(parcels(8..=25, 1..=3, random), cartons),
        "overfull" => short_of(parcels(20..=40, 1..=3, random), [600, 400, 500], random),
        "few-products" => short_of(parcels(3..=8, 40..=120, random), [800, 600, 600], random),
        "many-bins" => load(list(0.9, 0), [cages[3].clone()]),
        "many-products" => load((0..6).flat_map(|part| list(0.7, part)), fleet()),
        "flat-rate" => load(parcels(10..=20, 30..=60, random), cages.map(|cage| cage.cost(1))),
        _ => {
            // The last group may or may not fit a container.
            let sizes = [0.6, 0.85, random.random_range(0.87..0.95)];
            let group = |part: u32| {
                list(sizes[part as usize], part.into()).into_iter().map(move |it| it.together(part))
            };
            load((0..3).flat_map(group), fleet())
        }
    }
}

fn load_jobs(class: &mut Class) -> Result<()> {
    let check = |job: &Instance, plan: &Solution| {
        let all: u128 = job.items().iter().map(|it| it.value * u128::from(it.quantity)).sum();
        let loaded = 100.0 * plan.score.value as f64 / all as f64;
        Ok(job.check(plan)?.with_cost_and_patterns(plan).with("loaded", loaded))
    };
    for (seed, name) in class.generated() {
        let job = load_job(class.name, seed).build()?;
        class.add_custom(name, job, solve, check);
    }
    Ok(())
}

fn part_loads(class: &mut Class) -> Result<()> {
    let check = |job: &Instance, plan: &Solution| {
        let sum = |of: &dyn Fn(&Bin<3>) -> f64| plan.bins.iter().map(of).sum::<f64>();
        let middle = f64::from(job.stock()[0].size[1]) / 2.0;
        let off_middle = sum(&|bin| (centre_of_gravity(job, bin)[1] - middle).abs() / 10.0);
        let metres = sum(&|bin| f64::from(length_used(bin)) / 1_000.0);
        Ok(job.check(plan)?.with("metres", metres).with("off_middle", off_middle))
    };
    let goods = if class.name == "cartons" { Goods::Cartons } else { Goods::Crates };
    for (seed, name) in class.generated() {
        let job = load(packing_list(goods, 0.5, seed), [high_cube()]);
        let job = job.handling(Handling::new(50).reach(1_000)).build()?;
        class.add_custom(name, job, solve, check);
    }
    Ok(())
}

fn cartons(class: &mut Class) -> Result<()> {
    let solve = |job: &Instance, options: &Options| shrink(job, &Sizes::new([true; 3]), options);
    let check = |job: &Instance, found: &Shrunk<3>| {
        let mut outcome = job.check(&found.packing)?;
        let used: u128 = found.packing.bins.iter().map(Bin::used).sum();
        outcome.filled = 100.0 * used as f64 / found.measure() as f64;
        outcome.proved = found.is_optimal().into();
        Ok(outcome)
    };
    for (seed, name) in class.generated() {
        let random = &mut stream(seed, 1);
        let items = match class.name {
            "tiny" => parcels(4..=6, 1..=2, random),
            "small" => parcels(8..=20, 1..=3, random),
            _ => parcels(5..=15, 5..=25, random),
        };
        let job = load(items, [Stock::new([3_000; 3])]).support(Support::None).build()?;
        class.add_custom(name, job, solve, check);
    }
    Ok(())
}
