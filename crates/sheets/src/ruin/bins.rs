//! The open bins of a search, with their holes, and the undoing of a step.

use std::ops::Range;

use geom::{Bin, area};
use rand::RngExt;
use search::Stream;

use super::choice::Spot;
use crate::job::Job;
use crate::layout::{Holes, Layout, Rules};
use crate::work::Cost;

/// The work of rating a layout for the saw.
const TOIL: Cost = Cost { fixed: 40, each: 20 };

/// An item, as the inner loop needs it.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub size: [u32; 2],
    pub rotate: bool,
    pub group: u32,
    pub area: u64,
}

/// What a scan needs to pass a slot by.
#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    /// The area of the largest hole.
    pub(super) largest: u64,
    /// The greatest length and the greatest width of a hole.
    pub(super) reach: [u32; 2],
    pub(super) group: u32,
    /// `None` while the slot holds no bin.
    pub(super) stock: Option<u32>,
    pub(super) used: u64,
}

impl Summary {
    /// The stock of a slot that holds a bin.
    #[inline]
    pub(super) fn kind(&self) -> usize {
        self.stock.unwrap_or(0) as usize
    }
}

#[derive(Default)]
pub(super) struct Slot<L> {
    pub(super) layout: L,
    pub(super) holes: Holes,
}

pub(crate) struct Bins<'a, L> {
    pub(super) job: &'a Job,
    /// For each stock.
    pub(super) rules: Vec<Rules<'a>>,
    pub parts: Vec<Part>,
    pub(super) mean_area: f32,
    pub(super) slots: Vec<Slot<L>>,
    pub(super) summaries: Vec<Summary>,
    /// The slots in which pieces are placed for now.
    pub window: Range<usize>,
    /// The bins left of each stock.
    pub(super) left: Vec<u64>,
    pub(super) cost: u128,
    pub(super) cost_limit: u128,
    pub(super) cheapest: u128,
    /// The slots that this step changed, as they were. Entries past `changed` are spare buffers.
    undo: Vec<(usize, Slot<L>, Summary)>,
    changed: usize,
    /// A copy of a layout that may refuse a piece, and the spots that have refused this one.
    pub(super) trial: L,
    pub(super) refused: Vec<Spot>,
    /// The weight, in a hole's looseness, of the work that it adds at the saw.
    pub care: f32,
    pub steps: u64,
    pub work: u64,
}

impl<'a, L: Layout> Bins<'a, L> {
    /// Opens guillotine layouts, each once.
    pub fn new(job: &'a Job, layouts: &[Bin<2>]) -> Self {
        let least = job.least();
        let part = |item: usize| {
            let size = job.items[item].size;
            Part {
                size,
                rotate: job.turns(item).count() > 1,
                group: job.groups[item],
                area: area(size),
            }
        };
        let mut bins = Self {
            job,
            rules: (0..job.stock.len()).map(|stock| Rules { least, ..job.rules(stock) }).collect(),
            parts: (0..job.items.len()).map(part).collect(),
            mean_area: job.area() as f32 / job.piece_count().max(1) as f32,
            slots: Vec::new(),
            summaries: Vec::new(),
            window: 0..0,
            left: job.stock.iter().map(|kind| kind.count.unwrap_or(u64::MAX)).collect(),
            cost: 0,
            cost_limit: u128::MAX,
            cheapest: job.stock.iter().map(|kind| kind.cost).min().unwrap_or(0),
            undo: Vec::new(),
            changed: 0,
            trial: L::default(),
            refused: Vec::new(),
            care: 0.0,
            steps: 0,
            work: 0,
        };
        for (bin, first) in layouts.iter().filter_map(|bin| Some((bin, bin.placements.first()?))) {
            let at = bins.add_slot(L::adopt(&bins.rules[bin.stock], &bin.placements));
            bins.set_summary(
                at,
                Summary {
                    stock: Some(bin.stock as u32),
                    group: job.groups[first.item],
                    used: bin.used() as u64,
                    ..Summary::default()
                },
            );
            bins.survey(at);
        }
        bins
    }

    pub fn layouts(&self) -> Vec<Bin<2>> {
        let open = self
            .slots
            .iter()
            .zip(&self.summaries)
            .filter_map(|(slot, summary)| Some((slot, summary.stock?)));
        open.map(|(slot, stock)| {
            let stock = stock as usize;
            Bin::new(stock, 1, slot.layout.placements(&self.rules[stock]))
        })
        .collect()
    }

    /// The work since it was last taken.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    /// The area of the pieces in a slot.
    pub fn used(&self, at: usize) -> u64 {
        self.summaries[at].used
    }

    /// From now on spends at most `limit`. The emptiest bins go to `removed` to get there.
    pub fn limit_cost(&mut self, limit: u128, removed: &mut Vec<u32>) {
        self.cost_limit = limit;
        let job = self.job;
        while self.cost > limit && self.give_up(|stock| job.stock[stock].cost > 0, removed) {}
    }

    /// From now on uses at most `mix` of each stock. The emptiest bins go to `removed` likewise.
    pub fn limit_stock(&mut self, mix: &[u64], removed: &mut Vec<u32>) {
        for (stock, &most) in mix.iter().enumerate() {
            let open = self.job.stock[stock].count.unwrap_or(u64::MAX) - self.left[stock];
            (most..open).for_each(|_| _ = self.give_up(|other| other == stock, removed));
            self.left[stock] = most.saturating_sub(open);
        }
    }

    /// Drops the emptiest bin whose stock `may_go`, and says whether there was one.
    fn give_up(&mut self, may_go: impl Fn(usize) -> bool, removed: &mut Vec<u32>) -> bool {
        let slots = (0..self.slots.len())
            .filter(|&at| self.summaries[at].stock.is_some_and(|stock| may_go(stock as usize)));
        let Some(at) = slots.min_by_key(|&at| self.used(at)) else { return false };
        self.slots[at].layout.clear(&self.rules[self.summaries[at].kind()], removed);
        self.set_summary(at, Summary::default());
        self.slots.swap_remove(at);
        self.summaries.swap_remove(at);
        true
    }

    /// Moves up to about `most` pieces from a slot to `removed`. An emptied bin goes back to stock.
    pub fn take_from(
        &mut self,
        at: usize,
        most: usize,
        random: &mut Stream,
        removed: &mut Vec<u32>,
    ) {
        let pieces = self.slots[at].layout.len();
        if pieces == 0 {
            return;
        }
        let count = random.random_range(1..=pieces.min(most) as u32) as usize;
        self.touch(at);
        let (first, layout) = (removed.len(), &mut self.slots[at].layout);
        let rules = &self.rules[self.summaries[at].kind()];
        if count == pieces {
            layout.clear(rules, removed);
        } else {
            layout.ruin(rules, count, random, removed);
            self.work += L::work(pieces as u64).ruin;
        }
        if layout.len() == 0 {
            self.set_summary(at, Summary::default());
        } else {
            self.summaries[at].used -=
                removed[first..].iter().map(|&item| self.parts[item as usize].area).sum::<u64>();
            self.survey(at);
        }
    }

    /// What this step added to the sum, over bins, of the used area times the used share.
    pub fn added_concentration(&self) -> f32 {
        let of = |summary: &Summary| {
            summary.stock.map_or(0.0, |stock| {
                summary.used as f32 * summary.used as f32
                    / area(self.job.stock[stock as usize].size) as f32
            })
        };
        self.undo[..self.changed]
            .iter()
            .map(|(at, _, old)| of(&self.summaries[*at]) - of(old))
            .sum()
    }

    /// The work at the saw that this step added.
    pub fn added_toil(&mut self) -> i64 {
        let mut work = 0;
        let mut toil = |slot: &Slot<L>, summary: &Summary| {
            work += TOIL.of(slot.layout.len() as u64);
            i64::from(slot.layout.toil(&self.rules[summary.kind()]))
        };
        let changes = self.undo[..self.changed].iter();
        let added = changes
            .map(|(at, old, was)| toil(&self.slots[*at], &self.summaries[*at]) - toil(old, was))
            .sum();
        self.work += work;
        added
    }

    pub fn keep_step(&mut self) {
        self.changed = 0;
    }

    pub fn undo_step(&mut self) {
        for entry in 0..self.changed {
            let (at, old, summary) = &mut self.undo[entry];
            let (at, summary) = (*at, *summary);
            std::mem::swap(&mut self.slots[at], old);
            self.set_summary(at, summary);
        }
        self.changed = 0;
    }

    pub(super) fn add_slot(&mut self, layout: L) -> usize {
        self.slots.push(Slot { layout, holes: Holes::default() });
        self.summaries.push(Summary::default());
        self.slots.len() - 1
    }

    /// Saves a slot before its first change in this step. Its holes must then be surveyed anew.
    #[inline]
    pub(super) fn touch(&mut self, at: usize) {
        if self.undo[..self.changed].iter().any(|entry| entry.0 == at) {
            return;
        }
        if self.changed == self.undo.len() {
            self.undo.push((0, Slot::default(), Summary::default()));
        }
        let (entry, slot) = (&mut self.undo[self.changed], &mut self.slots[at]);
        (entry.0, entry.2) = (at, self.summaries[at]);
        entry.1.layout.clone_from(&slot.layout);
        std::mem::swap(&mut entry.1.holes, &mut slot.holes);
        self.changed += 1;
    }

    #[inline]
    pub(super) fn survey(&mut self, at: usize) {
        let (slot, summary) = (&mut self.slots[at], &mut self.summaries[at]);
        slot.layout.holes(&self.rules[summary.kind()], &mut slot.holes);
        (summary.largest, summary.reach) = (0, [0; 2]);
        for hole in slot.holes.all() {
            summary.largest = summary.largest.max(area(hole.size));
            summary.reach =
                [summary.reach[0].max(hole.size[0]), summary.reach[1].max(hole.size[1])];
        }
        self.work += L::work(slot.layout.len() as u64).survey + slot.layout.take_work();
    }

    /// Replaces a summary, and keeps the cost and the stock left in step. Counts wrap, since an undo
    /// may take a bin before it returns another.
    #[inline]
    pub(super) fn set_summary(&mut self, at: usize, summary: Summary) {
        let old = std::mem::replace(&mut self.summaries[at], summary);
        if old.stock != summary.stock {
            if let Some(stock) = old.stock.map(|stock| stock as usize) {
                (self.cost, self.left[stock]) =
                    (self.cost - self.job.stock[stock].cost, self.left[stock].wrapping_add(1));
            }
            if let Some(stock) = summary.stock.map(|stock| stock as usize) {
                (self.cost, self.left[stock]) =
                    (self.cost + self.job.stock[stock].cost, self.left[stock].wrapping_sub(1));
            }
        }
    }
}
