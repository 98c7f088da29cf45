//! The text of a trace, and what a rule can ask about the text around its match.
//!
//! Places are indexes of characters, or of bytes in a `bytes` lexer.

use std::ops::Range;

use lexgen_core::internal::{ClassId, Compiled, DEAD, Edges, Guard, RuleId, Side, Split, StateId};

use crate::explain::report::quoted;

pub struct Input<'a> {
    compiled: &'a Compiled,
    bytes: &'a [u8],
    /// Each character's offset and code.
    units: Vec<(usize, u32)>,
}

impl<'a> Input<'a> {
    pub fn new(compiled: &'a Compiled, bytes: &'a [u8]) -> Self {
        let units = match str::from_utf8(bytes) {
            Ok(text) if !compiled.grammar.options().bytes => {
                text.char_indices().map(|(offset, c)| (offset, c.into())).collect()
            }
            _ => bytes.iter().map(|&byte| byte.into()).enumerate().collect(),
        };
        Input { compiled, bytes, units }
    }

    pub fn len(&self) -> usize {
        self.units.len()
    }

    pub fn offset(&self, at: usize) -> usize {
        self.units.get(at).map_or(self.bytes.len(), |&(offset, _)| offset)
    }

    pub fn code(&self, at: usize) -> u32 {
        self.units[at].1
    }

    pub fn class(&self, at: usize) -> ClassId {
        self.compiled.automaton.alphabet.class_of(self.code(at))
    }

    pub fn quote(&self, range: Range<usize>) -> String {
        self.quote_bytes(self.offset(range.start)..self.offset(range.end))
    }

    pub fn quote_bytes(&self, offsets: Range<usize>) -> String {
        quoted(&self.bytes[offsets])
    }

    /// The offsets of each named group of a rule that has matched `range`.
    pub fn groups(&self, rule: RuleId, range: Range<usize>) -> Vec<Option<Range<usize>>> {
        let finder = self.compiled.automaton.finders[rule.index()].as_ref();
        finder.map_or(Vec::new(), |finder| finder.find(self.bytes, self.offset(range.start)..self.offset(range.end)))
    }

    /// Where a byte-order mark at the start ends, unless the lexer takes it for any other text.
    pub fn end_of_mark(&self) -> Option<usize> {
        let options = self.compiled.grammar.options();
        (options.heeds_bom() && self.bytes.starts_with("\u{feff}".as_bytes())).then_some(if options.bytes {
            3
        } else {
            1
        })
    }

    /// The side before a token that starts at `at`.
    pub fn before(&self, at: usize) -> Side {
        if at == 0 || Some(at) == self.end_of_mark() { Side::Nothing } else { self.side(at - 1) }
    }

    fn side(&self, at: usize) -> Side {
        let bytes = self.compiled.grammar.options().bytes;
        self.units.get(at).map_or(Side::Nothing, |&(_, code)| Side::of(code, bytes))
    }

    /// Whether the rule's last anchor or `/ !q`, if it has one, allows a match to end at `at`.
    pub fn guard_holds(&self, rule: RuleId, at: usize) -> bool {
        let Compiled { grammar, automaton, .. } = self.compiled;
        let Some(guard) = grammar.rules[rule.index()].guard() else { return true };
        match &grammar.guards[guard.index()] {
            Guard::Edge(edge) => self.is_edge(*edge, at),
            Guard::Not(_, edge) => {
                let start = automaton.contexts.guard_starts[guard.index()].unwrap_or(DEAD);
                !self.ends(start, at..self.len()).into_iter().any(|end| self.is_edge(*edge, end))
            }
        }
    }

    /// Where the token ends, in a match that may include trailing context.
    pub fn end_of_head(&self, rule: RuleId, start: usize, end: usize) -> usize {
        match self.compiled.automaton.contexts.splits[rule.index()] {
            None => end,
            Some(Split::Head(length)) => start + length,
            Some(Split::Context(length)) => end - length,
            Some(Split::Search { head, context }) => {
                let fits = |&at: &usize| at > start && self.ends(context, at..end).last() == Some(&end);
                self.ends(head, start..end).into_iter().rfind(fits).unwrap_or(end)
            }
        }
    }

    fn is_edge(&self, edges: Edges, at: usize) -> bool {
        let is_crlf = self.bytes[self.offset(at)..].starts_with(b"\r\n");
        edges.has(self.side(at - 1), if is_crlf { Side::ReturnLineFeed } else { self.side(at) })
    }

    /// Each place in `range`, its end included, where the context automaton accepts.
    fn ends(&self, mut state: StateId, range: Range<usize>) -> Vec<usize> {
        let dfa = &self.compiled.automaton.contexts.dfa;
        let mut ends = Vec::new();
        for at in range.start.. {
            ends.extend((!dfa.accepts[state.index()].is_empty()).then_some(at));
            if state == DEAD || at == range.end {
                break;
            }
            state = dfa.step(state, self.class(at));
        }
        ends
    }
}
