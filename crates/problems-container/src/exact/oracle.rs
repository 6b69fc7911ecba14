//! Whether a set of boxes fits one container, remembered.

use geom::measure;
use rustc_hash::FxHashMap;
use search::Budget;

use super::trial::{Trial, Verdict};
use crate::boxwise::Container;
use crate::instance::Stock;

/// The work that each search gets for a set at first, and the factor on it in each later round.
const FIRST_WORK: u64 = 15_000;
const GROWTH: u64 = 5;
/// A first look at a set gets the work of this many rounds ago.
const LOOK_LAG: u32 = 2;

/// Some of the boxes.
#[derive(Clone, Copy, Default)]
pub(super) struct Set {
    /// A bit for each. Of like boxes, the first ones stand for any.
    boxes: u16,
    pub volume: u128,
    weight: u128,
}

/// What one kind of stock takes.
struct Limits {
    /// A bit for each box that goes in.
    boxes: u16,
    volume: u128,
    payload: u128,
    /// The stock whose trials hold for this one too: it differs at most by a higher payload.
    twin: usize,
}

pub(super) struct Oracle<'a> {
    /// One of each for each stock.
    containers: &'a [Container<'a>],
    limits: Vec<Limits>,
    /// The item of each box.
    boxes: &'a [usize],
    trials: FxHashMap<(usize, u16), Trial>,
    work: u64,
}

impl<'a> Oracle<'a> {
    pub fn new(containers: &'a [Container], boxes: &'a [usize]) -> Self {
        let shape = |own: &Container| {
            let stock = own.instance.stock()[own.stock].clone();
            // Where the centre of gravity may lie depends on the payload.
            let alone = own.rules.has_whole_load_rules().then_some(own.stock);
            (Stock { count: None, cost: 0, max_weight: None, ..stock }, alone)
        };
        let payload = |own: &Container| own.instance.payload(own.stock);
        let mut by_payload: Vec<_> = containers.iter().collect();
        by_payload.sort_by_key(|own| payload(own));
        let twins: std::collections::BTreeMap<_, _> =
            by_payload.into_iter().map(|own| (shape(own), own.stock)).collect();
        let limits = |own: &Container| Limits {
            boxes: (0..boxes.len())
                .map(|at| u16::from(!own.turns[boxes[at]].is_empty()) << at)
                .sum(),
            volume: measure(own.size),
            payload: payload(own).into(),
            twin: twins[&shape(own)],
        };
        let limits = containers.iter().map(limits).collect();
        Self { containers, limits, boxes, trials: FxHashMap::default(), work: FIRST_WORK }
    }

    pub fn try_harder(&mut self) {
        self.work = self.work.saturating_mul(GROWTH);
    }

    /// The `set` and one more box.
    pub fn with(&self, set: Set, new: usize) -> Set {
        let is_free = |&at: &usize| self.boxes[at] == self.boxes[new] && set.boxes >> at & 1 == 0;
        let item = &self.containers[0].instance.items()[self.boxes[new]];
        Set {
            boxes: set.boxes | 1 << (0..new).find(is_free).unwrap_or(new),
            volume: set.volume + measure(item.size),
            weight: set.weight + u128::from(item.weight),
        }
    }

    /// Whether each box goes in, and all are within the volume and the payload. The other questions
    /// are only for such a set.
    pub fn may_hold(&self, stock: usize, set: Set) -> bool {
        let Limits { boxes, volume, payload, .. } = self.limits[stock];
        set.boxes & !boxes == 0 && set.volume <= volume && set.weight <= payload
    }

    /// Whether the set, and so any set that holds it, may still fit. This takes a first look only.
    pub fn is_possible(&mut self, stock: usize, set: Set, budget: &mut Budget) -> bool {
        let work = FIRST_WORK.max(self.work / GROWTH.pow(LOOK_LAG));
        let (trial, container, boxes) = self.trial(stock, set);
        !trial.refute(container, boxes, work, budget)
    }

    pub fn decide(&mut self, stock: usize, set: Set, budget: &mut Budget) -> &Verdict {
        let work = self.work;
        let (trial, container, boxes) = self.trial(stock, set);
        trial.decide(container, boxes, work, budget)
    }

    fn trial(
        &mut self,
        stock: usize,
        set: Set,
    ) -> (&mut Trial, &'a Container<'a>, impl Iterator<Item = usize> + Clone + use<'a>) {
        let (boxes, twin) = (self.boxes, self.limits[stock].twin);
        let members = (0..boxes.len()).filter(move |at| set.boxes >> at & 1 == 1);
        let trial = self.trials.entry((twin, set.boxes)).or_default();
        (trial, &self.containers[twin], members.map(move |at| boxes[at]))
    }
}
