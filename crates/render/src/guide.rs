//! How a bin is built, in pictures: step by step, or layer by layer.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use geom::{Index, Placement};
use maud::{Markup, html};

use crate::layout::{Layout, extent};
use crate::scene::Scene;
use crate::shapes::Shapes;
use crate::tables::{self, deferred};
use crate::words::{self, span};
use crate::{flat, solid, steps};

pub fn guide(scene: &Scene, shapes: &mut Shapes, number: usize, folded: bool) -> Markup {
    let layout = &scene.layouts[number];
    let (name, key, pictures) = if scene.has_door() {
        let key = "The door is to the right. Sizes are along × across × up, and across is measured \
                   from the left wall, seen from the door.";
        ("Loading steps", key, steps(scene, shapes, number))
    } else if scene.is_picked {
        ("Building steps", "What is already on is grey.", steps(scene, shapes, number))
    } else {
        ("Layers", "From above, the lowest first.", layers(scene, layout))
    };
    html! {
        details.diagrams open[!folded] {
            summary { (name) " " small { (key) } }
            (deferred(folded, pictures))
        }
    }
}

fn layers(scene: &Scene, layout: &Layout) -> Markup {
    html! {
        div.grid.layers {
            @for layers in steps::layers(layout) {
                @let (heading, count) = (layers.heading(), layers.pieces.len());
                figure {
                    figcaption {
                        b { (heading) } " " (scene.words.piece.counted(count as u64))
                        @if layers.is_repeated() { " each" }
                    }
                    (flat::layer(scene, layout, &layers, [400.0, 340.0]).inline(&heading))
                    (picks(scene, layout, &layers.pieces))
                } "\n"
            }
        }
    }
}

/// The steps, under a heading for each stop.
fn steps(scene: &Scene, shapes: &mut Shapes, number: usize) -> Markup {
    let layout = &scene.layouts[number];
    let (stops, gaps) = (scene.stops(layout), Index::new(layout.bin.gaps.iter().copied()));
    let opened = |step: &Range<usize>| stops.iter().find(|stop| stop.start == step.start);
    let steps: Vec<_> = steps::steps(scene, layout).into_iter().zip(1..).collect();
    html! {
        @for steps in steps.chunk_by(|_, (next, _)| opened(next).is_none()) {
            @let stop = opened(&steps[0].0);
            div.for-stop[stop.is_some()] {
                @if let Some(stop) = stop { h3.stop { (tables::stop(scene, stop)) } }
                div.grid {
                    @for (step, count) in steps {
                        @let (heading, new) = (format!("Step {count}"), &layout.pieces[step.clone()]);
                        figure {
                            figcaption { b { (heading) } " " (caption(scene, step, new)) }
                            (solid::step(scene, shapes, number, step.clone(), [270.0, 230.0]).inline(&heading))
                            @for (_, span) in layout.beds().filter(|(piece, _)| new.contains(piece)) {
                                p.task { "First lay timber beams, " (scene.ruler.range(span)) " along" }
                            }
                            (picks(scene, layout, new))
                            @let dunnage = dunnage(layout, &gaps, new);
                            @if !dunnage.is_empty() { p.task { "Dunnage here: no. " (dunnage.join(", ")) } }
                        } "\n"
                    }
                }
            }
        }
    }
}

/// Which pieces a `step` takes, and in a container how and where.
fn caption(scene: &Scene, step: &Range<usize>, new: &[Placement<3>]) -> Markup {
    let items = || new.iter().map(|piece| scene.item(piece.item));
    let stops: BTreeSet<_> = items().map(|item| item.stop).collect();
    html! {
        (scene.words.turn.of(new.len() as u64)) " " (span(step.start as u64 + 1, step.end as u64))
        @if let [Some(stop)] = Vec::from_iter(stops)[..] { " · stop " (stop) }
        @if scene.has_door() {
            small.reach {
                (scene.ruler.range(extent(new))) " along"
                @if items().any(|item| item.heavy) { " · " strong { "by machine" } }
            }
        }
    }
}

/// The numbers of the rows of dunnage that have one of the `gaps` against a side of these `pieces`.
fn dunnage(layout: &Layout, gaps: &Index<3>, pieces: &[Placement<3>]) -> Vec<String> {
    let mut met = BTreeSet::new();
    for (piece, axis) in pieces.iter().flat_map(|piece| [(piece, 0), (piece, 1)]) {
        let mut reach = piece.region();
        reach.position[axis] = piece.position[axis].saturating_sub(1);
        reach.size[axis] = piece.region().end(axis).saturating_add(1) - reach.position[axis];
        gaps.for_each(&reach, |gap| met.extend([gap]));
    }
    let rows = layout.bin.dunnage.iter().zip(1..);
    let rows = rows.filter(|(row, _)| met.iter().any(|gap| row.gaps.contains(gap)));
    rows.map(|(_, number): (_, usize)| number.to_string()).collect()
}

/// What one step or layer takes, in the order in which each kind first goes in. In a container, sizes
/// are as placed, and what a machine lifts has its place too.
fn picks(scene: &Scene, layout: &Layout, pieces: &[Placement<3>]) -> Markup {
    let (mut kinds, mut lifts) = (BTreeMap::new(), 0);
    let line = |piece: &Placement<3>| (piece.item, piece.position[0], piece.position[2]);
    for (at, piece) in pieces.iter().enumerate() {
        let ([x, y, z], [along, across, up]) = (piece.size, piece.position);
        let size = if scene.has_door() { piece.size } else { [x.max(y), x.min(y), z] };
        // Only lifts that follow each other share a line, so that the lines keep their order.
        lifts += usize::from(line(piece) != line(&pieces[at.saturating_sub(1)]));
        let row = (scene.has_door() && scene.item(piece.item).heavy).then_some((lifts, along, up));
        let kind = (piece.item, size, layout.hazards_of(piece), row);
        kinds.entry(kind).or_insert((at, Vec::new())).1.push(across);
    }
    let mut kinds: Vec<_> = kinds.into_iter().collect();
    kinds.sort_unstable_by_key(|&(_, (first, _))| first);
    let ruler = &scene.ruler;
    html! {
        ul.picks {
            @for ((item, size, hazards, row), (_, across)) in kinds {
                li {
                    (tables::swatch(scene, item))
                    span {
                        (across.len()) " × " bdi { (scene.caption(item)) } " " small { (ruler.size(&size)) }
                        @for &kind in hazards { " " em { (tables::hazard_sign()) " " (words::hazard(kind)) } }
                        @if let Some((_, along, up)) = row {
                            @let across: Vec<_> = across.iter().map(|&at| ruler.length(at)).collect();
                            small.place {
                                "at " (ruler.length(along)) " along; " (across.join(", ")) " across"
                                @if up > 0 { "; " (ruler.length(up)) " up" }
                            }
                        }
                    }
                }
            }
        }
    }
}
