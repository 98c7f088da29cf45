//! One lexer's way through an input, an item at a time.

use std::collections::VecDeque;
use std::ops::Range;

use lexgen_harness::code::digest;

use super::places::Places;
use super::stalls::Stalls;
use super::text::Match;
use super::{Ending, Input, Rule, fields};
use crate::alphabet::BOM;
use crate::model::{Bom, Change, Field, Head, Mode, Variant};
use crate::protocol::{Cause, Item};

/// The steps that an item counts as, which bounds what actions that get no further can give.
const ITEM_STEPS: usize = 8;

/// The kind and the value of an item.
pub type Token = (usize, u32);

/// How a rule ends.
pub enum Outcome {
    Give(Token),
    Fail(Cause),
    Skip,
    More,
    Panic,
    /// The input so far does not decide it.
    Wait,
}

/// What lies at the lexer's place. Each number is the place where that ends.
enum Found<'a> {
    Rule(&'a Rule, usize),
    Mark(usize),
    NoMatch(usize),
    Undecided,
}

#[derive(Clone)]
pub struct Run<'a> {
    pub input: &'a Input<'a>,
    /// The bytes of the last match. The next starts at their end.
    pub span: Range<usize>,
    /// The span of the last item, if it was queued with one.
    pub shown: Option<Range<usize>>,
    pub mode: Mode,
    stack: Vec<Mode>,
    pub state: u32,
    /// The kind of the previous token: now, and before the last item.
    previous: [Option<usize>; 2],
    /// Where the text that `more` has kept starts.
    kept: Option<usize>,
    /// The lexer has looked for an `eof` rule, and nothing since lets it look again.
    eof_is_spent: bool,
    /// The queue waits, as `more` has kept text since the last item or skip that does something.
    queue_waits: bool,
    /// It has returned `None`.
    is_done: bool,
    pub queue: VecDeque<(Token, Option<Range<usize>>)>,
    stalls: Stalls,
    /// The last item's kind in a batch, if it is an error only of its field.
    pub failed_field: Option<usize>,
}

impl<'a> Run<'a> {
    pub fn new(input: &'a Input<'a>) -> Run<'a> {
        Run {
            input,
            span: 0..0,
            shown: None,
            mode: Mode(0),
            stack: Vec::new(),
            state: 0,
            previous: [None; 2],
            kept: None,
            eof_is_spent: false,
            queue_waits: false,
            is_done: false,
            queue: VecDeque::new(),
            stalls: Stalls::default(),
            failed_field: None,
        }
    }

    /// The span of the last item.
    pub fn item_span(&self) -> Range<usize> {
        self.shown.as_ref().unwrap_or(&self.span).clone()
    }

    pub fn text(&self) -> &'a [u8] {
        &self.input.text.bytes[self.span.clone()]
    }

    /// The offset `length` bytes on, rounded up to a whole character, or else the input's end.
    pub fn further(&self, length: usize) -> usize {
        self.input.text.offset(self.input.text.place(self.span.end + length))
    }

    /// api.md, "The lexer": after one `None`, there is nothing else.
    pub fn next(&mut self) -> Option<Item> {
        let item = if self.is_done { None } else { self.next_item() };
        self.is_done = item.is_none();
        item
    }

    fn next_item(&mut self) -> Option<Item> {
        (self.shown, self.previous[1]) = (None, self.previous[0]);
        let token = loop {
            self.input.text.spend(ITEM_STEPS);
            if self.input.text.exhausted() {
                return None;
            }
            // api.md, "The queue": its tokens come before any further match, unless they wait for kept text.
            if !self.queue_waits
                && let Some((token, span)) = self.queue.pop_front()
            {
                (self.span.start, self.shown) = (self.span.end, span);
                break token;
            }
            match self.advance()? {
                Outcome::Give(token) => break token,
                Outcome::Fail(cause) => break (Item::ERROR, cause as u32),
                Outcome::Skip => {}
                Outcome::More => (self.kept, self.queue_waits) = (Some(self.span.start), true),
                Outcome::Panic => return Some(Item::PANIC),
                Outcome::Wait => return None,
            }
        };
        // language.md, "The previous token": errors and trivia leave it as it was.
        let oracle = self.input.oracle;
        if token.0 != Item::ERROR && !oracle.spec.trivia.iter().any(|&kind| oracle.kind(kind) == token.0) {
            self.previous[0] = Some(token.0);
        }
        Some(Item::new(token, self.item_span(), self.input.line_cols[self.item_span().start]))
    }

    /// api.md, "Steering from a parser".
    pub fn keep(&mut self, length: usize) {
        let bytes = self.input.text.bytes;
        self.span.end = self.input.oracle.spec.unit.floor(bytes, self.span.end.min(self.span.start + length));
        self.eof_is_spent &= length > 0 && self.span.end == bytes.len();
        if length == 0 {
            self.previous[0] = self.previous[1];
        }
    }

    /// Takes one match. `None` at the end.
    fn advance(&mut self) -> Option<Outcome> {
        let Input { text, oracle, ending, .. } = self.input;
        let place = text.place(self.span.end);
        let kept = self.kept.take();
        self.span.start = kept.unwrap_or(self.span.end);
        if place == text.end() {
            return if *ending == Ending::Open { None } else { self.finish() };
        }
        let found = if text.end() < 64 { self.find::<u64>(place) } else { self.find::<Vec<usize>>(place) };
        let (Found::Rule(_, end) | Found::Mark(end) | Found::NoMatch(end)) = found else { return None };
        self.span.end = text.offset(end);
        // api.md, "The queue": it waits on past a skip that does nothing else.
        self.queue_waits &= matches!(found, Found::Rule(Rule { model, .. }, _)
            if matches!(model.head, Head::Skip) && model.change.is_none() && model.action.is_none());
        Some(match found {
            Found::Rule(rule, _) => self.apply(rule, place..end),
            Found::Mark(_) => Outcome::Skip,
            _ => Outcome::Give((Item::ERROR, oracle.spec.unit.value(text.symbol(place)?))),
        })
    }

    /// The rules that are there now.
    fn rules(&self) -> impl Iterator<Item = &'a Rule> + use<'a> {
        let (oracle, state, previous) = (self.input.oracle, self.state, self.previous[0]);
        let is_listed = move |kinds: &[Variant]| kinds.iter().any(|&kind| Some(oracle.kind(kind)) == previous);
        let follows = move |rule: &&Rule| {
            rule.model.after.as_ref().is_none_or(|(is_wanted, kinds)| is_listed(kinds) == *is_wanted)
        };
        let rules = oracle.rules_of(self.mode).filter(follows);
        rules.filter(move |rule| rule.model.condition.is_none_or(|condition| condition.holds(state)))
    }

    fn find<P: Places>(&self, place: usize) -> Found<'a> {
        let Input { text, oracle, ending, .. } = self.input;
        let at_mark = place == 0 && text.mark > 0;
        if oracle.spec.bom == Some(Bom::Skip) && at_mark {
            return Found::Mark(text.mark);
        }
        if *ending == Ending::Open {
            let may_be_mark = oracle.spec.bom == Some(Bom::Skip) && BOM.as_bytes().starts_with(text.bytes);
            if may_be_mark || self.awaits::<P>(place) {
                return Found::Undecided;
            }
        }
        match (self.best::<P>(place), self.rules().find(|rule| rule.model.is_otherwise)) {
            (Some((found, rule)), _) => Found::Rule(rule, found.end),
            _ if at_mark => Found::Mark(text.mark),
            (_, Some(rule)) => self.otherwise::<P>(rule, place),
            _ if oracle.spec.long_errors => {
                let matchers = Vec::from_iter(self.rules().flat_map(|rule| &rule.matcher));
                Found::NoMatch(text.longest_beginning::<P>(&matchers, place))
            }
            _ => Found::NoMatch(place + 1),
        }
    }

    /// Whether more input might change a match at `place`.
    fn awaits<P: Places>(&self, place: usize) -> bool {
        let mut matchers = self.input.oracle.rules_of(self.mode).flat_map(|rule| &rule.matcher);
        matchers.any(|matcher| self.input.text.awaits::<P>(matcher, place))
    }

    fn best<P: Places>(&self, place: usize) -> Option<(Match, &'a Rule)> {
        let text = &self.input.text;
        let (mut best, first): (Option<(Match, &Rule)>, _) = (None, text.symbol(place));
        for rule in self.rules().filter(|rule| first.is_some_and(|first| rule.firsts.contains(first))) {
            if let Some(found) = rule.matcher.as_ref().and_then(|matcher| text.longest::<P>(matcher, place))
                && best.is_none_or(|(best, _)| found.reach > best.reach)
            {
                best = Some((found, rule));
            }
        }
        best
    }

    /// language.md, "Text between tokens": all up to the next place where another rule matches.
    fn otherwise<P: Places>(&self, rule: &'a Rule, place: usize) -> Found<'a> {
        let (text, is_open) = (&self.input.text, self.input.ending == Ending::Open);
        for end in place + 1..text.end() {
            text.spend(1);
            if text.exhausted() || is_open && self.awaits::<P>(end) {
                return Found::Undecided;
            }
            if self.best::<P>(end).is_some() {
                return Found::Rule(rule, end);
            }
        }
        if is_open { Found::Undecided } else { Found::Rule(rule, text.end()) }
    }

    /// language.md, "Modes": the end of the input.
    fn finish(&mut self) -> Option<Outcome> {
        self.queue_waits = false;
        if !std::mem::replace(&mut self.eof_is_spent, true)
            && let Some(rule) = self.rules().find(|rule| rule.matcher.is_none() && !rule.model.is_otherwise)
        {
            let end = self.input.text.end();
            return Some(self.apply(rule, end..end));
        }
        match self.span.is_empty() {
            false => Some(Outcome::Fail(Cause::Unfinished)),
            // Empty text is no error, and the queue comes out before `None`.
            true => (!self.queue.is_empty()).then_some(Outcome::Skip),
        }
    }

    /// `own` is the places of the rule's own match, without any text that `more` kept.
    fn apply(&mut self, rule: &Rule, own: Range<usize>) -> Outcome {
        let Input { text, oracle, .. } = self.input;
        let (began, ended, head) = (text.offset(own.start), text.offset(own.end), rule.model.head);
        // language.md, "Modes": the change comes first, and if it fails, the action does not run.
        if let Some(Err(cause)) = rule.model.change.map(|change| self.change(change)) {
            return Outcome::Fail(cause);
        }
        // captures.md, "In an action": the groups are those of the rule's own match.
        let grouped = rule.matcher.as_ref().filter(|_| rule.has_groups);
        let groups = grouped.map(|matcher| text.groups(&matcher.pattern, own)).unwrap_or_default();
        if text.exhausted() {
            return Outcome::Wait;
        }
        // api.md, "Actions that get no further": an `error` rule and a converted field are taken to have an action.
        let outcome = match (&rule.model.action, head) {
            (Some(steps), _) => self.act(steps, head, groups),
            (None, Head::Token(variant @ Variant { field: Field::Parsed(_) | Field::Groups(_), .. })) => {
                match fields::converted(variant.field, self.text(), &groups) {
                    Some(value) => Outcome::Give((oracle.kind(variant), value)),
                    None => self.fail_field(variant, Cause::Invalid),
                }
            }
            (None, Head::Error) => self.own_outcome(head, 0),
            (None, _) => return self.own_outcome(head, 0),
        };
        // language.md, "Modes": an `eof` rule that gives text back lets the lexer reach the end anew.
        if rule.matcher.is_none() && self.span.end < ended {
            self.eof_is_spent = false;
        }
        // api.md, "Actions that get no further".
        let takes_part = !matches!(outcome, Outcome::Panic | Outcome::Wait | Outcome::Fail(Cause::QueueFull));
        if takes_part && self.stalls.is_stuck_after(began, &self.span, self.stack.len()) {
            self.eof_is_spent |= self.span.end == text.bytes.len();
            (self.span.end, self.failed_field) = (self.further(1), None);
            return Outcome::Fail(Cause::Stuck);
        }
        outcome
    }

    /// What a rule gives unless its code says otherwise. `number` is what that code has made.
    pub fn own_outcome(&self, head: Head, number: u32) -> Outcome {
        match head {
            Head::More => Outcome::More,
            Head::Skip => Outcome::Skip,
            Head::Error => Outcome::Fail(Cause::Rule),
            Head::Token(variant) => Outcome::Give(self.token(variant, number)),
        }
    }

    pub fn token(&self, variant: Variant, number: u32) -> Token {
        let value = match variant.field {
            Field::None => 0,
            Field::Text => digest(self.text()),
            Field::Parsed(of) => fields::parsed(of, (number % 100).to_string().as_bytes()).expect("each type holds it"),
            Field::Groups(_) => unreachable!("only a rule's groups fill these"),
            Field::Seen => number,
        };
        (self.input.oracle.kind(variant), value)
    }

    pub fn fail_field(&mut self, variant: Variant, cause: Cause) -> Outcome {
        self.failed_field = Some(self.input.oracle.kind(variant));
        Outcome::Fail(cause)
    }

    pub fn change(&mut self, change: Change) -> Result<(), Cause> {
        let spec = &self.input.oracle.spec;
        let deepest = spec.max_mode_depth.unwrap_or(if spec.features.no_std { 256 } else { 1_000_000 });
        match change {
            Change::Goto(mode) => self.mode = mode,
            Change::Push(_) if self.stack.len() == deepest => return Err(Cause::TooDeep),
            Change::Push(mode) => self.stack.push(std::mem::replace(&mut self.mode, mode)),
            // language.md, "Modes": after any pop, an `eof` rule can match again.
            Change::Pop => (self.mode, self.eof_is_spent) = (self.stack.pop().ok_or(Cause::NothingToPop)?, false),
        }
        Ok(())
    }
}
