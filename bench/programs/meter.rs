//! An allocator that counts. Only the programs of the growth table have it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicIsize, Ordering::Relaxed};

/// Signed, since a program may free what was allocated before the count began.
static LIVE: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);

/// The most bytes that were held at once since the last call.
#[unsafe(no_mangle)]
pub fn take_peak() -> usize {
    LIVE.store(0, Relaxed);
    PEAK.swap(0, Relaxed) as usize
}

fn count(change: isize) {
    PEAK.fetch_max(LIVE.fetch_add(change, Relaxed) + change, Relaxed);
}

struct Meter;

#[global_allocator]
static METER: Meter = Meter;

// SAFETY: each call goes unchanged to the system's allocator.
unsafe impl GlobalAlloc for Meter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}
