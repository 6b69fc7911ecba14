use serde_json::{Value, json};

use crate::Desk;

fn job(quantity: u64) -> Value {
    json!({"problem": "load", "items": [{"size": [5, 5, 5], "quantity": quantity}], "stock": [{"size": [10, 5, 5]}]})
}

#[test]
fn one_bad_job_does_not_stop_the_rest() {
    let lines = format!("{}\n{{\"problem\":\n\n{}\n", job(2), job(5));
    let desk = Desk::with(&[("day.jsonl", &lines), ("late.json", &job(7).to_string())]);
    let ran = desk
        .run("solve day.jsonl none.json late.json --effort 5 --json --out-dir out -o {}.csv", "");
    let results: Vec<Value> =
        ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let found: Vec<_> = results
        .iter()
        .map(|r| (r["source"].as_str().unwrap(), r["summary"]["bins"].as_u64()))
        .collect();
    let expected = [
        ("day.jsonl:1", Some(1)),
        ("day.jsonl:2", None),
        ("day.jsonl:4", Some(3)),
        ("none.json", None),
        ("late.json", Some(4)),
    ];
    assert_eq!((ran.status, &found[..]), (2, &expected[..]));
    desk.succeed("verify out/day-4.json", "");
    desk.succeed("verify -", &results[0].to_string());
    assert!(
        desk.read("out/day-2.error.txt").contains("ends too soon")
            && desk.path("late.csv").exists()
    );
}

#[test]
fn a_batch_refuses_one_path_for_all_plans() {
    let ran = Desk::with(&[]).run("solve - -o plan.json", &format!("{}\n{}\n", job(1), job(2)));
    assert!(ran.status == 2 && ran.stderr.contains("{}"), "{}", ran.stderr);
}
