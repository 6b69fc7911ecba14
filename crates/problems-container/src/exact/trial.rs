//! Whether a few boxes fit one container, with as much work as the caller can spare.

use geom::{Demand, Placement, Supply, measure};
use patterns::bounds::Bounds;
use search::Budget;

use super::corners;
use super::piece::Piece;
use super::relations::{self, Geometry};
use crate::arrange;
use crate::boxwise::{Container, Search};
use crate::finish::tidy::settled;
use crate::rules::Tally;

/// The work of setting a search up, and of settling and ordering a load, for each box.
const SETUP_WORK: u64 = 100;
const MENDING_WORK: u64 = 1_000;
/// A look at the bounds spends a tenth of what it is offered.
const BOUND_FACTOR: u64 = 10;

#[derive(Clone, Default)]
pub(crate) enum Verdict {
    /// The boxes in loading order.
    Fits(Vec<Placement<3>>),
    /// They do not fit, even with no rule but room and the limits on what a container holds.
    Impossible,
    /// There is room for them, but the search by corners has ended without a load that keeps the rules.
    Abandoned,
    #[default]
    Undecided,
}

/// What is known of one set of boxes. Each call gives the item of each box, like ones in a row.
#[derive(Default)]
pub(crate) struct Trial {
    verdict: Verdict,
    /// A packing that may break any rule.
    packing: Option<Vec<Placement<3>>>,
    /// The work that the search for a proof last had, and that each search for a load had.
    refuting_work: u64,
    loading_work: u64,
}

impl Trial {
    /// Whether the boxes are shown not to fit, by a search of at most `work`.
    pub fn refute(
        &mut self,
        container: &Container,
        boxes: impl Iterator<Item = usize>,
        work: u64,
        budget: &mut Budget,
    ) -> bool {
        let is_open = matches!(self.verdict, Verdict::Undecided) && self.packing.is_none();
        if is_open && self.refuting_work < work {
            self.refuting_work = work;
            let pieces = pieces(container, boxes, budget);
            let search = |budget: &mut Budget| relations::search(container.size, &pieces, budget);
            match may_hold(container, &pieces).then(|| budget.with_work(work, search)) {
                None | Some(Geometry::Impossible) => self.verdict = Verdict::Impossible,
                Some(Geometry::Room(boxes)) => self.packing = Some(boxes),
                Some(Geometry::Unknown) => {}
            }
        }
        matches!(self.verdict, Verdict::Impossible)
    }

    /// Gives each search `work`, unless it has had that much.
    pub fn decide(
        &mut self,
        container: &Container,
        boxes: impl Iterator<Item = usize> + Clone,
        work: u64,
        budget: &mut Budget,
    ) -> &Verdict {
        self.refute(container, boxes.clone(), work, budget);
        if matches!(self.verdict, Verdict::Undecided) && self.loading_work < work {
            self.loading_work = work;
            let pieces = pieces(container, boxes, budget);
            let look = |budget: &mut Budget| exceeds_bound(container, &pieces, budget);
            self.verdict = match self.packing.is_none()
                && budget.with_work(work.saturating_mul(BOUND_FACTOR), look)
            {
                true => Verdict::Impossible,
                false => self.load(container, &pieces, budget),
            };
        }
        &self.verdict
    }

    fn load(&self, container: &Container, pieces: &[Piece], budget: &mut Budget) -> Verdict {
        let (rules, work) = (&container.rules, self.loading_work);
        if let Some(packing) = &self.packing {
            budget.charge(MENDING_WORK * pieces.len() as u64);
            let boxes = Some(settled(packing)).filter(|boxes| rules.admits_all(boxes));
            if let Some(boxes) = boxes.and_then(|boxes| arrange::mend(rules, boxes)) {
                return Verdict::Fits(boxes);
            }
        }
        let pool = pieces.iter().map(|piece| piece.item).collect();
        let mut search =
            Search::new(container.instance, [container], &[], pool, budget.stream(work));
        if let Some(mut bins) = budget.with_work(work, |budget| search.place_all(budget)) {
            return Verdict::Fits(bins.pop().map_or_else(Vec::new, |bin| bin.placements));
        }
        budget.with_work(work, |budget| match corners::search(container, pieces, budget) {
            Some(boxes) => Verdict::Fits(boxes),
            None if self.packing.is_some() && !budget.is_exhausted() => Verdict::Abandoned,
            None => Verdict::Undecided,
        })
    }
}

fn pieces<'a>(
    container: &'a Container,
    boxes: impl Iterator<Item = usize>,
    budget: &mut Budget,
) -> Vec<Piece<'a>> {
    let pieces: Vec<_> = boxes.map(|item| Piece { item, turns: &container.turns[item] }).collect();
    budget.charge(SETUP_WORK * pieces.len() as u64);
    pieces
}

/// Whether rescaled volumes leave no room for all. That settles a pile which is too high at once, where
/// [`relations`] would try each order of it.
fn exceeds_bound(container: &Container, pieces: &[Piece], budget: &mut Budget) -> bool {
    let runs = || pieces.chunk_by(|a, b| a.item == b.item);
    let demand =
        |run: &[Piece]| Demand { size: run[0].turns[0], quantity: run.len() as u64, value: 1 };
    let stock = [Supply { size: container.size, count: Some(1), cost: 1 }];
    let mut bounds = Bounds::new(&Vec::from_iter(runs().map(demand)), &stock, |_, _| true);
    let turns: Vec<_> = runs().map(|run| run[0].turns.to_vec()).collect();
    bounds.add_geometry(&turns, &[container.size], budget);
    bounds.at(0).value < bounds.total()
}

/// Whether each box goes in, and all are within the volume and the quotas.
fn may_hold(container: &Container, pieces: &[Piece]) -> bool {
    let items = container.instance.items();
    let add = |tally: Tally, piece: &Piece| {
        (!piece.turns.is_empty() && container.rules.allowance(&tally, piece.item) > 0)
            .then(|| tally.with(&items[piece.item], 1))
    };
    let volume: u128 = pieces.iter().map(|piece| measure(items[piece.item].size)).sum();
    volume <= measure(container.size) && pieces.iter().try_fold(Tally::default(), add).is_some()
}
