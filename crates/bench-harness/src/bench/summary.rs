//! A suite's results by class and in total.

use super::suites::{Measure, References, Suite};
use crate::table::{Report, Table, fixed, signed};
use crate::task::{Outcome, Results, mean};

/// Reference figures are rounded to three decimals.
const TIE: f64 = 0.000_6;

/// A row's label, and its instances.
type Row<'a> = (String, Vec<(&'a Outcome, &'a References)>);

pub(super) fn report(
    suite: Suite,
    title: &str,
    results: &Results,
    references: &[References],
) -> Report {
    let classes = suite.classes();
    let row = |label: &str, of: &[String]| -> Row {
        let all =
            results.0.iter().zip(references).filter(|((task, _), _)| of.contains(&task.group));
        (label.to_owned(), all.map(|((_, outcome), references)| (outcome, references)).collect())
    };
    let mut rows: Vec<_> = classes.chunks(1).map(|class| row(&class[0], class)).collect();
    rows.retain(|(_, instances)| !instances.is_empty());
    if rows.len() > 1 && suite != Suite::Large {
        rows.extend(
            suite.subtotals().iter().map(|(label, range)| row(label, &classes[range.clone()])),
        );
        rows.push(row("All", &classes));
        rows.retain(|(_, instances)| !instances.is_empty());
    }
    let measure = suite.measure();
    let mut tables = vec![summary(title, &measure, &rows)];
    let mut names: Vec<&str> = Vec::new();
    for (name, _) in references.iter().flatten() {
        if !names.contains(&name.as_str()) {
            names.push(name);
            tables.push(against(name, &measure, &rows));
        }
    }
    tables[0].notes.extend(
        names.is_empty().then(|| "There are no reference figures for these instances.".to_owned()),
    );
    Report { tables, plots: Vec::new() }
}

impl Measure {
    fn total(&self, figures: &[f64]) -> f64 {
        if self.averaged { mean(figures) } else { figures.iter().sum() }
    }

    fn decimals(&self) -> usize {
        if self.averaged { 2 } else { 0 }
    }
}

fn summary(title: &str, measure: &Measure, rows: &[Row]) -> Table {
    let header = [
        "class",
        "instances",
        measure.heading,
        "proved",
        "left out",
        "mean s",
        "median s",
        "worst s",
        "total s",
    ];
    let mut table = Table::new("summary", title, header);
    for (label, instances) in rows {
        let each = |of: fn(&Outcome) -> f64| {
            instances.iter().map(|(outcome, _)| of(outcome)).collect::<Vec<_>>()
        };
        let sum = |of| fixed(each(of).iter().sum(), 0);
        let mut times = each(|outcome| outcome.seconds);
        times.sort_by(f64::total_cmp);
        let count = times.len();
        let median = mean(&times[(count - 1) / 2..=count / 2]);
        let times =
            [mean(&times), median, times[count - 1], times.iter().sum()].map(|time| fixed(time, 4));
        let ours = fixed(measure.total(&each(measure.of)), measure.decimals());
        let cells =
            [label.clone(), count.to_string(), ours, sum(|o| o.proved), sum(|o| o.unplaced)];
        table.rows.push(cells.into_iter().chain(times).collect());
    }
    table
}

/// Ours beside one reference, on the instances for which that has a figure.
fn against(name: &str, measure: &Measure, rows: &[Row]) -> Table {
    let header =
        ["class", "instances", name, "ours", "diff", "mean gap %", "better", "equal", "worse"];
    let mut table = Table::new(
        &format!("against-{name}"),
        &format!("{} against {name}", measure.heading),
        header,
    );
    for (label, instances) in rows {
        let pair = |(outcome, references): &(&Outcome, &References)| {
            Some((references.iter().find(|(other, _)| other == name)?.1, (measure.of)(outcome)))
        };
        let (theirs, ours): (Vec<f64>, Vec<f64>) = instances.iter().filter_map(pair).unzip();
        if ours.is_empty() {
            continue;
        }
        let leads =
            || theirs.iter().zip(&ours).map(|(theirs, ours)| measure.sense * (ours - theirs));
        let gaps: Vec<_> =
            leads().zip(&theirs).map(|(lead, theirs)| -100.0 * lead / theirs).collect();
        let (better, worse) = (
            leads().filter(|&lead| lead > TIE).count(),
            leads().filter(|&lead| lead < -TIE).count(),
        );
        let counts = [better, ours.len() - better - worse, worse].map(|count| count.to_string());
        let (count, theirs, ours, decimals) =
            (ours.len(), measure.total(&theirs), measure.total(&ours), measure.decimals());
        let figures = [
            fixed(theirs, decimals),
            fixed(ours, decimals),
            signed(ours - theirs, decimals),
            signed(mean(&gaps), 3),
        ];
        table.rows.push([&[label.clone(), count.to_string()][..], &figures, &counts].concat());
    }
    table
}
