//! A branch and bound over which box goes into which container.
//!
//! A container's kind is left open while boxes join it: it counts as the cheapest that may still hold
//! them. Only stock that can run out is chosen at once.
//!
//! Whether a set of boxes fits a container is settled by the [`Oracle`], with a limit on its work. A
//! set that is still undecided is taken to fit for the bound and not to fit for the plan, and the
//! search repeats with a higher limit while such a set could lead to a better plan.

use std::ops::RangeInclusive;

use geom::{Bin, Score, measure};
use patterns::Incumbent;
use search::Budget;

use super::oracle::{Oracle, Set};
use super::piece::MOST_BOXES;
use super::trial::Verdict;
use crate::boxwise::Container;
use crate::instance::Instance;

const NODE_WORK: u64 = 100;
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
    let mut boxes: Vec<_> = (0..items.len())
        .filter(|&item| instance.can_ship(item))
        .flat_map(|item| std::iter::repeat_n(item, items[item].quantity as usize))
        .collect();
    boxes.sort_by_key(|&item| std::cmp::Reverse(measure(items[item].size)));
    let containers: Vec<_> = (0..stock.len()).map(|kind| Container::new(instance, kind)).collect();
    let choices = choices(instance, boxes.len() as u64);
    let mut search = Search {
        instance,
        oracle: Oracle::new(&containers, &boxes),
        homes: Vec::new(),
        boxes: &boxes,
        choices: &choices,
        open: Vec::new(),
        best,
        budget,
        undecided: None,
        abandoned: None,
    };
    loop {
        (search.undecided, search.abandoned) = (None, None);
        search.assign(0);
        let beaten = |doubt: Option<Score>| doubt.is_none_or(|doubt| doubt <= search.best.score());
        if search.best.is_final(search.budget) || beaten(search.undecided) {
            return !search.budget.is_exhausted()
                && beaten(search.undecided)
                && beaten(search.abandoned);
        }
        search.oracle.try_harder();
    }
}

/// A kind of stock among others that a container may become.
#[derive(Clone, Copy)]
struct Kind {
    stock: usize,
    cost: u128,
    /// Of this kind and the dearer ones: the most room, and the least cost beyond that of the room at
    /// the lowest rate of all stock.
    room: u128,
    markup: u128,
}

/// The ways to open a container.
struct Choices {
    /// Each by rising cost: all the stock that cannot run out, and each other kind alone.
    kinds: Vec<Vec<Kind>>,
    /// The lowest cost of a container, and of a unit of volume.
    cheapest: u128,
    rate: f64,
}

fn choices(instance: &Instance, boxes: u64) -> Choices {
    let stock = instance.supplies();
    let mut kinds: Vec<_> = (0..stock.len()).filter(|&at| stock[at].count != Some(0)).collect();
    kinds.sort_by_key(|&at| (stock[at].cost, measure(stock[at].size)));
    let rates = kinds.iter().map(|&at| stock[at].cost as f64 / measure(stock[at].size) as f64);
    let rate = rates.fold(f64::MAX, f64::min);
    let cheapest = kinds.first().map_or(0, |&at| stock[at].cost);
    let (ample, scarce): (Vec<_>, Vec<_>) =
        kinds.iter().partition(|&&at| stock[at].count.is_none_or(|count| count >= boxes));
    let ladder = |kinds: &[usize]| {
        let (mut room, mut markup) = (0, u128::MAX);
        let kind = |&at: &usize| {
            let (cost, volume) = (stock[at].cost, measure(stock[at].size));
            room = room.max(volume);
            markup = markup.min(cost.saturating_sub((volume as f64 * rate).ceil() as u128));
            Kind { stock: at, cost, room, markup }
        };
        let mut ladder: Vec<_> = kinds.iter().rev().map(kind).collect();
        ladder.reverse();
        ladder
    };
    let mut kinds: Vec<_> = scarce.chunks(1).chain([&ample[..]]).map(ladder).collect();
    kinds.retain(|ladder| !ladder.is_empty());
    kinds.sort_by_key(|ladder| ladder[0].cost);
    Choices { kinds, cheapest, rate }
}

/// A container in use.
#[derive(Clone, Copy)]
struct Open<'a> {
    /// The kinds that it may still become. It counts as the first.
    kinds: &'a [Kind],
    set: Set,
}

struct Search<'a, 'b> {
    instance: &'a Instance,
    oracle: Oracle<'a>,
    /// The item of each box, largest first.
    boxes: &'a [usize],
    choices: &'a Choices,
    open: Vec<Open<'a>>,
    /// For each box so far, its place in `open`, or [`LEFT_OUT`].
    homes: Vec<usize>,
    best: &'a mut Incumbent<'b, 3>,
    budget: &'a mut Budget,
    /// The best score of a plan with a set that more work may decide, and with one that it will not.
    undecided: Option<Score>,
    abandoned: Option<Score>,
}

impl Search<'_, '_> {
    /// Finds a place for the next box. Those placed so far are worth `value`.
    fn assign(&mut self, value: u128) {
        let next = self.homes.len();
        if !self.budget.charge(NODE_WORK) || self.best.is_proved() {
            return;
        }
        let Some(&item) = self.boxes.get(next) else { return self.conclude(value) };
        let (more, homes) = (value + self.instance.demands()[item].value, self.allowed_homes(next));
        for at in (0..self.open.len()).filter(|at| homes.contains(at)) {
            let before = self.open[at];
            self.open[at].set = self.oracle.with(before.set, next);
            self.branch(at, more);
            self.open[at] = before;
        }
        let is_new = homes.contains(&self.open.len());
        for kinds in self.choices.kinds.iter().filter(|_| is_new) {
            let stock = kinds[0].stock;
            let used = self.open.iter().filter(|open| open.kinds[0].stock == stock).count() as u64;
            if self.instance.supplies()[stock].count.is_none_or(|count| used < count) {
                self.open.push(Open { kinds, set: self.oracle.with(Set::default(), next) });
                self.branch(self.open.len() - 1, more);
                self.open.pop();
            }
        }
        if homes.contains(&LEFT_OUT) {
            self.branch(LEFT_OUT, value);
        }
    }

    /// Goes on with the next box in this `home`, if that may lead to a better plan.
    fn branch(&mut self, home: usize, value: u128) {
        self.homes.push(home);
        let goes_on = match home {
            LEFT_OUT => self.upper_bound(value) > self.best.score(),
            _ => self.upgrade(home, value, |oracle, stock, set, budget| {
                oracle.is_possible(stock, set, budget)
            }),
        };
        if goes_on {
            self.assign(value);
        }
        self.homes.pop();
    }

    /// Makes an open container the cheapest kind that `passes`, unless no better plan is then possible.
    fn upgrade(
        &mut self,
        at: usize,
        value: u128,
        passes: impl Fn(&mut Oracle, usize, Set, &mut Budget) -> bool,
    ) -> bool {
        let Open { kinds, set } = self.open[at];
        for (first, kind) in kinds.iter().enumerate() {
            if self.oracle.may_hold(kind.stock, set) {
                self.open[at].kinds = &kinds[first..];
                if self.upper_bound(value) <= self.best.score() {
                    return false;
                } else if passes(&mut self.oracle, kind.stock, set, self.budget) {
                    return true;
                }
            }
        }
        false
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

    /// The best score that placing the remaining boxes can give.
    fn upper_bound(&self, mut value: u128) -> Score {
        let (mut volume, mut room, mut cost, mut markup) = (0, 0, 0, 0);
        for &item in &self.boxes[self.homes.len()..] {
            let demand = &self.instance.demands()[item];
            (value, volume) = (value + demand.value, volume + measure(demand.size));
        }
        for Open { kinds, set } in &self.open {
            (volume, room) = (volume + set.volume, room + kinds[0].room);
            (cost, markup) = (cost + kinds[0].cost, markup + kinds[0].markup);
        }
        let more = if volume > room { self.choices.cheapest } else { 0 };
        let by_volume = (markup as f64 + volume as f64 * self.choices.rate) * ROUNDED_DOWN;
        Score { value, cost: (cost + more).max(by_volume as u128) }
    }

    /// Takes the containers as a plan, and notes what those that are in doubt might save.
    fn conclude(&mut self, value: u128) {
        let before = self.open.clone();
        let mut score_if = |passes: fn(&Verdict) -> bool| {
            let decide = |oracle: &mut Oracle, stock, set, budget: &mut Budget| {
                passes(oracle.decide(stock, set, budget))
            };
            let is_better = (0..before.len()).all(|at| self.upgrade(at, value, decide));
            is_better.then(|| self.upper_bound(value))
        };
        let abandoned = score_if(|verdict| !matches!(verdict, Verdict::Impossible));
        let undecided = abandoned
            .and_then(|_| score_if(|it| matches!(it, Verdict::Fits(_) | Verdict::Undecided)));
        if undecided.and_then(|_| score_if(|it| matches!(it, Verdict::Fits(_)))).is_some() {
            let bin = |open: &Open| match self.oracle.decide(
                open.kinds[0].stock,
                open.set,
                self.budget,
            ) {
                Verdict::Fits(boxes) => Some(Bin::new(open.kinds[0].stock, 1, boxes.clone())),
                _ => None,
            };
            let bins = self.open.iter().filter_map(bin).collect();
            self.best.offer(bins, self.budget);
        }
        self.abandoned = self.abandoned.max(abandoned);
        self.undecided = self.undecided.max(undecided);
        self.open = before;
    }
}
