//! The pieces, the bars and the rules between them.

use derive_setters::Setters;
use geom::{Demand, InstanceError, MAX_LENGTH, Margins, Subject, Supply};

/// A kind of piece.
#[derive(Clone, Debug, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[non_exhaustive]
#[must_use]
pub struct Item {
    /// The length of one.
    #[setters(skip)]
    pub length: u32,
    /// How many pieces.
    #[setters(skip)]
    pub quantity: u64,
    /// The value of one; its length by default.
    pub value: u128,
    /// The caller's number for its material and section; 0 by default. A bar is of one material.
    pub material: u32,
}

impl Item {
    /// `quantity` pieces of this length.
    pub fn new(length: u32, quantity: u64) -> Self {
        Self { length, quantity, value: length.into(), material: 0 }
    }
}

/// A kind of bar.
#[derive(Clone, Debug, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[non_exhaustive]
#[must_use]
pub struct Stock {
    /// The length of one, before trimming.
    #[setters(skip)]
    pub length: u32,
    /// How many there are; unlimited by default.
    pub count: Option<u64>,
    /// The cost of one; its length by default.
    pub cost: u128,
    /// The only material that it serves. By default it serves each material, in bars of its own.
    pub material: Option<u32>,
    /// What is lost at its start and at its end, in place of the instance's trim.
    pub trim: Option<Margins<1>>,
}

impl Stock {
    /// Any number of bars of this length.
    pub fn new(length: u32) -> Self {
        Self { length, count: None, cost: length.into(), material: None, trim: None }
    }
}

/// A valid problem of cutting to length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    given: InstanceBuilder,
    demands: Vec<Demand<1>>,
    supplies: Vec<Supply<1>>,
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
    /// Sets the width of a cut. It is due between pieces only.
    kerf: u32,
    /// Sets what is lost at each end of a bar, the trimming cut included.
    trim: u32,
    /// Sets the length from which the rest of a bar is worth keeping. By default any is.
    min_offcut: u32,
}

geom::instance_methods!(1, |kind| [kind.length], in given);

impl InstanceBuilder {
    /// Checks the parts and makes the instance.
    pub fn build(self) -> Result<Instance, InstanceError> {
        let (demands, supplies) = self.demands_and_supplies()?;
        let ends = self.stock.iter().filter_map(|bar| bar.trim);
        let trim = ends.map(|ends| ends.widest()).fold(self.trim, u32::max);
        for (name, length) in
            [("kerf", self.kerf), ("trim", trim), ("least offcut", self.min_offcut)]
        {
            let cause = format_args!("the {name} is over the limit of {MAX_LENGTH} steps");
            InstanceError::ensure(length <= MAX_LENGTH, Subject::Whole, cause)?;
        }
        Ok(Instance { given: self, demands, supplies })
    }
}

impl Instance {
    /// The width of a cut.
    pub fn kerf(&self) -> u32 {
        self.given.kerf
    }

    /// What is lost at each end of a bar that has no trim of its own.
    pub fn trim(&self) -> u32 {
        self.given.trim
    }

    /// What is lost at the start and at the end of a bar of this `stock`.
    pub fn trim_of(&self, stock: usize) -> Margins<1> {
        self.stock().get(stock).and_then(|bar| bar.trim).unwrap_or(Margins::all(self.trim()))
    }

    /// The length from which the rest of a bar is worth keeping.
    pub fn min_offcut(&self) -> u32 {
        self.given.min_offcut
    }
}
