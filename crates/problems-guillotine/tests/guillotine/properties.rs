//! What holds for every job. `PACKWRIGHT_RANDOM_JOBS` sets how many random ones are tried.

use geom::{Margins, Reason, Rect};
use problems_guillotine::{FirstCut, Instance, Item, Method, Options, Run, Stock, solve, verify};
use rand::RngExt;
use search::stream;

use crate::plan;

/// A spot, a patch or a band somewhere on a sheet.
pub fn defect(sheet: [u32; 2], random: &mut search::Stream) -> Rect {
    let size =
        sheet.map(|side| (side / [1, 3, 9, 50, 50][random.random_range(0..5u32) as usize]).max(1));
    Rect::new([0, 1].map(|axis| random.random_range(0..=sheet[axis] - size[axis])), size)
}

/// A job with a random choice of every constraint, in a unit `scale` times finer.
fn any(seed: u64, scale: u32) -> Instance {
    let random = &mut stream(seed, 0);
    let (values, materials, most) =
        (random.random_ratio(1, 3), random.random_range(1..=3), [2, 9, 400][seed as usize % 3]);
    let mut builder = Instance::builder()
        .kerf(scale * random.random_range(0..3))
        .trim(scale * random.random_range(0..3));
    let kinds = random.random_range(1..=8);
    for _ in 0..kinds {
        let item = Item::new(
            [(); 2].map(|()| scale * random.random_range(1..30)),
            random.random_range(0..=most),
        );
        let item = item.rotate(random.random()).material(random.random_range(0..materials));
        builder = builder.item(if values { item.value(random.random_range(1..100)) } else { item });
    }
    let mut count = kinds;
    for _ in 0..random.random_range(-2..3) {
        let first = Item::new([0; 2], random.random_range(1..=most))
            .material(random.random_range(0..materials));
        let (width, is_ragged) = (random.random_range(2..20), random.random::<bool>());
        let members = count..count + random.random_range(2..4u32) as usize;
        for _ in members.clone() {
            let size = [
                random.random_range(1..12),
                width + u32::from(is_ragged) * random.random_range(0..4),
            ];
            let mut item = first.clone().rotate(random.random_ratio(3, 4));
            (item.size, item.value) = (size.map(|side| scale * side), random.random_range(1..100));
            builder = builder.item(item);
        }
        count = members.end;
        builder =
            builder.run(if random.random() { Run::along(members) } else { Run::across(members) });
    }
    builder = builder
        .min_strip(scale * random.random_range(-4..5i32).max(0) as u32)
        .min_offcut([8, 4].map(|side| scale * side * (seed as u32 / 2 % 2)));
    let has_defects = random.random::<bool>();
    for number in 0..random.random_range(1..=3u32) as usize {
        let mut stock = Stock::new([(); 2].map(|()| scale * random.random_range(3..70)));
        stock.count = random.random::<bool>().then(|| random.random_range(0..4));
        let mut edges = || [(); 2].map(|()| scale * random.random_range(0..3));
        stock.trim = Some(Margins { near: edges(), far: edges() }).filter(|_| number == 1);
        stock.material = random.random_ratio(1, 3).then(|| random.random_range(0..materials));
        for _ in 0..if has_defects { random.random_range(0..5u32) } else { 0 } {
            builder = builder.blocked(number, defect(stock.size, random));
        }
        builder =
            builder.stock(if values { stock.cost(random.random_range(0..50)) } else { stock });
    }
    if random.random() {
        builder =
            builder.first_cut(if random.random() { FirstCut::Length } else { FirstCut::Width });
    }
    if random.random() { builder.stages(random.random_range(2..5)) } else { builder }
        .build()
        .unwrap()
}

#[test]
fn every_method_gives_a_valid_plan_or_refuses() {
    for seed in 0..std::env::var("PACKWRIGHT_RANDOM_JOBS").map_or(300, |jobs| jobs.parse().unwrap())
    {
        let instance = any(seed, [1, 1_000_000][seed as usize % 2]);
        let solution = plan(&instance, [0, 2, 5, 10, 30][seed as usize % 5]);
        if instance.stock().iter().all(|kind| kind.count.is_none()) {
            assert!(
                solution.unplaced.iter().all(|left| left.reason != Reason::NoRoom),
                "seed {seed}"
            );
        }
        if let Ok(other) = solve(&instance, &Options::new().method(Method::Toro).effort(1)) {
            assert_eq!(verify(&instance, &other), Ok(()), "seed {seed}");
            assert!(!solution.is_optimal() || other.score <= solution.score, "seed {seed}");
        }
    }
}

/// Large parts and several sizes of sheet, with the effort that it takes for dives to start.
#[test]
fn a_choice_of_sheets_keeps_counts_and_stages() {
    for seed in 0..6 {
        let random = &mut stream(seed, 1);
        let mut builder = Instance::builder().kerf(1).stages(2 + seed as u32 % 3);
        for _ in 0..25 {
            let size = [(); 2].map(|()| random.random_range(10..60));
            builder =
                builder.item(Item::new(size, random.random_range(1..3)).rotate(seed % 2 == 0));
        }
        for count in [None, Some(3), None] {
            let mut stock = Stock::new([(); 2].map(|()| random.random_range(60..100)));
            stock.count = count;
            builder = builder.stock(stock);
        }
        assert_eq!(plan(&builder.build().unwrap(), 700).unplaced, [], "seed {seed}");
    }
}

#[test]
fn effort_gives_one_plan_on_any_thread_count() {
    for seed in 0..25 {
        let on =
            |threads| solve(&any(seed, 1), &Options::new().effort(40).threads(threads)).unwrap();
        assert_eq!(on(1), on(3), "seed {seed}");
    }
}

#[test]
fn a_longer_search_never_beats_a_bound() {
    for seed in 0..60 {
        let instance = any(seed, 1);
        let (short, long) = (plan(&instance, 3), plan(&instance, 100));
        let bound = short.bound.unwrap();
        assert!(long.score.value <= bound.value, "seed {seed}");
        assert!(
            long.score.value < short.score.value || long.score.cost >= bound.cost,
            "seed {seed}"
        );
    }
}
