//! The boxes, the containers and the rules of a load.

use geom::{Demand, InstanceError, Subject, Supply, Vertical, measure};

/// The highest weight of a box or weight limit, in the caller's unit.
pub const MAX_WEIGHT: u64 = 1_000_000_000_000_000;

/// A kind of box.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
#[must_use]
pub struct Item {
    /// Length, width and height.
    pub size: [u32; 3],
    /// How many boxes.
    pub quantity: u64,
    /// The value of one box; its volume by default.
    pub value: u128,
    /// The sides that may stand vertical; any by default.
    pub vertical: Vertical,
    /// The weight of one box; 0 by default.
    pub weight: u64,
    /// Whether other boxes may rest on it; yes by default.
    pub stackable: bool,
    /// The most weight that may rest on one box, directly or through others.
    pub max_load: Option<u64>,
    /// The delivery stop. Lower stops leave first; a box without one leaves last.
    pub stop: Option<u32>,
}

impl Item {
    /// `quantity` boxes of this length, width and height.
    pub fn new(size: [u32; 3], quantity: u64) -> Self {
        let (value, vertical) = (measure(size), Vertical::ANY);
        Self {
            size,
            quantity,
            value,
            vertical,
            weight: 0,
            stackable: true,
            max_load: None,
            stop: None,
        }
    }

    /// Sets the value of one box.
    pub fn value(self, value: u128) -> Self {
        Self { value, ..self }
    }

    /// Sets the sides that may stand vertical.
    pub fn vertical(self, vertical: Vertical) -> Self {
        Self { vertical, ..self }
    }

    /// Sets the weight of one box.
    pub fn weight(self, weight: u64) -> Self {
        Self { weight, ..self }
    }

    /// Sets whether other boxes may rest on it.
    pub fn stackable(self, stackable: bool) -> Self {
        Self { stackable, ..self }
    }

    /// Limits the weight that may rest on one box.
    pub fn max_load(self, max_load: u64) -> Self {
        Self { max_load: Some(max_load), ..self }
    }

    /// Sets the delivery stop.
    pub fn stop(self, stop: u32) -> Self {
        Self { stop: Some(stop), ..self }
    }

    /// The most of these boxes that may stand on each other.
    pub(crate) fn layers(&self) -> u32 {
        let above = if self.stackable {
            self.max_load.and_then(|load| load.checked_div(self.weight))
        } else {
            Some(0)
        };
        above.map_or(u32::MAX, |boxes| boxes.min(1 << 30) as u32 + 1)
    }

    /// The least area of the load's top that a box takes if nothing may rest on it; else 0.
    pub(crate) fn top_area(&self) -> u64 {
        let turns = geom::orientations(self.size, self.vertical);
        turns
            .iter()
            .filter(|_| !self.stackable)
            .map(|turn| geom::area([turn[0], turn[1]]))
            .min()
            .unwrap_or(0)
    }

    /// When the box leaves: lower is sooner.
    pub(crate) fn leaves(&self) -> u64 {
        self.stop.map_or(u64::MAX, u64::from)
    }
}

/// A kind of container. Its door is at the far end of its length.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
#[must_use]
pub struct Stock {
    /// Inside length, width and height.
    pub size: [u32; 3],
    /// How many there are; unlimited by default.
    pub count: Option<u64>,
    /// The cost of one; its volume by default.
    pub cost: u128,
    /// The most weight that one may carry.
    pub max_weight: Option<u64>,
    /// The width and height of the door, which a box must pass as it is placed.
    pub door: Option<[u32; 2]>,
}

impl Stock {
    /// Any number of containers of this inside size.
    pub fn new(size: [u32; 3]) -> Self {
        Self { size, count: None, cost: measure(size), max_weight: None, door: None }
    }

    /// Limits how many there are.
    pub fn count(self, count: u64) -> Self {
        Self { count: Some(count), ..self }
    }

    /// Sets the cost of one.
    pub fn cost(self, cost: u128) -> Self {
        Self { cost, ..self }
    }

    /// Limits the weight of a load.
    pub fn max_weight(self, max_weight: u64) -> Self {
        Self { max_weight: Some(max_weight), ..self }
    }

    /// Sets the width and height of the door.
    pub fn door(self, door: [u32; 2]) -> Self {
        Self { door: Some(door), ..self }
    }
}

/// How much of a box's base must rest on the floor or on other boxes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Support {
    /// All of it.
    #[default]
    Full,
    /// At least this percentage (0 to 100), with the box's centre over its support.
    Percent(u8),
    /// None: gaps are left to dunnage.
    None,
}

/// A valid loading problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    items: Vec<Item>,
    stock: Vec<Stock>,
    support: Support,
    demands: Vec<Demand<3>>,
    supplies: Vec<Supply<3>>,
    has_stops: bool,
    has_bearing_limits: bool,
}

/// Collects the parts of an [`Instance`].
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct InstanceBuilder {
    items: Vec<Item>,
    stock: Vec<Stock>,
    support: Support,
}

impl InstanceBuilder {
    /// Adds a kind of box. Items are numbered from 0 in the order added.
    pub fn item(self, item: Item) -> Self {
        self.items([item])
    }

    /// Adds several kinds of box.
    pub fn items(mut self, items: impl IntoIterator<Item = Item>) -> Self {
        self.items.extend(items);
        self
    }

    /// Adds a kind of container. Stock is numbered from 0 in the order added.
    pub fn stock(mut self, stock: Stock) -> Self {
        self.stock.push(stock);
        self
    }

    /// Sets the support rule; full support by default.
    pub fn support(self, support: Support) -> Self {
        Self { support, ..self }
    }

    /// Checks the parts and makes the instance.
    pub fn build(self) -> Result<Instance, InstanceError> {
        use InstanceError as E;
        let support = match self.support {
            Support::Percent(100) => Support::Full,
            other => other,
        };
        let instance = Instance::derive(self.items, self.stock, support);
        let Instance { items, stock, demands, supplies, .. } = &instance;
        geom::validate(demands, supplies)?;
        let too_heavy = "a weight is over the limit of 10^15 steps";
        for (number, item) in items.iter().enumerate() {
            let subject = Subject::Item(number);
            E::ensure(
                item.vertical.sides().contains(&true),
                subject,
                "no side may stand vertical",
            )?;
            E::ensure(
                item.weight.max(item.max_load.unwrap_or(0)) <= MAX_WEIGHT,
                subject,
                too_heavy,
            )?;
        }
        for (number, kind) in stock.iter().enumerate() {
            let subject = Subject::Stock(number);
            E::ensure(kind.max_weight.unwrap_or(0) <= MAX_WEIGHT, subject, too_heavy)?;
            E::ensure(
                kind.door.is_none_or(|door| !door.contains(&0)),
                subject,
                "a side of the door is zero",
            )?;
        }
        E::ensure(
            !matches!(support, Support::Percent(101..)),
            Subject::Whole,
            "support is over 100 %",
        )?;
        Ok(instance)
    }
}

impl Instance {
    /// Starts an instance.
    pub fn builder() -> InstanceBuilder {
        InstanceBuilder::default()
    }

    /// The kinds of box.
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The kinds of container.
    pub fn stock(&self) -> &[Stock] {
        &self.stock
    }

    /// The support rule.
    pub fn support(&self) -> Support {
        self.support
    }

    /// The items as the objective sees them.
    pub fn demands(&self) -> &[Demand<3>] {
        &self.demands
    }

    /// The stock as the objective sees it.
    pub fn supplies(&self) -> &[Supply<3>] {
        &self.supplies
    }

    /// The instance of these parts of a valid one.
    pub(crate) fn derive(items: Vec<Item>, stock: Vec<Stock>, support: Support) -> Self {
        let demands = items
            .iter()
            .map(|i| Demand { size: i.size, quantity: i.quantity, value: i.value })
            .collect();
        let supplies =
            stock.iter().map(|s| Supply { size: s.size, count: s.count, cost: s.cost }).collect();
        let has_stops = items.windows(2).any(|pair| pair[0].stop != pair[1].stop);
        let has_bearing_limits =
            items.iter().any(|item| !item.stackable || item.max_load.is_some());
        Self { items, stock, support, demands, supplies, has_stops, has_bearing_limits }
    }

    /// Whether one box of `item` can go into an empty container of `stock`.
    pub(crate) fn takes(&self, item: usize, stock: usize) -> bool {
        self.stock[stock].max_weight.is_none_or(|limit| self.items[item].weight <= limit)
            && !self.turns(item, stock).is_empty()
    }

    /// The sizes at which a box of `item` passes the door of `stock` and fits inside.
    pub(crate) fn turns(&self, item: usize, stock: usize) -> Vec<[u32; 3]> {
        let (item, stock) = (&self.items[item], &self.stock[stock]);
        let mut turns = geom::orientations(item.size, item.vertical);
        turns.retain(|&turn| {
            geom::fits(turn, stock.size)
                && stock.door.is_none_or(|door| geom::fits([turn[1], turn[2]], door))
        });
        turns
    }

    /// Whether some box limits what may rest on it.
    pub(crate) fn has_bearing_limits(&self) -> bool {
        self.has_bearing_limits
    }

    /// Whether the boxes leave at more than one stop.
    pub(crate) fn has_stops(&self) -> bool {
        self.has_stops
    }
}
