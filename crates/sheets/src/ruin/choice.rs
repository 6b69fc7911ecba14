//! Where a piece goes: into its tightest hole, or into a new bin.

use geom::area;
use rand::{Rng, RngExt};
use search::Stream;

use super::bins::{Bins, Part, Summary};
use crate::layout::{Hole, Layout};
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
/// The work of guessing what a hole adds at the saw, by pairs of pieces.
const CARE: Cost = Cost { fixed: 15, each: 1 };

/// A hole in a slot, and the size of the piece as it goes there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Spot {
    slot: usize,
    hole: Hole,
    size: [u32; 2],
}

impl<L: Layout> Bins<'_, L> {
    /// Puts a piece in its tightest hole, or else in a new bin, and says whether it could.
    pub fn put(&mut self, item: u32, random: &mut Stream) -> bool {
        let part = self.parts[item as usize];
        self.refused.clear();
        while self.refused.len() < MOST_REFUSALS {
            let tightest =
                if self.care > 0.0 { Self::tightest::<true> } else { Self::tightest::<false> };
            let Some(spot) = tightest(self, &part, random.next_u64()) else { break };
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

    fn tightest<const CAREFUL: bool>(&mut self, part: &Part, mut blinks: u64) -> Option<Spot> {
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
                    let mut looseness =
                        blink - filled[0].max(filled[1]) - LOOSENESS * filled[0] * filled[1];
                    if CAREFUL {
                        let layout = &self.slots[at].layout;
                        let toil = layout.added_toil(&self.rules[summary.kind()], hole, size);
                        looseness += self.care * toil as f32;
                        self.work += CARE.of(layout.len() as u64 / 2);
                    }
                    let spot = Spot { slot: at, hole: *hole, size };
                    if looseness < least && !(L::MAY_REFUSE && self.is_ruled_out(&spot)) {
                        (best, least) = (Some(spot), looseness);
                    }
                }
            }
        }
        best
    }

    /// Whether a spot has refused the piece, or would leave a sliver however the pieces move.
    fn is_ruled_out(&self, spot: &Spot) -> bool {
        let rules = &self.rules[self.summaries[spot.slot].kind()];
        !(0..2).all(|axis| rules.may_leave(spot.hole.size[axis] - spot.size[axis]))
            || self.refused.contains(spot)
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
}
