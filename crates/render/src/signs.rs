//! The signs and hatchings that mean the same in every picture.

use crate::canvas::{Area, Canvas, Path, Point, Px, put};

/// Bounds the ruled lines of a rectangle that is far larger than its sheet, in pixels.
const MOST_RULED: f64 = 2000.0;

/// A warning triangle that reaches about `radius` from its centre.
pub fn hazard(canvas: &mut Canvas, centre: Point, radius: f64) {
    let ([x, y], zoom) = (centre.map(Px), radius / 10.0);
    put!(canvas, r#"<g transform="translate({x} {y}) scale({zoom:.3})">"#);
    put!(canvas, r#"<path class="hazard" d="M0-10 10 8H-10z"/>"#);
    put!(canvas, r#"<path class="exclaim" d="M0-3V1M0 5v.1"/></g>"#);
}

/// The sign for a centre of gravity.
pub fn pivot(canvas: &mut Canvas, centre: Point) {
    let [x, y] = centre.map(Px);
    put!(canvas, r#"<g transform="translate({x} {y})">"#);
    put!(canvas, r#"<circle class="pivot" r="6"/>"#);
    put!(canvas, r#"<path d="M0 0H6A6 6 0 0 0 0-6V6A6 6 0 0 1-6 0z"/></g>"#);
}

/// A number in a disc.
pub fn badge(canvas: &mut Canvas, centre: Point, radius: f64, number: usize) {
    let ([x, y], number) = (centre.map(Px), number.to_string());
    put!(canvas, r#"<circle class="badge" cx="{x}" cy="{y}" r="{}"/>"#, Px(radius));
    canvas.text("order", centre, radius * (2.9 / number.len() as f64).min(1.2), &number);
}

/// A region that no piece may cover. The smallest knot stays large enough to be seen.
pub fn blocked(canvas: &mut Canvas, area: Area) {
    const SMALLEST: f64 = 3.0;
    let (centre, size) = (area.centre(), area.size.map(|side| side.max(SMALLEST)));
    let [left, top] = [0, 1].map(|axis| centre[axis] - size[axis] / 2.0);
    put!(canvas, r#"<rect class="blocked" {}>"#, Area { corner: [left, top], size });
    canvas.title("Blocked");
    put!(canvas, "</rect>");
    let (right, bottom) = (left + size[0], top + size[1]);
    canvas.line("crossed", &[[left, top], [right, bottom]]);
    canvas.line("crossed", &[[left, bottom], [right, top]]);
}

/// Fine lines along the sheet's length.
pub fn grain(canvas: &mut Canvas, Area { corner: [x, y], size: [width, height] }: Area) {
    let lines = (height.min(MOST_RULED) / 9.0).round().max(2.0);
    put!(canvas, r#"<path class="grain" d=""#);
    for line in 1..lines as u32 {
        put!(canvas, "M{} {}h{}", Px(x), Px(y + height * f64::from(line) / lines), Px(width));
    }
    put!(canvas, r#""/>"#);
}

/// An arrow both ways along the grain.
pub fn grain_arrow(canvas: &mut Canvas, centre: Point) {
    let [x, y] = centre.map(Px);
    put!(canvas, r#"<path class="arrow" d="M{x} {y}m-4-3l-3 3 3 3m-3-3h14m-3-3l3 3-3 3"/>"#);
}

/// Two rings that are joined along an `axis` of the picture, across the cut between matched parts.
pub fn link(canvas: &mut Canvas, centre: Point, axis: usize) {
    let ends = [-7.0, 7.0].map(|reach| {
        let mut end = centre;
        end[axis] += reach;
        end
    });
    canvas.line("link", &ends);
    for [x, y] in ends.map(|end| end.map(Px)) {
        put!(canvas, r#"<circle class="link" cx="{x}" cy="{y}" r="3"/>"#);
    }
}

/// Slanting lines. A pattern fill would be shorter, but browsers print those as huge bitmaps.
pub fn hatch(canvas: &mut Canvas, class: &str, area: Area) {
    const PITCH: f64 = 14.0;
    let Area { corner: [x, y], size: [width, height] } = area;
    put!(canvas, r#"<path class="{class}" d=""#);
    for line in 1..=((width + height).min(MOST_RULED) / PITCH) as u32 {
        let reach = PITCH * f64::from(line);
        let [right, down] = [reach.min(width), reach.min(height)];
        put!(canvas, "{}", Path(&[[x + right, y + reach - right], [x + reach - down, y + down]]));
    }
    put!(canvas, r#""/>"#);
}

/// An offcut worth keeping.
pub fn keeper(canvas: &mut Canvas, area: Area) {
    canvas.rect("keeper", area);
    hatch(canvas, "kept", area);
}

/// A gap that needs dunnage.
pub fn gap(canvas: &mut Canvas, area: Area) {
    canvas.rect("gap", area);
    hatch(canvas, "dunnage", area);
}
