//! The jobs in the files given to `solve`.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use formats::internal::benchmarks::{packingsolver, thpack, thpack_job, two_bp};
use model::job::{Problem, Support};
use model::{Job, MAX_INPUT_BYTES, MAX_PLAN_BYTES, Syntax, Unit, decode};

use super::{beside, input};
use crate::request::count;
use crate::{Failure, Method};

/// The most jobs in one file of JSON Lines.
const MAX_LINES: usize = 1_000_000;

/// Which jobs to take from a file, and what to change in them.
#[derive(Default)]
pub struct Choice {
    pub instance: Option<Instances>,
    /// PackingSolver's file of bins.
    pub stock: Option<PathBuf>,
    /// A paper's method decides whether a flat benchmark is cut or packed.
    pub method: Method,
    pub problem: Option<Problem>,
    pub unit: Option<Unit>,
    pub count: Option<Count>,
    pub support: Option<Support>,
    pub stages: Option<u32>,
    pub rotate: Option<bool>,
}

/// A number of bins; `None` is unlimited.
#[derive(Clone, Copy)]
pub struct Count(Option<u64>);

impl FromStr for Count {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        count(text).map(Self)
    }
}

/// Instances of a benchmark file, from 1; `None` is all.
#[derive(Clone)]
pub struct Instances(Option<RangeInclusive<usize>>);

impl FromStr for Instances {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (from, to) = text.split_once('-').unwrap_or((text, text));
        match (from.parse(), to.parse()) {
            (Ok(from @ 1..), Ok(to)) if from <= to => Ok(Self(Some(from..=to))),
            _ if text == "all" => Ok(Self(None)),
            _ => Err("give a number from 1, a range such as 1-10, or all"),
        }
    }
}

/// One job to solve.
pub struct Task {
    /// The file, and the line or instance in it.
    pub source: String,
    /// A name for its results, unique in the batch and safe in a path.
    pub name: String,
    content: Content,
}

enum Content {
    Text(Vec<u8>, Syntax),
    Benchmark(Box<Job>),
    Unreadable(Failure),
}

impl Task {
    /// The job in this JSON text, which messages call `source`.
    pub fn of_json(source: &str, text: Vec<u8>) -> Self {
        Self::of(Path::new(source), None, Content::Text(text, Syntax::Json))
    }

    fn of(path: &Path, number: Option<usize>, content: Content) -> Self {
        let stem = Some(input::stem(path)).filter(|stem| !stem.is_empty());
        let (source, name) = (input::name(path), stem.unwrap_or_else(|| "job".into()));
        match number {
            Some(number) => Self {
                source: format!("{source}:{number}"),
                name: format!("{name}-{number}"),
                content,
            },
            None => Self { source, name, content },
        }
    }

    /// The job, with what the options override.
    pub fn job(&self, choice: &Choice) -> Result<Job, Failure> {
        let mut job = match &self.content {
            Content::Text(bytes, syntax) => {
                Job::read(bytes, *syntax).map_err(|e| e.in_file(&self.source))?
            }
            Content::Benchmark(job) => (**job).clone(),
            Content::Unreadable(failure) => return Err(failure.clone()),
        };
        let is_flat = |problem| matches!(problem, Problem::Cut | Problem::Pack);
        if let Some(problem) = choice.problem.filter(|&problem| problem != job.problem) {
            if !is_flat(problem) || !is_flat(job.problem) {
                let cause = format!("a {} job cannot be solved as {problem}", job.problem);
                return Err(Failure::input(format!("{}: {cause}", self.source)));
            }
            job.problem = problem;
        }
        if let Some(unit) = choice.unit {
            job.convert(unit)?;
        }
        if let Some(count) = choice.count {
            job.stock.iter_mut().for_each(|stock| stock.quantity = count.0);
        }
        job.items.iter_mut().for_each(|item| item.rotate = choice.rotate.or(item.rotate));
        (job.support, job.stages) = (choice.support.or(job.support), choice.stages.or(job.stages));
        Ok(job)
    }
}

/// The jobs of all files, and whether they are a batch. A file that cannot be read is one bad job.
pub fn tasks(paths: &[PathBuf], choice: &Choice) -> (Vec<Task>, bool) {
    let (mut tasks, mut is_batch) = (Vec::new(), false);
    for path in paths {
        let unreadable =
            |failure| (vec![Task::of(path, None, Content::Unreadable(failure))], false);
        let (found, is_list) = in_file(path, choice).unwrap_or_else(unreadable);
        is_batch |= is_list;
        tasks.extend(found);
    }
    let mut taken = HashSet::new();
    for (number, task) in (1..).zip(&mut tasks) {
        // Some file systems do not tell letter cases apart.
        while !taken.insert(task.name.to_lowercase()) {
            task.name = format!("{}_{number}", task.name);
        }
    }
    is_batch |= tasks.len() != 1;
    (tasks, is_batch)
}

/// A file's jobs, and whether it is a list of jobs however many it has.
fn in_file(path: &Path, choice: &Choice) -> Result<(Vec<Task>, bool), Failure> {
    let (name, extension) = (input::name(path), input::extension(path));
    let is_named_lines = matches!(&*extension, "jsonl" | "ndjson");
    if matches!(&*extension, "xlsx" | "xls" | "ods" | "tsv") {
        return Err(not_a_job(path));
    }
    let bytes = input::read(path, if is_named_lines { MAX_PLAN_BYTES } else { MAX_INPUT_BYTES })?;
    let text = decode(&bytes).map_err(|error| error.in_file(&name))?;
    let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let first = lines.clone().next().map_or("", |(_, line)| line.trim());
    let is_object = first.starts_with('{') && first.ends_with('}');
    if !first.is_empty() && (is_named_lines || (is_object && lines.clone().nth(1).is_some())) {
        if lines.clone().nth(MAX_LINES).is_some() {
            return Err(Failure::input(format!("{name}: over the limit of {MAX_LINES} jobs")));
        }
        let task = |(number, line): (usize, &str)| {
            Task::of(path, Some(number), Content::Text(line.into(), Syntax::JsonLine))
        };
        return Ok((lines.map(task).collect(), true));
    }
    let flat = |usual| match choice.method {
        Method::Toro => Problem::Cut,
        Method::LeeLee => Problem::Pack,
        _ => usual,
    };
    let is_numbers =
        first.starts_with(|c: char| c.is_ascii_digit()) && !matches!(&*extension, "json" | "ron");
    let jobs: Result<Vec<Job>, _> = if extension == "csv" {
        let bins =
            choice.stock.clone().or_else(|| beside::bins(path)).ok_or_else(|| not_a_job(path))?;
        let bytes = input::read(&bins, MAX_INPUT_BYTES)?;
        let stock = decode(&bytes).map_err(|error| error.in_file(input::name(&bins)))?;
        let problem =
            choice.problem.filter(|&own| own == Problem::Pack).unwrap_or(flat(Problem::Cut));
        let mut job =
            packingsolver::job(problem, &text, &stock).map_err(|error| error.in_file(&name))?;
        let count = job.stock.len();
        beside::add_rules(&mut job, path, &bins, count)?;
        Ok(vec![job])
    } else if extension == "2bp" || (is_numbers && first.contains(char::is_alphabetic)) {
        two_bp(&text).map(|all| all.iter().map(|read| read.job(flat(Problem::Pack))).collect())
    } else if is_numbers {
        thpack(&text, problems_container::Support::None)
            .map(|all| all.iter().map(thpack_job).collect())
    } else {
        let content = Content::Text(bytes.clone(), Syntax::of(path, &bytes));
        return Ok((vec![Task::of(path, None, content)], false));
    };
    Ok((chosen(path, jobs.map_err(|error| error.in_file(&name))?, choice)?, false))
}

fn not_a_job(path: &Path) -> Failure {
    let name = input::name(path);
    Failure::input(format!("{name}: a list is not a whole job; give it to load, cut or pack"))
}

/// The instances of a benchmark file that `--instance` asks for.
fn chosen(path: &Path, jobs: Vec<Job>, choice: &Choice) -> Result<Vec<Task>, Failure> {
    let count = jobs.len();
    let range = match &choice.instance {
        Some(Instances(Some(range))) if *range.end() <= count => range.clone(),
        Some(Instances(None)) if count > 0 => 1..=count,
        None if count == 1 => 1..=1,
        _ => {
            return Err(Failure::input(format!(
                "{}: choose among its {count} instances with --instance N, FROM-TO or all",
                input::name(path)
            )));
        }
    };
    let task = |(number, mut job): (usize, Job)| {
        let number = (count > 1).then_some(number);
        job.name =
            input::stem(path) + &number.map_or_else(String::new, |n| format!(", instance {n}"));
        Task::of(path, number, Content::Benchmark(Box::new(job)))
    };
    Ok((1..).zip(jobs).filter(|(number, _)| range.contains(number)).map(task).collect())
}
