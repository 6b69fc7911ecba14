//! The rectangles, the bins and the rules between them.

use std::collections::BTreeMap;

use derive_setters::Setters;
use geom::{Demand, InstanceError, MAX_LENGTH, Margins, Rect, Subject, Supply, measure};

/// A kind of rectangle.
#[derive(Clone, Debug, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[non_exhaustive]
#[must_use]
pub struct Item {
    /// Length and width.
    #[setters(skip)]
    pub size: [u32; 2],
    /// How many rectangles.
    #[setters(skip)]
    pub quantity: u64,
    /// The value of one; its area by default.
    pub value: u128,
    /// Whether it may be turned; yes by default. If not, its length lies along the bin's.
    pub rotate: bool,
    /// The caller's number for its material; 0 by default. A bin holds one material.
    pub material: u32,
}

impl Item {
    /// `quantity` rectangles of this length and width.
    pub fn new(size: [u32; 2], quantity: u64) -> Self {
        Self { size, quantity, value: measure(size), rotate: true, material: 0 }
    }
}

/// A kind of bin.
#[derive(Clone, Debug, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[non_exhaustive]
#[must_use]
pub struct Stock {
    /// Length and width.
    #[setters(skip)]
    pub size: [u32; 2],
    /// How many there are; unlimited by default.
    pub count: Option<u64>,
    /// The cost of one; its area by default.
    pub cost: u128,
    /// The only material that it serves. By default it serves each material, in bins of its own.
    pub material: Option<u32>,
    /// What is kept free at each of its edges, in place of the [instance's trim](InstanceBuilder::trim).
    pub trim: Option<Margins<2>>,
}

impl Stock {
    /// Any number of bins of this length and width.
    pub fn new(size: [u32; 2]) -> Self {
        Self { size, count: None, cost: measure(size), material: None, trim: None }
    }
}

/// A valid bin packing problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    given: InstanceBuilder,
    demands: Vec<Demand<2>>,
    supplies: Vec<Supply<2>>,
}

/// Collects the parts of an [`Instance`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[must_use]
pub struct InstanceBuilder {
    #[setters(skip)]
    items: Vec<Item>,
    #[setters(skip)]
    stock: Vec<Stock>,
    #[setters(skip)]
    blocked: BTreeMap<usize, Vec<Rect>>,
    /// Sets the least gap between two rectangles. None is due at a bin's edge.
    spacing: u32,
    /// Sets what is kept free at each edge of a bin.
    trim: u32,
}

geom::instance_methods!(2, |kind| kind.size, in given);

impl InstanceBuilder {
    /// Keeps every rectangle off a region of each bin of this stock, measured from its corner:
    /// a flaw or a fixture. The spacing is not due to it.
    pub fn blocked(mut self, stock: usize, region: Rect) -> Self {
        self.blocked.entry(stock).or_default().push(region);
        self
    }

    /// Checks the parts and makes the instance.
    pub fn build(self) -> Result<Instance, InstanceError> {
        let (demands, supplies) = self.demands_and_supplies()?;
        sheets::validate_blocked(&supplies, &self.blocked)?;
        let trims = self.stock.iter().filter_map(|stock| Some(stock.trim?.widest()));
        let widest = trims.chain([self.spacing, self.trim]).max();
        let too_wide = format_args!("the spacing or trim is over the limit of {MAX_LENGTH} steps");
        InstanceError::ensure(widest <= Some(MAX_LENGTH), Subject::Whole, too_wide)?;
        Ok(Instance { given: self, demands, supplies })
    }
}

impl Instance {
    /// The least gap between two rectangles.
    pub fn spacing(&self) -> u32 {
        self.given.spacing
    }

    /// What is kept free at each edge of a bin of this stock.
    pub fn trim_of(&self, stock: usize) -> Margins<2> {
        self.stock().get(stock).and_then(|kind| kind.trim).unwrap_or(Margins::all(self.given.trim))
    }

    /// What the trim leaves of a bin of this stock.
    pub fn trimmed(&self, stock: usize) -> Rect {
        self.trim_of(stock).inside(self.stock().get(stock).map_or([0; 2], |kind| kind.size))
    }

    /// The regions of a stock that nothing may cover.
    pub fn blocked(&self, stock: usize) -> &[Rect] {
        self.given.blocked.get(&stock).map_or(&[], Vec::as_slice)
    }
}
