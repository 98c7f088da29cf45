//! Lexing one input on several threads.
//!
//! The calling thread lexes from the front, so it is always right. Helpers take parts from the back,
//! and lex each from a guess. When the caller gets to such a part, it lexes on until it is at one of
//! the part's checkpoints, and takes the rest as it is. A wrong guess, or a helper that never ran,
//! only leaves more for the caller.

use super::ahead::Ahead;
use super::batch::Batch;
use super::modes::Modes;
use super::part::Part;
use super::pieces::{Pieces, Splice};
use super::run::{ENDED, Run};
use super::text::Text;
use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError, TryLockError};
use std::thread::{Builder, Scope, ScopedJoinHandle};

/// A shorter part takes less time than starting a thread.
const LEAST_PART: usize = 256 << 10;
/// With more parts, the threads finish closer together. Each part costs a guess.
const PARTS_A_THREAD: usize = 16;

/// At how many places the caller looks at its modes, within the first 32nd of a part.
const SAMPLES: usize = 8;
const SPINS: usize = 1000;

/// What the threads share.
struct Work<'s> {
    text: &'s Text,
    threads: usize,
    /// The modes in which each part is taken to start.
    modes: Modes,
    ahead: Ahead,
    parts: Vec<Mutex<Part>>,
    /// The part that the caller is in, and how many the helpers have taken.
    front: AtomicUsize,
    taken: AtomicUsize,
}

/// As `Batch::fill`, on at most so many threads, or one for each core.
#[inline]
pub fn fill(batch: &mut Batch, text: &Text, threads: usize) {
    let (least_part, is_rehearsal) = (batch.rehearsal.unwrap_or(LEAST_PART), batch.rehearsal.is_some());
    let most = text.len() / least_part.max(1);
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let threads = most.min(if threads == 0 && most > 1 { cores() } else { threads });
    if threads < 2 {
        return batch.fill(text);
    }
    if !batch.begin(text.len()) {
        return;
    }
    let Batch { items, ahead, .. } = batch;
    let mut run = Run::at(text, 0, &Modes::new(0));
    let modes = sample(&mut run, items, ahead, least_part);
    // One long token may have taken most of the input.
    if text.len().saturating_sub(run.pos()) < least_part {
        return run.advance(&mut items.own, ahead, ENDED);
    }
    items.parts.resize_with(most.min(threads.saturating_mul(PARTS_A_THREAD)), Default::default);
    let parts = items.parts.drain(..).map(|items| Mutex::new(Part { items, checkpoints: Vec::new() })).collect();
    let work = Work { text, threads, modes, ahead: ahead.fork(), parts, front: 0.into(), taken: 0.into() };
    // If a helper panics, so does this.
    let splices = std::thread::scope(|scope| {
        if is_rehearsal {
            work.help();
        }
        let helpers = if is_rehearsal { Vec::new() } else { work.start_helpers(scope, 0) };
        let splices = work.lead(&mut run, items, ahead);
        spin_until(|| helpers.iter().all(ScopedJoinHandle::is_finished));
        splices
    });
    let parts = work.parts.into_iter().map(|part| part.into_inner().unwrap_or_else(PoisonError::into_inner).items);
    (items.parts, items.splices) = (parts.collect(), splices);
}

/// Lexes a little, and guesses the modes further on. If the first mode does not come up, the text
/// is likely to stay in the shallowest that does.
#[inline]
fn sample(run: &mut Run, items: &mut Pieces, ahead: &mut Ahead, least_part: usize) -> Modes {
    let mut shallowest = None;
    for sample in 1..=SAMPLES {
        run.advance(&mut items.own, ahead, (sample * least_part).div_ceil(SAMPLES * 32));
        let modes = if run.modes().current == 0 { &Modes::new(0) } else { run.modes() };
        let rank = |modes: &Modes| (modes.current != 0, modes.below.len());
        if shallowest.as_ref().is_none_or(|best| rank(modes) <= rank(best)) {
            shallowest = Some(modes.clone());
        }
    }
    shallowest.unwrap_or(Modes::new(0))
}

/// Waits a little for something that is about to happen. Waking from sleep would take longer.
#[inline]
fn spin_until(has_happened: impl Fn() -> bool) {
    (0..SPINS).take_while(|_| !has_happened()).for_each(|_| std::thread::yield_now());
}

impl Work<'_> {
    #[inline]
    fn span(&self, part: usize) -> Range<usize> {
        let len = self.text.len() / self.parts.len();
        part * len..if part + 1 < self.parts.len() { (part + 1) * len } else { self.text.len() }
    }

    /// Each thread starts two more, so that none spends long on it.
    #[inline]
    fn start_helpers<'t>(&'t self, scope: &'t Scope<'t, '_>, starter: usize) -> Vec<ScopedJoinHandle<'t, ()>> {
        let start = |helper| {
            Builder::new().spawn_scoped(scope, move || {
                self.start_helpers(scope, helper);
                self.help();
            })
        };
        // If one cannot start, the others take its parts.
        (2 * starter + 1..self.threads.min(2 * starter + 3)).flat_map(start).collect()
    }

    #[inline]
    fn help(&self) {
        let mut ahead = self.ahead.fork();
        loop {
            let index = (self.parts.len() - 1).saturating_sub(self.taken.fetch_add(1, Relaxed));
            let is_wanted = || self.front.load(Relaxed) < index;
            let Some(Ok(mut part)) = is_wanted().then(|| self.parts[index].lock()) else { return };
            part.lex(self.text, self.span(index), &self.modes, &mut ahead, &is_wanted);
        }
    }

    /// Goes through the whole input, and returns what it took from the parts.
    #[inline]
    fn lead(&self, run: &mut Run, items: &mut Pieces, ahead: &mut Ahead) -> Vec<Splice> {
        let (mut splices, mut total) = (Vec::new(), 0);
        for (index, part) in self.parts.iter().enumerate() {
            // A helper that is still in this part now stops, and what it has found so far is of use.
            self.front.store(index, Relaxed);
            spin_until(|| !core::matches!(part.try_lock(), Err(TryLockError::WouldBlock)));
            if let Ok(part) = part.lock() {
                if let Some(taken) = join(run, &part, items, ahead) {
                    total += taken.len();
                    splices.push(Splice { part: index, items: taken, before: items.own.len, total });
                }
            }
            let is_alone = index + 1 + self.taken.load(Relaxed) < self.parts.len();
            ahead.set_horizon(if is_alone { self.text.len() } else { self.span(index).end });
            run.advance(&mut items.own, ahead, self.span(index).end);
        }
        run.advance(&mut items.own, ahead, ENDED);
        splices
    }
}

/// Lexes until `run` is at a checkpoint of the part, and moves it to the last. Returns the items between.
#[inline]
fn join(run: &mut Run, part: &Part, items: &mut Pieces, ahead: &mut Ahead) -> Option<Range<usize>> {
    let (last, earlier) = part.checkpoints.split_last()?;
    for checkpoint in earlier.iter().take_while(|checkpoint| checkpoint.place.pos != ENDED) {
        ahead.set_horizon(checkpoint.place.pos);
        run.advance(&mut items.own, ahead, checkpoint.place.pos);
        if run.pos() == checkpoint.place.pos && *run.modes() == checkpoint.place.modes {
            run.jump(&last.place);
            return Some(checkpoint.count..last.count);
        }
    }
    None
}
