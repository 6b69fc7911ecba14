use std::collections::HashSet;

use geom::raster::Sums;
use geom::{Rect, first_overlap};
use rand::RngExt;
use search::{Budget, stream};

use super::bounds::{self, barnes_stacked, unturned_range};
use super::five_block::FiveBlock;
use super::l_shapes::LShapes;
use super::problem::Problem;
use super::weights::{Verdict, Weights};

/// Whether `need` cases fit between a skyline of unit columns and `tops`. Tries everything in the
/// lowest cell, except corners that no case could be pushed to.
fn holds(
    skyline: Vec<u8>,
    need: u32,
    tops: &[u8],
    case: [u8; 2],
    failed: &mut HashSet<(Vec<u8>, u32)>,
) -> bool {
    let free: u32 = tops.iter().zip(&skyline).map(|(top, y)| u32::from(top - y)).sum();
    if need == 0
        || free < need * u32::from(case[0] * case[1])
        || !failed.insert((skyline.clone(), need))
    {
        return need == 0;
    }
    let x =
        (0..skyline.len()).filter(|&x| skyline[x] < tops[x]).min_by_key(|&x| skyline[x]).unwrap();
    let y = skyline[x];
    let is_sum = |at: u8| (0..=at / case[0]).any(|n| (at - n * case[0]).is_multiple_of(case[1]));
    let choices = [(case, 1), ([case[1], case[0]], 1), ([1, 1], 0)];
    choices.into_iter().skip(if is_sum(x as u8) && is_sum(y) { 0 } else { 2 }).any(
        |([length, width], gain)| {
            let (columns, mut next) = (x..x + usize::from(length), skyline.clone());
            columns.clone().all(|at| skyline.get(at) == Some(&y) && y + width <= tops[at]) && {
                next[columns].fill(y + width);
                holds(next, need - gain, tops, case, failed)
            }
        },
    )
}

fn fits_under(tops: &[u8], case: [u8; 2], need: u32) -> bool {
    holds(vec![0; tops.len()], need, tops, case, &mut HashSet::new())
}

fn all_sums(problem: &Problem) -> Sums {
    let longest = problem.room[0].max(problem.room[1]);
    Sums::new(problem.case.map(|side| (side, u64::MAX)), longest, usize::MAX).unwrap()
}

fn full_table(problem: Problem) -> FiveBlock {
    let mut table = FiveBlock::new(problem, all_sums(&problem));
    assert!(table.sweep(|_| true, &mut Budget::unlimited()));
    table
}

fn assert_valid(cases: &[Rect], room: [u32; 2]) {
    assert_eq!(first_overlap(cases), None);
    assert!(cases.iter().all(|case| Rect::new([0; 2], room).contains(case)));
}

#[test]
fn small_layers_equal_brute_force_and_are_proved() {
    for case in [[3, 2], [4, 1], [4, 3], [5, 2], [5, 3], [5, 4], [7, 2], [7, 3], [3, 3]] {
        for room in (case[1]..=14).flat_map(|x| (case[0]..=20).map(move |y| [x, y])) {
            let one_more_fits =
                |count: u64| fits_under(&vec![room[1]; room[0].into()], case, count as u32 + 1);
            let [room, case] = [room, case].map(|size| size.map(u32::from));
            let layer = super::solve(room, case, u64::MAX, &|_, _| {}, &mut Budget::unlimited());
            assert_valid(&layer.cases, room);
            assert!(
                layer.cases.len() as u64 == layer.bound && !one_more_fits(layer.bound),
                "{room:?} {case:?}"
            );
        }
    }
}

#[test]
fn the_colouring_bounds_l_shapes() {
    let random = &mut stream(1, 0);
    for _ in 0..300 {
        let case = [random.random_range(3..6u8), random.random_range(1..3)];
        let [length, lower, upper] = [0; 3].map(|_| random.random_range(1..9u8));
        let short = random.random_range(1..=length);
        let tops: Vec<u8> =
            (0..length).map(|x| if x < short { lower + upper } else { lower }).collect();
        let rectangles = [[length, lower], [short, upper]].map(|size| size.map(u32::from));
        assert!(!fits_under(&tops, case, barnes_stacked(rectangles, case.map(u32::from)) + 1));
    }
}

/// The table is built on the given sizes and knows nothing of these bounds.
#[test]
fn no_bound_refutes_a_pattern_that_exists() {
    let random = &mut stream(2, 0);
    for round in 0..1500 {
        let short = random.random_range(3..60);
        let case = [random.random_range(short..3 * short), short];
        let problem = Problem::new([0; 2].map(|_| random.random_range(case[0]..11 * short)), case);
        let cases = full_table(problem).pattern().cases(&problem, &problem);
        assert_valid(&cases, problem.room);
        let (count, small) = (cases.len() as u64, problem.reduced());
        assert_eq!(u64::from(full_table(small).pattern().count()), count, "{problem:?}");
        assert!(bounds::quick(&small) >= count, "{problem:?}");
        let unturned = cases.iter().filter(|placed| placed.size == case).count() as i128;
        assert!(unturned_range(&problem, count).contains(&unturned), "{problem:?}");
        if round % 10 == 0 {
            let mut weights = Weights::new(small, &all_sums(&small)).unwrap();
            let verdict = Budget::unlimited().with_work(3_000_000, |b| weights.refute(count, b));
            assert_ne!(verdict, Verdict::Impossible, "{problem:?}");
        }
    }
}

#[test]
fn weights_close_a_gap_that_the_quick_bounds_leave() {
    let problem = Problem::new([215, 177], [21, 13]).reduced();
    let mut weights = Weights::new(problem, &all_sums(&problem)).unwrap();
    assert_eq!(bounds::quick(&problem), 139);
    assert_eq!(weights.refute(139, &mut Budget::unlimited()), Verdict::Impossible);
}

#[test]
fn l_shapes_hold_a_case_more_than_five_blocks() {
    let problem = Problem::new([43, 26], [7, 3]);
    let table = full_table(problem);
    assert_eq!(table.pattern().count(), 52);
    for trusts_table in [true, false] {
        let found = LShapes::new(&table, 53, trusts_table).search(&mut Budget::unlimited());
        let cases = found.ok().flatten().unwrap().cases(&problem, &problem);
        assert_valid(&cases, problem.room);
        assert_eq!(cases.len(), 53);
    }
}
