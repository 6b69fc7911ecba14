//! A free layout with its maximal empty rectangles.

use geom::Placement;
use rand::RngExt;
use search::Stream;

use crate::layout::area::{Area, occupy};
use crate::layout::{Hole, Holes, Layout, Rules, Work};
use crate::work::Cost;

const RUIN: Cost = Cost { fixed: 150, each: 70 };
const RUIN_PER_PAIR: u64 = 5;
const SURVEY: Cost = Cost { fixed: 130, each: 8 };
/// The work, for each piece, of one more rectangle between defects.
const CLEAR_WORK: u64 = 4;
/// One ruin in this many takes pieces from all over the bin.
const SCATTER_ODDS: u32 = 3;
/// The patch that a ruin clears is less than this many times as long as it is wide.
const MOST_STRETCH: u64 = 8;

#[derive(Debug, Default)]
pub(crate) struct Free {
    pieces: Vec<(Area, u32)>,
    empty: Vec<Area>,
    /// The point that pieces keep away from, so that the free room gathers there.
    focus: [u32; 2],
    /// The work that defects have caused.
    work: u64,
}

impl Clone for Free {
    fn clone(&self) -> Self {
        Self { pieces: self.pieces.clone(), empty: self.empty.clone(), ..*self }
    }

    #[inline]
    fn clone_from(&mut self, source: &Self) {
        self.pieces.clone_from(&source.pieces);
        self.empty.clone_from(&source.empty);
        self.focus = source.focus;
    }
}

impl Free {
    /// Finds the empty rectangles anew.
    fn survey(&mut self, rules: &Rules) {
        self.empty.clear();
        if rules.defects.is_empty() {
            self.empty.push(Area::at([0; 2], rules.room));
        } else {
            let clear = rules.defects.clear.iter();
            self.empty.extend(clear.filter(|area| geom::fits(rules.least, area.size())));
            self.work += CLEAR_WORK * ((1 + self.pieces.len()) * rules.defects.clear.len()) as u64;
        }
        for (piece, _) in &self.pieces {
            occupy(&mut self.empty, rules.least, piece);
        }
    }

    /// Slides each piece along `axis`, away from the focus, as far as it goes.
    fn spread(&mut self, rules: &Rules, axis: usize) {
        let (across, middle) = (1 - axis, 2 * self.focus[axis]);
        self.pieces.sort_unstable_by_key(|(piece, _)| (piece.near[axis], piece.near[across]));
        let in_line = |a: &Area, b: &Area| a.overlaps_on(across, b);
        let defects =
            |piece: Area| rules.defects.areas.iter().filter(move |it| in_line(&piece, it));
        let slide = |piece: &mut Area, near: u32| {
            (piece.near[axis], piece.far[axis]) = (near, near + piece.size()[axis])
        };
        for at in 0..self.pieces.len() {
            let piece = self.pieces[at].0;
            if piece.near[axis] + piece.far[axis] < middle && piece.near[axis] > 0 {
                let stop = self.pieces[..at]
                    .iter()
                    .map(|(other, _)| if in_line(&piece, other) { other.far[axis] } else { 0 })
                    .chain(
                        defects(piece)
                            .map(|it| it.far[axis])
                            .filter(|&far| far <= piece.near[axis]),
                    )
                    .max();
                slide(&mut self.pieces[at].0, stop.unwrap_or(0));
            }
        }
        for at in (0..self.pieces.len()).rev() {
            let (piece, wall) = (self.pieces[at].0, rules.room[axis]);
            if piece.near[axis] + piece.far[axis] >= middle && piece.far[axis] < wall {
                let stop = self.pieces[at + 1..]
                    .iter()
                    .map(|(other, _)| if in_line(&piece, other) { other.near[axis] } else { wall })
                    .chain(
                        defects(piece)
                            .map(|it| it.near[axis])
                            .filter(|&near| near >= piece.far[axis]),
                    )
                    .min();
                slide(&mut self.pieces[at].0, stop.unwrap_or(wall) - piece.size()[axis]);
            }
        }
    }
}

impl Layout for Free {
    #[inline]
    fn work(pieces: u64) -> Work {
        Work { ruin: RUIN.of(pieces) + RUIN_PER_PAIR * pieces * pieces, survey: SURVEY.of(pieces) }
    }

    fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.work)
    }

    fn adopt(rules: &Rules, placements: &[Placement<2>]) -> Self {
        let pieces = placements.iter().map(|piece| (Area::of(piece), piece.item as u32)).collect();
        let mut layout = Self { pieces, focus: rules.room, ..Self::default() };
        layout.survey(rules);
        layout
    }

    fn clear(&mut self, rules: &Rules, removed: &mut Vec<u32>) {
        removed.extend(self.pieces.drain(..).map(|(_, item)| item));
        self.focus = rules.room;
        self.survey(rules);
    }

    #[inline]
    fn len(&self) -> usize {
        self.pieces.len()
    }

    #[inline]
    fn holes(&self, rules: &Rules, holes: &mut Holes) {
        holes.reset(rules);
        self.empty.iter().zip(0..).for_each(|(area, at)| holes.add(area.size(), at, 0));
    }

    fn insert(&mut self, rules: &Rules, hole: &Hole, item: u32, size: [u32; 2]) -> bool {
        let area = self.empty[hole.place as usize];
        // The corner of the hole that is nearest a corner of the bin.
        let near = [0, 1].map(|axis| {
            if rules.room[axis] - area.far[axis] < area.near[axis] {
                area.far[axis] - size[axis]
            } else {
                area.near[axis]
            }
        });
        let piece = Area::at(near, size);
        self.pieces.push((piece, item));
        occupy(&mut self.empty, rules.least, &piece);
        true
    }

    fn ruin(&mut self, rules: &Rules, count: usize, random: &mut Stream, removed: &mut Vec<u32>) {
        let keep = self.len().saturating_sub(count);
        self.focus = rules.room.map(|side| random.random_range(0..=side));
        let (focus, scattered) = (self.focus, random.random_ratio(1, SCATTER_ODDS));
        let stretch = [(); 2].map(|()| random.random_range(1..MOST_STRETCH));
        while self.len() > keep {
            let distance = |piece: &Area, axis: usize| {
                u64::from(
                    piece.near[axis].saturating_sub(focus[axis])
                        + focus[axis].saturating_sub(piece.far[axis]),
                ) * stretch[axis]
            };
            let nearest = || {
                (0..self.pieces.len())
                    .min_by_key(|&at| {
                        distance(&self.pieces[at].0, 0) + distance(&self.pieces[at].0, 1)
                    })
                    .unwrap_or(0)
            };
            let at = if scattered {
                random.random_range(0..self.len() as u32) as usize
            } else {
                nearest()
            };
            removed.push(self.pieces.swap_remove(at).1);
        }
        let first = usize::from(random.random::<bool>());
        self.spread(rules, first);
        self.spread(rules, 1 - first);
        self.survey(rules);
    }

    fn placements(&self, rules: &Rules) -> Vec<Placement<2>> {
        let mut settled = Self { focus: rules.room, ..self.clone() };
        [0, 1, 0, 1].into_iter().for_each(|axis| settled.spread(rules, axis));
        settled
            .pieces
            .iter()
            .map(|(piece, item)| Placement::new(*item as usize, piece.near, piece.size()))
            .collect()
    }
}
