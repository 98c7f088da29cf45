//! Actions that read on past their match.

use super::*;

impl<'s, L, S: Holder, Q> TokenAction<'s, '_, L, S, Q> {
    /// The next character, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<Char> {
        let end = self.driver.cursor.end;
        look(self, end + 1);
        first(slice(self.input, end, self.input.len())).map(|(first, _)| first)
    }

    /// The next `len` bytes, rounded up to a whole character, without taking them. Fewer at the
    /// end of the input.
    #[inline]
    pub fn ahead(&mut self, len: usize) -> &'s Text {
        let from = self.driver.cursor.end;
        look(self, from.saturating_add(len));
        slice(self.input, from, boundary_after(self.input, from, len))
    }

    /// All the input after `text`. In a stream, this waits for the very end.
    #[inline]
    pub fn rest(&self) -> &'s Text {
        self.attempt.starve(true);
        if TABLES.uses.edit {
            self.driver.cursor.saw_all.set(true);
        }
        slice(self.input, self.driver.cursor.end, self.input.len())
    }

    /// Adds the next `len` bytes to `text`, as `ahead` counts them.
    #[inline]
    pub fn bump(&mut self, len: usize) {
        let from = self.driver.cursor.end;
        look(self, from.saturating_add(len));
        self.driver.cursor.end = boundary_after(self.input, from, len);
    }

    /// Adds `expected` to `text` if it comes next.
    #[inline]
    pub fn eat(&mut self, expected: &Text) -> bool {
        let (from, expected) = (self.driver.cursor.end, bytes(expected));
        let same = bytes(self.input)[from..].iter().zip(expected).take_while(|(a, b)| a == b).count();
        look(self, from + expected.len().min(same + 1));
        if same == expected.len() {
            self.driver.cursor.end += same;
        }
        same == expected.len()
    }

    /// Adds characters to `text` for as long as they pass `test`, and returns them.
    #[inline]
    pub fn eat_while(&mut self, mut test: impl FnMut(Char) -> bool) -> &'s Text {
        // A test that captures nothing has nowhere to remember what it has seen.
        let (input, cursor, remembers) = (self.input, &self.driver.cursor, size_of_val(&test) > 0);
        let mut search = |mut to: usize| {
            while let Some((_, len)) = first(&input[to..]).filter(|&(next, _)| test(next)) {
                to += len;
            }
            to
        };
        let from = cursor.end;
        let to = if remembers {
            self.attempt.guess(cursor, input.len(), &mut search);
            search(from)
        } else {
            search(self.attempt.resume(cursor))
        };
        self.attempt.searched(cursor, to, to == input.len());
        look(self, to + 1);
        self.driver.cursor.end = to;
        slice(input, from, to)
    }

    /// Adds everything up to and including the first `closer` to `text`. If there is none, adds
    /// the rest of the input and returns false.
    #[inline]
    pub fn eat_until(&mut self, closer: &Text) -> bool {
        let (from, len) = (self.attempt.resume(&self.driver.cursor), self.input.len());
        let found = find(&self.input[from..], closer).map(|at| from + at);
        let resume = boundary_before(self.input, found.unwrap_or(from.max((len + 1).saturating_sub(closer.len()))));
        let end = found.map_or(len + 1, |at| at + closer.len());
        self.attempt.searched(&self.driver.cursor, resume, found.is_none());
        look(self, end);
        self.driver.cursor.end = end.min(len);
        found.is_some()
    }
}

/// Records that the action depends on the bytes before `to`.
#[inline(always)]
fn look<L, S: Holder, Q>(lex: &mut TokenAction<'_, '_, L, S, Q>, to: usize) {
    lex.driver.cursor.walker.look(&TABLES, to.min(lex.input.len()) + LONGEST_CHAR);
    if to > lex.input.len() {
        lex.attempt.starve(false);
    }
}
