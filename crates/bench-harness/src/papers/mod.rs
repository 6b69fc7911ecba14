//! `reproduce-tables`: the result tables of the five papers.

mod container;
mod lee_lee;
mod pempera;
mod toro;

use search::Options;

use crate::data::Data;
use crate::error::Result;
use crate::study::{Study, Workers};
use crate::table::Report;
use crate::task::{Results, Task};

pub(crate) use pempera::PUBLISHED as PEMPERA;

/// Regenerate the five papers' tables, beside the published figures
#[derive(Debug, clap::Args)]
pub struct ReproduceTables {
    /// Only these papers
    #[arg(long, value_delimiter = ',')]
    paper: Vec<Paper>,
    /// Run a few instances of each class
    #[arg(long)]
    quick: bool,
    /// Instances to run at a time; no result depends on it [default: one for each core]
    #[arg(long, value_name = "N", alias = "jobs")]
    threads: Option<u16>,
    #[command(flatten)]
    study: Study,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
enum Paper {
    LeeLee,
    Pempera,
    BortfeldtGehring,
    Toro,
    JangKang,
}

/// What each paper's tasks and tables depend on.
struct Setting {
    data: Data,
    quick: bool,
    seed: u64,
}

impl Setting {
    /// Without a limit, each method stops by its paper's rule.
    fn options<M>(&self, method: M) -> Options<M> {
        Options::<()>::new().seed(self.seed).method(method)
    }

    fn quick_note(&self, count: u32, of: u32) -> Option<String> {
        self.quick.then(|| {
            format!("Quick run: ours is {count} of each {of} instances, the paper's is all.")
        })
    }
}

type Tasks = fn(&Setting) -> Result<Vec<Task>>;
type Tables = fn(&Setting, &Results, &mut Report) -> Result<()>;

impl Paper {
    fn parts(self) -> (Tasks, Tables) {
        match self {
            Self::LeeLee => (lee_lee::tasks, lee_lee::tables),
            Self::Pempera => (pempera::tasks, pempera::tables),
            Self::BortfeldtGehring => {
                (container::bortfeldt_gehring_tasks, container::bortfeldt_gehring_tables)
            }
            Self::Toro => (toro::tasks, toro::tables),
            Self::JangKang => (container::jang_kang_tasks, container::jang_kang_tables),
        }
    }
}

impl ReproduceTables {
    /// Runs the instances, verifies each layout, prints the tables and writes them to files.
    pub fn run(&self) -> Result<()> {
        let setting =
            Setting { data: self.study.data()?, quick: self.quick, seed: self.study.seed };
        let papers = <Paper as clap::ValueEnum>::value_variants().iter();
        let chosen = papers.filter(|paper| self.paper.is_empty() || self.paper.contains(paper));
        let parts: Vec<_> = chosen.map(|paper| paper.parts()).collect();
        let mut tasks = Vec::new();
        for (of_paper, _) in &parts {
            tasks.extend(of_paper(&setting)?);
        }
        let name = if self.quick { "tables-quick" } else { "tables" };
        let workers = Workers::Pool(self.threads.map_or(0, usize::from));
        self.study.run((name, "papers"), tasks, workers, |results| {
            let mut report = Report::default();
            parts.iter().try_for_each(|(_, tables)| tables(&setting, results, &mut report))?;
            Ok(report)
        })
    }
}
