//! One layout from a sequence: the lowest gap of the skyline takes the first shape that suits it best.

use geom::area;

use super::sequence::Sequence;

/// The work of a step, and what each word of a set and each segment add to it.
const STEP_WORK: u64 = 40;
const WORD_WORK: u64 = 3;
const SEGMENT_WORK: u64 = 1;

/// A level stretch of the skyline, which ends where the next begins.
#[derive(Clone, Copy)]
struct Segment {
    start: u32,
    height: u32,
}

/// A segment that is lower than both its neighbours.
struct Gap {
    width: u32,
    /// How far the taller and the lower neighbour rise above it, and the end of the room.
    taller: u32,
    lower: u32,
    headroom: u32,
}

#[derive(Default)]
pub(super) struct Fill {
    /// Between two walls of the room's height.
    skyline: Vec<Segment>,
    /// The pieces left in each lot, and a bit for each place whose lot has some.
    left: Vec<u32>,
    in_stock: Vec<u64>,
    /// For each axis, the class of the shortest side in stock.
    shortest: [usize; 2],
    /// The place in the sequence and the corner of each piece.
    pub placed: Vec<(u32, [u32; 2])>,
    pub work: u64,
}

impl Fill {
    /// Lays out `counts` pieces of each lot, and returns the area placed. Gives up once more than
    /// `most_waste` is lost.
    pub fn run(
        &mut self,
        sequence: &Sequence,
        counts: &[u32],
        room: [u32; 2],
        most_waste: u64,
    ) -> Option<u64> {
        self.reset(sequence, counts, room);
        let (mut filled, mut waste, mut lots) = (0, 0, counts.len());
        while lots > 0 {
            let inner = 1..self.skyline.len() - 1;
            self.work +=
                STEP_WORK + WORD_WORK * sequence.words as u64 + SEGMENT_WORK * inner.len() as u64;
            let key = |at: usize| u64::from(self.skyline[at].height) << 32 | at as u64;
            let at = inner.map(key).min()? as u32 as usize;
            let (before, own, after) =
                (self.skyline[at - 1], self.skyline[at], self.skyline[at + 1]);
            if own.height == room[1] {
                break;
            }
            let gap = Gap {
                width: after.start - own.start,
                taller: before.height.max(after.height) - own.height,
                lower: before.height.min(after.height) - own.height,
                headroom: room[1] - own.height,
            };
            let Some(place) = self.choose(sequence, &gap) else {
                waste += area([gap.width, gap.lower]);
                if waste > most_waste {
                    return None;
                }
                self.raise(at, gap.lower);
                continue;
            };
            let shape = sequence.shapes[place];
            let [width, height] = shape.size;
            // A piece stands by the neighbour whose height it matches, or else by the taller.
            let is_by_lower = height == gap.lower && height != gap.taller;
            let is_first = width == gap.width || (before.height >= after.height) != is_by_lower;
            let start = if is_first { own.start } else { after.start - width };
            if width < gap.width {
                let split = if is_first { start + width } else { start };
                self.skyline.insert(at + 1, Segment { start: split, ..own });
            }
            self.raise(at + usize::from(!is_first), height);
            self.placed.push((place as u32, [start, own.height]));
            filled += area(shape.size);
            self.left[shape.lot as usize] -= 1;
            if self.left[shape.lot as usize] == 0 {
                lots -= 1;
                self.sell_out(sequence, shape.lot);
            }
        }
        Some(filled)
    }

    fn reset(&mut self, sequence: &Sequence, counts: &[u32], room: [u32; 2]) {
        let wall = |start| Segment { start, height: room[1] };
        self.skyline.clear();
        self.skyline.extend([wall(0), Segment { start: 0, height: 0 }, wall(room[0])]);
        self.left.clear();
        self.left.extend_from_slice(counts);
        self.in_stock.clear();
        self.in_stock.resize(sequence.words, !0);
        self.shortest = [1; 2];
        self.placed.clear();
    }

    /// Raises a segment, and joins it to neighbours of its new height.
    #[inline]
    fn raise(&mut self, at: usize, by: u32) {
        self.skyline[at].height += by;
        let height = self.skyline[at].height;
        if at + 2 < self.skyline.len() && self.skyline[at + 1].height == height {
            self.skyline.remove(at + 1);
        }
        if at > 1 && self.skyline[at - 1].height == height {
            self.skyline.remove(at);
        }
    }

    #[inline]
    fn sell_out(&mut self, sequence: &Sequence, lot: u32) {
        for place in sequence.places[lot as usize] {
            self.in_stock[place as usize / 64] &= !(1 << (place % 64));
        }
        for (axis, class) in self.shortest.iter_mut().enumerate() {
            let last = sequence.sides[axis].points().len() - 1;
            let is_gone = |class| {
                sequence.up_to(axis, class).iter().zip(&self.in_stock).all(|(a, b)| a & b == 0)
            };
            while *class < last && is_gone(*class) {
                *class += 1;
            }
        }
    }

    /// The first shape of the best rank: as wide as the gap before narrower, level with a neighbour
    /// before not, and last those that leave a sliver which no piece can use.
    #[inline]
    fn choose(&self, sequence: &Sequence, gap: &Gap) -> Option<usize> {
        let shortest = [0, 1].map(|axis| sequence.sides[axis].points()[self.shortest[axis]]);
        if gap.width < shortest[0] || gap.headroom < shortest[1] {
            return None;
        }
        let [fitting, narrower] = sequence.within(0, gap.width);
        let [below, short_of_end] = sequence.within(1, gap.headroom);
        let [to_taller, under_taller] = sequence.within(1, gap.taller);
        let [to_lower, under_lower] = sequence.within(1, gap.lower);
        let [leaving_width, _] = sequence.within(0, gap.width - shortest[0]);
        let [leaving_height, _] = sequence.within(1, gap.headroom - shortest[1]);
        let mut best = (usize::MAX, 0);
        for (word, in_stock) in self.in_stock[..sequence.words].iter().enumerate() {
            let fit = in_stock & fitting[word] & below[word];
            let neat = fit & (leaving_height[word] | !short_of_end[word]);
            let (wide, narrow) = (neat & !narrower[word], neat & leaving_width[word]);
            let (taller, lower) =
                (to_taller[word] & !under_taller[word], to_lower[word] & !under_lower[word]);
            let ranks = [wide & taller, wide & lower, wide, narrow & taller, narrow, fit];
            if let Some(rank) = ranks.iter().position(|&set| set != 0).filter(|&it| it < best.0) {
                best = (rank, 64 * word + ranks[rank].trailing_zeros() as usize);
            }
        }
        (best.0 != usize::MAX).then_some(best.1)
    }
}
