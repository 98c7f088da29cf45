//! Reads the specs in `grammars`, as far as the peers' forms need.
//!
//! This knows only the part of the language that those files use. It does not call lexgen, so that a change to lexgen
//! rebuilds neither the harness nor a peer, and a fault in lexgen cannot reach both sides of a comparison.

use std::collections::HashMap;
use std::fs;

use anyhow::{Context, Result, anyhow, bail};
use proc_macro2::{TokenStream, TokenTree};

use crate::cargo;
use crate::pattern::Pattern;

pub const MAIN: &str = "Main";

#[derive(Default)]
pub struct Grammar {
    /// The spec, with each `include` written out.
    pub spec: String,
    /// The Rust items that the actions use, from the `.rs` file of the same name.
    pub helpers: String,
    pub derives: String,
    /// `<'s>` or nothing.
    pub lifetime: &'static str,
    pub state: Option<String>,
    pub error: Option<String>,
    pub rules: Vec<Rule>,
    patterns: HashMap<String, Pattern>,
}

pub struct Rule {
    pub mode: String,
    /// `None` for `skip`.
    pub variant: Option<Variant>,
    pub pattern: Pattern,
    /// What follows `->`.
    pub change: Option<String>,
    /// What follows `|lex|`.
    pub action: Option<String>,
}

#[derive(PartialEq)]
pub struct Variant {
    pub name: String,
    pub field: Option<String>,
}

impl Grammar {
    pub fn load(name: &str) -> Result<Self> {
        let spec = with_includes(&format!("{name}.lexgen"))?;
        let helpers = fs::read_to_string(cargo::root().join(format!("grammars/{name}.rs"))).unwrap_or_default();
        Self::parse(spec, helpers).with_context(|| format!("in the grammar {name}"))
    }

    fn parse(spec: String, helpers: String) -> Result<Self> {
        let tokens = spec.parse().map_err(|error| anyhow!("{error}"))?;
        let mut grammar = Self { spec, helpers, ..Self::default() };
        grammar.statements(&trees(tokens), MAIN)?;
        Ok(grammar)
    }

    /// The variants of some rules, in order of first mention.
    pub fn variants<'g>(rules: impl IntoIterator<Item = &'g Rule>) -> Vec<&'g Variant> {
        distinct(rules.into_iter().filter_map(|rule| rule.variant.as_ref()))
    }

    pub fn modes(&self) -> Vec<&str> {
        distinct(self.rules.iter().map(|rule| &*rule.mode))
    }

    fn statements(&mut self, mut tokens: &[TokenTree], mode: &str) -> Result<()> {
        loop {
            tokens = match tokens {
                [] => return Ok(()),
                [hash, TokenTree::Group(attribute), rest @ ..] if is(hash, "#") => {
                    self.attribute(&trees(attribute.stream()));
                    rest
                }
                [word, name, TokenTree::Group(block), rest @ ..] if is(word, "mode") => {
                    self.statements(&trees(block.stream()), &name.to_string())?;
                    rest
                }
                _ => {
                    let (statement, rest) = split(tokens, &[";"]);
                    self.statement(statement, mode).with_context(|| format!("in `{}`", self.text(statement)))?;
                    rest.context("a `;` is missing")?
                }
            };
        }
    }

    fn attribute(&mut self, tokens: &[TokenTree]) {
        let [name, TokenTree::Group(arguments)] = tokens else { return };
        match &trees(arguments.stream())[..] {
            list if is(name, "derive") => self.derives = self.text(list),
            [option, _, value] if is(option, "state") => self.state = Some(value.to_string()),
            [option, _, value] if is(option, "error") => self.error = Some(value.to_string()),
            _ => {}
        }
    }

    fn statement(&mut self, tokens: &[TokenTree], mode: &str) -> Result<()> {
        let variant = |name: &TokenTree, field| Some(Variant { name: name.to_string(), field });
        let (variant, body) = match tokens {
            [_, word, _, generics @ ..] if is(word, "enum") => {
                self.lifetime = if generics.is_empty() { "" } else { "<'s>" };
                return Ok(());
            }
            [word, name, _, pattern @ ..] if is(word, "let") => {
                self.patterns.insert(name.to_string(), Pattern::parse(pattern, &self.patterns)?);
                return Ok(());
            }
            [word, body @ ..] if is(word, "skip") => (None, body),
            [name, TokenTree::Group(field), equals, body @ ..] if is(equals, "=") => {
                (variant(name, Some(self.text(&trees(field.stream())))), body)
            }
            [name, equals, body @ ..] if is(equals, "=") => (variant(name, None), body),
            _ => bail!("this statement has no form for the peers"),
        };
        let (body, action) = split(body, &["=", ">", "|", "lex", "|"]);
        let (pattern, change) = split(body, &["-", ">"]);
        // Only lexgen runs a grammar that has this.
        let (pattern, _) = split(pattern, &["if", "after"]);
        self.rules.push(Rule {
            mode: mode.to_owned(),
            variant,
            pattern: Pattern::parse(pattern, &self.patterns)?,
            change: change.map(|change| self.text(change)),
            action: action.map(|action| self.text(action)),
        });
        Ok(())
    }

    fn text(&self, tokens: &[TokenTree]) -> String {
        let range = tokens.first().zip(tokens.last());
        let range = range.map(|(first, last)| first.span().byte_range().start..last.span().byte_range().end);
        self.spec[range.unwrap_or_default()].to_owned()
    }
}

fn with_includes(file: &str) -> Result<String> {
    let path = cargo::root().join("grammars").join(file);
    let spec = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let expand = |line: &str| match line.strip_prefix("include \"").and_then(|rest| rest.strip_suffix("\";")) {
        Some(part) => with_includes(part),
        None => Ok(format!("{line}\n")),
    };
    spec.lines().map(expand).collect()
}

fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn is(token: &TokenTree, spelling: &str) -> bool {
    matches!(token, TokenTree::Ident(_) | TokenTree::Punct(_)) && token.to_string() == spelling
}

/// What comes before the first `separator`, and what comes after it if there is one.
fn split<'t>(tokens: &'t [TokenTree], separator: &[&str]) -> (&'t [TokenTree], Option<&'t [TokenTree]>) {
    let matches = |window: &[TokenTree]| window.iter().zip(separator).all(|(token, word)| is(token, word));
    match tokens.windows(separator.len()).position(matches) {
        Some(at) => (&tokens[..at], Some(&tokens[at + separator.len()..])),
        None => (tokens, None),
    }
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for item in items {
        if !seen.contains(&item) {
            seen.push(item);
        }
    }
    seen
}
