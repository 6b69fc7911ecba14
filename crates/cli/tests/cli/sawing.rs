//! Bars, rolls and offcuts.

use serde_json::json;

use crate::Folder;
use crate::verifying::assert_breaks;

#[test]
fn offcuts_worth_keeping_are_the_next_jobs_stock() {
    let folder = Folder::with(&[]);
    let args =
        "cut - --sheet 2000x1000 --kerf 0 --min-offcut 300x300 --offcuts rest.csv --effort 50";
    let first = folder.plan(args, "length,width,material\n1200,900,Oak\n");
    assert_eq!(first["bins"][0]["offcuts"].as_array().unwrap().len(), 1);
    assert_eq!(first["bins"][0]["waste"].as_array().unwrap().len(), 1);
    let list = "length,width,material\n800,1000,Oak\n800,1000,Ash\n";
    let next = folder.plan("cut - --stock rest.csv --effort 50", list);
    assert_eq!((&next["summary"]["placed"], &next["summary"]["cost"]), (&json!(1), &json!(0)));
}

#[test]
fn a_plan_of_bars_is_saved_with_one_number_for_each_size() {
    let folder = Folder::with(&[]);
    let args =
        "bars - --bar 6000 --kerf 3 --trim 10 --offcuts rest.csv --effort 50 -o a.ron -o a.json";
    let plan = folder.plan(args, "length,quantity\n1000,2\n");
    assert_eq!(plan["bins"][0]["size"], json!([6000]));
    assert_eq!(plan["bins"][0]["placements"][1]["position"], json!([1013]));
    folder.succeed("render a.ron -o b.json -o b.html -o b.svg -o b.csv", "");
    assert_eq!(folder.read("a.json"), folder.read("b.json"));
    assert_breaks(&plan, &[("/bins/0/placements/1/position/0", json!(1012), "kerf")]);
    let next = folder.plan("bars - --stock rest.csv --effort 50", "length,quantity\n3900,1\n");
    assert_eq!(next["unplaced"], json!([]));
}

#[test]
fn each_material_has_its_own_length_of_roll() {
    let list = "length,width,quantity,material\n500,400,4,Felt\n300,800,1,Vinyl\n";
    let folder = Folder::with(&[]);
    let plan = folder.plan("cut - --roll 800 --effort 100 -o plan.dxf", list);
    let sizes: Vec<_> = plan["bins"].as_array().unwrap().iter().map(|bin| &bin["size"]).collect();
    assert_eq!(sizes, [&json!([1000, 800]), &json!([300, 800])]);
    assert_breaks(&plan, &[("/bins/0/size/1", json!(900), "stock")]);
}
