//! Jobs of kinds that packing tools get wrong, with their known answers. Each says why it is right.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::{Folder, fixture};

/// The figure of `plan` that an expectation calls `name`.
fn figure(plan: &Value, name: &str) -> Value {
    let list = |value: &Value| value.as_array().unwrap().clone();
    let number = |value: &Value| value.as_f64().unwrap();
    let measure = |of: &Value| list(&of["size"]).iter().map(number).product::<f64>();
    let (bins, most) =
        (list(&plan["bins"]), |all: Vec<f64>| json!(all.into_iter().fold(0.0, f64::max)));
    let all = |field: &str| bins.iter().flat_map(|bin| list(&bin[field])).collect::<Vec<_>>();
    let end = |axis: usize| {
        most(
            all("placements")
                .iter()
                .map(|p| number(&p["position"][axis]) + number(&p["size"][axis]))
                .collect(),
        )
    };
    match name {
        "volume" | "area" => json!(measure(&bins[0])),
        "length" => end(0),
        "height" => end(2),
        "offcut_area" => most(all("offcuts").iter().map(measure).collect()),
        "stock_used" => {
            let mut used = BTreeMap::new();
            for bin in &bins {
                *used.entry(bin["stock"].as_str().unwrap()).or_insert(0) +=
                    bin["copies"].as_u64().unwrap();
            }
            json!(used)
        }
        _ => plan["summary"][name].clone(),
    }
}

/// Checks the everyday jobs of one command.
fn check(command: &str) {
    check_those("everyday-jobs", |job| job["args"].as_str().unwrap().starts_with(command));
}

fn check_those(file: &str, is_wanted: impl Fn(&Value) -> bool) {
    let jobs = fixture(&format!("known/{file}.jsonl"));
    let jobs = jobs.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let jobs: Vec<_> = jobs.filter(is_wanted).collect();
    assert!(!jobs.is_empty());
    for job in jobs {
        let text = |field: &str| job[field].as_str().unwrap_or_default();
        let folder = Folder::with(&[("stock.csv", text("stock"))]);
        let stock = if text("stock").is_empty() { "" } else { "--stock stock.csv" };
        let plan =
            folder.plan(&format!("{} - {stock} --effort 10000", text("args")), text("items"));
        if job["expect"]["unplaced"].is_null() {
            assert_eq!(plan["unplaced"], json!([]), "{}", job["name"]);
        }
        for (key, expected) in job["expect"].as_object().unwrap() {
            let found =
                figure(&plan, key.trim_end_matches("_at_most").trim_end_matches("_at_least"));
            let holds = match key.rsplit_once("_at_") {
                Some((_, "most")) => found.as_f64().unwrap() <= expected.as_f64().unwrap() + 1e-9,
                Some(_) => found.as_f64().unwrap() >= expected.as_f64().unwrap(),
                None => found == *expected,
            };
            assert!(holds, "{}: {key} is {expected}, but the plan has {found}", job["name"]);
        }
        folder.succeed("verify -", &plan.to_string());
    }
}

#[test]
fn loads() {
    check("load");
}

#[test]
fn cartons() {
    check("fit");
}

#[test]
fn pallets() {
    check("pallet");
}

#[test]
fn bars() {
    check("bars");
}

#[test]
fn sheets_and_rolls() {
    check("cut");
    check("pack");
}

#[test]
fn jobs_that_need_the_search_of_a_sibling_problem() {
    check_those("trade-jobs", |job| job["topic"] == "search");
}
