//! A cheap mix of a few large bins, with each item in few of them.
//!
//! Many quick [`candidates`], each of [a few items](subproblem), feed an LP. It gives the pieces [`prices`]
//! for the room that they really take, and a [`forecast`] for any mix of stock. A first plan is made bin
//! by bin, towards the cheapest mix that should hold what is left; each bin is the winner of a [`race`].
//! Then the [`descent`] tries one cheaper mix after another.

mod candidates;
mod descent;
mod forecast;
mod generator;
mod prices;
mod race;
mod subproblem;

use search::{Budget, Search};

use self::candidates::Candidates;
use self::descent::Descent;
use self::generator::{Fleet, Generator};
use self::prices::Prices;
use self::race::PAIR_COST;
use crate::plan::{Filler, Incumbent, Mixes, PartialPlan};

/// The work of the first round for each bin, and the factor on it from round to round. A round takes
/// all that is left if the next could not be larger.
const FIRST_WORK_PER_BIN: u64 = 300_000_000;
const GROWTH: u64 = 4;
/// The share of the budget for the first plan, before it is completed.
const FIRST_PLAN_SHARE: f64 = 0.55;
/// The first prices are far off, so they move by longer steps, on candidates with this share of the usual work.
const FIRST_STEP: f64 = 0.5;
const FIRST_CANDIDATE_SHARE: f64 = 0.45;

/// Lowers the cost of placing `pieces`, the number of each item, until the budget ends or no cheaper
/// mix is likely to hold them. `mixes` are those that the bounds allow.
pub fn consolidate<const N: usize>(
    best: &mut Incumbent<N>,
    filler: &impl Filler<N>,
    pieces: &[u64],
    mixes: &Mixes,
    budget: &mut Budget,
) {
    let (items, stock) = (best.items, best.stock);
    let mut whole = best.whole();
    whole.pieces.iter_mut().zip(pieces).for_each(|(left, &wanted)| *left = wanted.min(*left));
    let (random, candidates) = (budget.stream(3 << 32), Candidates::default());
    let mut work = FIRST_WORK_PER_BIN.saturating_mul(best.bin_count().max(1));
    let mut descent = Descent {
        generator: Generator { items, stock, filler, random, candidates },
        prices: Prices::first((items, stock), filler, &whole, budget),
        fleet: Fleet { bins: Vec::new(), least_room: None },
        current: PartialPlan::one_by_one(&[], &whole),
        targets: Vec::new(),
        is_open: !whole.is_done(),
        bin_work: 0,
        best,
        whole,
        mixes,
    };
    let mut round = Search::sequence([
        Search::step(Descent::choose_fleet),
        Search::new("first-prices", Descent::first_prices).share(0.15),
        Search::new("first-plan", Descent::first_plan).required(),
        Search::new("cheaper-mix", Descent::descend).share(0.85),
        Search::new("gather", Descent::gather),
    ]);
    while descent.is_open && !budget.is_exhausted() {
        let is_last = budget.work_left().unwrap_or(u64::MAX) / 2 < work;
        if is_last {
            round.run(&mut descent, budget);
            return;
        }
        budget.with_work(work, |budget| round.run(&mut descent, budget));
        work = work.saturating_mul(GROWTH);
    }
}

impl<F: Filler<N>, const N: usize> Descent<'_, '_, F, N> {
    fn choose_fleet(&mut self, budget: &mut Budget) {
        let bins = self.generator.cheapest_mix(None, &self.prices, &self.whole, 0, budget);
        self.fleet = Fleet { bins, least_room: Some(0) };
    }

    fn first_prices(&mut self, budget: &mut Budget) {
        let work = (race::candidate_work(budget) as f64 * FIRST_CANDIDATE_SHARE) as u64;
        let revised = (&mut self.prices, &mut self.fleet);
        self.generator.generate(revised, &self.whole, (work, FIRST_STEP), budget);
    }

    fn first_plan(&mut self, budget: &mut Budget) {
        let mut first = PartialPlan::one_by_one(&[], &self.whole);
        budget.with_share(FIRST_PLAN_SHARE, |budget| {
            first.dive((self.fleet.clone(), PAIR_COST), &mut self.generator, &self.prices, budget)
        });
        self.offer_first(first, budget);
    }
}
