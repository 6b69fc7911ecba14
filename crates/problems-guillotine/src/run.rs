//! Parts that are cut next to each other, so that the grain runs on from one to the next.

use std::collections::HashMap;

use geom::{Bin, InstanceError, Placement, Subject};

use crate::{Instance, Item};

/// Items whose parts lie one after another, a kerf apart and flush on one side. They have one quantity,
/// which is the number of such runs. A run is turned as a whole, and only if all its items may turn.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The numbers of the items, in order.
    pub items: Vec<usize>,
    /// The side of the parts along which they follow each other: 0 is the length and 1 the width.
    pub axis: usize,
}

impl Run {
    /// Parts that follow each other along their length.
    pub fn along(items: impl IntoIterator<Item = usize>) -> Self {
        Self { items: items.into_iter().collect(), axis: 0 }
    }

    /// Parts that lie side by side.
    pub fn across(items: impl IntoIterator<Item = usize>) -> Self {
        Self { axis: 1, ..Self::along(items) }
    }
}

/// The number of the run of each item that is in one.
pub(crate) fn index(runs: &[Run], items: &[Item]) -> Result<HashMap<usize, usize>, InstanceError> {
    let mut index = HashMap::new();
    for (number, run) in runs.iter().enumerate() {
        let is_whole = run.items.len() > 1 && run.items.iter().all(|&item| item < items.len());
        InstanceError::ensure(is_whole && run.axis < 2, Subject::Whole, "a run needs two items")?;
        let first = &items[run.items[0]];
        for &item in &run.items {
            let ensure = |holds, cause| InstanceError::ensure(holds, Subject::Item(item), cause);
            ensure(index.insert(item, number).is_none(), "it is in two runs")?;
            ensure(items[item].quantity == first.quantity, "its run has another quantity")?;
            ensure(items[item].material == first.material, "its run is of another material")?;
        }
    }
    Ok(index)
}

impl Instance {
    /// The whole runs on a sheet, each as the numbers of its placements in order.
    pub fn runs_in(&self, bin: &Bin<2>) -> Vec<Vec<usize>> {
        let parts = bin.placements.iter().enumerate();
        let mut members: Vec<_> = parts.filter(|it| self.run_of(it.1.item).is_some()).collect();
        // In this order, a square part cannot take the neighbour that belongs to another.
        members.sort_by_key(|(_, part)| [part.position[1], part.position[0]]);
        let mut free: Free = members.iter().map(|&(at, it)| ((it.item, it.position), at)).collect();
        let whole = |(_, first): (usize, &Placement<2>)| {
            let run = self.run_of(first.item).filter(|run| run.items[0] == first.item)?;
            let mut ways = [0, 1].into_iter().flat_map(|axis| [(axis, false), (axis, true)]);
            let found = ways.find_map(|way| self.follow(run, first, way, bin, &free))?;
            for part in found.iter().map(|&at| &bin.placements[at]) {
                free.remove(&(part.item, part.position));
            }
            Some(found)
        };
        members.into_iter().filter_map(whole).collect()
    }

    /// The run that begins with `first` and goes along `axis` of the sheet, flush on the far or near side.
    fn follow(
        &self,
        run: &Run,
        first: &Placement<2>,
        (axis, is_far): (usize, bool),
        bin: &Bin<2>,
        free: &Free,
    ) -> Option<Vec<usize>> {
        let mut position = first.position;
        let next = |&item: &usize| {
            let Item { mut size, rotate, .. } = self.items()[item];
            if axis != run.axis {
                rotate.then(|| size.reverse())?;
            }
            if is_far {
                position[1 - axis] = first.region().end(1 - axis).checked_sub(size[1 - axis])?;
            }
            let at = *free.get(&(item, position)).filter(|&&at| bin.placements[at].size == size)?;
            position[axis] = position[axis].saturating_add(size[axis] + self.kerf());
            Some(at)
        };
        run.items.iter().map(next).collect()
    }
}

/// The placements that no run has taken yet, by item and position.
type Free = HashMap<(usize, [u32; 2]), usize>;
