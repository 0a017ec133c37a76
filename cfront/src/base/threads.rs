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
