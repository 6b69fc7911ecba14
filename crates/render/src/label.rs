//! Fitting a name and a size into a rectangle.

use crate::canvas::{Area, Canvas};
use crate::text::{shorten, width};

const LARGEST_FONT: f64 = 14.0;
/// Names and sizes are never smaller, so that they can be read on paper.
const SMALL_FONT: f64 = 10.0;
/// A tag alone may be smaller: a reader can zoom in on it.
const SMALLEST_FONT: f64 = 3.0;
const LEADING: f64 = 1.2;
const PADDING: f64 = 3.0;

pub struct Label<'a> {
    pub class: &'a str,
    pub name: &'a str,
    /// Stands before the name, and for it where that has no room.
    pub tag: &'a str,
    /// The side along x, and along y unless it is a bar's.
    pub sides: &'a [String],
    /// Whether the two lengths may stand along the edges.
    pub on_edges: bool,
}

impl Label<'_> {
    /// Writes as much as has room, level or else upward.
    pub fn write(&self, canvas: &mut Canvas, area: Area) {
        let name = &match self.tag {
            tag if tag.is_empty() || tag == self.name => self.name.into(),
            tag => format!("{tag}: {}", self.name),
        };
        if self.on_edges && self.write_on_edges(canvas, area, name) {
            return;
        }
        let size = self.sides.join(" × ");
        let beside =
            |name: &str| if name.is_empty() { size.clone() } else { format!("{name} · {size}") };
        let fitted = self.write_lines(canvas, area, &[name, &size], SMALL_FONT)
            || self.write_lines(canvas, area, &[&beside(name)], SMALL_FONT)
            || self.write_lines(canvas, area, &[&self.brief(area, name), &size], SMALL_FONT)
            || self.write_lines(canvas, area, &[&beside(self.tag)], 0.8 * SMALL_FONT);
        if !fitted {
            self.write_lines(canvas, area, &[self.tag], SMALLEST_FONT);
        }
    }

    /// The tag, and the start of the name if enough of it has room.
    fn brief(&self, area: Area, name: &str) -> String {
        let room = (area.size[0].max(area.size[1]) - 2.0 * PADDING) / SMALL_FONT;
        if room < 5.0 + width(self.tag) || self.tag.is_empty() || self.tag == self.name {
            return self.tag.into();
        }
        shorten(name, room).into()
    }

    /// In a roomy rectangle, the name stands in the middle and each side's length along that side.
    fn write_on_edges(&self, canvas: &mut Canvas, area: Area, name: &str) -> bool {
        const FONT: f64 = 12.0;
        const BAND: f64 = 20.0;
        let inner = Area {
            corner: area.corner.map(|at| at + BAND),
            size: area.size.map(|side| side - 2.0 * BAND),
        };
        let roomy = (0..2).all(|axis| inner.size[axis] > FONT * width(&self.sides[axis]).max(2.0));
        if !roomy || !self.write_lines(canvas, inner, &[name], FONT) {
            return false;
        }
        let ([left, top], [x, y]) = (area.corner, area.centre());
        canvas.text(self.class, [x, top + 11.0], FONT, &self.sides[0]);
        canvas.turned_text(self.class, [left + 11.0, y], FONT, -90.0, &self.sides[1]);
        true
    }

    /// Writes centred lines if they fit in a font of at least `least`.
    fn write_lines(&self, canvas: &mut Canvas, area: Area, lines: &[&str], least: f64) -> bool {
        let lines = lines.iter().filter(|line| !line.is_empty());
        let ems = lines.clone().map(|line| width(line)).fold(0.0, f64::max);
        let rows = lines.clone().count() as f64;
        let fit = |[along, across]: [f64; 2]| {
            let along = (along - 2.0 * PADDING).max(0.8 * along);
            (along / ems).min(across / (LEADING * rows + 0.15)).min(LARGEST_FONT)
        };
        let (level, upward) = (fit(area.size), fit([area.size[1], area.size[0]]));
        let turned = level < SMALL_FONT && upward > 1.15 * level || level < least;
        let font = if turned { upward } else { level };
        if font < least {
            return false;
        }
        for (row, line) in lines.enumerate() {
            let mut at = area.centre();
            at[usize::from(!turned)] += (row as f64 - (rows - 1.0) / 2.0) * LEADING * font;
            canvas.turned_text(self.class, at, font, if turned { -90.0 } else { 0.0 }, line);
        }
        true
    }
}
