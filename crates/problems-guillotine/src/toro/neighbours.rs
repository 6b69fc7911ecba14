//! The six neighbourhoods and the four tenures (sections 5 and 6).

use geom::Placement;
use heuristics::bottom_left;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use search::Stream;
use tabu::{Memory, Problem, Scan};

use super::tree::{Node, Shapes, area, encode};

/// How many neighbours C1 to C6 give, the penalty, and the tenures K1 to K4: the paper's values for
/// its case 4, the one that uses most of the criteria, with case 1's count for C4.
const NEIGHBOURS: [usize; 6] = [10, 10, 30, 15, 10, 10];
const ALPHA: f64 = 20.0;
const TENURES: [u32; 4] = [7, 7, 7, 7];
/// Random draws allowed for each neighbour wanted.
const DRAWS: usize = 4;

/// A kind of part, grown by the kerf.
pub(super) struct Kind {
    pub turns: Vec<[u32; 2]>,
    pub quantity: u64,
    /// Its value, scaled to at most its area. That is its area when values are areas.
    pub worth: f64,
}

/// A change to the tree, at indices of the configuration vector.
#[derive(Clone, Copy)]
pub(super) enum Move {
    /// A piece joins the node along this axis (C1, C2).
    Insert(usize, Node, u8),
    /// A spare piece takes the place of this one (C3).
    Exchange(usize, Node),
    /// The piece leaves, and with it the cluster that it is a member of (C4).
    Remove(usize, usize),
    /// Two pieces change places (C5).
    Swap(usize, usize),
    /// The cluster's cut turns (C6).
    Recut(usize),
}

/// What a move may not do to a kind of piece for a while.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Ban {
    Enter(u32),
    Leave(u32),
    Shift(u32),
}

fn kind(node: Node) -> u32 {
    if let Node::Piece(kind, _) = node { kind } else { u32::MAX }
}

impl Move {
    fn make(self, tree: &mut Vec<Node>) {
        match self {
            Self::Insert(at, piece, axis) if !tree.is_empty() => {
                tree.splice(at + 1..at + 1, [piece, Node::Cluster(axis)]);
            }
            Self::Insert(_, piece, _) => tree.push(piece),
            Self::Exchange(at, piece) => tree[at] = piece,
            Self::Remove(at, parent) => {
                tree.remove(parent);
                if parent != at {
                    tree.remove(at);
                }
            }
            Self::Swap(a, b) => tree.swap(a, b),
            Self::Recut(at) => tree[at] = Node::Cluster(u8::from(tree[at] == Node::Cluster(0))),
        }
    }

    /// The bans that forbid this move, the bans that it imposes, and their tenure.
    fn bans(self, tree: &[Node]) -> ([Ban; 2], [Ban; 2], u32) {
        use Ban::{Enter, Leave, Shift};
        let of = |at: usize| kind(tree[at]);
        let shift = |a, b| ([Shift(of(a)), Shift(of(b))], [Shift(of(a)), Shift(of(b))], TENURES[3]);
        match self {
            Self::Insert(_, new, _) => ([Enter(kind(new)); 2], [Leave(kind(new)); 2], TENURES[0]),
            Self::Remove(at, _) => ([Leave(of(at)); 2], [Enter(of(at)); 2], TENURES[1]),
            Self::Exchange(at, new) => {
                ([Leave(of(at)), Enter(kind(new))], [Enter(of(at)), Leave(kind(new))], TENURES[2])
            }
            Self::Swap(a, b) => shift(a, b),
            Self::Recut(at) => shift(at - 2, at - 1),
        }
    }
}

/// One sheet and the parts on offer to it.
pub(super) struct Cutting {
    pub sheet: [u32; 2],
    pub kinds: Vec<Kind>,
    pub random: Stream,
    shapes: Shapes,
}

impl Cutting {
    pub fn new(sheet: [u32; 2], kinds: Vec<Kind>, random: Stream) -> Self {
        Self { sheet, kinds, random, shapes: Shapes::default() }
    }

    /// The guillotine bottom-left layout (section 3), of the kinds in order or shuffled.
    pub fn start(&mut self, shuffled: bool) -> Vec<Placement<2>> {
        let kinds = self.kinds.iter().enumerate();
        let mut order: Vec<_> =
            kinds.map(|(at, kind)| (at, &kind.turns[..], kind.quantity)).collect();
        if shuffled {
            order.shuffle(&mut self.random);
        }
        bottom_left::guillotine(self.sheet, &order)
    }

    /// Equations 6 to 8: the waste, plus alpha times the infeasibility; and the infeasibility.
    fn objective(&self, tree: &[Node], shapes: &mut Shapes) -> (f64, f64) {
        let sheet = self.sheet.map(u64::from);
        let outside = shapes.infeasibility(tree, sheet);
        let worth =
            |&node: &Node| self.kinds.get(kind(node) as usize).map_or(0.0, |kind| kind.worth);
        let effective = tree.iter().map(worth).sum::<f64>() - outside;
        (area(sheet) - effective + ALPHA * outside, outside)
    }

    /// Each way to lay each kind of which a piece is still spare.
    fn spare(&self, tree: &[Node]) -> Vec<(u32, [u32; 2])> {
        let mut left: Vec<_> = self.kinds.iter().map(|kind| kind.quantity).collect();
        for &node in tree {
            if let Node::Piece(kind, _) = node {
                left[kind as usize] -= 1;
            }
        }
        let kinds = (0..).zip(&self.kinds).filter(|(at, _)| left[*at as usize] > 0);
        kinds.flat_map(|(at, kind)| kind.turns.iter().map(move |&turn| (at, turn))).collect()
    }

    fn moves(&mut self, tree: &[Node]) -> Vec<Move> {
        let (sheet, spare) = (self.sheet.map(u64::from), self.spare(tree));
        let piece = |&(kind, size): &(u32, [u32; 2])| Node::Piece(kind, size);
        let Some(root) = tree.len().checked_sub(1) else {
            return spare.iter().map(|new| Move::Insert(0, piece(new), 0)).collect();
        };
        self.shapes.measure(tree);
        self.shapes.locate(tree, sheet);
        let (shapes, random) = (&self.shapes.0, &mut self.random);
        let is_piece = |at: usize| matches!(tree[at], Node::Piece(..));
        let overflows = |at: usize| shapes[at].overflow(sheet, false) != Some(0.0);
        let wasteful = |at: usize| area(shapes[at].size) > shapes[at].area;
        let fits = |size: [u32; 2], room: [u64; 2]| (0..2).all(|a| u64::from(size[a]) <= room[a]);
        let pieces: Vec<_> = (0..=root).filter(|&at| is_piece(at)).collect();
        let mut moves = Vec::new();
        let mut draw = |criterion: usize, one: &mut dyn FnMut(&mut Stream) -> Option<Move>| {
            let wanted = NEIGHBOURS[criterion - 1];
            let before = moves.len();
            moves.extend((0..DRAWS * wanted).filter_map(|_| one(random)).take(wanted));
            moves.len() - before == wanted
        };
        let mut enough = false;
        if !overflows(root) {
            let least = [0, 1].map(|a| spare.iter().map(|new| new.1[a]).min().unwrap_or(u32::MAX));
            let gap = |&(at, axis): &(usize, u8)| {
                let mut room = shapes[at].room;
                room[usize::from(axis)] -= shapes[at].size[usize::from(axis)];
                room
            };
            // C1 fills the unused part of the sheet; C2 the waste within clusters.
            let first = if (0..=root).any(wasteful) { 0 } else { root };
            let hosts = (first..=root).flat_map(|at| [(at, 0), (at, 1)]);
            let hosts: Vec<_> = hosts.filter(|host| fits(least, gap(host))).collect();
            enough = draw(if first == root { 1 } else { 2 }, &mut |random| {
                let (host, new) = (hosts.choose(random)?, spare.choose(random)?);
                fits(new.1, gap(host)).then(|| Move::Insert(host.0, piece(new), host.1))
            });
            // C3 takes the largest of a few spare pieces that fit the place.
            enough &= draw(3, &mut |random| {
                let at = *pieces.choose(random)?;
                let news = (0..DRAWS).filter_map(|_| spare.choose(random));
                let news =
                    news.filter(|new| piece(new) != tree[at] && fits(new.1, shapes[at].room));
                news.max_by_key(|new| geom::area(new.1)).map(|new| Move::Exchange(at, piece(new)))
            });
        }
        if !enough {
            let mut culprits = pieces.clone();
            culprits.retain(|&at| overflows(at) || !overflows(root));
            let mut removal = |random: &mut Stream| {
                let count = u32::try_from(culprits.len()).ok().filter(|&count| count > 0)?;
                let at = culprits.swap_remove(random.random_range(0..count) as usize);
                Some(Move::Remove(at, shapes[at].parent))
            };
            enough = draw(4, &mut removal) && overflows(root);
        }
        if !enough {
            draw(5, &mut |random| {
                let (a, b) = (*pieces.choose(random)?, *pieces.choose(random)?);
                (tree[a] != tree[b] && shapes[a].parent != shapes[b].parent)
                    .then_some(Move::Swap(a, b))
            });
            let mut basic: Vec<_> =
                (2..=root).filter(|&at| !is_piece(at) && shapes[at].first == at - 2).collect();
            basic.sort_by_key(|&at| (!overflows(at), !wasteful(at)));
            let mut recuts = basic.into_iter().map(Move::Recut);
            draw(6, &mut |_| recuts.next());
        }
        moves
    }
}

impl Problem for Cutting {
    type Solution = Vec<Node>;
    type Move = Move;
    type Attribute = Ban;
    type Cost = f64;

    fn cost(&self, tree: &Vec<Node>) -> Option<f64> {
        let (objective, outside) = self.objective(tree, &mut Shapes::default());
        (outside == 0.0).then_some(objective)
    }

    fn explore(&mut self, tree: &Vec<Node>, scan: &mut Scan<'_, Self>) {
        let (mut neighbour, mut shapes) = (Vec::new(), Shapes::default());
        scan.budget().charge(2_000 + 20 * (tree.len() + self.kinds.len()) as u64);
        for change in self.moves(tree) {
            neighbour.clone_from(tree);
            change.make(&mut neighbour);
            scan.offer(self.objective(&neighbour, &mut shapes).0, &change.bans(tree).0, || change);
            if !scan.budget().charge(30 + 10 * tree.len() as u64) {
                return;
            }
        }
    }

    fn apply(&mut self, tree: &mut Vec<Node>, chosen: Move, memory: &mut Memory<Ban>) {
        let (_, bans, tenure) = chosen.bans(tree);
        bans.into_iter().for_each(|ban| memory.forbid(ban, tenure));
        chosen.make(tree);
    }

    /// No move changes the upper cuts much, so a stuck search takes a new start.
    fn diversify(&mut self, tree: &mut Vec<Node>, memory: &mut Memory<Ban>) -> bool {
        for kind in self.kinds.iter_mut().filter(|kind| kind.turns.len() > 1) {
            kind.turns.rotate_left(self.random.random_range(0..2u32) as usize);
        }
        tree.clear();
        encode(&mut self.start(true), tree);
        memory.clear();
        true
    }

    fn is_optimal(&self, best: &Vec<Node>) -> bool {
        let pieces = best.len().div_ceil(2) as u64;
        pieces == self.kinds.iter().map(|kind| kind.quantity).sum() || self.cost(best) == Some(0.0)
    }
}
