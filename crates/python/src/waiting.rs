//! Work that leaves the interpreter free, and that Ctrl-C ends.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use planner::{Cancel, Failure};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::diagnostics::exception;

/// The time between two looks for a signal.
const POLL: Duration = Duration::from_millis(20);

/// Threads are kept between calls, since starting them takes longer than a small order. Rayon's
/// global pool would not do: a forked process inherits it without its threads.
struct Pool {
    process: u32,
    size: usize,
    threads: ThreadPool,
}

/// Locked only while attached to the interpreter, so never across a fork.
fn idle(_: Python<'_>) -> MutexGuard<'static, Vec<Pool>> {
    static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn take_pool(py: Python<'_>, size: usize) -> PyResult<Pool> {
    let (process, mut idle) = (std::process::id(), idle(py));
    if let Some(at) = idle.iter().position(|pool| (pool.process, pool.size) == (process, size)) {
        return Ok(idle.swap_remove(at));
    }
    let threads = ThreadPoolBuilder::new().num_threads(size).build();
    let threads = threads.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    Ok(Pool { process, size, threads })
}

/// Runs `work` on so many `threads`, 0 being one for each core. If a signal's handler raises an
/// exception meanwhile, the work is cancelled and that exception is the result.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce(Cancel) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (pool, cancel) = (take_pool(py, threads)?, Cancel::new());
    let ((finish, finished), switch) = (mpsc::channel(), cancel.clone());
    pool.threads.spawn(move || {
        if let Ok(result) = catch_unwind(AssertUnwindSafe(|| work(switch))) {
            finish.send(result).unwrap_or(());
        }
    });
    let result = py.detach(move || {
        loop {
            match finished.recv_timeout(POLL) {
                Ok(result) => return result.map_err(exception),
                Err(RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())?,
                Err(RecvTimeoutError::Disconnected) => return Err(exception(Failure::crash())),
            }
        }
    });
    cancel.trigger();
    idle(py).push(pool);
    result
}
