//! Whether a second thread for one unit would have a core to run on.

use std::cell::Cell;

thread_local! {
    static IS_CROWDED: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, std::num::NonZeroUsize::get)
}

/// Says for this thread whether other units keep all other cores busy.
pub(crate) fn set_crowded(is_crowded: bool) {
    IS_CROWDED.set(is_crowded);
}

pub(crate) fn has_second_core() -> bool {
    !IS_CROWDED.get() && cores() > 1
}

/// Runs `there` on a new thread while `here` runs on this one. Gives nothing, and runs neither, if no thread
/// can be started.
pub(crate) fn side_by_side<A: Send, B>(
    there: impl FnOnce() -> A + Send,
    here: impl FnOnce() -> B,
) -> Option<(A, B)> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, there).ok()?;
        let second = here();
        let first = thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        Some((first, second))
    })
}
