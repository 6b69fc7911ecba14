//! The open bins of a search, with their holes, and the undoing of a step.

use std::ops::Range;

use geom::{Bin, area};
use rand::{Rng, RngExt};
use search::Stream;

use crate::job::Job;
use crate::layout::{Hole, Holes, Layout, Rules};
use crate::work::Cost;

/// The weight, in a hole's looseness, of its share of area left over beside its tighter side.
const LOOSENESS: f32 = 0.1;
/// Of 128 holes, how many are passed over unless there is no other.
const BLINKS: u32 = 2;
/// What passing a hole over adds to its looseness: more than any hole has.
const BLINK_LOOSENESS: f32 = 8.0;
/// The most holes that may refuse a piece before it gets a new bin.
const MOST_REFUSALS: usize = 3;
/// By how much the price of stock is misjudged when a bin is opened: half the time a little, else much.
const SLIGHT_NOISE: f32 = 0.1;
const WILD_NOISE: f32 = 3.0;
/// What is added to a cost, so that the larger of two free bins is the cheaper for its area.
const LEAST_COST: f32 = 1e-3;
/// The work of passing over the slots, of scanning one slot's holes, and of choosing stock.
const SLOTS: Cost = Cost { fixed: 30, each: 1 };
const HOLES: Cost = Cost { fixed: 10, each: 3 };
const STOCK: Cost = Cost { fixed: 30, each: 5 };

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
struct Summary {
    /// The area of the largest hole.
    largest: u64,
    /// The greatest length and the greatest width of a hole.
    reach: [u32; 2],
    group: u32,
    /// `None` while the slot holds no bin.
    stock: Option<u32>,
    used: u64,
}

impl Summary {
    /// The stock of a slot that holds a bin.
    #[inline]
    fn kind(&self) -> usize {
        self.stock.unwrap_or(0) as usize
    }
}

#[derive(Default)]
struct Slot<L> {
    layout: L,
    holes: Holes,
}

/// A hole in a slot, and the size of the piece as it goes there.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Spot {
    slot: usize,
    hole: Hole,
    size: [u32; 2],
}

pub(crate) struct Bins<'a, L> {
    job: &'a Job,
    /// For each stock.
    rules: Vec<Rules<'a>>,
    pub parts: Vec<Part>,
    slots: Vec<Slot<L>>,
    summaries: Vec<Summary>,
    /// The slots in which pieces are placed for now.
    pub window: Range<usize>,
    /// The bins left of each stock.
    left: Vec<u64>,
    cost: u128,
    cost_limit: u128,
    cheapest: u128,
    /// The slots that this step changed, as they were. Entries past `changed` are spare buffers.
    undo: Vec<(usize, Slot<L>, Summary)>,
    changed: usize,
    /// A copy of a layout that may refuse a piece, and the spots that have refused this one.
    trial: L,
    refused: Vec<Spot>,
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

    /// Puts a piece in its tightest hole, or else in a new bin, and says whether it could.
    pub fn put(&mut self, item: u32, random: &mut Stream) -> bool {
        let part = self.parts[item as usize];
        self.refused.clear();
        while self.refused.len() < MOST_REFUSALS {
            let Some(spot) = self.tightest(&part, random.next_u64()) else { break };
            if self.insert(spot, item) {
                return true;
            }
            self.refused.push(spot);
        }
        // An empty bin refuses no piece that fits it.
        self.open(item as usize, random).is_some_and(|spot| self.insert(spot, item))
    }

    #[inline]
    fn insert(&mut self, Spot { slot, hole, size }: Spot, item: u32) -> bool {
        let stock = self.summaries[slot].kind();
        if L::MAY_REFUSE {
            self.trial.clone_from(&self.slots[slot].layout);
            let is_in = self.trial.insert(&self.rules[stock], &hole, item, size);
            self.work += self.trial.take_work() + L::work(self.trial.len() as u64).survey / 2;
            if !is_in {
                return false;
            }
            self.touch(slot);
            std::mem::swap(&mut self.slots[slot].layout, &mut self.trial);
        } else {
            self.touch(slot);
            self.slots[slot].layout.insert(&self.rules[stock], &hole, item, size);
        }
        self.summaries[slot].used += self.parts[item as usize].area;
        self.survey(slot);
        true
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

    /// The cuts that this step added.
    pub fn added_cuts(&self) -> i64 {
        let cuts = |slot: &Slot<L>, summary: &Summary| {
            i64::from(slot.layout.cuts(&self.rules[summary.kind()]))
        };
        let changes = self.undo[..self.changed].iter();
        changes
            .map(|(at, old, was)| cuts(&self.slots[*at], &self.summaries[*at]) - cuts(old, was))
            .sum()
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

    fn tightest(&mut self, part: &Part, mut blinks: u64) -> Option<Spot> {
        let (mut best, mut least) = (None, f32::MAX);
        let turned = [part.size[1], part.size[0]];
        let within = |size: [u32; 2], room: [u32; 2]| (size[0] <= room[0]) & (size[1] <= room[1]);
        self.work += SLOTS.of(self.window.len() as u64);
        for (at, summary) in self.window.clone().zip(&self.summaries[self.window.clone()]) {
            let in_reach =
                within(part.size, summary.reach) | (part.rotate & within(turned, summary.reach));
            if (summary.largest < part.area) | (summary.group != part.group) | !in_reach {
                continue;
            }
            let holes = self.slots[at].holes.all();
            self.work += HOLES.of(holes.len() as u64);
            for hole in holes {
                for size in [part.size, turned]
                    .into_iter()
                    .take(1 + usize::from(part.rotate))
                    .filter(|&size| within(size, hole.size))
                {
                    let filled = [0, 1].map(|axis| size[axis] as f32 / hole.size[axis] as f32);
                    blinks = blinks.rotate_left(7);
                    let blink = if (blinks as u32 & 127) < BLINKS { BLINK_LOOSENESS } else { 0.0 };
                    let looseness =
                        blink - filled[0].max(filled[1]) - LOOSENESS * filled[0] * filled[1];
                    let spot = Spot { slot: at, hole: *hole, size };
                    if looseness < least && !(L::MAY_REFUSE && self.refused.contains(&spot)) {
                        (best, least) = (Some(spot), looseness);
                    }
                }
            }
        }
        best
    }

    /// Opens a bin that takes the piece, if the limit on cost allows one. Stock that is cheap for
    /// its area is likelier.
    fn open(&mut self, item: usize, random: &mut Stream) -> Option<Spot> {
        let (job, spare) = (self.job, self.cost_limit - self.cost);
        if spare < self.cheapest {
            return None;
        }
        let spread = if random.random() { SLIGHT_NOISE } else { WILD_NOISE };
        let rate = |stock: usize| {
            (
                (job.stock[stock].cost as f32 + LEAST_COST) / area(job.stock[stock].size) as f32
                    * (1.0 + spread * random.random::<f32>()),
                stock,
            )
        };
        let possible = (0..job.stock.len()).filter(|&stock| {
            self.left[stock] > 0 && job.stock[stock].cost <= spare && job.fits(item, stock)
        });
        let choice = possible.map(rate).min_by(|a, b| a.0.total_cmp(&b.0));
        self.work += STOCK.of(job.stock.len() as u64);
        let stock = choice?.1;
        let vacant = self
            .window
            .clone()
            .chain(0..self.slots.len())
            .find(|&at| self.summaries[at].stock.is_none());
        let at = vacant.unwrap_or_else(|| self.add_slot(L::default()));
        self.window = self.window.start.min(at)..self.window.end.max(at + 1);
        self.touch(at);
        self.slots[at].layout.clear(&self.rules[stock], &mut Vec::new());
        self.set_summary(
            at,
            Summary { stock: Some(stock as u32), group: job.groups[item], ..Summary::default() },
        );
        self.survey(at);
        let mut turns = job.turns(item).filter(|&turn| job.holds(stock, turn));
        let size = if random.random() { turns.next() } else { turns.last() }?;
        let hole = *self.slots[at].holes.all().iter().find(|hole| geom::fits(size, hole.size))?;
        Some(Spot { slot: at, hole, size })
    }

    fn add_slot(&mut self, layout: L) -> usize {
        self.slots.push(Slot { layout, holes: Holes::default() });
        self.summaries.push(Summary::default());
        self.slots.len() - 1
    }

    /// Saves a slot before its first change in this step. Its holes must then be surveyed anew.
    #[inline]
    fn touch(&mut self, at: usize) {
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
    fn survey(&mut self, at: usize) {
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
    fn set_summary(&mut self, at: usize, summary: Summary) {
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
