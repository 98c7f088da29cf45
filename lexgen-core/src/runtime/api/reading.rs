//! Actions that read on past their match.

use super::action::TokenAction;
use super::seen::Seen; //if edit
use super::tables::LONGEST_CHAR; //if edit
use super::text::{Char, Text, bytes, find, first, is_boundary};

impl<'s, 'a> TokenAction<'s, 'a, '_> {
    /// The next character, without taking it.
    #[inline]
    pub fn peek(&mut self) -> Option<Char> {
        look(self, 1);
        first(self.cursor.rest()).map(|found| found.0)
    }

    /// The next `len` bytes, rounded up to a whole character, without taking them. Fewer at the
    /// end of the input.
    #[inline]
    pub fn ahead(&mut self, len: usize) -> &'s Text {
        look(self, len);
        let mut ahead = self.cursor;
        ahead.collapse();
        ahead.bump(len);
        ahead.text()
    }

    /// All the input after `text`. In a stream, this waits for the very end.
    #[inline]
    pub fn rest(&self) -> &'s Text {
        self.attempt.starve(true); //if replay
        self.seen.update(|seen| Seen { all: true, ..seen }); //if edit
        self.seen.get().leave_if_short(); //if edit
        self.cursor.rest()
    }

    /// Adds the next `len` bytes to `text`, as `ahead` counts them.
    #[inline]
    pub fn bump(&mut self, len: usize) {
        look(self, len);
        self.cursor.bump(len);
    }

    /// Adds `expected` to `text` if it comes next.
    #[inline]
    pub fn eat(&mut self, expected: &Text) -> bool {
        let same = bytes(self.cursor.rest()).iter().zip(bytes(expected)).take_while(|pair| pair.0 == pair.1).count();
        look(self, usize::min(expected.len(), same + 1));
        if same == expected.len() {
            self.cursor.bump(same);
        }
        same == expected.len()
    }

    /// Adds characters to `text` for as long as they pass `test`, and returns them.
    #[inline]
    pub fn eat_while(&mut self, mut test: impl FnMut(Char) -> bool) -> &'s Text {
        //if replay
        // A test that captures nothing has nowhere to remember what it has seen.
        let remembers = core::mem::size_of_val(&test) > 0;
        let (input, end) = (self.cursor.input(), self.cursor.span().end);
        let mut search = |mut to: usize| {
            while let Some((_, len)) = first(&input[to..]).filter(|next| test(next.0)) {
                to += len;
            }
            to
        };
        let from = end;
        //if replay
        let from = if remembers {
            self.attempt.guess(&self.cursor, &mut search);
            from
        } else {
            self.attempt.resume(&self.cursor)
        };
        let to = search(from);
        self.attempt.searched(&self.cursor, to, to == input.len()); //if replay
        look(self, to - end + 1);
        self.cursor.bump(to - end);
        &input[end..to]
    }

    /// Adds everything up to and including the first `closer` to `text`. If there is none, adds
    /// the rest of the input and returns false.
    #[inline]
    pub fn eat_until(&mut self, closer: &Text) -> bool {
        let (input, end) = (self.cursor.input(), self.cursor.span().end);
        let from = end; //if !replay
        let from = self.attempt.resume(&self.cursor); //if replay
        let found = find(&input[from..], closer).map(|at| from + at);
        //if replay
        {
            let mut resume = found.unwrap_or(usize::max(from, (input.len() + 1).saturating_sub(closer.len())));
            while !is_boundary(input, resume) {
                resume -= 1;
            }
            self.attempt.searched(&self.cursor, resume, found.is_none());
        }
        let len = found.map_or(input.len() + 1, |at| at + closer.len()) - end;
        look(self, len);
        self.cursor.bump(len);
        found.is_some()
    }
}

/// Records that the action depends on the next `len` bytes.
#[inline(always)]
fn look<'s, 'a>(lex: &mut TokenAction<'s, 'a, '_>, len: usize) {
    let (end, rest) = (lex.cursor.span().end, lex.cursor.rest().len());
    lex.seen.get_mut().look(end + usize::min(len, rest) + LONGEST_CHAR); //if edit
    lex.seen.get().leave_if_short(); //if edit
    //if replay
    if len > rest {
        lex.attempt.starve(false);
    }
}
