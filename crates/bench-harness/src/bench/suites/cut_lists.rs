//! Generated cut lists, in millimetres, as a workshop has them.

use geom::{Packing, area};
use problems_binpack as binpack;
use problems_guillotine::{Instance, Item, Solution, Stock, cut_tree};
use rand::RngExt;
use search::Stream;

use super::{Checked, Class, Job, Measure, Result, Suite};

pub(super) const SUITES: &[Suite] = &[Suite {
    name: "cut-lists",
    help: "Generated: classes sizes (three sheets), quantities, short (of stock), free-quantities, oversize",
    classes: &["sizes", "quantities", "short", "free-quantities", "oversize"],
    has_total: false,
    usual_instances: 10,
    measures: &[Measure::VALUE, Measure::COST, Measure::PATTERNS, OFFCUT, CUTS],
    instances: lists,
    ..Suite::USUAL
}];

/// The largest offcut, in per cent of its sheet.
const OFFCUT: Measure = Measure::mean("% offcut", |it| it.extra("% offcut")).more_is_better();
const CUTS: Measure = Measure::mean("cuts", |it| it.extra("cuts"));
const SHEETS: [[u32; 2]; 3] = [[2_800, 2_070], [2_440, 1_220], [1_830, 1_220]];
/// The area of the stock of the class `short`, in per cent of that of the parts.
const SHORT_STOCK: u64 = 70;

fn lists(class: &mut Class) -> Result<()> {
    for (seed, name) in class.generated() {
        let random = &mut search::stream(seed, class.number.into());
        match class.name {
            "free-quantities" => class.add_custom(name, tiles(random)?, Job::solve, check),
            "quantities" => class.add_custom(name, series(random)?, Job::solve, check_cuts),
            "oversize" => class.add_custom(name, oversize(random)?, Job::solve, check_cuts),
            "short" => class.add_custom(name, one_off(random, true)?, Job::solve, check_cuts),
            _ => class.add_custom(name, one_off(random, false)?, Job::solve, check_cuts),
        }
    }
    Ok(())
}

fn part_size(random: &mut Stream) -> [u32; 2] {
    [random.random_range(100..=1_200), random.random_range(80..=700)]
}

/// 50 to 200 parts in quantities of 1 to 4, and three sheets whose prices are near their areas.
fn one_off(random: &mut Stream, is_short: bool) -> Result<Instance> {
    let (mut job, mut parts_area) = (Instance::builder().kerf(3), 0);
    let mut left = random.random_range(50..=200);
    while left > 0 {
        let (size, quantity) = (part_size(random), random.random_range(1..=left.min(4)));
        job = job.item(Item::new(size, quantity));
        parts_area += area(size) * quantity;
        left -= quantity;
    }
    // The large sheets come first, and the smaller ones make up what is missing.
    let mut missing = parts_area * SHORT_STOCK / 100;
    for (size, kinds_left) in SHEETS.into_iter().zip([3, 2, 1]) {
        let price = area(size) * random.random_range(90..=110) / 1_000_000;
        let count = (missing / kinds_left + area(size) / 2) / area(size);
        missing = missing.saturating_sub(count * area(size));
        let sheet = Stock::new(size).cost(price.into());
        job = job.stock(if is_short { sheet.count(count) } else { sheet });
    }
    Ok(job.build()?)
}

/// As the class `sizes`, but with only one of the largest sheet, and three tops that need it.
fn oversize(random: &mut Stream) -> Result<Instance> {
    let list = one_off(random, false)?;
    let mut stock = list.stock().to_vec();
    stock[0].count = Some(1);
    let job = Instance::builder().items(list.items().to_vec());
    let job = job.items([2_600, 2_550, 2_500].map(|length| Item::new([length, 1_300], 1)));
    Ok(stock.into_iter().fold(job, |job, sheet| job.stock(sheet)).kerf(3).build()?)
}

/// 8 to 30 kinds of part in quantities of 20 to 300, and one sheet that costs 1.
fn series(random: &mut Stream) -> Result<Instance> {
    let kinds = 0..random.random_range(8..=30u32);
    let parts = kinds.map(|_| Item::new(part_size(random), random.random_range(20..=300)));
    Ok(Instance::builder().items(parts).stock(Stock::new(SHEETS[0]).cost(1)).kerf(3).build()?)
}

/// 2 to 12 kinds of tile in quantities of 50 to 500, placed freely in bins that cost 1.
fn tiles(random: &mut Stream) -> Result<binpack::Instance> {
    let tiles = (0..random.random_range(2..=12u32)).map(|_| {
        let size = [(); 2].map(|()| random.random_range(150..=450));
        binpack::Item::new(size, random.random_range(50..=500))
    });
    let bin = binpack::Stock::new([1_000, 800]).cost(1);
    Ok(binpack::Instance::builder().items(tiles).stock(bin).build()?)
}

pub(super) fn check<J: Job<2>>(job: &J, plan: &Packing<2>) -> Checked {
    Ok(job.check(plan)?.with_cost_and_patterns(plan))
}

fn check_cuts(job: &Instance, plan: &Solution) -> Checked {
    let outcome = check(job, plan)?;
    let shares = plan.bins.iter().flat_map(|bin| {
        let sheet = area(job.stock()[bin.stock].size) as f64;
        let offcuts = cut_tree(job, bin).into_iter().flat_map(|tree| tree.offcuts);
        offcuts.map(move |offcut| 100.0 * area(offcut.size) as f64 / sheet)
    });
    let cuts: usize = plan.bins.iter().filter_map(|bin| Some(cut_tree(job, bin)?.cuts.len())).sum();
    Ok(outcome.with(OFFCUT.heading, shares.fold(0.0, f64::max)).with(CUTS.heading, cuts as f64))
}
