//! The items as the search sees them: each run is one piece, the rectangle around its parts.

use geom::{Demand, MAX_LENGTH, Packing, Placement, Reason, Unplaced};
use sheets::{Cuts, Job};

use crate::{FirstCut, Instance, Run};

pub(crate) struct Joined<'a> {
    instance: &'a Instance,
    /// The item of each piece, or the first of its run.
    items: Vec<usize>,
    demands: Vec<Demand<2>>,
}

impl<'a> Joined<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let is_first = |&item: &usize| instance.run_of(item).is_none_or(|run| run.items[0] == item);
        let items: Vec<_> = (0..instance.items().len()).filter(is_first).collect();
        let demand = |&item: &usize| {
            let own = instance.demands()[item];
            instance.run_of(item).map_or(own, |run| {
                let value = run.items.iter().map(|&item| instance.items()[item].value).sum();
                Demand { size: size(instance, run).unwrap_or([MAX_LENGTH + 1; 2]), value, ..own }
            })
        };
        Self { instance, demands: items.iter().map(demand).collect(), items }
    }

    fn run(&self, piece: usize) -> Option<&'a Run> {
        self.instance.run_of(self.items[piece])
    }

    fn members(&self, piece: usize) -> &[usize] {
        self.run(piece).map_or(&self.items[piece..=piece], |run| &run.items)
    }

    pub fn job(&self) -> Job {
        let (instance, items) = (self.instance, self.instance.items());
        let (cuts, trim) = (Cuts::Guillotine(instance.stages()), |stock| instance.trim_of(stock));
        let narrowest = |run: &Run| sides(instance, run, 1 - run.axis).min().unwrap_or(0);
        Job::new(&self.demands, instance.supplies(), cuts, instance.kerf(), trim)
            .rotate(|piece| self.members(piece).iter().all(|&item| items[item].rotate))
            .runs(|piece| self.run(piece).map(|run| (run.axis, narrowest(run))))
            .groups(|piece| items[self.items[piece]].material, |at| instance.stock()[at].material)
            .blocked(|stock| instance.blocked(stock))
            .first_axis(instance.first_cut().map(FirstCut::axis))
            .min_offcut(instance.min_offcut())
            .min_strip(instance.min_strip())
    }

    /// Turns a packing of the job's pieces into one of the instance's parts.
    pub fn split(&self, packing: &mut Packing<2>) {
        if self.instance.runs().is_empty() {
            return;
        }
        for bin in &mut packing.bins {
            bin.placements = bin.placements.iter().flat_map(|piece| self.parts(piece)).collect();
        }
        let left_out = |left: &Unplaced| {
            let reason = match self.run(left.item).filter(|_| left.reason == Reason::TooLarge) {
                Some(run) => {
                    size(self.instance, run).map_or(Reason::Strip, |_| Reason::RunTooLarge)
                }
                None => left.reason,
            };
            let quantity = left.quantity;
            self.members(left.item).iter().map(move |&item| Unplaced::new(item, quantity, reason))
        };
        packing.unplaced = packing.unplaced.iter().flat_map(left_out).collect();
        packing.unplaced.sort_by_key(|left| left.item);
    }

    fn parts(&self, piece: &Placement<2>) -> Vec<Placement<2>> {
        let Some(run) = self.run(piece.item) else {
            return vec![Placement { item: self.items[piece.item], ..*piece }];
        };
        let is_turned = piece.size != self.demands[piece.item].size;
        let (axis, mut position) = (run.axis ^ usize::from(is_turned), piece.position);
        let part = |&item: &usize| {
            let [length, width] = self.instance.items()[item].size;
            let part = Placement::new(
                item,
                position,
                if is_turned { [width, length] } else { [length, width] },
            );
            position[axis] += part.size[axis] + self.instance.kerf();
            part
        };
        run.items.iter().map(part).collect()
    }
}

fn sides<'a>(instance: &'a Instance, run: &'a Run, axis: usize) -> impl Iterator<Item = u32> + 'a {
    run.items.iter().map(move |&item| instance.items()[item].size[axis])
}

/// The least panel that holds a run. `None` if one of its parts is narrower than the least strip.
fn size(instance: &Instance, run: &Run) -> Option<[u32; 2]> {
    let (kerf, least) = (instance.kerf(), instance.min_strip());
    let (lengths, widths) =
        (|| sides(instance, run, run.axis), || sides(instance, run, 1 - run.axis));
    let length = lengths().fold(0, |sum: u32, side| sum.saturating_add(side + kerf)) - kerf;
    let widest = widths().max()?;
    let narrower = || widths().filter(|&width| width < widest);
    let is_ragged = least > 0 && narrower().any(|width| widest - width < least + kerf);
    let mut size = [length.min(MAX_LENGTH + 1), widest + if is_ragged { least + kerf } else { 0 }];
    size.rotate_left(run.axis);
    lengths().chain(narrower()).all(|side| side >= least).then_some(size)
}
