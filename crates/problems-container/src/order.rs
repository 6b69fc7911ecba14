//! The order in which boxes go in through the door.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use geom::{Cuboid, Index, Placement};

/// About what ordering costs.
pub(crate) const WORK_PER_BOX: u64 = 1_000;

/// The boxes in an order in which each can go in from the door after those it rests on: from the
/// front wall, and from the floor up.
///
/// A few boxes can lock each other out in a ring. Those are left out, with all that must follow them.
pub(crate) fn loadable(boxes: Vec<Placement<3>>) -> Vec<Placement<3>> {
    let index = Index::new(boxes.iter().map(Placement::region));
    let mut followers = vec![Vec::new(); boxes.len()];
    let mut waiting = vec![0u32; boxes.len()];
    for (at, piece) in boxes.iter().enumerate() {
        let mut precede = |earlier: usize| {
            followers[earlier].push(at as u32);
            waiting[at] += 1;
        };
        let ([x, y, z], [length, width, height]) = (piece.position, piece.size);
        if z > 0 {
            index.for_each(&Cuboid::new([x, y, z - 1], [length, width, 1]), &mut precede);
        }
        if x > 0 {
            // Where the boxes right behind cover the whole face, they answer for all behind them.
            let (face, mut covered) = (Cuboid::new([x - 1, y, z], [1, width, height]), 0);
            index.for_each(&face, |other| {
                covered +=
                    face.intersection(&boxes[other].region()).map_or(0, |part| part.measure())
            });
            let behind = if covered == face.measure() {
                face
            } else {
                Cuboid::new([0, y, z], [x, width, height])
            };
            index.for_each(&behind, &mut precede);
        }
    }
    let key = |at: usize| Reverse(([0, 2, 1].map(|axis| boxes[at].position[axis]), at));
    let mut ready: BinaryHeap<_> =
        (0..boxes.len()).filter(|&at| waiting[at] == 0).map(key).collect();
    let mut ordered = Vec::with_capacity(boxes.len());
    while let Some(Reverse((_, at))) = ready.pop() {
        ordered.push(boxes[at]);
        for &follower in &followers[at] {
            waiting[follower as usize] -= 1;
            if waiting[follower as usize] == 0 {
                ready.push(key(follower as usize));
            }
        }
    }
    ordered
}
