//! What the picture of a cutting plan has beyond its placements: cuts, offcuts, bands and the quote.

use std::collections::HashMap;

use geom::{CutTree, Rect};
use model::job::{self, Problem};
use model::plan::{self, Area, Axis, Layout};
use model::{Number, Plan};
use render::{Band, Bin, Drawing};

use crate::figures::{self, gauged};
use crate::{offcuts, quote, twins};

/// Adds them to the `drawing` of a plan of `cut`, `pack` or `bars`. Cuts and offcuts are those that
/// the plan lists, so that a saved plan prints what its rack will hold.
pub fn add(drawing: &mut Drawing, plan: &Plan) {
    let per_unit = drawing.steps_per_unit;
    let steps = |length: f64| (length * per_unit).round() as u32;
    drawing.quote = quote::in_full(plan);
    add_bands(drawing, plan);
    let runs = plan.job.items.iter().zip(plan.job.places_in_runs());
    for (item, (given, place)) in drawing.items.iter_mut().zip(runs) {
        item.run = place;
        let is_unsaid = |label: &&String| !item.references.iter().any(|said| said.contains(*label));
        let label = given.r#match.as_ref().filter(is_unsaid);
        item.references.splice(..0, label.map(|label| format!("Match: {label}")));
    }
    for group in twins::groups(plan) {
        group[1..].iter().for_each(|&twin| drawing.bins[twin].twin_of = Some(group[0]));
    }
    let stock: HashMap<_, _> = plan.job.stock.iter().map(|kind| (&kind.name, kind)).collect();
    for ((bin, layout), names) in drawing.bins.iter_mut().zip(&plan.bins).zip(offcuts::names(plan))
    {
        bin.material = layout.material.as_ref().map(|name| gauged(plan, name));
        bin.is_from_rack = stock.get(&layout.stock).is_some_and(|kind| kind.is_offcut());
        if plan.job.problem == Problem::Cut {
            add_cuts(bin, layout, steps);
        }
        bin.keepers.iter_mut().flatten().zip(names).for_each(|(offcut, name)| offcut.name = name);
    }
}

fn add_bands(drawing: &mut Drawing, plan: &Plan) {
    let edging = &plan.summary.edging;
    let numbers: HashMap<_, _> = edging.iter().map(|band| &band.name).zip(0..).collect();
    let number = |band: &job::Band| numbers.get(&plan.job.band_name(band)).copied();
    for (item, given) in drawing.items.iter_mut().zip(&plan.job.items) {
        item.bands = given.bands().map(|band| band.and_then(number));
        if let ([length, width], true) = (&given.size[..], plan.job.sawn_size(given) != given.size)
        {
            let steps = |side: &Number| side.to_f64() * drawing.steps_per_unit;
            item.finished = Some([length, width].map(steps));
        }
    }
    drawing.bands = figures::bands(plan).map(|(name, length)| Band::new(name, length)).collect();
}

fn add_cuts(bin: &mut Bin, layout: &Layout, steps: impl Fn(f64) -> u32) {
    let rect = |area: &Area| Rect::new(area.position.map(&steps), area.size.map(&steps));
    let cut = |stated: &plan::Cut| {
        let axis = usize::from(stated.axis == Axis::Y);
        geom::Cut::new(
            rect(&stated.panel),
            axis,
            steps(stated.at),
            steps(stated.width),
            stated.stage,
        )
    };
    let mut tree = CutTree::default();
    tree.cuts = layout.cuts.iter().flatten().map(cut).collect();
    tree.offcuts = layout.waste.iter().map(rect).collect();
    bin.cuts = Some(tree);
    bin.keep(layout.offcuts.iter().flatten().map(rect));
}
