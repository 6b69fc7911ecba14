//! Generated jobs at both ends of the scale.

use std::time::Duration;

use super::{Class, Measure, Result, Suite};
use crate::generate;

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
    for (seed, name) in class.generated() {
        match class.name {
            "parts" => class.add(name, generate::many_parts(seed)?),
            "boxes" => class.add(name, generate::many_boxes(seed)?),
            "cases" => class.add(name, generate::many_cases(seed)?),
            _ => class.add(name, generate::small_order(seed)?),
        }
    }
    Ok(())
}
