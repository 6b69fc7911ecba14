//! Column generation on small subproblems: new patterns correct the prices, and the prices lead to
//! better patterns.

use geom::{Demand, Supply, measure};
use rand::RngExt;
use rand::seq::IndexedRandom;
use search::{Budget, Stream};

use super::candidates::{Candidate, Candidates};
use super::forecast::{Forecast, LP_WEIGHT};
use super::prices::Prices;
use super::subproblem::Subproblem;
use crate::plan::{Filler, Mix, Mixes, Remainder};

/// The candidates made side by side, between two revisions of the prices.
const BATCH: usize = 8;
/// The most mixes for which a forecast is made, when one is chosen.
const MOST_FORECASTS: usize = 8;
/// The work of drawing a subproblem, for each item, and of counting a candidate, for each piece.
const WORK_PER_ITEM: u64 = 300;
const WORK_PER_PIECE: u64 = 15;
/// Prices become integers with the price of all that is left at this.
const RESOLUTION: f64 = 1e9;
/// The usual share of the way to its dual that a price moves in one revision.
pub(super) const STEP: f64 = 0.15;
/// No price falls below this share of the piece's own room.
const LOWEST_PRICE: f64 = 0.1;
/// The room that a mix keeps spare: a share of one bin, or of the pieces if they fill less than one.
const MARGIN_OF_BIN: f64 = 0.08;
const MARGIN_OF_PIECES: f64 = 0.03;
/// The chances that a subproblem is for stock outside the fleet, has every item, or is near a used layout.
const OTHER_STOCK_CHANCE: f64 = 0.2;
const FULL_CHANCE: f64 = 0.15;
const NEAR_CHANCE: f64 = 0.4;

/// The bins that are still to be filled.
#[derive(Clone, Debug)]
pub(super) struct Fleet {
    /// The number of each stock.
    pub bins: Vec<u64>,
    /// If they may change to any that have more than this room, that room.
    pub least_room: Option<u128>,
}

pub(super) struct Generator<'a, F, const N: usize> {
    pub items: &'a [Demand<N>],
    pub stock: &'a [Supply<N>],
    pub filler: &'a F,
    pub random: Stream,
    pub candidates: Candidates<N>,
}

impl<F: Filler<N>, const N: usize> Generator<'_, F, N> {
    /// Spends the budget on candidates of about `work` each, and revises `prices` and `fleet` by them. The
    /// step of a revision falls from `first_step` to the usual one.
    pub fn generate(
        &mut self,
        (prices, fleet): (&mut Prices, &mut Fleet),
        left: &Remainder,
        (work, first_step): (u64, f64),
        budget: &mut Budget,
    ) {
        loop {
            let late = budget.used_share();
            let step = first_step * (1.0 - late) + STEP * late;
            let used = self.revise((prices, fleet), left, step, budget).used();
            let subproblems =
                (0..BATCH).map(|_| self.subproblem(&used, prices, fleet, left)).collect();
            self.solve(subproblems, prices, left, work, budget)
                .into_iter()
                .for_each(|candidate| self.candidates.add(candidate));
            if budget.is_exhausted() {
                return;
            }
        }
    }

    /// Moves `prices` by a `step` towards the duals of a forecast, and chooses the `fleet` again.
    pub fn revise(
        &mut self,
        (prices, fleet): (&mut Prices, &mut Fleet),
        left: &Remainder,
        step: f64,
        budget: &mut Budget,
    ) -> Forecast {
        let forecast =
            Forecast::new(&mut self.candidates, prices, &left.pieces, &fleet.bins, budget);
        if let Some(room) = fleet.least_room {
            fleet.bins = self.cheapest_mix(Some(&forecast), prices, left, room, budget);
        }
        if !forecast.listed.is_empty() {
            let before = prices.of_all(left);
            forecast.revise(prices, step);
            // Only their ratios count, so they keep the scale at which the bins hold their room.
            let room = Mix::with_counts(&fleet.bins, self.stock).volume as f64
                / prices.held_by(&fleet.bins).max(1.0);
            let room = if fleet.bins.iter().sum::<u64>() > 1 { room } else { 1.0 };
            let scale = room * before / prices.of_all(left);
            prices.capacities.iter_mut().for_each(|capacity| *capacity *= room);
            for item in left.wanted() {
                let least = LOWEST_PRICE * measure(self.items[item].size) as f64;
                prices.pieces[item] =
                    (prices.pieces[item] * scale).max(least).min(prices.alone[item]);
            }
        }
        forecast
    }

    /// The cheapest mix of more than `least_room` that should hold `left`, or else all the stock.
    pub fn cheapest_mix(
        &self,
        forecast: Option<&Forecast>,
        prices: &Prices,
        left: &Remainder,
        least_room: u128,
        budget: &mut Budget,
    ) -> Vec<u64> {
        let on_hand = |(kind, &bins): (&Supply<N>, &u64)| Supply { count: Some(bins), ..*kind };
        let stock: Vec<_> = self.stock.iter().zip(&left.bins).map(on_hand).collect();
        let (price, largest) = (prices.of_all(left), prices.largest());
        // The last bin cannot choose its pieces, and is the looser for it.
        let margin =
            if price > largest { MARGIN_OF_BIN * largest } else { MARGIN_OF_PIECES * price };
        let volumes = self.items.iter().zip(&left.pieces);
        let volume: u128 = volumes.map(|(item, &left)| measure(item.size) * u128::from(left)).sum();
        let rooms = stock.iter().map(|kind| measure(kind.size)).collect();
        let mixes = Mixes::new(&stock).holding(volume.max(least_room + 1), rooms);
        let likely = priced(mixes, price + margin, &prices.capacities)
            .list((u128::MAX, u128::MAX), MOST_FORECASTS)
            .0;
        let mut shortfall =
            |mix: &Mix| match forecast.filter(|_| mix.counts.iter().sum::<u64>() > 1) {
                Some(forecast) => margin - slack(forecast, prices, price, &mix.counts, budget),
                None => 0.0,
            };
        let mut least: Option<(f64, Mix)> = None;
        for mix in likely {
            let short = shortfall(&mix);
            if short <= 0.0 {
                return mix.counts;
            }
            least = least.filter(|other| other.0 <= short).or(Some((short, mix)));
        }
        let all = || left.bins.iter().map(|&bins| bins.min((price / largest) as u64 + 1)).collect();
        least.map_or_else(all, |(_, mix)| mix.counts)
    }

    /// A candidate for each of `subproblems`, with `work` for each.
    pub fn solve(
        &self,
        subproblems: Vec<Subproblem>,
        prices: &Prices,
        left: &Remainder,
        work: u64,
        budget: &mut Budget,
    ) -> Vec<Candidate<N>> {
        let filler = self.filler;
        // A batch is finished even if the budget ends first: a candidate that is cut short is of no use.
        budget.map(subproblems, |subproblem, budget| {
            let offers = subproblem.offers(left, prices);
            let layout = budget.with_work(work, |budget| {
                filler.draft(subproblem.stock, &offers, subproblem.variant, budget)
            });
            budget.charge(
                WORK_PER_ITEM * left.pieces.len() as u64 + WORK_PER_PIECE * layout.len() as u64,
            );
            Candidate::new(subproblem, layout)
        })
    }

    /// A random subproblem: a new one, or one near a layout that the LP has `used`.
    fn subproblem(
        &mut self,
        used: &[(usize, f64)],
        prices: &Prices,
        fleet: &Fleet,
        left: &Remainder,
    ) -> Subproblem {
        let (filler, random) = (self.filler, &mut self.random);
        let is_other_stock = fleet.least_room.is_some() && random.random_bool(OTHER_STOCK_CHANCE);
        let key = |&stock: &usize| {
            let weight = if is_other_stock { left.bins[stock].min(1) } else { fleet.bins[stock] };
            (weight as f64 / (1.0 - random.random::<f64>())).to_bits()
        };
        let stock = (0..self.stock.len()).max_by_key(key).unwrap_or(0);
        if random.random_bool(FULL_CHANCE) {
            Subproblem::full(stock, left, random)
        } else if random.random_bool(NEAR_CHANCE)
            && let Some(&(parent, _)) = used.choose(random)
        {
            let parent = &self.candidates.all[parent];
            let stock = if is_other_stock { stock } else { parent.subproblem.stock };
            Subproblem::near(stock, &parent.counts, left, filler, random)
        } else {
            Subproblem::draw(stock, left, prices, filler, random)
        }
    }
}

/// The room to spare if pieces of the price `needed` go into `bins`.
pub(super) fn slack(
    forecast: &Forecast,
    prices: &Prices,
    needed: f64,
    bins: &[u64],
    budget: &mut Budget,
) -> f64 {
    LP_WEIGHT * forecast.slack_in(bins, budget)
        + (1.0 - LP_WEIGHT) * (prices.held_by(bins) - needed)
}

/// Those of `mixes` that hold the price `needed`.
pub(super) fn priced(mixes: Mixes, needed: f64, capacities: &[f64]) -> Mixes {
    let capacities = capacities.iter().map(|capacity| (capacity / needed * RESOLUTION) as u128);
    mixes.holding(RESOLUTION as u128, capacities.collect())
}
