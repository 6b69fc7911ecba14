//! From a plan to ever cheaper mixes of stock.
//!
//! A cheaper mix keeps the bins that it has in common with the plan, and the others are filled anew.
//! While pieces are left over, a few bins at a time are filled again with them. The mix that seems
//! nearest to success gets the next step.

use geom::Bin;
use rand::RngExt;
use search::Budget;

use super::generator::{Fleet, Generator, priced, slack};
use super::prices::Prices;
use super::race::PAIR_COST;
use crate::plan::{Filler, Incumbent, Mix, Mixes, PartialPlan, Remainder, spread};

/// The most cheaper mixes that are listed, and the most of them that get a forecast.
const MOST_MIXES: usize = 200;
const MOST_FORECASTS: usize = 12;
/// The work for one bin in a descent of the usual work.
const BIN_WORK: f64 = 3e7;
const USUAL_WORK: f64 = 7e8;
/// What it costs, when gathering, to have an item in one more bin. It is in bins.
const PAIR_COST_GATHERING: f64 = 0.012;
/// The step by which prices are revised before each step.
const PRICE_STEP: f64 = 0.1;
/// A mix is tried if it holds this share of the price of the pieces, since prices are estimates.
const LEAST_HELD: f64 = 0.985;
/// Fullness, as a share of a good layout. Below the first a bin has room to spare, and below the
/// second it is filled again at every step. Bins within the noise of each other are taken in any order.
const LOOSE: f64 = 0.92;
const VERY_LOOSE: f64 = 0.85;
const FULLNESS_NOISE: f64 = 0.08;
/// The most bins that a step fills again, if the mix does not ask for more.
const MOST_OPENED: u32 = 3;
/// The promise of a mix, in bins: its slack up to this much, and a share of what it saves, less a
/// little for each new bin and for each step that has failed.
const AMPLE_SLACK: f64 = 0.05;
const SAVING_WEIGHT: f64 = 0.15;
const NEW_BIN_PENALTY: f64 = 0.01;
const FAILURE_PENALTY: f64 = 0.01;

/// A mix that is cheaper than the plan.
pub(super) struct Target<const N: usize> {
    mix: Mix,
    /// The best try at it so far.
    attempt: Option<PartialPlan<N>>,
    /// The price of the room that it should have to spare; below 0 if pieces stay out.
    slack: f64,
    steps: u32,
}

/// The state of a consolidation.
pub(super) struct Descent<'a, 'b, F, const N: usize> {
    pub best: &'a mut Incumbent<'b, N>,
    pub generator: Generator<'a, F, N>,
    pub prices: Prices,
    pub whole: Remainder,
    /// Those that the bounds allow.
    pub mixes: &'a Mixes,
    /// The mix for the next first plan.
    pub fleet: Fleet,
    /// The plan that the next step starts from, and the cheaper mixes that it may aim at.
    pub current: PartialPlan<N>,
    pub targets: Vec<Target<N>>,
    /// Whether a cheaper mix is still likely to hold the pieces.
    pub is_open: bool,
    /// The work for one bin.
    pub bin_work: u64,
}

impl<F: Filler<N>, const N: usize> Descent<'_, '_, F, N> {
    /// Offers `first`, completed. If it has left pieces out, its mix is the first target.
    pub fn offer_first(&mut self, first: PartialPlan<N>, budget: &mut Budget) {
        let work = budget.work_left().unwrap_or(u64::MAX);
        // A longer search makes both more steps and better ones.
        self.bin_work = (BIN_WORK * (work as f64 / USUAL_WORK).sqrt()) as u64;
        let plan = self.completed(first.clone(), budget);
        self.best.offer(plan, budget);
        self.current = PartialPlan::one_by_one(&self.best.bins, &self.whole);
        if !first.left.is_done() {
            let mix = Mix::of(&first.bins, self.generator.stock);
            self.targets.push(Target { mix, attempt: Some(first), slack: 0.0, steps: 0 });
        }
    }

    /// Offers ever cheaper plans, until the budget ends or no cheaper mix is likely to hold the pieces.
    pub fn descend(&mut self, budget: &mut Budget) {
        let (mut current, mut targets) = (self.current.clone(), std::mem::take(&mut self.targets));
        while self.is_open && !budget.is_exhausted() {
            self.list_targets(&mut targets, &current, budget);
            self.is_open = !targets.is_empty();
            if let Some(cheaper) = self.step(&mut targets, &current, budget) {
                self.best.offer(cheaper.merged(), budget);
                current = PartialPlan::one_by_one(&cheaper.merged(), &self.whole);
            }
        }
        // Where stock is short, a try that failed may still place more than the best plan.
        for attempt in targets.iter().filter_map(|target| target.attempt.as_ref()) {
            self.best.offer(attempt.merged(), budget);
        }
        self.current = current;
    }

    /// The plan of `attempt`, with its last bin changed for as much more as the rest takes.
    fn completed(&mut self, mut attempt: PartialPlan<N>, budget: &mut Budget) -> Vec<Bin<N>> {
        const TRIES: usize = 3;
        for _ in 0..TRIES {
            if attempt.left.is_done() || attempt.bins.is_empty() || budget.is_exhausted() {
                break;
            }
            let over = self.prices.of_all(&attempt.left);
            let mut trial = attempt.clone();
            let stock = trial.open(trial.bins.len() - 1);
            let room = geom::measure(self.generator.stock[stock].size) + over as u128;
            let bins = self.generator.cheapest_mix(None, &self.prices, &trial.left, room, budget);
            self.dive(&mut trial, Fleet { bins, least_room: None }, PAIR_COST, budget);
            if self.prices.of_all(&trial.left) < over {
                attempt = trial;
            }
        }
        let mut plan = attempt.merged();
        plan.extend(self.generator.filler.finish(&mut attempt.left));
        plan
    }

    /// Brings `targets` up to the mixes that are better than `current` and may hold the pieces.
    fn list_targets(
        &mut self,
        targets: &mut Vec<Target<N>>,
        current: &PartialPlan<N>,
        budget: &mut Budget,
    ) {
        let own = Mix::of(&current.bins, self.generator.stock);
        let mut fleet = Fleet { bins: own.counts.clone(), least_room: None };
        let forecast =
            self.generator.revise((&mut self.prices, &mut fleet), &self.whole, PRICE_STEP, budget);
        let prices = &self.prices;
        let below = if current.left.is_done() { own.rank() } else { (u128::MAX, u128::MAX) };
        targets.retain(|target| target.attempt.is_some() && target.mix.rank() < below);

        let needed = prices.of_all(&self.whole);
        let mut likely = priced(self.mixes.clone(), needed * LEAST_HELD, &prices.capacities)
            .list(below, MOST_MIXES)
            .0;
        likely.retain(|mix| targets.iter().all(|target| target.mix != *mix));
        let promise =
            |mix: &Mix| self.promise(mix, &own, prices.held_by(&mix.counts) - needed, true);
        likely.sort_by(|a, b| promise(b).total_cmp(&promise(a)));
        // Forecasts are too optimistic, so they only say how a mix compares with the present one.
        let spare =
            |bin: &Bin<N>| (LOOSE * prices.capacities[bin.stock] - prices.of_bin(bin)).max(0.0);
        let spare = current.bins.iter().map(spare).sum::<f64>();
        let bias = slack(&forecast, prices, needed, &own.counts, budget) - spare;
        for mix in likely.into_iter().take(MOST_FORECASTS) {
            let slack = slack(&forecast, prices, needed, &mix.counts, budget) - bias;
            targets.push(Target { mix, attempt: None, slack, steps: 0 });
        }
    }

    /// How much a step at `mix` promises, with a plan of the mix `own`.
    fn promise(&self, mix: &Mix, own: &Mix, slack: f64, is_new: bool) -> f64 {
        let new: u64 =
            mix.counts.iter().zip(&own.counts).map(|(count, own)| count.saturating_sub(*own)).sum();
        let saving = (own.cost as f64 - mix.cost as f64) / (own.cost as f64).max(1.0)
            * own.counts.iter().sum::<u64>() as f64;
        (slack / self.prices.largest()).min(AMPLE_SLACK) + SAVING_WEIGHT * saving
            - if is_new { NEW_BIN_PENALTY * new as f64 } else { 0.0 }
    }

    /// Takes one step at the best of `targets`, and returns the attempt if it then holds all pieces.
    fn step(
        &mut self,
        targets: &mut [Target<N>],
        current: &PartialPlan<N>,
        budget: &mut Budget,
    ) -> Option<PartialPlan<N>> {
        let own = Mix::of(&current.bins, self.generator.stock);
        let promise = |target: &Target<N>| {
            let slack = target
                .attempt
                .as_ref()
                .map_or(target.slack, |attempt| -self.prices.of_all(&attempt.left));
            self.promise(&target.mix, &own, slack, target.attempt.is_none())
                - FAILURE_PENALTY * f64::from(target.steps)
        };
        let target = targets.iter_mut().max_by(|a, b| promise(a).total_cmp(&promise(b)))?;
        let mut trial = target.attempt.as_ref().unwrap_or(current).clone();
        let opened = self.generator.random.random_range(1..=MOST_OPENED);
        let fleet = self.open(&mut trial, &target.mix, opened.into());
        self.dive(&mut trial, fleet, PAIR_COST, budget);
        let is_better =
            |old: &PartialPlan<N>| self.prices.of_all(&old.left) < self.prices.of_all(&trial.left);
        let trial = target.attempt.take().filter(is_better).unwrap_or(trial);
        target.steps += 1;
        if trial.left.is_done() {
            return Some(trial);
        }
        target.attempt = Some(trial);
        None
    }

    /// Takes out the bins of `attempt` that `mix` does not have, and more until `count` are to be
    /// filled. Loose bins are the likeliest to go. Returns the bins to fill.
    fn open(&mut self, attempt: &mut PartialPlan<N>, mix: &Mix, count: u64) -> Fleet {
        let (prices, random) = (&self.prices, &mut self.generator.random);
        let fullness = |bin: &Bin<N>| prices.of_bin(bin) / prices.capacities[bin.stock];
        attempt.bins.sort_by_cached_key(|bin| {
            !(fullness(bin) + random.random_range(0.0..FULLNESS_NOISE)).to_bits()
        });
        let (mut bins, mut at) = (mix.counts.clone(), 0);
        while let Some(bin) = attempt.bins.get(at) {
            match bins[bin.stock].checked_sub(1) {
                Some(fewer) => (bins[bin.stock], at) = (fewer, at + 1),
                None => _ = attempt.open(at),
            }
        }
        let is_loose = |bin: &Bin<N>| fullness(bin) < VERY_LOOSE;
        while attempt
            .bins
            .last()
            .is_some_and(|bin| bins.iter().sum::<u64>() < count || is_loose(bin))
        {
            bins[attempt.open(attempt.bins.len() - 1)] += 1;
        }
        Fleet { bins, least_room: None }
    }

    /// Fills a few bins at a time again, so that each item is in fewer.
    pub fn gather(&mut self, budget: &mut Budget) {
        let mut attempt = self.current.clone();
        let mut misses = 0;
        while misses < attempt.bins.len()
            && attempt.bins.len() > 1
            && attempt.left.is_done()
            && !budget.is_exhausted()
        {
            let (mut trial, mix) = (attempt.clone(), Mix::of(&attempt.bins, self.generator.stock));
            let count = self.generator.random.random_range(2..=3);
            let fleet = self.open(&mut trial, &mix, count);
            budget.with_share(0.9, |budget| {
                self.dive(&mut trial, fleet, PAIR_COST_GATHERING, budget)
            });
            misses += 1;
            if trial.left.is_done() && spread(&trial.bins) < spread(&attempt.bins) {
                self.best.offer(trial.merged(), budget);
                (attempt, misses) = (trial, 0);
            }
        }
    }

    fn dive(&mut self, attempt: &mut PartialPlan<N>, fleet: Fleet, pair: f64, budget: &mut Budget) {
        let work = self.bin_work.saturating_mul(fleet.bins.iter().sum());
        budget.with_work(work, |budget| {
            attempt.dive((fleet, pair), &mut self.generator, &self.prices, budget)
        });
    }
}
