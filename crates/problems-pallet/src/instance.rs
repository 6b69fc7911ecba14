//! The pallet, the case and the rules of a load.

use derive_setters::Setters;
use geom::{
    Bin, Demand, InstanceError, Reason, Rect, Subject, Supply, Vertical, area, fits, measure,
    orientations,
};

use crate::Solution;

/// The most cases that one layer of an instance may be able to hold, by area.
const MAX_CASES_PER_LAYER: u64 = 100_000;
/// The most cases that one pallet of an instance may be able to hold, by volume.
const MAX_CASES_PER_PALLET: u64 = 1_000_000;
/// The least share of its base with which a case rests on the layer below. The deck may carry less,
/// as far as the overhang allows.
pub(crate) const LEAST_SUPPORT_PERCENT: u128 = 60;

/// How a layer lies on the one below.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stacking {
    /// Case on case, which bears the most weight.
    #[default]
    Column,
    /// Every other layer is mirrored or turned so that cases bridge the seams below, where a
    /// pattern with the same count allows it.
    Interlocked,
}

/// A valid pallet problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    given: InstanceBuilder,
    demand: Demand<3>,
    supply: Supply<3>,
}

/// Collects the parts of an [`Instance`].
#[derive(Clone, Debug, PartialEq, Eq, Setters)]
#[setters(strip_option)]
#[must_use]
pub struct InstanceBuilder {
    #[setters(skip)]
    deck: [u32; 2],
    #[setters(skip)]
    case: [u32; 2],
    /// Sets the case's height. Without it the plan is one flat layer.
    case_height: Option<u32>,
    /// Limits the height of the load, without the deck. By default it is that of one upright case.
    max_height: Option<u32>,
    /// Sets the weight of one case; 0 by default.
    case_weight: u64,
    /// Limits the weight of the cases on one pallet.
    max_weight: Option<u64>,
    /// Lets cases reach this far past each edge of the deck; 0 by default.
    overhang: u32,
    /// Asks for this many cases on the fewest pallets. By default one pallet is filled.
    quantity: Option<u64>,
    /// Sets the sides of the case that may stand vertical; only the height by default.
    vertical: Vertical,
    /// Sets how layers lie on each other; in columns by default.
    stacking: Stacking,
}

impl InstanceBuilder {
    /// Checks the parts and makes the instance.
    pub fn build(self) -> Result<Instance, InstanceError> {
        let ensure = |holds, cause: &str| InstanceError::ensure(holds, Subject::Whole, cause);
        let height = self.case_height.unwrap_or(1);
        let case = [self.case[0], self.case[1], height];
        let [length, width] =
            self.deck.map(|side| side.saturating_add(self.overhang.saturating_mul(2)));
        let room = [length, width, self.max_height.unwrap_or(height)];
        ensure(!self.deck.contains(&0), "a side of the pallet is zero")?;
        ensure(!case.contains(&0), "a side of the case is zero")?;
        ensure(room[2] > 0, "the height limit is zero")?;
        let demand =
            Demand { size: case, quantity: self.quantity.unwrap_or(0), value: measure(case) };
        let supply =
            Supply { size: room, count: self.quantity.is_none().then_some(1), cost: measure(room) };
        geom::validate(&[demand], &[supply])?;
        if self.case_height.is_none() {
            ensure(self.max_height.is_none(), "a height limit needs the case's height")?;
            ensure(self.vertical == Vertical::UPRIGHT, "a case without a height cannot be tipped")?;
        }
        ensure(self.vertical.sides().contains(&true), "no side of the case may stand vertical")?;
        let weighed = self.max_weight.is_none() || self.case_weight > 0;
        ensure(weighed, "a weight limit needs the case's weight")?;
        for size in orientations(case, self.vertical).into_iter().filter(|&size| fits(size, room)) {
            ensure(
                2 * self.overhang <= size[0].min(size[1]),
                "the overhang is over half a side of the case, whose centre could be off the deck",
            )?;
            ensure(
                area([length, width]) / area([size[0], size[1]]) <= MAX_CASES_PER_LAYER,
                &format!("over the limit of {MAX_CASES_PER_LAYER} cases in one layer"),
            )?;
            ensure(
                supply.cost / demand.value <= MAX_CASES_PER_PALLET.into(),
                &format!("over the limit of {MAX_CASES_PER_PALLET} cases on one pallet"),
            )?;
        }
        Ok(Instance { given: self, demand, supply })
    }
}

impl Instance {
    /// Starts an instance from the length and width of the deck and of the case.
    pub fn builder(deck: [u32; 2], case: [u32; 2]) -> InstanceBuilder {
        InstanceBuilder {
            deck,
            case,
            case_height: None,
            max_height: None,
            case_weight: 0,
            max_weight: None,
            overhang: 0,
            quantity: None,
            vertical: Vertical::UPRIGHT,
            stacking: Stacking::Column,
        }
    }

    /// The deck, in the coordinates of a plan.
    pub fn deck(&self) -> Rect {
        Rect::new([self.given.overhang; 2], self.given.deck)
    }

    /// The room for the load: the deck plus the overhang on each side, and the height limit.
    pub fn room(&self) -> [u32; 3] {
        self.supply.size
    }

    /// The case's length, width and height. The height of a flat case is 1.
    pub fn case(&self) -> [u32; 3] {
        self.demand.size
    }

    /// Whether the case has no height, so that the plan is one flat layer.
    pub fn is_flat(&self) -> bool {
        self.given.case_height.is_none()
    }

    /// The weight of one case.
    pub fn case_weight(&self) -> u64 {
        self.given.case_weight
    }

    /// The most that the cases on one pallet may weigh.
    pub fn max_weight(&self) -> Option<u64> {
        self.given.max_weight
    }

    /// How many cases are wanted; `None` asks for one full pallet.
    pub fn quantity(&self) -> Option<u64> {
        self.given.quantity
    }

    /// The sides of the case that may stand vertical.
    pub fn vertical(&self) -> Vertical {
        self.given.vertical
    }

    /// How layers lie on each other.
    pub fn stacking(&self) -> Stacking {
        self.given.stacking
    }

    /// The case as the objective sees it. Its quantity is 0 if the instance has none.
    pub fn demands(&self) -> &[Demand<3>] {
        std::slice::from_ref(&self.demand)
    }

    /// The pallet as the objective sees it.
    pub fn supplies(&self) -> &[Supply<3>] {
        std::slice::from_ref(&self.supply)
    }

    /// Makes a plan of `bins`, whoever laid them out: scores them and lists what is left out.
    /// Without a quantity nothing is left out, unless the pallet is empty: then one case is.
    pub fn assemble(&self, bins: impl IntoIterator<Item = Bin<3>>) -> Solution {
        let sizes = orientations(self.case(), self.vertical());
        let reason = if !sizes.into_iter().any(|size| fits(size, self.room())) {
            Reason::TooLarge
        } else if self.max_weight().is_some_and(|limit| limit < self.case_weight()) {
            Reason::TooHeavy
        } else {
            Reason::NoRoom
        };
        let demand = Demand { quantity: self.quantity().unwrap_or(1), ..self.demand };
        Solution::assemble(bins, &[demand], self.supplies(), |_| reason)
    }
}
