//! Writes the spec's named patterns and rules.

use std::collections::BTreeSet;

use lexgen_core::internal::{Source, compile_source};

use super::callback::action::{self, Closure, Context};
use super::callback::failure::Failure;
use super::model::Rule;
use super::notes::{Note, marks};
use super::order::{Patterns, automaton};
use super::pattern::overlap::{Nfa, Overlap};
use super::pattern::regex::{Regex, references, source};
use super::pattern::spelling::{Speller, pattern_name};
use super::pattern::unfinished::unfinished;
use super::relocate::{Origin, Relocator};
use super::rust::tokens::{self, tokenize};
use super::version::Version;

#[derive(Default)]
pub struct Rules {
    pub definitions: Vec<String>,
    pub rules: Vec<String>,
    /// Rules for the text that no other matches, where logos made a token or called a function for it.
    pub fallbacks: Vec<String>,
    /// Functions that the actions call.
    pub functions: Vec<String>,
    /// Whether a variant with a field, and whether one without, has an action that calls `or_stop`.
    pub asks_compiler: [bool; 2],
    pub long_errors: bool,
    /// How many rules need no more work.
    pub whole: usize,
    pub notes: Vec<Note>,
}

pub fn write(patterns: &Patterns, relocator: &mut Relocator) -> Result<Rules, Note> {
    let (lexer, version) = (relocator.lexer, patterns.version);
    let mut speller = Speller::new(&lexer.subpatterns, version, patterns.bytes);
    let mut rules = Rules::default();
    let mut function_names = BTreeSet::new();
    for &index in &patterns.order {
        let (rule, regex) = (&lexer.rules[index], &patterns.regexes[index]);
        let mut notes = Vec::new();
        let (skips, action) = write_action(rule, version, relocator, &mut function_names, &mut rules, &mut notes)?;
        let head = match &rule.variant {
            Some(variant) if !skips => format!("{} =", rule_name(&variant.name)),
            _ => "skip".to_owned(),
        };
        let mut text: String = rule.cfgs.iter().map(|cfg| format!("#[cfg({cfg})]\n")).collect();
        let properties = regex.hir().map_err(|message| Note::new(&rule.line, message))?.properties().clone();
        if properties.minimum_len() == Some(0) {
            text += "#[allow(matches_empty)]\n";
        }
        text += &format!("{head} {}{action};", speller.rule(rule, regex));
        text = rule.comments.around(&text);
        if !properties.look_set().is_empty()
            && let Some(objection) = objection(&speller.regex(regex), patterns.bytes)
        {
            notes.push(Note::new(
                &rule.line,
                format!("lexgen refuses this pattern, so the rule is left out: {objection}"),
            ));
            text = text.lines().map(|line| format!("// {line}")).collect::<Vec<_>>().join("\n");
        }
        rules.whole += usize::from(notes.is_empty());
        rules.rules.push(marks(&notes) + &text);
        rules.notes.extend(notes);
    }

    // From the last, as each subpattern can name only earlier ones.
    for (index, subpattern) in lexer.subpatterns.iter().enumerate().rev() {
        let literals =
            lexer.rules.iter().map(|rule| &rule.literal).chain(lexer.subpatterns.iter().map(|it| &it.literal));
        let is_referenced =
            literals.map(source).any(|regex| references(&regex).any(|(name, _)| name == subpattern.name));
        let is_named = speller.named.contains(&subpattern.name);
        // One that was written out wherever it is used needs no name.
        if is_named || !is_referenced {
            let pattern = speller.subpattern(index).map_err(|message| Note::new(&subpattern.line, message))?;
            let allow = if is_named { "" } else { "#[allow(unused_pattern)]\n" };
            let definition = format!("{allow}let {} = {pattern};", pattern_name(&subpattern.name));
            rules.definitions.insert(0, subpattern.comments.around(&definition));
        }
    }

    let unfinished = unfinished_matches(patterns);
    let failure = Failure::new(lexer, "token");
    let fallback = |pattern: String| match (&failure, &lexer.error_variant) {
        (_, Some(variant)) => Some(format!("{} = {pattern};", rule_name(variant))),
        (Failure::Made(_), _) => Some(format!("skip {pattern} => |lex| {};", failure.now("lex"))),
        _ => None,
    };
    let spelled = unfinished.iter().map(|regex| speller.regex(regex)).chain([r#"r"(?s).""#.to_owned()]);
    for rule in spelled.filter_map(fallback) {
        let (head, action) = rule.split_at(rule.rfind(" => |lex| ").unwrap_or(rule.len()));
        let origin =
            Origin { scope: relocator.tree[relocator.token].scope, line: &lexer.line, owner: None, handle: None };
        let rule = format!("#[allow(unreachable_rule)]\n{head}{}", relocator.relocate(action, origin).0);
        if !rules.fallbacks.contains(&rule) {
            rules.fallbacks.push(rule);
        }
    }
    rules.long_errors = rules.fallbacks.is_empty() && (version >= Version::V16 || !unfinished.is_empty());
    Ok(rules)
}

/// Gives whether the rule only skips, and its `=> …` if it has one.
fn write_action(
    rule: &Rule,
    version: Version,
    relocator: &mut Relocator,
    function_names: &mut BTreeSet<String>,
    rules: &mut Rules,
    notes: &mut Vec<Note>,
) -> Result<(bool, String), Note> {
    let (tree, lexer) = (relocator.tree, relocator.lexer);
    let scope = tree[relocator.token].scope;
    let stem =
        format!("lex_{}", rule.variant.as_ref().map_or("skipped".to_owned(), |variant| snake_case(&variant.name)));
    let is_called = |name: &String| rule.callback.as_ref().is_some_and(|code| tokens::mentions(&tokenize(code), name));
    let name = tree.free_name(&stem, |name| function_names.contains(name) || is_called(name));

    let action = action::action(&Context { tree, scope, lexer, version }, rule, &name);
    let action = action.map_err(|message| Note::new(&rule.line, message))?;
    let origin = Origin { scope, line: &rule.line, owner: Some(&lexer.name), handle: None };
    let has_field = rule.variant.as_ref().is_some_and(|variant| variant.field.is_some());
    rules.asks_compiler[usize::from(!has_field)] |= action.asks_compiler;
    let Some(Closure { parameter, body }) = action.closure else { return Ok((action.skips, String::new())) };

    let (body, leftovers) = relocator.relocate(&body, Origin { handle: Some(&parameter), ..origin });
    notes.extend(leftovers.into_iter().filter(|note| !note.message.starts_with(&format!("`{name}`"))));
    if let Some(function) = action.function {
        let (function, leftovers) = relocator.relocate(&function, origin);
        rules.functions.push(function);
        notes.extend(leftovers);
        function_names.insert(name);
    }
    let path = body.strip_suffix(&format!("({parameter})")).filter(|path| syn::parse_str::<syn::Path>(path).is_ok());
    let is_used = tokens::mentions(&tokenize(&body), &parameter);
    let text = match path {
        Some(path) => format!(" => {path}"),
        None => format!(" => |{}| {body}", if is_used { &parameter } else { "_" }),
    };
    Ok((action.skips, text))
}

/// The unfinished matches that logos reports as one error, where no rule matches any start of them.
fn unfinished_matches(patterns: &Patterns) -> Vec<Regex> {
    let matches: Vec<Nfa> =
        patterns.regexes.iter().map(|regex| automaton(regex, patterns.bytes).with_any_suffix()).collect();
    let is_error = |regex: &Regex| {
        let start = automaton(regex, patterns.bytes);
        matches.iter().all(|rule| matches!(start.overlap(rule), Overlap::None))
    };
    patterns.regexes.iter().flat_map(unfinished).filter(is_error).collect()
}

/// Why lexgen refuses a pattern, if it does.
fn objection(pattern: &str, bytes: bool) -> Option<String> {
    let spec = format!("{} enum Token; skip {pattern};", if bytes { "#[lexer(bytes)]" } else { "" });
    Some(compile_source(&Source::new("pattern", spec)).err()?.into_iter().next()?.message)
}

/// A variant's name at the start of a rule, where some words begin other statements.
fn rule_name(variant: &str) -> String {
    let prefix = if ["skip", "more", "error", "mode"].contains(&variant) { "r#" } else { "" };
    format!("{prefix}{variant}")
}

fn snake_case(name: &str) -> String {
    let mut snake = String::new();
    for (previous, c) in [' '].into_iter().chain(name.chars()).zip(name.chars()) {
        snake.extend((c.is_uppercase() && previous.is_lowercase()).then_some('_'));
        snake.extend(c.to_lowercase().filter(|&c| c != '#'));
    }
    snake
}
