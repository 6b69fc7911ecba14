//! Heuristic pricing: new layouts of one bin that pay at an LP's prices, each made from an old one by
//! a few steps of ruin and recreate.

use geom::{Placement, area};
use rand::{Rng, RngExt};
use search::Stream;

use crate::job::{Cuts, Job};
use crate::layout::Free;
use crate::layout::Tree;
use crate::layout::{Hole, Holes, Layout, Rules};
use crate::work::Cost;
use search::exponential;

// Tuned on thirty of Pisinger and Sigurd's instances.

/// The steps from an old layout to a new one, and the most pieces that a step takes out.
const STEPS: usize = 5;
const RUINED_PIECES: usize = 7;
/// The mean loss that a step may make, as a share of the bin's cost.
const TEMPERATURE: f32 = 0.01;
/// The most that a piece is charged for its room, as a share of the mean price of area.
const AREA_CHARGE: f32 = 0.9;
/// What is left of a piece's price, and of its area, however high the charge.
const LEAST_GAIN: [f32; 2] = [1e-3, 1e-12];
/// The most by which chance raises a score.
const NOISE: f32 = 0.25;
/// The work of taking up prices, for each item, and of adopting a layout, for each piece.
const OFFER: Cost = Cost { fixed: 200, each: 20 };
const ADOPTION: Cost = Cost { fixed: 400, each: 150 };
/// The work of scoring a shape in a hole.
const SCORE_WORK: usize = 5;

/// One way to turn the pieces of an item.
#[derive(Clone, Copy)]
struct Shape {
    size: [u32; 2],
    item: u32,
    /// Its price, less any charge.
    gain: f32,
    area: f32,
}

impl Shape {
    #[inline]
    fn fits(&self, room: [u32; 2]) -> bool {
        (self.size[0] <= room[0]) & (self.size[1] <= room[1])
    }
}

/// For a job of one group that is not pinned.
pub(crate) struct Pricer<'a> {
    job: &'a Job,
    least: [u32; 2],
    /// The shapes on offer, and those of them that may still fit the layout in hand.
    shapes: Vec<Shape>,
    fitting: Vec<Shape>,
    prices: Vec<f32>,
    /// The pieces on offer, less those in the layout in hand.
    left: Vec<u64>,
    /// The mean price of area.
    rate: f32,
    holes: Holes,
    /// The items that the present step has taken out and put in.
    removed: Vec<u32>,
    added: Vec<u32>,
    /// Since it was last taken.
    pub work: u64,
}

impl<'a> Pricer<'a> {
    pub fn new(job: &'a Job) -> Self {
        Self {
            job,
            least: job.least(),
            shapes: Vec::new(),
            fitting: Vec::new(),
            prices: Vec::new(),
            left: Vec::new(),
            rate: 0.0,
            holes: Holes::default(),
            removed: Vec::new(),
            added: Vec::new(),
            work: 0,
        }
    }

    /// Says how many pieces of each item a layout may hold, and what they are worth.
    pub fn offer(&mut self, left: &[u64], prices: &[f64]) {
        self.left = left.to_vec();
        self.prices = prices.iter().map(|&price| price.max(0.0) as f32).collect();
        self.shapes.clear();
        let (mut worth, mut all) = (0.0, 1.0);
        for item in (0..left.len()).filter(|&item| left[item] > 0) {
            let (price, area) = (self.prices[item], area(self.job.items[item].size) as f32);
            (worth, all) = (worth + price, all + area);
            let shape = |size| Shape { size, item: item as u32, gain: price, area };
            self.shapes.extend(self.job.turns(item).map(shape));
        }
        self.rate = worth / all;
        self.work += OFFER.of(left.len() as u64);
    }

    /// A layout of `stock` that is worth more than `cost`. It starts from an `old` layout, which may be of
    /// other stock.
    pub fn neighbour(
        &mut self,
        old: &[Placement<2>],
        stock: usize,
        cost: f32,
        random: &mut Stream,
    ) -> Option<Vec<Placement<2>>> {
        let rules = Rules { least: self.least, ..self.job.rules(stock) };
        let offered = self.left.clone();
        let is_inside =
            |piece: &&Placement<2>| (0..2).all(|axis| piece.region().end(axis) <= rules.room[axis]);
        let kept = wanted(old.iter().filter(is_inside), &mut self.left);
        self.work += ADOPTION.of(kept.len() as u64);
        let is_whole = kept.len() == old.len();
        let found = match self.job.cuts {
            Cuts::Free => self.anneal::<Free>(&rules, &kept, is_whole, cost, random),
            _ => self.anneal::<Tree>(&rules, &kept, is_whole, cost, random),
        };
        self.left = offered;
        found
    }

    /// The best layout of a short walk from `start`. One that has lost pieces is first filled up.
    fn anneal<L: Layout>(
        &mut self,
        rules: &Rules,
        start: &[Placement<2>],
        is_whole: bool,
        cost: f32,
        random: &mut Stream,
    ) -> Option<Vec<Placement<2>>> {
        let (mut layout, mut trial) = (L::adopt(rules, start), L::default());
        let mut worth: f32 = start.iter().map(|piece| self.prices[piece.item]).sum();
        let (mut best, mut most) = (None, cost);
        for step in 0..STEPS {
            trial.clone_from(&layout);
            self.removed.clear();
            self.added.clear();
            if step > 0 || is_whole {
                self.ruin(&mut trial, rules, random);
            }
            self.fill(&mut trial, rules, random);
            let sum = |items: &[u32]| items.iter().map(|&it| self.prices[it as usize]).sum::<f32>();
            let gain = sum(&self.added) - sum(&self.removed);
            if gain >= -TEMPERATURE * cost * exponential(random) {
                std::mem::swap(&mut layout, &mut trial);
                worth += gain;
                if worth > most {
                    (best, most) = (Some(layout.clone()), worth);
                }
            } else {
                self.added.iter().for_each(|&item| self.left[item as usize] += 1);
                self.removed.iter().for_each(|&item| self.left[item as usize] -= 1);
            }
        }
        best.map(|layout| layout.placements(rules))
    }

    fn ruin<L: Layout>(&mut self, layout: &mut L, rules: &Rules, random: &mut Stream) {
        let pieces = layout.len();
        let count = random.random_range(1..=pieces.clamp(1, RUINED_PIECES) as u32) as usize;
        if count >= pieces {
            layout.clear(rules, &mut self.removed);
        } else {
            layout.ruin(rules, count, random, &mut self.removed);
            self.work += L::work(pieces as u64).ruin;
        }
        self.removed.iter().for_each(|&item| self.left[item as usize] += 1);
    }

    /// Adds pieces until none fits: each time the one that gains most over its charge, with a bonus
    /// for filling one side of its hole.
    fn fill<L: Layout>(&mut self, layout: &mut L, rules: &Rules, random: &mut Stream) {
        let (charge, bonus) =
            (self.rate * AREA_CHARGE * random.random::<f32>(), random.random::<f32>());
        self.fitting.clone_from(&self.shapes);
        for shape in &mut self.fitting {
            let least = LEAST_GAIN[0] * shape.gain + LEAST_GAIN[1] * shape.area;
            shape.gain = (shape.gain - charge * shape.area).max(least);
        }
        loop {
            layout.holes(rules, &mut self.holes);
            self.work += L::work(layout.len() as u64).survey + 2 * self.fitting.len() as u64;
            let holes = self.holes.all();
            let reach = |axis: usize| holes.iter().map(|hole| hole.size[axis]).max().unwrap_or(0);
            let (reach, mut count) = ([reach(0), reach(1)], 0);
            // As `retain`, but with no branch to mispredict.
            for at in 0..self.fitting.len() {
                let shape = self.fitting[at];
                self.fitting[count] = shape;
                count += usize::from(shape.fits(reach) & (self.left[shape.item as usize] > 0));
            }
            self.fitting.truncate(count);
            self.work += (SCORE_WORK * count * holes.len()) as u64;
            let (mut best, mut most): (Option<(&Shape, &Hole)>, _) = (None, f32::MIN);
            let mut bits = random.next_u64();
            for hole in holes {
                let inverse = [1.0 / hole.size[0] as f32, 1.0 / hole.size[1] as f32];
                for shape in &self.fitting {
                    bits = bits.rotate_left(7).wrapping_add(0x9e37_79b9_7f4a_7c15);
                    let share = |axis: usize| shape.size[axis] as f32 * inverse[axis];
                    let filled = share(0).max(share(1));
                    let score = shape.gain
                        * (1.0 + bonus * filled * filled * filled)
                        * (1.0 + NOISE / 128.0 * (bits & 127) as f32);
                    if shape.fits(hole.size) & (score > most) {
                        (best, most) = (Some((shape, hole)), score);
                    }
                }
            }
            let Some((shape, hole)) = best else { return };
            layout.insert(rules, hole, shape.item, shape.size);
            self.left[shape.item as usize] -= 1;
            self.added.push(shape.item);
        }
    }
}

/// Those of the `pieces` that are still wanted, which it counts off `left`.
pub(crate) fn wanted<'a>(
    pieces: impl IntoIterator<Item = &'a Placement<2>>,
    left: &mut [u64],
) -> Vec<Placement<2>> {
    let take = |piece: &Placement<2>| {
        left[piece.item].checked_sub(1).map(|rest| left[piece.item] = rest).is_some()
    };
    pieces.into_iter().copied().filter(take).collect()
}
