//! The suites, in a file for each family. To add a family, declare its module and list it here.

mod bars;
mod containers;
mod cut_lists;
mod cutting;
mod generated;
mod kitchens;
mod load_jobs;
mod loads;
mod orders;
mod pallets;
mod parcels;
mod rectangle_sets;
mod rectangles;
mod safe_loads;
mod shipments;
mod store_orders;

use super::class::Class;
use super::suite::Suite;
use crate::error::Result;
use crate::measure::Measure;
use crate::problem::{Checked, Job};

/// In the order of `--help`.
#[rustfmt::skip]
const FAMILIES: &[&[Suite]] = &[
    containers::SUITES,
    loads::SUITES,
    safe_loads::SUITES,
    load_jobs::SUITES,
    shipments::SUITES,
    parcels::SUITES,
    orders::SUITES,
    store_orders::SUITES,
    rectangles::SUITES,
    cutting::SUITES,
    cut_lists::SUITES,
    kitchens::SUITES,
    bars::SUITES,
    pallets::SUITES,
    generated::SUITES,
];

pub(super) fn all() -> impl Iterator<Item = &'static Suite> {
    FAMILIES.iter().copied().flatten()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    #[test]
    fn every_suite_is_whole_and_has_a_name_of_its_own() {
        let mut names = BTreeSet::from([""]);
        for suite in super::all() {
            assert!(names.insert(suite.name), "{}", suite.name);
            let gaps = [suite.help.is_empty(), suite.classes.is_empty(), suite.measures.is_empty()];
            assert_eq!(gaps, [false; 3], "{}", suite.name);
            assert!(suite.subtotals.iter().all(|(_, rows)| rows.end <= suite.classes.len()));
        }
    }
}
