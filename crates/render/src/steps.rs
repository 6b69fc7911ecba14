//! A load divided for printing: a container into steps, a pallet into layers.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

use geom::Placement;

use crate::numbers::span;
use crate::scene::Scene;

/// With more steps than this, each takes several walls.  They fill about two printed pages.
const MOST_STEPS: usize = 18;
/// An order of up to this many boxes gets a step for each.
const FEW_BOXES: usize = 9;
/// The fewest boxes in a step of a larger order.
const SMALLEST_STEP: usize = 4;

/// Divides the loading order where a new wall or a new stop begins, so that few boxes of a step
/// hide each other.
pub fn steps(scene: &Scene, pieces: &[Placement<3>]) -> Vec<Range<usize>> {
    let count = pieces.len();
    if count <= FEW_BOXES {
        return (0..count).map(|at| at..at + 1).collect();
    }
    let least = count.div_ceil(MOST_STEPS).max(SMALLEST_STEP);
    let (mut steps, mut start, mut wall_end) = (Vec::new(), 0, u32::MAX);
    for (at, piece) in pieces.iter().enumerate() {
        let before = &pieces[at.saturating_sub(1)];
        let new_wall = piece.position[0] >= wall_end;
        let new_stop = scene.item(piece.item).stop != scene.item(before.item).stop;
        let (length, new_kind) =
            (at - start, (piece.item, piece.size) != (before.item, before.size));
        let ends = (new_wall && length >= least)
            || (new_kind && length >= 3 * least)
            || (new_stop && steps.len() < MOST_STEPS);
        if ends {
            steps.push(start..at);
            start = at;
        }
        let end = piece.region().end(0);
        wall_end = if new_wall || ends { end } else { wall_end.min(end) };
    }
    steps.push(start..count);
    steps
}

/// The layers of a pallet that share one pattern.
pub struct Layers {
    /// From 1 at the deck.
    numbers: Vec<u64>,
    /// The cases of one layer, lowered to the deck.
    pub pieces: Vec<Placement<3>>,
}

impl Layers {
    /// "Layer 5", "Layers 1–4" or "Layers 1, 3, 5".
    pub fn heading(&self) -> String {
        let runs = self.numbers.chunk_by(|a, b| a + 1 == *b);
        let mut runs: Vec<_> = runs.map(|run| span(run[0], run[run.len() - 1])).collect();
        let regular = self.numbers.windows(3).all(|n| n[1] - n[0] == n[2] - n[1]);
        if regular && runs.len() > 6 {
            runs.splice(3..runs.len() - 1, ["…".to_string()]);
        }
        format!("Layer{} {}", if self.numbers.len() > 1 { "s" } else { "" }, runs.join(", "))
    }
}

/// The distinct patterns among the cases that stand at one height, from the deck up.
pub fn layers(pieces: &[Placement<3>]) -> Vec<Layers> {
    let mut by_height: BTreeMap<u32, Vec<_>> = BTreeMap::new();
    for piece in pieces {
        let [x, y, z] = piece.position;
        by_height.entry(z).or_default().push(Placement::new(piece.item, [x, y, 0], piece.size));
    }
    let (mut patterns, mut seen) = (Vec::new(), HashMap::new());
    for (mut pieces, number) in by_height.into_values().zip(1..) {
        pieces.sort_unstable();
        let at = *seen.entry(pieces.clone()).or_insert(patterns.len());
        if at == patterns.len() {
            patterns.push(Layers { numbers: Vec::new(), pieces });
        }
        patterns[at].numbers.push(number);
    }
    patterns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Drawing, Item, Kind};

    #[test]
    fn steps_are_whole_walls_and_cover_the_order() {
        let mut drawing = Drawing::new(Kind::Load);
        drawing.items.push(Item::new("Cube", [1; 3]));
        let cube = |n: u32| Placement::new(0, [n / 20, n % 5, n / 5 % 4], [1; 3]);
        let pieces: Vec<_> = (0..600).map(cube).collect();
        let expected: Vec<_> = (0..15).map(|step| 40 * step..40 * (step + 1)).collect();
        assert_eq!(steps(&Scene::new(&drawing), &pieces), expected);
    }

    #[test]
    fn equal_layers_are_shown_once() {
        let pieces: Vec<_> = (0..15).map(|z| Placement::new(0, [z % 2, 0, z], [2, 2, 1])).collect();
        let headings =
            |count| layers(&pieces[..count]).iter().map(Layers::heading).collect::<Vec<_>>();
        assert_eq!(headings(3), ["Layers 1, 3", "Layer 2"]);
        assert_eq!(headings(15), ["Layers 1, 3, 5, …, 15", "Layers 2, 4, 6, …, 14"]);
    }
}
