//! What one item of lookahead has to remember, so that it can be undone.

use super::cursor::Cursor;
use super::driver::Driver;
use super::driver::Eof; //if eof
use super::queue::Bookmark; //if queue
use super::stack::Stack; //if modes
use super::stalls::Stalls; //if steering
use super::tables::Mode;
use core::ops::Range;

/// The next item.
#[derive(Clone)]
pub struct Peeked<T, Q, E> {
    pub item: Option<Result<T, E>>,
    //if queue
    /// In place of `item`, a token from the queue. It has that type, so that it can go back.
    pub queued: Option<Result<Q, E>>,
    pub no_queue: core::marker::PhantomData<Q>, //if !queue
    pub before: Before,
}

/// Where a lexer stood before it peeked.
#[derive(Clone)]
pub struct Before {
    /// The span of the last item.
    pub span: Range<usize>,
    //if queue
    /// That of the cursor, which differs for a queued token.
    cursor: Range<usize>,
    pub mode: Mode,
    depth: usize,        //if !modes
    previous: [u8; 2],   //if after
    eof: Eof,            //if eof
    stalls: Stalls,      //if steering
    pub queue: Bookmark, //if queue
}

impl Before {
    #[inline(always)]
    pub fn new<S, Q>(driver: &Driver<S, Q>, cursor: &Cursor) -> Self {
        Before {
            span: driver.span(cursor.span()),
            cursor: cursor.span(), //if queue
            mode: driver.modes.current,
            depth: driver.modes.below.len(),                       //if !modes
            previous: [driver.modes.previous, driver.second_last], //if after
            eof: driver.eof,                                       //if eof
            stalls: driver.stalls.clone(),                         //if steering
            queue: driver.queue.bookmark(),                        //if queue
        }
    }

    /// The span of the cursor.
    #[inline(always)]
    pub fn cursor(&self) -> Range<usize> {
        return self.cursor.clone(); //if queue
        return self.span.clone(); //if !queue
    }

    /// Puts back all but the state, the queue and, with several modes, their stack.
    #[inline]
    pub fn restore<S, Q>(self, driver: &mut Driver<S, Q>, cursor: &mut Cursor) {
        (*cursor, driver.modes.current) = (Cursor::at(cursor.input(), self.cursor()).unwrap_or(*cursor), self.mode);
        driver.modes.below.resize(self.depth, 0); //if !modes
        [driver.modes.previous, driver.second_last] = self.previous; //if after
        driver.eof = self.eof; //if eof
        driver.stalls = self.stalls; //if steering
    }
}

//if modes
/// The stack of modes as it was at the last peek. Only what lies above `Driver::unchanged` is ever
/// copied, so a deep stack costs no time.
#[derive(Clone)]
pub struct StackCopy(Stack);

//if modes
impl StackCopy {
    #[inline]
    pub fn new() -> Self {
        StackCopy(Stack::new())
    }

    #[inline(always)]
    pub fn save<S, Q>(&mut self, driver: &mut Driver<S, Q>) {
        if self.0.len() != driver.unchanged || driver.modes.below.len() != driver.unchanged {
            driver.unchanged = copy_top(&driver.modes.below, &mut self.0, driver.unchanged);
        }
    }

    #[inline]
    pub fn restore<S, Q>(&self, driver: &mut Driver<S, Q>) {
        driver.unchanged = copy_top(&self.0, &mut driver.modes.below, driver.unchanged);
    }
}

//if modes
/// Makes two stacks equal, of which the first `same` entries are, as far as both have them. Returns their length.
#[inline]
fn copy_top(from: &Stack, to: &mut Stack, same: usize) -> usize {
    (same.min(from.len())..to.len()).for_each(|_| _ = to.pop());
    from.as_slice()[to.len()..].iter().for_each(|&mode| to.push(mode));
    from.len()
}
