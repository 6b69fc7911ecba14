//! An instance as the search sees it, and plans as counts of pieces.

use std::collections::BTreeMap;
use std::ops::Range;

use geom::{Demand, Score, Supply};
use patterns::bounds::Bounds;
use patterns::{Counts, Materials, Pattern, Remainder};

/// Each piece is a kerf longer than it really is, and each trimmed bar too, so that pieces fit a bar
/// exactly when their lengths add up to no more than its own.
#[derive(Clone, Debug)]
pub(crate) struct Job {
    /// The items, sorted by material and then by rising length.
    pub items: Vec<Demand<1>>,
    /// The material of each item.
    pub materials: Vec<u32>,
    pub stock: Vec<Supply<1>>,
    /// The real length of each stock.
    pub bar_lengths: Vec<u32>,
    /// The only material that each stock serves, if it is kept for one.
    pub serves: Vec<Option<u32>>,
}

/// How many bars are cut by each pattern. No pattern is empty, and none is used 0 times.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Plan(BTreeMap<Pattern, u64>);

impl Plan {
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&Pattern, u64)> + Clone {
        self.0.iter().map(|(pattern, &copies)| (pattern, copies))
    }

    /// The number of different patterns.
    pub fn patterns(&self) -> usize {
        self.0.len()
    }

    /// The bars of the patterns that are wanted.
    pub fn only(&self, is_wanted: impl Fn(&Pattern) -> bool) -> Self {
        let runs = self.iter().filter(|(pattern, _)| is_wanted(pattern));
        runs.map(|(pattern, copies)| (pattern.clone(), copies)).collect()
    }

    /// Adds the bars of another plan.
    pub fn add(&mut self, other: &Self) {
        self.extend(other.iter().map(|(pattern, copies)| (pattern.clone(), copies)));
    }

    /// Takes out the bars of `part`, which the plan has.
    pub fn remove(&mut self, part: &Self) {
        for (pattern, copies) in part.iter() {
            let left = self.0.remove(pattern).unwrap_or(0) - copies;
            self.extend([(pattern.clone(), left)]);
        }
    }

    /// Puts the bars of `new` in the place of those of `old`, which the plan has.
    pub fn replace(&mut self, old: &Self, new: &Self) {
        self.remove(old);
        self.add(new);
    }

    /// The pieces that it cuts, as (item, count) pairs by rising item.
    pub fn pieces(&self) -> Counts {
        let runs = self.iter().flat_map(|(pattern, copies)| {
            pattern.counts.iter().map(move |&(item, count)| (item, count * copies))
        });
        Pattern::new(0, runs).counts
    }
}

impl Extend<(Pattern, u64)> for Plan {
    fn extend<T: IntoIterator<Item = (Pattern, u64)>>(&mut self, runs: T) {
        for (pattern, copies) in runs {
            if copies > 0 && !pattern.counts.is_empty() {
                *self.0.entry(pattern).or_default() += copies;
            }
        }
    }
}

impl FromIterator<(Pattern, u64)> for Plan {
    fn from_iter<T: IntoIterator<Item = (Pattern, u64)>>(runs: T) -> Self {
        let mut plan = Self::default();
        plan.extend(runs);
        plan
    }
}

impl Job {
    pub fn length(&self, item: usize) -> u32 {
        self.items[item].size[0]
    }

    pub fn room(&self, stock: usize) -> u32 {
        self.stock[stock].size[0]
    }

    pub fn is_served(&self, item: usize, stock: usize) -> bool {
        self.serves[stock].is_none_or(|material| material == self.materials[item])
    }

    /// Whether a piece can be cut from a whole bar.
    pub fn fits(&self, item: usize, stock: usize) -> bool {
        self.is_served(item, stock) && self.length(item) <= self.room(stock)
    }

    /// Whether a piece can be cut from some bar that is in stock.
    pub fn is_placeable(&self, item: usize) -> bool {
        self.in_stock().any(|stock| self.fits(item, stock))
    }

    /// The kinds of bar of which there are some.
    pub fn in_stock(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.stock.len()).filter(|&stock| self.stock[stock].count != Some(0))
    }

    /// The items of each material.
    pub fn by_material(&self) -> impl Iterator<Item = Range<usize>> {
        Materials::ranges(&self.materials)
    }

    /// All the pieces and all the stock.
    pub fn whole(&self) -> Remainder {
        Remainder::new(&self.items, &self.stock)
    }

    /// The pieces and stock that `plan` leaves.
    pub fn left_by(&self, plan: &Plan) -> Remainder {
        let mut left = self.whole();
        plan.iter().for_each(|(pattern, copies)| pattern.count_off(copies as i64, &mut left));
        left
    }

    /// The room that a pattern leaves in its bar.
    pub fn free(&self, pattern: &Pattern) -> u32 {
        let lengths = pattern.counts.iter().map(|&(item, count)| self.length(item) * count as u32);
        self.room(pattern.stock) - lengths.sum::<u32>()
    }

    /// The material of a pattern that is not empty.
    pub fn material(&self, pattern: &Pattern) -> u32 {
        self.materials[pattern.counts[0].0]
    }

    pub fn score(&self, plan: &Plan) -> Score {
        let mut score = Score::default();
        for (pattern, copies) in plan.iter() {
            let worth = |&(item, count): &(usize, u64)| self.items[item].value * u128::from(count);
            score.value += pattern.counts.iter().map(worth).sum::<u128>() * u128::from(copies);
            score.cost += self.stock[pattern.stock].cost * u128::from(copies);
        }
        score
    }

    /// The bounds that lengths alone give.
    pub fn bounds(&self) -> Bounds {
        let mut bounds =
            Bounds::new(&self.items, &self.stock, |item, stock| self.fits(item, stock));
        bounds.add_resource(|item| self.length(item).into(), |stock| self.room(stock).into());
        bounds
    }
}
