//! The beam: each level tries the best few blocks in every state, completes each try greedily, and
//! keeps the states whose completions promise most.
//!
//! Narrow beams come first, for a quick answer and to learn what a level costs. The last beam then
//! sets its width, level by level, to end with the budget.

use geom::Placement;
use heuristics::lanes::Lanes;
use rand::RngExt;
use rustc_hash::FxHashSet;
use search::{Budget, in_parallel};

use super::ancestry::{self, Ancestry, SIBLINGS_SAMPLED};
use super::cargo::Cargo;
use super::catalog::Catalog;
use super::incumbent::Incumbent;
use super::rollout::{Estimate, Rollout};
use super::shortlist::Several;
use super::site::Site;
use super::state::State;
use super::tuning::Tuning;
use super::work;

/// The tries on each level of the first beam.
const FIRST_TRIES: f64 = 4.0;
/// The most tries on one level, which bounds the memory.
const MAX_TRIES: f64 = 400_000.0;
/// The width of a beam, divided by the tries that each of its states gets.
const SHAPE: f64 = 4.0;
/// So many tries are listed for each one that is completed.
const CHOICE: usize = 2;
/// The factor on the tries from one beam to the next.
const GROWTH: f64 = 6.0;
/// The share of the budget for a trial of one setting, where there are several.
const TRIAL_SHARE: f64 = 0.05;
/// The most settings that are tried on a cargo so small that the beam exhausts each of them.
const RESTARTS: usize = 12;
/// The most states of a level that are unpacked, where an estimate is only a guess at the true merit.
const LEADERS: usize = 3;
/// The states that a thread takes at a time.
const BATCH: usize = 16;
/// The work between two looks at the clock within one completion.
const SLICE: u64 = 200_000;

/// A state in the beam, with the estimate of its greedy completion.
#[derive(Clone)]
struct Node {
    state: State,
    estimate: Estimate,
    ancestry: Ancestry,
}

/// One block tried in one state.
struct Try {
    parent: usize,
    step: (Site, u32),
    regret: f64,
    /// Known beforehand for the block that the parent's own completion took.
    estimate: Option<Estimate>,
}

/// What each level of a beam cost, for each try that it was allowed.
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
    let mut best = Incumbent::new(cargo, improved);
    let candidates = Tuning::candidates(cargo);
    let mut random = search::stream(cargo.variant, 0);
    let mut tuning = candidates[0];
    if cargo.variant != 0 {
        tuning = candidates[random.random_range(0..candidates.len() as u32) as usize];
        tuning = if random.random() { tuning.varied(&mut random) } else { tuning };
    } else if candidates.len() > 1 {
        for candidate in &candidates {
            let before = best.merit;
            budget.with_share(TRIAL_SHARE, |budget| {
                widen(lanes, cargo, *candidate, &mut best, budget)
            });
            tuning = if best.merit > before { *candidate } else { tuning };
        }
    }
    for _ in 0..RESTARTS {
        if !budget.with_share(1.0, |budget| widen(lanes, cargo, tuning, &mut best, budget)) {
            break;
        }
        tuning = candidates[random.random_range(0..candidates.len() as u32) as usize]
            .varied(&mut random);
    }
    best.into_boxes()
}

/// Runs ever wider beams with one setting, and says whether it ran out of things to try.
fn widen(
    lanes: impl Lanes,
    cargo: &Cargo,
    tuning: Tuning,
    best: &mut Incumbent,
    budget: &mut Budget,
) -> bool {
    if best.is_final() || (budget.is_exhausted() && best.has_load()) {
        return false;
    }
    let catalog = Catalog::new(cargo, tuning, budget);
    let (state, before) = (State::empty(lanes, &catalog, budget), budget.spent());
    let (estimate, depth) = best.complete(lanes, &catalog, &state, budget);
    let root = Node { state, estimate, ancestry: Ancestry::default() };

    let (depth, work) = (depth.max(1), (budget.spent() - before) as f64);
    let per_try = (0..depth).map(|level| work * (depth - level) as f64 / depth as f64).collect();
    let mut costs = Costs { per_try, exhaustive: false };
    let (mut tries, mut has_seen_all) = (FIRST_TRIES, false);
    while !has_seen_all && !best.is_final() && !budget.is_exhausted() {
        let affordable = work_left(budget) / costs.onward(0);
        let plan = if affordable < tries * 2.0 * GROWTH { None } else { Some(tries) };
        costs = Beam { lanes, catalog: &catalog, best, budget }.descend(&root, plan, &costs);
        has_seen_all = costs.exhaustive || tries >= MAX_TRIES;
        tries = (tries * GROWTH).min(MAX_TRIES);
    }
    best.settle(&catalog, budget);
    has_seen_all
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
        let mut nodes = vec![root.clone()];
        while !nodes.is_empty() && !self.best.is_final() && !self.budget.is_exhausted() {
            let affordable = || work_left(self.budget) / earlier.onward(costs.per_try.len());
            let allowed = plan.unwrap_or_else(affordable).clamp(2.0, MAX_TRIES);
            let width = (allowed * SHAPE).sqrt().min(allowed / 2.0).ceil() as usize;
            let each = (allowed / nodes.len() as f64).round().max(2.0) as usize;
            let children = if self.minds_ancestry() { CHOICE * each } else { each };
            let before = self.budget.spent();
            let mut tries = self.expand(&mut nodes, children);
            costs.exhaustive &=
                tries.chunk_by(|a, b| a.parent == b.parent).all(|of_one| of_one.len() < children);
            costs.exhaustive &= !prune(&nodes, &mut tries, each * nodes.len());
            self.evaluate(&nodes, &mut tries);
            costs.exhaustive &= tries.len() <= width;
            nodes = self.select(&nodes, tries, width);
            costs.per_try.push((self.budget.spent() - before) as f64 / allowed);
        }
        tracing::debug!(
            ?plan,
            levels = costs.per_try.len(),
            merit = self.best.merit,
            used = self.budget.used_share(),
            "beam"
        );
        costs
    }

    /// The merits of workable loads differ so little that their ancestry would outweigh them.
    fn minds_ancestry(&self) -> bool {
        !self.catalog.cargo.workable
    }

    /// The best `children` blocks for the next site of each state.
    fn expand(&mut self, nodes: &mut [Node], children: usize) -> Vec<Try> {
        let (lanes, catalog) = (self.lanes, self.catalog);
        let shortlist = |rollout: &mut Rollout, node: &mut Node| {
            let mut list = Several { count: children, blocks: Vec::new() };
            let site = lanes.enable(
                #[inline(always)]
                || rollout.next_site(lanes, catalog, &mut node.state, &mut list),
            );
            (site, list.blocks, rollout.take_work())
        };
        let lists = in_parallel(nodes.chunks_mut(BATCH), |batch| {
            let mut rollout = Rollout::new();
            batch.iter_mut().map(|node| shortlist(&mut rollout, node)).collect::<Vec<_>>()
        });
        let mut tries = Vec::new();
        for (parent, (site, blocks, work)) in lists.into_iter().flatten().enumerate() {
            self.budget.charge(work + work::LISTING * blocks.len() as u64);
            let Some(site) = site else { continue };
            let known = |rank: usize| (rank == 0).then_some(nodes[parent].estimate);
            tries.extend(blocks.iter().enumerate().map(|(rank, &(score, id))| Try {
                parent,
                step: (site, id),
                regret: ancestry::regret(score, blocks[0].0),
                estimate: known(rank),
            }));
        }
        tries
    }

    /// Completes each try greedily. Those that the clock cuts off stay without an estimate.
    fn evaluate(&mut self, nodes: &[Node], tries: &mut [Try]) {
        let (lanes, catalog, budget) = (self.lanes, self.catalog, &*self.budget);
        let complete = |batch: &mut [Try]| {
            let (mut state, mut rollout, mut look) = (State::default(), Rollout::new(), 0);
            for attempt in batch.iter_mut().filter(|attempt| attempt.estimate.is_none()) {
                rollout.start(catalog, &mut state, &nodes[attempt.parent].state);
                let mut first = Some(attempt.step);
                while !rollout.complete(lanes, catalog, &mut state, first.take(), look) {
                    if budget.is_interrupted() {
                        return rollout.work();
                    }
                    look = rollout.work() + SLICE;
                }
                attempt.estimate = Some(rollout.estimate(catalog, &state));
            }
            rollout.work()
        };
        let batch = (tries.len() / 128).clamp(2, 32);
        let work = in_parallel(tries.chunks_mut(batch), complete).iter().sum();
        self.budget.charge(work);
    }

    /// The states of the `width` tries of highest priority. Of those that end with the same boxes, only
    /// one is kept. The best completion always stays.
    fn select(&mut self, nodes: &[Node], tries: Vec<Try>, width: usize) -> Vec<Node> {
        let (lanes, catalog, minds_ancestry) = (self.lanes, self.catalog, self.minds_ancestry());
        let results = completed(nodes, &tries);
        let best = results.iter().map(|(_, estimate, _)| estimate.merit).fold(0.0, f64::max);
        let key = |(at, &(attempt, estimate, ancestry)): (usize, &(&Try, Estimate, Ancestry))| {
            let priority = match minds_ancestry {
                true if estimate.merit == best => f64::MAX,
                true => ancestry.priority(estimate.merit),
                false => estimate.merit,
            };
            // Of equal estimates, the state with less in it has more left to gain.
            let placed = nodes[attempt.parent].state.totals.volume
                + catalog.block(attempt.step.1 as usize).volume;
            (!priority.max(0.0).to_bits(), (placed as f32).to_bits(), at as u32)
        };
        let mut order: Vec<_> = results.iter().enumerate().map(key).collect();
        order.sort_unstable();
        let mut seen = FxHashSet::default();
        let ranked = order.iter().map(|key| results[key.2 as usize]);
        let chosen: Vec<_> = ranked
            .filter(|(_, estimate, _)| seen.insert(estimate.fingerprint))
            .take(width)
            .collect();
        let advance = |&(attempt, estimate, ancestry): &(&Try, Estimate, Ancestry)| {
            let (mut state, mut work) = (nodes[attempt.parent].state.clone(), work::NODE);
            lanes.enable(
                #[inline(always)]
                || state.place(lanes, catalog, &attempt.step.0, attempt.step.1, &mut work),
            );
            (Node { state, estimate, ancestry }, work)
        };
        let batches = in_parallel(chosen.chunks(BATCH), |batch| {
            batch.iter().map(advance).collect::<Vec<_>>()
        });
        let (mut next, work): (Vec<_>, Vec<u64>) = batches.into_iter().flatten().unzip();
        self.budget.charge(work.iter().sum());
        for leader in next.iter_mut().take(if catalog.asks { LEADERS } else { 1 }) {
            if self.best.is_worth_a_look(&leader.estimate) {
                leader.estimate = self.best.complete(lanes, catalog, &leader.state, self.budget).0;
            }
        }
        next
    }
}

/// Keeps about `count` of the tries, and says whether any went. Those with an estimate cost nothing,
/// and stay.
fn prune(nodes: &[Node], tries: &mut Vec<Try>, count: usize) -> bool {
    if tries.len() <= count {
        return false;
    }
    let rank = |attempt: &Try| {
        let parent = &nodes[attempt.parent];
        let priority = parent.ancestry.priority_of_try(parent.estimate.merit, attempt.regret);
        if attempt.estimate.is_some() { 0 } else { !priority.max(0.0).to_bits() }
    };
    let mut all: Vec<_> = tries.iter().map(rank).collect();
    let most = *all.select_nth_unstable(count - 1).1;
    tries.retain(|attempt| rank(attempt) <= most);
    true
}

/// The tries that were completed, each with its estimate and its ancestry.
fn completed<'a>(nodes: &[Node], tries: &'a [Try]) -> Vec<(&'a Try, Estimate, Ancestry)> {
    let mut results = Vec::with_capacity(tries.len());
    for siblings in tries.chunk_by(|a, b| a.parent == b.parent) {
        let completed = siblings.iter().filter_map(|attempt| Some((attempt, attempt.estimate?)));
        let merits = completed.clone().take(SIBLINGS_SAMPLED).map(|(_, estimate)| estimate.merit);
        let sibling_mean = merits.clone().sum::<f64>() / merits.count().max(1) as f64;
        results.extend(completed.map(|(attempt, estimate)| {
            (attempt, estimate, nodes[attempt.parent].ancestry.child(attempt.regret, sibling_mean))
        }));
    }
    results
}
