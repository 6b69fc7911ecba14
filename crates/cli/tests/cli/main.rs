//! The command, run as a user runs it.

mod batches;
mod bench;
mod claims;
mod cutting;
mod everyday_jobs;
mod lists;
mod loading;
mod methods;
mod orders;
mod orders_least_price;
mod outputs;
mod packingsolver;
mod papers;
mod planning;
mod products;
mod python_keywords;
mod racks;
mod references;
mod safety;
mod saved_files;
mod sawing;
mod small_jobs;
mod terminal;
mod traces;
mod verifying;
mod whole_job;

use std::path::PathBuf;

use assert_cmd::Command;
use serde_json::Value;
use tempfile::TempDir;

/// An empty folder to run the command in.
struct Folder(TempDir);

struct Ran {
    status: i32,
    stdout: String,
    stderr: String,
}

fn fixture(name: &str) -> String {
    let path = format!("{}/../../fixtures/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(path).unwrap()
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| std::fs::write(folder.path(name), text).unwrap());
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, args: &str) -> std::process::Command {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_packwright"));
        command.current_dir(self.0.path()).env_remove("RUST_LOG").args(args.split_whitespace());
        command
    }

    fn run(&self, args: &str, stdin: &str) -> Ran {
        let output = Command::from_std(self.command(args)).write_stdin(stdin).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|out| String::from_utf8(out).unwrap());
        Ran { status: output.status.code().unwrap(), stdout, stderr }
    }

    fn succeed(&self, args: &str, stdin: &str) -> String {
        let ran = self.run(args, stdin);
        assert_eq!(ran.status, 0, "{args}: {}", ran.stderr);
        ran.stdout
    }

    fn plan(&self, args: &str, stdin: &str) -> Value {
        serde_json::from_str(&self.succeed(&format!("{args} --json"), stdin)).unwrap()
    }
}
