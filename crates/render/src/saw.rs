//! The cuts on the picture of a sheet, each with its number.

use std::collections::HashMap;

use geom::{Cut, CutTree, Rect};

use crate::canvas::{Canvas, Path, Point, Px, put};
use crate::top_view::TopView;
use crate::{Trim, signs};

/// How many places along a cut are tried for its number.
const TRIES: u32 = 8;

/// Draws each cut within `window` along the middle of its kerf, and numbers it near its far end,
/// clear of the signs at the `taken` points.
pub fn mark_cuts(
    canvas: &mut Canvas,
    view: TopView,
    tree: &CutTree,
    window: Rect,
    trim: Trim,
    taken: impl Iterator<Item = Point>,
) {
    let numbered = tree.cuts.iter().zip(1..);
    let cuts: Vec<_> = numbered.filter_map(|(cut, n)| Some((within(cut, window)?, n))).collect();
    let sheet = view.area(window);
    let room = sheet.size[0] * sheet.size[1] / cuts.len().max(1) as f64;
    let mut badges = Badges { radius: (room.sqrt() / 8.0).clamp(1.5, 9.0), cells: HashMap::new() };
    let radius = badges.radius;
    taken.for_each(|point| badges.take(point));
    put!(canvas, r#"<path class="cut" stroke-width="{}" d=""#, Px(radius / 7.0));
    cuts.iter().for_each(|(cut, _)| put!(canvas, "{}", Path(&ends(view, cut))));
    put!(canvas, r#""/>"#);
    for (cut, number) in cuts {
        let ([near, far], along) = (ends(view, &cut), 1 - cut.axis.min(1));
        let length = (far[along] - near[along]).abs();
        let back = |pixels: f64| {
            let mut point = far;
            point[along] += pixels * (near[along] - far[along]).signum();
            point
        };
        // A cut that runs out of the sheet is numbered in the margin, where it hides nothing.
        let beyond = window.end(along).saturating_sub(cut.panel.end(along));
        let outside = (beyond <= trim[along][1])
            .then(|| back(-f64::from(beyond) * view.scale - radius - 2.0));
        let inside = (0..TRIES).map(|step| radius * (1.5 + 2.1 * f64::from(step)));
        let inside = inside.take_while(|&pixels| pixels < length).map(back);
        let free = outside.into_iter().chain(inside).find(|&point| badges.is_free(point));
        let centre = free.unwrap_or(back(length / 2.0));
        badges.take(centre);
        signs::badge(canvas, centre, radius, number);
    }
}

/// The part of a cut that lies in a stretch of the length. One between two stretches ends the first.
fn within(cut: &Cut, window: Rect) -> Option<Cut> {
    let mut part = *cut;
    part.panel = cut.panel.intersection(&window)?;
    let after_start = cut.at > window.position[0] || window.position[0] == 0;
    (cut.axis != 0 || after_start && cut.at <= window.end(0)).then_some(part)
}

fn ends(view: TopView, cut: &Cut) -> [Point; 2] {
    let along = 1 - cut.axis.min(1);
    [cut.panel.position[along], cut.panel.end(along)].map(|end| {
        let mut point = [f64::from(cut.at) + f64::from(cut.width) / 2.0; 2];
        point[along] = f64::from(end);
        view.at(point)
    })
}

/// The numbers drawn so far, on a grid so fine that a cell holds one.
struct Badges {
    radius: f64,
    cells: HashMap<[i64; 2], Point>,
}

impl Badges {
    fn cell(&self, point: Point) -> [i64; 2] {
        point.map(|at| (at / (1.4 * self.radius)).floor() as i64)
    }

    fn take(&mut self, point: Point) {
        self.cells.insert(self.cell(point), point);
    }

    fn is_free(&self, point: Point) -> bool {
        let [column, row] = self.cell(point);
        let near = (0..25).filter_map(|n| self.cells.get(&[column + n % 5 - 2, row + n / 5 - 2]));
        near.into_iter()
            .all(|other| (other[0] - point[0]).hypot(other[1] - point[1]) >= 2.0 * self.radius)
    }
}
