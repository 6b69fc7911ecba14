//! Many jobs at once, each on threads of its own.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use crate::{Failure, Planner};

/// Runs `work` for each number below `count`, on the threads of `planner`, and hands the results to
/// `take` in their order. It starts no more once the planner is cancelled or `take` fails.
///
/// `work` gets a planner that keeps to its share of the threads, so that no search waits for another's.
pub fn side_by_side<T: Send>(
    planner: &Planner,
    count: usize,
    work: impl Fn(&Planner, usize) -> Result<T, Failure> + Sync,
    mut take: impl FnMut(usize, Result<T, Failure>) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let threads = planner.search.threads.filter(|&threads| threads > 0);
    let threads = threads.unwrap_or_else(rayon::current_num_threads);
    let (workers, planner) = (threads.min(count), planner.clone().threads(0));
    let (next, (finish, finished)) = (AtomicUsize::new(0), mpsc::channel());
    let work_on = |finish: mpsc::Sender<_>| {
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        for number in numbers.take_while(|&at| at < count && !planner.cancel.is_triggered()) {
            let result = catch_unwind(AssertUnwindSafe(|| work(&planner, number)));
            if finish.send((number, result.unwrap_or_else(|_| Err(Failure::crash())))).is_err() {
                break;
            }
        }
    };
    std::thread::scope(|scope| {
        for finish in vec![finish; workers] {
            let share = search::Options::<()>::new().threads(threads / workers);
            scope.spawn(move || share.run(|_| work_on(finish)));
        }
        let (mut waiting, mut taken) = (BTreeMap::new(), 0);
        for (number, result) in finished {
            waiting.insert(number, result);
            while let Some(result) = waiting.remove(&taken) {
                take(taken, result)?;
                taken += 1;
            }
        }
        Ok(())
    })
}
