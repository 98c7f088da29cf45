//! Finding the next match, with whichever scanner can.

use super::*;

impl Cursor {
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
        scan: impl Fn(&[u8], usize, Mode, usize) -> Match,
    ) -> Exit {
        let from = self.end;
        let until = 0;
        // when: memo
        let until = self.walker.until;
        let fast = true;
        // when: stream
        let fast = from >= self.walker.until;
        let mut found = if fast { scan(input, from, self.modes.current(), until) } else { rarely(Match::slow(from)) };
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
}
