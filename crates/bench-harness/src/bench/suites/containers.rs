//! The classic container sets: Bischoff and Ratcliff's, and Ivancic's.

use std::time::Duration;

use problems_container::Support;

use super::{Class, Measure, Result, Suite};
use crate::generate;

pub(super) const SUITES: &[Suite] = &[
    BR,
    Suite {
        name: "br-support",
        help: "One container, BR1-BR15, full support",
        measures: &[Measure::FILLED],
        instances: |class| br(class, Support::Full),
        ..BR
    },
    Suite {
        name: "ivancic",
        help: "Fewest containers, Ivancic's 47 instances",
        classes: &["IMM"],
        measures: &[Measure::BINS.against(&["packingsolver_2s"])],
        instances: ivancic,
        ..Suite::USUAL
    },
];

const BR: Suite = Suite {
    name: "br",
    help: "One container, BR1-BR15, no support",
    classes: &[
        "BR1", "BR2", "BR3", "BR4", "BR5", "BR6", "BR7", "BR8", "BR9", "BR10", "BR11", "BR12",
        "BR13", "BR14", "BR15",
    ],
    subtotals: &[("BR1-7", 0..7), ("BR8-15", 7..15)],
    usual_time: Duration::from_secs(1),
    usual_instances: 10,
    measures: &[Measure::FILLED.against(&["best_known", "bsg_1s", "bsg_10s", "packingsolver_10s"])],
    instances: |class| br(class, Support::None),
    ..Suite::USUAL
};

fn br(class: &mut Class, support: Support) -> Result<()> {
    for n in class.wanted_numbers(1..=100) {
        class.add(format!("{}-{n}", class.name), generate::br(class.number, n, support)?);
    }
    class.refer_to("reference/container.csv")
}

fn ivancic(class: &mut Class) -> Result<()> {
    let jobs = class.data.thpack("container/thpack9.txt", Support::None)?;
    for (n, job) in class.wanted((1..).zip(jobs)) {
        class.add(format!("IMM-{n}"), job);
    }
    class.refer_to("reference/ivancic.csv")
}
