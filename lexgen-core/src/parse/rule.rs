//! `HEAD [if after …] [if guard] [-> change] [=> action]`.

use super::outline::Scope;
use super::stray::misplaced_dollar;
use super::tokens::Result;
use super::{action, after, attributes, pattern};
use crate::diagnostic::{Diagnostic, Place};
use crate::ir::spec::{After, Condition, Context, Head, ModeChange, Rule, RulePattern, Spec, StateTest, Variant};
use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::{Token, token};

pub const RULE_HELP: &str =
    "a rule is `Name = pattern;`, `skip pattern;`, `more pattern;` or `error \"message\" = pattern;`";

const VARIANT_STAYS: &str = "put the `#[cfg]` on its rules: the variant stays, so that kinds keep their numbers";

pub fn add(spec: &mut Spec, input: ParseStream, scope: &Scope) -> Result<()> {
    let usage = |error: syn::Error| Diagnostic::from(error).help(RULE_HELP);
    let attributes = attributes::parse(input)?;
    if let Some(options) = attributes.passed.iter().find(|attribute| attribute.path().is_ident("lexer")) {
        return Err(Diagnostic::error(options.bracket_token.span.join(), "options apply to the whole lexer")
            .help("move `#[lexer(…)]` above the enum; for one rule's case, write `nocase(pattern)`"));
    }
    let name: Ident = input.parse().map_err(usage)?;
    let Scope { block, cfgs, allowed } = scope.under(&attributes);
    let head = match name.to_string().as_str() {
        "skip" => Head::Skip,
        "more" => Head::More,
        "error" => Head::Error(input.parse::<syn::LitStr>().map_err(usage)?.value()),
        _ => {
            let fields = fields(input)?;
            spec.variants.push(Variant {
                attributes: attributes.passed.clone(),
                name: name.clone(),
                fields,
                discriminant: None,
            });
            if input.peek(Token![;]) {
                return attributes::no_cfg(&attributes, "a variant", VARIANT_STAYS);
            }
            Head::Token(spec.variants.len() - 1)
        }
    };
    if !matches!(head, Head::Token(_)) {
        attributes::lints_only(&attributes)?;
    }
    if name == "include" && !input.peek(Token![=]) {
        return Err(Diagnostic::error(input.span(), "expected a file's name in quotes")
            .help("write `include \"common.lexgen\";`"));
    }
    if matches!(head, Head::Token(_) | Head::Error(_)) {
        input.parse::<Token![=]>().map_err(usage)?;
    }
    let (pattern, end) = rule_pattern(input, spec.header.options.limits.nesting)
        .map_err(|error| pattern::name_the_rule(error, &name))?;
    let (after, test) = conditions(input)?;
    let change = input.peek(Token![->]).then(|| mode_change(input)).transpose()?;
    let action = input.peek(Token![=>]).then(|| action::parse(input, &spec.header.options)).transpose()?;
    let place = Place::from(name.span()).to(&end);
    spec.rules.push(Rule {
        allowed,
        block,
        head,
        place,
        pattern,
        after,
        condition: Condition { cfgs, test },
        change,
        action,
    });
    Ok(())
}

/// An `if after` and a guard, in either order.
fn conditions(input: ParseStream) -> Result<(Option<After>, Option<StateTest>)> {
    let (mut after, mut test) = (None, None);
    while input.peek(Token![if]) {
        let twice = |message, help| Err(Diagnostic::error(input.span(), message).help(help));
        match (after::is_next(input), &after, &test) {
            (true, None, _) => after = Some(after::parse(input)?),
            (true, Some(_), _) => return twice("a rule has one `if after`", "join the lists: `if after A | B`"),
            (false, _, None) => test = Some(after::misspelt(input).map_or_else(|| action::state_test(input), Err)?),
            (false, _, Some(_)) => return twice("a rule has one guard", "join the tests with `&&` in one closure"),
        }
    }
    Ok((after, test))
}

fn fields(input: ParseStream) -> Result<syn::Fields> {
    let fields = if input.peek(token::Paren) {
        input.parse().map(syn::Fields::Unnamed)
    } else if input.peek(token::Brace) {
        input.parse().map(syn::Fields::Named)
    } else {
        Ok(syn::Fields::Unit)
    };
    fields.map_err(|error| {
        Diagnostic::from(error)
            .help("fields are as in Rust: `Int(i64)`, `Pair(u8, u8)` or `Ratio { over: u32, under: u32 }`")
    })
}

fn ends_pattern(input: ParseStream) -> bool {
    input.peek(Token![;]) || input.peek(Token![if]) || input.peek(Token![->]) || input.peek(Token![=>])
}

/// The pattern, and the place where it ends.
fn rule_pattern(input: ParseStream, nesting: usize) -> Result<(RulePattern, Place)> {
    let ahead = input.fork();
    if ahead.parse::<Ident>().is_ok_and(|word| word == "eof") && ends_pattern(&ahead) {
        return Ok((RulePattern::Eof, input.parse::<Ident>()?.span().into()));
    }
    let line_start = input.parse::<Option<Token![^]>>()?.is_some();
    let head = pattern::parse(input, nesting)?;
    let mut context = None;
    if input.parse::<Option<Token![/]>>()?.is_some() {
        let negated = input.parse::<Option<Token![!]>>()?.is_some();
        context = Some(Context { negated, pattern: pattern::parse(input, nesting)? });
    }
    let line_end = input.parse::<Option<Token![$]>>()?.map(|dollar| dollar.span);
    let last = context.as_ref().map_or(&head, |context| &context.pattern);
    let end = line_end.map_or(last.place.clone(), Place::from);
    if let Some(dollar) = line_end
        && !ends_pattern(input)
    {
        return Err(misplaced_dollar(dollar));
    }
    Ok((RulePattern::Text { line_start, head, context, line_end }, end))
}

fn mode_change(input: ParseStream) -> Result<ModeChange<Ident>> {
    let usage = |span| {
        Diagnostic::error(span, "expected a mode change").help("write `-> push Mode`, `-> pop` or `-> goto Mode`")
    };
    input.parse::<Token![->]>()?;
    let word = || input.parse::<Ident>().map_err(|error| usage(error.span()));
    let verb = word()?;
    match verb.to_string().as_str() {
        "push" => Ok(ModeChange::Push(word()?)),
        "pop" => Ok(ModeChange::Pop),
        "goto" => Ok(ModeChange::Goto(word()?)),
        _ => Err(usage(verb.span())),
    }
}
