//! Decides which thread takes which file next.

use std::ops::Range;

use super::Job;

/// A file is large if so many of its size would keep a thread busy for the whole run.
const LARGE_SHARE: u64 = 8;
/// The headers of a file take about as long as so many bytes of its own.
const HEADER_BYTES: u64 = 100_000;

/// Large files come first, because one that started last would leave the other cores idle. Of the rest, each thread
/// takes a run of neighbours, which tend to have the same headers.
pub(super) struct Queue {
    /// Indexes of jobs. The largest is the last, and the small ones are in their order.
    large: Vec<usize>,
    small: Vec<usize>,
    /// By thread, its part of `small`.
    runs: Vec<Range<usize>>,
    /// No file is likely to keep its thread busy after the others have finished.
    pub is_even: bool,
}

impl Queue {
    pub fn new(jobs: &[Job], threads: usize) -> Queue {
        let size = |job: &Job| if threads > 1 { job.path.metadata().map_or(0, |file| file.len()) } else { 0 };
        Queue::of_sizes(&Vec::from_iter(jobs.iter().map(size)), threads)
    }

    fn of_sizes(sizes: &[u64], threads: usize) -> Queue {
        let share = sizes.iter().map(|size| size + HEADER_BYTES).sum::<u64>() / threads as u64;
        let limit = share / LARGE_SHARE;
        let is_even = sizes.iter().all(|size| size + HEADER_BYTES <= share);
        let (mut large, small): (Vec<_>, Vec<_>) = (0..sizes.len()).partition(|&index| sizes[index] > limit);
        large.sort_by_key(|&index| sizes[index]);
        let mut runs = vec![0..0; threads];
        runs[0] = 0..small.len();
        Queue { large, small, runs, is_even }
    }

    /// The index of a job. A thread that has finished its run takes the second half of the longest other.
    pub fn next(&mut self, thread: usize) -> Option<usize> {
        if let Some(index) = self.large.pop() {
            return Some(index);
        }
        if self.runs[thread].is_empty() {
            let longest = self.runs.iter_mut().max_by_key(|run| run.len())?;
            let middle = longest.start + longest.len() / 2;
            self.runs[thread] = middle..std::mem::replace(&mut longest.end, middle);
        }
        self.runs[thread].next().map(|place| self.small[place])
    }
}

#[test]
fn large_files_come_first_and_then_each_thread_has_a_run() {
    let mut queue = Queue::of_sizes(&[1, 1, 5 << 20, 1, 1, 9 << 20, 1, 1], 2);
    assert!(!queue.is_even && Queue::of_sizes(&[1, 1, 90], 2).is_even);
    let taken = [0, 1, 0, 1, 1, 1, 1, 0, 0, 1].map(|thread| queue.next(thread));
    assert_eq!(taken[..8], [5, 2, 0, 4, 6, 7, 3, 1].map(Some));
    assert_eq!(taken[8..], [None; 2]);
}
