//! What a suite is made of.

use std::ops::Range;
use std::time::Duration;

use super::class::Class;
use crate::error::Result;
use crate::measure::Measure;

/// A set of instances, how they are solved, and what is measured.
#[derive(Debug)]
pub(super) struct Suite {
    pub name: &'static str,
    /// Its line in `--help`.
    pub help: &'static str,
    pub classes: &'static [&'static str],
    /// The rows that add up several classes, each with the classes' indices.
    pub subtotals: &'static [(&'static str, Range<usize>)],
    /// Whether the classes are alike enough to be added up.
    pub has_total: bool,
    /// The time for each instance, without `--time` or `--effort`.
    pub usual_time: Duration,
    /// How many instances of each class run, without `--instances`.
    pub usual_instances: u32,
    pub measures: &'static [Measure],
    /// Adds the wanted instances of one class, each with its solver and its check.
    pub instances: fn(&mut Class) -> Result<()>,
}

impl Suite {
    /// The settings that most suites share.
    pub const USUAL: Self = Self {
        name: "",
        help: "",
        classes: &[],
        subtotals: &[],
        has_total: true,
        usual_time: search::DEFAULT_TIME,
        usual_instances: u32::MAX,
        measures: &[],
        instances: |_| Ok(()),
    };
}
