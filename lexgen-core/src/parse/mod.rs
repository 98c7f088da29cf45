//! Tokens to a [`Spec`]. Each statement is parsed on its own, so one fault does not hide the next.

mod action;
mod attributes;
mod nesting;
mod pattern;
mod rule;

pub use action::{mentions, mentions_lifetime};

use crate::diagnostic::Diagnostic;
use crate::ir::spec::{Definition, Header, ModeBlock, Options, Spec, Variant};
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Token;
use syn::parse::{ParseStream, Parser};

type Result<T> = std::result::Result<T, Diagnostic>;

const HEADER_HELP: &str = "start the spec with `pub enum Token;`, and write the rules after it";

/// Parses all that it can, and adds the faults to `errors`. `None` if nothing is left to check.
pub fn parse(tokens: TokenStream, errors: &mut Vec<Diagnostic>) -> Option<Spec> {
    let statements = statements(tokens);
    let an_enum = || statements.iter().position(|statement| statement.keyword() == "enum");
    let Some(at) = statements.iter().position(Statement::is_header).or_else(an_enum) else {
        let span = statements.first().map_or(Span::call_site(), Statement::span);
        errors.push(Diagnostic::error(span, "the spec declares no token enum").help(HEADER_HELP));
        return None;
    };
    let header = nesting::check(&statements[at], Options::default().limits.nesting)
        .and_then(|()| statements[at].parse(|input| header(input, errors)));
    let header = header.map_err(|error| errors.push(error)).ok()?;
    let mut spec = Spec {
        header,
        definitions: Vec::new(),
        blocks: Vec::new(),
        variants: Vec::new(),
        rules: Vec::new(),
        items: Vec::new(),
    };
    for (_, statement) in statements.iter().enumerate().filter(|&(index, _)| index != at) {
        add(&mut spec, statement, None, &[], errors);
    }
    Some(spec)
}

/// A rule, definition, mode block or Rust item, without its `;`.
struct Statement {
    tokens: Vec<TokenTree>,
    semicolon: Option<TokenTree>,
}

impl Statement {
    /// The tokens after the attributes.
    fn body(&self) -> &[TokenTree] {
        let mut rest = &self.tokens[..];
        while let [TokenTree::Punct(hash), TokenTree::Group(_), after @ ..] = rest
            && hash.as_char() == '#'
        {
            rest = after;
        }
        rest
    }

    /// The first word, past any visibility.
    fn keyword(&self) -> String {
        let mut words = self.body().iter().take(3).filter_map(|token| match token {
            TokenTree::Ident(word) => Some(word.to_string()),
            TokenTree::Group(_) => None,
            _ => Some(String::new()),
        });
        words.find(|word| word != "pub").unwrap_or_default()
    }

    fn span(&self) -> Span {
        let first = self.body().first().or(self.tokens.first()).or(self.semicolon.as_ref());
        first.map_or(Span::call_site(), TokenTree::span)
    }

    fn is_header(&self) -> bool {
        self.keyword() == "enum" && !self.tokens.last().is_some_and(is_braces)
    }

    fn ends_at_braces(&self) -> bool {
        match self.keyword().as_str() {
            "mode" | "enum" | "fn" | "struct" | "impl" | "trait" | "mod" | "macro_rules" | "unsafe" | "extern" => true,
            "const" => self.body().iter().take(4).any(|token| is_word(token, "fn")),
            _ => false,
        }
    }

    fn is_rust_item(&self) -> bool {
        match self.keyword().as_str() {
            "mode" => false,
            "use" | "const" | "static" | "type" => true,
            _ => self.ends_at_braces(),
        }
    }

    fn parse<T>(&self, parser: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
        let last = self.tokens.last().map_or(self.span(), TokenTree::span);
        let mut semicolon = proc_macro2::Punct::new(';', proc_macro2::Spacing::Alone);
        semicolon.set_span(self.semicolon.as_ref().map_or(last, TokenTree::span));
        let tokens = self.tokens.iter().cloned().chain([semicolon.into()]).collect();
        let value = parse_with(tokens, |input| {
            let value = parser(input)?;
            match input.peek(Token![;]) {
                true => Ok(value),
                false => Err(rule::unexpected(input)),
            }
        })?;
        match self.semicolon.is_some() || self.ends_at_braces() && !self.is_header() {
            true => Ok(value),
            false => Err(Diagnostic::error(last, "expected `;` after this").help("end the statement with `;`")),
        }
    }
}

/// Runs a parser whose errors are diagnostics, and ignores the tokens that it leaves.
fn parse_with<T>(tokens: TokenStream, parser: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    let mut outcome = None;
    let adapter = |input: ParseStream| {
        outcome = Some(parser(input));
        input.parse::<TokenStream>()
    };
    match (adapter.parse2(tokens), outcome) {
        (_, Some(Err(error))) => Err(error),
        (Err(error), _) => Err(error.into()),
        (Ok(_), outcome) => outcome.expect("syn calls its parser"),
    }
}

fn is_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_punct(token: &TokenTree, punct: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == punct)
}

fn statements(tokens: TokenStream) -> Vec<Statement> {
    let empty = || Statement { tokens: Vec::new(), semicolon: None };
    let (mut all, mut current) = (Vec::new(), empty());
    for token in tokens {
        let ends = is_punct(&token, ';') || is_braces(&token) && current.ends_at_braces();
        match is_punct(&token, ';') {
            true => current.semicolon = Some(token),
            false => current.tokens.push(token),
        }
        if ends {
            all.push(std::mem::replace(&mut current, empty()));
        }
    }
    all.push(current);
    all.retain(|statement| !statement.tokens.is_empty());
    all
}

fn add(
    spec: &mut Spec,
    statement: &Statement,
    block: Option<usize>,
    cfgs: &[TokenStream],
    errors: &mut Vec<Diagnostic>,
) {
    let keyword = statement.keyword();
    let outcome = if keyword == "mode" {
        add_block(spec, statement, block, errors)
    } else if statement.is_header() {
        Err(Diagnostic::error(statement.span(), "a spec declares one token enum")
            .related(spec.header.name.span(), "the first one")
            .help("give each lexer a spec of its own"))
    } else {
        nesting::check(statement, spec.header.options.limits.nesting).and_then(|()| {
            if statement.is_rust_item() {
                spec.items.push(statement.tokens.iter().chain(&statement.semicolon).cloned().collect());
                Ok(())
            } else if keyword == "let" {
                statement.parse(|input| add_definition(spec, input))
            } else {
                statement.parse(|input| rule::add(spec, input, block, cfgs))
            }
        })
    };
    errors.extend(outcome.err());
}

fn add_block(spec: &mut Spec, statement: &Statement, outer: Option<usize>, errors: &mut Vec<Diagnostic>) -> Result<()> {
    let fault = |message: &str| Diagnostic::error(statement.span(), message);
    const HELP: &str = "write `mode A { … }`, `mode A, B { … }` or `mode * { … }`";
    if outer.is_some() {
        return Err(fault("mode blocks do not nest").help("move this block to the top level"));
    }
    let (body, head) = match statement.tokens.split_last() {
        Some((last @ TokenTree::Group(body), head)) if is_braces(last) => (body, head),
        _ => return Err(fault("a mode needs a block of rules").help(HELP)),
    };
    let head = Statement { tokens: head.to_vec(), semicolon: None };
    nesting::check(&head, spec.header.options.limits.nesting)?;
    let mut cfgs = Vec::new();
    let block = head.parse(|input| {
        let attributes = attributes::parse(input)?;
        cfgs.extend(attributes.cfgs.iter().map(proc_macro2::Group::stream));
        let allowed = attributes::lints_only(attributes)?;
        input.parse::<Ident>()?;
        let names = match input.parse::<Option<Token![*]>>()? {
            Some(_) => Ok(Vec::new()),
            None => {
                syn::punctuated::Punctuated::<Ident, Token![,]>::parse_separated_nonempty(input).map(Vec::from_iter)
            }
        };
        Ok(ModeBlock { allowed, names: names.map_err(|error| Diagnostic::from(error).help(HELP))? })
    })?;
    spec.blocks.push(block);
    let block = Some(spec.blocks.len() - 1);
    for statement in statements(body.stream()) {
        add(spec, &statement, block, &cfgs, errors);
    }
    Ok(())
}

fn add_definition(spec: &mut Spec, input: ParseStream) -> Result<()> {
    let usage = |error: syn::Error| Diagnostic::from(error).help("a named pattern is `let name = pattern;`");
    let attributes = attributes::parse(input)?;
    attributes::no_cfg(&attributes, "a named pattern", "put the `#[cfg]` on the rules that use it")?;
    let allowed = attributes::lints_only(attributes)?;
    input.parse::<Token![let]>().map_err(usage)?;
    let name: Ident = input.parse().map_err(usage)?;
    if name == "eof" {
        return Err(Diagnostic::error(name.span(), "`eof` already means the end of input").help("choose another name"));
    }
    let pattern = match input.parse::<Token![=]>() {
        Ok(_) => pattern::parse(input, spec.header.options.limits.nesting),
        Err(error) => Err(usage(error)),
    };
    spec.definitions.push(Definition { allowed, name, pattern: pattern.as_ref().ok().cloned() });
    pattern.map(drop)
}

fn header(input: ParseStream, errors: &mut Vec<Diagnostic>) -> Result<Header> {
    let usage = |error: syn::Error| Diagnostic::from(error).help(HEADER_HELP);
    let mut attributes = attributes::parse(input)?;
    attributes::no_cfg(&attributes, "the enum", "put the `#[cfg]` on the module that holds the whole lexer")?;
    let options = attributes::take_options(&mut attributes, errors);
    let visibility = input.parse().map_err(usage)?;
    input.parse::<Token![enum]>().map_err(usage)?;
    let name: Ident = input.parse().map_err(usage)?;
    if name.to_string().starts_with("r#") {
        return Err(Diagnostic::error(name.span(), "the enum's name cannot be a raw identifier")
            .help("choose a name that is not a keyword: the generated types are named after it"));
    }
    let mut lifetime = None;
    if input.parse::<Option<Token![<]>>()?.is_some() {
        let one = |span| {
            Diagnostic::error(span, "the enum takes one lifetime and no other parameters")
                .help(format!("write `enum {name}<'s>;` if a field borrows the input"))
        };
        let found: syn::Lifetime = input.parse().map_err(|error| one(error.span()))?;
        if found.ident == "static" || found.ident == "_" {
            return Err(one(found.span()));
        }
        lifetime = Some(found);
        input.parse::<Token![>]>().map_err(|error| one(error.span()))?;
    }
    let body = input.peek(syn::token::Brace).then(|| body(input)).transpose()?;
    Ok(Header { attributes, visibility, name, lifetime, options, body })
}

fn body(input: ParseStream) -> Result<Vec<Variant>> {
    let braces: proc_macro2::Group = input.parse()?;
    let variants = syn::punctuated::Punctuated::<syn::Variant, Token![,]>::parse_terminated.parse2(braces.stream());
    let variants = variants.map_err(|error| {
        Diagnostic::from(error).help("the body lists variants, as in Rust; write the rules after its closing brace")
    })?;
    let variant = |variant: syn::Variant| Variant {
        attributes: variant.attrs,
        name: variant.ident,
        fields: variant.fields,
        discriminant: variant.discriminant.map(|(_, value)| value.into_token_stream()),
    };
    Ok(variants.into_iter().map(variant).collect())
}
