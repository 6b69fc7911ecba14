//! Some of a job's pieces, to be solved as a job of their own.

use geom::{Bin, Placement};

use super::Counts;

/// The pieces of an excerpt. Its items are numbered from 0, in the order of the whole job's.
#[derive(Clone, Debug)]
pub struct Excerpt(Counts);

impl Excerpt {
    /// The excerpt of these (item, quantity) pairs, by rising item.
    pub fn new(pieces: impl IntoIterator<Item = (usize, u64)>) -> Self {
        Self(pieces.into_iter().collect())
    }

    /// The excerpt of the items that have any `pieces`, given for every item.
    pub fn of_nonzero(pieces: &[u64]) -> Self {
        Self::new(pieces.iter().copied().enumerate().filter(|entry| entry.1 > 0))
    }

    /// For each of its items, the number in the whole job and the quantity.
    pub fn pieces(&self) -> &[(usize, u64)] {
        &self.0
    }

    /// A layout of the whole job, which has only the excerpt's items, in the excerpt's numbers.
    pub fn inward<const N: usize>(&self, mut layout: Vec<Placement<N>>) -> Vec<Placement<N>> {
        for piece in &mut layout {
            piece.item = self.0.partition_point(|entry| entry.0 < piece.item);
        }
        layout
    }

    /// A layout of the excerpt in the numbers of the whole job.
    pub fn outward<const N: usize>(&self, mut layout: Vec<Placement<N>>) -> Vec<Placement<N>> {
        layout.iter_mut().for_each(|piece| piece.item = self.0[piece.item].0);
        layout
    }

    /// [`inward`](Self::inward) for each of `bins`.
    pub fn take_in<const N: usize>(&self, bins: Vec<Bin<N>>) -> Vec<Bin<N>> {
        let renumber = |bin: Bin<N>| Bin::new(bin.stock, bin.copies, self.inward(bin.placements));
        bins.into_iter().map(renumber).collect()
    }

    /// [`outward`](Self::outward) for each of `bins`.
    pub fn give_back<const N: usize>(&self, bins: Vec<Bin<N>>) -> Vec<Bin<N>> {
        let renumber = |bin: Bin<N>| Bin::new(bin.stock, bin.copies, self.outward(bin.placements));
        bins.into_iter().map(renumber).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn items_are_numbered_anew_and_back() {
        let excerpt = Excerpt::of_nonzero(&[0, 2, 0, 0, 1]);
        let plan = |items: [usize; 3]| {
            vec![Bin::new(1, 2, items.map(|item| Placement::new(item, [0], [1])).to_vec())]
        };
        assert_eq!(excerpt.pieces(), [(1, 2), (4, 1)]);
        assert_eq!(excerpt.take_in(plan([4, 1, 1])), plan([1, 0, 0]));
        assert_eq!(excerpt.give_back(plan([1, 0, 0])), plan([4, 1, 1]));
    }
}
