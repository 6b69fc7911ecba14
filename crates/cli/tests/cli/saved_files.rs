//! Files that an earlier release saved, which open whole.

use serde_json::{Value, json};

use crate::{Folder, fixture};

const PLANS: [&str; 10] =
    ["load", "cut", "pack", "pallet", "careful", "tour", "balance", "onto", "fit", "bars"];

fn saved(name: &str) -> Value {
    serde_json::from_str(&fixture(&format!("format-1/{name}"))).unwrap()
}

/// The plan in a file's `text`, as it is written again.
fn reopened(text: &str) -> Value {
    let folder = Folder::with(&[]);
    assert!(folder.succeed("verify -", text).starts_with("valid"));
    folder.succeed("render - -o plan.html -o plan.svg -o plan.json", text);
    let again = folder.read("plan.json");
    folder.succeed("verify -", &again);
    serde_json::from_str(&again).unwrap()
}

/// Checks that a plan has the job and the placements that were `saved`, under the rules of that time.
fn assert_whole(plan: &Value, saved: &Value) {
    let mut job = saved["job"].clone();
    job["format"] = json!(2);
    if job["problem"] == "load" || job["problem"] == "pallet" {
        job["allow"] = json!(["all"]);
    }
    if job["min_offcut"].is_null() && (job["problem"] == "cut" || job["problem"] == "bars") {
        job["min_offcut"] = json!(vec![0; job["items"][0]["size"].as_array().unwrap().len()]);
    }
    let placements = |plan: &Value| -> Vec<Value> {
        plan["bins"].as_array().unwrap().iter().map(|bin| bin["placements"].clone()).collect()
    };
    assert_eq!((&plan["format"], &plan["job"]), (&json!(2), &job));
    assert_eq!((placements(plan), &plan["unplaced"]), (placements(saved), &saved["unplaced"]));
    if saved["onto"].is_object() {
        assert_whole(&plan["onto"], &saved["onto"]);
    }
}

#[test]
fn a_plan_of_format_1_opens_with_every_rule_of_safety_lifted() {
    for name in PLANS {
        let saved = saved(&format!("{name}.plan.json"));
        assert_whole(&reopened(&saved.to_string()), &saved);
    }
    for name in &PLANS[..4] {
        let plan = reopened(&fixture(&format!("format-1/{name}.plan.ron")));
        assert_whole(&plan, &saved(&format!("{name}.plan.json")));
    }
}

#[test]
fn its_free_stock_is_still_trimmed_and_enough_and_its_small_offcuts_are_kept() {
    for (name, rest) in [("offcuts", "offcuts"), ("rests", "offcut")] {
        let saved = saved(&format!("{name}.plan.json"));
        let plan = reopened(&saved.to_string());
        let free = &plan["job"]["stock"][1];
        assert_eq!((&free["quantity"], &free["trim"]), (&json!(3), &json!(10)));
        assert_eq!((&plan["bins"][0]["copies"], &plan["job"]["kerf"]), (&json!(3), &Value::Null));
        assert!(
            plan["bins"][0][rest] == saved["bins"][0][rest] && !plan["bins"][0][rest].is_null()
        );
    }
}

#[test]
fn its_job_is_solved_again_under_the_rules_of_that_time() {
    let plan = Folder::with(&[]).plan("solve - --effort 5", &fixture("format-1/balance.plan.json"));
    assert_eq!(plan["job"]["allow"], json!(["all"]));
}

#[test]
fn the_presets_that_it_names_mean_what_they_meant() {
    let plan = |problem: &str, stock: &str, size: Value, rules: Value| {
        let mut job = json!({"problem": problem, "stock": [{"name": stock}],
            "items": [{"name": "A", "size": [800, 800, 2180], "weight": 9000}]});
        job.as_object_mut().unwrap().extend(rules.as_object().unwrap().clone());
        let placement = json!({"item": "A", "position": [0, 0, 0], "size": [800, 800, 2180]});
        let bin = json!({"stock": stock, "size": size, "placements": [placement]});
        let plan = reopened(&json!({"format": 1, "job": job, "bins": [bin]}).to_string());
        plan["job"]["stock"][0].clone()
    };
    let deck = plan("pallet", "eur", json!([1200, 800, 2200]), json!({"max_height": 2200}));
    assert_eq!(deck, json!({"name": "eur", "size": [1200, 800]}));
    let reefer = plan("load", "20rf", json!([5440, 2280, 2180]), json!({}));
    assert_eq!(reefer["door"], json!([2280, 2180]));
    let trailer = plan("load", "trailer", json!([13600, 2480, 2700]), json!({}));
    assert_eq!(
        trailer,
        json!({"name": "trailer", "size": [13600, 2480, 2700], "max_weight": 24000})
    );
}

#[test]
fn a_job_of_format_1_is_planned_as_it_stands_under_the_default_rules() {
    for name in &PLANS[..4] {
        let mut job = saved(&format!("{name}.job.json"));
        let plan = Folder::with(&[]).plan("solve - --effort 5", &job.to_string());
        job["format"] = json!(2);
        assert_eq!((&plan["job"], &plan["summary"]["lifted"]), (&job, &Value::Null));
    }
}

#[test]
fn a_later_format_is_refused() {
    let mut plan = saved("cut.plan.json");
    plan["format"] = json!(3);
    let ran = Folder::with(&[]).run("verify -", &plan.to_string());
    assert!(ran.status == 2 && ran.stderr.contains("format 3 is unknown"), "{}", ran.stderr);
}
