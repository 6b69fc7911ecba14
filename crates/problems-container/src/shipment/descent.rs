//! Better plans for a job of few boxes, by ruin and recreate in one mix of containers after another.

use std::cmp::Reverse;

use geom::{Bin, measure};
use patterns::bounds::Bounds;
use patterns::{Incumbent, Mix, Mixes};
use search::Budget;

use super::bounds;
use crate::boxwise::{self, Container, Search};
use crate::instance::{Instance, Stock};

/// The most mixes that are searched.
const MOST_SEARCHED: usize = 24;
/// The most sets of stock for which the boxes that fit no other are added up.
const MOST_STOCK_SETS: usize = 16;
/// A search's work in the first round, for each box, and in any round at most.
const FIRST_WORK: u64 = 4_000;
const MOST_WORK: u64 = 16_000_000;
/// The work of the first tries at adding one box to full containers.
const FIRST_TOP_UP_WORK: u64 = 2_000_000;
/// A mix gets half the work of the next more promising one, at most this many times over.
const MOST_HALVINGS: usize = 4;
/// The work of setting up a search, for each box.
const SETUP_WORK: u64 = 300;

pub(super) struct Descent<'a> {
    instance: &'a Instance,
    bounds: &'a Bounds,
    /// One for each stock.
    containers: Vec<Container<'a>>,
    /// The mixes that the bounds were tried on, and whether they ruled them out.
    examined: Vec<(Mix, bool)>,
    searches: u64,
}

/// How the searches for one better plan ended.
enum Outcome {
    Better(Vec<Bin<3>>),
    /// There is no mix left that might do.
    RuledOut,
    Failed,
}

impl<'a> Descent<'a> {
    pub fn new(instance: &'a Instance, bounds: &'a Bounds) -> Self {
        let containers =
            (0..instance.stock().len()).map(|at| Container::new(instance, at)).collect();
        Self { instance, bounds, containers, examined: Vec::new(), searches: 0 }
    }

    /// Improves `best` until `patience` work goes by without a gain. Says whether it is then proved
    /// that no plan is better, not even by less volume at the same cost.
    pub fn run(&mut self, best: &mut Incumbent<3>, patience: u64, budget: &mut Budget) -> bool {
        loop {
            let is_short = best.score().value < self.bounds.total();
            let outcome = budget.with_work(patience, |budget| match is_short {
                true => self.load_more(best, &self.waiting(best), budget),
                false => self.spend_less(best, budget),
            });
            match outcome {
                Outcome::Better(bins) => {
                    if !best.offer(bins, budget) {
                        return false;
                    }
                }
                Outcome::RuledOut => return true,
                Outcome::Failed => return false,
            }
        }
    }

    /// Raises the value in stock that cannot hold everything, by making room for one more box at a
    /// time, perhaps at the expense of some that are worth less.
    pub fn top_up(&mut self, best: &mut Incumbent<3>, budget: &mut Budget) {
        let (items, mut work) = (self.instance.items(), FIRST_TOP_UP_WORK);
        while !best.is_final(budget) {
            let mut waiting = self.waiting(best);
            waiting.retain(|&item| items[item].together.is_none() && items[item].value > 0);
            waiting.dedup();
            if waiting.is_empty() {
                return;
            }
            let gains = waiting.into_iter().any(|item| {
                match budget.with_work(work, |budget| self.load_more(best, &[item], budget)) {
                    Outcome::Better(bins) => best.offer(bins, budget),
                    Outcome::RuledOut | Outcome::Failed => false,
                }
            });
            work = if gains { work } else { work.saturating_mul(2) };
        }
    }

    /// The item of each box that is left out though some stock takes it.
    fn waiting(&self, best: &Incumbent<3>) -> Vec<usize> {
        let mut pool = boxwise::left_out(self.instance, best.bins());
        pool.retain(|&item| self.instance.can_ship(item));
        pool
    }

    /// Tries to place boxes of `pool`, in all the counted stock and as much of the rest as `best` has.
    fn load_more(&mut self, best: &Incumbent<3>, pool: &[usize], budget: &mut Budget) -> Outcome {
        let (instance, stock) = (self.instance, self.instance.supplies());
        if best.is_proved() || budget.is_exhausted() {
            return Outcome::Failed;
        }
        let missing = pool.iter().map(|&item| instance.items()[item].value).sum();
        let mut mix = Mix::of(best.bins(), stock);
        for (used, kind) in mix.counts.iter_mut().zip(stock) {
            *used = kind.count.map_or(*used + 1, |count| count.min(*used + pool.len() as u64));
        }
        self.search(vec![mix], best.bins(), pool, missing, budget)
    }

    /// Tries to place all boxes in a mix that ranks before that of `best`.
    fn spend_less(&mut self, best: &Incumbent<3>, budget: &mut Budget) -> Outcome {
        let present = Mix::of(best.bins(), self.instance.supplies());
        let (mut roomiest, mut is_complete) = self.possible_mixes(best.score().value).roomiest(
            present.rank(),
            present.volume,
            budget,
        );
        roomiest
            .retain(|mix| !self.examined.iter().any(|(other, out)| *out && other.contains(mix)));
        is_complete &= roomiest.len() <= MOST_SEARCHED;
        roomiest.truncate(MOST_SEARCHED);
        match self.search(roomiest, best.bins(), &[], 0, budget) {
            Outcome::RuledOut if !is_complete => Outcome::Failed,
            outcome => outcome,
        }
    }

    /// The mixes that the bounds allow for loading so much `value`.
    fn possible_mixes(&self, value: u128) -> Mixes {
        let (instance, stock) = (self.instance, self.instance.supplies());
        let rooms: Vec<_> = stock.iter().map(|kind| measure(kind.size)).collect();
        let mut mixes = self.bounds.mixes(stock, value);
        // Boxes that fit only some kinds of stock must find their room and payload in those.
        let takers = |item| self.containers.iter().map(|c| instance.takes(item, c.stock)).collect();
        let takers: Vec<Vec<bool>> = (0..instance.items().len()).map(takers).collect();
        let mut sets: Vec<_> =
            takers.iter().filter(|set| set.contains(&true) && set.contains(&false)).collect();
        sets.sort_unstable();
        sets.dedup();
        for set in sets.into_iter().take(MOST_STOCK_SETS) {
            let is_within = |own: &[bool]| own.iter().zip(set).all(|(own, set)| own <= set);
            let is_loaded = |own: &[bool]| {
                own.iter().zip(stock).any(|(&own, kind)| own && kind.count != Some(0))
            };
            let bound = || {
                instance
                    .items()
                    .iter()
                    .zip(&takers)
                    .filter(|(_, own)| is_within(own) && is_loaded(own))
            };
            let total = |of: fn(&crate::Item) -> u128| {
                bound().map(|(item, _)| of(item) * u128::from(item.quantity)).sum()
            };
            let within = |of: &dyn Fn(usize) -> u128| {
                (0..set.len()).map(|at| if set[at] { of(at) } else { 0 }).collect()
            };
            mixes = mixes.holding(total(|item| measure(item.size)), within(&|at| rooms[at]));
            mixes = mixes.holding(
                total(|item| item.weight.into()),
                within(&|at| instance.payload(at).into()),
            );
        }
        mixes
    }

    /// Searches all `mixes` in rounds of growing work, of which the most promising get most.
    fn search(
        &mut self,
        mixes: Vec<Mix>,
        start: &[Bin<3>],
        pool: &[usize],
        missing: u128,
        budget: &mut Budget,
    ) -> Outcome {
        let (instance, containers) = (self.instance, &self.containers);
        let boxes = instance.box_count();
        let mut begin = |mix: &Mix, budget: &mut Budget| {
            budget.charge(SETUP_WORK * boxes);
            self.searches += 1;
            let kinds = containers.iter().zip(&mix.counts);
            let fleet = kinds.flat_map(|(kind, &count)| std::iter::repeat_n(kind, count as usize));
            Search::new(instance, fleet, start, pool.to_vec(), budget.stream(self.searches))
        };
        let mut runs: Vec<_> = mixes.iter().map(|mix| (mix, begin(mix, budget))).collect();
        let mut work = FIRST_WORK * boxes;
        for round in 0.. {
            if runs.is_empty() {
                return Outcome::RuledOut;
            } else if budget.is_exhausted() {
                break;
            }
            // The first round is short, and mostly the only one.
            let lanes = if round == 0 { 1 } else { budget.lanes() };
            for at in 0..lanes.saturating_sub(runs.len()) {
                runs.push((runs[at].0, begin(runs[at].0, budget)));
            }
            let tasks = runs.iter_mut().map(|run| &mut run.1).enumerate().collect();
            let found = budget.map(tasks, |(rank, search): (usize, &mut Search), budget| {
                let halvings = if round == 0 { 0 } else { (rank / lanes).min(MOST_HALVINGS) };
                budget.with_work(work >> halvings, |budget| search.reach(missing, budget))
            });
            let rank = |bins: &Vec<Bin<3>>| {
                (Reverse(instance.score(bins)), Mix::of(bins, instance.supplies()).volume)
            };
            if let Some(bins) = found.into_iter().flatten().min_by_key(rank) {
                return Outcome::Better(bins);
            }
            if round == 0 && pool.is_empty() && containers.len() > 1 {
                let total = self.bounds.total();
                runs.retain(|(mix, _)| {
                    !is_ruled_out(instance, mix, total, &mut self.examined, budget)
                });
            }
            runs.sort_by(|a, b| a.1.shortfall().total_cmp(&b.1.shortfall()));
            work = (2 * work).min(MOST_WORK);
        }
        Outcome::Failed
    }
}

/// Whether the bounds, made for just the containers of `mix`, leave less than `value` to place.
fn is_ruled_out(
    instance: &Instance,
    mix: &Mix,
    value: u128,
    examined: &mut Vec<(Mix, bool)>,
    budget: &mut Budget,
) -> bool {
    if let Some(&(_, is_out)) = examined.iter().find(|(other, _)| other.counts == mix.counts) {
        return is_out;
    } else if budget.is_exhausted() {
        return false;
    }
    let used = instance.stock().iter().zip(&mix.counts).filter(|&(_, &count)| count > 0);
    let stock = used.map(|(kind, &count)| Stock { count: Some(count), ..kind.clone() }).collect();
    let is_out = bounds::of(&instance.with_stock(stock), budget).at(0).value < value;
    examined.push((mix.clone(), is_out));
    is_out
}
