//! The whole pallet: which layers, how many of each, and the bound on its count.

use std::cmp::Reverse;

use geom::{Placement, Rect, measure};
use heuristics::raster::Sums;

use crate::layer::{self, Layer};
use crate::tier::{Tier, centred};
use crate::{Instance, Stacking};

/// The most layers of a kind that are tried beside the kind that takes the rest of the height.
const MIX_DEPTH: u32 = 40;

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
#[derive(Clone)]
struct Run {
    tier: Tier,
    height: u32,
    layers: u32,
}

/// A full pallet, from the bottom up.
#[derive(Clone, Default)]
pub(crate) struct Stack {
    runs: Vec<Run>,
    room: [u32; 3],
}

impl Stack {
    /// The stack that holds most cases, up to `wanted`; then the one of fewest kinds, upright first.
    pub fn best(instance: &Instance, kinds: &[Kind], wanted: u64) -> Self {
        let empty = Self { runs: Vec::new(), room: instance.room() };
        let mut best = empty.clone();
        let mut bases = vec![empty];
        for _ in kinds {
            let mut taller = Vec::new();
            for (base, kind) in bases.iter().flat_map(|b| kinds.iter().map(move |kind| (b, kind))) {
                if best.cases() >= wanted || base.runs.iter().any(|run| run.height == kind.height) {
                    continue;
                }
                let Some(stack) = base.topped_with(kind, instance.stacking()) else { continue };
                if stack.cases() > best.cases() {
                    best = stack.clone();
                }
                taller.push(stack);
            }
            bases = taller;
        }
        best
    }

    /// These runs and one of `kind` on top, with the best number of layers in each.
    fn topped_with(&self, kind: &Kind, stacking: Stacking) -> Option<Self> {
        let room = [self.room[0], self.room[1]];
        let pattern = centred(kind.layer.cases.clone(), room);
        let pattern = match self.runs.last() {
            Some(below) => below.tier.carry(&pattern, room),
            None => pattern,
        };
        let mut tier = Tier::column(pattern.clone());
        if stacking == Stacking::Interlocked && 2 * kind.height <= self.room[2] {
            let count = pattern.len();
            let mut patterns = vec![pattern];
            if self.runs.is_empty() {
                let others = layer::alternatives(room, kind.base, count);
                patterns.extend(others.into_iter().map(|other| centred(other, room)));
            }
            tier = Tier::interlocked(&patterns, room);
        }
        let mut stack = self.clone();
        stack.runs.push(Run { tier, height: kind.height, layers: 1 });
        let sizes: Vec<_> = stack.runs.iter().map(|run| (run.height, run.tier.count())).collect();
        let mixes = (0..sizes.len()).filter_map(|filler| mix(&sizes, filler, self.room[2]));
        let (_, layers) = mixes.max()?;
        stack.runs.iter_mut().zip(layers).for_each(|(run, layers)| run.layers = layers);
        Some(stack)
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
                }
                cases.sort_unstable();
                placements.extend(cases.iter().map(|&Rect { position: [x, y], size: [l, w] }| {
                    Placement::new(0, [x, y, z], [l, w, run.height])
                }));
                z += run.height;
            }
        }
        placements
    }
}

/// The most cases, and the layers of each kind, with at least one layer of each of `kinds` (height
/// and cases). The kind numbered `filler` takes the height that the others leave.
fn mix(kinds: &[(u32, u64)], filler: usize, max_height: u32) -> Option<(u64, Vec<u32>)> {
    let choices = (0..MIX_DEPTH.pow(kinds.len() as u32 - 1)).filter_map(|mut code| {
        let mut layers = vec![0; kinds.len()];
        let mut left = max_height;
        for at in (0..kinds.len()).filter(|&at| at != filler) {
            layers[at] = code % MIX_DEPTH + 1;
            code /= MIX_DEPTH;
            left = left.checked_sub(layers[at].checked_mul(kinds[at].0)?)?;
        }
        layers[filler] = left / kinds[filler].0;
        let cases = kinds.iter().zip(&layers).map(|(kind, &n)| kind.1 * u64::from(n)).sum();
        (layers[filler] > 0).then_some((cases, layers))
    });
    choices.max()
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
        Sums::new(sides, side, 4096).map_or(side, |sums| sums.longest())
    });
    by_planes.min((measure(usable) / measure(instance.case())) as u64)
}
