//! Bounds on the one objective, from resources that no bin can exceed.
//!
//! A resource gives each item a size and each kind of stock a capacity: area, volume, weight, or
//! one of the rescaled areas and volumes that dual feasible functions give.
//!
//! ```
//! use geom::{Demand, Supply};
//! use patterns::bounds::Bounds;
//!
//! let items = [Demand { size: [6, 6], quantity: 3, value: 36 }];
//! let stock = [Supply { size: [10, 10], count: None, cost: 1 }];
//! let mut bounds = Bounds::new(&items, &stock, |_, _| true);
//! bounds.add_geometry(&[vec![[6, 6]]], &[[10, 10]], &mut search::Budget::unlimited());
//! assert_eq!(bounds.at(108).cost, 3); // The area alone says 2.
//! ```

mod amounts;
mod axis;
mod cover;
mod scales;

use geom::{Demand, Score, Supply, measure};
use search::Budget;

use crate::plan::Mixes;
use crate::ratio::{compare, scale_down, scale_up};
pub(crate) use cover::least_cost;
use cover::{Kind, by_rate, cheapest_cover};
use num_integer::gcd;

/// The cost and the count of a kind of stock. One that takes no piece has a count of 0.
#[derive(Clone, Copy, Debug)]
struct OnHand {
    cost: u128,
    count: Option<u64>,
}

/// An item, with a quantity of 0 if no stock takes it.
#[derive(Clone, Debug)]
struct Want {
    quantity: u128,
    value: u128,
    /// The cost of the cheapest stock that takes it.
    cheapest: u128,
    /// Whether unlimited stock takes it.
    unlimited: bool,
}

#[derive(Clone, Debug)]
struct Resource {
    /// (item, size) by falling value for its size.
    sizes: Vec<(usize, u128)>,
    stock: Vec<Kind>,
    /// What one bin of each stock holds, in the order given.
    capacities: Vec<u128>,
}

/// What no packing of an instance can beat.
#[derive(Clone, Debug)]
pub struct Bounds {
    wants: Vec<Want>,
    stock: Vec<OnHand>,
    resources: Vec<Resource>,
    /// The value of all pieces that fit some stock.
    total: u128,
    value: u128,
    /// A cost below which not all of those pieces can be placed.
    cost_of_all: u128,
}

impl Bounds {
    /// The trivial bounds of a valid instance in which `fits(item, stock)` says what can go where.
    pub fn new<const N: usize>(
        items: &[Demand<N>],
        stock: &[Supply<N>],
        fits: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let mut useful = vec![false; stock.len()];
        let want = |(number, item): (usize, &Demand<N>)| {
            let mut want =
                Want { quantity: 0, value: item.value, cheapest: u128::MAX, unlimited: false };
            for (at, kind) in stock.iter().enumerate() {
                if item.quantity > 0 && kind.count != Some(0) && fits(number, at) {
                    (want.quantity, useful[at]) = (item.quantity.into(), true);
                    want.cheapest = want.cheapest.min(kind.cost);
                    want.unlimited |= kind.count.is_none();
                }
            }
            want
        };
        let wants: Vec<_> = items.iter().enumerate().map(want).collect();
        let total = wants
            .iter()
            .fold(0u128, |sum, want| sum.saturating_add(want.quantity.saturating_mul(want.value)));
        let stock = stock
            .iter()
            .zip(useful)
            .map(|(kind, useful)| OnHand {
                cost: kind.cost,
                count: if useful { kind.count } else { Some(0) },
            })
            .collect();
        Self { wants, stock, resources: Vec::new(), total, value: total, cost_of_all: 0 }
    }

    /// Adds a resource: in any bin of stock `s`, the `size`s of the pieces sum to at most `capacity(s)`.
    pub fn add_resource(&mut self, size: impl Fn(usize) -> u128, capacity: impl Fn(usize) -> u128) {
        let wanted = (0..self.wants.len()).filter(|&item| self.wants[item].quantity > 0);
        let mut sizes: Vec<_> = wanted.map(|item| (item, size(item))).collect();
        sizes.sort_by(|a, b| compare((a.1, self.wants[a.0].value), (b.1, self.wants[b.0].value)));
        let capacities: Vec<_> = (0..self.stock.len()).map(capacity).collect();
        let stock = self.stock.iter().zip(&capacities);
        let stock = by_rate(stock.map(|(&OnHand { cost, count }, &capacity)| Kind {
            capacity,
            cost,
            count,
        }));
        let resource = Resource { sizes, stock, capacities };
        self.value = self.value.min(self.most_value(&resource));
        self.resources.push(resource);
    }

    /// Adds the strongest rescalings of an amount such as weight, which know that it comes in lumps:
    /// if no four pieces fit a bin, each counts as a third. The pieces of the items in one of
    /// `groups` are all in one bin or in none, and so make one lump.
    pub fn add_lumps(
        &mut self,
        size: impl Fn(usize) -> u128,
        capacity: impl Fn(usize) -> u128,
        groups: &[Vec<usize>],
        budget: &mut Budget,
    ) {
        let pieces: Vec<_> =
            self.wants.iter().enumerate().map(|(at, want)| (size(at), want.quantity)).collect();
        let usable = |at: usize| if self.stock[at].count == Some(0) { 0 } else { capacity(at) };
        let capacities: Vec<_> = (0..self.stock.len()).map(usable).collect();
        for rescaled in amounts::strongest(&pieces, groups, &capacities, budget) {
            self.add_resource(|item| rescaled.sizes[item], |stock| rescaled.capacities[stock]);
        }
    }

    /// Adds the area or volume, and its strongest rescaling that the budget finds. `turns` has the
    /// sizes that each item may have when placed, and `rooms` the usable size of each stock.
    pub fn add_geometry<const N: usize>(
        &mut self,
        turns: &[Vec<[u32; N]>],
        rooms: &[[u32; N]],
        budget: &mut Budget,
    ) {
        if turns.len() != self.wants.len() || rooms.len() != self.stock.len() {
            return;
        }
        self.add_resource(
            |item| turns[item].first().map_or(0, |&turn| measure(turn)),
            |stock| measure(rooms[stock]),
        );
        let usable = || rooms.iter().zip(&self.stock).filter(|(_, kind)| kind.count != Some(0));
        // A large piece may fit few of the bins, however much room the others have.
        let most_of = |(want, turns): (&Want, &Vec<[u32; N]>)| {
            let held = |(room, kind): (&[u32; N], &OnHand)| {
                let turn = turns.iter().find(|&&turn| geom::fits(turn, *room));
                let each = turn.map_or(0, |&turn| measure(*room) / measure(turn).max(1));
                each.saturating_mul(kind.count.map_or(u128::MAX, u128::from))
            };
            let most = if want.unlimited {
                u128::MAX
            } else {
                usable().map(held).fold(0, u128::saturating_add)
            };
            want.value.saturating_mul(want.quantity.min(most))
        };
        let most = self.wants.iter().zip(turns).map(most_of).fold(0, u128::saturating_add);
        let hull =
            std::array::from_fn(|axis| usable().map(|(room, _)| room[axis]).max().unwrap_or(0));
        let quantities: Vec<_> = self.wants.iter().map(|want| want.quantity as u64).collect();
        if let Some((sizes, capacity)) = scales::strongest(turns, &quantities, hull, budget) {
            self.add_resource(|item| sizes[item], |_| capacity);
        }
        self.limit_value(most);
    }

    /// The value of all pieces that fit some stock.
    pub fn total(&self) -> u128 {
        self.total
    }

    /// Lowers the bound on the value to one proved elsewhere.
    pub fn limit_value(&mut self, value: u128) {
        self.value = self.value.min(value);
    }

    /// Raises the bound on the cost of placing all that fits to one proved elsewhere.
    pub fn limit_cost(&mut self, cost: u128) {
        self.cost_of_all = self.cost_of_all.max(cost);
    }

    /// The mixes of `stock`, which is that of the instance, that have enough of every resource for
    /// pieces worth `value`.
    pub fn mixes<const N: usize>(&self, stock: &[Supply<N>], value: u128) -> Mixes {
        let useful =
            stock.iter().zip(&self.stock).map(|(kind, own)| Supply { count: own.count, ..*kind });
        let pieces =
            self.wants.iter().map(|want| want.quantity as u64).fold(0, u64::saturating_add);
        let mixes = Mixes::new(&useful.collect::<Vec<_>>())
            .at_most(pieces)
            .costing_at_least(self.at(value).cost);
        self.resources.iter().fold(mixes, |mixes, resource| {
            mixes.holding(self.least_size(resource, value), resource.capacities.clone())
        })
    }

    /// The most value that any packing places, and the least that one placing `value` costs.
    pub fn at(&self, value: u128) -> Score {
        let wanted =
            || self.wants.iter().filter(|want| want.quantity > 0).map(|want| want.cheapest);
        let one_bin = match value {
            0 => None,
            _ if value >= self.total => wanted().max().max(Some(self.cost_of_all)),
            _ => wanted().min(),
        };
        let covers = self
            .resources
            .iter()
            .map(|resource| cheapest_cover(&resource.stock, self.least_size(resource, value)));
        Score { value: self.value, cost: covers.chain(one_bin).max().unwrap_or(0) }
    }

    /// Whether no packing beats `score`.
    pub fn proves(&self, score: Score) -> bool {
        score.value >= self.value && score >= self.at(score.value)
    }

    /// The fractional knapsack over the counted stock.
    fn most_value(&self, resource: &Resource) -> u128 {
        let counted = resource
            .stock
            .iter()
            .map(|kind| kind.capacity.saturating_mul(kind.count.unwrap_or(0).into()));
        let mut room = counted.fold(0, u128::saturating_add);
        let (mut value, mut step) = (0u128, 0);
        for &(item, size) in &resource.sizes {
            let want = &self.wants[item];
            let (whole, worth) =
                (size.saturating_mul(want.quantity), want.value.saturating_mul(want.quantity));
            let taken = if want.unlimited { 0 } else { whole.min(room) };
            value = value.saturating_add(if want.unlimited || taken == whole {
                worth
            } else {
                scale_up(taken, want.value, size)
            });
            (room, step) = (room - taken, gcd(step, want.value));
        }
        value - value % step.max(1)
    }

    /// The least of a resource that pieces worth `value` take.
    fn least_size(&self, resource: &Resource, mut value: u128) -> u128 {
        let mut sum = 0u128;
        for &(item, size) in &resource.sizes {
            let want = &self.wants[item];
            let worth = want.value.saturating_mul(want.quantity);
            if value < worth {
                return sum.saturating_add(scale_down(value, size, want.value));
            }
            (sum, value) = (sum.saturating_add(size.saturating_mul(want.quantity)), value - worth);
        }
        sum
    }
}
