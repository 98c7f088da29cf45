//! A lexer's place in its input, and all that rules do without the user's code.

use super::*;
use core::cell::Cell;

/// The current mode, and those that `pop` returns to.
#[derive(Clone, PartialEq)]
pub struct Modes {
    // when: modes
    pub current: Mode,
    // when: stack
    pub below: Stack,
}

impl Modes {
    #[inline]
    pub fn new(current: Mode) -> Self {
        Modes {
            // when: modes
            current,
            // when: stack
            below: Stack::new(),
        }
    }

    #[inline(always)]
    pub fn current(&self) -> Mode {
        let mode = 0;
        // when: modes
        let mode = self.current;
        mode
    }
}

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

    /// Makes a match the span. Any text between it and the last was skipped.
    #[inline(always)]
    pub fn take(&mut self, found: Match) -> Exit {
        // when: more
        if found.start != self.end {
            self.kept = None;
        }
        (self.start, self.end) = (found.start, found.end);
        found.exit
    }

    /// Takes the next match: from `scan`, the `match` scanner, if it can, or else from the tables.
    #[inline(always)]
    pub fn search(
        &mut self,
        t: &Tables,
        input: &[u8],
        ending: Ending,
        scan: impl Fn(&[u8], usize, Mode) -> Match,
    ) -> Exit {
        let from = self.end;
        let fast = true;
        // when: memo | stream
        let fast = from >= self.walker.until;
        let mut found = if fast { scan(input, from, self.modes.current()) } else { rarely(Match::slow(from)) };
        // when: stream
        if found.end + t.lookahead > input.len() && rarely(ending != Ending::Last) {
            // The scanner may have taken the end of the buffer for the end of the input.
            self.walker.until = self.walker.until.max(found.start + 1);
            found = Match::slow(if found.start + t.lookahead > input.len() { from } else { found.start });
        }
        if found.exit == SLOW {
            self.take(rarely(Match::slow(found.start)));
            found = self.slow(t, input, ending, found.start);
        }
        self.take(found)
    }

    #[inline(always)]
    fn slow(&mut self, t: &Tables, input: &[u8], ending: Ending, start: usize) -> Match {
        if start < input.len() {
            // Lending out a copy, and not a part of the lexer, lets the lexer live in registers.
            let mut walker = self.walker.clone();
            let (exit, end) = walker.longest(t, input, ending, start, self.modes.current());
            self.walker = walker;
            return Match { exit, start, end };
        }
        let mut exit = END;
        // when: more
        if self.kept.is_some_and(|kept| kept < start) {
            exit = UNFINISHED;
        }
        // when: eof
        if ending == Ending::Last && !core::mem::replace(&mut self.ended, true) {
            exit = Some(t.eof[self.modes.current() as usize]).filter(|&rule| rule != END).unwrap_or(exit);
        }
        Match { exit: if ending == Ending::Last { exit } else { STARVED }, start, end: start }
    }

    // when: modes
    #[inline(always)]
    pub fn change(&mut self, t: &Tables, change: Change) -> Result<(), Exit> {
        let modes = &mut self.modes;
        match change {
            Change::Goto(mode) => modes.current = mode,
            // when: stack
            Change::Push(_) if modes.below.len() >= t.max_mode_depth => return Err(TOO_DEEP),
            // when: stack
            Change::Push(mode) => push(&mut modes.below, core::mem::replace(&mut modes.current, mode)),
            // when: stack
            Change::Pop => {
                modes.current = modes.below.pop().ok_or(NOTHING_TO_POP)?;
                // when: eof
                {
                    self.ended = false;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// How many modes are pushed.
    // when: steer | edit
    #[inline(always)]
    pub fn depth(&self) -> usize {
        let depth = 0;
        // when: stack
        let depth = self.modes.below.len();
        depth
    }

    /// Whether no match is half made, so that the offset and the modes tell the whole state.
    // when: queue
    #[inline(always)]
    pub fn between_items(&self) -> bool {
        // when: more
        if self.kept.is_some() {
            return false;
        }
        true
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
