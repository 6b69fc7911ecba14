//! `--departures`: what each departure from a paper is worth, on samples.

use search::Variant;

use super::paper::Paper;
use super::setting::{EXTENDED, PUBLISHED, Setting, Solver, task};
use crate::error::Result;
use crate::measure::Measure;
use crate::table::{Table, fixed, signed};
use crate::task::{Job, Results, Task, mean};

/// How often a sample of one instance is run.
const SEEDS: u64 = 10;
/// A smaller standard error would print as zero.
const LEAST_ERROR: f64 = 0.005;

type Tasks = dyn Fn(&str, &Variant) -> Vec<Task>;

/// Instances on which departures are measured.
pub(super) struct Sample {
    label: &'static str,
    measure: Measure,
    /// Whether it is one instance under several seeds.
    is_seeded: bool,
    tasks: Box<Tasks>,
}

impl Sample {
    /// `None` if there are no `jobs`, as when their data is missing.
    pub fn new<const N: usize, J: Job<N> + Clone>(
        label: &'static str,
        measure: Measure,
        jobs: Vec<(String, J)>,
        solver: impl Fn(Variant) -> Solver<J, N> + 'static,
    ) -> Option<Self> {
        if jobs.is_empty() {
            return None;
        }
        let tasks = move |group: &str, variant: &Variant| {
            jobs.iter()
                .map(|(name, job)| task(group, name, job.clone(), solver(variant.clone())))
                .collect()
        };
        Some(Self { label, measure, is_seeded: false, tasks: Box::new(tasks) })
    }

    /// One `job` under several seeds, which shows what chance alone does to its row of a table.
    pub fn seeded<const N: usize, J: Job<N, Method: Clone> + Clone>(
        label: &'static str,
        measure: Measure,
        job: J,
        method: J::Method,
        setting: &Setting,
    ) -> Self {
        let (options, first) = (setting.options(method, Variant::published()), setting.seed);
        let tasks = move |group: &str, variant: &Variant| {
            let run = |seed: u64| {
                let options = options.clone().variant(variant.clone()).seed(seed);
                let solve = Box::new(move |job: &J| job.solve(&options));
                task(group, format!("seed {seed}"), job.clone(), solve)
            };
            (0..SEEDS).map(|offset| run(first.wrapping_add(offset))).collect()
        };
        Self { label, measure, is_seeded: true, tasks: Box::new(tasks) }
    }

    /// The mean of a whole method's figures, and their range if only the seed sets them apart.
    fn summary(&self, figures: &[f64]) -> String {
        let [least, most] =
            [f64::min, f64::max].map(|pick| figures.iter().copied().fold(f64::NAN, pick));
        match self.is_seeded && least < most {
            true => format!("{:.2} ({least:.2} to {most:.2})", mean(figures)),
            false => fixed(mean(figures), 2),
        }
    }
}

/// A row of the table. One with a `base` is shown as its difference from the row of that name.
struct Trial {
    name: String,
    variant: Variant,
    base: Option<&'static str>,
}

/// One paper's departures on its samples.
pub(super) struct Ablation<'a> {
    paper: &'a Paper,
    trials: Vec<Trial>,
    samples: Vec<Sample>,
}

impl<'a> Ablation<'a> {
    /// Each departure is made alone, and each addition is also left out alone.
    pub fn new(paper: &'a Paper, setting: &Setting) -> Result<Self> {
        let departures = paper.departures;
        let whole = |name: &str, variant| Trial { name: name.to_owned(), variant, base: None };
        let mut trials = vec![whole(PUBLISHED, Variant::published())];
        trials.extend(departures.iter().map(|&departure| Trial {
            name: format!("+ {}", departure.name()),
            variant: Variant::published().with(departure),
            base: Some(PUBLISHED),
        }));
        let additions = || departures.iter().filter(|departure| departure.is_addition());
        trials.extend(additions().next().map(|_| whole(EXTENDED, Variant::with_additions())));
        trials.extend(additions().map(|&addition| Trial {
            name: format!("- {}", addition.name()),
            variant: Variant::with_additions().without(addition),
            base: Some(EXTENDED),
        }));
        Ok(Self { paper, trials, samples: (paper.samples)(setting)? })
    }

    fn group(&self, sample: &Sample, trial: &str) -> String {
        format!("{} {} {trial}", self.paper.name, sample.label)
    }

    pub fn tasks(&self) -> Vec<Task> {
        let of_trial = |trial: &Trial| -> Vec<Task> {
            let of_sample = |it: &Sample| (it.tasks)(&self.group(it, &trial.name), &trial.variant);
            self.samples.iter().flat_map(of_sample).collect()
        };
        self.trials.iter().flat_map(of_trial).collect()
    }

    pub fn table(&self, results: &Results) -> Table {
        let headings =
            self.samples.iter().map(|it| format!("{}, {}", it.label, it.measure.heading));
        let mut table = Table::new(
            &format!("{}-departures", self.paper.name),
            &format!("{}: what each departure is worth", self.paper.title),
            ["method".to_owned()].into_iter().chain(headings),
        );
        for trial in &self.trials {
            let cell = |sample: &Sample| {
                let figures = |name| results.each(&self.group(sample, name), sample.measure.of);
                let own = figures(&trial.name);
                let Some(base) = trial.base else { return sample.summary(&own) };
                let gains: Vec<_> = own.iter().zip(figures(base)).map(|(a, b)| a - b).collect();
                let (gain, error) = (signed(mean(&gains), 2), standard_error(&gains));
                if error >= LEAST_ERROR { format!("{gain} ± {error:.2}") } else { gain }
            };
            table.add([&trial.name], self.samples.iter().map(cell));
        }
        table.notes.push(
            "Means. A row with + or - is the change that this one departure makes to the figure above it, with its standard error."
                .to_owned(),
        );
        if self.samples.iter().any(|sample| sample.is_seeded) {
            let note =
                format!("A single instance has {SEEDS} seeds, with their range in brackets.");
            table.notes.push(note);
        }
        table
    }
}

/// The standard error of the mean; NaN for fewer than two figures.
fn standard_error(figures: &[f64]) -> f64 {
    let (middle, count) = (mean(figures), figures.len() as f64);
    let squares: f64 = figures.iter().map(|figure| (figure - middle) * (figure - middle)).sum();
    (squares / (count - 1.0) / count).sqrt()
}
