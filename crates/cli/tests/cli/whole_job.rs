//! What is said of a job as a whole: how many times, its title, and its warnings on paper.

use crate::Folder;

const PARTS: &str = "name,length,width,quantity\nDoor,600,400,2\n";

#[test]
fn a_list_and_a_job_file_are_planned_several_times() {
    let folder = Folder::with(&[]);
    let plan = folder.plan("cut - --sheet 1200x400 --times 3 --effort 1 -o a.json", PARTS);
    assert_eq!(plan["summary"]["placed"], 6);
    folder.succeed("verify a.json", "");
    assert_eq!(folder.plan("solve a.json --times 2 --effort 1", "")["summary"]["placed"], 12);
    for (args, cause) in [
        ("cut - --sheet 1200x400 --times 0", "--times: give a whole number from 1"),
        ("cut - --sheet 1200x400 --times 18446744073709551615", "limit of 1000000000 pieces"),
        ("pallet --pallet eur --case 400x300 --times 2", "no quantity to multiply"),
    ] {
        let ran = folder.run(args, PARTS);
        assert!(ran.status == 2 && ran.stderr.contains(cause), "{args}: {}", ran.stderr);
    }
}

#[test]
fn the_title_is_the_option_or_the_lines_above_the_header_or_the_files_name() {
    let folder =
        Folder::with(&[("doors.csv", PARTS), ("b.csv", &format!("Smith kitchen\n{PARTS}"))]);
    let title = |args| {
        folder.plan(&format!("cut {args} --sheet 1200x400 --effort 1 -o a.json"), PARTS)["job"]["name"].clone()
    };
    assert!(title("-").is_null());
    assert_eq!([title("./doors.csv"), title("b.csv")], ["doors", "Smith kitchen"]);
    assert_eq!(title("b.csv --title Lot7"), "Lot7");
    folder.succeed("render a.json -o a.html", "");
    assert!(folder.read("a.html").contains(r#"@bottom-left { content: "Lot7" }"#));
    folder.succeed("render a.json -o a.html --title \"</style>", "");
    assert!(folder.read("a.html").contains(r#"content: "\22 \3c \2f style\3e " }"#));
}

#[test]
fn paper_has_only_the_warnings_to_act_on_and_no_flags() {
    let folder = Folder::with(&[]);
    let args = "load a.csv --container 20ft --max-weight 9 --effort 1 -o a.json";
    std::fs::write(folder.path("a.csv"), b"name,l,w,h,qty\nCaf\xe9,600,400,300,1\n").unwrap();
    let plan = folder.plan(args, "");
    assert_eq!(plan["warnings"].as_array().unwrap().len(), 2);
    folder.succeed("render a.json -o a.html", "");
    let only = "<ul class=\"scroll\"><li>the list has no weights, so the max weight limits nothing</li></ul>";
    assert!(folder.read("a.html").contains(only));
}

#[test]
fn a_refusal_suits_its_command_and_names_its_file() {
    let folder = Folder::with(&[("bad.csv", "length,width\n600,wide\n")]);
    assert!(folder.run("cut - --sheet 2440x", PARTS).stderr.contains("`2440x` is not LxW\n"));
    assert!(folder.run("cut -", PARTS).stderr.contains("give --sheet, --roll or --stock"));
    assert!(folder.run("bars -", PARTS).stderr.contains("give --bar or --stock"));
    let reading: serde_json::Value =
        serde_json::from_str(&folder.run("read bad.csv --for cut --json", "").stdout).unwrap();
    assert_eq!(reading["errors"][0]["file"], "bad.csv");
}
