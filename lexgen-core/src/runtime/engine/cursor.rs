//! A lexer's place in its input, and all that rules do without the user's code.

use super::*;
use core::cell::Cell;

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
    /// Where the text that `more` has kept starts.
    pub kept: Option<usize>,
    /// How much of the last item is such text.
    pub joined: usize,
    /// The `eof` rule has fired, and no pop has uncovered another.
    pub ended: bool,
    /// An action has asked where in the input it is, or for all of it.
    pub located: Cell<bool>,
    pub saw_all: Cell<bool>,
    /// The exit of an action that waits for more of a stream. The cursor still has its span.
    pub waiting: Option<Exit>,
    pub steering: Steering,
    /// The bytes that a stream has dropped, and the line and column after them.
    pub dropped: (u64, Lines),
}

impl Cursor {
    #[inline(always)]
    pub fn new(t: &Tables, offset: usize, modes: Modes) -> Self {
        Cursor {
            start: offset,
            lines: Cell::new(Lines::START),
            end: offset,
            modes,
            walker: Walker::new(t),
            kept: None,
            joined: 0,
            ended: false,
            located: Cell::new(false),
            saw_all: Cell::new(false),
            waiting: None,
            steering: Steering::NEW,
            dropped: (0, Lines::START),
        }
    }

    /// Starts afresh in the same input. What is known of its lines and dead ends still holds.
    #[inline]
    pub fn restart(&mut self, offset: usize, mode: Mode) {
        (self.start, self.end, self.modes) = (offset, offset, Modes::new(mode));
        (self.kept, self.ended, self.steering) = (None, false, Steering::NEW);
    }

    /// Does what the rule of the match just taken does, short of its code. Returns `SKIP` to go
    /// on, or else the exit of an item, of a rule with code, or of the end.
    #[inline(always)]
    pub fn settle(&mut self, t: &Tables, input: &[u8], mut exit: Exit) -> Exit {
        let (start, end) = (self.start, self.end);
        if t.uses.more && exit != STARVED {
            self.start = self.kept.take().unwrap_or(start);
            self.joined = start - self.start;
        }
        if let Some(effect) = t.effect(exit) {
            self.walker.look(t, end + t.lookahead);
            if t.uses.trailing_context {
                self.end = t.split(effect.split, input, start, end);
            }
            if t.uses.mode_changes {
                if let Err(error) = self.change(t, effect.change) {
                    return error;
                }
            }
            if !effect.has_code {
                exit = effect.gives;
            }
        }
        if t.uses.more && exit == MORE {
            (self.kept, exit) = (Some(self.start), SKIP);
        }
        exit
    }

    /// The rule's own match, which is the last item less the text that `more` had kept.
    #[inline(always)]
    pub fn matched(&self, t: &Tables) -> core::ops::Range<usize> {
        self.start + if t.uses.more { self.joined } else { 0 }..self.end
    }

    /// The offset in the whole input of the first byte at hand.
    #[inline(always)]
    pub fn base(&self, t: &Tables) -> u64 {
        if t.uses.stream { self.dropped.0 } else { 0 }
    }

    /// The span of the last item, counted from the very start of the input.
    #[inline(always)]
    pub fn span(&self, t: &Tables) -> core::ops::Range<u64> {
        self.base(t) + self.start as u64..self.base(t) + self.end as u64
    }

    /// The line and column of the character that holds `offset`. Counting goes on from where it
    /// last stopped.
    pub fn line_col(&self, t: &Tables, input: &[u8], offset: usize) -> (u64, u64) {
        let mut offset = offset.min(input.len());
        while t.text && input.get(offset).is_some_and(|byte| byte & 0xC0 == 0x80) {
            offset -= 1;
        }
        let lines = self.lines.get().seek(t, input, self.dropped.1, offset);
        self.lines.set(lines);
        (lines.line, lines.col)
    }

    /// The cause of an exit that is an error of the lexer's own.
    #[inline]
    pub fn cause<E>(&self, t: &Tables, input: &[u8], exit: Exit) -> TokenCause<E> {
        if exit != NO_MATCH {
            return own_cause(exit);
        }
        let start = self.matched(t).start;
        if t.text {
            TokenCause::Unexpected(first_char(&input[start..]))
        } else {
            TokenCause::UnexpectedByte(input[start])
        }
    }
}

#[inline]
fn first_char(text: &[u8]) -> char {
    match text {
        [ascii @ ..0x80, ..] => char::from(*ascii),
        _ => text[..text.len().min(4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next())
            .unwrap_or_default(),
    }
}
