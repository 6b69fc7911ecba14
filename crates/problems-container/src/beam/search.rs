//! The beam: each level tries the best few blocks in every state, completes each try greedily, and
//! keeps the states whose completions are best.
//!
//! Narrow beams come first, for a quick answer and to learn what a level costs. The last beam then
//! sets its width, level by level, to end with the budget.

use geom::Placement;
use heuristics::lanes::Lanes;
use rand::RngExt;
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use search::Budget;

use super::cargo::Cargo;
use super::catalog::Catalog;
use super::choice::{Chooser, Several, Site};
use super::incumbent::Incumbent;
use super::state::{State, Totals};
use super::tuning::Tuning;

/// The most tries on one level, which bounds the memory.
const MAX_TRIES: f64 = 400_000.0;
/// The states of a beam for each try that a state gets.
const SHAPE: f64 = 4.0;
/// The factor on the tries from one beam to the next.
const GROWTH: f64 = 6.0;
/// The share of the budget for a trial of one setting, where there are several.
const TRIAL_SHARE: f64 = 0.05;
/// The most settings tried on a cargo so small that the beam sees all that a setting offers.
const RESTARTS: usize = 12;
/// The work between two looks at the clock within one completion.
const SLICE: u64 = 200_000;

/// A state in the beam, with the totals of its greedy completion.
struct Node {
    state: State,
    outlook: Totals,
}

/// One block tried in one state.
struct Try {
    parent: usize,
    step: (Site, u32),
    /// Known beforehand for the block that the parent's own completion took.
    outlook: Option<Totals>,
}

/// What a beam's levels cost for each try that they were allowed, and what all of it cost.
#[derive(Default)]
struct Costs {
    per_try: Vec<f64>,
    /// Whether no level had to leave out a block or a state, so that a wider beam finds no more.
    exhaustive: bool,
}

impl Costs {
    fn onward(&self, level: usize) -> f64 {
        self.per_try
            .iter()
            .skip(level)
            .sum::<f64>()
            .max(self.per_try.last().copied().unwrap_or(0.0))
            .max(1.0)
    }
}

pub(super) fn run(
    lanes: impl Lanes,
    cargo: &Cargo,
    budget: &mut Budget,
    improved: &dyn Fn(&[Placement<3>]) -> bool,
) -> Vec<Placement<3>> {
    let all = cargo.kinds.iter().map(|kind| u64::from(kind.quantity)).sum();
    let mut best = Incumbent { profit: 0.0, boxes: Vec::new(), all, improved };
    let candidates = Tuning::candidates(cargo);
    let mut random = search::stream(cargo.variant, 0);
    let mut tuning = candidates[0];
    if cargo.variant != 0 {
        tuning = candidates[random.random_range(0..candidates.len() as u32) as usize];
        tuning = if random.random() { tuning.varied(&mut random) } else { tuning };
    } else if candidates.len() > 1 {
        for candidate in &candidates {
            let before = best.profit;
            budget.with_share(TRIAL_SHARE, |budget| {
                widen(lanes, cargo, *candidate, &mut best, budget)
            });
            tuning = if best.profit > before { *candidate } else { tuning };
        }
    }
    for _ in 0..RESTARTS {
        if !budget.with_share(1.0, |budget| widen(lanes, cargo, tuning, &mut best, budget)) {
            break;
        }
        tuning = candidates[random.random_range(0..candidates.len() as u32) as usize]
            .varied(&mut random);
    }
    best.boxes
}

/// Runs ever wider beams with one setting, and says whether it ran out of things to try.
fn widen(
    lanes: impl Lanes,
    cargo: &Cargo,
    tuning: Tuning,
    best: &mut Incumbent,
    budget: &mut Budget,
) -> bool {
    if best.is_complete() || (budget.is_exhausted() && !best.boxes.is_empty()) {
        return false;
    }
    let catalog = Catalog::new(cargo, tuning, budget);
    let mut root = Node { state: State::empty(&catalog), outlook: Totals::default() };
    let before = budget.spent();
    let greedy = best.complete(lanes, &catalog, &root.state, budget);
    root.outlook = greedy.totals;

    let (depth, work) = (greedy.placed.len().max(1), (budget.spent() - before) as f64);
    let per_try = (0..depth).map(|level| work * (depth - level) as f64 / depth as f64).collect();
    let mut costs = Costs { per_try, exhaustive: false };
    let mut tries = 4.0;
    while !best.is_complete() && !budget.is_exhausted() {
        let affordable = work_left(budget) / costs.onward(0);
        let plan = if affordable < tries * 2.0 * GROWTH { None } else { Some(tries) };
        costs = Beam { lanes, catalog: &catalog, best, budget }.descend(&root, plan, &costs);
        if costs.exhaustive || tries >= MAX_TRIES {
            return true;
        }
        tries = (tries * GROWTH).min(MAX_TRIES);
    }
    false
}

/// The work still possible, at the pace so far if time is the limit.
fn work_left(budget: &Budget) -> f64 {
    let used = budget.used_share();
    if used > 0.0 { budget.spent() as f64 * (1.0 - used) / used } else { f64::MAX }
}

struct Beam<'a, 'b, L> {
    lanes: L,
    catalog: &'a Catalog<'a>,
    best: &'a mut Incumbent<'b>,
    budget: &'a mut Budget,
}

impl<L: Lanes> Beam<'_, '_, L> {
    /// Runs one beam of `plan` tries a level, or of as many as the budget allows.
    fn descend(&mut self, root: &Node, plan: Option<f64>, earlier: &Costs) -> Costs {
        let mut costs = Costs { per_try: Vec::new(), exhaustive: true };
        let mut nodes = vec![Node { state: root.state.clone(), outlook: root.outlook }];
        while !nodes.is_empty() && !self.best.is_complete() && !self.budget.is_exhausted() {
            let affordable = || work_left(self.budget) / earlier.onward(costs.per_try.len());
            let allowed = plan.unwrap_or_else(affordable).clamp(2.0, MAX_TRIES);
            let width = (allowed * SHAPE).sqrt().min(allowed / 2.0).ceil() as usize;
            let children = (allowed / nodes.len() as f64).round().max(2.0) as usize;
            let before = self.budget.spent();
            let mut tries = self.expand(&mut nodes, children);
            costs.exhaustive &=
                tries.chunk_by(|a, b| a.parent == b.parent).all(|of_one| of_one.len() < children);
            self.evaluate(&nodes, &mut tries);
            costs.exhaustive &= tries.len() <= width;
            nodes = self.select(&nodes, tries, width);
            costs.per_try.push((self.budget.spent() - before) as f64 / allowed);
        }
        tracing::debug!(
            ?plan,
            levels = costs.per_try.len(),
            profit = self.best.profit,
            used = self.budget.used_share(),
            "beam"
        );
        costs
    }

    /// The best `children` blocks for the next site of each state.
    fn expand(&mut self, nodes: &mut [Node], children: usize) -> Vec<Try> {
        let (lanes, catalog) = (self.lanes, self.catalog);
        let shortlist = |chooser: &mut Chooser, node: &mut Node| {
            let mut list = Several { count: children, blocks: Vec::new() };
            let site = lanes.enable(
                #[inline(always)]
                || node.state.next_site(lanes, catalog, chooser, &mut list),
            );
            (site, list.blocks, std::mem::take(&mut chooser.work))
        };
        let lists: Vec<_> =
            nodes.par_iter_mut().with_min_len(8).map_init(Chooser::new, shortlist).collect();
        let mut tries = Vec::new();
        for (parent, (site, blocks, work)) in lists.into_iter().enumerate() {
            self.budget.charge(work + 60 * blocks.len() as u64);
            let Some(site) = site else { continue };
            let known = |rank: usize| (rank == 0).then_some(nodes[parent].outlook);
            tries.extend(blocks.iter().enumerate().map(|(rank, &(_, id))| Try {
                parent,
                step: (site, id),
                outlook: known(rank),
            }));
        }
        tries
    }

    /// Completes each try greedily. Those that the clock cuts off stay without an outlook.
    fn evaluate(&mut self, nodes: &[Node], tries: &mut [Try]) {
        let (lanes, catalog, budget) = (self.lanes, self.catalog, &*self.budget);
        let complete = |batch: &mut [Try]| {
            let (mut state, mut chooser, mut look) = (State::default(), Chooser::new(), 0);
            for attempt in batch.iter_mut().filter(|attempt| attempt.outlook.is_none()) {
                state.reset_to(&nodes[attempt.parent].state);
                chooser.work += 150;
                let mut first = Some(attempt.step);
                while !state.complete(lanes, catalog, &mut chooser, first.take(), look) {
                    if budget.is_interrupted() {
                        return chooser.work;
                    }
                    look = chooser.work + SLICE;
                }
                attempt.outlook = Some(state.totals);
            }
            chooser.work
        };
        let batch = (tries.len() / 128).clamp(2, 32);
        let work = tries.par_chunks_mut(batch).with_max_len(1).map(complete).sum();
        self.budget.charge(work);
    }

    /// The states of the `width` best tries, but one only of those that end with the same boxes.
    fn select(&mut self, nodes: &[Node], tries: Vec<Try>, width: usize) -> Vec<Node> {
        let (lanes, catalog) = (self.lanes, self.catalog);
        let mut order: Vec<_> = (tries.iter().enumerate())
            .filter_map(|(at, attempt)| {
                // Of equal outlooks, the state with less in it has more left to gain.
                let placed = nodes[attempt.parent].state.totals.volume
                    + catalog.block(attempt.step.1 as usize).volume;
                Some((!attempt.outlook?.profit.to_bits(), (placed as f32).to_bits(), at as u32))
            })
            .collect();
        order.par_sort_unstable();
        let mut seen = FxHashSet::default();
        let ranked = order
            .iter()
            .map(|key| &tries[key.2 as usize])
            .filter_map(|attempt| Some((attempt, attempt.outlook?)));
        let chosen: Vec<_> =
            ranked.filter(|(_, outlook)| seen.insert(outlook.fingerprint)).take(width).collect();
        let advance = |&(attempt, outlook): &(&Try, Totals)| {
            let (mut state, mut work) = (nodes[attempt.parent].state.clone(), 400);
            lanes.enable(
                #[inline(always)]
                || state.place(lanes, catalog, &attempt.step.0, attempt.step.1, &mut work),
            );
            (Node { state, outlook }, work)
        };
        let (next, work): (Vec<_>, Vec<u64>) =
            chosen.par_iter().with_min_len(16).map(advance).unzip();
        self.budget.charge(work.iter().sum());
        if let Some(leader) = next.first().filter(|leader| leader.outlook.profit > self.best.profit)
        {
            self.best.complete(lanes, catalog, &leader.state, self.budget);
        }
        next
    }
}
