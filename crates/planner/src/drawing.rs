//! From a verified plan to the data of its picture.

use geom::{Demand, Packing, Supply};
use model::job::{self, Problem, Vertical};
use model::plan::{AxleLoads, HazardKind, Layout};
use model::{Number, Plan, Solution, Task, Verified};
use problems_container as container;
use render::internal::kilograms;
use render::{Axles, Bin, Drawing, Hazard, Item, Kind, LeftOut};

use crate::figures::{self, Proof};

pub fn of(verified: &Verified, proof: Proof) -> Drawing {
    let mut drawing = level(verified, proof);
    drawing.totals_read = figures::totals(verified.plan()).unwrap_or_default();
    drawing.warnings.clone_from(&verified.plan().warnings);
    if let Some(load) = verified.onto() {
        let mut containers = level(load, proof);
        // That level's figures begin with its containers and its boxes, which are these pallets.
        containers.summary[1].label.clone_from(&drawing.summary[0].label);
        drawing.summary.insert(1, containers.summary[0].clone());
        drawing.following = Some(Box::new(containers));
    }
    drawing
}

fn level(verified: &Verified, proof: Proof) -> Drawing {
    let (plan, model) = (verified.plan(), verified.model());
    let mut drawing = match (model.task(), verified.solution()) {
        (Task::Load(load), Solution::Solid(packing)) => boxes(verified, load, packing),
        (Task::Cut(cut), Solution::Flat(packing)) => sheets(verified, cut, packing),
        (Task::Pack(pack), Solution::Flat(packing)) => {
            let mut drawing = outline(verified, packing, pack.demands(), pack.supplies());
            for (bin, exact) in drawing.bins.iter_mut().zip(&packing.bins) {
                bin.block(pack.blocked(exact.stock).iter().copied());
            }
            drawing
        }
        (Task::Pallet(pallet), Solution::Solid(packing)) => {
            let mut drawing = outline(verified, packing, pallet.demands(), pallet.supplies());
            drawing.bins.iter_mut().for_each(|bin| bin.deck = Some(pallet.deck()));
            if pallet.is_flat() {
                flatten(&mut drawing);
            }
            drawing
        }
        (Task::Bars(bars), Solution::Line(packing)) => {
            let mut drawing = outline(verified, packing, bars.demands(), bars.supplies());
            for (bin, exact) in drawing.bins.iter_mut().zip(&packing.bins) {
                (bin.kerf, bin.trim) = (bars.kerf(), bars.trim());
                if !plan.job.min_offcut.is_empty() {
                    bin.keep(problems_bars::offcut(bars, exact));
                }
            }
            drawing
        }
        _ => unreachable!("a verified solution is of its task's problem"),
    };
    drawing.title.clone_from(&plan.job.name);
    drawing.unit = plan.job.unit.unwrap_or_default().to_string();
    drawing.steps_per_unit = 1.0 / model.step().to_f64();
    drawing.rolls = plan.job.is_on_roll();
    drawing.summary = figures::tiles(plan, proof);
    let left_out =
        plan.unplaced.iter().map(|entry| LeftOut::new(&entry.item, entry.quantity, &entry.reason));
    drawing.left_out = left_out.collect();
    // The summary's sizes are written for a terminal.
    let of_bins = drawing.bins.iter_mut().flat_map(|bin| &mut bin.figures);
    for figure in drawing.summary.iter_mut().chain(of_bins) {
        figure.value = figure.value.replace(" x ", " × ");
    }
    drawing
}

fn boxes(verified: &Verified, load: &container::Instance, packing: &Packing<3>) -> Drawing {
    let plan = verified.plan();
    let mut drawing = outline(verified, packing, load.demands(), load.supplies());
    for ((bin, exact), layout) in drawing.bins.iter_mut().zip(&packing.bins).zip(&plan.bins) {
        let stock = &load.stock()[exact.stock];
        bin.centre_of_gravity = Some(container::centre_of_gravity(load, exact));
        bin.length_used = layout.length_used.map(|_| container::length_used(exact));
        bin.block(stock.blocked.iter().copied());
        bin.balance = plan.job.balance.map(f64::from);
        bin.axles = stock
            .axles
            .and_then(|at| axles(at.positions, verified.model().stock(exact.stock), layout));
        bin.hazards = layout.hazards.iter().flatten().map(hazard).collect();
        if plan.job.problem == Problem::Load {
            bin.gaps = container::gaps(load, exact);
        }
    }
    drawing
}

fn axles(positions: [i64; 2], stock: &job::Stock, layout: &Layout) -> Option<Axles> {
    let (whole, later) = layout.axle_loads.split_first()?;
    let limits = [stock.max_front?, stock.max_rear?].map(Number::to_f64);
    let mut axles = Axles::new(positions, limits, [whole.front, whole.rear]);
    let after_stop = |loads: &AxleLoads| Some((loads.after_stop?, [loads.front, loads.rear]));
    axles.after_stops = later.iter().filter_map(after_stop).collect();
    Some(axles)
}

pub fn hazard_kind(kind: HazardKind) -> render::HazardKind {
    match kind {
        HazardKind::Crushed => render::HazardKind::Crushed,
        HazardKind::Topples => render::HazardKind::Topples,
        _ => render::HazardKind::OutOfReach,
    }
}

fn hazard(stated: &model::plan::Hazard) -> Hazard {
    Hazard::new(stated.number as usize - 1, hazard_kind(stated.kind))
}

pub fn kind(problem: Problem) -> Kind {
    match problem {
        Problem::Load => Kind::Load,
        Problem::Cut => Kind::Cut,
        Problem::Pallet => Kind::Pallet,
        Problem::Bars => Kind::Bars,
        Problem::Fit => Kind::Fit,
        _ => Kind::Pack,
    }
}

/// The name of a layout's stock. Stock without a name of its own is named after its size in the
/// plan, and has none here.
pub fn stock_name<'a>(plan: &Plan, layout: &'a Layout) -> Option<&'a str> {
    let is_unnamed = layout.stock.split('x').all(|side| side.parse::<f64>().is_ok())
        || (plan.job.is_on_roll() && layout.stock == "roll");
    (!is_unnamed).then_some(&layout.stock)
}

fn sheets(
    verified: &Verified,
    cut: &problems_guillotine::Instance,
    packing: &Packing<2>,
) -> Drawing {
    let mut drawing = outline(verified, packing, cut.demands(), cut.supplies());
    for ((bin, exact), tree) in drawing.bins.iter_mut().zip(&packing.bins).zip(verified.cut_trees())
    {
        (bin.cuts, bin.kerf, bin.trim) = (Some(tree.clone()), cut.kerf(), cut.trim());
        bin.block(cut.blocked(exact.stock).iter().copied());
        if !verified.plan().job.min_offcut.is_empty() || !bin.blocked.is_empty() {
            bin.keep(
                tree.offcuts
                    .iter()
                    .copied()
                    .filter(|&rect| cut.is_worth_keeping(exact.stock, rect)),
            );
        }
    }
    drawing
}

/// The items and layouts, with what all problems know of them.
fn outline<const N: usize>(
    verified: &Verified,
    packing: &Packing<N>,
    items: &[Demand<N>],
    stock: &[Supply<N>],
) -> Drawing {
    let plan = verified.plan();
    let kind = kind(plan.job.problem);
    let mut drawing = Drawing::new(kind);
    for (given, demand) in plan.job.items.iter().zip(items) {
        let mut item = Item::new(&given.name, demand.size);
        (item.weight, item.stop) = (given.weight.map(Number::to_f64), given.stop);
        item.grain = kind == Kind::Cut && given.rotate == Some(false);
        item.notes = handling(given);
        drawing.items.push(item);
    }
    for (layout, exact) in plan.bins.iter().zip(&packing.bins) {
        let (size, pieces) = (stock[exact.stock].size, exact.placements.iter().copied());
        let name = stock_name(plan, layout).unwrap_or_default();
        let mut bin = Bin::new(name, size, layout.copies, pieces);
        (bin.material, bin.weight) = (layout.material.clone(), layout.weight);
        bin.max_weight = verified.model().stock(exact.stock).max_weight.map(Number::to_f64);
        bin.figures = figures::labelled(figures::of_pallet(plan, layout));
        drawing.bins.push(bin);
    }
    drawing
}

/// Takes away the height of one step that the solver gives a flat layer.
fn flatten(drawing: &mut Drawing) {
    drawing.items.iter_mut().for_each(|item| item.size[2] = 0);
    for bin in &mut drawing.bins {
        bin.size[2] = 0;
        bin.placements.iter_mut().for_each(|piece| piece.size[2] = 0);
    }
}

fn handling(item: &job::Item) -> Vec<String> {
    let vertical = item.vertical.and_then(|Vertical(vertical)| {
        let words = match vertical.sides() {
            [false, false, true] => "this side up",
            [false, true, false] => "on its side",
            [true, false, false] => "on end",
            [false, true, true] => "never on end",
            [true, false, true] => "never on its side",
            [true, true, false] => "never on its base",
            _ => return None,
        };
        Some(words.into())
    });
    let unstackable = (item.stackable == Some(false)).then(|| "nothing on top".into());
    let bearing = item.max_load.map(|load| format!("at most {} on top", kilograms(load.to_f64())));
    let lengthwise =
        (item.size.len() == 3 && item.rotate == Some(false)).then(|| "lengthwise".into());
    let together = item.together.as_ref().map(|label| format!("together: {label}"));
    let apart = item.apart.as_ref().map(|label| format!("apart: {label}"));
    [vertical, lengthwise, unstackable, bearing, together, apart].into_iter().flatten().collect()
}
