//! The standard allocator, made to grow the memory in large steps.
//!
//! By itself it asks for 64 KB at a time. A JavaScript engine may collect its own garbage at each such
//! request, so building a million small objects would take quadratic time.
#![expect(unsafe_code, reason = "an allocator has an unsafe interface")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::arch::wasm32::memory_size;

const PAGE: usize = 64 << 10;

/// The memory grows by an eighth. Pages that are never touched cost nothing.
const SPARE_SHARE: usize = 8;

#[global_allocator]
static ALLOCATOR: GrowingAhead = GrowingAhead;

struct GrowingAhead;

/// If `allocate` has had to grow the memory for a small block, more is taken and left free.
#[inline]
fn growing_ahead(allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let (before, block) = (memory_size::<0>(), allocate());
    let spare = before / SPARE_SHARE;
    if (1..spare).contains(&(memory_size::<0>() - before))
        && let Ok(layout) = Layout::array::<u8>(spare * PAGE)
    {
        // SAFETY: the layout is not empty, and the block is freed with it.
        unsafe {
            let room = std::hint::black_box(System.alloc(layout));
            if !room.is_null() {
                System.dealloc(room, layout);
            }
        }
    }
    block
}

// SAFETY: each method passes its arguments on to `System`, and gives what that gives.
unsafe impl GlobalAlloc for GrowingAhead {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as the caller promises.
        growing_ahead(|| unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as the caller promises.
        growing_ahead(|| unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as the caller promises.
        growing_ahead(|| unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as the caller promises.
        unsafe { System.dealloc(block, layout) }
    }
}
