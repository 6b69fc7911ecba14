//! Completing a job, and refusing what its problem has no use for.

use geom::MAX_KINDS;

use super::Form::{self, *};
use super::{Blocked, Columns, Goal, Item, Job, Problem, Stock, Support, presets};
use crate::diagnostic::{Place, quote};
use crate::messages::FileFault;
use crate::messages::JobFault::{self, *};
use crate::{Diagnostic, Error, Number};

impl Job {
    /// Fills in the unit, presets and names, and checks the job's form.
    pub(crate) fn complete(&mut self) -> Result<(), Error> {
        if self.items.len().max(self.stock.len()) > MAX_KINDS {
            return Err(FileFault::TooManyKinds.into());
        }
        let (problem, unit) = (self.problem, *self.unit.get_or_insert_default());
        if problem == Problem::Fit && self.stock.is_empty() {
            self.stock.push(Stock::default());
        }
        if self.is_mixed_pallet() {
            // Merging duplicates must not turn the job into one of identical cases.
            self.support.get_or_insert(Support(problems_container::Support::Full));
        }
        // A deck's limit is of no use to cases without weights, whose solver would refuse it.
        let fill_in = match problem == Problem::Pallet && !self.is_weighed() {
            true => presets::fill_in_size,
            false => presets::fill_in,
        };
        self.stock.iter_mut().for_each(|stock| fill_in(stock, problem, unit));
        if let Some((onto, deck)) = self.onto.as_mut().zip(self.stock.first()) {
            presets::fill_in_deck(onto, &deck.name, unit);
            onto.stock.iter_mut().for_each(|stock| presets::fill_in(stock, Problem::Load, unit));
        }
        self.offcuts_mut().for_each(|offcut| offcut.quantity = offcut.quantity.or(Some(1)));
        self.merge_equal_trims();
        self.drop_assumed_axles();
        self.make_names_unique();
        let (form, sides) = (self.form(), self.sides());
        let stray = |name| Diagnostic::at(Place::field(name), StrayField(form, name));
        let whole = self.stray(form).map(stray).or_else(|| self.fault());
        let items = self.items.iter().filter_map(|i| Some(i.fault(self.item_fault(i)?)));
        let stock = self.stock.iter().flat_map(|stock| stock_faults(stock, form, sides));
        let onto = self.onto.iter().flat_map(|onto| &onto.stock);
        let stock = stock.chain(onto.flat_map(|stock| stock_faults(stock, Load, 3)));
        Error::unless_empty(whole.into_iter().chain(items).chain(stock).collect())?;
        if self.onto.is_some() && self.max_height.is_none() {
            self.max_height = Some(self.pallet_heights().first().copied().ok_or(DeckTooHigh)?);
        }
        Ok(())
    }

    fn form(&self) -> Form {
        match self.problem {
            Problem::Load => Load,
            Problem::Cut => Cut,
            Problem::Pack => Pack,
            Problem::Bars => Bars,
            Problem::Pallet if self.is_mixed_pallet() => MixedPallet,
            Problem::Pallet => Layers,
            Problem::Fit if self.sides() == 3 => Carton,
            Problem::Fit => FlatFit,
        }
    }

    fn item_fault(&self, item: &Item) -> Option<Diagnostic> {
        let stray = item.stray(self.form()).map(|name| StrayField(self.form(), name));
        let size = stray.or_else(|| size_fault(&item.size, self.sides()));
        size.map(Into::into)
            .or_else(|| Some(self.size_before_banding(item).err()?.faults()[0].clone()))
    }

    /// What is wrong with the job as a whole.
    fn fault(&self) -> Option<Diagnostic> {
        let (form, sides, stock) = (self.form(), self.sides(), self.stock.len());
        let is_pallet = self.problem == Problem::Pallet;
        let is_binary = |step: Number| {
            let whole = step.whole().or_else(|| Number::ONE.over(step)?.whole());
            whole.is_some_and(u128::is_power_of_two)
        };
        let lacks_height = self.max_height.is_none() && self.onto.is_none();
        let is_odd_step = self.power_of_two == Some(true) && !self.step.is_none_or(is_binary);
        let goals = Goal::names(self.problem);
        let is_other_goal = self.goal.is_some_and(|goal| !goals.contains(&&*goal.to_string()));
        let faults = [
            (is_pallet && (self.items.is_empty() || stock != 1), "stock", PalletWithoutDeck),
            (self.items.is_empty() && self.problem == Problem::Fit, "items", NothingToFit),
            (self.problem == Problem::Fit && stock > 1, "stock", SeveralStockToFit),
            (self.is_on_roll() && stock > 1, "stock", RollWithOtherStock),
            (form == MixedPallet && lacks_height, "max_height", NoMaxHeight),
            (self.onto.is_some() && sides < 3, "items", NoCaseHeight),
            (self.onto.iter().any(|onto| onto.stock.is_empty()), "onto", OntoWithoutStock),
            (![0, sides].contains(&self.min_offcut.len()), "min_offcut", OffcutSides),
            (self.stages.is_some_and(|stages| stages < 2), "stages", TooFewStages),
            (self.step == Some(Number::ZERO), "step", ZeroStep),
            (is_other_goal, "goal", OtherGoal(form, goals.to_vec())),
            (is_odd_step, "step", StepNotBinary),
        ];
        let (_, field, fault) = faults.into_iter().find(|(holds, ..)| *holds)?;
        Some(Diagnostic::at(Place::field(field), fault))
    }
}

fn size_fault(size: &[Number], sides: usize) -> Option<JobFault> {
    if size.len() != sides {
        return Some(WrongSides(sides));
    }
    size.contains(&Number::ZERO).then_some(ZeroSide)
}

fn stock_faults(stock: &Stock, form: Form, sides: usize) -> Vec<Diagnostic> {
    if let Some(cause) = stock_fault(stock, form, sides) {
        return vec![stock.fault(cause)];
    }
    let fault =
        |region: &Blocked| Some(region.fault(&stock.name, blocked_fault(region, stock, sides)?));
    stock.blocked.iter().filter_map(fault).collect()
}

fn stock_fault(stock: &Stock, form: Form, sides: usize) -> Option<JobFault> {
    let axles = [
        ("front_axle", stock.front_axle.is_some()),
        ("rear_axle", stock.rear_axle.is_some()),
        ("max_front", stock.max_front.is_some()),
        ("max_rear", stock.max_rear.is_some()),
    ];
    if let Some(name) = stock.stray(form) {
        return Some(StrayField(form, name));
    }
    let axle = |is_set| axles.iter().find(|axle| axle.1 == is_set).map(|axle| axle.0);
    if let Some((given, lacking)) = axle(true).zip(axle(false)) {
        return Some(IncompleteAxles(quote(given), quote(lacking)));
    }
    if !matches!(stock.door.len(), 0 | 2) {
        return Some(DoorSides);
    }
    let presets = |problem: Problem| Some(UnknownPreset(problem.presets().collect()));
    match (form, stock.roll, stock.size.is_empty()) {
        (_, Some(width), true) if stock.quantity.is_none() && stock.cost.is_none() => {
            size_fault(&[width], 1)
        }
        (_, Some(_), _) => Some(SizedRoll),
        (Carton | FlatFit, _, true) => None,
        (Load, _, true) => presets(Problem::Load),
        (Layers | MixedPallet, _, true) => presets(Problem::Pallet),
        (Layers | MixedPallet, ..) => size_fault(&stock.size, 2),
        _ => size_fault(&stock.size, sides),
    }
}

fn blocked_fault(region: &Blocked, stock: &Stock, sides: usize) -> Option<JobFault> {
    if region.position.len() != sides {
        return Some(RegionPosition(sides));
    }
    let is_outside = |axis: usize| {
        let side = stock.size.get(axis).copied().or(stock.roll.filter(|_| axis == 1));
        let end = region.position[axis].plus(region.size[axis]);
        side.is_some_and(|side| end.is_none_or(|end| side.steps(end).0 == 0))
    };
    let size = size_fault(&region.size, sides).map(|why| RegionSize(why.into()));
    size.or_else(|| (0..sides).any(is_outside).then_some(RegionOutside))
}
