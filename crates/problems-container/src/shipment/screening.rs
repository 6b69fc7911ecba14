//! Finds, before the search, the groups that fit no container.

use std::cmp::Reverse;

use geom::measure;
use search::Budget;

use super::bounds;
use super::job::{self, Optimise};
use super::together::Groups;
use crate::Instance;
use crate::rules::{Rules, Tally};

/// A group for which no container was found.
pub(super) struct Misfit {
    pub items: Vec<usize>,
    /// Whether there is none.
    pub is_proved: bool,
}

/// The groups of a job, with what is known of those that the greedy builder cannot load.
pub(crate) struct Screening<'a> {
    instance: &'a Instance,
    optimise: Optimise<'a>,
    /// It learns the loads that took a search.
    pub(super) groups: Groups,
    /// Each such group, with the stock that might hold it, the largest first.
    hard: Vec<(usize, Vec<usize>)>,
    pub(super) misfits: Vec<Misfit>,
}

impl<'a> Screening<'a> {
    pub(super) fn new(instance: &'a Instance, optimise: Optimise<'a>) -> Self {
        let groups = Groups::new(instance);
        let hard = if groups.is_empty() { Vec::new() } else { hard_groups(instance, &groups) };
        Self { instance, optimise, groups, hard, misfits: Vec::new() }
    }

    pub fn has_hard_groups(&self) -> bool {
        !self.hard.is_empty()
    }

    fn in_doubt(&self) -> impl Iterator<Item = usize> {
        self.hard.iter().filter(|(_, kinds)| !kinds.is_empty()).map(|&(group, _)| group)
    }

    /// The share of the job's volume that is in groups which need a search.
    pub fn volume_in_doubt(&self) -> f64 {
        let volumes = self.in_doubt().map(|group| self.groups.volume(self.instance, group) as f64);
        volumes.sum::<f64>() / self.instance.cargo_volume()
    }

    /// Searches for a load of each hard group, on equal shares of the budget.
    pub fn settle(&mut self, budget: &mut Budget) {
        let mut groups_left = self.in_doubt().count();
        for (group, kinds) in std::mem::take(&mut self.hard) {
            let share = 1.0 / groups_left.max(1) as f64;
            groups_left -= usize::from(!kinds.is_empty());
            budget.with_share(share, |budget| self.settle_one(group, &kinds, budget));
        }
    }

    /// Searches `kinds`, one after another, for a load of `group`.
    fn settle_one(&mut self, group: usize, kinds: &[usize], budget: &mut Budget) {
        let mut is_proved = true;
        for (tried, &kind) in kinds.iter().enumerate() {
            let (part, excerpt) = self.groups.excerpt(self.instance, &[group], kind);
            let value = part.cargo_value();
            if bounds::of(&part, budget).at(0).value < value {
                continue;
            }
            // The largest container is the likeliest, and has half of the budget.
            let share = if tried + 1 == kinds.len() { 1.0 } else { 0.5 };
            let search =
                |budget: &mut Budget| job::solve(&part, &Groups::default(), self.optimise, budget);
            let (mut bins, bound) = budget.with_share(share, |budget| budget.quietly(search));
            let is_whole = part.score(&bins).value == value;
            if let Some(bin) = bins.pop().filter(|_| is_whole) {
                return self.groups.remember(group, kind, excerpt.outward(bin.placements));
            }
            is_proved &= bound.value < value;
        }
        self.misfits.push(Misfit { items: self.groups.members()[group].clone(), is_proved });
    }
}

fn hard_groups(instance: &Instance, groups: &Groups) -> Vec<(usize, Vec<usize>)> {
    let stock = instance.stock();
    let mut kinds: Vec<_> = (0..stock.len()).filter(|&kind| stock[kind].count != Some(0)).collect();
    kinds.sort_by_key(|&kind| Reverse(measure(stock[kind].size)));
    let kinds: Vec<_> = kinds.into_iter().map(|kind| (kind, Rules::new(instance, kind))).collect();
    let if_hard = |group: usize| {
        let volume = groups.volume(instance, group);
        let may_hold = |(kind, rules): &&(usize, Rules)| {
            volume <= measure(stock[*kind].size)
                && groups.admit(rules, *kind, Tally::default(), group).is_some()
        };
        let in_doubt = |&(kind, _): &(usize, Rules)| {
            groups.quick_load(instance, &[group], kind).is_none().then_some(kind)
        };
        Some((group, kinds.iter().filter(may_hold).map(in_doubt).collect::<Option<_>>()?))
    };
    (0..groups.members().len()).filter_map(if_hard).collect()
}
