//! The reference lexer: the matching rules, followed by brute force.
//!
//! It builds no automaton and shares no code with the pipeline. At each token it tries every rule
//! on its own and takes the longest match.

mod lookahead;
pub mod node;
mod places;
mod text;

use std::collections::BTreeSet;

use crate::alphabet::{BOM, Unit};
use crate::model::{Bom, Change, Head, Matcher, Mode, Spec, Variant};
use crate::protocol::Item;
use node::Node;
use places::Places;
use text::{Match, Text};

pub struct Oracle {
    unit: Unit,
    bom: Option<Bom>,
    long_errors: bool,
    max_mode_depth: usize,
    variants: Vec<Variant>,
    rules: Vec<Rule>,
}

struct Rule {
    modes: Option<Vec<Mode>>,
    head: Head,
    matcher: Option<Matcher<Node>>,
    change: Option<Change>,
}

/// Whether more input may follow.
#[derive(Clone, Copy, PartialEq)]
enum Ending {
    Closed,
    Open,
}

impl Oracle {
    pub fn new(spec: &Spec) -> Oracle {
        let rules = spec.rules.iter().map(|rule| Rule {
            modes: rule.modes.clone(),
            head: rule.head,
            matcher: rule.matcher.as_ref().map(|m| node::resolve_matcher(spec, m)),
            change: rule.change,
        });
        let default_depth = if spec.features.no_std { 256 } else { 1_000_000 };
        Oracle {
            unit: spec.unit,
            bom: spec.bom,
            long_errors: spec.long_errors,
            max_mode_depth: spec.max_mode_depth.unwrap_or(default_depth),
            variants: spec.variants(),
            rules: rules.collect(),
        }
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
        self.rules.iter().filter(move |rule| rule.modes.as_ref().is_none_or(|modes| modes.contains(&mode)))
    }

    /// The items of `input`, or `None` if finding them takes more than `effort` steps.
    pub fn lex(&self, input: &[u8], effort: usize) -> Option<Vec<Item>> {
        self.run(input, effort, Ending::Closed)
    }

    /// Items that any input starting with `prefix` is certain to start with.
    pub fn decided(&self, prefix: &[u8], effort: usize) -> Option<Vec<Item>> {
        self.run(prefix, effort, Ending::Open)
    }

    fn run(&self, input: &[u8], effort: usize, ending: Ending) -> Option<Vec<Item>> {
        let text = Text::new(self.unit, self.bom, input, effort);
        let skips_mark = self.bom == Some(Bom::Skip);
        if skips_mark && ending == Ending::Open && BOM.as_bytes().starts_with(input) {
            return Some(Vec::new());
        }
        let first = if skips_mark { text.mark } else { 0 };
        let mut run = Run {
            oracle: self,
            text: &text,
            mode: Mode(0),
            stack: Vec::new(),
            kept: first,
            at: first,
            items: Vec::with_capacity(16),
        };
        match text.end() {
            ..64 => run.scan::<u64>(ending),
            _ => run.scan::<BTreeSet<usize>>(ending),
        }
        if ending == Ending::Closed {
            run.finish();
        }
        let mut items = run.items;
        locate(input, text.mark > 0, &mut items);
        (!text.exhausted()).then_some(items)
    }
}

struct Run<'a> {
    oracle: &'a Oracle,
    text: &'a Text<'a>,
    mode: Mode,
    stack: Vec<Mode>,
    /// Where the next item starts: before `at` if `more` has kept text.
    kept: usize,
    at: usize,
    items: Vec<Item>,
}

impl Run<'_> {
    fn scan<P: Places>(&mut self, ending: Ending) {
        while self.at < self.text.end() && !self.text.exhausted() {
            let mut best: Option<(Match, &Rule)> = None;
            for rule in self.oracle.rules_of(self.mode) {
                let Some(matcher) = &rule.matcher else { continue };
                if ending == Ending::Open && self.text.awaits::<P>(matcher, self.at) {
                    return;
                }
                if let Some(found) = self.text.longest::<P>(matcher, self.at)
                    && best.is_none_or(|(best, _)| found.reach > best.reach)
                {
                    best = Some((found, rule));
                }
            }
            match best {
                Some((found, rule)) => {
                    self.at = found.end;
                    self.apply(rule);
                }
                None if self.at == 0 && self.text.mark > 0 => (self.kept, self.at) = (1, 1),
                None if self.oracle.long_errors => {
                    let matchers = Vec::from_iter(self.oracle.rules_of(self.mode).flat_map(|rule| &rule.matcher));
                    self.at = self.text.longest_beginning::<P>(&matchers, self.at);
                    self.give(Item::ERROR);
                }
                None => {
                    self.at += 1;
                    self.give(Item::ERROR);
                }
            }
        }
    }

    fn finish(&mut self) {
        while let Some(rule) = self.oracle.rules_of(self.mode).find(|rule| rule.matcher.is_none()) {
            let depth = self.stack.len();
            self.apply(rule);
            if self.stack.len() >= depth {
                break;
            }
        }
        if self.kept < self.at {
            self.give(Item::ERROR);
        }
    }

    fn apply(&mut self, rule: &Rule) {
        match rule.change {
            None => {}
            Some(Change::Goto(mode)) => self.mode = mode,
            Some(Change::Push(mode)) if self.stack.len() < self.oracle.max_mode_depth => {
                self.stack.push(self.mode);
                self.mode = mode;
            }
            Some(Change::Push(_)) => return self.give(Item::ERROR),
            Some(Change::Pop) => match self.stack.pop() {
                Some(mode) => self.mode = mode,
                None => return self.give(Item::ERROR),
            },
        }
        match rule.head {
            Head::More => {}
            Head::Skip => self.kept = self.at,
            Head::Error => self.give(Item::ERROR),
            Head::Token(variant) => {
                let kind = self.oracle.variants.iter().position(|&v| v == variant);
                self.give(kind.expect("the variant is listed"));
            }
        }
    }

    fn give(&mut self, kind: usize) {
        let span = self.text.offset(self.kept)..self.text.offset(self.at);
        self.items.push(Item::new(kind, span, (0, 0)));
        self.kept = self.at;
    }
}

/// Fills in lines and columns. Every byte takes a column but those that continue a character, so in
/// a `bytes` lexer a stray byte takes one, and so does a character that is cut short.
fn locate(input: &[u8], has_bom: bool, items: &mut [Item]) {
    let (mut line, mut column, mut owed) = (1, 1, 0);
    let mut seen = if has_bom { BOM.len() } else { 0 };
    for item in items {
        for &byte in input.get(seen..item.start).unwrap_or_default() {
            (line, column, owed) = match byte {
                b'\n' => (line + 1, 1, 0),
                0x80..=0xbf if owed > 0 => (line, column, owed - 1),
                0xc2..=0xf4 => (line, column + 1, byte.leading_ones() - 1),
                _ => (line, column + 1, 0),
            };
        }
        seen = seen.max(item.start);
        (item.line, item.column) = (line, column);
    }
}
