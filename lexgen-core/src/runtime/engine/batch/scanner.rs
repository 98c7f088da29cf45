//! Scans a whole input: a kernel marks each block, and the `match` scanner does what is left.

use super::*;
use alloc::vec::Vec;

/// Under this many bytes, a kernel's set-up costs more than it saves.
const LEAST_BLOCK: usize = 3000;
const LARGEST_BLOCK: usize = 128 << 10;

#[derive(Clone, Copy, PartialEq)]
pub enum Kernel {
    Match,
    Portable,
    Avx2,
    Avx512,
    Shuffle,
}

impl Kernel {
    /// Slowest first.
    pub const ALL: [Kernel; 5] = [Kernel::Match, Kernel::Portable, Kernel::Avx2, Kernel::Avx512, Kernel::Shuffle];

    pub fn is_available(self) -> bool {
        match self {
            Kernel::Match => true,
            _ if LANES.next.is_empty() => false,
            Kernel::Portable => true,
            // when: unsafe & std
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => has_avx2(),
            // when: unsafe & std
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => has_avx512(),
            // when: shuffle
            #[cfg(target_arch = "x86_64")]
            Kernel::Shuffle => has_avx512(),
            _ => false,
        }
    }

    /// The branches of a small automaton predict well, and only its own kernel beats them.
    fn best() -> Kernel {
        let pays = |kernel: &Kernel| LANES.branchy || *kernel == Kernel::Shuffle;
        Kernel::ALL.into_iter().filter(pays).rfind(|kernel| kernel.is_available()).unwrap_or(Kernel::Match)
    }

    /// Marks a block that starts at `base`, and returns its length.
    fn mark(self, input: &[u8], base: usize, marks: &mut [Mark]) -> usize {
        // SAFETY: a kernel is only chosen if `is_available` has found its CPU features.
        match self {
            // when: unsafe & std
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => {
                mark_by_lanes(input, base, marks, |end, out| unsafe { classify_avx2(input, base, end, out) })
            }
            // when: unsafe & std
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 => {
                mark_by_lanes(input, base, marks, |end, out| unsafe { classify_avx512(input, base, end, out) })
            }
            // when: shuffle
            #[cfg(target_arch = "x86_64")]
            Kernel::Shuffle => unsafe { mark_by_shuffle(input, base, marks) },
            _ => mark_by_lanes(input, base, marks, |end, out| classify(input, base, end, out)),
        }
    }

    /// `marks` follow the token end at `pos`, and end in a `LOST` and 64 more. Adds the tokens up to
    /// the first `LOST`, and returns the last token end.
    fn collect(self, marks: &[Mark], pos: usize, out: &mut Columns) -> usize {
        // SAFETY: as in `mark`.
        match self {
            // when: unsafe & std
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx2 => unsafe { collect_avx2(marks, pos, out) },
            // when: unsafe & std
            #[cfg(target_arch = "x86_64")]
            Kernel::Avx512 | Kernel::Shuffle => unsafe { collect_avx512(marks, pos, out) },
            _ => collect(marks, pos, out, masks),
        }
    }
}

/// The first `len` entries are items. The rest is room, so that writing needs no `push`.
#[derive(Clone, Default)]
pub struct Columns {
    /// `FIRST_KIND` plus the kind, or `LOST` for an error.
    pub codes: Vec<Mark>,
    pub starts: Vec<u32>,
    pub ends: Vec<u32>,
    pub len: usize,
}

impl Columns {
    /// Each column from `len` on, `count` entries long.
    #[inline(always)]
    pub fn room(&mut self, count: usize) -> (&mut [Mark], &mut [u32], &mut [u32]) {
        if self.codes.len() < self.len + count {
            self.grow(self.len + count);
        }
        (
            &mut self.codes[self.len..][..count],
            &mut self.starts[self.len..][..count],
            &mut self.ends[self.len..][..count],
        )
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        let len = len + len / 8;
        self.codes.resize(len, 0);
        self.starts.resize(len, 0);
        self.ends.resize(len, 0);
    }
}

#[derive(Clone, Default)]
pub struct Batch {
    pub items: Columns,
    marks: Vec<Mark>,
    forced: Option<Kernel>,
}

impl Batch {
    pub fn force(&mut self, kernel: Kernel) -> bool {
        self.forced = Some(kernel).filter(|kernel| kernel.is_available()).or(self.forced);
        self.forced == Some(kernel)
    }

    /// The input's length must fit in a `u32`.
    pub fn scan(&mut self, input: &[u8]) {
        self.items.len = 0;
        let mut cursor = Cursor::new(0, Modes::new(0));
        let least = if self.forced.is_some() { 1 } else { LEAST_BLOCK };
        let kernel = if input.len() < least { Kernel::Match } else { self.forced.unwrap_or_else(Kernel::best) };
        let mut rest = 0;
        while kernel != Kernel::Match && input.len() - cursor.end >= least {
            let (base, len) = (cursor.end, self.items.len);
            let repaired = self.scan_block(kernel, input, &mut cursor);
            // Where the `match` scanner had to do much of a block, give it ever more to itself.
            let poor = self.forced.is_none() && repaired * 4 > self.items.len - len;
            rest = if poor { (2 * rest).clamp(cursor.end - base, 1 << 30) } else { 0 };
            if poor {
                let until = cursor.end.saturating_add(rest);
                scan_until(input, &mut cursor, until, &mut self.items);
            }
        }
        scan_until(input, &mut cursor, usize::MAX, &mut self.items);
    }

    /// Returns how many items the `match` scanner gave.
    fn scan_block(&mut self, kernel: Kernel, input: &[u8], cursor: &mut Cursor) -> usize {
        let base = cursor.end;
        // No kernel takes a block of more than twice what is left.
        let room = (input.len() - base).clamp(LEAST_BLOCK, LARGEST_BLOCK / 2) * 2 + 128;
        self.marks.resize(room.max(self.marks.len()), 0);
        let len = kernel.mark(input, base, &mut self.marks);
        self.marks[len] = LOST as Mark;
        let mut repaired = 0;
        while cursor.end < base + len {
            let at = cursor.end - base;
            if self.marks[at] > LOST as Mark && cursor.modes.current() == 0 {
                cursor.end = kernel.collect(&self.marks[at + 1..len + 65], cursor.end, &mut self.items);
            }
            scan_until(input, cursor, 0, &mut self.items);
            repaired += 1;
        }
        repaired
    }
}

/// Runs the `match` scanner for one item, and then on until it has passed `until`.
#[inline(never)]
fn scan_until(input: &[u8], cursor: &mut Cursor, until: usize, out: &mut Columns) {
    loop {
        let room = (until.min(input.len()).saturating_sub(cursor.end) + 1).min(1024);
        let (codes, starts, ends) = out.room(room);
        for index in 0..room {
            let Some(code) = next_code(input, cursor) else { return out.len += index };
            (codes[index], starts[index], ends[index]) = (code, cursor.start as u32, cursor.end as u32);
        }
        out.len += room;
        if cursor.end >= until {
            return;
        }
    }
}

#[inline(always)]
fn next_code(input: &[u8], cursor: &mut Cursor) -> Option<Mark> {
    loop {
        let mut exit = cursor.next(&TABLES, input, |cursor| find_match(cursor, input, Ending::Last));
        // when: code
        if let Some(effect) = TABLES.effects.get(exit.wrapping_sub(KINDS) as usize) {
            exit = effect.gives;
        }
        match exit {
            _ if exit < KINDS => return Some((FIRST_KIND + exit) as Mark),
            END => return None,
            // when: code
            SKIP => {}
            // when: code & more
            MORE => cursor.kept = Some(cursor.start),
            _ => return Some(LOST as Mark),
        }
    }
}
