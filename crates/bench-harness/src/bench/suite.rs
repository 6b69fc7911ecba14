//! What a suite is made of.

use std::ops::Range;
use std::time::Duration;

use super::class::Class;
use crate::error::Result;
use crate::outcome::Outcome;
use crate::task::mean;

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

/// A figure that a suite takes of each plan: a column of its summary.
#[derive(Debug)]
pub(super) struct Measure {
    pub heading: &'static str,
    pub of: fn(&Outcome) -> f64,
    pub decimals: usize,
    /// The names of the reference figures that it is compared with, in a table for each.
    pub references: &'static [&'static str],
    averaged: bool,
    more_is_better: bool,
}

impl Measure {
    pub const BINS: Self = Self::sum("bins", |outcome| outcome.if_complete(outcome.bins));
    pub const FILLED: Self = Self::mean("% filled", |outcome| outcome.filled).more_is_better();
    pub const VALUE: Self = Self::sum("value", |outcome| outcome.value).more_is_better();
    /// These two need [`Outcome::with_cost_and_patterns`].
    pub const COST: Self = Self::sum("cost", |outcome| outcome.extra("cost"));
    pub const PATTERNS: Self = Self::mean("patterns", |outcome| outcome.extra("patterns"));

    /// A figure that is added up over a class, and of which less is better.
    pub const fn sum(heading: &'static str, of: fn(&Outcome) -> f64) -> Self {
        Self { heading, of, decimals: 0, references: &[], averaged: false, more_is_better: false }
    }

    /// A figure that is averaged over a class, and of which less is better.
    pub const fn mean(heading: &'static str, of: fn(&Outcome) -> f64) -> Self {
        Self { decimals: 2, averaged: true, ..Self::sum(heading, of) }
    }

    pub const fn more_is_better(self) -> Self {
        Self { more_is_better: true, ..self }
    }

    /// Compares it with these reference figures, wherever an instance has them.
    pub const fn against(self, references: &'static [&'static str]) -> Self {
        Self { references, ..self }
    }

    /// The figure of a class, from those of its instances.
    pub fn total(&self, figures: &[f64]) -> f64 {
        if self.averaged { mean(figures) } else { figures.iter().sum() }
    }

    /// By how much `ours` is better than `theirs`.
    pub fn lead(&self, ours: f64, theirs: f64) -> f64 {
        if self.more_is_better { ours - theirs } else { theirs - ours }
    }
}
