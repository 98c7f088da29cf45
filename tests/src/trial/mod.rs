//! One spec on trial: what its lexers must give, and the checks that they do.

mod edit;
mod stream;

use std::fmt::Debug;
use std::rc::Rc;

use fastrand::Rng;

use crate::interpreted::Interpreted;
use crate::model::{Mode, Spec};
use crate::oracle::{Lexed, Oracle};
use crate::protocol::{ALL, Call, Event, Item, Request, Setting, Way};
use crate::random::Inputs;
use crate::{Lexer, random};

pub struct Trial {
    pub spec: Spec,
    pub inputs: Inputs,
    pub interpreted: Interpreted,
    oracle: Oracle,
}

/// A comparison with the reference. A number seeds its calls, cuts or edits.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    Whole,
    Batch,
    /// Both of those, with the guard page before the input and not after it.
    Underrun,
    /// From this offset on, in this mode.
    From(usize, Mode),
    Calls(u64),
    Stream(u64),
    /// A stream that gets a byte at a time.
    Trickle,
    /// Every way of cutting the input.
    EveryCut,
    /// A stream with limits on a token's length.
    Limits(u64),
    Edits(u64),
}

/// One run of a lexer, and what it must give.
pub struct Case {
    pub request: Request,
    expected: Expected,
}

enum Expected {
    Events(Vec<Event>),
    Items(Rc<Lexed>),
    /// Those items, each as soon as it is certain.
    PromptItems(Rc<Lexed>),
    /// Those items, or the first of them and then `TooLong`.
    LimitedItems(Rc<Lexed>),
    /// For the text before any edit, and after each.
    Versions(Vec<Rc<Lexed>>),
}

pub type Verdict = Result<(), String>;

/// The oracle's steps for one input. Beyond them, brute force is too slow to be of use.
pub fn effort(input: &[u8]) -> usize {
    60_000 + 60 * input.len()
}

impl Trial {
    /// Fails with the diagnostics if the pipeline refuses the spec.
    pub fn new(spec: Spec, seed: u64) -> Result<Trial, String> {
        let interpreted = Interpreted::new(&spec.to_string())?;
        let oracle = Oracle::new(&spec);
        Ok(Trial { inputs: Inputs::new(&mut Rng::with_seed(seed), spec.unit, &oracle), spec, interpreted, oracle })
    }

    /// The oracle's items, unless the input is too much for it.
    pub fn by_oracle(&self, input: &[u8]) -> Option<Rc<Lexed>> {
        self.oracle.lex(input, effort(input)).map(Rc::new)
    }

    /// The interpreter's items, unless the spec has code.
    pub fn by_interpreter(&self, input: &[u8]) -> Option<Rc<Lexed>> {
        let lexed = || Rc::new(Lexed { items: self.interpreted.items(Way::Iterator, input), ..Lexed::default() });
        (!self.spec.has_code()).then(lexed)
    }

    pub fn reference(&self, input: &[u8]) -> Option<Rc<Lexed>> {
        self.by_oracle(input).or_else(|| self.by_interpreter(input))
    }

    /// The runs of `lexer` that make up `check` on `input`, whose items are `lexed`.
    pub fn cases(&self, lexer: &dyn Lexer, check: Check, input: &[u8], lexed: &Rc<Lexed>) -> Vec<Case> {
        let plain = |way| Case::new(way, input, Expected::Items(lexed.clone()));
        let mut cases = match check {
            Check::Whole => vec![plain(Way::Iterator)],
            Check::Batch => vec![plain(Way::Batch)],
            Check::Underrun => vec![plain(Way::Iterator), plain(Way::Batch)],
            Check::From(..) | Check::Calls(_) if !lexer.has(&Way::Calls(Vec::new())) => Vec::new(),
            Check::From(offset, mode) => self.calls(input, vec![Call::StartAt(offset, mode.0), Call::Next(ALL)]),
            Check::Calls(seed) => {
                let (rng, modes) = (&mut Rng::with_seed(seed), self.spec.modes().len());
                self.calls(input, random::calls(rng, modes, input.len(), lexed.items.len()))
            }
            Check::Edits(_) if !lexer.has(&Way::Edit(Vec::new())) => Vec::new(),
            Check::Edits(seed) => vec![self.edits(&mut Rng::with_seed(seed), input, lexed)],
            _ if !lexer.has(&Way::feed([])) => Vec::new(),
            Check::Stream(seed) => stream::random_cuts(&mut Rng::with_seed(seed), input, lexed),
            Check::Trickle => vec![plain(Way::feed(0..=input.len()))],
            Check::EveryCut => stream::every_cut(input, lexed),
            Check::Limits(seed) => stream::limits(&mut Rng::with_seed(seed), input, lexed),
        };
        cases.retain(|case| lexer.has(&case.request.way));
        // A batch makes no fields, so there a token whose field fails is the previous token all the same.
        if !lexed.failed_fields.is_empty() && self.spec.rules.iter().any(|rule| rule.after.is_some()) {
            cases.retain(|case| !matches!(case.request.way, Way::Batch));
        }
        if let Check::Underrun = check {
            cases.iter_mut().for_each(|case| case.request.setting = Setting::AfterGuardPage);
        }
        cases
    }

    fn calls(&self, input: &[u8], calls: Vec<Call>) -> Vec<Case> {
        let events = self.oracle.call(input, &calls, 2 * effort(input));
        Vec::from_iter(events.map(|events| Case::new(Way::Calls(calls), input, Expected::Events(events))))
    }

    /// Runs `cases`, and fails with the index of the first that goes wrong.
    pub fn run(&self, lexer: &dyn Lexer, cases: &[Case]) -> Result<(), (usize, String)> {
        let answers = lexer.run_all(&Vec::from_iter(cases.iter().map(|case| &case.request)));
        assert!(answers.len() == cases.len() || answers.last().is_some_and(Result::is_err), "answers are missing");
        cases.iter().zip(answers).enumerate().try_for_each(|(index, (case, answer))| {
            let verdict = answer.and_then(|events| self.judge(case, &events));
            verdict.map_err(|fault| (index, format!("{}: {fault}", describe(&case.request.way))))
        })
    }

    /// Runs one check by itself. An input that is too much for the reference passes.
    pub fn check(&self, lexer: &dyn Lexer, check: Check, input: &[u8]) -> Verdict {
        let Some(lexed) = self.reference(input) else { return Ok(()) };
        self.run(lexer, &self.cases(lexer, check, input, &lexed)).map_err(|(_, fault)| fault)
    }

    fn judge(&self, Case { request, expected }: &Case, events: &[Event]) -> Verdict {
        match (expected, &request.way) {
            (Expected::Events(expected), _) => same(events, expected, Event::eq),
            (Expected::Items(lexed), Way::Batch) => same_batch(events, lexed),
            (Expected::Items(lexed), _) => same_items(events, lexed),
            (Expected::PromptItems(lexed), _) => same_items(events, lexed).and_then(|()| self.prompt(request, events)),
            (Expected::LimitedItems(lexed), _) => stream::same_up_to_limit(request, events, lexed),
            (Expected::Versions(versions), _) => self.same_versions(request, events, versions),
        }
    }

    /// An input as a Rust literal, or its length if it is too long to read.
    pub fn show(&self, input: &[u8]) -> String {
        match str::from_utf8(input) {
            _ if input.len() > 2000 => format!("{} bytes", input.len()),
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", input.escape_ascii()),
        }
    }
}

impl Case {
    fn new(way: Way, input: &[u8], expected: Expected) -> Case {
        Case { request: Request::new(way, input), expected }
    }
}

fn describe(way: &Way) -> String {
    match way {
        Way::Edit(_) => "edits".to_owned(),
        _ => format!("{way:?}").chars().take(600).collect(),
    }
}

fn items(events: &[Event]) -> Vec<Item> {
    events.iter().filter_map(Event::item).collect()
}

fn same_items(events: &[Event], lexed: &Lexed) -> Verdict {
    same(&items(events), &lexed.items, Item::agrees)?;
    match events.last() == Some(&Event::State(lexed.state)) {
        true => Ok(()),
        false => Err(format!("the last state is {:?}, and should be {}", events.last(), lexed.state)),
    }
}

/// A batch need not run an action that would panic. If it does not, only the items before it are known.
fn same_batch(events: &[Event], lexed: &Lexed) -> Verdict {
    let mut expected = bare(&lexed.items);
    lexed.failed_fields.iter().for_each(|&(index, kind)| expected[index].kind = kind);
    let found = items(events);
    match expected.iter().position(|item| *item == Item::PANIC) {
        None => same(&found, &expected, Item::eq),
        Some(_) if found == [Item::PANIC] => Ok(()),
        Some(known) => same(&found[..known.min(found.len())], &expected[..known], Item::eq),
    }
}

fn same<T: Debug>(found: &[T], expected: &[T], agree: fn(&T, &T) -> bool) -> Verdict {
    let at = found.iter().zip(expected).take_while(|(found, expected)| agree(found, expected)).count();
    if at == found.len() && at == expected.len() {
        return Ok(());
    }
    let show = |all: &[T]| all.get(at).map_or("missing".to_owned(), |one| format!("{one:?}"));
    let before = found[at.saturating_sub(3)..at].iter().map(|one| format!("\n  after     {one:?}"));
    Err(format!(
        "number {at}{}\n  is        {}\n  should be {}",
        String::from_iter(before),
        show(found),
        show(expected)
    ))
}

fn bare(items: &[Item]) -> Vec<Item> {
    items.iter().map(|item| Item::bare(item.kind, item.start..item.end)).collect()
}
