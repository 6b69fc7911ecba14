//! A load divided for printing: a container into steps, a pallet into layers, a roll into stretches.

use std::collections::{BTreeSet, HashMap};
use std::ops::Range;

use geom::{Cuboid, Index, Placement, Rect};

use crate::layout::Layout;
use crate::scene::Scene;
use crate::words::spans;

/// With more steps than this in a container, or on a pallet, each takes several.
const MOST_STEPS: usize = 120;
const MOST_PICKS: usize = 16;
/// An order of up to this many boxes gets a step for each.
const FEW_BOXES: usize = 9;
/// As shares of a container's width, which is about 2.4 m: thinner walls than the first go in
/// together, and only a single long piece makes a step deeper than the second.
const THINNEST: f64 = 0.14;
const DEEPEST: f64 = 0.6;
/// A container counts as at least as wide as this share of its length.
const NARROWEST: u32 = 6;
/// How many layers are drawn under one of uneven height.
const LAYERS_BENEATH: usize = 8;
/// A stretch of a roll is up to this many widths long, so that three print on a page.
const STRETCH_WIDTHS: u32 = 3;
/// A roll of more stretches than about this gets longer ones.
const MOST_STRETCHES: u32 = 60;

/// Divides the loading order: a container's into walls, and a pallet's into picks.
pub fn steps(scene: &Scene, layout: &Layout) -> Vec<Range<usize>> {
    let (pieces, size) = (&layout.pieces, layout.bin.size);
    let (starts, most): (Vec<_>, _) = if scene.is_picked {
        let is_new = |&at: &usize| at == 0 || pieces[at].item != pieces[at - 1].item;
        ((0..pieces.len()).filter(is_new).collect(), MOST_PICKS)
    } else if pieces.len() <= FEW_BOXES {
        ((0..pieces.len()).collect(), MOST_STEPS)
    } else {
        (walls(scene, pieces, size[1].max(size[0] / NARROWEST).into()), MOST_STEPS)
    };
    let count = starts.len().min(most);
    let start = |step: usize| *starts.get(step * starts.len() / count).unwrap_or(&pieces.len());
    (0..count).map(|step| start(step)..start(step + 1)).collect()
}

/// Where each wall begins. A wall is for one stop, and goes in either by hand or by machine.
fn walls(scene: &Scene, pieces: &[Placement<3>], width: f64) -> Vec<usize> {
    let [thinnest, deepest] = [THINNEST, DEEPEST].map(|share| (share * width) as u32);
    let work = |at: usize| {
        let item = scene.item(pieces[at].item);
        (item.stop, item.heavy)
    };
    let mut starts = Vec::new();
    // Of the wall so far: where it lies, and the nearest of its pieces' faces.
    let (mut from, mut to, mut face) = (0, 0, 0);
    for (at, piece) in pieces.iter().enumerate() {
        let (near, far) = (piece.position[0], piece.region().end(0));
        // What fills a recess in a wall belongs to that wall.
        let is_recessed = far <= to && to - from <= deepest;
        let is_in_front = near >= face && near - from >= thinnest && !is_recessed;
        let is_too_deep = to.max(far) - from.min(near) > deepest.max(to - from);
        if at == 0 || work(at) != work(at - 1) || is_in_front || is_too_deep {
            starts.push(at);
            (from, to, face) = (near, far, far);
        }
        (from, to, face) = (from.min(near), to.max(far), face.min(far));
    }
    starts
}

/// The layers of a pallet that share one pattern.
pub struct Layers {
    /// From 1 at the deck.
    numbers: Vec<u64>,
    /// The cases of the lowest of these layers.
    pub pieces: Vec<Placement<3>>,
    /// The cases below, where they show: beside a layer that is not level, or not full.
    pub beneath: Vec<Placement<3>>,
}

impl Layers {
    pub fn is_repeated(&self) -> bool {
        self.numbers.len() > 1
    }

    /// "Layer 5", "Layers 1–4" or "Layers 1, 3, 5".
    pub fn heading(&self) -> String {
        let mut runs = spans(&self.numbers);
        let regular = self.numbers.windows(3).all(|n| n[1] - n[0] == n[2] - n[1]);
        if regular && runs.len() > 6 {
            runs.splice(3..runs.len() - 1, ["…".to_string()]);
        }
        format!("Layer{} {}", if self.is_repeated() { "s" } else { "" }, runs.join(", "))
    }
}

/// The distinct layers, from the deck up.
pub fn layers(layout: &Layout) -> Vec<Layers> {
    let mut pieces = layout.pieces.clone();
    pieces.sort_unstable_by_key(|&piece| (piece.position[2], piece));
    let is_level = pieces.windows(2).all(|pair| {
        let [a, b] = [pair[0].region(), pair[1].region()];
        (a.position[2], a.size[2]) == (b.position[2], b.size[2]) || a.end(2) == b.position[2]
    });
    let look = |layer: &[Placement<3>]| -> BTreeSet<_> {
        layer.iter().map(|p| (p.item, p.region().footprint(), layout.hazards_of(p))).collect()
    };
    if !is_level {
        let (courses, mut below) = (courses(&pieces), 0);
        let layers = |alike: &[Vec<Placement<3>>]| {
            let beneath = courses[below - below.min(LAYERS_BENEATH)..below].concat();
            let numbers = (below as u64 + 1..).take(alike.len()).collect();
            below += alike.len();
            Layers { numbers, pieces: alike[0].clone(), beneath }
        };
        return courses.chunk_by(|a, b| look(a) == look(b)).map(layers).collect();
    }
    let (mut patterns, mut seen) = (Vec::new(), HashMap::new());
    let mut below: &[Placement<3>] = &[];
    for (layer, number) in pieces.chunk_by(|a, b| a.position[2] == b.position[2]).zip(1..) {
        let at = *seen.entry(look(layer)).or_insert(patterns.len());
        if at == patterns.len() {
            patterns.push(Layers {
                numbers: Vec::new(),
                pieces: layer.into(),
                beneath: if layer.len() < below.len() { below.into() } else { Vec::new() },
            });
        }
        patterns[at].numbers.push(number);
        below = layer;
    }
    patterns
}

/// Puts each case, of those given from the deck up, in the first layer after all that lie under it.
/// So no case of a layer hides another, and the layers can be built in turn.
fn courses(pieces: &[Placement<3>]) -> Vec<Vec<Placement<3>>> {
    let index = Index::new(pieces.iter().map(Placement::region));
    let (mut courses, mut course_of) = (Vec::<Vec<_>>::new(), Vec::new());
    for piece in pieces {
        let ([x, y, z], [length, width, _]) = (piece.position, piece.size);
        let mut course = 0;
        index.for_each(&Cuboid::new([x, y, 0], [length, width, z]), |under| {
            course = course_of.get(under).map_or(course, |&below: &usize| course.max(below + 1));
        });
        courses.resize_with(courses.len().max(course + 1), Vec::new);
        courses[course].push(*piece);
        course_of.push(course);
    }
    courses
}

/// Divides a roll into stretches that can be read, if possible where no piece crosses.
pub fn stretches(layout: &Layout) -> Vec<Rect> {
    let [length, width] = layout.base().size;
    let mut spans: Vec<_> =
        layout.pieces.iter().map(|p| (p.position[0], p.region().end(0))).collect();
    spans.sort_unstable();
    let (mut breaks, mut reached) = (Vec::new(), 0);
    for &(from, to) in &spans {
        if from >= reached {
            breaks.push(from);
        }
        reached = reached.max(to);
    }
    let longest_piece = spans.iter().map(|(from, to)| to - from).fold(1, u32::max);
    let most = width.saturating_mul(STRETCH_WIDTHS).max(longest_piece).max(length / MOST_STRETCHES);
    let (mut stretches, mut from) = (Vec::new(), 0);
    // A rest of a quarter more is no reason for another picture.
    while length - from > most.saturating_add(most / 4) {
        let within = &breaks[..breaks.partition_point(|&at| at <= from + most)];
        let to = within.last().copied().filter(|&at| at > from + most / 2).unwrap_or(from + most);
        stretches.push(Rect::new([from, 0], [to - from, width]));
        from = to;
    }
    stretches.push(Rect::new([from, 0], [length - from, width]));
    stretches
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bin, Drawing, Item, Kind};

    /// What `divide` makes of a bin of this size with these pieces of one item.
    fn divided<T>(size: [u32; 3], pieces: &[Placement<3>], divide: fn(&Layout) -> T) -> T {
        let mut drawing = Drawing::new(Kind::Pallet);
        drawing.items.push(Item::new("Case", [1; 3]));
        drawing.bins.push(Bin::new("", size, 1, pieces.to_vec()));
        divide(&Scene::new(&drawing, None).layouts[0])
    }

    /// The number of pieces in each step of a 40 ft container. Item 1 is heavy, and item 2 is for a stop.
    fn step_sizes(kind: Kind, pieces: impl IntoIterator<Item = Placement<3>>) -> Vec<usize> {
        let mut drawing = Drawing::new(kind);
        drawing.items.extend(["Carton", "Crate", "Drop"].map(|name| Item::new(name, [1; 3])));
        (drawing.items[1].heavy, drawing.items[2].stop) = (true, Some(1));
        drawing.bins.push(Bin::new("", [12_000, 2400, 2400], 1, pieces));
        let scene = Scene::new(&drawing, None);
        steps(&scene, &scene.layouts[0]).iter().map(Range::len).collect()
    }

    fn cube(item: usize, cell: [u32; 3]) -> Placement<3> {
        Placement::new(item, cell.map(|at| 400 * at), [400; 3])
    }

    #[test]
    fn a_step_is_one_wall() {
        let pieces = (0..600).map(|n| cube(0, [n / 20, n % 5, n / 5 % 4]));
        assert_eq!(step_sizes(Kind::Load, pieces), [20; 30]);
    }

    #[test]
    fn a_machine_and_a_stop_have_steps_of_their_own() {
        let items = [1, 1, 0, 0, 0, 0, 0, 2, 2, 2].into_iter().zip(0..);
        let pieces = items.map(|(item, n)| cube(item, [0, n % 5, n / 5]));
        assert_eq!(step_sizes(Kind::Load, pieces), [2, 5, 3]);
    }

    #[test]
    fn no_step_spans_metres_even_if_the_order_runs_back() {
        let pieces = (0..12).rev().map(|n| cube(0, [n, 0, 0]));
        assert_eq!(step_sizes(Kind::Load, pieces), [3; 4]);
    }

    #[test]
    fn a_step_of_a_pallet_is_a_pick_at_any_height_until_there_are_many() {
        let column = |item| (0..3).map(move |z| cube(item, [item as u32, 0, z]));
        assert_eq!(step_sizes(Kind::Pallet, [0, 1].into_iter().flat_map(column)), [3, 3]);
        let by_turns = (0..32).map(|n| cube(n as usize % 2, [0, 0, n]));
        assert_eq!(step_sizes(Kind::Pallet, by_turns), [2; 16]);
    }

    #[test]
    fn equal_layers_are_shown_once() {
        let pieces: Vec<_> = (0..15).map(|z| Placement::new(0, [z % 2, 0, z], [2, 2, 1])).collect();
        let headings = |count| {
            divided([3, 2, 15], &pieces[..count], layers)
                .iter()
                .map(Layers::heading)
                .collect::<Vec<_>>()
        };
        assert_eq!(headings(3), ["Layers 1, 3", "Layer 2"]);
        assert_eq!(headings(15), ["Layers 1, 3, 5, …, 15", "Layers 2, 4, 6, …, 14"]);
    }

    #[test]
    fn a_case_comes_after_all_that_it_overhangs() {
        let case = |x, z, length, height| Placement::new(0, [x, 0, z], [length, 1, height]);
        let (tall, bridge) = (case(0, 0, 1, 5), case(0, 5, 2, 1));
        let (low, second) = (case(1, 0, 1, 1), case(1, 1, 1, 1));
        let layers = divided([2, 1, 6], &[tall, bridge, low, second], layers);
        let pieces: Vec<_> = layers.iter().map(|layer| layer.pieces.as_slice()).collect();
        assert_eq!(pieces, [&[tall, low][..], &[second], &[bridge]]);
    }

    #[test]
    fn stretches_end_between_pieces_and_cover_the_roll() {
        let pieces: Vec<_> =
            (0..10).map(|n| Placement::new(0, [70 * n, 0, 0], [70, 100, 0])).collect();
        let stretches = divided([700, 100, 0], &pieces, stretches);
        let ends: Vec<_> = stretches.iter().map(|s| (s.position[0], s.end(0))).collect();
        assert_eq!(ends, [(0, 280), (280, 560), (560, 700)]);
    }
}
