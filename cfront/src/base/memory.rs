//! How memory is asked of the system. Large vectors go on huge pages: with ordinary pages, a quarter of the time for
//! a large file goes to page faults.

use std::hint::black_box;
use std::mem::MaybeUninit;

const HUGE_PAGE: usize = 2 << 20;

/// An empty vector with room for about `expected` elements, and a fifth more.
pub(crate) fn reserved<T>(expected: usize) -> Vec<T> {
    let bytes = size_of::<T>() * expected;
    if bytes < HUGE_PAGE {
        return Vec::with_capacity(expected + expected / 5);
    }
    // The kernel aligns a mapping that is a whole number of huge pages, the allocator's header included.
    let mut vector =
        Vec::<T>::with_capacity(((bytes + bytes / 5).next_multiple_of(HUGE_PAGE) - 64) / size_of::<T>());
    // A huge page that would stay mostly empty costs more than it saves.
    advise(vector.as_mut_ptr().cast(), (bytes + HUGE_PAGE / 4) / HUGE_PAGE * HUGE_PAGE);
    vector
}

/// Has the system supply the huge pages for `expected` elements now, for a thread that has time to spare.
pub(crate) fn prepare<T>(vector: &mut Vec<T>, expected: usize) {
    let room =
        vector.spare_capacity_mut().iter_mut().take(expected.saturating_sub(HUGE_PAGE / 2 / size_of::<T>()));
    room.step_by(HUGE_PAGE / 2 / size_of::<T>()).for_each(|slot| *black_box(slot) = MaybeUninit::zeroed());
}

#[cfg(target_os = "linux")]
#[expect(unsafe_code)]
fn advise(start: *mut u8, bytes: usize) {
    /// From Linux 6.1 on. libc has it for glibc only.
    const MADV_COLLAPSE: libc::c_int = 25;
    let first_page = start.wrapping_sub(start.addr() % 4096);
    // The allocator has written its header, which put the first huge page's worth on small pages.
    for (bytes, advice) in [(bytes, libc::MADV_HUGEPAGE), (HUGE_PAGE, MADV_COLLAPSE)] {
        // SAFETY: the range lies in the pages of a live allocation. This advice
        // changes neither contents nor access, and a refusal is harmless.
        unsafe { libc::madvise(first_page.cast(), bytes, advice) };
    }
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *mut u8, _: usize) {}

/// Has the whole process give large blocks back to the system when they are freed. glibc would otherwise keep
/// the memory of the largest unit in each thread, with what the thread remembers scattered through it.
pub(crate) fn return_large_blocks() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    #[expect(unsafe_code)]
    for (setting, bytes) in [(libc::M_MMAP_THRESHOLD, 1 << 20), (libc::M_TRIM_THRESHOLD, 8 << 20)] {
        // SAFETY: this only sets a number in the allocator, under its lock.
        unsafe { libc::mallopt(setting, bytes) };
    }
}
