//! Works on many files at once, and hands over the results in the order of the list.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use super::queue::Queue;
use super::{Job, Trouble};
use crate::base::threads::{cores, set_crowded};

/// Whoever waits for the results.
pub(crate) trait Watcher {
    /// Hears that `done` of `total` jobs have ended. It hears nothing if there is only one.
    fn progress(&mut self, done: usize, total: usize);

    /// Whether no more results are wanted.
    fn has_left(&self) -> bool;
}

/// How many threads work on so many jobs.
pub(crate) fn thread_count(jobs: usize, wanted: Option<NonZeroUsize>) -> usize {
    if jobs <= 1 { 1 } else { wanted.map_or_else(cores, NonZeroUsize::get).min(jobs) }
}

/// Calls `work` on each job, and then `deliver` on this thread, until the watcher has left. Each thread has a
/// state of its own for `work`.
pub(crate) fn work_on<'a, S: Default, T: Send, W: Watcher>(
    jobs: &'a [Job],
    threads: Option<NonZeroUsize>,
    watcher: &mut W,
    work: impl Fn(&'a Job, &mut S) -> Result<T, Trouble> + Sync,
    mut deliver: impl FnMut(&'a Job, Result<T, Trouble>, &mut W),
) {
    let work = |job: &'a Job, state: &mut S| {
        catch_unwind(AssertUnwindSafe(|| work(job, state))).unwrap_or_else(|_| {
            Err(Trouble::file("check", &job.path)(std::io::Error::other("it has met a bug in cfront")))
        })
    };
    if let [job] = jobs {
        return deliver(job, work(job, &mut S::default()), watcher);
    }
    let threads = thread_count(jobs.len(), threads);
    let queue = Queue::new(jobs, threads);
    let is_crowded = queue.is_even && threads >= cores();
    let queue = Mutex::new(queue);
    let next = |worker| queue.lock().unwrap_or_else(PoisonError::into_inner).next(worker);
    let (sender, receiver) = mpsc::channel();
    let worker = |number: usize, sender: mpsc::Sender<_>| {
        let mut state = S::default();
        while let Some(index) = next(number)
            && sender.send((index, work(&jobs[index], &mut state))).is_ok()
        {}
    };
    thread::scope(|scope| {
        let start = |number, sender| {
            thread::Builder::new().spawn_scoped(scope, move || {
                set_crowded(is_crowded);
                worker(number, sender)
            })
        };
        let started = (0..threads).take_while(|&number| start(number, sender.clone()).is_ok()).count();
        // Where the system grants no thread, this one does the work.
        if started == 0 {
            worker(0, sender)
        } else {
            drop(sender)
        }

        watcher.progress(0, jobs.len());
        let mut waiting = BTreeMap::new();
        let mut next = 0;
        for (done, (index, result)) in (1..).zip(receiver) {
            watcher.progress(done, jobs.len());
            waiting.insert(index, result);
            while !watcher.has_left()
                && let Some(result) = waiting.remove(&next)
            {
                deliver(&jobs[next], result, watcher);
                next += 1;
            }
            if watcher.has_left() {
                break;
            }
        }
        watcher.progress(jobs.len(), jobs.len());
    });
}
