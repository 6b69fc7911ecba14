//! From an LP to whole bins: fix what it uses most, solve it again, and release some bins when the
//! rest costs too much.

use geom::{Bin, Placement};
use rand::RngExt;
use search::{Stream, luby};

use crate::{Pattern, Remainder};

/// An amount this little below a whole number counts as that number.
const ROUNDING: f64 = 1e-4;

/// The bins fixed so far, and what they leave.
///
/// The methods that round take the LP's solution as (key, amount) pairs. Their `adapt` turns a key into
/// its pattern, less the pieces that are no longer wanted.
#[derive(Clone)]
pub struct Dive<L = ()> {
    left: Remainder,
    /// Each pattern with its copies, in the order fixed.
    fixed: Vec<(Pattern<L>, u64)>,
    failures: usize,
}

impl<L> Dive<L> {
    pub fn new(left: Remainder) -> Self {
        Self { left, fixed: Vec::new(), failures: 0 }
    }

    pub fn left(&self) -> &Remainder {
        &self.left
    }

    pub fn fixed(&self) -> &[(Pattern<L>, u64)] {
        &self.fixed
    }

    /// The cost of the fixed bins, where one of each stock has these `costs`.
    pub fn cost(&self, costs: &[f64]) -> f64 {
        self.fixed.iter().map(|(pattern, copies)| costs[pattern.stock] * *copies as f64).sum()
    }

    /// Whether it has had to [back off](Self::back_off).
    pub fn has_failed(&self) -> bool {
        self.failures > 0
    }

    /// Fixes a pattern as often as pieces and stock allow, up to `most` times, and returns how often.
    pub fn fix(&mut self, pattern: Pattern<L>, most: u64) -> u64 {
        let copies = pattern.most_copies(&self.left).min(most);
        if copies > 0 {
            pattern.count_off(copies as i64, &mut self.left);
            self.fixed.push((pattern, copies));
        }
        copies
    }

    /// Fixes the whole part of each amount, and says whether there was any.
    pub fn fix_whole<K>(
        &mut self,
        used: &[(K, f64)],
        mut adapt: impl FnMut(&K, &Remainder) -> Pattern<L>,
    ) -> bool {
        let before = self.fixed.len();
        for (key, amount) in used.iter().filter(|entry| entry.1 + ROUNDING >= 1.0) {
            self.fix(adapt(key, &self.left), (amount + ROUNDING) as u64);
        }
        self.fixed.len() > before
    }

    /// Fixes one bin of the most used pattern that is still possible, and says whether there was one.
    /// Each amount first loses a random share, of up to `noise`.
    pub fn fix_one<K>(
        &mut self,
        used: &[(K, f64)],
        (noise, random): (f64, &mut Stream),
        mut adapt: impl FnMut(&K, &Remainder) -> Pattern<L>,
    ) -> bool {
        let mut kept = || if noise > 0.0 { random.random_range(1.0 - noise..1.0) } else { 1.0 };
        let mut ranked: Vec<_> = used.iter().map(|(key, amount)| (key, amount * kept())).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranked.into_iter().any(|(key, _)| self.fix(adapt(key, &self.left), 1) > 0)
    }

    /// Releases a multiple of `least` bins, about half of them the last fixed and half any others.
    /// The multiples follow Luby's sequence.
    pub fn back_off(&mut self, least: usize, random: &mut Stream) {
        self.failures += 1;
        for _ in 0..least.saturating_mul(luby(self.failures)) {
            let Some(last) = self.fixed.len().checked_sub(1) else { return };
            let at = if random.random() { last } else { random.random_range(0..=last) };
            let (pattern, copies) = &mut self.fixed[at];
            pattern.count_off(-1, &mut self.left);
            *copies -= 1;
            if *copies == 0 {
                self.fixed.remove(at);
            }
        }
    }
}

impl<const N: usize> Dive<Vec<Placement<N>>> {
    /// The fixed bins.
    pub fn bins(&self) -> Vec<Bin<N>> {
        self.fixed.iter().map(|(pattern, copies)| pattern.clone().into_bin(*copies)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_down_then_takes_the_most_used_and_releases_what_it_fixed() {
        let whole = Remainder { pieces: vec![7, 1], bins: vec![9] };
        let (mut dive, random) = (Dive::new(whole.clone()), &mut search::stream(0, 0));
        let patterns = [[(0, 3), (1, 0)], [(0, 1), (1, 1)], [(0, 0), (1, 1)]];
        let adapt = |&at: &usize, _: &Remainder| Pattern::new(0, patterns[at]);
        assert!(dive.fix_whole(&[(0, 1.99999), (1, 0.9)], adapt));
        assert_eq!((&dive.left().pieces[..], dive.cost(&[1.5])), (&[1, 1][..], 3.0));

        let fractions = [(2, 0.3), (0, 0.8), (1, 0.6)];
        assert!(!dive.fix_whole(&fractions, adapt));
        assert!(dive.fix_one(&fractions, (0.0, random), adapt) && dive.left().is_done());
        assert!(!dive.fix_one(&fractions, (0.0, random), adapt) && !dive.has_failed());

        dive.back_off(1, random);
        assert_eq!((dive.left().bins[0], dive.has_failed()), (7, true));
        dive.back_off(usize::MAX, random);
        assert_eq!((&dive.left().pieces, &dive.left().bins), (&whole.pieces, &whole.bins));
    }
}
