//! Generated kitchens in three boards, and the work of sawing them.

use std::collections::BTreeMap;

use geom::{Cut, CutTree, Margins, area};
use problems_guillotine::{Instance, Item, Run, Solution, Stock, cut_trees};
use rand::RngExt;
use rand::seq::IndexedRandom;
use search::Stream;

use super::{Checked, Class, Job, Measure, Result, Suite};

pub(super) const SUITES: &[Suite] = &[Suite {
    name: "kitchens",
    help: "Generated kitchens of twelve cabinets in three boards: sheets, and the work at the saw",
    classes: &["plain", "matched", "rack"],
    has_total: false,
    usual_instances: 10,
    measures: &[
        Measure::sum("sheets bought", |outcome| outcome.if_complete(outcome.extra("cost"))),
        Measure::mean("m2 from the rack", |outcome| outcome.extra("rack")),
        Measure::sum("cuts", |outcome| outcome.extra("cuts")),
        Measure::sum("settings", |outcome| outcome.extra("settings")),
        Measure::sum("past stage 3", |outcome| outcome.extra("deep")),
        Measure::sum("slivers", |outcome| outcome.extra("slivers")),
        Measure::mean("m2 of offcuts", |outcome| outcome.extra("offcuts")).more_is_better(),
    ],
    instances: kitchens,
    ..Suite::USUAL
}];

/// Steps in a millimetre.
const FINE: u32 = 10;
const CABINETS: usize = 12;
/// The offcuts of each board in the class `rack`.
const OFFCUTS: usize = 4;
const WIDTHS: [u32; 8] = [300, 400, 450, 500, 600, 600, 800, 900];
/// The boards. Only the fronts have grain.
const CARCASS: u32 = 0;
const BACK: u32 = 1;
const FRONT: u32 = 2;
/// A cut that leaves less than this, in millimetres, is a shave or makes a sliver.
const SLIVER: u32 = 10;

/// The size in millimetres, the quantity and the board.
type Part = ([u32; 2], u64, u32);

fn kitchens(class: &mut Class) -> Result<()> {
    for (seed, name) in class.generated() {
        let random = &mut search::stream(seed, 0);
        let sheet = Stock::new([2_800 * FINE, 2_070 * FINE]).cost(1);
        let mut job = Instance::builder().stock(sheet).kerf(32).trim(10 * FINE);
        let mut count = 0;
        for _ in 0..CABINETS {
            let (carcass, fronts) = cabinet(random);
            let item = |&(size, quantity, board): &Part| {
                Item::new(size.map(|side| side * FINE), quantity)
                    .material(board)
                    .rotate(board != FRONT)
            };
            job = job.items(carcass.iter().chain(&fronts).map(item));
            count += carcass.len() + fronts.len();
            if class.name == "matched" && fronts.len() > 1 {
                job = job.run(Run::along(count - fronts.len()..count));
            }
        }
        if class.name == "rack" {
            for board in [CARCASS, BACK, FRONT].repeat(OFFCUTS) {
                let size = [2_400, 1_200].map(|most| FINE * random.random_range(300..most));
                job = job
                    .stock(Stock::new(size).cost(0).count(1).material(board).trim(Margins::all(0)));
            }
        }
        class.add_custom(
            name,
            job.min_offcut([300 * FINE, 100 * FINE]).build()?,
            Job::solve,
            check,
        );
    }
    Ok(())
}

/// A base, wall or tall cabinet: its carcass, and its fronts from the top down.
fn cabinet(random: &mut Stream) -> (Vec<Part>, Vec<Part>) {
    let width = WIDTHS.choose(random).copied().unwrap_or_default();
    let (inner, front) = (width - 36, |height| ([height, width - 3], 1, FRONT));
    let doors = vec![if width > 600 { ([717, width / 2 - 3], 2, FRONT) } else { front(717) }];
    let rails = ([inner, 100], 2, CARCASS);
    let (height, depth, floors, shelves, fronts) = match random.random_range(0..12u32) {
        0..3 => (720, 560, 1, 0, [140, 284, 287].map(front).to_vec()),
        3..6 => (720, 560, 1, 1, doors),
        6..11 => (720, 320, 2, 2, doors),
        _ => (2_100, 560, 3, 4, [1_377, 717].map(front).to_vec()),
    };
    let mut carcass = vec![
        ([height, depth], 2, CARCASS),
        ([inner, depth], floors, CARCASS),
        ([inner - 2, depth - 30], shelves, CARCASS),
        ([height - 4, width - 4], 1, BACK),
    ];
    carcass.extend((floors == 1).then_some(rails));
    carcass.retain(|part| part.1 > 0);
    (carcass, fronts)
}

/// The offcuts are the largest one of each board.
fn check(job: &Instance, plan: &Solution) -> Checked {
    let outcome = job.check(plan)?.with_cost_and_patterns(plan);
    let trees: Vec<_> = cut_trees(job, &plan.bins).into_iter().flatten().collect();
    let cuts = |counts: fn(&Cut) -> bool| {
        trees.iter().flat_map(|tree| &tree.cuts).filter(|cut| counts(cut)).count() as f64
    };
    let beyond = |cut: &Cut| cut.panel.end(cut.axis) - cut.at - cut.width;
    let slivers = trees.iter().flat_map(|tree| &tree.cuts).filter(|it| beyond(it) < SLIVER * FINE);
    let mut largest = BTreeMap::new();
    for (bin, tree) in plan.bins.iter().zip(&trees) {
        let board = largest.entry(job.items()[bin.placements[0].item].material).or_insert(0);
        *board = tree.offcuts.first().map_or(0, |offcut| area(offcut.size)).max(*board);
    }
    let square_metre = area([1_000 * FINE; 2]) as f64;
    let used = plan.bins.iter().map(|bin| &job.stock()[bin.stock]);
    let rack: u64 = used.filter(|stock| stock.cost == 0).map(|stock| area(stock.size)).sum();
    Ok(outcome
        .with("rack", rack as f64 / square_metre)
        .with("cuts", cuts(|_| true))
        .with("settings", trees.iter().map(CutTree::settings).sum::<usize>() as f64)
        .with("deep", cuts(|cut| cut.stage > 3))
        .with("slivers", slivers.count() as f64)
        .with("offcuts", largest.values().sum::<u64>() as f64 / square_metre))
}
