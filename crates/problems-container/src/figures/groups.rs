//! How widely the products of a load are scattered.

use geom::{Bin, Cuboid, Index, Placement};

use super::runs::joined;
use crate::Instance;

/// The number of groups: sets of boxes of one item that are connected, each
/// [near](crate::Handling::near) the next on all three axes. Without handling, they must touch.
pub fn groups(instance: &Instance, bin: &Bin<3>) -> usize {
    let margin = instance.handling().map_or(0, |handling| handling.near).saturating_add(1);
    let mut runs: Vec<_> = joined(&bin.placements).into_iter().map(|(run, _)| run).collect();
    runs.sort_by_key(|run| run.item);
    runs.chunk_by(|a, b| a.item == b.item).map(|of_item| components(of_item, margin)).sum()
}

fn components(runs: &[Placement<3>], margin: u32) -> usize {
    let index = Index::new(runs.iter().map(Placement::region));
    let (mut seen, mut count) = (vec![false; runs.len()], 0);
    for first in 0..runs.len() {
        if std::mem::replace(&mut seen[first], true) {
            continue;
        }
        count += 1;
        let mut open = vec![first];
        while let Some(at) = open.pop() {
            let run = runs[at].region();
            let from = run.position.map(|near| near.saturating_sub(margin));
            let size = [0, 1, 2].map(|axis| run.end(axis).saturating_add(margin) - from[axis]);
            index.for_each(&Cuboid::new(from, size), |other| {
                if !std::mem::replace(&mut seen[other], true) {
                    open.push(other);
                }
            });
        }
    }
    count
}
