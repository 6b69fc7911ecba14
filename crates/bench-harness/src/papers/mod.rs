//! `reproduce-tables`: the result tables of the five papers.

mod bortfeldt_gehring;
mod closing;
mod container;
mod departures;
mod index;
mod jang_kang;
mod lee_lee;
mod paper;
mod pempera;
mod setting;
mod toro;

use std::path::Path;

use self::departures::Ablation;
use self::index::Section;
use self::paper::Paper;
use self::setting::Setting;
use crate::data::Data;
use crate::error::Result;
use crate::fetch::{SOURCE, Supplier};
use crate::store::write;
use crate::study::Study;
use crate::table::Report;
use crate::task::Results;

pub(crate) use pempera::TABLE as PEMPERA;

/// Regenerate the five papers' tables, beside the published figures
#[derive(Debug, clap::Args)]
pub struct ReproduceTables {
    /// Only these papers
    #[arg(long, value_delimiter = ',', value_parser = PAPERS.map(|paper| paper.name))]
    paper: Vec<String>,
    /// Run a few instances of each class
    #[arg(long)]
    quick: bool,
    /// Instead, measure what each departure from a paper is worth
    #[arg(long)]
    departures: bool,
    /// Give the default solver all BR instances, and not ten of each class
    #[arg(long, conflicts_with = "departures")]
    compare_all: bool,
    /// Fetch nothing, and leave out what lacks its data
    #[arg(long)]
    offline: bool,
    /// Where missing data is fetched from: a checkout of PackingSolver, or its address
    #[arg(long, value_name = "DIR|URL", default_value = SOURCE)]
    from: String,
    /// Instances to run at a time; no paper's result depends on it [default: one for each core]
    #[arg(long, value_name = "N", alias = "jobs")]
    threads: Option<u16>,
    #[command(flatten)]
    study: Study,
}

const PAPERS: [&Paper; 5] =
    [&lee_lee::PAPER, &pempera::PAPER, &bortfeldt_gehring::PAPER, &toro::PAPER, &jang_kang::PAPER];

impl ReproduceTables {
    /// Fetches the data that is missing, runs the instances, verifies each layout, prints the
    /// tables and writes them to files. Ends by naming what was left out.
    pub fn run(&self) -> Result<()> {
        let mut papers = PAPERS.to_vec();
        papers
            .retain(|paper| self.paper.is_empty() || self.paper.iter().any(|it| it == paper.name));
        let setting = Setting {
            data: self.study.data()?,
            quick: self.quick,
            seed: self.study.seed,
            compare_all: self.compare_all,
        };
        let left_out = self.provide(&papers, &setting.data);
        match self.departures {
            true => self.measure_departures(&papers, &setting)?,
            false => self.reproduce(&papers, &setting, &left_out)?,
        }
        left_out.iter().for_each(|part| eprintln!("left out: {part}"));
        Ok(())
    }

    /// Fetches what the papers lack. Returns what must be left out, each with its cause.
    fn provide(&self, papers: &[&Paper], data: &Data) -> Vec<String> {
        let mut supplier = match (self.offline, self.study.merge) {
            (true, _) => Supplier::barred("--offline forbids fetching it"),
            (_, true) => Supplier::barred("--merge fetches nothing"),
            _ => Supplier::new(&self.from),
        };
        let lack = |paper: &&Paper| {
            let need = paper.need.as_ref()?;
            let cause = supplier.provide(data.folder(), &(need.files)()).err()?;
            Some(format!("{}, {}: {cause}", paper.title, need.part))
        };
        papers.iter().filter_map(lack).collect()
    }

    fn threads(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        self.threads.filter(|&threads| threads > 0).map_or_else(cores, usize::from)
    }

    fn folder(&self, stem: &str) -> String {
        if self.quick { format!("{stem}-quick") } else { stem.to_owned() }
    }

    fn reproduce(&self, papers: &[&Paper], setting: &Setting, left_out: &[String]) -> Result<()> {
        let mut tasks = Vec::new();
        for paper in papers {
            tasks.extend((paper.tasks)(setting)?);
        }
        let name = self.folder("tables");
        let settings = if self.compare_all { "papers, all compared" } else { "papers" };
        self.study.run((&name, settings), tasks, self.threads(), |results| {
            present(papers, setting, results, left_out, &self.study.folder(&name))
        })
    }

    fn measure_departures(&self, papers: &[&Paper], setting: &Setting) -> Result<()> {
        let ablations = papers.iter().map(|paper| Ablation::new(paper, setting));
        let ablations = ablations.collect::<Result<Vec<_>>>()?;
        let tasks = ablations.iter().flat_map(Ablation::tasks).collect();
        self.study.run((&self.folder("departures"), "papers"), tasks, self.threads(), |results| {
            let tables = ablations.iter().map(|ablation| ablation.table(results)).collect();
            Ok(Report { tables, plots: Vec::new() })
        })
    }
}

/// Makes the tables and plots, and writes the pictures and the page that shows all to `folder`.
fn present(
    papers: &[&Paper],
    setting: &Setting,
    results: &mut Results,
    left_out: &[String],
    folder: &Path,
) -> Result<Report> {
    let mut sections = Vec::new();
    for paper in papers {
        let report = (paper.tables)(setting, results)?;
        let picture = format!("{}-layout.svg", paper.name);
        write(&folder.join(&picture), render::svg(&(paper.picture)(setting)?).as_bytes())?;
        sections.push(Section { name: paper.name, title: paper.title, report, picture });
    }
    let rows = papers.iter().flat_map(|paper| paper.closing.iter().map(|row| (paper.title, row)));
    let [closing, instances] = closing::tables(rows, results);
    write(&folder.join(format!("{}.csv", instances.name)), &instances.csv()?)?;
    write(&folder.join("index.html"), index::page(&sections, &closing, left_out).as_bytes())?;
    let mut all = Report::default();
    for Section { report, .. } in sections {
        all.tables.extend(report.tables);
        all.plots.extend(report.plots);
    }
    all.tables.push(closing);
    Ok(all)
}
