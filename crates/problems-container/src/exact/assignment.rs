//! A branch and bound over which box goes into which container.
//!
//! Whether a set of boxes fits a container is settled by the [`Oracle`], with a limit on its work. A
//! set that is still undecided is taken to fit for the bound and not to fit for the plan, and the
//! search repeats with a higher limit while such a set could lead to a better plan.

use std::ops::RangeInclusive;

use geom::{Bin, Score, measure};
use patterns::Incumbent;
use search::Budget;

use super::oracle::Oracle;
use super::piece::MOST_BOXES;
use super::trial::Verdict;
use crate::boxwise::Container;
use crate::instance::Instance;

const NODE_WORK: u64 = 150;
/// The home of a box that is in no container.
const LEFT_OUT: usize = usize::MAX;
/// Keeps a product of floats below the exact one.
const ROUNDED_DOWN: f64 = 0.999_999;

/// Whether there are few enough boxes.
pub(crate) fn suits(instance: &Instance) -> bool {
    instance.box_count() <= MOST_BOXES as u64
}

/// Improves `best`, and says whether it is then proved the best of all plans.
pub(crate) fn improve(instance: &Instance, best: &mut Incumbent<3>, budget: &mut Budget) -> bool {
    let (items, stock) = (instance.demands(), instance.supplies());
    let placeable = |item: &usize| (0..stock.len()).any(|kind| instance.takes(*item, kind));
    let mut boxes: Vec<_> = (0..items.len())
        .filter(placeable)
        .flat_map(|item| std::iter::repeat_n(item, items[item].quantity as usize))
        .collect();
    boxes.sort_by_key(|&item| std::cmp::Reverse(measure(items[item].size)));
    let mut kinds: Vec<_> = (0..stock.len()).collect();
    kinds.sort_by_key(|&kind| stock[kind].cost);
    let rate = stock
        .iter()
        .map(|kind| kind.cost as f64 / measure(kind.size) as f64)
        .fold(f64::MAX, f64::min);
    let containers: Vec<_> = (0..stock.len()).map(|kind| Container::new(instance, kind)).collect();
    let mut search = Search {
        instance,
        oracle: Oracle::new(&containers, &boxes),
        homes: Vec::new(),
        boxes: &boxes,
        kinds,
        rate,
        open: Vec::new(),
        best,
        budget,
        undecided: None,
        abandoned: None,
    };
    loop {
        (search.undecided, search.abandoned) = (None, None);
        search.assign(Score::default());
        let beaten = |doubt: Option<Score>| doubt.is_none_or(|doubt| doubt <= search.best.score());
        if search.best.is_final(search.budget) || beaten(search.undecided) {
            return !search.budget.is_exhausted()
                && beaten(search.undecided)
                && beaten(search.abandoned);
        }
        search.oracle.try_harder();
    }
}

/// A container in use, with a bit for each box in it.
#[derive(Clone, Copy)]
struct Open {
    stock: usize,
    boxes: u16,
    free: u128,
}

struct Search<'a, 'b> {
    instance: &'a Instance,
    oracle: Oracle<'a>,
    /// The item of each box, largest first.
    boxes: &'a [usize],
    /// The stock by rising cost.
    kinds: Vec<usize>,
    /// The lowest cost of a unit of volume.
    rate: f64,
    open: Vec<Open>,
    /// For each box so far, its place in `open`, or [`LEFT_OUT`].
    homes: Vec<usize>,
    best: &'a mut Incumbent<'b, 3>,
    budget: &'a mut Budget,
    /// The best score of a plan with a set that more work may decide, and with one that it will not.
    undecided: Option<Score>,
    abandoned: Option<Score>,
}

impl Search<'_, '_> {
    /// Finds a place for the next box.
    fn assign(&mut self, score: Score) {
        let next = self.homes.len();
        if !self.budget.charge(NODE_WORK)
            || self.best.is_proved()
            || self.upper_bound(next, score) <= self.best.score()
        {
            return;
        }
        let Some(&item) = self.boxes.get(next) else { return self.conclude(score) };
        let demand = self.instance.demands()[item];
        let (volume, value) = (measure(demand.size), score.value + demand.value);
        let homes = self.allowed_homes(next);
        for at in (0..self.open.len()).filter(|at| homes.contains(at)) {
            let before = self.open[at];
            let boxes = before.boxes | 1 << next;
            if volume <= before.free && self.oracle.is_possible(before.stock, boxes, self.budget) {
                self.open[at] = Open { boxes, free: before.free - volume, ..before };
                self.branch(at, Score { value, ..score });
                self.open[at] = before;
            }
        }
        for at in 0..if homes.contains(&self.open.len()) { self.kinds.len() } else { 0 } {
            let (stock, supply) = (self.kinds[at], self.instance.supplies()[self.kinds[at]]);
            let used = self.open.iter().filter(|open| open.stock == stock).count() as u64;
            if supply.count.is_none_or(|count| used < count)
                && self.oracle.is_possible(stock, 1 << next, self.budget)
            {
                let free = measure(supply.size) - volume;
                self.open.push(Open { stock, boxes: 1 << next, free });
                self.branch(self.open.len() - 1, Score { value, cost: score.cost + supply.cost });
                self.open.pop();
            }
        }
        if homes.contains(&LEFT_OUT) {
            self.branch(LEFT_OUT, score);
        }
    }

    fn branch(&mut self, home: usize, score: Score) {
        self.homes.push(home);
        self.assign(score);
        self.homes.pop();
    }

    /// Where box `next` may go: with its group, and no earlier than a like box before it.
    fn allowed_homes(&self, next: usize) -> RangeInclusive<usize> {
        let group = |at: usize| self.instance.items()[self.boxes[at]].together;
        match (0..next).find(|&at| group(at).is_some() && group(at) == group(next)) {
            Some(companion) => self.homes[companion]..=self.homes[companion],
            None if next > 0 && self.boxes[next - 1] == self.boxes[next] => {
                self.homes[next - 1]..=LEFT_OUT
            }
            None => 0..=LEFT_OUT,
        }
    }

    /// The best score that placing the boxes from `next` on can give.
    fn upper_bound(&self, next: usize, score: Score) -> Score {
        let rest = || self.boxes[next..].iter().map(|&item| &self.instance.demands()[item]);
        let overflow = rest()
            .map(|item| measure(item.size))
            .sum::<u128>()
            .saturating_sub(self.open.iter().map(|open| open.free).sum());
        let cheapest = self.instance.supplies()[self.kinds[0]].cost;
        let more = if overflow == 0 {
            0
        } else {
            cheapest.max((overflow as f64 * self.rate * ROUNDED_DOWN) as u128)
        };
        Score {
            value: score.value + rest().map(|item| item.value).sum::<u128>(),
            cost: score.cost + more,
        }
    }

    fn conclude(&mut self, score: Score) {
        let mut bins = Vec::new();
        let mut is_abandoned = false;
        for open in &self.open {
            match self.oracle.decide(open.stock, open.boxes, self.budget) {
                Verdict::Fits(boxes) => bins.push(Bin::new(open.stock, 1, boxes.clone())),
                Verdict::Impossible => return,
                Verdict::Abandoned => is_abandoned = true,
                Verdict::Undecided => {}
            }
        }
        if bins.len() == self.open.len() {
            self.best.offer(bins, self.budget);
        } else {
            let doubt = if is_abandoned { &mut self.abandoned } else { &mut self.undecided };
            *doubt = (*doubt).max(Some(score));
        }
    }
}
