//! The whole pallet: which layers, how many of each, and the bound on its count.

use std::cmp::Reverse;

use geom::raster::Sums;
use geom::{Placement, Rect, measure};
use search::Budget;

use crate::layer::{self, Layer};
use crate::tier::{Tier, centred};
use crate::{Instance, Stacking};

/// The most layers of a kind that are tried beside the kind that takes the rest of the height.
const MIX_DEPTH: u32 = 40;
/// The most sums of sides that are listed to find the usable length of the room.
const MOST_SUMS: usize = 4096;

/// The layer found for one way of laying the case.
pub(crate) struct Kind {
    pub layer: Layer,
    pub base: [u32; 2],
    pub height: u32,
}

impl Kind {
    /// The cases in a stack of this kind alone.
    pub fn alone(&self, max_height: u32) -> u64 {
        self.layer.cases.len() as u64 * u64::from(max_height / self.height)
    }
}

/// Layers of one kind, on top of each other.
struct Run {
    tier: Tier,
    height: u32,
    layers: u32,
}

/// A full pallet, from the bottom up.
#[derive(Default)]
pub(crate) struct Stack {
    runs: Vec<Run>,
    room: [u32; 3],
}

impl Stack {
    /// A run of each of `kinds`, from the bottom up, with the best number of layers in each.
    pub fn of(instance: &Instance, kinds: &[&Kind], budget: &Budget) -> Option<Self> {
        let [length, width, max_height] = instance.room();
        let (room, mut runs) = ([length, width], Vec::<Run>::new());
        for kind in kinds {
            let mut patterns = vec![centred(kind.layer.cases.clone(), room)];
            if let Some(below) = runs.last() {
                patterns[0] = below.tier.carry(&patterns[0], room, budget);
            }
            let tier = if instance.stacking() == Stacking::Column || 2 * kind.height > max_height {
                Tier::column(patterns.swap_remove(0))
            } else {
                if runs.is_empty() {
                    let others = layer::alternatives(room, kind.base, patterns[0].len());
                    patterns.extend(others.into_iter().map(|other| centred(other, room)));
                }
                Tier::interlocked(&patterns, room, budget)
            };
            runs.push(Run { tier, height: kind.height, layers: 0 });
        }
        let sizes: Vec<_> = runs.iter().map(|run| (run.height, run.tier.count())).collect();
        let (_, layers) =
            best_mix(&sizes, max_height).filter(|_| sizes.iter().all(|size| size.1 > 0))?;
        runs.iter_mut().zip(layers).for_each(|(run, layers)| run.layers = layers);
        Some(Self { runs, room: instance.room() })
    }

    /// The cases in the full stack.
    pub fn cases(&self) -> u64 {
        self.runs.iter().map(|run| run.tier.count() * u64::from(run.layers)).sum()
    }

    /// The lowest `count` cases, in loading order. A part-filled layer keeps those nearest the
    /// middle, so that the load stays balanced.
    pub fn placements(&self, count: u64) -> Vec<Placement<3>> {
        let off_centre = |case: &Rect| {
            let doubled = |axis: usize| case.position[axis] + case.end(axis);
            [0, 1]
                .map(|axis| u64::from(doubled(axis).abs_diff(self.room[axis])).pow(2))
                .iter()
                .sum()
        };
        let (mut placements, mut z) = (Vec::with_capacity(count as usize), 0);
        for run in &self.runs {
            for layer in 0..run.layers as usize {
                let left = count as usize - placements.len();
                if left == 0 {
                    return placements;
                }
                let mut cases = run.tier.0[layer % 2].clone();
                if left < cases.len() {
                    cases.sort_by_key(|case| -> (u64, _) { (off_centre(case), Reverse(*case)) });
                    cases.truncate(left);
                    cases.sort_unstable();
                }
                placements.extend(cases.iter().map(|&Rect { position: [x, y], size: [l, w] }| {
                    Placement::new(0, [x, y, z], [l, w, run.height])
                }));
                z += run.height;
            }
        }
        placements
    }
}

/// Every order of every choice of `kinds`, short ones first.
pub(crate) fn orders(kinds: &[Kind]) -> Vec<Vec<&Kind>> {
    let mut orders: Vec<Vec<&Kind>> = kinds.iter().map(|kind| vec![kind]).collect();
    let mut at = 0;
    while let Some(order) = orders.get(at).cloned() {
        let unused =
            kinds.iter().filter(|kind| order.iter().all(|used| used.height != kind.height));
        orders.extend(unused.map(|kind| [&order[..], &[kind]].concat()));
        at += 1;
    }
    orders
}

/// The most cases, and the layers of each kind, with at least one layer of each of up to three
/// `kinds` (height and cases). One kind takes the height that the others leave.
pub(crate) fn best_mix(kinds: &[(u32, u64)], max_height: u32) -> Option<(u64, [u32; 3])> {
    let depth = kinds.iter().map(|kind| max_height / kind.0).max()?.min(MIX_DEPTH);
    let mix = |filler: usize, mut code: u32| {
        let (mut layers, mut left) = ([0; 3], max_height);
        for at in (0..kinds.len()).filter(|&at| at != filler) {
            layers[at] = code % depth + 1;
            code /= depth;
            left = left.checked_sub(layers[at].checked_mul(kinds[at].0)?)?;
        }
        layers[filler] = left / kinds[filler].0;
        let cases = kinds.iter().zip(layers).map(|(kind, n)| kind.1 * u64::from(n)).sum();
        (layers[filler] > 0).then_some((cases, layers))
    };
    let codes = 0..depth.pow(kinds.len() as u32 - 1);
    codes.flat_map(|code| (0..kinds.len()).filter_map(move |filler| mix(filler, code))).max()
}

/// No pallet holds more cases than this, in layers or not.
pub(crate) fn most_cases(instance: &Instance, kinds: &[Kind]) -> u64 {
    let room = instance.room();
    // Every case of one height is cut by exactly one plane just below a multiple of that height,
    // and the cases that a plane cuts form a layer.
    let by_planes = kinds.iter().map(|kind| kind.layer.bound * u64::from(room[2] / kind.height));
    let by_planes: u64 = by_planes.sum();
    if kinds.len() < 2 {
        return by_planes;
    }
    let flat: Vec<u32> = kinds.iter().flat_map(|kind| kind.base).collect();
    let upright: Vec<u32> = kinds.iter().map(|kind| kind.height).collect();
    let usable = [(&flat, room[0]), (&flat, room[1]), (&upright, room[2])].map(|(sides, side)| {
        let sides = sides.iter().map(|&side| (side, u64::MAX));
        Sums::new(sides, side, MOST_SUMS).map_or(side, |sums| sums.longest())
    });
    by_planes.min((measure(usable) / measure(instance.case())) as u64)
}
