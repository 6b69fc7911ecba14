use geom::Reason;
use problems_pallet::{Figures, Instance, InstanceBuilder, Stacking, Vertical};

use crate::{figures, listing, plan};

/// Eight cases a layer, six layers.
fn cartons() -> InstanceBuilder {
    Instance::builder([1200, 1000], [413, 313]).case_height(250).max_height(1600).case_weight(12)
}

#[test]
fn layers_follow_from_the_height() {
    let (figures, optimal) = figures(cartons());
    assert_eq!(
        (figures.layer_counts, figures.load_size[2], figures.weight),
        (vec![8; 6], 1500, 576)
    );
    assert_eq!((figures.worst_support, figures.interlock, optimal), (1.0, 0.0, true));
}

#[test]
fn the_weight_limit_leaves_a_part_filled_top_layer() {
    let (figures, optimal) = figures(cartons().max_weight(235));
    assert_eq!((figures.layer_counts, optimal), (vec![8, 8, 3], true));
}

#[test]
fn a_quantity_gives_full_pallets_and_a_last_one() {
    let (_, plan) = plan(cartons().quantity(1_000_000_000));
    let pallets: Vec<_> = plan.bins.iter().map(|bin| (bin.copies, bin.placements.len())).collect();
    assert_eq!((pallets, plan.is_optimal()), (vec![(20_833_333, 48), (1, 16)], true));
}

#[test]
fn overhang_gains_cases_and_costs_support() {
    let flush = Instance::builder([1200, 800], [410, 410]);
    assert_eq!(figures(flush.clone()).0.cases, 2);
    let (figures, _) = figures(flush.overhang(15));
    assert_eq!((figures.cases, figures.worst_support), (6, (395.0 * 400.0) / (410.0 * 410.0)));
}

#[test]
fn interlocked_layers_bridge_the_seams() {
    let (job, plan) = plan(cartons().max_height(500).stacking(Stacking::Interlocked));
    let figures = Figures::of(&job, &plan.bins[0]);
    assert!(figures.cases == 16 && figures.interlock > 0.5 && figures.worst_support >= 0.6);
    insta::assert_snapshot!(listing(&plan));
}

#[test]
fn a_grid_interlocks_with_another_pattern_of_its_count() {
    let grid = Instance::builder([1200, 800], [400, 200]).case_height(100).max_height(400);
    let (figures, _) = figures(grid.stacking(Stacking::Interlocked));
    assert_eq!((figures.cases, figures.interlock, figures.worst_support), (48, 1.0, 1.0));
}

#[test]
fn layers_on_other_sides_are_mixed_in_only_when_they_gain() {
    let case = Instance::builder([1200, 1200], [400, 200]).case_height(300);
    let counts = |builder| figures(builder).0.layer_counts;
    assert_eq!(counts(case.clone().max_height(500)), [18]);
    assert_eq!(counts(case.clone().max_height(500).vertical(Vertical::ANY)), [18, 12]);
    assert_eq!(counts(case.max_height(600).vertical(Vertical::ANY)), [18, 18]);
}

#[test]
fn an_empty_pallet_names_its_reason() {
    let reason = |builder| plan(builder).1.unplaced[0].reason;
    assert_eq!(reason(cartons().max_height(249)), Reason::TooLarge);
    assert_eq!(reason(cartons().max_weight(11).quantity(5)), Reason::TooHeavy);
}
