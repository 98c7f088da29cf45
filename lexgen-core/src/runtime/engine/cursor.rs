//! A lexer's place in its input, and all that rules do without the user's code.

use super::*;
use core::cell::Cell;

/// How `pieces.rs` has cut the input from `base` on, with a bit for each byte.
// when: pieces
#[derive(Clone, Copy)]
pub struct Pieces {
    pub base: usize,
    /// The first and the last byte of each piece that is not skipped. The top bit of `firsts`
    /// says instead whether words were decoded.
    pub firsts: u64,
    pub lasts: u64,
}

// when: pieces
impl Pieces {
    pub const NONE: Pieces = Pieces { base: 0, firsts: 0, lasts: 0 };
}

/// `start` and `end` are kept apart: one wide load of both would stall on their two stores.
#[derive(Clone)]
#[repr(C)]
pub struct Cursor {
    /// The span of the last item. The next scan starts at `end`.
    pub start: usize,
    pub lines: Cell<Lines>,
    pub end: usize,
    pub modes: Modes,
    pub walker: Walker,
    // when: pieces
    pub pieces: Pieces,
    /// Where the text that `more` has kept starts.
    // when: more
    pub kept: Option<usize>,
    /// The `eof` rule has fired, and no pop has uncovered another.
    // when: eof
    pub ended: bool,
    // when: steer
    pub steering: Steering,
    /// An action has asked where in the input it is.
    // when: edit
    pub located: Cell<bool>,
    /// The bytes that a stream has dropped, and the line and column after them.
    // when: stream
    pub dropped: (u64, Lines),
}

impl Cursor {
    #[inline]
    pub fn new(offset: usize, modes: Modes) -> Self {
        Cursor {
            start: offset,
            end: offset,
            modes,
            walker: Walker::new(),
            // when: pieces
            pieces: Pieces::NONE,
            lines: Cell::new(Lines::START),
            // when: more
            kept: None,
            // when: eof
            ended: false,
            // when: steer
            steering: Steering::new(),
            // when: edit
            located: Cell::new(false),
            // when: stream
            dropped: (0, Lines::START),
        }
    }

    /// Moves to the next item, or to the next match of a rule that has code. `find` is `search`,
    /// or a quicker way to the same match.
    #[inline(always)]
    pub fn next(&mut self, t: &Tables, input: &[u8], find: impl Fn(&mut Cursor) -> Exit) -> Exit {
        loop {
            let mut exit = find(self);
            // Tested first, so that the compiler can join each plain rule straight to its token.
            if exit < t.kinds {
                self.join_kept();
                return exit;
            }
            let (start, end) = (self.start, self.end);
            if exit != STARVED {
                self.join_kept();
            }
            // when: effects
            if let Some(effect) = t.effects.get(exit.wrapping_sub(t.kinds) as usize) {
                // when: edit
                self.walker.look(end + t.lookahead);
                // when: context
                {
                    self.end = t.split(effect.split, input, start, end);
                }
                // when: modes
                if let Err(error) = self.change(t, effect.change) {
                    return error;
                }
                if !effect.has_code {
                    exit = effect.gives;
                }
            }
            match exit {
                SKIP => {}
                // when: more
                MORE => self.kept = Some(self.start),
                _ => return exit,
            }
        }
    }

    #[inline(always)]
    fn join_kept(&mut self) {
        // when: more
        if let Some(kept) = self.kept.take() {
            self.start = kept;
        }
    }

    /// The span of the last item, counted from the very start of the input.
    #[inline(always)]
    pub fn span(&self) -> core::ops::Range<u64> {
        let base = 0;
        // when: stream
        let base = self.dropped.0;
        base + self.start as u64..base + self.end as u64
    }

    /// The line and column of the last item. Counting goes on from where it last stopped.
    pub fn line_col(&self, t: &Tables, input: &[u8]) -> (u64, u64) {
        let origin = Lines::START;
        // when: stream
        let origin = self.dropped.1;
        let known = Some(self.lines.get()).filter(|known| known.pos <= self.start).unwrap_or(origin);
        self.lines.set(known.advance(t, input, self.start));
        (self.lines.get().line, self.lines.get().col)
    }

    /// The cause of an exit that is an error of the lexer's own.
    #[inline]
    pub fn cause<E>(&self, t: &Tables, input: &[u8], exit: Exit) -> TokenCause<E> {
        match exit {
            UNFINISHED => TokenCause::Unfinished,
            NOTHING_TO_POP => TokenCause::NothingToPop,
            TOO_DEEP => TokenCause::TooDeep,
            _ if t.text => TokenCause::Unexpected(last_char(&input[..self.end])),
            _ => TokenCause::UnexpectedByte(input[self.end - 1]),
        }
    }
}

#[inline(never)]
fn last_char(text: &[u8]) -> char {
    let start = text.iter().rposition(|byte| byte & 0xC0 != 0x80).unwrap_or(0);
    core::str::from_utf8(&text[start..]).ok().and_then(|last| last.chars().next()).unwrap_or_default()
}
