//! A container from above, with what the driver and the crew must know: the axles, the balance, the
//! stops, the hazards, the gaps, the bedding and the blocked regions.

use std::collections::{BTreeSet, HashSet};

use geom::Rect;

use crate::canvas::{Area, Canvas, put};
use crate::layout::{Layout, extent};
use crate::scene::{Scene, Stop};
use crate::top_view::TopView;
use crate::words::{decimal, kilograms, on_axle};
use crate::{Axles, signs, text};

/// Room beside the container for the names of its ends, and above and below for wheels, in pixels.
const MARGIN: f64 = 24.0;
const TALLEST: f64 = 260.0;
const FONT: f64 = 13.0;
const LINE: f64 = 22.0;
const SIGN_RADIUS: f64 = 8.0;

/// The floor plan, `width` pixels wide, if the layout has anything to show on one.
pub fn picture(scene: &Scene, layout: &Layout, width: f64) -> Option<Canvas> {
    let (bin, stops) = (layout.bin, scene.stops(layout));
    let plain = bin.axles.is_none()
        && stops.is_empty()
        && bin.beds.is_empty()
        && bin.balance.is_none()
        && bin.gaps.is_empty()
        && bin.blocked.is_empty()
        && layout.hazards.is_empty();
    if plain || !scene.has_door() {
        return None;
    }
    let [length, breadth] = layout.base().size.map(|side| f64::from(side.max(1)));
    let axles = bin.axles.iter().flat_map(|axles| axles.positions).map(|at| at as f64);
    let (from, to) = axles.fold((0.0, length), |(from, to), at| (at.min(from), at.max(to)));
    let scale = ((width - 2.0 * MARGIN) / (to - from)).min(TALLEST / breadth);
    let left = (width - scale * (to - from)) / 2.0 - scale * from;
    let top = MARGIN + if stops.is_empty() { 0.0 } else { LINE };
    let view = TopView { origin: [left, top + scale * breadth], scale };
    let mut canvas = Canvas::new([width, view.origin[1] + MARGIN]);

    let floor = view.area(layout.base());
    canvas.rect("stock", floor);
    for (name, x) in [("Front wall", left - 13.0), ("Door", left + floor.size[0] + 13.0)] {
        canvas.turned_text("dim", [x, floor.centre()[1]], FONT, -90.0, name);
    }
    beds(&mut canvas, view, layout);
    cargo(&mut canvas, view, scene, layout);
    mark_stops(&mut canvas, view, &stops);
    marks(&mut canvas, view, layout);
    if let Some(axles) = &bin.axles {
        mark_axles(&mut canvas, view, floor, axles);
    }
    if let Some(percent) = bin.balance {
        let size = floor.size.map(|side| side * (2.0 * percent / 100.0).clamp(0.0, 1.0));
        let corner = [0, 1].map(|axis| floor.centre()[axis] - size[axis] / 2.0);
        canvas.rect("window", Area { corner, size });
    }
    if let Some([x, y, _]) = bin.centre_of_gravity {
        signs::pivot(&mut canvas, view.at([x, y]));
    }
    key(&mut canvas, layout);
    Some(canvas)
}

/// Two beams under each bedded piece. They show the length of its bed, and not how to build it.
fn beds(canvas: &mut Canvas, view: TopView, layout: &Layout) {
    for (piece, [from, to]) in layout.beds() {
        let (y, beam) = (piece.position[1], piece.size[1] / 8);
        for y in [1, 6].map(|eighths| y.saturating_add(eighths * beam)) {
            canvas.rect("deck", view.area(Rect::new([from, y], [to.saturating_sub(from), beam])));
        }
    }
}

/// A bracket above the stretch that each stop takes. They alternate in height, as stretches overlap.
fn mark_stops(canvas: &mut Canvas, view: TopView, stops: &[Stop]) {
    for (at, stop) in stops.iter().enumerate() {
        let Some(number) = stop.number else { continue };
        let [from, to] = extent(stop.pieces).map(|x| view.at([x.into(), 0.0])[0]);
        let y = LINE - 2.0 + 3.0 * (at % 2) as f64;
        canvas.line("cut", &[[from, y + 6.0], [from, y], [to, y], [to, y + 6.0]]);
        let name = format!("Stop {number}");
        let fits = FONT * text::width(&name) < to - from;
        let name = if fits { name } else { number.to_string() };
        canvas.text("label", [(from + to) / 2.0, LINE / 2.0 - 1.0], FONT, &name);
    }
}

/// The boxes that show from above, in pale colours.
fn cargo(canvas: &mut Canvas, view: TopView, scene: &Scene, layout: &Layout) {
    let mut pieces = layout.pieces.clone();
    // Of a column of equal boxes, only the top one shows.
    pieces
        .sort_by_key(|piece| (piece.position[0], piece.position[1], u32::MAX - piece.position[2]));
    pieces.dedup_by_key(|piece| piece.region().footprint());
    pieces.sort_by_key(|piece| piece.region().end(2));
    for piece in pieces {
        let (area, look) = (view.area(piece.region().footprint()), &scene.looks[piece.item]);
        put!(canvas, r#"<rect class="piece" {area} fill="{}"/>"#, look.colour);
        if area.size[0] > FONT * text::width(&look.tag) + 4.0 && area.size[1] > FONT {
            canvas.text("label", area.centre(), FONT, &look.tag);
        }
    }
    canvas.rect("veil", view.area(layout.base()));
}

/// All that is marked, at whatever height it lies.
fn marks(canvas: &mut Canvas, view: TopView, layout: &Layout) {
    for region in &layout.bin.blocked {
        signs::blocked(canvas, view.area(region.footprint()));
    }
    let gaps: BTreeSet<_> = layout.bin.gaps.iter().map(|gap| gap.footprint()).collect();
    gaps.into_iter().for_each(|gap| signs::gap(canvas, view.area(gap)));
    let endangered = || layout.hazards.keys().map(|piece| view.area(piece.region().footprint()));
    endangered().for_each(|area| canvas.rect("endangered", area));
    // Boxes that lie close together, or above each other, share a sign.
    let mut signed = HashSet::new();
    for centre in endangered().map(|area| area.centre()) {
        let [column, row] = centre.map(|at| (at / (2.0 * SIGN_RADIUS)) as i32);
        let mut near =
            (0..9).map(|n| [column.saturating_add(n % 3 - 1), row.saturating_add(n / 3 - 1)]);
        if near.all(|cell| !signed.contains(&cell)) {
            signed.insert([column, row]);
            signs::hazard(canvas, centre, SIGN_RADIUS);
        }
    }
    for (row, number) in layout.bin.dunnage.iter().zip(1..) {
        let Some(gap) = layout.bin.gaps.get(row.gaps.start) else { continue };
        signs::badge(canvas, view.area(gap.footprint()).centre(), SIGN_RADIUS, number);
    }
}

fn mark_axles(canvas: &mut Canvas, view: TopView, floor: Area, axles: &Axles) {
    const WHEEL: [f64; 2] = [34.0, 10.0];
    let (top, bottom) = (floor.corner[1], floor.corner[1] + floor.size[1]);
    let mut written_to = 0.0f64;
    for (axle, name) in ["Front axle", "Rear axle"].into_iter().enumerate() {
        let x = view.at([axles.positions[axle] as f64, 0.0])[0];
        canvas.line("axle", &[[x, top - 3.0], [x, bottom + 3.0]]);
        for y in [top - 3.0 - WHEEL[1], bottom + 3.0] {
            canvas.rect("wheel", Area { corner: [x - WHEEL[0] / 2.0, y], size: WHEEL });
        }
        let (load, limit) = (on_axle(axles.loads[axle]), kilograms(axles.limits[axle]));
        let words = format!("{name}: {load} of {limit}");
        let room = 1.06 * FONT * text::width(&words);
        let left = (x - room / 2.0).min(canvas.size[0] - room).max(written_to);
        canvas.text("strong", [left, bottom + MARGIN + 2.0], FONT, &words);
        written_to = left + room;
    }
    canvas.size[1] += LINE;
}

/// A line below the picture that explains the signs in it.
fn key(canvas: &mut Canvas, layout: &Layout) {
    let (bin, y) = (layout.bin, canvas.size[1]);
    let mut left = MARGIN;
    let mut explain = |words: &str, sign: &dyn Fn(&mut Canvas, Area)| {
        sign(canvas, Area { corner: [left, y - 6.0], size: [16.0, 12.0] });
        canvas.text("note", [left + 22.0, y], FONT, words);
        left += 38.0 + FONT * text::width(words);
    };
    if bin.centre_of_gravity.is_some() {
        explain("Centre of gravity", &|canvas, area| signs::pivot(canvas, area.centre()));
    }
    if let Some(percent) = bin.balance {
        let words = format!("Within {} % of the middle", decimal(percent, 1));
        explain(&words, &|canvas, area| canvas.rect("window", area));
    }
    if !layout.hazards.is_empty() {
        explain("Hazard", &|canvas, area| signs::hazard(canvas, area.centre(), SIGN_RADIUS));
    }
    if !bin.gaps.is_empty() {
        explain("Dunnage or bracing", &signs::gap);
    }
    if !bin.beds.is_empty() {
        explain("Timber bed", &|canvas, area| canvas.rect("deck", area));
    }
    if !bin.blocked.is_empty() {
        explain("Blocked", &signs::blocked);
    }
    canvas.size[1] += LINE / 2.0;
}
