//! Reads what it can of a spec that has errors, for the lexer that [stands in](crate::pipeline::stand_in) for it.
//!
//! A statement that does not parse still gives its variant, its guard and its action, each read on its own.

use super::outline::{self, Outline, Scope};
use super::statement::Statement;
use super::tokens::{Result, braces, is_punct, is_word, parse_with};
use super::{Includes, action, add, attributes, header_index, nesting};
use crate::ir::spec::{
    Action, Attributes, Condition, Head, Header, ModeChange, Options, Powers, Rule, RulePattern, Spec, StateTest,
    Variant,
};
use crate::limits::Limits;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt;
use syn::parse::ParseStream;

/// What takes the place of Rust code that is unreadable or refused. The compiler must ask nothing of either.
pub struct Unknown {
    pub ty: TokenStream,
    pub value: TokenStream,
}

/// The spec, or with no enum only its Rust items.
pub fn salvage(tokens: TokenStream, includes: Includes, unknown: &Unknown) -> std::result::Result<Spec, TokenStream> {
    let Outline { mut statements, blocks, .. } = outline::outline(tokens, includes, &mut Vec::new());
    let header = header_index(&statements).and_then(|at| header(&statements.remove(at).0, unknown));
    let Some(header) = header else {
        let items = statements.iter().filter(|(statement, _)| statement.is_rust_item() && !statement.is_bare_enum());
        return Err(items.filter_map(|(statement, scope)| item(statement, scope)).collect());
    };
    let mut spec =
        Spec { header, definitions: Vec::new(), blocks, variants: Vec::new(), rules: Vec::new(), items: Vec::new() };
    let (named, others): (Vec<_>, Vec<_>) = statements.iter().partition(|(statement, _)| statement.keyword() == "let");
    named.into_iter().for_each(|(statement, scope)| drop(add(&mut spec, statement, scope)));
    // The first mention of a variant gives its fields, so a name that was only just typed must come last.
    let (whole, bare): (Vec<_>, Vec<_>) = others.into_iter().partition(|(statement, _)| !statement.is_first_word());
    for (statement, scope) in whole.into_iter().chain(bare).filter(|(statement, _)| !statement.is_bare_enum()) {
        if statement.is_rust_item() {
            spec.items.extend(item(statement, scope));
            continue;
        }
        for statement in apart(statement, &spec) {
            let (variants, rules) = (spec.variants.len(), spec.rules.len());
            if add(&mut spec, &statement, scope).is_err() {
                spec.variants.truncate(variants);
                spec.rules.truncate(rules);
                rule(&mut spec, &statement, scope, unknown);
            }
        }
    }
    Ok(spec)
}

/// Nothing for an item that a `;` cannot end, as the compiler would give up on all that follows it.
fn item(statement: &Statement, scope: &Scope) -> Option<TokenStream> {
    let (cfgs, Statement { tokens, semicolon, .. }) = (&scope.cfgs, statement);
    let lacks_only_semicolon = match (statement.keyword().as_str(), tokens.last()?) {
        (_, TokenTree::Punct(last)) if !"*>".contains(last.as_char()) => false,
        ("use" | "struct", _) => statement.words().len() > 1,
        ("const" | "static" | "type", _) => tokens.iter().any(|token| is_punct(token, '=')),
        _ => false,
    };
    let end = if statement.is_finished() { quote!(#semicolon) } else { lacks_only_semicolon.then(|| quote!(;))? };
    Some(quote!(#(#[cfg(#cfgs)])* #(#tokens)* #end))
}

/// Cuts a rule before a `skip` or `more` that its pattern has run into.
fn apart(statement: &Statement, spec: &Spec) -> Vec<Statement> {
    let is_head = |token| {
        let is_free = |word: &str| spec.definitions.iter().all(|definition| definition.name != word);
        ["skip", "more"].iter().any(|word| is_word(token, word) && is_free(word))
    };
    let (tokens, head) = (&statement.tokens, statement.tokens.len() - statement.words().len());
    let code = (0..tokens.len()).find(|&at| is_word(&tokens[at], "if") || is_arrow(&tokens[at..], '='));
    let cuts = (head + 1..code.unwrap_or(tokens.len())).filter(|&at| is_head(&tokens[at]));
    let bounds = Vec::from_iter([0].into_iter().chain(cuts).chain([tokens.len()]));
    let part = |bounds: &[usize]| Statement {
        tokens: tokens[bounds[0]..bounds[1]].to_vec(),
        semicolon: statement.semicolon.clone().filter(|_| bounds[1] == tokens.len()),
        ..Statement::default()
    };
    bounds.windows(2).map(part).collect()
}

fn header(statement: &Statement, unknown: &Unknown) -> Option<Header> {
    nesting::check(statement, Limits::default().nesting).ok()?;
    let (body, words) = (statement.body(), statement.words());
    let name = syn::parse2::<Ident>(words.get(1)?.to_token_stream()).ok()?.unraw();
    syn::parse2::<Ident>(name.to_token_stream()).ok()?;
    let mut attributes = attributes_of(&statement.tokens);
    let options = attributes::take_options(&mut attributes, &mut Vec::new());
    let mut lifetimes = words.windows(2).filter_map(|pair| syn::parse2::<syn::Lifetime>(quote!(#(#pair)*)).ok());
    let listed = |body: Group| Vec::from_iter(entries(&body).iter().filter_map(|entry| listed(entry, unknown)));
    Some(Header {
        attributes,
        visibility: syn::parse2(stream(&body[..body.len() - words.len()])).unwrap_or(syn::Visibility::Inherited),
        name,
        lifetime: lifetimes.find(|lifetime| lifetime.ident != "static" && lifetime.ident != "_"),
        options,
        body: words.iter().find_map(braces).map(listed),
    })
}

/// A variant in the enum's body.
fn listed(entry: &[TokenTree], unknown: &Unknown) -> Option<Variant> {
    let statement = Statement { tokens: entry.to_vec(), ..Statement::default() };
    let discriminant = syn::parse2::<syn::Variant>(stream(entry)).ok().and_then(|variant| variant.discriminant);
    let variant = variant(statement.words(), attributes_of(entry), unknown)?;
    Some(Variant { discriminant: discriminant.map(|(_, value)| value.into_token_stream()), ..variant })
}

fn variant(words: &[TokenTree], attributes: Attributes, unknown: &Unknown) -> Option<Variant> {
    let name = syn::parse2(words.first()?.to_token_stream()).ok()?;
    let fields = match words.get(1) {
        Some(TokenTree::Group(group)) => fields(group, unknown),
        _ => None,
    };
    let attributes = attributes.passed.into_iter().filter(|attribute| !attribute.path().is_ident("lexer")).collect();
    Some(Variant { attributes, name, fields: fields.unwrap_or(syn::Fields::Unit), discriminant: None })
}

fn fields(group: &Group, unknown: &Unknown) -> Option<syn::Fields> {
    let bracket = |fields: TokenStream| {
        let fields = Group::new(group.delimiter(), fields);
        syn::parse2::<syn::Variant>(quote!(Name #fields)).ok().map(|variant| variant.fields)
    };
    let mend = |field: Vec<TokenTree>| {
        let name = field.first().filter(|_| group.delimiter() == Delimiter::Brace).into_iter();
        let ty = &unknown.ty;
        [stream(&field), quote!(#(#name:)* #ty)].into_iter().find(|field| bracket(field.clone()).is_some())
    };
    bracket(group.stream()).or_else(|| {
        let fields = entries(group).into_iter().filter_map(mend);
        bracket(quote!(#(#fields),*))
    })
}

/// What stands between the commas of a list.
fn entries(list: &Group) -> Vec<Vec<TokenTree>> {
    let (mut entries, mut entry, mut depth) = (Vec::new(), Vec::new(), 0usize);
    for token in list.stream() {
        if is_punct(&token, ',') && depth == 0 {
            entries.push(std::mem::take(&mut entry));
            continue;
        }
        // A `<` opens a type's arguments, unless it is in a discriminant.
        let opens = is_punct(&token, '<') && !entry.iter().any(|token| is_punct(token, '='));
        depth = (depth + usize::from(opens)).saturating_sub(usize::from(is_punct(&token, '>')));
        entry.push(token);
    }
    entries.into_iter().chain([entry]).filter(|entry| !entry.is_empty()).collect()
}

/// Those of the attributes at the start of `tokens` that parse.
fn attributes_of(tokens: &[TokenTree]) -> Attributes {
    let read = |tokens: TokenStream| parse_with(tokens, attributes::parse);
    let all = tokens.chunks(2).take_while(|pair| is_punct(&pair[0], '#')).map(stream);
    read(all.filter(|one| read(one.clone()).is_ok()).collect()).unwrap_or_default()
}

/// Adds the parts of a rule that does not parse.
fn rule(spec: &mut Spec, statement: &Statement, scope: &Scope, unknown: &Unknown) {
    let (words, limit) = (statement.words(), spec.header.options.limits.nesting);
    let is_shallow = |tokens: &[TokenTree]| {
        nesting::check(&Statement { tokens: tokens.to_vec(), ..Statement::default() }, limit).is_ok()
    };
    let head_len = statement.tokens.len() - words.len() + words.len().min(2);
    if !is_shallow(&statement.tokens[..head_len]) {
        return;
    }
    let attributes = attributes_of(&statement.tokens);
    let Scope { block, cfgs, allowed } = scope.under(&attributes);
    let head = match statement.keyword().as_str() {
        "skip" | "more" | "error" => Head::Skip,
        // This is more likely the start of a keyword than a variant.
        word if word.starts_with(char::is_lowercase) && !words.iter().any(|token| is_punct(token, '=')) => return,
        _ => {
            let Some(variant) = variant(words, attributes, unknown) else { return };
            spec.variants.push(variant);
            Head::Token(spec.variants.len() - 1)
        }
    };
    let arrow = (0..words.len()).find(|&at| is_arrow(&words[at..], '=')).unwrap_or(words.len());
    let (before, code) = words.split_at(arrow);
    let test = before.windows(2).position(|pair| is_word(&pair[0], "if") && is_punct(&pair[1], '|'));
    let test =
        test.map(|at| Some(&before[at..]).filter(|guard| is_shallow(guard)).and_then(|tokens| guard(tokens, unknown)));
    let action = (!code.is_empty()).then(|| {
        let readable = is_shallow(code).then(|| action(code, &spec.header.options, unknown)).flatten();
        readable.unwrap_or_else(|| unknown_action(unknown, &spec.header.options))
    });
    spec.rules.push(Rule {
        allowed,
        block,
        // The action may be yet to come, so nothing is asked of the fields' types.
        head: if action.is_some() { head } else { Head::Skip },
        place: statement.span().into(),
        pattern: RulePattern::Eof,
        after: None,
        condition: Condition { cfgs, test: test.map(|test| test.unwrap_or_else(always)) },
        change: (0..before.len()).any(|at| is_arrow(&before[at..], '-')).then_some(ModeChange::Pop),
        action,
    });
}

/// The guard at the start of `tokens`, which may go on with a mode change.
fn guard(tokens: &[TokenTree], unknown: &Unknown) -> Option<StateTest> {
    let end = (0..tokens.len()).find(|&at| is_arrow(&tokens[at..], '-')).unwrap_or(tokens.len());
    finish(completed(&tokens[..end], unknown), action::state_test)
}

/// Gives a dot at the end of `code` a method that every type has, and the whole an unknown type. What stands before
/// the dot stays as it is, as an editor completes only where the expansion starts alike with and without its guess.
fn completed(code: &[TokenTree], unknown: &Unknown) -> TokenStream {
    let value = &unknown.value;
    match code.split_last().and_then(|(last, before)| Some((braces(last)?, before))) {
        Some((block, before)) => {
            let mut new = Group::new(Delimiter::Brace, completed(&Vec::from_iter(block.stream()), unknown));
            new.set_span(block.span());
            quote!(#(#before)* #new)
        }
        None if action::dangling_dot(code).is_some() => quote!(#(#code)* into() + #value),
        None => stream(code),
    }
}

/// A guard that always holds.
pub fn always() -> StateTest {
    StateTest { parameter: Ident::new("_", Span::call_site()), body: quote!(true) }
}

/// The action after the `=>` that starts `code`, less a type on its parameter and a mode change at its end.
fn action(code: &[TokenTree], options: &Options, unknown: &Unknown) -> Option<Action> {
    let is_verb = |token| ["push", "pop", "goto"].iter().any(|verb| is_word(token, verb));
    let change = (0..code.len()).find(|&at| is_arrow(&code[at..], '-') && code.get(at + 2).is_none_or(is_verb));
    let code = &code[..change.unwrap_or(code.len())];
    let [_, pattern, body] = Vec::from_iter(code.splitn(3, |token| is_punct(token, '|')))[..] else {
        return finish(stream(code), |input| action::parse(input, options));
    };
    let parameter = pattern.iter().find_map(|token| syn::parse2::<Ident>(token.to_token_stream()).ok());
    let parameter = parameter.unwrap_or_else(|| Ident::new("_", Span::call_site()));
    let powers = action::powers(body, &parameter, options);
    (!body.is_empty()).then(|| Action { parameter, body: completed(body, unknown), powers })
}

fn unknown_action(unknown: &Unknown, options: &Options) -> Action {
    let mut powers = Powers::default();
    action::grant_unseen(&mut powers, options);
    Action { parameter: Ident::new("_", Span::call_site()), body: unknown.value.clone(), powers }
}

/// Parses the start of `tokens` as if they ended a statement.
fn finish<T>(mut tokens: TokenStream, parser: impl FnOnce(ParseStream) -> Result<T>) -> Option<T> {
    tokens.extend([TokenTree::from(Punct::new(';', Spacing::Alone))]);
    parse_with(tokens, parser).ok()
}

/// Whether `tokens` start with `shaft` and `>`.
fn is_arrow(tokens: &[TokenTree], shaft: char) -> bool {
    matches!(tokens, [first, second, ..] if is_punct(first, shaft) && is_punct(second, '>'))
}

fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}
