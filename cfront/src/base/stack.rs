//! Keeps recursion over a deep tree from overflowing the stack.

/// Runs a step of a recursion on a new stack segment if the present one is nearly full.
pub(crate) fn with_stack<R>(step: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(384 << 10, 4 << 20, step)
}

/// As `with_stack`, at a known depth. The first look at the stack is slow, and a shallow recursion needs none.
#[inline]
pub(crate) fn with_stack_at<R>(depth: usize, step: impl FnOnce() -> R) -> R {
    if depth < 16 { step() } else { with_stack(step) }
}
