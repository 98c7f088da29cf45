//! What the operating system can watch for: a load outside the input, and a run that never ends.

#[cfg(any(target_os = "linux", target_os = "macos"))]
pub use unix::{Guarded, limit_time};

#[cfg(any(target_os = "linux", target_os = "macos"))]
mod unix {
    use std::alloc::{Layout, alloc_zeroed};
    use std::ffi::{c_int, c_long};

    unsafe extern "C" {
        fn mprotect(start: *mut u8, length: usize, protection: c_int) -> c_int;
        fn setitimer(timer: c_int, new: *const [c_long; 4], old: *mut [c_long; 4]) -> c_int;
    }

    const PROT_NONE: c_int = 0;
    const ITIMER_PROF: c_int = 2;

    /// A multiple of any page size.
    const GUARD: usize = 64 << 10;
    const ROOM: usize = 8 * GUARD;

    /// Memory between two pages that cannot be read.
    pub struct Guarded(&'static mut [u8]);

    impl Guarded {
        pub fn new() -> Guarded {
            let layout = Layout::from_size_align(ROOM + 2 * GUARD, GUARD).expect("the layout is valid");
            // SAFETY: the pages are ours, and are never freed. Only those left open are lent.
            unsafe {
                let start = alloc_zeroed(layout);
                assert!(!start.is_null());
                assert_eq!(mprotect(start, GUARD, PROT_NONE), 0);
                assert_eq!(mprotect(start.add(GUARD + ROOM), GUARD, PROT_NONE), 0);
                Guarded(std::slice::from_raw_parts_mut(start.add(GUARD), ROOM))
            }
        }

        /// A copy of `input` that starts at one guard page or else ends at the other, if it fits.
        pub fn place<'a>(&'a mut self, input: &'a [u8], at_start: bool) -> &'a [u8] {
            let Some(spare) = ROOM.checked_sub(input.len()) else { return input };
            let copy = &mut self.0[if at_start { 0 } else { spare }..][..input.len()];
            copy.copy_from_slice(input);
            copy
        }
    }

    /// Ends the process with `SIGPROF` once it has used this much more of a processor.
    pub fn limit_time(seconds: u16) {
        // SAFETY: four `long`s are an `itimerval`: no interval, and then the seconds and microseconds.
        unsafe { setitimer(ITIMER_PROF, &[0, 0, seconds.into(), 0], std::ptr::null_mut()) };
    }
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
pub use unwatched::{Guarded, limit_time};

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
mod unwatched {
    pub struct Guarded;

    impl Guarded {
        pub fn new() -> Guarded {
            Guarded
        }

        pub fn place<'a>(&mut self, input: &'a [u8], _at_start: bool) -> &'a [u8] {
            input
        }
    }

    pub fn limit_time(_seconds: u16) {}
}
