//! Line plots as SVG.

use maud::html;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000", "#888"];
/// The edges of the plotting area.
const LEFT: f64 = 80.0;
const RIGHT: f64 = 540.0;
const TOP: f64 = 50.0;
const BOTTOM: f64 = 370.0;

pub(crate) struct Plot {
    /// The stem of its file's name.
    pub name: &'static str,
    pub title: &'static str,
    /// The labels of the x and y axes.
    pub axes: [&'static str; 2],
    pub categories: Vec<String>,
    pub logarithmic: bool,
    pub lines: Vec<Line>,
}

pub(crate) struct Line {
    pub label: String,
    /// One for each category; NaN where there is none.
    pub figures: Vec<f64>,
    pub colour: usize,
    /// Quoted figures are dashed.
    pub quoted: bool,
}

impl Plot {
    fn scaled(&self, line: &Line) -> Vec<(usize, f64)> {
        let scaled = line.figures.iter().map(|&y| if self.logarithmic { y.log10() } else { y });
        scaled.enumerate().filter(|(_, y)| y.is_finite()).collect()
    }

    /// Round heights that span all figures.
    fn ticks(&self) -> Vec<f64> {
        let all = || self.lines.iter().flat_map(|line| self.scaled(line)).map(|(_, y)| y);
        let [low, high] = [f64::min, f64::max].map(|pick| all().reduce(pick).unwrap_or(0.0));
        let steps = [1.0, 2.0, 5.0, 10.0, 20.0, 50.0];
        let step = steps.into_iter().find(|step| (high - low) / step <= 9.0).unwrap_or(100.0);
        let (first, last) = ((low / step).floor() as i32, (high / step).floor() as i32 + 1);
        (first..=last).map(|tick| f64::from(tick) * step).collect()
    }

    pub fn svg(&self) -> String {
        let ticks = self.ticks();
        let (low, high) = (ticks[0], ticks[ticks.len() - 1]);
        let x = |at: usize| {
            (LEFT + (RIGHT - LEFT) * (at as f64 + 0.5) / self.categories.len() as f64).round()
        };
        let y = |height: f64| {
            ((BOTTOM - (BOTTOM - TOP) * (height - low) / (high - low)) * 10.0).round() / 10.0
        };
        let label = |tick: f64| match self.logarithmic {
            true => format!("{:.*}", (-tick).max(0.0) as usize, 10f64.powf(tick)),
            false => tick.to_string(),
        };
        let picture = html! {
            svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 430" font-family="sans-serif" font-size="13" {
                title { (self.title) }
                rect width="740" height="430" fill="#fff" {}
                text x=(LEFT) y="28" font-size="16" { (self.title) }
                text x=((LEFT + RIGHT) / 2.0) y="416" text-anchor="middle" { (self.axes[0]) }
                text transform="translate(20 210) rotate(-90)" text-anchor="middle" { (self.axes[1]) }
                @for &tick in &ticks {
                    line x1=(LEFT) x2=(RIGHT) y1=(y(tick)) y2=(y(tick)) stroke="#ddd" {}
                    text x=(LEFT - 8.0) y=(y(tick).round() + 4.0) text-anchor="end" { (label(tick)) }
                }
                @for (at, category) in self.categories.iter().enumerate() {
                    text x=(x(at)) y=(BOTTOM + 20.0) text-anchor="middle" { (category) }
                }
                @for (row, line) in self.lines.iter().enumerate() {
                    @let (colour, key) = (COLOURS[line.colour % COLOURS.len()], TOP + 22.0 * row as f64);
                    @let points = self.scaled(line);
                    g stroke=(colour) stroke-width="2" fill="none" stroke-dasharray=[line.quoted.then_some("6 4")] {
                        polyline points={ @for &(at, height) in &points { (x(at)) "," (y(height)) " " } } {}
                        line x1="556" x2="586" y1=(key) y2=(key) {}
                    }
                    @for &(at, height) in points.iter().filter(|_| !line.quoted) {
                        circle cx=(x(at)) cy=(y(height)) r="3.5" fill=(colour) {}
                    }
                    text x="594" y=(key + 4.0) { (line.label) }
                }
            }
        };
        picture.into_string() + "\n"
    }
}
