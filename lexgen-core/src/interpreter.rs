//! Lexes with no compiler: the generated lexers' own engine, on tables made at run time.
//! Actions and conversions do not run.

use crate::automaton::captures::Finder;
use crate::ir::grammar::{Grammar, Outcome};
use crate::ir::id::{KindId, ModeId, RuleId};
use crate::pipeline::Compiled;
use crate::plan::{Exits, TableData};
use crate::runtime::cursor::Cursor;
use crate::runtime::exits::{Ending, NO_MATCH, SKIP, STARVED};
use crate::runtime::json::Groups;
use crate::runtime::modes::Modes;
use crate::runtime::prelude::Rules;
use crate::runtime::session::help_for;
use crate::runtime::tables::{Bom, Tables};
use crate::runtime::walk::{Goal, Walker};
use crate::runtime::{driver, ready, stream};
use std::io::Read;
use std::ops::Range;

/// With no state, and nothing queued.
type Driver = driver::Driver<(), ()>;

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
        Interpreter { grammar, finders: &automaton.finders, tables: TableData::new(grammar, automaton, &exits), exits }
    }

    /// The items of a whole input. A text lexer reads only as far as it is valid UTF-8.
    pub fn lex<'i>(&'i self, input: &'i [u8]) -> impl Iterator<Item = Item<'i>> + 'i {
        let tables = self.tables.view();
        let mut cursor = Cursor::new(match std::str::from_utf8(input) {
            Err(error) if tables.text => &input[..error.valid_up_to()],
            _ => input,
        });
        let mut driver = Driver::new(Modes::new(0), ());
        std::iter::from_fn(move || self.next(&tables, &mut driver, &mut cursor, Ending::Last))
    }

    /// A lexer that takes its input in chunks.
    pub fn stream(&self, limit: Option<usize>) -> Stream<'_> {
        let (tables, mut driver) = (self.tables.view(), Driver::new(Modes::new(0), ()));
        let mut input =
            if tables.text { AnyStream::Text(stream::Stream::new()) } else { AnyStream::Bytes(stream::Stream::new()) };
        if let Some(limit) = limit {
            with_stream!(&mut input, stream => stream.set_limit(&mut driver, limit));
        }
        Stream { interpreter: self, tables, driver, input, scratch: Vec::new() }
    }

    /// Whether some pattern of this row of starts matches at `start`.
    pub(crate) fn matches(&self, input: &[u8], start: usize, row: ModeId) -> bool {
        Walker::new().longest(&self.tables.view(), input, Ending::Last, start, row.index(), Goal::Any).0 != NO_MATCH
    }

    fn next<'i>(
        &'i self,
        tables: &Tables,
        driver: &mut Driver,
        cursor: &mut Cursor<'i>,
        ending: Ending,
    ) -> Option<Item<'i>> {
        let mut groups = Groups::new();
        let kind = loop {
            let exit = driver.next(tables, cursor, ending, |_, ()| true);
            let effect = exit.checked_sub(tables.kinds).and_then(|index| self.exits.effects.get(index as usize));
            match effect.map(|&(rule, _)| (rule, &self.grammar.rules[rule.index()].outcome)) {
                None if exit < tables.kinds => break Ok(KindId(exit)),
                None if exit == SKIP => {}
                None if exit >= STARVED => return None,
                None => break Err(Rules::cause(tables, exit, driver.own_text(cursor)).to_string()),
                Some((rule, Outcome::Token(kind))) => {
                    groups = self.groups(rule, driver, cursor);
                    break Ok(*kind);
                }
                Some((_, Outcome::Error(message))) => break Err(message.clone()),
                Some((_, Outcome::More)) => driver.keep_text(cursor),
                Some((_, Outcome::Skip)) => {}
            }
        };
        kind.iter().for_each(|kind| driver.modes.pass(tables, kind.0));
        Some(Item { groups, ..item(kind, tables, driver, cursor) })
    }

    fn groups(&self, rule: RuleId, driver: &Driver, cursor: &Cursor) -> Groups<'a> {
        let spans =
            self.finders[rule.index()].iter().flat_map(|finder| finder.find(cursor.input(), driver.matched(cursor)));
        let spans = spans.map(|span| span.map(|span| driver.absolute(span)));
        self.grammar.rules[rule.index()].groups.iter().map(|group| group.name.as_str()).zip(spans).collect()
    }

    /// What becomes of a byte-order mark.
    pub fn bom(&self) -> Bom {
        self.tables.view().bom
    }
}

fn item<'i>(kind: Result<KindId, String>, tables: &Tables, driver: &Driver, cursor: &Cursor<'i>) -> Item<'i> {
    Item {
        kind,
        span: driver.absolute(cursor.span()),
        line_col: driver.line_col(tables, cursor.input(), cursor.span().start),
        text: cursor.text(),
        groups: Groups::new(),
        fatal: None,
    }
}

enum AnyStream {
    Text(stream::Stream<String>),
    Bytes(stream::Stream<Vec<u8>>),
}

macro_rules! with_stream {
    ($any:expr, $stream:ident => $body:expr) => {
        match $any {
            AnyStream::Text($stream) => $body,
            AnyStream::Bytes($stream) => $body,
        }
    };
}
use with_stream;

pub struct Stream<'a> {
    interpreter: &'a Interpreter<'a>,
    tables: Tables<'a>,
    driver: Driver,
    input: AnyStream,
    scratch: Vec<u8>,
}

impl Stream<'_> {
    pub fn feed(&mut self, chunk: &[u8]) {
        with_stream!(&mut self.input, stream => {
            if stream.make_room(&self.tables, &mut self.driver) {
                stream.window.feed(chunk);
            }
        });
    }

    pub fn finish(&mut self) {
        with_stream!(&mut self.input, stream => stream.finish());
    }

    /// Reads once. False if the stream had already ended.
    pub fn fill(&mut self, reader: &mut dyn Read) -> bool {
        with_stream!(&mut self.input, stream => {
            let open = stream.make_room(&self.tables, &mut self.driver);
            if open {
                stream.window.read(false, reader, &mut self.scratch);
            }
            open
        })
    }

    /// The next item that no further input can change.
    pub fn ready(&mut self) -> Option<Item<'_>> {
        let Stream { interpreter, tables, driver, .. } = self;
        with_stream!(&mut self.input, stream => {
            let mut ready = ready::Ready::new(stream);
            loop {
                let next = ready.view().and_then(|mut view| interpreter.next(tables, driver, &mut view.cursor, view.ending));
                if next.is_some() {
                    return next;
                }
                if let stream::Stall::Fail(failure) = ready.stall(driver)? {
                    let error = Err(Rules::ending_cause(&failure).to_string());
                    return Some(Item { fatal: Some(help_for(&failure)), ..item(error, tables, driver, &ready.cursor) });
                }
            }
        })
    }
}
