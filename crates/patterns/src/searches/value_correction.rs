//! Sequential value correction.

use geom::{Bin, Placement, Score, measure};
use rand::RngExt;
use search::Budget;

use crate::plan::{Filler, Incumbent, Remainder, rate};

/// The most kinds of stock tried for one bin.
const CANDIDATES: usize = 4;
/// How far one pass moves a profit towards the latest evidence.
const CORRECTION: f64 = 0.35;
/// The most that a loose bin, or being left out, counts against an item: as so many times its room.
const WORST_LOOSENESS: f64 = 1.6;
/// How far each pass pulls the factors back towards 1, so that they stay bounded.
const PULL: f64 = 0.1;
/// When stock runs out, one pass in so many still tries to fit all, and the others go by value.
const PASSES_PER_TRY_AT_ALL: u64 = 3;
/// The budget kept back from the layouts expected, as a share of that for one.
const RESERVE: f64 = 0.2;
/// The most by which a price is misjudged, and the chance at each bin that it is judged anew.
const PRICE_NOISE: f64 = 0.07;
const NEW_NOISE_CHANCE: f64 = 0.4;
/// The room that a good layout takes, for the volume of its pieces.
const TIGHT_ROOM: f64 = 1.15;
/// The work of choosing the stock for a bin, once and for each kind of item.
const WORK_PER_BIN: u64 = 1_000;
const WORK_PER_ITEM: u64 = 10;

/// What one pass hands to the next.
pub(super) struct Passes {
    bulk: Vec<f64>,
    /// The factor on each item's profit.
    factors: Vec<f64>,
    count: u64,
    /// The layouts that the last pass made.
    layouts: usize,
}

/// A way to end a plan: after its first `kept` layouts, one bin takes all the rest.
struct Ending<const N: usize> {
    cost: u128,
    kept: usize,
    last: Bin<N>,
}

impl Passes {
    pub fn new<const N: usize>(best: &Incumbent<N>, filler: &impl Filler<N>) -> Self {
        let bulk = best.bulk(filler);
        // Large pieces start a little ahead, or small ones would be used up before them.
        let mean = bulk.iter().sum::<f64>() / bulk.len() as f64;
        let factors = bulk.iter().map(|bulk| (bulk / mean).sqrt().sqrt().sqrt()).collect();
        Self { bulk, factors, count: 0, layouts: best.bins.len() }
    }

    /// Makes one plan, with up to `work` for each layout.
    pub fn run<const N: usize>(
        &mut self,
        best: &Incumbent<N>,
        filler: &impl Filler<N>,
        work: u64,
        budget: &mut Budget,
    ) -> Vec<Bin<N>> {
        let (items, stock) = (best.items, best.stock);
        self.count += 1;
        let mut random = budget.stream(self.count);
        let mut remainder = best.whole();
        let short = stock.iter().all(|kind| kind.count.is_some()) && !best.is_complete();
        let by_value = short && !self.count.is_multiple_of(PASSES_PER_TRY_AT_ALL);
        let base = |item: usize| if by_value { items[item].value as f64 } else { self.bulk[item] };
        let profits: Vec<_> = (0..items.len())
            .map(|item| {
                base(item)
                    * if by_value { self.factors[item].sqrt().sqrt() } else { self.factors[item] }
            })
            .collect();
        let mut bins: Vec<Bin<N>> = Vec::new();
        let mut ending: Option<Ending<N>> = None;
        let mut useless = vec![false; stock.len()];
        // Every other pass sees the stock's prices a little wrong, which leads to other mixes.
        let spread = if self.count.is_multiple_of(2) { PRICE_NOISE } else { 0.0 };
        let mut noise = vec![1.0; stock.len()];
        while !remainder.is_done() && !budget.is_exhausted() {
            let offers = remainder.offers(&profits);
            let volume: f64 = offers
                .iter()
                .map(|offer| measure(items[offer.item].size) as f64 * offer.available as f64)
                .sum();
            let mut kinds: Vec<_> = remainder.in_stock().filter(|&kind| !useless[kind]).collect();
            if kinds.is_empty() {
                break;
            }
            if spread > 0.0 && random.random_bool(NEW_NOISE_CHANCE) {
                noise.fill_with(|| 1.0 + random.random_range(-spread..spread));
            }
            let rate = |kind: usize| noise[kind] * rate(&stock[kind], volume * TIGHT_ROOM);
            kinds.sort_by(|&a, &b| rate(a).total_cmp(&rate(b)));
            kinds.truncate(CANDIDATES);
            let (variant, layouts_left) =
                (random.random::<u64>() | 1, self.layouts.saturating_sub(bins.len()).max(1));
            let price = |kind: usize| {
                let price = if short { measure(stock[kind].size) } else { stock[kind].cost };
                (noise[kind] * price as f64).max(1e-9)
            };
            let mut layouts = Vec::new();
            budget.with_share(1.0 / (layouts_left as f64 + RESERVE), |budget| {
                let mut to_beat = 0.0;
                for (at, &kind) in kinds.iter().enumerate() {
                    // Stock is passed over if, even brimful, it is dearer for what it holds.
                    let room = measure(stock[kind].size) as f64;
                    if room < volume && room / price(kind) <= to_beat {
                        continue;
                    }
                    let fill = |budget: &mut Budget| filler.fill(kind, &offers, variant, budget);
                    let layout = budget.with_share(1.0 / (kinds.len() - at) as f64, |budget| {
                        budget.with_work(work, fill)
                    });
                    let used: u128 = layout.iter().map(|piece| measure(piece.size)).sum();
                    to_beat = f64::max(to_beat, used as f64 / price(kind));
                    layouts.push((kind, layout));
                }
            });
            budget.charge(WORK_PER_BIN + WORK_PER_ITEM * items.len() as u64);
            let left: u64 = offers.iter().map(|offer| offer.available).sum();
            for (kind, layout) in &layouts {
                useless[*kind] = layout.is_empty();
                if layout.len() as u64 == left {
                    let cost = Score::of(&bins, items, stock).cost + stock[*kind].cost;
                    if ending.as_ref().is_none_or(|other| cost < other.cost) {
                        let last = Bin::new(*kind, 1, layout.clone());
                        ending = Some(Ending { cost, kept: bins.len(), last });
                    }
                }
            }
            let merit = |(kind, layout): &(usize, Vec<Placement<N>>)| {
                let profit: f64 = layout.iter().map(|piece| profits[piece.item]).sum();
                profit / price(*kind)
            };
            let chosen = layouts.into_iter().rev().max_by(|a, b| merit(a).total_cmp(&merit(b)));
            bins.extend(chosen.and_then(|(kind, layout)| remainder.take(kind, layout, u64::MAX)));
        }
        bins.extend(filler.finish(&mut remainder));
        // Cheap small bins, one after another, can cost more than the one that took all the rest.
        if let Some(Ending { kept, last, .. }) = ending.filter(|ending| {
            !remainder.is_done() || ending.cost < Score::of(&bins, items, stock).cost
        }) {
            bins.truncate(kept);
            bins.push(last);
            remainder.pieces.fill(0);
        }
        self.layouts = bins.len();
        self.correct(best, &bins, &remainder);
        bins
    }

    /// Moves each item's factor towards the mean price, for its bulk, of the bins that it is in.
    fn correct<const N: usize>(
        &mut self,
        best: &Incumbent<N>,
        bins: &[Bin<N>],
        remainder: &Remainder,
    ) {
        let price = |bin: &Bin<N>| {
            measure(best.stock[bin.stock].size) as f64
                / bin.placements.iter().map(|piece| self.bulk[piece.item]).sum::<f64>()
        };
        let prices: Vec<_> = bins.iter().map(price).collect();
        let lowest = prices.iter().copied().fold(f64::MAX, f64::min);
        let mut sums: Vec<_> =
            remainder.pieces.iter().map(|&left| left as f64 * WORST_LOOSENESS).collect();
        for (bin, price) in bins.iter().zip(prices) {
            bin.placements.iter().for_each(|piece| {
                sums[piece.item] += bin.copies as f64 * (price / lowest).min(WORST_LOOSENESS)
            });
        }
        let mut total = 0.0;
        for ((factor, sum), item) in self.factors.iter_mut().zip(sums).zip(best.items) {
            let evidence = if item.quantity > 0 { sum / item.quantity as f64 } else { 1.0 };
            *factor *= 1.0 + CORRECTION * (evidence - 1.0);
            total += *factor;
        }
        let mean = total / self.factors.len() as f64;
        self.factors.iter_mut().for_each(|factor| *factor = PULL + (1.0 - PULL) * *factor / mean);
    }
}
