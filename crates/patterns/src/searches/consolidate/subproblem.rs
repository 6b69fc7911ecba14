//! A pricing subproblem: one bin, and the few items that it is offered.
//!
//! A short list keeps items together and makes the filler fast. It has some items to use up, at a
//! raised profit, and a few of which there is plenty to fill the rest.

use std::ops::Range;

use rand::RngExt;
use search::Stream;

use super::prices::Prices;
use crate::plan::{Filler, Offer, Remainder};

/// The most by which a profit is raised: for an item to use up, and for one that a try left out.
const MOST_BOOST: f64 = 0.25;
const MOST_BOOST_OF_REST: f64 = 0.3;
/// The chance that a subproblem keeps to one family.
const ONE_FAMILY_CHANCE: f64 = 0.85;
/// How much likelier an item is drawn for the share by which its profit exceeds its price.
const URGENCY: f64 = 5.0;
/// The most of a bin that the items to use up take, and the bins' worth that is offered in all.
const MOST_TO_FINISH: f64 = 0.8;
const OFFERED: Range<f64> = 1.1..2.0;
/// The most items that are added to fill the rest, once enough is offered.
const MOST_FILLERS: u32 = 4;

/// What a filler is asked for, apart from the prices, which change.
#[derive(Clone, Debug)]
pub(super) struct Subproblem {
    pub stock: usize,
    /// The items by rising number, each with the factor on its price.
    items: Vec<(usize, f64)>,
    pub variant: u64,
}

impl Subproblem {
    /// Every item that is left.
    pub fn full(stock: usize, remainder: &Remainder, random: &mut Stream) -> Self {
        let items = remainder.wanted();
        Self::new(stock, items.map(|item| (item, 1.0)).collect(), random)
    }

    /// The same items, with a raised profit for those of which a layout of `counts` left some out.
    pub fn boosting_the_rest(
        &self,
        counts: &[(usize, u64)],
        remainder: &Remainder,
        random: &mut Stream,
    ) -> Self {
        let boost = 1.0 + random.random_range(0.0..MOST_BOOST_OF_REST);
        let raise = |&(item, factor): &(usize, f64)| {
            let is_done = counts.binary_search(&(item, remainder.pieces[item])).is_ok();
            (item, if is_done { factor } else { factor * boost })
        };
        Self::new(self.stock, self.items.iter().map(raise).collect(), random)
    }

    /// A random choice, mostly of one family.
    pub fn draw<const N: usize>(
        stock: usize,
        remainder: &Remainder,
        prices: &Prices,
        filler: &impl Filler<N>,
        random: &mut Stream,
    ) -> Self {
        let share = |item: usize| {
            prices.pieces[item] * remainder.pieces[item] as f64 / prices.capacities[stock]
        };
        let left: Vec<_> = remainder.wanted().collect();
        let shuffle: u64 = random.random();
        let family = |item: usize| (filler.family(item) ^ shuffle).wrapping_mul(shuffle | 1);
        let first_family = left.iter().map(|&item| family(item)).min();
        let by_family = random.random_bool(ONE_FAMILY_CHANCE);
        let urgency =
            |item: usize| 1.0 + URGENCY * (prices.profit(item) / prices.pieces[item] - 1.0);
        let mut shuffled = |weight: &dyn Fn(usize) -> f64| {
            let mut order = left.clone();
            order.sort_by_cached_key(|&item| {
                let key = random.random::<f64>() / weight(item);
                (if by_family { family(item) } else { 0 }, key.to_bits())
            });
            order
        };
        let (to_finish, to_fill) =
            (shuffled(&urgency), shuffled(&|item| share(item).min(2.0) * urgency(item)));

        let mut room = random.random_range(0.0..MOST_TO_FINISH);
        let boost = 1.0 + random.random_range(0.0..MOST_BOOST);
        let (mut items, mut offered) = (Vec::new(), 0.0);
        for item in to_finish {
            if share(item) <= room && (!by_family || Some(family(item)) == first_family) {
                (room, offered) = (room - share(item), offered + share(item));
                items.push((item, boost));
            }
        }
        let plenty = random.random_range(OFFERED);
        let mut fillers = random.random_range(1..=MOST_FILLERS);
        for item in to_fill {
            if offered >= plenty
                && (fillers == 0 || (by_family && Some(family(item)) != first_family))
            {
                break;
            }
            if items.iter().all(|other| other.0 != item) {
                (fillers, offered) = (fillers.saturating_sub(1), offered + share(item));
                items.push((item, 1.0));
            }
        }
        Self::new(stock, items, random).with_companions(filler)
    }

    /// The items of a layout and one more, with a raised profit for some that it nearly uses up.
    pub fn near<const N: usize>(
        stock: usize,
        counts: &[(usize, u64)],
        remainder: &Remainder,
        filler: &impl Filler<N>,
        random: &mut Stream,
    ) -> Self {
        let boost = 1.0 + random.random_range(0.0..MOST_BOOST);
        let factor = |&(item, count): &(usize, u64)| {
            (item, if 3 * count >= 2 * remainder.pieces[item] { boost } else { 1.0 })
        };
        let mut items: Vec<_> =
            counts.iter().filter(|entry| remainder.pieces[entry.0] > 0).map(factor).collect();
        if items.len() > 2 && random.random() {
            items.remove(random.random_range(0..items.len() as u32) as usize);
        }
        let is_of_family =
            |item: usize| items.iter().any(|own| filler.family(own.0) == filler.family(item));
        let others = remainder.wanted().filter(|&item| items.iter().all(|own| own.0 != item));
        let more =
            others.max_by_key(|&item| random.random::<u32>() >> u32::from(!is_of_family(item)));
        items.extend(more.map(|item| (item, 1.0)));
        Self::new(stock, items, random).with_companions(filler)
    }

    pub fn offers(&self, remainder: &Remainder, prices: &Prices) -> Vec<Offer> {
        let offer = |&(item, factor): &(usize, f64)| Offer {
            item,
            available: remainder.pieces[item],
            profit: prices.profit(item) * factor,
        };
        self.items.iter().map(offer).filter(|offer| offer.available > 0).collect()
    }

    fn new(stock: usize, mut items: Vec<(usize, f64)>, random: &mut Stream) -> Self {
        items.sort_by_key(|entry| entry.0);
        Self { stock, items, variant: random.random::<u64>() | 1 }
    }

    fn with_companions<const N: usize>(mut self, filler: &impl Filler<N>) -> Self {
        for at in 0..self.items.len() {
            let (item, factor) = self.items[at];
            self.items.extend(filler.companions(item).iter().map(|&other| (other, factor)));
        }
        self.items.sort_by_key(|entry| entry.0);
        self.items.dedup_by_key(|entry| entry.0);
        self
    }
}
