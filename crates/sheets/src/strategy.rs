//! Which search runs on which job. `docs/methods/sheets.md` says what each is worth.

use geom::{Bin, Score, Supply};
use patterns::bounds::Bounds;
use patterns::{Excerpt, Filler, Incumbent, Lot, Prover, Remainder};
use search::{Budget, Search};

use crate::improve;
use crate::job::{Cuts, Job};
use crate::one_sheet::{Patience, is_close};
use crate::polish::{offcut, rack, setups, simple};

/// Each share is of what is left when the search's turn comes.
fn strategy<'a>() -> Search<'a, Solver<'a>> {
    Search::sequence([
        Search::new("greedy", Solver::greedy).required(),
        Search::new("one-sheet", Solver::one_sheet)
            .when(|it| it.job.only_bin().is_some() && it.may_place_more())
            .share_by(|it, _| it.one_sheet_terms().0),
        Search::step(Solver::set_aside),
        improvement().when(|it| !it.is_settled).share_by(|it, _| it.reserve.for_score()),
        Search::new("spare-offcuts", Solver::spare_offcuts)
            .when(|it| it.best.bins().iter().any(|bin| it.job.stock[bin.stock].cost == 0))
            .share_by(|it, _| it.reserve.for_free_stock())
            .work(Solver::offcut_work),
        Search::new("fewer-patterns", |it: &mut Solver, budget| it.polish(setups::reduce, budget))
            .when(|it| it.reserve.setups > 0.0)
            .share_by(|it, _| it.reserve.for_setups()),
        Search::new("offcut", |it: &mut Solver, budget| it.polish(offcut::polish, budget))
            .share_by(|it, _| it.reserve.for_offcut())
            .work(Solver::offcut_work),
        Search::new("simple-cuts", |it: &mut Solver, budget| it.polish(simple::polish, budget))
            .when(|it| it.job.cuts != Cuts::Free)
            .share_by(|it, _| it.reserve.for_sawing())
            .work(|it, _| if it.is_proved() { MOST_SAWING_WORK } else { u64::MAX }),
    ])
}

/// The searches for a better score. `refine` is a list of its own, in [`improve`].
fn improvement<'a>() -> Search<'a, Solver<'a>> {
    let refine = || Search::step(Solver::refine);
    Search::sequence([
        Search::step(Solver::choose_approach),
        Search::step(Solver::patterns)
            .when(|it| it.by_patterns)
            .share_by(|it, _| if it.is_large() { 0.75 } else { 0.4 }),
        // A short search mostly meets the simple bound, and then no better bound is needed.
        Search::sequence([refine().share(0.02), Search::new("lp-bound", Solver::prove).share(0.1)])
            .when(|it| !it.by_patterns && it.prover.is_some()),
        // Ruin and recreate turns to the cost only once no more can be placed, which may never be proved.
        Search::sequence([
            refine().share(0.5),
            Search::new("cheaper-stock", Solver::cheaper_stock).share(0.6),
        ])
        .until(|it, _| !(it.may_place_more() && it.may_cost_less())),
        refine(),
    ])
}

/// From this many pieces of a kind, and this many bins, layouts that repeat are sought first.
const REPEATED_PIECES: u64 = 4;
const REPEATED_BINS: u64 = 6;
/// From this many pieces, filling bin by bin beats ruin and recreate alone.
const LARGE: u64 = 400;
/// The least work for each layout with which filling bin by bin beats the greedy plan.
const WORK_PER_LAYOUT: u64 = 1_000_000;
/// The work for each piece, and in all, that goes into the offcut once the plan is proved best.
const OFFCUT_WORK_PER_PIECE: u64 = 6_000_000;
const MOST_OFFCUT_WORK: u64 = 120_000_000;
/// The most work that goes into simple cuts then.
const MOST_SAWING_WORK: u64 = 1_000_000_000;

/// The shares of the budget that are set aside for what comes after the score.
#[derive(Clone, Copy, Default)]
struct Reserve {
    free_stock: f64,
    setups: f64,
    offcut: f64,
    sawing: f64,
    /// For handing over a large plan, which takes time too.
    finishing: f64,
}

impl Reserve {
    const OFFCUT: f64 = 0.04;
    const SAWING: f64 = 0.06;
    const FREE_STOCK: f64 = 0.1;
    const SETUPS: f64 = 0.13;
    const FINISHING_WORK_PER_PIECE: f64 = 1_500.0;
    const MOST_FINISHING: f64 = 0.3;

    fn for_score(self) -> f64 {
        (1.0 - self.offcut - self.sawing - self.finishing)
            * (1.0 - self.setups)
            * (1.0 - self.free_stock)
    }

    fn for_free_stock(self) -> f64 {
        self.free_stock
            / (self.free_stock + self.setups + self.offcut + self.sawing + self.finishing)
    }

    fn for_setups(self) -> f64 {
        self.setups / (self.setups + self.offcut + self.sawing + self.finishing)
    }

    fn for_offcut(self) -> f64 {
        self.for_sawing() * self.offcut / (self.offcut + self.sawing)
    }

    fn for_sawing(self) -> f64 {
        if self.finishing > Self::OFFCUT { Self::MOST_FINISHING } else { 0.9 }
    }
}

/// The best plan of a job whose items are sorted by group, and its bound.
pub(crate) fn solve(job: &Job, budget: &mut Budget) -> (Vec<Bin<2>>, Score) {
    Solver::run(job, None, budget)
}

struct Solver<'a> {
    job: &'a Job,
    bounds: &'a Bounds,
    best: Incumbent<'a, 2>,
    prover: Option<Prover<'a, 2>>,
    /// No plan places more.
    most_value: u128,
    /// Whether the one-sheet search has left nothing for the others to gain.
    is_settled: bool,
    /// Whether whole plans are made bin by bin, before ruin and recreate.
    by_patterns: bool,
    /// The pieces in the layouts of the first plan.
    pieces: u64,
    reserve: Reserve,
}

impl Solver<'_> {
    /// Runs the whole strategy, or only the improvement of a `start`.
    fn run(job: &Job, start: Option<Vec<Bin<2>>>, budget: &mut Budget) -> (Vec<Bin<2>>, Score) {
        let bounds = &job.bounds(budget);
        let proves = |score| bounds.proves(score);
        let knapsack = |stock, lots: &[Lot], budget: &mut Budget| job.knapsack(stock, lots, budget);
        let mut best = Incumbent::new(&job.items, &job.stock, &proves);
        let of_all = bounds.at(bounds.total());
        let prover = Prover::new(&best, of_all, &knapsack).filter(|_| job.is_guillotine());
        let mut searches = if start.is_some() { improvement() } else { strategy() };
        best.offer(start.unwrap_or_default(), budget);
        let (most_value, (is_settled, by_patterns, pieces, reserve)) =
            (of_all.value, Default::default());
        let mut it = Solver {
            job,
            bounds,
            best,
            prover,
            most_value,
            is_settled,
            by_patterns,
            pieces,
            reserve,
        };
        searches.run(&mut it, budget);
        let cost = bounds.at(it.best.score().value).cost.max(it.best.least_cost());
        (it.best.into_bins(), Score { value: it.most_value, cost })
    }

    fn may_place_more(&self) -> bool {
        self.best.score().value < self.most_value
    }

    fn may_cost_less(&self) -> bool {
        self.bounds.at(self.best.score().value).cost < self.best.score().cost
    }

    fn is_proved(&self) -> bool {
        self.best.is_proved() || !(self.may_place_more() || self.may_cost_less())
    }

    fn is_large(&self) -> bool {
        self.job.piece_count() >= LARGE
    }

    fn is_repetitive(&self) -> bool {
        self.job.piece_count() >= REPEATED_PIECES * self.job.items.len() as u64
            && self.best.bin_count() >= REPEATED_BINS
    }

    fn greedy(&mut self, budget: &mut Budget) {
        let Job { items, stock, .. } = self.job;
        self.best.offer(self.job.finish(&mut Remainder::new(items, stock)), budget);
    }

    /// The share of the one-sheet search, and when it gives up. Ruin and recreate is the better of the
    /// two at free layouts and at fitting everything. It also gains where the bound is loose.
    fn one_sheet_terms(&self) -> (f64, Patience) {
        match self.job.cuts {
            Cuts::Free => (0.15, Patience::Endless),
            _ if self.most_value >= self.bounds.total() => (0.3, Patience::Endless),
            _ => (0.995, Patience::WhileClose),
        }
    }

    fn one_sheet(&mut self, budget: &mut Budget) {
        let (Some(stock), (_, patience)) = (self.job.only_bin(), self.one_sheet_terms()) else {
            return;
        };
        let (layout, most) = self.job.knapsack_of_all(stock, patience, budget);
        self.best.replace(vec![Bin::new(stock, 1, layout)], budget);
        if self.job.is_guillotine() {
            self.most_value = self.most_value.min(most);
        }
        self.is_settled =
            patience == Patience::WhileClose && is_close(self.best.score().value, most);
    }

    fn set_aside(&mut self, budget: &mut Budget) {
        self.pieces = self.best.bins().iter().map(|bin| bin.placements.len() as u64).sum();
        let work = Reserve::FINISHING_WORK_PER_PIECE * self.pieces as f64;
        let finishing = budget.work_left().map_or(0.0, |left| work / left.max(1) as f64);
        let has_setups = self.is_repetitive() && self.job.items.len() <= setups::MOST_KINDS;
        let has_free_stock = self.job.stock.iter().any(|kind| kind.cost == 0);
        // Few patterns are soon made simple, and a choice of sheets to buy gains until the end.
        let (offcut, sawing) = match self.job.cuts {
            Cuts::Free => (Reserve::OFFCUT, 0.0),
            _ if has_setups || self.job.has_priced_choice() => {
                (Reserve::OFFCUT / 2.0, Reserve::OFFCUT / 2.0)
            }
            _ => (Reserve::OFFCUT, Reserve::SAWING),
        };
        self.reserve = Reserve {
            free_stock: if has_free_stock { Reserve::FREE_STOCK } else { 0.0 },
            setups: if has_setups { Reserve::SETUPS } else { 0.0 },
            offcut,
            sawing,
            finishing: finishing.min(Reserve::MOST_FINISHING),
        };
    }

    fn choose_approach(&mut self, budget: &mut Budget) {
        let must_choose = self.most_value < self.bounds.total();
        let layouts = self.best.bins().len() as u64;
        self.by_patterns = (self.is_repetitive() || self.is_large() || must_choose)
            && budget.work_left().is_none_or(|left| left / WORK_PER_LAYOUT > layouts)
            && self.job.only_bin().is_none();
        self.prover.take_if(|_| must_choose);
    }

    fn patterns(&mut self, budget: &mut Budget) {
        patterns::improve(&mut self.best, self.job, self.prover.as_mut(), budget);
    }

    fn prove(&mut self, budget: &mut Budget) {
        self.prover.iter_mut().for_each(|prover| prover.tighten(&mut self.best, budget));
    }

    fn refine(&mut self, budget: &mut Budget) {
        if !self.is_proved() {
            improve::refine(self.job, &mut self.best, self.most_value, budget);
        }
    }

    /// Improves the plan as one for just the pieces that it places, which is short of nothing, in this `stock`.
    fn replan(&self, stock: Vec<Supply<2>>, budget: &mut Budget) -> Vec<Bin<2>> {
        let chosen = Excerpt::of_nonzero(&self.best.placed());
        let job = Job { stock, ..self.job.only(chosen.pieces()) };
        let start = chosen.take_in(self.best.bins().to_vec());
        chosen.give_back(budget.quietly(|budget| Solver::run(&job, Some(start), budget)).0)
    }

    fn cheaper_stock(&mut self, budget: &mut Budget) {
        self.best.offer(self.replan(self.job.stock.clone(), budget), budget);
    }

    fn spare_offcuts(&mut self, budget: &mut Budget) {
        let ways = rack::repricings(&self.job.stock, self.best.bins());
        for (left, stock) in (1..=ways.len()).rev().zip(ways) {
            let bins = budget.with_share(1.0 / left as f64, |budget| self.replan(stock, budget));
            self.best.replace(bins, budget);
        }
    }

    fn polish(&mut self, search: fn(&Job, &mut Vec<Bin<2>>, &mut Budget), budget: &mut Budget) {
        if !budget.is_exhausted() {
            let mut bins = self.best.bins().to_vec();
            search(self.job, &mut bins, budget);
            self.best.replace(bins, budget);
        }
    }

    fn offcut_work(&self, budget: &Budget) -> u64 {
        let after_proof = (OFFCUT_WORK_PER_PIECE * self.pieces).min(MOST_OFFCUT_WORK);
        let work = budget.work_left().unwrap_or(u64::MAX) / budget.lanes() as u64;
        if self.is_proved() { work.min(after_proof) } else { work }
    }
}
