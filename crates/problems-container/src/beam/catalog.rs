//! The blocks of a cargo, sorted by rank and indexed by bitsets.

use geom::Placement;
use heuristics::blocks::{Block, Blocks, Recipe};
use heuristics::spaces::{Cell, Room};
use search::Budget;

use super::cargo::{Cargo, Footing};
use super::footing;
use super::tuning::Tuning;

/// 256 blocks of a bitset.
pub(super) type Chunk = [u64; 4];
pub(super) const CHUNK: usize = 256;

/// The most rows of a size table. Coarser rows let a few blocks through that are then measured.
const FIT_ROWS: u32 = 320;
/// The most entries of a table of unusable lengths.
const LOSS_ROWS: u32 = 2048;
/// The fewest and the most blocks to aim for.
const BLOCKS: (usize, usize) = (200, 12_000);
/// The work that one block is worth: a smaller budget gets fewer blocks.
const WORK_PER_BLOCK: u64 = 6_000;

/// A table of bitsets over the blocks.
#[derive(Default)]
pub(super) struct Rows {
    chunks: Vec<Chunk>,
    width: usize,
}

impl Rows {
    /// Row `r` holds the blocks whose `row_of` is at most `r`.
    fn cumulative(rows: usize, width: usize, row_of: impl Iterator<Item = usize>) -> Self {
        let mut table = Self { chunks: vec![[0; 4]; rows * width], width };
        row_of.enumerate().for_each(|(block, row)| table.flip(row, block));
        for at in width..table.chunks.len() {
            table.chunks[at] =
                std::array::from_fn(|word| table.chunks[at][word] | table.chunks[at - width][word]);
        }
        table
    }

    fn flip(&mut self, row: usize, block: usize) {
        self.chunks[row * self.width + block / CHUNK][block % CHUNK / 64] ^= 1 << (block % 64);
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Chunk] {
        &self.chunks[row * self.width..][..self.width]
    }
}

/// What is looked up by a length along one axis.
pub(super) struct Axis {
    fitting: Rows,
    fit_shift: u32,
    /// For each length, the part that no sum of box sides covers.
    unusable: Vec<f32>,
    loss_shift: u32,
}

impl Axis {
    fn new(cargo: &Cargo, entries: &[Entry], axis: usize) -> Self {
        let length = cargo.size[axis];
        let shift = |rows: u32| (length / rows).checked_ilog2().map_or(0, |log| log + 1);
        let (fit_shift, loss_shift) = (
            shift(FIT_ROWS.min(entries.len() as u32 / 4 + 16)),
            shift(LOSS_ROWS.min(8 * entries.len() as u32 + 64)),
        );
        let rows = entries.iter().map(|entry| (entry.size[axis] >> fit_shift) as usize);
        let fitting = Rows::cumulative(
            (length >> fit_shift) as usize + 1,
            entries.len().div_ceil(CHUNK),
            rows,
        );

        let mut reached = vec![false; (length >> loss_shift) as usize + 1];
        reached[0] = true;
        let mut sides: Vec<_> = cargo
            .kinds
            .iter()
            .flat_map(|kind| &kind.turns)
            .map(|turn| (turn[axis] >> loss_shift).max(1) as usize)
            .collect();
        sides.sort_unstable();
        for side in sides {
            if reached.get(side) == Some(&false) {
                (side..reached.len()).for_each(|sum| reached[sum] |= reached[sum - side]);
            }
        }
        let mut last = 0;
        let lost = |(sum, &reached): (usize, &bool)| {
            last = if reached { sum } else { last };
            ((sum - last) << loss_shift) as f32
        };
        Self {
            fitting,
            fit_shift,
            unusable: reached.iter().enumerate().map(lost).collect(),
            loss_shift,
        }
    }

    /// All blocks no longer than `length`, and perhaps a few slightly longer.
    #[inline(always)]
    pub fn fitting(&self, length: i32) -> &[Chunk] {
        self.fitting.row((length >> self.fit_shift) as usize)
    }

    #[inline(always)]
    pub fn unusable(&self, length: i32) -> f32 {
        self.unusable[(length >> self.loss_shift) as usize]
    }
}

/// What placing a block needs to know.
pub(super) struct Entry {
    pub size: [i32; 3],
    pub number: u32,
    /// The share of its top that cannot carry.
    pub bare: f32,
    /// About how high a load of average boxes the rest of its top can carry.
    pub carries: f32,
    pub weight: u64,
    pub profit: f64,
}

/// The blocks, best first. A block's place in that order is its id.
pub(super) struct Catalog<'a> {
    pub cargo: &'a Cargo,
    pub tuning: Tuning,
    pub room: Room,
    pub blocks: Blocks,
    pub entries: Vec<Entry>,
    /// Length, width, height and rank.
    pub shapes: Vec<[f32; 4]>,
    /// The rank of the first block of each chunk. No rank exceeds its block's volume.
    pub chunk_ranks: Vec<f32>,
    /// For each step of volume, the first chunk that can hold a block of no more.
    first_chunks: Vec<u16>,
    pub axes: [Axis; 3],
    /// Row `p` holds the blocks of phases up to `p`.
    pub phases: Rows,
    pub phase_count: u32,
    /// Whether some box limits what may rest on it.
    pub bearing_limited: bool,
    /// For each lot, the rising counts of it that blocks need, and the first of as many rows of
    /// `affordable`: those of the blocks that need less than each count.
    needs: Vec<(Vec<u32>, usize)>,
    affordable: Rows,
}

/// `base` to the power of `sixteenths` / 16, by operations that round alike on every machine.
fn root_power(base: f64, sixteenths: u32) -> f64 {
    let root = base.sqrt().sqrt().sqrt().sqrt();
    (0..sixteenths).fold(1.0, |power, _| power * root)
}

/// Four steps for each doubling from 1.
#[inline(always)]
fn volume_step(volume: f32) -> usize {
    (volume.to_bits().saturating_sub(1f32.to_bits()) >> 21) as usize
}

impl<'a> Catalog<'a> {
    pub fn new(cargo: &'a Cargo, tuning: Tuning, budget: &mut Budget) -> Self {
        let bearing_limited = cargo.lots.iter().any(|lot| lot.bearing.is_finite());
        let mut kinds = cargo.kinds.clone();
        for (kind, lot) in kinds.iter_mut().zip(&cargo.lots) {
            // The checks on overhang and on loads take a block's base and top for even grids.
            let plain = lot.bearing.is_infinite() && !matches!(tuning.footing, Footing::Share(_));
            kind.group = plain.then_some(lot.phase);
        }
        let mut recipe = Recipe::new(cargo.size);
        recipe.limit = budget
            .work_left()
            .map_or(usize::MAX, |work| (work / WORK_PER_BLOCK) as usize)
            .clamp(BLOCKS.0, BLOCKS.1);
        (recipe.fill, recipe.supported) = (tuning.fill, tuning.footing != Footing::Free);
        let blocks = budget.with_share(0.25, |budget| Blocks::generate(&kinds, &recipe, budget));

        let appeal: Vec<_> = cargo
            .efficiencies()
            .iter()
            .map(|&rate| root_power(rate, tuning.greed).max(1e-6))
            .collect();
        let sum = |block: &Block, of: &dyn Fn(usize) -> f64| -> f64 {
            blocks
                .contents(block)
                .iter()
                .map(|&(lot, count)| of(lot as usize) * f64::from(count))
                .sum()
        };
        let density = cargo.density();
        let mut ranked = Vec::with_capacity(blocks.all().len());
        for (block, number) in blocks.all().iter().zip(0u32..) {
            let solid = block.volume / geom::measure(block.size) as f64;
            let worth = sum(block, &|lot| cargo.lots[lot].volume * appeal[lot])
                * (0..tuning.solid).fold(1.0, |power, _| power * solid);
            ranked.push((
                std::cmp::Reverse(
                    ((worth / root_power(block.boxes.into(), tuning.boxes)) as f32).to_bits(),
                ),
                number,
            ));
        }
        ranked.sort_unstable();
        let (mut entries, mut shapes) =
            (Vec::with_capacity(ranked.len()), Vec::with_capacity(ranked.len()));
        for (rank, number) in ranked {
            let block = &blocks.all()[number as usize];
            let weights = blocks
                .contents(block)
                .iter()
                .map(|&(lot, count)| cargo.lots[lot as usize].weight.saturating_mul(count.into()));
            let (weight, profit) =
                (weights.fold(0, u64::saturating_add), sum(block, &|lot| cargo.lots[lot].profit));
            entries.push(Entry {
                size: block.size.map(|side| side as i32),
                number,
                bare: 1.0
                    - geom::area(block.top) as f32 / (block.size[0] as f32 * block.size[1] as f32),
                carries: (footing::own_strength(cargo, &blocks, block).max(0.0) / density) as f32,
                weight,
                profit,
            });
            shapes.push([
                block.size[0] as f32,
                block.size[1] as f32,
                block.size[2] as f32,
                f32::from_bits(rank.0),
            ]);
        }

        let phase_count = cargo.lots.iter().map(|lot| lot.phase + 1).max().unwrap_or(1);
        let phase_of = |entry: &Entry| {
            cargo.lots[blocks.contents(&blocks.all()[entry.number as usize])[0].0 as usize].phase
                as usize
        };
        let mut catalog = Self {
            cargo,
            tuning,
            room: room(cargo, &tuning),
            chunk_ranks: shapes.iter().step_by(CHUNK).map(|shape| shape[3]).collect(),
            first_chunks: Vec::new(),
            axes: [0, 1, 2].map(|axis| Axis::new(cargo, &entries, axis)),
            phases: Rows::cumulative(
                phase_count as usize,
                entries.len().div_ceil(CHUNK),
                entries.iter().map(phase_of),
            ),
            phase_count,
            bearing_limited,
            needs: Vec::new(),
            affordable: Rows::default(),
            blocks,
            entries,
            shapes,
        };
        catalog.index_needs();
        let first = |step: usize| {
            catalog
                .chunk_ranks
                .partition_point(|&rank| volume_step(rank) > step + 1)
                .saturating_sub(1) as u16
        };
        catalog.first_chunks = (0..=volume_step(cargo.volume() as f32) + 1).map(first).collect();
        budget.charge(
            15_000
                + 250 * catalog.entries.len() as u64
                + 4 * catalog.affordable.chunks.len() as u64,
        );
        catalog
    }

    fn index_needs(&mut self) {
        let mut users = vec![Vec::new(); self.cargo.lots.len()];
        for id in 0..self.entries.len() {
            for &(lot, count) in self.blocks.contents(self.block(id)) {
                users[lot as usize].push((count, id));
            }
        }
        let width = self.entries.len().div_ceil(CHUNK);
        let mut table = Rows { chunks: Vec::new(), width };
        let mut row = 0;
        for mut users in users {
            users.sort_unstable();
            let (first, mut counts) = (row, Vec::new());
            table.chunks.resize((row + 1) * width, [!0; 4]);
            users.iter().for_each(|&(_, id)| table.flip(row, id));
            for level in users.chunk_by(|a, b| a.0 == b.0) {
                counts.push(level[0].0);
                table.chunks.extend_from_within(row * width..);
                row += 1;
                level.iter().for_each(|&(_, id)| table.flip(row, id));
            }
            self.needs.push((counts, first));
        }
        self.affordable = table;
    }

    #[inline(always)]
    pub fn block(&self, id: usize) -> &Block {
        &self.blocks.all()[self.entries[id].number as usize]
    }

    /// A chunk before which every block is larger than `volume`.
    #[inline(always)]
    pub fn first_chunk(&self, volume: f32) -> usize {
        self.first_chunks[volume_step(volume)].into()
    }

    /// The blocks that need no more than `left` boxes of `lot`.
    #[inline(always)]
    pub fn affordable(&self, lot: usize, left: u32) -> Option<&[Chunk]> {
        let (counts, first) = &self.needs[lot];
        let level = counts.partition_point(|&count| count <= left);
        (level < counts.len()).then(|| self.affordable.row(first + level))
    }

    /// The boxes of placed blocks, as [`State`](super::state::State) records them.
    pub fn unpack(&self, placed: &[Cell]) -> Vec<Placement<3>> {
        let mut boxes = Vec::new();
        for cell in placed {
            let (block, first) = (self.block(cell.0[3] as usize), boxes.len());
            self.blocks.unpack(block, [0; 3], &mut boxes);
            for piece in &mut boxes[first..] {
                piece.item = self.cargo.lots[piece.item].item;
                for axis in 0..3 {
                    let mirrored = cell.0[7] >> axis & 1 == 1;
                    let offset = if mirrored {
                        block.size[axis] - piece.region().end(axis)
                    } else {
                        piece.position[axis]
                    };
                    piece.position[axis] = cell.near(axis) as u32 + offset;
                }
            }
        }
        boxes
    }
}

fn room(cargo: &Cargo, tuning: &Tuning) -> Room {
    let least = |axis: usize| {
        cargo.kinds.iter().flat_map(|kind| &kind.turns).map(|turn| turn[axis]).min().unwrap_or(1)
    };
    let room = Room::new(cargo.size)
        .least([least(0), least(1), least(2)])
        .both_ends([false, true, tuning.footing == Footing::Free])
        .weights(if cargo.wall_by_wall { [8.0, 1.0, 1.0] } else { tuning.weights });
    if tuning.footing == Footing::Full { room.floored() } else { room }
}
