//! Jobs of several containers: packing lists for the least freight, and Mohanty's for the most value.

use std::collections::BTreeSet;

use geom::{Bin, Vertical};
use problems_container::{Instance, Item, Options, Solution, Stock, Support, solve};
use strum::VariantArray;

use super::{Checked, Class, Job, Measure, Result, Suite};
use crate::data::Figures;
use crate::generate::load;
use crate::packing_lists::{Goods, fleet, packing_list};

/// Eight lists from another generator than ours, with weights in kilograms.
const SAVED: &str = include_str!("shipments.csv");
/// The size of a generated shipment, in 40 ft high cubes by volume.
const SHIPMENT: f64 = 7.3;
/// The sizes of the lists on which choice and seeds are compared, in turn.
const SIZES: [f64; 5] = [1.6, 2.7, 4.2, 5.8, 8.6];
/// The saved lists' weights and Mohanty's values have one decimal.
const TENTHS: f64 = 10.0;

pub(super) const SUITES: &[Suite] = &[
    SHIPMENTS,
    Suite {
        name: "shipments-saved",
        help: "The same on eight saved lists",
        instances: saved,
        ..SHIPMENTS
    },
    Suite {
        name: "shipments-choice",
        help: "Generated lists: how often more kinds of container, or another seed, cost more",
        usual_instances: SIZES.len() as u32,
        measures: &[
            FREIGHT,
            Measure::sum("dearer than one kind", |outcome| outcome.extra("dearer")),
            Measure::sum("seeds differ", |outcome| outcome.extra("differ")),
            Measure::sum("by over 2 %", |outcome| outcome.extra("differ_much")),
        ],
        instances: choice,
        ..SHIPMENTS
    },
    Suite {
        name: "multi-mohanty",
        help: "Most value in several containers, Mohanty's 16 instances",
        classes: &["MMI"],
        measures: &[
            Measure::sum("value", |outcome| outcome.value / TENTHS)
                .more_is_better()
                .against(&["best_known"]),
            Measure::sum("over 0.5 % short", |outcome| outcome.extra("short")),
        ],
        instances: mohanty,
        ..Suite::USUAL
    },
];

const FREIGHT: Measure =
    Measure::sum("freight", |outcome| outcome.if_complete(outcome.extra("freight")));

const SHIPMENTS: Suite = Suite {
    name: "shipments",
    help: "Least freight for generated lists of about seven containers, of three priced kinds",
    classes: &["cartons", "furniture", "crates", "stops"],
    usual_instances: 2,
    measures: &[FREIGHT, Measure::sum("(product, layout) pairs", |outcome| outcome.extra("pairs"))],
    instances: generated,
    ..Suite::USUAL
};

fn goods(class: &Class) -> Goods {
    Goods::VARIANTS[class.number as usize - 1]
}

fn check(job: &Instance, plan: &Solution) -> Checked {
    let products =
        |bin: &Bin<3>| bin.placements.iter().map(|piece| piece.item).collect::<BTreeSet<_>>();
    let pairs = plan.bins.iter().map(|bin| products(bin).len()).sum::<usize>() as f64;
    Ok(job.check(plan)?.with("freight", plan.score.cost as f64).with("pairs", pairs))
}

fn generated(class: &mut Class) -> Result<()> {
    for (seed, name) in class.generated() {
        let job = load(packing_list(goods(class), SHIPMENT, seed), fleet());
        class.add_custom(name, job.build()?, solve, check);
    }
    Ok(())
}

fn saved(class: &mut Class) -> Result<()> {
    let table = Figures::parse(SAVED)?;
    let item = |row: &Vec<String>| {
        let (vertical, stackable) = (&row[row.len() - 4], &row[row.len() - 3]);
        let mut item = Item::new(table.size(row)?, table.number(row, "quantity")? as u64)
            .vertical(Vertical::new(['l', 'w', 'h'].map(|side| vertical.contains(side))))
            .weight(table.steps(row, "weight", TENTHS)?)
            .max_load(table.steps(row, "max_load", TENTHS)?)
            .stackable(stackable == "yes");
        item.stop = table.get(row, "stop").map(|stop| stop as u32);
        Ok(item)
    };
    for n in class.wanted_numbers(1..=2) {
        let name = format!("{}-{n}", class.name);
        let items = table.rows.iter().filter(|row| row[0] == name).map(item);
        let job = load(items.collect::<Result<Vec<_>>>()?, fleet());
        class.add_custom(name, job.build()?, solve, check);
    }
    Ok(())
}

/// Each list with the whole fleet under two seeds, and with each 40 ft kind alone.
fn choice(class: &mut Class) -> Result<()> {
    let solve_all = |jobs: &[Instance; 4], options: &Options| {
        let seeded = |(job, seed)| solve(job, &options.clone().seed(seed));
        jobs.iter().zip([1, 2, 1, 1]).map(seeded).collect::<Result<Vec<_>, _>>()
    };
    let check_all = |jobs: &[Instance; 4], plans: &Vec<Solution>| {
        let freight = |(job, plan)| check(job, plan).map(|outcome| (FREIGHT.of)(&outcome));
        let costs = jobs.iter().zip(plans).map(freight).collect::<Result<Vec<_>, _>>()?;
        let gap = (costs[0] - costs[1]).abs() / costs[0].min(costs[1]);
        Ok(check(&jobs[0], &plans[0])?
            .with("dearer", f64::from(costs[0] > costs[2].min(costs[3])))
            .with("differ", f64::from(gap > 0.0))
            .with("differ_much", f64::from(gap > 0.02)))
    };
    for (seed, name) in class.generated() {
        let items = packing_list(goods(class), SIZES[(seed as usize - 1) % SIZES.len()], seed);
        let [_, standard, high_cube] = fleet();
        let all = load(items.clone(), fleet()).build()?;
        let alone = |kind| load(items.clone(), [kind]).build();
        let jobs = [all.clone(), all, alone(standard)?, alone(high_cube)?];
        class.add_custom(name, jobs, solve_all, check_all);
    }
    Ok(())
}

fn mohanty(class: &mut Class) -> Result<()> {
    let references = class.data.figures("sets/multi-mohanty/reference.csv")?;
    for (_, row) in class.wanted((1..).zip(&references.rows)) {
        let name = &row[0];
        let [boxes, bins] = ["boxes", "stock"]
            .map(|part| class.data.figures(&format!("sets/multi-mohanty/{name}_{part}.csv")));
        let (boxes, bins) = (boxes?, bins?);
        let mut builder = Instance::builder().support(Support::None);
        for row in &boxes.rows {
            let item = Item::new(boxes.size(row)?, boxes.number(row, "quantity")? as u64);
            builder = builder.item(item.value(boxes.steps(row, "value", TENTHS)?.into()));
        }
        for row in &bins.rows {
            let count = bins.number(row, "quantity")? as u64;
            builder = builder.stock(Stock::new(bins.size(row)?).count(count));
        }
        let known = TENTHS * references.number(row, "best_known")?;
        class.add_custom(name, builder.build()?, solve, move |job, plan| {
            Ok(job.check(plan)?.with("short", f64::from((plan.score.value as f64) < 0.995 * known)))
        });
        class.refer_to_row(name, &references, row);
    }
    Ok(())
}
