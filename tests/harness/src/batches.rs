//! Runs a batch in each way that it can be run. All must give the same items.

use std::any::Any;
use std::sync::{Mutex, PoisonError};

use crate::protocol::{Event, Item, Way};
use crate::ways::until_panic;

/// `simulated` is the logic of `avx512`'s 64 lanes, on plain arrays.
pub const KERNELS: [&str; 4] = ["portable", "simulated", "avx2", "avx512"];

/// Below this length, no kernel marks a block.
const LEAST_BLOCK: usize = 1500;

/// From this length on, a user's buffer starts threads.
const LEAST_FOR_THREADS: usize = 1 << 20;

/// A `TokenBuffer`.
pub trait Buffer: Any + Send {
    fn list(&self, out: &mut Vec<Event>);
    /// How many items came from lanes, and how many from other threads.
    fn found_ahead(&self) -> [usize; 2];
}

/// Makes a user's buffer, or if it can run here, one with this kernel and this least length of a part.
type New<'a> = &'a dyn Fn(Option<&str>, usize) -> Option<Box<dyn Buffer>>;

/// The buffers of one lexer.
pub struct Kept(Mutex<Vec<Option<Box<dyn Buffer>>>>);

impl Kept {
    pub const fn new() -> Self {
        Kept(Mutex::new(Vec::new()))
    }

    pub fn scan(&self, way: &Way, input: &[u8], out: &mut Vec<Event>, new: New, scan: &dyn Fn(&mut dyn Any)) {
        let (Way::Batch | Way::FastPaths) = way else { return };
        let mut buffers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if buffers.is_empty() {
            buffers.extend([None].into_iter().chain(KERNELS.map(Some)).map(|kernel| new(kernel, 1)));
        }
        let mut first = None;
        let names = ["scan"].into_iter().chain(KERNELS).take(if input.len() < LEAST_BLOCK { 1 } else { usize::MAX });
        for (name, buffer) in names.zip(&mut *buffers).filter_map(|(name, buffer)| Some((name, buffer.as_mut()?))) {
            let items = items(&mut **buffer, scan);
            if matches!(way, Way::FastPaths) && 2 * buffer.found_ahead()[0] > items.len() {
                out.push(Event::Name(name.into()));
            }
            assert_same(first.get_or_insert_with(|| items.clone()), &items, name);
        }
        if let Way::Batch = way {
            out.extend(first.into_iter().flatten());
        }
    }

    /// To be called after `scan`, whose items are in `out`.
    pub fn scan_parallel(
        &self,
        way: &Way,
        input: &[u8],
        out: &mut Vec<Event>,
        new: New,
        scan: &dyn Fn(&mut dyn Any, usize),
    ) {
        let (Way::Batch | Way::FastPaths) = way else { return };
        let mut buffers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if buffers.is_empty() {
            buffers.extend([2, 5, 24, 2000].map(|least_part| new(Some("portable"), least_part)));
        }
        if let (Way::Batch, Some(mut own)) = (way, new(None, 0).filter(|_| input.len() >= LEAST_FOR_THREADS)) {
            assert_same(out, &items(&mut *own, &|buffer| scan(buffer, 3)), "scan_parallel on real threads");
        }
        // Each input takes two lengths of part, and its own number of threads.
        for buffer in buffers.iter_mut().flatten().skip(input.len() % 2).step_by(2) {
            let items = items(&mut **buffer, &|buffer| scan(buffer, 2 + input.len() % 5));
            match way {
                Way::Batch => assert_same(out, &items, "scan_parallel"),
                _ if 2 * buffer.found_ahead()[1] > items.len() => return out.push(Event::Name("threads".into())),
                _ => {}
            }
        }
    }
}

impl Default for Kept {
    fn default() -> Self {
        Kept::new()
    }
}

fn items(buffer: &mut dyn Buffer, scan: &dyn Fn(&mut dyn Any)) -> Vec<Event> {
    let mut items = Vec::new();
    until_panic(&mut items, &mut |items| {
        scan(buffer);
        buffer.list(items);
    });
    items
}

fn assert_same(expected: &[Event], found: &[Event], name: &str) {
    let at = expected.iter().zip(found).take_while(|(expected, found)| expected == found).count();
    let item = |events: &[Event]| -> Option<Item> { events.get(at)?.item() };
    assert_eq!(item(found), item(expected), "{name} differs from a plain scan at item {at}");
}
