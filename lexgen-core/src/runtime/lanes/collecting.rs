//! Turns marks into records, in two passes that have no branch for each token.

use super::bare::bare_code;
use super::exits::Exit;
use super::generated::TABLES; //if after
use super::hints::rarely;
use super::marks::LOST;
use super::records::Records;
use super::scanner::{LANES, keyword};
use super::tables::split_start; //if after
use super::vector::Vector;
use core::ops::Range;

/// The marks of a block are followed by a `LOST`, and by enough to read them in groups of 64.
pub const MARKS_PADDING: usize = 1 + 64;

/// A list is full with this many matches, so that it stays in the nearest cache.
const FULL: usize = 2048;
/// The last group may add 64 more, and they too are read in groups.
const ROOM: usize = FULL + 2 * 64;

/// Matches that follow each other, the skipped ones too.
pub struct List {
    marks: [u8; ROOM],
    /// Where the first starts in the block, and where each ends.
    bounds: [u16; 1 + ROOM],
    pub len: usize,
    /// Whether a `LOST` comes next.
    pub is_last: bool,
}

impl List {
    pub const EMPTY: List = List { marks: [0; ROOM], bounds: [0; 1 + ROOM], len: 0, is_last: false };

    #[inline(always)]
    pub fn bounds(&self) -> &[u16] {
        &self.bounds[..=self.len]
    }
}

pub trait Collector: Sync + core::panic::RefUnwindSafe {
    /// Lists the matches after the mark at `from`. `marks` include their padding.
    fn list(&self, marks: &[u8], from: usize, list: &mut List);

    /// Records the matches at `indexes`, in a block that starts at `base`, for as long as each is bare
    /// or skipped. Returns the index and the exit of any other.
    fn record(&self, list: &List, indexes: Range<usize>, input: &[u8], base: usize, items: &mut Records) -> Stop;
}

pub type Stop = Option<(usize, Exit)>;

impl<V: Vector> Collector for V {
    fn list(&self, marks: &[u8], from: usize, out: &mut List) {
        let v = *self;
        v.enable(
            #[inline(always)]
            || list(v, marks, from, out),
        );
    }

    fn record(&self, list: &List, indexes: Range<usize>, input: &[u8], base: usize, items: &mut Records) -> Stop {
        let v = *self;
        v.enable(
            #[inline(always)]
            || record(v, list, indexes, input, base, items),
        )
    }
}

#[inline(always)]
fn list<V: Vector>(v: V, marks: &[u8], from: usize, list: &mut List) {
    let (mut first, mut len, mut lost) = (from + 1, 0, 0);
    list.bounds[0] = from as u16;
    while lost == 0 && len < FULL {
        let group = window(marks, first);
        let ends = !v.below(group, LOST + 1);
        lost = !v.below(group, LOST) & !ends;
        let trusted = ends & before_first(lost);
        let (marks, ends) = (window_mut(&mut list.marks, len), window_mut(&mut list.bounds, len + 1));
        v.pack_marks(group, trusted, first as u16, marks, ends);
        (first, len) = (first + 64, len + trusted.count_ones() as usize);
    }
    (list.len, list.is_last) = (len, lost != 0);
}

#[inline(always)]
fn record<V: Vector>(v: V, list: &List, indexes: Range<usize>, input: &[u8], base: usize, items: &mut Records) -> Stop {
    let (room, mut first, mut count, mut stop) = (items.room(indexes.len() + 64), indexes.start, 0, None);
    while first < indexes.end && stop.is_none() {
        let (marks, bounds, out) = (window(&list.marks, first), window(&list.bounds, first), window_mut(room, count));
        let present = u64::MAX >> (first + 64).saturating_sub(indexes.end);
        let others = v.below(marks, LANES.first_skip) & present;
        let mut kept = !v.below(marks, LANES.first_word) & present & before_first(others);
        v.pack_records(marks, bounds, kept, base as u32, out);
        if others != 0 {
            let at = others.trailing_zeros() as usize % 64;
            stop = Some((first + at, LANES.exits[usize::from(marks[at])]));
        }
        if LANES.first_word < LANES.first_bare {
            let mut words = kept & v.below(marks, LANES.first_bare);
            while words != 0 {
                let (at, earlier) = (words.trailing_zeros() as usize % 64, kept & before_first(words));
                let (start, end) = (base + usize::from(bounds[at]), base + usize::from(bounds[at + 1]));
                let exit = keyword(LANES.exits[usize::from(marks[at])], input, start, end);
                let code = bare_code(exit);
                //if after
                // The lanes went on as after the host.
                let code = code.filter(|&code| {
                    let class = split_start(LANES.modes[usize::from(marks[at])]).1;
                    TABLES.previous_classes.get(usize::from(code)).is_some_and(|&own| class == u16::from(own))
                });
                let Some(code) = code else {
                    (stop, kept) = (Some((first + at, rarely(exit))), earlier);
                    break;
                };
                out[earlier.count_ones() as usize % 64].set_code(code);
                words &= words - 1;
            }
        }
        (first, count) = (first + 64, count + kept.count_ones() as usize);
    }
    items.len += count;
    stop
}

/// The bits below the lowest that is set, or all of them.
#[inline(always)]
fn before_first(bits: u64) -> u64 {
    !bits & bits.wrapping_sub(1)
}

#[inline(always)]
fn window<T, const N: usize>(all: &[T], at: usize) -> &[T; N] {
    all[at..].first_chunk().expect("there is padding")
}

#[inline(always)]
fn window_mut<T, const N: usize>(all: &mut [T], at: usize) -> &mut [T; N] {
    all[at..].first_chunk_mut().expect("there is padding")
}
