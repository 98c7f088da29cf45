//! Actions that read on past their match.

use super::*;

#[allow(dead_code, unused_variables)]
impl<'s> TokenAction<'s, '_> {
    /// The next character, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<TokenEngine::Char> {
        TokenEngine::first(self.ahead(1)).map(|(first, _)| first)
    }

    /// The next `len` bytes, rounded up to a whole character, without taking them. Fewer at the
    /// end of the input.
    #[inline]
    pub fn ahead(&mut self, len: usize) -> &'s TokenEngine::Text {
        let from = self.driver.cursor.end;
        self.look(from.saturating_add(len));
        let mut to = from.saturating_add(len).min(self.input.len());
        while !TokenEngine::is_boundary(self.input, to) {
            to += 1;
        }
        &self.input[from..to]
    }

    /// All the input after `text`. In a stream, this waits for the very end.
    #[inline]
    pub fn rest(&mut self) -> &'s TokenEngine::Text {
        // when: replay
        {
            self.driver.cursor.steering.replay.needs_all |= !self.attempt.starved;
        }
        self.ahead(usize::MAX)
    }

    /// Adds the next `len` bytes to `text`, as `ahead` counts them.
    #[inline]
    pub fn bump(&mut self, len: usize) {
        self.driver.cursor.end += self.ahead(len).len();
    }

    /// Adds `expected` to `text` if it comes next.
    #[inline]
    pub fn eat(&mut self, expected: &TokenEngine::Text) -> bool {
        let (from, expected) = (self.driver.cursor.end, TokenEngine::bytes(expected));
        let same = TokenEngine::bytes(self.input)[from..].iter().zip(expected).take_while(|(a, b)| a == b).count();
        self.look(from + expected.len().min(same + 1));
        self.driver.cursor.end += if same == expected.len() { same } else { 0 };
        same == expected.len()
    }

    /// Adds characters to `text` for as long as they pass `test`, and returns them.
    #[inline]
    pub fn eat_while(&mut self, test: impl Fn(TokenEngine::Char) -> bool) -> &'s TokenEngine::Text {
        let (from, mut to) = (self.driver.cursor.end, self.search_start());
        while let Some((_, len)) = TokenEngine::first(&self.input[to..]).filter(|&(next, _)| test(next)) {
            to += len;
        }
        self.searched(to, to + 1);
        self.driver.cursor.end = to;
        &self.input[from..to]
    }

    /// Adds everything up to and including the first `closer` to `text`. If there is none, adds
    /// the rest of the input and returns false.
    #[inline]
    pub fn eat_until(&mut self, closer: &TokenEngine::Text) -> bool {
        let (from, len) = (self.search_start(), self.input.len());
        let found = TokenEngine::find(&self.input[from..], closer).map(|at| from + at);
        let mut resume = found.unwrap_or(from.max((len + 1).saturating_sub(closer.len())));
        while !TokenEngine::is_boundary(self.input, resume) {
            resume -= 1;
        }
        let end = found.map_or(len + 1, |at| at + closer.len());
        self.searched(resume, end);
        self.driver.cursor.end = end.min(len);
        found.is_some()
    }

    /// Records that the action depends on the bytes before `to`.
    #[inline(always)]
    fn look(&mut self, to: usize) {
        // when: edit
        self.driver.cursor.walker.look(to.min(self.input.len()) + 4);
        // when: replay
        if to > self.input.len() && self.may_starve() {
            self.starve();
        }
    }

    /// Where the next search starts: further on, if an earlier run of this action began it.
    #[inline(always)]
    fn search_start(&self) -> usize {
        let cursor = &self.driver.cursor;
        // when: replay
        if let (Some(len), false) = (cursor.steering.replay.searched.get(self.attempt.searches), self.attempt.starved) {
            return (cursor.start + len).clamp(cursor.end, self.input.len());
        }
        cursor.end
    }

    #[inline(always)]
    fn searched(&mut self, resume: usize, to: usize) {
        // when: replay
        if !self.attempt.starved && (self.attempt.may_starve || !self.driver.cursor.steering.replay.searched.is_empty())
        {
            let (len, log) = (resume - self.driver.cursor.start, &mut self.driver.cursor.steering.replay.searched);
            log.resize(log.len().max(self.attempt.searches + 1), 0);
            log[self.attempt.searches] = len;
            self.attempt.searches += 1;
        }
        self.look(to);
    }
}
