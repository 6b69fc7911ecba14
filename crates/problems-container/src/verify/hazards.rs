//! What a loading crew would object to. A careful load has none of it.

use geom::{Bin, Cuboid, Index, Placement};

use super::layout::{Layout, Verdict, fault};
use crate::{Handling, Instance};

/// What is wrong with a box's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum HazardKind {
    /// It directly carries a box of more than twice its weight, and has no `max_load` to decide.
    Crushed,
    /// It is over three times as high as it is thick, and on one of its broad faces has no wall or
    /// box [near](Handling::near) it above its middle. The door is no wall. On a square base, all
    /// four faces are broad.
    Topples,
    /// It goes in with its door-side face more than the [reach](Handling::reach) behind that of a box
    /// already loaded which overlaps it across the width.
    OutOfReach,
}

/// One hazard of one box.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Hazard {
    /// The number of the box in its bin, from 0.
    pub placement: usize,
    /// What is wrong.
    pub kind: HazardKind,
}

/// The hazards of a load, by rising placement. An instance without
/// [handling](crate::InstanceBuilder::handling) has none.
pub fn hazards(instance: &Instance, bin: &Bin<3>) -> Vec<Hazard> {
    let (Some(handling), Some(stock)) = (instance.handling(), instance.stock().get(bin.stock))
    else {
        return Vec::new();
    };
    let boxes: Vec<_> = bin.placements.iter().map(Placement::region).collect();
    let of_kind =
        |kind, all: Vec<usize>| all.into_iter().map(move |placement| Hazard { placement, kind });
    let solids = Index::new(boxes.iter().chain(&stock.blocked).copied());
    let toppling =
        (0..boxes.len()).filter(|&at| topples(&boxes[at], &solids, stock.size, handling));
    let unreachable = match handling.reach {
        Some(reach) if !handling.on_pallet => out_of_reach(&boxes, reach),
        _ => Vec::new(),
    };
    let mut found: Vec<_> = of_kind(HazardKind::Crushed, crushed(instance, bin, &boxes))
        .chain(of_kind(HazardKind::Topples, toppling.collect()))
        .chain(of_kind(HazardKind::OutOfReach, unreachable))
        .collect();
    found.sort_unstable();
    found.dedup();
    found
}

pub(super) fn check(layout: &Layout) -> Verdict {
    if !layout.instance.is_careful() {
        return Ok(());
    }
    let Some(&hazard) = hazards(layout.instance, layout.bin).first() else { return Ok(()) };
    let (rule, detail) = match hazard.kind {
        HazardKind::Crushed => ("crushed", "carries a box of more than twice its weight"),
        HazardKind::Topples => ("topples", "is tall and thin, and nothing steadies one side"),
        HazardKind::OutOfReach => ("reach", "goes in too far behind boxes already loaded"),
    };
    fault(rule, hazard.placement, detail)
}

fn crushed(instance: &Instance, bin: &Bin<3>, boxes: &[Cuboid]) -> Vec<usize> {
    let item = |at: usize| instance.items().get(bin.placements[at].item);
    let crushes = |upper: usize, lower: usize| {
        item(upper).zip(item(lower)).is_some_and(|(upper, lower)| {
            lower.max_load.is_none() && upper.weight > 2 * lower.weight
        })
    };
    let mut found = Vec::new();
    if (0..boxes.len()).filter_map(item).any(|item| item.weight > 0) {
        for (upper, contacts) in geom::contacts(boxes).iter().enumerate() {
            found.extend(contacts.iter().map(|c| c.below).filter(|&lower| crushes(upper, lower)));
        }
    }
    found
}

fn topples(piece: &Cuboid, solids: &Index<3>, room: [u32; 3], handling: Handling) -> bool {
    let [length, width, height] = piece.size;
    let thickness = length.min(width);
    if u64::from(height) <= 3 * u64::from(thickness) {
        return false;
    }
    let margin = handling.near.saturating_add(1);
    let is_steadied = |axis: usize, onward: bool| {
        let (from, to) = match onward {
            true => (piece.end(axis), piece.end(axis).saturating_add(margin)),
            false => (piece.position[axis].saturating_sub(margin), piece.position[axis]),
        };
        let at_wall = match onward {
            true => axis == 1 && to > room[axis],
            false => to < margin,
        };
        let mut beside = *piece;
        (beside.position[axis], beside.size[axis]) = (from, to - from);
        beside.position[2] = piece.position[2].saturating_add(height / 2);
        beside.size[2] = height - height / 2;
        (at_wall && !handling.on_pallet) || solids.find(&beside, |_| true).is_some()
    };
    (0..2).any(|axis| {
        piece.size[axis] == thickness && !(is_steadied(axis, false) && is_steadied(axis, true))
    })
}

fn out_of_reach(boxes: &[Cuboid], reach: u32) -> Vec<usize> {
    let mut edges: Vec<_> = boxes.iter().flat_map(|b| [b.position[1], b.end(1)]).collect();
    edges.sort_unstable();
    edges.dedup();
    let strip = |edge: u32| edges.partition_point(|&other| other < edge);
    let mut face = LoadFace::new(edges.len());
    let is_out = |&at: &usize| {
        let (strips, end) =
            (strip(boxes[at].position[1])..strip(boxes[at].end(1)), boxes[at].end(0));
        face.advance(1, 0..edges.len(), &strips, end).saturating_sub(end) > reach
    };
    (0..boxes.len()).filter(is_out).collect()
}

/// How far the load has come towards the door in each strip of the width, as a segment tree.
struct LoadFace {
    /// For each node, how far all of its strips have come, and how far any has.
    all: Vec<u32>,
    any: Vec<u32>,
}

type Strips = std::ops::Range<usize>;

impl LoadFace {
    fn new(strips: usize) -> Self {
        Self { all: vec![0; 4 * strips + 2], any: vec![0; 4 * strips + 2] }
    }

    /// Brings `strips` up to `end`, and returns how far the furthest of them had come before.
    fn advance(&mut self, node: usize, own: Strips, strips: &Strips, end: u32) -> u32 {
        if strips.end <= own.start || own.end <= strips.start {
            return 0;
        }
        let before = if strips.start <= own.start && own.end <= strips.end {
            self.all[node] = self.all[node].max(end);
            self.any[node]
        } else {
            let middle = own.start.midpoint(own.end);
            let left = self.advance(2 * node, own.start..middle, strips, end);
            self.all[node].max(left).max(self.advance(2 * node + 1, middle..own.end, strips, end))
        };
        self.any[node] = self.any[node].max(end);
        before
    }
}
