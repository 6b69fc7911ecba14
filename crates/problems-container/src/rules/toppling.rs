//! In a careful load, a box that is over three times as high as it is thick is steadied on both of
//! its broad faces: by a wall, or by something near it above its middle.

use geom::{Index, Placement};
use smallvec::SmallVec;

use super::grid::Grid;
use super::load::Load;
use super::rule::{LoadRule, Properties, Rule};
use super::setting::Setting;

pub(super) struct Toppling;

#[inline]
pub(crate) fn is_slender([length, width, height]: [i32; 3]) -> bool {
    height > 3 * length.min(width)
}

/// For each outer broad face of a slender grid that no wall steadies: the axis across it, and the
/// room beside it in which something must stand.
fn open_sides(setting: &Setting, grid: Grid) -> impl Iterator<Item = (usize, Grid)> {
    let (margin, width) = (setting.near() + 1, setting.stock.size[1] as i32);
    let has_walls = !setting.instance.is_on_pallet();
    let thin =
        (0..2).filter(move |&axis| is_slender(grid.turn) && grid.turn[axis] <= grid.turn[1 - axis]);
    thin.flat_map(|axis| [(axis, false), (axis, true)]).filter_map(move |(axis, onward)| {
        let mut beside = grid;
        beside.near[axis] = if onward { grid.far[axis] } else { grid.near[axis] - margin };
        beside.far[axis] = beside.near[axis] + margin;
        let at_wall = beside.near[axis] < 0 || (axis == 1 && beside.far[1] > width);
        (!(has_walls && at_wall)).then_some((axis, beside))
    })
}

/// The part of the room beside one layer of boxes that is above their middle.
fn upper_half(mut beside: Grid) -> Grid {
    beside.near[2] += beside.turn[2] / 2;
    beside
}

/// Whether something among `grids` steadies each box on the outer faces of `grid` that look
/// towards the far end of each axis, where `onward`, or else towards the near end.
pub(super) fn leans_on(setting: &Setting, grids: &[Grid], grid: &Grid, onward: [bool; 2]) -> bool {
    open_sides(setting, *grid)
        .filter(|(axis, beside)| (beside.near[*axis] > grid.near[*axis]) == onward[*axis])
        .all(|(axis, beside)| open_rooms(grids, axis, beside) == 0)
}

/// The number of boxes with nothing in their part of the room `beside` them.
fn open_rooms(grids: &[Grid], axis: usize, beside: Grid) -> u32 {
    let near: SmallVec<[_; 8]> = grids.iter().filter(|other| other.overlaps(&beside)).collect();
    let rooms = beside.slices(2).flat_map(|layer| upper_half(layer).slices(1 - axis));
    rooms.filter(|room| !near.iter().any(|other| other.overlaps(room))).count() as u32
}

/// The number of outer faces of the boxes of `grid` that nothing among `grids` steadies.
pub(super) fn unsteady_faces(setting: &Setting, grids: &[Grid], grid: &Grid) -> u32 {
    open_sides(setting, *grid).map(|(axis, beside)| open_rooms(grids, axis, beside)).sum()
}

impl Rule for Toppling {
    fn binds(&self, setting: &Setting) -> bool {
        setting.careful
    }

    fn properties(&self, _: &Setting) -> Properties {
        Properties {
            name: "careful loading",
            is_divisible: false,
            depends_on_walls: true,
            depends_on_contact: true,
            kept_by: &[],
        }
    }
}

impl LoadRule for Toppling {
    fn offenders(&self, setting: &Setting, boxes: &[Placement<3>]) -> Vec<usize> {
        let open = |at: usize| open_sides(setting, boxes[at].into());
        let exposed: Vec<_> = (0..boxes.len()).filter(|&at| open(at).next().is_some()).collect();
        if exposed.is_empty() {
            return exposed;
        }
        let solids = boxes.iter().map(Placement::region).chain(setting.obstacles.iter().copied());
        let solids = Index::new(solids);
        let is_empty = |room: Grid| solids.find(&room.region(), |_| true).is_none();
        let topples = |&at: &usize| open(at).any(|(_, beside)| is_empty(upper_half(beside)));
        exposed.into_iter().filter(topples).collect()
    }

    /// A box that is taken out leaves the next one open, so each open face costs a whole row.
    fn shortfall(&self, setting: &Setting, load: &Load) -> f64 {
        let boxes = &load.grids[setting.obstacles.len()..];
        let volume = |size: [i32; 3]| size.into_iter().map(f64::from).product::<f64>();
        let row = |grid: &Grid| {
            volume(grid.turn) * f64::from(grid.count(usize::from(grid.turn[1] < grid.turn[0])))
        };
        let lost: f64 = (boxes.iter().filter(|grid| is_slender(grid.turn)))
            .map(|grid| f64::from(unsteady_faces(setting, &load.grids, grid)) * row(grid))
            .sum();
        if lost == 0.0 {
            return 0.0;
        }
        let all: f64 = boxes.iter().map(|grid| volume([0, 1, 2].map(|a| grid.side(a)))).sum();
        (lost / all).min(1.0)
    }
}
