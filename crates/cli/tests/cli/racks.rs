//! The rack of offcuts, from job to job.

use serde_json::{Value, json};

use crate::Folder;

const HEADER: &str = "name,length,width,quantity,cost\n";
const CUT: &str = "cut - --sheet 2000x1000 --kerf 0 --no-rotate --stock rack.csv --effort 50";

fn parts(length: u32, width: u32) -> String {
    format!("name,length,width\nPart,{length},{width}\n")
}

/// The name, length and width of each row.
fn rack(folder: &Folder) -> Vec<[String; 3]> {
    let row = |line: &str| [0, 1, 2].map(|at| line.split(',').nth(at).unwrap().to_owned());
    folder.read("rack.csv").lines().skip(1).map(row).collect()
}

fn sizes(folder: &Folder) -> Vec<String> {
    rack(folder).iter().map(|[_, length, width]| format!("{length}x{width}")).collect()
}

#[test]
fn three_jobs_in_a_row_keep_one_rack() {
    let folder = Folder::with(&[("rack.csv", &format!("{HEADER}Old,400,300,,0\n"))]);
    let job = |length, width| -> Value {
        let plan = folder.plan(&format!("{CUT} --offcuts rack.csv"), &parts(length, width));
        folder.succeed("verify -", &plan.to_string());
        plan["bins"][0]["stock"].clone()
    };
    assert_eq!(job(1200, 1000), "2000x1000");
    assert_eq!(sizes(&folder), ["400x300", "800x1000"]);
    let first = rack(&folder)[1][0].clone();
    assert_eq!(job(500, 1000), first);
    assert_eq!(sizes(&folder), ["400x300", "300x1000"]);
    let second = rack(&folder)[1][0].clone();
    assert_ne!(first, second);
    // It leaves a sliver of 10 mm.
    assert_eq!(job(390, 300), "Old");
    assert_eq!(rack(&folder), [[second, "300".into(), "1000".into()]]);
}

#[test]
fn an_empty_rack_is_no_fault_beside_other_stock() {
    let folder = Folder::with(&[("rack.csv", &format!("{HEADER}Old,400,300,1,0\n"))]);
    folder.succeed(&format!("{CUT} --offcuts rack.csv"), &parts(400, 300));
    assert!(rack(&folder).is_empty());
    folder.succeed(&format!("{CUT} --offcuts rack.csv"), &parts(1000, 1000));
    assert_eq!(sizes(&folder), ["1000x1000"]);
}

#[test]
fn a_rack_is_read_back_beside_a_list_with_decimal_commas() {
    let folder = Folder::with(&[("rack.csv", HEADER)]);
    let args = format!("{CUT} --offcuts rack.csv --decimal comma");
    folder.succeed(&args, "length;width\n1577,725;1000\n");
    let next = folder.plan(&args, "length;width\n100;100\n");
    assert_eq!(next["bins"][0]["size"], json!([422.275, 1000]));
}

#[test]
fn plans_are_booked_when_they_are_cut_and_only_once() {
    let rows = format!("{HEADER}A,1000,300,2,0\nB,500,900,1,0\n");
    let folder = Folder::with(&[("rack.csv", &rows)]);
    folder.succeed(&format!("{CUT} -o a.json"), &parts(600, 300));
    folder.succeed(&format!("{CUT} -o b.json"), &parts(500, 700));
    for plan in ["a", "b", "a", "b"] {
        folder.succeed(&format!("render {plan}.json --offcuts rack.csv"), "");
    }
    assert_eq!(sizes(&folder), ["1000x300", "400x300", "500x200"]);
    assert!(folder.read("rack.csv").contains("A,1000,300,1,0"));
    folder.succeed("render a.json --offcuts new.csv", "");
    assert_eq!(folder.read("new.csv").lines().count(), 4);
}

#[test]
fn a_file_that_holds_more_than_offcuts_is_never_replaced() {
    for (text, loss) in [
        (format!("{HEADER}Board,2000,1000,,60\n"), "what is no offcut"),
        ("name,length,width,cost,Area\nOld,400,300,0,0.12\n".into(), "column E"),
    ] {
        let folder = Folder::with(&[("rack.csv", &text)]);
        let ran = folder.run("cut - --stock rack.csv --offcuts rack.csv", &parts(100, 100));
        assert!(ran.status == 2 && ran.stderr.contains(loss), "{}", ran.stderr);
        assert_eq!(folder.read("rack.csv"), text);
    }
}

#[test]
fn tables_are_joined_and_a_name_in_both_says_which_it_is_from() {
    let shop = "name,length,width,Money\nRest,2000,1000,60\n";
    let rack = format!("{HEADER}Rest,400,300,,0\n");
    let folder = Folder::with(&[("shop.csv", shop), ("rack.csv", &rack)]);
    let args = "cut - --stock shop.csv --stock rack.csv --stock-column cost=Money --effort 5";
    let plan = folder.plan(&format!("{args} --offcuts rack.csv"), &parts(400, 300));
    let offcut = json!({"name": "Rest (rack)", "size": [400, 300], "quantity": 1, "cost": 0, "rack": "rack.csv"});
    assert_eq!((&plan["job"]["stock"][1], &plan["summary"]["cost"]), (&offcut, &json!(0)));
    assert!(sizes(&folder).is_empty());
    let twice = folder.run("cut - --stock shop.csv --stock ./shop.csv", &parts(1, 1));
    assert!(twice.stderr.contains("the same table twice"), "{}", twice.stderr);
}

#[test]
fn an_offcut_that_another_plan_has_taken_is_not_booked() {
    let rows = format!("{HEADER}Old,1000,900,1,0\n");
    let folder = Folder::with(&[("rack.csv", &rows), ("other.csv", HEADER)]);
    folder.succeed(&format!("{CUT} -o a.json"), &parts(600, 900));
    folder.succeed(&format!("{CUT} -o b.json"), &parts(500, 900));
    let book = |plan: &str, rack: &str| folder.run(&format!("render {plan} --offcuts {rack}"), "");
    assert!(book("a.json", "rack.csv").stderr.contains("1 offcut taken, 1 added"));
    let (booked, refused) = (folder.read("rack.csv"), book("b.json", "rack.csv"));
    assert!(refused.status == 2 && refused.stderr.contains("`Old`"), "{}", refused.stderr);
    assert!(book("a.json", "rack.csv").stderr.contains("nothing is booked"));
    assert_eq!(folder.read("rack.csv"), booked);
    assert!(book("b.json", "other.csv").stderr.contains("0 offcuts taken, 1 added"));
}

#[test]
fn a_repeat_order_is_booked_under_its_own_title() {
    let folder = Folder::with(&[("rack.csv", HEADER)]);
    for title in ["Smith", "Jones"] {
        folder.succeed(&format!("{CUT} --title {title} -o {title}.json"), &parts(1200, 1000));
    }
    folder.succeed("render Smith.json --title Smyth -o Smyth.json", "");
    for plan in ["Smith", "Jones", "Smyth"] {
        folder.succeed(&format!("render {plan}.json --offcuts rack.csv"), "");
    }
    assert_eq!(sizes(&folder), ["800x1000"; 2]);
}

#[test]
fn a_rack_that_is_replaced_is_kept_beside_the_new_one() {
    let rows = format!("{HEADER}Old,400,300,1,0\n");
    let folder = Folder::with(&[("rack.csv", &rows)]);
    let cut = |length| {
        let args = "cut - --sheet 2000x1000 --kerf 0 --effort 5 --offcuts rack.csv";
        folder.run(args, &parts(length, 1000)).stderr
    };
    assert!(cut(1200).contains("rack.csv.old") && !cut(1200).contains("rack.csv.old"));
    assert!(cut(1300).contains("rack.csv.old2"));
    assert_eq!((folder.read("rack.csv.old"), sizes(&folder)), (rows, vec!["700x1000".into()]));
}

#[test]
fn a_rack_that_is_not_there_yet_says_how_to_start_it() {
    let ran = Folder::with(&[]).run(&format!("{CUT} --offcuts rack.csv"), &parts(1, 1));
    assert!(ran.status == 2 && ran.stderr.contains("for the first job"), "{}", ran.stderr);
}
