//! Lexes with no compiler: the generated lexers' own engine, on tables made at run time.
//! Actions and conversions do not run.

use crate::automaton::captures::Finder;
use crate::ir::grammar::{Grammar, Outcome};
use crate::ir::id::{KindId, ModeId, RuleId};
use crate::pipeline::Compiled;
use crate::plan::{Exits, Features, TableData};
use crate::runtime::*;
use std::io::Read;
use std::ops::Range;

pub struct Interpreter<'a> {
    grammar: &'a Grammar,
    finders: &'a [Option<Finder>],
    exits: Exits,
    tables: TableData,
}

/// A token or an error.
#[derive(Clone, Debug, PartialEq)]
pub struct Item<'a> {
    /// For an error, its message.
    pub kind: Result<KindId, String>,
    pub span: Range<u64>,
    pub line_col: (u64, u64),
    pub text: &'a [u8],
    pub groups: Groups<'a>,
    /// For an error that ends a stream early, the help to go with it.
    pub fatal: Option<&'static str>,
}

impl<'a> Interpreter<'a> {
    pub fn new(compiled: &'a Compiled) -> Self {
        let Compiled { grammar, automaton, .. } = compiled;
        let exits = Exits::new(grammar, automaton, true);
        let uses = Uses { stream: true, ..Features::new(grammar, false).uses(grammar) };
        Interpreter {
            grammar,
            finders: &automaton.finders,
            tables: TableData::new(grammar, automaton, &exits, uses),
            exits,
        }
    }

    /// The items of a whole input. A text lexer reads only as far as it is valid UTF-8.
    pub fn lex<'i>(&'i self, input: &'i [u8]) -> impl Iterator<Item = Item<'i>> + 'i {
        let tables = self.tables.view();
        let input = match std::str::from_utf8(input) {
            Err(error) if tables.text => &input[..error.valid_up_to()],
            _ => input,
        };
        let mut cursor = Cursor::new(&tables, 0, Modes::new(0));
        std::iter::from_fn(move || self.next(&tables, &mut cursor, input, Ending::Last))
    }

    /// A lexer that takes its input in chunks.
    pub fn stream(&self, limit: Option<usize>) -> Stream<'_> {
        let tables = self.tables.view();
        let window = match tables.text {
            true => AnyWindow::Text(Window { limit: limit.unwrap_or(DEFAULT_LIMIT), ..Window::new() }),
            false => AnyWindow::Bytes(Window { limit: limit.unwrap_or(DEFAULT_LIMIT), ..Window::new() }),
        };
        Stream {
            interpreter: self,
            cursor: Cursor::new(&tables, 0, Modes::new(0)),
            tables,
            window,
            scratch: Vec::new(),
            failed: false,
        }
    }

    /// Whether some rule of `mode` matches at `start`.
    pub(crate) fn matches(&self, input: &[u8], start: usize, mode: ModeId) -> bool {
        let tables = self.tables.view();
        Walker::new(&tables).longest(&tables, input, Ending::Last, start, mode.0 as Mode).0 != NO_MATCH
    }

    fn next<'i>(&'i self, tables: &Tables, cursor: &mut Cursor, input: &'i [u8], ending: Ending) -> Option<Item<'i>> {
        let mut groups = Groups::new();
        let kind = loop {
            cursor.start = cursor.end;
            let exit = cursor.confirm(tables, input, ending, SLOW, |_| true);
            let exit = cursor.settle(tables, input, exit);
            let effect = exit.checked_sub(tables.kinds).and_then(|index| self.exits.effects.get(index as usize));
            match effect.map(|&(rule, _)| (rule, &self.grammar.rules[rule.index()].outcome)) {
                None if exit < tables.kinds => break Ok(KindId(exit)),
                None if exit == SKIP => {}
                None if exit >= STARVED => return None,
                None => break Err(cursor.cause::<std::convert::Infallible>(tables, input, exit).to_string()),
                Some((rule, Outcome::Token(kind))) => {
                    groups = self.groups(rule, input, cursor.matched(tables), cursor.base(tables));
                    break Ok(*kind);
                }
                Some((_, Outcome::Error(message))) => break Err(message.clone()),
                Some((_, Outcome::More)) => cursor.kept = Some(cursor.start),
                Some((_, Outcome::Skip)) => {}
            }
        };
        Some(Item { groups, ..item(kind, tables, cursor, input) })
    }

    /// `base` is the offset of `input` in the stream.
    fn groups(&self, rule: RuleId, input: &[u8], matched: Range<usize>, base: u64) -> Groups<'a> {
        let spans = self.finders[rule.index()].iter().flat_map(|finder| finder.find(input, matched.clone()));
        let spans = spans.map(|span| span.map(|span| base + span.start as u64..base + span.end as u64));
        self.grammar.rules[rule.index()].groups.iter().map(|group| group.name.as_str()).zip(spans).collect()
    }

    /// What becomes of a byte-order mark.
    pub fn bom(&self) -> Bom {
        self.tables.view().bom
    }
}

fn item<'i>(kind: Result<KindId, String>, tables: &Tables, cursor: &Cursor, input: &'i [u8]) -> Item<'i> {
    Item {
        kind,
        span: cursor.span(tables),
        line_col: cursor.line_col(tables, input, cursor.start),
        text: &input[cursor.start..cursor.end],
        groups: Groups::new(),
        fatal: None,
    }
}

enum AnyWindow {
    Text(Window<String>),
    Bytes(Window<Vec<u8>>),
}

macro_rules! with_window {
    ($any:expr, $window:ident => $body:expr) => {
        match $any {
            AnyWindow::Text($window) => $body,
            AnyWindow::Bytes($window) => $body,
        }
    };
}

pub struct Stream<'a> {
    interpreter: &'a Interpreter<'a>,
    tables: Tables<'a>,
    cursor: Cursor,
    window: AnyWindow,
    scratch: Vec<u8>,
    failed: bool,
}

impl Stream<'_> {
    pub fn feed(&mut self, chunk: &[u8]) {
        with_window!(&mut self.window, window => {
            window.compact(&self.tables, &mut self.cursor, usize::MAX);
            window.feed(chunk);
        });
    }

    pub fn finish(&mut self) {
        with_window!(&mut self.window, window => window.finish());
    }

    /// Reads once. False if the stream had already ended.
    pub fn fill(&mut self, reader: &mut dyn Read) -> bool {
        with_window!(&mut self.window, window => {
            let open = window.is_open() && !self.failed;
            if open {
                window.compact(&self.tables, &mut self.cursor, usize::MAX);
                window.read(&self.cursor, reader, &mut self.scratch);
            }
            open
        })
    }

    /// The next item that no further input can change.
    pub fn ready(&mut self) -> Option<Item<'_>> {
        let Stream { interpreter, tables, cursor, failed, .. } = self;
        with_window!(&self.window, window => {
            let input: &[u8] = window.buffer.as_ref();
            while !*failed {
                let view = window.view(cursor);
                let next = interpreter.next(tables, cursor, &input[..view.0], view.1);
                if next.is_some() || view.1 == Ending::Last {
                    return next;
                }
                match window.stall::<std::convert::Infallible>(cursor, view) {
                    Stall::Retry => {}
                    Stall::Wait => break,
                    Stall::Fail(pos, cause) => {
                        (cursor.start, cursor.end, *failed) = (pos, pos, true);
                        return Some(Item { fatal: ends_stream(&cause), ..item(Err(cause.to_string()), tables, cursor, input) });
                    }
                }
            }
            None
        })
    }
}
