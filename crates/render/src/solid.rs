//! Isometric pictures of a container, a carton or a pallet.

use std::ops::Range;

use geom::{Cuboid, Placement, Rect};

use crate::canvas::{Canvas, Path, Point, Px, put};
use crate::depth::{is_any_hidden, painting_order, project};
use crate::layout::{Layout, extent};
use crate::scene::Scene;
use crate::shapes::{Paint, Shapes, faces, paint_box};
use crate::signs;

/// Room around a picture for its dimensions, in pixels.
const MARGIN: f64 = 30.0;
const FONT: f64 = 13.0;
const SIGN_RADIUS: f64 = 6.0;
const WOOD: &str = "#dcc19a";

/// A piece of a pallet as its near corner and size, in steps.
pub type Timber = [[f64; 3]; 2];

/// The boards and blocks below a deck, from back to front. They show a pallet; they do not specify one.
pub fn timbers(deck: Rect) -> Vec<Timber> {
    let ([x, y], [length, width]) = (deck.position.map(f64::from), deck.size.map(f64::from));
    let height = 0.12 * length.max(width).min(2.0 * length.min(width));
    let (board, beam, block) = (0.2 * height, 0.14 * width, 0.12 * length);
    let rows = [1.0, 0.5, 0.0].map(|share| y + share * (width - beam));
    let mut timbers: Vec<_> =
        rows.iter().map(|&y| [[x, y, -height], [length, beam, board]]).collect();
    for y in rows {
        let columns = [0.0, 0.5, 1.0].map(|share| x + share * (length - block));
        timbers
            .extend(columns.map(|x| [[x, y, board - height], [block, beam, height - 2.0 * board]]));
    }
    let planks = [1.0, 0.75, 0.5, 0.25, 0.0].map(|share| y + share * 0.83 * width);
    timbers.extend(planks.map(|y| [[x, y, -board], [length, 0.17 * width, board]]));
    timbers
}

/// How high what a load stands on begins: under a pallet's `deck`, or at a container's floor.
fn ground_level(deck: Option<Rect>) -> f64 {
    deck.map_or(0.0, |deck| timbers(deck)[0][0][2])
}

/// A box to paint.
struct Solid {
    region: Cuboid,
    paint: Paint,
    hazardous: bool,
}

impl Solid {
    fn piece(layout: &Layout, piece: &Placement<3>) -> Self {
        let hazardous = !layout.hazards_of(piece).is_empty();
        Self { region: piece.region(), paint: Paint::Item(piece.item), hazardous }
    }

    /// The parts of `regions` within `window`.
    fn backdrop(
        regions: impl IntoIterator<Item = Cuboid>,
        paint: Paint,
        window: Cuboid,
    ) -> impl Iterator<Item = Self> {
        let parts = regions.into_iter().filter_map(move |region| region.intersection(&window));
        parts.map(move |region| Self { region, paint, hazardous: false })
    }
}

/// A picture of the space between two corners.
struct Stage {
    canvas: Canvas,
    /// Pixels in one step.
    scale: f64,
    origin: Point,
}

impl Stage {
    fn new(near: [f64; 3], far: [f64; 3], room: [f64; 2], margin: f64) -> Self {
        let left = project(near)[0];
        let top = project([near[0], far[1], far[2]])[1];
        let extent = [project(far)[0] - left, project([far[0], near[1], near[2]])[1] - top];
        let fit = [0, 1].map(|axis| (room[axis] - 2.0 * margin) / extent[axis].max(1.0));
        let scale = fit[0].min(fit[1]);
        let origin = [(room[0] - scale * extent[0]) / 2.0 - scale * left, margin - scale * top];
        Self { canvas: Canvas::new([room[0], scale * extent[1] + 2.0 * margin]), scale, origin }
    }

    fn view(&self) -> impl Fn([f64; 3]) -> Point + use<> {
        let (scale, origin) = (self.scale, self.origin);
        move |point| [0, 1].map(|axis| origin[axis] + scale * project(point)[axis])
    }

    /// The pallet under a `deck`, or else the container's walls.
    fn ground(&mut self, deck: Option<Rect>, span: [f64; 2], width: f64, height: f64) {
        let Some(deck) = deck else { return self.walls(span, width, height) };
        let at = self.view();
        put!(self.canvas, r#"<g class="timber">"#);
        for [near, size] in timbers(deck) {
            paint_box(&mut self.canvas, size, WOOD, |p| at([0, 1, 2].map(|a| near[a] + p[a])));
        }
        put!(self.canvas, "</g>");
    }

    /// The floor and the far side between two distances from the front wall, and that wall if it is near.
    fn walls(&mut self, [from, to]: [f64; 2], width: f64, height: f64) {
        let at = self.view();
        let floor = [[from, 0.0, 0.0], [to, 0.0, 0.0], [to, width, 0.0], [from, width, 0.0]];
        let side =
            [[from, width, 0.0], [to, width, 0.0], [to, width, height], [from, width, height]];
        self.canvas.polygon("floor", &floor.map(&at));
        self.canvas.polygon("wall", &side.map(&at));
        if from == 0.0 {
            let front = [[0.0; 3], [0.0, width, 0.0], [0.0, width, height], [0.0, 0.0, height]];
            self.canvas.polygon("wall", &front.map(&at));
        }
    }

    /// Paints the boxes. `name` is unique to the picture within its scene.
    fn boxes(&mut self, scene: &Scene, shapes: &mut Shapes, solids: &[Solid], name: &str) {
        let (canvas, zoom) = (&mut self.canvas, self.scale / shapes.scale);
        let [x, y] = self.origin.map(Px);
        let pen = (40.0 / (solids.len() as f64).sqrt()).clamp(0.35, 0.8) / zoom;
        put!(
            canvas,
            r#"<g transform="translate({x} {y}) scale({zoom:.6})" stroke-width="{pen:.3}">"#
        );
        let (regions, prefix): (Vec<_>, _) =
            (solids.iter().map(|s| s.region).collect(), &scene.prefix);
        for stroke in painting_order(&regions) {
            for &spared in &stroke.spared {
                let Cuboid { position, size } = regions[spared];
                let corner = |point: [f64; 3]| [0, 1, 2].map(|a| point[a] + f64::from(position[a]));
                let (outline, _) = faces(size.map(f64::from));
                let hole: Vec<_> = outline.into_iter().map(|p| shapes.at(corner(p))).collect();
                let (id, hole) = (format!("{prefix}{name}-{}-{spared}", stroke.piece), Path(&hole));
                put!(canvas, r#"<clipPath id="{id}"><path clip-rule="evenodd" "#);
                put!(canvas, r#"d="M-4000-4000H4000V4000H-4000z{hole}z"/></clipPath>"#);
                put!(canvas, r#"<g clip-path="url(#{id})">"#);
            }
            let Solid { region, paint, hazardous } = solids[stroke.piece];
            let number = shapes.number(scene, paint, region.size);
            let [x, y] = shapes.at(region.position.map(f64::from)).map(Px);
            put!(canvas, r##"<use href="#{prefix}b{number}" x="{x}" y="{y}"/>"##);
            if hazardous {
                // On each face, beside its tag, as any one of them may be all that shows.
                for shares in [[0.5, 0.0, 0.82], [1.0, 0.5, 0.18], [0.18, 0.5, 1.0]] {
                    let along = |a: usize| {
                        f64::from(region.position[a]) + shares[a] * f64::from(region.size[a])
                    };
                    signs::hazard(canvas, shapes.at([0, 1, 2].map(along)), SIGN_RADIUS / zoom);
                }
            }
            canvas.body.push_str(&"</g>".repeat(stroke.spared.len()));
        }
        put!(canvas, "</g>");
    }

    /// Writes beside the middle of an edge, `offset` pixels below it or to its right.
    fn annotate(&mut self, from: [f64; 3], to: [f64; 3], offset: f64, text: &str) {
        let [a, b] = [from, to].map(self.view());
        let angle = (b[1] - a[1]).atan2(b[0] - a[0]);
        let [x, y] = [0, 1].map(|axis| (a[axis] + b[axis]) / 2.0);
        let at = [x - offset * angle.sin(), y + offset * angle.cos()];
        self.canvas.turned_text("dim", at, FONT, angle.to_degrees(), text);
    }
}

/// The whole load of layout `number`, in at most `room` pixels.
pub fn overview(scene: &Scene, shapes: &mut Shapes, number: usize, room: [f64; 2]) -> Canvas {
    let (layout, ruler) = (&scene.layouts[number], &scene.ruler);
    let deck = scene.deck(layout);
    let ground = ground_level(deck);
    let tall = height_shown(scene, layout);
    let [length, width, height] = [layout.bin.size[0], layout.bin.size[1], tall].map(f64::from);
    let mut stage = Stage::new([0.0, 0.0, ground], [length, width, height], room, MARGIN);
    let at = stage.view();
    stage.ground(deck, [0.0, length], width, height);
    let whole = Cuboid::new([0; 3], layout.bin.size);
    let blocked = Solid::backdrop(layout.bin.blocked.clone(), Paint::Blocked, whole);
    let solids: Vec<_> =
        blocked.chain(layout.pieces.iter().map(|p| Solid::piece(layout, p))).collect();
    stage.boxes(scene, shapes, &solids, &format!("v{number}"));
    if deck.is_none() {
        let roof = [[0.0, 0.0, height], [length, 0.0, height], [length, width, height]];
        stage.canvas.line("frame", &roof.map(&at));
        stage.canvas.line("frame", &[[length, 0.0, 0.0], [length, 0.0, height]].map(&at));
    }
    let base = deck.unwrap_or(layout.base());
    let (y, [x, far_x, far_y]) =
        (f64::from(base.position[1]), [base.position[0], base.end(0), base.end(1)].map(f64::from));
    let door = if scene.has_door() { "Door · " } else { "" };
    stage.annotate([x, y, ground], [far_x, y, ground], 17.0, &ruler.measure(base.size[0]));
    let across = format!("{door}{}", ruler.measure(base.size[1]));
    stage.annotate([far_x, y, ground], [far_x, far_y, ground], 17.0, &across);
    stage.annotate([length, width, 0.0], [length, width, height], 14.0, &ruler.measure(tall));
    if let Some(centre) = layout.bin.centre_of_gravity.filter(|_| scene.has_door()) {
        let key = [at([0.0; 3])[0], at([length, 0.0, 0.0])[1] + 20.0];
        for point in [at([centre[0], 0.0, 0.0]), at([length, centre[1], 0.0]), key] {
            signs::pivot(&mut stage.canvas, point);
        }
        stage.canvas.text("note", [key[0] + 12.0, key[1]], FONT, "Centre of gravity");
    }
    stage.canvas
}

/// A container is shown to its roof, and a pallet to the top of its load.
pub fn height_shown(scene: &Scene, layout: &Layout) -> u32 {
    layout.top().filter(|_| scene.deck(layout).is_some()).unwrap_or(layout.bin.size[2])
}

/// The boxes of one step in colour, against those of earlier steps that are near them.
pub fn step(
    scene: &Scene,
    shapes: &mut Shapes,
    number: usize,
    step: Range<usize>,
    room: [f64; 2],
) -> Canvas {
    let layout = &scene.layouts[number];
    let (size, new) = (layout.bin.size, &layout.pieces[step.clone()]);
    // A pallet, or a container about as long as it is wide, is always shown whole.
    let (deck, [from, to]) = (scene.deck(layout), extent(new));
    let reach = if deck.is_some() || size[0] / 3 < size[1] / 2 { size[0] } else { size[1] / 5 };
    let (from, to) = (from.saturating_sub(reach), to.saturating_add(reach).min(size[0]));
    // Earlier boxes are cut off at the ends of the picture, or long ones would seem to hang in the air.
    let window = Cuboid::new([from, 0, 0], [to.saturating_sub(from), size[1], size[2]]);
    let earlier = layout.pieces[..step.start].iter().map(Placement::region);
    let solids: Vec<_> = Solid::backdrop(layout.bin.blocked.clone(), Paint::Blocked, window)
        .chain(Solid::backdrop(earlier, Paint::Loaded, window))
        .chain(new.iter().map(|piece| Solid::piece(layout, piece)))
        .collect();
    let [from, to, width, height] = [from, to, size[1], height_shown(scene, layout)].map(f64::from);
    let mut stage = Stage::new([from, 0.0, ground_level(deck)], [to, width, height], room, 3.0);
    stage.ground(deck, [from, to], width, height);
    let (name, first_new) = (format!("v{number}s{}", step.start), solids.len() - new.len());
    stage.boxes(scene, shapes, &solids, &name);
    let regions: Vec<_> = solids.iter().map(|solid| solid.region).collect();
    if is_any_hidden(&regions[first_new..], &regions[..first_new]) {
        // Painted again and faintly, the new boxes show through those that hide them.
        put!(stage.canvas, r#"<g class="through">"#);
        stage.boxes(scene, shapes, &solids[first_new..], &format!("{name}t"));
        put!(stage.canvas, "</g>");
    }
    stage.canvas
}
