//! The split of a match into head and trailing context.

use super::exits::NO_MATCH;
use super::generated::no_heads;
use super::tables::{Split, Tables};
use core::ops::Range;

impl Tables<'_> {
    /// The end of the longest head in a match.
    #[inline]
    pub fn split(&self, split: Split, input: &[u8], Range { start, end }: Range<usize>) -> usize {
        match split {
            Split::Whole => end,
            Split::Head(count) => (0..count).fold(start, |pos, _| self.read(input, pos).1),
            Split::Context(count) => (0..count).fold(end, |pos, _| self.back(input, pos)),
            Split::Search(head, context) => self.search(head as usize, context as usize, &input[..end], start),
        }
    }

    /// Starts the context at every end of a head. Two runs that meet in one state have the same
    /// future, so each state keeps only the longest head that led to it, or 0 for none.
    fn search(&self, mut head: usize, context: usize, input: &[u8], mut pos: usize) -> usize {
        let (mut first, mut second) = (no_heads(self), no_heads(self));
        let (mut heads, mut moved) = (&mut first, &mut second);
        while pos < input.len() {
            let (class, after) = self.read(input, pos);
            moved.fill(0);
            for (index, &end) in heads.iter().enumerate().filter(|&(_, &end)| end != 0) {
                if let Some(target) = self.step(self.context_base + index, class).checked_sub(self.context_base) {
                    moved[target] = moved[target].max(end);
                }
            }
            (heads, moved, head, pos) = (moved, heads, self.step(head, class), after);
            if self.accept(head) != NO_MATCH {
                heads[context - self.context_base] = pos;
            }
        }
        let fits = |&(index, _): &(usize, &usize)| self.accept(self.context_base + index) != NO_MATCH;
        heads.iter().enumerate().filter(fits).fold(0, |longest, (_, &end)| longest.max(end))
    }
}
