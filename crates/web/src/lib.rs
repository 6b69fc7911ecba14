//! The planner as WebAssembly, for the workers of the web page. `page/calls.d.ts` says what each
//! function takes and gives, in the types of `page/types.d.ts`, which is generated from those here.
//!
//! The functions keep nothing between calls, so a worker that fails is simply replaced. Jobs and
//! plans pass through the script as the text of their files.

mod clipboard;
mod controls;
mod form;
mod plans;
mod remarks;
#[cfg(test)]
mod typescript;

use std::time::Duration;

use planner::model::{self, Syntax};
use planner::{Failure, Outcome, Planner};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use crate::clipboard::Pasted;
use crate::form::Form;
use crate::plans::{Opened, Plan};

type Answer<T = JsValue> = Result<T, JsError>;

/// Turns a panic into an exception that carries its message.
#[wasm_bindgen(start)]
pub fn start() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// The controls and the tables of each problem, and the downloads.
#[wasm_bindgen]
pub fn describe() -> Answer {
    to_script(&controls::offers())
}

/// How each table of a form is read, and what is wrong with the form as a whole.
#[wasm_bindgen]
pub fn examine(form: JsValue) -> Answer {
    to_script(&serde_wasm_bindgen::from_value::<Form>(form)?.examine())
}

/// A verified plan for a form, from the worker with this number, after at most so many seconds.
#[wasm_bindgen]
pub fn solve(form: JsValue, worker: u32, seconds: Option<f64>) -> Answer {
    let form: Form = serde_wasm_bindgen::from_value(form)?;
    let time = seconds.map(Duration::try_from_secs_f64).transpose()?;
    to_script(&worded(|| {
        let mut search = form.search()?;
        search.seed = Some(search.seed.unwrap_or(0).wrapping_add(worker.into()));
        // The page's threads are its workers, and each of those has one.
        (search.time, search.threads) = (time, None);
        Plan::new(&Planner::from(search).wording(remarks::in_words).plan(form.order()?)?, true)
    })?)
}

/// Whether `plan` is better than `best`, or as good and the first to be proved optimal.
#[wasm_bindgen]
pub fn beats(plan: &str, best: &str) -> Answer<bool> {
    let (plan, best) = worded(|| Ok((read(plan)?, read(best)?)))?;
    let adds_proof = plan.summary.optimal && !best.summary.optimal;
    Ok(plan.is_better_than(&best) || (adds_proof && !best.is_better_than(&plan)))
}

/// The bytes of a plan's file in this format, or of its job's file.
#[wasm_bindgen]
pub fn write(plan: &str, is_own: bool, format: &str) -> Answer<Vec<u8>> {
    worded(|| match (read(plan)?, format) {
        (plan, "job") => Ok(plans::job_file(&plan.job)),
        (plan, _) if is_own => Outcome::of_own(&plan)?.to_bytes(format.parse()?),
        (plan, _) => Outcome::of(&plan)?.to_bytes(format.parse()?),
    })
}

/// The job of a saved file as options and tables, and its plan if it has one, verified.
#[wasm_bindgen]
pub fn open(name: &str, bytes: &[u8]) -> Answer {
    to_script(&worded(|| Opened::new(name, bytes).map_err(|failure| failure.in_file(name)))?)
}

/// The cells in the text on the clipboard.
#[wasm_bindgen]
pub fn paste(text: &str) -> Answer {
    to_script(&Pasted::from(text))
}

fn read(plan: &str) -> Result<model::Plan, model::Error> {
    model::Plan::read(plan.as_bytes(), Syntax::Json)
}

/// The result of `work`, with any failure in the page's words.
fn worded<T>(work: impl FnOnce() -> Result<T, Failure>) -> Answer<T> {
    work().map_err(|failure| JsError::new(&remarks::message(failure.error())))
}

fn to_script(value: &impl Serialize) -> Answer {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}
