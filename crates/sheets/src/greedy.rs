//! A plan at once, for a job of any size: each space gets the largest piece that fits, and is cut
//! in two beside it.

use geom::picker::Picker;
use geom::{Bin, Placement, area, fits};
use patterns::Remainder;

use crate::job::Job;
use crate::layout::area::Area;
use crate::layout::conform::prune;

/// The low bits dropped from a float's 23, which leaves steps of about a tenth.
const DENSITY_SHIFT: u32 = 20;

/// The pieces of one group: the item of each turn, best first.
struct Group {
    items: Vec<usize>,
    shapes: Vec<[u64; 2]>,
    picker: Picker<2>,
}

impl Group {
    /// The best item that is `left` and `comes_free` in a room. Past one that leaves too little, it looks
    /// only among those that leave a whole `strip`.
    fn pick(
        &mut self,
        room: [u32; 2],
        strip: u32,
        left: &[u64],
        comes_free: impl Fn([u32; 2]) -> bool,
    ) -> Option<usize> {
        let mut most = room.map(u64::from);
        loop {
            let shape = self.picker.first_within(most, |shape| left[self.items[shape]] > 0)?;
            let size = self.shapes[shape].map(|side| side as u32);
            if comes_free(size) {
                return Some(self.items[shape]);
            }
            let is_at_fault = |axis: usize| {
                size[axis] < room[axis] && size[axis].min(room[axis] - size[axis]) < strip
            };
            let axis = usize::from(!is_at_fault(0));
            most[axis] = room[axis].saturating_sub(strip).min(size[axis] - 1).into();
        }
    }
}

#[derive(Clone, Copy)]
struct Space {
    area: Area,
    /// The axis along which pieces go in a row in it, and whether it must be that one.
    axis: usize,
    is_axis_set: bool,
    /// The stages of cuts left for it.
    stages: Option<u32>,
}

impl Space {
    fn slab(self, near: u32, far: u32) -> Self {
        Self { area: self.area.slab(self.axis, near, far), ..self }
    }

    /// The same space in the next stage, if there is one.
    fn turned(self) -> Option<Self> {
        let stages = self.stages.map(|stages| stages - 1);
        let turned = Self { axis: 1 - self.axis, is_axis_set: stages.is_some(), stages, ..self };
        (stages != Some(0)).then_some(turned)
    }

    /// The slabs beyond a defect, beside it and before it.
    fn around(self, defect: &Area) -> impl Iterator<Item = Self> {
        let (near, far) = (self.area.near[self.axis], self.area.far[self.axis]);
        let start = defect.near[self.axis].clamp(near, far);
        let end = defect.far[self.axis].clamp(start, far);
        let across = 1 - self.axis;
        let has_beside = self.area.near[across] < defect.near[across]
            || defect.far[across] < self.area.far[across];
        let beside = self.slab(start, end).turned().filter(|_| has_beside);
        [Some(self.slab(end, far)), beside, Some(self.slab(near, start))].into_iter().flatten()
    }
}

pub(crate) fn pack(job: &Job, remainder: &mut Remainder) -> Vec<Bin<2>> {
    let mut wanted: Vec<_> =
        (0..job.items.len()).filter(|&item| remainder.pieces[item] > 0).collect();
    wanted.retain(|&item| job.strip == 0 || job.is_placeable(item));
    // Values count only where stock can run out.
    let counted = job.stock.iter().all(|kind| kind.count.is_some());
    let density = |item: usize| {
        let density = job.items[item].value as f64 / area(job.items[item].size) as f64;
        if counted { (density as f32).to_bits() >> DENSITY_SHIFT } else { 0 }
    };
    wanted.sort_by_cached_key(|&item| {
        (job.groups[item], std::cmp::Reverse((density(item), area(job.items[item].size))))
    });
    let group = |items: &[usize]| {
        let (items, shapes): (Vec<_>, Vec<_>) = items
            .iter()
            .flat_map(|&item| job.turns(item).map(move |turn| (item, turn.map(u64::from))))
            .unzip();
        Group { items, picker: Picker::new(shapes.clone()), shapes }
    };
    let mut groups: Vec<_> =
        wanted.chunk_by(|&a, &b| job.groups[a] == job.groups[b]).map(group).collect();
    // For each stock, the groups before this one have nothing left for it.
    let mut firsts = vec![0; job.stock.len()];
    remainder.drain(&job.items, &job.stock, |stock, left| {
        while let Some(group) = groups.get_mut(firsts[stock]) {
            let layout = if job.is_served(group.items[0], stock) {
                fill(job, stock, group, left)
            } else {
                Vec::new()
            };
            if !layout.is_empty() {
                return layout;
            }
            firsts[stock] += 1;
        }
        Vec::new()
    })
}

/// The plans of a job, one for each way that the first cuts may run.
pub(crate) fn both_ways(job: &Job) -> impl Iterator<Item = Vec<Bin<2>>> {
    job.first_axes().map(|axis| {
        let job = Job { first_axis: Some(axis), ..job.clone() };
        pack(&job, &mut Remainder::new(&job.items, &job.stock))
    })
}

fn fill(job: &Job, stock: usize, group: &mut Group, left: &mut [u64]) -> Vec<Placement<2>> {
    let (whole, defects) = (Area::at([0; 2], job.stock[stock].size), &job.defects[stock]);
    let (rules, mut placements) = (job.rules(stock), Vec::new());
    let mut spaces = vec![Space {
        area: whole,
        axis: job.first_axis.unwrap_or(1),
        is_axis_set: job.first_axis.is_some() || job.stages().is_some(),
        stages: job.stages(),
    }];
    while let Some(mut space) = spaces.pop() {
        let room = space.area.size();
        let comes_free = |size| rules.comes_free(Area::at(space.area.near, size), space.area);
        let Some(item) = group.pick(room, rules.strip, left, comes_free) else { continue };
        let rest =
            |turn: [u32; 2]| [0, 1].map(|axis| area([room[axis] - turn[axis], room[1 - axis]]));
        let in_grid = |turn: [u32; 2]| area([room[0] / turn[0], room[1] / turn[1]]).min(left[item]);
        let turns = job.turns(item).filter(|&turn| fits(turn, room) && comes_free(turn));
        let Some(size) = turns.max_by_key(|&turn| (in_grid(turn), rest(turn).into_iter().max()))
        else {
            continue;
        };
        let piece = Area::at(space.area.near, size);
        if let Some(defect) = defects.under(&piece) {
            spaces.extend(space.around(defect));
            continue;
        }
        placements.push(Placement::new(item, piece.near, size));
        left[item] -= 1;
        if !space.is_axis_set {
            space.axis = usize::from(rest(size)[1] > rest(size)[0]);
        }
        let (axis, far) = (space.axis, space.area.far);
        spaces.push(space.slab(piece.far[axis], far[axis]));
        let strip = space.slab(piece.near[axis], piece.far[axis]).turned();
        spaces.extend(strip.map(|strip| strip.slab(piece.far[1 - axis], far[1 - axis])));
    }
    if defects.is_empty() && !rules.is_fussy() {
        return placements;
    }
    placements.iter().for_each(|piece| left[piece.item] += 1);
    let count = placements.len();
    prune(&rules, &mut placements);
    if placements.len() < count {
        // The picker has dropped for good what seemed used up.
        group.picker = Picker::new(group.shapes.clone());
    }
    if placements.is_empty() {
        let wanted = group.items.iter().filter(|&&item| left[item] > 0);
        let mut turns = wanted.flat_map(|&item| job.turns(item).map(move |turn| (item, turn)));
        let lone = turns.find(|&(_, turn)| job.holds(stock, turn));
        placements.extend(
            lone.and_then(|(item, turn)| {
                Some(Placement::new(item, rules.place_alone(turn)?, turn))
            }),
        );
    }
    placements.iter().for_each(|piece| left[piece.item] -= 1);
    placements
}
