//! The ways out of an action, and what is certain to have happened on each.

use super::conversion::Conversion;
use super::program::Program;
use super::returns::{Gives, Returns};
use super::statements::{Statement, is_jump, statements, unterminated};
use super::steps::{Effects, Step, cut_from_text, without_variable};
use super::tokens::{Token, unparenthesised};
use super::value::Value;

pub struct Flow<'a, 't> {
    /// In the order of the text.
    pub exits: Vec<Exit>,
    /// The statements at the top level that are not carried over.
    pub rest: Vec<&'a [Token<'t>]>,
}

#[derive(Clone)]
pub struct Exit {
    pub gives: Gives,
    pub effects: Effects,
    /// Whether the action itself names the token, rather than the body of a macro.
    pub is_written: bool,
    /// Whether it is under no `if`, loop or `#if`.
    pub is_top_level: bool,
}

struct Walker<'w, 'a, 't> {
    program: &'w Program<'t>,
    returns: &'w Returns<'w, 't>,
    flow: Flow<'a, 't>,
    depth: usize,
}

/// `tokens` is an action with its macros expanded.
pub fn flow<'a, 't>(tokens: &'a [Token<'t>], program: &Program<'t>, returns: &Returns<'_, 't>) -> Flow<'a, 't> {
    let mut walker = Walker { program, returns, flow: Flow { exits: Vec::new(), rest: Vec::new() }, depth: 0 };
    if let Some(effects) = walker.walk(&statements(tokens, program.text), Effects::default()) {
        walker.exit(Gives::Nothing, effects, &[]);
    }
    walker.flow
}

impl<'a, 't> Walker<'_, 'a, 't> {
    /// Gives what has happened by the end of the statements, unless they never get there.
    fn walk(&mut self, mut statements: &[Statement<'a, 't>], mut effects: Effects) -> Option<Effects> {
        while let [statement, after @ ..] = statements {
            statements = after;
            let tokens = statement.tokens;
            let goes_on = if let Some(branches) = &statement.branches {
                self.leave(tokens);
                self.branch(branches, &mut effects)
            } else if let [next @ Statement { branches: None, .. }, after @ ..] = after
                && let Some(goes_on) = self.pair(tokens, next.tokens, &mut effects)
            {
                statements = after;
                goes_on
            } else {
                self.single(tokens, &mut effects)
            };
            if !goes_on {
                // A `goto` may still reach what follows.
                statements.iter().filter(|dead| !is_jump(&dead.tokens[0])).for_each(|dead| self.leave(dead.tokens));
                return None;
            }
        }
        Some(effects)
    }

    /// This and the next two methods tell whether the action can go on.
    fn branch(&mut self, branches: &[Vec<Statement<'a, 't>>; 2], effects: &mut Effects) -> bool {
        self.depth += 1;
        let ends = branches.each_ref().map(|branch| self.walk(branch, effects.clone()));
        self.depth -= 1;
        match ends {
            [None, None] => return false,
            [Some(end), None] | [None, Some(end)] => *effects = end,
            [Some(one), Some(other)] if one == other => *effects = one,
            [Some(_), Some(_)] => {}
        }
        true
    }

    fn single(&mut self, statement: &'a [Token<'t>], effects: &mut Effects) -> bool {
        if is_jump(&statement[0]) {
            self.exit(Gives::Nothing, effects.clone(), &[]);
            return false;
        }
        if is_return(statement) {
            if !self.exact_return(statement, effects) {
                self.leave(statement);
                self.inexact_return(statement, effects);
            }
            return false;
        }
        if !Step::of(statement, self.program).is_some_and(|step| effects.add(step)) {
            self.leave(statement);
            self.returns_within(statement, effects);
        }
        true
    }

    /// Two statements that make one value. `None` if these are no such pair.
    fn pair(&mut self, first: &[Token<'t>], second: &[Token<'t>], effects: &mut Effects) -> Option<bool> {
        if let Some(back) = cut_from_text(first) {
            // A copy that is given a length goes past the cut.
            let is_c_string = !second.iter().any(|token| token.is("yyleng"));
            let Step::Store(Conversion::Text { front, back: 0, .. }) = Step::of(second, self.program)? else {
                return None;
            };
            let cut = Conversion::Text { front, back, is_copy: false };
            return (is_c_string && !effects.more && effects.add(Step::Store(cut))).then_some(true);
        }
        let joined = without_variable(first, second)?;
        if is_return(&joined) {
            return self.exact_return(&joined, effects).then_some(false);
        }
        let step = Step::of(&joined, self.program).filter(|step| matches!(step, Step::Store(_)))?;
        effects.add(step).then_some(true)
    }

    /// False, with no exit recorded, if a spec cannot say all that the `return` does.
    fn exact_return(&mut self, statement: &[Token<'t>], effects: &Effects) -> bool {
        let (returned, mut effects) = (self.returns.read(statement), effects.clone());
        let is_exact = returned.is_exact && returned.value.is_none_or(|value| effects.add(Step::Store(value)));
        if is_exact {
            self.exit(returned.gives, effects, statement);
        }
        is_exact
    }

    fn inexact_return(&mut self, statement: &[Token<'t>], effects: &Effects) {
        let chooses = |name: &str| {
            self.program.definitions(name).iter().any(|found| found.body.iter().any(|token| token.is("?")))
        };
        let expanded = self.program.macros.expand_all(statement, |name| !chooses(name));
        let Some(choices) = choices(&expanded) else {
            return self.exit(self.returns.read(statement).gives, effects.clone(), statement);
        };
        self.depth += 1;
        for choice in choices {
            let statement = [&statement[..1], choice].concat();
            self.exit(self.returns.read(&statement).gives, effects.clone(), &statement);
        }
        self.depth -= 1;
    }

    /// Records the returns in a loop, a `switch`, an `#if`, or a macro that could not be expanded.
    fn returns_within(&mut self, tokens: &[Token<'t>], effects: &Effects) {
        self.depth += 1;
        for run in tokens.split_inclusive(|token| token.is(";")) {
            let Some(at) = run.iter().position(|token| self.program.macros.stands_for(token, "return")) else {
                continue;
            };
            let statement = &run[at..];
            if statement[0].is("return") {
                self.inexact_return(statement, effects);
            } else {
                self.exit(Value::built_by(statement).map_or(Gives::Unknown, Gives::Token), effects.clone(), statement);
            }
        }
        self.depth -= 1;
    }

    fn exit(&mut self, gives: Gives, effects: Effects, statement: &[Token]) {
        let names_token = |token: &Token| match &gives {
            Gives::Token(Value::Name(name)) => token.as_str().ends_with(name),
            _ => token.text[0] == b'\'',
        };
        let is_written = statement.iter().any(|token| token.is_written && names_token(token));
        self.flow.exits.push(Exit { gives, effects, is_written, is_top_level: self.depth == 0 });
    }

    fn leave(&mut self, statement: &'a [Token<'t>]) {
        if self.depth == 0 {
            self.flow.rest.push(statement);
        }
    }
}

fn is_return(statement: &[Token]) -> bool {
    statement[0].is("return") || statement[0].is("yyterminate")
}

/// The `b` and `c` of `return a ? b : c`.
fn choices<'a, 't>(statement: &'a [Token<'t>]) -> Option<[&'a [Token<'t>]; 2]> {
    let expression = unparenthesised(statement.get(1..).map(unterminated)?);
    let mut depth = 0;
    let parts = expression.split(|token| {
        depth += i32::from(token.is("(")) - i32::from(token.is(")"));
        depth == 0 && (token.is("?") || token.is(":"))
    });
    match parts.collect::<Vec<_>>()[..] {
        [_, then, otherwise] => Some([then, otherwise]),
        _ => None,
    }
}
