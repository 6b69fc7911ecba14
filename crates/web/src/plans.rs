//! Plans and saved files, as the page holds them.

use std::collections::BTreeMap;
use std::path::Path;

use planner::internal::restate;
use planner::model::job::Problem;
use planner::model::{self, Job, Syntax};
use planner::{Failure, Format, Outcome};
use serde::Serialize;

use crate::controls::Control;
use crate::remarks::{Remark, remarks};

/// A verified plan. The browser stores it, so a field that is read from there must stay.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct Plan {
    /// Its JSON file.
    text: String,
    headline: String,
    notes: Vec<Remark>,
    /// The formats that it can be downloaded in.
    formats: Vec<String>,
    is_optimal: bool,
    /// Whether this page made it. The claims of any other plan are checked.
    is_own: bool,
}

impl Plan {
    pub fn new(outcome: &Outcome, is_own: bool) -> Result<Self, Failure> {
        let plan = outcome.plan();
        // One syntax of the plan file is enough.
        let formats = Format::all().filter(|&f| f != Format::Ron && f.check(&plan.job).is_ok());
        Ok(Self {
            text: text(outcome.to_bytes(Format::Json)?),
            headline: outcome.headline(),
            notes: remarks(outcome.notes()),
            formats: formats.map(|format| format.to_string()).collect(),
            is_optimal: plan.summary.optimal,
            is_own,
        })
    }
}

/// A saved job or plan, as the page's form shows it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Opened {
    problem: Problem,
    /// The job's JSON file.
    job: String,
    /// The values of every control. Most have none or one.
    #[cfg_attr(test, ts(type = "Record<string, string[]>"))]
    options: BTreeMap<&'static str, Vec<String>>,
    /// The cells of each table.
    #[cfg_attr(test, ts(type = "[Role, string[][]][]"))]
    tables: Vec<(&'static str, Vec<Vec<String>>)>,
    plan: Option<Plan>,
}

impl Opened {
    pub fn new(name: &str, bytes: &[u8]) -> Result<Self, Failure> {
        let syntax = Syntax::of(Path::new(name), bytes);
        let (job, plan) = match model::Plan::read(bytes, syntax) {
            Ok(plan) => {
                let outcome = Outcome::of(&plan)?;
                (plan.job, Some(Plan::new(&outcome, false)?))
            }
            Err(_) => (Job::read(bytes, syntax)?, None),
        };
        let restated = restate(&job);
        let values = |control: Control| {
            let own = restated.options.iter().filter(|(name, _)| *name == control.name);
            (control.name, own.map(|(_, value)| value.clone()).collect())
        };
        let options = Control::of(job.problem).map(values).collect();
        Ok(Self {
            problem: job.problem,
            job: text(job_file(&job)),
            options,
            tables: restated.tables,
            plan,
        })
    }
}

pub fn job_file(job: &Job) -> Vec<u8> {
    let mut file = Vec::new();
    job.write(Syntax::Json, &mut file).expect("a job can be written to memory");
    file
}

fn text(json: Vec<u8>) -> String {
    String::from_utf8(json).expect("JSON is UTF-8")
}
