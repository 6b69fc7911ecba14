//! What each search of a portfolio did, and what the results are without some of them.

use std::collections::BTreeMap;

use super::suite::Suite;
use super::summary::{self, COMPARISON};
use crate::error::{Result, refusal};
use crate::measure::Measure;
use crate::outcome::Account;
use crate::table::{Table, fixed};
use crate::task::Results;

/// These are compared besides a suite's own measures, since a search may exist to prove a plan.
const COMMON_MEASURES: [Measure; 2] = [
    Measure::sum("proved", |outcome| outcome.proved).more_is_better(),
    Measure::mean("effort spent", |outcome| outcome.work as f64 / search::WORK_PER_EFFORT as f64),
];

/// Each search's account on each instance that met it.
fn accounts(results: &Results) -> BTreeMap<&str, Vec<Account>> {
    let mut accounts = BTreeMap::<_, Vec<_>>::new();
    for (name, account) in results.0.iter().flat_map(|(_, outcome)| &outcome.searches) {
        accounts.entry(name.as_str()).or_default().push(*account);
    }
    accounts
}

/// Refuses a name that no search of these `results` had, or whose search ran although it was
/// switched off in the `ablated` ones.
pub(super) fn check_names(names: &[String], results: &Results, ablated: &Results) -> Result<()> {
    let (mut known, ablated) = (accounts(results), accounts(ablated));
    known.extend(ablated.clone());
    for name in names {
        if !known.contains_key(name.as_str()) {
            let known = known.into_keys().collect::<Vec<_>>().join(", ");
            return Err(refusal!("no search named {name} ran on these instances, only {known}"));
        }
        if ablated.get(name.as_str()).into_iter().flatten().any(|account| account.runs > 0) {
            return Err(refusal!("the search {name} cannot be switched off"));
        }
    }
    Ok(())
}

/// The ledger of all instances, with a row for each search.
pub(super) fn ledger(results: &Results) -> Table {
    let header = ["search", "instances", "runs", "% of work", "gains", "instances improved"];
    let mut table = Table::new("searches", "The searches", header);
    let all_work: f64 = results.0.iter().map(|(_, outcome)| outcome.work as f64).sum();
    for (name, accounts) in accounts(results) {
        let sum = |of: fn(&Account) -> u64| accounts.iter().map(of).sum::<u64>();
        table.rows.push(vec![
            name.to_owned(),
            sum(|account| (account.runs > 0).into()).to_string(),
            sum(|account| account.runs).to_string(),
            fixed(100.0 * sum(|account| account.work) as f64 / all_work, 1),
            sum(|account| account.gains).to_string(),
            sum(|account| (account.gains > 0).into()).to_string(),
        ]);
    }
    table.notes.push("A search's work includes that of the searches that it calls.".to_owned());
    table
}

/// The `ablated` results beside those of all searches, on the same instances in the same order.
pub(super) fn ablation(suite: &Suite, title: &str, results: &Results, ablated: &Results) -> Table {
    let header = ["class", "measure", "instances", "all searches", "without"];
    let mut table = Table::new("without", title, header.into_iter().chain(COMPARISON));
    for (label, instances) in summary::groups(suite, results) {
        for measure in suite.measures.iter().chain(&COMMON_MEASURES) {
            let figures = |results: &Results| -> Vec<f64> {
                let outcomes = instances.iter().map(|&at| &results.0[at].1);
                outcomes.map(measure.of).collect()
            };
            let (with_all, without) = (figures(results), figures(ablated));
            if with_all.iter().chain(&without).any(|figure| !figure.is_nan()) {
                table.add([label, measure.heading], summary::compare(measure, &with_all, &without));
            }
        }
    }
    table.notes.push("A positive gap, and `worse`, mean that the run without did worse.".into());
    table
}
