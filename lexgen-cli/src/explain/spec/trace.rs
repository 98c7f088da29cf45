//! Lexes `--input` one attempt at a time, and records each step.
//!
//! It walks the subsets, which know the rules still alive, and names the minimal DFA's states.

use std::collections::BTreeMap;

use lexgen_core::internal::{
    Bom, DEAD, KindId, ModeChange, ModeId, Outcome, Rule, RuleId, StateId, TRIVIA, start_index,
};
use serde_json::{Value, json};

use super::Lexer;
use super::absent::Situation;
use super::input::Input;
use super::verdict::{Attempt, Match};
use crate::explain::report::{Table, Walk, visible};
use crate::explain::{Refusal, refusal};

/// A trace shows every fallback in full, so it can be quadratic in the input.
const MAX_STEPS: usize = 50_000;

pub struct Trace {
    pub walks: Vec<Walk>,
    pub has_errors: bool,
}

pub fn trace(lexer: &Lexer, bytes: &[u8]) -> Result<Trace, Refusal> {
    let all: Vec<ModeId> = lexer.modes().collect();
    let mut tracer = Tracer {
        lexer,
        input: Input::new(&lexer.compiled, bytes),
        minimal: lexer.stages(&all).counterparts(&lexer.compiled.automaton.dfa),
        mode: lexer.first_mode,
        stack: Vec::new(),
        previous: None,
        steps: 0,
        kept: 0,
        at: 0,
        trace: Trace { walks: Vec::new(), has_errors: false },
    };
    if let Some(end) = tracer.input.end_of_mark().filter(|_| lexer.compiled.grammar.options().bom == Bom::Skip) {
        let walk = tracer.begin(Table::new(&[], []), vec!["`bom = skip` skips the byte-order mark.".to_owned()]);
        tracer.record(walk, &Outcome::Skip, end);
    }
    while tracer.at < tracer.input.len() {
        tracer.next_token();
        if tracer.steps > MAX_STEPS {
            return Err(refusal(
                format!("the trace is past the limit of {MAX_STEPS} steps"),
                "shorten --input, or use `lexgen run`",
            ));
        }
    }
    tracer.end_of_input();
    Ok(tracer.trace)
}

struct Tracer<'a> {
    lexer: &'a Lexer,
    input: Input<'a>,
    minimal: BTreeMap<StateId, StateId>,
    mode: ModeId,
    stack: Vec<ModeId>,
    previous: Option<KindId>,
    /// Those of every attempt so far, shown or not.
    steps: usize,
    /// Where the next item starts, which is before `at` after a `more` rule.
    kept: usize,
    at: usize,
    trace: Trace,
}

impl Tracer<'_> {
    fn situation(&self) -> Situation {
        Situation { mode: self.mode, previous: self.previous }
    }

    fn next_token(&mut self) {
        let (attempt, steps) = self.attempt(self.at);
        let why = [self.missed_matches(attempt.winner()), attempt.reasons(self.lexer, &self.input)].concat();
        let mut walk = self.begin(steps, why);
        walk.outcome["read_to"] = json!(self.input.offset(attempt.furthest));
        match attempt.winner() {
            Some(Match { rule, end }) => {
                let head_end = self.input.end_of_head(rule, self.at, end);
                if head_end < end {
                    walk.why
                        .push(format!("{} is trailing context, and is given back.", self.input.quote(head_end..end)));
                }
                self.apply(walk, rule, head_end);
            }
            None if self.at == 0 && self.input.end_of_mark().is_some() => {
                walk.why.push("No rule matches the byte-order mark, so it is skipped.".to_owned());
                self.record(walk, &Outcome::Skip, 1);
            }
            None => {
                if let Some(rule) = self.rule_without_pattern(|rule| rule.is_otherwise, &mut walk.why) {
                    return self.otherwise(walk, rule);
                }
                let is_long = self.lexer.compiled.grammar.options().long_errors;
                let end = if is_long { attempt.furthest.max(self.at + 1) } else { self.at + 1 };
                walk.why.push(format!("No rule matches {}.", self.input.quote(self.at..end)));
                self.record(walk, &Outcome::Error("no rule matches".to_owned()), end);
            }
        }
    }

    /// A sentence for each absent rule that would have won.
    fn missed_matches(&mut self, winner: Option<Match>) -> Vec<String> {
        let (missed, steps) = self.situation().missed(self.lexer, &self.input, self.at);
        self.steps += steps;
        let describe = |missed: Match| {
            let (text, why) =
                (self.input.quote(self.at..missed.end), self.situation().why_absent(self.lexer, missed.rule)?);
            Some(format!("{} fits {text}, but {why}.", self.lexer.name(missed.rule)))
        };
        let would_win = |missed: &Match| winner.is_none_or(|winner| missed.rank() > winner.rank());
        missed.into_iter().filter(would_win).filter_map(describe).collect()
    }

    /// The `eof` or `otherwise` rule that applies here. Adds to `why` each earlier one that is absent.
    fn rule_without_pattern(&self, test: fn(&Rule) -> bool, why: &mut Vec<String>) -> Option<RuleId> {
        let (lexer, situation) = (self.lexer, self.situation());
        let found = lexer.first_in(situation.row(lexer), test);
        let earlier = (0..).map(RuleId).zip(&lexer.compiled.grammar.rules).take_while(|&(id, _)| Some(id) != found);
        why.extend(earlier.filter(|(_, rule)| test(rule)).filter_map(|(id, _)| {
            Some(format!("{} would apply, but {}.", lexer.name(id), situation.why_absent(lexer, id)?))
        }));
        found
    }

    /// Gives `rule` the text up to where some other rule matches.
    fn otherwise(&mut self, mut walk: Walk, rule: RuleId) {
        let (mut end, mut next) = (self.at + 1, None);
        while end < self.input.len() && self.steps <= MAX_STEPS {
            next = self.attempt(end).0.winner();
            if next.is_some() {
                break;
            }
            end += 1;
        }
        let (name, text) = (self.lexer.name(rule), self.input.quote(self.at..end));
        let stop = next.map_or("the input ends".to_owned(), |next| format!("{} matches", self.lexer.name(next.rule)));
        walk.why.push(format!("No pattern matches here, so the `otherwise` of {name} takes {text}, until {stop}."));
        self.apply(walk, rule, end);
    }

    /// Reads until no rule is alive.
    fn attempt(&mut self, start: usize) -> (Attempt, Table) {
        let (lexer, input) = (self.lexer, &self.input);
        let subsets = &lexer.compiled.automaton.subsets.dfa;
        let names = |rules: &[RuleId]| rules.iter().map(|&rule| lexer.name(rule)).collect::<Value>();
        let mut attempt = Attempt::new(start);
        let mut steps = Table::new(&["read", "state", "matches", "still alive"], []);
        let mut subset = subsets.starts[start_index(self.situation().row(lexer), input.before(start))];
        for at in start.. {
            let read = if at == start { String::new() } else { lexer.alphabet.char_label(input.code(at - 1)) };
            let state = self.minimal.get(&subset);
            let (matched, alive) = lexer.matched_and_alive(if state.is_some() { subset } else { DEAD });
            let (valid, refused): (Vec<_>, Vec<_>) = matched.into_iter().partition(|&rule| input.guard_holds(rule, at));
            steps.rows.push(vec![
                json!(read),
                json!(state.map(|state| state.0.to_string())),
                names(&valid),
                names(&alive),
            ]);
            if state.is_some() {
                attempt.note(at, &valid, &refused, &alive);
            }
            if alive.is_empty() || at == input.len() {
                break;
            }
            subset = subsets.step(subset, input.class(at));
        }
        self.steps += steps.rows.len();
        (attempt, steps)
    }

    fn end_of_input(&mut self) {
        let no_steps = || Table::new(&[], []);
        let mut why = Vec::new();
        while let Some(rule) = self.rule_without_pattern(Rule::is_eof, &mut why) {
            let depth = self.stack.len();
            why.push(format!("The input ends, and {} is this mode's eof rule.", self.lexer.name(rule)));
            self.apply(self.begin(no_steps(), std::mem::take(&mut why)), rule, self.at);
            if self.stack.len() >= depth {
                break;
            }
        }
        if !why.is_empty() {
            let mut walk = self.begin(no_steps(), [vec!["The input ends.".to_owned()], why].concat());
            walk.outcome["end"] = json!(self.input.offset(self.at));
            self.trace.walks.push(walk);
        }
        if self.kept < self.at {
            let walk = self.begin(no_steps(), vec!["The input ends.".to_owned()]);
            self.record(walk, &Outcome::Error("text is still kept".to_owned()), self.at);
        }
    }

    fn begin(&self, steps: Table, why: Vec<String>) -> Walk {
        let (offset, mode) = (self.input.offset(self.at), self.lexer.mode_name(self.mode));
        let heading = format!("At offset {offset}, in mode {mode}");
        Walk { heading, steps, why, outcome: json!({ "start": offset, "mode": mode, "rule": null, "item": null }) }
    }

    /// Does what the winning rule declares.
    fn apply(&mut self, mut walk: Walk, id: RuleId, end: usize) {
        let grammar = &self.lexer.compiled.grammar;
        let rule = &grammar.rules[id.index()];
        walk.outcome["rule"] = json!(self.lexer.name(id));
        if rule.condition.is_some() {
            walk.why.push("Its guard or `cfg` is taken to hold: Rust does not run here.".to_owned());
        }
        for (group, span) in rule.groups.iter().zip(self.input.groups(id, self.at..end)) {
            walk.outcome["groups"][&group.name] = json!(span.as_ref().map(|span| [span.start, span.end]));
            walk.why.push(match span {
                Some(span) => format!("Group {} is {}, at {span:?}.", group.name, self.input.quote_bytes(span.clone())),
                None => format!("Group {} takes no part.", group.name),
            });
        }
        let next = match rule.change {
            None => Ok(self.mode),
            Some(ModeChange::Goto(mode)) => Ok(mode),
            Some(ModeChange::Pop) => self.stack.pop().ok_or("there is no mode to pop"),
            Some(ModeChange::Push(_)) if self.stack.len() >= grammar.options().max_mode_depth() => {
                Err("the mode stack is full")
            }
            Some(ModeChange::Push(mode)) => {
                self.stack.push(self.mode);
                Ok(mode)
            }
        };
        match next {
            Ok(mode) => {
                self.mode = mode;
                walk.why.extend(rule.change.map(|_| format!("The mode is now {}.", self.lexer.mode_name(mode))));
                if rule.action.as_ref().is_some_and(|action| action.powers.steers) {
                    walk.why.push("Its action can change what follows, but actions do not run here.".to_owned());
                }
                self.record(walk, &rule.outcome, end);
            }
            Err(cause) => self.record(walk, &Outcome::Error(cause.to_owned()), end),
        }
    }

    fn record(&mut self, mut walk: Walk, outcome: &Outcome, end: usize) {
        let text = self.input.quote(self.kept..end);
        let span = [self.kept, end].map(|at| self.input.offset(at));
        let item = |kind: Option<&str>| json!({ "kind": kind, "start": span[0], "end": span[1] });
        walk.why.push(match outcome {
            Outcome::Token(kind) => {
                if self.lexer.compiled.grammar.previous.classes[kind.index()] != TRIVIA {
                    self.previous = Some(*kind);
                }
                let kind = self.lexer.compiled.grammar.kinds[kind.index()].name.to_string();
                walk.outcome["item"] = item(Some(kind.trim_start_matches("r#")));
                format!("⇒ {kind} {text}")
            }
            Outcome::Skip => format!("⇒ skip {text}"),
            Outcome::More => format!("⇒ keep {text} for the next match"),
            Outcome::Error(message) => {
                walk.outcome["item"] = item(None);
                self.trace.has_errors = true;
                format!("⇒ error {text}: {}", visible(message))
            }
        });
        walk.outcome["end"] = json!(span[1]);
        self.trace.walks.push(walk);
        self.at = end;
        if *outcome != Outcome::More {
            self.kept = end;
        }
    }
}
