//! A sheet, a bin or a pallet's layer from above, to scale, with the origin at the bottom left.

use geom::{Placement, Rect};

use crate::canvas::{Area, Canvas, Path, Point, Px, put};
use crate::label::Label;
use crate::saw;
use crate::scene::{Layout, Scene};

/// Room for the dimensions below and to the left, and for cut numbers above and to the right.
const MARGIN: f64 = 26.0;
const FONT: f64 = 13.0;
/// Bounds the ruled lines of a rectangle that is far larger than its sheet, in pixels.
const MOST_RULED: f64 = 2000.0;

/// From steps to pixels.
#[derive(Clone, Copy)]
pub struct Plan {
    origin: Point,
    scale: f64,
}

impl Plan {
    pub fn at(&self, [x, y]: [f64; 2]) -> Point {
        [self.origin[0] + x * self.scale, self.origin[1] - y * self.scale]
    }

    pub fn area(&self, rect: Rect) -> Area {
        let corner = self.at([rect.position[0], rect.end(1)].map(f64::from));
        Area { corner, size: rect.size.map(|side| f64::from(side) * self.scale) }
    }
}

/// `pieces` on the base of `layout`, in at most `room` pixels.
pub fn picture(scene: &Scene, layout: &Layout, pieces: &[Placement<3>], room: [f64; 2]) -> Canvas {
    let (bin, base, deck) = (layout.bin, layout.base(), scene.deck(layout));
    let sides = base.size.map(|side| f64::from(side.max(1)));
    let scale = ((room[0] - 2.0 * MARGIN) / sides[0]).min((room[1] - 2.0 * MARGIN) / sides[1]);
    let mut canvas = Canvas::new([room[0], scale * sides[1] + 2.0 * MARGIN]);
    let origin = [(room[0] - scale * sides[0]) / 2.0, canvas.size[1] - MARGIN];
    let plan = Plan { origin, scale };
    let stock = deck.unwrap_or(base);
    canvas.rect(if deck.is_some() { "deck" } else { "stock" }, plan.area(stock));
    if bin.trim > 0 {
        let inside = base.size.map(|side| side.saturating_sub(bin.trim.saturating_mul(2)));
        canvas.rect("trim", plan.area(base));
        canvas.rect("trimmed", plan.area(Rect::new([bin.trim; 2], inside)));
    }
    for offcut in bin.cuts.iter().flat_map(|tree| &tree.offcuts) {
        let (area, sides) = (plan.area(*offcut), offcut.size.map(|side| scene.ruler.length(side)));
        hatch(&mut canvas, area);
        Label { class: "faint", name: "Offcut", tag: "", sides, on_edges: true }
            .write(&mut canvas, area);
    }
    let mut grained = false;
    for piece in pieces {
        let (area, look) = (plan.area(piece.region().footprint()), &scene.looks[piece.item]);
        canvas.tile(area, look, &scene.hint(piece));
        if scene.has_grain() && scene.item(piece.item).grain {
            grain(&mut canvas, area);
            grained = true;
        }
        let sides = [0, 1].map(|axis| scene.ruler.length(piece.size[axis]));
        // All cases have one name, and the deck's outline may cross their edges.
        let on_edges = deck.is_none();
        let name = if on_edges { scene.name(piece.item) } else { look.tag.as_str().into() };
        Label { class: "label", name: &name, tag: &look.tag, sides, on_edges }
            .write(&mut canvas, area);
        canvas.body.push('\n');
    }
    if pieces.iter().any(|piece| !stock.contains(&piece.region().footprint())) {
        canvas.rect("rim", plan.area(stock));
    }
    if let Some(tree) = &bin.cuts {
        saw::mark_cuts(&mut canvas, plan, tree, layout);
    }
    let (whole, [x, y]) = (plan.area(base), plan.area(stock).centre());
    let [length, width] = stock.size.map(|side| scene.ruler.measure(side));
    let length = if grained { format!("{length} · grain ↔") } else { length };
    canvas.text("dim", [x, origin[1] + 15.0], FONT, &length);
    canvas.turned_text("dim", [whole.corner[0] - 14.0, y], FONT, -90.0, &width);
    canvas
}

/// Fine lines along the sheet's length.
fn grain(canvas: &mut Canvas, Area { corner: [x, y], size: [width, height] }: Area) {
    let lines = (height.min(MOST_RULED) / 9.0).round().max(2.0);
    put!(canvas, r#"<path class="grain" d=""#);
    for line in 1..lines as u32 {
        put!(canvas, "M{} {}h{}", Px(x), Px(y + height * f64::from(line) / lines), Px(width));
    }
    put!(canvas, r#""/>"#);
}

/// Slanting lines. A pattern fill would be shorter, but browsers print those as huge bitmaps.
fn hatch(canvas: &mut Canvas, Area { corner: [x, y], size: [width, height] }: Area) {
    const PITCH: f64 = 14.0;
    put!(canvas, r#"<path class="offcut" d=""#);
    for line in 1..=((width + height).min(MOST_RULED) / PITCH) as u32 {
        let reach = PITCH * f64::from(line);
        let [right, down] = [reach.min(width), reach.min(height)];
        put!(canvas, "{}", Path(&[[x + right, y + reach - right], [x + reach - down, y + down]]));
    }
    put!(canvas, r#""/>"#);
}
