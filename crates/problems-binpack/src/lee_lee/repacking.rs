//! The search (section 3), whose moves are those of Lodi, Martello and Vigo.

use geom::area;
use heuristics::hnfdh::Levels;
use search::{Budget, Progress};
use tabu::{Memory, Phase, Problem, Scan, Search};

use super::{Config, Pieces, Weakness};

/// The length of each tabu list.
const TENURE: u32 = 3;
/// The filling function's weight on area.
const ALPHA: i128 = 20;
/// The paper's D_max: so many of the weakest bins are tried before half the bins are broken up.
const D_MAX: usize = 2;
/// How often half the bins are broken up before the search ends.
const BREAK_UPS: u32 = 2;
/// After so many moves, or so much work, without a bin saved, a neighbourhood counts as spent.
const PATIENCE: (u32, u64) = (50, 10_000_000);

/// The numbers of the pieces in a bin, rising, which is HNFDH's order.
type Group = Vec<u32>;

pub(super) fn search(
    pieces: &Pieces,
    config: Config,
    persist: bool,
    budget: &mut Budget,
) -> Vec<Group> {
    let count = pieces.sizes.len();
    let mut problem = Repacking {
        pieces,
        weakness: config.weakness,
        bound: pieces.area_bound(),
        k_max: config.k_max.unwrap_or(if count <= 40 { 2 } else { 3 }),
        k: 1,
        d: 1,
        break_ups: if persist { u32::MAX } else { BREAK_UPS },
        stale: (0, 0),
    };
    let bins = problem.repack(&(0..count as u32).collect::<Group>());
    if problem.k_max == 0 {
        return bins;
    }
    let start = State { target: problem.weakest(&bins, 0), bins };
    let mut search = Search::new(&problem, start);
    search.run(&mut problem, Phase::new(), budget);
    search.into_best().bins
}

#[derive(Clone)]
struct State {
    bins: Vec<Group>,
    target: usize,
}

/// A piece of the target is repacked with the bins `others`.
struct Move {
    piece: u32,
    others: Vec<usize>,
    penalty: i128,
}

/// The bins; whether the move is one of last resort; the move's penalty.
type Cost = (usize, bool, i128);

struct Repacking<'a> {
    pieces: &'a Pieces,
    weakness: Weakness,
    bound: usize,
    k_max: usize,
    /// How many bins a move repacks.
    k: usize,
    /// The target is the d-th weakest bin.
    d: usize,
    break_ups: u32,
    /// The moves and the work since a bin was saved or the neighbourhood changed.
    stale: (u32, u64),
}

fn merge(a: &[u32], b: &[u32], into: &mut Group) {
    into.clear();
    let (mut i, mut j) = (0, 0);
    while i < a.len() && j < b.len() {
        into.push(a[i].min(b[j]));
        (i, j) = if a[i] < b[j] { (i + 1, j) } else { (i, j + 1) };
    }
    into.extend(a[i..].iter().chain(&b[j..]));
}

/// One pass over the k-tuples of bins for one piece of the target.
struct Sweep<'a> {
    state: &'a State,
    piece: u32,
    /// The target without the piece.
    rest: Group,
    others: Vec<usize>,
    /// The piece with the first 0, 1, ... k of the other bins.
    unions: Vec<Group>,
    /// Where each bin begins when the last union is packed.
    starts: Vec<usize>,
    scratch: Group,
}

impl Repacking<'_> {
    /// Packs `group` by HNFDH, notes where each bin begins, and gives up past `most` bins.
    #[inline]
    fn cut(&self, group: &[u32], most: usize, starts: &mut Vec<usize>) {
        starts.clear();
        let mut levels = Levels::new(self.pieces.room);
        for (at, &piece) in group.iter().enumerate() {
            levels.place(self.pieces.sizes[piece as usize]);
            if levels.bins() > starts.len() {
                starts.push(at);
                if starts.len() > most {
                    return;
                }
            }
        }
    }

    fn parts<'g>(group: &'g [u32], starts: &'g [usize]) -> impl Iterator<Item = &'g [u32]> + Clone {
        (0..starts.len()).map(|at| &group[starts[at]..*starts.get(at + 1).unwrap_or(&group.len())])
    }

    fn repack(&self, group: &[u32]) -> Vec<Group> {
        let mut starts = Vec::new();
        self.cut(group, usize::MAX, &mut starts);
        Self::parts(group, &starts).map(<[u32]>::to_vec).collect()
    }

    /// Lower is weaker. The filling function is scaled by the bin's area and the number of pieces.
    fn strength(&self, group: &[u32]) -> i128 {
        let used = group.iter().map(|&piece| i128::from(area(self.pieces.sizes[piece as usize])));
        match self.weakness {
            Weakness::SpaceUtilisation => used.sum(),
            Weakness::FillingFunction => {
                ALPHA * used.sum::<i128>() * self.pieces.sizes.len() as i128
                    - group.len() as i128 * i128::from(area(self.pieces.room))
            }
        }
    }

    /// The bin that has `rank` weaker ones.
    fn weakest(&self, bins: &[Group], rank: usize) -> usize {
        let mut order: Vec<_> = bins.iter().map(|bin| self.strength(bin)).zip(0..).collect();
        if rank < order.len() { order.select_nth_unstable(rank).1.1 } else { 0 }
    }

    /// Extends the tuple with bins from `from` on. Returns whether the iteration is over.
    fn sweep(&mut self, sweep: &mut Sweep, from: usize, scan: &mut Scan<'_, Self>) -> bool {
        let (depth, state) = (sweep.others.len(), sweep.state);
        if depth == self.k {
            let work = 30 + 8 * sweep.unions[depth].len() as u64;
            self.stale.1 += work;
            return self.judge(sweep, scan) || !scan.budget().charge(work);
        }
        (from..state.bins.len()).filter(|&other| other != state.target).any(|other| {
            let (done, next) = sweep.unions.split_at_mut(depth + 1);
            merge(&done[depth], &state.bins[other], &mut next[0]);
            sweep.others.push(other);
            let over = self.sweep(sweep, other + 1, scan);
            sweep.others.pop();
            over
        })
    }

    /// Offers the move in hand. Returns whether it is to be made at once.
    fn judge(&self, sweep: &mut Sweep, scan: &mut Scan<'_, Self>) -> bool {
        let (k, union, bins) = (self.k, &sweep.unions[self.k], sweep.state.bins.len());
        self.cut(union, k + usize::from(k > 1), &mut sweep.starts);
        let (used, emptied) = (sweep.starts.len(), sweep.rest.is_empty());
        if used > k + usize::from(k > 1) {
            return false;
        }
        let parts = Self::parts(union, &sweep.starts).map(|part| (self.strength(part), part));
        let Some((mut penalty, weakest)) = parts.clone().min_by_key(|part| part.0) else {
            return false;
        };
        let mut after = bins + used - k - usize::from(emptied);
        if used > k {
            // The weakest new bin must share one bin with the rest of the target.
            merge(weakest, &sweep.rest, &mut sweep.scratch);
            let mut levels = Levels::new(self.pieces.room);
            let fits = |&piece: &u32| {
                levels.place(self.pieces.sizes[piece as usize]);
                levels.bins() == 1
            };
            if !sweep.scratch.iter().all(fits) {
                return false;
            }
            let others = parts.filter(|part| part.1[0] != weakest[0]).map(|part| part.0);
            (penalty, after) = (others.fold(self.strength(&sweep.scratch), i128::min), bins);
        }
        let attribute = [(k, penalty)];
        let attributes = if after < bins { &[] } else { &attribute[..] };
        let build = || Move { piece: sweep.piece, others: sweep.others.clone(), penalty };
        scan.offer((after, used > k, penalty), attributes, build) && used <= k
    }
}

impl Problem for Repacking<'_> {
    type Solution = State;
    type Move = Move;
    /// There is a list of penalties for each k.
    type Attribute = (usize, i128);
    type Cost = Cost;

    fn cost(&self, state: &State) -> Option<Cost> {
        Some((state.bins.len(), false, i128::MIN))
    }

    fn explore(&mut self, state: &State, scan: &mut Scan<'_, Self>) {
        let spent = self.stale.0 >= PATIENCE.0 || self.stale.1 >= PATIENCE.1;
        if spent
            || self.k >= state.bins.len()
            || !scan.budget().charge(10 * self.pieces.sizes.len() as u64)
        {
            return;
        }
        for &piece in &state.bins[state.target] {
            let rest = state.bins[state.target].iter().copied().filter(|&p| p != piece).collect();
            let (unions, others) = (vec![vec![piece]; self.k + 1], Vec::new());
            let mut sweep = Sweep {
                state,
                piece,
                rest,
                others,
                unions,
                starts: Vec::new(),
                scratch: Vec::new(),
            };
            if self.sweep(&mut sweep, 0, scan) {
                return;
            }
        }
    }

    fn apply(&mut self, state: &mut State, chosen: Move, memory: &mut Memory<(usize, i128)>) {
        let before = state.bins.len();
        let mut rest = std::mem::take(&mut state.bins[state.target]);
        rest.retain(|&piece| piece != chosen.piece);
        let others = chosen.others.iter().flat_map(|&other| std::mem::take(&mut state.bins[other]));
        let mut union: Group = others.chain([chosen.piece]).collect();
        union.sort_unstable();
        let mut repacked = self.repack(&union);
        if repacked.len() > self.k {
            rest.extend(repacked.remove(self.weakest(&repacked, 0)));
            rest.sort_unstable();
        }
        state.bins.extend(repacked.into_iter().chain([rest]));
        state.bins.retain(|bin| !bin.is_empty());
        if state.bins.len() < before {
            (self.k, self.d, self.stale) = ((self.k - 1).max(1), 1, (0, 0));
        } else {
            memory.forbid((self.k, chosen.penalty), TENURE);
            self.stale.0 += 1;
        }
        // A target that is not the weakest bin is kept until it is emptied or given up.
        state.target =
            if self.d == 1 { self.weakest(&state.bins, 0) } else { state.bins.len() - 1 };
    }

    /// Section 3.3.
    fn intensify(&mut self) -> bool {
        self.stale = (0, 0);
        let widens = self.k < self.k_max.min(self.pieces.sizes.len());
        self.k = if widens { self.k + 1 } else { 1 };
        widens
    }

    /// Section 3.4.
    fn diversify(&mut self, state: &mut State, memory: &mut Memory<(usize, i128)>) -> bool {
        if self.d < D_MAX.min(state.bins.len()) {
            self.d += 1;
        } else if self.break_ups > 0 {
            state.bins.sort_by_cached_key(|bin| self.strength(bin));
            let loose: Group = state.bins.drain(..state.bins.len() / 2).flatten().collect();
            state.bins.extend(loose.into_iter().map(|piece| vec![piece]));
            memory.clear();
            (self.d, self.break_ups) = (1, self.break_ups - 1);
        } else {
            return false;
        }
        state.target = self.weakest(&state.bins, self.d - 1);
        true
    }

    fn is_optimal(&self, best: &State) -> bool {
        best.bins.len() <= self.bound
    }

    fn improved(&mut self, best: &State, budget: &Budget) {
        budget.report(|| {
            let (sizes, bins) = (&self.pieces.sizes, best.bins.len());
            let used: f64 = sizes.iter().map(|&size| area(size) as f64).sum();
            let share = used / area(self.pieces.room) as f64 / bins as f64;
            Progress::new(bins as u64, sizes.len() as u64, share)
        });
    }
}
