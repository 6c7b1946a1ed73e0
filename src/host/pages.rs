//! Asking Linux to back a large block with huge pages.
//!
//! A heap that grows by 4 KB at a time spends up to a third of a run in page faults.

/// A block this large loses little if its last huge page is nearly empty.
#[cfg(target_os = "linux")]
const SMALLEST_BLOCK: usize = 4 << 20;

#[cfg(target_os = "linux")]
#[expect(unsafe_code, reason = "the system call takes a raw address")]
pub fn ask_for_huge_pages<T>(block: &mut Vec<T>) {
    use rustix::mm::{Advice, madvise};

    let size = block.capacity() * size_of::<T>();
    if size >= SMALLEST_BLOCK {
        // Advice for part of a mapping would split it, and `realloc` could then only copy it.
        let before = block.as_ptr().addr() % rustix::param::page_size();
        let start = block.as_mut_ptr().wrapping_byte_sub(before);
        // SAFETY: the pages hold the block, and this advice changes nothing that they hold.
        // A kernel without huge pages refuses it, which does no harm.
        _ = unsafe { madvise(start.cast(), before + size, Advice::LinuxHugepage) };
    }
}

#[cfg(not(target_os = "linux"))]
pub fn ask_for_huge_pages<T>(_: &mut Vec<T>) {}
