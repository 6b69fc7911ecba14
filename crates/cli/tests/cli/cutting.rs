//! The defaults and rules of a saw: kerf, grain, trims, prices, bands and runs.

use serde_json::{Value, json};

use crate::Folder;
use crate::verifying::assert_breaks;

const SHELF: &str = "name,length,width\nShelf,600,400\n";
const DOORS: &str = "name,length,width,quantity,edge_l1,edge_l2,edge_w1\n\
    Door,700,400,2,Oak 2,Oak 2,ABS 0.8\n";

/// A plan that passes `verify`.
fn plan(args: &str, list: &str) -> Value {
    let folder = Folder::with(&[("rack.csv", "name,length,width,cost\nRest,600,400,0\n")]);
    let plan = folder.plan(&format!("{args} --effort 50"), list);
    folder.succeed("verify -", &plan.to_string());
    plan
}

fn assert_refused(args: &str, list: &str, words: &[&str]) {
    let boards = "name,length,width,price\nA,900,900,30\n";
    let gap = format!("{boards}B,800,800,\n");
    let ran = Folder::with(&[("boards.csv", boards), ("gap.csv", &gap)]).run(args, list);
    let is_told = words.iter().all(|words| ran.stderr.contains(words));
    assert!(ran.status == 2 && is_told, "{args}: {}", ran.stderr);
}

#[test]
fn a_list_for_a_saw_gets_a_usual_kerf_and_nothing_else_does() {
    let inches = "length (in),width (in)\n20,10\n";
    for (args, list, kerf) in [
        ("cut - --sheet 900x900", SHELF, json!(3.2)),
        ("cut - --sheet 900x900 --unit cm", SHELF, json!(0.32)),
        ("bars - --bar 900 --unit m", "length\n2\n", json!(0.0032)),
        ("cut - --sheet 900x900 --unit in", SHELF, json!(0.125)),
        ("cut - --sheet 96x48in", inches, json!(3.175)),
        ("cut - --sheet 900x900 --kerf 0", SHELF, json!(0)),
        ("cut - --roll 900", SHELF, Value::Null),
        ("pack - --bin 900x900", SHELF, Value::Null),
    ] {
        assert_eq!(plan(args, list)["job"]["kerf"], kerf, "{args}");
    }
    let job = json!({"problem": "bars", "items": [{"size": [5]}], "stock": [{"size": [9]}]});
    assert_eq!(plan("solve -", &job.to_string())["job"]["kerf"], Value::Null);
}

#[test]
fn only_a_column_of_grain_turns_a_sheet_that_is_given_as_an_option() {
    let size = |args, column| {
        let list = format!("length,width,{column}\n600,400,yes\n");
        plan(args, &list)["job"]["stock"][0]["size"].clone()
    };
    assert_eq!(size("cut - --sheet 1000x2000", "grain"), json!([2000, 1000]));
    assert_eq!(size("pack - --bin 1000x2000", "grain"), json!([2000, 1000]));
    assert_eq!(size("cut - --sheet 1000x2000 --no-rotate", "rotate"), json!([1000, 2000]));
}

#[test]
fn trims_are_set_by_edge_and_equal_ones_are_one() {
    for command in ["cut - --sheet 630x425", "pack - --bin 630x425"] {
        let plan = plan(&format!("{command} --trim 5 --trim left=25 --trim bottom=2cm"), SHELF);
        assert_eq!(plan["bins"][0]["placements"][0]["position"], json!([25, 20]));
        assert_breaks(&plan, &[("/job/trim", json!(6), "trim")]);
    }
    let job = &plan("bars - --bar 900 --trim start=7 --trim end=7", "length\n50\n")["job"];
    assert_eq!((&job["trim"], &job["trim_end"]), (&json!(7), &Value::Null));
}

#[test]
fn options_that_cannot_be_met_are_named() {
    for (args, words) in [
        ("--trim 450", &["a trim of 450 and 450 mm leaves nothing of its 900 mm"][..]),
        ("--trim top=1 --trim top=2", &["--trim", "twice"]),
        ("--trim end=1", &["--trim", "left, right, bottom, top"]),
        ("--stages 1", &["--stages", "at least 2"]),
        ("--stock boards.csv", &["--sheet '900x900@PRICE'"]),
        ("--min-strip 20 --method toro", &["cannot honour"]),
    ] {
        assert_refused(&format!("cut - --sheet 900x900 {args}"), SHELF, words);
    }
    assert_refused("cut - --stock gap.csv", SHELF, &["gap.csv", "row 3", "needs one too"]);
}

#[test]
fn a_part_that_is_too_large_says_when_trim_or_grain_is_why() {
    let list =
        "name,length,width,rotate\nA,1000,100,yes\nB,100,600,no\nC,100,1000,no\nD,1001,9,yes\n";
    let plan = plan("cut - --sheet 1000x500 --trim 5", list);
    let says =
        |entry: &Value| ["trim", "grain"].map(|word| entry["reason"].to_string().contains(word));
    let said: Vec<_> = plan["unplaced"].as_array().unwrap().iter().map(says).collect();
    assert_eq!(said, [[true, false], [false, true], [true, true], [false, false]]);
}

#[test]
fn a_sheet_without_a_price_beside_offcuts_shows_no_cost() {
    let (args, list) = ("cut - --sheet 900x900 --stock rack.csv", "length,width,qty\n600,400,3\n");
    let quote = &plan(args, list)["quote"];
    assert_eq!(quote["materials"][0]["rack"][0]["count"], 1);
    assert_eq!(
        (&quote["total"], &quote["materials"][0]["buy"][0]["cost"]),
        (&Value::Null, &Value::Null)
    );
    let folder = Folder::with(&[("rack.csv", "length,width,cost\n600,400,0\n")]);
    assert!(!folder.succeed(&format!("{args} --effort 5"), list).contains("Cost"));
}

#[test]
fn a_banded_part_is_sawn_smaller_by_its_bands_and_larger_by_what_is_milled() {
    let size = |options| {
        let plan = plan(&format!("cut - --sheet 2000x1000 --no-rotate {options}"), DOORS);
        plan["bins"][0]["placements"][0]["size"].clone()
    };
    assert_eq!(size(""), json!([700, 400]));
    assert_eq!(size("--deduct-edging"), json!([699.2, 396]));
    assert_eq!(size("--deduct-edging --premill 0.5"), json!([699.7, 397]));
    let args = "cut - --sheet 900x900 --deduct-edging";
    assert_refused(args, "length,width,edge_w2\n60,40,Oak\n", &["row 2", "edge_w2", "thickness"]);
    assert_refused(args, "length,width,edge_l1\n60,2,Oak 2\n", &["row 2", "nothing is left"]);
}

#[test]
fn the_quote_adds_stock_cutting_and_banding_and_verify_checks_it() {
    let prices = "--edging-extra 30 --edging-price 1.5 --cut-price 2";
    let plan = plan(&format!("pack - --bin 2000x1000@60 {prices}"), DOORS);
    let bands = json!([{"name": "Oak 2", "length": 2920}, {"name": "ABS 0.8", "length": 860}]);
    let bill = json!({
        "buy": [{"stock": "2000x1000", "size": [2000, 1000], "count": 1, "cost": 60}], "rack": [],
        "cutting": {"length": 4400, "price": 8.8}, "edging": {"length": 3780, "price": 5.67},
        "total": 74.47,
    });
    assert_eq!(plan["summary"]["edging"], bands);
    assert_eq!(plan["quote"], json!({"materials": [bill], "total": 74.47}));
    assert_breaks(
        &plan,
        &[
            ("/summary/edging/0/length", json!(2800), "summary"),
            ("/summary/edging/1/name", json!("PVC"), "summary"),
            ("/quote/total", json!(74.4), "summary"),
            ("/quote/materials/0/buy/0/count", json!(2), "summary"),
            ("/quote/materials/0/edging/price", json!(5), "summary"),
        ],
    );
}

#[test]
fn a_saw_is_charged_by_the_metre_of_a_sheet_and_by_the_cut_of_a_bar() {
    let sheets = plan("cut - --sheet 100x40@9 --unit in --cut-price 10", "length,width\n60,40\n");
    assert_eq!(sheets["quote"]["total"], 19.16);
    let bars = plan("bars - --bar 900@9 --kerf 0 --cut-price 0.5", "length,quantity\n300,4\n");
    assert_eq!(bars["quote"]["materials"][0]["cutting"], json!({"cuts": 3, "price": 1.5}));
}

#[test]
fn alike_rows_are_parts_of_one_run_and_times_makes_more_runs() {
    let list = "name,length,width,match\nFront,200,300,A across\nFront,200,300,a  Across\n";
    let plan = plan("cut - --sheet 200x603 --kerf 3 --times 2", list);
    let pieces = json!([
        {"item": "Front", "position": [0, 0], "size": [200, 300]},
        {"item": "Front (2)", "position": [0, 303], "size": [200, 300]},
    ]);
    assert_eq!((&plan["bins"][0]["placements"], &plan["bins"][0]["copies"]), (&pieces, &json!(2)));
}

#[test]
fn rows_that_make_no_run_are_told() {
    let list =
        |row| format!("name,length,width,quantity,material,match\nTop,200,300,1,Oak,A\n{row}\n");
    let args = "cut - --sheet 900x900 --effort 5";
    assert_refused(args, &list("Low,200,300,2,Oak,A"), &["row 3", "`Top`, whose quantity is 1"]);
    assert_refused(args, &list("Low,200,300,1,Ash,A"), &["row 3", "another material"]);
    assert_refused(
        &format!("{args} --method toro"),
        &list("Low,200,300,1,Oak,A"),
        &["cannot honour"],
    );
    let lone = plan("cut - --sheet 900x900", &list("Low,200,300,1,Oak,B"));
    assert_eq!(lone["warnings"].as_array().unwrap().len(), 2);
    let long = plan("cut - --sheet 900x900", &list("Low,800,300,1,Oak,A"));
    assert!(long["unplaced"][0]["reason"].as_str().unwrap().contains("run"));
}
