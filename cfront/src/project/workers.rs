//! Works on many files at once, and hands over the results in the order of the list.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, RefUnwindSafe, UnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;

use super::queue::Queue;
use super::{Error, Job};
use crate::base::threads::{cores, set_crowded};

/// Hears how many jobs have ended, and how many there are.
pub(super) type Progress = dyn Fn(usize, usize) + Send + Sync + RefUnwindSafe + UnwindSafe;

/// How many threads work on so many jobs.
pub(super) fn thread_count(jobs: usize, wanted: Option<NonZeroUsize>) -> usize {
    if jobs <= 1 { 1 } else { wanted.map_or_else(cores, NonZeroUsize::get).min(jobs) }
}

/// Calls `work` on each job, and then `deliver` on this thread, until that breaks off. Each thread has a
/// state of its own for `work`. With only one job, `progress` hears nothing.
pub(super) fn work_on<S: Default, T: Send>(
    jobs: &[Job],
    threads: Option<NonZeroUsize>,
    progress: &Progress,
    work: impl Fn(&Job, &mut S) -> Result<T, Error> + Sync,
    mut deliver: impl FnMut(&Path, Result<T, Error>) -> ControlFlow<()>,
) {
    let work = |job: &Job, state: &mut S| {
        catch_unwind(AssertUnwindSafe(|| work(job, state))).unwrap_or_else(|_| {
            Err(Error::file("check", &job.path)(std::io::Error::other("it has met a bug in cfront")))
        })
    };
    if let [job] = jobs {
        let _ = deliver(&job.path, work(job, &mut S::default()));
        return;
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

        progress(0, jobs.len());
        let mut waiting = BTreeMap::new();
        let mut next = 0;
        'results: for (done, (index, result)) in (1..).zip(receiver) {
            progress(done, jobs.len());
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&next) {
                if deliver(&jobs[next].path, result).is_break() {
                    break 'results;
                }
                next += 1;
            }
        }
        progress(jobs.len(), jobs.len());
    });
}
