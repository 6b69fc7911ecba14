//! Layouts that are cut in one way, and differ only in which of several alike items they hold.

use std::collections::HashMap;

use model::Plan;
use model::plan::{Layout, Placement};

use crate::trade;

/// The numbers of a plan's layouts, from 0, with those that one picture can serve in one group.
pub fn groups(plan: &Plan) -> Vec<Vec<usize>> {
    if !trade::is_cutting(plan) {
        return (0..plan.bins.len()).map(|number| vec![number]).collect();
    }
    let items = plan.job.items.iter().zip(plan.job.places_in_runs());
    let shown: HashMap<_, _> = items
        .map(|(item, run)| (&item.name, (&item.size, item.rotate, item.bands(), run)))
        .collect();
    let place = |piece: &Placement| {
        let lengths = piece.position.iter().chain(&piece.size).map(|length| length.to_bits());
        (lengths.collect::<Vec<_>>(), shown.get(&piece.item))
    };
    let is_alike = |a: &Layout, b: &Layout| a.size == b.size && a.cuts == b.cuts;
    let (mut groups, mut firsts) = (Vec::<Vec<usize>>::new(), HashMap::new());
    for (number, layout) in plan.bins.iter().enumerate() {
        let places: Vec<_> = layout.placements.iter().map(place).collect();
        let at = *firsts.entry((&layout.stock, &layout.material, places)).or_insert(groups.len());
        match groups.get_mut(at).filter(|group| is_alike(&plan.bins[group[0]], layout)) {
            Some(group) => group.push(number),
            None => groups.push(vec![number]),
        }
    }
    groups
}
