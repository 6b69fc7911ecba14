//! Telling decimal marks from thousands marks, by what the rest of the table does.

use super::grid::{Grid, Row};
use super::header::Title;
use crate::DecimalMark;
use crate::scale::{Dimension, Scale};
use crate::typed::{Shape, shapes};

/// The decimal mark of each of these columns: the one that its own numbers show, or else the one
/// that all of them agree on.
pub(super) fn of(
    titles: &[&Title],
    data: &[&Row],
    grid: &Grid,
    unit: Scale,
) -> Vec<Option<DecimalMark>> {
    let clues: Vec<_> = titles.iter().map(|title| clues(title, data, grid, unit)).collect();
    let only = |[point, comma]: [bool; 2]| match (point, comma) {
        (true, false) => Some(DecimalMark::Point),
        (false, true) => Some(DecimalMark::Comma),
        _ => None,
    };
    let overall = only([0, 1].map(|mark| clues.iter().any(|seen| seen[mark])));
    clues.into_iter().map(|seen| only(seen).or(overall)).collect()
}

/// Whether a column shows decimal points, and whether decimal commas.
fn clues(column: &Title, data: &[&Row], grid: &Grid, unit: Scale) -> [bool; 2] {
    let mut seen = [false; 2];
    let Some(dimension) = column.dimension() else { return seen };
    let scale = column.meaning.scale.unwrap_or(unit);
    let cells = data.iter().filter_map(|row| row.cells.get(column.index));
    for cell in cells.filter(|cell| !cell.is_number && cell.text.contains(['.', ','])) {
        let in_millimetres = cell.text.contains("mm") || scale == Scale::MILLIMETRE;
        let in_inches = cell.text.contains(['"', '\'']) || scale == Scale::of(model::Unit::Inch);
        for (number, shape) in shapes(&cell.text) {
            // A file split at commas has decimal points, but 1.200 mm is more likely 1200 than 1.2.
            let is_odd = dimension == Dimension::Count
                || (dimension == Dimension::Length
                    && in_millimetres
                    && number.ends_with('0')
                    && number.parse().is_ok_and(|x: f64| x < 14.0));
            let is_eighths = dimension == Dimension::Length && in_inches && number.ends_with('5');
            match shape {
                Shape::Settled(mark) => seen[usize::from(mark == DecimalMark::Comma)] = true,
                Shape::Open(DecimalMark::Point) => {
                    seen[0] |= is_eighths || (grid.delimiter == Some(b',') && !is_odd);
                }
                _ => {}
            }
        }
    }
    seen
}
