//! `bench`: the default solvers on a suite, beside the reference figures.

mod class;
mod records;
mod searches;
mod suite;
mod suites;
mod summary;

use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use search::Options;

use self::class::{Class, References};
use self::records::Records;
use self::suite::Suite;
use crate::error::{Result, refusal};
use crate::study::Study;
use crate::table::Report;
use crate::task::{Results, Task};

/// Run the default solvers on a suite, verify every plan, and compare with the reference figures
#[derive(Debug, clap::Args)]
pub struct Bench {
    #[arg(value_parser = suite())]
    suite: &'static Suite,
    /// Seconds for each instance [default: the suite's own]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,
    /// Work for each instance, in place of a time: the results are then the same on any machine
    #[arg(long, value_name = "N", conflicts_with = "time")]
    effort: Option<u64>,
    /// Threads for each instance
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    threads: u16,
    /// Instances to run at a time
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..))]
    jobs: u16,
    /// The instances of each class, such as 1-10 or 1,3,5-7 [default: the suite's own]
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = range)]
    instances: Vec<RangeInclusive<u32>>,
    /// The classes, by number or name, such as 1-7 or cu,cw [default: all]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    classes: Vec<String>,
    /// Also run without the search of this name, and compare; repeat it to drop several at once
    #[arg(long, value_name = "NAME", conflicts_with = "records")]
    without: Vec<String>,
    /// Also print how often each search ran, its share of the work, and its gains
    #[arg(long)]
    searches: bool,
    /// Keep the plans that beat a best known value in this folder, and verify those already there
    #[arg(long, value_name = "DIR", requires = "fresh", conflicts_with = "shard")]
    records: Option<PathBuf>,
    #[command(flatten)]
    study: Study,
}

fn suite() -> impl TypedValueParser<Value = &'static Suite> {
    let names = suites::all().map(|suite| PossibleValue::new(suite.name).help(suite.help));
    PossibleValuesParser::new(names)
        .try_map(|name| suites::all().find(|suite| suite.name == name).ok_or("no such suite"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("expected a number of seconds")
}

fn range(text: &str) -> Result<RangeInclusive<u32>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty()).ok_or("expected a number or a range such as 1-10")
}

impl Bench {
    /// Runs the suite, prints the comparison and writes it to files.
    pub fn run(&self) -> Result<()> {
        let (suite, name) = (self.suite, self.suite.name);
        let options = Options::<()>::new().seed(self.study.seed).threads(self.threads.into());
        let time = self.time.unwrap_or(suite.usual_time);
        let (options, budget) = match self.effort {
            Some(effort) => (options.effort(effort), format!("effort {effort}")),
            None => (options.time(time), format!("{} s", time.as_secs_f64())),
        };
        let records =
            self.records.as_ref().map(|folder| Records::open(folder, suite)).transpose()?;
        let (mut tasks, references) = self.tasks(&options)?;
        let (count, mut folder) = (tasks.len(), format!("bench-{name}"));
        let without = Vec::from_iter(BTreeSet::from_iter(self.without.clone()));
        if !without.is_empty() {
            let suffix = format!("-without-{}", without.join("+"));
            let (ablated, _) = self.tasks(&without.iter().fold(options, Options::without))?;
            tasks.extend(ablated.into_iter().map(|task| task.with_setting(&suffix)));
            folder += &suffix;
        }
        // Instances that run side by side share the machine, which matters only to the clock.
        let company =
            if self.effort.is_some() { String::new() } else { format!(", jobs: {}", self.jobs) };
        let title = format!("{name}: {budget} each, threads: {}{company}", self.threads);
        self.study.run((&folder, &title), tasks, self.jobs.into(), |results| {
            let ablated = (!without.is_empty()).then(|| Results(results.0.split_off(count)));
            let ledger = self.searches.then(|| searches::ledger(results));
            let mut tables = if let Some(ablated) = ablated {
                // Only the ablated results stay, to be written to this run's folder.
                let with_all = std::mem::replace(results, ablated);
                searches::check_names(&without, &with_all, results)?;
                let title = format!("{title}, without {}", without.join(" and "));
                vec![searches::ablation(suite, &title, &with_all, results)]
            } else {
                records.map(|records| records.update(results, &references)).transpose()?;
                summary::tables(suite, &title, results, &references)
            };
            tables.extend(ledger);
            Ok(Report { tables, plots: Vec::new() })
        })
    }

    /// A task for each chosen instance, and its reference figures.
    fn tasks(&self, options: &Options<()>) -> Result<(Vec<Task>, Vec<References>)> {
        let (suite, data) = (self.suite, self.study.data()?);
        let wanted = |instance: u32| match &self.instances[..] {
            [] => instance <= suite.usual_instances,
            ranges => ranges.iter().any(|range| range.contains(&instance)),
        };
        let mut entries = Vec::new();
        for (number, name) in self.chosen_classes()? {
            let (data, is_wanted, (tasks, references)) = (&data, &wanted, Default::default());
            let mut class = Class { number, name, data, options, is_wanted, tasks, references };
            (suite.instances)(&mut class)?;
            entries.extend(class.into_entries());
        }
        if entries.is_empty() {
            return Err(refusal!("--instances selects nothing of {}", suite.name));
        }
        Ok(entries.into_iter().unzip())
    }

    fn chosen_classes(&self) -> Result<Vec<(u32, &'static str)>> {
        let names = |wish: &String, (number, class): &(u32, &str)| {
            wish.eq_ignore_ascii_case(class)
                || range(wish).is_ok_and(|range| range.contains(number))
        };
        let mut classes: Vec<_> = (1..).zip(self.suite.classes.iter().copied()).collect();
        let is_unknown = |wish: &&String| !classes.iter().any(|class| names(wish, class));
        if let Some(wish) = self.classes.iter().find(is_unknown) {
            let known = self.suite.classes.join(", ");
            return Err(refusal!("there is no class {wish}; there are {known}"));
        }
        classes.retain(|class| {
            self.classes.is_empty() || self.classes.iter().any(|wish| names(wish, class))
        });
        Ok(classes)
    }
}
