//! Layers and stacks of identical cases.

use problems_pallet::{Instance, InstanceBuilder, Vertical};
use rand::RngExt;

use super::{Class, Measure, Result, Suite};
use crate::data::Figures;
use crate::papers::PEMPERA;

const CASES: Measure = Measure::CASES.against(&["optimum", "tabu", "five_block", "upper_bound"]);

pub(super) const SUITES: &[Suite] = &[
    Suite {
        name: "pallet",
        help: "Cases in a layer: classes pempera, hard, random",
        classes: &["pempera", "hard", "random"],
        measures: &[CASES],
        instances: |class| layers(class, |job, _| job),
        ..Suite::USUAL
    },
    Suite {
        name: "pallet-reach",
        help: "The time to reach the five-block count: classes hard, random",
        classes: &["hard", "random"],
        measures: &[CASES],
        // A job that asks for just that count stops there.
        instances: |class| layers(class, InstanceBuilder::quantity),
        ..Suite::USUAL
    },
    Suite {
        name: "pallet-jobs",
        help: "Generated: classes layer (up to 300 cases), small-cases (thousands), any-side",
        classes: &["layer", "small-cases", "any-side"],
        has_total: false,
        usual_instances: 20,
        measures: &[CASES],
        instances: generated,
        ..Suite::USUAL
    },
];

/// Cases on a deck of 1200 x 1000 mm, in tenths of a millimetre.
fn generated(class: &mut Class) -> Result<()> {
    let sides = match class.name {
        "layer" => 600..=2_000,
        "small-cases" => 80..=400,
        _ => 1_500..=5_000,
    };
    for (seed, name) in class.generated() {
        let mut random = search::stream(seed, class.number.into());
        let [length, width, height] = [(); 3].map(|()| random.random_range(sides.clone()));
        let mut job = Instance::builder([12_000, 10_000], [length, width]);
        if class.name == "any-side" {
            job = job.case_height(height).max_height(16_000).vertical(Vertical::ANY);
        }
        class.add(name, job.build()?);
    }
    Ok(())
}

/// `pose` makes the job from a row's pallet and its five-block count.
fn layers(class: &mut Class, pose: fn(InstanceBuilder, u64) -> InstanceBuilder) -> Result<()> {
    let figures = match class.name {
        "pempera" => Figures::parse(PEMPERA)?,
        name => class.data.figures(&format!("pallet/{name}.csv"))?,
    };
    let jobs = figures.pallets()?.into_iter().zip(&figures.rows);
    for (n, (job, row)) in class.wanted((1..).zip(jobs)) {
        let name = format!("{}-{n}", class.name);
        let five_block = figures.get(row, "five_block").unwrap_or_default() as u64;
        class.add(&name, pose(job, five_block).build()?);
        class.refer_to_row(&name, &figures, row);
    }
    Ok(())
}
