//! Matching by definition: every place where a pattern can end, from the places where it starts.

use std::cell::Cell;

use super::node::Node;
use super::order::Path;
use super::places::Places;
use crate::alphabet::{BOM, Property, Symbol, Unit};
use crate::model::{Anchor, Bom, Context, Matcher};

/// A decoded input.
pub struct Text<'a> {
    unit: Unit,
    pub bytes: &'a [u8],
    symbols: Vec<(usize, Symbol)>,
    /// How many symbols are a byte-order mark that is no part of the first line.
    pub mark: usize,
    /// Steps left. At zero nothing matches any more, and the result is void.
    effort: Cell<usize>,
}

/// A rule's longest match, ordered by `reach` and then by `end`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Match {
    /// Where the match ends with its trailing context.
    pub reach: usize,
    /// Where the token ends.
    pub end: usize,
}

impl<'a> Text<'a> {
    pub fn new(unit: Unit, bom: Option<Bom>, bytes: &'a [u8], effort: usize) -> Text<'a> {
        let heeds_mark = bom.map_or(unit == Unit::Char, |bom| bom == Bom::Skip);
        let mark = if heeds_mark && bytes.starts_with(BOM.as_bytes()) { unit.decode(BOM.as_bytes()).len() } else { 0 };
        Text { unit, bytes, symbols: unit.decode(bytes), mark, effort: Cell::new(effort) }
    }

    /// What `ask` says of the text between two places, taken by itself.
    pub fn within<T>(&self, start: usize, end: usize, ask: impl FnOnce(&Text) -> T) -> T {
        self.spend(end - start);
        let part =
            Text::new(self.unit, Some(Bom::Keep), &self.bytes[self.offset(start)..self.offset(end)], self.effort.get());
        let answer = ask(&part);
        self.effort.set(part.effort.get());
        answer
    }

    /// The last place.
    pub fn end(&self) -> usize {
        self.symbols.len()
    }

    pub fn offset(&self, place: usize) -> usize {
        self.symbols.get(place).map_or(self.bytes.len(), |&(offset, _)| offset)
    }

    /// The first place at or after `offset`.
    pub fn place(&self, offset: usize) -> usize {
        match self.symbols.len() == self.bytes.len() {
            true => offset.min(self.end()),
            false => self.symbols.partition_point(|&(start, _)| start < offset),
        }
    }

    pub fn symbol(&self, place: usize) -> Option<Symbol> {
        self.symbols.get(place).map(|&(_, symbol)| symbol)
    }

    pub fn spend(&self, steps: usize) {
        self.effort.set(self.effort.get().saturating_sub(steps));
    }

    pub fn steps_left(&self) -> usize {
        self.effort.get()
    }

    pub fn exhausted(&self) -> bool {
        self.effort.get() == 0
    }

    /// Whether the anchor, if any, holds at `place`.
    pub fn holds(&self, anchor: Option<Anchor>, place: usize) -> bool {
        let before = place.checked_sub(1).filter(|_| place != self.mark).and_then(|place| self.symbol(place));
        let after = self.symbol(place);
        let [was_word, is_word] = [before, after].map(|side| side.is_some_and(|s| self.unit.has(s, Property::Word)));
        let is_break = |side| matches!(side, None | Some(b'\n' | b'\r')) && !self.is_crlf(place.wrapping_sub(1));
        anchor.is_none_or(|anchor| match anchor {
            Anchor::LineStart => matches!(before, None | Some(b'\n')),
            Anchor::LineEnd => matches!(after, None | Some(b'\n')) || self.is_crlf(place),
            Anchor::InputStart => before.is_none(),
            Anchor::InputEnd => after.is_none(),
            Anchor::CrlfStart => is_break(before),
            Anchor::CrlfEnd => is_break(after),
            Anchor::Word => was_word != is_word,
            Anchor::NotWord => was_word == is_word,
            Anchor::WordStart => !was_word && is_word,
            Anchor::WordEnd => was_word && !is_word,
        })
    }

    fn is_crlf(&self, place: usize) -> bool {
        self.symbol(place) == Some(b'\r') && self.symbol(place + 1) == Some(b'\n')
    }

    /// The longest match of one rule from `start`. The token is never empty.
    pub fn longest<P: Places>(&self, matcher: &Matcher<Node>, start: usize) -> Option<Match> {
        if !self.holds(matcher.start, start) {
            return None;
        }
        let last_end = |context, from| {
            let ends = self.ends(context, &P::only(from));
            ends.iter().filter(|&end| self.holds(matcher.end, end)).last()
        };
        let heads = self.ends(&matcher.pattern, &P::only(start));
        let matches = heads.iter().filter(|&end| end > start).filter_map(|end| {
            let reach = match &matcher.context {
                None => self.holds(matcher.end, end).then_some(end),
                Some(Context::Follows(context)) => last_end(context, end),
                Some(Context::Absent(context)) => last_end(context, end).is_none().then_some(end),
            }?;
            Some(Match { reach, end })
        });
        matches.max()
    }

    /// Where a match of `node` can end, if it starts at any of `starts`.
    pub fn ends<P: Places>(&self, node: &Node, starts: &P) -> P {
        let mut ends = P::default();
        if starts.is_empty() || self.exhausted() {
            return ends;
        }
        let from = |node, start| self.ends(node, &P::only(start));
        match node {
            Node::Word(sets) => {
                for start in starts.iter() {
                    self.spend(1);
                    let ahead = self.symbols.get(start..start + sets.len());
                    if ahead.is_some_and(|ahead| sets.iter().zip(ahead).all(|(set, s)| set.contains(s.1))) {
                        ends.insert(start + sets.len());
                    }
                }
            }
            Node::Sequence(parts) => {
                ends = starts.clone();
                for part in parts {
                    ends = self.ends(part, &ends);
                    if ends.is_empty() {
                        break;
                    }
                }
            }
            Node::Either(parts) => {
                for part in parts {
                    ends.add(self.ends(part, starts).iter());
                }
            }
            Node::Group(_, inner) => ends = self.ends(inner, starts),
            Node::First(regex, anchor) => {
                for start in starts.iter() {
                    // A match rules out the longer ones that a backtracking search finds after it.
                    let mut limit = usize::MAX;
                    for Path { end, .. } in self.in_order::<P>(regex, Path::at(start)) {
                        let splits_crlf = *anchor == Some(Anchor::LineEnd) && end > start && self.is_crlf(end - 1);
                        if end < limit && self.holds(*anchor, end) && !splits_crlf {
                            ends.insert(end);
                            limit = end;
                        }
                    }
                }
            }
            Node::Repeat(inner, min, max) | Node::Lazy(inner, min, max) => {
                let mut fresh = (0..*min).fold(starts.clone(), |at, _| self.ends(inner, &at));
                ends = fresh.clone();
                // A place reached again has fewer rounds left than before, so it adds nothing.
                let mut rounds = *min..max.unwrap_or(u32::MAX);
                while !fresh.is_empty() && rounds.next().is_some() {
                    let next = self.ends(inner, &std::mem::take(&mut fresh));
                    fresh.add(next.iter().filter(|&end| !ends.contains(end)));
                    ends.add(fresh.iter());
                }
            }
            Node::Both(left, right) | Node::Except(left, right) => {
                let wanted = matches!(node, Node::Both(..));
                for start in starts.iter() {
                    let (left, right) = (from(left, start), from(right, start));
                    ends.add(left.iter().filter(|&end| right.contains(end) == wanted));
                }
            }
            Node::Not(inner) => {
                for start in starts.iter().take_while(|_| !self.exhausted()) {
                    let matched = from(inner, start);
                    self.spend(self.end() - start);
                    ends.add((start..=self.end()).filter(|&end| !matched.contains(end)));
                }
            }
            Node::Until(inner) => {
                ends.add(starts.iter().filter_map(|start| self.first_end::<P>(inner, start)));
            }
        }
        ends
    }

    /// The earliest end of any match of `node` that starts at or after `from`.
    pub fn first_end<P: Places>(&self, node: &Node, from: usize) -> Option<usize> {
        let mut first = None;
        for start in from..=self.end() {
            if first.is_some_and(|end| end <= start) || self.exhausted() {
                break;
            }
            first = self.ends(node, &P::only(start)).iter().take(1).chain(first).min();
        }
        first
    }
}
