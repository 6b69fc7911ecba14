//! Mixes of stock: how many bins of each kind to use.
//!
//! ```
//! use geom::Supply;
//! use patterns::Mixes;
//!
//! let stock = [3, 5].map(|cost| Supply { size: [1], count: None, cost });
//! let mixes = Mixes::new(&stock).holding(25, vec![10, 20]);
//! assert_eq!(mixes.cheapest().map(|mix| mix.counts), Some(vec![1, 1]));
//! ```

use geom::{Bin, Supply, measure};
use search::Budget;

use crate::ratio::{compare, scale_down};

/// The nodes after which a listing gives up.
const MOST_NODES: u32 = 20_000;
/// The search recurses once for each kind of stock, and takes no more than these.
const MOST_KINDS: usize = 200;
/// For the roomiest mixes: the most in one listing, and how often one that is too long is made again.
const MOST_LISTED: usize = 200;
const NARROWINGS: u32 = 6;
/// The work of a listing, for each kind of stock and for each mix in a long one.
const LISTING_WORK: u64 = 2_000;

/// So many bins of each stock.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mix {
    /// The number of bins of each stock.
    pub counts: Vec<u64>,
    /// What they cost.
    pub cost: u128,
    /// Their area or volume.
    pub volume: u128,
}

impl Mix {
    /// The mix that a plan uses.
    pub fn of<const N: usize>(bins: &[Bin<N>], stock: &[Supply<N>]) -> Self {
        let mut mix = Self { counts: vec![0; stock.len()], cost: 0, volume: 0 };
        for (bin, kind) in bins.iter().filter_map(|bin| Some((bin, stock.get(bin.stock)?))) {
            let times = |each: u128| each.saturating_mul(bin.copies.into());
            mix.counts[bin.stock] = mix.counts[bin.stock].saturating_add(bin.copies);
            mix.cost = mix.cost.saturating_add(times(kind.cost));
            mix.volume = mix.volume.saturating_add(times(measure(kind.size)));
        }
        mix
    }

    /// The mix of so many bins of each stock.
    pub fn with_counts<const N: usize>(counts: &[u64], stock: &[Supply<N>]) -> Self {
        let empty = |(stock, &copies): (usize, &u64)| Bin::new(stock, copies, Vec::new());
        Self::of(&counts.iter().enumerate().map(empty).collect::<Vec<_>>(), stock)
    }

    /// Whether it has all the bins of `other`.
    pub fn contains(&self, other: &Self) -> bool {
        self.counts.iter().zip(&other.counts).all(|(own, other)| own >= other)
    }

    /// Cost, then volume: the order of mixes, from the best.
    pub fn rank(&self) -> (u128, u128) {
        (self.cost, self.volume)
    }
}

#[derive(Clone, Copy, Debug)]
struct Kind {
    cost: u128,
    volume: u128,
    count: u64,
}

/// An amount that a mix must hold, and what one bin of each stock holds of it.
#[derive(Clone, Debug)]
struct Need {
    amount: u128,
    capacities: Vec<u128>,
}

/// The mixes that meet some conditions.
#[derive(Clone, Debug)]
#[must_use]
pub struct Mixes {
    kinds: Vec<Kind>,
    needs: Vec<Need>,
    most_bins: u64,
    least_cost: u128,
}

impl Mixes {
    /// All mixes within the counts of the stock.
    pub fn new<const N: usize>(stock: &[Supply<N>]) -> Self {
        let kind = |kind: &Supply<N>| Kind {
            cost: kind.cost,
            volume: measure(kind.size),
            count: kind.count.unwrap_or(u64::MAX),
        };
        let kinds = stock.iter().map(kind).collect();
        Self { kinds, needs: Vec::new(), most_bins: u64::MAX, least_cost: 0 }
    }

    /// Only those that hold an `amount` of something, of which a bin of each stock holds its entry in
    /// `capacities`.
    pub fn holding(mut self, amount: u128, mut capacities: Vec<u128>) -> Self {
        capacities.resize(self.kinds.len(), 0);
        self.needs.push(Need { amount, capacities });
        self
    }

    /// Only those of at most so many bins.
    pub fn at_most(self, bins: u64) -> Self {
        Self { most_bins: self.most_bins.min(bins), ..self }
    }

    pub(crate) fn costing_at_least(self, least_cost: u128) -> Self {
        Self { least_cost, ..self }
    }

    /// The first mix by [`Mix::rank`], or nearly that if there are very many.
    pub fn cheapest(&self) -> Option<Mix> {
        self.list((u128::MAX, u128::MAX), 1).0.pop()
    }

    /// Up to `most` of the mixes whose [`Mix::rank`] is `below`, the best first, and whether there
    /// are no others. A mix with a bin to spare is listed too.
    pub fn list(&self, below: (u128, u128), most: usize) -> (Vec<Mix>, bool) {
        let mut order: Vec<_> =
            (0..self.kinds.len()).filter(|&at| self.kinds[at].count > 0).collect();
        if let Some(need) = self.needs.last() {
            let rate = |at: usize| (self.kinds[at].cost.max(1), need.capacities[at]);
            order.sort_by(|&a, &b| compare(rate(a), rate(b)));
        }
        let is_complete = order.len() <= MOST_KINDS;
        order.truncate(MOST_KINDS);
        let mut listing = Listing {
            mixes: self,
            limits: self.needs.iter().map(|need| self.limits(need, &order)).collect(),
            order,
            below,
            most,
            counts: vec![0; self.kinds.len()],
            found: Vec::new(),
            nodes: MOST_NODES,
            is_complete,
        };
        let amounts: Vec<_> = self.needs.iter().map(|need| need.amount).collect();
        listing.descend(0, &amounts, (0, 0), self.most_bins);
        (listing.found, listing.is_complete && listing.nodes > 0)
    }

    /// The mixes whose [`Mix::rank`] is `below` and that no other such mix contains, the roomiest first,
    /// and whether that is all of them. If there are too many, it lists those nearest an `ample` volume.
    pub fn roomiest(
        &self,
        below: (u128, u128),
        ample: u128,
        budget: &mut Budget,
    ) -> (Vec<Mix>, bool) {
        let rooms: Vec<_> = self.kinds.iter().map(|kind| kind.volume).collect();
        budget.charge(LISTING_WORK * rooms.len() as u64);
        let (mut listed, is_complete) = self.list(below, MOST_LISTED);
        for _ in (0..NARROWINGS).filter(|_| !is_complete) {
            let Some(least) = listed.iter().map(|mix| mix.volume).min() else { break };
            budget.charge(LISTING_WORK * (rooms.len() + MOST_LISTED) as u64);
            let roomier = self.clone().holding(least.midpoint(ample), rooms.clone());
            let (others, is_all) = roomier.list(below, MOST_LISTED);
            let is_done = is_all || others.is_empty();
            listed = if others.is_empty() { listed } else { others };
            if is_done {
                break;
            }
        }
        listed.sort_by_key(|mix| std::cmp::Reverse(mix.volume));
        let mut roomiest: Vec<Mix> = Vec::new();
        for mix in listed {
            if !roomiest.iter().any(|other| other.contains(&mix)) {
                roomiest.push(mix);
            }
        }
        (roomiest, is_complete)
    }

    /// For each place in `order`, and its end, what the kinds from there on can do for a need.
    fn limits(&self, need: &Need, order: &[usize]) -> Vec<Limits> {
        let mut limits = vec![Limits::default(); order.len() + 1];
        for (place, &at) in order.iter().enumerate().rev() {
            let (kind, holds, mut own) = (self.kinds[at], need.capacities[at], limits[place + 1]);
            if holds > 0 {
                if own.largest == 0 || compare((kind.cost, holds), own.rate).is_lt() {
                    own.rate = (kind.cost, holds);
                }
                own.largest = own.largest.max(holds);
                own.total = own.total.saturating_add(holds.saturating_mul(kind.count.into()));
            }
            limits[place] = own;
        }
        limits
    }
}

/// The most that some kinds of stock can do for one need.
#[derive(Clone, Copy, Default)]
struct Limits {
    /// The cost and the capacity of the kind that is cheapest for what it holds.
    rate: (u128, u128),
    largest: u128,
    total: u128,
}

struct Listing<'a> {
    mixes: &'a Mixes,
    /// The kinds in stock, the cheapest for the last need first.
    order: Vec<usize>,
    limits: Vec<Vec<Limits>>,
    below: (u128, u128),
    most: usize,
    counts: Vec<u64>,
    found: Vec<Mix>,
    nodes: u32,
    is_complete: bool,
}

impl Listing<'_> {
    /// Chooses the count of the kind at `place`, with the amounts that are still `missing`.
    fn descend(&mut self, place: usize, missing: &[u128], (cost, volume): (u128, u128), bins: u64) {
        let mut least = cost;
        for (&amount, limits) in missing.iter().zip(&self.limits).filter(|need| *need.0 > 0) {
            let Limits { rate, largest, total } = limits[place];
            if amount > total.min(largest.saturating_mul(bins.into())) {
                return;
            }
            least = least.max(cost.saturating_add(scale_down(amount, rate.0, rate.1)));
        }
        if (least, volume) >= self.below {
            return;
        }
        let Some(&at) = self.order.get(place) else { return self.record(cost, volume) };
        let (kind, needs) = (self.mixes.kinds[at], &self.mixes.needs);
        let to_cover = missing.iter().zip(needs).filter(|(_, need)| need.capacities[at] > 0);
        let enough = to_cover.map(|(amount, need)| amount.div_ceil(need.capacities[at])).max();
        let most = kind.count.min(bins);
        let enough = enough.unwrap_or(0).min(most.into()) as u64;
        let mut left = missing.to_vec();
        // The counts that leave no bin to spare come first, so that good mixes are found early.
        for count in (0..=enough).rev().chain((enough..most).map(|count| count + 1)) {
            let add = |sum: u128, each: u128| sum.saturating_add(each.saturating_mul(count.into()));
            let rank = (add(cost, kind.cost), add(volume, kind.volume));
            if self.nodes == 0 || (count > enough && rank >= self.below) {
                break;
            }
            self.nodes -= 1;
            for ((left, amount), need) in left.iter_mut().zip(missing).zip(needs) {
                *left = amount.saturating_sub(add(0, need.capacities[at]));
            }
            self.counts[at] = count;
            self.descend(place + 1, &left, rank, bins - count);
        }
        self.counts[at] = 0;
    }

    fn record(&mut self, cost: u128, volume: u128) {
        if cost >= self.mixes.least_cost {
            let place = self.found.partition_point(|mix| mix.rank() <= (cost, volume));
            self.found.insert(place, Mix { counts: self.counts.clone(), cost, volume });
            if self.found.len() > self.most {
                self.found.pop();
                self.is_complete = false;
                self.below = self.found.last().map_or((0, 0), Mix::rank);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn the_roomiest_mixes_have_no_money_to_spare() {
        let stock =
            [(10, 3), (20, 5)].map(|(size, cost)| Supply { size: [size], count: None, cost });
        let roomiest = |money: u128| {
            let mixes = Mixes::new(&stock).holding(25, vec![10, 20]);
            let (mixes, is_all) =
                mixes.roomiest((money + 1, 0), 4 * money, &mut Budget::unlimited());
            (mixes.into_iter().map(|mix| mix.counts).collect::<Vec<_>>(), is_all)
        };
        assert_eq!(roomiest(11), (vec![vec![0, 2], vec![2, 1], vec![3, 0]], true));
        let (many, is_all) = roomiest(100);
        assert_eq!((&many[0][..], is_all), (&[0, 20][..], false));
    }

    #[test]
    fn lists_what_counting_through_all_mixes_finds() {
        for seed in 0..300 {
            let mut random = search::stream(seed, 0);
            let mut below = |most: u32| random.random_range(0..most);
            let stock = [(); 3].map(|()| Supply {
                size: [1 + below(9)],
                count: Some(below(7).into()).filter(|&count| count < 5),
                cost: below(6).into(),
            });
            let needs =
                [(); 2].map(|()| (u128::from(below(30)), [(); 3].map(|()| below(12).into())));
            let limit = (below(25).into(), below(30).into());
            let mixes =
                needs.iter().fold(Mixes::new(&stock).at_most(6), |mixes, (amount, holds)| {
                    mixes.holding(*amount, holds.to_vec())
                });

            let mix = |number: u64| {
                let counts = [number % 7, number / 7 % 7, number / 49];
                Mix::with_counts(&counts, &stock)
            };
            let suits = |mix: &Mix| {
                let held = |holds: &[u128; 3]| {
                    (0..3).map(|at| holds[at] * u128::from(mix.counts[at])).sum()
                };
                mix.counts.iter().sum::<u64>() <= 6
                    && (0..3).all(|at| stock[at].count.is_none_or(|count| mix.counts[at] <= count))
                    && needs.iter().all(|(amount, holds)| *amount <= held(holds))
            };
            let mut expected: Vec<_> =
                (0..343).map(mix).filter(suits).map(|mix| mix.rank()).collect();
            expected.sort_unstable();
            assert_eq!(mixes.cheapest().map(|mix| mix.rank()), expected.first().copied());
            expected.retain(|&rank| rank < limit);
            let (listed, is_complete) = mixes.list(limit, 343);
            assert_eq!((listed.iter().map(Mix::rank).collect(), is_complete), (expected, true));
        }
    }
}
