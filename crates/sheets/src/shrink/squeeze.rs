//! All pieces into one room: the solver behind every shrinking.
//!
//! No method is best for all lists, so up to three share the work for each room. One that succeeds
//! where others have failed takes over some of their share.

use geom::{Bin, Placement, area};
use patterns::shrink::{self, Fit, Pieces, Sizes, Smallest};
use rand::Rng;
use search::{Budget, Stream};

use super::skyline::Skyline;
use crate::job::{Cuts, Job};
use crate::layout::MOST_PIECES;
use crate::layout::conform::within;
use crate::one_sheet::Patience;
use crate::ruin::Goal;
use crate::ruin::Lane;

/// Up to this many pieces, ruin and recreate is at least a match for the one-sheet search. These
/// constants were tuned on Hopper's, Kröger's and Burke's strips.
const FEW_PIECES: u64 = 300;
/// The share of the one-sheet search where ruin and recreate then places what it left out.
const ONE_SHEET_SHARE: f64 = 0.3;
/// The first weights of the methods, beside 1 for the one-sheet search.
const SKYLINE_WEIGHT: f64 = 3.0;
const RUIN_WEIGHT: f64 = 1.5;
/// A method that fails where another succeeds loses this share of its weight, down to the least.
const FORFEIT: f64 = 0.25;
const LEAST_WEIGHT: f64 = 0.3;

/// The smallest bin for `layout`, which has all pieces of a job with one bin. Each side is `border`
/// longer than its room.
pub(crate) fn smallest(
    job: &Job,
    layout: Vec<Placement<2>>,
    sizes: &Sizes<2>,
    border: [i32; 2],
    budget: &mut Budget,
) -> Smallest<2> {
    let pieces = Pieces::new(layout, |item| job.turns(item).collect()).border(border);
    let pieces = if job.defects[0].is_empty() { pieces } else { pieces.anywhere() };
    let stock = [0, 1].map(|axis| job.stock[0].size[axis].saturating_add_signed(border[axis]));
    let mut squeeze = Squeeze::new(job, usize::from(!sizes.free()[0]), budget);
    let solver = |room, last: &[_], budget: &mut Budget| squeeze.fit(room, last, budget);
    shrink::smallest(pieces, stock, sizes, solver, budget)
}

enum Method {
    Skyline(Box<Skyline>),
    /// The one-sheet search.
    OneSheet,
    /// Ruin and recreate from the best layout.
    Ruin,
}

struct Contender {
    method: Method,
    weight: f64,
}

pub(crate) struct Squeeze {
    job: Job,
    contenders: Vec<Contender>,
    random: Stream,
}

impl Squeeze {
    /// A solver for a job with one bin, whose rooms differ mainly along `axis`.
    pub fn new(job: &Job, axis: usize, budget: &Budget) -> Self {
        let mut job = job.clone();
        job.items.iter_mut().for_each(|item| item.value = area(item.size).into());
        let mut random = budget.stream(0);
        let mut contenders = vec![Contender { method: Method::OneSheet, weight: 1.0 }];
        if job.piece_count() <= MOST_PIECES as u64 {
            let weight = if job.piece_count() <= FEW_PIECES { RUIN_WEIGHT } else { LEAST_WEIGHT };
            contenders.push(Contender { method: Method::Ruin, weight });
        }
        if job.cuts == Cuts::Free && job.defects[0].is_empty() {
            let skyline = Skyline::new(&job, axis, search::stream(random.next_u64(), 0));
            let method = skyline.map(|skyline| Method::Skyline(Box::new(skyline)));
            contenders.extend(method.map(|method| Contender { method, weight: SKYLINE_WEIGHT }));
        }
        contenders.retain(|it| !budget.skips(it.method.name()));
        Self { job, contenders, random }
    }

    pub fn fit(&mut self, room: [u32; 2], last: &[Placement<2>], budget: &mut Budget) -> Fit<2> {
        let job = self.job.clone().in_room(0, room);
        if !(0..job.items.len()).all(|item| job.has_room(item, 0)) {
            return Fit::Impossible;
        } else if !(0..job.items.len()).all(|item| job.fits(item, 0)) {
            return Fit::Unknown;
        }
        // The weakest go first, so that a strong one has to earn its share again and again.
        self.contenders.sort_by(|a, b| a.weight.total_cmp(&b.weight));
        for at in 0..self.contenders.len() {
            let (failed, waiting) = self.contenders.split_at_mut(at);
            let share = waiting[0].weight / waiting.iter().map(|it| it.weight).sum::<f64>();
            let (own, random) = (&mut waiting[0], &mut self.random);
            let name = own.method.name();
            let search = |budget: &mut Budget| own.method.fit(&job, last, random, budget);
            match budget.with_share(share, |budget| budget.named(name, search)) {
                Fit::Unknown => {}
                // What is cut off the bin may itself be a sliver.
                Fit::Found(layout) if within(&self.job.rules(0), &layout).len() < layout.len() => {}
                fit => {
                    for other in failed {
                        let kept = (other.weight * (1.0 - FORFEIT)).max(LEAST_WEIGHT);
                        own.weight += std::mem::replace(&mut other.weight, kept) - kept;
                    }
                    return fit;
                }
            }
        }
        Fit::Unknown
    }
}

impl Method {
    fn name(&self) -> &'static str {
        match self {
            Self::Skyline(_) => "skyline",
            Self::OneSheet => "one-sheet",
            Self::Ruin => "ruin-and-recreate",
        }
    }

    fn fit(
        &mut self,
        job: &Job,
        last: &[Placement<2>],
        random: &mut Stream,
        budget: &mut Budget,
    ) -> Fit<2> {
        let room = job.stock[0].size;
        let start = match self {
            Self::Skyline(skyline) => {
                return skyline.pack(room, budget).map_or(Fit::Unknown, Fit::Found);
            }
            Self::Ruin => within(&job.rules(0), last),
            Self::OneSheet => {
                let is_alone = job.piece_count() > FEW_PIECES;
                let search =
                    |budget: &mut Budget| job.lay_out(0, &job.lots(), Patience::Endless, budget);
                let (layout, most) =
                    budget.with_share(if is_alone { 1.0 } else { ONE_SHEET_SHARE }, search);
                if layout.len() as u64 == job.piece_count() {
                    return Fit::Found(layout);
                } else if most < job.area() && job.is_guillotine() {
                    return Fit::Impossible;
                } else if is_alone {
                    return Fit::Unknown;
                }
                layout
            }
        };
        let mut lane = Lane::new(job, &[Bin::new(0, 1, start)], job.cuts, false, random);
        let found = lane.reach(Goal::ALL, budget).and_then(|mut bins| bins.pop());
        found.map_or(Fit::Unknown, |bin| Fit::Found(bin.placements))
    }
}
