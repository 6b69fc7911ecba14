//! Standard output, messages, the progress bar and Ctrl-C.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use model::Diagnostic;
use planner::internal::{inert, output};
use planner::render::internal::{counted, percent};
use planner::{Cancel, Failure, Planner, Progress};
use tracing_subscriber::EnvFilter;
use tracing_subscriber::fmt::format::Writer;
use tracing_subscriber::fmt::time::FormatTime;

/// The time between two frames of the progress bar. A search that ends sooner shows none.
const FRAME: Duration = Duration::from_millis(100);
/// The shell's status for a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

static QUIET: AtomicBool = AtomicBool::new(false);
static PRINTED: AtomicBool = AtomicBool::new(false);
static CLOSED: AtomicBool = AtomicBool::new(false);

fn has_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}

/// Starts each line of the log with the seconds since the run began.
struct Since(Instant);

impl FormatTime for Since {
    fn format_time(&self, line: &mut Writer<'_>) -> std::fmt::Result {
        write!(line, "{:7.3}s", self.0.elapsed().as_secs_f64())
    }
}

pub fn set_up(verbose: u8, quiet: bool, start: Instant) {
    QUIET.store(quiet, Ordering::Relaxed);
    let level = ["warn", "info", "debug", "trace"][usize::from(verbose).min(3)];
    let wanted = std::env::var("RUST_LOG").ok().filter(|wanted| !wanted.is_empty());
    let filter = EnvFilter::new(wanted.as_deref().unwrap_or(level));
    let log = tracing_subscriber::fmt().with_env_filter(filter).with_writer(io::stderr);
    // The names of modules mean something only to those who ask for more than the gains.
    let log = log.with_timer(Since(start)).with_target(verbose > 1 || wanted.is_some());
    log.with_ansi(has_colour()).log_internal_errors(false).try_init().unwrap_or(());
}

fn say(label: &str, colour: u8, message: impl Display) {
    let label =
        if has_colour() { format!("\x1b[1;{colour}m{label}:\x1b[0m") } else { format!("{label}:") };
    let lines: String =
        message.to_string().lines().map(|line| format!("{label} {}\n", inert(line))).collect();
    // If standard error is closed there is nobody left to tell.
    let _ = io::stderr().write_all(lines.as_bytes());
}

pub fn note(message: &Diagnostic) {
    if !QUIET.load(Ordering::Relaxed) {
        say("note", 36, message);
    }
}

pub fn warning(message: &Diagnostic) {
    say("warning", 33, message);
}

pub fn error(message: &Failure) {
    say("error", 31, message);
}

/// Writes to standard output. A closed pipe is no error.
pub fn print(
    write: impl FnOnce(&mut BufWriter<StdoutLock>) -> io::Result<()>,
) -> Result<(), Failure> {
    PRINTED.store(true, Ordering::Relaxed);
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
            CLOSED.store(true, Ordering::Relaxed);
            Ok(())
        }
        result => result.map_err(|error| output::failed("standard output".as_ref(), &error)),
    }
}

/// Whether anything was written to standard output.
pub fn has_printed() -> bool {
    PRINTED.load(Ordering::Relaxed)
}

/// Whether the reader of standard output has gone.
pub fn is_closed() -> bool {
    CLOSED.load(Ordering::Relaxed)
}

/// The switch that the first Ctrl-C triggers. The second ends the process.
pub fn cancel_on_interrupt() -> Cancel {
    let cancel = Cancel::new();
    let switch = cancel.clone();
    let handler = move || {
        if switch.is_triggered() {
            std::process::exit(INTERRUPTED);
        }
        switch.trigger();
    };
    if let Err(error) = ctrlc::set_handler(handler) {
        tracing::warn!(%error, "Ctrl-C will end the run without a plan");
    }
    cancel
}

/// A bar of this `length` or else a spinner, drawn only on a terminal.
pub fn bar(length: Option<u64>) -> ProgressBar {
    if QUIET.load(Ordering::Relaxed) || !io::stderr().is_terminal() {
        return ProgressBar::hidden();
    }
    let start = if length.is_some() { "{bar:24}" } else { "{spinner}" };
    let style = ProgressStyle::with_template(&format!("{start} {{elapsed:>3}} {{wide_msg}}"));
    let bar = length.map_or_else(ProgressBar::new_spinner, ProgressBar::new);
    bar.with_style(style.expect("the template is valid"))
}

/// Runs `search`, showing its best result so far and how much of the time since `start` has gone.
pub fn with_progress<T>(planner: Planner, start: Instant, search: impl FnOnce(Planner) -> T) -> T {
    let bar = bar(planner.search_options().time_limit().map(|time| time.as_millis() as u64));
    if bar.is_hidden() {
        return search(planner);
    }
    let (report, reports) = mpsc::channel();
    let (running, ended) = mpsc::channel::<()>();
    let painter = std::thread::spawn(move || {
        while ended.recv_timeout(FRAME) == Err(RecvTimeoutError::Timeout) {
            if let Some(Progress { bins, pieces, utilization, .. }) = reports.try_iter().last() {
                let (pieces, bins) = (counted(pieces, "piece"), counted(bins, "bin"));
                bar.set_message(format!("best: {pieces} in {bins}, {} used", percent(utilization)));
            }
            bar.set_position(start.elapsed().as_millis() as u64);
        }
        bar.finish_and_clear();
    });
    let result = search(planner.on_progress(move |progress| report.send(progress).unwrap_or(())));
    drop(running);
    let _ = painter.join();
    result
}
