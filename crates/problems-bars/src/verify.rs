//! The independent check of a plan for bars. It shares no logic with any solver.

use geom::{Bin, Violation};

use crate::{Instance, Solution};

/// Checks every rule, and names the first one broken.
///
/// | Rule | Holds when |
/// |---|---|
/// | those of [`geom::audit`] | lengths, containment, overlap and counts are right |
/// | `material` | a bar's pieces are of one material, which its stock serves |
/// | `trim` | no piece reaches into a trimmed end |
/// | `kerf` | pieces are at least a kerf apart |
pub fn verify(instance: &Instance, solution: &Solution) -> Result<(), Violation> {
    geom::audit(solution, instance.demands(), instance.supplies(), |piece| {
        piece.size == [instance.items()[piece.item].length]
    })?;
    for (number, bar) in solution.bins.iter().enumerate() {
        check_bar(instance, bar).map_err(|violation| violation.in_bin(number))?;
    }
    Ok(())
}

fn check_bar(instance: &Instance, bar: &Bin<1>) -> Result<(), Violation> {
    let (stock, trim) = (&instance.stock()[bar.stock], instance.trim_of(bar.stock));
    let mut material = stock.material;
    let mut spans = Vec::with_capacity(bar.placements.len());
    for (at, piece) in bar.placements.iter().enumerate() {
        let own = instance.items()[piece.item].material;
        if *material.get_or_insert(own) != own {
            return Err(Violation::new("material", "is not of the bar's material").at(at));
        }
        let (start, end) = (piece.position[0], piece.region().end(0));
        if start < trim.near[0] || stock.length - end < trim.far[0] {
            return Err(Violation::new("trim", "reaches into the trimmed end").at(at));
        }
        spans.push((start..end, at));
    }
    spans.sort_unstable_by_key(|(span, _)| span.start);
    for ((before, first), (after, second)) in spans.iter().zip(spans.iter().skip(1)) {
        if after.start - before.end < instance.kerf() {
            let detail = format!("is less than a kerf from placement {}", first + 1);
            return Err(Violation::new("kerf", detail).at(*second));
        }
    }
    Ok(())
}
