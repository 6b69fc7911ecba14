//! The patterns of most profit: a bounded knapsack, by lists of undominated fillings.
//!
//! Items join the list from the shortest up. So one pass gives, for every item, the best pattern in
//! which it is the longest, and the list never has to reach further than a bar less that item. Its
//! size depends on how many fillings there are, and not on the unit of length.

use std::ops::Range;

use patterns::Pattern;
use search::Budget;

use crate::job::Job;

/// The work for each filling in a merge, and for each look-up in the list.
const MERGE_WORK: u64 = 4;
const LOOK_UP_WORK: u64 = 40;
/// A pass gives up before it needs more links than this, which take 128 MB.
const MOST_LINKS: usize = 1 << 24;

/// A set of pieces that is undominated: no other is at most as long and has as much profit.
#[derive(Clone, Copy)]
struct Filling {
    length: u32,
    /// The number of its last link. The empty filling has link 0.
    link: u32,
    profit: u64,
}

/// A filling is its `parent` and a `lot` more.
#[derive(Clone, Copy)]
struct Link {
    parent: u32,
    lot: u32,
}

/// The best pattern for a stock in which an item is the longest.
#[derive(Clone, Copy)]
pub(crate) struct Candidate {
    pub item: usize,
    pub stock: usize,
    pub profit: u64,
    link: u32,
}

#[derive(Default)]
pub(crate) struct Knapsack {
    /// The fillings, sorted by rising length and so by rising profit.
    list: Vec<Filling>,
    merged: Vec<Filling>,
    links: Vec<Link>,
    /// The (item, count) of each lot.
    lots: Vec<(usize, u64)>,
}

/// The pieces that a pattern may use, and the profit of each.
pub(crate) struct Choices<'a> {
    pub pieces: &'a [u64],
    pub profits: &'a [u64],
    /// A filling is dropped unless it beats the shorter ones by more than this. At 0 all is exact.
    pub grain: u64,
}

impl Knapsack {
    /// The candidates for each item of some profit and each of `stock` that it fits. `None` if the budget
    /// or the memory runs out.
    pub fn search(
        &mut self,
        job: &Job,
        stock: &[usize],
        choices: &Choices,
        budget: &mut Budget,
    ) -> Option<Vec<Candidate>> {
        self.lots.clear();
        self.links.clear();
        self.links.push(Link { parent: 0, lot: 0 });
        let mut candidates = Vec::new();
        for items in job.by_material() {
            let serving = stock.iter().copied().filter(|&stock| job.is_served(items.start, stock));
            self.pass(
                job,
                (items.clone(), &serving.collect::<Vec<_>>()),
                choices,
                &mut candidates,
                budget,
            )?;
        }
        Some(candidates)
    }

    /// The pattern of a candidate of the last search.
    pub fn pattern(&self, candidate: &Candidate) -> Pattern {
        let links =
            std::iter::successors(Some(candidate.link), |&at| Some(self.links[at as usize].parent));
        let lots = links
            .take_while(|&at| at != 0)
            .map(|at| self.lots[self.links[at as usize].lot as usize]);
        Pattern::new(candidate.stock, lots.chain([(candidate.item, 1)]))
    }

    fn pass(
        &mut self,
        job: &Job,
        (items, stock): (Range<usize>, &[usize]),
        choices: &Choices,
        candidates: &mut Vec<Candidate>,
        budget: &mut Budget,
    ) -> Option<()> {
        self.list.clear();
        self.list.push(Filling { length: 0, link: 0, profit: 0 });
        let longest = stock.iter().map(|&stock| job.room(stock)).max().unwrap_or(0);
        for item in items.filter(|&item| choices.pieces[item] > 0 && choices.profits[item] > 0) {
            let (length, profit) = (job.length(item), choices.profits[item]);
            let Some(reach) = longest.checked_sub(length) else { break };
            self.list.truncate(self.within(reach));
            let (others, fitting) = (choices.pieces[item] - 1, u64::from(reach / length));
            let add = |knapsack: &mut Self, count: u64, budget: &mut Budget| {
                knapsack.lots.push((item, count));
                let merged =
                    knapsack.merge(length * count as u32, profit * count, reach, choices.grain);
                (budget.charge(MERGE_WORK * merged as u64) && knapsack.links.len() < MOST_LINKS)
                    .then_some(())
            };
            // Lots of 1, 2, 4, ... and the rest add up to every count.
            let (mut left, mut lot) = (others.min(fitting), 1);
            while left > 0 {
                add(self, lot.min(left), budget)?;
                (left, lot) = (left - lot.min(left), 2 * lot);
            }
            for &stock in stock.iter().filter(|&&stock| length <= job.room(stock)) {
                let rest = self.list[self.within(job.room(stock) - length) - 1];
                candidates.push(Candidate {
                    item,
                    stock,
                    profit: profit + rest.profit,
                    link: rest.link,
                });
            }
            budget.charge(LOOK_UP_WORK * (1 + stock.len() as u64));
            if others < fitting {
                add(self, 1, budget)?;
            }
        }
        Some(())
    }

    /// How many fillings are no longer than `length`.
    fn within(&self, length: u32) -> usize {
        self.list.partition_point(|filling| filling.length <= length)
    }

    /// Lets the last lot join each filling that then stays within `reach`. Returns the fillings seen.
    fn merge(&mut self, length: u32, profit: u64, reach: u32, grain: u64) -> usize {
        let (untouched, grown) = (self.within(length - 1), self.within(reach - length));
        let (list, lot) = (&self.list, self.lots.len() as u32 - 1);
        let mut to_beat = list[untouched - 1].profit + grain;
        let mut old = list[untouched..].iter().peekable();
        self.merged.clear();
        for base in &list[..grown] {
            let (length, profit) = (base.length + length, base.profit + profit);
            let comes_first = |old: &&Filling| {
                old.length < length || (old.length == length && old.profit >= profit)
            };
            while let Some(&old) = old.next_if(comes_first) {
                if old.profit > to_beat {
                    self.merged.push(old);
                    to_beat = old.profit + grain;
                }
            }
            if profit > to_beat {
                self.merged.push(Filling { length, link: self.links.len() as u32, profit });
                self.links.push(Link { parent: base.link, lot });
                to_beat = profit + grain;
            }
        }
        self.merged.extend(old.skip_while(|old| old.profit <= to_beat));
        let seen = grown + list.len() - untouched;
        self.list.truncate(untouched);
        self.list.extend_from_slice(&self.merged);
        seen
    }
}

#[cfg(test)]
mod tests {
    use geom::{Demand, Supply};
    use rand::RngExt;

    use super::*;

    /// The most profit of the first `items` items in `room`.
    fn most(job: &Job, profits: &[u64], items: usize, room: u32) -> u64 {
        let Some(item) = items.checked_sub(1) else { return 0 };
        let counts = 0..=job.items[item].quantity.min((room / job.length(item)).into());
        let with = |n: u64| {
            n * profits[item] + most(job, profits, item, room - n as u32 * job.length(item))
        };
        counts.map(with).max().unwrap()
    }

    #[test]
    fn finds_the_most_profit_that_counting_through_finds() {
        for seed in 0..500 {
            let mut random = search::stream(seed, 0);
            let mut below = |most: u32| random.random_range(0..most);
            let mut items = [(); 5].map(|()| Demand {
                size: [1 + below(25)],
                quantity: below(7).into(),
                value: 1,
            });
            items.sort_by_key(|item| item.size);
            let stock = [(); 2].map(|()| Supply { size: [1 + below(50)], count: None, cost: 1 });
            let job = Job {
                items: items.into(),
                materials: vec![0; 5],
                stock: stock.into(),
                bar_lengths: vec![0; 2],
                serves: vec![None; 2],
            };
            let (profits, whole) = ([(); 5].map(|()| u64::from(below(20))), job.whole());
            let choices = Choices { pieces: &whole.pieces, profits: &profits, grain: 0 };
            let mut knapsack = Knapsack::default();
            let candidates =
                knapsack.search(&job, &[0, 1], &choices, &mut Budget::unlimited()).unwrap();
            for candidate in &candidates {
                let pattern = knapsack.pattern(candidate);
                let profit: u64 = pattern.counts.iter().map(|&(item, n)| n * profits[item]).sum();
                assert!(
                    profit == candidate.profit && pattern.most_copies(&whole) > 0,
                    "seed {seed}"
                );
                assert!(job.free(&pattern) < job.room(candidate.stock), "seed {seed}");
            }
            for stock in 0..2 {
                let found = candidates
                    .iter()
                    .filter(|candidate| candidate.stock == stock)
                    .map(|candidate| candidate.profit);
                assert_eq!(
                    found.max().unwrap_or(0),
                    most(&job, &profits, 5, job.room(stock)),
                    "seed {seed}"
                );
            }
        }
    }
}
