//! Places queens so that none attacks another: `cargo run -p packwright-tabu --example queens`.

use tabu::{Budget, Memory, Phase, Problem, Scan, Search, Stop};

const SIDE: usize = 30;
const TENURE: u32 = 7;

/// A solution gives each row's queen a column of her own, so only diagonals can clash.
struct Queens;

fn clashes(columns: &[usize]) -> usize {
    let clash = |a: usize, b: usize| a - b == columns[a].abs_diff(columns[b]);
    (0..columns.len()).map(|a| (0..a).filter(|&b| clash(a, b)).count()).sum()
}

impl Problem for Queens {
    type Solution = Vec<usize>;
    /// Two rows swap their columns.
    type Move = (usize, usize);
    /// A row whose queen has just moved.
    type Attribute = usize;
    type Cost = usize;

    fn cost(&self, columns: &Vec<usize>) -> Option<usize> {
        Some(clashes(columns))
    }

    fn explore(&mut self, columns: &Vec<usize>, scan: &mut Scan<'_, Self>) {
        let mut trial = columns.clone();
        for (a, b) in (0..SIDE).flat_map(|a| (0..a).map(move |b| (a, b))) {
            trial.swap(a, b);
            scan.offer(clashes(&trial), &[a, b], || (a, b));
            trial.swap(a, b);
        }
    }

    fn apply(&mut self, columns: &mut Vec<usize>, (a, b): Self::Move, memory: &mut Memory<usize>) {
        columns.swap(a, b);
        memory.forbid(a, TENURE);
        memory.forbid(b, TENURE);
    }

    fn is_optimal(&self, columns: &Vec<usize>) -> bool {
        clashes(columns) == 0
    }
}

fn main() {
    let mut search = Search::new(&Queens, (0..SIDE).collect());
    let stop = search.run(&mut Queens, Phase::new().iterations(10_000), &mut Budget::unlimited());
    assert_eq!(stop, Stop::Optimal);
    for column in search.into_best() {
        println!("{}Q{}", ". ".repeat(column), " .".repeat(SIDE - 1 - column));
    }
}

#[test]
fn the_queens_are_placed() {
    main();
}
