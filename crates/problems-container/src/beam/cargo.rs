//! One container and the boxes on offer for it, as the beam search sees them.

use geom::measure;
use heuristics::blocks::Kind;

use crate::{Instance, Support};

/// How the search keeps boxes standing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Footing {
    /// It does not.
    Free,
    /// Spaces have floors that carry everywhere.
    Full,
    /// Boxes may overhang while this percentage of the base, at least 50, is carried. From half on,
    /// the centre is always over the support.
    Share(u8),
}

impl Footing {
    /// The loosest footing that keeps the instance's rules. What rests on what matters to limits on
    /// stacking and to stops, so with those no box is left hanging.
    pub fn of(instance: &Instance) -> Self {
        match instance.support() {
            Support::Full => Self::Full,
            Support::Percent(percent) => Self::Share(percent.max(50)),
            Support::None if instance.has_bearing_limits() || instance.has_stops() => {
                Self::Share(50)
            }
            Support::None => Self::Free,
        }
    }
}

/// What the search needs of a kind of box besides its [`Kind`].
#[derive(Clone, Debug)]
pub(super) struct Lot {
    pub item: usize,
    pub profit: f64,
    pub volume: f64,
    pub weight: u64,
    /// The weight that may rest on one box: infinite if any, negative if no box at all.
    pub bearing: f64,
    /// Lots are loaded phase by phase, the last stop first.
    pub phase: u32,
}

/// The problem of filling one container.
#[derive(Clone, Debug)]
pub(crate) struct Cargo {
    /// The room to fill.
    pub(super) size: [u32; 3],
    pub(super) footing: Footing,
    /// Whether to finish each wall before going on towards the door.
    pub wall_by_wall: bool,
    /// Varies the search's settings; 0 is the tuned one.
    pub variant: u64,
    pub(super) max_weight: u64,
    pub(super) kinds: Vec<Kind>,
    pub(super) lots: Vec<Lot>,
}

impl Cargo {
    /// `offer` lists the items, each with the number available and the profit of one.
    pub fn new(
        instance: &Instance,
        stock: usize,
        offer: impl IntoIterator<Item = (usize, u64, f64)>,
    ) -> Self {
        let container = &instance.stock()[stock];
        let max_weight = container.max_weight.unwrap_or(u64::MAX);
        let (mut kinds, mut lots, mut stops) = (Vec::new(), Vec::new(), Vec::new());
        for (number, available, profit) in offer {
            let item = &instance.items()[number];
            let by_volume =
                (measure(container.size) / measure(item.size)).min(u32::MAX.into()) as u64;
            let quantity = available
                .min(by_volume)
                .min(max_weight.checked_div(item.weight).unwrap_or(u64::MAX));
            let mut kind = Kind::new(instance.turns(number, stock), quantity as u32);
            if quantity == 0 || kind.turns.is_empty() {
                continue;
            }
            kind.layers = item.layers();
            let bearing = if item.stackable {
                item.max_load.map_or(f64::INFINITY, |load| load as f64)
            } else {
                -1.0
            };
            kinds.push(kind);
            stops.push(std::cmp::Reverse(item.leaves()));
            lots.push(Lot {
                item: number,
                profit,
                volume: measure(item.size) as f64,
                weight: item.weight,
                bearing,
                phase: 0,
            });
        }
        let mut phases = stops.clone();
        phases.sort_unstable();
        phases.dedup();
        for (lot, stop) in lots.iter_mut().zip(stops) {
            lot.phase = phases.partition_point(|other| *other < stop) as u32;
        }
        let (size, footing) = (container.size, Footing::of(instance));
        Self { size, footing, wall_by_wall: phases.len() > 1, variant: 0, max_weight, kinds, lots }
    }

    /// The same cargo for a `length` of the container, when the rest of it holds `weight`.
    pub fn section(mut self, length: u32, weight: u64) -> Self {
        self.size[0] = length;
        if self.max_weight != u64::MAX {
            self.max_weight -= weight;
        }
        self.kinds.iter_mut().for_each(|kind| kind.turns.retain(|turn| turn[0] <= length));
        self
    }

    pub(super) fn volume(&self) -> f64 {
        measure(self.size) as f64
    }

    /// The weight of a unit of volume of the boxes on offer; above 0.
    pub(super) fn density(&self) -> f64 {
        let total = |of: fn(&Lot) -> f64| {
            self.lots
                .iter()
                .zip(&self.kinds)
                .map(|(lot, kind)| of(lot) * f64::from(kind.quantity))
                .sum::<f64>()
        };
        (total(|lot| lot.weight as f64) / total(|lot| lot.volume)).max(f64::MIN_POSITIVE)
    }

    /// For each lot, from 0 to 1, its profit for the room and weight that it takes. The two are
    /// mixed in the proportion that gives the lowest fractional bound, so the scarce one counts.
    pub(super) fn efficiencies(&self) -> Vec<f64> {
        let demand = |lot: &Lot, mix: f64| {
            (1.0 - mix) * lot.volume / self.volume()
                + mix * lot.weight as f64 / self.max_weight.max(1) as f64
        };
        let bound = |mix: f64| {
            let lots = self.lots.iter().zip(&self.kinds);
            let mut lots: Vec<_> = lots
                .map(|(lot, kind)| {
                    (lot.profit / demand(lot, mix), demand(lot, mix) * f64::from(kind.quantity))
                })
                .collect();
            lots.sort_by(|a, b| b.0.total_cmp(&a.0));
            let mut left = 1.0f64;
            let take = |&(rate, amount): &(f64, f64)| {
                let taken = amount.min(left);
                left -= taken;
                taken * rate
            };
            lots.iter().map(take).sum::<f64>()
        };
        let mixes: &[f64] = if self.max_weight == u64::MAX {
            &[0.0]
        } else {
            &[0.0, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99]
        };
        let mix = mixes
            .iter()
            .map(|&mix| (bound(mix) as f32, mix))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0.0, |best| best.1);
        let rates: Vec<_> = self.lots.iter().map(|lot| lot.profit / demand(lot, mix)).collect();
        let best = rates.iter().fold(f64::MIN_POSITIVE, |best, &rate| best.max(rate));
        rates.iter().map(|rate| rate / best).collect()
    }
}
