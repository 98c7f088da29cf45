//! The reference lexer: the matching rules, followed by brute force.
//!
//! It builds no automaton and shares no code with the pipeline. At each token it tries every rule
//! on its own and takes the longest match. It never works ahead, and never undoes anything.
//!
//! Its rules come from the manual in `docs`, never from the runtime, whose faults it would then share.

mod action;
mod calls;
mod fields;
mod lookahead;
pub mod node;
mod order;
mod places;
mod run;
mod stalls;
mod text;

use lexgen_harness::caller;

use crate::alphabet::BOM;
use crate::model::{self, Columns, Matcher, Mode, Spec, Variant};
use crate::protocol::{Call, Event, Item};
use calls::Caller;
use node::{Node, Symbols};
use run::Run;
pub use stalls::STUCK_AT;
use text::Text;

pub struct Oracle {
    spec: Spec,
    variants: Vec<Variant>,
    rules: Vec<Rule>,
}

struct Rule {
    model: model::Rule,
    matcher: Option<Matcher<Node>>,
    /// No match starts with any other symbol.
    firsts: Symbols,
    has_groups: bool,
}

/// All that a lexer gives for one input.
#[derive(Clone, Default)]
pub struct Lexed {
    pub items: Vec<Item>,
    pub state: u32,
    /// The errors that are only a field's, by index, with the kind that a batch has there.
    pub failed_fields: Vec<(usize, usize)>,
    /// How much of the effort allowed was not needed.
    pub steps_left: usize,
}

/// Whether more input may follow.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Closed,
    Open,
}

/// An input, with what all the runs over it share.
struct Input<'a> {
    oracle: &'a Oracle,
    text: Text<'a>,
    ending: Ending,
    /// By offset.
    line_cols: Vec<(usize, usize)>,
}

impl Oracle {
    pub fn new(spec: &Spec) -> Oracle {
        let rules = spec.rules.iter().map(|rule| {
            let matcher = rule.matcher.as_ref().map(|matcher| node::resolve_matcher(spec, matcher));
            let starts = |&symbol: &u8| matcher.as_ref().is_some_and(|matcher| matcher.pattern.starts(symbol).0);
            let has_groups = rule.matcher.as_ref().is_some_and(|matcher| matcher.pattern.has_groups());
            Rule { model: rule.clone(), firsts: spec.unit.symbols().filter(starts).collect(), matcher, has_groups }
        });
        Oracle { spec: spec.clone(), variants: spec.variants(), rules: rules.collect() }
    }

    /// Every rule but those for `eof`.
    pub fn matchers(&self) -> impl Iterator<Item = &Matcher<Node>> {
        self.rules.iter().flat_map(|rule| &rule.matcher)
    }

    /// The rules that can match at the start of an input.
    pub fn main_matchers(&self) -> impl Iterator<Item = &Matcher<Node>> {
        self.rules_of(Mode(0)).flat_map(|rule| &rule.matcher)
    }

    fn rules_of(&self, mode: Mode) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(move |rule| rule.model.modes.as_ref().is_none_or(|modes| modes.contains(&mode)))
    }

    fn kind(&self, variant: Variant) -> usize {
        self.variants.iter().position(|&known| known == variant).expect("the variant is listed")
    }

    /// The items of `input`, or `None` if finding them takes more than `effort` steps.
    pub fn lex(&self, input: &[u8], effort: usize) -> Option<Lexed> {
        self.input(input, effort, Ending::Closed).lex()
    }

    /// Items that any input starting with `prefix` is certain to start with.
    pub fn decided(&self, prefix: &[u8], effort: usize) -> Option<Vec<Item>> {
        self.input(prefix, effort, Ending::Open).lex().map(|lexed| lexed.items)
    }

    /// What a parser is told that makes these calls.
    pub fn call(&self, input: &[u8], calls: &[Call], effort: usize) -> Option<Vec<Event>> {
        let (input, mut events) = (self.input(input, effort, Ending::Closed), Vec::new());
        caller::run(Box::new(Caller::new(&input)), calls, &mut events);
        (!input.text.exhausted()).then_some(events)
    }

    fn input<'a>(&'a self, bytes: &'a [u8], effort: usize, ending: Ending) -> Input<'a> {
        let text = Text::new(self.spec.unit, self.spec.bom, bytes, effort);
        Input { oracle: self, line_cols: line_cols(&self.spec, bytes, text.mark > 0), text, ending }
    }
}

impl Input<'_> {
    fn lex(&self) -> Option<Lexed> {
        let (mut run, mut lexed) = (Run::new(self), Lexed { items: Vec::with_capacity(16), ..Lexed::default() });
        while let Some(item) = run.next() {
            lexed.failed_fields.extend(run.failed_field.take().map(|kind| (lexed.items.len(), kind)));
            lexed.items.push(item);
        }
        (!self.text.exhausted()).then_some(Lexed { state: run.state, steps_left: self.text.steps_left(), ..lexed })
    }
}

/// Every byte takes a column but those that continue a character, so in a `bytes` lexer a stray
/// byte takes one, and so does a character that is cut short.
fn line_cols(spec: &Spec, input: &[u8], has_bom: bool) -> Vec<(usize, usize)> {
    let (mut line, mut column, mut owed, mut lead) = (1, 1, 0, 0);
    let mut places = Vec::with_capacity(input.len() + 1);
    for (offset, &byte) in input.iter().enumerate() {
        let inside = spec.unit.floor(input, offset) < offset;
        places.push(if inside { places[offset - 1] } else { (line, column) });
        let is_end = |end: &char| input[..=offset].ends_with(end.to_string().as_bytes());
        let ends_line = byte == b'\n' || spec.line_ends.iter().any(is_end) && !input[offset..].starts_with(b"\r\n");
        let continues = (0x80..0xc0).contains(&byte) && owed > 0;
        (owed, lead) = match byte {
            _ if continues => (owed - 1, lead),
            0xc2..=0xf4 => (byte.leading_ones() - 1, byte),
            _ => (0, byte),
        };
        (line, column) = match spec.columns {
            _ if has_bom && offset + 1 == BOM.len() => (1, 1),
            _ if ends_line => (line + 1, 1),
            Some(Columns::Bytes) => (line, column + 1),
            Some(Columns::Utf16) if continues && owed == 0 && lead >= 0xf0 => (line, column + 1),
            _ => (line, column + usize::from(!continues)),
        };
    }
    places.push((line, column));
    places
}
