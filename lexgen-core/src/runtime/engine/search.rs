//! From what a quick scanner found to the next match, by way of the tables where it takes that.

use super::*;

impl Cursor {
    /// What the `match` scanner has found, as far as that can be trusted.
    #[inline(always)]
    pub fn trusted(&mut self, t: &Tables, input: &[u8], ending: Ending, found: Match) -> Match {
        if t.uses.stream && found.end + t.lookahead > input.len() && rarely(ending != Ending::Last) {
            // The scanner may have taken the end of the buffer for the end of the input.
            self.walker.all_until = found.end.max(found.start + 1);
            return Match::slow(if found.start + t.lookahead > input.len() { self.end } else { found.start });
        }
        found
    }

    #[inline(always)]
    pub fn needs_tables(&self, t: &Tables) -> bool {
        (t.uses.stream || t.conditions > 0 || t.bom == Bom::Skip) && self.end < self.walker.all_until
    }

    /// Makes the next match the span. The quick scanners take every rule to be there: a winner
    /// that is there would also have won among fewer, and any other is left to the tables.
    #[inline(always)]
    pub fn take(
        &mut self,
        t: &Tables,
        input: &[u8],
        ending: Ending,
        mut found: Match,
        holds: impl Fn(usize) -> bool,
    ) -> Exit {
        if t.conditions > 0 && t.effect(found.exit).and_then(|effect| effect.condition).is_some_and(|at| !holds(at)) {
            // Only the tables keep time linear within the text that was just read in vain.
            (self.walker.all_until, found) = (found.end, Match::slow(found.start));
        }
        if t.uses.more && found.start != self.end {
            // What lies between was skipped.
            self.kept = None;
        }
        if found.exit == SLOW {
            if t.conditions > 0 {
                self.walker.switch(t, holds);
            }
            (found.exit, found.end) = self.slow(t, input, ending, found.start);
        }
        (self.start, self.end) = (found.start, found.end);
        found.exit
    }

    #[inline(always)]
    fn slow(&mut self, t: &Tables, input: &[u8], ending: Ending, start: usize) -> (Exit, usize) {
        if let Some(&byte) = input.get(start) {
            // The usual error is a character that starts no token.
            if byte.is_ascii() && t.step(t.start(self.modes.current, input, start), t.read(input, start).0) == 0 {
                return (NO_MATCH, start + 1);
            }
            return self.walker.longest(t, input, ending, start, self.modes.current);
        }
        if ending != Ending::Last {
            return (STARVED, start);
        }
        let mut exit =
            if core::mem::replace(&mut self.ended, true) { NO_MATCH } else { t.eof[self.modes.current as usize] };
        if t.conditions > 0 && (GUARDED..SKIP).contains(&exit) {
            exit = t.choose(exit, input, ending, start, &self.walker.off).unwrap_or(NO_MATCH);
        }
        if exit == NO_MATCH {
            exit = if t.uses.more && self.kept.is_some_and(|kept| kept < start) { UNFINISHED } else { END };
        }
        (exit, start)
    }
}
