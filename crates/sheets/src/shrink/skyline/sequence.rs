//! The shapes in order of preference, indexed for "which is the first of at most this size?"

use std::cmp::Reverse;

use geom::raster::Sums;

/// One way to turn the pieces of a lot. Its size is across the skyline, then up.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub lot: u32,
    pub size: [u32; 2],
    /// The numbers of its sides among all sides of each axis.
    classes: [usize; 2],
}

pub(super) struct Sequence {
    pub shapes: Vec<Shape>,
    /// For each lot, where its two shapes stand. A lot that cannot turn has the same place twice.
    pub places: Vec<[u32; 2]>,
    /// The different sides on each axis, from 0.
    pub sides: [Sums; 2],
    /// For each axis and side, a bit for each place whose shape is no longer.
    within: [Vec<u64>; 2],
    pub words: usize,
}

impl Sequence {
    /// Orders the (lot, size) pairs by falling `key`.
    pub fn new(mut shapes: Vec<(u32, [u32; 2])>, lots: usize, key: fn([u64; 2]) -> u64) -> Self {
        shapes.sort_by_key(|shape| Reverse((key(shape.1.map(u64::from)), shape.1)));
        let sides =
            [0, 1].map(|axis| Sums::from_points(shapes.iter().map(|it| it.1[axis]).collect()));
        let shape = |&(lot, size): &(u32, [u32; 2])| Shape {
            lot,
            size,
            classes: [0, 1].map(|axis| sides[axis].index(size[axis])),
        };
        let shapes: Vec<_> = shapes.iter().map(shape).collect();
        let words = shapes.len().div_ceil(64);
        let within = [0, 1].map(|axis| {
            let mut bits = vec![0; words * sides[axis].points().len()];
            for (at, shape) in shapes.iter().enumerate() {
                bits[shape.classes[axis] * words + at / 64] |= 1 << (at % 64);
            }
            (words..bits.len()).for_each(|at| bits[at] |= bits[at - words]);
            bits
        });
        let mut places = vec![[u32::MAX; 2]; lots];
        for (shape, at) in shapes.iter().zip(0..) {
            let own = &mut places[shape.lot as usize];
            *own = [own[0].min(at), at];
        }
        Self { shapes, places, sides, within, words }
    }

    /// The words in the index.
    pub fn size(&self) -> usize {
        self.within[0].len() + self.within[1].len()
    }

    /// The shapes whose side on `axis` is one of the first `class`.
    #[inline(always)]
    pub fn up_to(&self, axis: usize, class: usize) -> &[u64] {
        &self.within[axis][class * self.words..][..self.words]
    }

    /// The shapes of at most `length` on `axis`, and those of less.
    #[inline(always)]
    pub fn within(&self, axis: usize, length: u32) -> [&[u64]; 2] {
        let class = self.sides[axis].index(length);
        let is_side = class > 0 && self.sides[axis].points()[class] == length;
        [self.up_to(axis, class), self.up_to(axis, class - usize::from(is_side))]
    }

    /// Swaps two places, and returns the number of sets that changed.
    pub fn swap(&mut self, a: usize, b: usize) -> usize {
        let (first, second) = (self.shapes[a], self.shapes[b]);
        let mut changed = 0;
        for (axis, bits) in self.within.iter_mut().enumerate() {
            let (one, other) = (first.classes[axis], second.classes[axis]);
            for class in one.min(other)..one.max(other) {
                bits[class * self.words + a / 64] ^= 1 << (a % 64);
                bits[class * self.words + b / 64] ^= 1 << (b % 64);
            }
            changed += one.abs_diff(other);
        }
        self.shapes.swap(a, b);
        if first.lot != second.lot {
            for (lot, from, to) in [(first.lot, a, b), (second.lot, b, a)] {
                let places = &mut self.places[lot as usize];
                *places = places.map(|at| if at == from as u32 { to as u32 } else { at });
            }
        }
        changed
    }
}
