//! Chooses a few bars of a large plan, to be cut anew.

use std::collections::BTreeSet;

use rand::RngExt;
use search::{Budget, Stream};

use crate::job::{Job, Plan};

/// About the most items in a sample, and the work of cutting it anew.
pub(crate) const STEP_ITEMS: usize = 60;
pub(crate) const STEP_WORK: u64 = 20_000_000;
/// The work of looking through a plan, for each of its patterns and items.
pub(crate) const SURVEY_WORK: u64 = 40;

/// Bars of one material with about [`STEP_ITEMS`] items in all: the emptiest, and others that are
/// likelier the more they waste. The plan is not empty.
pub(crate) fn some_bars(job: &Job, plan: &Plan, random: &mut Stream, budget: &mut Budget) -> Plan {
    budget.charge(SURVEY_WORK * (plan.patterns() + job.items.len() + job.stock.len()) as u64);
    let mut all: Vec<_> =
        plan.iter().map(|(pattern, copies)| (job.free(pattern), pattern, copies)).collect();
    let material = job.material(all[random.random_range(0..all.len())].1);
    all.retain(|(_, pattern, _)| job.material(pattern) == material);
    let mut next = (0..all.len()).max_by_key(|&at| all[at].0);
    let (mut chosen, mut items) = (Plan::default(), BTreeSet::new());
    while let Some(at) = next.filter(|_| items.len() < STEP_ITEMS && chosen.patterns() < STEP_ITEMS)
    {
        let (_, pattern, copies) = all.swap_remove(at);
        items.extend(pattern.counts.iter().map(|&(item, _)| item));
        chosen.extend([(pattern.clone(), copies)]);
        let drawn = (0..all.len().min(2)).map(|_| random.random_range(0..all.len()));
        next = drawn.max_by_key(|&at| all[at].0);
    }
    chosen
}
