//! Large vectors on huge pages. With ordinary pages, a quarter of the time for a large file goes
//! to page faults.

const HUGE_PAGE: usize = 2 << 20;

/// An empty vector that is expected to fill most of `capacity`.
pub(crate) fn reserved<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::<T>::with_capacity(capacity);
    if size_of::<T>() * capacity >= HUGE_PAGE {
        advise(vector.as_mut_ptr().cast(), size_of::<T>() * capacity);
    }
    vector
}

#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn advise(start: *mut u8, bytes: usize) {
    let slack = start.addr() % 4096;
    // SAFETY: the range is that of a live allocation, from the start of its first page. This advice
    // changes neither contents nor access, and a refusal is harmless.
    unsafe { libc::madvise(start.wrapping_sub(slack).cast(), bytes + slack, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *mut u8, _: usize) {}
