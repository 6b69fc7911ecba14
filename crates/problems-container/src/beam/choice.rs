//! The best blocks for a space: the search's inner loop.
//!
//! A block scores its rank, times a power of the share of its surface that touches walls and
//! neighbours, times a power of the share of the space that stays usable. Neither factor exceeds 1,
//! so a scan in order of rank ends at the first rank below the score to beat.

use heuristics::lanes::{Floats, Lanes};
use heuristics::spaces::BOUNDS;

use super::catalog::Catalog;
use super::feasibility::Feasibility;
use super::shortlist::Shortlist;
use super::site::Site;
use super::state::State;
use super::tables::{CHUNK, Chunk};
use super::tuning::Stage;
use super::work;

/// A rectangle that a face of a block may touch, measured from the anchor on the other two axes.
#[derive(Clone, Copy)]
struct Patch {
    /// The block touches it if its side towards it is at least this long.
    reach: f32,
    from: [f32; 2],
    to: [f32; 2],
    /// How much a unit of area in touch with it counts.
    weight: f32,
}

impl Patch {
    fn wall(reach: f32, weight: f32) -> Self {
        Self { reach, from: [0.0; 2], to: [f32::MAX; 2], weight }
    }
}

const ACROSS: [[usize; 2]; 3] = [[1, 2], [0, 2], [0, 1]];

/// The buffers of one thread's scans, and the work that they did.
pub(super) struct Chooser {
    patches: [Vec<Patch>; 3],
    queue: [u32; CHUNK + 16],
    pub feasibility: Feasibility,
    pub work: u64,
}

impl Chooser {
    pub fn new() -> Self {
        Self {
            patches: Default::default(),
            queue: [0; CHUNK + 16],
            feasibility: Feasibility::default(),
            work: 0,
        }
    }

    /// Offers `list` the blocks of `stock` that may go at `site`.
    #[inline(always)]
    pub fn scan(
        &mut self,
        lanes: impl Lanes,
        catalog: &Catalog,
        state: &State,
        site: &Site,
        stock: &[Chunk],
        list: &mut impl Shortlist,
    ) {
        let stage = state.stage(catalog);
        let size = site.space.size();
        let volume = size[0] as f32 * size[1] as f32 * size[2] as f32;
        let ranks = &catalog.chunk_ranks[..];
        let first = catalog.first_chunk(volume);
        let rows = |size: [i32; 3]| {
            let row = |axis: usize| &catalog.axes[axis].fitting(size[axis])[..ranks.len()];
            (row(0), row(1), row(2))
        };
        let stretch = 1.0 / (1.0 + stage.gap);
        let short = |axis: usize| (size[axis] as f32 * stretch) as i32;
        let (fits, loose, stock) =
            (rows(size), rows([short(0), short(1), short(2)]), &stock[..ranks.len()]);
        // A block that reaches no far side of the space has at most half its surface in contact.
        let loose_factor = 1.0 / (1u32 << stage.contact) as f32;
        let (mut queued, mut surveyed) = (0, false);
        self.work += work::SCAN;
        for chunk in first..ranks.len() {
            if ranks[chunk] <= list.floor() {
                break;
            }
            self.work += work::CHUNK;
            let mut words: [u64; 4] = std::array::from_fn(|w| {
                stock[chunk][w] & fits.0[chunk][w] & fits.1[chunk][w] & fits.2[chunk][w]
            });
            if ranks[chunk] * loose_factor <= list.floor() {
                words = std::array::from_fn(|w| {
                    words[w] & !(loose.0[chunk][w] & loose.1[chunk][w] & loose.2[chunk][w])
                });
            }
            if words[0] | words[1] | words[2] | words[3] == 0 {
                continue;
            }
            for (at, mut word) in words.into_iter().enumerate() {
                while word != 0 {
                    self.queue[queued] = (chunk * CHUNK + at * 64) as u32 + word.trailing_zeros();
                    (queued, word) = (queued + 1, word & (word - 1));
                }
            }
            if queued >= 8 {
                if !std::mem::replace(&mut surveyed, true) {
                    self.survey(lanes, catalog, state, site, stage);
                }
                let whole = queued & !7;
                for at in (0..whole).step_by(8) {
                    if catalog.shapes[self.queue[at] as usize][3] <= list.floor() {
                        return;
                    }
                    self.score(lanes, catalog, state, site, (at, 8), list);
                }
                self.queue.copy_within(whole..whole + 8, 0);
                queued -= whole;
            }
        }
        if queued > 0 {
            if !surveyed {
                self.survey(lanes, catalog, state, site, stage);
            }
            let any = self.queue[0];
            self.queue[queued..queued + 8].fill(any);
            self.score(lanes, catalog, state, site, (0, queued), list);
        }
    }

    /// Lists the walls and the faces of placed blocks that a block at `site` could touch.
    #[inline(always)]
    fn survey(
        &mut self,
        lanes: impl Lanes,
        catalog: &Catalog,
        state: &State,
        site: &Site,
        stage: &Stage,
    ) {
        let (space, size) = (&site.space, site.space.size());
        let (near_scale, far_scale) = (1.0 / stage.gap, 1.0 / (1.0 + stage.gap));
        let reach = |axis: usize, at_far_end: bool, gap: i32| {
            if at_far_end == site.anchor[axis] {
                gap as f32 * near_scale
            } else {
                (size[axis] + gap) as f32 * far_scale
            }
        };
        let (tuning, mut widened) = (&catalog.tuning, *space);
        let walls = [state.bulkhead(), catalog.room.size()[1], catalog.room.size()[2]];
        for (axis, side) in size.map(|side| side as f32).into_iter().enumerate() {
            self.patches[axis].clear();
            for (at_far_end, gap) in
                [(false, space.near(axis)), (true, walls[axis] - space.far(axis))]
            {
                // Room past the edge of a floor is of no use, so the edge counts a little like a wall.
                let edge = if gap > 0 && axis < 2 { tuning.edge } else { 0.0 };
                for (reach, weight) in
                    [(reach(axis, at_far_end, gap), 1.0 - edge), (reach(axis, at_far_end, 0), edge)]
                {
                    if weight > 0.0 && reach <= side {
                        self.patches[axis].push(Patch::wall(reach, weight));
                    }
                }
            }
            let margin = (side * stage.gap) as i32 + 1;
            widened.0[axis] -= margin;
            widened.0[axis + 4] -= margin;
        }
        let (probe, wide_probe) = (space.probe(), widened.probe());
        for other in &state.placed {
            let apart = !lanes.greater(probe, other.0) & BOUNDS;
            if (lanes.greater(wide_probe, other.0) & BOUNDS != BOUNDS) | !apart.is_power_of_two() {
                continue;
            }
            let lane = apart.trailing_zeros() as usize & 7;
            let axis = (lane & 3).min(2);
            let span = |a: usize| {
                let (from, to) = if site.anchor[a] {
                    (space.far(a) - other.far(a), space.far(a) - other.near(a))
                } else {
                    (other.near(a) - space.near(a), other.far(a) - space.near(a))
                };
                (from.max(0) as f32, to as f32)
            };
            let (u, v) = (span(ACROSS[axis][0]), span(ACROSS[axis][1]));
            let reach = reach(axis, lane < 4, other.0[lane] - probe[lane]);
            let weight = if axis < 2 { 1.0 - tuning.edge } else { 1.0 };
            self.patches[axis].push(Patch { reach, from: [u.0, v.0], to: [u.1, v.1], weight });
            if tuning.level > 0.0
                && axis < 2
                && reach == 0.0
                && u.0 == 0.0
                && v.1 < (size[2] - catalog.room.least_size()[2]) as f32
            {
                // A top exactly level with a neighbour's joins it in one surface.
                self.patches[2].extend([
                    Patch::wall(v.1, tuning.level),
                    Patch::wall(v.1 + 1.0, -tuning.level),
                ]);
            }
        }
        self.work += work::SURVEY.of(state.placed.len());
    }

    /// Scores up to eight queued blocks, given as a start and a count.
    #[inline(always)]
    fn score(
        &mut self,
        lanes: impl Lanes,
        catalog: &Catalog,
        state: &State,
        site: &Site,
        (start, count): (usize, usize),
        list: &mut impl Shortlist,
    ) {
        let stage = state.stage(catalog);
        let ids = &self.queue[start..start + 8];
        let mut rows = [[0.0; 4]; 8];
        for (row, &id) in rows.iter_mut().zip(ids) {
            *row = catalog.shapes[id as usize];
        }
        let [length, width, height, ranks] = lanes.columns(rows);
        let sides = [length, width, height];
        let mut touched: Floats = [0.0; 8];
        for axis in 0..3 {
            let (side, u, v) = (sides[axis], sides[ACROSS[axis][0]], sides[ACROSS[axis][1]]);
            for patch in &self.patches[axis] {
                let along = lanes
                    .max(lanes.sub(lanes.min(u, [patch.to[0]; 8]), [patch.from[0]; 8]), [0.0; 8]);
                let across = lanes
                    .max(lanes.sub(lanes.min(v, [patch.to[1]; 8]), [patch.from[1]; 8]), [0.0; 8]);
                touched = lanes.add(
                    touched,
                    lanes.where_reached(
                        side,
                        [patch.reach; 8],
                        lanes.mul(lanes.mul(along, [patch.weight; 8]), across),
                    ),
                );
            }
            self.work += work::CONTACT.of(self.patches[axis].len());
        }
        let half = lanes.add(lanes.mul(length, lanes.add(width, height)), lanes.mul(width, height));
        let contact =
            lanes.min(std::array::from_fn(|lane| touched[lane] / (2.0 * half[lane])), [1.0; 8]);
        let mut scores = ranks;
        for _ in 0..stage.contact {
            scores = lanes.mul(scores, contact);
        }
        let room = site.space.size();
        let mut contenders = lanes.exceeds(scores, [list.floor(); 8]) & ((1 << count) - 1);
        while contenders != 0 {
            let lane = contenders.trailing_zeros() as usize & 7;
            contenders &= contenders - 1;
            let entry = &catalog.entries[ids[lane] as usize];
            let spare = [room[0] - entry.size[0], room[1] - entry.size[1], room[2] - entry.size[2]];
            self.work += work::SCORE;
            if (spare[0] | spare[1] | spare[2] < 0) | (entry.weight > state.spare_weight) {
                continue;
            }
            let kept =
                |axis: usize| 1.0 - catalog.axes[axis].unusable(spare[axis]) / room[axis] as f32;
            let above = spare[2] as f32;
            let bare = (entry.bare * above).max(above - entry.carries) / entry.size[2] as f32;
            let usable = kept(0) * kept(1) * kept(2) / (1.0 + catalog.tuning.bare * bare);
            let score = (0..stage.loss).fold(scores[lane], |score, _| score * usable);
            if score > list.floor()
                && (!catalog.asks
                    || self.feasibility.admits(catalog, state, site, ids[lane], &mut self.work))
            {
                list.add(score, ids[lane]);
            }
        }
    }
}
