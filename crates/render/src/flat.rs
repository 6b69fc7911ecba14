//! A sheet, a bin, a roll or a pallet's layer from above, to scale.

use geom::{Placement, Rect};

use crate::canvas::{Area, Canvas, Point};
use crate::label::Label;
use crate::layout::Layout;
use crate::scene::Scene;
use crate::steps::{self, Layers};
use crate::top_view::TopView;
use crate::{edging, saw, signs};

/// Room for the dimensions below and to the left, and for cut numbers above and to the right.
const MARGIN: f64 = 26.0;
const FONT: f64 = 13.0;

/// A flat layout in at most `room` pixels. A long roll takes a picture for each stretch.
pub fn pictures(scene: &Scene, layout: &Layout, room: [f64; 2]) -> Vec<Canvas> {
    let stretches =
        if scene.drawing.rolls { steps::stretches(layout) } else { vec![layout.base()] };
    let longest = stretches.iter().map(|stretch| stretch.size[0]).max().unwrap_or(0);
    let draw = |window| Picture::new(scene, layout, window, longest, room).finish(&layout.pieces);
    stretches.into_iter().map(draw).collect()
}

/// One layer of a pallet or a carton, over the outlines of what it stands on.
pub fn layer(scene: &Scene, layout: &Layout, layers: &Layers, room: [f64; 2]) -> Canvas {
    let mut picture = Picture::new(scene, layout, layout.base(), layout.bin.size[0], room);
    for piece in &layers.beneath {
        picture.canvas.rect("beneath", picture.view.area(piece.region().footprint()));
    }
    picture.finish(&layers.pieces)
}

struct Picture<'a> {
    scene: &'a Scene<'a>,
    layout: &'a Layout<'a>,
    /// The part of the bin's base that is shown.
    window: Rect,
    view: TopView,
    canvas: Canvas,
}

impl<'a> Picture<'a> {
    /// The bare stock within `window`, at the scale that fits a window of `length` into `room`.
    fn new(
        scene: &'a Scene,
        layout: &'a Layout,
        window: Rect,
        length: u32,
        room: [f64; 2],
    ) -> Self {
        let sides = [length, window.size[1]].map(|side| f64::from(side.max(1)));
        let scale = ((room[0] - 2.0 * MARGIN) / sides[0]).min((room[1] - 2.0 * MARGIN) / sides[1]);
        let canvas = Canvas::new([room[0], scale * sides[1] + 2.0 * MARGIN]);
        let left = (room[0] - scale * sides[0]) / 2.0 - scale * f64::from(window.position[0]);
        let view = TopView { origin: [left, canvas.size[1] - MARGIN], scale };
        let mut picture = Self { scene, layout, window, view, canvas };
        let (deck, trim) = (scene.deck(layout), layout.bin.trim);
        picture.fill(if deck.is_some() { "deck" } else { "stock" }, deck.unwrap_or(window));
        if trim != [[0; 2]; 2] {
            let inside = |axis: usize| {
                trim[axis].into_iter().fold(layout.bin.size[axis], u32::saturating_sub)
            };
            picture.fill("trim", window);
            picture.fill("trimmed", Rect::new(trim.map(|[start, _]| start), [0, 1].map(inside)));
        }
        picture
    }

    /// Where the part of `rect` within the window appears.
    fn visible(&self, rect: Rect) -> Option<Area> {
        rect.intersection(&self.window).map(|part| self.view.area(part))
    }

    fn fill(&mut self, class: &str, rect: Rect) {
        if let Some(area) = self.visible(rect) {
            self.canvas.rect(class, area);
        }
    }

    fn finish(mut self, pieces: &[Placement<3>]) -> Canvas {
        let bin = self.layout.bin;
        self.offcuts();
        for region in &bin.blocked {
            if let Some(area) = self.visible(region.footprint()) {
                signs::blocked(&mut self.canvas, area);
            }
        }
        pieces.iter().for_each(|piece| self.piece(piece));
        let deck = self.scene.deck(self.layout);
        let overhung = |deck: &Rect| pieces.iter().any(|p| !deck.contains(&p.region().footprint()));
        if let Some(deck) = deck.filter(overhung) {
            self.fill("rim", deck);
        }
        let links: Vec<_> = bin.runs.iter().flat_map(|run| self.links(run)).collect();
        if let Some(tree) = &bin.cuts {
            let taken = links.iter().map(|link| link.0);
            saw::mark_cuts(&mut self.canvas, self.view, tree, self.window, bin.trim, taken);
        }
        links.into_iter().for_each(|(at, axis)| signs::link(&mut self.canvas, at, axis));
        let grained = pieces.iter().any(|piece| self.scene.is_grained(piece.item));
        self.dimensions(deck.unwrap_or(self.window), grained);
        self.canvas
    }

    fn offcuts(&mut self) {
        let sorted = self.layout.bin.keepers.is_some();
        let keepers = self.layout.keepers().map(|(offcut, name)| (offcut, Some(name)));
        for (offcut, kept) in keepers.chain(self.layout.rests().into_iter().map(|o| (o, None))) {
            let Some(area) = self.visible(offcut) else { continue };
            let (class, name) = if kept.is_some() {
                signs::keeper(&mut self.canvas, area);
                ("keep", "Keep")
            } else {
                signs::hatch(&mut self.canvas, "offcut", area);
                ("faint", if sorted { "Waste" } else { "Offcut" })
            };
            let sides = &offcut.size.map(|side| self.scene.ruler.length(side));
            let clear = self.clear_part(offcut);
            if let Some(area) = self.visible(clear) {
                let tag = kept.unwrap_or_default();
                let label = Label { class, name, tag, sides, on_edges: clear == offcut };
                label.write(&mut self.canvas, area);
            }
        }
    }

    /// Where each part of a run of matched grain is joined to the next, and along which axis.
    fn links(&self, run: &[usize]) -> Vec<(Point, usize)> {
        let parts = run.iter().filter_map(|&at| self.layout.bin.placements.get(at));
        let areas: Vec<_> =
            parts.filter_map(|part| self.visible(part.region().footprint())).collect();
        let link = |pair: &[Area]| {
            // Where the two overlap on one axis, and the gap between them on the other.
            let end = |area: Area, axis: usize| area.corner[axis] + area.size[axis];
            let from = [0, 1].map(|axis| pair[0].corner[axis].max(pair[1].corner[axis]));
            let to = [0, 1].map(|axis| end(pair[0], axis).min(end(pair[1], axis)));
            let axis = usize::from(to[1] - from[1] < to[0] - from[0]);
            let at = [0, 1]
                .map(|own| from[own] + (to[own] - from[own]) * if own == axis { 0.5 } else { 0.2 });
            (at, axis)
        };
        areas.windows(2).map(link).collect()
    }

    /// A large part of an offcut that is not blocked, to write in.
    fn clear_part(&self, offcut: Rect) -> Rect {
        self.layout.bin.blocked.iter().fold(offcut, |clear, region| {
            let Some(hit) = clear.intersection(&region.footprint()) else { return clear };
            let beside = |axis: usize| {
                let (mut before, mut after) = (clear, clear);
                before.size[axis] = hit.position[axis] - clear.position[axis];
                after.position[axis] = hit.end(axis);
                after.size[axis] = clear.end(axis) - hit.end(axis);
                [before, after]
            };
            (0..2).flat_map(beside).max_by_key(Rect::measure).unwrap_or(clear)
        })
    }

    fn piece(&mut self, piece: &Placement<3>) {
        let Some(area) = self.visible(piece.region().footprint()) else { return };
        let (scene, canvas) = (self.scene, &mut self.canvas);
        let look = &scene.looks[piece.item];
        canvas.tile(area, look, &scene.hint(piece));
        if scene.is_grained(piece.item) {
            signs::grain(canvas, area);
        }
        let is_turned = piece.size != scene.item(piece.item).size;
        let room = edging::draw(canvas, scene, piece.item, area, is_turned);
        let sides = &[0, 1].map(|axis| scene.ruler.length(piece.size[axis]));
        // A layer's names are listed below it, and the deck's outline may cross its cases' edges.
        let named = scene.deck(self.layout).is_none();
        let name = if named { scene.caption(piece.item) } else { look.tag.clone() };
        let place = scene.place_in_run(piece.item).map(|place| format!(" · {place}"));
        let tag = look.tag.clone() + &place.unwrap_or_default();
        // The length along an edge would be read as that of the part in view.
        let on_edges = named && self.window.contains(&piece.region().footprint());
        Label { class: "label", name: &name, tag: &tag, sides, on_edges }.write(canvas, room);
        if !self.layout.hazards_of(piece).is_empty() {
            let radius = (0.25 * area.size[0].min(area.size[1])).min(9.0);
            let [right, top] = [area.corner[0] + area.size[0], area.corner[1]];
            signs::hazard(canvas, [right - 1.3 * radius, top + 1.3 * radius], radius);
        }
        canvas.body.push('\n');
    }

    fn dimensions(&mut self, stock: Rect, grained: bool) {
        let (ruler, whole) = (&self.scene.ruler, self.view.area(self.window));
        let [x, y] = self.view.area(stock).centre();
        let [mut length, width] = stock.size.map(|side| ruler.measure(side));
        if self.window != self.layout.base() {
            let (from, to) = (ruler.length(stock.position[0]), ruler.measure(stock.end(0)));
            length = format!("{from} to {to} along the roll");
        }
        if grained {
            length += " · grain ↔";
        }
        self.canvas.text("dim", [x, self.view.origin[1] + 15.0], FONT, &length);
        self.canvas.turned_text("dim", [whole.corner[0] - 14.0, y], FONT, -90.0, &width);
    }
}
