//! Looking around a token: anchors, and tests of the text that follows.

use super::exits::{Ending, Exit, GUARDED, NO_MATCH};
use super::tables::{ANY_WORD, Edge, Guard, Side, Tables};

impl Tables<'_> {
    /// The first exit in a list of choices whose guard holds. `None` if it is too early to tell.
    pub fn choose(
        &self,
        list: Exit,
        input: &[u8],
        ending: Ending,
        pos: usize,
        is_on: impl Fn(Exit) -> bool,
    ) -> Option<Exit> {
        for &(guard, exit) in &self.choices[(list - GUARDED) as usize..] {
            if is_on(exit) && self.holds(guard, input, ending, pos)? {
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
                    ([], Ending::Open) => 0x7F, //if stream
                    ([], Ending::NonAscii) => bit(Side::Other) | bit(Side::WideWord), //if stream
                    ([b'\r'], Ending::Open) => bit(Side::Return) | bit(Side::ReturnLineFeed), //if stream
                    ([b'\r', b'\n', ..], _) => bit(Side::ReturnLineFeed),
                    _ => bit(self.side(input, pos)),
                };
                let allowed = edges.to_le_bytes()[self.side(input, self.back(input, pos)) as usize] & next;
                (allowed == 0 || allowed == next).then_some(allowed != 0)
            }
            //if stream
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

    /// Where the character before `pos` starts.
    #[inline]
    pub fn back(&self, input: &[u8], mut pos: usize) -> usize {
        pos -= 1;
        while self.text && input[pos] & 0xC0 == 0x80 {
            pos -= 1;
        }
        pos
    }

    /// Whether `before` would give `LineFeed` or `Nothing`.
    #[inline(always)]
    pub fn at_line_start(&self, input: &[u8], pos: usize) -> bool {
        pos == 0 || input[pos - 1] == b'\n' || self.is_bom(&input[..pos])
    }

    /// The side of the character that starts at `pos`.
    #[inline(always)]
    pub fn side(&self, input: &[u8], pos: usize) -> Side {
        match input[pos] {
            b'\n' => Side::LineFeed,
            b'\r' => Side::Return,
            _ if self.word_classes.is_empty() => Side::Other,
            _ => match self.word_classes[self.read(input, pos).0] {
                0 => Side::Other,
                ANY_WORD => Side::WideWord,
                _ => Side::AsciiWord,
            },
        }
    }

    /// The side before a token at `pos`. This reads at most four bytes.
    #[inline(always)]
    pub fn before(&self, input: &[u8], pos: usize) -> Side {
        if pos == 0 || self.is_bom(&input[..pos]) {
            return Side::Nothing;
        }
        self.side(input, if self.word_classes.is_empty() { pos - 1 } else { self.back(input, pos) })
    }
}
