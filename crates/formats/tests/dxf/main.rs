//! DXF files, tag by tag and as an independent reader sees them.

use std::collections::HashSet;
use std::io::{ErrorKind, Write};
use std::process::{Command, Stdio};

use formats::model::{Plan, Syntax};

/// Two patterns, with a blocked region and a part that stands across its sheet.
fn plan(unit: &str, name: &str) -> Plan {
    let text = r#"{"format": 1,
        "job": {"problem": "pack", "unit": "UNIT",
            "items": [{"name": "Top", "size": [0.2, 20]}, {"name": "Side", "size": [30, 10]}],
            "stock": [{"name": "ply", "size": [100, 50],
                "blocked": [{"position": [90, 40], "size": [5, 2.5]}]}]},
        "bins": [
            {"stock": "ply", "size": [100, 50], "copies": 3, "material": "birch",
                "placements": [{"item": "Top", "position": [0.1, 0], "size": [0.2, 20]}]},
            {"stock": "ply", "size": [100, 50],
                "placements": [{"item": "Side", "position": [2, 4], "size": [30, 10]}]}]}"#;
    let mut plan = Plan::read(text.replace("UNIT", unit).as_bytes(), Syntax::Json).unwrap();
    name.clone_into(&mut plan.bins[1].placements[0].item);
    plan
}

fn dxf(plan: &Plan) -> String {
    let mut bytes = Vec::new();
    formats::internal::dxf::write(plan, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The values of the tags with this group code.
fn values(file: &str, code: u16) -> Vec<&str> {
    let lines: Vec<_> = file.lines().collect();
    let tags = lines.chunks(2).filter(|tag| tag[0].trim().parse::<u16>().unwrap() == code);
    tags.map(|tag| tag[1]).collect()
}

#[test]
fn names_stay_text() {
    for (name, written) in [
        ("Tür 棚 50% a\\b", "Tür 棚 50% a\\b"),
        ("a\n  0\r\nEOF", "a   0  EOF"),
        ("5%%d", "5%%%%%%d"),
        ("a^Jb", "a^ Jb"),
        ("\\U+0041", "\\U+005CU+0041"),
        ("A\\PB\\~", "A\\U+005CPB\\U+005C~"),
        (&"é".repeat(3000), &"é".repeat(255)),
    ] {
        assert_eq!(values(&dxf(&plan("mm", name)), 1).last(), Some(&written));
    }
}

#[test]
fn lengths_are_the_decimals_of_the_plan() {
    let file = dxf(&plan("mm", "Side"));
    assert!(values(&file, 10).windows(4).any(|xs| xs == ["0.1", "0.3", "0.3", "0.1"]));
}

#[test]
fn handles_are_distinct_and_below_the_next_free_one() {
    let file = dxf(&plan("mm", "Side"));
    let handles = [values(&file, 5), values(&file, 105)].concat();
    let number = |handle: &&str| u64::from_str_radix(handle, 16).unwrap();
    let (free, used) = (number(&handles[0]), &handles[1..]);
    assert_eq!(used.iter().collect::<HashSet<_>>().len(), used.len());
    assert!(used.iter().all(|handle| number(handle) < free));
}

#[test]
fn a_plan_that_is_not_flat_is_refused() {
    let (mut solid, mut bytes) = (plan("mm", "Side"), Vec::new());
    solid.bins[1].placements[0].size.push(1.0);
    let refusal = formats::internal::dxf::write(&solid, &mut bytes).unwrap_err();
    assert_eq!((refusal.kind(), bytes.len()), (ErrorKind::InvalidInput, 0));
}

#[test]
#[ignore = "needs python3 with ezdxf"]
fn ezdxf_reads_the_outlines_the_names_and_the_unit() {
    let units = [("mm", "Millimeters"), ("cm", "Centimeters"), ("m", "Meters"), ("in", "Inches")];
    for (unit, in_words) in units {
        let mut reader = Command::new("python3")
            .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/dxf/read.py"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let file = dxf(&plan(unit, "Tür\n棚 ^J 5%"));
        reader.stdin.take().unwrap().write_all(file.as_bytes()).unwrap();
        let found = String::from_utf8(reader.wait_with_output().unwrap().stdout).unwrap();
        let expected = [
            in_words,
            "SHEET closed 0,0 100,0 100,50 0,50",
            "NOTES 50,52.25 turned 0 Pattern 1: 3 x ply, birch",
            "BLOCKED closed 90,40 95,40 95,42.5 90,42.5",
            "PARTS closed 0.1,0 0.3,0 0.3,20 0.1,20",
            "NAMES 0.2,10 turned 90 Top",
            "SHEET closed 105,0 205,0 205,50 105,50",
            "NOTES 155,52.25 turned 0 Pattern 2: 1 x ply",
            "BLOCKED closed 195,40 200,40 200,42.5 195,42.5",
            "PARTS closed 107,4 137,4 137,14 107,14",
            "NAMES 122,9 turned 0 Tür 棚 ^J 5%",
        ];
        assert_eq!(found.lines().collect::<Vec<_>>(), expected);
    }
}
