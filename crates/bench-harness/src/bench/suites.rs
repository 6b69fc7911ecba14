//! The suites: their instances, what is measured, and the reference figures.

use std::time::Duration;

use problems_container::Support;
use search::Options;

use crate::data::{Data, Figures};
use crate::error::Result;
use crate::generate;
use crate::papers::PEMPERA;
use crate::task::{Job, Outcome, Task};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Suite {
    /// One container, BR1-BR15, no support
    Br,
    /// One container, BR1-BR15, full support
    BrSupport,
    /// Fewest containers, Ivancic's 47 instances
    Ivancic,
    /// Fewest bins, the 500 CLASS instances
    Pack,
    /// The same with rotation
    PackRotate,
    /// Fewest sheets, the 500 CLASS instances
    Cut,
    /// The same with rotation
    CutRotate,
    /// Most value from one sheet: classes cu, cw, atp
    OneSheet,
    /// Cases in a layer: classes pempera, hard, random
    Pallet,
    /// The time to reach the five-block count: classes hard, random
    PalletReach,
    /// Generated: classes parts (50,000), boxes (50,000), cases (2,000 a layer)
    Large,
    /// Generated orders of up to ten boxes, with ten carton sizes
    SmallOrders,
}

/// What a suite measures of a plan.
pub(super) struct Measure {
    pub heading: &'static str,
    pub of: fn(&Outcome) -> f64,
    /// Whether a class's figure is the mean; otherwise it is the sum.
    pub averaged: bool,
    /// 1 if more is better, -1 if less is.
    pub sense: f64,
}

/// The reference figures of one instance, by name.
pub(super) type References = Vec<(String, f64)>;

impl Suite {
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self)
            .map_or_else(String::new, |value| value.get_name().to_owned())
    }

    pub fn usual_time(self) -> Duration {
        Duration::from_secs(match self {
            Self::Large => 5,
            Self::Br
            | Self::BrSupport
            | Self::Pack
            | Self::PackRotate
            | Self::Cut
            | Self::CutRotate => 1,
            _ => 2,
        })
    }

    pub fn usual_instances(self) -> u32 {
        match self {
            Self::Br | Self::BrSupport => 10,
            Self::Large => 1,
            _ => u32::MAX,
        }
    }

    pub fn classes(self) -> Vec<String> {
        let names: &[&str] = match self {
            Self::Br | Self::BrSupport => {
                return (1..=15).map(|class| format!("BR{class}")).collect();
            }
            Self::Pack | Self::PackRotate | Self::Cut | Self::CutRotate => {
                return (1..=10).map(|class| format!("CLASS{class:02}")).collect();
            }
            Self::Ivancic => &["IMM"],
            Self::OneSheet => &["CU", "CW", "ATP"],
            Self::Pallet => &["pempera", "hard", "random"],
            Self::PalletReach => &["hard", "random"],
            Self::Large => &["parts", "boxes", "cases"],
            Self::SmallOrders => &["orders"],
        };
        names.iter().map(|&name| name.to_owned()).collect()
    }

    /// The rows that add up several classes, each with the classes' indices.
    pub fn subtotals(self) -> &'static [(&'static str, std::ops::Range<usize>)] {
        match self {
            Self::Br | Self::BrSupport => &[("BR1-7", 0..7), ("BR8-15", 7..15)],
            Self::OneSheet => &[("CU and CW", 0..2)],
            _ => &[],
        }
    }

    pub fn measure(self) -> Measure {
        let (heading, of, averaged, sense): (_, fn(&Outcome) -> f64, _, _) = match self {
            Self::Br | Self::BrSupport | Self::Large | Self::SmallOrders => {
                ("% filled", |o| o.filled, true, 1.0)
            }
            Self::OneSheet => ("value", |o| o.value, false, 1.0),
            Self::Pallet | Self::PalletReach => ("cases", |o| o.pieces, false, 1.0),
            // A plan that leaves pieces out must not pass for one of few bins.
            _ => ("bins", |o| if o.unplaced > 0.0 { f64::INFINITY } else { o.bins }, false, -1.0),
        };
        Measure { heading, of, averaged, sense }
    }

    /// The file of reference figures, and the columns that apply.
    fn references(self) -> (&'static str, &'static [&'static str]) {
        match self {
            Self::Br => ("container", &["best_known", "bsg_1s", "bsg_10s", "packingsolver_10s"]),
            Self::Ivancic => ("ivancic", &["packingsolver_2s"]),
            Self::Pack => ("bin2d", &["best_known", "gdrr_1s", "packingsolver_1s", "rectpack"]),
            Self::PackRotate => {
                ("bin2d", &["best_known_rotated", "gdrr_1s_rotated", "packingsolver_1s_rotated"])
            }
            Self::Cut => ("bin2d", &["gdrr_1s"]),
            Self::CutRotate => ("bin2d", &["gdrr_1s_rotated"]),
            Self::OneSheet => ("guillotine", &["best_known", "upper_bound", "packingsolver_2s"]),
            _ => ("", &[]),
        }
    }

    /// The `wanted` instances of a class, given by its number and name.
    pub fn entries(
        self,
        (number, class): (u32, &str),
        wanted: &dyn Fn(u32) -> bool,
        options: &Options<()>,
        data: &Data,
    ) -> Result<Vec<(Task, References)>> {
        let (file, columns) = self.references();
        let file = format!("reference/{file}.csv");
        let figures = if data.has(&file) { data.figures(&file)? } else { Figures::default() };
        let mut list = List { class, options, figures, columns, entries: Vec::new() };
        let numbers = |range: std::ops::RangeInclusive<u32>| range.filter(|&n| wanted(n));
        match self {
            Self::Br | Self::BrSupport => {
                let support = if self == Self::Br { Support::None } else { Support::Full };
                for n in numbers(1..=100) {
                    list.add(format!("{class}-{n}"), generate::br(number, n, support)?);
                }
            }
            Self::Ivancic => {
                let jobs = (1..).zip(data.thpack("container/thpack9.txt", Support::None)?);
                jobs.filter(|(n, _)| wanted(*n))
                    .for_each(|(n, job)| list.add(format!("IMM-{n}"), job));
            }
            Self::Pack | Self::PackRotate | Self::Cut | Self::CutRotate => {
                let rotate = matches!(self, Self::PackRotate | Self::CutRotate);
                for (n, job) in
                    (1..=10).cycle().zip(data.class(number)?).filter(|(n, _)| wanted(*n))
                {
                    let name = format!("{class}-{}-{n}", job.items.len());
                    match self {
                        Self::Pack | Self::PackRotate => list.add(name, job.binpack(rotate)?),
                        _ => list.add(name, job.guillotine(rotate)?),
                    }
                }
            }
            Self::OneSheet => {
                for name in numbers(if class == "ATP" { 30..=49 } else { 1..=11 })
                    .map(|n| format!("{class}{n}"))
                {
                    list.add(name.clone(), data.sheet(&name)?);
                }
            }
            Self::Pallet | Self::PalletReach => {
                list.add_pallets(self == Self::PalletReach, wanted, data)?
            }
            Self::Large | Self::SmallOrders => {
                for n in numbers(1..=200) {
                    let name = format!("{class}-{n}");
                    match class {
                        "parts" => list.add(name, generate::many_parts(n.into())?),
                        "boxes" => list.add(name, generate::many_boxes(n.into())?),
                        "cases" => list.add(name, generate::many_cases(n.into())?),
                        _ => list.add(name, generate::small_order(n.into())?),
                    }
                }
            }
        }
        Ok(list.entries)
    }
}

/// The entries of one class, as they are collected.
struct List<'a> {
    class: &'a str,
    options: &'a Options<()>,
    figures: Figures,
    columns: &'a [&'a str],
    entries: Vec<(Task, References)>,
}

impl List<'_> {
    fn add<const N: usize, J: Job<N>>(&mut self, name: String, job: J) {
        let row = self.figures.rows.iter().position(|row| row[0] == name);
        self.add_with_row(name, job, row);
    }

    fn add_with_row<const N: usize, J: Job<N>>(
        &mut self,
        name: String,
        job: J,
        row: Option<usize>,
    ) {
        let figure = |&column: &&str| {
            Some((column.to_owned(), self.figures.get(&self.figures.rows[row?], column)?))
        };
        let references = self.columns.iter().filter_map(figure).collect();
        let options = self.options.clone().method(J::Method::default());
        self.entries.push((Task::new(self.class, name, job, options), references));
    }

    /// With `reach`, each job asks for just the five-block count, so the search stops there.
    fn add_pallets(
        &mut self,
        reach: bool,
        wanted: &dyn Fn(u32) -> bool,
        data: &Data,
    ) -> Result<()> {
        (self.figures, self.columns) = match self.class {
            "pempera" => (Figures::parse(PEMPERA)?, &["optimum", "tabu"][..]),
            class => {
                (data.figures(&format!("pallet/{class}.csv"))?, &["five_block", "upper_bound"][..])
            }
        };
        let jobs = self.figures.pallets()?.into_iter().zip(self.figures.column("five_block"));
        for (row, (job, count)) in jobs.enumerate().filter(|(row, _)| wanted(*row as u32 + 1)) {
            let job = if reach { job.quantity(count as u64) } else { job };
            self.add_with_row(format!("{}-{}", self.class, row + 1), job.build()?, Some(row));
        }
        Ok(())
    }
}
