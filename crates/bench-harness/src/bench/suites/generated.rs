//! Generated jobs at both ends of the scale.

use std::time::Duration;

use crate::bench::class::Class;
use crate::bench::suite::Suite;
use crate::error::Result;
use crate::generate;
use crate::measure::Measure;

pub(super) const SUITES: &[Suite] = &[
    Suite {
        name: "large",
        help: "Generated: classes parts (50,000), boxes (50,000), cases (2,000 a layer)",
        classes: &["parts", "boxes", "cases"],
        has_total: false,
        usual_time: Duration::from_secs(5),
        usual_instances: 1,
        measures: &[Measure::FILLED],
        instances: generated,
        ..Suite::USUAL
    },
    Suite {
        name: "small-orders",
        help: "Generated orders of up to ten boxes, with ten carton sizes",
        classes: &["orders"],
        measures: &[Measure::FILLED],
        instances: generated,
        ..Suite::USUAL
    },
];

fn generated(class: &mut Class) -> Result<()> {
    for n in class.wanted_numbers(1..=200) {
        let (name, seed) = (format!("{}-{n}", class.name), n.into());
        match class.name {
            "parts" => class.add(name, generate::many_parts(seed)?),
            "boxes" => class.add(name, generate::many_boxes(seed)?),
            "cases" => class.add(name, generate::many_cases(seed)?),
            _ => class.add(name, generate::small_order(seed)?),
        }
    }
    Ok(())
}
