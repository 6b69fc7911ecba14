//! The parts, the sheets and the rules between them.

use std::collections::{BTreeMap, HashMap};

use derive_setters::Setters;
use geom::{Demand, InstanceError, MAX_LENGTH, Margins, Rect, Subject, Supply, measure};

use crate::run::{self, Run};

/// A kind of part.
#[derive(Clone, Debug, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[non_exhaustive]
#[must_use]
pub struct Item {
    /// Length and width.
    #[setters(skip)]
    pub size: [u32; 2],
    /// How many parts.
    #[setters(skip)]
    pub quantity: u64,
    /// The value of one; its area by default.
    pub value: u128,
    /// Whether it may be turned; yes by default. If not, its length lies along the sheet's.
    pub rotate: bool,
    /// The caller's number for its material; 0 by default. A sheet holds one material.
    pub material: u32,
}

impl Item {
    /// `quantity` parts of this length and width.
    pub fn new(size: [u32; 2], quantity: u64) -> Self {
        Self { size, quantity, value: measure(size), rotate: true, material: 0 }
    }
}

/// A kind of sheet.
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
    /// The only material that it serves. By default it serves each material, on sheets of its own.
    pub material: Option<u32>,
    /// What is lost at each of its edges, in place of the [instance's trim](InstanceBuilder::trim).
    pub trim: Option<Margins<2>>,
}

impl Stock {
    /// Any number of sheets of this length and width.
    pub fn new(size: [u32; 2]) -> Self {
        Self { size, count: None, cost: measure(size), material: None, trim: None }
    }
}

/// The way that the first cuts of a sheet run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstCut {
    /// Along its length: it is ripped into strips.
    Length,
    /// Along its width: it is cut across.
    Width,
}

impl FirstCut {
    /// The axis that such a cut divides, as in [`geom::Cut::axis`].
    pub fn axis(self) -> usize {
        usize::from(self == Self::Length)
    }
}

/// A valid cutting problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    given: InstanceBuilder,
    demands: Vec<Demand<2>>,
    supplies: Vec<Supply<2>>,
    run_of: HashMap<usize, usize>,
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
    #[setters(skip)]
    runs: Vec<Run>,
    /// Sets the width of a cut. None is due at a sheet's edge.
    kerf: u32,
    /// Sets what is lost at each edge of a sheet, the trimming cut included.
    trim: u32,
    /// Limits the stages of cuts, to 2 or more. The first may run either way unless
    /// [`first_cut`](Self::first_cut) is set, and after the last one more cut may trim each part.
    stages: Option<u32>,
    /// Makes each sheet begin with a cut that runs this way, and counts the stages from it. The one
    /// exception is a sheet with a part that spans it, which no such cut could pass. The search makes
    /// no first cut that only takes off a strip narrower than [`min_offcut`](Self::min_offcut).
    first_cut: Option<FirstCut>,
    /// Sets the least size, either way round, of an offcut that is worth keeping.
    min_offcut: [u32; 2],
    /// Sets the least width that a cut leaves on either side, once the edges are trimmed.
    min_strip: u32,
}

geom::instance_methods!(2, |kind| kind.size, in given);

impl InstanceBuilder {
    /// Keeps every part off a region of each sheet of this stock, measured from its corner:
    /// a knot, a scratch or a clamp. A cut may pass through it.
    pub fn blocked(mut self, stock: usize, region: Rect) -> Self {
        self.blocked.entry(stock).or_default().push(region);
        self
    }

    /// Keeps the parts of some items in a row, for matched grain.
    pub fn run(mut self, run: Run) -> Self {
        self.runs.push(run);
        self
    }

    /// Checks the parts and makes the instance.
    pub fn build(self) -> Result<Instance, InstanceError> {
        let (demands, supplies) = self.demands_and_supplies()?;
        sheets::validate_blocked(&supplies, &self.blocked)?;
        let trims = self.stock.iter().filter_map(|stock| Some(stock.trim?.widest()));
        let widest = trims.chain([self.kerf, self.trim, self.min_strip]).max();
        let too_wide =
            format_args!("the kerf, trim or least strip is over the limit of {MAX_LENGTH} steps");
        InstanceError::ensure(widest <= Some(MAX_LENGTH), Subject::Whole, too_wide)?;
        let enough = self.stages.is_none_or(|stages| stages >= 2);
        InstanceError::ensure(enough, Subject::Whole, "there must be at least 2 stages")?;
        let run_of = run::index(&self.runs, &self.items)?;
        Ok(Instance { given: self, demands, supplies, run_of })
    }
}

impl Instance {
    /// The width of a cut.
    pub fn kerf(&self) -> u32 {
        self.given.kerf
    }

    /// What is lost at each edge of a sheet that has no trim of its own.
    pub fn trim(&self) -> u32 {
        self.given.trim
    }

    /// What is lost at each edge of a sheet of this stock.
    pub fn trim_of(&self, stock: usize) -> Margins<2> {
        self.stock().get(stock).and_then(|kind| kind.trim).unwrap_or(Margins::all(self.trim()))
    }

    /// What is left of a sheet of this stock once it is trimmed.
    pub fn trimmed(&self, stock: usize) -> Rect {
        self.trim_of(stock).inside(self.stock().get(stock).map_or([0; 2], |kind| kind.size))
    }

    /// The least width that a cut leaves on either side; zero if any will do.
    pub fn min_strip(&self) -> u32 {
        self.given.min_strip
    }

    /// The runs of matched parts.
    pub fn runs(&self) -> &[Run] {
        &self.given.runs
    }

    /// The run that an item is in, if any.
    pub fn run_of(&self, item: usize) -> Option<&Run> {
        self.run_of.get(&item).map(|&run| &self.given.runs[run])
    }

    /// The limit on stages, if any.
    pub fn stages(&self) -> Option<u32> {
        self.given.stages
    }

    /// The way that the first cuts must run, if that is set.
    pub fn first_cut(&self) -> Option<FirstCut> {
        self.given.first_cut
    }

    /// The least size of an offcut that is worth keeping; zero if any is.
    pub fn min_offcut(&self) -> [u32; 2] {
        self.given.min_offcut
    }

    /// Whether an offcut of a sheet of `stock` is large enough to keep, and clear of defects.
    pub fn is_worth_keeping(&self, stock: usize, offcut: Rect) -> bool {
        geom::turns(self.min_offcut(), true).any(|least| geom::fits(least, offcut.size))
            && !self.blocked(stock).iter().any(|defect| defect.overlaps(&offcut))
    }

    /// The regions of a stock that nothing may cover.
    pub fn blocked(&self, stock: usize) -> &[Rect] {
        self.given.blocked.get(&stock).map_or(&[], Vec::as_slice)
    }
}
