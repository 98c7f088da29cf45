//! Looking past a token: guards, and the split of a match into head and trailing context.

use super::*;

impl Tables<'_> {
    /// The first exit in a list of choices whose guard holds. `None` if it is too early to tell.
    pub fn choose(&self, list: Exit, input: &[u8], ending: Ending, pos: usize, off: &[u8]) -> Option<Exit> {
        for &(guard, exit) in &self.choices[(list - GUARDED) as usize..] {
            if self.is_on(exit, off) && self.holds(guard, input, ending, pos)? {
                return Some(exit);
            }
        }
        Some(NO_MATCH)
    }

    #[inline(always)]
    pub fn holds(&self, guard: Guard, input: &[u8], ending: Ending, pos: usize) -> Option<bool> {
        match guard {
            Guard::Always => Some(true),
            Guard::At(edge) => self.at_edge(edge, input, ending, pos),
            Guard::Not(state, edge) => self.matches(state as usize, edge, input, ending, pos).map(|found| !found),
        }
    }

    #[inline(always)]
    fn at_edge(&self, edge: Edge, input: &[u8], ending: Ending, pos: usize) -> Option<bool> {
        match (edge, &input[pos..], ending) {
            (Edge::Anywhere, ..) => Some(true),
            (Edge::Between(edges), rest, _) => {
                let bit = |side| 1u8 << side as u8;
                // The sides that can come next: one, unless the input may go on.
                let next = match (rest, ending) {
                    ([], Ending::Last) => bit(Side::Nothing),
                    ([], Ending::Open) => 0x7F,
                    ([], Ending::NonAscii) => bit(Side::Other) | bit(Side::WideWord),
                    ([b'\r'], Ending::Open) => bit(Side::Return) | bit(Side::ReturnLineFeed),
                    ([b'\r', b'\n', ..], _) => bit(Side::ReturnLineFeed),
                    _ => bit(self.side(input, pos)),
                };
                let allowed = edges.to_le_bytes()[self.side(input, self.back(input, pos)) as usize] & next;
                (allowed == 0 || allowed == next).then_some(allowed != 0)
            }
            (_, [], Ending::Open) | (Edge::LineEnd, [b'\r'], Ending::Open) | (Edge::Word(_), [], Ending::NonAscii) => {
                None
            }
            (Edge::LineEnd, [], _) => Some(ending == Ending::Last),
            (Edge::LineEnd, rest, _) => Some(core::matches!(rest, [b'\n', ..] | [b'\r', b'\n', ..])),
            (Edge::Word(bit), rest, _) => {
                let is_word = |at| self.word_classes[self.read(input, at).0] & bit != 0;
                Some(is_word(self.back(input, pos)) != (!rest.is_empty() && is_word(pos)))
            }
        }
    }

    #[inline]
    fn matches(&self, mut state: usize, edge: Edge, input: &[u8], ending: Ending, mut pos: usize) -> Option<bool> {
        while state != 0 {
            if self.accept(state) != NO_MATCH && self.at_edge(edge, input, ending, pos)? {
                return Some(true);
            }
            if pos == input.len() {
                return if self.can_go_on(state, ending) { None } else { Some(false) };
            }
            let (class, after) = self.read(input, pos);
            (state, pos) = (self.step(state, class), after);
        }
        Some(false)
    }
}

impl Tables<'_> {
    /// The end of the longest head in the match `start..end`.
    #[inline]
    pub fn split(&self, split: Split, input: &[u8], start: usize, end: usize) -> usize {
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
