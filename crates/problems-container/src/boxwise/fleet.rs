//! What a step of ruin and recreate does with boxes in a fixed set of containers.

use geom::{Bin, Placement};
use patterns::ruin::{Bins, Weights};
use rand::RngExt;
use search::{Stream, below};

use super::hold::{Hold, Ruin};
use super::spots::SpotFinder;
use crate::arrange;
use crate::finish::tidy::settled;
use crate::instance::Instance;

/// The most holds that a step ruins, and the most boxes that it takes from one unless the ruin is deep.
const MOST_RUINED_HOLDS: usize = 3;
const MOST_RUINED_BOXES: usize = 8;
/// The shares of ruins that prefer an emptier hold, that are deep, and that are scattered.
const EMPTIER_SHARE: f32 = 0.75;
const DEEP_SHARE: f32 = 0.1;
const SCATTERED_SHARE: f32 = 0.33;
/// A step draws one of so many orders: three by a side, one by footprint, and the others by weight.
const ORDERS: usize = 12;
/// The share of steps that place the last stop first.
const BY_STOP_SHARE: f32 = 0.9;

/// The work of a step's own choices, of queueing a box, and of saving or ordering one that is placed.
const STEP_WORK: u64 = 300;
const QUEUE_WORK: u64 = 60;
const SAVING_WORK: u64 = 15;
const MENDING_WORK: u64 = 1_500;

pub(super) struct Fleet<'a> {
    instance: &'a Instance,
    holds: Vec<Hold<'a>>,
    /// The holds that this step changed, as they were. Entries past `changed` are spare buffers.
    undo: Vec<(usize, Hold<'a>)>,
    changed: usize,
    /// The item for which this step last found no spot. Its next box would fare no better.
    refused: Option<usize>,
    spots: SpotFinder,
}

impl<'a> Fleet<'a> {
    pub fn new(instance: &'a Instance, holds: Vec<Hold<'a>>) -> Self {
        let spots = SpotFinder::default();
        Self { instance, holds, undo: Vec::new(), changed: 0, refused: None, spots }
    }

    /// The work since it was last taken.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.spots.work)
    }

    /// The loads in loading order. If one breaks a rule of whole loads, it is ruined instead.
    pub fn conclude(&mut self, pool: &mut Vec<u32>, random: &mut Stream) -> Option<Vec<Bin<3>>> {
        let mut bins = Vec::new();
        for hold in self.holds.iter_mut().filter(|hold| !hold.boxes().is_empty()) {
            let (container, boxes) = (hold.container, hold.boxes());
            self.spots.work += MENDING_WORK * boxes.len() as u64;
            let boxes = if container.is_free { settled(boxes) } else { boxes.to_vec() };
            let Some(boxes) = arrange::mend(&container.rules, boxes) else {
                self.spots.work += hold.ruin_offenders(random, pool);
                return None;
            };
            bins.push(Bin::new(container.stock, 1, boxes));
        }
        Some(bins)
    }

    /// The hold with the boxes that one of `item` must stay together with.
    pub fn home(&self, item: usize) -> Option<usize> {
        let items = self.instance.items();
        let group = Some(items[item].together?);
        let has_group = |hold: &Hold| hold.boxes().iter().any(|b| items[b.item].together == group);
        self.holds.iter().position(has_group)
    }

    /// Saves a hold before its first change in this step.
    fn save(&mut self, at: usize) {
        if self.undo[..self.changed].iter().any(|entry| entry.0 == at) {
            return;
        }
        let hold = &self.holds[at];
        self.spots.work += SAVING_WORK * (2 + hold.boxes().len() as u64);
        match self.undo.get_mut(self.changed) {
            Some(entry) => {
                entry.0 = at;
                entry.1.clone_from(hold);
            }
            None => self.undo.push((at, hold.clone())),
        }
        self.changed += 1;
    }
}

impl Bins for Fleet<'_> {
    const TEMPERATURE: f32 = 0.01;

    /// Takes boxes from a few holds, mostly the emptier of two.
    fn ruin(&mut self, random: &mut Stream, removed: &mut Vec<u32>) {
        let (items, has_stops) = (self.instance.items(), self.instance.has_stops());
        for _ in 0..=below(random, self.holds.len().min(MOST_RUINED_HOLDS)) {
            let [first, second] = [(); 2].map(|()| below(random, self.holds.len()));
            let is_emptier = self.holds[second].used() < self.holds[first].used();
            let at =
                if is_emptier && random.random::<f32>() < EMPTIER_SHARE { second } else { first };
            let boxes = self.holds[at].boxes().len();
            if boxes == 0 {
                continue;
            }
            let is_deep = random.random::<f32>() < DEEP_SHARE;
            let count =
                1 + below(random, if is_deep { boxes } else { boxes.min(MOST_RUINED_BOXES) });
            let ruin = match (self.holds[at].container.is_free, below(random, 3)) {
                (true, _) if random.random::<f32>() < SCATTERED_SHARE => Ruin::Scattered,
                (false, _) if is_deep => Ruin::Farthest(if has_stops { 0 } else { 2 }),
                (false, 0) if has_stops => Ruin::Farthest(0),
                _ => Ruin::Near,
            };
            self.save(at);
            self.spots.work += self.holds[at].ruin(ruin, count, random, removed);
            // A group can change containers only if all of it is out.
            if let Some(group) = removed.last().and_then(|&item| items[item as usize].together)
                && random.random()
            {
                let is_of_group = |piece: &Placement<3>| items[piece.item].together == Some(group);
                self.spots.work += self.holds[at].clear(is_of_group, removed);
            }
        }
    }

    /// Mostly the last stop goes first, and within a stop the boxes of most weight or length.
    fn line_up(&mut self, pieces: &mut [u32], weights: &mut Weights, random: &mut Stream) {
        let (items, has_stops) = (self.instance.items(), self.instance.has_stops());
        let (order, by_stop) = (below(random, ORDERS), random.random::<f32>() < BY_STOP_SHARE);
        self.spots.work += STEP_WORK + QUEUE_WORK * pieces.len() as u64;
        weights.sort(pieces, random, |weights, item| {
            let size = items[item as usize].size.map(|side| side as f32);
            match order {
                0..3 => size[order],
                3 => size[0] * size[1],
                _ => weights[item],
            }
        });
        if by_stop && has_stops {
            pieces.sort_by_key(|&item| !items[item as usize].leaves());
        }
        self.spots.vary(has_stops, random);
        self.refused = None;
    }

    fn place(&mut self, item: u32, random: &mut Stream) -> bool {
        let item = item as usize;
        if self.refused == Some(item) {
            return false;
        }
        let open = self.home(item).map_or(0..self.holds.len(), |home| home..home + 1);
        let holds = open.clone().zip(&mut self.holds[open]);
        let leaves = self.instance.items()[item].leaves();
        let Some((at, piece)) = self.spots.find(item, leaves, holds, random) else {
            self.refused = Some(item);
            return false;
        };
        self.save(at);
        self.holds[at].insert(piece, &mut self.spots.work);
        true
    }

    fn added_merit(&mut self) -> f32 {
        let gain = |(at, old): &(usize, Hold)| self.holds[*at].merit() - old.merit();
        self.undo[..self.changed].iter().map(gain).sum()
    }

    fn end_step(&mut self, keep: bool) {
        let changed = std::mem::take(&mut self.changed);
        for (at, old) in self.undo[..changed].iter_mut().filter(|_| !keep) {
            std::mem::swap(&mut self.holds[*at], old);
        }
    }
}
