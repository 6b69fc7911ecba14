//! A piece of SVG of known size, and the few marks that all pictures are made of.

use std::fmt::{self, Write};

use maud::{Markup, PreEscaped, Render, html};

use crate::palette::Look;

/// The classes of all pictures.
pub const STYLE: &str = include_str!("../web/picture.css");

/// Pixels to the right and down.
pub type Point = [f64; 2];

/// A coordinate, written to a tenth. Large plans hold millions, and `{:.1}` is far slower.
pub struct Px(pub f64);

impl fmt::Display for Px {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let (mut digits, mut at, mut rest) = ([b'-'; 24], 24, tenths.unsigned_abs());
        if rest % 10 > 0 {
            at -= 2;
            digits[at..].copy_from_slice(&[b'.', b'0' + (rest % 10) as u8]);
        }
        loop {
            (rest, at) = (rest / 10, at - 1);
            digits[at] = b'0' + (rest % 10) as u8;
            if rest < 10 {
                break;
            }
        }
        f.write_str(str::from_utf8(&digits[at - usize::from(tenths < 0)..]).unwrap_or("0"))
    }
}

/// The path data of a line through some points.
pub struct Path<'a>(pub &'a [Point]);

impl fmt::Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (at, &[x, y]) in self.0.iter().enumerate() {
            write!(f, "{}{} {}", if at == 0 { 'M' } else { ' ' }, Px(x), Px(y))?;
        }
        Ok(())
    }
}

/// An upright rectangle in a picture.
#[derive(Clone, Copy)]
pub struct Area {
    /// The top left corner.
    pub corner: Point,
    pub size: [f64; 2],
}

impl Area {
    pub fn centre(&self) -> Point {
        [0, 1].map(|axis| self.corner[axis] + self.size[axis] / 2.0)
    }
}

/// Writes the attributes of a `rect`.
impl fmt::Display for Area {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([x, y], [width, height]) = (self.corner.map(Px), self.size.map(Px));
        write!(f, r#"x="{x}" y="{y}" width="{width}" height="{height}""#)
    }
}

/// Appends formatted markup to a [`Canvas`]. Users' text must go through the canvas's methods.
macro_rules! put {
    ($canvas:expr, $($format:tt)*) => { $canvas.markup(format_args!($($format)*)) };
}
pub(crate) use put;

#[derive(Default)]
pub struct Canvas {
    pub size: [f64; 2],
    pub body: String,
}

impl Canvas {
    pub fn new(size: [f64; 2]) -> Self {
        Self { size, body: String::new() }
    }

    pub fn markup(&mut self, markup: fmt::Arguments<'_>) {
        // Writing to a string cannot fail.
        let _ = self.body.write_fmt(markup);
    }

    pub fn rect(&mut self, class: &str, area: Area) {
        put!(self, r#"<rect class="{class}" {area}/>"#);
    }

    pub fn line(&mut self, class: &str, points: &[Point]) {
        put!(self, r#"<path class="{class}" d="{}"/>"#, Path(points));
    }

    pub fn polygon(&mut self, class: &str, points: &[Point]) {
        put!(self, r#"<path class="{class}" d="{}z"/>"#, Path(points));
    }

    /// What a pointer resting on the enclosing element shows.
    pub fn title(&mut self, text: &str) {
        self.body.push_str("<title>");
        self.close("title", text);
    }

    /// A line of text whose capitals are centred on the height of `at`. Its class sets the anchor.
    pub fn text(&mut self, class: &str, at: Point, font: f64, text: &str) {
        self.turned_text(class, at, font, 0.0, text);
    }

    /// The same, turned clockwise about `at` by `degrees`.
    pub fn turned_text(&mut self, class: &str, at: Point, font: f64, degrees: f64, text: &str) {
        let ([x, y], baseline) = (at.map(Px), Px(at[1] + 0.35 * font));
        put!(self, r#"<text class="{class}" x="{x}" y="{baseline}" font-size="{}""#, Px(font));
        if degrees != 0.0 {
            put!(self, r#" transform="rotate({} {x} {y})""#, Px(degrees));
        }
        self.body.push('>');
        self.close("text", text);
    }

    fn close(&mut self, element: &str, text: &str) {
        text.render_to(&mut self.body);
        put!(self, "</{element}>");
    }

    /// A rectangle in an item's colour, with its mark in the top left corner.
    pub fn tile(&mut self, area: Area, look: &Look, hint: &str) {
        put!(self, r#"<rect class="piece" {area} fill="{}">"#, look.colour);
        self.title(hint);
        self.body.push_str("</rect>");
        let ([x, y], leg) = (area.corner, (0.4 * area.size[0].min(area.size[1])).min(14.0));
        self.mark(look, [[x, y], [x + leg, y], [x, y + leg]]);
    }

    /// An item's corner mark, if it has one.
    pub fn mark(&mut self, look: &Look, corners: [Point; 3]) {
        if let Some(fill) = look.mark {
            put!(self, r#"<path fill="{fill}" d="{}z"/>"#, Path(&corners));
        }
    }

    pub fn paste(&mut self, picture: &Canvas, [x, y]: Point) {
        put!(self, "<g transform=\"translate({} {})\">{}</g>\n", Px(x), Px(y), picture.body);
    }

    /// The picture as an element of a page.
    pub fn inline(&self, description: &str) -> Markup {
        let view = format!("0 0 {} {}", Px(self.size[0]), Px(self.size[1]));
        html! {
            svg.picture viewBox=(view) role="img" aria-label=(description) {
                (PreEscaped(&self.body))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn coordinates_are_short() {
        let written = [0.0, -0.04, 0.26, -7.5, 120.0, f64::NAN].map(|at| Px(at).to_string());
        assert_eq!(written, ["0", "0", "0.3", "-7.5", "120", "0"]);
    }
}
