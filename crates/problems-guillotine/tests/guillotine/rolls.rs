//! The least length of a roll.

use geom::{Bin, Reason, Rect};
use problems_guillotine::{
    FirstCut, Instance, InstanceBuilder, Item, Method, Options, Run, Shrunk, Sizes, Solution,
    Stock, shrink,
};
use rand::RngExt;

use crate::properties::defect;
use crate::{assert_sawable, layouts_and_cuts};

/// The shortest rolls at an effort, checked both on the whole roll and at the lengths chosen.
pub fn rolls(rules: &InstanceBuilder, roll: [u32; 2], defects: &[Rect], effort: u64) -> Shrunk<2> {
    let on = |size: [u32; 2]| {
        let within = defects.iter().filter_map(|it| it.intersection(&Rect::new([0; 2], size)));
        let builder = rules.clone().stock(Stock::new(size));
        within.fold(builder, |builder, defect| builder.blocked(0, defect)).build().unwrap()
    };
    let options = Options::new().effort(effort);
    let shrunk = shrink(&on(roll), &Sizes::new([true, false]), &options).unwrap();
    assert_sawable(&on(roll), &shrunk.packing);
    assert!(shrunk.sizes.len() == shrunk.packing.bins.len() && shrunk.least <= shrunk.measure());
    for (bin, &size) in shrunk.packing.bins.iter().zip(&shrunk.sizes) {
        let (piece, bins) = (on(size), [Bin::new(0, 1, bin.placements.clone())]);
        let plan = Solution::assemble(bins, piece.demands(), piece.supplies(), |_| Reason::NoRoom);
        assert!(size[0] <= roll[0] && size[1] == roll[1]);
        assert_sawable(&piece, &plan);
    }
    shrunk
}

#[test]
fn rolls_keep_every_rule_together() {
    for seed in
        0..std::env::var("PACKWRIGHT_RANDOM_JOBS").map_or(300u64, |jobs| jobs.parse().unwrap())
    {
        let random = &mut search::stream(seed, 1);
        let scale = [1, 1_000][seed as usize % 2];
        let mut rules = Instance::builder()
            .kerf(scale * random.random_range(0..3))
            .trim(scale * random.random_range(0..3));
        let kinds = random.random_range(1..=7u32) as usize;
        for _ in 0..kinds {
            let size = [(); 2].map(|()| scale * random.random_range(1..25));
            let item = Item::new(size, random.random_range(1..=4)).rotate(random.random());
            rules = rules.item(item.material(random.random_range(0..2)));
        }
        if seed % 7 < 3 {
            let fronts = [[5, 9], [7, 9 + seed as u32 % 3]]
                .map(|size| Item::new(size.map(|it| scale * it), 2));
            rules = rules.items(fronts).run(Run::along([kinds, kinds + 1]));
        }
        rules =
            rules.min_strip(scale * [0, 0, 2, 3][seed as usize / 5 % 4]).min_offcut([4 * scale; 2]);
        if random.random() {
            rules = rules.stages(random.random_range(2..5));
        }
        if random.random() {
            rules = rules.first_cut([FirstCut::Length, FirstCut::Width][seed as usize / 2 % 2]);
        }
        let (length, width) =
            ([60 * scale, 100_000_000][seed as usize % 3 % 2], scale * random.random_range(15..50));
        let defects: Vec<_> = (0..seed % 5).map(|_| defect([60 * scale, width], random)).collect();
        let shrunk = rolls(&rules, [length, width], &defects, [0, 5, 30][seed as usize / 3 % 3]);
        let is_crowded = shrunk.packing.unplaced.iter().any(|left| left.reason == Reason::NoRoom);
        assert!(length < 100_000_000 || !is_crowded, "seed {seed}");
    }
}

#[test]
fn each_material_gets_a_length_and_what_is_too_wide_stays_out() {
    let items = [
        Item::new([30, 50], 4).rotate(false),
        Item::new([100, 20], 3).material(1),
        Item::new([101, 101], 1).material(1),
    ];
    let shrunk = rolls(&Instance::builder().items(items), [10_000, 100], &[], 50);
    assert_eq!(shrunk.sizes, [[60, 100], [60, 100]]);
    assert_eq!((shrunk.packing.unplaced[0].reason, shrunk.is_optimal()), (Reason::TooLarge, true));
}

#[test]
fn twenty_panels() {
    let panels = [
        ([950, 250], 2),
        ([550, 550], 1),
        ([1350, 550], 4),
        ([950, 850], 2),
        ([1050, 850], 3),
        ([1350, 850], 4),
        ([1350, 1000], 2),
        ([2000, 1140], 2),
    ];
    let rules = Instance::builder().items(panels.map(|(size, count)| Item::new(size, count)));
    let shrunk = rolls(&rules, [100_000, 1800], &[], 1_000);
    assert!(shrunk.sizes[0][0] <= 11_800, "{:?}", shrunk.sizes);
    let instance = rules.stock(Stock::new(shrunk.sizes[0])).build().unwrap();
    insta::assert_snapshot!(layouts_and_cuts(&instance, &shrunk.packing));
}

#[test]
fn what_cannot_be_honoured_is_refused() {
    let job = Instance::builder().item(Item::new([3, 2], 1)).stock(Stock::new([9, 9]));
    let (sizes, toro) = (Sizes::new([true, false]), Options::new().method(Method::Toro));
    assert_eq!(shrink(&job.clone().build().unwrap(), &sizes, &toro).unwrap_err().method, "toro");
    let choice = job.stock(Stock::new([9, 5])).build().unwrap();
    assert_eq!(shrink(&choice, &sizes, &Options::new()).unwrap_err().method, "auto");
}
