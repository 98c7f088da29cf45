//! A grammar as logos's users write it: attributes on an enum, callbacks, and an enum for each mode.

use anyhow::{Result, ensure};

use crate::grammar::{Grammar, MAIN, Rule, Variant};
use crate::pattern::Pattern;

pub fn lexer(grammar: &Grammar) -> Result<String> {
    let mut changes = grammar.rules.iter().filter_map(|rule| rule.change.as_ref());
    ensure!(changes.all(|change| change.starts_with("goto ")), "`push` and `pop` have no form for logos");
    let (lifetime, error) = (grammar.lifetime, grammar.error.as_deref().unwrap_or("()"));
    let body = match grammar.modes()[..] {
        [mode] => enumeration(grammar, mode, "Token") + include_str!("../../programs/glue/logos.rs"),
        _ => morphing(grammar),
    };
    Ok(format!("use logos::Logos;\ntype AnyToken<'s> = Token{lifetime};\ntype Error = {error};\n{body}"))
}

/// The enum of one mode's rules, and its callbacks.
fn enumeration(grammar: &Grammar, mode: &str, name: &str) -> String {
    let Grammar { derives, lifetime, .. } = grammar;
    let mut head = format!("#[derive(Logos, {derives})]\n");
    head.extend(grammar.state.iter().map(|state| format!("#[logos(extras = {state})]\n")));
    head.extend(grammar.error.iter().map(|error| format!("#[logos(error = {error})]\n")));
    let rules: Vec<_> = grammar.rules.iter().filter(|rule| rule.mode == mode).collect();
    let (mut attributes, mut callbacks) = (Vec::new(), String::new());
    // Priorities only settle ties, which the earlier rule wins.
    for (rule, priority) in rules.iter().zip((1..=rules.len()).rev()) {
        let mut arguments = String::new();
        if let Some((result, body)) = callback(grammar, rule) {
            let function = format!("{}_{priority}", mode.to_lowercase());
            let parameter = format!("lex: &mut logos::Lexer<'s, {name}{lifetime}>");
            callbacks += &format!("#[inline]\nfn {function}<'s>({parameter}) -> {result} {{ {body} }}\n");
            arguments += &format!("{function}, ");
        }
        arguments += &format!("priority = {priority}");
        let regex = format!("({:?}, {arguments}, allow_greedy = true)", rule.pattern.regex());
        match (&rule.variant, &rule.pattern) {
            (None, _) => head += &format!("#[logos(skip{regex})]\n"),
            (Some(variant), Pattern::Literal(text)) => {
                attributes.push((variant, format!("token({text:?}, {arguments})")))
            }
            (Some(variant), Pattern::Caseless(text)) => {
                attributes.push((variant, format!("token({text:?}, {arguments}, ignore(case))")));
            }
            (Some(variant), Pattern::Regex(_)) => attributes.push((variant, format!("regex{regex}"))),
        }
    }
    let mut variants = String::new();
    for variant in Grammar::variants(rules.iter().copied()) {
        let own = attributes.iter().filter(|(owner, _)| *owner == variant);
        variants.extend(own.map(|(_, attribute)| format!("    #[{attribute}]\n")));
        variants += &format!("    {},\n", declaration(variant));
    }
    format!("{head}pub enum {name}{lifetime} {{\n{variants}}}\n{callbacks}")
}

fn declaration(variant: &Variant) -> String {
    one_field(variant).map_or(variant.name.clone(), |field| format!("{}({field})", variant.name))
}

/// logos allows a variant only one field, so several become a tuple.
fn one_field(variant: &Variant) -> Option<String> {
    variant.field.as_ref().map(|field| if field.contains(',') { format!("({field})") } else { field.clone() })
}

/// Takes a field from each named group, through the `regex` crate. The locations are reused, so nothing allocates.
fn captures(regex: &str, fields: &str) -> String {
    let value = |(index, field): (usize, &str)| {
        let group = format!("groups.get({}).map(|(start, end)| &text[start..end])", index + 1);
        match field {
            "Option<&'s str>" => group,
            "&'s str" => format!("{group}?"),
            _ => format!("{group}?.parse::<{field}>().ok()?"),
        }
    };
    format!(
        "static REGEX: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| regex::Regex::new({:?}).unwrap());
        thread_local!(static GROUPS: std::cell::RefCell<regex::CaptureLocations> = REGEX.capture_locations().into());
        let text = lex.slice();
        GROUPS.with_borrow_mut(|groups| {{ REGEX.captures_read(groups, text)?; Some(({})) }})",
        format!(r"\A(?:{regex})\z"),
        Vec::from_iter(fields.split(", ").enumerate().map(value)).join(", ")
    )
}

/// The result type and the body of a rule's callback, if it needs one.
fn callback(grammar: &Grammar, rule: &Rule) -> Option<(String, String)> {
    let (variant, regex) = (rule.variant.as_ref()?, rule.pattern.regex());
    let field = &*one_field(variant).unwrap_or("()".to_owned());
    if regex.contains("(?<") {
        return Some((format!("Option<{field}>"), captures(&regex, variant.field.as_ref()?)));
    }
    let body = match (&rule.action, field) {
        (Some(action), _) => action
            .replace("lex.text()", "lex.slice()")
            .replace("lex.rest()", "lex.remainder()")
            .replace("lex.state_mut()", "lex.extras"),
        (None, "()" | "&'s str") => return None,
        (None, "String") => "lex.slice().to_owned()".to_owned(),
        (None, _) => format!("lex.slice().parse::<{field}>()?"),
    };
    Some(match &grammar.error {
        _ if !body.contains(")?") => (field.to_owned(), body),
        Some(error) => (format!("Result<{field}, {error}>"), format!("Ok({body})")),
        None => (format!("Option<{field}>"), format!("Some({})", body.replace(")?", ").ok()?"))),
    })
}

/// An enum for each mode, behind one iterator that calls `morph` at each change of mode.
fn morphing(grammar: &Grammar) -> String {
    let Grammar { derives, lifetime, .. } = grammar;
    let (mut enums, mut lexers, mut arms) = (String::new(), String::new(), String::new());
    for mode in grammar.modes() {
        enums += &enumeration(grammar, mode, &format!("{mode}Token"));
        lexers += &format!("{mode}(logos::Lexer<'s, {mode}Token{lifetime}>),\n");
        arms += &format!("Self::{mode}(lexer) => match lexer.next()? {{\nErr(error) => Err(error),\n");
        for rule in grammar.rules.iter().filter(|rule| rule.mode == mode) {
            let Some(Variant { name, field }) = &rule.variant else { continue };
            let field = if field.is_some() { "(field)" } else { "" };
            let goto = rule.change.as_ref().and_then(|change| change.strip_prefix("goto "));
            let goto = goto.map(|mode| format!("*self = Self::{mode}(lexer.clone().morph());"));
            let goto = goto.unwrap_or_default();
            arms += &format!("Ok({mode}Token::{name}{field}) => {{ {goto} Ok(Token::{name}{field}) }}\n");
        }
        arms += "},\n";
    }
    let variants: Vec<_> = Grammar::variants(&grammar.rules).into_iter().map(declaration).collect();
    let enums = enums.replace("#[derive(Logos, ", "#[derive(Logos, Clone, ");
    format!(
        "{enums}
        #[derive({derives})]
        pub enum Token{lifetime} {{ {} }}
        enum Lexer<'s> {{ {lexers} }}
        impl<'s> Iterator for Lexer<'s> {{
            type Item = Result<AnyToken<'s>, Error>;
            #[inline]
            fn next(&mut self) -> Option<Self::Item> {{ Some(match self {{ {arms} }}) }}
        }}
        fn lexer(text: &str) -> Lexer<'_> {{ Lexer::{MAIN}({MAIN}Token::lexer(text)) }}\n",
        variants.join(", ")
    )
}
