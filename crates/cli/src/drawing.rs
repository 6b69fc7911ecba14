//! From a verified plan to the data of its picture.

use formats::job::{self, Vertical};
use formats::{Instance, Number, Packing, Verified};
use geom::{Demand, Supply};
use render::{Bin, Drawing, Figure, Item, Kind, LeftOut};

use crate::figures;

pub fn of(verified: &Verified) -> Drawing {
    let (plan, model) = (verified.plan(), verified.model());
    let mut drawing = match (model.instance(), verified.packing()) {
        (Instance::Load(load), Packing::Solid(packing)) => {
            let mut drawing =
                outline(verified, Kind::Load, packing, load.demands(), load.supplies());
            for (bin, layout) in drawing.bins.iter_mut().zip(&packing.bins) {
                bin.centre_of_gravity = Some(problems_container::centre_of_gravity(load, layout));
                bin.length_used = Some(problems_container::length_used(layout));
            }
            drawing
        }
        (Instance::Pallet(pallet), Packing::Solid(packing)) => {
            let mut drawing =
                outline(verified, Kind::Pallet, packing, pallet.demands(), pallet.supplies());
            drawing.bins.iter_mut().for_each(|bin| bin.deck = Some(pallet.deck()));
            if pallet.is_flat() {
                flatten(&mut drawing);
            }
            drawing
        }
        (Instance::Cut(cut), Packing::Flat(packing)) => {
            let mut drawing = outline(verified, Kind::Cut, packing, cut.demands(), cut.supplies());
            for (bin, tree) in drawing.bins.iter_mut().zip(verified.cut_trees()) {
                (bin.cuts, bin.trim) = (Some(tree.clone()), cut.trim());
            }
            drawing
        }
        (Instance::Pack(pack), Packing::Flat(packing)) => {
            outline(verified, Kind::Pack, packing, pack.demands(), pack.supplies())
        }
        _ => unreachable!("a verified packing is of its instance's problem"),
    };
    drawing.title.clone_from(&plan.job.name);
    drawing.unit = plan.job.unit.unwrap_or_default().to_string();
    drawing.steps_per_unit = 1.0 / model.step().to_f64();
    drawing.summary = labelled(figures::tiles(plan));
    let left_out =
        plan.unplaced.iter().map(|entry| LeftOut::new(&entry.item, entry.quantity, &entry.reason));
    drawing.left_out = left_out.collect();
    drawing
}

fn labelled(figures: Vec<figures::Figure>) -> Vec<Figure> {
    figures.into_iter().map(|(label, value)| Figure::new(label, value)).collect()
}

/// The items and layouts, with what all problems know of them.
fn outline<const N: usize>(
    verified: &Verified,
    kind: Kind,
    packing: &geom::Packing<N>,
    items: &[Demand<N>],
    stock: &[Supply<N>],
) -> Drawing {
    let (plan, mut drawing) = (verified.plan(), Drawing::new(kind));
    for (given, demand) in plan.job.items.iter().zip(items) {
        let mut item = Item::new(&given.name, demand.size);
        (item.weight, item.stop) = (given.weight.map(Number::to_f64), given.stop);
        item.grain = kind == Kind::Cut && given.rotate == Some(false);
        item.notes = handling(given);
        drawing.items.push(item);
    }
    for (layout, exact) in plan.bins.iter().zip(&packing.bins) {
        let (size, pieces) = (stock[exact.stock].size, exact.placements.iter().copied());
        // Stock without a name of its own is named after its size, which the picture states anyway.
        let is_unnamed = layout.stock.contains('x')
            && layout.stock.split('x').all(|side| side.parse::<f64>().is_ok());
        let mut bin =
            Bin::new(if is_unnamed { "" } else { &layout.stock }, size, layout.copies, pieces);
        (bin.material, bin.weight) = (layout.material.clone(), layout.weight);
        bin.max_weight = plan.job.stock[exact.stock].max_weight.map(Number::to_f64);
        bin.figures = labelled(figures::of_pallet(plan, layout));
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
    let vertical = item.vertical.and_then(|sides| match sides {
        Vertical(geom::Vertical::ANY) => None,
        Vertical(geom::Vertical::UPRIGHT) => Some("this side up".into()),
        _ => Some(format!("vertical side: {sides}")),
    });
    let unstackable = (item.stackable == Some(false)).then(|| "nothing on top".into());
    let bearing =
        item.max_load.map(|load| format!("at most {} on top", figures::kilograms(load.to_f64())));
    [vertical, unstackable, bearing].into_iter().flatten().collect()
}
