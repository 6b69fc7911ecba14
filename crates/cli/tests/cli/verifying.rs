use serde_json::{Value, json};

use crate::{Folder, fixture};

/// A plan with the contract's fields only, as another program might write it.
fn foreign() -> Value {
    json!({"format": 1,
        "job": {"problem": "load", "stock": [{"name": "C", "size": [400, 200, 200], "quantity": 1}],
                "items": [{"name": "A", "size": [100, 100, 100], "quantity": 3}]},
        "bins": [{"stock": "C", "size": [400, 200, 200], "copies": 1.0, "placements": [
            {"item": "A", "position": [0, 0, 0], "size": [100, 100, 100]},
            {"item": "A", "position": [100.25, 3, 0], "size": [100, 100, 100]}]}],
        "unplaced": [{"item": "A", "quantity": 1, "reason": "tired"}],
        "summary": {"bins": 1, "utilization": 0.13, "optimal": false, "bound": {"any": "form"}}})
}

pub fn assert_breaks(plan: &Value, edits: &[(&str, Value, &str)]) {
    let folder = Folder::with(&[]);
    folder.succeed("verify -", &plan.to_string());
    for (pointer, value, rule) in edits {
        let mut plan = plan.clone();
        *plan.pointer_mut(pointer).unwrap() = value.clone();
        let ran = folder.run("verify -", &plan.to_string());
        assert!(
            ran.status == 1 && ran.stderr.contains(&format!("(rule: {rule})")),
            "{pointer}: {}",
            ran.stderr
        );
    }
}

#[test]
fn each_edit_of_a_foreign_plan_breaks_its_rule() {
    let position = "/bins/0/placements/1/position";
    assert_breaks(
        &foreign(),
        &[
            (position, json!([99.99, 0, 0]), "overlap"),
            (position, json!([-1, 0, 0]), "containment"),
            (position, json!([1e30, 0, 0]), "containment"),
            (position, json!([300.5, 0, 0]), "containment"),
            (position, json!([200, 0]), "containment"),
            (position, json!([200, 0, 1]), "support"),
            ("/bins/0/placements/1/size/0", json!(99), "orientation"),
            ("/bins/0/placements/1/item", json!("B"), "item"),
            ("/bins/0/stock", json!("D"), "stock"),
            ("/bins/0/size/0", json!(500), "stock"),
            ("/bins/0/copies", json!(2), "count"),
            ("/bins/0/copies", json!(0), "copies"),
            ("/unplaced", json!([]), "quantity"),
            ("/summary/bins", json!(2), "summary"),
            ("/summary/utilization", json!(0.14), "summary"),
            ("/summary", json!({"optimal": true, "bound": 3, "bound_on": "placed"}), "bound"),
            ("/summary", json!({"bound": 1, "bound_on": "placed"}), "bound"),
            ("/summary", json!({"bound": 4, "bound_on": "placed", "gap": 0}), "summary"),
        ],
    );
}

#[test]
fn a_cut_list_is_sawn_through() {
    let plan: Value = serde_json::from_str(&fixture("format-1/cut.plan.json")).unwrap();
    assert_breaks(
        &plan,
        &[
            ("/bins/0/cuts", json!([]), "cuts"),
            ("/bins/0/cuts/0/at", json!(1.01), "cuts"),
            ("/bins/0/cuts/0/width", json!(0), "cuts"),
            ("/bins/0/cuts/0/stage", json!(9), "cuts"),
            ("/bins/0/offcuts/0/size/0", json!(1), "cuts"),
            ("/bins/0/cut_length", json!(1), "summary"),
            ("/summary/cuts", json!(1), "summary"),
        ],
    );
}

#[test]
fn a_plan_whose_names_repeat_cannot_be_checked() {
    let mut plan = foreign();
    plan["job"]["items"].as_array_mut().unwrap().push(json!({"name": "A", "size": [1, 1, 1]}));
    assert_eq!(Folder::with(&[]).run("verify -", &plan.to_string()).status, 2);
}
