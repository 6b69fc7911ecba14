//! Cutting to length: the classic sets, and generated lists.

use problems_bars::{Instance, Item, Solution, Stock, offcut};
use rand::RngExt;
use search::Stream;

use super::{Checked, Class, Job, Measure, Result, Suite};
use crate::error::refusal;

pub(super) const SUITES: &[Suite] = &[
    Suite {
        name: "cut1d",
        help: "Fewest bars: classes falkenauer, waescher, hard28, gschwind",
        classes: &["falkenauer", "waescher", "hard28", "gschwind"],
        measures: &[Measure::BINS.against(&["best_known"])],
        instances: classic,
        ..Suite::USUAL
    },
    Suite {
        name: "bar-lists",
        help: "Generated: classes workshop (30 lengths), three-bars, million (200 lengths)",
        classes: &["workshop", "three-bars", "million"],
        has_total: false,
        usual_instances: 20,
        measures: &[Measure::BINS, Measure::COST, Measure::PATTERNS, OFFCUT],
        instances: lists,
        ..Suite::USUAL
    },
    Suite {
        name: "bar-jobs",
        help: "Generated: classes few-pieces, short-stock, rack, many-lengths, priced, long-pieces",
        classes: &["few-pieces", "short-stock", "rack", "many-lengths", "priced", "long-pieces"],
        has_total: false,
        usual_instances: 20,
        measures: &[Measure::VALUE, Measure::COST, FREE_STOCK, Measure::PATTERNS, OFFCUT],
        instances: lists,
        ..Suite::USUAL
    },
];

const FREE_STOCK: Measure = Measure::sum("free stock", |outcome| outcome.extra("free stock"));
const OFFCUT: Measure = Measure::mean("offcut", |outcome| outcome.extra("offcut")).more_is_better();

const REFERENCES: &str = "sets/cut1d/reference.csv";

/// A file has the number of lengths, the bar's length, and then each length with its quantity.
fn classic(class: &mut Class) -> Result<()> {
    let figures = class.data.figures(REFERENCES)?;
    let names = figures.rows.iter().map(|row| &row[0]).filter(|name| name.starts_with(class.name));
    for (_, name) in class.wanted((1..).zip(names)) {
        let file = format!("sets/cut1d/{name}.txt");
        let fault = || refusal!("{file}: not a list of lengths and quantities");
        let text = class.data.read(&file)?;
        let numbers = text.split_whitespace().map(|number| number.parse().map_err(|_| fault()));
        let numbers = numbers.collect::<Result<Vec<u32>>>()?;
        let [lengths, bar, ref pairs @ ..] = numbers[..] else { return Err(fault()) };
        if pairs.len() != 2 * lengths as usize {
            return Err(fault());
        }
        let items = pairs.chunks(2).map(|pair| Item::new(pair[0], pair[1].into()));
        class.add(name, Instance::builder().items(items).stock(Stock::new(bar)).build()?);
    }
    class.refer_to(REFERENCES)
}

/// Pieces of 200 to 3000 mm, with a kerf of 3 and a trim of 10.
fn lists(class: &mut Class) -> Result<()> {
    let (lengths, most_pieces) = match class.name {
        "few-pieces" => (8, 3),
        "million" => (200, 10_000),
        "many-lengths" => (2_000, 2),
        _ => (30, 12),
    };
    for (seed, name) in class.generated() {
        let mut random = search::stream(seed, class.number.into());
        let item =
            |_| Item::new(random.random_range(200..=3_000), random.random_range(1..=most_pieces));
        let mut items: Vec<_> = (0..lengths).map(item).collect();
        let stock = stock(class.name, &mut items, &mut random);
        let job = Instance::builder().items(items).kerf(3).trim(10);
        let job = stock.into_iter().fold(job, |job, kind| job.stock(kind));
        class.add_custom(name, job.build()?, Job::solve, check);
    }
    Ok(())
}

/// The bars of a class. Where they all run short, the `items` get values that differ from their
/// lengths. A rack has offcuts, which cost nothing.
fn stock(class: &str, items: &mut [Item], random: &mut Stream) -> Vec<Stock> {
    let bars = [6_000, 4_800, 3_600].map(Stock::new);
    let length: u64 = items.iter().map(|item| u64::from(item.length) * item.quantity).sum();
    match class {
        "three-bars" => bars.into(),
        "priced" => {
            bars.map(|bar| bar.clone().cost(bar.cost * random.random_range(90..=110) / 100)).into()
        }
        // Pieces of over 2,480 mm fit only the two long bars.
        "long-pieces" => vec![Stock::new(6_000).count(2), Stock::new(2_500), Stock::new(2_000)],
        "short-stock" | "few-pieces" => {
            items.iter_mut().for_each(|item| item.value *= random.random_range(1..=4));
            // Together the three kinds are 60 to 100 % as long as the pieces.
            let count = length * random.random_range(60..=100) / 100 / 14_400;
            bars.map(|bar| bar.count(count.max(1))).into()
        }
        "rack" => {
            let offcut = |_| Stock::new(random.random_range(500..=5_500)).cost(0).count(1);
            (0..length / 4_000).map(offcut).chain([Stock::new(6_000)]).collect()
        }
        _ => vec![Stock::new(6_000)],
    }
}

fn check(job: &Instance, plan: &Solution) -> Checked {
    let outcome = job.check(plan)?;
    let offcuts = plan.bins.iter().filter_map(|bar| offcut(job, bar));
    let longest = offcuts.map(|rest| rest.size[0]).max().unwrap_or(0);
    let bars = plan.bins.iter().map(|bar| (&job.stock()[bar.stock], bar.copies));
    let free = bars.filter(|(kind, _)| kind.cost == 0).map(|(kind, n)| u64::from(kind.length) * n);
    Ok(outcome
        .with_cost_and_patterns(plan)
        .with(FREE_STOCK.heading, free.sum::<u64>() as f64)
        .with(OFFCUT.heading, longest.into()))
}
