//! The closing table: the default solver, given the time that a paper's method took.

use crate::measure::Measure;
use crate::outcome::Outcome;
use crate::table::{Table, fixed, signed};
use crate::task::{Results, mean};

const SECONDS: &str = "seconds";
/// Figures that differ by less count as equal.
const TIE: f64 = 1e-9;

/// A row of the table.
pub(super) struct Row {
    pub instances: &'static str,
    /// How the names of its groups begin.
    pub stem: &'static str,
    pub measure: Measure,
}

/// Adds the default solver's figures to the outcome of a paper's method.
pub(super) fn record(outcome: Outcome, rival: &Outcome) -> Outcome {
    let add =
        |outcome: Outcome, measure: Measure| outcome.with(measure.heading, (measure.of)(rival));
    [Measure::FILLED, Measure::BINS, Measure::CASES]
        .into_iter()
        .fold(outcome, add)
        .with(SECONDS, rival.seconds)
}

/// The table, and the figures of each instance behind it. `rows` come with their paper's title.
///
/// The default solver's figures depend on the clock, so they are taken out of `results`.
pub(super) fn tables<'a>(
    rows: impl Iterator<Item = (&'a str, &'a Row)>,
    results: &mut Results,
) -> [Table; 2] {
    let title = "The default solver, given the time that each paper's method took";
    let header = ["paper", "instances", "count", "mean", "as published", "seconds"];
    let rivals = ["default solver", "diff", "its seconds", "better", "equal", "worse"];
    let mut table = Table::new("default-solver", title, header.iter().chain(&rivals));
    let figures = ["as published", "seconds", "default solver", "its seconds"];
    let header = ["group", "instance", "measure"].iter().chain(&figures);
    let mut each = Table::new("default-solver-instances", "", header);
    for (paper, &Row { instances, stem, measure }) in rows {
        let mut figures = Vec::new();
        for (task, outcome) in results.0.iter().filter(|(task, _)| task.group.starts_with(stem)) {
            let rival = outcome.extra(measure.heading);
            if !rival.is_nan() {
                let own = [(measure.of)(outcome), outcome.seconds, rival, outcome.extra(SECONDS)];
                each.add([&task.group, &task.name, measure.heading], own.map(|it| it.to_string()));
                figures.push(own);
            }
        }
        if figures.is_empty() {
            continue;
        }
        let columns = [0, 1, 2, 3].map(|at| figures.iter().map(|it| it[at]).collect::<Vec<_>>());
        let [own, time, rival, rival_time] = columns.each_ref().map(|column| mean(column));
        let labels = [paper, instances, &figures.len().to_string(), measure.heading];
        let ours = [fixed(own, 2), fixed(time, 3)];
        let rivals = [fixed(rival, 2), signed(rival - own, 2), fixed(rival_time, 3)];
        let counts = measure.tally(&columns[2], &columns[0], TIE);
        table.add(labels, [&ours[..], &rivals, &counts].concat());
    }
    table.notes.push(
        "Both have one thread. The default solver's limit is the wall time of the method as published on the \
         same instance, so its figures vary from run to run. It stops early at a proven optimum. Of each BR class the first 10 count, or all with --compare-all."
            .to_owned(),
    );
    results.0.iter_mut().for_each(|(_, outcome)| outcome.extras.clear());
    [table, each]
}
