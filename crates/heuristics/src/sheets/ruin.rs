//! Ruin and recreate under a limit on cost.
//!
//! The search may spend less than the best plan does, and keeps the pieces that do not fit in a
//! pool. A step takes some pieces out of a few bins and puts pieces back, large ones first, each
//! where it fits most tightly. It is kept unless the pool gets much heavier. Pieces that stay in
//! the pool gain weight, until the search makes room for them at the expense of easier ones.

use std::ops::Range;

use geom::{Bin, area};
use rand::{Rng, RngExt};
use search::{Budget, Stream};

use super::job::Job;
use super::layout::{Hole, Holes, Layout, Rules};

pub(super) fn p(name: &str, default: f64) -> f64 {
    static V: std::sync::LazyLock<Vec<(String, f64)>> = std::sync::LazyLock::new(|| std::env::vars().filter_map(|(k, v)| Some((k, v.parse().ok()?))).collect());
    V.iter().find(|v| v.0 == name).map_or(default, |v| v.1)
}

struct Tune {
    temp: f32,
    bump: f32,
    decay: f32,
    conc: f32,
    noise: f32,
    blink: u32,
    bins: u32,
    take: u32,
    fit: u32,
    lam: f32,
    tour: u32,
    wsort: u32,
    pw: u32,
}

/// What a search is to reach: no more than this value left out, for no more than this cost.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub missing: u128,
    pub cost: u128,
}

/// The most bins that a step looks at, and the steps after which it looks at others.
const WINDOW: (usize, u64) = (96, 32);
/// The most pieces from the pool that one step tries.
const POOL_SAMPLE: usize = 12;

#[derive(Clone, Copy)]
struct Part {
    size: [u32; 2],
    rotate: bool,
    group: u32,
    area: u64,
    /// What leaving it out costs at first; the mean is about 1.
    base: f32,
    weight: f32,
}

/// What a scan needs to pass a bin by.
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

struct Slot<L> {
    layout: L,
    holes: Holes,
}

pub(super) struct Search<'a, L> {
    job: &'a Job,
    rules: Rules,
    parts: Vec<Part>,
    slots: Vec<Slot<L>>,
    summaries: Vec<Summary>,
    /// The slots that steps look at for now.
    window: Range<usize>,
    pool: Vec<u32>,
    /// The value of the pool.
    missing: u128,
    /// Whether not all can be placed, so that pieces weigh their value and gain no more.
    by_value: bool,
    /// Whether a step must keep the pool empty and add no cuts.
    saving_cuts: bool,
    /// The bins left of each stock.
    left: Vec<u64>,
    cost: u128,
    cost_limit: u128,
    cheapest: u128,
    /// The slots that this step changed, as they were. Entries past `changed` are spare buffers.
    undo: Vec<(usize, Slot<L>, Summary)>,
    changed: usize,
    removed: Vec<u32>,
    queue: Vec<(u32, u32)>,
    unit: f32,
    random: Stream,
    steps: u64,
    work: u64,
    t: Tune,
}

impl<'a, L: Layout> Search<'a, L> {
    /// Starts from guillotine layouts, each used once, with the other pieces in the pool.
    pub fn new(job: &'a Job, bins: &[Bin<2>], by_value: bool, random: Stream) -> Self {
        let items: Vec<_> = (0..job.items.len()).filter(|&item| job.is_placeable(item)).collect();
        let mut left: Vec<_> = job.items.iter().map(|item| item.quantity).collect();
        bins.iter().flat_map(|bin| &bin.placements).for_each(|piece| left[piece.item] -= 1);
        let pool: Vec<_> = items.iter().flat_map(|&item| std::iter::repeat_n(item as u32, left[item] as usize)).collect();
        let least = [0, 1].map(|axis| items.iter().flat_map(|&item| job.turns(item)).map(|turn| turn[axis]).min().unwrap_or(1));
        let mean_of = |of: &dyn Fn(usize) -> f64| (0..job.items.len()).map(|item| of(item) * job.items[item].quantity as f64).sum::<f64>() / job.piece_count().max(1) as f64;
        let mean = mean_of(&|item| area(job.items[item].size) as f64);
        let worth = |item: usize| if by_value { job.items[item].value as f64 } else { area(job.items[item].size) as f64 };
        let mean_worth = mean_of(&worth);
        let t = Tune {
            temp: p("TEMP", 0.02) as f32, bump: p("BUMP", 0.008) as f32, decay: p("DECAY", 0.15) as f32, conc: p("CONC", 0.3) as f32, noise: p("NOISE", 1.0) as f32,
            blink: p("BLINK", 2.0) as u32, bins: p("BINS", 3.0) as u32, take: p("TAKE", 9.0) as u32, fit: p("FIT", 3.0) as u32, lam: p("LAM", 0.1) as f32, tour: p("TOUR", 6.0) as u32,
            wsort: p("WSORT", 2.0) as u32, pw: p("PW", 0.0) as u32,
        };
        let part = |item: usize| {
            let size = job.items[item].size;
            let base = (worth(item) / mean_worth) as f32;
            let base = match t.pw { 1 => base * base.sqrt(), 2 => base.sqrt(), _ => base };
            Part { size, rotate: job.rotate[item] && size[0] != size[1], group: job.groups[item], area: area(size), base, weight: base }
        };
        let mut search = Self {
            job,
            rules: Rules { least, stages: job.stages().unwrap_or(u32::MAX) },
            parts: (0..job.items.len()).map(part).collect(),
            slots: Vec::new(),
            summaries: Vec::new(),
            window: 0..0,
            missing: pool.iter().map(|&item| job.items[item as usize].value).sum(),
            pool,
            by_value,
            saving_cuts: false,
            left: job.stock.iter().map(|kind| kind.count.unwrap_or(u64::MAX)).collect(),
            cost: 0,
            cost_limit: u128::MAX,
            cheapest: job.stock.iter().map(|kind| kind.cost).min().unwrap_or(0),
            undo: Vec::new(),
            changed: 0,
            removed: Vec::new(),
            queue: Vec::new(),
            unit: 1.0 / mean as f32,
            random,
            steps: 0,
            work: 0,
            t,
        };
        for (bin, first) in bins.iter().filter_map(|bin| Some((bin, bin.placements.first()?))) {
            let (at, layout) = (search.slots.len(), L::adopt(&search.rules, job.stock[bin.stock].size, &bin.placements));
            search.slots.push(Slot { layout, holes: Holes::default() });
            search.summaries.push(Summary::default());
            search.set_summary(at, Summary { stock: Some(bin.stock as u32), group: job.groups[first.item], used: bin.used() as u64, ..Summary::default() });
            search.survey(at);
        }
        search
    }

    pub fn bins(&self) -> Vec<Bin<2>> {
        let open = self.slots.iter().zip(&self.summaries).filter_map(|(slot, summary)| Some((slot, summary.stock?)));
        open.map(|(slot, stock)| Bin::new(stock as usize, 1, slot.layout.placements())).collect()
    }

    /// Steps until the goal is reached or the budget ends, and says whether it is reached.
    pub fn reach(&mut self, goal: Goal, budget: &mut Budget) -> bool {
        // The emptiest bins go to the pool until the cost is within the goal.
        self.cost_limit = goal.cost;
        while self.cost > goal.cost {
            let dear = |at: &usize| self.summaries[*at].stock.is_some_and(|stock| self.job.stock[stock as usize].cost > 0);
            let Some(at) = (0..self.slots.len()).filter(dear).min_by_key(|&at| self.summaries[at].used) else { break };
            let before = self.pool.len();
            self.slots[at].layout.clear([0; 2], &mut self.pool);
            self.missing += self.value(&self.pool[before..]);
            self.set_summary(at, Summary::default());
            self.slots.swap_remove(at);
            self.summaries.swap_remove(at);
        }
        self.move_window();
        while self.missing > goal.missing && budget.charge(std::mem::take(&mut self.work)) {
            self.step();
        }
        self.missing <= goal.missing
    }

    /// Spends the budget on fewer cuts for the pieces placed.
    pub fn save_cuts(&mut self, budget: &mut Budget) {
        self.saving_cuts = true;
        self.move_window();
        while budget.charge(std::mem::take(&mut self.work)) {
            self.step();
        }
    }

    fn move_window(&mut self) {
        let start = self.below(self.slots.len() + WINDOW.0 / 2).saturating_sub(WINDOW.0 / 2).min(self.slots.len().saturating_sub(WINDOW.0));
        self.window = start..self.slots.len().min(start + WINDOW.0);
    }

    fn value(&self, items: &[u32]) -> u128 {
        items.iter().map(|&item| self.job.items[item as usize].value).sum()
    }

    fn uniform(&mut self) -> f32 {
        (self.random.next_u32() >> 8) as f32 / (1 << 24) as f32
    }

    fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.next_u32()) * count as u64) >> 32) as usize
    }

    fn concentration(&self, summary: &Summary) -> f32 {
        let Some(stock) = summary.stock else { return 0.0 };
        let used = summary.used as f32;
        self.t.conc * self.unit * used * used / area(self.job.stock[stock as usize].size) as f32
    }

    fn step(&mut self) {
        self.steps += 1;
        self.work += 150;
        if self.steps % WINDOW.1 == 0 {
            self.move_window();
        }
        self.removed.clear();
        self.ruin();
        let sampled = self.pool.len().min(POOL_SAMPLE);
        let kept = self.pool.len() - sampled;
        if kept > 0 {
            for at in (kept..self.pool.len()).rev() {
                let other = self.below(at + 1);
                self.pool.swap(at, other);
            }
        }
        self.removed.extend_from_slice(&self.pool[kept..]);
        let weight = |items: &[u32], parts: &[Part]| items.iter().map(|&item| parts[item as usize].weight).sum::<f32>();
        // About -ln of a uniform draw, from the float's own exponent.
        let chance = (127.0 - (self.uniform().max(1e-7).to_bits() as f32) / (1 << 23) as f32) * 0.693;
        let allowed = weight(&self.pool[kept..], &self.parts) + self.t.temp * chance;
        let mut accept = self.recreate(if self.saving_cuts { 0.0 } else { allowed + self.t.conc * 0.5 });
        if self.saving_cuts {
            let added = |(at, old, _): &(usize, Slot<L>, Summary)| i64::from(self.slots[*at].layout.cuts()) - i64::from(old.layout.cuts());
            accept = accept && self.removed.is_empty() && self.undo[..self.changed].iter().map(added).sum::<i64>() <= 0;
        } else if accept && !self.removed.is_empty() {
            let gain: f32 = self.undo[..self.changed].iter().map(|(at, _, old)| self.concentration(&self.summaries[*at]) - self.concentration(old)).sum();
            accept = weight(&self.removed, &self.parts) - gain <= allowed;
        }
        if accept {
            self.missing = self.missing + self.value(&self.removed) - self.value(&self.pool[kept..]);
            self.pool.truncate(kept);
            self.pool.extend_from_slice(&self.removed);
        } else {
            for entry in 0..self.changed {
                let (at, old, summary) = &mut self.undo[entry];
                let (at, summary) = (*at, *summary);
                std::mem::swap(&mut self.slots[at], old);
                self.set_summary(at, summary);
            }
        }
        self.changed = 0;
        if self.steps % 16 == 0 && !self.by_value {
            for &item in self.pool.iter().rev().take(POOL_SAMPLE) {
                let part = &mut self.parts[item as usize];
                part.weight += self.t.bump * (part.base + 0.1);
            }
        }
        if self.steps % 2048 == 0 {
            self.parts.iter_mut().for_each(|part| part.weight += self.t.decay * (part.base - part.weight));
        }
    }

    fn ruin(&mut self) {
        let bins = 1 + self.below(self.t.bins as usize);
        for _ in 0..bins.min(self.window.len()) {
            let mut at = self.window.start + self.below(self.window.len());
            if self.below(8) < self.t.tour as usize {
                let other = self.window.start + self.below(self.window.len());
                at = if self.summaries[other].used < self.summaries[at].used { other } else { at };
            }
            let pieces = self.slots[at].layout.len();
            if pieces == 0 {
                continue;
            }
            let count = 1 + self.below(pieces.min(self.t.take as usize));
            self.touch(at);
            let (first, layout) = (self.removed.len(), &mut self.slots[at].layout);
            if count == pieces {
                layout.clear([0; 2], &mut self.removed);
            } else {
                layout.ruin(&self.rules, count, &mut self.random, &mut self.removed);
            }
            self.work += L::work(pieces as u64)[0];
            if layout.len() == 0 {
                self.set_summary(at, Summary::default());
            } else {
                self.summaries[at].used -= self.removed[first..].iter().map(|&item| self.parts[item as usize].area).sum::<u64>();
                self.survey(at);
            }
        }
    }

    /// Places what it can of `removed`, and leaves the rest there. Gives up, with `false`, once the
    /// rest weighs more than `limit`.
    fn recreate(&mut self, limit: f32) -> bool {
        self.queue.clear();
        let style = self.below(8);
        for at in 0..self.removed.len() {
            let item = self.removed[at];
            let part = self.parts[item as usize];
            let key = match (self.t.wsort, style) {
                (0, _) => part.base,
                (2, 0) => part.size[0] as f32,
                (2, 1) => part.size[1] as f32,
                (2, 2) => (part.size[0] + part.size[1]) as f32,
                _ => part.weight,
            };
            let key = key * (1.0 + self.t.noise * self.uniform() * if self.t.wsort == 3 { style as f32 / 2.0 } else { 1.0 });
            self.queue.push((!key.to_bits(), item));
        }
        self.queue.sort_unstable();
        self.removed.clear();
        let mut weight = 0.0;
        for at in 0..self.queue.len() {
            let item = self.queue[at].1;
            if !self.place(item) {
                self.removed.push(item);
                weight += self.parts[item as usize].weight;
                if weight > limit {
                    return false;
                }
            }
        }
        true
    }

    /// Puts a piece in its tightest hole, or else in a new bin.
    fn place(&mut self, item: u32) -> bool {
        let part = self.parts[item as usize];
        let Some((at, hole, size)) = self.tightest(&part).or_else(|| self.open(item)) else { return false };
        self.touch(at);
        self.slots[at].layout.insert(&self.rules, &hole, item, size);
        self.summaries[at].used += part.area;
        self.survey(at);
        true
    }

    fn tightest(&mut self, part: &Part) -> Option<(usize, Hole, [u32; 2])> {
        let (mut best, mut least) = (None, f32::MAX);
        let mut blinks = self.random.next_u64();
        let turned = [part.size[1], part.size[0]];
        self.work += 30 + self.window.len() as u64;
        for (at, summary) in self.window.clone().zip(&self.summaries[self.window.clone()]) {
            let within = |size: [u32; 2], room: [u32; 2]| (size[0] <= room[0]) & (size[1] <= room[1]);
            if (summary.largest < part.area) | (summary.group != part.group) | !(within(part.size, summary.reach) | (part.rotate & within(turned, summary.reach))) {
                continue;
            }
            let holes = self.slots[at].holes.all();
            self.work += 10 + 3 * holes.len() as u64;
            for hole in holes {
                for size in [part.size, turned].into_iter().take(1 + usize::from(part.rotate)) {
                    if !within(size, hole.size) {
                        continue;
                    }
                    let (spare, room) = ([0, 1].map(|axis| (hole.size[axis] - size[axis]) as f32), hole.size.map(|side| side as f32));
                    let rest = room[0] * room[1] - part.area as f32;
                    let mut waste = match self.t.fit {
                        0 => (spare[0] * size[1] as f32).min(spare[1] * size[0] as f32) + self.t.lam * rest,
                        1 => spare[0].min(spare[1]) + self.t.lam * spare[0].max(spare[1]),
                        2 => (spare[0] * room[1]).min(spare[1] * room[0]) + self.t.lam * rest,
                        _ => (spare[0] / room[0]).min(spare[1] / room[1]) + self.t.lam * rest / (room[0] * room[1]),
                    };
                    blinks = blinks.rotate_left(7);
                    if (blinks as u32 & 127) < self.t.blink {
                        waste = waste * 8.0 + part.area as f32 * 8.0;
                    }
                    if waste < least {
                        (best, least) = (Some((at, *hole, size)), waste);
                    }
                }
            }
        }
        best
    }

    /// Opens a bin that takes the piece, if the limit on cost allows one.
    fn open(&mut self, item: u32) -> Option<(usize, Hole, [u32; 2])> {
        let (job, spare) = (self.job, self.cost_limit - self.cost);
        if spare < self.cheapest {
            return None;
        }
        let mut choice: Option<(f32, usize)> = None;
        let spread = if self.below(2) == 0 { 0.1 } else { 3.0 };
        for (stock, kind) in job.stock.iter().enumerate() {
            if self.left[stock] > 0 && kind.cost <= spare && job.fits(item as usize, stock) {
                let rate = (kind.cost as f32 + 1e-3) / area(kind.size) as f32 * (1.0 + spread * self.uniform());
                choice = choice.filter(|best| best.0 <= rate).or(Some((rate, stock)));
            }
        }
        self.work += 5 * job.stock.len() as u64;
        let (stock, room) = (choice?.1, job.stock[choice?.1].size);
        let at = self.summaries.iter().position(|summary| summary.stock.is_none()).unwrap_or_else(|| {
            self.slots.push(Slot { layout: L::new(room), holes: Holes::default() });
            self.summaries.push(Summary::default());
            self.slots.len() - 1
        });
        self.window = self.window.start.min(at)..self.window.end.max(at + 1);
        self.touch(at);
        self.slots[at].layout.clear(room, &mut Vec::new());
        let part = self.parts[item as usize];
        self.set_summary(at, Summary { stock: Some(stock as u32), group: part.group, ..Summary::default() });
        self.survey(at);
        let turns = job.turns(item as usize).filter(|&turn| geom::fits(turn, room));
        let size = if self.below(2) == 0 { turns.clone().next() } else { turns.last() }?;
        Some((at, *self.slots[at].holes.all().first()?, size))
    }

    /// Saves a slot before its first change in this step. Its holes must then be surveyed anew.
    #[inline]
    fn touch(&mut self, at: usize) {
        if self.undo[..self.changed].iter().any(|entry| entry.0 == at) {
            return;
        }
        if self.changed == self.undo.len() {
            self.undo.push((0, Slot { layout: L::new([0; 2]), holes: Holes::default() }, Summary::default()));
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
        slot.layout.holes(&self.rules, &mut slot.holes);
        (summary.largest, summary.reach) = (0, [0; 2]);
        for hole in slot.holes.all() {
            summary.largest = summary.largest.max(area(hole.size));
            summary.reach = [summary.reach[0].max(hole.size[0]), summary.reach[1].max(hole.size[1])];
        }
        self.work += L::work(slot.layout.len() as u64)[1];
    }

    /// Replaces a summary, and keeps the cost and the stock left in step.
    #[inline]
    fn set_summary(&mut self, at: usize, summary: Summary) {
        let old = std::mem::replace(&mut self.summaries[at], summary);
        if old.stock != summary.stock {
            if let Some(stock) = old.stock.map(|stock| stock as usize) {
                (self.cost, self.left[stock]) = (self.cost - self.job.stock[stock].cost, self.left[stock].wrapping_add(1));
            }
            if let Some(stock) = summary.stock.map(|stock| stock as usize) {
                (self.cost, self.left[stock]) = (self.cost + self.job.stock[stock].cost, self.left[stock].wrapping_sub(1));
            }
        }
    }
}
