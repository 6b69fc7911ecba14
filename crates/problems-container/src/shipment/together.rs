//! Groups: boxes that go into one container, or are all left out.

use std::collections::BTreeMap;

use geom::{Bin, Placement, measure};
use patterns::{Excerpt, Remainder, tally};
use rustc_hash::FxHashMap;

use super::greedy;
use crate::rules::{Rules, Tally};
use crate::{Instance, Item};

/// The groups of an instance.
#[derive(Default)]
pub(crate) struct Groups {
    /// The items of each group.
    members: Vec<Vec<usize>>,
    /// The group of each item; empty if there are no groups.
    group_of: Vec<Option<usize>>,
    /// For a group and a stock, a load of that group alone which the greedy builder does not find.
    known_loads: FxHashMap<(usize, usize), Vec<Placement<3>>>,
}

impl Groups {
    pub fn new(instance: &Instance) -> Self {
        let mut by_label: BTreeMap<u32, Vec<usize>> = BTreeMap::new();
        for (number, item) in instance.items().iter().enumerate() {
            if let Some(label) = item.together.filter(|_| item.quantity > 0) {
                by_label.entry(label).or_default().push(number);
            }
        }
        // A single box is always together.
        let is_group =
            |items: &Vec<usize>| items.len() > 1 || instance.items()[items[0]].quantity > 1;
        let members: Vec<_> = by_label.into_values().filter(is_group).collect();
        let mut group_of = vec![None; if members.is_empty() { 0 } else { instance.items().len() }];
        for (group, items) in members.iter().enumerate() {
            items.iter().for_each(|&item| group_of[item] = Some(group));
        }
        Self { members, group_of, known_loads: FxHashMap::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// The items of each group.
    pub fn members(&self) -> &[Vec<usize>] {
        &self.members
    }

    pub fn of(&self, item: usize) -> Option<usize> {
        *self.group_of.get(item)?
    }

    pub fn volume(&self, instance: &Instance, group: usize) -> u128 {
        let volume = |item: &Item| measure(item.size) * u128::from(item.quantity);
        self.members[group].iter().map(|&item| volume(&instance.items()[item])).sum()
    }

    /// `tally` with the boxes of `group` added, if each fits the container and the quotas allow all.
    pub fn admit(&self, rules: &Rules, stock: usize, tally: Tally, group: usize) -> Option<Tally> {
        let instance = rules.setting.instance;
        self.members[group].iter().try_fold(tally, |tally, &number| {
            let item = &instance.items()[number];
            (rules.allowance(&tally, number) >= item.quantity && instance.takes(number, stock))
                .then(|| tally.with(item, item.quantity))
        })
    }

    /// The groups of which `boxes` has some but not all, each with the volume that it lacks.
    pub fn broken(&self, instance: &Instance, boxes: &[Placement<3>]) -> BTreeMap<usize, u128> {
        let mut lacking = BTreeMap::new();
        for (item, count) in if self.is_empty() { Vec::new() } else { tally(boxes) } {
            if let Some(group) = self.of(item) {
                *lacking.entry(group).or_insert_with(|| self.volume(instance, group)) -=
                    measure(instance.items()[item].size) * u128::from(count);
            }
        }
        lacking.retain(|_, volume| *volume > 0);
        lacking
    }

    /// The job of loading the boxes of `groups`, free of their labels, into one container of `stock`.
    pub fn excerpt(
        &self,
        instance: &Instance,
        groups: &[usize],
        stock: usize,
    ) -> (Instance, Excerpt) {
        let mut members: Vec<_> = groups.iter().flat_map(|&group| &self.members[group]).collect();
        members.sort_unstable();
        let free = |&&item: &&usize| Item { together: None, ..instance.items()[item].clone() };
        let container = instance.stock()[stock].clone().count(1);
        let part = instance.derive(members.iter().map(free).collect(), vec![container]);
        (part, Excerpt::new(members.iter().map(|&&item| (item, instance.items()[item].quantity))))
    }

    /// Takes note of a load of `group` alone.
    pub fn remember(&mut self, group: usize, stock: usize, boxes: Vec<Placement<3>>) {
        self.known_loads.insert((group, stock), boxes);
    }

    /// A load of all the boxes of `groups`, if one is known or the greedy builder finds one.
    pub fn quick_load(
        &self,
        instance: &Instance,
        groups: &[usize],
        stock: usize,
    ) -> Option<Vec<Placement<3>>> {
        if let [group] = groups
            && let Some(boxes) = self.known_loads.get(&(*group, stock))
        {
            return Some(boxes.clone());
        }
        let volume: u128 = groups.iter().map(|&group| self.volume(instance, group)).sum();
        if volume > measure(instance.stock()[stock].size) {
            return None;
        }
        let (part, excerpt) = self.excerpt(instance, groups, stock);
        let mut left = part.whole();
        let bin = greedy::load(&part, &mut left).pop().filter(|_| left.is_done())?;
        Some(excerpt.outward(bin.placements))
    }

    /// Loads the groups of `remainder` at once: in each container, as many of the next ones as fit.
    pub fn load_all(&self, instance: &Instance, remainder: &mut Remainder) -> Vec<Bin<3>> {
        let label = |group: usize| {
            self.members[group].iter().find_map(|&item| instance.items()[item].apart)
        };
        let mut order: Vec<_> = (0..self.members.len()).collect();
        order.sort_by_cached_key(|&group| {
            std::cmp::Reverse((label(group), self.volume(instance, group)))
        });
        // For each stock, the groups before this place in the order are loaded, or do not fit it.
        let mut starts = vec![0; instance.stock().len()];
        remainder.drain(instance.demands(), instance.supplies(), |stock, left| {
            let is_left = |group: &usize| left[self.members[*group][0]] > 0;
            let mut load = loop {
                let Some(group) = order.get(starts[stock]) else { return Vec::new() };
                starts[stock] += 1;
                if let Some(load) =
                    is_left(group).then(|| self.quick_load(instance, &[*group], stock)).flatten()
                {
                    break load;
                }
            };
            let mut next = order[starts[stock] - 1..].iter().copied().filter(is_left);
            let (mut groups, mut fitting, mut too_many) = (Vec::new(), 1, usize::MAX);
            while fitting + 1 < too_many {
                let count = (2 * fitting).min(fitting + (too_many - fitting) / 2);
                groups.extend(next.by_ref().take(count.saturating_sub(groups.len())));
                match groups.get(..count).and_then(|some| self.quick_load(instance, some, stock)) {
                    Some(boxes) => (load, fitting) = (boxes, count),
                    None => too_many = count,
                }
            }
            load.iter().for_each(|piece| left[piece.item] -= 1);
            load
        })
    }
}
