//! A plan of format 1 as one of today's format. No other code knows of the older one.
//!
//! Such a plan was made under other defaults, so each that has changed is written into its job.
//! The figures whose meaning has changed are dropped, and verifying works them out again.

use super::Plan;
use crate::job::{Allow, Problem, Stock};
use crate::syntax::Version;
use crate::{Job, Number, Unit};

/// The presets that were higher then, and that height in millimetres, which their doors had too.
const REEFERS: ([&str; 2], u64) = (["20rf", "40rf"], 2180);

/// Brings a plan that has just been read up to date.
pub(super) fn plan(plan: &mut Plan) {
    if plan.format.0 == 1 {
        job(plan.format, &mut plan.job);
        drop_changed_figures(plan);
    }
    plan.onto.iter_mut().for_each(|load| self::plan(load));
}

/// The same for the job of a plan of this `format`.
pub(crate) fn job(format: Version, job: &mut Job) {
    let (problem, unit) = (job.problem, job.unit.unwrap_or_default());
    if format.0 == 1 && matches!(problem, Problem::Load | Problem::Pallet) {
        job.allow = vec![Allow::All];
        job.stock.iter_mut().for_each(|stock| write_out_preset(stock, problem, unit));
        let containers = job.onto.iter_mut().flat_map(|onto| &mut onto.stock);
        containers.for_each(|stock| write_out_preset(stock, Problem::Load, unit));
    }
    if format.0 == 1 && problem.has_parts() {
        write_out_offcuts(job);
    }
}

/// Free stock was trimmed like any other, and had no limit: one for each piece is as good. Every
/// rest was worth keeping.
fn write_out_offcuts(job: &mut Job) {
    let pieces =
        job.items.iter().map(|item| item.quantity.unwrap_or(1)).fold(0, u64::saturating_add);
    let trim = job.trim;
    for offcut in job.offcuts_mut() {
        offcut.quantity.get_or_insert(pieces.max(1));
        offcut.trim = offcut.trim.or(trim);
    }
    if job.min_offcut.is_empty() && job.problem != Problem::Pack {
        job.min_offcut = vec![Number::ZERO; job.sides()];
    }
}

/// A deck had only its size, and a container its size, door and payload. Stock with a size gets
/// nothing more from its preset.
fn write_out_preset(stock: &mut Stock, problem: Problem, unit: Unit) {
    let Some(mut preset) = problem.preset(&stock.name, unit).filter(|_| stock.size.is_empty())
    else {
        return;
    };
    let height = Unit::Millimetre.convert(REEFERS.1.into(), unit);
    if let Some(height) = height.filter(|_| REEFERS.0.contains(&&*preset.name)) {
        (preset.size[2], preset.door[1]) = (height, height);
    }
    stock.size = preset.size;
    if stock.door.is_empty() {
        stock.door = preset.door;
    }
    if problem == Problem::Load {
        stock.max_weight = stock.max_weight.or(preset.max_weight);
    }
}

fn drop_changed_figures(plan: &mut Plan) {
    plan.bins.iter_mut().for_each(|layout| layout.hazards = None);
    let summary = &mut plan.summary;
    summary.hazards = None;
    // What was proved of a careful load held under the hazards of that time.
    if plan.job.careful == Some(true) {
        (summary.optimal, summary.bound, summary.bound_on, summary.gap) = (false, None, None, None);
    }
}
