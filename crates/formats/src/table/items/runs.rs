//! Runs of matched grain: their labels, and the order that `2/3` and its like give their parts.

use std::collections::BTreeMap;

use model::diagnostic::quote;

use crate::table::columns::Columns;
use crate::table::field::Field::Match;
use crate::table::header::Title;
use crate::table::matching::Label;
use crate::table::messages::{Note, Refusal, Warning};
use crate::table::record::unguarded;
use crate::table::report::Report;
use crate::table::rows::Listed;

/// Gives each item the label of its own column or else of its `remarks`, and orders each run.
pub(super) fn label(
    items: &mut Listed,
    remarks: &[&Title],
    columns: &Columns,
    report: &mut Report,
) {
    let (mut runs, mut source) = (BTreeMap::<_, Vec<_>>::new(), None);
    let remarks = if columns.has_runs_in_remarks { remarks } else { &[] };
    for (at, (row, item)) in items.iter_mut().enumerate() {
        let own = Label::of_cell(&unguarded(columns.cell(row, Match)));
        let said = remarks.iter().find_map(|&t| Some((t, Label::in_remark(row.cell(t.index))?.0)));
        let label = match (own, said) {
            (Some(own), Some((_, said))) if own.place.is_none() && own.key() == said.key() => said,
            (Some(own), _) => own,
            (None, Some((title, said))) => (source.get_or_insert(title), said).1,
            (None, None) => continue,
        };
        if label.text.is_empty() {
            report.refuse(
                Some(row.number),
                Refusal::PlaceWithoutRun(quote(columns.cell(row, Match))),
            );
        }
        runs.entry(label.key()).or_default().push((label.place, at));
        item.r#match = Some(label.text);
    }
    source.into_iter().for_each(|title| report.note(Note::RunsInRemarks(title)));
    // The list that asks for products gives their order.
    for run in runs.values().filter(|_| !columns.role.lists_products) {
        put_in_order(items, run, report);
    }
}

/// A part's place in its run as the list states it, and its place in the list.
type Part = (Option<(usize, usize)>, usize);

/// Lets the parts of a `run` change rows among themselves, so that they follow their numbers.
fn put_in_order(items: &mut Listed, run: &[Part], report: &mut Report) {
    let rows: Vec<_> = run.iter().map(|&(_, at)| items[at].0.number).collect();
    let label = quote(items[run[0].1].1.r#match.as_deref().unwrap_or_default());
    let mut sorted: Vec<_> = run.iter().filter_map(|&(place, at)| Some((place?, at))).collect();
    sorted.sort();
    if sorted.windows(2).any(|pair| pair[0].0.0 == pair[1].0.0) {
        return report.refuse(None, Refusal::PlaceTwice(&rows, label));
    }
    if sorted.len() < run.len() {
        if !sorted.is_empty() {
            report.warn(Warning::RunPartlyNumbered(&rows, label));
        }
        return;
    }
    if (1..).zip(&sorted).any(|(place, &(stated, _))| stated != (place, run.len())) {
        report.warn(Warning::RunMiscounted(&rows, label, run.len()));
    }
    let parts: Vec<_> = sorted.iter().map(|&(_, at)| items[at].clone()).collect();
    run.iter().zip(parts).for_each(|(&(_, at), part)| items[at] = part);
}
