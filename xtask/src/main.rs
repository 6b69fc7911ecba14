//! Packwright's chores: `cargo xtask --help`.

mod web;

use std::process::ExitCode;

use bench_harness::Error;
use bench_harness::internal::{Bench, FetchData, ReproduceTables};
use clap::Parser;
use tracing_subscriber::EnvFilter;

/// Packwright's studies and its web page. RUST_LOG=debug logs each instance
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Chore {
    ReproduceTables(ReproduceTables),
    Bench(Bench),
    FetchData(FetchData),
    Web(web::Web),
}

fn main() -> ExitCode {
    let log = tracing_subscriber::fmt().with_env_filter(EnvFilter::from_default_env());
    log.with_writer(std::io::stderr).init();
    let ended = match Chore::parse() {
        Chore::ReproduceTables(chore) => chore.run(),
        Chore::Bench(chore) => chore.run(),
        Chore::FetchData(chore) => chore.run(),
        Chore::Web(chore) => return chore.run(),
    };
    let Err(error) = ended else { return ExitCode::SUCCESS };
    eprintln!("error: {error}");
    ExitCode::from(if matches!(error, Error::Plan(..)) { 1 } else { 2 })
}
