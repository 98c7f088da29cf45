//! Three numbers that a shared reference can change, from any thread. It is a sequence lock that
//! never waits: a reader that meets a writer gets nothing, and a second writer gives up.

use core::sync::atomic::AtomicUsize;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release};

#[derive(Default)]
pub struct Memory {
    /// 0 while it is empty, and odd while someone writes.
    version: AtomicUsize,
    numbers: [AtomicUsize; 3],
}

impl Memory {
    #[inline]
    pub fn get(&self) -> Option<[usize; 3]> {
        let (version, [a, b, c]) = (self.version.load(Acquire), &self.numbers);
        let numbers = [a.load(Acquire), b.load(Acquire), c.load(Acquire)];
        (version != 0 && version & 1 == 0 && self.version.load(Relaxed) == version).then_some(numbers)
    }

    #[inline]
    pub fn set(&self, numbers: [usize; 3]) {
        let even = self.version.load(Relaxed) & !1;
        if self.version.compare_exchange(even, even + 1, Acquire, Relaxed).is_ok() {
            self.numbers.iter().zip(numbers).for_each(|(slot, number)| slot.store(number, Release));
            self.version.store(even.wrapping_add(2), Release);
        }
    }
}

impl Clone for Memory {
    #[inline]
    fn clone(&self) -> Self {
        let copy =
            |numbers: [usize; 3]| Memory { version: AtomicUsize::new(2), numbers: numbers.map(AtomicUsize::new) };
        self.get().map_or_else(Memory::default, copy)
    }
}
