//! Rolls, defects, high demands, hard single sheets and mixed stock, in PackingSolver's format.

use geom::{Packing, Rect, Supply};
use problems_guillotine::{InstanceBuilder, Shrunk, Sizes};

use super::rectangle_sets::{Entry, Set};
use super::{Checked, Class, Job, Measure, Result, Suite};

pub(super) const SUITES: &[Suite] = &[
    Suite {
        name: "strip",
        help: "The least length of a roll: guillotine, no rotation",
        instances: |class| rolls(class, "G-O"),
        ..ROLLS
    },
    Suite {
        name: "strip-free",
        help: "The same with free placement",
        instances: |class| rolls(class, "free-O"),
        ..ROLLS
    },
    Suite {
        name: "roadef2018",
        help: "Fewest plates of glass, set A: with no defects, with them, and from the first plates",
        classes: &["clear", "defects", "first"],
        has_total: false,
        measures: &[Measure::BINS],
        instances: glass,
        ..Suite::USUAL
    },
    Suite {
        name: "roadef-strips",
        help: "The same plates in three stages, with and without a least strip of 20 mm",
        classes: &["clear", "clear-strips", "defects", "defects-strips"],
        has_total: false,
        measures: &[Measure::BINS, Measure::FILLED],
        instances: glass_in_stages,
        ..Suite::USUAL
    },
    Suite {
        name: "csp-staged",
        help: "Fewest sheets, then patterns, for high demands: three stages, no rotation",
        classes: &["imahori2005", "cintra2008_1bintype", "alvarez2002"],
        measures: &[
            Measure::BINS.against(&["best_known"]),
            Measure::sum(PATTERNS, |outcome| outcome.extra(PATTERNS)),
        ],
        instances: high_demands,
        ..Suite::USUAL
    },
    Suite {
        name: "sheet-free",
        help: "Most value from one sheet, with free placement: Egeblad and Pisinger's 80",
        instances: |class| one_sheet(class, Set::new("sheet-free", "egeblad2009"), "free"),
        ..ONE_SHEET
    },
    Suite {
        name: "sheet-velasco",
        help: "The same with guillotine cuts: Velasco and Uchoa's 80",
        instances: |class| one_sheet(class, Set::new("sheet-velasco", "velasco2019"), "G"),
        ..ONE_SHEET
    },
    Suite {
        name: "vsbp-ortmann",
        help: "The least area of counted sheets of several sizes: guillotine, no rotation",
        classes: &["ortmann2010"],
        measures: &[Measure::FILLED],
        instances: |class| mixed_stock(class, "vsbp-ortmann", "G-O"),
        ..Suite::USUAL
    },
    Suite {
        name: "vsbp-pisinger",
        help: "The least area of bins of five sizes: free placement, no rotation",
        classes: &["pisinger2005"],
        measures: &[
            Measure::FILLED,
            Measure::sum(AREA, |o| o.extra(AREA)).against(&["best_known"]),
        ],
        instances: |class| mixed_stock(class, "vsbp-pisinger", "free-O"),
        ..Suite::USUAL
    },
];

const ROLLS: Suite = Suite {
    classes: &["kroger1995", "burke2004", "hopper2000", "hopper2001a", "leung2011"],
    measures: &[Measure::mean(LENGTH, |o| o.if_complete(o.extra(LENGTH))).against(&["best_known"])],
    ..Suite::USUAL
};
const ONE_SHEET: Suite = Suite {
    classes: &["fixed", "turning"],
    measures: &[Measure::VALUE.against(&["best_known"])],
    ..Suite::USUAL
};

const LENGTH: &str = "length";
const PATTERNS: &str = "patterns";
const AREA: &str = "area";

/// Longer than any roll of the set needs.
const WHOLE_ROLL: u32 = 1_000_000;
/// The class `first` gets this many more plates than the area of the parts asks for.
const SPARE_PLATES: usize = 2;
/// The challenge's least width of waste, in millimetres.
const MIN_STRIP: u32 = 20;

/// Adds an instance as its `variant` says: `free` or `G` for guillotine, then `-O` or `-R` to turn.
macro_rules! pose {
    ($variant:expr, $entry:expr, |$job:ident $(, $problem:ident)?| $add:expr) => {{
        let rotate = $variant.ends_with("-R");
        if $variant.starts_with("free") {
            $(use problems_binpack as $problem;)?
            let $job = $entry.job.binpack(rotate)?;
            $add
        } else {
            $(use problems_guillotine as $problem;)?
            let $job = $entry.job.guillotine(rotate)?;
            $add
        }
    }};
}

fn rolls(class: &mut Class, variant: &str) -> Result<()> {
    let set = Set::new("strip", class.name);
    for mut entry in set.entries(class)? {
        // The files' rolls run along their second axis.
        entry.job.items.iter_mut().for_each(|item| item.size.reverse());
        let size = [WHOLE_ROLL, entry.job.stock[0].size[0]];
        entry.job.stock = vec![Supply { size, count: Some(1), cost: 1 }];
        pose!(variant, entry, |job, problem| class.add_packing(
            &entry.name,
            job,
            |job, options| problem::shrink(job, &Sizes::new([true, false]), options).map(of_roll),
            check_roll,
        ));
    }
    set.refer(class, variant)
}

/// The packing, which counts as proved only if its length is.
fn of_roll(shrunk: Shrunk<2>) -> Packing<2> {
    let (is_proved, mut packing) = (shrunk.is_optimal(), shrunk.packing);
    packing.bound = is_proved.then_some(packing.score);
    packing
}

/// The length is taken from the pieces, and not from the solver's word.
fn check_roll<J: Job<2>>(job: &J, plan: &Packing<2>) -> Checked {
    let pieces = plan.bins.iter().flat_map(|bin| &bin.placements);
    let length = pieces.map(|piece| piece.region().end(0)).max().unwrap_or(0);
    Ok(job.check(plan)?.with(LENGTH, length.into()))
}

/// Without the challenge's rules of order, stages and distance.
fn glass(class: &mut Class) -> Result<()> {
    plates(class, |job| job)
}

fn glass_in_stages(class: &mut Class) -> Result<()> {
    let min_strip = if class.name.ends_with("strips") { MIN_STRIP } else { 0 };
    plates(class, |job| job.stages(3).min_strip(min_strip))
}

fn plates(class: &mut Class, rules: impl Fn(InstanceBuilder) -> InstanceBuilder) -> Result<()> {
    let is_clear = class.name.starts_with("clear");
    let set = Set::new("roadef2018", "roadef2018").named("A");
    for mut entry in set.entries(class)? {
        let parts: u128 = entry.job.items.iter().map(|it| it.value * u128::from(it.quantity)).sum();
        if class.name == "first" {
            let plates = parts.div_ceil(entry.job.stock[0].cost) as usize;
            entry.job.stock.truncate(plates + SPARE_PLATES);
        }
        let mut defects: Vec<(usize, Rect)> = set.defects(class, &entry.name)?;
        defects.retain(|defect| !is_clear && defect.0 < entry.job.stock.len());
        if is_clear {
            entry.job.stock = vec![Supply { count: None, ..entry.job.stock[0] }];
        }
        let builder = rules(entry.job.guillotine_builder(true));
        let builder =
            defects.into_iter().fold(builder, |job, (at, region)| job.blocked(at, region));
        class.add(&entry.name, builder.build()?);
    }
    Ok(())
}

fn high_demands(class: &mut Class) -> Result<()> {
    let set = Set::new("csp-staged", class.name);
    for entry in set.entries(class)?.into_iter().map(Entry::by_area).map(Entry::unlimited) {
        let job = entry.job.guillotine_builder(false).stages(3).build()?;
        class.add_custom(&entry.name, job, Job::solve, super::cut_lists::check);
    }
    set.refer(class, "3HAO")
}

fn one_sheet(class: &mut Class, set: Set, cuts: &str) -> Result<()> {
    let variant = format!("{cuts}-{}", if class.name == "turning" { "R" } else { "O" });
    for entry in set.entries(class)? {
        pose!(variant, entry, |job| class.add(&entry.name, job));
    }
    set.refer(class, &variant)
}

fn mixed_stock(class: &mut Class, folder: &'static str, variant: &str) -> Result<()> {
    let set = Set::new(folder, class.name);
    for entry in set.entries(class)?.into_iter().map(Entry::by_area) {
        let entry = if folder == "vsbp-pisinger" { entry.unlimited() } else { entry };
        pose!(variant, entry, |job| class.add_packing(&entry.name, job, Job::solve, check_area));
    }
    set.refer(class, variant)
}

fn check_area<J: Job<2>>(job: &J, plan: &Packing<2>) -> Checked {
    let outcome = job.check(plan)?;
    let area = outcome.if_complete(plan.score.cost as f64);
    Ok(outcome.with(AREA, area))
}
