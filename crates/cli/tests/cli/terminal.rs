use std::process::Stdio;

use crate::Desk;

#[test]
fn each_command_has_an_example_and_completes() {
    let desk = Desk::with(&[]);
    let script = desk.succeed("completions bash", "");
    for command in ["load", "cut", "pack", "pallet", "solve", "verify", "render"] {
        assert!(
            desk.succeed(&format!("{command} --help"), "")
                .contains(&format!("  packwright {command} "))
        );
        assert!(script.contains(command));
    }
}

#[test]
fn messages_go_to_standard_error_without_colour() {
    let (desk, args) = (Desk::with(&[]), "pallet --pallet eur --case 400x300 --effort 5");
    assert_eq!(desk.run(args, "").stderr, "");
    let logged = desk.run(&format!("{args} -v"), "").stderr;
    assert!(logged.contains("solved") && !logged.contains('\x1b'), "{logged}");
    assert!(!desk.command(args).env("RUST_LOG", "debug").output().unwrap().stderr.is_empty());
}

#[test]
fn a_closed_pipe_is_a_quiet_end() {
    let (desk, (reader, writer)) = (Desk::with(&[]), std::io::pipe().unwrap());
    drop(reader);
    let mut command = desk.command("pallet --pallet eur --case 400x300 --json -o plan.json");
    let output = command.stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty() && desk.path("plan.json").exists());
}

#[cfg(unix)]
#[test]
fn ctrl_c_writes_the_best_plan_so_far() {
    use std::io::{BufRead, BufReader};

    let desk = Desk::with(&[("list.csv", &crate::fixture("packing-list.csv"))]);
    let mut command =
        desk.command("load list.csv --container 20ft --count 1 --time 600 -o plan.json -v");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines().map(Result::unwrap);
    assert!(log.any(|line| line.contains("search=")));
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    assert!(log.any(|line| line.contains("interrupted")) && child.wait().unwrap().success());
    assert!(!desk.succeed("verify plan.json", "").starts_with("valid: 0 "));
}
