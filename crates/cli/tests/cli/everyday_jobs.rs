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
        "surface" => {
            let [x, y, z] = [0, 1, 2].map(|axis| number(&bins[0]["size"][axis]));
            json!(2.0 * (x * y + y * z + z * x))
        }
        // Every hazard but toppling is a breach of a rule of safety.
        "objections" => json!(all("hazards").iter().filter(|own| own["kind"] != "topples").count()),
        "axle_limits" => {
            let limits = ["max_front", "max_rear"].map(|limit| &plan["job"]["stock"][0][limit]);
            json!(limits.iter().filter(|limit| limit.is_number()).count())
        }
        "edging" => {
            let bands = list(&plan["summary"]["edging"]);
            json!(bands.iter().map(|band| number(&band["length"])).sum::<f64>())
        }
        "broken_runs" => json!(broken_runs(plan)),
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

/// The rows with a `match` label that do not lie a kerf beyond the one before them, on its sheet.
fn broken_runs(plan: &Value) -> usize {
    let list = |value: &Value| value.as_array().unwrap().clone();
    let items = list(&plan["job"]["items"]);
    let follows = |pair: &[Value], pieces: &[Value]| {
        let piece = |item: &Value| pieces.iter().find(|piece| piece["item"] == item["name"]);
        piece(&pair[0]).zip(piece(&pair[1])).is_some_and(|(first, next)| {
            let lengths = [&first["position"][0], &first["size"][0], &plan["job"]["kerf"]];
            let end: f64 = lengths.iter().filter_map(|length| length.as_f64()).sum();
            next["position"][0] == end && next["position"][1] == first["position"][1]
        })
    };
    let is_kept =
        |pair| list(&plan["bins"]).iter().any(|bin| follows(pair, &list(&bin["placements"])));
    items.windows(2).filter(|pair| pair[0]["match"] == pair[1]["match"] && !is_kept(pair)).count()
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
    let faults: Vec<_> = jobs.iter().flat_map(faults).collect();
    assert!(faults.is_empty(), "{faults:#?}");
}

/// Where the plan of a `job` is not as expected.
fn faults(job: &Value) -> Vec<String> {
    let text = |field: &str| job[field].as_str().unwrap_or_default();
    let folder = Folder::with(&[("stock.csv", text("stock"))]);
    let list = if text("items").is_empty() { "" } else { "-" };
    let stock = if text("stock").is_empty() { "" } else { "--stock stock.csv" };
    let plan =
        folder.plan(&format!("{} {list} {stock} --effort 10000", text("args")), text("items"));
    folder.succeed("verify -", &plan.to_string());
    let mut expected = job["expect"].as_object().unwrap().clone();
    if !expected.contains_key("placed") {
        expected.entry("unplaced").or_insert(json!(0));
    }
    let fault = |(key, expected): (&String, &Value)| {
        let found = figure(&plan, key.trim_end_matches("_at_most").trim_end_matches("_at_least"));
        let holds = match key.rsplit_once("_at_") {
            Some((_, "most")) => found.as_f64().unwrap() <= expected.as_f64().unwrap() + 1e-9,
            Some(_) => found.as_f64().unwrap() >= expected.as_f64().unwrap(),
            None => found == *expected || found.as_f64().is_some_and(|found| *expected == found),
        };
        (!holds).then(|| format!("{}: {key} is {expected}, but the plan has {found}", job["name"]))
    };
    expected.iter().filter_map(fault).collect()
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
fn loads_that_a_crew_would_sign() {
    check_those("trade-jobs", |job| job["topic"] == "load");
}

#[test]
fn cuts_that_spoil_no_material() {
    check_those("trade-jobs", |job| job["topic"] == "saw");
}

#[test]
fn jobs_that_need_the_search_of_a_sibling_problem() {
    check_those("trade-jobs", |job| job["topic"] == "search");
}
