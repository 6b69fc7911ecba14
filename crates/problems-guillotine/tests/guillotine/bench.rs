//! What the person at the saw needs: least strips, matched runs, real first cuts and simple patterns.

use geom::{Bin, CutTree, Packing, Placement, Reason, Rect, turns};
use problems_guillotine::{
    FirstCut, Instance, InstanceBuilder, Item, Options, Run, Stock, cut_tree, cut_trees, solve,
    verify,
};
use rand::RngExt;

use crate::{assert_sawable, plan};

fn job(parts: &[([u32; 2], u64)], sheet: [u32; 2]) -> InstanceBuilder {
    let items = parts.iter().map(|&(size, count)| Item::new(size, count).rotate(false));
    Instance::builder().items(items).stock(Stock::new(sheet).cost(1))
}

/// The rule that one sheet breaks, with each item once at these places.
fn broken(instance: &Instance, places: &[[u32; 2]]) -> Option<&'static str> {
    let part = |(item, &at): (usize, _)| Placement::new(item, at, instance.items()[item].size);
    let bin = Bin::new(0, 1, places.iter().enumerate().map(part).collect());
    let plan =
        Packing::assemble([bin], instance.demands(), instance.supplies(), |_| Reason::NoRoom);
    verify(instance, &plan).err().map(|violation| violation.rule)
}

/// Tries every cut that leaves `least` on both sides, for parts that lie where they are.
fn can_be_sawn(panel: Rect, parts: &[Rect], kerf: u32, least: u32) -> bool {
    let divides = |axis: usize, at: u32| {
        let (mut near, mut far) = (panel, panel);
        near.size[axis] = at - panel.position[axis];
        (far.position[axis], far.size[axis]) = (at + kerf, panel.end(axis) - at - kerf);
        let [first, second] = [near, far]
            .map(|side| parts.iter().copied().filter(|it| side.contains(it)).collect::<Vec<_>>());
        first.len() + second.len() == parts.len()
            && can_be_sawn(near, &first, kerf, least)
            && can_be_sawn(far, &second, kerf, least)
    };
    let cuts =
        |axis: usize| panel.position[axis] + least..=panel.end(axis).saturating_sub(kerf + least);
    parts.is_empty()
        || parts == [panel]
        || (0..2).any(|axis| cuts(axis).any(|at| divides(axis, at)))
}

#[test]
fn verify_and_the_cut_tree_agree_with_every_way_to_cut() {
    let (sheet, mut sawn) = (Rect::new([0; 2], [13, 9]), [0; 2]);
    for seed in 0..6_000 {
        let random = &mut search::stream(seed, 0);
        let (kerf, least) = (seed as u32 % 2, 2);
        let mut parts: Vec<Rect> = Vec::new();
        for _ in 0..12 {
            let size = [(); 2].map(|()| random.random_range(2..6));
            let mut place = |axis: usize| {
                let last = sheet.size[axis] - size[axis];
                [0, last, random.random_range(0..=last)][random.random_range(0..3u32) as usize]
            };
            let part = Rect::new([place(0), place(1)], size);
            let grown = |it: &Rect| Rect::new(it.position, it.size.map(|side| side + kerf));
            if parts.len() < 3 && !parts.iter().any(|it| grown(it).overlaps(&grown(&part))) {
                parts.push(part);
            }
        }
        let sizes: Vec<_> = parts.iter().map(|part| (part.size, 1)).collect();
        let instance = job(&sizes, sheet.size).kerf(kerf).min_strip(least).build().unwrap();
        let places: Vec<_> = parts.iter().map(|part| part.position).collect();
        let placed =
            parts.iter().enumerate().map(|(at, it)| Placement::new(at, it.position, it.size));
        let tree = cut_tree(&instance, &Bin::new(0, 1, placed.collect()));
        let is_possible = can_be_sawn(sheet, &parts, kerf, least);
        assert_eq!(
            [broken(&instance, &places).is_none(), tree.is_some()],
            [is_possible; 2],
            "{parts:?}"
        );
        sawn[usize::from(is_possible)] += 1;
    }
    assert!(sawn.iter().all(|&count| count > 500), "{sawn:?}");
}

/// Whether one sheet holds these items in a plan that `verify` accepts, at any places at all.
fn fits_somehow(instance: &Instance, items: &[usize], placed: &mut Vec<Placement<2>>) -> bool {
    let Some((&item, rest)) = items.split_first() else {
        let bins = [Bin::new(0, 1, placed.clone())];
        let plan =
            Packing::assemble(bins, instance.demands(), instance.supplies(), |_| Reason::NoRoom);
        return verify(instance, &plan).is_ok();
    };
    let (own, [length, width]) = (&instance.items()[item], instance.stock()[0].size);
    turns(own.size, own.rotate).any(|size| {
        let xs = 0..(length + 1).saturating_sub(size[0]);
        xs.flat_map(|x| (0..(width + 1).saturating_sub(size[1])).map(move |y| [x, y])).any(|at| {
            let part = Placement::new(item, at, size);
            !placed.iter().any(|it| it.region().overlaps(&part.region())) && {
                placed.push(part);
                let fits = fits_somehow(instance, rest, placed);
                placed.pop();
                fits
            }
        })
    })
}

#[test]
fn no_bound_rules_out_a_plan_with_runs_or_least_strips() {
    let (mut possible, mut found) = (0, 0);
    for seed in 0..300 {
        let random = &mut search::stream(seed, 1);
        let part =
            |_| Item::new([(); 2].map(|()| random.random_range(2..6)), 1).rotate(seed % 4 < 2);
        let job = Instance::builder().items((0..4).map(part)).stock(Stock::new([9, 7]).cost(1));
        let job = match seed % 3 {
            0 => job.min_strip(2),
            1 => job.run(Run::along([0, 1])),
            _ => job.run(Run::across([1, 0])).stages(2),
        };
        let instance = job.build().unwrap();
        let solution = plan(&instance, 100);
        if fits_somehow(&instance, &[0, 1, 2, 3], &mut Vec::new()) {
            assert!(
                solution.unplaced.is_empty() && solution.bound.unwrap().cost == 1,
                "seed {seed}"
            );
            (possible, found) = (possible + 1, found + u32::from(solution.bin_count() == 1));
        }
    }
    // Nothing is put beside the narrower parts of a run.
    assert!(possible > 100 && found * 10 >= possible * 8, "{found} of {possible}");
}

#[test]
fn panes_of_nearly_one_height_share_a_strip_that_is_higher_than_both() {
    let panes = [([500, 400], 1), ([500, 395], 1), ([1000, 580], 1)];
    let sheets =
        |height| plan(&job(&panes, [1000, height]).min_strip(20).build().unwrap(), 100).bin_count();
    assert_eq!([1000, 999].map(sheets), [1, 2]);
}

#[test]
fn a_part_that_must_leave_a_sliver_is_left_out_for_that_reason() {
    let instance =
        job(&[([990, 500], 1), ([15, 500], 1)], [1000; 2]).min_strip(20).build().unwrap();
    let solution = plan(&instance, 10);
    assert_eq!(
        solution.unplaced.iter().map(|it| it.reason).collect::<Vec<_>>(),
        [Reason::Strip; 2]
    );
}

#[test]
fn a_run_is_in_order_a_kerf_apart_and_flush() {
    let fronts = job(&[([140, 600], 1), ([280, 500], 1)], [2000, 1000]).kerf(3);
    let instance = fronts.run(Run::along([0, 1])).build().unwrap();
    for second in [[143, 0], [143, 100]] {
        assert_eq!(broken(&instance, &[[0, 0], second]), None);
    }
    for places in [[[0, 0], [144, 0]], [[0, 0], [143, 50]], [[283, 0], [0, 0]], [[0, 0], [0, 500]]]
    {
        assert!(broken(&instance, &places).is_some(), "{places:?}");
    }
    assert_eq!(broken(&instance, &[[0, 0]]), Some("match"));
}

#[test]
fn equal_quantities_make_as_many_runs_and_one_too_long_is_left_out() {
    let parts = [([400, 300], 5), ([500, 300], 5), ([600, 300], 1), ([600, 300], 1)];
    let job = job(&parts, [1000, 1000]).run(Run::along([0, 1])).run(Run::along([2, 3]));
    let instance = job.build().unwrap();
    let solution = plan(&instance, 100);
    let runs = solution.bins.iter().map(|bin| instance.runs_in(bin).len() as u64 * bin.copies);
    assert_eq!((runs.sum::<u64>(), solution.bin_count(), solution.is_optimal()), (5, 2, true));
    assert!(solution.unplaced.iter().map(|it| it.reason).eq([Reason::RunTooLarge; 2]));
}

#[test]
fn a_rip_that_only_takes_off_scrap_is_no_first_cut() {
    // The two columns fit one sheet only if it is cut across first.
    let parts = [([500, 600], 1), ([500, 388], 1), ([500, 490], 2)];
    let sheets = |least| {
        let job = job(&parts, [1000, 1000]).first_cut(FirstCut::Length).min_offcut(least);
        plan(&job.build().unwrap(), 100).bin_count()
    };
    assert_eq!([[0, 0], [300, 100]].map(sheets), [1, 2]);
}

#[test]
fn of_free_stock_the_least_area_is_used() {
    for sizes in [[[2400, 2000], [600, 400]], [[600, 400], [2400, 2000]]] {
        let rack = |parts| {
            let job = job(parts, [2800, 2070]);
            let job = sizes.iter().fold(job, |job, &it| job.stock(Stock::new(it).cost(0).count(1)));
            let instance = job.build().unwrap();
            let bins = plan(&instance, 200).bins;
            bins.iter().map(|bin| instance.stock()[bin.stock].size).collect::<Vec<_>>()
        };
        assert_eq!(rack(&[([500, 300], 1)]), [[600, 400]]);
        assert_eq!(rack(&[([2500, 300], 1), ([500, 300], 1)]), [[2800, 2070]]);
    }
}

#[test]
fn carcasses_take_fewer_settings_and_deep_cuts_for_the_same_sheets_and_offcut() {
    let parts =
        [([720, 560], 12), ([564, 560], 6), ([562, 530], 6), ([564, 100], 12), ([720, 320], 8)];
    let items = parts.map(|(size, count)| Item::new(size, count));
    let job = Instance::builder().items(items).stock(Stock::new([2800, 2070])).kerf(3).trim(10);
    let instance = job.build().unwrap();
    let figures = |options: Options| {
        let solution = solve(&instance, &options.effort(3_000)).unwrap();
        assert_sawable(&instance, &solution);
        let trees: Vec<_> = cut_trees(&instance, &solution.bins).into_iter().flatten().collect();
        let deep = trees.iter().flat_map(|tree| &tree.cuts).filter(|cut| cut.stage > 3).count();
        let offcut = trees.iter().flat_map(|tree| &tree.offcuts).map(Rect::measure).max();
        (solution.bin_count(), offcut, deep, trees.iter().map(CutTree::settings).sum::<usize>())
    };
    let (simple, any) = (figures(Options::new()), figures(Options::new().without("simple-cuts")));
    assert!(simple.0 == any.0 && simple.1 >= any.1, "{simple:?} for {any:?}");
    assert!(simple.2 < any.2 && simple.3 < any.3, "{simple:?} for {any:?}");
}
