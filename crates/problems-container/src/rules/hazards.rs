//! Counts and foresees hazards, for a search that avoids them. A [`Load`] must be kept by
//! [careful](Rules::careful) rules. The hazards that a plan reports are counted by `verify`.

use geom::{Bin, Placement};

use super::active::Rules;
use super::grid::Grid;
use super::load::{Load, Step};
use super::rule::LoadRule;
use super::setting::Setting;
use super::{crushing, reach, toppling};
use crate::Instance;

pub(crate) use super::crushing::crushes;
pub(crate) use super::toppling::is_slender;

/// The boxes of a finished load that have a hazard, once for each and by rising number.
pub(crate) fn of_load(instance: &Instance, bin: &Bin<3>) -> Vec<usize> {
    let (setting, boxes) = (Setting::new(instance, bin.stock), &bin.placements);
    let item = |at: usize| &instance.items()[boxes[at].item];
    let mut found = Vec::new();
    if instance.present().weights {
        let regions: Vec<_> = boxes.iter().map(Placement::region).collect();
        for (upper, contacts) in geom::contacts(&regions).iter().enumerate() {
            let lower = contacts.iter().map(|contact| contact.below);
            found.extend(lower.filter(|&lower| crushes(item(upper), item(lower))));
        }
        found.sort_unstable();
        found.dedup();
    }
    found.extend(toppling::Toppling.offenders(&setting, boxes));
    found.extend(reach::Reach.offenders(&setting, boxes));
    found.sort_unstable();
    found
}

/// About how many boxes would be crushed or out of reach if `grid` joined `load`.
pub(crate) fn of_adding(rules: &Rules, load: &Load, grid: &Grid) -> u32 {
    let step = Step::new(&rules.setting, load, grid);
    let is_far =
        rules.setting.instance.reach().is_some_and(|most| reach::ledge(&step) as u32 > most);
    crushing::crushed(&step) + if is_far { (grid.count(1) * grid.count(2)) as u32 } else { 0 }
}

/// About how many boxes of a finished load can topple.
pub(crate) fn unsteady(rules: &Rules, load: &Load) -> u32 {
    let boxes = load.grids[rules.setting.obstacles.len()..].iter();
    let faces = |grid| toppling::unsteady_faces(&rules.setting, &load.grids, grid);
    boxes.filter(|grid| is_slender(grid.turn)).map(faces).sum()
}

/// Whether `grid` is steady on the sides at which it is put against the load: the far end of each
/// axis where `onward`, or else the near end. Later boxes seldom come there.
pub(crate) fn is_backed(rules: &Rules, load: &Load, grid: &Grid, onward: [bool; 2]) -> bool {
    !is_slender(grid.turn) || toppling::leans_on(&rules.setting, &load.grids, grid, onward)
}

/// Of the `turns` of a box, those in which it cannot topple; all if there is none.
pub(crate) fn steady_turns(mut turns: Vec<[u32; 3]>) -> Vec<[u32; 3]> {
    let is_steady = |turn: &[u32; 3]| !is_slender(turn.map(|side| side as i32));
    if turns.iter().any(is_steady) {
        turns.retain(is_steady);
    }
    turns
}
