//! Finds the *chores*: C that many rules run alike, and that has no say in which tokens they give.
//!
//! A chore, such as keeping a line count, is ported once or not at all, so it is reported once.
//! In doubt a statement is no chore, and its rule is marked.

use std::collections::{BTreeMap, BTreeSet};

use super::conversion::is_value_place;
use super::expression::Call;
use super::positions::{is_measuring, is_position, is_trace};
use super::program::Program;
use super::reach::Reach;
use super::returns::Gives;
use super::statements::{is_control_word, unterminated};
use super::tokens::{Token, bracketed, texts, unparenthesised};
use super::value::Value;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Chore {
    /// Where the macro or function is defined, or else where the rules start.
    pub offset: usize,
    /// The macro, function or variable.
    pub name: String,
}

/// What is left of an action: one statement, or those that came out of one macro.
pub struct Leftover<'t> {
    pub tokens: Vec<Token<'t>>,
    pub chore: Option<Chore>,
}

/// What speaks for a leftover being a chore.
#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    /// Its name says that it is about positions or tracing. Its uses may differ.
    Name,
    /// It is a macro of the file.
    Macro,
    /// It is a call of a function, or of a header's macro.
    Call,
}

struct Candidate<'t> {
    name: &'t str,
    evidence: Evidence,
    /// What uses must have in common.
    shape: Vec<&'t str>,
    /// The C that would be left out.
    code: Vec<Token<'t>>,
    /// Whether it is given a string, which may differ from use to use.
    has_label: bool,
}

pub fn leftovers<'t>(statements: &[&[Token<'t>]], gives: &Gives) -> Vec<Leftover<'t>> {
    // A value that is the token itself says nothing more.
    let is_idle = |statement: &[Token]| match unparenthesised(unterminated(statement)) {
        [place @ .., equals, value] => equals.is("=") && names(value, gives) && is_value_place(&texts(place)),
        _ => false,
    };
    let statements: Vec<&[Token]> = statements.iter().copied().filter(|statement| !is_idle(statement)).collect();
    let runs = statements.chunk_by(|a, b| a[0].origin.is_some() && a[0].origin == b[0].origin);
    runs.map(|run| Leftover { tokens: run.concat(), chore: None }).collect()
}

/// Fills in the `chore` of the leftovers of each action, which come with what the action gives.
pub fn mark_chores<'t>(actions: &mut [(&Gives, &mut Vec<Leftover<'t>>)], program: &Program<'t>) {
    let tested: BTreeSet<&str> =
        actions.iter().flat_map(|(_, leftovers)| leftovers.iter()).flat_map(|left| deciding(&left.tokens)).collect();
    let mut uses: BTreeMap<Vec<&str>, Vec<(usize, usize, Candidate)>> = BTreeMap::new();
    for (action, (gives, leftovers)) in actions.iter().enumerate() {
        for (index, leftover) in leftovers.iter().enumerate() {
            if let Some(candidate) = Candidate::of(&leftover.tokens, gives, program) {
                uses.entry(candidate.shape.clone()).or_default().push((action, index, candidate));
            }
        }
    }
    for uses in uses.values() {
        let users: BTreeSet<usize> = uses.iter().map(|&(action, ..)| action).collect();
        // A call that hid a `return` would not have so many after it.
        let returning = users.iter().filter(|&&action| matches!(actions[action].0, Gives::Token(_))).count();
        let is_everywhere = returning >= 3 && users.len() * 4 >= actions.len();
        let mut verdicts = BTreeMap::new();
        for &(action, index, ref candidate) in uses {
            let leftover = &mut actions[action].1[index];
            let is_shared = if candidate.evidence == Evidence::Call { is_everywhere } else { users.len() > 1 };
            // Printing is what a rule that returns nothing may be there for.
            let may_print = returning * 2 >= users.len();
            let is_harmless = || candidate.is_harmless(&Reach::of(&candidate.code, program), &tested, may_print);
            if is_shared && *verdicts.entry(texts(&candidate.code)).or_insert_with(is_harmless) {
                let definition = program.definitions(candidate.name).first();
                let offset = definition.map_or(program.file.rules_start, |definition| definition.offset);
                leftover.chore = Some(Chore { offset, name: candidate.name.to_owned() });
            }
        }
    }
}

impl<'t> Candidate<'t> {
    fn of(tokens: &[Token<'t>], gives: &Gives, program: &Program<'t>) -> Option<Self> {
        let mut code = unterminated(tokens);
        if let [word, returned @ ..] = code
            && word.is("return")
            && returns_its_argument(unparenthesised(returned), gives, program)
        {
            code = unparenthesised(returned);
        }
        let statement = texts(code);
        // A chore may note down the token that its rule returns, or print a label for it.
        let is_label = |token: &Token| token.is_written && token.text[0] == b'"' && matches!(gives, Gives::Token(_));
        let varies = |token: &Token| is_label(token) || names(token, gives);
        let candidate = |name, evidence| {
            let common = code.iter().filter(|token| evidence != Evidence::Name && !varies(token));
            let shape = [name].into_iter().chain(common.map(Token::as_str)).collect();
            Some(Candidate { name, evidence, shape, code: code.to_vec(), has_label: code.iter().any(is_label) })
        };
        if let Some(name) = tokens[0].origin {
            return candidate(name, if is_position(name) || is_trace(name) { Evidence::Name } else { Evidence::Macro });
        }
        if let Some(name) = position_or_trace(&statement) {
            return candidate(name, Evidence::Name);
        }
        let name = code.first()?.word().filter(|name| !is_control_word(name))?;
        if code.len() > 1 && Call::of(&statement)?.callee.len() > 1 {
            return None;
        }
        // A reentrant scanner passes itself.
        let is_alike = |token: &Token| varies(token) || ["(", ",", ")", "yyscanner"].contains(&token.as_str());
        match program.definitions(name).first() {
            Some(definition) if definition.is_macro => candidate(name, Evidence::Macro),
            _ if code[1..].iter().all(is_alike) => candidate(name, Evidence::Call),
            _ => None,
        }
    }

    /// `tested` holds the names on which some action decides what to do.
    fn is_harmless(&self, reach: &Reach, tested: &BTreeSet<&str>, may_print: bool) -> bool {
        // A name of one letter is a local variable.
        let decides = reach.writes.iter().any(|name| tested.contains(name) && !is_position(name) && name.len() > 1);
        let steers = decides || reach.leaves || reach.changes_text || !reach.interface.is_empty();
        let is_traced = self.evidence == Evidence::Name && is_trace(self.name);
        let keeps_label = self.has_label && !reach.prints;
        let is_work = reach.reports_error || reach.makes_value || keeps_label || (reach.prints && !may_print);
        !steers && (is_traced || !is_work)
    }
}

/// Whether `token` is how the C names the token that is given.
fn names(token: &Token, gives: &Gives) -> bool {
    Value::of(std::slice::from_ref(token)).is_some_and(|value| *gives == Gives::Token(value))
}

/// Whether `call` is `f(TOKEN, …)`, for a function of the file that always returns its first argument.
fn returns_its_argument(call: &[Token], gives: &Gives, program: &Program) -> bool {
    let [function, open, first, next, ..] = call else { return false };
    let [definition] = program.definitions(function.as_str()) else { return false };
    let Some([.., parameter]) = definition.parameters.split(|token| token.is(",")).next() else { return false };
    let body = texts(&definition.body);
    let ending = ["return", parameter.as_str(), ";"];
    let Some(before) = body.strip_suffix(&ending) else { return false };
    let code = &definition.body[..before.len()];
    let is_changed = before.windows(2).any(|pair| pair == ["&", parameter.as_str()]);
    let reach = Reach::of(code, program);
    (open.is("(") && names(first, gives) && (next.is(",") || next.is(")")))
        && !(reach.leaves || is_changed || reach.writes.contains(parameter.as_str()))
}

/// The name in a statement such as `lineno++`, `column += yyleng`, `loc.step()` or `TRACE("…")`.
fn position_or_trace<'t>(statement: &[&'t str]) -> Option<&'t str> {
    let statement = statement.strip_prefix(&["++"]).unwrap_or(statement);
    let is_link = |text: &&str| [".", "->", "::"].contains(text);
    let length = 1 + 2 * statement.iter().skip(1).step_by(2).take_while(|text| is_link(text)).count();
    let (path, rest) = statement.split_at_checked(length)?;
    let name = path[length - 1];
    // In `loc.lines(n)` it is the location that is kept up.
    let position = [path[length.saturating_sub(3)], name].into_iter().find(|name| is_position(name));
    let is_plain = |operands: &[&str]| {
        !operands.iter().any(|text| ["=", "++", "--", "+=", "-=", ";"].contains(text))
            && !operands
                .windows(2)
                .any(|pair| pair[1] == "(" && pair[0].ends_with(char::is_alphanumeric) && pair[0] != "strlen")
    };
    match rest {
        [] | ["++"] => position.filter(|_| is_position(name)),
        ["=" | "+=", value @ ..] if is_plain(value) && !value.contains(&"yytext") && !value.contains(&",") => {
            position.filter(|_| is_position(name))
        }
        ["(", arguments @ .., ")"] if is_plain(arguments) && is_trace(name) => Some(name),
        ["(", arguments @ .., ")"] if is_plain(arguments) => {
            position.filter(|_| !arguments.contains(&"yytext") || is_measuring(name))
        }
        _ => None,
    }
}

/// The names that a leftover tests or returns, if it has a say in the scan.
fn deciding<'t>(tokens: &[Token<'t>]) -> Vec<&'t str> {
    let steers = ["return", "BEGIN", "yy_push_state", "yy_pop_state", "yyless", "yymore", "REJECT", "yyterminate"];
    let mut names = Vec::new();
    if tokens.iter().any(|token| steers.contains(&token.as_str())) {
        let mut rest = tokens;
        while let [token, after @ ..] = rest {
            let read = match token.as_str() {
                "if" | "switch" | "while" | "yy_push_state" | "yyless" => {
                    bracketed(after).map_or(after, |(inside, _)| inside)
                }
                "return" | "BEGIN" => after.split(|token| token.is(";")).next().unwrap_or(after),
                _ => &[],
            };
            names.extend(read.iter().filter_map(Token::word));
            rest = &after[read.len()..];
        }
    }
    names
}
