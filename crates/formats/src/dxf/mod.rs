//! A flat plan as a DXF drawing, for a router or laser.
//!
//! Each pattern is drawn once, at full size in the job's unit. The first has its corner at the
//! origin, and the others follow along x.
//!
//! | Layer | Holds |
//! |---|---|
//! | `SHEET` | the closed outline of each sheet |
//! | `PARTS` | the closed outline of each part, at the size that it is cut to |
//! | `NAMES` | the name of each part, in its middle |
//! | `BLOCKED` | the closed outline of each blocked region |
//! | `NOTES` | above each sheet: its pattern's number, how many to cut, the stock and the material |

mod file;

use std::io::{self, Write};
use std::ops::Range;

use model::plan::{Area, Layout};
use model::{Number, Plan};

use file::{Layer, Shape};

/// The gap between sheets, and the height of the largest text, for the shorter side of a sheet.
const GAP: f64 = 0.1;
const LARGEST_TEXT: f64 = 0.03;
/// The share of a part's length, and of its width, that its name may take.
const NAME_LENGTH: f64 = 0.9;
const NAME_HEIGHT: f64 = 0.5;

/// Writes a plan of rectangles as DXF R2007. Any other plan is refused, and nothing is written.
pub fn write(plan: &Plan, out: impl Write) -> io::Result<()> {
    write_layouts(plan, 0..plan.bins.len(), out)
}

/// The same for some of its `layouts`, which are counted from 0 and keep their numbers.
pub fn write_layouts(plan: &Plan, layouts: Range<usize>, out: impl Write) -> io::Result<()> {
    let not_flat = || io::Error::new(io::ErrorKind::InvalidInput, "DXF is for flat plans");
    let entities = draw(plan, layouts).ok_or_else(not_flat)?;
    file::write(&entities, plan.job.unit.unwrap_or_default(), out)
}

/// Whether a `file` is one of ours with the layout that is counted so from 0.
pub fn has_layout(file: &str, layout: usize) -> bool {
    file.contains("\nNOTES\n") && file.contains(&format!("\nPattern {}: ", layout + 1))
}

/// `None` unless everything has two finite sides.
fn draw(plan: &Plan, layouts: Range<usize>) -> Option<Vec<(Layer, Shape)>> {
    let (mut entities, mut left) = (Vec::new(), 0.0);
    for (number, layout) in (layouts.start as u64 + 1..).zip(plan.bins.get(layouts)?) {
        let area = |position: &[f64], size: &[f64]| {
            let [x, y] = flat(position)?;
            Some(Area { position: [left + x, y], size: flat(size)? })
        };
        let sheet = area(&[0.0; 2], &layout.size)?;
        let [length, width] = sheet.size;
        let text_height = LARGEST_TEXT * length.min(width);
        let above = Area { position: [left, width], size: [length, 3.0 * text_height] };
        entities.push((Layer::Sheet, Shape::Outline(sheet)));
        entities.push((Layer::Notes, label(&caption(number, layout), above, text_height)));
        let stock = plan.job.stock.iter().find(|stock| stock.name == layout.stock);
        for region in stock.iter().flat_map(|stock| &stock.blocked) {
            let real = |numbers: &[Number]| numbers.iter().map(|n| n.to_f64()).collect::<Vec<_>>();
            let shape = Shape::Outline(area(&real(&region.position), &real(&region.size))?);
            entities.push((Layer::Blocked, shape));
        }
        for piece in &layout.placements {
            let part = area(&piece.position, &piece.size)?;
            entities.push((Layer::Parts, Shape::Outline(part)));
            entities.push((Layer::Names, label(&piece.item, part, text_height)));
        }
        left += length + GAP * length.min(width);
    }
    (plan.job.sides() == 2).then_some(entities)
}

fn flat(lengths: &[f64]) -> Option<[f64; 2]> {
    <[f64; 2]>::try_from(lengths).ok().filter(|both| both.iter().all(|length| length.is_finite()))
}

fn caption(number: u64, layout: &Layout) -> String {
    let material = layout.material.as_ref().map(|name| format!(", {name}")).unwrap_or_default();
    format!("Pattern {number}: {} x {}{material}", layout.copies, layout.stock)
}

/// Text in the middle of `area`, along its longer side. A letter is taken to be as wide as high.
fn label(text: &str, area: Area, greatest_height: f64) -> Shape {
    let Area { position: [x, y], size: [length, width] } = area;
    let letter = NAME_LENGTH * length.max(width) / text.chars().count().max(1) as f64;
    Shape::Text {
        text: text.to_owned(),
        centre: [x + length / 2.0, y + width / 2.0],
        height: greatest_height.min(letter).min(NAME_HEIGHT * length.min(width)),
        is_turned: width > length,
    }
}
