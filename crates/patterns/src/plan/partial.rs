//! A plan of which some bins are opened, to be filled again.

use geom::Bin;

use super::Remainder;

/// Some filled bins, and the pieces and stock that they leave.
#[derive(Clone)]
pub(crate) struct PartialPlan<const N: usize> {
    pub bins: Vec<Bin<N>>,
    pub left: Remainder,
}

impl<const N: usize> PartialPlan<N> {
    /// As much of `plan` as `whole` allows, with each copy as a bin of its own.
    pub fn one_by_one(plan: &[Bin<N>], whole: &Remainder) -> Self {
        let mut partial = Self { bins: Vec::new(), left: whole.clone() };
        plan.iter().for_each(|bin| partial.add(bin));
        partial
    }

    /// Adds as many copies of `bin` as pieces and stock allow, each as a bin of its own.
    pub fn add(&mut self, bin: &Bin<N>) {
        let copy = |_| self.left.take(bin.stock, bin.placements.clone(), 1);
        self.bins.extend((0..bin.copies).map_while(copy));
    }

    /// Takes out one copy of the bin `at` this place, and returns its stock.
    pub fn open(&mut self, at: usize) -> usize {
        let bin = &mut self.bins[at];
        self.left.give_back(bin, 1);
        bin.copies -= 1;
        if bin.copies == 0 { self.bins.remove(at).stock } else { bin.stock }
    }

    /// The bins that hold something, with equal ones as copies.
    pub fn merged(&self) -> Vec<Bin<N>> {
        let mut plan: Vec<Bin<N>> = Vec::new();
        for bin in self.bins.iter().filter(|bin| !bin.placements.is_empty()) {
            let is_same = |other: &&mut Bin<N>| {
                other.stock == bin.stock && other.placements == bin.placements
            };
            match plan.iter_mut().find(is_same) {
                Some(other) => other.copies += bin.copies,
                None => plan.push(bin.clone()),
            }
        }
        plan
    }
}

#[cfg(test)]
mod tests {
    use geom::Placement;

    use super::*;

    #[test]
    fn an_opened_bin_gives_back_its_pieces_and_its_stock() {
        let pair = Bin::new(0, 5, vec![Placement::new(0, [0], [4]), Placement::new(0, [4], [4])]);
        let whole = Remainder { pieces: vec![7], bins: vec![4] };
        let mut plan = PartialPlan::one_by_one(&[pair], &whole);
        assert_eq!((plan.bins.len(), plan.left.pieces[0], plan.left.bins[0]), (3, 1, 1));
        assert_eq!(plan.open(1), 0);
        assert_eq!((plan.left.pieces[0], plan.left.bins[0]), (3, 2));
        assert_eq!(plan.merged().iter().map(|bin| bin.copies).collect::<Vec<_>>(), [2]);
    }
}
