//! The order in which boxes go in.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geom::{Cuboid, Index, Placement};

use super::rule::{Properties, Rule};
use super::setting::Setting;

/// About what ordering costs.
pub(crate) const WORK_PER_BOX: u64 = 1_000;

/// On a pallet, boxes go in from above and not through a door.
pub(super) struct FromAbove;

impl Rule for FromAbove {
    fn binds(&self, setting: &Setting) -> bool {
        setting.instance.is_on_pallet()
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "loading on a pallet",
            is_divisible: false,
            depends_on_walls: false,
            depends_on_contact: false,
            kept_by: &[],
        }
    }
}

/// The boxes of a pallet, layer by layer.
pub(super) fn from_the_deck(mut boxes: Vec<Placement<3>>) -> Vec<Placement<3>> {
    boxes.sort_unstable_by_key(|piece| [2, 0, 1].map(|axis| piece.position[axis]));
    boxes
}

/// The boxes in an order in which each can go in from the door after those it rests on: from the
/// front wall, and from the floor up.
///
/// A few boxes can lock each other out in a ring. Those are left out, with all that must follow them.
pub(crate) fn loadable(boxes: Vec<Placement<3>>) -> Vec<Placement<3>> {
    through_the_door(boxes, None)
}

/// As [`loadable`], but a box waits while it would put another out of `reach`, unless all must.
pub(super) fn through_the_door(boxes: Vec<Placement<3>>, reach: Option<u32>) -> Vec<Placement<3>> {
    let Precedence { followers, mut waiting } = Precedence::of(&boxes);
    let key = |at: usize| Reverse(([0, 2, 1].map(|axis| boxes[at].position[axis]), at));
    let mut ready: BinaryHeap<_> =
        (0..boxes.len()).filter(|&at| waiting[at] == 0).map(key).collect();
    let mut pending = reach.map(|reach| Pending::new(&boxes, reach));
    let mut held_back = Vec::new();
    let mut ordered = Vec::with_capacity(boxes.len());
    loop {
        let next = match (ready.pop(), &mut pending) {
            (Some(Reverse((_, at))), Some(pending)) if pending.in_danger(at).next().is_some() => {
                held_back.push(at);
                continue;
            }
            (Some(Reverse((_, at))), _) => at,
            (None, pending) => {
                let harm = |&at: &usize| pending.as_ref().map(|p| p.in_danger(at).count());
                let Some(at) = held_back.iter().copied().min_by_key(harm) else { return ordered };
                held_back.retain(|&other| other != at);
                at
            }
        };
        if let Some(pending) = &mut pending {
            pending.load(next);
            ready.extend(held_back.drain(..).map(key));
        }
        ordered.push(boxes[next]);
        for &follower in &followers[next] {
            waiting[follower as usize] -= 1;
            if waiting[follower as usize] == 0 {
                ready.push(key(follower as usize));
            }
        }
    }
}

/// The boxes that are out of `reach` when all go in in the order given.
pub(super) fn stranded(boxes: &[Placement<3>], reach: u32) -> Vec<usize> {
    let mut pending = Pending::new(boxes, reach);
    (0..boxes.len()).flat_map(|at| pending.load(at)).collect()
}

/// Which boxes must go in before which.
struct Precedence {
    followers: Vec<Vec<u32>>,
    /// For each box, in how many of those lists it is.
    waiting: Vec<u32>,
}

impl Precedence {
    fn of(boxes: &[Placement<3>]) -> Self {
        let index = Index::new(boxes.iter().map(Placement::region));
        let mut followers = vec![Vec::new(); boxes.len()];
        let mut waiting = vec![0u32; boxes.len()];
        for (at, piece) in boxes.iter().enumerate() {
            let mut precede = |earlier: usize| {
                followers[earlier].push(at as u32);
                waiting[at] += 1;
            };
            let ([x, y, z], [length, width, height]) = (piece.position, piece.size);
            if z > 0 {
                index.for_each(&Cuboid::new([x, y, z - 1], [length, width, 1]), &mut precede);
            }
            if x > 0 {
                // Where the boxes right behind cover the whole face, they answer for all behind them.
                let (face, mut covered) = (Cuboid::new([x - 1, y, z], [1, width, height]), 0);
                index.for_each(&face, |other| {
                    covered +=
                        face.intersection(&boxes[other].region()).map_or(0, |part| part.measure())
                });
                let whole_way = Cuboid::new([0, y, z], [x, width, height]);
                let behind = if covered == face.measure() { face } else { whole_way };
                index.for_each(&behind, &mut precede);
            }
        }
        Self { followers, waiting }
    }
}

/// The boxes that are neither loaded nor out of reach, by the position of their door-side face.
struct Pending<'a> {
    boxes: &'a [Placement<3>],
    reach: u32,
    by_face: std::collections::BTreeSet<(u32, u32)>,
}

impl<'a> Pending<'a> {
    fn new(boxes: &'a [Placement<3>], reach: u32) -> Self {
        let by_face =
            boxes.iter().zip(0..).map(|(piece, at)| (piece.region().end(0), at)).collect();
        Self { boxes, reach, by_face }
    }

    /// The boxes that loading box `at` would put out of reach.
    fn in_danger(&self, at: usize) -> impl Iterator<Item = usize> {
        let piece = self.boxes[at].region();
        let limit = piece.end(0).saturating_sub(self.reach);
        let behind = self.by_face.iter().take_while(move |&&(face, _)| face < limit);
        behind.map(|&(_, other)| other as usize).filter(move |&other| {
            let other = self.boxes[other].region();
            other.position[1] < piece.end(1) && piece.position[1] < other.end(1)
        })
    }

    /// Loads box `at`, and returns those that it puts out of reach.
    fn load(&mut self, at: usize) -> Vec<usize> {
        let stranded: Vec<_> = self.in_danger(at).collect();
        for &gone in stranded.iter().chain([&at]) {
            self.by_face.remove(&(self.boxes[gone].region().end(0), gone as u32));
        }
        stranded
    }
}
