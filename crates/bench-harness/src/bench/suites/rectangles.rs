//! The classic sets of rectangles: the 500 CLASS instances, and single sheets.

use std::time::Duration;

use formats::internal::benchmarks::Rectangles;

use super::{Class, Job, Measure, Result, Suite};

pub(super) const SUITES: &[Suite] = &[
    Suite {
        name: "pack",
        help: "Fewest bins, the 500 CLASS instances",
        measures: &[Measure::BINS.against(&[
            "best_known",
            "gdrr_1s",
            "packingsolver_1s",
            "rectpack",
        ])],
        instances: |class| many_bins(class, |job| job.binpack(false)),
        ..CLASS
    },
    Suite {
        name: "pack-rotate",
        help: "The same with rotation",
        measures: &[Measure::BINS.against(&[
            "best_known_rotated",
            "gdrr_1s_rotated",
            "packingsolver_1s_rotated",
        ])],
        instances: |class| many_bins(class, |job| job.binpack(true)),
        ..CLASS
    },
    Suite {
        name: "cut",
        help: "Fewest sheets, the 500 CLASS instances",
        measures: &[Measure::BINS.against(&["gdrr_1s"])],
        instances: |class| many_bins(class, |job| job.guillotine(false)),
        ..CLASS
    },
    Suite {
        name: "cut-rotate",
        help: "The same with rotation",
        measures: &[Measure::BINS.against(&["gdrr_1s_rotated"])],
        instances: |class| many_bins(class, |job| job.guillotine(true)),
        ..CLASS
    },
    Suite {
        name: "one-sheet",
        help: "Most value from one sheet: classes cu, cw, atp",
        classes: &["CU", "CW", "ATP"],
        subtotals: &[("CU and CW", 0..2)],
        measures: &[Measure::VALUE.against(&["best_known", "upper_bound", "packingsolver_2s"])],
        instances: one_sheet,
        ..Suite::USUAL
    },
];

const CLASS: Suite = Suite {
    classes: &[
        "CLASS01", "CLASS02", "CLASS03", "CLASS04", "CLASS05", "CLASS06", "CLASS07", "CLASS08",
        "CLASS09", "CLASS10",
    ],
    usual_time: Duration::from_secs(1),
    ..Suite::USUAL
};

fn many_bins<J: Job<2>>(
    class: &mut Class,
    pose: fn(&Rectangles) -> Result<J, formats::model::Error>,
) -> Result<()> {
    for (n, job) in class.wanted((1..=10).cycle().zip(class.data.class(class.number)?)) {
        class.add(format!("{}-{}-{n}", class.name, job.items.len()), pose(&job)?);
    }
    class.refer_to("reference/bin2d.csv")
}

fn one_sheet(class: &mut Class) -> Result<()> {
    for n in class.wanted_numbers(if class.name == "ATP" { 30..=49 } else { 1..=11 }) {
        let name = format!("{}{n}", class.name);
        class.add(&name, class.data.sheet(&name)?);
    }
    class.refer_to("reference/guillotine.csv")
}
