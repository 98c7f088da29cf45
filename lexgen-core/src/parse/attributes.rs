//! Attributes: `#[lexer(…)]` options, `#[allow(…)]` for our warnings, and the rest passed through.

use super::tokens::{Result, is_punct, parse_with};
use crate::diagnostic::{Diagnostic, Lint, nearest};
use crate::ir::spec::{Attributes, Bom, Options};
use crate::runtime::tables::Columns;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Meta, Token};

const OPTIONS: [&str; 20] = [
    "bytes",
    "ignore_case",
    "safe",
    "no_std",
    "batch",
    "stream",
    "edit",
    "bom",
    "long_errors",
    "strict",
    "trivia",
    "line_ends",
    "columns",
    "kind_derive",
    "state",
    "error",
    "max_states",
    "max_positions",
    "max_nesting",
    "max_mode_depth",
];

pub fn parse(input: ParseStream) -> Result<Attributes> {
    if input.peek(Token![#]) && input.peek2(Token![!]) {
        return Err(Diagnostic::error(input.span(), "a spec takes no inner attributes or `//!` comments")
            .help("write `///` or `#[…]` above the enum, or a plain `//` comment"));
    }
    let mut attributes = Attributes::default();
    for mut attribute in input.call(syn::Attribute::parse_outer)? {
        if attribute.path().is_ident("cfg") {
            attributes.cfgs.push(predicate(&attribute)?);
            continue;
        }
        if let Meta::List(list) = &mut attribute.meta
            && list.path.is_ident("allow")
        {
            let mut others = Punctuated::<Meta, Token![,]>::new();
            for name in list.parse_args_with(Punctuated::<Meta, Token![,]>::parse_terminated)? {
                match Lint::ALL.iter().find(|lint| name.path().is_ident(lint.name())) {
                    Some(&lint) => attributes.allowed.push(lint),
                    None => others.push(name),
                }
            }
            if others.iter().all(|other| other.path().is_ident("reason")) {
                continue;
            }
            list.tokens = others.into_token_stream();
        }
        attributes.passed.push(attribute);
    }
    Ok(attributes)
}

/// The one predicate of a `#[cfg(…)]`, with the attribute's span.
fn predicate(attribute: &syn::Attribute) -> Result<Group> {
    let span = attribute.bracket_token.span.join();
    let mut tokens = attribute.meta.require_list().map_or(Vec::new(), |list| Vec::from_iter(list.tokens.clone()));
    tokens.pop_if(|last| is_punct(last, ','));
    if tokens.is_empty() || tokens.iter().any(|token| is_punct(token, ',')) {
        return Err(Diagnostic::error(span, "`#[cfg]` takes one predicate")
            .help("write `#[cfg(feature = \"name\")]`, and join several with `all(…)` or `any(…)`"));
    }
    let mut group = Group::new(Delimiter::None, tokens.into_iter().collect());
    group.set_span(span);
    Ok(group)
}

/// Refuses a `#[cfg]` on `what`, which is always there.
pub fn no_cfg(attributes: &Attributes, what: &str, help: &str) -> Result<()> {
    let refuse = |cfg: &Group| Err(Diagnostic::error(cfg.span(), format!("`#[cfg]` cannot remove {what}")).help(help));
    attributes.cfgs.first().map_or(Ok(()), refuse)
}

/// For a statement that makes no variant, where only docs and our own warnings have a meaning.
pub fn lints_only(attributes: &Attributes) -> Result<()> {
    let Some(stray) = attributes.passed.iter().find(|attribute| !attribute.path().is_ident("doc")) else {
        return Ok(());
    };
    let names = Lint::ALL.map(Lint::name);
    let error = Diagnostic::error(stray.bracket_token.span.join(), "this attribute has no meaning here");
    let given = stray.meta.require_list().map(|list| list.tokens.to_string()).unwrap_or_default();
    Err(error.suggest(&given, names, format!("`#[allow(…)]` here takes: {}", names.join(", "))))
}

pub fn take_options(attributes: &mut Attributes, errors: &mut Vec<Diagnostic>) -> Options {
    let mut options = Options::default();
    for attribute in attributes.passed.extract_if(.., |attribute| attribute.path().is_ident("lexer")) {
        let outcome = attribute
            .meta
            .require_list()
            .map_err(Diagnostic::from)
            .and_then(|list| parse_with(list.tokens.clone(), |input| option_list(input, &mut options)));
        errors.extend(outcome.err().map(|error| match error.help {
            Some(_) => error,
            None => error.help("options look like `#[lexer(bytes, state = MyState)]`"),
        }));
    }
    options
}

/// Gives the first fault, but takes the options after it too, so that nothing is blamed for their absence.
fn option_list(input: ParseStream, options: &mut Options) -> Result<()> {
    let mut outcome = Ok(());
    while !input.is_empty() {
        let read = input.parse().map_err(Diagnostic::from).and_then(|name| option(&name, input, options));
        let read =
            read.and_then(|()| if input.is_empty() { Ok(()) } else { Ok(input.parse::<Token![,]>().map(drop)?) });
        let at_option = || input.fork().parse::<Ident>().is_ok_and(|word| OPTIONS.iter().any(|name| word == name));
        while read.is_err() && !at_option() && input.parse::<TokenTree>().is_ok_and(|token| !is_punct(&token, ',')) {}
        outcome = outcome.and(read);
    }
    outcome
}

fn option(name: &Ident, input: ParseStream, options: &mut Options) -> Result<()> {
    let equals = || {
        input.parse::<Token![=]>().map_err(|_| {
            Diagnostic::error(name.span(), format!("`{name}` needs a value")).help(format!("write `{name} = …`"))
        })
    };
    // A faulty type is left empty: the option still holds.
    let a_type = |ty: &mut Option<TokenStream>| {
        *ty = Some(TokenStream::new());
        equals().and_then(|_| Ok(input.parse::<syn::Type>()?)).map(|found| *ty = Some(found.into_token_stream()))
    };
    let number = |most: usize| {
        equals()?;
        let literal: syn::LitInt = input.parse()?;
        literal.base10_parse().ok().filter(|value| (1..=most).contains(value)).ok_or_else(|| {
            Diagnostic::error(literal.span(), format!("`{name}` is out of range"))
                .help(format!("give a number from 1 to {most}"))
        })
    };
    // After a faulty value, no rule is blamed for passing the default that the spec meant to raise.
    let limit = |limit: &mut usize, most: usize| {
        *limit = most;
        number(most).map(|value| *limit = value)
    };
    match name.to_string().as_str() {
        "bytes" => options.bytes = true,
        "ignore_case" => options.ignore_case = true,
        "safe" => options.safe = true,
        "no_std" => options.no_std = true,
        "batch" => options.batch = true,
        "stream" => options.stream = true,
        "edit" => options.edit = true,
        "long_errors" => options.long_errors = true,
        "strict" => options.strict = true,
        "bom" => options.bom = bom(input, name)?,
        "trivia" => {
            let kinds = options.trivia.get_or_insert_default();
            kinds.extend(list(input, name, Ident::parse, "variants", "trivia(Blank, Comment)")?);
        }
        "line_ends" => {
            let ends = list(input, name, syn::LitChar::parse, "characters", r"line_ends('\r', '\u{2028}')")?;
            options.line_ends.extend(ends.iter().map(syn::LitChar::value));
        }
        "columns" => options.columns = columns(input, name)?,
        "kind_derive" => {
            let example = "kind_derive(serde::Serialize, serde::Deserialize)";
            options.kind_derive.extend(list(input, name, syn::Path::parse_mod_style, "derive macros", example)?);
        }
        "state" => a_type(&mut options.state)?,
        "error" => a_type(&mut options.error)?,
        "max_states" => limit(&mut options.limits.states, 10_000_000)?,
        "max_positions" => limit(&mut options.limits.positions, 100_000_000)?,
        "max_nesting" => limit(&mut options.limits.nesting, 1000)?,
        "max_mode_depth" => options.limits.mode_depth = Some(number(u32::MAX as usize)?),
        unknown => {
            if let Some(meant) = nearest(unknown, OPTIONS) {
                let _ = option(&Ident::new(meant, name.span()), input, options);
            }
            let error = Diagnostic::error(name.span(), format!("unknown option `{unknown}`"));
            return Err(error.suggest(unknown, OPTIONS, format!("the options are: {}", OPTIONS.join(", "))));
        }
    }
    if input.peek(Token![=]) {
        let help = format!("write `{name}` alone to turn it on, and leave it out to turn it off");
        return Err(Diagnostic::error(input.span(), format!("`{name}` takes no value")).help(help));
    }
    Ok(())
}

fn bom(input: ParseStream, name: &Ident) -> Result<Bom> {
    let usage = |span| {
        Diagnostic::error(span, "`bom` is `skip` or `keep`")
            .help("write `bom = skip` to drop a byte-order mark at offset 0, or `bom = keep` to lex it as a character")
    };
    one_of(input, name, &[("skip", Bom::Skip), ("keep", Bom::Keep)], usage)
}

fn columns(input: ParseStream, name: &Ident) -> Result<Columns> {
    let usage = |span| {
        Diagnostic::error(span, "`columns` is `chars`, `utf16` or `bytes`")
            .help("write `columns = utf16` to count as the Language Server Protocol does; the default is `chars`")
    };
    one_of(input, name, &[("chars", Columns::Chars), ("utf16", Columns::Utf16), ("bytes", Columns::Bytes)], usage)
}

/// The value that `words` gives to the `= word` after the option `name`.
fn one_of<T: Copy>(input: ParseStream, name: &Ident, words: &[(&str, T)], usage: fn(Span) -> Diagnostic) -> Result<T> {
    input.parse::<Token![=]>().map_err(|_| usage(name.span()))?;
    let given = input.parse::<Ident>().map_err(|error| usage(error.span()))?;
    words.iter().find(|(word, _)| given == word).map(|&(_, value)| value).ok_or_else(|| usage(given.span()))
}

/// The entries in the brackets after an option's name.
fn list<T>(
    input: ParseStream,
    name: &Ident,
    entry: fn(ParseStream) -> syn::Result<T>,
    what: &str,
    example: &str,
) -> Result<Punctuated<T, Token![,]>> {
    let list = || {
        let content;
        syn::parenthesized!(content in input);
        Punctuated::parse_terminated_with(&content, entry)
    };
    list().map_err(|_| {
        Diagnostic::error(name.span(), format!("`{name}` needs a list of {what}")).help(format!("write `{example}`"))
    })
}
