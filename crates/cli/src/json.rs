//! What `--json` prints: a plan or a failure, with its diagnostics as data.

use std::io::{self, Write};

use model::Syntax;
use planner::{Failure, Outcome};
use serde_json::json;

/// Writes the plan file. The job's `source`, and the data of any warnings, come before its fields.
pub fn plan(
    outcome: &Outcome,
    source: Option<&str>,
    syntax: Syntax,
    mut out: impl Write,
) -> io::Result<()> {
    let source = source.map(|source| format!("\"source\":{},", json!(source)));
    let warnings = Some(outcome.warnings()).filter(|warnings| !warnings.is_empty());
    let warnings = warnings.map(|warnings| format!("\"diagnostics\":{},", json!(warnings)));
    let more: String = source.into_iter().chain(warnings).collect();
    if more.is_empty() {
        return outcome.plan().write(syntax, out);
    }
    let mut file = Vec::new();
    outcome.plan().write(syntax, &mut file)?;
    write!(out, "{{{more}")?;
    out.write_all(&file[1..])
}

/// The line of a run that failed, or of the job `source` in a batch.
pub fn failure(source: Option<&str>, failure: &Failure) -> String {
    let (error, status, faults) = (failure.to_string(), failure.status(), failure.error().faults());
    let line = json!({ "source": source, "error": error, "status": status, "diagnostics": faults });
    format!("{line}\n")
}
