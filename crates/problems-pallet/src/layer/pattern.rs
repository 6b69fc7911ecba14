//! Patterns as blocks: grids of cases that lie the same way.

use geom::{Rect, area};

use super::problem::Problem;

#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub position: [u32; 2],
    pub counts: [u32; 2],
    pub turned: bool,
}

impl Block {
    /// The fullest grid in `room`.
    pub fn filling(problem: &Problem, room: Rect, turned: bool) -> Self {
        let case = problem.placed(turned);
        Self { position: room.position, counts: [0, 1].map(|a| room.size[a] / case[a]), turned }
    }

    /// The fuller of the two grids in `room`.
    pub fn best(problem: &Problem, room: Rect) -> Self {
        let [along, across] = [false, true].map(|turned| Self::filling(problem, room, turned));
        if across.count() > along.count() { across } else { along }
    }

    pub fn count(&self) -> u32 {
        area(self.counts) as u32
    }

    pub fn rect(&self, problem: &Problem) -> Rect {
        let case = problem.placed(self.turned);
        Rect::new(self.position, [0, 1].map(|axis| self.counts[axis] * case[axis]))
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Pattern(Vec<Block>);

impl Pattern {
    pub fn new(blocks: impl IntoIterator<Item = Block>) -> Self {
        Self(blocks.into_iter().filter(|block| block.count() > 0).collect())
    }

    /// Every pattern of one block, or of two side by side.
    pub fn simple(problem: Problem) -> impl Iterator<Item = [Block; 2]> {
        let whole = Rect::new([0; 2], problem.room);
        (0..2).flat_map(move |axis| {
            let turned = axis == 1;
            (0..=problem.room[axis] / problem.case[0]).map(move |rows| {
                let (mut near, mut far) = (whole, whole);
                near.size[axis] = rows * problem.case[0];
                far.position[axis] = near.size[axis];
                far.size[axis] -= near.size[axis];
                [Block::filling(&problem, near, turned), Block::filling(&problem, far, !turned)]
            })
        })
    }

    pub fn count(&self) -> u32 {
        self.0.iter().map(Block::count).sum()
    }

    /// Greater is better: most cases, then fewest blocks.
    pub fn grade(&self) -> (u32, isize) {
        (self.count(), -(self.0.len() as isize))
    }

    /// The cases of this pattern of `from`, in `to`, which has the same partitions. Blocks keep
    /// their order along each axis and close up towards the origin.
    pub fn cases(&self, from: &Problem, to: &Problem) -> Vec<Rect> {
        let mut rects: Vec<(Rect, Block)> = self.0.iter().map(|b| (b.rect(from), *b)).collect();
        for axis in 0..2 {
            rects.sort_by_key(|(rect, _)| rect.position[axis]);
            for at in 0..rects.len() {
                let (rect, block) = rects[at];
                let in_line = |other: &&(Rect, Block)| {
                    let cross = 1 - axis;
                    other.0.position[cross] < rect.end(cross)
                        && rect.position[cross] < other.0.end(cross)
                };
                let start = rects[..at].iter().filter(in_line).map(|other| other.0.end(axis)).max();
                rects[at].0.position[axis] = start.unwrap_or(0);
                rects[at].0.size[axis] = block.rect(to).size[axis];
            }
        }
        let grid = |(rect, block): (Rect, Block)| {
            let ([x, y], size, [columns, rows]) =
                (rect.position, to.placed(block.turned), block.counts);
            (0..columns * rows)
                .map(move |n| Rect::new([x + n / rows * size[0], y + n % rows * size[1]], size))
        };
        rects.into_iter().flat_map(grid).collect()
    }
}
