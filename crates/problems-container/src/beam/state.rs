//! A partly loaded container, and its greedy completion.

use heuristics::lanes::Lanes;
use heuristics::spaces::{Cell, Spaces};

use super::cargo::Footing;
use super::catalog::{Catalog, Chunk};
use super::choice::{Best, Chooser, Shortlist, Site};
use super::footing;
use super::tuning::{SWITCH, Stage};

/// The sums over the boxes placed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Totals {
    pub profit: f64,
    pub volume: f64,
    pub boxes: u64,
    /// Equal for loads of the same boxes.
    pub fingerprint: u64,
}

#[derive(Clone, Default)]
pub(super) struct State {
    spaces: Spaces,
    /// The blocks placed. Lane 3 holds the id, and lane 7 a bit for each axis on which it is mirrored.
    pub placed: Vec<Cell>,
    /// The strength of each placed block, where footings are checked.
    pub strengths: Vec<f64>,
    /// The boxes left of each lot.
    left: Vec<u32>,
    /// The blocks that may still be made in this phase.
    pub stock: Vec<Chunk>,
    pub spare_weight: u64,
    pub totals: Totals,
    phase: u32,
    /// The number of boxes placed at which the phase has none left.
    phase_end: u64,
}

impl State {
    pub fn empty(catalog: &Catalog) -> Self {
        let left = catalog.cargo.kinds.iter().map(|kind| kind.quantity).collect();
        let mut state = Self {
            spaces: Spaces::new(&catalog.room),
            left,
            spare_weight: catalog.cargo.max_weight,
            ..Self::default()
        };
        state.open_phase(catalog);
        state
    }

    /// Becomes a copy of `source` without allocating.
    #[inline(always)]
    pub fn reset_to(&mut self, source: &Self) {
        self.spaces.clone_from(&source.spaces);
        self.placed.clone_from(&source.placed);
        self.strengths.clone_from(&source.strengths);
        self.left.clone_from(&source.left);
        self.stock.clone_from(&source.stock);
        (self.spare_weight, self.totals) = (source.spare_weight, source.totals);
        (self.phase, self.phase_end) = (source.phase, source.phase_end);
    }

    #[inline(always)]
    pub fn stage<'a>(&self, catalog: &'a Catalog) -> &'a Stage {
        let [length, width, height] = catalog.room.size().map(f64::from);
        &catalog.tuning.stages[usize::from(self.totals.volume > SWITCH * length * width * height)]
    }

    /// Finds the next site that takes a block and fills `list` with the best for it. Spaces that
    /// take none are set aside on the way.
    #[inline(always)]
    pub fn next_site(
        &mut self,
        lanes: impl Lanes,
        catalog: &Catalog,
        chooser: &mut Chooser,
        list: &mut impl Shortlist,
    ) -> Option<Site> {
        loop {
            chooser.work += self.spaces.cells().len() as u64;
            let Some(at) = self.spaces.next().filter(|_| self.totals.boxes < self.phase_end) else {
                if self.phase + 1 == catalog.phase_count {
                    return None;
                }
                self.next_phase(lanes, catalog, &mut chooser.work);
                continue;
            };
            let space = self.spaces.cells()[at];
            let site = match catalog.tuning.footing {
                Footing::Share(_) if space.near(2) > 0 => footing::foothold(catalog, self, &space),
                _ => Some(Site { space, anchor: catalog.room.anchor(&space) }),
            };
            if let Some(site) = site {
                chooser.scan(lanes, catalog, self, &site, list);
                if !list.is_empty() {
                    return Some(site);
                }
            }
            if catalog.tuning.footing == Footing::Free {
                self.spaces.discard(at);
            } else {
                self.spaces.shelve(at);
            }
        }
    }

    /// Puts block `id` at `site`.
    #[inline(always)]
    pub fn place(
        &mut self,
        lanes: impl Lanes,
        catalog: &Catalog,
        site: &Site,
        id: u32,
        work: &mut u64,
    ) {
        let (entry, block) = (&catalog.entries[id as usize], catalog.block(id as usize));
        let mut strength = f64::INFINITY;
        if footing::is_checked(catalog) {
            strength = footing::strength(catalog, self, site, id, work).unwrap_or(-1.0);
            self.strengths.push(strength);
        }
        let mut cell = site.cell(entry.size);
        cell.0[3] = id as i32;
        cell.0[7] = i32::from(site.anchor[0])
            | i32::from(site.anchor[1]) << 1
            | i32::from(site.anchor[2]) << 2;
        self.placed.push(cell);
        *work += 200 + 8 * self.spaces.cells().len() as u64;
        self.spaces.occupy(lanes, &catalog.room, cell);
        match catalog.tuning.footing {
            Footing::Full if strength >= 0.0 => {
                let mut above = site.cell([block.top[0] as i32, block.top[1] as i32, 0]);
                (above.0[2], above.0[6]) = (cell.far(2), -catalog.room.size()[2]);
                self.spaces.add_surface(lanes, &catalog.room, above);
            }
            Footing::Share(_) => {
                self.spaces.wake(&catalog.room, |space| space.near(2) == cell.far(2))
            }
            _ => {}
        }
        for &(lot, count) in catalog.blocks.contents(block) {
            self.left[lot as usize] -= count;
            self.restrict(catalog, lot as usize);
            *work += 15 + self.stock.len() as u64 / 2;
        }
        self.spare_weight -= entry.weight;
        self.totals.profit += entry.profit;
        self.totals.volume += block.volume;
        self.totals.boxes += u64::from(block.boxes);
        self.totals.fingerprint = self.totals.fingerprint.wrapping_add(block.fingerprint);
    }

    /// Places `first`, if given, and then the best block at each site until none is left or
    /// `work_limit` is passed. Says whether it got to the end.
    #[inline(never)]
    pub fn complete(
        &mut self,
        lanes: impl Lanes,
        catalog: &Catalog,
        chooser: &mut Chooser,
        first: Option<(Site, u32)>,
        work_limit: u64,
    ) -> bool {
        lanes.enable(
            #[inline(always)]
            || {
                let mut step = first;
                loop {
                    if let Some((site, id)) = step {
                        self.place(lanes, catalog, &site, id, &mut chooser.work);
                    }
                    if chooser.work > work_limit {
                        return false;
                    }
                    let mut best = Best(-1.0, None);
                    step = self.next_site(lanes, catalog, chooser, &mut best).zip(best.1);
                    if step.is_none() {
                        return true;
                    }
                }
            },
        )
    }

    /// Drops the blocks that need more of `lot` than is left.
    #[inline(always)]
    fn restrict(&mut self, catalog: &Catalog, lot: usize) {
        if let Some(row) = catalog.affordable(lot, self.left[lot]) {
            for (word, mask) in self.stock.as_flattened_mut().iter_mut().zip(row.as_flattened()) {
                *word &= mask;
            }
        }
    }

    /// Goes on to the boxes of an earlier stop, which may not go behind or under those placed.
    #[cold]
    #[inline(never)]
    fn next_phase(&mut self, lanes: impl Lanes, catalog: &Catalog, work: &mut u64) {
        for cell in &self.placed {
            let lot = catalog.blocks.contents(catalog.block(cell.0[3] as usize))[0].0;
            if catalog.cargo.lots[lot as usize].phase == self.phase {
                for axis in [0, 2] {
                    let mut shadow = *cell;
                    shadow.0[axis] = 0;
                    self.spaces.occupy(lanes, &catalog.room, shadow);
                    *work += 100 + 10 * self.spaces.cells().len() as u64;
                }
            }
        }
        self.spaces.wake(&catalog.room, |_| true);
        self.phase += 1;
        self.open_phase(catalog);
        *work += 200 + 5 * (self.left.len() + self.placed.len()) as u64;
    }

    fn open_phase(&mut self, catalog: &Catalog) {
        self.stock.clear();
        self.stock.extend(catalog.phases.row(self.phase as usize));
        if let Some(earlier) = self.phase.checked_sub(1) {
            let earlier = catalog.phases.row(earlier as usize).as_flattened();
            self.stock
                .as_flattened_mut()
                .iter_mut()
                .zip(earlier)
                .for_each(|(word, done)| *word &= !done);
        }
        let lots =
            catalog.cargo.lots.iter().zip(&self.left).filter(|(lot, _)| lot.phase == self.phase);
        self.phase_end = self.totals.boxes + lots.map(|(_, &left)| u64::from(left)).sum::<u64>();
    }
}
