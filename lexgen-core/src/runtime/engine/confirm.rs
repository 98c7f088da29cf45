//! From what the `match` scanner or the lanes found to the true match, by way of the tables if need be.

use super::*;

impl Cursor {
    #[inline(always)]
    pub fn needs_tables(&self, t: &Tables) -> bool {
        (t.uses.stream || t.conditions > 0 || t.bom == Bom::Skip) && self.end < self.walker.all_until
    }

    /// Makes the match that the cursor has moved to the true one. Only the tables know that a rule
    /// can be off: a winner that is on would also have won among fewer, and any other is left
    /// to the tables.
    #[inline(always)]
    pub fn confirm(
        &mut self,
        t: &Tables,
        input: &[u8],
        ending: Ending,
        mut exit: Exit,
        holds: impl Fn(usize) -> bool,
    ) -> Exit {
        if t.conditions > 0 && t.effect(exit).and_then(|effect| effect.condition).is_some_and(|at| !holds(at)) {
            // Only the tables keep time linear within the text that was just read in vain.
            (self.walker.all_until, exit) = (self.end, SLOW);
        }
        if exit == SLOW {
            if t.conditions > 0 {
                self.walker.switch(t, holds);
            }
            (exit, self.end) = self.slow(t, input, ending, self.start);
        }
        exit
    }

    #[inline(always)]
    fn slow(&mut self, t: &Tables, input: &[u8], ending: Ending, start: usize) -> (Exit, usize) {
        if let Some(&byte) = input.get(start) {
            // The usual error is a character that starts no token.
            if byte.is_ascii() && t.step(t.start(self.modes.current, input, start), t.read(input, start).0) == 0 {
                return (NO_MATCH, start + 1);
            }
            if size_of::<Walker>() > 192 || core::mem::needs_drop::<Walker>() {
                return self.walker.longest(t, input, ending, start, self.modes.current);
            }
            // The call gets a copy, as a lexer whose address is never taken can live in registers.
            let mut walker = self.walker.clone();
            let found = walker.longest(t, input, ending, start, self.modes.current);
            self.walker = walker;
            return found;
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
