//! The door, the payload and the number of pieces.

use geom::Violation;

use super::layout::{Layout, Verdict, fault};

pub(super) fn check(layout: &Layout) -> Verdict {
    let Layout { stock, boxes, .. } = layout;
    if let Some([width, height]) = stock.door
        && let Some(at) =
            layout.bin.placements.iter().position(|b| b.size[1] > width || b.size[2] > height)
    {
        return fault("door", at, "does not pass the door");
    }
    let weight: u128 = (0..boxes.len()).map(|at| u128::from(layout.item(at).weight)).sum();
    if stock.max_weight.is_some_and(|limit| weight > limit.into()) {
        return Err(Violation::new("weight", "the load is over the weight limit"));
    }
    if let Some(limit) = stock.max_pieces.filter(|&limit| boxes.len() as u64 > limit) {
        let detail = format!("holds {} pieces, and {limit} are allowed", boxes.len());
        return Err(Violation::new("max_pieces", detail));
    }
    Ok(())
}
