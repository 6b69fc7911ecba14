//! From a verified plan to the data of its picture.

use geom::{Demand, Margins, Packing, Supply};
use model::job::{self, Problem, Stackable, Vertical};
use model::plan::{AxleLoads, HazardKind, Layout};
use model::{Number, Plan, Solution, Task, Verified};
use problems_container as container;
use render::internal::kilograms;
use render::{Axles, Bin, Drawing, Dunnage, Hazard, Item, Kind, LeftOut, Trim};

use crate::captions::Captions;
use crate::notices::{self, Notices};
use crate::proof::Proof;
use crate::{bench, credit, dunnage, figures, trade};

pub fn of(verified: &Verified, proof: Proof) -> Drawing {
    let mut drawing = level(verified, proof);
    drawing.totals_read = figures::totals(verified.plan()).unwrap_or_default();
    drawing.method = credit::on_paper(verified.plan()).unwrap_or_default();
    drawing.warnings = verified.plan().warnings_on_paper().to_vec();
    if let Some(load) = verified.onto() {
        let mut containers = level(load, proof);
        containers.title.clone_from(&drawing.title);
        drawing.notices = notices::first_page(verified);
        // That level's figures begin with its containers.
        drawing.summary.insert(1, containers.summary[0].clone());
        drawing.following = Some(Box::new(containers));
    }
    drawing
}

fn level(verified: &Verified, proof: Proof) -> Drawing {
    let (plan, model) = (verified.plan(), verified.model());
    let mut drawing = Drawing::new(kind(plan.job.problem));
    match (model.task(), verified.solution()) {
        (Task::Load(load), Solution::Solid(packing)) => {
            let has_door = trade::has_door(plan);
            let bins = outline(&mut drawing, verified, packing, load.demands(), load.supplies());
            for ((bin, exact), layout) in bins.zip(&plan.bins) {
                let stock = &load.stock()[exact.stock];
                bin.centre_of_gravity = Some(container::centre_of_gravity(load, exact));
                bin.length_used = has_door.then(|| container::length_used(exact));
                bin.gross_weight = layout.gross_weight;
                bin.block(stock.blocked.iter().copied());
                bin.balance = plan.job.balance.map(f64::from);
                let given = model.stock(exact.stock);
                bin.axles = stock.axles.and_then(|at| axles(at.positions, given, layout));
                bin.hazards = layout.hazards.iter().flatten().filter_map(hazard).collect();
            }
            (drawing.carrier, drawing.cargo) = (trade::carrier(plan), trade::cargo(plan));
        }
        (Task::Cut(cut), Solution::Flat(packing)) => {
            let bins = outline(&mut drawing, verified, packing, cut.demands(), cut.supplies());
            for (bin, exact) in bins {
                (bin.kerf, bin.trim) = (cut.kerf(), trim(cut.trim_of(exact.stock)));
                bin.block(cut.blocked(exact.stock).iter().copied());
                bin.runs = cut.runs_in(exact);
            }
        }
        (Task::Pack(pack), Solution::Flat(packing)) => {
            let bins = outline(&mut drawing, verified, packing, pack.demands(), pack.supplies());
            for (bin, exact) in bins {
                bin.trim = trim(pack.trim_of(exact.stock));
                bin.block(pack.blocked(exact.stock).iter().copied());
            }
        }
        (Task::Pallet(pallet), Solution::Solid(packing)) => {
            outline(&mut drawing, verified, packing, pallet.demands(), pallet.supplies())
                .for_each(|(bin, _)| bin.deck = Some(pallet.deck()));
            if pallet.is_flat() {
                render::internal::flatten(&mut drawing);
            }
        }
        (Task::Bars(bars), Solution::Line(packing)) => {
            let bins = outline(&mut drawing, verified, packing, bars.demands(), bars.supplies());
            for (bin, exact) in bins {
                (bin.kerf, bin.trim) = (bars.kerf(), trim(bars.trim_of(exact.stock)));
                bin.keep(problems_bars::offcut(bars, exact));
            }
        }
        _ => unreachable!("a verified solution is of its task's problem"),
    }
    if let Some(notices) = Notices::of(verified) {
        brief(&mut drawing, &notices);
    }
    drawing.title.clone_from(&plan.job.name);
    drawing.unit = plan.job.unit.unwrap_or_default().to_string();
    drawing.steps_per_unit = 1.0 / model.step().to_f64();
    drawing.rolls = plan.job.is_on_roll();
    drawing.summary = figures::tiles(plan, proof);
    let captions = Captions::of(plan);
    for (item, given) in drawing.items.iter_mut().zip(&plan.job.items) {
        item.references = captions.references(given);
        item.distinction = captions.distinction(given).join(", ");
    }
    if trade::is_cutting(plan) {
        bench::add(&mut drawing, plan);
    }
    for entry in &plan.unplaced {
        let name = captions.caption(&entry.item, str::to_owned);
        drawing.left_out.push(LeftOut::new(name, entry.quantity, &entry.reason));
    }
    // The summary's sizes are written for a terminal.
    let of_bins = drawing.bins.iter_mut().flat_map(|bin| &mut bin.figures);
    for figure in drawing.summary.iter_mut().chain(of_bins) {
        figure.value = figure.value.replace(" x ", " × ");
    }
    drawing
}

fn trim<const N: usize>(margins: Margins<N>) -> Trim {
    [0, 1].map(|axis| [margins.near, margins.far].map(|ends| ends.get(axis).copied().unwrap_or(0)))
}

/// Adds what the crew is told, of the whole plan and of each load.
fn brief(drawing: &mut Drawing, notices: &Notices) {
    drawing.notices = notices.of_plan(notices::PAPER, false);
    for (bin, load) in drawing.bins.iter_mut().zip(&notices.loads) {
        (bin.notices, bin.beds) = (notices.of_load(load), load.beds.clone());
        for place in &load.dunnage {
            let gaps = bin.gaps.len()..bin.gaps.len() + place.gaps.len();
            bin.gaps.extend(&place.gaps);
            bin.dunnage.push(Dunnage::new(gaps, dunnage::row(place, &notices.ruler)));
        }
    }
}

fn axles(positions: [i64; 2], stock: &job::Stock, layout: &Layout) -> Option<Axles> {
    let (whole, later) = layout.axle_loads.split_first()?;
    let limits = [stock.max_front?, stock.max_rear?].map(Number::to_f64);
    let mut axles = Axles::new(positions, limits, [whole.front, whole.rear]);
    let after_stop = |loads: &AxleLoads| Some((loads.after_stop?, [loads.front, loads.rear]));
    axles.after_stops = later.iter().filter_map(after_stop).collect();
    Some(axles)
}

/// The mark of a piece with this `kind` of hazard. A hazard of the whole load is a notice instead.
pub fn hazard_kind(kind: HazardKind) -> Option<render::HazardKind> {
    Some(match kind {
        HazardKind::Crushed => render::HazardKind::Crushed,
        HazardKind::Topples => render::HazardKind::Topples,
        HazardKind::OutOfReach => render::HazardKind::OutOfReach,
        HazardKind::Tilted => render::HazardKind::Tilted,
        HazardKind::Perched => render::HazardKind::Perched,
        HazardKind::NoHeadroom => render::HazardKind::NoHeadroom,
        HazardKind::FloorLoad | HazardKind::Imbalance | HazardKind::Leg => return None,
        _ => unreachable!("a picture has a mark for every hazard"),
    })
}

fn hazard(stated: &model::plan::Hazard) -> Option<Hazard> {
    Some(Hazard::new(stated.number as usize - 1, hazard_kind(stated.kind)?))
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

/// The `name` of a stock. Stock without a name of its own is named after its size in the plan, and
/// has none here.
pub fn stock_name<'a>(plan: &Plan, name: &'a str) -> Option<&'a str> {
    let is_unnamed = name.split('x').all(|side| side.parse::<f64>().is_ok())
        || (plan.job.is_on_roll() && name == "roll");
    (!is_unnamed).then_some(name)
}

/// Adds the items and layouts, with what all problems know of them. Returns each bin of the drawing
/// beside the solver's, for what only its own problem knows.
fn outline<'a, const N: usize>(
    drawing: &'a mut Drawing,
    verified: &Verified,
    packing: &'a Packing<N>,
    items: &[Demand<N>],
    stock: &[Supply<N>],
) -> impl Iterator<Item = (&'a mut Bin, &'a geom::Bin<N>)> {
    let plan = verified.plan();
    for (given, demand) in plan.job.items.iter().zip(items) {
        let mut item = Item::new(given.name_as_written(), demand.size);
        (item.weight, item.stop) = (given.weight.map(Number::to_f64), given.stop);
        item.heavy = given.is_heavy();
        item.grain = drawing.kind == Kind::Cut && given.rotate == Some(false);
        item.notes = handling(given);
        drawing.items.push(item);
    }
    for (layout, exact) in plan.bins.iter().zip(&packing.bins) {
        let (size, pieces) = (stock[exact.stock].size, exact.placements.iter().copied());
        let name = stock_name(plan, &layout.stock).unwrap_or_default();
        let mut bin = Bin::new(name, size, layout.copies, pieces);
        (bin.material, bin.weight) = (layout.material.clone(), layout.weight);
        bin.max_weight = verified.model().stock(exact.stock).max_weight.map(Number::to_f64);
        bin.figures = figures::labelled(figures::of_pallet(plan, layout));
        drawing.bins.push(bin);
    }
    drawing.bins.iter_mut().zip(&packing.bins)
}

pub fn handling(item: &job::Item) -> Vec<String> {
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
    let on_top = match item.stackable {
        Some(Stackable::No) => Some("nothing on top".into()),
        Some(Stackable::Same) => Some("only its own kind on top".into()),
        _ => None,
    };
    let layers = item.max_layers.map(|most| format!("at most {most} high"));
    let floor = (item.floor == Some(true)).then(|| "on the floor".into());
    let optional = (item.optional == Some(true)).then(|| "optional".into());
    let bearing = item.max_load.map(|load| format!("at most {} on top", kilograms(load.to_f64())));
    let lengthwise =
        (item.size.len() == 3 && item.rotate == Some(false)).then(|| "lengthwise".into());
    let together = item.together.as_ref().map(|label| format!("together: {label}"));
    let apart = item.apart.as_ref().map(|label| format!("apart: {label}"));
    let notes = [vertical, lengthwise, floor, on_top, bearing, layers, together, apart, optional];
    notes.into_iter().flatten().collect()
}
