//! The planner's diagnostics in Python's terms, and its failures as the package's exceptions.

use planner::Failure;
use planner::model::Diagnostic;
use planner::model::diagnostic::Remedy;
use pyo3::prelude::*;
use serde_json::{Value, json};

pyo3::import_exception!(packwright._errors, InputError);
pyo3::import_exception!(packwright._errors, InvalidPlan);

fn underscored(option: &str) -> String {
    option.replace('-', "_")
}

/// An option as Python code, such as `unit="cm"` or `column={"quantity": "Cartons"}`.
pub fn keyword(remedy: &Remedy) -> String {
    let name = underscored(&remedy.option);
    match (&remedy.key, &remedy.value) {
        (_, None) => format!("`{name}`"),
        (Some(key), Some(value)) => format!("{name}={{{}: {}}}", json!(key), json!(value)),
        (None, Some(value)) if value.parse::<serde_json::Number>().is_ok() => {
            format!("{name}={value}")
        }
        (None, Some(value)) => format!("{name}={}", json!(value)),
    }
}

/// The diagnostics as the package's `Diagnostic` takes them.
pub fn records<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>) -> Value {
    let keywords = |remedy: Remedy| {
        let value =
            remedy.key.as_ref().map_or(json!(remedy.value), |key| json!({ key: remedy.value }));
        json!({ underscored(&remedy.option): value })
    };
    let record = |diagnostic: &Diagnostic| {
        let mut record = json!(diagnostic);
        record["text"] = diagnostic.line_with(keyword).into();
        record["cause"] = diagnostic.cause_with(keyword).into();
        record["keyword"] = diagnostic.place.option.as_deref().map(underscored).into();
        record["remedies"] = diagnostic.remedies().map(keywords).collect();
        record
    };
    diagnostics.into_iter().map(record).collect()
}

pub fn exception(failure: impl Into<Failure>) -> PyErr {
    let failure = failure.into();
    let error = failure.error();
    let arguments = (error.text_with(keyword), records(error.faults()).to_string());
    match failure {
        Failure::Input(_) => InputError::new_err(arguments),
        _ => InvalidPlan::new_err(arguments),
    }
}
